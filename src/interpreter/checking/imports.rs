//! Finds and checks what a script imports.

use super::Check;
use crate::interpreter::declaration::{Addition, Module, imported, own};
use crate::interpreter::library;
use crate::interpreter::plan::Plan;
use crate::interpreter::script::Script;
use crate::limits;
use crate::source::{Diagnostic, Hint, Source, Span, Suggestion, crop, nearest, respelling};
use crate::stack::deep;
use crate::syntax::parse;
use crate::syntax::tree::{Import, ImportTarget, Item};
use std::path::{Path, PathBuf};
use std::rc::Rc;

impl Check<'_, '_> {
    pub(super) fn import(&mut self, import: &Import, plan: &mut Plan) {
        let named = match &import.target {
            ImportTarget::Module(name) => self.named_module(name, import.span),
            ImportTarget::File(path) => self.file(path, import.span),
        };
        let module = match named {
            Ok(module) => Some(module),
            Err(error) => {
                self.error(error);
                self.intended_module(&import.target)
            }
        };
        match module {
            Some(module) => {
                plan.imports.push((import.span, module.clone()));
                plan.add(Addition::Import(module));
            }
            None => plan.scope.is_incomplete = true,
        }
    }

    /// After a misspelt name, the rest of the script is checked against the module that was meant.
    fn intended_module(&mut self, target: &ImportTarget) -> Option<Rc<Module>> {
        match target {
            ImportTarget::Module(name) => self.library_module(nearest(name, library::module_names())?),
            ImportTarget::File(_) => None,
        }
    }

    /// A module of the library is checked when it is first asked for, and then kept.
    pub(super) fn library_module(&mut self, name: &str) -> Option<Rc<Module>> {
        if !self.definitions.modules.contains_key(name) {
            let script = Script::new(name, library::text(name)?);
            let was_in_library = std::mem::replace(&mut self.in_library, true);
            let module = self.check_module(script);
            self.in_library = was_in_library;
            self.definitions.modules.insert(name.to_owned(), module);
        }
        self.definitions.modules.get(name).cloned()
    }

    pub(super) fn named_module(&mut self, name: &str, span: Span) -> Result<Rc<Module>, Diagnostic> {
        if let Some(module) = self.library_module(name) {
            return Ok(module);
        }
        let file = format!("{name}.t");
        let hint = if self.link.read(&self.beside_script(&file)).is_ok() {
            format!("A file of your own is imported by its path: `import \"{file}\"`.").into()
        } else {
            let modules: Vec<&str> = library::module_names().collect();
            respelling(name, span, modules.iter().copied())
                .unwrap_or_else(|| format!("The modules are {}.", modules.join(", ")).into())
        };
        Err(Diagnostic::new(format!("the library has no module `{}`", crop(name, 60)), span, "unknown").hint(hint))
    }

    fn file(&mut self, written: &str, span: Span) -> Result<Rc<Module>, Diagnostic> {
        let path = self.beside_script(written);
        let identity = self.link.host.locate(&path);
        if let Some(first) = self.import_chain.iter().position(|script| script.path() == Some(&identity)) {
            return Err(cycle(&self.import_chain[first..], span));
        }
        if self.import_chain.len() > limits::IMPORT_DEPTH {
            let label = format!("the limit is {} files, each imported by the one before", limits::IMPORT_DEPTH);
            return Err(Diagnostic::new("the imports nest too deeply", span, label));
        }
        if let Some(module) = self.files.get(&identity) {
            return Ok(module.clone());
        }

        let script = self.link.read(&path).map_err(|reason| unreadable(written, &path, span, reason))?;
        let module = deep(|| self.check_module(script));
        self.files.insert(identity, module.clone());
        Ok(module)
    }

    fn check_module(&mut self, script: Script) -> Rc<Module> {
        let items: Vec<Item> = parse(script.text()).collect();
        let plan = self.plan(&script, &items, self.definitions.prelude.clone());
        Rc::new(Module { script, additions: plan.additions })
    }

    /// A path from the folder of the script under way.
    fn beside_script(&self, path: &str) -> PathBuf {
        self.import_chain.last().map_or(Path::new(""), |script| &script.source().folder).join(path)
    }
}

/// Each of the `scripts` imports the next, and the last imports the first.
fn cycle(scripts: &[Script], span: Span) -> Diagnostic {
    let names: Vec<&str> = scripts.iter().chain(scripts.first()).map(Script::name).collect();
    Diagnostic::new("these imports make a cycle", span, "this closes it").note(names.join(" imports "))
}

fn unreadable(written: &str, path: &Path, span: Span, reason: String) -> Diagnostic {
    let error = Diagnostic::new(format!("cannot import `{}`", path.display()), span, reason);
    let module = written.trim_end_matches(".t");
    if library::text(module).is_some() {
        error.hint(format!("A library module has no quotes: `import {module}`."))
    } else {
        error
    }
}

/// Why `name` is not in scope, if it is defined somewhere near.
pub fn whereabouts(name: &str, source: &Source, later: &[Item], additions: &[Addition]) -> Option<Hint> {
    let mut declared_later = later.iter().filter_map(|item| item.kind.declared_name());
    if let Some(defined) = declared_later.find(|defined| *defined.name == *name) {
        let line = source.line_number(defined.span.start);
        let advice =
            format!("`{name}` is defined further down, on line {line}. A definition must come before its uses.");
        return Some(Hint::Advice(advice));
    }
    if let Some(home) = library::home_of(name) {
        return Some(Suggestion::Import(home).into());
    }
    imported(additions).find_map(|module| why_not_exported(module, name)).map(Hint::Advice)
}

fn why_not_exported(module: &Module, name: &str) -> Option<String> {
    let from = module.script.name();
    if own(&module.additions).any(|declaration| *declaration.name == *name) {
        return Some(format!("`{name}` is private to `{from}`."));
    }
    let inner = imported(&module.additions).find(|inner| inner.exports().any(|export| *export.name == *name))?;
    Some(format!(
        "`{from}` has it from `{}`, but imports are not passed on. Import that here too.",
        inner.script.name()
    ))
}
