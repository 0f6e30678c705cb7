//! `assert`, which says what went wrong: the conjunct that failed, the sides of its comparison, and for `all` the element.

use super::Performer;
use crate::core::{DefinitionId, Operator, Pattern, Term, TermKind, Type, Variable};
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

/// The patterns of a function or a `let`, each with its value.
type Bindings = Vec<(Pattern, Term)>;

/// The way from an assertion down to a false part of it, and what has been found on the way.
struct Explanation<'a> {
    assertion: &'a Assertion,
    /// Those of each function or `let` that has been entered, the outermost first.
    entered: Vec<Bindings>,
    /// The definition that has been entered last. Its parts have no place in this script.
    within: Option<Name>,
    labels: Vec<Label>,
    notes: Vec<String>,
}

impl<'a> Explanation<'a> {
    fn new(assertion: &'a Assertion) -> Self {
        Explanation { assertion, entered: Vec::new(), within: None, labels: Vec::new(), notes: Vec::new() }
    }

    fn place(&self, term: &Term) -> Option<Span> {
        self.assertion.places.get(&term.address()).copied()
    }

    /// `term` under the bindings that have been entered.
    fn closed(&self, term: &Term) -> Term {
        self.entered.iter().rfold(term.clone(), |body, bindings| {
            let function = Term::lambdas(bindings.iter().map(|(pattern, _)| pattern.clone()), body);
            function.apply(bindings.iter().map(|(_, value)| value.clone()))
        })
    }

    /// As a label if the term has a place, and otherwise as a note.
    fn remark(&mut self, term: &Term, text: String) {
        match (self.place(term), &self.within) {
            (Some(span), _) => self.labels.push(Label { span, text }),
            (None, Some(name)) => self.notes.push(format!("Inside `{name}`, {text}.")),
            (None, None) => self.notes.push(format!("Within it, {text}.")),
        }
    }
}

impl Performer<'_, '_> {
    pub fn assert(&mut self, assertion: &Assertion) -> Result<Status, Stop> {
        let mut explanation = Explanation::new(assertion);
        if self.decide(&assertion.term, &mut explanation)? {
            return Ok(Status::Success);
        }
        let Explanation { labels, notes, .. } = explanation;
        self.error(Diagnostic { labels, notes, ..Diagnostic::new("this assertion is false", self.location.span, "") });
        Ok(Status::Failed)
    }

    /// Notes on why a term with these values for its variables is false.
    pub fn why_false(&mut self, term: Term, values: Bindings) -> Result<Vec<String>, Stop> {
        let assertion = Assertion { term, places: Default::default() };
        let mut explanation = Explanation::new(&assertion);
        explanation.entered.push(values);
        self.decide(&assertion.term, &mut explanation)?;
        Ok(explanation.notes)
    }

    /// Gives the truth of `term`, and explains its first false conjunct.
    fn decide(&mut self, term: &Term, explanation: &mut Explanation) -> Result<bool, Stop> {
        let mut conjuncts = vec![term];
        while let Some(conjunct) = conjuncts.pop() {
            let is_true = match conjunct.kind() {
                TermKind::Binary(Operator::And, _, left, right) => {
                    conjuncts.extend([right, left]);
                    continue;
                }
                TermKind::Binary(operator, ty, left, right) if operator.is_comparison() => {
                    self.decide_comparison(*operator, ty, [left, right], explanation)?
                }
                _ => self.decide_other(conjunct, explanation)?,
            };
            if !is_true {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The sides are evaluated once, for the test and for showing them.
    fn decide_comparison(
        &mut self,
        operator: Operator,
        ty: &Type,
        [left, right]: [&Term; 2],
        explanation: &mut Explanation,
    ) -> Result<bool, Stop> {
        let (machine, mut run) = self.machine();
        let left_value = machine.suspend(&mut run, &explanation.closed(left))?;
        let right_value = machine.suspend(&mut run, &explanation.closed(right))?;
        let test = machine.suspend(&mut run, &comparison(operator, ty))?;
        let both = machine.pair(left_value, right_value);
        let truth = machine.apply(&mut run, test, both)?;
        if machine.is_true(truth) {
            return Ok(true);
        }

        let left_text = self.shown(left_value, ty)?;
        let right_text = self.shown(right_value, ty)?;
        let symbol = operator.symbol(self.session.settings.unicode);
        if explanation.place(left).is_some() {
            explanation.remark(left, format!("the left side is {left_text}"));
            explanation.remark(right, format!("the right side is {right_text}"));
        } else if explanation.assertion.places.is_empty() {
            let text = format!("the left side of `{symbol}` is {left_text}, and the right side is {right_text}");
            explanation.remark(left, text);
        } else {
            explanation.remark(left, format!("`{left_text} {symbol} {right_text}` is false"));
        }
        Ok(false)
    }

    /// For a term that is neither a conjunction nor a comparison.
    fn decide_other(&mut self, term: &Term, explanation: &mut Explanation) -> Result<bool, Stop> {
        let (machine, mut run) = self.machine();
        let truth = machine.evaluate(&mut run, &explanation.closed(term))?;
        if machine.is_true(truth) {
            return Ok(true);
        }
        self.explain(term, explanation)?;
        if explanation.labels.is_empty()
            && let Some(span) = explanation.place(term)
        {
            explanation.labels.push(Label { span, text: "this is false".to_owned() });
        }
        Ok(false)
    }

    /// Looks inside a false term, if it is an `all`, a `let` or a call.
    fn explain(&mut self, term: &Term, explanation: &mut Explanation) -> Result<(), Stop> {
        if explanation.entered.len() == DEEPEST {
            return Ok(());
        }
        let (head, arguments) = term.spine();
        let program = &self.session.definitions.program;
        let entry = match (head.kind(), &arguments[..]) {
            (TermKind::Global(id, types), [test, elements])
                if program[*id].in_prelude && &*program[*id].name == "all" =>
            {
                return self.explain_all(test, elements, &types[0], explanation);
            }
            (TermKind::Let(pattern, value, body), []) => Some((vec![(pattern.clone(), value.clone())], body.clone())),
            (TermKind::Lambda(..), _) => enter(head.clone(), &arguments),
            // Only an `all` has left a label by now. Outside one, the call itself is the clearest thing to point at.
            (TermKind::Global(id, types), _) if !explanation.labels.is_empty() && !program[*id].in_prelude => {
                explanation.within = Some(program[*id].name.clone());
                let function = program[*id].term.map_types(&mut |ty| ty.substitute(&|index| types[index].clone()));
                enter(function, &arguments)
            }
            _ => None,
        };
        if let Some((bindings, body)) = entry {
            explanation.entered.push(bindings);
            self.decide(&body, explanation)?;
        }
        Ok(())
    }

    /// Explains a false `all test elements`, whose elements have the type `ty`.
    fn explain_all(
        &mut self,
        test: &Term,
        elements: &Term,
        ty: &Type,
        explanation: &mut Explanation,
    ) -> Result<(), Stop> {
        let Some(&Binding::Definition(mu)) = self.session.definitions.prelude.values.get("mu") else { return Ok(()) };
        let (machine, mut run) = self.machine();
        let index = machine.evaluate(&mut run, &explanation.closed(&first_failure(mu, test, elements, ty)))?;
        let index = machine.small_number(index);
        let element = element_at(elements, ty, elements.clone(), Term::number(index));
        let value = machine.suspend(&mut run, &explanation.closed(&element))?;

        let text = self.shown(value, ty)?;
        explanation.remark(elements, format!("the first element that fails is {text}, at index {index}"));
        self.explain(&test.clone().apply([element]), explanation)
    }

    fn shown(&mut self, value: Held, ty: &Type) -> Result<String, Stop> {
        let style = Style { width: SIDE_WIDTH, ..self.style() };
        let mut steps = STEPS_TO_SHOW;
        let (machine, mut run) = self.machine();
        machine.on_the_side(&mut steps, |machine| machine.complete(&mut run, value))?;
        Ok(machine.show(&mut run, value, ty, style)?.text)
    }
}

/// `\(left, right). left operator right`
fn comparison(operator: Operator, ty: &Type) -> Term {
    let [left, right] = [0, 1].map(|id| Variable { id, name: "side".into() });
    let both = Pattern::tuple([&left, &right].map(Pattern::from));
    Term::lambda(both, Term::binary(operator, ty, Term::local(&left), Term::local(&right)))
}

/// Binds the arguments of a call, and gives the function's body. Nothing unless it has a lambda for each.
fn enter(function: Term, arguments: &[&Term]) -> Option<(Bindings, Term)> {
    let mut bindings = Vec::new();
    let mut body = function;
    for &argument in arguments {
        let TermKind::Lambda(pattern, inner) = body.kind().clone() else { return None };
        bindings.push((pattern, argument.clone()));
        body = inner;
    }
    Some((bindings, body))
}

/// `(\s. mu (size s) (\i. not (test (hat s i)))) elements`
fn first_failure(mu: DefinitionId, test: &Term, elements: &Term, ty: &Type) -> Term {
    // No variable of the assertion has so great an id.
    let [sequence, index] = [usize::MAX, usize::MAX - 1].map(|id| Variable { id, name: "all".into() });
    let bound = match elements.kind() {
        TermKind::Range(from, _, to) => Term::binary(Operator::Subtract, &Type::nat(), to.clone(), from.clone()),
        _ => Term::size(&Type::seq(ty.clone()), Term::local(&sequence)),
    };
    let element = element_at(elements, ty, Term::local(&sequence), Term::local(&index));
    let fails = Term::lambda(&index, test.clone().apply([element]).negated());
    let search = Term::new(TermKind::Global(mu, Vec::new())).apply([bound, fails]);
    Term::lambda(&sequence, search).apply([elements.clone()])
}

/// `hat sequence index`, where `sequence` stands for `elements`. A range may be too long to build, so its element is
/// found by an addition.
fn element_at(elements: &Term, ty: &Type, sequence: Term, index: Term) -> Term {
    match elements.kind() {
        TermKind::Range(from, ..) => Term::binary(Operator::Add, &Type::nat(), from.clone(), index),
        _ => Term::hat(&Type::seq(ty.clone()), sequence, index),
    }
}
