//! What the prompt, the language server and the playground offer while a person types, on top of an [`Analysis`].

mod completion;
mod symbols;

pub use crate::source::Severity;
pub use completion::{Candidate, Sort, candidates, complete};
pub use symbols::SYMBOLS;

use crate::interpreter::Heading;
use crate::logic::WORDS;
use crate::source::{Span, Suggestion, crop};
use crate::syntax::lexer::one_line;
use crate::syntax::tree::ItemKind;
use crate::syntax::{Parsed, parse};
use crate::{Analysis, Description, Host, Interpreter, Kind, Location, Position, Problem, Script, Status};

/// What to show about a place.
pub struct Hover {
    /// The name or term that it is about.
    pub location: Location,
    /// Its type or statement. For a hole, also what is in scope.
    pub code: String,
    /// Its documentation, in which lines that are indented are an example.
    pub prose: String,
}

/// A change that would mend a problem.
pub struct Fix {
    /// Such as "Import `spector`".
    pub title: String,
    /// What to replace, which may be empty.
    pub location: Location,
    /// What to put there.
    pub text: String,
}

/// An item of a script, for an outline.
pub struct Entry {
    /// The whole item.
    pub location: Location,
    /// The name that it defines, and what that is.
    pub name: Option<(Location, Kind)>,
    /// Whether running it prints or tests something.
    pub is_runnable: bool,
}

/// `name : type`, or the statement of a theorem.
fn signature(Description { name, kind, ty, statement, .. }: &Description) -> String {
    match (name, statement, kind) {
        (Some(name), Some(statement), Kind::Theorem) => format!("{statement}\n-- its program: {name} : {ty}"),
        (_, Some(statement), _) => statement.clone(),
        (Some(name), None, Kind::Type) if name == ty => format!("type {name}"),
        (Some(name), None, Kind::Type) => format!("type {name} = {ty}"),
        (Some(name), ..) => format!("{name} : {ty}"),
        (None, ..) => ty.clone(),
    }
}

/// What is known of the smallest name or term at a place.
pub fn hover(analysis: &Analysis, place: Position) -> Option<Hover> {
    let (location, description) = analysis.describe(place)?;
    let mut code = signature(&description);
    let mut prose = description.documentation;
    if location.text().starts_with('?') && !location.text().contains(' ') {
        let is_local = |name: &Description| matches!(name.kind, Kind::Local | Kind::Proof);
        let locals: Vec<Description> = analysis.names(place).into_iter().take_while(is_local).collect();
        let scope: String = locals.iter().rev().map(|local| format!("\n{}", signature(local))).collect();
        let heading = if locals.is_empty() { "" } else { "\n-- in scope:" };
        code = format!("{} : {}{heading}{scope}", location.text(), description.ty);
    } else if description.kind == Kind::Proof && description.definition.is_none() {
        let first = location.text().split(|character: char| !character.is_alphanumeric()).next();
        let word = WORDS.iter().find(|word| Some(word.name) == first);
        prose = word.map_or(prose, |word| format!("`{}`: {}", word.usage, word.meaning));
    }
    Some(Hover { location, code, prose })
}

/// A problem without the drawing of its place, for an editor that shows the place itself.
pub fn summary(problem: &Problem) -> String {
    let labels = problem.labels().enumerate().filter(|(_, (_, text))| !matches!(*text, "" | "here"));
    let labels = labels.map(|(index, (place, text))| match index {
        0 => text.to_owned(),
        _ => format!("`{}`: {text}", crop(&one_line(place.text()), 30)),
    });
    let hints = problem.hints().iter().map(|hint| format!("Hint: {hint}"));
    [problem.message().to_owned()]
        .into_iter()
        .chain(labels)
        .chain(problem.notes().to_vec())
        .chain(hints)
        .collect::<Vec<_>>()
        .join("\n")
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
        Suggestion::Import(module) => {
            let (start, gap) = place_for_import(script);
            let location = script.at(Span::new(start, start));
            Fix { title: format!("Import `{module}`"), location, text: format!("import {module}\n{gap}") }
        }
    }
}

/// Before the first item, and the comment that documents it. Also gives what should follow the new line.
fn place_for_import(script: &Script) -> (usize, &'static str) {
    let (source, Some((first, _))) = (script.source(), parse(script.text()).next()) else { return (0, "") };
    let is_import = matches!(first.kind, ItemKind::Import(_));
    let comment = if is_import { 0 } else { first.documentation.lines().count() };
    let line = source.line(source.line_number(first.span.start).saturating_sub(comment).max(1));
    let is_clear = comment > 0 || script.text()[line.start..first.span.start].trim().is_empty();
    (if is_clear { line.start } else { first.span.start }, if is_import { "" } else { "\n" })
}

/// The items of a script, whether they check or not.
pub fn outline(script: &Script) -> Vec<Entry> {
    let entry = |(item, _): Parsed| Entry {
        location: script.at(item.span),
        name: Heading::of(&item, script).map(|heading| (script.at(heading.name.span), heading.kind)),
        is_runnable: is_runnable(&item.kind),
    };
    parse(script.text()).map(entry).collect()
}

fn is_runnable(item: &ItemKind) -> bool {
    match item {
        ItemKind::Term(_)
        | ItemKind::Assert(_)
        | ItemKind::OnTerm(..)
        | ItemKind::OnFormula(..)
        | ItemKind::TypeOf(_)
        | ItemKind::Table { .. } => true,
        ItemKind::Statement { proof, .. } => proof.is_some(),
        ItemKind::Def { .. }
        | ItemKind::Alias { .. }
        | ItemKind::Import(_)
        | ItemKind::OnText(..)
        | ItemKind::AtPrompt(..)
        | ItemKind::Broken(_) => false,
    }
}

/// Takes in the definitions, imports and settings of every item that checks, as a prompt would, and runs nothing.
pub fn declare(interpreter: &mut Interpreter, script: &Script, host: &mut dyn Host) {
    interpreter.without_running(host, |interpreter, host| interpreter.enter_each(script, host));
}

/// Runs the item with this index in the [`outline`], with the definitions and settings before it.
pub fn run_one(interpreter: &mut Interpreter, script: &Script, index: usize, host: &mut dyn Host) -> Status {
    let items: Vec<Parsed> = parse(script.text()).collect();
    for earlier in items[..index].chunks(1) {
        interpreter.without_running(host, |interpreter, host| interpreter.run_item(script, earlier, host).0);
    }
    interpreter.run_item(script, &items[index..], host).0
}

#[cfg(test)]
mod tests {
    use super::*;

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
    fn an_item_keeps_its_kind_in_the_outline_while_it_has_a_syntax_error() {
        let script = Script::new("a.t", "def a = )\nprivate type B = )\ntheorem c : )\nformula D = )");
        let kinds: Vec<Kind> = outline(&script).into_iter().map(|entry| entry.name.unwrap().1).collect();
        assert_eq!(kinds, [Kind::Value, Kind::Type, Kind::Theorem, Kind::Formula]);
    }

    #[test]
    fn a_hole_is_told_from_a_mistake() {
        assert_eq!(severity(&first_problem("1 + ?n")), Severity::Hole);
        assert_eq!(severity(&first_problem("theorem t : 0 < 1 = ?step")), Severity::Hole);
        assert_eq!(severity(&first_problem("1 + true")), Severity::Error);
    }
}
