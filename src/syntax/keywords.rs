//! The words that are keywords only by their place: `theorem`, `formula`, `have`, `forall` and `exists`.
//!
//! They are not reserved. Each is taken as a keyword only where an item could not be read with it as a name.

use super::token::{Lexeme, Token};

/// No statement has this many tokens, and a limit keeps many searches ahead from taking quadratic time.
const FURTHEST_LOOKAHEAD: usize = 20_000;

/// Changes the tokens of the keywords in one item.
pub fn mark(text: &str, item: &mut [Lexeme]) {
    let mut is_theorem = false;
    if let Some(Header { index, keyword }) = header(text, item) {
        item[index].token = keyword;
        is_theorem = keyword == Token::Theorem;
    }

    let mut marker = Marker { text, item, is_theorem };
    let mut state = State::Term;
    // The state outside each open bracket, the innermost last.
    let mut outer_states = Vec::new();
    for index in 0..marker.item.len() {
        let token = marker.item[index].token;
        if token.is_opener() {
            outer_states.push(state);
            state = State::Term;
        } else if token.is_closer() {
            state = outer_states.pop().unwrap_or(state);
        } else {
            state = marker.read(state, index);
        }
    }
}

/// What is being read. `has_type` is set once a colon has begun the binders' type.
#[derive(Clone, Copy)]
enum State {
    Term,
    /// The binders of `λ`, `∀` or `∃`, where any name is a name.
    Binders {
        has_type: bool,
    },
    /// What follows `forall` or `exists`. That word is a quantifier if this turns out to be binders and a dot.
    PossibleBinders {
        word_index: usize,
        keyword: Token,
        has_type: bool,
    },
}

struct Marker<'a> {
    text: &'a str,
    item: &'a mut [Lexeme],
    is_theorem: bool,
}

impl Marker<'_> {
    /// Reads a token that is no bracket, marks any keyword that it settles, and gives the next state.
    fn read(&mut self, state: State, index: usize) -> State {
        let token = self.item[index].token;
        if matches!(token, Token::Lambda | Token::Forall | Token::Exists) {
            return State::Binders { has_type: false };
        }
        match state {
            State::Term => {
                if self.is_have(index) {
                    self.item[index].token = Token::Have;
                }
                self.possible_quantifier(index).unwrap_or(State::Term)
            }
            State::Binders { has_type } => match token {
                Token::Colon => State::Binders { has_type: true },
                Token::Dot => State::Term,
                Token::Arrow if !has_type => State::Term,
                _ => state,
            },
            State::PossibleBinders { word_index, keyword, has_type } => match token {
                Token::Dot if index > word_index + 1 => {
                    self.item[word_index].token = keyword;
                    State::Term
                }
                Token::Colon => State::PossibleBinders { word_index, keyword, has_type: true },
                // In `theorem forall : exists x. P x` the colon began no type, and the later word is the quantifier.
                Token::Name if has_type => self.possible_quantifier(index).unwrap_or(state),
                Token::Name | Token::Wildcard => state,
                _ if has_type && is_type_operator(token) => state,
                _ => State::Term,
            },
        }
    }

    /// The state after the name `forall` or `exists`.
    fn possible_quantifier(&self, index: usize) -> Option<State> {
        let keyword = match self.name_at(index)? {
            "forall" => Token::Forall,
            "exists" => Token::Exists,
            _ => return None,
        };
        Some(State::PossibleBinders { word_index: index, keyword, has_type: false })
    }

    /// After a term `have` is an argument, and after `let` it is the name that is bound.
    fn is_have(&self, index: usize) -> bool {
        if !self.is_theorem || self.name_at(index) != Some("have") {
            return false;
        }
        let previous = self.item[..index].last();
        let must_be_name = previous.is_some_and(|previous| previous.token.ends_term() || previous.token == Token::Let);
        !must_be_name && is_lemma(&self.item[index + 1..])
    }

    fn name_at(&self, index: usize) -> Option<&str> {
        let lexeme = &self.item[index];
        (lexeme.token == Token::Name).then(|| lexeme.spelling(self.text))
    }
}

fn is_type_operator(token: Token) -> bool {
    use Token::*;
    matches!(token, Arrow | Plus | Star | LastStar | Cross | Dagger)
}

/// The word `theorem` or `formula`, where it begins an item.
pub struct Header {
    index: usize,
    keyword: Token,
}

/// The word is a keyword after `private`, or before a name, binders, and `:` or `=`.
pub fn header(text: &str, lexemes: &[Lexeme]) -> Option<Header> {
    let is_private = lexemes.first()?.token == Token::Private;
    let index = if is_private { 1 } else { 0 };
    let keyword = match lexemes.get(index)?.spelling(text) {
        "theorem" => Token::Theorem,
        "formula" => Token::Formula,
        _ => return None,
    };
    let rest = &lexemes[index + 1..];
    let is_named = rest.first()?.token == Token::Name;
    (is_private || is_named && is_left_hand_side(rest)).then_some(Header { index, keyword })
}

/// Whether what follows `have` is `h = ...` or `h : A = ...`, and not the rest of the annotation `(have h : T)`.
fn is_lemma(rest: &[Lexeme]) -> bool {
    is_left_hand_side(rest) && find_outside_brackets(rest, |token| token == Token::Equals).is_some()
}

/// Whether the lexemes begin with binders, and then `:` or `=`.
fn is_left_hand_side(lexemes: &[Lexeme]) -> bool {
    let after_binders = find_outside_brackets(lexemes, |token| !matches!(token, Token::Name | Token::Wildcard));
    matches!(after_binders, Some(Token::Colon | Token::Equals))
}

/// Looks as far as the end of the enclosing bracket, and skips any brackets with all that they hold.
fn find_outside_brackets(lexemes: &[Lexeme], is_wanted: impl Fn(Token) -> bool) -> Option<Token> {
    let mut depth = 0_usize;
    for &Lexeme { token, .. } in lexemes.iter().take(FURTHEST_LOOKAHEAD) {
        if token.is_opener() {
            depth += 1;
        } else if token.is_closer() {
            depth = depth.checked_sub(1)?;
        } else if depth == 0 && is_wanted(token) {
            return Some(token);
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    fn keywords(text: &str) -> Vec<&str> {
        let mut lexemes = crate::syntax::lexer::lex(text);
        mark(text, &mut lexemes);
        let marked =
            lexemes.iter().filter(|lexeme| lexeme.token != Token::Name).map(|lexeme| &text[lexeme.span.range()]);
        marked.filter(|word| ["theorem", "formula", "have", "forall", "exists"].contains(word)).collect()
    }

    #[test]
    fn a_word_is_a_keyword_only_where_a_name_could_not_stand() {
        assert_eq!(
            keywords("theorem t (x : T) : forall y. exists f : X -> Y. P = have h : A = M in N"),
            ["theorem", "forall", "exists", "have"]
        );
        assert_eq!(keywords("private formula F x = exists P && not forall (y : T) z. Q"), ["formula", "forall"]);
        assert_eq!(keywords("theorem t : P = let have x : T = (have y : T) in M"), ["theorem"]);
        for text in [
            "theorem a b",
            "formula x \\y. let z = y in z",
            "\\forall x. 1",
            "\\x : exists Y. 1",
            "forall \\b. b",
            "(have h : T)",
        ] {
            assert_eq!(keywords(text), [""; 0], "{text}");
        }
    }
}
