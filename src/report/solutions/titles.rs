//! What a heading, a label, a summary or a tag says about solutions.
//!
//! "Solutions" is also the word of our subject. So a title surely names the solution of an
//! exercise only if all its other words could be left out, or if it names that exercise.

use super::words::{Sense, Word, words};

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Meaning {
    /// "Solution", "Answers" or "Lösung zu Aufgabe 2".
    Solution {
        is_plural: bool,
        names_exercise: bool,
    },
    /// "Solutions", which may be those of equations.
    BareSolutions,
    /// "Correction" or 解, which right after an exercise in their language are its solution.
    Ambiguous,
    /// "Exercises with solutions".
    WithSolutions,
    /// It has a word for a solution among others, as "Solution by elimination" does.
    Mention {
        topic: Topic,
        is_plural: bool,
    },
    Exercise(Exercise),
    /// "Exercises" or "Sheet 3".
    Sheet,
    Theorem,
    Example,
    Hint,
    /// "Proof", "Step 2" or "Alternative".
    Working,
    /// It has no number, and words that we do not know.
    Unknown,
    Other,
}

/// What the other words of a title say about its word for a solution.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Topic {
    /// They make it a term of our subject, as in "Real solutions" or "The solution set".
    Term,
    /// They speak of equations, as in "Solution of the system".
    Equations,
    Unknown,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Exercise {
    /// Such as "exercise" or "question".
    pub word: String,
    pub number: Option<String>,
    /// It is "Exercise 1 (solution)".
    pub claims_solution: bool,
}

pub(super) struct Title {
    words: Vec<Word>,
}

fn has(words: &[Word], senses: &[Sense]) -> bool {
    words.iter().any(|word| senses.contains(&word.sense))
}

fn mentions_solution(word: &Word) -> bool {
    word.sense.names_solution() || matches!(word.sense, Sense::Ambiguous | Sense::Kindred)
}

fn is_slight(word: &Word) -> bool {
    matches!(word.sense, Sense::Filler | Sense::Number | Sense::Break | Sense::Action)
}

/// Whether the words name a solution, and at most say which one.
fn is_pure(words: &[Word]) -> bool {
    use Sense::*;
    let is_joined = has(words, &[And]) || words.iter().any(|word| word.text == "と");
    let fits = |word: &Word| match word.sense {
        Exercise | Sheet | And => true,
        // "Other solutions" may be those of equations, and so may "All solutions".
        Variant => !has(words, &[Solutions]),
        // "Hints and solutions" holds solutions, and "Hint for the solution" may hold none.
        Hint => is_joined,
        Working => is_joined || ["key", "解説"].contains(&&*word.text),
        Unknown if ["full", "complete", "all"].contains(&&*word.text) => {
            !has(words, &[Solutions]) || has(words, &[Exercise, Sheet])
        }
        _ => is_slight(word) || mentions_solution(word),
    };
    let is_named = words.iter().any(|word| word.sense.names_solution())
        || has(words, &[Ambiguous]) && has(words, &[Exercise, Sheet]) && has(words, &[Number]);
    is_named && words.iter().all(fits)
}

/// Whether a word for a solution is followed by an exercise with its number.
fn solves_numbered_exercise(words: &[Word]) -> bool {
    let Some(at) = words.iter().position(|word| word.sense.names_solution()) else { return false };
    let after: Vec<Sense> = words[at + 1..].iter().map(|word| word.sense).collect();
    let is_numbered =
        |pair: &[Sense]| matches!(pair, [Sense::Exercise | Sense::Sheet, Sense::Number]);
    !has(&words[..at], &[Sense::Hint, Sense::Subject]) && after.windows(2).any(is_numbered)
}

impl Title {
    pub fn new(text: &str) -> Self {
        Self { words: words(text) }
    }

    /// The stretches between punctuation that say something.
    fn clauses(&self) -> impl Iterator<Item = &[Word]> {
        let clauses = self.words.split(|word| word.sense == Sense::Break);
        clauses.filter(|clause| !clause.iter().all(is_slight))
    }

    pub fn has_remark(&self) -> bool {
        self.clauses().count() > 1
    }

    /// Whether it could as well be a sentence, such as "See the solution" or "Answer question 2".
    pub fn is_sentence(&self) -> bool {
        let is_order = matches!(&self.words[..], [first, second, ..] if first.text == "answer"
            && matches!(second.sense, Sense::Exercise | Sense::Sheet | Sense::Filler)
            && !["to", "of", "for"].contains(&&*second.text));
        is_order || has(&self.words, &[Sense::Action])
    }

    /// Whether it is no more than a kind and a number, and perhaps a name in brackets.
    pub fn is_bare_head(&self) -> bool {
        let first = self.clauses().next();
        first.is_some_and(|clause| clause.iter().filter(|word| !is_slight(word)).count() == 1)
    }

    pub fn opens_with_solution(&self) -> bool {
        self.words.iter().find(|word| !is_slight(word)).is_some_and(mentions_solution)
    }

    /// Whether it begins like "The answer is" or "Here is my solution".
    pub fn states_solution(&self) -> bool {
        let senses = self.words.iter().filter(|word| !is_slight(word)).map(|word| word.sense);
        matches!(
            Vec::from_iter(senses.take(2))[..],
            [Sense::Solution | Sense::Answer, Sense::Copula]
                | [Sense::Copula, Sense::Solution | Sense::Answer]
        )
    }

    pub fn has_article(&self) -> bool {
        let articles = ["a", "an", "the", "die", "eine", "la", "une", "una"];
        self.words.first().is_some_and(|word| articles.contains(&&*word.text))
    }

    pub fn has(&self, sense: Sense) -> bool {
        has(&self.words, &[sense])
    }

    fn has_word(&self, texts: &[&str]) -> bool {
        self.words.iter().any(|word| texts.contains(&&*word.text))
    }

    /// Whether it asks the student for a solution, as "Your answer" and "Answer the following" do.
    fn is_request(&self) -> bool {
        let fits = |word: &Word| {
            is_slight(word)
                || mentions_solution(word)
                || matches!(word.sense, Sense::Request | Sense::Sheet)
        };
        let first = self.clauses().next();
        first.is_some_and(|clause| has(clause, &[Sense::Request]) && clause.iter().all(fits))
    }

    /// Whether it is like "For instructors only". "For a lecturer" in a preface is not.
    fn is_private(&self) -> bool {
        self.has(Sense::Private)
            && self.has_word(&["only", "note", "notes", "nur", "uniquement", "solo"])
    }

    fn mention(&self) -> Meaning {
        let is_term =
            |pair: &[Word]| pair.iter().any(mentions_solution) && has(pair, &[Sense::Subject]);
        let has_subject = has(&self.words, &[Sense::Subject, Sense::Theorem]);
        let topic = match has_subject && !self.clauses().any(is_pure) {
            true if self.words.windows(2).any(is_term) => Topic::Term,
            true => Topic::Equations,
            false => Topic::Unknown,
        };
        Meaning::Mention { topic, is_plural: self.has(Sense::Solutions) }
    }

    fn solution(&self) -> Meaning {
        let names_exercise = has(&self.words, &[Sense::Exercise, Sense::Sheet]);
        let is_plural = has(&self.words, &[Sense::Solutions, Sense::Answers, Sense::Sheet]);
        let is_unmistakable =
            has(&self.words, &[Sense::Solution, Sense::Answer, Sense::Answers, Sense::Hint]);
        if names_exercise || is_unmistakable {
            let names_one =
                has(&self.words, &[Sense::Exercise]) && !has(&self.words, &[Sense::Sheet]);
            Meaning::Solution { is_plural: is_plural && !names_one, names_exercise }
        } else {
            Meaning::BareSolutions
        }
    }

    /// The exercise whose head this is. Its `clause` is the first of the title.
    fn exercise(&self, clause: &[Word]) -> Option<Exercise> {
        let at = clause.iter().position(|word| !is_slight(word))?;
        let numbered = |word: &&Word| word.sense == Sense::Number || word.text == "a";
        let after: Vec<&str> =
            clause[at + 1..].iter().take_while(numbered).map(|word| &*word.text).collect();
        // "3. Aufgabe" and "第3問" have the number first.
        let before = self.words.iter().take_while(|word| is_slight(word)).filter(numbered).last();
        let before = before.map(|word| word.text.clone());
        let number = if after.is_empty() { before } else { Some(after.join(" ")) };
        let is_alone = clause[at + 1..].iter().all(is_slight);
        let is_first =
            clause[..at].iter().all(|word| word.sense == Sense::Number || word.text == "第");
        let is_continued = self.has_word(&["continued", "cont", "fortsetzung", "suite"]);
        let is_head =
            clause[at].sense == Sense::Exercise && is_first && (is_alone || !after.is_empty());
        is_head.then(|| Exercise {
            word: clause[at].text.clone(),
            number: number.filter(|_| !is_continued),
            claims_solution: self.clauses().any(is_pure) && !self.has(Sense::And),
        })
    }

    pub fn meaning(&self) -> Meaning {
        use Sense::*;
        let Some(first) = self.clauses().next() else {
            // "A1" answers "Q1".
            let is_initial = matches!(&self.words[..], [letter, number, ..] if letter.text == "a" && number.sense == Number);
            return if is_initial { Meaning::Working } else { Meaning::Other };
        };
        if let Some(exercise) = self.exercise(first) {
            return Meaning::Exercise(exercise);
        }
        let leading = first.iter().find(|word| !is_slight(word)).map_or(Unknown, |word| word.sense);
        let is_mentioned = self.words.iter().any(mentions_solution);
        match leading {
            Theorem => return Meaning::Theorem,
            Example if self.has_remark() || !is_mentioned => return Meaning::Example,
            _ if self.is_request() && is_mentioned => return Meaning::Hint,
            _ if self.is_private() && !is_mentioned => return self.mention(),
            Sheet | Exercise if is_mentioned && has(&self.words, &[And, With, Ambiguous]) => {
                return Meaning::WithSolutions;
            }
            _ => {}
        }
        let is_remark_pure = leading == Sheet && self.clauses().any(is_pure);
        if is_pure(first) || is_remark_pure || solves_numbered_exercise(first) {
            return self.solution();
        }
        match leading {
            Sheet | Exercise if self.is_bare_head() || has(first, &[Number]) => Meaning::Sheet,
            Ambiguous if self.is_bare_head() && !self.has_remark() => Meaning::Ambiguous,
            _ if is_mentioned => self.mention(),
            Hint => Meaning::Hint,
            Working if self.is_bare_head() => Meaning::Working,
            Variant => Meaning::Working,
            _ if has(first, &[Sheet]) && has(first, &[Number]) => Meaning::Sheet,
            _ if self.clauses().skip(1).any(|clause| clause[0].sense == Sheet) => Meaning::Sheet,
            _ if has(&self.words, &[Hint]) => Meaning::Hint,
            _ if has(first, &[Unknown]) && !has(&self.words, &[Number, Request]) => {
                Meaning::Unknown
            }
            _ => Meaning::Other,
        }
    }
}

impl Meaning {
    pub fn of(text: &str) -> Self {
        Title::new(text).meaning()
    }

    /// Whether it names solutions and nothing else.
    pub fn names_solutions(&self) -> bool {
        matches!(self, Self::Solution { .. } | Self::BareSolutions)
    }

    pub fn mentions_solutions(&self) -> bool {
        self.names_solutions()
            || matches!(self, Self::Ambiguous | Self::WithSolutions | Self::Mention { .. })
    }
}
