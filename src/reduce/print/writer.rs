//! Writes a term on one line, with no more brackets than it needs.

use super::names::Names;
use super::{Printed, Printer};
use crate::core::{Associates, Operator, Pattern, Primitive, Term, TermKind, Type, TypePrinter};
use crate::evaluation::{Progress, Stop, Supervisor, decimal};
use crate::stack::deep;
use crate::types::Binding;
use rustc_hash::{FxHashMap, FxHashSet};

/// Above the levels of the operators.
const APPLICATION: u8 = 9;
const ATOM: u8 = 10;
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
    annotations: &'a FxHashMap<usize, Type>,
    printed: Printed,
    next_check: usize,
}

pub fn write(
    printer: &Printer,
    term: &Term,
    marked: &[Term],
    annotations: &FxHashMap<usize, Type>,
    supervisor: &mut dyn Supervisor,
) -> Result<Printed, Stop> {
    let (names, marked) = (Names::of(term, printer.reduction.program), marked.iter().map(Term::address).collect());
    let printed = Printed { text: String::new(), marks: Vec::new() };
    let mut writer = Writer { printer, supervisor, names, marked, annotations, printed, next_check: BYTES_PER_CHECK };
    writer.term(term, ANYTHING)?;
    Ok(writer.printed)
}

impl Writer<'_> {
    fn push(&mut self, text: &str) {
        self.printed.text += text;
    }

    fn push_either(&mut self, ascii: &str, unicode: &str) {
        self.push(if self.printer.reduction.unicode { unicode } else { ascii });
    }

    fn term(&mut self, term: &Term, place: Place) -> Written {
        if self.printed.text.len() > self.next_check {
            self.next_check = self.printed.text.len() + BYTES_PER_CHECK;
            self.supervisor.check(Progress::default())?;
            if self.next_check as u64 > self.printer.reduction.memory / 2 {
                return Err(Stop::Memory);
            }
        }
        let annotation = self.annotations.get(&term.address());
        let is_bracketed = annotation.is_some() || !fits(term, place);
        self.push(if is_bracketed { "(" } else { "" });
        let start = self.printed.text.len();
        deep(|| self.form(term, is_bracketed || place.is_open))?;
        if self.marked.contains(&term.address()) {
            self.printed.marks.truncate(self.printed.marks.partition_point(|inner| inner.start < start));
            self.printed.marks.push(start..self.printed.text.len());
        }
        if let Some(ty) = annotation {
            let text = TypePrinter::expanded(self.printer.reduction.unicode).ty(ty, &self.printer.scheme.variables);
            self.push(&format!(" : {text}"));
        }
        self.push(if is_bracketed { ")" } else { "" });
        Ok(())
    }

    /// Whether it can be run together with the term around it, as in `\x y. e` and `(a, b, c)`.
    fn is_plain(&self, term: &Term) -> bool {
        !self.marked.contains(&term.address()) && !self.annotations.contains_key(&term.address())
    }

    fn form(&mut self, term: &Term, is_open: bool) -> Written {
        match term.kind() {
            TermKind::Local(variable) => self.printed.text += self.names.get(variable),
            TermKind::Global(id, _) => self.push(&self.printer.reduction.program[*id].name),
            TermKind::Primitive(primitive, _) => self.primitive(*primitive),
            TermKind::Number(number) => {
                let memory = self.printer.reduction.memory;
                self.printed.text += &decimal(number.clone(), memory, self.supervisor, Progress::default())?;
            }
            TermKind::Bool(truth) => self.push(&truth.to_string()),
            TermKind::Unit => self.push("()"),
            TermKind::Lambda(pattern, body) => {
                self.push_either("\\", "λ");
                self.lambda(pattern, body)?;
            }
            TermKind::Apply(function, argument) => {
                self.term(function, Place { level: APPLICATION, is_open: false })?;
                self.push(" ");
                self.term(argument, Place { level: ATOM, is_open: false })?;
            }
            TermKind::Let(pattern, value, body) => self.local(pattern, value, body)?,
            TermKind::If(test, yes, no) => self.each([("if ", test), (" then ", yes), (" else ", no)], "")?,
            TermKind::Case(subject, [left, right]) => {
                self.each([("case ", subject)], " of inl ")?;
                self.arm(left)?;
                self.push(" | inr ");
                self.arm(right)?;
            }
            TermKind::Pair(first, second) => self.tuple(first, second)?,
            TermKind::Sequence(elements) => {
                self.push_either("[", "⟨");
                self.each(separators().zip(elements), "")?;
                self.push_either("]", "⟩");
            }
            TermKind::Range(first, last) => self.each([("[", first), ("..", last)], "]")?,
            TermKind::Partial(_, entries) => self.partial(entries)?,
            TermKind::Binary(operator, _, left, right) => self.binary(*operator, left, right, is_open)?,
        }
        Ok(())
    }

    /// Writes each term after its text, and then `end`.
    fn each<'t>(&mut self, parts: impl IntoIterator<Item = (&'t str, &'t Term)>, end: &str) -> Written {
        for (before, part) in parts {
            self.push(before);
            self.term(part, ANYTHING)?;
        }
        self.push(end);
        Ok(())
    }

    /// A primitive that a definition hides cannot be typed. It is then written so as not to be taken for that.
    fn primitive(&mut self, primitive: Primitive) {
        let name = primitive.info().name;
        match self.printer.reduction.scope.values.get(name) {
            Some(Binding::Primitive(_)) => self.push(name),
            _ => self.push(&format!("<primitive {name}>")),
        }
    }

    fn lambda(&mut self, pattern: &Pattern, body: &Term) -> Written {
        self.names.enter(pattern);
        self.pattern(pattern);
        match body.kind() {
            TermKind::Lambda(next, inner) if self.is_plain(body) => {
                self.push(" ");
                deep(|| self.lambda(next, inner))?;
            }
            _ => self.each([(". ", body)], "")?,
        }
        self.names.leave(pattern);
        Ok(())
    }

    fn local(&mut self, pattern: &Pattern, value: &Term, body: &Term) -> Written {
        self.names.enter(pattern);
        self.push("let ");
        self.pattern(pattern);
        self.each([(" = ", value), (" in ", body)], "")?;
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
        let unicode = self.printer.reduction.unicode;
        if unicode && entries.is_empty() {
            self.push("∅");
            return Ok(());
        }
        let arrow = if unicode { " ↦ " } else { " => " };
        self.push("{");
        self.each(separators().zip(entries).flat_map(|(comma, (key, value))| [(comma, key), (arrow, value)]), "}")
    }

    fn binary(&mut self, operator: Operator, left: &Term, right: &Term, is_open: bool) -> Written {
        let (level, associates) = operator.fixity();
        let level_on = |side| level + u8::from(associates != side);
        self.term(left, Place { level: level_on(Associates::Left), is_open: false })?;
        self.push(&format!(" {} ", operator.symbol(self.printer.reduction.unicode)));
        self.term(right, Place { level: level_on(Associates::Right), is_open })
    }
}

fn separators<'a>() -> impl Iterator<Item = &'a str> {
    std::iter::once("").chain(std::iter::repeat(", "))
}

fn fits(term: &Term, place: Place) -> bool {
    match term.kind() {
        TermKind::Lambda(..) | TermKind::Let(..) | TermKind::If(..) | TermKind::Case(..) => place.is_open,
        TermKind::Binary(operator, ..) => place.level <= operator.fixity().0,
        TermKind::Apply(..) => place.level <= APPLICATION,
        _ => true,
    }
}
