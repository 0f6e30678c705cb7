//! Terms as graphs. An argument is one node however often it is used, and a step overwrites its redex.

use crate::core::{DefinitionId, End, Operator, Pattern, Primitive, Term, Type, Variable};
use crate::evaluation::SearchPath;
use crate::stack::deep;
use dashu_int::UBig;
use std::cell::{Cell, RefCell};
use std::rc::Rc;

pub enum Kind {
    Number(UBig),
    Bool(bool),
    Unit,
    Pair(Node, Node),
    Sequence(Vec<Node>),
    /// A partial function, with its type. The keys are evaluated, distinct, and in the order of `dom`.
    Table(Type, Entries),
    /// `{k => v}` before it is a table.
    Entries(Type, Entries),
    Lambda(Closure),
    Primitive(Primitive, Type),
    Global(DefinitionId, Vec<Type>),
    /// The variable of a binder that has been entered.
    Variable(Variable),
    Apply(Node, Node),
    Let(Node, Closure),
    If(Node, Node, Node),
    Case(Node, Box<[Closure; 2]>),
    Range(Node, End, Node),
    Binary(Operator, Type, Node, Node),
    /// An element of a compact type that a search has yet to choose.
    Undecided(Rc<RefCell<SearchPath>>, Type),
    /// A function that a search chooses point by point, with the index of its answers so far.
    Chosen(Rc<RefCell<SearchPath>>, Type, usize),
    /// It has reduced to another node.
    Link(Node),
}

pub type Entries = Vec<(Node, Node)>;

/// A binder and its scope, which becomes a graph only when the binder is given a value.
#[derive(Clone)]
pub struct Closure {
    pub pattern: Pattern,
    pub body: Term,
    pub environment: Environment,
}

#[derive(Clone, Default)]
pub struct Environment {
    /// By the variables' ids, which cannot clash: all come from one item.
    pub locals: rpds::List<(usize, Node)>,
    /// What the item's type variables stand for, or nothing if they stand for themselves.
    pub types: Rc<[Type]>,
    /// Whether the item is a recursor's equation. There `[1] ++ [x]` becomes `[1, x]` without a step.
    pub is_equation: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Status {
    Unknown,
    /// Its evaluation needs a variable's value.
    Stuck,
    /// It has been evaluated completely.
    Complete,
}

/// The bytes that the nodes of one graph take.
#[derive(Clone, Default)]
pub struct Ledger(Rc<Cell<usize>>);

#[derive(Clone)]
pub struct Node(Rc<Contents>);

struct Contents {
    kind: RefCell<Rc<Kind>>,
    status: Cell<Status>,
    maker: u64,
    ledger: Ledger,
}

impl Kind {
    /// The nodes directly below it that are not under a binder.
    pub fn parts(&self) -> Vec<&Node> {
        match self {
            Kind::Let(only, _) | Kind::Case(only, _) | Kind::Link(only) => vec![only],
            Kind::Pair(a, b) | Kind::Apply(a, b) | Kind::Range(a, _, b) | Kind::Binary(_, _, a, b) => vec![a, b],
            Kind::If(test, yes, no) => vec![test, yes, no],
            Kind::Sequence(elements) => elements.iter().collect(),
            Kind::Table(_, entries) | Kind::Entries(_, entries) => entries.iter().flat_map(|(k, v)| [k, v]).collect(),
            _ => Vec::new(),
        }
    }

    pub fn bytes(&self) -> usize {
        Node::BYTES
            + match self {
                Kind::Number(number) => size_of_val(number.as_words()),
                Kind::Sequence(elements) => size_of_val(&elements[..]),
                Kind::Table(_, entries) | Kind::Entries(_, entries) => size_of_val(&entries[..]),
                _ => 0,
            }
    }
}

impl Ledger {
    pub fn bytes(&self) -> usize {
        self.0.get()
    }

    /// A new node, stamped with the step that makes it.
    pub fn node(&self, kind: Kind, maker: u64) -> Node {
        self.0.update(|bytes| bytes + kind.bytes());
        let kind = RefCell::new(Rc::new(kind));
        let status = Cell::new(Status::Unknown);
        Node(Rc::new(Contents { kind, status, maker, ledger: self.clone() }))
    }
}

impl Node {
    /// What a node takes, with its share of environments and types.
    pub const BYTES: usize = 256;

    /// The node at the end of its links. Every other method acts on that.
    pub fn target(&self) -> Node {
        let mut target = self.clone();
        let mut links = 0;
        while let Kind::Link(next) = &*target.own_kind() {
            target = next.clone();
            links += 1;
        }
        if links > 1 {
            self.0.replace(Rc::new(Kind::Link(target.clone())));
        }
        target
    }

    fn own_kind(&self) -> Rc<Kind> {
        self.0.kind.borrow().clone()
    }

    pub fn kind(&self) -> Rc<Kind> {
        let kind = self.own_kind();
        if matches!(*kind, Kind::Link(_)) { self.target().own_kind() } else { kind }
    }

    pub fn maker(&self) -> u64 {
        self.target().0.maker
    }

    pub fn status(&self) -> Status {
        self.target().0.status.get()
    }

    pub fn set_status(&self, status: Status) {
        self.target().0.status.set(status);
    }

    /// Tells it from every other node that is alive.
    pub fn address(&self) -> usize {
        Rc::as_ptr(&self.target().0).addr()
    }

    pub fn overwrite(&self, result: Node) {
        if self.address() == result.address() {
            return;
        }
        let is_shared = Rc::strong_count(&result.0) > 1;
        self.target().0.replace(if is_shared { Rc::new(Kind::Link(result)) } else { result.own_kind() });
    }

    /// `f a b` as the kind of `f` and `[a, b]`.
    pub fn spine(&self) -> (Rc<Kind>, Vec<Node>) {
        let mut head = self.kind();
        let mut arguments = Vec::new();
        while let Kind::Apply(function, argument) = &*head {
            arguments.push(argument.clone());
            head = function.kind();
        }
        arguments.reverse();
        (head, arguments)
    }
}

impl Contents {
    fn replace(&self, kind: Rc<Kind>) {
        let added = kind.bytes();
        let old = self.kind.replace(kind);
        self.ledger.0.update(|bytes| bytes + added - old.bytes());
    }
}

impl Drop for Contents {
    fn drop(&mut self) {
        let kind = self.kind.get_mut();
        self.ledger.0.update(|bytes| bytes - kind.bytes());
        if let Some(kind) = Rc::get_mut(kind) {
            deep(|| *kind = Kind::Unit);
        }
    }
}
