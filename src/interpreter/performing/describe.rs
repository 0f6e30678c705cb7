//! `:doc`, `:browse` and `:help`.

use crate::interpreter::declaration::Declaration;
use crate::interpreter::library;
use crate::interpreter::plan::Topic;
use crate::interpreter::session::Session;
use crate::syntax::commands::COMMANDS;
use crate::types::primitive_signature;
use std::rc::Rc;

const ITEMS: &str = "\
Type a term to see its value and type, or one of these:
  def double n = 2 * n             define a name
  type Baire = Nat -> Nat          define an alias
  import spector, \"file.t\"         import a module or a file
  assert ∀n. double n >= n         test a claim; `forall n.` is the same
  theorem t : ∃n. n > 2 = (3, clearly)    prove one, and define its program";

const KEYS: &str = "\
At the prompt:
  Tab                              complete a name; \\phi becomes φ, \\to becomes →
  Enter                            run, or continue an unfinished item; twice, to see what it lacks
  Alt-Enter, or \\ then Enter       start a new line in any case
  Ctrl-C, Ctrl-D                   abandon the entry or stop a run; leave";

impl Session {
    pub(super) fn describe(&self, topic: &Topic) -> String {
        let signature = |declaration: &Rc<Declaration>| self.definitions.signature(declaration, self.settings.unicode);
        let paragraphs = match topic {
            Topic::Commands => {
                let commands = COMMANDS.iter().map(|info| format!("\n  {:32} {}", info.command.usage(), info.summary));
                vec![ITEMS.to_owned(), format!("Commands:{}", commands.collect::<String>()), KEYS.to_owned(), modules()]
            }
            Topic::Command(command) => vec![format!("{}\n  {}", command.usage(), command.info().summary)],
            Topic::Settings => vec![self.settings.clone().listing()],
            Topic::Primitive(primitive) => {
                let info = primitive.info();
                let signature = primitive_signature(*primitive, self.settings.unicode);
                vec![signature, info.documentation.to_owned(), primitive.equations()]
            }
            Topic::Word(word) => vec![word.usage.to_owned(), word.meaning.to_owned()],
            Topic::Operator(operator) => {
                let (ty, meaning) = operator.documentation();
                vec![format!("{} : {ty}", operator.symbol(self.settings.unicode)), meaning.to_owned()]
            }
            Topic::Declaration(declaration, home) => vec![
                Some(signature(declaration)).filter(|line| *line != declaration.text()).unwrap_or_default(),
                declaration.documentation.clone(),
                declaration.text().to_owned(),
                self.definitions.standing(declaration).map(|it| it.to_string()).unwrap_or_default(),
                home.map(|home| format!("To use it, write `import {home}`.")).unwrap_or_default(),
            ],
            Topic::Module(module) => vec![module.documentation(), lines(module.exports().map(signature))],
            Topic::Own(scope) => {
                let visible = self.definitions.visible(scope);
                match lines(visible.filter(|declaration| !self.definitions.is_from_library(declaration)).map(signature))
                {
                    none if none.is_empty() => vec!["You have defined nothing yet.".to_owned(), modules()],
                    own => vec![own],
                }
            }
        };
        paragraphs.into_iter().filter(|paragraph| !paragraph.is_empty()).collect::<Vec<_>>().join("\n\n")
    }
}

fn modules() -> String {
    format!("Modules, for `import` and `:browse`:\n  {}", library::module_names().collect::<Vec<_>>().join(", "))
}

fn lines(lines: impl Iterator<Item = String>) -> String {
    lines.collect::<Vec<_>>().join("\n")
}
