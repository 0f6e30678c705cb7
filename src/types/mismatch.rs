//! Where an expected type came from, and what to say when a term does not have it.

use super::Checker;
use super::export::{Exporter, Generalise};
use super::store::{Clash, Head, Node, Ty};
use crate::core::Operator;
use crate::source::{Diagnostic, Name, Span};

const MISSING_ARGUMENT: &str = "This is still a function. Is an argument missing?";

#[derive(Clone)]
pub enum Origin {
    Nowhere,
    At(Span, Reason),
}

#[derive(Clone)]
pub enum Reason {
    Annotation,
    Condition,
    Subject,
    Bound,
    Assertion,
    Rows,
    Stated(&'static str),
    Operand(Operator),
    /// Another part, which has this type, comes first.
    Sibling(&'static str, Ty),
    /// A binder takes apart a value of this type.
    Value(Ty),
    Argument(Argument),
}

#[derive(Clone)]
pub struct Argument {
    pub function: Option<Name>,
    pub index: usize,
    pub role: Option<&'static str>,
    pub parameter: Ty,
    /// It is a tuple that may have been meant as several arguments.
    pub is_bracketed_call: bool,
}

impl Argument {
    /// "the step of `rec`", "the second argument of `max`"
    pub fn describe(&self) -> String {
        let function = self.function.as_ref().map_or("this function".to_owned(), |name| format!("`{name}`"));
        match (self.role, ["first", "second", "third", "fourth", "fifth"].get(self.index)) {
            (Some(role), _) => format!("the {role} of {function}"),
            (None, Some(ordinal)) => format!("the {ordinal} argument of {function}"),
            (None, None) => format!("argument {} of {function}", self.index + 1),
        }
    }
}

impl Checker<'_> {
    /// Prints types for one message, in which each unknown keeps one name.
    pub(super) fn describer(&self) -> Exporter<'_> {
        Exporter::new(&self.store, &self.rigid, Generalise::All)
    }

    /// Unifies the type of what stands at `span` with the expected one, and tells whether that worked.
    pub(super) fn expect(&mut self, span: Span, found: Ty, expected: Ty, origin: &Origin) -> bool {
        let Err(clash) = self.store.unify(found, expected) else { return true };
        self.notice_mismatch(span, found);
        let source = match origin {
            Origin::Nowhere => (span, 0),
            Origin::At(place, Reason::Argument(argument)) => (*place, argument.index),
            Origin::At(place, _) => (*place, 0),
        };
        // In `[true, 1, 2, 3]` there is one mistake, not three.
        if self.gave_up || self.blamed_origins.contains(&source) {
            self.faults += 1;
        } else {
            self.blamed_origins.push(source);
            self.report(self.mismatch(span, (found, expected), clash, origin));
        }
        false
    }

    fn mismatch(&self, span: Span, (found, expected): (Ty, Ty), clash: Clash, origin: &Origin) -> Diagnostic {
        let mut types = self.describer();
        let mut wanted = types.show(expected);
        let mut actual = types.show(found);
        if wanted == actual {
            // An alias was defined again, so its name no longer tells the two apart.
            wanted = types.show_expanded(expected);
            actual = types.show_expanded(found);
        }
        let written = |span: Span| &self.context.text[span.range()];
        let is_own_argument =
            matches!(origin, Origin::At(function, Reason::Argument(_)) if written(*function) == written(span));
        let why = if is_own_argument { "\nThat is why no function can be applied to itself." } else { "" };
        let mut error = match clash {
            Clash::Differ(..) => Diagnostic::new(
                format!("expected `{wanted}`, found `{actual}`"),
                span,
                format!("this has type `{actual}`"),
            ),
            Clash::Circular => Diagnostic::new(
                "this would need a type that contains itself",
                span,
                format!("this has type `{actual}`"),
            )
            .note(format!("`{actual}` would have to equal `{wanted}`, and types are finite.{why}")),
        };
        if let Origin::At(place, reason) = origin {
            let label = self.explain(reason, written(*place), &mut types);
            error = if *place == span { error.note(format!("Here {label}.")) } else { error.label(*place, label) };
        }
        let hint = self.missing_move(span, expected).or_else(|| self.mismatch_hint((found, expected), clash, origin));
        self.with_role(error, origin).maybe_hint(hint)
    }

    /// Says which part of a recursion the error lies in, unless its origin does.
    pub(super) fn with_role(&self, error: Diagnostic, origin: &Origin) -> Diagnostic {
        match (&self.enclosing_role, origin) {
            (None, _) | (_, Origin::At(_, Reason::Argument(Argument { role: Some(_), .. }))) => error,
            (Some(role), _) => error.note(format!("This is in {role}.")),
        }
    }

    /// `written` is the text at the origin.
    fn explain(&self, reason: &Reason, written: &str, types: &mut Exporter) -> String {
        match reason {
            Reason::Annotation => "the expected type is declared here".to_owned(),
            Reason::Condition => "the condition of an `if` must be a `Bool`".to_owned(),
            Reason::Subject => "`case` takes apart a sum".to_owned(),
            Reason::Bound => "the ends of a range must be numbers".to_owned(),
            Reason::Assertion => "an assertion must be a `Bool`".to_owned(),
            Reason::Rows => "a table has a row for each element of a sequence".to_owned(),
            Reason::Stated(reason) => (*reason).to_owned(),
            Reason::Sibling(sibling, ty) => format!("it must match {sibling}, which has type `{}`", types.show(*ty)),
            Reason::Value(ty) => format!("the value has type `{}`", types.show(*ty)),
            Reason::Argument(argument) => {
                format!("{} must have type `{}`", argument.describe(), types.show(argument.parameter))
            }
            Reason::Operand(operator) => {
                let operands = match operator {
                    Operator::Implies if written == "¬" => return "`¬` takes a Boolean".to_owned(),
                    Operator::Implies | Operator::Or | Operator::And => "two Booleans",
                    Operator::Equal | Operator::NotEqual => "two values of one type",
                    Operator::Concat => "two sequences of one type",
                    Operator::Merge => "two sequences, or two partial functions, of one type",
                    Operator::Update => "a partial function and a pair of a key and a value",
                    _ => "two numbers",
                };
                format!("`{}` takes {operands}", operator.symbol(false))
            }
        }
    }

    fn mismatch_hint(&self, (found, expected): (Ty, Ty), clash: Clash, origin: &Origin) -> Option<String> {
        let Clash::Differ(ours, theirs) = clash else {
            let is_result = |result| self.store.resolve(result) == self.store.resolve(expected);
            return self.results(found).any(is_result).then(|| MISSING_ARGUMENT.to_owned());
        };
        let reason = if let Origin::At(_, reason) = origin { Some(reason) } else { None };
        let hint = match (self.store.head(found), self.store.head(expected), reason) {
            (Some(Head::Product), _, Some(Reason::Argument(argument))) if argument.is_bracketed_call => {
                let function = argument.function.as_deref().unwrap_or("f");
                return Some(format!(
                    "Arguments are separated by spaces: write `{function} a b`, not `{function}(a, b)`."
                ));
            }
            (Some(Head::Finite), _, Some(Reason::Operand(Operator::Multiply))) => {
                "`*` multiplies. The paper's s * x is `s ++ [x]` or `snoc s x`, and its s * α is `prepend s α`."
            }
            (Some(Head::Finite), _, Some(Reason::Operand(Operator::Add))) => "`++` joins sequences, and `@` merges.",
            (_, Some(Head::Finite), Some(Reason::Operand(Operator::Concat)))
                if self.store.head(found) != Some(Head::Finite) =>
            {
                "To add one element to a sequence, write `s ++ [x]`."
            }
            (Some(Head::Nat), Some(Head::Bool), _) => "A number is not a truth value. Compare it: `n != 0`.",
            (Some(Head::Bool), Some(Head::Nat), _) => {
                "A truth value is not a number. `if b then 1 else 0` makes it one."
            }
            (Some(Head::Finite), Some(Head::Arrow), _) => {
                "`hat` extends a sequence or a partial function to a function."
            }
            (Some(Head::Arrow), Some(Head::Finite), _) => {
                "`prefix α n` is the sequence of a function's first `n` values."
            }
            (Some(Head::Arrow), Some(other), _) if other != Head::Arrow => MISSING_ARGUMENT,
            (Some(other), Some(Head::Arrow), _) if other != Head::Arrow => {
                "A function is needed here. Is a parameter missing?"
            }
            _ => return self.hint_about_parts(ours, theirs),
        };
        Some(hint.to_owned())
    }

    fn hint_about_parts(&self, ours: Ty, theirs: Ty) -> Option<String> {
        match (self.store.node(ours), self.store.node(theirs)) {
            (Node::Rigid(name), _) | (_, Node::Rigid(name)) => Some(format!(
                "`{name}` is a type variable: it stands for every type, so nothing more may be assumed of it."
            )),
            (Node::Known(Head::SeqForm | Head::PartialForm, _), _) => Some(
                "A sequence (`Seq`) is written `[]` or `[a, b]`, and goes with `BR`.\n\
                 A partial function (`Dagger`, `Partial`) is written `{}` or `{0 => a}`, and goes with `sBR`."
                    .to_owned(),
            ),
            _ => None,
        }
    }
}
