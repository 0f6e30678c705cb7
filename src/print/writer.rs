//! Writes a term on one line, with no more brackets than it needs.

use super::lines::Break;
use super::names::Names;
use super::{Extras, Printed, Printer, can_name};
use crate::core::{Associates, DefinitionId, End, Operator, Pattern, Primitive, Term, TermKind, TypePrinter};
use crate::evaluation::{Progress, Stop, Supervisor, decimal};
use crate::stack::deep;
use crate::syntax::operator::Fixity;
use crate::syntax::tree::Quantifier;
use crate::types::Binding;
use rustc_hash::FxHashSet;

/// Above the levels of the operators.
const APPLICATION: u8 = 11;
const ATOM: u8 = 12;
const BYTES_PER_CHECK: usize = 1 << 14;

/// What may stand somewhere without brackets.
#[derive(Clone, Copy)]
struct Place {
    level: u8,
    /// Whether a term may reach as far right as it can.
    is_open: bool,
}

const ANYTHING: Place = Place { level: 0, is_open: true };

type Written = Result<(), Stop>;

struct Writer<'a> {
    printer: &'a Printer<'a>,
    supervisor: &'a mut dyn Supervisor,
    names: Names,
    marked: FxHashSet<usize>,
    extras: &'a Extras<'a>,
    printed: Printed,
    next_check: usize,
    /// Where each term that encloses this place begins.
    starts: Vec<usize>,
    /// The next term goes on with the form around it.
    is_continuing: bool,
    can_write_not: bool,
}

pub fn write(
    printer: &Printer,
    term: &Term,
    extras: &Extras,
    supervisor: &mut dyn Supervisor,
) -> Result<Printed, Stop> {
    let names = Names::of(term, printer.program);
    let marked = extras.marked.iter().map(Term::address).collect();
    let printed = Printed::default();
    let binds_not = |part: &Term| {
        let binders = part.scoped_parts().into_iter().filter_map(|(binder, _)| binder);
        binders.flat_map(Pattern::variables).any(|variable| &*variable.name == "not")
    };
    let can_write_not = extras.quantifiers.is_some()
        && matches!(printer.scope.values.get("not"), Some(Binding::Definition(id)) if printer.program[*id].in_prelude)
        && !term.subterms().any(binds_not);
    let mut writer = Writer {
        printer,
        supervisor,
        names,
        marked,
        extras,
        printed,
        next_check: BYTES_PER_CHECK,
        starts: Vec::new(),
        is_continuing: false,
        can_write_not,
    };
    writer.term(term, ANYTHING)?;
    Ok(writer.printed)
}

impl Writer<'_> {
    fn push(&mut self, text: &str) {
        self.printed.text += text;
    }

    /// A space at which a long term may go on to a new line, indented by so many columns more than the term.
    fn gap(&mut self, indent: usize) {
        self.printed.breaks.push(Break {
            offset: self.printed.text.len(),
            depth: self.starts.len(),
            form_start: self.starts.last().copied().unwrap_or(0),
            indent,
        });
        self.push(" ");
    }

    /// Writes a part whose own gaps rank with those of the whole, as in `a + b + c`, `f a b` and `else if`.
    fn continuing(&mut self, is_same_form: bool, part: &Term, place: Place) -> Written {
        self.is_continuing = is_same_form;
        self.term(part, place)
    }

    fn quantifier(&self, lambda: &Term) -> Option<Quantifier> {
        let TermKind::Lambda(Pattern::Variable(variable), _) = lambda.kind() else { return None };
        Some(self.extras.quantifiers?.get(&variable.id)?.0)
    }

    /// `a → false` is written `¬a`. Only a formula reads `not a` as just that.
    fn negated<'t>(&self, term: &'t Term) -> Option<&'t Term> {
        let TermKind::Binary(Operator::Implies, _, negated, falsity) = term.kind() else { return None };
        let has_sign = self.printer.unicode || self.can_write_not;
        (has_sign && matches!(falsity.kind(), TermKind::Bool(false)) && self.is_plain(falsity)).then_some(negated)
    }

    fn fits(&self, term: &Term, place: Place) -> bool {
        match term.kind() {
            TermKind::Lambda(..) | TermKind::Let(..) | TermKind::If(..) | TermKind::Case(..) => place.is_open,
            TermKind::Binary(..) if self.negated(term).is_some() => place.level <= Operator::NEGATION,
            TermKind::Binary(operator, ..) => place.level <= operator.fixity().level,
            TermKind::Apply(..) => place.level <= APPLICATION,
            _ => true,
        }
    }

    fn push_either(&mut self, ascii: &str, unicode: &str) {
        self.push(if self.printer.unicode { unicode } else { ascii });
    }

    fn term(&mut self, term: &Term, place: Place) -> Written {
        if self.printed.text.len() > self.next_check {
            self.next_check = self.printed.text.len() + BYTES_PER_CHECK;
            self.supervisor.check(Progress::default())?;
            if self.next_check as u64 > self.printer.memory / 2 {
                return Err(Stop::Memory);
            }
        }
        // That of a quantifier goes on its variable.
        let annotation = self.extras.annotations.get(&term.address()).filter(|_| self.quantifier(term).is_none());
        let is_bracketed = annotation.is_some() || !self.fits(term, place);
        self.push(if is_bracketed { "(" } else { "" });
        let start = self.printed.text.len();
        let enclosing = self.starts.len();
        if !std::mem::take(&mut self.is_continuing) || is_bracketed {
            self.starts.push(start);
        }
        deep(|| self.form(term, is_bracketed || place.is_open))?;
        self.starts.truncate(enclosing);
        if self.marked.contains(&term.address()) {
            self.printed.marks.truncate(self.printed.marks.partition_point(|inner| inner.start < start));
            self.printed.marks.push(start..self.printed.text.len());
        }
        if let Some(ty) = annotation {
            let text = self.printer.ty(TypePrinter::expanded, ty);
            self.push(&format!(" : {text}"));
        }
        self.push(if is_bracketed { ")" } else { "" });
        Ok(())
    }

    /// Whether it can be run together with the term around it, as in `\x y. e` and `(a, b, c)`.
    fn is_plain(&self, term: &Term) -> bool {
        !self.marked.contains(&term.address()) && !self.extras.annotations.contains_key(&term.address())
    }

    fn form(&mut self, term: &Term, is_open: bool) -> Written {
        match term.kind() {
            TermKind::Local(variable) => self.printed.text += self.names.get(variable),
            TermKind::Global(id, _) => self.global(*id),
            TermKind::Primitive(primitive, _) => self.primitive(*primitive),
            TermKind::Number(number) => {
                let memory = self.printer.memory;
                self.printed.text += &decimal(number.clone(), memory, self.supervisor, Progress::default())?;
            }
            TermKind::Bool(truth) => self.push(&truth.to_string()),
            TermKind::Unit => self.push("()"),
            TermKind::Lambda(pattern, body) => {
                match self.quantifier(term) {
                    None => self.push_either("\\", "λ"),
                    Some(Quantifier::Forall) => self.push_either("forall ", "∀"),
                    Some(Quantifier::Exists) => self.push_either("exists ", "∃"),
                }
                self.lambda(term, pattern, body)?;
            }
            TermKind::Apply(function, argument) => {
                self.continuing(term.has_form_of(function), function, Place { level: APPLICATION, is_open: false })?;
                self.gap(2);
                self.term(argument, Place { level: ATOM, is_open: false })?;
            }
            TermKind::Let(pattern, value, body) => self.local(pattern, value, body)?,
            TermKind::If(test, yes, no) => {
                self.each([("if ", test)], "")?;
                self.gap(0);
                self.each([("then ", yes)], "")?;
                self.gap(0);
                self.push("else ");
                self.continuing(term.has_form_of(no), no, ANYTHING)?;
            }
            TermKind::Case(subject, [left, right]) => {
                self.each([("case ", subject)], " of")?;
                self.gap(2);
                self.push("inl ");
                self.arm(left)?;
                self.gap(0);
                self.push("| inr ");
                self.arm(right)?;
            }
            TermKind::Pair(first, second) => self.tuple(first, second)?,
            TermKind::Sequence(elements) => {
                self.push_either("[", "⟨");
                self.each(separators().zip(elements), "")?;
                self.push_either("]", "⟩");
            }
            TermKind::Range(first, end, last) => {
                self.each([("[", first), (if *end == End::Included { ".." } else { "..<" }, last)], "]")?
            }
            TermKind::Partial(_, entries) => self.partial(entries)?,
            TermKind::Binary(..) if let Some(negated) = self.negated(term) => {
                self.push_either("not ", "¬");
                let level = if self.printer.unicode { APPLICATION } else { ATOM };
                self.term(negated, Place { level, is_open: is_open && self.printer.unicode })?;
            }
            TermKind::Binary(operator, _, left, right) => self.binary(*operator, left, right, is_open)?,
        }
        Ok(())
    }

    /// Writes each term after its text, and then `end`.
    fn each<'t>(&mut self, parts: impl IntoIterator<Item = (&'t str, &'t Term)>, end: &str) -> Written {
        for (before, part) in parts {
            if before == ", " {
                self.push(",");
                self.gap(1);
            } else {
                self.push(before);
            }
            self.term(part, ANYTHING)?;
        }
        self.push(end);
        Ok(())
    }

    /// A primitive that a definition hides cannot be typed. It is then written so as not to be taken for that.
    fn primitive(&mut self, primitive: Primitive) {
        let name = primitive.info().name;
        match self.printer.scope.values.get(name) {
            Some(Binding::Primitive(_)) => self.push(name),
            _ => self.push(&format!("<primitive {name}>")),
        }
    }

    /// A definition that was too long to write out in a formula is marked in the same way.
    fn global(&mut self, id: DefinitionId) {
        let Printer { program, scope, .. } = *self.printer;
        if self.extras.quantifiers.is_none() || can_name(id, program, scope) {
            self.push(&program[id].name);
        } else {
            self.push(&format!("<hidden {}>", program[id].name));
        }
    }

    fn lambda(&mut self, lambda: &Term, pattern: &Pattern, body: &Term) -> Written {
        let quantifier = self.quantifier(lambda);
        self.names.enter(pattern);
        match quantifier.and(self.extras.annotations.get(&lambda.address())) {
            Some(ty) => {
                self.push("(");
                self.pattern(pattern);
                self.push(&format!(" : {})", self.printer.ty(TypePrinter::expanded, ty)));
            }
            None => self.pattern(pattern),
        }
        match body.kind() {
            TermKind::Lambda(next, inner)
                if self.quantifier(body) == quantifier && (quantifier.is_some() || self.is_plain(body)) =>
            {
                self.push(" ");
                deep(|| self.lambda(body, next, inner))?;
            }
            _ => {
                self.push(".");
                self.gap(2);
                self.term(body, ANYTHING)?;
            }
        }
        self.names.leave(pattern);
        Ok(())
    }

    fn local(&mut self, pattern: &Pattern, value: &Term, body: &Term) -> Written {
        self.names.enter(pattern);
        self.push("let ");
        self.pattern(pattern);
        self.each([(" = ", value)], " in")?;
        self.gap(0);
        self.continuing(matches!(body.kind(), TermKind::Let(..)), body, ANYTHING)?;
        self.names.leave(pattern);
        Ok(())
    }

    fn arm(&mut self, (pattern, body): &(Pattern, Term)) -> Written {
        self.names.enter(pattern);
        self.pattern(pattern);
        self.push(" => ");
        self.term(body, ANYTHING)?;
        self.names.leave(pattern);
        Ok(())
    }

    fn pattern(&mut self, mut pattern: &Pattern) {
        match pattern {
            Pattern::Wildcard => self.push("_"),
            Pattern::Variable(variable) => self.printed.text += self.names.get(variable),
            Pattern::Pair(..) => {
                self.push("(");
                while let Pattern::Pair(first, rest) = pattern {
                    deep(|| self.pattern(first));
                    self.push(", ");
                    pattern = rest;
                }
                self.pattern(pattern);
                self.push(")");
            }
        }
    }

    fn tuple(&mut self, first: &Term, mut rest: &Term) -> Written {
        self.each([("(", first)], "")?;
        while let TermKind::Pair(next, later) = rest.kind()
            && self.is_plain(rest)
        {
            self.each([(", ", next)], "")?;
            rest = later;
        }
        self.each([(", ", rest)], ")")
    }

    fn partial(&mut self, entries: &[(Term, Term)]) -> Written {
        let unicode = self.printer.unicode;
        if unicode && entries.is_empty() {
            self.push("∅");
            return Ok(());
        }
        let arrow = if unicode { " ↦ " } else { " => " };
        self.push("{");
        self.each(separators().zip(entries).flat_map(|(comma, (key, value))| [(comma, key), (arrow, value)]), "}")
    }

    fn binary(&mut self, operator: Operator, left: &Term, right: &Term, is_open: bool) -> Written {
        let Fixity { level, associates } = operator.fixity();
        let level_on = |side| if associates == side { level } else { level + 1 };
        let is_chain =
            |part: &Term| matches!(part.kind(), TermKind::Binary(other, ..) if other.fixity().level == level);
        let is_left = associates == Associates::Left;
        self.continuing(is_left && is_chain(left), left, Place { level: level_on(Associates::Left), is_open: false })?;
        self.gap(2);
        self.push(&format!("{} ", operator.symbol(self.printer.unicode)));
        self.continuing(!is_left && is_chain(right), right, Place { level: level_on(Associates::Right), is_open })
    }
}

fn separators<'a>() -> impl Iterator<Item = &'a str> {
    std::iter::once("").chain(std::iter::repeat(", "))
}
