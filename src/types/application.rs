//! Checks functions and operators against their arguments.

use super::Checker;
use super::classes::Cause;
use super::continuation::Step;
use super::expression::placeholder;
use super::mismatch::{Argument, Origin, Reason};
use super::store::{BOOL, Head, NAT, Ty};
use crate::core::{Class, Operator, Term, TermKind};
use crate::source::{Diagnostic, Name, Span, plural};
use crate::syntax::tree::{Expr, ExprKind};

impl Checker<'_> {
    pub(super) fn check_application(
        &mut self,
        span: Span,
        function: &Expr,
        arguments: &[Expr],
        expected: Ty,
        origin: &Origin,
    ) -> Term {
        if arguments.len() > crate::limits::NESTING {
            self.give_up(crate::syntax::errors::too_deep(span));
        }
        let faults = self.faults;
        let (mut term, mut ty) = self.infer(function);
        let name = if let ExprKind::Name(name) = &*function.kind { Some(name.clone()) } else { None };
        let roles = if let TermKind::Primitive(primitive, _) = term.kind() { primitive.info().roles } else { &[] };
        // What the place expects narrows the parameters, which moves the blame to the argument at fault.
        let result = self.results(ty).nth(arguments.len());
        if let Some(result) = result {
            self.store.unify(result, expected).ok();
        }
        for (index, argument) in arguments.iter().enumerate() {
            let arity = self.results(ty).take(crate::limits::NESTING).count() - 1;
            let Some((parameter, result)) = self.store.split(ty, Head::Arrow) else {
                let error = self.not_a_function(function.span, name.as_ref(), ty, index, argument.span);
                // In `5 mod 2` the unknown name says more. What an indented line holds is no argument at all.
                if !self.starts_line(argument.span) {
                    for extra in &arguments[index..] {
                        self.infer(extra);
                    }
                }
                if self.faults == faults {
                    self.report(error);
                }
                break;
            };
            let is_bracketed_call = matches!(&*argument.kind, ExprKind::Tuple(parts) if parts.len() <= arity);
            let role = roles.get(index).copied();
            let about = Argument { function: name.clone(), index, role, parameter, is_bracketed_call };
            let outer_role = self.enclosing_role.clone();
            self.enclosing_role = role.map(|_| about.describe()).or(outer_role.clone());
            let outer_steps = self.steps.len();
            self.steps.extend(Step::given_to(&term, argument));
            let checked = (self.check_whole_state(&term, argument, parameter)).unwrap_or_else(|| {
                self.check(argument, parameter, &Origin::At(function.span, Reason::Argument(about)))
            });
            term = term.apply([checked]);
            self.enclosing_role = outer_role;
            self.steps.truncate(outer_steps);
            ty = result;
        }
        if self.faults == faults {
            self.expect(span, ty, expected, origin);
        }
        term
    }

    /// `ty`, then what is left of it after each argument that it is known to take.
    pub(super) fn results(&self, ty: Ty) -> impl Iterator<Item = Ty> {
        let result =
            |&ty: &Ty| self.store.known(ty).filter(|(head, _)| *head == Head::Arrow).map(|(_, parts)| parts[1]);
        std::iter::successors(Some(ty), result)
    }

    fn starts_line(&self, span: Span) -> bool {
        self.context.text[..span.start]
            .trim_end_matches(|blank: char| blank != '\n' && blank.is_whitespace())
            .ends_with('\n')
    }

    fn not_a_function(&self, span: Span, name: Option<&Name>, ty: Ty, taken: usize, argument: Span) -> Diagnostic {
        let shown = self.describer().show(ty);
        let subject = name.map_or("this".to_owned(), |name| format!("`{name}`"));
        let error = if taken == 0 {
            Diagnostic::new(format!("{subject} is not a function"), span, format!("this has type `{shown}`"))
                .label(argument, "but it is applied to this")
        } else {
            Diagnostic::new(format!("{subject} is given too many arguments"), argument, "one too many")
                .label(span, format!("after {} this has type `{shown}`", plural(taken, "argument")))
        };
        let hint = match self.store.head(ty) {
            _ if self.starts_line(argument) => {
                "A line that is indented, or inside brackets, continues the one above it."
            }
            Some(Head::Finite) if taken == 0 => "To read a sequence or a partial function at a point, write `hat s n`.",
            _ if taken == 0 => "Terms side by side are an application. Is an operator or a comma missing?",
            _ => "An argument of several words needs brackets: `f (g x)`.",
        };
        self.with_role(error.hint(hint), &Origin::Nowhere)
    }

    pub(super) fn check_operator(
        &mut self,
        span: Span,
        (operator, place): (Operator, Span),
        [left, right]: [&Expr; 2],
        expected: Ty,
        origin: &Origin,
    ) -> Term {
        let [left_type, right_type, result] = self.operator_type(operator, place);
        let operand = Origin::At(place, Reason::Operand(operator));
        let has_like_sides = matches!(operator, Operator::Equal | Operator::NotEqual);
        let second = if has_like_sides {
            Origin::At(left.span, Reason::Sibling("the left side", left_type))
        } else {
            operand.clone()
        };
        self.check_compound(span, result, expected, origin, |checker, _| {
            let left = checker.check(left, left_type, &operand);
            let right = checker.check(right, right_type, &second);
            Term::new(TermKind::Binary(operator, placeholder(left_type), left, right))
        })
    }

    /// The types of the left side, the right side and the result.
    fn operator_type(&mut self, operator: Operator, place: Span) -> [Ty; 3] {
        use Operator::*;
        let mut discrete = |cause| {
            let ty = self.store.fresh();
            self.oblige(ty, Class::Discrete, place, cause);
            ty
        };
        match operator {
            Implies | Or | And => [BOOL; 3],
            Add | Subtract | Multiply | Divide | Remainder | Power => [NAT; 3],
            Less | LessOrEqual | Greater | GreaterOrEqual => [NAT, NAT, BOOL],
            Equal | NotEqual => {
                let side = discrete(Cause::Comparison);
                [side, side, BOOL]
            }
            Concat => {
                let element = self.store.fresh();
                [self.store.seq(element); 3]
            }
            Merge => {
                let key = discrete(Cause::Keys);
                let value = self.store.fresh();
                [self.store.finite(key, value); 3]
            }
            Update => {
                let key = discrete(Cause::Keys);
                let value = self.store.fresh();
                let partial = self.store.partial(key, value);
                [partial, self.store.binary(Head::Product, key, value), partial]
            }
        }
    }
}
