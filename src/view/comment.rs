//! A documentation comment as Markdown.

/// Its indented lines are an example, which `fenced` makes a block of code.
pub fn comment_as_markdown(comment: &str, fenced: fn(&str) -> String) -> String {
    let lines: Vec<&str> = comment.lines().collect();
    let blocks =
        lines.chunk_by(|one, other| one.starts_with("  ") == other.starts_with("  ")).map(|block| {
            match block.iter().map(|line| line.strip_prefix("  ")).collect::<Option<Vec<&str>>>() {
                Some(example) => fenced(&example.join("\n")),
                None => prose(block.join("\n").trim()),
            }
        });
    blocks.collect::<Vec<_>>().join("\n\n")
}

/// Outside a pair of backticks, the paper's `[α](n)` and `s * x` are no markup.
fn prose(text: &str) -> String {
    let escaped = |piece: &str| piece.replace('\\', "\\\\").replace('[', "\\[").replace('*', "\\*").replace('<', "\\<");
    let count = text.split('`').count();
    let is_code = |index: usize| index % 2 == 1 && index + 1 < count;
    let pieces = text
        .split('`')
        .enumerate()
        .map(|(index, piece)| if is_code(index) { piece.to_owned() } else { escaped(piece) });
    pieces.collect::<Vec<_>>().join("`")
}
