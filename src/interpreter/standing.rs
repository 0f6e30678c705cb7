//! Whether a theorem is proved, and if not, what it rests on.

use super::declaration::{Declaration, Definitions, Meaning};
use super::script::Location;
use crate::core::DefinitionId;
use crate::kernel::Gap;
use crate::logic::{Basis, OpenStep, StepKind};
use crate::syntax::lexer::one_line;
use rustc_hash::FxHashSet;
use std::collections::BTreeSet;
use std::fmt;
use std::rc::Rc;

/// How a theorem stands. It displays as `:doc` prints it.
///
/// ```
/// use barrec::{Event, Host, Interpreter, Script};
///
/// struct Proved(Vec<bool>);
///
/// impl Host for Proved {
///     fn report(&mut self, event: Event) {
///         if let Event::Theorem(standing) = event {
///             self.0.push(standing.is_proved());
///         }
///     }
/// }
///
/// let text = "theorem a n : n < n + 1 = clearly; theorem b n : n < n + 1 = presumably";
/// let mut proved = Proved(Vec::new());
/// Interpreter::new().check_script(&Script::new("a.t", text), &mut proved);
/// assert_eq!(proved.0, [true, false]);
/// ```
#[derive(Clone, Debug)]
pub struct Standing {
    pub(super) name: String,
    pub(super) location: Location,
    pub(super) verdict: Verdict,
    /// A sentence on each thing that is not proved.
    pub(crate) rests_on: Vec<String>,
    /// The binders that it assumes to be solvers.
    pub(super) solvers: Vec<String>,
    /// The library's solvers that it uses.
    pub(super) axioms: Vec<String>,
    narrowed: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Verdict {
    Proved,
    NotProved,
    Refuted,
}

impl Standing {
    /// The theorem's name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Whether the kernel has proved it, with all that it uses.
    pub fn is_proved(&self) -> bool {
        self.verdict == Verdict::Proved
    }
}

impl Verdict {
    pub fn words(self) -> &'static str {
        match self {
            Verdict::Proved => "proved",
            Verdict::NotProved => "not proved",
            Verdict::Refuted => "refuted",
        }
    }
}

impl fmt::Display for Standing {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self.verdict {
            Verdict::Refuted => write!(formatter, "The proof of `{}` is refuted.", self.name)?,
            verdict => write!(formatter, "`{}` is {}.", self.name, verdict.words())?,
        }
        for line in &self.rests_on {
            write!(formatter, "\n{line}")?;
        }
        if let Some(ty) = &self.narrowed {
            write!(formatter, "\nIts statement leaves a type open, which its proof makes `{ty}`.")?;
        }
        for solver in &self.solvers {
            write!(formatter, "\nHypothesis: `{solver}` solves Spector's equations.")?;
        }
        for axiom in &self.axioms {
            write!(formatter, "\nAxiom: the library's `{axiom}` solves Spector's equations.")?;
        }
        Ok(())
    }
}

impl Definitions {
    pub fn basis(&self, id: DefinitionId) -> Option<&Basis> {
        self.statements.get(&id)?.basis.as_deref()
    }

    /// Nothing unless it is a theorem.
    pub fn standing(&self, declaration: &Declaration) -> Option<Standing> {
        let Meaning::Value(id) = declaration.meaning else { return None };
        let basis = self.basis(id)?;
        let mut rests_on: Vec<String> = basis.steps.iter().map(|step| open_step(step, &declaration.location)).collect();
        rests_on.extend(basis.objections(&self.program));
        rests_on.extend(self.unproved_uses(basis));
        let binders = self.statements[&id].binders.iter().flat_map(|(pattern, _)| pattern.variables());
        let solvers = binders.filter(|variable| basis.theorem().solvers().contains(&variable.id));
        Some(Standing {
            name: declaration.name.to_string(),
            location: declaration.location.clone(),
            verdict: self.verdict(basis),
            rests_on,
            narrowed: basis.narrowed.clone(),
            solvers: solvers.map(|variable| variable.name.to_string()).collect(),
            axioms: basis.theorem().axioms().iter().map(|&axiom| self.program[axiom].name.to_string()).collect(),
        })
    }

    /// A sentence on each theorem that it uses and that is not proved.
    pub fn unproved_uses(&self, basis: &Basis) -> Vec<String> {
        let sentence = |used: &Basis| match self.verdict(used) {
            Verdict::Refuted => format!("It uses `{}`, whose proof is refuted.", used.name),
            _ => format!("It uses `{}`, which is not proved.", used.name),
        };
        let mut seen = FxHashSet::default();
        unproved(basis).filter(|&id| seen.insert(id)).filter_map(|id| self.basis(id)).map(sentence).collect()
    }

    /// Those with open steps among a theorem and all that it uses, the oldest first.
    pub fn open_theorems(&self, id: DefinitionId) -> Vec<(Rc<Declaration>, Rc<Basis>)> {
        let open = |id| {
            let basis = self.statements.get(&id)?.basis.clone().filter(|basis| !basis.steps.is_empty())?;
            Some((self.declaration(id)?.clone(), basis))
        };
        let used = self.basis(id).map(|basis| self.all_unproved(basis)).unwrap_or_default();
        used.into_iter().chain([id]).filter_map(open).collect()
    }

    /// The theorems that it uses, directly or not, and that are not proved.
    fn all_unproved(&self, basis: &Basis) -> BTreeSet<DefinitionId> {
        let mut waiting = vec![basis];
        let mut found = BTreeSet::new();
        while let Some(basis) = waiting.pop() {
            waiting.extend(unproved(basis).filter(|&id| found.insert(id)).filter_map(|id| self.basis(id)));
        }
        found
    }

    fn verdict(&self, basis: &Basis) -> Verdict {
        if basis.theorem().is_proved() {
            return Verdict::Proved;
        }
        let used = self.all_unproved(basis).into_iter().filter_map(|id| self.basis(id));
        let is_refuted = used.chain([basis]).flat_map(|basis| &basis.steps).any(|step| step.is_refuted.get());
        if is_refuted { Verdict::Refuted } else { Verdict::NotProved }
    }
}

fn unproved(basis: &Basis) -> impl Iterator<Item = DefinitionId> {
    basis.theorem().gaps().iter().filter_map(|gap| if let Gap::Theorem(id) = gap { Some(*id) } else { None })
}

fn open_step(step: &OpenStep, theorem: &Location) -> String {
    let source = theorem.script().source();
    let fate = match (step.is_refuted.get(), step.is_testable()) {
        (true, _) => "Refuted",
        (false, true) => "Tested, not proved,",
        (false, false) => "Assumed, not proved,",
    };
    let claim = match step.kind {
        StepKind::Solver(_) => format!("`{}` solves Spector's equations", one_line(source.slice(step.span))),
        StepKind::Claimed | StepKind::Presumed => step.claimed.clone(),
    };
    format!("{fate} on line {}: {claim}", source.line_number(step.span.start))
}
