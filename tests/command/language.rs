//! The scripts in `tests/cases`, which state their own output.

use crate::support::barrec;

#[test]
fn the_cases_print_what_they_say() {
    let ran = barrec(&["test", "tests/cases"]);
    assert_eq!(ran.status, 0, "{}", ran.errors);
}
