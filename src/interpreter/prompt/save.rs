//! `:save`: the prompt's definitions as a script, or the last tree or table.

use super::Prompt;
use crate::core::{Term, TermKind};
use crate::interpreter::checking::Check;
use crate::interpreter::declaration::{Addition, Declaration, Meaning, own};
use crate::interpreter::event::Picture;
use crate::interpreter::host::Status;
use crate::interpreter::script::Script;
use crate::source::{Name, Source};
use crate::view::EXTENSIONS;
use rustc_hash::FxHashMap;
use std::path::Path;

fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// With forward slashes, which every system reads, and without the prefix under which Windows would not.
fn portable(path: &Path) -> String {
    let text = path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/");
    text.strip_prefix("//?/")
        .map_or(text.clone(), |rest| rest.replacen("UNC/", "//", usize::from(rest.starts_with("UNC/"))))
}

/// Refuses a name whose extension is no format of a tree or table.
pub fn check_picture_name(path: &Path) -> Result<(), String> {
    let known = EXTENSIONS.contains(&extension(path).as_str());
    known.then_some(()).ok_or_else(|| format!("the name of a tree or table must end in .{}", EXTENSIONS.join(", .")))
}

/// The last tree or table, in the format of the name's extension.
pub fn picture_text(picture: Option<Picture>, path: &Path) -> Result<String, String> {
    picture.ok_or("no `:tree` or `:table` has run")?.export(&extension(path))
}

impl Prompt<'_> {
    pub(super) fn save(&mut self, path: &Path) -> Result<Status, String> {
        let cannot = |reason| format!("cannot save `{}`: {reason}", path.display());
        let (text, changed) = if extension(path) == "t" {
            let script = self.journal_as_script(&self.link.host.locate(path)).map_err(cannot)?;
            (script.text().to_owned(), self.first_change(&script))
        } else {
            check_picture_name(path).map_err(|reason| cannot(format!("{reason}, and that of definitions in .t")))?;
            (picture_text(self.session.picture(), path).map_err(cannot)?, None)
        };
        let remark = match (self.link.host.write(path, &text).map_err(cannot)?, changed) {
            (false, _) => "Nothing was saved.".to_owned(),
            (true, None) => format!("Saved {}.", path.display()),
            (true, Some(name)) => format!(
                "Saved {}, but look at `{name}` there: a name that it uses means something else in a single file.",
                path.display()
            ),
        };
        self.link.remark(&remark);
        Ok(Status::Success)
    }

    /// Shadowed definitions are kept, in order, since later ones may use them.
    fn journal_as_script(&self, destination: &Path) -> Result<Script, String> {
        let folder = destination.parent().unwrap_or(destination);
        let mut items: Vec<String> = Vec::new();
        for addition in self.journal.additions() {
            items.push(match addition {
                Addition::Own(declaration) => {
                    // A line of documentation must not come out as `-->`, hence the space.
                    let comments =
                        declaration.documentation.lines().map(|line| format!("-- {line}").trim_end().to_owned() + "\n");
                    comments.chain([declaration.text().to_owned()]).collect()
                }
                Addition::Import(module) => match module.script.path() {
                    None => format!("import {}", module.script.name()),
                    Some(file) if file == destination => return Err("these definitions import that file".to_owned()),
                    Some(file) => {
                        format!(
                            "import \"{}\"",
                            portable(pathdiff::diff_paths(file, folder).as_deref().unwrap_or(file))
                        )
                    }
                },
            });
        }
        let text = items.iter().map(|item| format!("{item}\n")).collect::<Vec<_>>().join("\n");
        let mut source = Source::new("", &text);
        source.folder = folder.to_owned();
        Ok(Script::of(source))
    }

    /// A loaded file had a scope of its own, which it loses in the saved script. Finds a definition that this changes.
    fn first_change(&mut self, script: &Script) -> Option<Name> {
        let prelude = self.session.definitions.prelude.clone();
        let mut check = Check::new(&self.session.definitions, &Default::default(), &mut self.link).quietly();
        let saved = check.plan(script, &crate::syntax::parse(script.text()).collect::<Vec<_>>(), prelude).additions;
        let texts: FxHashMap<_, _> = (check.definitions.declarations.iter())
            .filter_map(|declaration| {
                if let Meaning::Value(id) = declaration.meaning { Some((id, declaration.text())) } else { None }
            })
            .collect();
        let uses = |declaration: &Declaration| {
            let Meaning::Value(id) = declaration.meaning else { return None };
            let named = |term: &Term| if let TermKind::Global(id, _) = term.kind() { texts.get(id) } else { None };
            Some(check.definitions.program[id].term.subterms().filter_map(named).collect::<Vec<_>>())
        };
        let changed = own(self.journal.additions()).zip(own(&saved)).find(|(ours, theirs)| uses(ours) != uses(theirs));
        changed.map(|(ours, _)| ours.name.clone())
    }
}
