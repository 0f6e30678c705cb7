//! A table as a LaTeX `tabular` that needs no package.

use super::Table;
use unicode_normalization::UnicodeNormalization;

/// What pdfLaTeX cannot read as text, each followed by its spelling in mathematics.
const SYMBOLS: &str = r"
    α \alpha  β \beta  γ \gamma  δ \delta  ε \varepsilon  ϵ \epsilon  ζ \zeta  η \eta  θ \theta  ϑ \vartheta  ι \iota
    κ \kappa  λ \lambda  μ \mu  ν \nu  ξ \xi  π \pi  ρ \rho  σ \sigma  ς \varsigma  τ \tau  υ \upsilon  φ \varphi
    ϕ \phi  χ \chi  ψ \psi  ω \omega  Γ \Gamma  Δ \Delta  Θ \Theta  Λ \Lambda  Ξ \Xi  Π \Pi  Σ \Sigma  Υ \Upsilon
    Φ \Phi  Ψ \Psi  Ω \Omega  ℕ \mathbf{N}  𝔹 \mathbf{B}  𝟙 \mathbf{1}  → \to  ↦ \mapsto  ⇒ \Rightarrow  × \times
    † \dagger  ⟨ \langle  ⟩ \rangle  ∅ \emptyset  ⊕ \oplus  ∧ \wedge  ∨ \vee  ≠ \neq  ≤ \leq  ≥ \geq  − -  ∗ \ast
    ₀ {}_0  ₁ {}_1  ₂ {}_2  ₃ {}_3  ₄ {}_4  ₅ {}_5  ₆ {}_6  ₇ {}_7  ₈ {}_8  ₉ {}_9  � ?
    ⟶ \longrightarrow  ⩽ \leq  ⩾ \geq  ≔ :=  ′ '  ’ '  〈 \langle  〉 \rangle  ∀ \forall  ∃ \exists  ¬ \neg
    ο o  ϖ \varpi  ϱ \varrho  µ \mu";
impl Table {
    pub(in crate::view) fn latex(&self) -> String {
        let lines: Vec<String> = self.lines(typewrite).iter().map(|line| line.join(" & ") + " \\\\\n").collect();
        let columns = "r".repeat(self.columns.len());
        let header = &lines[0];
        let rows = lines[1..].concat();
        format!("\\begin{{tabular}}{{r|{columns}}}\n{header}\\hline\n{rows}\\end{{tabular}}\n")
    }
}

fn typewrite(text: &str) -> String {
    if text.bytes().all(|byte| byte.is_ascii_digit()) {
        return text.to_owned();
    }
    format!("\\texttt{{{}}}", text.nfc().map(escape).collect::<String>())
}

fn escape(character: char) -> String {
    match character {
        '#' | '$' | '%' | '&' => format!("\\{character}"),
        // By position, these come from the typewriter font in every encoding, and form no ligature.
        '\\' | '{' | '}' | '_' | '^' | '~' | '`' | '"' => format!("{{\\char{}}}", u32::from(character)),
        _ if character.is_ascii() => character.to_string(),
        _ => match SYMBOLS.split_once(character).and_then(|(_, rest)| rest.split_whitespace().next()) {
            Some(symbol) => format!("\\ensuremath{{{symbol}}}"),
            None => character.to_string(),
        },
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_of_a_token_becomes_ascii() {
        for spelling in crate::testing::spellings::beyond_ascii() {
            assert!(typewrite(&spelling).is_ascii(), "{spelling}");
        }
    }
}
