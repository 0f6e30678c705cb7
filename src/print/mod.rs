//! Prints terms so that they can be typed back in, with the same meaning.

mod annotations;
mod definitions;
mod formula;
mod goal;
mod hidden;
mod lines;
mod names;
mod program;
mod types;
mod writer;

pub use definitions::Value;
pub use formula::{Formula, Quantifiers};
pub use goal::goal;
pub use hidden::can_name;
pub use names::primed;
pub use types::{add_variables, names_in};

use crate::core::{Program, Scheme, Term, Type, TypePrinter};
use crate::evaluation::{Stop, Supervisor};
use crate::limits::TYPE_SIZE;
use crate::types::{Context, Purpose, Scope};
use annotations::{Site, sites};
use rustc_hash::FxHashMap;
use std::ops::Range;

/// So many annotations are added one at a time, since one often settles other places too.
const CAREFUL_ROUNDS: usize = 12;
/// A longer text is not read again to see which annotations it needs. It gets them all.
const CAREFUL_BYTES: usize = 100_000;

#[derive(Default)]
pub struct Printed {
    pub text: String,
    /// The bytes of each marked part, from left to right.
    pub marks: Vec<Range<usize>>,
    pub breaks: Vec<lines::Break>,
}

impl Printed {
    fn too_long() -> Printed {
        Printed { text: "...".to_owned(), ..Printed::default() }
    }
}

/// What is written besides the term itself.
#[derive(Default)]
struct Extras<'a> {
    marked: &'a [Term],
    /// By the addresses of the terms.
    annotations: FxHashMap<usize, Type>,
    quantifiers: Option<&'a Quantifiers>,
}

pub struct Printer<'a> {
    pub program: &'a Program,
    pub scope: &'a Scope,
    pub unicode: bool,
    /// The limit in bytes.
    pub memory: u64,
    /// The type of the whole term. The types inside it use this scheme's variables.
    pub scheme: &'a Scheme,
}

impl Printer<'_> {
    /// The binders of `term` must have distinct ids, and its definitions must have names in its scope.
    pub fn print(&self, term: &Term, marked: &[Term], supervisor: &mut dyn Supervisor) -> Result<Printed, Stop> {
        let ours = sites(term, self.program, &|_| false);
        self.annotated(term, &mut Extras { marked, ..Extras::default() }, supervisor, |_, text| {
            self.misread(&ours, text)
        })
    }

    /// Adds annotations until no site is left that would be `misread`.
    fn annotated<'s>(
        &self,
        term: &Term,
        extras: &mut Extras,
        supervisor: &mut dyn Supervisor,
        misread: impl Fn(&Extras, &str) -> Vec<&'s Site>,
    ) -> Result<Printed, Stop> {
        loop {
            let printed = writer::write(self, term, extras, supervisor)?;
            let is_new = |site: &&Site| !extras.annotations.contains_key(&site.annotation.0);
            let missing: Vec<&Site> = (misread(extras, &printed.text).into_iter().filter(is_new))
                .filter(|site| site.annotation.1.size() <= TYPE_SIZE)
                .collect();
            if missing.is_empty() {
                return Ok(printed);
            }
            let is_careful = extras.annotations.len() < CAREFUL_ROUNDS && printed.text.len() <= CAREFUL_BYTES;
            let count = if is_careful { 1 } else { missing.len() };
            extras.annotations.extend(missing[..count].iter().map(|site| site.annotation.clone()));
        }
    }

    /// Without annotations, for a term that is only mentioned.
    pub fn mention(&self, term: &Term, supervisor: &mut dyn Supervisor) -> Result<String, Stop> {
        Ok(writer::write(self, term, &Extras::default(), supervisor)?.text)
    }

    /// A type that uses the scheme's variables.
    pub fn ty(&self, style: fn(bool) -> TypePrinter, ty: &Type) -> String {
        types::text(style(self.unicode), ty, &self.scheme.variables, self.scope)
    }

    /// Those of a term's sites that mean something else in `text`.
    fn misread<'s>(&self, ours: &'s [Site], text: &str) -> Vec<&'s Site> {
        if ours.is_empty() || text.len() > CAREFUL_BYTES {
            return ours.iter().collect();
        }
        let Printer { program, scope, .. } = *self;
        // No annotation would help a text that has parts left out, or is nested past the parser's limit.
        let Some(reread) = Context::new(text, program, scope).whole_text(Purpose::Run) else { return Vec::new() };
        let is_printed = self.scheme.ty.is_first_order();
        let pairs = ours.iter().zip(sites(&reread.term, program, &|_| false));
        pairs.filter(|(ours, theirs)| ours.is_changed(theirs, is_printed)).map(|(ours, _)| ours).collect()
    }
}
