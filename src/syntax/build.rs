//! The grammar's actions that take more than a line.

use super::commands::Command;
use super::operator::{Associates, Fixity, Operator};
use super::tree::*;
use crate::limits;
use crate::source::{Diagnostic, Span};
use dashu_int::UBig;

/// A term in a chain of operators.
pub struct Operand {
    /// The place of each `¬` before it.
    pub negations: Vec<Span>,
    pub term: Expr,
}

#[derive(Clone, Copy)]
pub struct Infix {
    pub operator: Operator,
    pub place: Span,
}

/// What waits for the term on its right.
enum Waiting {
    Binary(Expr, Infix),
    Negation(Span),
}

impl Waiting {
    /// Whether the term between this and the `next` operator belongs to this.
    fn binds_before(&self, next: Operator) -> bool {
        let own_level = match self {
            Waiting::Binary(_, infix) => infix.operator.fixity().level,
            Waiting::Negation(_) => Operator::NEGATION,
        };
        let Fixity { level, associates } = next.fixity();
        own_level > level || own_level == level && associates != Associates::Right
    }

    fn join(self, right: Expr) -> Expr {
        match self {
            Waiting::Binary(left, Infix { operator, place }) => {
                Node::new(left.span.to(right.span), ExprKind::Binary(operator, place, left, right))
            }
            Waiting::Negation(place) => {
                let falsity = Node::new(place, ExprKind::Bool(false));
                Node::new(place.to(right.span), ExprKind::Binary(Operator::Implies, place, right, falsity))
            }
        }
    }
}

/// Arranges `a + b * c` by precedence. This is the shunting-yard algorithm, which needs no recursion.
pub fn chain(links: Vec<(Operand, Infix)>, last: Operand) -> Result<Expr, Diagnostic> {
    let mut waiting: Vec<Waiting> = Vec::new();
    for (Operand { negations, mut term }, infix) in links {
        waiting.extend(negations.into_iter().map(Waiting::Negation));
        while let Some(earlier) = waiting.pop_if(|earlier| earlier.binds_before(infix.operator)) {
            if let Waiting::Binary(_, first) = earlier
                && first.operator.is_comparison()
                && infix.operator.is_comparison()
            {
                return Err(Diagnostic::new("comparisons cannot be chained", infix.place, "a second comparison")
                    .label(first.place, "the first")
                    .hint("Join two comparisons with `&&`: `a < b && b < c`."));
            }
            term = earlier.join(term);
        }
        waiting.push(Waiting::Binary(term, infix));
    }
    waiting.extend(last.negations.into_iter().map(Waiting::Negation));
    Ok(waiting.into_iter().rfold(last.term, |right, earlier| earlier.join(right)))
}

/// `f a b`, or just `f`.
pub fn apply(mut atoms: Vec<Expr>) -> Expr {
    let function = atoms.remove(0);
    match atoms.last() {
        Some(last) => Node::new(function.span.to(last.span), ExprKind::Apply(function, atoms)),
        None => function,
    }
}

/// `(a)` is `a`, and `(a, b)` a tuple.
pub fn bracketed(span: Span, inner: Vec<Expr>) -> Expr {
    match <[Expr; 1]>::try_from(inner) {
        Ok([only]) => respan(only, span),
        Err(parts) => Node::new(span, ExprKind::Tuple(parts)),
    }
}

pub fn binder_tuple(span: Span, parts: Vec<Binder>) -> Binder {
    match <[Binder; 1]>::try_from(parts) {
        Ok([only]) => respan(only, span),
        Err(parts) => Node::new(span, BinderKind::Tuple(parts)),
    }
}

pub fn respan<Kind: Default>(mut node: Node<Kind>, span: Span) -> Node<Kind> {
    node.span = span;
    node
}

pub fn annotate(binders: Vec<Binder>, ty: TypeExpr) -> Binder {
    Node::new(binders[0].span.to(ty.span), BinderKind::Annotated(binders, ty))
}

/// `let binder function in body`
pub fn local(binder: Binder, function: Function, body: Expr) -> Result<ExprKind, Diagnostic> {
    if let Some(parameter) = function.binders.first()
        && !matches!(*binder.kind, BinderKind::Name(_))
    {
        return Err(Diagnostic::new("only a name can take parameters", parameter.span, "a parameter")
            .label(binder.span, "this is not a name"));
    }
    Ok(ExprKind::Let(binder, function, body))
}

/// An arm of a `case`, with the name before it, which should be `inl` or `inr`.
pub struct TaggedArm {
    pub tag: Identifier,
    pub arm: Arm,
}

pub fn case(keyword: Span, subject: Expr, first: TaggedArm, second: TaggedArm) -> Result<ExprKind, Diagnostic> {
    let wrong = |tag: &Identifier, label: &str| {
        Err(Diagnostic::new("a `case` has one arm for `inl` and one for `inr`", tag.span, label)
            .hint("Write `case e of inl x => ... | inr y => ...`."))
    };
    match (&*first.tag.name, &*second.tag.name) {
        // `repair` supplies a missing arm with no name.
        ("inl" | "", "inr" | "") => Ok(ExprKind::Case(keyword, subject, [first.arm, second.arm])),
        ("inr", "inl" | "") => Ok(ExprKind::Case(keyword, subject, [second.arm, first.arm])),
        ("inl", _) => wrong(&second.tag, "this must be `inr`"),
        ("inr", _) => wrong(&second.tag, "this must be `inl`"),
        _ => wrong(&first.tag, "this must be `inl` or `inr`"),
    }
}

pub fn number(text: &str, span: Span) -> Result<ExprKind, Diagnostic> {
    let digits = text[span.range()].replace('_', "");
    if digits.len() > limits::LITERAL_DIGITS {
        let label = format!("the limit is {} digits", limits::LITERAL_DIGITS);
        return Err(Diagnostic::new("this number is written with too many digits", span, label));
    }
    // `10n` and `0x1f` would otherwise be read as applications.
    let glued: String = text[span.end..].chars().take_while(|&c| c.is_alphanumeric() && c != 'λ').take(20).collect();
    if !glued.is_empty() && !["in", "then", "else", "of"].contains(&glued.as_str()) {
        let both = Span::new(span.start, span.end + glued.len());
        return Err(Diagnostic::new("a number runs into a name", both, "here")
            .hint("Numbers are written in decimal, and a product needs its sign: `2 * n`, `10 ^ 6`."));
    }
    Ok(ExprKind::Number(digits.parse::<UBig>().expect("the lexer admits only digits")))
}

pub fn command(text: &str, word: Span, term: Expr) -> ItemKind {
    match Command::named(&text[word.start + 1..word.end]) {
        Some(Command::Type) => ItemKind::TypeOf(term),
        Some(Command::OnTerm(command)) => ItemKind::OnTerm(command, term),
        Some(Command::OnFormula(command)) => ItemKind::OnFormula(command, term),
        Some(Command::Table | Command::OnText(_) | Command::AtPrompt(_)) | None => unreachable!("it takes one term"),
    }
}
