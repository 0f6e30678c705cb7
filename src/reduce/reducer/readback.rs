//! From graphs back to terms: as they stand, or in normal form.
//!
//! Every binder gets a variable of its own, so nothing can be captured until the printer chooses names.

use super::branches::{Decided, REMEMBERED, are_alike};
use super::graph::{Closure, Kind, Node};
use super::{Grain, Halt, OrHalt, Reducer};
use crate::core::{Pattern, Primitive, Term, TermKind, Variable};
use crate::stack::deep;
use rustc_hash::FxHashSet;
use std::rc::Rc;

/// The most nodes that a view holds. Sharing is written out, so a term can be far larger than its graph.
const VIEW_NODES: usize = 1_000;
/// What a node of a normal form takes, with its text.
const TERM_BYTES: usize = 200;

/// A term as it stands.
pub struct View {
    pub term: Term,
    /// The occurrences of the redex.
    pub marked: Vec<Term>,
    /// Whether some of its parts are left out, as `...`.
    pub is_cut: bool,
    /// Whether it is only the part around the redex.
    pub is_fragment: bool,
}

#[derive(Default)]
struct Reading {
    /// For a view, the nodes that there is still room for.
    room: Option<usize>,
    /// The addresses of the nodes to mark.
    redexes: FxHashSet<usize>,
    marked: Vec<Term>,
    is_cut: bool,
    decided: Decided,
    has_dropped_test: bool,
}

impl Reading {
    fn omission(&mut self) -> Term {
        self.is_cut = true;
        Term::new(TermKind::Local(Variable { id: 0, name: "...".into() }))
    }
}

impl Reducer<'_> {
    pub fn normal_form(&mut self, term: &Term) -> OrHalt<Term> {
        let mut term = term.clone();
        // Dropping a test can leave a new redex around it.
        loop {
            let whole = self.instantiate(&term, &Default::default())?;
            let mut reading = Reading::default();
            self.output_bytes = 0;
            term = self.read(&whole, &mut reading)?;
            if !reading.has_dropped_test {
                return Ok(term);
            }
        }
    }

    pub(super) fn view(&mut self, node: &Node, redexes: &FxHashSet<usize>) -> OrHalt<View> {
        let mut reading = Reading { room: Some(VIEW_NODES), redexes: redexes.clone(), ..Reading::default() };
        let term = self.read(node, &mut reading)?;
        Ok(View { term, marked: reading.marked, is_cut: reading.is_cut, is_fragment: false })
    }

    /// As much of the term around the redex as fits in a view, or nothing if the step is not worth showing.
    pub(super) fn view_of_redex(&mut self) -> OrHalt<Option<View>> {
        let whole = self.path[0].clone();
        let redex = self.path[self.path.len() - 1].clone();
        let redexes = self.inner_results.iter().map(|(part, _)| part).chain([&redex]).map(Node::address).collect();
        let view = self.view(&whole, &redexes)?;
        // The redex may lie inside a `def` that is printed by its name. Such a step is skipped, unless it calls a
        // bar recursor.
        let makes_call =
            self.aside.calls.total() > 0 || matches!(*redex.spine().0, Kind::Primitive(Primitive::Bar(_), _));
        if !(view.is_cut || view.marked.is_empty() && makes_call) {
            return Ok(Some(view).filter(|view| !view.marked.is_empty()));
        }
        let mut view = self.view(&redex, &redexes)?;
        let mut shown = redex.clone();
        let mut distance = 1;
        while let Some(outer) = self.path.iter().nth_back(distance).cloned() {
            let wider = self.view(&outer, &redexes)?;
            if wider.is_cut || wider.marked.is_empty() {
                break;
            }
            view = wider;
            shown = outer;
            distance *= 2;
        }
        Ok(Some(View { is_fragment: shown.address() != whole.address(), ..view }))
    }

    fn read(&mut self, node: &Node, reading: &mut Reading) -> OrHalt<Term> {
        if let Some(room) = reading.room {
            let cost = if let Kind::Number(number) = &*node.kind() { 1 + 2 * number.as_words().len() / 3 } else { 1 };
            let Some(rest) = room.checked_sub(cost) else { return Ok(reading.omission()) };
            reading.room = Some(rest);
        } else {
            self.evaluate(node)
                .map(drop)
                .or_else(|halt| if matches!(halt, Halt::Stuck) { Ok(()) } else { Err(halt) })?;
            self.output_bytes += TERM_BYTES;
        }
        let term = self.nested(|this| this.read_form(&this.folded(node).kind(), reading))?;
        if reading.redexes.contains(&node.address()) {
            reading.marked.push(term.clone());
        }
        Ok(term)
    }

    fn read_form(&mut self, kind: &Kind, reading: &mut Reading) -> OrHalt<Term> {
        match kind {
            Kind::If(test, yes, no) if reading.room.is_none() => return self.read_choice([test, yes, no], reading),
            Kind::Case(subject, arms) if reading.room.is_none() => return self.read_cases(subject, arms, reading),
            _ => {}
        }
        let reduction = self.reduction;
        let mut part = |node| self.read(node, reading);
        Ok(Term::new(match kind {
            Kind::Number(number) => {
                self.output_bytes +=
                    if self.grain == Grain::Unwatched { 4 * size_of_val(number.as_words()) } else { 0 };
                TermKind::Number(number.clone())
            }
            Kind::Bool(truth) => TermKind::Bool(*truth),
            Kind::Unit => TermKind::Unit,
            Kind::Variable(variable) => TermKind::Local(variable.clone()),
            Kind::Primitive(primitive, ty) => TermKind::Primitive(*primitive, ty.clone()),
            Kind::Pair(first, second) => TermKind::Pair(part(first)?, part(second)?),
            Kind::Apply(function, argument) => TermKind::Apply(part(function)?, part(argument)?),
            Kind::If(test, yes, no) => TermKind::If(part(test)?, part(yes)?, part(no)?),
            Kind::Range(first, end, last) => TermKind::Range(part(first)?, *end, part(last)?),
            Kind::Binary(operator, ty, left, right) => {
                TermKind::Binary(*operator, ty.clone(), part(left)?, part(right)?)
            }
            Kind::Global(id, types) if reduction.can_name(*id) => TermKind::Global(*id, types.clone()),
            Kind::Global(id, types) => return self.unfold(*id, types).and_then(|body| self.read(&body, reading)),
            Kind::Sequence(_) => TermKind::Sequence(self.read_list(&kind.parts(), 1, reading)?),
            Kind::Table(ty, _) | Kind::Entries(ty, _) => {
                let parts = self.read_list(&kind.parts(), 2, reading)?;
                TermKind::Partial(
                    ty.clone(),
                    parts.chunks(2).map(|entry| (entry[0].clone(), entry[1].clone())).collect(),
                )
            }
            Kind::Lambda(closure) => {
                let (pattern, body) = self.read_closure(closure, reading)?;
                TermKind::Lambda(pattern, body)
            }
            Kind::Let(value, closure) => {
                let value = part(value)?;
                let (pattern, body) = self.read_closure(closure, reading)?;
                TermKind::Let(pattern, value, body)
            }
            Kind::Case(subject, arms) => TermKind::Case(
                part(subject)?,
                [self.read_closure(&arms[0], reading)?, self.read_closure(&arms[1], reading)?],
            ),
            Kind::Undecided(..) | Kind::Chosen(..) | Kind::Link(_) => return Ok(reading.omission()),
        }))
    }

    /// An `if` in a normal form.
    fn read_choice(&mut self, [test, yes, no]: [&Node; 3], reading: &mut Reading) -> OrHalt<Term> {
        let test = self.read(test, reading)?;
        if let Some(truth) = reading.decided.value_of(&test) {
            reading.has_dropped_test = true;
            return self.read(if truth { yes } else { no }, reading);
        }
        let mut branch = |node, truth| {
            let enclosing = reading.decided.tests.len();
            reading.decided.learn(&test, truth);
            let term = self.read(node, reading);
            reading.decided.tests.truncate(enclosing);
            term
        };
        let yes = branch(yes, true)?;
        let no = branch(no, false)?;
        if are_alike(&yes, &no) {
            reading.has_dropped_test = true;
            return Ok(yes);
        }
        Ok(Term::choose(test, yes, no))
    }

    /// A `case` in a normal form.
    fn read_cases(&mut self, subject: &Node, arms: &[Closure; 2], reading: &mut Reading) -> OrHalt<Term> {
        let subject = self.read(subject, reading)?;
        if let Some((_, side, inner)) =
            reading.decided.cases.iter().rev().take(REMEMBERED).find(|(known, ..)| are_alike(known, &subject)).cloned()
        {
            reading.has_dropped_test = true;
            return self.enter(&arms[side], &[inner]).and_then(|body| self.read(&body, reading));
        }
        let mut arm = |side: usize| -> OrHalt<(Pattern, Term)> {
            let (pattern, inner) = self.fresh(&arms[side].pattern);
            let enclosing = reading.decided.cases.len();
            // An arm that has no name for the value inside cannot give it to another.
            if let Pattern::Variable(_) = pattern {
                reading.decided.cases.push((subject.clone(), side, inner.clone()));
            }
            let body = self.read_body(&arms[side], inner, reading)?;
            reading.decided.cases.truncate(enclosing);
            Ok((pattern, body))
        };
        let arms = [arm(0)?, arm(1)?];
        Ok(Term::new(TermKind::Case(subject, arms)))
    }

    /// Reads items of `width` nodes each, up to the first for which there is no room.
    fn read_list(&mut self, nodes: &[&Node], width: usize, reading: &mut Reading) -> OrHalt<Vec<Term>> {
        let mut terms = Vec::new();
        for item in nodes.chunks(width) {
            let is_last = reading.room == Some(0);
            for node in item {
                terms.push(self.read(node, reading)?);
            }
            if is_last {
                break;
            }
        }
        Ok(terms)
    }

    fn read_closure(&mut self, closure: &Closure, reading: &mut Reading) -> OrHalt<(Pattern, Term)> {
        let (pattern, argument) = self.fresh(&closure.pattern);
        Ok((pattern, self.read_body(closure, argument, reading)?))
    }

    fn read_body(&mut self, closure: &Closure, variables: Node, reading: &mut Reading) -> OrHalt<Term> {
        let body = self.enter(closure, &[variables])?;
        self.binders += 1;
        let body = self.read(&body, reading);
        self.binders -= 1;
        body
    }

    /// A copy of a pattern with new variables, and the tuple of those variables.
    fn fresh(&mut self, pattern: &Pattern) -> (Pattern, Node) {
        match pattern {
            Pattern::Wildcard => (Pattern::Wildcard, self.make(Kind::Unit)),
            Pattern::Variable(Variable { name, .. }) => {
                self.variables_made += 1;
                let variable = Variable { id: self.variables_made, name: name.clone() };
                (Pattern::Variable(variable.clone()), self.make(Kind::Variable(variable)))
            }
            Pattern::Pair(first, second) => {
                let (first, first_variables) = deep(|| self.fresh(first));
                let (second, second_variables) = deep(|| self.fresh(second));
                (
                    Pattern::Pair(Rc::new(first), Rc::new(second)),
                    self.make(Kind::Pair(first_variables, second_variables)),
                )
            }
        }
    }
}
