//! The marks that tools put on solutions: tags, metadata, and lines such as `BEGIN SOLUTION`.

use super::titles::Meaning;
use super::words::{Sense, words};
use crate::report::notebook::Cell;
use std::ops::Range;

/// The tag that settles a doubt in favour of the text.
pub(in crate::report) const TEXT_TAG: &str = "not-a-solution";
const OPENING: [&str; 8] =
    ["begin", "start", "beginn", "anfang", "debut", "inicio", "開始", "ここから"];
const CLOSING: [&str; 6] = ["end", "stop", "ende", "fin", "終了", "ここまで"];
/// What else than a solution nbgrader and Otter keep from students.
const SECRETS: [&str; 3] = ["hidden tests", "hidden test", "mark scheme"];

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Verdict {
    Solution,
    /// An answer cell of nbgrader, of which students get what lies outside its marks.
    Graded,
    Text,
    /// With the tag that causes it.
    Doubt(String),
    Open,
}

/// A line that opens or closes what students must not see.
pub(super) struct Delimiter {
    pub place: Range<usize>,
    pub opens: bool,
}

fn tag_verdict(tag: &str) -> Verdict {
    let phrase = tag.replace(['-', '_'], " ").to_lowercase();
    let meaning = Meaning::of(phrase.trim_start_matches("remove ").trim_end_matches(" cell"));
    if meaning.names_solutions() || SECRETS.contains(&&*phrase) {
        Verdict::Solution
    } else if meaning.mentions_solutions()
        || matches!(meaning, Meaning::Exercise(exercise) if exercise.claims_solution)
        || words(&phrase).iter().any(|word| word.sense == Sense::Private)
    {
        Verdict::Doubt(tag.into())
    } else {
        Verdict::Open
    }
}

/// The tags in a first comment such as Quarto's `#| tags: [solution]`.
fn tags_in_code(cell: &Cell) -> impl Iterator<Item = &str> {
    let options = cell.source().lines().map_while(|line| line.strip_prefix("#|"));
    let lists = options.filter_map(|option| option.trim().strip_prefix("tags:"));
    lists.flat_map(|list| list.split([' ', ',', '[', ']', '"', '\''])).filter(|tag| !tag.is_empty())
}

/// What the tags and other metadata say of a whole cell.
pub(super) fn verdict(cell: &Cell) -> Verdict {
    let metadata = cell.metadata();
    let other_tags =
        metadata.tags().chain(tags_in_code(cell)).filter(|tag| tag.replace('_', "-") != TEXT_TAG);
    let verdicts: Vec<Verdict> = other_tags.map(tag_verdict).collect();
    // The extensions Exercise and Exercise2 mark the question too, as the first of its cells.
    let is_in_exercise = |key: &str| {
        matches!(metadata.get(key).as_str(), Some("hidden" | "shown")) || metadata.get(key) == true
    };
    let is_answer =
        |key: &&str| is_in_exercise(key) && metadata.get(&format!("{key}_first")) != true;
    if verdicts.contains(&Verdict::Solution) || ["solution", "solution2"].iter().any(is_answer) {
        Verdict::Solution
    } else if metadata.get("nbgrader")["solution"] == true {
        Verdict::Graded
    } else if metadata.has_tag(TEXT_TAG) {
        Verdict::Text
    } else {
        verdicts.into_iter().find(|verdict| *verdict != Verdict::Open).unwrap_or(Verdict::Open)
    }
}

/// Whether this text opens or closes a solution, if it says no more than that.
fn opens(text: &str) -> Option<bool> {
    const LONGEST: usize = 120;
    let words = words(Some(text).filter(|text| text.len() <= LONGEST)?);
    let is_slight =
        |sense| matches!(sense, Sense::Filler | Sense::Number | Sense::Break | Sense::Exercise);
    let is_any = |list: &[&str]| words.iter().any(|word| list.contains(&&*word.text));
    let (is_opening, is_closing) = (is_any(&OPENING), is_any(&CLOSING));
    let markers = [&OPENING[..], &CLOSING, &["=", "no", "prompt"]];
    let is_marker = |text: &str| markers.iter().any(|list| list.contains(&text));
    let others = words.iter().filter(|word| !is_slight(word.sense) && !is_marker(&word.text));
    let others: Vec<_> = others.collect();
    let phrase = Vec::from_iter(others.iter().map(|word| &*word.text)).join(" ");
    let is_secret =
        matches!(others[..], [only] if only.sense.names_solution()) || SECRETS.contains(&&*phrase);
    (is_secret && is_opening != is_closing).then_some(is_opening)
}

/// The places in a line at which a delimiter may stand without having the line to itself.
fn inner_places(line: &str) -> impl Iterator<Item = Range<usize>> {
    let brackets = [("<!--", "-->"), ("\\begin{", "}"), ("\\end{", "}"), ("{solution-", "}")];
    brackets.into_iter().flat_map(move |(opening, closing)| {
        let place =
            move |(at, _): (usize, &str)| Some(at..at + line[at..].find(closing)? + closing.len());
        line.match_indices(opening).filter_map(place)
    })
}

/// In the order in which they stand. In code only comments count, and so `end; solution` is none.
pub(super) fn delimiters(cell: &Cell) -> Vec<Delimiter> {
    let mut found = Vec::new();
    let mut start = 0;
    for line in cell.source().split_inclusive('\n') {
        let is_code = matches!(cell, Cell::Code { .. }) && line != line.to_uppercase();
        let comment =
            if is_code { line.find(['#', '%', '/']).map_or("", |at| &line[at..]) } else { line };
        // A sentence may well be "Start from the solution."
        let is_sentence = line.trim_end().ends_with('.') && line != line.to_uppercase();
        match opens(comment).filter(|_| !is_sentence && !line.contains('`')) {
            Some(opens) => found.push(Delimiter { place: start..start + line.len(), opens }),
            None => found.extend(inner_places(line).filter_map(|place| {
                let opens = opens(&line[place.clone()])?;
                Some(Delimiter { place: start + place.start..start + place.end, opens })
            })),
        }
        start += line.len();
    }
    found.sort_by_key(|delimiter| delimiter.place.start);
    found
}

/// Whether a comment in the code is Otter's mark on a line of a solution or on a hidden test.
pub(super) fn is_otter_comment(comment: &str) -> bool {
    let words = comment.trim_matches(['#', ' ']);
    matches!(words, "SOLUTION" | "SOLUTION NO PROMPT" | "HIDDEN" | "HIDDEN TEST")
}
