//! `barrec test --update`: rewrites the `-->` lines of a file, and leaves every other byte alone.

use super::compare::{Group, MARK, Printed};
use crate::Script;
use crate::cli::files;
use crate::source::{Source, Span};

/// A line of the file. In a page, the script's line of the same number is only its end: a block may be indented or quoted.
struct Line {
    text: String,
    end: String,
    is_deleted: bool,
    /// New marks to put after it.
    added: Vec<String>,
}

pub fn rewrite(script: &Script, groups: &[Group]) -> Result<(), String> {
    let path = script.path().ok_or("it is not a file")?;
    let text = String::from_utf8(std::fs::read(path).map_err(files::reason)?).ok().filter(|text| !text.contains('\0'));
    let mut lines = lines_of(&text.ok_or("it is not in UTF-8. Save it so first")?);
    for group in groups {
        update(&mut lines, script.source(), group).ok_or("it changed while it ran")?;
    }
    let usual_end = lines.first().map(|line| &*line.end).filter(|end| !end.is_empty()).unwrap_or("\n");
    let written = lines.iter().filter(|line| !line.is_deleted).map(|Line { text, end, added, .. }| {
        added.iter().fold(text.clone(), |text, mark| text + usual_end + mark) + end
    });
    files::write(path, &written.collect::<String>())
}

fn lines_of(mut text: &str) -> Vec<Line> {
    let mut lines = Vec::new();
    while !text.is_empty() {
        let (line, rest) = text.split_at(text.find(['\r', '\n']).unwrap_or(text.len()));
        let end = ["\r\n", "\r", "\n"].into_iter().find(|end| rest.starts_with(end)).unwrap_or("");
        lines.push(Line { text: line.to_owned(), end: end.to_owned(), is_deleted: false, added: Vec::new() });
        text = &rest[end.len()..];
    }
    lines
}

fn update(lines: &mut [Line], source: &Source, group: &Group) -> Option<()> {
    let index = |offset| source.line_number(offset) - 1;
    let mark_for = |line: &Printed| format!("{MARK} {}", line.text).trim_end().to_owned();
    if let Some(unmarked) = group.printed.get(group.marks.len()..).filter(|rest| !rest.is_empty()) {
        let margin = margin(&lines.get(index(group.items.start))?.text, source, group.items)?;
        let last = lines.get_mut(index(group.marks.last().unwrap_or(&group.items).end))?;
        last.added = unmarked.iter().map(|line| format!("{margin}{}", mark_for(line))).collect();
    }
    for (position, &mark) in group.marks.iter().enumerate() {
        let line = lines.get_mut(index(mark.start))?;
        let before = line.text.strip_suffix(source.slice(mark))?;
        match group.printed.get(position) {
            Some(printed) if printed.agrees_with(source, mark) => {}
            Some(printed) => line.text = format!("{before}{}", mark_for(printed)),
            None if before_on_line(source, mark).trim().is_empty() => line.is_deleted = true,
            None => line.text = before.trim_end().to_owned(),
        }
    }
    Some(())
}

/// What stands before the first word of the script on the line where `items` begin.
fn margin(line: &str, source: &Source, items: Span) -> Option<String> {
    let own = source.slice(source.line(source.line_number(items.start))).trim_start();
    Some(line.strip_suffix(own)?.replace('\u{feff}', ""))
}

fn before_on_line(source: &Source, span: Span) -> &str {
    &source.text[source.line(source.line_number(span.start)).start..span.start]
}
