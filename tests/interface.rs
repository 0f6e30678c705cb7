//! The crate as an embedder meets it. The examples in its documentation are tests too.

use barrec::{Analysis, Description, Interpreter, Kind, Outcome, Position, Script, Status};

/// Analyses a text in which `‸` marks the cursor.
fn analysed(marked: &str) -> (Analysis, Position) {
    let before = marked.split('‸').next().unwrap();
    let line = before.split('\n').count();
    let column = before.rsplit('\n').next().unwrap().chars().count() + 1;
    (Interpreter::new().analyse(&Script::new("a.t", &marked.replace('‸', "")), &mut ()), Position { line, column })
}

#[track_caller]
fn described(marked: &str) -> (String, Description) {
    let (analysis, place) = analysed(marked);
    let (location, description) = analysis.describe(place).expect("something is there");
    (location.text().to_owned(), description)
}

#[track_caller]
fn typed(marked: &str) -> String {
    let (text, description) = described(marked);
    format!("{text} : {}", description.ty)
}

fn locals(marked: &str) -> Vec<String> {
    let (analysis, place) = analysed(marked);
    let locals = analysis.names(place).into_iter().filter(|name| name.kind == Kind::Local);
    locals.map(|local| format!("{} : {}", local.name.unwrap(), local.ty)).collect()
}

#[test]
fn the_smallest_term_at_a_place_has_its_type() {
    assert_eq!(typed("def f ‸s = sum s"), "s : Seq Nat");
    assert_eq!(typed("def f s = [sum s ‸< 2]"), "sum s < 2 : Bool");
    assert_eq!(typed("def ‸f x = (x, 1)"), "f : X -> X * Nat");
    assert_eq!(typed("‸fst (1, 2)"), "fst : X * Y -> X");
    assert_eq!(typed("1 + ‸?here"), "?here : Nat");
    assert_eq!(typed("type Baire = Nat -> Nat\r\ndef f (𝔹α : ‸Baire) = 0"), "Baire : Nat -> Nat");
    assert_eq!(typed(":table n in [true] => ‸n"), "n : Bool");
}

#[test]
fn a_name_leads_to_the_definition_that_it_means() {
    let definition = |marked| described(marked).1.definition.map(|it| (it.script().name().to_owned(), it.start().line));
    assert_eq!(definition("def a = 1\ndef a = 2\ndef b = ‸a\ndef a = 3"), Some(("a.t".to_owned(), 2)));
    assert_eq!(definition("def a = 1\n\\a.\n  ‸a"), Some(("a.t".to_owned(), 2)));
    assert_eq!(definition("‸rec"), None);
    let solver = described("import spector\n‸solveSpector").1;
    assert_eq!(solver.definition.unwrap().script().name(), "spector");
    assert!(solver.documentation.starts_with("Theorem 3.1"));
}

#[test]
fn errors_elsewhere_in_an_item_hide_nothing() {
    for marked in [
        "def f n = (oops, ‸n + 1, 1 + true)",
        "def f n = (‸n + 1, [2",
        "def f n = if ‸n > 1 then",
        "def f n = (1 + , ‸n + 1) $ 3)",
        "def f n = let x = case inl n of inl k => ‸n + k",
        "def f n ‸n + 1 = = n",
    ] {
        assert!(!analysed(marked).0.problems().is_empty());
        assert!(["n : Nat", "n : X"].contains(&typed(marked).as_str()), "{marked}: {}", typed(marked));
    }
    assert_eq!(typed("1 + ‸[true]"), "[true] : Seq Bool");
    assert_eq!(typed("def ‸f n = oops (n + 1) < 2"), "f : Nat -> Bool");
}

#[test]
fn the_names_in_scope_are_those_of_the_place() {
    assert_eq!(locals("def f (a : Nat) = \\(b : Bool) (a : Unit). ‸"), ["a : Unit", "b : Bool"]);
    assert_eq!(locals("def f (a : Nat) = (let b = true in b) && ‸"), ["a : Nat"]);
    assert_eq!(locals("def f (a : Nat) = let b = true in\n  ‸ b"), ["b : Bool", "a : Nat"]);
    assert_eq!(locals("def f (a : Nat) = a\n‸"), [""; 0]);
    let (analysis, place) = analysed("def early = 1\ndef now = ear‸\ndef late = 2");
    let names: Vec<String> = analysis.names(place).into_iter().filter_map(|name| name.name).collect();
    let has = |name: &str| names.iter().any(|known| known == name);
    assert_eq!(["early", "map", "BR", "now", "late", "Phi"].map(has), [true, true, true, false, false, false]);
}

#[test]
fn supplied_files_import_each_other_and_name_their_errors() {
    let mut interpreter = Interpreter::new();
    interpreter.add_file("lib/a.t", "import \"../b.t\"");
    interpreter.add_file("b.t", "import \"./lib/a.t\"");
    let outcome = interpreter.run("main", "import \"lib/a.t\"");
    assert_eq!(outcome.status, Status::Failed);
    assert_eq!(outcome.problems[0].message(), "these imports make a cycle");
    assert_eq!(outcome.problems[0].location().script().name(), "b.t");
}

#[test]
fn an_outcome_can_be_sent_to_another_thread() {
    let outcome: Outcome = Interpreter::new().run("a", "1 + true");
    assert_eq!(std::thread::spawn(move || outcome.problems.len()).join().unwrap(), 1);
}

#[test]
fn an_editor_judges_a_theorem_again_when_what_it_uses_changes() {
    let mut interpreter = Interpreter::new();
    let mut warnings = |library: &str, earlier: &str| {
        interpreter.add_file("lib.t", library);
        let text = format!("import \"lib.t\"\n{earlier}\ndef more n = twice n + 1\ntheorem t n : n < more n = clearly");
        let analysis = interpreter.analyse(&Script::new("a.t", &text), &mut ());
        assert_eq!(analysis.problems(), []);
        Vec::from_iter(analysis.warnings().iter().map(|warning| warning.location().start().line))
    };
    let right = "def twice n = 2 * n";
    let wrong = "def twice n = n / 2";
    for _ in 0..2 {
        assert_eq!(warnings(right, ""), [0; 0]);
        assert_eq!(warnings(wrong, ""), [4]);
        assert_eq!(warnings(wrong, "\n\n"), [6]);
        assert_eq!(warnings(wrong, right), [0; 0]);
        assert_eq!(warnings(right, wrong), [4]);
        assert_eq!(warnings(&format!("{wrong}; private {right}"), ""), [4]);
    }
}
