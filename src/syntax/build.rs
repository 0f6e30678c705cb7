//! The grammar's actions that take more than a line.

use super::commands::Command;
use super::operator::{Associates, Operator};
use super::tree::*;
use crate::limits;
use crate::source::{Diagnostic, Span};
use dashu_int::UBig;

/// A term in a chain of operators, after the places of any `¬`s before it.
pub type Operand = (Vec<Span>, Expr);

/// What waits for the term on its right.
enum Waiting {
    Infix(Expr, Operator, Span),
    Negation(Span),
}

impl Waiting {
    fn level(&self) -> u8 {
        if let Waiting::Infix(_, operator, _) = self { operator.fixity().0 } else { Operator::NEGATION }
    }

    fn join(self, right: Expr) -> Expr {
        match self {
            Waiting::Infix(left, operator, place) => {
                Node::new(left.span.to(right.span), ExprKind::Binary(operator, place, left, right))
            }
            Waiting::Negation(place) => {
                let falsity = Node::new(place, ExprKind::Bool(false));
                Node::new(place.to(right.span), ExprKind::Binary(Operator::Implies, place, right, falsity))
            }
        }
    }
}

/// Arranges `a + b * c` by precedence, without recursion.
pub fn chain(operands: Vec<(Operand, (Operator, Span))>, (last_negations, last): Operand) -> Result<Expr, Diagnostic> {
    let mut waiting: Vec<Waiting> = Vec::new();
    for ((negations, mut operand), (operator, place)) in operands {
        waiting.extend(negations.into_iter().map(Waiting::Negation));
        let (level, associates) = operator.fixity();
        while let Some(earlier) = waiting
            .pop_if(|earlier| earlier.level() > level || earlier.level() == level && associates != Associates::Right)
        {
            if let Waiting::Infix(_, first, first_place) = earlier
                && first.is_comparison()
                && operator.is_comparison()
            {
                return Err(Diagnostic::new("comparisons cannot be chained", place, "a second comparison")
                    .label(first_place, "the first")
                    .hint("Join two comparisons with `&&`: `a < b && b < c`."));
            }
            operand = earlier.join(operand);
        }
        waiting.push(Waiting::Infix(operand, operator, place));
    }
    waiting.extend(last_negations.into_iter().map(Waiting::Negation));
    Ok(waiting.into_iter().rfold(last, |right, earlier| earlier.join(right)))
}

pub fn apply(mut atoms: Vec<Expr>, lambda: Option<Expr>) -> Expr {
    atoms.extend(lambda);
    let function = atoms.remove(0);
    match atoms.last() {
        Some(last) => Node::new(function.span.to(last.span), ExprKind::Apply(function, atoms)),
        None => function,
    }
}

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

pub fn local(binder: Binder, function: Function, body: Expr) -> Result<ExprKind, Diagnostic> {
    match (&*binder.kind, function.binders.first()) {
        (BinderKind::Name(_), _) | (_, None) => Ok(ExprKind::Let(binder, function, body)),
        (_, Some(parameter)) => Err(Diagnostic::new("only a name can take parameters", parameter.span, "a parameter")
            .label(binder.span, "this is not a name")),
    }
}

pub fn case(
    keyword: Span,
    subject: Expr,
    first: (Identifier, Arm),
    second: (Identifier, Arm),
) -> Result<ExprKind, Diagnostic> {
    let wrong = |side: &Identifier, label: &str| {
        Err(Diagnostic::new("a `case` has one arm for `inl` and one for `inr`", side.span, label)
            .hint("Write `case e of inl x => ... | inr y => ...`."))
    };
    match (&*first.0.name, &*second.0.name) {
        // `repair` supplies a missing arm with no name.
        ("inl" | "", "inr" | "") => Ok(ExprKind::Case(keyword, subject, [first.1, second.1])),
        ("inr", "inl" | "") => Ok(ExprKind::Case(keyword, subject, [second.1, first.1])),
        ("inl", _) => wrong(&second.0, "this must be `inr`"),
        ("inr", _) => wrong(&second.0, "this must be `inl`"),
        _ => wrong(&first.0, "this must be `inl` or `inr`"),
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
        return Err(Diagnostic::new(
            "a number runs into a name",
            Span::new(span.start, span.end + glued.len()),
            "here",
        )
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
