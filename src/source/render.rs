//! Draws a diagnostic beside its source, with ariadne.

use super::{Diagnostic, Severity, Source, Span, crop};
use anstyle::{AnsiColor, Style};
use ariadne::{Color, Config, Report, ReportKind};
use std::collections::BTreeMap;
use std::ops::Range;

/// Lines longer than this are shown only around their labels.
const LINE_WIDTH: usize = 140;
const CONTEXT: usize = 30;
const MESSAGE_WIDTH: usize = 600;

pub fn render(diagnostic: &Diagnostic, source: &Source, colour: bool) -> String {
    let spans: Vec<Span> = diagnostic.labels.iter().map(|label| on_one_line(source, label.span)).collect();
    let excerpt = Excerpt::new(source, &spans);
    let place = || "place";
    let config = Config::new().with_color(colour);
    let (kind, main_colour) = match diagnostic.severity {
        Severity::Error | Severity::Hole => (ReportKind::Error, Color::Red),
        Severity::Warning => (ReportKind::Warning, Color::Yellow),
    };
    let mut report = Report::build(kind, (place(), excerpt.range(spans[0])))
        .with_config(config)
        .with_message(printable(&diagnostic.title));
    // ariadne begins a new snippet whenever a label lies above the one before it.
    let mut labels: Vec<_> = diagnostic.labels.iter().zip(&spans).enumerate().collect();
    labels.sort_by_key(|(_, (_, span))| (source.line_number(span.start), std::cmp::Reverse(span.start)));
    for (order, (index, (label, &span))) in (0..).zip(labels) {
        let label = ariadne::Label::new((place(), excerpt.range(span))).with_message(printable(&label.text));
        report.add_label(label.with_order(order).with_color(if index == 0 { main_colour } else { Color::Blue }));
    }
    let mut bytes = Vec::new();
    let lines = ariadne::Source::from(excerpt.text.as_str());
    report.finish().write((place(), lines), &mut bytes).expect("writing to memory succeeds");

    // The header would count columns in the cropped excerpt, so it gets the true place.
    let position = source.position(diagnostic.span().start);
    let location = format!("{}:{}:{}", printable(&source.name), position.line, position.column);
    let mut text = String::new();
    for (index, line) in String::from_utf8_lossy(&bytes).lines().enumerate() {
        match line.split_once("place:").filter(|_| index == 1) {
            Some((before, after)) => {
                text += &format!("{before}{location}{}", after.trim_start_matches(|c: char| c.is_numeric() || c == ':'))
            }
            None => text += line.trim_end(),
        }
        text.push('\n');
    }
    for (heading, paragraphs) in [("Note", &diagnostic.notes), ("Hint", &diagnostic.hints)] {
        let style = if colour { AnsiColor::Cyan.on_default() } else { Style::new() };
        let heading = format!("{style}{heading}:{style:#}");
        for paragraph in paragraphs {
            let lines: Vec<String> = paragraph.lines().map(printable).collect();
            text += &format!("{heading} {}\n", lines.join("\n      "));
        }
    }
    text
}

/// The first line of a span: underlining one line reads better than bracketing many.
fn on_one_line(source: &Source, span: Span) -> Span {
    Span::new(span.start, span.end.min(source.line(source.line_number(span.start)).end))
}

fn printable(text: &str) -> String {
    crop(text, MESSAGE_WIDTH).chars().map(visible).collect()
}

/// Control characters would move the terminal's cursor, or be taken for line ends.
fn visible(character: char) -> char {
    match character {
        '\t' => '\t',
        '\u{2028}' | '\u{2029}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => '\u{fffd}',
        _ if character.is_control() => '\u{fffd}',
        _ => character,
    }
}

/// The labelled lines, cropped, among blank lines that keep their numbers: ariadne's margin takes no offset.
struct Excerpt {
    text: String,
    /// For the ends of each label: from its byte in the source to its character in `text`.
    places: BTreeMap<usize, usize>,
}

impl Excerpt {
    fn new(source: &Source, spans: &[Span]) -> Excerpt {
        let mut places: BTreeMap<usize, usize> =
            spans.iter().flat_map(|span| [(span.start, 0), (span.end, 0)]).collect();
        let numbers: Vec<usize> = spans.iter().map(|span| source.line_number(span.start)).collect();
        let mut text: Vec<char> = Vec::new();
        for number in 1..=numbers.iter().copied().fold(0, usize::max) {
            if numbers.contains(&number) {
                let line = source.line(number);
                let long = source.slice(line).chars().count() > LINE_WIDTH;
                let mut from = line.start;
                for (&offset, place) in places.range_mut(line.start..=line.end) {
                    push_cropped(&mut text, &source.text[from..offset], long, from > line.start, true);
                    *place = text.len();
                    from = offset;
                }
                push_cropped(&mut text, &source.text[from..line.end], long, true, false);
                // A label at the end of a line needs a character to point at.
                text.push(' ');
            }
            text.push('\n');
        }
        Excerpt { text: text.into_iter().collect(), places }
    }

    fn range(&self, span: Span) -> Range<usize> {
        let start = self.places[&span.start];
        start..self.places[&span.end].max(start + 1)
    }
}

/// Appends `piece`; of a long line, only the ends that touch a label.
fn push_cropped(text: &mut Vec<char>, piece: &str, long: bool, keep_head: bool, keep_tail: bool) {
    let length = piece.chars().count();
    let head = CONTEXT * usize::from(keep_head);
    let tail = CONTEXT * usize::from(keep_tail);
    if !long || length <= head + tail + 1 {
        return text.extend(piece.chars().map(visible));
    }
    text.extend(piece.chars().take(head).chain(['…']).chain(piece.chars().skip(length - tail)).map(visible));
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_line_is_cropped_and_keeps_its_true_column() {
        let source = Source::new("long.t", &format!("\n{}oops{}", "φ ".repeat(5000), " y".repeat(5000)));
        let start = source.text.find("oops").unwrap();
        let text = render(&Diagnostic::new("wrong", Span::new(start, start + 4), "here"), &source, false);
        assert!(text.contains("long.t:2:10001 ") && text.contains(" 2 │ ") && text.len() < 600, "{text}");
        assert!(text.contains("oops"), "{text}");
    }
}
