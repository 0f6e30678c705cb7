//! Reduction of terms.

#[cfg(test)]
mod properties;
