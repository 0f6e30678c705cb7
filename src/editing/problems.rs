//! A problem as an editor shows it: its text, its severity, and the fixes that it suggests.

use crate::source::{Severity, Span, Suggestion, crop};
use crate::syntax::lexer::one_line;
use crate::syntax::parse;
use crate::syntax::tree::{Item, ItemKind};
use crate::{Location, Problem, Script};

/// A change that would mend a problem.
pub struct Fix {
    /// Such as "Import `spector`".
    pub title: String,
    /// What to replace, which may be empty.
    pub location: Location,
    /// What to put there.
    pub text: String,
}

/// A problem without the drawing of its place, for an editor that shows the place itself.
pub fn summary(problem: &Problem) -> String {
    let mut lines = vec![problem.message().to_owned()];
    for (index, (place, text)) in problem.labels().enumerate() {
        if text.is_empty() || text == "here" {
            continue;
        }
        // The editor underlines only the first label's place, so the others quote theirs.
        lines.push(if index == 0 {
            text.to_owned()
        } else {
            format!("`{}`: {text}", crop(&one_line(place.text()), 30))
        });
    }
    lines.extend_from_slice(problem.notes());
    lines.extend(problem.hints().iter().map(|hint| format!("Hint: {hint}")));
    lines.join("\n")
}

/// How an editor should underline a problem.
pub fn severity(problem: &Problem) -> Severity {
    problem.diagnostic.severity
}

/// The changes that a problem suggests.
pub fn fixes(problem: &Problem) -> Vec<Fix> {
    problem.diagnostic.suggestion.iter().map(|suggestion| fix(&problem.script, suggestion)).collect()
}

fn fix(script: &Script, suggestion: &Suggestion) -> Fix {
    match suggestion {
        Suggestion::Respell { span, word } => {
            Fix { title: format!("Change to `{word}`"), location: script.at(*span), text: word.clone() }
        }
        Suggestion::Import(module) => import_fix(script, module),
    }
}

/// Puts an import before the first item. A blank line follows, unless that item is an import too.
fn import_fix(script: &Script, module: &str) -> Fix {
    let (start, gap) = match parse(script.text()).next() {
        None => (0, ""),
        Some(first) if matches!(first.kind, ItemKind::Import(_)) => (place_before(script, &first, 0), ""),
        Some(first) => (place_before(script, &first, first.documentation.lines().count()), "\n"),
    };
    let location = script.at(Span::new(start, start));
    Fix { title: format!("Import `{module}`"), location, text: format!("import {module}\n{gap}") }
}

/// Where a new line goes, to come before an item and so many lines of comment above it.
fn place_before(script: &Script, item: &Item, comment_lines: usize) -> usize {
    let source = script.source();
    let line = source.line(source.line_number(item.span.start).saturating_sub(comment_lines).max(1));
    if comment_lines > 0 || script.text()[line.start..item.span.start].trim().is_empty() {
        line.start
    } else {
        item.span.start
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Interpreter;

    fn first_problem(text: &str) -> Problem {
        Interpreter::new().check("a.t", text).problems.remove(0)
    }

    fn mended(text: &str) -> String {
        let [fix] = &fixes(&first_problem(text))[..] else { panic!("`{text}` should have one fix") };
        let span = fix.location.span;
        format!("{}{}{}", &text[..span.start], fix.text, &text[span.end..])
    }

    #[test]
    fn a_fix_changes_only_the_word_at_fault() {
        assert_eq!(mended("1 + sizr [2]"), "1 + size [2]");
        assert_eq!(mended("def n : Natt = 0"), "def n : Nat = 0");
        assert_eq!(mended("theorem t : 0 < 1 = claerly"), "theorem t : 0 < 1 = clearly");
        assert_eq!(mended("import spectr"), "import spector");
        assert_eq!(mended(":tpye 1"), ":type 1");
        assert_eq!(mended(":doc sizr"), ":doc size");
        assert_eq!(mended(":set unicod on"), ":set unicode on");
    }

    #[test]
    fn a_name_of_the_library_is_mended_by_its_import() {
        assert_eq!(mended(":type solveSpector"), "import spector\n\n:type solveSpector");
        assert_eq!(mended(":program drinkerParadox"), "import classical\n\n:program drinkerParadox");
    }

    #[test]
    fn a_hole_is_told_from_a_mistake() {
        assert_eq!(severity(&first_problem("1 + ?n")), Severity::Hole);
        assert_eq!(severity(&first_problem("theorem t : 0 < 1 = ?step")), Severity::Hole);
        assert_eq!(severity(&first_problem("1 + true")), Severity::Error);
    }
}
