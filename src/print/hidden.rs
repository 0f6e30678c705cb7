//! Rewrites a term to do without the names that it cannot use: those that are private, shadowed or not imported.

use super::types::names_in;
use crate::core::{DefinitionId, Pattern, Primitive, Program, Term, TermKind, Type, TypeKind, Variable};
use crate::source::Name;
use crate::stack::deep;
use crate::types::{Binding, Context, Purpose, Rank, Scope};

/// So many parts of definitions are written out in a message.
const MOST_PARTS: usize = 2_000;
/// The type checker counts its variables up from 0, and the proof checker down from the top.
const FIRST_ID: usize = usize::MAX / 2;

/// Other ways to say a primitive, in the words of the prelude.
fn paraphrases(primitive: Primitive) -> &'static [&'static str] {
    use Primitive::*;
    match primitive {
        Zero => &["hat [] 0"],
        Fst => &["\\(x, _). x"],
        Snd => &["\\(_, y). y"],
        Rec => &["\\x f n. fold (\\y k. f k y) x [0..<n]"],
        Hat => &["\\s. prepend s zero", "\\u. over u zero"],
        Size => &["fold (\\n _. n + 1) 0", "\\s. sum (map (\\_. 1) s)", "\\u. fold (\\n _. n + 1) 0 (dom u)"],
        Prefix => &["\\f n. map f [0..<n]"],
        Member => {
            &["\\k u. case lookup u k of inl _ => true | inr _ => false", "\\k u. size (u <+> (k, zero)) == size u"]
        }
        Force => &["\\_ y. y"],
        Exists => &["\\P. ¬forall (\\x. ¬P x)"],
        Inl | Inr | Dom | Bar(_) => &[],
    }
}

pub fn can_name(id: DefinitionId, program: &Program, scope: &Scope) -> bool {
    scope.values.get(&program[id].name) == Some(&Binding::Definition(id))
}

/// The scope as it is under binders with these names.
pub fn hiding<'n>(scope: &Scope, names: impl Iterator<Item = &'n Name>) -> Scope {
    let mut inner = scope.clone();
    for name in names.filter(|name| scope.values.get(name).is_some()) {
        inner.values.insert(name.clone(), Rank::Own, Binding::Broken);
    }
    inner
}

/// The term under a `let` for each hidden definition, and with a paraphrase for each hidden primitive that has one.
pub fn written_out(term: &Term, program: &Program, scope: &Scope) -> Term {
    written_out_up_to(term, program, scope, MOST_PARTS)
}

/// What is still hidden after so many parts of definitions is printed as such.
pub fn written_out_up_to(term: &Term, program: &Program, scope: &Scope, most_parts: usize) -> Term {
    let mut rewriter = Rewriter { program, scope, lets: Vec::new(), parts: 0, most_parts, next_id: FIRST_ID };
    let body = rewriter.term(term);
    rewriter.lets.iter().rfold(body, |body, it| Term::let_in(&it.variable, it.value.clone(), body))
}

/// A `let` has one type, so a definition gets one for each type that it is used at.
struct Let {
    definition: DefinitionId,
    types: Vec<Type>,
    variable: Variable,
    value: Term,
}

struct Rewriter<'a> {
    program: &'a Program,
    scope: &'a Scope,
    /// Each may use those before it.
    lets: Vec<Let>,
    parts: usize,
    most_parts: usize,
    next_id: usize,
}

impl Rewriter<'_> {
    fn term(&mut self, term: &Term) -> Term {
        let rewritten = match term.kind() {
            TermKind::Global(id, types) if !can_name(*id, self.program, self.scope) => self.definition(*id, types),
            TermKind::Primitive(primitive, _) if !self.is_built_in(primitive.info().name) => {
                paraphrases(*primitive).iter().find_map(|text| self.paraphrase(text, term.types().first()))
            }
            _ => None,
        };
        rewritten.unwrap_or_else(|| Term::new(term.map_parts(|part| self.term(part))))
    }

    fn definition(&mut self, id: DefinitionId, types: &[Type]) -> Option<Term> {
        if let Some(earlier) = self.lets.iter().find(|known| known.definition == id && known.types == types) {
            return Some(Term::local(&earlier.variable));
        }
        let definition = &self.program[id];
        self.parts += definition.term.subterms().take((self.most_parts + 1).saturating_sub(self.parts)).count();
        if self.parts > self.most_parts || types.iter().any(|ty| ty.size() > self.most_parts) {
            return None;
        }
        let instance = definition.term.map_types(&mut |ty| ty.substitute(&|index| types[index].clone()));
        let value = self.renumbered(&instance, &mut Vec::new());
        let value = deep(|| self.term(&value));
        let variable = self.fresh(&Variable { id: 0, name: definition.name.clone() });
        self.lets.push(Let { definition: id, types: types.to_vec(), variable: variable.clone(), value });
        Some(Term::local(&variable))
    }

    fn is_built_in(&self, name: &str) -> bool {
        match self.scope.values.get(name) {
            Some(Binding::Primitive(_)) => true,
            Some(Binding::Definition(id)) => self.program[*id].in_prelude,
            Some(Binding::Broken) | None => false,
        }
    }

    /// The text as a term, if its words have their usual meanings and it can have the type.
    fn paraphrase(&mut self, text: &str, ty: Option<&Type>) -> Option<Term> {
        // Only its binders have names of one letter.
        let is_usual = |name: &str| self.is_built_in(name) || name.len() == 1;
        if !names_in(text).iter().all(|name| is_usual(name)) {
            return None;
        }
        let general = Context::new(text, self.program, self.scope).whole_text(Purpose::ShowType)?;
        let mut types = vec![Type::tuple([]); general.scheme.variables.len()];
        if ty.is_some_and(|ty| !is_instance(ty, &general.scheme.ty, &mut types)) {
            return None;
        }
        let instance = general.term.map_types(&mut |ty| ty.substitute(&|index| types[index].clone()));
        Some(self.renumbered(&instance, &mut Vec::new()))
    }

    fn fresh(&mut self, like: &Variable) -> Variable {
        self.next_id += 1;
        Variable { id: self.next_id, name: like.name.clone() }
    }

    /// A copy with binders of its own. `around` has the old id and the new variable of each that encloses it.
    fn renumbered(&mut self, term: &Term, around: &mut Vec<(usize, Variable)>) -> Term {
        if let TermKind::Local(variable) = term.kind() {
            let new = around.iter().rfind(|(old, _)| *old == variable.id);
            return Term::local(new.map_or(variable, |(_, new)| new));
        }
        let mut binders = term.scoped_parts().into_iter().map(|(binder, _)| binder);
        let mut renamed = Vec::new();
        let mut kind = term.map_parts(|part| {
            let outer = around.len();
            renamed.extend(binders.next().flatten().map(|binder| self.renamed(binder, around)));
            let part = self.renumbered(part, around);
            around.truncate(outer);
            part
        });
        match &mut kind {
            TermKind::Lambda(pattern, _) | TermKind::Let(pattern, ..) => pattern.clone_from(&renamed[0]),
            TermKind::Case(_, arms) => {
                for ((pattern, _), new) in arms.iter_mut().zip(renamed) {
                    *pattern = new;
                }
            }
            _ => {}
        }
        Term::new(kind)
    }

    fn renamed(&mut self, pattern: &Pattern, around: &mut Vec<(usize, Variable)>) -> Pattern {
        match pattern {
            Pattern::Wildcard => Pattern::Wildcard,
            Pattern::Variable(old) => {
                let new = self.fresh(old);
                around.push((old.id, new.clone()));
                Pattern::Variable(new)
            }
            Pattern::Pair(first, second) => {
                Pattern::tuple([first, second].map(|part| deep(|| self.renamed(part, around))))
            }
        }
    }
}

/// Whether `ty` has the shape of `general`. It notes in `types` what each variable then stands for.
fn is_instance(ty: &Type, general: &Type, types: &mut [Type]) -> bool {
    if let TypeKind::Variable(index) = general.kind() {
        types[*index] = ty.clone();
        return true;
    }
    std::mem::discriminant(ty.kind()) == std::mem::discriminant(general.kind())
        && ty.kind().parts().zip(general.kind().parts()).all(|(part, general)| is_instance(part, general, types))
}
