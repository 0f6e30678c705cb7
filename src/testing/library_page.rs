//! Generates `docs/library.md` from the library's comments, and tests that the page is current.

use crate::core::Primitive;
use crate::interpreter::module_names;
use crate::types::primitive_signature;
use crate::{Description, Interpreter, Kind, Position, Script};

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
    for primitive in Primitive::all() {
        let info = primitive.info();
        let code = format!("{}\n\n{}", primitive_signature(primitive, false), primitive.equations());
        parts.push(entry(info.name, &code, info.documentation));
    }
    parts.extend(modules.into_iter().map(section));
    parts.join("\n\n") + "\n"
}

fn section(module: &str) -> String {
    let mut interpreter = Interpreter::new();
    interpreter.run(module, &format!("import {module}"));
    // `:browse` prints the module's comment, and then a signature on each line.
    let listing = interpreter.run(module, &format!(":browse {module}")).output;
    let (comment, signatures) = listing.rsplit_once("\n\n").unwrap();
    let mut parts = vec![format!("## {module}"), markdown(comment)];
    if module != PRELUDE {
        parts.push(format!("```t\nimport {module}\n```"));
    }

    let mut exports = interpreter.analyse(&Script::new("", ""), &mut ()).names(Position { line: 1, column: 1 });
    exports.retain(|export| export.definition.as_ref().is_some_and(|place| place.script().name() == module));
    assert_eq!(exports.len(), signatures.lines().count());
    for (export, signature) in exports.into_iter().rev().zip(signatures.lines()) {
        let name = export.name.as_ref().unwrap();
        assert!(!export.documentation.is_empty(), "`{name}` needs a comment");
        let code = match head(&export) {
            Some(head) => format!("{signature}\n\n{head}"),
            None => signature.to_owned(),
        };
        parts.push(entry(name, &code, &export.documentation));
    }
    parts.join("\n\n")
}

/// What a type does not show: a theorem's statement, or the names of a definition's parameters.
fn head(export: &Description) -> Option<String> {
    if export.kind == Kind::Theorem {
        return export.statement.clone();
    }
    let name = export.definition.as_ref()?;
    let after_name = &name.script().text()[name.span.end..];
    let (parameters, _) = after_name.split_once(" =")?;
    let has_parameters = export.kind == Kind::Value && !parameters.trim_start().starts_with(':');
    (has_parameters && !parameters.is_empty()).then(|| format!("def {}{parameters}", name.text()))
}

fn entry(name: &str, code: &str, comment: &str) -> String {
    format!("### {name}\n\n```text\n{code}\n```\n\n{}", markdown(comment))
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
