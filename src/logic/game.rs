//! What a formula means: for each *challenge* there is an *answer* such that the *matrix* holds.
//!
//! This is the Dialectica interpretation after a negative translation, in Shoenfield's one-step form: the table of
//! docs/proofs.md. A challenge or an answer is a list of values. A *strategy* gives the answer to each challenge, and
//! *wins* one if the matrix then holds. A *counter* gives a challenge to each strategy.
//!
//! The kernel has its own copy of this, on its own terms, so that it need not trust this one.

use super::builder::{Builder, Component, arrow};
use super::formula::{Formula, Shape};
use super::substitution::Substitution;
use crate::core::{Operator, Pattern, Term, TermKind, Type, TypeKind};
use crate::limits::{PROOF_STEPS, TYPE_SIZE};
use crate::stack::deep;
use crate::syntax::tree::Quantifier;

/// The name of the answer to `∨`.
pub const SIDE: &str = "side";

/// The types of a formula's challenge and answer.
#[derive(Default)]
pub struct Game {
    pub challenge: Vec<Component>,
    pub answer: Vec<Component>,
}

impl Game {
    pub fn strategy(&self) -> Vec<Component> {
        arrow(&self.challenge, &self.answer)
    }

    pub fn counter(&self) -> Vec<Component> {
        arrow(&self.strategy(), &self.challenge)
    }

    /// The type of a theorem's program, after its binders.
    pub fn program_type(&self) -> Type {
        Component::curried(&self.challenge, Component::tuple(&self.answer))
    }

    fn forall(bound: Component, mut body: Game) -> Game {
        body.challenge.insert(0, bound);
        body
    }

    fn exists(bound: Component, body: Game) -> Game {
        let answer = [vec![bound], body.strategy()].concat();
        Game { challenge: arrow(&answer, &body.challenge), answer }
    }

    fn implies(premise: Game, conclusion: Game) -> Game {
        Game {
            challenge: [premise.strategy(), conclusion.challenge].concat(),
            answer: [premise.challenge, conclusion.answer].concat(),
        }
    }

    fn and(left: Game, right: Game) -> Game {
        Game { challenge: [left.challenge, right.challenge].concat(), answer: [left.answer, right.answer].concat() }
    }

    fn or(left: Game, right: Game) -> Game {
        let side = TypeKind::Sum(Component::tuple(&left.strategy()), Component::tuple(&right.strategy()));
        Game {
            challenge: [left.counter(), right.counter()].concat(),
            answer: vec![Component::new(SIDE, Type::new(side))],
        }
    }

    /// The work of making it. Each change of quantifier can double the types, and one too large spends the whole budget.
    fn cost(&self) -> usize {
        if self.challenge.iter().chain(&self.answer).any(|component| component.ty.size() > TYPE_SIZE) {
            return PROOF_STEPS;
        }
        1 + (self.challenge.len() + self.answer.len()) / 8
    }
}

impl Builder<'_> {
    pub fn game(&mut self, formula: &Formula) -> Option<Game> {
        let game = match formula.shape() {
            Shape::Atom(_) | Shape::Named(..) => Game::default(),
            Shape::Quantified(quantifier, variable, ty, body) => {
                let bound = Component { name: variable.name.clone(), ty: ty.clone() };
                let body = deep(|| self.game(body))?;
                match quantifier {
                    Quantifier::Forall => Game::forall(bound, body),
                    Quantifier::Exists => Game::exists(bound, body),
                }
            }
            Shape::Connected(connective, left, right) => {
                let left = deep(|| self.game(left))?;
                let right = deep(|| self.game(right))?;
                match connective {
                    Operator::Implies => Game::implies(left, right),
                    Operator::And => Game::and(left, right),
                    _ => Game::or(left, right),
                }
            }
        };
        self.workspace.spend(game.cost())?;
        Some(game)
    }

    pub fn matrix(&mut self, formula: &Formula, challenge: &[Term], answer: &[Term]) -> Option<Term> {
        self.scoped(|builder| builder.matrix_under(formula, challenge, answer, &mut Substitution::default()))
    }

    /// The matrix, at the answer that the strategy gives.
    pub fn wins(&mut self, formula: &Formula, strategy: &[Term], challenge: &[Term]) -> Option<Term> {
        self.wins_under(formula, strategy, challenge, &mut Substitution::default())
    }

    /// The same for a program, which has the whole answer as one tuple.
    pub fn program_wins(&mut self, formula: &Formula, game: &Game, program: &Term, challenge: &[Term]) -> Option<Term> {
        self.scoped(|builder| {
            let answer = builder.split(&game.answer, program.clone().apply(challenge.to_vec()));
            builder.matrix(formula, challenge, &answer)
        })
    }

    /// Here and below, `bound` has the values of the quantified variables around `formula`.
    fn wins_under(
        &mut self,
        formula: &Formula,
        strategy: &[Term],
        challenge: &[Term],
        bound: &mut Substitution,
    ) -> Option<Term> {
        self.scoped(|builder| {
            let game = builder.game(formula)?;
            let answer = builder.play(strategy, challenge, &game.answer);
            builder.matrix_under(formula, challenge, &answer, bound)
        })
    }

    fn matrix_under(
        &mut self,
        formula: &Formula,
        challenge: &[Term],
        answer: &[Term],
        bound: &mut Substitution,
    ) -> Option<Term> {
        deep(|| match formula.shape() {
            Shape::Atom(term) | Shape::Named(term, _) => self.workspace.copy(term, bound),
            Shape::Quantified(Quantifier::Forall, variable, _, body) => {
                let (value, challenge) = challenge.split_first()?;
                bound.bind(&variable.into(), value);
                self.matrix_under(body, challenge, answer, bound)
            }
            Shape::Quantified(Quantifier::Exists, variable, _, body) => {
                let (witness, strategy) = answer.split_first()?;
                bound.bind(&variable.into(), witness);
                let game = self.game(body)?;
                let chosen = self.play(challenge, answer, &game.challenge);
                self.wins_under(body, strategy, &chosen, bound)
            }
            Shape::Connected(Operator::Implies, premise, conclusion) => {
                let game = self.game(premise)?;
                let (strategy, challenge) = challenge.split_at(game.strategy().len());
                let (to_premise, answer) = answer.split_at(game.challenge.len());
                let premise = self.wins_under(premise, strategy, to_premise, bound)?;
                let conclusion = self.scoped(|builder| builder.matrix_under(conclusion, challenge, answer, bound))?;
                Some(Term::connect(Operator::Implies, premise, conclusion))
            }
            Shape::Connected(Operator::And, left, right) => {
                let game = self.game(left)?;
                let (to_left, to_right) = challenge.split_at(game.challenge.len());
                let (of_left, of_right) = answer.split_at(game.answer.len());
                let left = self.scoped(|builder| builder.matrix_under(left, to_left, of_left, bound))?;
                let right = self.scoped(|builder| builder.matrix_under(right, to_right, of_right, bound))?;
                Some(Term::connect(Operator::And, left, right))
            }
            Shape::Connected(_, left, right) => {
                let side = answer.first()?;
                let (left_counter, right_counter) = challenge.split_at(self.game(left)?.counter().len());
                let arms = [self.arm(left, left_counter, bound)?, self.arm(right, right_counter, bound)?];
                Some(Term::new(TermKind::Case(side.clone(), arms)))
            }
        })
    }

    /// An arm of the matrix of `∨`: the strategy that is offered wins the challenge that the counter chooses for it.
    fn arm(&mut self, disjunct: &Formula, counter: &[Term], bound: &mut Substitution) -> Option<(Pattern, Term)> {
        let game = self.game(disjunct)?;
        let (patterns, strategy) = self.parameters(&game.strategy());
        let wins = self.scoped(|builder| {
            let chosen = builder.play(counter, &strategy, &game.challenge);
            builder.wins_under(disjunct, &strategy, &chosen, bound)
        })?;
        Some((Pattern::tuple(patterns), wins))
    }
}
