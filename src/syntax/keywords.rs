//! The words that are keywords only by their place: `theorem`, `formula`, `have`, `forall` and `exists`.
//!
//! They are not reserved. Each is taken as a keyword only where an item could not be read with it as a name.

use super::token::{Lexeme, Token};

/// Changes the tokens of the keywords in one item.
pub fn mark(text: &str, item: &mut [Lexeme]) {
    let header = header(text, item);
    if let Some((index, keyword)) = header {
        item[index].token = keyword;
    }
    let is_theorem = matches!(header, Some((_, Token::Theorem)));
    // What is under way inside each open bracket, the innermost last.
    let mut open = vec![Pending::Nothing];
    for index in 0..item.len() {
        let token = item[index].token;
        let word = &text[item[index].span.range()];
        if token.closer().is_some() {
            open.push(Pending::Nothing);
            continue;
        }
        if token.is_closer() {
            open.truncate((open.len() - 1).max(1));
            continue;
        }
        let follows_term = index > 0 && (item[index - 1].token.ends_term() || item[index - 1].token == Token::Let);
        let pending = open.last_mut().expect("the item itself stays open");
        *pending = match (*pending, token) {
            (_, Token::Lambda | Token::Forall | Token::Exists) => Pending::Binders { has_type: false },
            (Pending::Binders { .. }, Token::Colon) => Pending::Binders { has_type: true },
            (Pending::Binders { has_type: false }, Token::Arrow) | (Pending::Binders { .. }, Token::Dot) => {
                Pending::Nothing
            }
            (Pending::Binders { .. }, _) => *pending,

            (Pending::Quantifier { at, keyword, .. }, Token::Dot) if at + 1 < index => {
                item[at].token = keyword;
                Pending::Nothing
            }
            (Pending::Nothing | Pending::Quantifier { has_type: true, .. }, Token::Name)
                if matches!(word, "forall" | "exists") =>
            {
                let keyword = if word == "forall" { Token::Forall } else { Token::Exists };
                Pending::Quantifier { at: index, keyword, has_type: false }
            }
            (Pending::Quantifier { at, keyword, .. }, Token::Colon) => {
                Pending::Quantifier { at, keyword, has_type: true }
            }
            (Pending::Quantifier { .. }, Token::Name | Token::Wildcard) => *pending,
            (Pending::Quantifier { has_type: true, .. }, _) if is_type_operator(token) => *pending,

            (Pending::Nothing, Token::Name)
                if word == "have" && is_theorem && !follows_term && is_lemma(&item[index + 1..]) =>
            {
                item[index].token = Token::Have;
                Pending::Nothing
            }
            _ => Pending::Nothing,
        };
    }
}

#[derive(Clone, Copy)]
enum Pending {
    Nothing,
    /// Those of `λ`, `∀` or `∃`, where any name is a name.
    Binders {
        has_type: bool,
    },
    /// `forall` or `exists`, which is a quantifier if binders and a dot follow.
    Quantifier {
        at: usize,
        keyword: Token,
        has_type: bool,
    },
}

fn is_type_operator(token: Token) -> bool {
    use Token::*;
    matches!(token, Arrow | Plus | Star | LastStar | Cross | Dagger)
}

/// The index and the keyword, if the lexemes begin with `theorem` or `formula`, a name, binders, and `:` or `=`.
pub fn header(text: &str, lexemes: &[Lexeme]) -> Option<(usize, Token)> {
    let index = usize::from(lexemes.first()?.token == Token::Private);
    let keyword = match &text[lexemes.get(index)?.span.range()] {
        "theorem" => Token::Theorem,
        "formula" => Token::Formula,
        _ => return None,
    };
    let is_named = lexemes.get(index + 1)?.token == Token::Name;
    (index == 1 || is_named && matches!(after_binders(&lexemes[index + 1..]), Some(Token::Colon | Token::Equals)))
        .then_some((index, keyword))
}

/// Whether what follows `have` is `h = ...` or `h : A = ...`, and not the rest of the annotation `(have h : T)`.
fn is_lemma(rest: &[Lexeme]) -> bool {
    matches!(after_binders(rest), Some(Token::Colon | Token::Equals))
        && outside_brackets(rest).any(|token| token == Token::Equals)
}

fn after_binders(lexemes: &[Lexeme]) -> Option<Token> {
    outside_brackets(lexemes).find(|token| !matches!(token, Token::Name | Token::Wildcard))
}

/// The tokens up to the end of the enclosing bracket, without any brackets and what they hold.
fn outside_brackets(lexemes: &[Lexeme]) -> impl Iterator<Item = Token> {
    // No statement is this long, and a limit keeps many such searches from taking quadratic time.
    const FURTHEST: usize = 20_000;
    let with_depth = lexemes.iter().take(FURTHEST).scan(0_usize, |depth, lexeme| {
        *depth =
            (*depth + usize::from(lexeme.token.closer().is_some())).checked_sub(lexeme.token.is_closer().into())?;
        Some((*depth, lexeme.token))
    });
    with_depth.filter(|(depth, token)| *depth == 0 && !token.is_closer()).map(|(_, token)| token)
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
