//! Finds a lecturer's own slips, before any student is blamed for them.

use super::file::{Checks, DEFAULT_SETTINGS};
use super::sections::Mention;
use crate::course::goal::Goal;
use crate::interpreter::{Diverted, Environment, Ingredients};
use crate::source::{Diagnostic, Severity};
use crate::types::Binding;
use crate::{Event, Host, Interpreter, Problem, Status};

impl Checks {
    /// Runs the items that serve every goal, and checks the others with each answer left open. `host` is told the faults.
    pub fn review(&self, goals: &[Goal], mut interpreter: Interpreter, host: &mut dyn Host) -> Status {
        let names_status = self.review_names(host);

        let problems_only = &mut Diverted::new(host, |host, event| {
            if let Event::Problem(_) = event {
                host.report(event);
            }
        });
        interpreter.run("the course", DEFAULT_SETTINGS);
        let mut environment = interpreter.environment();
        let shared = self.shared_items();
        for first in 0..shared.len() {
            let (status, _) = interpreter.run_item_in(&mut environment, &self.script, &shared[first..], problems_only);
            if status != Status::Success {
                return status;
            }
        }
        names_status.max(self.review_sections(goals, interpreter, environment, problems_only))
    }

    /// Each answer is stood in for by a broken binding, which has any type.
    fn review_sections(
        &self,
        goals: &[Goal],
        mut interpreter: Interpreter,
        mut environment: Environment,
        host: &mut dyn Host,
    ) -> Status {
        // The kernel cannot prove what uses a stand-in.
        interpreter.set_strict(false);
        environment.settings.strict = false;

        let mut status = Status::Success;
        for (goal, section) in goals.iter().zip(&self.sections) {
            environment.bind(&goal.name, Binding::Broken);
            let mut in_section = environment.clone();
            if let Some(beyond) = &section.beyond {
                in_section.bind(&beyond.name, Binding::Broken);
            }
            let items = self.items_in(section.span.clone());
            status = status.max(interpreter.check_items_in(&in_section, &self.script, items, host));
        }
        status
    }

    /// No answer can use a name that does not exist. Every answer avoids it, so that only draws a warning.
    fn review_names(&self, host: &mut dyn Host) -> Status {
        let is_unknown = |mention: &&Mention| !Ingredients::can_include(&mention.name);
        let problem = |mention: &Mention, severity| {
            let title = format!("`{}` is no primitive, library name or word of proofs", mention.name);
            Problem::new(&self.script, Diagnostic::new(title, mention.line, "here").severity(severity))
        };
        let mut status = Status::Success;
        for section in &self.sections {
            for mention in section.uses.iter().filter(is_unknown) {
                host.report(Event::Problem(&problem(mention, Severity::Error)));
                status = Status::Failed;
            }
            for mention in section.avoids.iter().filter(is_unknown) {
                host.report(Event::Warning(&problem(mention, Severity::Warning)));
            }
        }
        status
    }
}
