//! The script inside a Markdown page.

use crate::source::Source;
use pulldown_cmark::{CodeBlockKind, Event, Parser, Tag, TagEnd};

/// The page's `t` blocks on their own lines, with all other lines blank, so that errors name the page's lines.
pub fn script_of(page: &Source) -> Source {
    let mut script = String::new();
    let mut line = 1;
    let mut is_inside = false;
    for (event, range) in Parser::new(&page.text).into_offset_iter() {
        match event {
            Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info))) => {
                is_inside = info.split_whitespace().next() == Some("t");
            }
            Event::Text(text) if is_inside => {
                let first = page.line_number(range.start).max(line);
                script += &"\n".repeat(first - line);
                script += &text;
                line = first + text.matches('\n').count();
            }
            // An item cannot run on into the next block.
            Event::End(TagEnd::CodeBlock) if std::mem::take(&mut is_inside) && script.ends_with('\n') => {
                script.push(';')
            }
            _ => {}
        }
    }
    Source::new(&page.name, &script)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_t_blocks_are_kept_and_each_on_its_own_lines() {
        let page = Source::new("a.md", "# A\n```t\n1\n```\n```sh\nls\n```\n- item\n  ```t\n  f\n    2\n  ```\n");
        assert_eq!(script_of(&page).text, "\n\n1\n;\n\n\n\n\n\nf\n  2\n;");
    }
}
