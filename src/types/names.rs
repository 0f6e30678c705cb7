//! Looks names up, and suggests what an unknown one may have meant.

use super::annotation::BUILT_IN;
use super::classes::Cause;
use super::expression::{misplaced_quantifier, placeholder, rejected};
use super::mismatch::Origin;
use super::store::Ty;
use super::{Binding, Checker, Referent, primitive_scheme};
use crate::core::{Scheme, Term, TermKind};
use crate::source::{Diagnostic, Hint, Name, Span, crop, respelling};
use crate::syntax::lookalikes;
use crate::syntax::tree::Identifier;

const RECURSION: &str = "There is no general recursion: that is why every term terminates.\n\
    Recurse on a number with `rec base step n`, whose step gets `k` and the value at `k`:\n  \
    def sumUpTo n = rec 0 (\\k previous. previous + (k + 1)) n\n\
    For a sequence there is `fold`, and for a tree of sequences `BR`.";

/// What other languages call things, and what to write here.
const FOREIGN_VALUES: [(&[&str], &str); 19] = [
    (&["fun", "fn", "lambda"], "A function is written `\\x. body` or `λx. body`."),
    (&["match"], "Write `case e of inl x => ... | inr y => ...` for a sum, and use `rec` for a number."),
    (&["True", "TRUE"], "Write `true`, in lower case."),
    (&["False", "FALSE"], "Write `false`, in lower case."),
    (&["length", "len"], "The length of a sequence is `size s`."),
    (&["mod", "rem"], "The remainder is `n % d`."),
    (&["div", "quot"], "The quotient is `n / d`."),
    (&["and"], "Write `a && b`."),
    (&["or"], "Write `a || b`."),
    (&["Left"], "Write `inl`."),
    (&["Right"], "Write `inr`."),
    (&["S", "suc", "Succ"], "The successor is `succ`."),
    (&["head", "nth"], "The element of `s` at position `n` is `hat s n`."),
    (&["nil", "null", "Nil"], "The empty sequence is `[]`."),
    (&["foldl", "foldr", "reduce"], "`fold f x s` folds a sequence from the left."),
    (&["return", "print"], "A term is its own result, and a term on its own line is printed."),
    (&["fix", "letrec", "while"], RECURSION),
    (&["undefined", "sorry"], "For a part that you have yet to write, use the hole `?`."),
    (&["help", "quit", "exit"], "Commands begin with a colon: `:help`, `:quit`."),
];

const FOREIGN_TYPES: [(&[&str], &str); 6] = [
    (&["Int", "Integer", "int", "Natural", "Number", "ℤ"], "The only numbers are the naturals, of type `Nat`."),
    (&["Boolean", "boolean"], "The type of truth values is `Bool`."),
    (&["List", "list", "Array", "Vec"], "The type of finite sequences is `Seq X` or `X*`."),
    (&["Map", "Dict"], "The type of finite partial functions is `Partial D X`, or `Dagger X` on numbers."),
    (&["Either"], "A sum is written `X + Y`."),
    (&["Maybe", "Option"], "An optional value has type `X + Unit`."),
];

/// The same for proofs.
const FOREIGN_PROOFS: [(&[&str], &str); 5] = [
    (
        &[
            "refl",
            "rfl",
            "reflexivity",
            "trivial",
            "auto",
            "simp",
            "omega",
            "lia",
            "linarith",
            "ring",
            "decide",
            "obviously",
        ],
        "A fact with no quantifier is proved by `clearly`.",
    ),
    (
        &["sorry", "admit", "undefined"],
        "Write `?` for a part that is yet to be proved, or `presumably` to have it tested.",
    ),
    (&["exfalso", "efq"], "`absurd PROOF` proves anything from `false`."),
    (&["intro", "intros", "assume"], "To prove `∀x. A` or `A → B`, write `λx. PROOF`."),
    (&["lem", "em"], "`excludedMiddle (A)` proves `A ∨ ¬A`."),
];

fn foreign(table: &[(&[&str], &str)], name: &str) -> Option<Hint> {
    table.iter().find(|(names, _)| names.contains(&name)).map(|&(_, hint)| hint.into())
}

fn lookalike(name: &str, known: &[&str]) -> Option<Hint> {
    let plain = lookalikes::plain_form(name);
    let alike =
        known.iter().filter(|known| (!known.is_ascii() || **known == plain) && lookalikes::plain_form(known) == plain);
    lookalikes::difference(name, alike.min()?).map(Hint::Advice)
}

impl Checker<'_> {
    pub(super) fn check_name(&mut self, name: &Name, span: Span, expected: Ty, origin: &Origin) -> Term {
        if let Some(index) = self.locals.iter().rposition(|local| local.variable.name == *name) {
            let local = self.locals[index].clone();
            self.notice_local(span, &local);
            if local.statement.is_some() {
                self.report(
                    Diagnostic::new(format!("`{name}` is a proof, and a term is needed here"), span, "a hypothesis")
                        .hint(
                            "A proof of `∀x. A` takes a term for x before any proof.\n\
                             The witness of an `∃` gets a name by `let (x, hx) = h in ...`.",
                        ),
                );
                return rejected();
            }
            let ty = self.type_of_use(index, span);
            if !local.is_blamed {
                self.locals[index].is_blamed = !self.expect(span, ty, expected, origin);
            }
            return Term::new(TermKind::Local(local.variable));
        }
        self.notice(span, expected, || Referent::Value(name.clone()));
        let is_being_defined = self.defining.as_ref() == Some(name);
        let binding = if is_being_defined { None } else { self.context.scope.values.get(name) };
        let (kind, ty) = match binding.copied() {
            Some(Binding::Definition(id)) if self.context.program[id].has_quantifier => {
                self.report(misplaced_quantifier(span, format!("`{name}` has a quantifier")));
                return rejected();
            }
            Some(Binding::Definition(id)) => {
                let (ty, arguments) = self.instantiate(&self.context.program[id].scheme, false, name, span);
                (TermKind::Global(id, arguments.into_iter().map(placeholder).collect()), ty)
            }
            Some(Binding::Primitive(primitive)) => {
                let (ty, _) = self.instantiate(&primitive_scheme(primitive), primitive.is_overloaded(), name, span);
                self.blame_outcome(primitive, ty);
                (TermKind::Primitive(primitive, placeholder(ty)), ty)
            }
            Some(Binding::Broken) => return rejected(),
            None => {
                self.report_unknown(name, |checker| checker.unknown_value(name, span));
                return rejected();
            }
        };
        self.expect(span, ty, expected, origin);
        Term::new(kind)
    }

    pub(super) fn instantiate(&mut self, scheme: &Scheme, overloaded: bool, name: &Name, span: Span) -> (Ty, Vec<Ty>) {
        let arguments: Vec<Ty> = scheme.variables.iter().map(|_| self.store.fresh()).collect();
        for (variable, &argument) in scheme.variables.iter().zip(&arguments) {
            for class in variable.classes.iter() {
                self.oblige(argument, class, span, Cause::UseOf(name.clone()));
            }
        }
        (self.store.import(&scheme.ty, &|index| arguments[index], overloaded), arguments)
    }

    /// Reports a name once in an item, and not at all if a failed import may have been meant to bring it.
    fn report_unknown(&mut self, name: &Name, error: impl FnOnce(&Self) -> Diagnostic) {
        let is_excused = self.context.scope.is_incomplete && self.defining.as_ref() != Some(name);
        if is_excused || self.gave_up || self.unknown_names.contains(name) {
            self.faults += 1;
        } else {
            self.unknown_names.push(name.clone());
            self.report(error(self));
        }
    }

    /// For a name that stands where a proof should, and may be a slip for one of the `words` of proofs.
    pub fn report_unknown_proof(&mut self, name: &Name, span: Span, words: &[&str]) {
        const INDUCTION: &str = "A proof by recursion is written `induction BASE (λn h. STEP)`.";
        let is_recursive = self.defining.as_ref() == Some(name);
        let hint = foreign(&FOREIGN_PROOFS, name)
            .or_else(|| respelling(name, span, words.iter().copied()))
            .or_else(|| is_recursive.then(|| INDUCTION.into()));
        self.report_unknown(name, |checker| match hint {
            Some(hint) => checker.unknown_value(name, span).without_hints().hint(hint),
            None => checker.unknown_value(name, span),
        });
    }

    fn unknown_value(&self, name: &Name, span: Span) -> Diagnostic {
        if self.defining.as_ref() == Some(name) || self.enclosing_lets.contains(name) {
            let is_redefinition = self.context.scope.values.get(name).is_some();
            return Diagnostic::new(
                format!("`{name}` is used in its own definition"),
                span,
                "a definition cannot refer to itself",
            )
            .hint(RECURSION)
            .maybe_hint(
                is_redefinition.then(|| format!("To build on the earlier `{name}`, give this one another name.")),
            );
        }
        let locals = self.locals.iter().map(|local| &*local.variable.name);
        let known: Vec<&str> = locals.chain(self.context.scope.values.names()).collect();
        // `let rec f n = ...` defines a function called `rec`.
        let follows_let_rec = self.locals.iter().any(|local| &*local.variable.name == "rec");
        let hint = lookalike(name, &known)
            .or_else(|| follows_let_rec.then(|| RECURSION.into()))
            .or_else(|| (self.context.whereabouts)(name))
            .or_else(|| foreign(&FOREIGN_VALUES, name))
            .or_else(|| respelling(name, span, known.iter().copied()))
            .or_else(|| {
                let is_type =
                    self.context.scope.aliases.get(name).is_some() || BUILT_IN.iter().any(|(ty, _)| **ty == **name);
                is_type.then(|| format!("`{name}` is a type, and a term is needed here.").into())
            })
            .or_else(|| {
                let advice =
                    || format!("If it stands for any value, bind it first: `forall {}. ...`", crop(name, 60)).into();
                self.context.is_formula.then(advice)
            });
        Diagnostic::new(format!("`{}` is not defined", crop(name, 60)), span, "unknown name").maybe_hint(hint)
    }

    pub(super) fn unknown_type(&mut self, Identifier { name, span }: &Identifier) -> Ty {
        self.report_unknown(name, |checker| {
            let known: Vec<&str> =
                BUILT_IN.iter().map(|(name, _)| *name).chain(checker.context.scope.aliases.names()).collect();
            let hint = lookalike(name, &known)
                .or_else(|| (checker.context.whereabouts)(name))
                .or_else(|| foreign(&FOREIGN_TYPES, name))
                .or_else(|| respelling(name, *span, known.iter().copied()))
                .unwrap_or_else(|| "A type variable is one capital letter, such as `X`.".into());
            Diagnostic::new(format!("there is no type `{}`", crop(name, 60)), *span, "unknown type").hint(hint)
        });
        self.store.fresh()
    }
}
