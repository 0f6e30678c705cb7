//! Generates `docs/library.md` from the library's comments, and tests that the page is current.

use super::check::{Check, Definitions};
use super::describe::primitive_signature;
use super::library::{PRELUDE, module_names};
use super::transcript::Transcript;
use crate::core::Primitive;

const PAGE: &str = "docs/library.md";
const HEAD: &str = "# The library

The primitives and the prelude are always in scope, and any other module after `import NAME`. At the prompt,
`:doc NAME` shows an entry with its source. This page is generated from the comments in [`stdlib/`](../stdlib),
by `BARREC_UPDATE=1 cargo test`.";

fn page() -> String {
    let mut definitions = Definitions::with_prelude();
    let modules: Vec<&str> = [PRELUDE].into_iter().chain(module_names().filter(|name| *name != PRELUDE)).collect();
    let links: Vec<String> = ["primitives"].iter().chain(&modules).map(|name| format!("[{name}](#{name})")).collect();
    let mut parts = vec![HEAD.to_owned(), links.join(" · "), "## primitives".to_owned()];
    for (primitive, info) in Primitive::all().map(|primitive| (primitive, primitive.info())) {
        let (signature, equation) = (primitive_signature(primitive, false), info.equation);
        parts.push(format!(
            "### {}\n\n```text\n{signature}\n\n{equation}\n```\n\n{}",
            info.name,
            prose(info.documentation)
        ));
    }
    for name in modules {
        let module = Check::new(&mut definitions, &mut Transcript::default()).module(name).unwrap();
        parts.extend([format!("## {name}"), markdown(&module.documentation())]);
        parts.extend((name != PRELUDE).then(|| format!("```t\nimport {name}\n```")));
        for export in module.exports() {
            assert!(!export.documentation.is_empty(), "`{}` needs a comment", export.name);
            let signature = definitions.signature(export, false);
            parts
                .extend([format!("### {}\n\n```text\n{signature}\n```", export.name), markdown(&export.documentation)]);
        }
    }
    parts.join("\n\n") + "\n"
}

/// In a comment, the lines that are indented are an example.
fn markdown(comment: &str) -> String {
    let lines: Vec<&str> = comment.lines().collect();
    let blocks =
        lines.chunk_by(|one, other| one.starts_with("  ") == other.starts_with("  ")).map(|block| {
            match block.iter().map(|line| line.strip_prefix("  ")).collect::<Option<Vec<&str>>>() {
                Some(example) => format!("```t\n{}\n```", example.join("\n")),
                None => prose(block.join("\n").trim()),
            }
        });
    blocks.collect::<Vec<_>>().join("\n\n")
}

/// Outside backticks, the paper's [α](n) and s * x are no markup.
fn prose(text: &str) -> String {
    let escaped = |piece: &str| piece.replace('[', "\\[").replace('*', "\\*").replace('<', "\\<");
    let pieces = text
        .split('`')
        .enumerate()
        .map(|(index, piece)| if index % 2 == 0 { escaped(piece) } else { piece.to_owned() });
    pieces.collect::<Vec<_>>().join("`")
}

#[test]
fn the_library_reference_is_current() {
    if std::env::var_os("BARREC_UPDATE").is_some() {
        std::fs::write(PAGE, page()).unwrap();
    }
    assert!(std::fs::read_to_string(PAGE).unwrap() == page(), "run `BARREC_UPDATE=1 cargo test`");
}
