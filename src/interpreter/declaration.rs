//! What `def`, `type` and `import` add to a scope.

use crate::core::DefinitionId;
use crate::source::{Name, Source, Span};
use crate::types::{Alias, Binding, Rank, Scope};
use std::path::PathBuf;
use std::rc::Rc;

/// A `def` or a `type`, as it was written.
pub struct Declaration {
    pub name: Name,
    pub meaning: Meaning,
    pub is_private: bool,
    pub documentation: String,
    pub source: Rc<Source>,
    pub span: Span,
}

pub enum Meaning {
    Value(DefinitionId),
    Alias(Alias),
    /// It was rejected, and stays only so that its users draw no further errors.
    Broken,
}

/// A library module or an imported file.
pub struct Module {
    pub source: Rc<Source>,
    /// For a file, where it is. A library module's name is that of its source.
    pub identity: Option<PathBuf>,
    pub additions: Vec<Addition>,
}

#[derive(Clone)]
pub enum Addition {
    Own(Rc<Declaration>),
    Import(Rc<Module>),
}

impl Declaration {
    pub fn text(&self) -> &str {
        self.source.slice(self.span)
    }

    fn add_to(&self, scope: &mut Scope, rank: Rank) {
        let name = self.name.clone();
        match &self.meaning {
            Meaning::Value(id) => scope.values.insert(name, rank, Binding::Definition(*id)),
            Meaning::Alias(alias) => scope.aliases.insert(name, rank, alias.clone()),
            Meaning::Broken => scope.values.insert(name, rank, Binding::Broken),
        }
    }
}

impl Module {
    pub fn exports(&self) -> impl Iterator<Item = &Rc<Declaration>> {
        own(&self.additions).filter(|declaration| !declaration.is_private)
    }

    /// The comment at its head.
    pub fn documentation(&self) -> String {
        let lines = self.source.text.lines().map_while(|line| line.strip_prefix("--"));
        lines.map(|line| line.strip_prefix(' ').unwrap_or(line)).collect::<Vec<_>>().join("\n")
    }
}

impl Addition {
    pub fn add_to(&self, scope: &mut Scope) {
        match self {
            Addition::Own(declaration) => declaration.add_to(scope, Rank::Own),
            Addition::Import(module) => {
                let rank = if module.identity.is_some() { Rank::File } else { Rank::Library };
                module.exports().for_each(|declaration| declaration.add_to(scope, rank));
            }
        }
    }
}

/// The declarations among `additions`.
pub fn own<'a>(additions: impl IntoIterator<Item = &'a Addition>) -> impl Iterator<Item = &'a Rc<Declaration>> {
    additions.into_iter().filter_map(|addition| match addition {
        Addition::Own(declaration) => Some(declaration),
        Addition::Import(_) => None,
    })
}
