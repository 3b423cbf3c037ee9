//! The spellings of a variable's name.

/// The `u` of `u[1]`.
pub fn index_stem(name: &str) -> Option<&str> {
    name.split_once('[').map(|(stem, _)| stem)
}

/// The one spelling that stands for `x1`, `x_1`, `x_{1}`, `x₁`, `x[1]` and `x_(1)`.
pub fn canonical_name(name: &str) -> String {
    if let Some((stem, indices)) = name.split_once(['[', '(']) {
        let indices = indices.trim_end_matches([']', ')']);
        return canonical_name(&format!("{}_{indices}", stem.strip_suffix('_').unwrap_or(stem)));
    }
    let digit = |c: char| match c {
        '₀'..='₉' => char::from(b'0' + (c as u32 - '₀' as u32) as u8),
        other => other,
    };
    let plain: Vec<char> = name.chars().filter(|c| !matches!(c, '{' | '}')).map(digit).collect();
    // In `x_1_2` the second underscore separates two indices, and stays.
    let is_mark = |i: usize| {
        plain[i] == '_'
            && i > 0
            && plain[i - 1].is_alphabetic()
            && plain.get(i + 1).is_some_and(char::is_ascii_digit)
    };
    (0..plain.len()).filter(|&i| !is_mark(i)).map(|i| plain[i]).collect()
}
