//! `barrec test`: compares what each item prints with the `--> ` lines after it.

use super::console::Console;
use super::{files, markdown};
use crate::interpreter::{Content, Diverted};
use crate::source::{Diagnostic, Source, Span, crop, plural};
use crate::syntax::layout;
use crate::syntax::lexer::lex;
use crate::{Event, Host, Output, Problem, Script, Status};
use std::path::{Path, PathBuf};
use walkdir::{DirEntry, WalkDir};

const MARK: &str = "-->";

pub fn test(console: &mut Console, paths: &[PathBuf]) -> Result<Status, String> {
    let files: Vec<Vec<PathBuf>> = paths.iter().map(|path| files_under(path)).collect::<Result<_, _>>()?;
    let (mut status, mut passed, mut failed) = (Status::Success, 0, 0);
    for path in files.iter().flatten() {
        let (ending, lines) = test_file(console, path).unwrap_or_else(|problem| (console.complain(&problem), 0));
        status = status.max(ending);
        if ending == Status::Success {
            passed += 1;
            console.say(&format!("ok      {} ({})", path.display(), plural(lines, "line")));
        } else {
            failed += 1;
            console.say(&format!("FAILED  {}", path.display()));
        }
        if ending == Status::Interrupted {
            break;
        }
    }
    console.say(&format!("{passed} passed, {failed} failed"));
    Ok(status)
}

fn has_extension(path: &Path, wanted: &str) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(wanted))
}

fn files_under(path: &Path) -> Result<Vec<PathBuf>, String> {
    if !path.is_dir() {
        return Ok(vec![path.to_owned()]);
    }
    let is_visible = |entry: &DirEntry| entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b".");
    let entries = WalkDir::new(path).sort_by_file_name().into_iter().filter_entry(is_visible);
    let mut files: Vec<PathBuf> = entries
        .map(|entry| entry.map(DirEntry::into_path))
        .collect::<Result<_, _>>()
        .map_err(|error| error.to_string())?;
    files.retain(|file| file.is_file() && (has_extension(file, "t") || has_extension(file, "md")));
    if files.is_empty() { Err(format!("`{}` holds no .t or .md file", path.display())) } else { Ok(files) }
}

/// Also gives the number of lines that were printed.
fn test_file(console: &mut Console, path: &Path) -> Result<(Status, usize), String> {
    let mut script = files::read_named(path)?;
    if has_extension(path, "md") {
        script = Script::of(markdown::script_of(script.source()));
    }
    console.begin();
    let (mut interpreter, mut printed) = (console.interpreter(), Vec::new());
    match interpreter.check_script(&script, console) {
        Status::Success => {}
        rejected => return Ok((rejected, 0)),
    }
    let mut host = Diverted::new(console, |console, event| match event {
        Event::Output(output) => record(output, &mut printed),
        Event::Problem(_) => console.report(event),
        Event::Remark(_) | Event::Picture(_) => {}
    });
    let mut status = interpreter.run_script(&script, &mut host);
    if status <= Status::Failed {
        for mismatch in mismatches(script.source(), &printed).into_iter().take(crate::limits::ERRORS) {
            console.report(Event::Problem(&Problem::new(&script, mismatch)));
            status = Status::Failed;
        }
    }
    Ok((status, printed.len()))
}

/// A line of output.
struct Printed {
    item: Span,
    text: String,
    /// Where its type begins, or else its length.
    type_start: usize,
}

fn record(output: &Output, printed: &mut Vec<Printed>) {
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

/// The first difference of each item. Items that share a line share the marks after it.
fn mismatches(source: &Source, mut printed: &[Printed]) -> Vec<Diagnostic> {
    let is_mark = |span: &Span| {
        source.slice(*span).strip_prefix(MARK).is_some_and(|rest| rest.is_empty() || rest.starts_with(' '))
    };
    let marks: Vec<Span> = lex(&source.text).iter().map(|lexeme| lexeme.span).filter(is_mark).collect();
    let items: Vec<Span> = layout::split(&source.text).iter().map(layout::Chunk::span).collect();
    let groups = items.chunk_by(|before, after| source.line_number(before.end) == source.line_number(after.start));
    let (mut marks, mut found) = (&marks[..], Vec::new());
    for next in groups.map(|group| group[0].start).chain([usize::MAX]) {
        let (lines, expected);
        (lines, printed) = printed.split_at(printed.partition_point(|line| line.item.start < next));
        (expected, marks) = marks.split_at(marks.partition_point(|mark| mark.start < next));
        // What `:echo` prints stands in the script already, so it need not be said again.
        if expected.is_empty() && lines.iter().all(|line| source.slice(line.item).starts_with(":echo")) {
            continue;
        }
        let agrees = |(line, mark): &(&Printed, &Span)| line.agrees_with(expectation(source, **mark));
        let first = lines.iter().zip(expected).take_while(agrees).count();
        found.extend(difference(source, lines.get(first), expected.get(first).copied()));
    }
    found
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
    fn agrees_with(&self, expected: &str) -> bool {
        let (value, ty) = self.text.split_at(self.type_start);
        expected.strip_prefix(value).is_some_and(|rest| numbered_variables(rest) == numbered_variables(ty))
    }
}

fn numbered_variables(ty: &str) -> String {
    let is_in_word = |character: char| character.is_alphanumeric() || character == '\'';
    let mut seen: Vec<&str> = Vec::new();
    let pieces = ty.split_inclusive(|character| !is_in_word(character)).map(|piece| {
        let word = piece.trim_end_matches(|character| !is_in_word(character));
        if !crate::types::is_variable_name(word) {
            return piece.to_owned();
        }
        seen.extend((!seen.contains(&word)).then_some(word));
        format!("\0{}{}", seen.iter().take_while(|earlier| **earlier != word).count(), &piece[word.len()..])
    });
    pieces.collect()
}
