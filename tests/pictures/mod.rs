//! Trees and tables, in the terminal and in every format that they are saved in.

mod tables;
mod trees;

use crate::support::{Folder, barrec};
use std::fs;
use std::path::Path;

fn printed(items: &str) -> String {
    barrec(&["-e", items]).succeeds()
}

fn saved(items: &str, extension: &str) -> String {
    let folder = Folder::with(&[]);
    let name = format!("picture.{extension}");
    barrec(&["-e", items, "--save", folder.path(&name).to_str().unwrap()]).succeeds();
    folder.read(&name)
}

/// What each element with this tag says, in a document that must be well formed.
fn svg_texts(svg: &str, tag: &str) -> Vec<String> {
    let document = roxmltree::Document::parse(svg).unwrap();
    let elements = document.descendants().filter(|node| node.has_tag_name(tag));
    elements.map(|element| element.text().unwrap_or_default().to_owned()).collect()
}

fn svg_class_count(svg: &str, class: &str) -> usize {
    let document = roxmltree::Document::parse(svg).unwrap();
    document.descendants().filter(|node| node.attribute("class") == Some(class)).count()
}

#[test]
fn the_readme_picture_is_current() {
    let read = |file| fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join(file)).unwrap();
    let picture = saved(&format!("\n{}", read("examples/least_ascent.t")), "svg");
    assert!(picture == read("docs/images/least-ascent.svg"), "run the command at the head of examples/least_ascent.t");
    assert_eq!(svg_class_count(&picture, "call"), 79 + 13);
    let texts = svg_texts(&picture, "text").join("\n");
    for sum in ["1 + 26 × 3 = 79", "1 + 4 × 3 = 13"] {
        assert!(texts.contains(sum), "{texts}");
    }
}

#[test]
fn a_comment_in_a_term_reaches_no_picture() {
    let term = "1 {- </script> \" \x1b[2J secret -} + 2";
    for (command, extensions) in
        [(":tree", ["svg", "html", "dot", "json"]), (":table n in [1] =>", ["svg", "csv", "md", "tex"])]
    {
        for extension in extensions {
            let picture = saved(&format!("{command} {term}"), extension);
            assert!(picture.contains("1 + 2") && !picture.contains("secret"), "{extension}");
        }
    }
}

#[test]
fn a_format_that_does_not_fit_is_refused_with_those_that_do() {
    let folder = tempfile::tempdir().unwrap();
    for (items, name, hint) in [
        (":tree 1", "tree.csv", ".svg, .html, .dot or .json"),
        (":table n in [1] => n", "table.dot", ".csv, .md, .tex or .svg"),
    ] {
        let file = folder.path().join(name);
        barrec(&["-e", items, "--save", file.to_str().unwrap()]).fails(2, hint);
        assert!(!file.exists());
    }
}
