//! Generates `docs/library.md` from the library's comments, and tests that the page is current.

use crate::core::Primitive;
use crate::interpreter::module_names;
use crate::types::primitive_signature;
use crate::{Interpreter, Position, Script};

const PRELUDE: &str = "prelude";
const PAGE: &str = "docs/library.md";
const HEAD: &str = "# The library

The primitives and the prelude are always in scope, and any other module after `import NAME`. At the prompt,
`:doc NAME` shows an entry with its source. This page is generated from the comments in [`stdlib/`](../stdlib),
by `BARREC_UPDATE=1 cargo test`.";

fn page() -> String {
    let modules: Vec<&str> = [PRELUDE].into_iter().chain(module_names().filter(|name| *name != PRELUDE)).collect();
    let links: Vec<String> = ["primitives"].iter().chain(&modules).map(|name| format!("[{name}](#{name})")).collect();
    let mut parts = vec![HEAD.to_owned(), links.join(" · "), "## primitives".to_owned()];
    for (primitive, info) in Primitive::all().map(|primitive| (primitive, primitive.info())) {
        let signature = primitive_signature(primitive, false);
        let equation = primitive.equations();
        parts.push(format!(
            "### {}\n\n```text\n{signature}\n\n{equation}\n```\n\n{}",
            info.name,
            markdown(info.documentation)
        ));
    }
    for name in modules {
        let mut interpreter = Interpreter::new();
        interpreter.run(name, &format!("import {name}"));
        // `:browse` prints the module's comment, and then a signature on each line.
        let listing = interpreter.run(name, &format!(":browse {name}")).output;
        let (comment, signatures) = listing.rsplit_once("\n\n").unwrap();
        parts.extend([format!("## {name}"), markdown(comment)]);
        parts.extend((name != PRELUDE).then(|| format!("```t\nimport {name}\n```")));
        let mut exports = interpreter.analyse(&Script::new("", ""), &mut ()).names(Position { line: 1, column: 1 });
        exports.retain(|export| export.definition.as_ref().is_some_and(|place| place.script().name() == name));
        assert_eq!(exports.len(), signatures.lines().count());
        for (export, signature) in exports.into_iter().rev().zip(signatures.lines()) {
            let export_name = export.name.unwrap();
            assert!(!export.documentation.is_empty(), "`{export_name}` needs a comment");
            parts.extend([format!("### {export_name}\n\n```text\n{signature}\n```"), markdown(&export.documentation)]);
        }
    }
    parts.join("\n\n") + "\n"
}

fn markdown(comment: &str) -> String {
    crate::view::comment_as_markdown(comment, |example| format!("```t\n{example}\n```"))
}

#[test]
fn the_library_reference_is_current() {
    if std::env::var_os("BARREC_UPDATE").is_some() {
        std::fs::write(PAGE, page()).unwrap();
    }
    assert!(std::fs::read_to_string(PAGE).unwrap() == page(), "run `BARREC_UPDATE=1 cargo test`");
}
