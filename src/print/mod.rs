//! Prints terms so that they can be typed back in, with the same meaning.

mod annotations;
mod lines;
mod names;
mod writer;

pub use names::primed;

use crate::core::{Program, Scheme, Term, Type};
use crate::evaluation::{Stop, Supervisor};
use crate::limits::TYPE_SIZE;
use crate::syntax::tree::Quantifier;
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

/// What is written besides the term itself.
#[derive(Default)]
struct Extras<'a> {
    marked: &'a [Term],
    /// By the addresses of the terms.
    annotations: FxHashMap<usize, Type>,
    quantifiers: Option<&'a FxHashMap<usize, Quantifier>>,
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
        let (ours, mut extras) = (sites(term, self.program), Extras { marked, ..Extras::default() });
        loop {
            let printed = writer::write(self, term, &extras, supervisor)?;
            let is_new = |site: &&Site| !extras.annotations.contains_key(&site.annotation.0);
            let missing: Vec<&Site> = (self.misread(&ours, &printed.text).into_iter().filter(is_new))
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

    /// A formula, given as a term in which some lambdas, by their addresses, stand for quantifiers.
    pub fn formula(&self, term: &Term, quantifiers: &FxHashMap<usize, Quantifier>) -> Printed {
        let extras = Extras { quantifiers: Some(quantifiers), ..Extras::default() };
        writer::write(self, term, &extras, &mut ())
            .unwrap_or_else(|_| Printed { text: "...".to_owned(), ..Printed::default() })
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
        let pairs = ours.iter().zip(sites(&reread.term, program));
        pairs.filter(|(ours, theirs)| ours.is_changed(theirs, is_printed)).map(|(ours, _)| ours).collect()
    }
}
