//! Typing mistakes. No hint is better than one that leads astray, so a guess has to be a close one.

/// The candidate that a typing mistake stands for. Among short words, one changed letter mostly
/// makes another word, as `sin` and `min` are; so there only the other slips count.
pub(crate) fn nearest<'a>(
    name: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let plain = |word: &str| word.to_lowercase().replace('_', "");
    let without_digits = |word: &str| word.replace(|c: char| c.is_ascii_digit(), "");
    let letters = |word: &str| std::collections::BTreeSet::from_iter(word.chars());
    let (typed, length) = (plain(name), name.chars().count());
    let slips = |candidate: &'a str| {
        let word = plain(candidate);
        let distance = strsim::damerau_levenshtein(&typed, &word);
        let is_changed_letter = typed.len() == word.len() && letters(&typed) != letters(&word);
        let most = if length < 3 || length < 6 && is_changed_letter { 0 } else { 1 + length / 9 };
        // A variable with another number is another variable.
        let is_neighbour = distance > 0 && without_digits(&typed) == without_digits(&word);
        (distance <= most && !is_neighbour).then_some((distance, candidate))
    };
    let alike = candidates.into_iter().filter(|word| word.len().abs_diff(name.len()) < 6);
    alike.filter_map(slips).min().map(|(_, word)| word)
}
