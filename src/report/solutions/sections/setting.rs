//! What the text outside solutions has told so far: which exercise is being posed, and which have been.

use crate::report::solutions::titles::{Exercise, Meaning};

/// The level of an exercise that has no heading.
pub(super) const BELOW_HEADINGS: usize = 7;

/// What the text so far tells about the next sign.
#[derive(Default)]
pub(super) struct Setting {
    /// The level of the exercise that is being posed.
    pub exercise: Option<usize>,
    /// The level of the heading "Exercises" or "Sheet 1" that is in force.
    pub sheet: Option<usize>,
    pub is_in_example: bool,
    pub has_text: bool,
    pub has_exercises: bool,
    /// The heads of the exercises since the last title of a sheet.
    pub posed: Vec<Exercise>,
    /// The last item of each style outside solutions.
    pub items: Vec<(char, u32)>,
}

impl Setting {
    pub fn is_posing(&self) -> bool {
        (self.exercise.is_some() || self.sheet.is_some()) && !self.is_in_example
    }

    /// Whether the exercise that is being posed is not in English, where a "Correction" is an erratum.
    pub fn is_posing_abroad(&self) -> bool {
        let is_english = |exercise: &Exercise| {
            ["exercise", "problem", "question", "task"].contains(&&*exercise.word)
        };
        self.exercise.is_some() && !self.posed.iter().all(is_english)
    }

    /// Whether the last exercise has a number. A heading "Problem" without one may open a section of a lecture.
    pub fn is_numbered(&self) -> bool {
        self.posed.last().is_some_and(|exercise| exercise.number.is_some())
    }

    pub fn has_posed(&self, exercise: &Exercise) -> bool {
        let is_same =
            |posed: &Exercise| posed.word == exercise.word && posed.number == exercise.number;
        exercise.number.is_some() && self.posed.iter().any(is_same)
    }

    pub fn knows_word_of(&self, exercise: &Exercise) -> bool {
        self.posed.iter().any(|posed| posed.word == exercise.word)
    }

    pub fn pose(&mut self, exercise: &Exercise, level: usize) {
        // The questions of the last exercise may be numbered anew in this one.
        if let Some(first) = self.posed.iter().position(|posed| posed.word == exercise.word) {
            let outer: Vec<String> =
                self.posed[..=first].iter().map(|posed| posed.word.clone()).collect();
            self.posed.retain(|posed| outer.contains(&posed.word));
        }
        self.posed.push(exercise.clone());
        self.exercise = Some(self.exercise.filter(|_| level == BELOW_HEADINGS).unwrap_or(level));
        (self.has_exercises, self.is_in_example) = (true, false);
        self.items.clear();
    }

    pub fn pass_heading(&mut self, level: usize) {
        self.exercise.take_if(|exercise| level <= *exercise);
        self.sheet.take_if(|sheet| level <= *sheet);
        self.is_in_example = false;
    }

    pub fn pass_title(&mut self, meaning: &Meaning, level: usize) {
        match meaning {
            Meaning::Sheet => {
                self.sheet = Some(self.sheet.unwrap_or(level));
                self.is_in_example = false;
                self.posed.clear();
            }
            Meaning::Example => self.is_in_example = true,
            // A theorem is followed by its proof, and no exercise without a heading outlasts it.
            Meaning::Theorem => _ = self.exercise.take_if(|level| *level == BELOW_HEADINGS),
            _ => {}
        }
    }
}
