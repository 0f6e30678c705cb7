//! `:save`: the prompt's definitions as a script, or the last tree or table.

use super::Prompt;
use crate::core::{DefinitionId, Term, TermKind};
use crate::interpreter::checking::Check;
use crate::interpreter::declaration::{Addition, Declaration, own};
use crate::interpreter::event::Picture;
use crate::interpreter::host::Status;
use crate::interpreter::script::Script;
use crate::source::{Name, Source};
use crate::syntax::parse;
use crate::syntax::tree::Item;
use crate::view::EXTENSIONS;
use rustc_hash::FxHashMap;
use std::path::Path;

enum Saved {
    /// The user chose not to write the file.
    Nothing,
    Faithfully,
    /// This definition means something else in the file.
    WithChangeTo(Name),
}

fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// With forward slashes, which every system reads, and without the prefix under which Windows would not.
fn portable(path: &Path) -> String {
    let text = path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/");
    if let Some(share) = text.strip_prefix("//?/UNC/") {
        return format!("//{share}");
    }
    text.strip_prefix("//?/").unwrap_or(&text).to_owned()
}

/// Refuses a name whose extension is no format of a tree or table.
pub fn check_picture_name(path: &Path) -> Result<(), String> {
    if EXTENSIONS.contains(&extension(path).as_str()) {
        Ok(())
    } else {
        Err(format!("the name of a tree or table must end in .{}", EXTENSIONS.join(", .")))
    }
}

/// The last tree or table, in the format of the name's extension.
pub fn picture_text(picture: Option<Picture>, path: &Path) -> Result<String, String> {
    picture.ok_or("no `:tree` or `:table` has run")?.export(&extension(path))
}

impl Prompt<'_> {
    pub(super) fn save(&mut self, path: &Path) -> Result<Status, String> {
        let saved = if extension(path) == "t" { self.save_definitions(path) } else { self.save_picture(path) };
        let remark = match saved.map_err(|reason| format!("cannot save `{}`: {reason}", path.display()))? {
            Saved::Nothing => "Nothing was saved.".to_owned(),
            Saved::Faithfully => format!("Saved {}.", path.display()),
            Saved::WithChangeTo(name) => format!(
                "Saved {}, but look at `{name}` there: a name that it uses means something else in a single file.",
                path.display()
            ),
        };
        self.link.remark(&remark);
        Ok(Status::Success)
    }

    fn save_picture(&mut self, path: &Path) -> Result<Saved, String> {
        check_picture_name(path).map_err(|reason| format!("{reason}, and that of definitions in .t"))?;
        let text = picture_text(self.session.picture(), path)?;
        let is_written = self.link.host.write(path, &text)?;
        Ok(if is_written { Saved::Faithfully } else { Saved::Nothing })
    }

    fn save_definitions(&mut self, path: &Path) -> Result<Saved, String> {
        let script = self.journal_as_script(&self.link.host.locate(path))?;
        let changed = self.first_change(&script);
        if !self.link.host.write(path, script.text())? {
            return Ok(Saved::Nothing);
        }
        Ok(changed.map_or(Saved::Faithfully, Saved::WithChangeTo))
    }

    /// Shadowed definitions are kept, in order, since later ones may use them.
    fn journal_as_script(&self, destination: &Path) -> Result<Script, String> {
        let folder = destination.parent().unwrap_or(destination);
        let mut items = Vec::new();
        for addition in self.journal.additions() {
            items.push(match addition {
                Addition::Own(declaration) => declaration_text(declaration),
                Addition::Import(module) if module.script.path() == Some(destination) => {
                    return Err("these definitions import that file".to_owned());
                }
                Addition::Import(module) => import_text(&module.script, folder),
            });
        }
        let mut source = Source::new("", &items.join("\n"));
        source.folder = folder.to_owned();
        Ok(Script::of(source))
    }

    /// A loaded file had a scope of its own, which it loses in the saved script. Finds a definition that this changes.
    fn first_change(&mut self, script: &Script) -> Option<Name> {
        let items: Vec<Item> = parse(script.text()).collect();
        let prelude = self.session.definitions.prelude.clone();
        let mut check = Check::new(&self.session.definitions, &Default::default(), &mut self.link).quietly();
        let saved = check.plan(script, &items, prelude).additions;

        // The saved definitions have new ids, so what they use is compared by its text.
        let definitions = &check.definitions;
        let texts: FxHashMap<DefinitionId, &str> =
            definitions.declarations.iter().filter_map(|declared| Some((declared.id()?, declared.text()))).collect();
        let text_of = |term: &Term| if let TermKind::Global(id, _) = term.kind() { texts.get(id) } else { None };
        let uses = |declaration: &Declaration| {
            let term = &definitions.program[declaration.id()?].term;
            Some(term.subterms().filter_map(text_of).collect::<Vec<_>>())
        };
        let mut pairs = own(self.journal.additions()).zip(own(&saved));
        let (changed, _) = pairs.find(|(at_prompt, in_file)| uses(at_prompt) != uses(in_file))?;
        Some(changed.name.clone())
    }
}

/// With its documentation above it, and a line end after it.
fn declaration_text(declaration: &Declaration) -> String {
    let mut text = String::new();
    for line in declaration.documentation.lines() {
        // A line of documentation must not come out as `-->`, hence the space.
        text += format!("-- {line}").trim_end();
        text += "\n";
    }
    text + declaration.text() + "\n"
}

/// The line that imports `module` into a script in `folder`.
fn import_text(module: &Script, folder: &Path) -> String {
    let Some(file) = module.path() else { return format!("import {}\n", module.name()) };
    let relative = pathdiff::diff_paths(file, folder);
    format!("import \"{}\"\n", portable(relative.as_deref().unwrap_or(file)))
}
