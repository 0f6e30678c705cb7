//! Declarations and modules: what the items of a script add to its scope.

use super::script::{Location, Script};
use crate::core::{DefinitionId, Program, TypePrinter};
use crate::logic::Statements;
use crate::source::{Name, Span};
use crate::syntax::lexer::{lex, one_line};
use crate::syntax::token::Token;
use crate::syntax::tree::{Identifier, Item, ItemKind};
use crate::types::{Alias, Binding, Rank, Scope};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// All that has been checked so far. A copy is cheap, so a check works on one, which is dropped if it fails.
#[derive(Clone, Default)]
pub struct Definitions {
    pub program: Program,
    /// The theorems and formulas among the definitions.
    pub statements: Statements,
    pub declarations: rpds::Vector<Rc<Declaration>>,
    /// The library modules that have been read.
    pub modules: FxHashMap<String, Rc<Module>>,
    /// The scope that every file starts with.
    pub prelude: Scope,
}

/// What a [`Description`](crate::Description) describes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// A term that is not a name.
    Term,
    /// A parameter, or a name bound by `let` or `case`.
    Local,
    /// A `def` or a primitive.
    Value,
    /// An alias, or a built-in type.
    Type,
    /// A `theorem`.
    Theorem,
    /// A `formula`.
    Formula,
    /// A hypothesis, or any other part of a proof.
    Proof,
}

/// What an item declares, as far as its syntax tells.
pub struct Heading<'a> {
    pub name: &'a Identifier,
    pub kind: Kind,
    pub is_private: bool,
    /// See [`Declaration::statement`].
    pub statement: Option<Span>,
}

/// A `def`, `type`, `theorem` or `formula`, as it was written.
pub struct Declaration {
    pub name: Name,
    pub kind: Kind,
    pub meaning: Meaning,
    pub is_private: bool,
    pub documentation: String,
    /// The whole item.
    pub location: Location,
    pub name_span: Span,
    /// For a theorem, the item up to its proof. For a formula, all of it.
    pub statement: Option<Span>,
}

/// What a declared name stands for.
pub enum Meaning {
    Value(DefinitionId),
    /// With nothing in it, if it was rejected.
    Alias(Alias),
    /// A value that was rejected. It stays only so that its users draw no further errors.
    Broken,
}

/// A library module or an imported file.
pub struct Module {
    /// A library module has no path, and its name is that of its script.
    pub script: Script,
    pub additions: Vec<Addition>,
}

/// What an item brings into scope. A scope can be built again from these, with no check.
#[derive(Clone)]
pub enum Addition {
    Own(Rc<Declaration>),
    Import(Rc<Module>),
}

impl<'a> Heading<'a> {
    pub fn of(item: &'a Item, script: &Script) -> Option<Heading<'a>> {
        let (kind, statement) = match &item.kind {
            ItemKind::Def { .. } => (Kind::Value, None),
            ItemKind::Alias { .. } => (Kind::Type, None),
            ItemKind::Statement { formula, proof, .. } => {
                let kind = if proof.is_some() { Kind::Theorem } else { Kind::Formula };
                (kind, Some(item.span.to(formula.span)))
            }
            ItemKind::Broken(_) => match keyword(item, script) {
                Some("type") => (Kind::Type, None),
                Some("theorem") => (Kind::Theorem, None),
                Some("formula") => (Kind::Formula, None),
                _ => (Kind::Value, None),
            },
            ItemKind::Import(_)
            | ItemKind::Assert(_)
            | ItemKind::Term(_)
            | ItemKind::OnTerm(..)
            | ItemKind::OnFormula(..)
            | ItemKind::TypeOf(_)
            | ItemKind::Table { .. }
            | ItemKind::OnText(..)
            | ItemKind::AtPrompt(..) => return None,
        };
        Some(Heading { name: item.kind.intended_name()?, kind, is_private: item.kind.is_private(), statement })
    }
}

/// The first word after any `private`. It tells what an item with a syntax error was meant to be.
pub fn keyword<'a>(item: &Item, script: &'a Script) -> Option<&'a str> {
    let text = script.source().slice(item.span);
    let first = lex(text).into_iter().find(|lexeme| lexeme.token != Token::Private)?;
    Some(&text[first.span.range()])
}

impl Definitions {
    /// `double : Nat -> Nat`, or `type Baire = Nat -> Nat`.
    pub fn signature(&self, declaration: &Declaration, unicode: bool) -> String {
        let name = &declaration.name;
        let printer = TypePrinter::declared(unicode);
        match &declaration.meaning {
            Meaning::Value(_) if declaration.kind == Kind::Formula => declaration.statement_text().unwrap_or_default(),
            Meaning::Value(id) => format!("{name} : {}", printer.scheme(&self.program[*id].scheme)),
            Meaning::Alias(Some(alias)) => {
                let parameters: String = alias.variables.iter().map(|variable| format!(" {}", variable.name)).collect();
                format!("type {name}{parameters} = {}", printer.ty(&alias.ty, &alias.variables))
            }
            Meaning::Alias(None) | Meaning::Broken => name.to_string(),
        }
    }

    /// The declarations that the names of `scope` stand for, oldest first.
    pub fn visible<'a>(&'a self, scope: &'a Scope) -> impl DoubleEndedIterator<Item = &'a Rc<Declaration>> {
        self.declarations.iter().filter(|declaration| declaration.is_in(scope))
    }

    pub fn declaration(&self, id: DefinitionId) -> Option<&Rc<Declaration>> {
        self.declarations.iter().rfind(|declaration| declaration.id() == Some(id))
    }

    pub fn is_from_library(&self, declaration: &Declaration) -> bool {
        let script = declaration.location.script();
        self.modules.get(script.name()).is_some_and(|module| std::ptr::eq(module.script.source(), script.source()))
    }
}

impl Declaration {
    /// Nothing for an alias, or if it was rejected.
    pub fn id(&self) -> Option<DefinitionId> {
        match self.meaning {
            Meaning::Value(id) => Some(id),
            Meaning::Alias(_) | Meaning::Broken => None,
        }
    }

    pub fn text(&self) -> &str {
        self.location.text()
    }

    pub fn statement_text(&self) -> Option<String> {
        self.statement.map(|span| one_line(&self.location.script().text()[span.range()]))
    }

    fn is_in(&self, scope: &Scope) -> bool {
        match &self.meaning {
            Meaning::Value(id) => scope.values.get(&self.name) == Some(&Binding::Definition(*id)),
            Meaning::Alias(Some(alias)) => {
                matches!(scope.aliases.get(&self.name), Some(Some(in_scope)) if Rc::ptr_eq(in_scope, alias))
            }
            Meaning::Alias(None) | Meaning::Broken => false,
        }
    }

    fn add_to(&self, scope: &mut Scope, rank: Rank) {
        let name = self.name.clone();
        match &self.meaning {
            Meaning::Value(id) => scope.values.insert(name, rank, Binding::Definition(*id)),
            Meaning::Alias(alias) => scope.aliases.insert(name, rank, alias.clone()),
            Meaning::Broken => scope.values.insert(name, rank, Binding::Broken),
        }
    }
}

impl Module {
    pub fn exports(&self) -> impl Iterator<Item = &Rc<Declaration>> {
        own(&self.additions).filter(|declaration| !declaration.is_private)
    }

    /// The comment at its head.
    pub fn documentation(&self) -> String {
        let lines = self.script.text().lines().map_while(|line| line.strip_prefix("--"));
        lines.map(|line| line.strip_prefix(' ').unwrap_or(line)).collect::<Vec<_>>().join("\n")
    }
}

impl Addition {
    pub fn add_to(&self, scope: &mut Scope) {
        match self {
            Addition::Own(declaration) => declaration.add_to(scope, Rank::Own),
            Addition::Import(module) => {
                let rank = if module.script.path().is_some() { Rank::File } else { Rank::Library };
                for declaration in module.exports() {
                    declaration.add_to(scope, rank);
                }
            }
        }
    }
}

/// The declarations among `additions`.
pub fn own<'a>(additions: impl IntoIterator<Item = &'a Addition>) -> impl Iterator<Item = &'a Rc<Declaration>> {
    additions.into_iter().filter_map(|addition| match addition {
        Addition::Own(declaration) => Some(declaration),
        Addition::Import(_) => None,
    })
}

/// The modules among `additions`.
pub fn imported<'a>(additions: impl IntoIterator<Item = &'a Addition>) -> impl Iterator<Item = &'a Rc<Module>> {
    additions.into_iter().filter_map(|addition| match addition {
        Addition::Own(_) => None,
        Addition::Import(module) => Some(module),
    })
}
