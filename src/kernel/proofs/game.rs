//! The Dialectica interpretation of docs/proofs.md. It gives the claim of a `realiser`, and the type of a solver.
//!
//! A formula is true just if for each challenge there is an answer that makes its matrix true.

use crate::core::{Operator, Type, TypeKind};
use crate::kernel::terms::{Graph, Node, Op};
use crate::kernel::{OrRefusal, Refusal};
use crate::stack::deep;

#[derive(Default)]
pub struct Game {
    pub challenge: Vec<Type>,
    pub answer: Vec<Type>,
}

impl Game {
    pub fn strategy(&self) -> Vec<Type> {
        arrow(&self.challenge, &self.answer)
    }

    fn counter(&self) -> Vec<Type> {
        arrow(&self.strategy(), &self.challenge)
    }
}

/// `S ⇒ T`: T if S is empty, nothing if T is, and otherwise one curried function to the tuple of T.
fn arrow(from: &[Type], to: &[Type]) -> Vec<Type> {
    if from.is_empty() || to.is_empty() {
        return to.to_vec();
    }
    vec![Type::curried(from.to_vec(), Type::tuple(to.to_vec()))]
}

impl Graph<'_> {
    pub(super) fn game(&self, formula: Node) -> OrRefusal<Game> {
        if !self.has_quantifier(formula) {
            return Ok(Game::default());
        }
        let form = self.form(formula);
        let parts: Vec<Game> = form.parts.iter().map(|&part| deep(|| self.game(part))).collect::<OrRefusal<_>>()?;
        let (challenge, answer) = match (&form.op, &parts[..]) {
            (Op::Forall(ty), [b]) => ([vec![ty.clone()], b.challenge.clone()].concat(), b.answer.clone()),
            (Op::Exists(ty), [b]) => {
                let answer = [vec![ty.clone()], b.strategy()].concat();
                (arrow(&answer, &b.challenge), answer)
            }
            (Op::Binary(Operator::Implies), [b, c]) => {
                ([b.strategy(), c.challenge.clone()].concat(), [&b.challenge[..], &c.answer].concat())
            }
            (Op::Binary(Operator::And), [b, c]) => {
                ([&b.challenge[..], &c.challenge].concat(), [&b.answer[..], &c.answer].concat())
            }
            (Op::Binary(Operator::Or), [b, c]) => {
                let side = TypeKind::Sum(Type::tuple(b.strategy()), Type::tuple(c.strategy()));
                ([b.counter(), c.counter()].concat(), vec![Type::new(side)])
            }
            _ => return Err(Refusal::Invalid("a quantifier must stand under connectives")),
        };
        self.spend(challenge.len() + answer.len())?;
        challenge.iter().chain(&answer).try_for_each(|ty| self.afford(ty))?;
        Ok(Game { challenge, answer })
    }

    pub(super) fn matrix(&self, formula: Node, challenge: &[Node], answer: &[Node]) -> OrRefusal<Node> {
        self.spend(1)?;
        let form = self.form(formula);
        deep(|| match (&form.op, &form.parts[..]) {
            _ if !self.has_quantifier(formula) => Ok(formula),
            (Op::Forall(_), _) => self.matrix(self.instance(formula, challenge[0]), &challenge[1..], answer),
            (Op::Exists(_), &[body]) => {
                let chosen = self.play(challenge, answer, self.game(body)?.challenge.len());
                self.wins(self.instance(formula, answer[0]), &answer[1..], &chosen)
            }
            (Op::Binary(Operator::Implies), &[b, c]) => {
                let game = self.game(b)?;
                let (strategy, challenge) = challenge.split_at(game.strategy().len());
                let (chosen, answer) = answer.split_at(game.challenge.len());
                Ok(self.implies(self.wins(b, strategy, chosen)?, self.matrix(c, challenge, answer)?))
            }
            (Op::Binary(Operator::And), &[b, c]) => {
                let game = self.game(b)?;
                let challenges = challenge.split_at(game.challenge.len());
                let answers = answer.split_at(game.answer.len());
                Ok(self.and(&[self.matrix(b, challenges.0, answers.0)?, self.matrix(c, challenges.1, answers.1)?]))
            }
            (_, sides) => {
                let counters = challenge.split_at(self.game(sides[0])?.counter().len());
                let on_left = self.wins_offer(sides[0], self.make(Op::Left, answer), counters.0)?;
                let on_right = self.wins_offer(sides[1], self.make(Op::Right, answer), counters.1)?;
                Ok(self.choose(self.make(Op::IsLeft, answer), on_left, on_right))
            }
        })
    }

    fn wins(&self, formula: Node, strategy: &[Node], challenge: &[Node]) -> OrRefusal<Node> {
        let answer = self.play(strategy, challenge, self.game(formula)?.answer.len());
        self.matrix(formula, challenge, &answer)
    }

    /// The strategy that is offered, as a tuple, wins the challenge that the counter chooses for it.
    fn wins_offer(&self, formula: Node, offer: Node, counter: &[Node]) -> OrRefusal<Node> {
        let game = self.game(formula)?;
        let strategy = self.split(offer, game.strategy().len());
        self.wins(formula, &strategy, &self.play(counter, &strategy, game.challenge.len()))
    }

    /// Applies a value of `S ⇒ T` to one of S. `count` is the length of T.
    fn play(&self, function: &[Node], arguments: &[Node], count: usize) -> Vec<Node> {
        if arguments.is_empty() || count == 0 {
            return function.to_vec();
        }
        self.split(self.apply(function[0], arguments), count)
    }

    pub(super) fn split(&self, mut tuple: Node, count: usize) -> Vec<Node> {
        let mut parts = Vec::new();
        while parts.len() + 1 < count {
            parts.push(self.make(Op::Fst, &[tuple]));
            tuple = self.make(Op::Snd, &[tuple]);
        }
        if count > 0 {
            parts.push(tuple);
        }
        parts
    }
}
