//! The lexer's own list of spellings, for testing what must know them all.

use regex::Regex;

const TOKENS: &str = include_str!("../syntax/token.rs");

/// Each `#[token]` that is not ASCII, and a name with each such character that the pattern for names lists.
pub fn beyond_ascii() -> Vec<String> {
    let token = Regex::new(r#"#\[token\("([^"]+)""#).unwrap();
    let escape = Regex::new(r"\\u\{(\w+)\}").unwrap();
    let character =
        |code: &regex::Captures| char::from_u32(u32::from_str_radix(&code[1], 16).unwrap()).unwrap().to_string();
    let tokens = token.captures_iter(TOKENS).map(|found| escape.replace_all(&found[1], character).into_owned());
    let in_names =
        TOKENS.lines().find(|line| line.ends_with(" Name,")).unwrap().split("#[token").next().unwrap().chars();
    let names = in_names.filter(|character| !character.is_ascii()).map(|character| format!("x{character}"));
    let spellings: Vec<String> = tokens.chain(names).filter(|spelling| !spelling.is_ascii()).collect();
    assert!(["⩽", "=\u{338}", "x′"].iter().all(|known| spellings.iter().any(|spelling| spelling == known)));
    spellings
}

#[test]
fn the_editor_grammar_takes_every_spelling_whole() {
    let grammar: serde_json::Value =
        serde_json::from_str(include_str!("../../editors/barrec.tmLanguage.json")).unwrap();
    // These spellings stand alone, so a look-ahead or look-behind, which this engine lacks, has nothing to see.
    let look_around = Regex::new(r"\(\?<?[!=][^)]*\)").unwrap();
    let patterns = grammar["patterns"].as_array().unwrap().iter().filter_map(|pattern| pattern["match"].as_str());
    let patterns: Vec<Regex> =
        patterns.map(|pattern| Regex::new(&look_around.replace_all(pattern, "")).unwrap()).collect();
    for spelling in beyond_ascii() {
        let first = patterns.iter().find_map(|pattern| pattern.find(&spelling).filter(|found| found.start() == 0));
        assert_eq!(first.map(|found| found.as_str()), Some(&*spelling));
    }
}
