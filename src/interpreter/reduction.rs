//! `:step` and `:nf`.

use super::perform::Performance;
use crate::machine::Stop;
use crate::types::{Checked, Scope};

impl Performance<'_> {
    pub fn step(&mut self, checked: &Checked, _: &Scope) -> Result<(), Stop> {
        self.evaluate(checked, self.style())
    }

    pub fn normal_form(&mut self, checked: &Checked, _: &Scope) -> Result<(), Stop> {
        self.evaluate(checked, self.style())
    }
}
