//! The numbers in a claim, and the values of its closed parts. A fault often lies at or beside one.

use super::choices::Choice;
use super::generate::choices_of;
use crate::core::{Operator, Pattern, Term, TermKind, Type, TypeKind};
use crate::evaluation::{Arithmetic, Stop};
use crate::logic::Claim;
use crate::machine::{Machine, Run, Style};
use crate::print::add_variables;
use crate::stack::deep;
use crate::types::{Context, Purpose, Scope};
use dashu_int::UBig;
use dashu_int::ops::BitTest;
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;

/// So many closed parts are evaluated, each of at most this size, in so much memory.
const MOST_PARTS: usize = 100;
const LARGEST_PART: usize = 1_000;
const MEMORY: u64 = 16 << 20;
/// A longer value would make a counterexample that nobody can read, and tests that are slow.
const LONGEST_TEXT: usize = 5_000;
const MOST_BITS: usize = 16_384;

#[derive(Default)]
pub struct Constants {
    /// Those past 2, ascending.
    pub numbers: Vec<UBig>,
    /// The values of other types.
    pub values: Vec<(Type, Choice)>,
}

/// Those of the claim and of the definitions that it uses. A closed part may take `budget` steps, and all ten times that.
pub fn constants(claim: &Claim, machine: &mut Machine, run: &mut Run, budget: u64) -> Result<Constants, Stop> {
    let program = run.program;
    let mut survey = Survey { claim, program, levels: FxHashMap::default(), lets: Vec::new(), found: Vec::new() };
    let mut numbers = BTreeSet::new();
    survey.visit(&claim.verdict, None, 1);
    let mut surveyed = rustc_hash::FxHashSet::default();
    for part in super::subterms_used(&claim.verdict, program) {
        match part.kind() {
            TermKind::Number(number) => _ = numbers.insert(number.clone()),
            TermKind::Global(id, _) if !program[*id].in_prelude && surveyed.insert(*id) => {
                survey.levels.clear();
                survey.visit(&program[*id].term, None, 1);
            }
            _ => {}
        }
    }
    let mut values = Vec::new();
    let mut steps_left = budget.saturating_mul(10);
    for (term, ty) in survey.found {
        let allowed = budget.min(steps_left).min(i64::MAX as u64);
        let mut steps = allowed as i64;
        let value = if ty.is_first_order() { value_of(&term, &ty, machine, run, &mut steps)? } else { Some(term) };
        steps_left -= allowed - steps.max(0) as u64;
        let Some(value) = value else { continue };
        for part in value.subterms() {
            if let TermKind::Number(number) = part.kind() {
                numbers.insert(number.clone());
            }
        }
        if let TermKind::Sequence(elements) = value.kind() {
            numbers.insert(elements.len().into());
        }
        if !matches!(ty.kind(), TypeKind::Nat) {
            values.push((ty.clone(), choices_of(&value, &ty)));
        }
    }
    numbers.retain(|number| *number > 2_u8.into() && number.bit_len() <= MOST_BITS);
    Ok(Constants { numbers: numbers.into_iter().collect(), values })
}

/// The first-order value of a closed term, as a literal.
fn value_of(
    term: &Term,
    ty: &Type,
    machine: &mut Machine,
    run: &mut Run,
    steps: &mut i64,
) -> Result<Option<Term>, Stop> {
    let run = &mut Run { program: run.program, supervisor: &mut *run.supervisor, memory: run.memory.min(MEMORY) };
    let shown = machine.on_the_side(steps, |machine| {
        let value = machine.evaluate(run, term)?;
        machine.show(run, value, ty, Style { unicode: false, width: LONGEST_TEXT, samples: 0 })
    });
    machine.release();
    let Some(shown) = shown?.filter(|shown| !shown.is_shortened) else { return Ok(None) };
    let literal = Context::new(&shown.text, run.program, &Scope::of_primitives()).whole_text(Purpose::Run);
    Ok(literal.map(|checked| checked.term))
}

/// Looks for the closed parts whose types can be told from what is around them.
struct Survey<'a> {
    claim: &'a Claim,
    program: &'a crate::core::Program,
    /// How deep each variable is bound, by its id. One that is not here is the claim's own.
    levels: FxHashMap<usize, usize>,
    /// The closed `let`s that enclose this place. Their variables count as closed.
    lets: Vec<(Pattern, Term)>,
    found: Vec<(Term, Type)>,
}

const CLOSED: usize = usize::MAX;

impl Survey<'_> {
    /// Gives the level of the outermost variable that the term uses and does not bind.
    fn visit(&mut self, term: &Term, ty: Option<Type>, level: usize) -> usize {
        let mut outermost = match term.kind() {
            TermKind::Local(variable) => self.levels.get(&variable.id).copied().unwrap_or(0),
            _ => CLOSED,
        };
        let mut types = self.types_of_parts(term).into_iter();
        let lets = self.lets.len();
        for (binder, part) in term.scoped_parts() {
            let mut bound_at = level;
            if let (TermKind::Let(pattern, value, _), Some(_), CLOSED) = (term.kind(), binder, outermost) {
                self.lets.push((pattern.clone(), value.clone()));
                bound_at = CLOSED;
            }
            self.levels.extend(binder.into_iter().flat_map(Pattern::variables).map(|it| (it.id, bound_at)));
            let used = deep(|| self.visit(part, types.next().flatten(), level + 1));
            outermost = outermost.min(if used < level { used } else { CLOSED });
        }
        self.lets.truncate(lets);
        if outermost == CLOSED && self.found.len() < MOST_PARTS {
            self.note(term, ty.or_else(|| self.type_of(term)));
        }
        outermost
    }

    fn note(&mut self, term: &Term, ty: Option<Type>) {
        let is_wanted = |ty: &Type| match ty.kind() {
            TypeKind::Nat => !matches!(term.kind(), TermKind::Number(_)),
            TypeKind::Bool | TypeKind::Unit => false,
            _ => self.claim.variables.iter().any(|(_, whole)| is_part_of(ty, whole)),
        };
        let Some(ty) = ty.filter(is_wanted).filter(|_| self.lets.len() < LARGEST_PART) else { return };
        let whole = self
            .lets
            .iter()
            .rfold(term.clone(), |body, (pattern, value)| Term::let_in(pattern.clone(), value.clone(), body));
        let mut variables = BTreeSet::new();
        whole.subterms().take(LARGEST_PART).flat_map(Term::types).for_each(|ty| add_variables(ty, &mut variables));
        if variables.is_empty() && whole.subterms().nth(LARGEST_PART).is_none() {
            self.found.push((whole, ty));
        }
    }

    /// Where its form or its head tells it.
    fn type_of(&self, term: &Term) -> Option<Type> {
        const LONGEST_SPINE: usize = 12;
        let mut head = term;
        let mut arguments = 0;
        while let TermKind::Apply(function, _) = head.kind()
            && arguments < LONGEST_SPINE
        {
            head = function;
            arguments += 1;
        }
        let ty = match head.kind() {
            TermKind::Binary(operator, ..) => Arithmetic::of(*operator).map(|_| Type::nat())?,
            TermKind::Range(..) => Type::new(TypeKind::Seq(Type::nat())),
            TermKind::Primitive(..) | TermKind::Partial(..) => head.types().first()?.clone(),
            TermKind::Global(id, types) => self.program[*id].scheme.ty.substitute(&|index| types[index].clone()),
            _ => return None,
        };
        (0..arguments)
            .try_fold(ty, |ty, _| if let TypeKind::Arrow(_, result) = ty.kind() { Some(result.clone()) } else { None })
    }

    fn types_of_parts(&self, term: &Term) -> Vec<Option<Type>> {
        match term.kind() {
            TermKind::Binary(Operator::Equal | Operator::NotEqual, ty, ..) => vec![Some(ty.clone()); 2],
            TermKind::Binary(operator, ..) if operator.is_comparison() || Arithmetic::of(*operator).is_some() => {
                vec![Some(Type::nat()); 2]
            }
            TermKind::Apply(function, _) => match self.type_of(function).as_ref().map(Type::kind) {
                Some(TypeKind::Arrow(parameter, _)) => vec![None, Some(parameter.clone())],
                _ => Vec::new(),
            },
            _ => Vec::new(),
        }
    }
}

fn is_part_of(ty: &Type, whole: &Type) -> bool {
    ty == whole || deep(|| whole.kind().parts().any(|part| is_part_of(ty, part)))
}
