//! Characters that look like the language's own, as pasting from a PDF or a word processor brings them.

use unicode_normalization::UnicodeNormalization;

/// `` `–` (U+2013) ``
pub fn describe(character: char) -> String {
    let code = format!("U+{:04X}", u32::from(character));
    if character.is_control() { code } else { format!("`{character}` ({code})") }
}

/// What to type in place of a character that is no part of the language.
pub fn advice(character: char) -> Option<String> {
    let replacement = match character {
        '–' | '—' | '‐' | '‑' | '‒' | '―' => "`-`, or `--` for a comment",
        '“' | '”' | '„' | '«' | '»' => "`\"`",
        '‘' | '´' => "`'`",
        '·' | '⋅' | '∙' | '•' | '⋆' | '✕' | '⨯' => "`*`",
        '÷' | '∕' | '⁄' => "`/`",
        '…' | '‥' => "`..`",
        '⟹' | '⟼' | '⤇' => "`=>`",
        '➔' | '➝' | '⇾' => "`->`",
        '≡' => "`==`",
        '≦' => "`<=`",
        '≧' => "`>=`",
        '∣' => "`|`",
        '‹' | '❬' | '❮' | '《' => "`⟨` or `[`",
        '›' | '❭' | '❯' | '》' => "`⟩` or `]`",
        '⌀' => "`∅` or `{}`",
        '⨁' => "`⊕` or `<+>`",
        '∸' => "`-`, which stops at 0",
        '!' | '~' => "`not` or `¬`",
        '&' => "`&&`",
        '∈' | '∉' => "`member n u`",
        '⊑' => "`below u v`",
        '↔' | '⇔' | '⟺' => "`==` between truth values, or an implication each way",
        '⊥' => "`false`",
        '⊤' => "`true`",
        '∑' => "`sum`",
        '∏' => "`product`",
        '∘' => "`compose f g`",
        'ˆ' | '\u{302}' => "`hat s` for an extension, or `^` for a power",
        '⁰' | '¹' | '²' | '³' | '⁴'..='⁹' => "`^` for a power, as in `n ^ 2`",
        '#' => "`--` to begin a comment",
        '$' => "brackets around the argument",
        '`' => "the function before its arguments",
        _ => return advice_by_plain_form(character),
    };
    Some(format!("In its place, type {replacement}."))
}

fn advice_by_plain_form(character: char) -> Option<String> {
    let plain = plain_form(&character.to_string());
    // The plain form of a lone accent is a space that bears it, which helps no one.
    if plain.starts_with([character, ' ']) {
        return None;
    }
    Some(format!("Type `{plain}` in its place."))
}

/// `text` with mathematical italics, ligatures and the like made plain: `𝜑` becomes `φ`.
pub fn plain_form(text: &str) -> String {
    let mut plain = String::new();
    for character in text.chars() {
        match character {
            // These mean something as they are.
            '₀'..='₉' | 'ℕ' | '𝔹' | '𝟙' => plain.push(character),
            _ => plain.extend(character.nfkc()),
        }
    }
    plain
}

/// If `written` differs from the name `meant` in a look-alike character, says which.
pub fn difference(written: &str, meant: &str) -> Option<String> {
    if plain_form(written) != plain_form(meant) {
        return None;
    }
    let (ours, theirs) = written.chars().zip(meant.chars()).find(|(ours, theirs)| ours != theirs)?;
    Some(format!("{} is not the character {}. Type `{meant}` in its place.", describe(ours), describe(theirs)))
}
