//! Evaluates a term: plainly, counting its calls, or recording them.

use super::Performer;
use crate::core::Calls;
use crate::evaluation::Stop;
use crate::interpreter::event::Content;
use crate::interpreter::session::Session;
use crate::machine::{Machine, Mode, Run, Shown, Style};
use crate::source::Span;
use crate::types::Checked;
use crate::view::{Picture, Tree};
use bytesize::ByteSize;

/// The prompt shortens a value past this many bytes.
const PROMPT_WIDTH: usize = 2_000;

impl Performer<'_, '_> {
    /// The machine that keeps the values of definitions, and what any machine needs for a run.
    pub fn machine(&mut self) -> (&mut Machine, Run<'_>) {
        let Session { machine, definitions, .. } = &mut *self.session;
        (machine, Run { program: &definitions.program, memory: self.link.memory(), supervisor: self.link })
    }

    pub fn run(&mut self) -> Run<'_> {
        let (_, run) = self.machine();
        run
    }

    pub fn whole_style(&self) -> Style {
        let settings = &self.session.settings;
        Style { unicode: settings.unicode, width: usize::MAX, samples: settings.samples }
    }

    pub fn style(&self) -> Style {
        self.shortening_style(PROMPT_WIDTH)
    }

    /// Only a prompt shortens a value, past `width` bytes.
    pub fn shortening_style(&self, width: usize) -> Style {
        if self.link.host.screen().is_prompt { Style { width, ..self.whole_style() } } else { self.whole_style() }
    }

    pub fn evaluate(&mut self, checked: &Checked, style: Style) -> Result<(), Stop> {
        let (machine, mut run) = self.machine();
        let value = machine.evaluate(&mut run, &checked.term)?;
        let shown = machine.show(&mut run, value, &checked.scheme.ty, style)?;
        self.report_value(&shown, checked, None);
        Ok(())
    }

    pub fn stats(&mut self, checked: &Checked) -> Result<(), Stop> {
        let started = self.link.host.now();
        let style = self.style();
        let mut machine = Machine::new(Mode::Optimised);
        let mut value = machine.evaluate(&mut self.run(), &checked.term)?;
        let time = self.link.host.now() - started;
        let memory = ByteSize(machine.peak_memory()).display().si();
        // The optimised machine's counts may then differ from those that the language defines.
        if machine.order_mattered() {
            machine = Machine::new(Mode::Plain);
            value = machine.evaluate(&mut self.run(), &checked.term)?;
        }
        let shown = machine.show(&mut self.run(), value, &checked.scheme.ty, style)?;
        self.report_value(&shown, checked, Some(machine.calls()));
        self.link.remark(&format!("time: {:.3} s, memory: {memory}", time.as_secs_f64()));
        Ok(())
    }

    pub fn tree(&mut self, checked: &Checked, span: Span) -> Result<(), Stop> {
        let mut machine = Machine::new(Mode::Traced);
        let style = self.style();
        let value = machine.evaluate(&mut self.run(), &checked.term)?;
        let trace = machine.trace(&mut self.run(), style)?;
        let shown = machine.show(&mut self.run(), value, &checked.scheme.ty, style)?;
        let result = format!("{} : {}", shown.text, self.type_text(&checked.scheme));
        let tree = Tree { term: self.quotation(span), result, trace, unicode: style.unicode };

        let screen = self.link.host.screen();
        let folding = self.session.settings.folding(screen.size.map(|(columns, _)| columns));
        let text = tree.text(folding, screen.colour);
        if !text.is_empty() {
            self.output(Content::Text(text.trim_end()));
        }
        self.report_value(&shown, checked, Some(tree.trace.counts));
        self.keep_picture(Picture::Tree(tree));
        Ok(())
    }

    pub fn code(&mut self, checked: &Checked) -> Result<(), Stop> {
        let listing = Machine::new(Mode::Optimised).listing(&mut self.run(), &checked.term)?;
        self.output(Content::Text(listing.trim_end()));
        Ok(())
    }

    fn report_value(&mut self, shown: &Shown, checked: &Checked, calls: Option<Calls>) {
        self.output(Content::Value { value: &shown.text, ty: &self.type_text(&checked.scheme), calls });
        if shown.is_shortened {
            self.link.remark("This is shortened. `:full TERM` prints a value whole.");
        }
    }
}
