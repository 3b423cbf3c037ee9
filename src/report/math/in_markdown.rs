//! Takes the formulas out of Markdown before it is parsed, by JupyterLab's rule.
//!
//! A formula begins at `$`, `$$`, `\\(`, `\\[` or `\begin{…}`, with or without spaces beside it. It
//! ends at the first matching delimiter outside braces, and never runs over a blank line. If its
//! braces do not balance, it ends at the last matching delimiter of the paragraph.

use std::ops::Range;

/// Formulas stand in the text as `@@0@@`, `@@1@@`, …, which Markdown treats as it does in JupyterLab.
const FENCE: &str = "@@";

/// The formulas that were taken out, with their delimiters.
#[derive(Default)]
pub(in crate::report) struct Stash(Vec<String>);

fn run(text: &str, belongs: impl Fn(char) -> bool) -> usize {
    text.len() - text.trim_start_matches(belongs).len()
}

/// The length of the placeholder at the start.
fn placeholder(text: &str) -> Option<usize> {
    let number = text.strip_prefix(FENCE)?;
    let digits = run(number, |c| c.is_ascii_digit());
    (digits > 0 && number[digits..].starts_with(FENCE)).then_some(digits + 2 * FENCE.len())
}

/// The length of the `\begin{…}` or `\end{…}` at the start.
fn environment(text: &str) -> Option<usize> {
    let name = text.strip_prefix("\\begin{").or_else(|| text.strip_prefix("\\end{"))?;
    let after = name.trim_start_matches(|c: char| c.is_ascii_alphabetic());
    let after = after.strip_prefix('*').unwrap_or(after).strip_prefix('}')?;
    Some(text.len() - after.len())
}

/// The length of the code span or the fenced block that begins at `at`.
fn code(source: &str, at: usize) -> Option<usize> {
    let (before, text) = source.split_at(at);
    let mark = text.chars().next().filter(|c| matches!(c, '`' | '~'))?;
    let fence = &text[..run(text, |c| c == mark)];
    let line = text.lines().next()?;
    let begins_line = matches!(before.trim_end_matches(' ').chars().next_back(), None | Some('\n'));
    if fence.len() >= 3 && begins_line && !line[fence.len()..].contains('`') {
        let is_last = |line: &str| {
            line.trim().starts_with(fence) && run(line.trim(), |c| c == mark) == line.trim().len()
        };
        let mut length = line.len();
        for line in text[length..].split('\n').skip(1) {
            length += 1 + line.len();
            if is_last(line) {
                break;
            }
        }
        return Some(length);
    }
    if mark != '`' || before.ends_with(['\\', '`']) {
        return None;
    }
    let mut end = fence.len();
    loop {
        end += line[end..].find('`')?;
        let ticks = run(&line[end..], |c| c == '`');
        end += ticks;
        if ticks == fence.len() {
            return Some(end);
        }
    }
}

/// The places of all that can begin, end or nest in a formula. Code holds none but `@@`.
fn marks(source: &str) -> Vec<Range<usize>> {
    const FIXED: [&str; 11] =
        ["$$", "$", "{", "}", "\\{", "\\}", "\\$", "\\\\(", "\\\\)", "\\\\[", "\\\\]"];
    let (mut found, mut at, mut code_end) = (Vec::new(), 0, 0);
    while let Some(next) = source[at..].chars().next() {
        if at >= code_end {
            code_end = at + code(source, at).unwrap_or(0);
        }
        let rest = &source[at..];
        let fence = rest.starts_with(FENCE).then_some(FENCE.len());
        let mut length = fence.or((next == '\n').then(|| run(rest, char::is_whitespace)));
        if at >= code_end {
            let fixed = FIXED.iter().find(|mark| rest.starts_with(**mark));
            length = length.or(fixed.map(|mark| mark.len())).or_else(|| environment(rest));
        }
        found.extend(length.map(|length| at..at + length));
        at += length.unwrap_or(next.len_utf8());
    }
    found
}

fn closing(opening: &str) -> Option<String> {
    match opening {
        "$" | "$$" => Some(opening.into()),
        "\\\\(" => Some("\\\\)".into()),
        "\\\\[" => Some("\\\\]".into()),
        _ => opening.strip_prefix("\\begin").map(|name| format!("\\end{name}")),
    }
}

/// The index of the mark that ends a formula, or else the number of marks left in the paragraph.
fn end(source: &str, marks: &[Range<usize>], closing: &str) -> Result<usize, usize> {
    let (mut braces, mut last) = (0usize, None);
    for (i, place) in marks.iter().enumerate() {
        match &source[place.clone()] {
            mark if mark == closing && braces == 0 => return Ok(i),
            mark if mark == closing => last = Some(i),
            mark if mark.matches('\n').count() > 1 => return last.ok_or(i),
            "{" => braces += 1,
            "}" => braces = braces.saturating_sub(1),
            _ => {}
        }
    }
    last.ok_or(marks.len())
}

/// The `>` at the start of a line of a quotation is no part of the formula, though JupyterLab prints it.
fn without_quote_marks(before: &str, formula: &str) -> String {
    if !formula.contains('\n') {
        return formula.into();
    }
    let line = before.rsplit('\n').next().unwrap_or_default();
    let depth = line[..run(line, |c| matches!(c, '>' | ' '))].matches('>').count();
    let unquoted = |line| {
        (0..depth).fold(line, |line: &str, _| line.trim_start().strip_prefix('>').unwrap_or(line))
    };
    Vec::from_iter(formula.split('\n').map(unquoted)).join("\n")
}

/// The place of each formula with its delimiters, and of each `@@` outside them.
pub(super) fn places(source: &str) -> Vec<Range<usize>> {
    let marks = marks(source);
    let mut found: Vec<Range<usize>> = Vec::new();
    // Up to `unclosed` the marks lie behind a delimiter that has no end, and begin nothing.
    let mut unclosed = 0;
    for (i, place) in marks.iter().enumerate() {
        let mark = &source[place.clone()];
        let stop = match closing(mark).filter(|_| i >= unclosed) {
            _ if found.last().is_some_and(|last| place.start < last.end) => continue,
            Some(closing) => match end(source, &marks[i + 1..], &closing) {
                Ok(last) => marks[i + 1 + last].end,
                Err(left) => {
                    unclosed = i + 1 + left;
                    continue;
                }
            },
            None if mark == FENCE => place.end,
            None => continue,
        };
        found.push(place.start..stop);
    }
    found
}

/// What stands for a formula in a text of the same length. Words in `\text` stay, and a reference is a number.
fn mask(formula: &str) -> String {
    let tex = formula.trim_matches(['$', ' ']);
    let is_number =
        tex.starts_with("\\ref{") || tex.starts_with("\\label{") || tex.parse::<f64>().is_ok();
    let command = ["\\text", "\\mathbf"].iter().filter_map(|command| formula.find(command)).min();
    let words = command.and_then(|at| {
        let start = at + formula[at..].find('{')? + 1;
        let end = start + formula[start..].find('}')?;
        let has_more = formula[..at].contains(['=', '^', '_'])
            || formula[start..end].contains(['\\', '$', '\n', '<']);
        (!has_more).then_some((start, end))
    });
    match words {
        Some((start, end)) => {
            "^".repeat(start) + &formula[start..end] + &"^".repeat(formula.len() - end)
        }
        None if is_number => "0".to_string() + &"^".repeat(formula.len() - 1),
        None => "$".repeat(formula.len()),
    }
}

/// The source with its formulas blanked out, so that Markdown finds nothing in them, and all else keeps its place.
pub(in crate::report) fn masked(source: &str) -> String {
    let edit = |place: Range<usize>| (place.clone(), mask(&source[place]));
    crate::report::markup::edited(source, places(source).into_iter().map(edit).collect())
}

impl Stash {
    /// The source with a placeholder for each formula, and for each `@@` of its own.
    pub fn take_from(source: &str) -> (String, Self) {
        let (mut text, mut stash, mut copied) = (String::new(), Self::default(), 0);
        for place in places(source) {
            text += &format!("{}{FENCE}{}{FENCE}", &source[copied..place.start], stash.0.len());
            copied = place.end;
            let formula = without_quote_marks(&source[..place.start], &source[place]);
            stash.0.push(match formula.strip_prefix("\\\\") {
                // The second backslash of each delimiter is Markdown's.
                Some(rest) => format!("\\{}{}", &rest[..rest.len() - 2], &rest[rest.len() - 1..]),
                None => formula,
            });
        }
        (text + &source[copied..], stash)
    }

    /// The text with each formula in its place again, as `write` gives it.
    pub fn put_back(&self, mut text: &str, write: fn(&str) -> String) -> String {
        let mut out = String::new();
        while let Some(at) = text.find(FENCE) {
            out += &text[..at];
            text = &text[at..];
            let known = placeholder(text).and_then(|length| {
                Some((length, self.0.get(text[..length].trim_matches('@').parse::<usize>().ok()?)?))
            });
            let (length, written) =
                known.map_or((1, "@".into()), |(length, formula)| (length, write(formula)));
            out += &written;
            text = &text[length..];
        }
        out + text
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn formulas_end_as_in_jupyterlab() {
        let found = |source| Stash::take_from(source).1.0;
        assert_eq!(found("$ a $, $b\n+ c$ and `$d$`"), ["$ a $", "$b\n+ c$"]);
        assert_eq!(found("$\\text{if $a$}$ \\\\(b\\\\)"), ["$\\text{if $a$}$", "\\(b\\)"]);
        assert_eq!(found("$5\n\n$a{$ b\n\n~~~\n$c$\n~~~"), ["$a{$"]);
        assert_eq!(found("> $a\n> + b > c$\n\n$d\n> e$"), ["$a\n + b > c$", "$d\n> e$"]);
    }

    #[test]
    fn any_text_comes_back_whole() {
        let parts = [
            "$",
            "@",
            "@@",
            "0",
            "1",
            "`",
            "~~~",
            "\n",
            "{",
            "}",
            "é",
            "\\begin{a}",
            "\\end{a}",
            " ",
        ];
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..20_000 {
            let source: String =
                (0..random.usize(..14)).map(|_| random.choice(parts).unwrap()).collect();
            let (text, stash) = Stash::take_from(&source);
            assert_eq!(stash.put_back(&text, str::to_string), source, "{text}");
        }
    }
}
