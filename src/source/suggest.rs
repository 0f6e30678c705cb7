//! Finds what a misspelt word may have meant.

/// The candidate closest to `word`, if any is close enough to be a slip. Ties go to the first in the alphabet.
pub fn nearest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    const LONGEST: usize = 60;
    let length = word.chars().count();
    let allowed = if length < 3 { 0 } else { (length + 1) / 3 };
    let lower = word.to_lowercase();
    candidates
        .into_iter()
        .filter(|&candidate| {
            length <= LONGEST && candidate != word && candidate.chars().count().abs_diff(length) <= allowed
        })
        .map(|candidate| (strsim::osa_distance(&lower, &candidate.to_lowercase()), candidate))
        .filter(|&(distance, _)| distance <= allowed)
        .min()
        .map(|(_, candidate)| candidate)
}

/// The hint that offers the [`nearest`] candidate.
pub fn suggestion<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<String> {
    nearest(word, candidates).map(|near| format!("Did you mean `{near}`?"))
}

/// The word that a hint made by [`suggestion`] offers.
pub fn suggested(hint: &str) -> Option<&str> {
    hint.strip_prefix("Did you mean `")?.strip_suffix("`?")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn slips_are_matched_and_other_words_are_not() {
        let names = ["double", "BR", "id", "sum"];
        assert_eq!(nearest("doubel", names), Some("double"));
        assert_eq!(nearest("br", names), Some("BR"));
        assert_eq!(nearest("i", names), None);
        assert_eq!(nearest("treble", names), None);
    }
}
