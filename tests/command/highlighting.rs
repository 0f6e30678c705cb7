//! The TextMate grammar colours the words that the language has.

use crate::support::script;

#[test]
fn the_grammar_knows_just_the_primitives_of_the_reference() {
    let grammar: serde_json::Value =
        serde_json::from_str(include_str!("../../editors/barrec.tmLanguage.json")).unwrap();
    let words = |scope: &str| -> Vec<String> {
        let pattern = grammar["patterns"].as_array().unwrap().iter().find(|pattern| pattern["name"] == scope).unwrap();
        pattern["match"].as_str().unwrap()[1..].split(')').next().unwrap().split('|').map(str::to_owned).collect()
    };
    let primitives = include_str!("../../docs/library.md").split("\n## ").nth(1).unwrap();
    assert_eq!(
        words("support.function.barrec"),
        primitives.lines().filter_map(|line| line.strip_prefix("### ")).collect::<Vec<_>>()
    );
    for keyword in words("keyword.control.barrec") {
        script(&format!("\\{keyword}. 1")).fails(1, "Error");
    }
}
