//! The pieces of a file name such as `04b-trees.t`.

/// `04b-trees` for `04b-trees.t`.
pub fn stem(name: &str) -> &str {
    name.rsplit_once('.').map_or(name, |(stem, _)| stem)
}

/// `04b` for `04b-trees.t`. A name that begins with no number gives its stem.
pub fn label(name: &str) -> &str {
    if name.starts_with(|first: char| first.is_ascii_digit()) {
        name.split(['-', '.']).next().unwrap_or(name)
    } else {
        stem(name)
    }
}

/// `04` for `04b-trees.t`. A name that begins with no number gives its stem.
pub fn number(name: &str) -> &str {
    match name.find(|character: char| !character.is_ascii_digit()) {
        Some(end) if end > 0 => &name[..end],
        _ => label(name),
    }
}
