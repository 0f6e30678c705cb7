//! A theorem's *standing*: whether it is proved, and if not, what it rests on.
//!
//! The kernel's word on a theorem is in its [`Basis`]. This puts that into sentences, for `:doc`, hovers and `--json`.
//! It is worked out anew each time, since a later test may refute a step of the theorem or of one that it uses.

use super::declaration::{Declaration, Definitions};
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
    /// A type that its statement leaves open, and its proof decides.
    narrowed: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Verdict {
    Proved,
    NotProved,
    /// A test has found a counterexample to a step of its own, or of a theorem that it uses.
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
            Verdict::Proved | Verdict::NotProved => write!(formatter, "`{}` is {}.", self.name, self.verdict.words())?,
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
    pub fn basis(&self, id: DefinitionId) -> Option<&Rc<Basis>> {
        self.statements.get(&id)?.basis.as_ref()
    }

    /// Nothing unless it is a theorem.
    pub fn standing(&self, declaration: &Declaration) -> Option<Standing> {
        let id = declaration.id()?;
        let basis = self.basis(id)?;
        let mut rests_on: Vec<String> =
            basis.steps.iter().map(|step| sentence_on(step, &declaration.location)).collect();
        rests_on.extend(basis.other_gaps(&self.program));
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
        let mut seen = FxHashSet::default();
        let mut sentences = Vec::new();
        for id in directly_unproved(basis) {
            if seen.insert(id)
                && let Some(used) = self.basis(id)
            {
                sentences.push(if self.verdict(used) == Verdict::Refuted {
                    format!("It uses `{}`, whose proof is refuted.", used.name)
                } else {
                    format!("It uses `{}`, which is not proved.", used.name)
                });
            }
        }
        sentences
    }

    /// The theorems that it uses, directly or not, and that are not proved.
    pub fn all_unproved(&self, basis: &Basis) -> BTreeSet<DefinitionId> {
        let mut waiting = vec![basis];
        let mut found = BTreeSet::new();
        while let Some(basis) = waiting.pop() {
            for id in directly_unproved(basis) {
                if found.insert(id)
                    && let Some(used) = self.basis(id)
                {
                    waiting.push(used);
                }
            }
        }
        found
    }

    fn verdict(&self, basis: &Basis) -> Verdict {
        if basis.theorem().is_proved() {
            return Verdict::Proved;
        }
        let mut used = self.all_unproved(basis).into_iter().filter_map(|id| self.basis(id));
        if has_refuted_step(basis) || used.any(|used| has_refuted_step(used)) {
            Verdict::Refuted
        } else {
            Verdict::NotProved
        }
    }
}

pub fn has_refuted_step(basis: &Basis) -> bool {
    basis.steps.iter().any(|step| step.is_refuted.get())
}

/// The theorems that its own proof cites, and that are not proved.
fn directly_unproved(basis: &Basis) -> impl Iterator<Item = DefinitionId> {
    basis.theorem().gaps().iter().filter_map(|gap| if let Gap::Theorem(id) = gap { Some(*id) } else { None })
}

fn sentence_on(step: &OpenStep, theorem: &Location) -> String {
    let source = theorem.script().source();
    let state = if step.is_refuted.get() {
        "Refuted"
    } else if step.is_testable() {
        "Tested, not proved,"
    } else {
        "Assumed, not proved,"
    };
    let claim = match step.kind {
        StepKind::Solver(_) => format!("`{}` solves Spector's equations", one_line(source.slice(step.span))),
        StepKind::Claimed | StepKind::Presumed => step.claimed.clone(),
    };
    format!("{state} on line {}: {claim}", source.line_number(step.span.start))
}
