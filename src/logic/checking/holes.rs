//! A hole in a proof: an error that shows its goal and all that is in scope.

use super::messages::advice;
use super::{Local, Prover, Reading};
use crate::core::{Type, Variable};
use crate::limits;
use crate::logic::formula::Formula;
use crate::logic::proof::{Proof, Rule, StepName};
use crate::source::{Diagnostic, Name, Severity, Span};

const LOCALS_SHOWN: usize = 30;

/// It is reported once the whole item has been checked, when most is known of its variables' types.
pub struct Hole {
    error: Diagnostic,
    variables: Vec<ShownVariable>,
    /// Each as `name : formula`.
    hypotheses: Vec<String>,
}

struct ShownVariable {
    name: Name,
    ty: Type,
    value: Option<String>,
}

/// A hole that was read as a step.
pub struct FilledHole {
    pub span: Span,
    pub step: StepName,
}

impl Prover<'_> {
    pub(super) fn hole(&mut self, name: &Name, span: Span, goal: Option<&Formula>) -> Option<Proof> {
        if let Reading::Filled = self.reading
            && let Some(goal) = goal
        {
            return Some(self.fill_hole(span, goal));
        }
        let error = self.hole_error(name, span, goal);
        let hole = self.with_scope(error);
        self.holes.push(hole);
        if self.holes.len() > limits::ERRORS {
            self.report_holes();
        }
        None
    }

    fn fill_hole(&mut self, span: Span, goal: &Formula) -> Proof {
        let step = self.name_step();
        self.filled_holes.push(FilledHole { span, step });
        let rule = if goal.has_quantifier() { Rule::Presumably } else { Rule::Clearly };
        Proof::new(goal, rule(step, Vec::new()))
    }

    fn hole_error(&mut self, name: &Name, span: Span, goal: Option<&Formula>) -> Diagnostic {
        let title = match goal {
            Some(goal) => format!("the hole `{name}` has the goal `{}`", self.show(goal)),
            None => format!("the hole `{name}` stands for a proof, and nothing says of what"),
        };
        let error = Diagnostic::new(title, span, "this part is yet to be proved").severity(Severity::Hole);
        // What to do with a goal that has no quantifier is known only once `clearly` has been tried on it.
        match goal {
            Some(goal) if goal.has_quantifier() => error.hint(advice(goal)),
            _ => error,
        }
    }

    fn with_scope(&mut self, error: Diagnostic) -> Hole {
        let names = self.shown_names();
        let outer = self.checker.local_count().saturating_sub(LOCALS_SHOWN);
        let innermost: Vec<(Variable, Type)> =
            self.checker.locals().skip(outer).map(|(variable, ty)| (variable.clone(), ty)).collect();

        let mut hole = Hole { error, variables: Vec::new(), hypotheses: Vec::new() };
        for (variable, ty) in innermost {
            let name = if &*variable.name == "_" { variable.name.clone() } else { names.of(&variable) };
            match self.locals.get(&variable.id) {
                Some(Local::Hypothesis(formula)) => {
                    let formula = self.show(&formula.clone());
                    hole.hypotheses.push(format!("{name} : {formula}"));
                }
                Some(Local::Defined(value)) => {
                    let value = self.show(&Formula::atom(value.clone()));
                    hole.variables.push(ShownVariable { name, ty, value: Some(value) });
                }
                Some(Local::Dubious) => {}
                None => hole.variables.push(ShownVariable { name, ty, value: None }),
            }
        }
        hole
    }

    pub fn report_holes(&mut self) {
        for Hole { mut error, variables, hypotheses } in std::mem::take(&mut self.holes) {
            if !variables.is_empty() {
                error = error.note(listed("Variables:", &self.describe_variables(&variables)));
            }
            if !hypotheses.is_empty() {
                error = error.note(listed("Hypotheses:", &hypotheses));
            }
            self.checker.report(error);
        }
    }

    fn describe_variables(&mut self, variables: &[ShownVariable]) -> Vec<String> {
        let types = self.checker.show_types(variables.iter().map(|variable| &variable.ty));
        let describe = |(ShownVariable { name, value, .. }, ty): (&ShownVariable, String)| match value {
            Some(value) => format!("{name} : {ty} = {value}"),
            None => format!("{name} : {ty}"),
        };
        variables.iter().zip(types).map(describe).collect()
    }
}

fn listed(heading: &str, lines: &[String]) -> String {
    format!("{heading}\n  {}", lines.join("\n  "))
}
