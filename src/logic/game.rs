//! What a formula means: for each *challenge* there is an *answer* such that the *matrix* holds.
//!
//! This is the Dialectica interpretation after a negative translation, in Shoenfield's one-step form. A challenge or an
//! answer is a list of values. A *strategy* gives the answer to each challenge, and *wins* one if the matrix then holds.

use super::builder::{Builder, Component, arrow};
use super::formula::{Formula, Shape};
use super::substitution::Substitution;
use crate::core::{Operator, Pattern, Term, TermKind, Type, TypeKind};
use crate::limits::{PROOF_STEPS, TYPE_SIZE};
use crate::stack::deep;
use crate::syntax::tree::Quantifier;

/// The name of the answer to `∨`.
pub const SIDE: &str = "side";

#[derive(Default)]
pub struct Game {
    pub challenge: Vec<Component>,
    pub answer: Vec<Component>,
}

impl Game {
    pub fn strategy(&self) -> Vec<Component> {
        arrow(&self.challenge, &self.answer)
    }

    /// What the opponent brings against a strategy: a way to choose the challenge.
    pub fn counter(&self) -> Vec<Component> {
        arrow(&self.strategy(), &self.challenge)
    }

    /// The type of a theorem's program, after its binders.
    pub fn program_type(&self) -> Type {
        Type::curried(self.challenge.iter().map(|component| component.ty.clone()), Component::tuple(&self.answer))
    }
}

impl Builder<'_> {
    pub fn game(&mut self, formula: &Formula) -> Option<Game> {
        let game = deep(|| {
            Some(match formula.shape() {
                Shape::Atom(_) | Shape::Named(..) => Game::default(),
                Shape::Quantified(quantifier, variable, ty, body) => {
                    let mut body = self.game(body)?;
                    let bound = Component { name: variable.name.clone(), ty: ty.clone() };
                    if *quantifier == Quantifier::Forall {
                        body.challenge.insert(0, bound);
                        return Some(body);
                    }
                    let answer = [vec![bound], body.strategy()].concat();
                    Game { challenge: arrow(&answer, &body.challenge), answer }
                }
                Shape::Connected(connective, left, right) => {
                    let left = self.game(left)?;
                    let right = self.game(right)?;
                    let (challenge, answer) = match connective {
                        Operator::Implies => ([left.strategy(), right.challenge], [left.challenge, right.answer]),
                        Operator::And => ([left.challenge, right.challenge], [left.answer, right.answer]),
                        _ => {
                            let ty = Type::new(TypeKind::Sum(
                                Component::tuple(&left.strategy()),
                                Component::tuple(&right.strategy()),
                            ));
                            (
                                [left.counter(), right.counter()],
                                [vec![Component { name: "side".into(), ty }], Vec::new()],
                            )
                        }
                    };
                    Game { challenge: challenge.concat(), answer: answer.concat() }
                }
            })
        })?;
        // Each change of quantifier can double the types.
        let components = game.challenge.len() + game.answer.len();
        let mut all = game.challenge.iter().chain(&game.answer);
        self.workspace.spend(if all.any(|component| component.ty.size() > TYPE_SIZE) {
            PROOF_STEPS
        } else {
            1 + components / 8
        })?;
        Some(game)
    }

    pub fn matrix(&mut self, formula: &Formula, challenge: &[Term], answer: &[Term]) -> Option<Term> {
        self.scoped(|builder| builder.matrix_under(formula, challenge, answer, &mut Substitution::default()))
    }

    pub fn wins(&mut self, formula: &Formula, strategy: &[Term], challenge: &[Term]) -> Option<Term> {
        self.wins_under(formula, strategy, challenge, &mut Substitution::default())
    }

    /// `bound` has the values of the quantified variables around `formula`.
    fn wins_under(
        &mut self,
        formula: &Formula,
        strategy: &[Term],
        challenge: &[Term],
        bound: &mut Substitution,
    ) -> Option<Term> {
        self.scoped(|builder| {
            let answer = builder.game(formula)?.answer;
            let answer = builder.play(strategy, challenge, &answer);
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
                bound.bind(&variable.into(), &challenge[0]);
                self.matrix_under(body, &challenge[1..], answer, bound)
            }
            Shape::Quantified(Quantifier::Exists, variable, _, body) => {
                bound.bind(&variable.into(), &answer[0]);
                let chosen = self.game(body)?.challenge;
                let chosen = self.play(challenge, answer, &chosen);
                self.wins_under(body, &answer[1..], &chosen, bound)
            }
            Shape::Connected(Operator::Or, left, right) => {
                let split = self.game(left)?.counter().len();
                let mut arm = |side: &Formula, counter: &[Term]| {
                    let game = self.game(side)?;
                    let (patterns, strategy) = self.parameters(&game.strategy());
                    let wins = self.scoped(|builder| {
                        let chosen = builder.play(counter, &strategy, &game.challenge);
                        builder.wins_under(side, &strategy, &chosen, bound)
                    })?;
                    Some((Pattern::tuple(patterns), wins))
                };
                let arms = [arm(left, &challenge[..split])?, arm(right, &challenge[split..])?];
                Some(Term::new(TermKind::Case(answer[0].clone(), arms)))
            }
            Shape::Connected(connective, left, right) => {
                let game = self.game(left)?;
                let is_implication = *connective == Operator::Implies;
                let (taken, given) =
                    if is_implication { (game.strategy(), game.challenge) } else { (game.challenge, game.answer) };
                let (taken, challenge) = challenge.split_at(taken.len());
                let (given, answer) = answer.split_at(given.len());
                let first = match is_implication {
                    true => self.wins_under(left, taken, given, bound)?,
                    false => self.scoped(|builder| builder.matrix_under(left, taken, given, bound))?,
                };
                Some(Term::connect(
                    *connective,
                    first,
                    self.scoped(|builder| builder.matrix_under(right, challenge, answer, bound))?,
                ))
            }
        })
    }
}
