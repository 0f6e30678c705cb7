//! What a proof takes from outside itself: earlier theorems, and solvers of Spector's equations.

use super::{Argument, Checker, Context, Gap, Proof, StepName};
use crate::core::{Choice, Class, DefinitionId, Type};
use crate::kernel::terms::{Node, Op, Scope, is_exact};
use crate::kernel::{OrRefusal, Refusal, require};

/// The library's solvers. That they are solvers is the paper's Corollaries 3.2 and 3.6, which count as axioms.
const AXIOMS: [&str; 4] = ["solveSpector", "solveSymmetric", "dependentSpector", "dependentSymmetric"];

impl Checker<'_> {
    /// ```text
    /// theorem name x1 ... xn : A
    /// ─────────────────────────────────   each ti is a solver if the theorem assumes that xi is
    /// Γ ⊢ name t1 ... tn : A[t1, ..., tn]
    /// ```
    pub(super) fn cite(
        &mut self,
        context: &Context,
        id: DefinitionId,
        types: &[Type],
        arguments: &[Argument],
    ) -> OrRefusal<Node> {
        let graph = self.graph;
        let theorem = (self.theorems)(id).ok_or(Refusal::Invalid("only a theorem can be cited"))?;
        let statement = &theorem.statement;
        types.iter().try_for_each(|ty| graph.afford(ty))?;
        require(graph.fit(&statement.type_variables, types), "a theorem needs types of its classes")?;
        require(arguments.len() == statement.binders.len(), "a theorem needs a term for each binder")?;
        let mut scope = Scope::new();
        for ((pattern, ty), argument) in statement.binders.iter().zip(arguments) {
            let value = graph.read(&argument.term, &ty.instantiate(types), &context.scope)?;
            scope = graph.extend(&scope, pattern, value)?;
            for variable in pattern.variables().into_iter().filter(|it| theorem.solvers().contains(&it.id)) {
                self.rely_on_solver(scope[&variable.id], argument.name)?;
            }
        }
        if !theorem.is_proved() {
            self.note(Gap::Theorem(id));
        }
        self.rely_on_exactness(id, &statement.type_variables, types);
        self.basis.axioms.extend(theorem.axioms());
        graph.read_formula(&statement.formula, &scope, types)
    }

    /// ```text
    ///     Γ ⊢ M : ∀n : D. ∃x : X. A n x                        Γ ⊢ M : ∀s : Seq X. ∃x : X. A s x
    /// ──────────────────────────────────────      ────────────────────────────────────────────────────────────
    /// Γ ⊢ choice solve M : ∃f. ∀n. A n (f n)      Γ ⊢ dependentChoice solve M : ∃f. ∀n. A (prefix f n) (f n)
    /// ```
    /// D is discrete. `solve` picks an x with a strategy for A, and its outcome is a challenge to A.
    pub(super) fn choice(
        &mut self,
        context: &Context,
        kind: Choice,
        solver: &Argument,
        premise: &Proof,
    ) -> OrRefusal<Node> {
        let graph = self.graph;
        let general = self.infer(context, premise)?;
        let asked = self.domain(general, Op::Forall)?;
        let range = self.domain(graph.form(general).parts[0], Op::Exists)?;
        let (index, fits) = match kind {
            Choice::Independent => (asked.clone(), graph.is_in(&asked, Class::Discrete)),
            Choice::Dependent => (Type::nat(), asked == Type::seq(range.clone())),
        };
        require(fits, "a choice must be at a discrete type, or at the choices so far")?;
        let f = graph.unknown(&Type::arrow(index.clone(), range.clone()));
        let n = graph.unknown(&index);
        let point = if kind == Choice::Dependent { graph.make(Op::Prefix, &[f, n]) } else { n };
        let chosen = graph.instance(graph.instance(general, point), graph.apply(f, &[n]));

        let game = graph.game(chosen)?;
        let pick = match kind {
            Choice::Independent => Type::tuple([vec![range], game.strategy()].concat()),
            Choice::Dependent => Type::tuple([range, Type::tuple(game.strategy())]),
        };
        let ty = kind.solver(&asked, &pick, &Type::tuple(game.challenge));
        self.rely_on_solver(graph.read(&solver.term, &ty, &context.scope)?, solver.name)?;
        Ok(graph.bind(Op::Exists, f, graph.bind(Op::Forall, n, chosen)))
    }

    /// A solver is a binder of the theorem, and so a hypothesis; or the library's, and so an axiom; or else a gap.
    fn rely_on_solver(&mut self, mut solver: Node, name: StepName) -> OrRefusal<()> {
        let program = self.graph.program;
        loop {
            if let Some(&id) = self.binders.get(&solver) {
                self.basis.solvers.insert(id);
                return Ok(());
            }
            if let Op::Definition(id, types) = &self.graph.form(solver).op
                && program[*id].in_library
                && AXIOMS.contains(&&*program[*id].name)
            {
                self.rely_on_exactness(*id, &program[*id].scheme.variables, types);
                self.basis.axioms.insert(*id);
                return Ok(());
            }
            let Some(next) = self.graph.head_step(solver)? else { break };
            solver = next;
        }
        self.note(Gap::Solver(name));
        Ok(())
    }

    /// At a type variable, a proof takes `==` for identity, and `exists` for `∃`. They are so only at exact types.
    fn rely_on_exactness(&mut self, id: DefinitionId, variables: &[crate::core::TypeVariable], types: &[Type]) {
        if variables.iter().zip(types).any(|(variable, ty)| variable.classes.any() && !is_exact(ty)) {
            self.note(Gap::Inexact(id));
        }
    }
}
