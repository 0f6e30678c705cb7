//! What lasts from one run to the next.

use super::declaration::Definitions;
use super::event::Picture;
use super::settings::Settings;
use crate::logic::Memory;
use crate::machine::{Machine, Mode};
use crate::types::Scope;

pub struct Session {
    pub definitions: Definitions,
    pub scope: Scope,
    /// It keeps the values of definitions. What measures a run uses a machine of its own.
    pub machine: Machine,
    pub settings: Settings,
    pub last_picture: Option<Picture>,
    pub has_quit: bool,
    /// The kernel's judgements from an editor's earlier analyses.
    pub judgements: Memory,
}

impl Session {
    /// Only the prelude of `definitions` is in scope.
    pub fn new(definitions: Definitions, settings: Settings) -> Session {
        Session {
            scope: definitions.prelude.clone(),
            definitions,
            machine: Machine::new(Mode::Optimised),
            settings,
            last_picture: None,
            has_quit: false,
            judgements: Memory::default(),
        }
    }

    /// The last tree or table, folded as the settings now say.
    pub fn picture(&self) -> Option<Picture> {
        self.last_picture.clone().map(|picture| Picture { folding: self.settings.folding(None), ..picture })
    }
}
