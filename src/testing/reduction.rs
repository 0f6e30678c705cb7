//! Steps and normal forms against the plain evaluator.

use super::generator::{Generator, Sort, arrow};
use super::{Case, World, for_each_case, seeds};
use crate::core::{Recursor, TypePrinter};
use crate::evaluation::{Progress, Stop, Supervisor};
use crate::reduce::{Audience, Line, Reduction};
use crate::semantics;
use crate::types::Checked;
use std::ops::ControlFlow;

const MOST_STEPS: usize = 150;

/// Allows a run so many checks.
struct Checks(usize);

impl Supervisor for Checks {
    fn check(&mut self, _: Progress) -> Result<(), Stop> {
        self.0 = self.0.checked_sub(1).ok_or(Stop::Timeout)?;
        Ok(())
    }
}

#[derive(Default)]
struct Notes(Vec<Line>);

impl Supervisor for Notes {
    fn check(&mut self, _: Progress) -> Result<(), Stop> {
        Ok(())
    }
}

impl Audience for Notes {
    fn show(&mut self, line: Line) -> ControlFlow<()> {
        self.0.push(line);
        if self.0.len() < MOST_STEPS { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    }
}

impl World {
    fn reduction(&self, unicode: bool) -> Reduction<'_> {
        Reduction { program: &self.program, scope: &self.scope, unicode, memory: 1 << 27, folded: &[] }
    }

    /// Reads a printed term at the type of the `original`.
    fn reread(&mut self, text: &str, original: &Checked) -> Checked {
        self.term(&format!("({text} : {})", TypePrinter::expanded(false).scheme(&original.scheme)))
    }

    fn value(&self, checked: &Checked) -> Option<String> {
        semantics::answer(&self.program, &checked.term).map(|answer| answer.text)
    }
}

/// The calls of `recursor` that the rules of these lines own to.
fn calls_shown(lines: &[Line], recursor: Recursor) -> u64 {
    let name = recursor.name();
    let calls_of = |line: &Line| {
        let (rule, inside) = line.rule.split_once(" (calls inside: ").unwrap_or((&line.rule, ""));
        let mut counts = inside.trim_end_matches(')').split(", ");
        let inside = counts.find_map(|count| count.strip_prefix(name)?.trim().parse().ok()).unwrap_or(0);
        u64::from(rule.split('-').next() == Some(name)) + inside
    };
    lines.iter().map(calls_of).sum()
}

fn check_steps(world: &mut World, case: &Case, in_detail: bool) {
    let mut notes = Notes::default();
    let unicode = case.script.len().is_multiple_of(2);
    let last = world.reduction(unicode).steps(&case.checked, in_detail, &mut notes).expect("no limit is near");
    for line in notes.0.iter().filter(|line| !line.term().contains("...")) {
        assert!(!line.term.marks.is_empty(), "{}", line.term());
        let reread = world.reread(line.term(), &case.checked);
        assert!(world.value(&reread).is_none_or(|value| value == case.answer.text), "{}", line.term());
    }
    let Some(last) = last else { return };
    let last = world.reread(&last, &case.checked);
    assert_eq!(world.value(&last).as_ref(), Some(&case.answer.text));
    let mut further = Notes::default();
    world.reduction(unicode).steps(&last, true, &mut further).expect("no limit is near");
    assert!(further.0.is_empty(), "the last term is no value");
    let shown = Recursor::ALL.map(|recursor| (recursor, calls_shown(&notes.0, recursor)));
    assert!(shown.into_iter().filter(|&(_, count)| count > 0).eq(case.answer.calls.iter()), "{shown:?}");
}

#[test]
fn steps_keep_the_type_and_value_and_show_every_call() {
    for_each_case(40, 20, |world, case| check_steps(world, case, false));
}

#[test]
fn so_do_steps_in_detail() {
    for_each_case(20, 12, |world, case| check_steps(world, case, true));
}

#[test]
fn the_normal_form_of_a_first_order_term_is_its_value() {
    for_each_case(300, 60, |world, case| {
        let text = world.reduction(false).normal_form(&case.checked, &mut ()).expect("no limit is near").text;
        assert!(text == case.answer.text || text.contains(" : "), "{text}");
        let reread = world.reread(&text, &case.checked);
        assert_eq!(world.value(&reread).as_ref(), Some(&case.answer.text));
    });
}

#[test]
fn the_normal_form_of_a_function_is_normal_and_has_its_values() {
    let mut world = World::new();
    let mut compared = 0;
    for seed in seeds(300) {
        let mut generator = Generator::new(seed);
        let argument: Sort = generator.sort(2, true);
        let result: Sort = generator.sort(1, false);
        let points = [(); 3].map(|()| generator.term(&argument, 4));
        let script = generator.script(&arrow(&argument, &result), 30);
        world.scope = world.prelude.clone();
        let original = world.term(&script);
        let reduction = world.reduction(seed % 2 == 0);
        // A few normal forms are enormous, or need a vast search.
        let normal = reduction
            .normal_form(&original, &mut Checks(200))
            .ok()
            .map(|printed| printed.text)
            .filter(|text| text.len() < 20_000);
        let Some(text) = normal else { continue };
        let reread = world.reread(&text, &original);
        let again = world.reduction(seed % 2 == 0).normal_form(&reread, &mut ()).expect("it is small").text;
        let context = format!("seed {seed}\n{script}\n{text}");
        assert!(again == text || text.contains(" : ") || again.contains(" : "), "{context}\n{again}");
        for point in points {
            let point = world.term(&format!("({point} : {argument})")).term;
            let value =
                |function: &Checked| semantics::answer(&world.program, &function.term.clone().apply([point.clone()]));
            if let (Some(expected), Some(found)) = (value(&original), value(&reread)) {
                assert_eq!(found.text, expected.text, "{context}");
                compared += 1;
            }
        }
    }
    assert!(compared > 2 * seeds(300).count(), "only {compared} values were compared");
}
