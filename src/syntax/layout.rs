//! The layout rule: where one item ends and the next begins.
//!
//! Items are cut apart before they are parsed, so a mistake in one never hides those in the others.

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
    let (comments, lexemes): (Vec<Lexeme>, Vec<Lexeme>) = lex(text).into_iter().partition(|l| l.token.is_comment());
    let mut chunks = Vec::new();
    let mut line_indent = 0;
    for run in lexemes.chunk_by(|before, after| !is_hard_boundary(before, after)) {
        let awaiting = awaits_keyword(run);
        let mut start = 0;
        let mut item_indent = 0;
        let mut brackets = 0_usize;
        let mut cut = |lexemes: &[Lexeme]| {
            if lexemes[0].token != Token::Semicolon {
                let mut chunk =
                    Chunk { lexemes: lexemes.to_vec(), comments: comments_above(text, &comments, &lexemes[0]) };
                keywords::mark(text, &mut chunk.lexemes);
                chunks.push(chunk);
            }
        };
        for (index, lexeme) in run.iter().enumerate() {
            if lexeme.starts_line {
                line_indent = indentation(text, lexeme.span.start);
                let is_free = index > 0 && line_indent <= item_indent && brackets == 0 && !awaiting[index];
                // An unfinished proof must not swallow the next theorem.
                let is_header = |at: usize| keywords::header(text, &run[at..]).is_some();
                let is_next_statement =
                    index > start + 1 && line_indent <= item_indent && is_header(index) && is_header(start);
                if is_next_statement || is_free && could_end(&run[start..index]) && could_begin(lexeme.token) {
                    cut(&run[start..index]);
                    (start, brackets) = (index, 0);
                }
            }
            if index == start {
                item_indent = line_indent;
            }
            brackets += usize::from(lexeme.token.closer().is_some());
            brackets = brackets.saturating_sub(usize::from(lexeme.token.is_closer()));
        }
        cut(&run[start..]);
    }
    chunks
}

/// All tokens of `text`, comments included, with the words that are keywords by their place marked so.
pub fn lex_items(text: &str) -> Vec<Lexeme> {
    let mut lexemes = lex(text);
    let items = split(text);
    let mut marked = items.iter().flat_map(|item| &item.lexemes).peekable();
    for lexeme in &mut lexemes {
        *lexeme = marked.next_if(|marked| marked.span == lexeme.span).copied().unwrap_or(*lexeme);
    }
    lexemes
}

fn is_hard_boundary(before: &Lexeme, after: &Lexeme) -> bool {
    use Token::*;
    let keyword = matches!(after.token, Def | Private | Type | Import | Assert | Command);
    before.token == Semicolon || after.token == Semicolon || keyword && after.starts_line && before.token != Private
}

fn could_begin(token: Token) -> bool {
    token.begins_term() || matches!(token, Token::Stray | Token::UnclosedComment)
}

fn could_end(item: &[Lexeme]) -> bool {
    match item[item.len() - 1].token {
        Token::Star | Token::LastStar => item.iter().take(2).any(|lexeme| lexeme.token == Token::Type),
        Token::Text | Token::Dagger | Token::Argument | Token::Stray => true,
        token => token.ends_term(),
    }
}

/// For each token, whether it stands between a keyword and its partner, such as `let` and `in`.
/// An item cannot end there. A keyword whose partner never comes does not swallow the items after it.
fn awaits_keyword(run: &[Lexeme]) -> Vec<bool> {
    let mut change = vec![0_isize; run.len() + 1];
    let mut open: Vec<(usize, Token)> = Vec::new();
    for (index, lexeme) in run.iter().enumerate() {
        if let Some(&(opener, _)) = open.last().filter(|(_, partner)| *partner == lexeme.token) {
            change[opener + 1] += 1;
            change[index + 1] -= 1;
            open.pop();
        }
        match lexeme.token {
            Token::Let => open.push((index, Token::In)),
            Token::If => open.push((index, Token::Else)),
            Token::Case => open.push((index, Token::Bar)),
            Token::Def | Token::Type => open.push((index, Token::Equals)),
            _ => {}
        }
    }
    let mut depth = 0;
    let is_inside = |step: &isize| {
        depth += step;
        depth > 0
    };
    change.iter().map(is_inside).collect()
}

fn indentation(text: &str, offset: usize) -> usize {
    let line = &text[text[..offset].rfind('\n').map_or(0, |at| at + 1)..offset];
    let blanks = line.chars().take_while(|character| character.is_whitespace());
    blanks.fold(0, |column, blank| if blank == '\t' { (column / TAB_STOP + 1) * TAB_STOP } else { column + 1 })
}

fn comments_above(text: &str, comments: &[Lexeme], first: &Lexeme) -> Vec<Span> {
    let mut above = Vec::new();
    let mut next = first.span.start;
    for comment in comments[..comments.partition_point(|comment| comment.span.start < next)].iter().rev() {
        let gap = &text[comment.span.end..next];
        let is_adjacent = gap.chars().all(char::is_whitespace) && gap.matches('\n').count() == 1;
        if !is_adjacent || !comment.starts_line || text[comment.span.range()].starts_with("-->") {
            break;
        }
        above.push(comment.span);
        next = comment.span.start;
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
