//! What a proof takes from outside itself: earlier theorems, and solvers of Spector's equations.

use super::{Argument, Checker, Context, Gap, Proof, StepName};
use crate::core::{Class, DefinitionId, Type};
use crate::kernel::terms::{Node, Op, Scope, is_exact};
use crate::kernel::{OrRefusal, Refusal, require};

/// The library's solvers. That they are solvers is the paper's Corollaries 3.2 and 3.6, which count as axioms.
const AXIOMS: [&str; 2] = ["solveSpector", "solveSymmetric"];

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
    /// Γ ⊢ M : ∀n : D. ∃x : T. A n x
    /// ─────────────────────────────────────────   D is discrete, and solve is a `Solver D (T * W) U`,
    /// Γ ⊢ choice solve M : ∃f. ∀n. A n (f n)      where U is the challenge to A, and W its strategy
    /// ```
    pub(super) fn choice(&mut self, context: &Context, solver: &Argument, premise: &Proof) -> OrRefusal<Node> {
        let graph = self.graph;
        let general = self.infer(context, premise)?;
        let domain = self.domain(general, Op::Forall)?;
        require(graph.is_in(&domain, Class::Discrete), "the domain of a choice must be discrete")?;
        let n = graph.unknown(&domain);
        let existence = graph.instance(general, n);
        let range = self.domain(existence, Op::Exists)?;
        let f = graph.unknown(&Type::arrow(domain.clone(), range.clone()));
        let chosen = graph.instance(existence, graph.apply(f, &[n]));

        let game = graph.game(chosen)?;
        let pick = Type::tuple([vec![range], game.strategy()].concat());
        let ty = Type::solver(&domain, &pick, &Type::tuple(game.challenge));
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
