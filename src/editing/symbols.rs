//! The paper's symbols, under their LaTeX names.

/// Each name without its backslash, and its symbol.
#[rustfmt::skip]
pub const SYMBOLS: &[(&str, &str)] = &[
    ("alpha", "α"), ("beta", "β"), ("gamma", "γ"), ("delta", "δ"), ("epsilon", "ε"), ("varepsilon", "ε"), ("zeta", "ζ"),
    ("eta", "η"), ("theta", "θ"), ("iota", "ι"), ("kappa", "κ"), ("lambda", "λ"), ("mu", "μ"), ("nu", "ν"), ("xi", "ξ"),
    ("pi", "π"), ("rho", "ρ"), ("sigma", "σ"), ("tau", "τ"), ("phi", "φ"), ("varphi", "φ"), ("straightphi", "ϕ"),
    ("chi", "χ"), ("psi", "ψ"), ("omega", "ω"),
    ("Gamma", "Γ"), ("Delta", "Δ"), ("Theta", "Θ"), ("Lambda", "Λ"), ("Xi", "Ξ"), ("Pi", "Π"), ("Sigma", "Σ"),
    ("Phi", "Φ"), ("Psi", "Ψ"), ("Omega", "Ω"),
    ("N", "ℕ"), ("Nat", "ℕ"), ("B", "𝔹"), ("Bool", "𝔹"), ("Unit", "𝟙"),
    ("to", "→"), ("rightarrow", "→"), ("times", "×"), ("dagger", "†"), ("mapsto", "↦"), ("oplus", "⊕"),
    ("empty", "∅"), ("emptyset", "∅"), ("langle", "⟨"), ("rangle", "⟩"),
    ("le", "≤"), ("leq", "≤"), ("ge", "≥"), ("geq", "≥"), ("ne", "≠"), ("neq", "≠"),
    ("and", "∧"), ("land", "∧"), ("wedge", "∧"), ("or", "∨"), ("lor", "∨"), ("vee", "∨"),
    ("forall", "∀"), ("exists", "∃"), ("neg", "¬"), ("lnot", "¬"), ("implies", "→"),
    ("_0", "₀"), ("_1", "₁"), ("_2", "₂"), ("_3", "₃"), ("_4", "₄"), ("_5", "₅"), ("_6", "₆"), ("_7", "₇"), ("_8", "₈"), ("_9", "₉"),
];

#[cfg(test)]
mod tests {
    use super::*;
    use crate::syntax::{lexer::lex, token::Token};

    #[test]
    fn every_symbol_is_part_of_the_language() {
        for (name, symbol) in SYMBOLS {
            assert!(lex(&format!("x{symbol}")).iter().all(|lexeme| lexeme.token != Token::Stray), "{name}");
        }
    }
}
