//! The machine, in each of its modes, against the plain evaluator.

use super::generator::Generator;
use super::{World, for_each_case, seeds};
use crate::core::{Recursor, TypePrinter};
use crate::machine::{Machine, Mode, Style};
use crate::semantics;
use crate::types::Checked;

const WHOLE: Style = Style { unicode: false, width: usize::MAX, samples: 0 };

/// The printed value of a term, and the machine as that left it.
pub fn evaluate(world: &World, checked: &Checked, mode: Mode, unicode: bool) -> (String, Machine) {
    evaluate_on(Machine::restless(mode), world, checked, unicode)
}

fn evaluate_on(mut machine: Machine, world: &World, checked: &Checked, unicode: bool) -> (String, Machine) {
    let shown = world.run(|run| {
        let value = machine.evaluate(run, &checked.term)?;
        machine.show(run, value, &checked.scheme.ty, Style { unicode, ..WHOLE })
    });
    (shown.expect("no limit is near").text, machine)
}

/// Holds the optimised machine to the plain evaluator on one script. Gives false if the script is too costly for that.
pub fn assert_agrees(world: &mut World, script: &str) -> bool {
    let checked = world.term(script);
    let Some(expected) = semantics::answer(&world.program, &checked.term) else { return false };
    for machine in [Machine::new(Mode::Optimised), Machine::restless(Mode::Optimised)] {
        let (text, machine) = evaluate_on(machine, world, &checked, false);
        assert_eq!((&text, machine.calls()), (&expected.text, expected.calls), "{script}");
    }
    true
}

#[test]
fn every_mode_has_the_plain_evaluators_values_and_counts() {
    let mut cases_with = [0; Recursor::ALL.len()];
    let mut searches_with_calls = 0;
    for_each_case(1_000, 60, |world, case| {
        for mode in [Mode::Plain, Mode::Optimised, Mode::Traced] {
            let (text, mut machine) = evaluate(world, &case.checked, mode, false);
            assert_eq!(text, case.answer.text, "{mode:?}");
            let calls = machine.calls();
            if !machine.order_mattered() {
                assert_eq!(calls, case.answer.calls, "{mode:?}");
            }
            if mode == Mode::Traced {
                let trace = world.run(|run| machine.trace(run, WHOLE)).expect("no limit is near");
                assert_eq!(trace.calls.len() as u64, calls.total());
            }
        }
        searches_with_calls += u64::from(case.answer.has_searched && case.answer.calls.total() > 0);
        for (recursor, count) in case.answer.calls.iter() {
            cases_with[recursor as usize] += u64::from(count > 2);
        }
    });
    let cases = seeds(1_000).count() as u64;
    assert!(cases_with.iter().all(|&count| count >= cases / 100), "too few cases recurse: {cases_with:?}");
    assert!(searches_with_calls >= cases / 100, "too few cases both search and recurse: {searches_with_calls}");
}

#[test]
fn printed_values_read_back() {
    for_each_case(300, 20, |world, case| {
        for unicode in [false, true] {
            let ty = TypePrinter::expanded(unicode).scheme(&case.checked.scheme);
            let (text, _) = evaluate(world, &case.checked, Mode::Optimised, unicode);
            let reread = world.term(&format!("({text} : {ty})"));
            assert_eq!(evaluate(world, &reread, Mode::Optimised, false).0, case.answer.text);
        }
    });
}

#[test]
fn printed_types_read_back() {
    let mut world = World::new();
    for seed in seeds(1_000) {
        let scheme = world.term(&format!("(zero : {})", Generator::new(seed).sort(4, true))).scheme;
        for unicode in [false, true] {
            let text = TypePrinter::expanded(unicode).scheme(&scheme);
            let reread = world.term(&format!("(zero : {text})")).scheme;
            assert_eq!(format!("{:?}", reread.ty), format!("{:?}", scheme.ty), "{text}");
        }
    }
}
