//! What to show about the name or term under the cursor.

use crate::logic::Word;
use crate::{Analysis, Description, Kind, Location, Position};

/// What to show about a place.
pub struct Hover {
    /// The name or term that it is about.
    pub location: Location,
    /// Its type or statement. For a hole, also what is in scope.
    pub code: String,
    /// Its documentation, in which lines that are indented are an example.
    pub prose: String,
}

/// What is known of the smallest name or term at a place.
pub fn hover(analysis: &Analysis, place: Position) -> Option<Hover> {
    let (location, description) = analysis.describe(place)?;
    let mut code = signature(&description);
    let mut prose = description.documentation;
    let is_hole = location.text().starts_with('?') && !location.text().contains(' ');
    if is_hole {
        code = format!("{} : {}{}", location.text(), description.ty, locals_in_scope(analysis, place));
    } else if description.kind == Kind::Proof && description.definition.is_none() {
        let first = location.text().split(|character: char| !character.is_alphanumeric()).next();
        if let Some(word) = first.and_then(Word::named) {
            prose = format!("`{}`: {}", word.usage, word.meaning);
        }
    }
    Some(Hover { location, code, prose })
}

/// Lines to follow a hole's type, the outermost name first.
fn locals_in_scope(analysis: &Analysis, place: Position) -> String {
    let is_local = |name: &Description| matches!(name.kind, Kind::Local | Kind::Proof);
    let locals: Vec<Description> = analysis.names(place).into_iter().take_while(is_local).collect();
    if locals.is_empty() {
        return String::new();
    }
    let lines: Vec<String> = locals.iter().rev().map(signature).collect();
    format!("\n-- in scope:\n{}", lines.join("\n"))
}

/// `name : type`, or the statement of a theorem or formula.
pub(super) fn signature(Description { name, kind, ty, statement, .. }: &Description) -> String {
    let Some(name) = name else { return ty.clone() };
    match statement {
        Some(statement) if *kind == Kind::Theorem => format!("{statement}\n-- its program: {name} : {ty}"),
        Some(statement) => statement.clone(),
        None if *kind != Kind::Type => format!("{name} : {ty}"),
        None if name == ty => format!("type {name}"),
        None => format!("type {name} = {ty}"),
    }
}
