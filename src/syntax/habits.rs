//! Syntax errors that come from knowing another language, each with what to write here.

use super::parse::parse_operator;
use super::token::{Lexeme, Token};
use crate::source::{Diagnostic, Span, crop};

pub const ONE_LET_EACH: &str = "Each local name has its own `let`: `let x = 1 in let y = 2 in x + y`.";

/// Where the parser stopped in an item.
pub struct Fault<'a> {
    pub text: &'a str,
    pub lexemes: &'a [Lexeme],
    /// The token that it could not take, which is past the last if the item ended too soon.
    pub index: usize,
    pub expected: &'a [&'a str],
}

impl Fault<'_> {
    /// The token `offset` places after the faulty one.
    fn near(&self, offset: isize) -> Option<&Lexeme> {
        self.lexemes.get(self.index.checked_add_signed(offset)?)
    }

    fn token(&self, offset: isize) -> Option<Token> {
        self.near(offset).map(|lexeme| lexeme.token)
    }

    fn spelling(&self, lexeme: &Lexeme) -> &str {
        &self.text[lexeme.span.range()]
    }

    fn before(&self) -> &[Lexeme] {
        &self.lexemes[..self.index]
    }

    fn span(&self) -> Span {
        self.lexemes[self.index.min(self.lexemes.len() - 1)].span
    }

    fn expects(&self, terminal: &str) -> bool {
        self.expected.contains(&terminal)
    }

    /// The faulty token and the one before, if they spell `pair` with no space between.
    fn glued(&self, pair: &str) -> Option<Span> {
        Some(self.near(-1)?.span.to(self.near(0)?.span)).filter(|span| &self.text[span.range()] == pair)
    }

    /// The last `opener` before the fault that has not met its `partner`.
    fn unmatched(&self, opener: Token, partner: Token) -> Option<&Lexeme> {
        let mut partners = 0_isize;
        self.before().iter().rfind(|lexeme| {
            partners += isize::from(lexeme.token == partner) - isize::from(lexeme.token == opener);
            partners < 0
        })
    }

    fn is_in_quantifier(&self) -> bool {
        let binder = self.before().iter().rfind(|it| matches!(it.token, Token::Lambda | Token::Forall | Token::Exists));
        binder.is_some_and(|binder| binder.token != Token::Lambda)
    }

    fn word_before(&self, words: &[&str]) -> Option<&Lexeme> {
        self.before().iter().rfind(|lexeme| words.contains(&self.spelling(lexeme)))
    }
}

pub fn recognise(fault: &Fault) -> Option<Diagnostic> {
    [
        foreign_operator,
        foreign_declaration,
        section,
        foreign_keyword,
        misplaced_equals,
        misplaced_token,
        missing_keyword,
    ]
    .iter()
    .find_map(|rule| rule(fault))
}

fn foreign_operator(fault: &Fault) -> Option<Diagnostic> {
    let pairs = [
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
    let doubled_colon =
        fault.near(1).map(|next| fault.span().to(next.span)).filter(|span| &fault.text[span.range()] == "::");
    pairs.iter().find_map(|(pair, hint)| {
        let span = fault.glued(pair).or(doubled_colon.filter(|_| *pair == "::"))?;
        Some(Diagnostic::new(format!("`{pair}` is not an operator here"), span, "unknown").hint(*hint))
    })
}

/// `data O = Z | S O`, `fun f x = ...`
fn foreign_declaration(fault: &Fault) -> Option<Diagnostic> {
    let [word, Lexeme { token: Token::Name, .. }, ..] = fault.before() else { return None };
    let hint = match fault.spelling(word) {
        "data" | "datatype" | "newtype" | "inductive" | "Inductive" | "enum" | "struct" | "class" => {
            "There are no new data types. Build one from `Nat`, `Seq`, `*` and `+`, and name it: `type Option X = X + Unit`."
        }
        "fun" | "fn" | "function" | "val" | "var" | "define" | "Definition" | "Fixpoint"
            if fault.token(0)? == Token::Equals =>
        {
            "A definition is written `def name x y = ...`."
        }
        _ => return None,
    };
    Some(Diagnostic::new(format!("`{}` is not a keyword here", fault.spelling(word)), word.span, "unknown").hint(hint))
}

/// `(+ 1)`, `(1 +)`, `(+)`
fn section(fault: &Fault) -> Option<Diagnostic> {
    let operator_at = |offset| fault.near(offset).filter(|lexeme| parse_operator(fault.spelling(lexeme)).is_some());
    let has_no_left = fault.token(-1) == Some(Token::OpenParen);
    let operator = if has_no_left {
        operator_at(0)
    } else {
        operator_at(-1).filter(|_| fault.token(0) == Some(Token::CloseParen))
    }?;
    let sign = fault.spelling(operator);
    let lambda = match (has_no_left, fault.token(1)) {
        (true, Some(Token::CloseParen)) => format!("\\x y. x {sign} y"),
        // `(-1)` is a negative number, and `(<1, 2>)` a sequence.
        (true, _) if operator.token == Token::Minus => return None,
        (true, _)
            if operator.token == Token::Less
                && fault.lexemes[fault.index..].iter().any(|it| it.token == Token::Greater) =>
        {
            return None;
        }
        (true, _) => format!("\\x. x {sign} ..."),
        (false, _) => format!("\\x. ... {sign} x"),
    };
    let error = Diagnostic::new(format!("`{sign}` needs a term on each side"), operator.span, "here");
    Some(error.hint(format!("To use an operator as a function, write a lambda: `{lambda}`.")))
}

fn foreign_keyword(fault: &Fault) -> Option<Diagnostic> {
    let foreign = |word: &Lexeme, hint: &str| {
        Diagnostic::new(format!("`{}` is not a keyword here", fault.spelling(word)), word.span, "unknown").hint(hint)
    };
    let ends_binders =
        matches!(fault.token(0), Some(Token::MapsTo | Token::Arrow | Token::Dot | Token::Colon | Token::Wildcard));
    if let Some(word) = fault.word_before(&["fun", "fn", "lambda", "function"]).filter(|_| ends_binders) {
        return Some(foreign(word, "A function is written `\\x. body` or `λx. body`."));
    }
    if let Some(word) = fault.word_before(&["where"]).filter(|_| fault.token(0) == Some(Token::Equals)) {
        return Some(foreign(word, "Write `let x = ... in ...` before the term that uses it."));
    }
    if let Some(word) = fault.word_before(&["elif"]) {
        return Some(foreign(word, "Write `else if`."));
    }
    let word = fault
        .word_before(&["match"])
        .filter(|_| matches!(fault.token(0), Some(Token::MapsTo | Token::Arrow | Token::Bar)))?;
    Some(foreign(word, "Write `case e of inl x => ... | inr y => ...` for a sum, and use `rec` for a number."))
}

fn misplaced_equals(fault: &Fault) -> Option<Diagnostic> {
    let is_binder = |lexeme: &Lexeme| {
        use Token::*;
        matches!(lexeme.token, Name | Wildcard | OpenParen | CloseParen | Comma)
    };
    let first = &fault.lexemes[0];
    let is_head = first.token == Token::Name && fault.before().iter().all(is_binder);
    let is_bare = match fault.token(0)? {
        Token::Equals => is_head,
        Token::Wildcard | Token::Colon => is_head && fault.lexemes.iter().any(|lexeme| lexeme.token == Token::Equals),
        _ => false,
    };
    if is_bare {
        let equals = fault.lexemes.iter().find(|lexeme| lexeme.token == Token::Equals)?;
        let head = crop(&fault.text[first.span.to(equals.span).range()], 60);
        return Some(
            Diagnostic::new("a definition begins with `def`", equals.span, "this would define something")
                .hint(format!("Write `def {head} ...` to define it, or `==` to compare.")),
        );
    }
    // A theorem's statement ends at `=`, so the parser may already have closed the term before it.
    let follows_term = fault.token(-1)?.ends_term() && !["_", "†", ".", "=>"].iter().any(|other| fault.expects(other));
    (fault.token(0)? == Token::Equals && (fault.expects("^") || follows_term)).then(|| {
        let has_open_let = fault.unmatched(Token::Let, Token::In).is_some();
        Diagnostic::new("`=` defines, and cannot stand inside a term", fault.span(), "here")
            .hint("To compare, write `==`.")
            .maybe_hint(has_open_let.then_some(ONE_LET_EACH))
    })
}

fn misplaced_token(fault: &Fault) -> Option<Diagnostic> {
    use Token::*;
    let wants_term = fault.expects("if");
    let wants_type = fault.expects("(") && !fault.expects("number") && !fault.expects("_") && !fault.expects("†");
    let wants_name = fault.expects("_") || matches!(fault.token(-1), Some(Def));
    let (title, hint) = match (fault.token(-1), fault.token(0)?, fault.token(1)) {
        (Some(Number), Dot, Some(Number)) => {
            ("there are no fractions", "Numbers are the naturals 0, 1, 2, ..., and `/` rounds down.")
        }
        (_, Minus, _) if wants_term => {
            ("there are no negative numbers", "Numbers are the naturals 0, 1, 2, ..., and `3 - 5` is 0.")
        }
        (_, OpenBracket, _) if wants_type => {
            ("a type cannot begin with `[`", "The type of sequences is written `Seq Nat` or `Nat*`.")
        }
        (Some(OpenParen), CloseParen, _) if wants_type => {
            ("`()` is a value, not a type", "Its type is written `Unit`.")
        }
        (_, Comma, _) if fault.expects("†") && !fault.expects(",") => {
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
        (_, Equals, _)
            if fault.expects(":") && fault.lexemes.iter().any(|it| it.token == Theorem) && !fault.expects("^") =>
        {
            ("a theorem needs a statement", "Write `theorem name : FORMULA = PROOF`.")
        }
        (_, MapsTo | Comma, _) if fault.expects(".") => {
            ("a lambda's parameters end with a dot", "Write `\\x y. body` or `\\x y -> body`.")
        }
        (_, token, _)
            if fault.expects("=>")
                && (token == Arrow || fault.before().iter().any(|it| it.token == Arrow) && token == CloseBrace) =>
        {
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
        (Some(before), Colon, _) if before.ends_term() && !wants_name && !fault.expects("†") => {
            ("a type annotation needs brackets", "Write `(term : Type)`, or `def name : Type = term`.")
        }
        (_, Dot, Some(Name)) if fault.expects("^") => {
            ("`.` only ends a lambda's parameters", "To compose functions, write `compose f g`.")
        }
        (_, Less, _) if wants_term => ("`<` compares numbers", "A sequence is written `[a, b]` or `⟨a, b⟩`."),
        (_, Bar, _) if wants_term => {
            ("`|` only separates the arms of a `case`", "The paper's |s| is written `size s`.")
        }
        (_, token, _) if fault.expects("in") && (token == Let || fault.near(0)?.starts_line) => return None,
        (_, If | Let | Case, _) if fault.expects("^") => {
            ("this argument needs brackets", "Write `f (...)`. Only a lambda may stand last without them.")
        }
        (_, token, _) if token.is_keyword() && wants_name => ("this word is reserved", "Choose another name."),
        _ => return None,
    };
    Some(Diagnostic::new(title, fault.span(), "here").hint(hint))
}

fn missing_keyword(fault: &Fault) -> Option<Diagnostic> {
    let rules = [
        ("in", Token::Let, Token::In, "Write `let x = ... in ...`. To name something for good, write `def x = ...`."),
        ("in", Token::Have, Token::In, "Write `have h : FORMULA = PROOF in PROOF`."),
        ("then", Token::If, Token::Then, "Write `if ... then ... else ...`."),
        ("else", Token::If, Token::Else, "An `if` is a term, so it needs a value in both cases."),
        ("|", Token::Case, Token::Bar, "Write `case e of inl x => ... | inr y => ...`."),
    ];
    let is_over = fault.token(0).is_none_or(|token| token.is_closer() || token.is_keyword());
    rules.iter().filter(|(word, ..)| is_over && fault.expects(word)).find_map(|&(word, opener, partner, hint)| {
        let opener = fault.unmatched(opener, partner)?;
        let title = format!("this `{}` has no `{word}`", fault.spelling(opener));
        let error = Diagnostic::new(title, opener.span, "it begins here");
        Some(error.label(fault.near(-1)?.span, format!("expected `{word}` after this")).hint(hint))
    })
}
