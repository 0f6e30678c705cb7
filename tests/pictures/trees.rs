use super::{printed, saved, svg_class_count, svg_texts};
use serde_json::{Value, json};

const SMALL: &str = r":tree BR (\s p. p 0 + p 1) sum (\a. a 0) []";
const BINARY: &str = r":tree BR (\s p. p 0 + p 1) size (\a. 9) []";

fn calls(items: &str) -> Vec<Value> {
    let mut tree: Value = serde_json::from_str(&saved(items, "json")).unwrap();
    serde_json::from_value(tree["calls"].take()).unwrap()
}

fn field(calls: &[Value], name: &str) -> Value {
    calls.iter().map(|call| call[name].clone()).collect()
}

#[test]
fn a_tree_has_the_calls_that_stats_counts() {
    let definitions = r"
        import injection, equivalence
        def H γ = mu 2 (\i. γ i < γ (i + 1))
        def inner n = BR (\s p. p 0 + p 1) size (\a. n) []
        def twice = BR (\s p. p zero) (\s. zero) (\a. 1)
        def shared = if inner 1 == 0 then [] else []";
    for term in [
        "prefix (diagonal (hat (spectorTable H))) 6",
        "prefix (hat (symmetricTable H) 1) 4",
        r"sBR (\u p. p (inner 1) + p 2) size (\a. a (inner 0 % 2) % 3) {}",
        r"sbrFromBr (\u p. p 1 + p 2) size (\a. a 2) {}",
        r"MBR (\s p n. if size s < 2 then p 1 else 7) (\a. a 0 + a 2) []",
        r"BBC (\n p. p n + 1) (\a. a 2 + a 0 + a 2) {}",
        r"sBR (\u p. p 1 + p 0) size (\a. \(b : Bool). min 1 (a (\_. 0))) {}",
        r"exists (\(f : Nat -> Bool). f (inner 0) && not (f (inner 1)))",
        "((twice [1] : Nat), (twice [true] : Bool), size shared)",
        r"\n. inner n",
    ] {
        let stats = printed(&format!("{definitions}\n:stats {term}"));
        let tree = format!("{definitions}\n:tree {term}");
        assert!(printed(&tree).ends_with(&stats), "{term}");
        let counted: usize = stats.lines().last().unwrap().split([' ', ',']).flat_map(str::parse::<usize>).sum();
        assert_eq!(calls(&tree).len(), counted, "{term}");
    }
}

#[test]
fn a_call_forced_later_belongs_to_the_call_whose_continuation_made_it() {
    let calls = calls(r":tree BR (\s p. \n. p n n) (\s n. sum s + n) (\a. 1) [] 5");
    assert_eq!(field(&calls, "parent"), json!([null, 0, 1]));
    assert_eq!(field(&calls, "state"), json!(["[]", "[5]", "[5, 5]"]));
}

#[test]
fn json_lists_calls_in_order_of_entry() {
    let calls = calls(r":tree sBR (\u p. p 1) (\u. hat u 3) (\a. 10 - a 10 - a 8) {3 => 3}");
    assert_eq!(field(&calls, "state"), json!(["{3 => 3}", "{3 => 3, 10 => 1}", "{3 => 3, 9 => 1, 10 => 1}"]));
    let last = json!({
        "id": 2, "parent": 1, "recursor": "sBR", "state": "{3 => 3, 9 => 1, 10 => 1}", "size": 3,
        "added": [{ "key": "9", "value": "1" }], "control": "9", "reads": ["8", "10"], "bar": true, "result": "3",
    });
    assert_eq!(calls[2], last);
}

#[test]
fn parts_that_were_never_needed_stay_blank() {
    let tree = r"def far = 2 ^ 100; :tree fst (BR (\s p. p far) (\s. (size s, far)) (\a. 0) [])";
    assert_eq!(field(&calls(tree), "state"), json!(["[]", "[_]"]));
    assert_eq!(field(&calls(tree), "result"), json!(["(1, _)", "(1, _)"]));
    assert_eq!(field(&calls(r":tree MBR (\s p n. 0) (\a. 1) (prefix id 3)"), "state"), json!(["_"]));
}

#[test]
fn sampling_a_function_fills_in_no_blank_and_adds_no_call() {
    let tree = r":tree let x = BR (\s p. p 0) size (\a. 0) [] in
        BR (\s p. 0) size (\a. fst (a 0) 0) [(\n. if n == 0 then 0 else x, x)]";
    assert_eq!(field(&calls(tree), "state"), json!(["[(<fun: 0, 1, 1, 1, ...>, _)]"]));
}

#[test]
fn polymorphic_definitions_print_by_the_types_of_their_use() {
    let tree = r"def run = BR (\s p. p zero) size (\a. 1); def again = run; :tree again [true]";
    assert_eq!(field(&calls(tree), "state"), json!(["[true]", "[true, false]"]));
}

#[test]
fn folding_accounts_for_every_call() {
    for (settings, shown) in [(":set depth 2", 7), (":set size 10", 10), (":set size 1", 1)] {
        let items = format!("{settings}\n{BINARY}");
        let text = printed(&items);
        assert_eq!(text.matches("control").count(), shown);
        let notes = text.split("(+").skip(1).map(|note| note.split(' ').next().unwrap().parse::<usize>().unwrap());
        assert_eq!(notes.sum::<usize>(), 2047 - shown);
        assert_eq!(svg_class_count(&saved(&items, "svg"), "call"), shown);
        assert_eq!(saved(&items, "dot").matches(" -> call").count(), shown - 1);
        for picture in [text, saved(&items, "dot"), svg_texts(&saved(&items, "svg"), "text").join(" ")] {
            assert!(picture.contains(&format!("{} of 2047 calls hidden", 2047 - shown)), "{picture}");
            assert!(picture.contains("`:set depth`") && picture.contains("`:set size`"), "{picture}");
        }
    }
}

#[test]
fn a_long_path_takes_linear_room_in_every_format() {
    const LENGTH: usize = 10_000;
    let items = format!(":set depth 1000000\n:set size 1000000\n:tree BR (\\s p. p 1) sum (\\a. {LENGTH}) []");
    let pictures = ["svg", "dot", "html", "json"].map(|extension| saved(&items, extension));
    for picture in pictures.into_iter().chain([printed(&items)]) {
        assert!((10 * LENGTH..2_500 * LENGTH).contains(&picture.len()), "{}", picture.len());
    }
}

#[test]
fn many_roots_are_folded_too() {
    let text = printed(r":tree sum (prefix (\n. BR (\s p. p n) size (\a. 0) []) 500)");
    assert_eq!(text.matches("BR []").count(), 100);
    assert!(text.contains("900 of 1000 calls hidden"), "{text}");
}

#[test]
fn many_roots_stand_side_by_side_by_recursor() {
    let items = r":tree prefix (\n. (BR (\s p. p n) size zero [], sBR (\u p. 0) size zero {})) 3";
    let texts = svg_texts(&saved(items, "svg"), "text");
    let headings: Vec<&String> = texts.iter().filter(|text| text.contains("BR: ")).collect();
    assert_eq!(headings, ["BR: 6 calls in 3 runs", "sBR: 3 calls in 3 runs"]);
}

#[test]
fn svg_rings_tell_the_bar_from_an_extension() {
    let svg = saved(SMALL, "svg");
    // The key has one ring of each kind.
    assert_eq!((svg_class_count(&svg, "ring bar") - 1, svg_class_count(&svg, "ring extends") - 1), (3, 2));
    assert!(svg_texts(&svg, "title").contains(&"[1, 0]\ncontrol 1 (read 0)\nbar: 1 < 2\n-> 1".to_owned()));
}

#[test]
fn states_that_fit_no_row_of_cells_are_written_out() {
    let svg = saved(r":tree sBR (\u p. p 1) size (\a. (true, 100)) {}", "svg");
    assert!(svg_texts(&svg, "text").contains(&"{(true, 100) => 1}".to_owned()));
    let svg = saved(r":tree sBR (\u p. p 1) size (\a. \(b : Bool). a zero) {}", "svg");
    assert!(svg_texts(&svg, "text").contains(&"{<fun> => 1, <fun> => 1}".to_owned()));
}

#[test]
fn a_run_without_calls_says_so() {
    assert_eq!(printed(":tree 1"), "1 : Nat\ncalls: none\n");
    assert!(calls(":tree 1").is_empty());
    assert!(svg_texts(&saved(":tree 1", "svg"), "text").contains(&"No bar recursor was called.".to_owned()));
}
