//! Sets what each item printed beside the `-->` lines after it.

use crate::Output;
use crate::interpreter::Content;
use crate::source::{Diagnostic, Source, Span, crop};
use crate::syntax::layout;
use crate::syntax::lexer::lex;

pub const MARK: &str = "-->";

/// A line of output.
pub struct Printed {
    item: Span,
    pub text: String,
    /// Where its type begins, or else its length.
    type_start: usize,
}

/// The items that share a line, and so share the marks after it.
pub struct Group<'a> {
    pub items: Span,
    pub printed: &'a [Printed],
    pub marks: Vec<Span>,
}

pub fn record(output: &Output, printed: &mut Vec<Printed>) {
    let item = output.location().span;
    let mut type_start = match output.content {
        Content::Value { value, .. } => Some(value.len()),
        Content::Type(_) => Some(0),
        _ => None,
    };
    for line in output.to_string().split('\n').map(str::trim_end) {
        printed.push(Printed { item, text: line.to_owned(), type_start: type_start.take().unwrap_or(line.len()) });
    }
}

/// The groups that did not print what their marks say.
pub fn differing<'a>(source: &Source, mut printed: &'a [Printed]) -> Vec<Group<'a>> {
    let is_mark = |span: &Span| {
        source.slice(*span).strip_prefix(MARK).is_some_and(|rest| rest.is_empty() || rest.starts_with(' '))
    };
    let marks: Vec<Span> = lex(&source.text).iter().map(|lexeme| lexeme.span).filter(is_mark).collect();
    let items: Vec<Span> = layout::split(&source.text).iter().map(layout::Chunk::span).collect();
    let groups = items.chunk_by(|before, after| source.line_number(before.end) == source.line_number(after.start));
    let mut marks = &marks[..];
    let mut found = Vec::new();
    let mut previous = Span::default();
    let end = Span::new(usize::MAX, usize::MAX);
    for next in groups.map(|group| group[0].to(group[group.len() - 1])).chain([end]) {
        let items = std::mem::replace(&mut previous, next);
        let next = next.start;
        let (lines, expected);
        (lines, printed) = printed.split_at(printed.partition_point(|line| line.item.start < next));
        (expected, marks) = marks.split_at(marks.partition_point(|mark| mark.start < next));
        // What `:echo` prints stands in the script already, so it need not be said again.
        if expected.is_empty() && lines.iter().all(|line| source.slice(line.item).starts_with(":echo")) {
            continue;
        }
        let group = Group { items, printed: lines, marks: expected.to_vec() };
        found.extend(group.difference(source).map(|_| group));
    }
    found
}

impl Group<'_> {
    /// The first, if there is one.
    pub fn difference(&self, source: &Source) -> Option<Diagnostic> {
        let first =
            self.printed.iter().zip(&self.marks).take_while(|(line, mark)| line.agrees_with(source, **mark)).count();
        difference(source, self.printed.get(first), self.marks.get(first).copied())
    }
}

fn expectation(source: &Source, mark: Span) -> &str {
    source.slice(mark).get(MARK.len() + 1..).unwrap_or_default().trim_end()
}

fn difference(source: &Source, line: Option<&Printed>, mark: Option<Span>) -> Option<Diagnostic> {
    let shown = |text: &str| crop(text, 250);
    Some(match (line, mark) {
        (None, None) => return None,
        (Some(line), Some(mark)) => {
            Diagnostic::new("the output differs from what is expected", mark, "this is expected")
                .label(line.item, "of this")
                .note(format!("expected  {}\nprinted   {}", shown(expectation(source, mark)), shown(&line.text)))
        }
        (Some(line), None) => {
            Diagnostic::new("this prints a line that is not expected", line.item, "no `-->` line stands for it")
                .hint(format!("If it is right, add after the item:\n{MARK} {}", shown(&line.text)))
        }
        (None, Some(mark)) => {
            Diagnostic::new("an expected line was not printed", mark, "the item above prints no such line")
        }
    })
}

impl Printed {
    /// The names of type variables do not matter.
    pub fn agrees_with(&self, source: &Source, mark: Span) -> bool {
        let expected = expectation(source, mark);
        let (value, ty) = self.text.split_at(self.type_start);
        expected.strip_prefix(value).is_some_and(|rest| numbered_variables(rest) == numbered_variables(ty))
    }
}

fn numbered_variables(ty: &str) -> String {
    let is_in_word = |character: char| character.is_alphanumeric() || character == '\'';
    let mut seen: Vec<&str> = Vec::new();
    let mut numbered = String::new();
    for piece in ty.split_inclusive(|character| !is_in_word(character)) {
        let word = piece.trim_end_matches(|character| !is_in_word(character));
        if !crate::types::is_variable_name(word) {
            numbered += piece;
            continue;
        }
        let number = seen.iter().position(|earlier| *earlier == word).unwrap_or(seen.len());
        if number == seen.len() {
            seen.push(word);
        }
        numbered += &format!("\0{number}{}", &piece[word.len()..]);
    }
    numbered
}
