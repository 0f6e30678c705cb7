//! Checks the commands that take words.

use super::Check;
use crate::interpreter::library;
use crate::interpreter::plan::{Action, Plan, Topic};
use crate::interpreter::settings::Change;
use crate::logic::WORDS;
use crate::source::{Diagnostic, Span, Suggestion, crop, respelling};
use crate::syntax::commands::{Command, PromptCommand, TextCommand};
use crate::syntax::lexer::name_of;
use crate::syntax::parse_operator;
use crate::types::{Binding, OrErrors, Scope};

impl Check<'_, '_> {
    pub(super) fn text_command(&mut self, command: TextCommand, span: Span, plan: &Plan) -> OrErrors<Action> {
        let argument = &plan.script.text()[span.range()];
        Ok(match command {
            TextCommand::Echo => Action::Echo(argument.to_owned()),
            TextCommand::Set if argument.is_empty() => Action::Describe(Topic::Settings),
            TextCommand::Set => Action::Set(Change::read(argument, span, &plan.scope).map_err(|error| vec![error])?),
            TextCommand::Help => Action::Describe(Topic::Commands),
            TextCommand::Doc => {
                Action::Describe(self.topic_of_name(argument, span, &plan.scope).map_err(|error| vec![error])?)
            }
            TextCommand::Program => self.program_of(argument, span, &plan.scope).map_err(|error| vec![error])?,
            TextCommand::Browse if argument.is_empty() => Action::Describe(Topic::Own(plan.scope.clone())),
            TextCommand::Browse => {
                Action::Describe(Topic::Module(self.named_module(argument, span).map_err(|error| vec![error])?))
            }
            TextCommand::Quit => Action::Quit,
        })
    }

    fn program_of(&self, spelling: &str, span: Span, scope: &Scope) -> Result<Action, Diagnostic> {
        let name = name_of(spelling);
        let error = |title: String| Diagnostic::new(title, span, "`:program` takes the name of a theorem");
        match scope.values.get(&name) {
            Some(&Binding::Definition(id)) if self.definitions.basis(id).is_some() => {
                Ok(Action::Program(id, scope.clone()))
            }
            // Its own error has been reported, so nothing will run.
            Some(Binding::Broken) => Ok(Action::Quit),
            Some(_) => Err(error(format!("`{name}` is not a theorem")).hint("`:doc` shows how anything is defined.")),
            None => {
                let hint = match library::home_of(&name) {
                    Some(home) => Some(Suggestion::Import(home).into()),
                    None => respelling(&name, span, scope.values.names()),
                };
                Err(error(format!("`{}` is not defined", crop(&name, 60))).maybe_hint(hint))
            }
        }
    }

    fn topic_of_name(&mut self, spelling: &str, span: Span, scope: &Scope) -> Result<Topic, Diagnostic> {
        let name = name_of(spelling);
        if let Some(&Binding::Primitive(primitive)) = scope.values.get(&name) {
            return Ok(Topic::Primitive(primitive));
        }
        if let Some(declaration) = self.definitions.visible(scope).rfind(|declaration| declaration.name == name) {
            return Ok(Topic::Declaration(declaration.clone(), None));
        }
        if let Some(word) = WORDS.iter().find(|word| *word.name == *name && library::home_of(&name).is_none()) {
            return Ok(Topic::Word(word));
        }
        let home = library::home_of(&name);
        let elsewhere =
            home.and_then(|home| self.library_module(home)?.exports().find(|export| export.name == name).cloned());
        (elsewhere.map(|declaration| Topic::Declaration(declaration, home)))
            .or_else(|| self.library_module(&name).map(Topic::Module))
            .or_else(|| parse_operator(spelling).map(Topic::Operator))
            .or_else(|| Command::named(name.strip_prefix(':')?).map(Topic::Command))
            .ok_or_else(|| {
                let hint =
                    respelling(&name, span, scope.values.names().chain(scope.aliases.names())).unwrap_or_else(|| {
                        "`:doc` takes the name of a definition, a primitive, an operator or a module.".into()
                    });
                Diagnostic::new(format!("`{}` is not defined", crop(&name, 60)), span, "unknown name").hint(hint)
            })
    }
}

pub fn only_at_prompt(command: PromptCommand, item: Span) -> Diagnostic {
    let title = format!("`:{}` works only at the prompt", Command::AtPrompt(command).info().word);
    Diagnostic::new(title, item, "this is in a script").maybe_hint(match command {
        PromptCommand::Load => Some("A script uses another file's definitions with `import \"file.t\"`."),
        PromptCommand::Save => {
            Some("A script cannot write a file. Run it with `--save FILE` to keep its last tree or table.")
        }
        PromptCommand::Reload | PromptCommand::Reset => None,
    })
}
