//! The layout rule: where one item ends and the next begins.
//!
//! A `;` always ends an item, and so does a line that begins with `def` or the like. Those *hard boundaries* cut the text
//! into *runs*. Within a run, a line begins a new item if it is indented no further than the item so far, that item could
//! end there, and the line could begin one.

use super::keywords;
use super::lexer::lex;
use super::token::{Lexeme, Token};
use crate::source::Span;

const TAB_STOP: usize = 8;

/// The tokens of one item, without comments. There is at least one.
pub struct Chunk {
    pub lexemes: Vec<Lexeme>,
    /// The comment lines directly above it.
    pub comments: Vec<Span>,
}

impl Chunk {
    pub fn span(&self) -> Span {
        self.lexemes[0].span.to(self.lexemes[self.lexemes.len() - 1].span)
    }
}

pub fn split(text: &str) -> Vec<Chunk> {
    let (comments, lexemes): (Vec<Lexeme>, Vec<Lexeme>) =
        lex(text).into_iter().partition(|lexeme| lexeme.token.is_comment());
    let mut splitter = Splitter { text, comments, line_indent: 0, chunks: Vec::new() };
    for run in lexemes.chunk_by(|before, after| !is_hard_boundary(before, after)) {
        splitter.split_run(run);
    }
    splitter.chunks
}

struct Splitter<'a> {
    text: &'a str,
    comments: Vec<Lexeme>,
    /// That of the latest line, which may have begun in an earlier run.
    line_indent: usize,
    chunks: Vec<Chunk>,
}

impl Splitter<'_> {
    fn split_run(&mut self, run: &[Lexeme]) {
        let partners = keyword_partners(run);
        // The item so far is `run[start..index]`. It cannot end while a bracket is open, or a keyword awaits its partner.
        let mut start = 0;
        let mut item_indent = 0;
        let mut open_brackets = 0_usize;
        let mut last_partner = 0;
        for (index, lexeme) in run.iter().enumerate() {
            if lexeme.starts_line {
                self.line_indent = indentation(self.text, lexeme.span.start);
            }
            if index > start && lexeme.starts_line && self.line_indent <= item_indent {
                let is_complete = open_brackets == 0 && index > last_partner && could_end(&run[start..index]);
                if is_complete && could_begin(lexeme.token) || self.is_next_statement(run, start, index) {
                    self.add_chunk(&run[start..index]);
                    start = index;
                    open_brackets = 0;
                }
            }
            if index == start {
                item_indent = self.line_indent;
            }

            if lexeme.token.is_opener() {
                open_brackets += 1;
            } else if lexeme.token.is_closer() {
                open_brackets = open_brackets.saturating_sub(1);
            } else if let Some(partner) = partners[index] {
                last_partner = last_partner.max(partner);
            }
        }
        self.add_chunk(&run[start..]);
    }

    /// Whether a theorem or formula begins at `start`, and another at `index`. An unfinished proof must not swallow that.
    fn is_next_statement(&self, run: &[Lexeme], start: usize, index: usize) -> bool {
        let has_header = |first: usize| keywords::header(self.text, &run[first..]).is_some();
        // A lone `private` on the line above is part of the same header.
        index > start + 1 && has_header(index) && has_header(start)
    }

    fn add_chunk(&mut self, item: &[Lexeme]) {
        // A semicolon is a run by itself.
        if item[0].token == Token::Semicolon {
            return;
        }
        let mut lexemes = item.to_vec();
        keywords::mark(self.text, &mut lexemes);
        self.chunks.push(Chunk { lexemes, comments: comments_above(self.text, &self.comments, &item[0]) });
    }
}

/// All tokens of `text`, comments included, with the words that are keywords by their place marked so.
pub fn lex_items(text: &str) -> Vec<Lexeme> {
    let mut lexemes = lex(text);
    let items = split(text);
    let mut marked = items.iter().flat_map(|item| &item.lexemes).peekable();
    for lexeme in &mut lexemes {
        if let Some(same) = marked.next_if(|next| next.span == lexeme.span) {
            *lexeme = *same;
        }
    }
    lexemes
}

fn is_hard_boundary(before: &Lexeme, after: &Lexeme) -> bool {
    use Token::*;
    if before.token == Semicolon || after.token == Semicolon {
        return true;
    }
    let is_item_keyword = matches!(after.token, Def | Private | Type | Import | Assert | Command);
    is_item_keyword && after.starts_line && before.token != Private
}

fn could_begin(token: Token) -> bool {
    token.begins_term() || matches!(token, Token::Stray | Token::UnclosedComment)
}

fn could_end(item: &[Lexeme]) -> bool {
    match item[item.len() - 1].token {
        // Only `type` and `private type` may end in a star.
        Token::Star | Token::LastStar => item.iter().take(2).any(|lexeme| lexeme.token == Token::Type),
        Token::Text | Token::Dagger | Token::Argument | Token::Stray => true,
        token => token.ends_term(),
    }
}

/// For each keyword that has a partner, as `let` has `in`, the index of that partner.
///
/// A keyword whose partner never comes gets nothing, and so does not swallow the items after it.
fn keyword_partners(run: &[Lexeme]) -> Vec<Option<usize>> {
    let mut partners = vec![None; run.len()];
    let mut waiting: Vec<(usize, Token)> = Vec::new();
    for (index, lexeme) in run.iter().enumerate() {
        if let Some((keyword, _)) = waiting.pop_if(|(_, partner)| *partner == lexeme.token) {
            partners[keyword] = Some(index);
        }
        match lexeme.token {
            Token::Let => waiting.push((index, Token::In)),
            Token::If => waiting.push((index, Token::Else)),
            Token::Case => waiting.push((index, Token::Bar)),
            Token::Def | Token::Type => waiting.push((index, Token::Equals)),
            _ => {}
        }
    }
    partners
}

/// The width of the blanks that begin the line of `offset`.
fn indentation(text: &str, offset: usize) -> usize {
    let line_start = text[..offset].rfind('\n').map_or(0, |line_end| line_end + 1);
    let blanks = text[line_start..offset].chars().take_while(|character| character.is_whitespace());
    blanks.fold(0, |column, blank| if blank == '\t' { (column / TAB_STOP + 1) * TAB_STOP } else { column + 1 })
}

/// The comments on lines of their own directly above `first`. A line `-->` is the output of the item before.
fn comments_above(text: &str, comments: &[Lexeme], first: &Lexeme) -> Vec<Span> {
    let earlier = &comments[..comments.partition_point(|comment| comment.span.start < first.span.start)];
    let mut above = Vec::new();
    let mut next_start = first.span.start;
    for comment in earlier.iter().rev() {
        let gap = &text[comment.span.end..next_start];
        let is_adjacent = gap.chars().all(char::is_whitespace) && gap.matches('\n').count() == 1;
        if !is_adjacent || !comment.starts_line || comment.spelling(text).starts_with("-->") {
            break;
        }
        above.push(comment.span);
        next_start = comment.span.start;
    }
    above.reverse();
    above
}

#[cfg(test)]
mod tests {
    use super::*;

    fn items(text: &str) -> Vec<&str> {
        split(text).iter().map(|chunk| &text[chunk.span().range()]).collect()
    }

    #[test]
    fn a_line_continues_if_it_is_indented_or_cannot_stand_alone() {
        assert_eq!(items("f\n x\ng +\n1\n+ 2\n(3\n4)"), ["f\n x", "g +\n1\n+ 2", "(3\n4)"]);
    }

    #[test]
    fn a_uniformly_indented_file_works() {
        assert_eq!(items("  1; 2\n  f\n    x\n 3"), ["1", "2", "f\n    x", "3"]);
    }

    #[test]
    fn a_keyword_ends_an_item_whatever_is_open() {
        assert_eq!(items("(1 +\n   def a = 1\nprivate\ndef b = 2"), ["(1 +", "def a = 1", "private\ndef b = 2"]);
    }

    #[test]
    fn an_item_cannot_end_before_its_in_or_else() {
        assert_eq!(items("let x = f\n1 in x\n2"), ["let x = f\n1 in x", "2"]);
        assert_eq!(items("let x = 1\n2"), ["let x = 1", "2"]);
    }

    #[test]
    fn only_a_type_ends_in_a_star() {
        assert_eq!(items("type S = Nat*\nf 2 *\nx"), ["type S = Nat*", "f 2 *\nx"]);
    }

    #[test]
    fn documentation_is_the_comments_directly_above() {
        let text = "-- far\n\n1 -- beside\n--> 1 : Nat\n-- one\n-- two\ndef a = 1";
        let comments: Vec<&str> = split(text)[1].comments.iter().map(|span| &text[span.range()]).collect();
        assert_eq!(comments, ["-- one", "-- two"]);
    }
}
