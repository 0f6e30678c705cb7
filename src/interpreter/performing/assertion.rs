//! `assert`, which says what went wrong: the conjunct that failed, the sides of its comparison, and for `all` the element.

use super::Performance;
use crate::core::{Operator, Pattern, Term, TermKind, Type, Variable};
use crate::evaluation::Stop;
use crate::interpreter::host::Status;
use crate::interpreter::plan::Assertion;
use crate::machine::{Held, Style};
use crate::source::{Diagnostic, Label, Name, Span};
use crate::types::Binding;

/// `==` stops at the first difference. These steps may go into the rest of a side, to show it.
const STEPS_TO_SHOW: i64 = 20_000_000;
const SIDE_WIDTH: usize = 200;
/// Each level of an explanation evaluates the failing part again, so there are only so many.
const DEEPEST: usize = 12;

/// The way from an assertion down to a false part of it, and what has been found on the way.
struct Inquiry<'a> {
    assertion: &'a Assertion,
    /// For each function or `let` that has been entered, the values of its binders.
    entered: Vec<Vec<(Pattern, Term)>>,
    /// The definition that has been entered last. Its parts have no place in this script.
    within: Option<Name>,
    labels: Vec<Label>,
    notes: Vec<String>,
}

impl Inquiry<'_> {
    fn place(&self, term: &Term) -> Option<Span> {
        self.assertion.places.get(&term.address()).copied()
    }

    /// `term` under the binders that have been entered.
    fn closed(&self, term: &Term) -> Term {
        self.entered.iter().rfold(term.clone(), |body, bindings| {
            let function = Term::lambdas(bindings.iter().map(|(pattern, _)| pattern.clone()), body);
            function.apply(bindings.iter().map(|(_, value)| value.clone()))
        })
    }

    fn remark(&mut self, term: &Term, text: String) {
        match (self.place(term), &self.within) {
            (Some(span), _) => self.labels.push(Label { span, text }),
            (None, Some(name)) => self.notes.push(format!("Inside `{name}`, {text}.")),
            (None, None) => self.notes.push(format!("Within it, {text}.")),
        }
    }
}

impl Performance<'_, '_> {
    pub fn assert(&mut self, assertion: &Assertion) -> Result<Status, Stop> {
        let mut inquiry =
            Inquiry { assertion, entered: Vec::new(), within: None, labels: Vec::new(), notes: Vec::new() };
        if self.holds(&assertion.term, &mut inquiry)? {
            return Ok(Status::Success);
        }
        let Inquiry { labels, notes, .. } = inquiry;
        let failure =
            Diagnostic { labels, notes, ..Diagnostic::new("this assertion is false", self.location.span, "") };
        self.link.error(self.location.script(), failure);
        Ok(Status::Failed)
    }

    /// Notes on why a term with these values for its variables is false.
    pub fn reasons(&mut self, term: Term, values: Vec<(Pattern, Term)>) -> Result<Vec<String>, Stop> {
        let assertion = &Assertion { term, places: Default::default() };
        let mut inquiry =
            Inquiry { assertion, entered: vec![values], within: None, labels: Vec::new(), notes: Vec::new() };
        self.holds(&assertion.term, &mut inquiry).map(|_| inquiry.notes)
    }

    /// If it does not, the inquiry is told why.
    fn holds(&mut self, term: &Term, inquiry: &mut Inquiry) -> Result<bool, Stop> {
        let mut conjuncts = vec![term];
        while let Some(conjunct) = conjuncts.pop() {
            match conjunct.kind() {
                TermKind::Binary(Operator::And, _, left, right) => conjuncts.extend([right, left]),
                TermKind::Binary(operator, ty, left, right) if operator.is_comparison() => {
                    if !self.compares(*operator, ty, [left, right], inquiry)? {
                        return Ok(false);
                    }
                }
                _ => {
                    let (machine, mut run) = self.machine();
                    let truth = machine.evaluate(&mut run, &inquiry.closed(conjunct))?;
                    if !machine.is_true(truth) {
                        self.explain(conjunct, inquiry)?;
                        if let Some(span) = inquiry.place(conjunct).filter(|_| inquiry.labels.is_empty()) {
                            inquiry.labels.push(Label { span, text: "this is false".to_owned() });
                        }
                        return Ok(false);
                    }
                }
            }
        }
        Ok(true)
    }

    /// The sides are evaluated once, for the test and for showing them.
    fn compares(
        &mut self,
        operator: Operator,
        ty: &Type,
        sides: [&Term; 2],
        inquiry: &mut Inquiry,
    ) -> Result<bool, Stop> {
        let [first, second] = [0, 1].map(|id| Variable { id, name: "side".into() });
        let both = Pattern::tuple([&first, &second].map(Pattern::from));
        let test = Term::lambda(both, Term::binary(operator, ty, Term::local(&first), Term::local(&second)));
        let (machine, mut run) = self.machine();
        let left = machine.suspend(&mut run, &inquiry.closed(sides[0]))?;
        let right = machine.suspend(&mut run, &inquiry.closed(sides[1]))?;
        let test = machine.suspend(&mut run, &test)?;
        let both = machine.pair(left, right);
        let truth = machine.apply(&mut run, test, both)?;
        if machine.is_true(truth) {
            return Ok(true);
        }
        let left = self.shown(left, ty)?;
        let right = self.shown(right, ty)?;
        if inquiry.place(sides[0]).is_some() {
            inquiry.remark(sides[0], format!("the left side is {left}"));
            inquiry.remark(sides[1], format!("the right side is {right}"));
        } else if inquiry.assertion.places.is_empty() {
            inquiry.remark(
                sides[0],
                format!(
                    "the left side of `{}` is {left}, and the right side is {right}",
                    operator.symbol(self.style().unicode)
                ),
            );
        } else {
            inquiry.remark(sides[0], format!("`{left} {} {right}` is false", operator.symbol(self.style().unicode)));
        }
        Ok(false)
    }

    /// Looks inside a false term.
    fn explain(&mut self, term: &Term, inquiry: &mut Inquiry) -> Result<(), Stop> {
        let (head, arguments) = term.spine();
        let program = &self.session.definitions.program;
        let mut body = match (head.kind(), &arguments[..]) {
            _ if inquiry.entered.len() == DEEPEST => return Ok(()),
            (TermKind::Global(id, types), [test, elements])
                if program[*id].in_prelude && &*program[*id].name == "all" =>
            {
                return self.explain_all(test, elements, &types[0], inquiry);
            }
            (TermKind::Let(pattern, value, body), []) => {
                inquiry.entered.push(vec![(pattern.clone(), value.clone())]);
                return self.holds(body, inquiry).map(drop);
            }
            (TermKind::Lambda(..), _) => head.clone(),
            // Only the test of an `all` is looked into: elsewhere the call itself is the clearest culprit.
            (TermKind::Global(id, types), _) if !inquiry.labels.is_empty() && !program[*id].in_prelude => {
                inquiry.within = Some(program[*id].name.clone());
                program[*id].term.map_types(&mut |ty| ty.substitute(&|index| types[index].clone()))
            }
            _ => return Ok(()),
        };
        let mut bindings = Vec::new();
        for argument in arguments {
            let TermKind::Lambda(pattern, inner) = body.kind().clone() else { return Ok(()) };
            bindings.push((pattern, argument.clone()));
            body = inner;
        }
        inquiry.entered.push(bindings);
        self.holds(&body, inquiry).map(drop)
    }

    fn explain_all(&mut self, test: &Term, elements: &Term, ty: &Type, inquiry: &mut Inquiry) -> Result<(), Stop> {
        let Some(&Binding::Definition(mu)) = self.session.definitions.prelude.values.get("mu") else { return Ok(()) };
        let [sequence, index] = [0, 1].map(|number| Variable { id: usize::MAX - number, name: "all".into() });
        let sequence_type = Type::seq(ty.clone());
        let arithmetic = |operator, left: &Term, right: Term| Term::binary(operator, &Type::nat(), left.clone(), right);
        // A range may be too long to build.
        let element_at = |sequence: Term, index: Term| match elements.kind() {
            TermKind::Range(from, ..) => arithmetic(Operator::Add, from, index),
            _ => Term::hat(&sequence_type, sequence, index),
        };
        let bound = match elements.kind() {
            TermKind::Range(from, _, to) => arithmetic(Operator::Subtract, to, from.clone()),
            _ => Term::size(&sequence_type, Term::local(&sequence)),
        };
        let fails = test.clone().apply([element_at(Term::local(&sequence), Term::local(&index))]).negated();
        let search = Term::new(TermKind::Global(mu, Vec::new())).apply([bound, Term::lambda(&index, fails)]);
        let (machine, mut run) = self.machine();
        let first =
            machine.evaluate(&mut run, &inquiry.closed(&Term::lambda(&sequence, search).apply([elements.clone()])))?;
        let first = machine.small_number(first);
        let element = element_at(elements.clone(), Term::number(first));
        let value = machine.suspend(&mut run, &inquiry.closed(&element))?;
        inquiry
            .remark(elements, format!("the first element that fails is {}, at index {first}", self.shown(value, ty)?));
        self.explain(&test.clone().apply([element]), inquiry)
    }

    fn shown(&mut self, value: Held, ty: &Type) -> Result<String, Stop> {
        let style = Style { width: SIDE_WIDTH, ..self.style() };
        let mut steps = STEPS_TO_SHOW;
        let (machine, mut run) = self.machine();
        machine.on_the_side(&mut steps, |machine| machine.complete(&mut run, value))?;
        Ok(machine.show(&mut run, value, ty, style)?.text)
    }
}
