//! Classical natural deduction with induction.
//!
//! A rule that builds a formula is checked against its goal. One that uses a formula gives its conclusion. Each new variable
//! is an unknown that no goal or hypothesis can mention yet, which is the side condition of `∀` and of `∃`.

use super::{Checker, Context, Gap, Hypothesis, Proof, Rule, Side, StepName};
use crate::core::{Operator, Pattern, Term, Type, TypeKind, Variable};
use crate::kernel::terms::{Node, Op};
use crate::kernel::{OrRefusal, Refusal, require, steps};
use crate::stack::deep;

type Checked = OrRefusal<()>;

impl Checker<'_> {
    pub(super) fn check(&mut self, context: &Context, proof: &Proof, goal: Node) -> Checked {
        self.graph.spend(1)?;
        deep(|| match &*proof.rule {
            Rule::Clearly(name, premises) => self.clearly(context, *name, premises, goal),
            Rule::Presumably(name, premises) => self.presumably(context, *name, premises),
            Rule::Realiser(name, program, challenge) => self.realiser(context, *name, program, challenge, goal),
            Rule::Lemma(lemma, name, body) | Rule::Weakening(lemma, name, body) => {
                self.lemma(context, lemma, name, body, goal)
            }
            Rule::Define(pattern, ty, value, body) => self.define(context, pattern, ty, value, body, goal),
            Rule::If(test, branches) => self.decide(context, test, branches, goal),
            Rule::ForallIntroduction(pattern, body) => self.generalise(context, pattern, body, goal),
            Rule::ExistsIntroduction(witness, body) => self.exhibit(context, witness, body, goal),
            Rule::ExistsElimination(subject, x, name, body) => self.open(context, subject, x, name, body, goal),
            Rule::ImpliesIntroduction(name, body) => self.suppose(context, name, body, goal),
            Rule::AndIntroduction(both) => self.both(context, both, goal),
            Rule::OrIntroduction(side, disjunct) => self.either(context, *side, disjunct, goal),
            Rule::OrElimination(subject, arms) => self.cases(context, subject, arms, goal),
            Rule::Absurd(falsity) => self.absurd(context, falsity),
            Rule::Contradiction(refutation) => self.contradiction(context, refutation, goal),
            Rule::Induction(base, step) => self.induction(context, base, step, goal),
            Rule::Descent(measure, step) => self.descent(context, measure, step, goal),
            Rule::Hypothesis(_)
            | Rule::Theorem(..)
            | Rule::ForallElimination(..)
            | Rule::ImpliesElimination(..)
            | Rule::AndElimination(..)
            | Rule::ExcludedMiddle(_)
            | Rule::Choice(..) => self.convert(context, proof, goal),
        })
    }

    pub(super) fn infer(&mut self, context: &Context, proof: &Proof) -> OrRefusal<Node> {
        self.graph.spend(1)?;
        deep(|| match &*proof.rule {
            Rule::Hypothesis(name) => hypothesis(context, name),
            Rule::Theorem(id, types, arguments) => self.cite(context, *id, types, arguments),
            Rule::ForallElimination(general, term) => self.specialise(context, general, term),
            Rule::ImpliesElimination(implication, premise) => self.modus_ponens(context, implication, premise),
            Rule::AndElimination(side, conjunction) => self.conjunct(context, *side, conjunction),
            Rule::ExcludedMiddle(formula) => self.excluded_middle(context, formula),
            Rule::Choice(kind, solver, premise) => self.choice(context, *kind, solver, premise),
            _ => {
                let claimed = self.graph.read_formula(&proof.formula, &context.scope, &[])?;
                self.check(context, proof, claimed)?;
                Ok(claimed)
            }
        })
    }

    /// ```text
    /// Γ ⊢ M : A
    /// ─────────   A and B are convertible
    /// Γ ⊢ M : B
    /// ```
    fn convert(&mut self, context: &Context, proof: &Proof, goal: Node) -> Checked {
        let proved = self.infer(context, proof)?;
        require(self.graph.are_convertible(proved, goal)?, "a proof must prove its goal")
    }

    /// ```text
    /// Γ ⊢ M1 : A1   ...   Γ ⊢ Mk : Ak
    /// ───────────────────────────────   no Ai has a quantifier, nor has B,
    ///    Γ ⊢ clearly M1 ... Mk : B      and a certificate derives B from them and the facts of Γ
    /// ```
    fn clearly(&mut self, context: &Context, name: StepName, premises: &[Proof], goal: Node) -> Checked {
        let mut facts: Vec<Node> = context.facts.iter().copied().collect();
        for premise in premises {
            facts.push(self.infer(context, premise)?);
        }
        let has_quantifier = facts.iter().chain([&goal]).any(|&it| self.graph.has_quantifier(it));
        require(!has_quantifier, "a step must have no quantifier")?;
        if !steps::is_proved(self.graph, &context.scope, &facts, goal, |step| self.oracle.certificate(name, step)) {
            self.note(Gap::Step(name));
        }
        Ok(())
    }

    /// It proves nothing, and leaves a gap. Its premises may have gaps of their own.
    fn presumably(&mut self, context: &Context, name: StepName, premises: &[Proof]) -> Checked {
        for premise in premises {
            self.infer(context, premise)?;
        }
        self.note(Gap::Step(name));
        Ok(())
    }

    /// ```text
    /// Γ ⊢ clearly : the matrix of A, at a new challenge u and the answer t u
    /// ──────────────────────────────────────────────────────────────────────
    ///                          Γ ⊢ realiser t : A
    /// ```
    fn realiser(&mut self, context: &Context, name: StepName, program: &Term, u: &[Variable], goal: Node) -> Checked {
        let graph = self.graph;
        let game = graph.game(goal)?;
        let ty = Type::curried(game.challenge.clone(), Type::tuple(game.answer.clone()));
        let program = graph.read(program, &ty, &context.scope)?;
        let challenge: Vec<Node> = game.challenge.iter().map(|ty| graph.unknown(ty)).collect();
        let answer = graph.split(graph.apply(program, &challenge), game.answer.len());
        let named = u.iter().zip(&challenge);
        let scope = named.fold(context.scope.clone(), |scope, (variable, &value)| scope.insert(variable.id, value));
        self.clearly(&Context { scope, ..context.clone() }, name, &[], graph.matrix(goal, &challenge, &answer)?)
    }

    /// ```text
    /// Γ ⊢ M : A    Γ, h : A ⊢ N : B
    /// ─────────────────────────────
    ///  Γ ⊢ have h : A = M in N : B
    /// ```
    fn lemma(&mut self, context: &Context, lemma: &Proof, name: &Hypothesis, body: &Proof, goal: Node) -> Checked {
        let proved = self.infer(context, lemma)?;
        self.check(&self.assume(context, name, proved), body, goal)
    }

    /// ```text
    ///       Γ ⊢ M[t] : B
    /// ────────────────────────
    /// Γ ⊢ let x = t in M[x] : B
    /// ```
    fn define(&mut self, context: &Context, x: &Pattern, ty: &Type, value: &Term, body: &Proof, goal: Node) -> Checked {
        let value = self.graph.read(value, ty, &context.scope)?;
        let scope = self.graph.extend(&context.scope, x, value)?;
        self.check(&Context { scope, ..context.clone() }, body, goal)
    }

    /// ```text
    /// Γ, b ⊢ M : B    Γ, ¬b ⊢ N : B
    /// ─────────────────────────────
    ///  Γ ⊢ if b then M else N : B
    /// ```
    fn decide(&mut self, context: &Context, test: &Term, [yes, no]: &[Proof; 2], goal: Node) -> Checked {
        let test = self.graph.read(test, &Type::bool(), &context.scope)?;
        let knowing = |fact| Context { facts: context.facts.push_back(fact), ..context.clone() };
        self.check(&knowing(test), yes, goal)?;
        self.check(&knowing(self.graph.not(test)), no, goal)
    }

    /// ```text
    ///   Γ, x ⊢ M : A x
    /// ───────────────────
    /// Γ ⊢ λx. M : ∀x. A x
    /// ```
    fn generalise(&mut self, context: &Context, x: &Pattern, body: &Proof, goal: Node) -> Checked {
        let (context, x) = self.introduce(context, x, &self.domain(goal, Op::Forall)?)?;
        self.check(&context, body, self.graph.instance(goal, x))
    }

    /// ```text
    /// Γ ⊢ M : ∀x. A x
    /// ───────────────
    ///  Γ ⊢ M t : A t
    /// ```
    fn specialise(&mut self, context: &Context, general: &Proof, term: &Term) -> OrRefusal<Node> {
        let general = self.infer(context, general)?;
        let value = self.graph.read(term, &self.domain(general, Op::Forall)?, &context.scope)?;
        Ok(self.graph.instance(general, value))
    }

    /// ```text
    ///     Γ ⊢ M : A t
    /// ────────────────────
    /// Γ ⊢ (t, M) : ∃x. A x
    /// ```
    fn exhibit(&mut self, context: &Context, witness: &Term, body: &Proof, goal: Node) -> Checked {
        let witness = self.graph.read(witness, &self.domain(goal, Op::Exists)?, &context.scope)?;
        self.check(context, body, self.graph.instance(goal, witness))
    }

    /// ```text
    /// Γ ⊢ M : ∃x. A x    Γ, x, h : A x ⊢ N : B
    /// ────────────────────────────────────────
    ///       Γ ⊢ let (x, h) = M in N : B
    /// ```
    fn open(
        &mut self,
        context: &Context,
        of: &Proof,
        x: &Pattern,
        h: &Hypothesis,
        body: &Proof,
        goal: Node,
    ) -> Checked {
        let existence = self.infer(context, of)?;
        let (context, x) = self.introduce(context, x, &self.domain(existence, Op::Exists)?)?;
        self.check(&self.assume(&context, h, self.graph.instance(existence, x)), body, goal)
    }

    /// ```text
    ///  Γ, h : A ⊢ M : B
    /// ─────────────────
    /// Γ ⊢ λh. M : A → B
    /// ```
    fn suppose(&mut self, context: &Context, name: &Hypothesis, body: &Proof, goal: Node) -> Checked {
        let [premise, conclusion] = self.graph.sides(goal, Operator::Implies)?;
        self.check(&self.assume(context, name, premise), body, conclusion)
    }

    /// ```text
    /// Γ ⊢ M : A → B    Γ ⊢ N : A
    /// ──────────────────────────
    ///        Γ ⊢ M N : B
    /// ```
    fn modus_ponens(&mut self, context: &Context, implication: &Proof, argument: &Proof) -> OrRefusal<Node> {
        let implication = self.infer(context, implication)?;
        let [premise, conclusion] = self.graph.sides(implication, Operator::Implies)?;
        self.check(context, argument, premise)?;
        Ok(conclusion)
    }

    /// ```text
    /// Γ ⊢ M : A    Γ ⊢ N : B
    /// ──────────────────────
    ///   Γ ⊢ (M, N) : A ∧ B
    /// ```
    fn both(&mut self, context: &Context, [first, second]: &[Proof; 2], goal: Node) -> Checked {
        let [left, right] = self.graph.sides(goal, Operator::And)?;
        self.check(context, first, left)?;
        self.check(context, second, right)
    }

    /// ```text
    /// Γ ⊢ A ∧ B      Γ ⊢ A ∧ B
    /// ─────────      ─────────
    ///   Γ ⊢ A          Γ ⊢ B
    /// ```
    fn conjunct(&mut self, context: &Context, side: Side, conjunction: &Proof) -> OrRefusal<Node> {
        let conjunction = self.infer(context, conjunction)?;
        Ok(side.of(self.graph.sides(conjunction, Operator::And)?))
    }

    /// ```text
    ///     Γ ⊢ M : A              Γ ⊢ M : B
    /// ─────────────────      ─────────────────
    /// Γ ⊢ inl M : A ∨ B      Γ ⊢ inr M : A ∨ B
    /// ```
    fn either(&mut self, context: &Context, side: Side, disjunct: &Proof, goal: Node) -> Checked {
        self.check(context, disjunct, side.of(self.graph.sides(goal, Operator::Or)?))
    }

    /// ```text
    /// Γ ⊢ M : A ∨ B    Γ, h : A ⊢ N : C    Γ, k : B ⊢ N' : C
    /// ──────────────────────────────────────────────────────
    ///      Γ ⊢ case M of inl h => N | inr k => N' : C
    /// ```
    fn cases(&mut self, context: &Context, subject: &Proof, arms: &[(Hypothesis, Proof); 2], goal: Node) -> Checked {
        let disjunction = self.infer(context, subject)?;
        for ((name, arm), side) in arms.iter().zip(self.graph.sides(disjunction, Operator::Or)?) {
            self.check(&self.assume(context, name, side), arm, goal)?;
        }
        Ok(())
    }

    /// ```text
    ///  Γ ⊢ M : false
    /// ────────────────
    /// Γ ⊢ absurd M : A
    /// ```
    fn absurd(&mut self, context: &Context, falsity: &Proof) -> Checked {
        self.check(context, falsity, self.graph.truth(false))
    }

    /// ```text
    ///       Γ ⊢ M : ¬¬A
    /// ───────────────────────
    /// Γ ⊢ contradiction M : A
    /// ```
    fn contradiction(&mut self, context: &Context, refutation: &Proof, goal: Node) -> Checked {
        self.check(context, refutation, self.graph.not(self.graph.not(goal)))
    }

    /// ```text
    /// ─────────────────────────────
    /// Γ ⊢ excludedMiddle A : A ∨ ¬A
    /// ```
    fn excluded_middle(&mut self, context: &Context, formula: &super::Formula) -> OrRefusal<Node> {
        let formula = self.graph.read_formula(formula, &context.scope, &[])?;
        Ok(self.graph.binary(Operator::Or, formula, self.graph.not(formula)))
    }

    /// ```text
    /// Γ ⊢ M : A 0    Γ ⊢ N : ∀n. A n → A (n + 1)
    /// ──────────────────────────────────────────
    ///        Γ ⊢ induction M N : ∀n. A n
    /// ```
    fn induction(&mut self, context: &Context, base: &Proof, step: &Proof, goal: Node) -> Checked {
        let graph = self.graph;
        require(self.domain(goal, Op::Forall)? == Type::nat(), "an induction must be on numbers")?;
        let at = |n: Node| graph.instance(goal, n);
        self.check(context, base, at(graph.number(0)))?;
        let progress = graph.forall(&Type::nat(), |n| graph.implies(at(n), at(graph.plus(n, graph.number(1)))));
        self.check(context, step, progress)
    }

    /// ```text
    /// Γ ⊢ M : ∀x. (∀y. m y < m x → A y) → A x
    /// ───────────────────────────────────────
    ///        Γ ⊢ descent m M : ∀x. A x
    /// ```
    fn descent(&mut self, context: &Context, measure: &Term, step: &Proof, goal: Node) -> Checked {
        let graph = self.graph;
        let ty = self.domain(goal, Op::Forall)?;
        let measure = graph.read(measure, &Type::arrow(ty.clone(), Type::nat()), &context.scope)?;
        let is_smaller = |y, x| graph.less(graph.apply(measure, &[y]), graph.apply(measure, &[x]));
        let below = |x| graph.forall(&ty, |y| graph.implies(is_smaller(y, x), graph.instance(goal, y)));
        self.check(context, step, graph.forall(&ty, |x| graph.implies(below(x), graph.instance(goal, x))))
    }

    /// The type over which a formula with this quantifier ranges.
    pub(super) fn domain(&self, formula: Node, quantifier: fn(Type) -> Op) -> OrRefusal<Type> {
        match &self.graph.form(formula).op {
            op @ (Op::Forall(ty) | Op::Exists(ty)) if *op == quantifier(ty.clone()) => Ok(ty.clone()),
            _ => Err(Refusal::Invalid("a rule must fit its quantifier")),
        }
    }

    /// Γ with a new unknown for each variable of the pattern, and the tuple of those.
    pub(super) fn introduce(&self, context: &Context, pattern: &Pattern, ty: &Type) -> OrRefusal<(Context, Node)> {
        self.graph.afford(ty)?;
        let value = self.unknowns(pattern, ty)?;
        let scope = self.graph.extend(&context.scope, pattern, value)?;
        Ok((Context { scope, ..context.clone() }, value))
    }

    fn unknowns(&self, pattern: &Pattern, ty: &Type) -> OrRefusal<Node> {
        let (Pattern::Pair(x, y), TypeKind::Product(first, second)) = (pattern, ty.kind()) else {
            return Ok(self.graph.unknown(ty));
        };
        deep(|| self.graph.try_make(Op::Pair, &[self.unknowns(x, first)?, self.unknowns(y, second)?]))
    }

    fn assume(&self, context: &Context, name: &Hypothesis, formula: Node) -> Context {
        let mut context = context.clone();
        context.hypotheses.insert_mut(name.variable.id, formula);
        if !self.graph.has_quantifier(formula) {
            context.facts.push_back_mut(formula);
        }
        context
    }
}

/// ```text
/// ────────────────
/// Γ, h : A ⊢ h : A
/// ```
fn hypothesis(context: &Context, name: &Hypothesis) -> OrRefusal<Node> {
    context.hypotheses.get(&name.variable.id).copied().ok_or(Refusal::Invalid("a hypothesis must be in scope"))
}
