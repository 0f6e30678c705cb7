//! Syntax errors that come from knowing another language, each with what to write here.

use super::fault::Fault;
use super::grammar::parse_operator;
use super::token::{Lexeme, Token, contains};
use crate::source::{Diagnostic, Span, crop};

pub const ONE_LET_EACH: &str = "Each local name has its own `let`: `let x = 1 in let y = 2 in x + y`.";

/// The first rule that knows the fault explains it.
pub fn recognise(fault: &Fault) -> Option<Diagnostic> {
    foreign_operator(fault)
        .or_else(|| foreign_declaration(fault))
        .or_else(|| operator_section(fault))
        .or_else(|| foreign_keyword(fault))
        .or_else(|| definition_without_def(fault))
        .or_else(|| equals_in_term(fault))
        .or_else(|| misplaced_token(fault))
        .or_else(|| missing_keyword(fault))
}

/// An operator that the lexer has read as two of ours.
fn foreign_operator(fault: &Fault) -> Option<Diagnostic> {
    let operators = [
        ("<->", "Write `(A → B) ∧ (B → A)`, or `a == b` for two truth values."),
        ("<=>", "Write `(A → B) ∧ (B → A)`, or `a == b` for two truth values."),
        ("/=", "Write `!=` or `≠` for \"not equal\"."),
        ("<>", "Write `!=` or `≠` for \"not equal\", and `[]` or `⟨⟩` for the empty sequence."),
        ("===", "Write `==` to compare."),
        ("**", "Write `^` for a power."),
        ("//", "A comment begins with `--`, and `/` already rounds down."),
        ("/*", "A comment is written `{- ... -}`."),
        ("::", "A type follows one colon, as in `def n : Nat = 1`, and `[x] ++ s` puts `x` before a sequence."),
    ];
    for (operator, hint) in operators {
        let mut span = spelt_together(fault.text, fault.previous(), fault.found(), operator);
        // Where no colon may stand, the parser stops at the first of the two.
        if span.is_none() && operator == "::" {
            span = spelt_together(fault.text, fault.found(), fault.next(), operator);
        }
        if let Some(span) = span {
            return Some(Diagnostic::new(format!("`{operator}` is not an operator here"), span, "unknown").hint(hint));
        }
    }
    None
}

/// The span of two lexemes, if they make `spelling` with no space between.
fn spelt_together(text: &str, first: Option<&Lexeme>, second: Option<&Lexeme>, spelling: &str) -> Option<Span> {
    let span = first?.span.to(second?.span);
    (text[span.range()] == *spelling).then_some(span)
}

/// `data O = Z | S O`, `fun f x = ...`
fn foreign_declaration(fault: &Fault) -> Option<Diagnostic> {
    let [word, Lexeme { token: Token::Name, .. }, ..] = fault.before() else { return None };
    let hint = match word.spelling(fault.text) {
        "data" | "datatype" | "newtype" | "inductive" | "Inductive" | "enum" | "struct" | "class" => {
            "There are no new data types. Build one from `Nat`, `Seq`, `*` and `+`, and name it: `type Option X = X + Unit`."
        }
        "fun" | "fn" | "function" | "val" | "var" | "define" | "Definition" | "Fixpoint"
            if fault.found_token() == Some(Token::Equals) =>
        {
            "A definition is written `def name x y = ...`."
        }
        _ => return None,
    };
    Some(not_a_keyword(fault, word, hint))
}

fn not_a_keyword(fault: &Fault, word: &Lexeme, hint: &str) -> Diagnostic {
    Diagnostic::new(format!("`{}` is not a keyword here", word.spelling(fault.text)), word.span, "unknown").hint(hint)
}

/// `(+ 1)`, `(1 +)`, `(+)`
fn operator_section(fault: &Fault) -> Option<Diagnostic> {
    let previous = fault.previous()?;
    let found = fault.found()?;
    let lacks_left_operand = previous.token == Token::OpenParen;
    let operator = if lacks_left_operand {
        found
    } else if found.token == Token::CloseParen {
        previous
    } else {
        return None;
    };
    let sign = operator.spelling(fault.text);
    parse_operator(sign)?;

    let lambda = if !lacks_left_operand {
        format!("\\x. ... {sign} x")
    } else if fault.next_token() == Some(Token::CloseParen) {
        format!("\\x y. x {sign} y")
    } else {
        // `(-1)` and `(<1, 2>)` are other habits.
        let is_negative_number = operator.token == Token::Minus;
        let is_sequence = operator.token == Token::Less && contains(&fault.lexemes[fault.index..], Token::Greater);
        if is_negative_number || is_sequence {
            return None;
        }
        format!("\\x. x {sign} ...")
    };
    let error = Diagnostic::new(format!("`{sign}` needs a term on each side"), operator.span, "here");
    Some(error.hint(format!("To use an operator as a function, write a lambda: `{lambda}`.")))
}

/// Such a word is read as a name, so the parser stops only at some later token.
fn foreign_keyword(fault: &Fault) -> Option<Diagnostic> {
    use Token::*;
    let found = fault.found_token();
    if matches!(found, Some(MapsTo | Arrow | Dot | Colon | Wildcard))
        && let Some(word) = fault.word_before(&["fun", "fn", "lambda", "function"])
    {
        return Some(not_a_keyword(fault, word, "A function is written `\\x. body` or `λx. body`."));
    }
    if found == Some(Equals)
        && let Some(word) = fault.word_before(&["where"])
    {
        return Some(not_a_keyword(fault, word, "Write `let x = ... in ...` before the term that uses it."));
    }
    if let Some(word) = fault.word_before(&["elif"]) {
        return Some(not_a_keyword(fault, word, "Write `else if`."));
    }
    if matches!(found, Some(MapsTo | Arrow | Bar))
        && let Some(word) = fault.word_before(&["match"])
    {
        let hint = "Write `case e of inl x => ... | inr y => ...` for a sum, and use `rec` for a number.";
        return Some(not_a_keyword(fault, word, hint));
    }
    None
}

/// `f x = ...`
fn definition_without_def(fault: &Fault) -> Option<Diagnostic> {
    use Token::*;
    let first = &fault.lexemes[0];
    let may_be_in_binder = |lexeme: &Lexeme| matches!(lexeme.token, Name | Wildcard | OpenParen | CloseParen | Comma);
    let follows_head = first.token == Name && fault.before().iter().all(may_be_in_binder);
    if !follows_head || !matches!(fault.found_token()?, Equals | Wildcard | Colon) {
        return None;
    }
    let equals = fault.lexemes.iter().find(|lexeme| lexeme.token == Equals)?;
    let head = crop(&fault.text[first.span.to(equals.span).range()], 60);
    let error = Diagnostic::new("a definition begins with `def`", equals.span, "this would define something");
    Some(error.hint(format!("Write `def {head} ...` to define it, or `==` to compare.")))
}

/// `if x = 0 then ...`
fn equals_in_term(fault: &Fault) -> Option<Diagnostic> {
    if fault.found_token()? != Token::Equals {
        return None;
    }
    // A theorem's statement ends at `=`, so the parser may already have closed the term before it.
    let is_elsewhere = fault.expects_binder() || fault.expects_more_type() || fault.expects(".") || fault.expects("=>");
    let follows_closed_term = fault.previous_token()?.ends_term() && !is_elsewhere;
    if !fault.expects_operator() && !follows_closed_term {
        return None;
    }
    let has_open_let = fault.unmatched(Token::Let, Token::In).is_some();
    let error = Diagnostic::new("`=` defines, and cannot stand inside a term", fault.span(), "here");
    Some(error.hint("To compare, write `==`.").maybe_hint(has_open_let.then_some(ONE_LET_EACH)))
}

/// A table of the faulty token, with its neighbours on either side. The first row that fits is taken.
fn misplaced_token(fault: &Fault) -> Option<Diagnostic> {
    use Token::*;
    let found = fault.found()?;
    let wants_name = fault.expects_binder() || fault.previous_token() == Some(Def);
    let (title, hint) = match (fault.previous_token(), found.token, fault.next_token()) {
        (Some(Number), Dot, Some(Number)) => {
            ("there are no fractions", "Numbers are the naturals 0, 1, 2, ..., and `/` rounds down.")
        }
        (_, Minus, _) if fault.expects_term() => {
            ("there are no negative numbers", "Numbers are the naturals 0, 1, 2, ..., and `3 - 5` is 0.")
        }
        (_, OpenBracket, _) if fault.expects_type() => {
            ("a type cannot begin with `[`", "The type of sequences is written `Seq Nat` or `Nat*`.")
        }
        (Some(OpenParen), CloseParen, _) if fault.expects_type() => {
            ("`()` is a value, not a type", "Its type is written `Unit`.")
        }
        (_, Comma, _) if fault.expects_more_type() && !fault.expects(",") => {
            ("a type cannot contain `,`", "The type of pairs is written `Nat * Bool`.")
        }
        (_, Number, _) if wants_name => {
            ("a parameter cannot be a number", "To define a function by cases use `if`, and for recursion use `rec`.")
        }
        (_, MapsTo | Comma | Arrow, _) if fault.expects(".") && fault.is_in_quantifier() => {
            ("a quantifier's variables end with a dot", "Write `∀x y. A`, or `∃x : Nat. A`.")
        }
        (Some(Name), Comma, _) if !fault.expects(",") && fault.word_before(&["forall", "exists"]).is_some() => {
            ("a quantifier's variables end with a dot", "Write `forall x y. A`, or `exists x : Nat. A`.")
        }
        (_, Equals, _) if fault.expects(":") && contains(fault.lexemes, Theorem) && !fault.expects_operator() => {
            ("a theorem needs a statement", "Write `theorem name : FORMULA = PROOF`.")
        }
        (_, MapsTo | Comma, _) if fault.expects(".") => {
            ("a lambda's parameters end with a dot", "Write `\\x y. body` or `\\x y -> body`.")
        }
        // In `{0 -> 1}` the arrow is read as an implication, so the parser gets as far as the brace.
        (_, Arrow | CloseBrace, _) if fault.expects("=>") && contains(&fault.lexemes[..=fault.index], Arrow) => {
            ("expected `=>`, found `->`", "An arm of a `case` and an entry of a partial function use `=>`.")
        }
        (Some(Of), Bar, _) => {
            ("the first arm of a `case` has no `|`", "Write `case e of inl x => ... | inr y => ...`.")
        }
        (Some(Of), OpenParen, _) => {
            ("`case` takes apart a sum", "A pair, or a proof of `∃` or `∧`, is taken apart by `let (x, y) = e in ...`.")
        }
        (Some(Of), _, _) => (
            "`case` takes apart a sum",
            "Write `case e of inl x => ... | inr y => ...`. For a number or a Boolean use `if`.",
        ),
        (Some(Comma), token, _) if token.is_closer() => {
            ("a comma must be followed by another part", "Remove the last comma.")
        }
        (_, Text, _) => ("there are no strings", "`:echo TEXT` prints a line of text."),
        (_, Wildcard, _) if fault.expects("number") => {
            ("`_` binds nothing, so it is not a term", "For a part that you have yet to write, use the hole `?`.")
        }
        (Some(before), Colon, _) if before.ends_term() && !wants_name && !fault.expects_more_type() => {
            ("a type annotation needs brackets", "Write `(term : Type)`, or `def name : Type = term`.")
        }
        (_, Dot, Some(Name)) if fault.expects_operator() => {
            ("`.` only ends a lambda's parameters", "To compose functions, write `compose f g`.")
        }
        (_, Less, _) if fault.expects_term() => ("`<` compares numbers", "A sequence is written `[a, b]` or `⟨a, b⟩`."),
        (_, Bar, _) if fault.expects_term() => {
            ("`|` only separates the arms of a `case`", "The paper's |s| is written `size s`.")
        }
        // A `let` that lacks its `in` is for `missing_keyword`, and not for the rows below.
        (_, token, _) if fault.expects("in") && (token == Let || found.starts_line) => return None,
        (_, If | Let | Case, _) if fault.expects_operator() => {
            ("this argument needs brackets", "Write `f (...)`. Only a lambda may stand last without them.")
        }
        (_, token, _) if token.is_keyword() && wants_name => ("this word is reserved", "Choose another name."),
        _ => return None,
    };
    Some(Diagnostic::new(title, fault.span(), "here").hint(hint))
}

/// Two keywords that go together, such as `let` and `in`.
struct KeywordPair {
    opener: Token,
    partner: Token,
    partner_spelling: &'static str,
    hint: &'static str,
}

const fn pair(opener: Token, partner: Token, partner_spelling: &'static str, hint: &'static str) -> KeywordPair {
    KeywordPair { opener, partner, partner_spelling, hint }
}

const KEYWORD_PAIRS: [KeywordPair; 5] = [
    pair(Token::Let, Token::In, "in", "Write `let x = ... in ...`. To name something for good, write `def x = ...`."),
    pair(Token::Have, Token::In, "in", "Write `have h : FORMULA = PROOF in PROOF`."),
    pair(Token::If, Token::Then, "then", "Write `if ... then ... else ...`."),
    pair(Token::If, Token::Else, "else", "An `if` is a term, so it needs a value in both cases."),
    pair(Token::Case, Token::Bar, "|", "Write `case e of inl x => ... | inr y => ...`."),
];

/// `if a then b`
fn missing_keyword(fault: &Fault) -> Option<Diagnostic> {
    let has_term_ended = fault.found_token().is_none_or(|token| token.is_closer() || token.is_keyword());
    if !has_term_ended {
        return None;
    }
    for KeywordPair { opener, partner, partner_spelling, hint } in KEYWORD_PAIRS {
        if fault.expects(partner_spelling)
            && let Some(opener) = fault.unmatched(opener, partner)
        {
            let title = format!("this `{}` has no `{partner_spelling}`", opener.spelling(fault.text));
            let error = Diagnostic::new(title, opener.span, "it begins here")
                .label(fault.previous()?.span, format!("expected `{partner_spelling}` after this"));
            return Some(error.hint(hint));
        }
    }
    None
}
