//! Gives numbers to the chapters and statements that have none, and finds those that occur twice.

use crate::report::draft::Draft;
use crate::report::numbers::{ChapterNumber, chapter_of};
use crate::report::references::{Chapter, warning};
use crate::report::statements::{Family, Head};
use rustc_hash::{FxHashMap, FxHashSet};

/// If no chapter has a number, they are counted from 1. Otherwise the others are appendices,
/// from A on. After Z those are counted too.
pub(super) fn fill_chapters(typed: Vec<Option<ChapterNumber>>) -> Vec<ChapterNumber> {
    let highest =
        typed.iter().flatten().filter_map(|number| number.value.parse::<usize>().ok()).max();
    let letters = ('A'..='Z').filter(|_| highest.is_some()).map(String::from);
    let mut free = letters.chain((highest.unwrap_or(0) + 1..).map(|count| count.to_string()));
    let mut next = || ChapterNumber { word: None, value: free.next().unwrap_or_default() };
    typed.into_iter().map(|number| number.unwrap_or_else(&mut next)).collect()
}

/// Exercises have one counter, and all other statements share another.
fn counter(head: &Head) -> usize {
    usize::from(head.kind.family == Family::Exercise)
}

/// A statement gets the first free number after that of the one before it. Those in solutions get
/// none, so a handout shows no gaps.
pub(super) fn fill_statements(drafts: &mut [Draft], chapters: &[Chapter]) {
    let heads = drafts.iter().flat_map(|draft| &draft.statements).map(|statement| &statement.head);
    let mut taken: FxHashSet<_> =
        heads.filter_map(|head| Some((counter(head), head.number.clone()?))).collect();
    for (draft, chapter) in drafts.iter_mut().zip(chapters) {
        let Some(chapter) = &chapter.number else { continue };
        let prefix = format!("{}.", chapter.value);
        let mut counts = [0u64; 2];
        for statement in draft.statements.iter_mut().filter(|statement| !statement.is_in_solution) {
            let head = &mut statement.head;
            let counter = counter(head);
            if let Some(typed) = &head.number {
                let count = typed.strip_prefix(&prefix).and_then(|count| count.parse::<u32>().ok());
                counts[counter] = count.map_or(counts[counter], u64::from);
            }
            while head.number.is_none() {
                counts[counter] += 1;
                let number = format!("{prefix}{}", counts[counter]);
                head.number = taken.insert((counter, number.clone())).then_some(number);
            }
        }
    }
}

/// A warning for each number and each label that an earlier statement has too.
/// A number without a chapter in it may come again on another page.
pub(super) fn repetitions(drafts: &[Draft], chapters: &[Chapter]) -> Vec<String> {
    let mut first = FxHashMap::default();
    let mut warnings = Vec::new();
    for (draft, chapter) in drafts.iter().zip(chapters) {
        for statement in draft.statements.iter().filter(|statement| !statement.is_in_solution) {
            let head = &statement.head;
            let cell = draft.cell_of(statement);
            let scope = |number| chapter_of(number).is_none().then_some(&chapter.file);
            let number = head.number.as_deref().map(|number| (head.title(), scope(number)));
            let labels = head.labels.iter().map(|(_, label)| (format!("the label {label}"), None));
            for key in number.into_iter().chain(labels) {
                if let Some((file, earlier)) = first.get(&key) {
                    let message =
                        format!("{} occurs twice, first in {file}, cell {earlier}", key.0);
                    warnings.push(warning(&message, chapter, cell));
                } else {
                    first.insert(key, (&chapter.file, cell));
                }
            }
        }
    }
    warnings
}
