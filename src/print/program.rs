//! Writes a definition as an item that can be pasted back, over several lines.

use super::annotations::{Site, sites};
use super::hidden::{hiding, written_out_up_to};
use super::lines::Break;
use super::types::parameters;
use super::{Extras, Printed, Printer};
use crate::core::{Term, TermKind, Type, TypePrinter};
use crate::evaluation::{Stop, Supervisor};
use crate::source::Name;
use crate::types::{Checked, Context, Purpose};

/// Of the definitions that have no name in scope, and so are written out.
const MOST_PARTS: usize = 200_000;

impl Printer<'_> {
    /// `def name ... = ...`. Its type is written only if inference would give its result another.
    pub fn program(
        &self,
        name: &Name,
        term: &Term,
        tidy: fn(&Term) -> Term,
        columns: usize,
        supervisor: &mut dyn Supervisor,
    ) -> Result<String, Stop> {
        let scope = &hiding(self.scope, [name].into_iter());
        let printer = Printer { scope, ..*self };
        let term = tidy(&written_out_up_to(term, self.program, scope, MOST_PARTS));
        let ours = sites(&term, self.program, &|_| false);
        let bare =
            printer.annotated(&term, &mut Extras::default(), supervisor, |_, text| printer.changed(&ours, text))?;
        let result = |ty: &Type| ty.result_after(parameters(ty).count()).clone();
        let has_our_result = |it: &Checked| {
            parameters(&it.scheme.ty).count() == parameters(&self.scheme.ty).count()
                && result(&it.scheme.ty) == result(&self.scheme.ty)
        };
        if let Some(reread) = printer.reread_whole(&bare.text)
            && (reread.scheme.ty == self.scheme.ty || self.scheme.variables.is_empty() && has_our_result(&reread))
        {
            let (binders, body) = split_binders(bare, &term);
            return Ok(item(&format!("def {name}{binders}"), &body, columns));
        }
        let ty = self.ty(TypePrinter::expanded, &self.scheme.ty);
        let typed = |text: &str| printer.changed(&ours, &format!("({text} : {ty})"));
        let body = printer.annotated(&term, &mut Extras::default(), supervisor, |_, text| typed(text))?;
        Ok(item(&format!("def {name} : {ty}"), &body, columns))
    }

    fn reread_whole(&self, text: &str) -> Option<Checked> {
        // A variable that inference adds takes its default when the definition is run.
        let purpose = if self.scheme.variables.is_empty() { Purpose::Run } else { Purpose::ShowType };
        Context::new(text, self.program, self.scope).whole_text(purpose)
    }

    /// Those of a term's sites that mean something else in `text`.
    fn changed<'s>(&self, ours: &'s [Site], text: &str) -> Vec<&'s Site> {
        let theirs =
            self.reread_whole(text).map(|reread| sites(&reread.term, self.program, &|_| false)).unwrap_or_default();
        ours.iter().zip(theirs).filter(|(ours, theirs)| ours.is_changed(theirs, false)).map(|(ours, _)| ours).collect()
    }
}

/// ` x y` and the body, for `\x y. body`.
fn split_binders(printed: Printed, term: &Term) -> (String, Printed) {
    if !matches!(term.kind(), TermKind::Lambda(..)) {
        return (String::new(), printed);
    }
    let Some(gap) = printed.breaks.first() else { return (String::new(), printed) };
    let start = gap.offset + 1;
    let binders = printed.text[..gap.offset].trim_start_matches(['\\', 'λ']).trim_end_matches('.');
    let moved =
        |gap: &Break| Break { offset: gap.offset - start, form_start: gap.form_start.saturating_sub(start), ..*gap };
    let breaks = printed.breaks[1..].iter().map(moved).collect();
    (format!(" {binders}"), Printed { text: printed.text[start..].to_owned(), marks: Vec::new(), breaks })
}

fn item(head: &str, body: &Printed, columns: usize) -> String {
    let lines = body.in_lines(columns.saturating_sub(2), 0);
    if head.len() + " = ".len() + lines.len() <= columns && !lines.contains('\n') {
        return format!("{head} = {lines}");
    }
    format!("{head} =\n  {}", lines.replace('\n', "\n  "))
}
