//! The docs say what is so.

use crate::support::{Folder, barrec, script};
use std::path::{Path, PathBuf};

fn pages() -> Vec<PathBuf> {
    let docs = ["docs", "docs/course"].into_iter().flat_map(|folder| Path::new(folder).read_dir().unwrap());
    let docs = docs.map(|entry| entry.unwrap().path()).filter(|path| path.extension().is_some_and(|it| it == "md"));
    docs.chain(["README.md".into()]).collect()
}

fn text_of(page: impl AsRef<Path>) -> String {
    std::fs::read_to_string(page).unwrap()
}

#[test]
fn every_example_prints_what_it_says() {
    let ran = barrec(&["test", "--strict", "README.md", "docs", "examples", "web/start.md"]);
    assert_eq!(ran.status, 0, "{}", ran.errors);
}

/// A `console` block holds calls of barrec, each followed by all that it prints. An argument may be in single quotes.
#[test]
fn every_console_block_prints_what_it_says() {
    let texts: Vec<String> = pages().iter().map(text_of).collect();
    let blocks =
        texts.iter().flat_map(|text| text.split("```console\n").skip(1)).map(|rest| rest.split("```").next().unwrap());
    let calls: Vec<&str> = blocks.flat_map(|block| block.split("$ barrec ").skip(1)).collect();
    assert!(!calls.is_empty());
    for call in calls {
        let (line, expected) = call.split_once('\n').unwrap();
        let pieces = line.split('\'').enumerate();
        let arguments = pieces
            .flat_map(|(index, piece)| if index % 2 == 1 { vec![piece] } else { piece.split_whitespace().collect() });
        let ran = Folder::with(&[]).run(&arguments.collect::<Vec<_>>());
        assert_eq!(ran.output + &ran.errors, expected, "{line}");
    }
}

#[test]
fn every_link_leads_somewhere() {
    for page in pages() {
        for event in pulldown_cmark::Parser::new(&text_of(&page)) {
            use pulldown_cmark::{Event::Start, Tag};
            if let Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }) = event
                && !dest_url.starts_with("http")
            {
                let target = page.with_file_name(dest_url.split('#').next().unwrap());
                assert!(target.exists(), "{} links to {dest_url}", page.display());
            }
        }
    }
}

#[test]
fn the_command_line_page_has_every_command_setting_and_flag() {
    let page = text_of("docs/command-line.md");
    let help = script(":help").output + &barrec(&["--help"]).output;
    let words = help.split([' ', '\n', ',']).filter(|word| word.starts_with(':') || word.starts_with("--"));
    let settings = script(":set").output;
    for word in words.chain(settings.lines().filter_map(|line| line.split(' ').next())) {
        assert!(page.contains(&format!("`{word}")), "{word}");
    }
}
