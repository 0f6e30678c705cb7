//! Checks the commands that take words.

use super::Check;
use crate::interpreter::library;
use crate::interpreter::plan::{Action, Plan, Topic};
use crate::interpreter::settings::Change;
use crate::logic::Word;
use crate::source::{Diagnostic, Span, Suggestion, crop, respelling};
use crate::syntax::commands::{Command, PromptCommand, TextCommand};
use crate::syntax::lexer::name_of;
use crate::syntax::parse_operator;
use crate::types::{Binding, OrErrors, Scope};

impl Check<'_, '_> {
    /// `span` is the place of what follows the command's word.
    pub(super) fn text_command(&mut self, command: TextCommand, span: Span, plan: &Plan) -> OrErrors<Action> {
        let argument = plan.script.source().slice(span);
        let scope = &plan.scope;
        let action = match command {
            TextCommand::Echo => Ok(Action::Echo(argument.to_owned())),
            TextCommand::Set if argument.is_empty() => Ok(Action::Describe(Topic::Settings)),
            TextCommand::Set => Change::read(argument, span, scope).map(Action::Set),
            TextCommand::Help => Ok(Action::Describe(Topic::Commands)),
            TextCommand::Doc => self.topic_of_name(argument, span, scope).map(Action::Describe),
            TextCommand::Program => return self.program_of(argument, span, scope),
            TextCommand::Browse if argument.is_empty() => Ok(Action::Describe(Topic::Own(scope.clone()))),
            TextCommand::Browse => self.named_module(argument, span).map(Topic::Module).map(Action::Describe),
            TextCommand::Quit => Ok(Action::Quit),
        };
        action.map_err(|error| vec![error])
    }

    fn program_of(&self, spelling: &str, span: Span, scope: &Scope) -> OrErrors<Action> {
        let name = name_of(spelling);
        let label = "`:program` takes the name of a theorem";
        match scope.values.get(&name) {
            Some(&Binding::Definition(id)) if self.definitions.basis(id).is_some() => {
                Ok(Action::Program(id, scope.clone()))
            }
            Some(Binding::Definition(_) | Binding::Primitive(_)) => {
                let error = Diagnostic::new(format!("`{name}` is not a theorem"), span, label);
                Err(vec![error.hint("`:doc` shows how anything is defined.")])
            }
            // Its own error has been reported.
            Some(Binding::Broken) => Err(Vec::new()),
            None => {
                let hint = match library::home_of(&name) {
                    Some(home) => Some(Suggestion::Import(home).into()),
                    None => respelling(&name, span, scope.values.names()),
                };
                Err(vec![not_defined(&name, span, label).maybe_hint(hint)])
            }
        }
    }

    /// What `:doc` describes: the first of these meanings that the name has.
    fn topic_of_name(&mut self, spelling: &str, span: Span, scope: &Scope) -> Result<Topic, Diagnostic> {
        let name = name_of(spelling);
        if let Some(&Binding::Primitive(primitive)) = scope.values.get(&name) {
            return Ok(Topic::Primitive(primitive));
        }
        if let Some(declaration) = self.definitions.visible(scope).rfind(|declaration| declaration.name == name) {
            return Ok(Topic::Declaration(declaration.clone(), None));
        }
        let home = library::home_of(&name);
        if let Some(word) = Word::named(&name)
            && home.is_none()
        {
            return Ok(Topic::Word(word));
        }
        if let Some(home) = home
            && let Some(module) = self.library_module(home)
            && let Some(declaration) = module.exports().find(|export| export.name == name)
        {
            return Ok(Topic::Declaration(declaration.clone(), Some(home)));
        }
        if let Some(module) = self.library_module(&name) {
            return Ok(Topic::Module(module));
        }
        if let Some(operator) = parse_operator(spelling) {
            return Ok(Topic::Operator(operator));
        }
        if let Some(command) = name.strip_prefix(':').and_then(Command::named) {
            return Ok(Topic::Command(command));
        }

        let known = scope.values.names().chain(scope.aliases.names());
        let usage = "`:doc` takes the name of a definition, a primitive, an operator or a module.";
        let hint = respelling(&name, span, known).unwrap_or_else(|| usage.into());
        Err(not_defined(&name, span, "unknown name").hint(hint))
    }
}

fn not_defined(name: &str, span: Span, label: &str) -> Diagnostic {
    Diagnostic::new(format!("`{}` is not defined", crop(name, 60)), span, label)
}

pub fn only_at_prompt(command: PromptCommand, item: Span) -> Diagnostic {
    let title = format!("`:{}` works only at the prompt", Command::AtPrompt(command).info().word);
    let hint = match command {
        PromptCommand::Load => Some("A script uses another file's definitions with `import \"file.t\"`."),
        PromptCommand::Save => {
            Some("A script cannot write a file. Run it with `--save FILE` to keep its last tree or table.")
        }
        PromptCommand::Reload | PromptCommand::Reset => None,
    };
    Diagnostic::new(title, item, "this is in a script").maybe_hint(hint)
}
