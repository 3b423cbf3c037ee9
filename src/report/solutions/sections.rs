//! Reads the signs of a notebook in order, and finds where each solution begins and ends.
//!
//! A sign begins a solution only if it can mean nothing else in its setting, and ends one only if
//! what follows is surely no part of it. Every case between those is a doubt.

use super::marks::Verdict;
use super::signs::{Form, Sign};
use super::titles::{Exercise, Meaning};
use super::{Cause, Doubt, Kind, Place, Solution};
use crate::report::notebook::Cell;

/// The level of an exercise that has no heading.
const BELOW_HEADINGS: usize = 7;

#[derive(Clone, Copy, PartialEq)]
enum Reach {
    /// Up to the next heading of this level or above.
    Heading(usize),
    /// Through the code that follows, or up to the next item of its list.
    Label { next_item: Option<Place> },
}

/// A solution whose end is still to come.
struct Section {
    solution: Solution,
    reach: Reach,
    /// It holds the solutions of several exercises, and repeats their heads.
    is_plural: bool,
    /// The author has tagged its first two cells, so the first cell without a tag ends it.
    is_tagged: bool,
    has_text: bool,
    /// The styles of the items in it.
    item_styles: Vec<char>,
}

/// What the text so far tells about the next sign.
#[derive(Default)]
struct Setting {
    /// The level of the exercise that is being posed.
    exercise: Option<usize>,
    /// The level of the heading "Exercises" or "Sheet 1" that is in force.
    sheet: Option<usize>,
    is_in_example: bool,
    has_text: bool,
    has_exercises: bool,
    /// The heads of the exercises since the last title of a sheet.
    posed: Vec<Exercise>,
    /// The last item of each style outside solutions.
    items: Vec<(char, u32)>,
    /// The last solution held those of several exercises.
    follows_solutions: bool,
}

impl Setting {
    fn is_posing(&self) -> bool {
        (self.exercise.is_some() || self.sheet.is_some()) && !self.is_in_example
    }

    fn has_posed(&self, exercise: &Exercise) -> bool {
        let is_same =
            |posed: &Exercise| posed.word == exercise.word && posed.number == exercise.number;
        exercise.number.is_some() && self.posed.iter().any(is_same)
    }

    fn knows_word_of(&self, exercise: &Exercise) -> bool {
        self.posed.iter().any(|posed| posed.word == exercise.word)
    }

    fn pose(&mut self, exercise: &Exercise, level: usize) {
        // The questions of the last exercise may be numbered anew in this one.
        if let Some(first) = self.posed.iter().position(|posed| posed.word == exercise.word) {
            let outer: Vec<String> =
                self.posed[..=first].iter().map(|posed| posed.word.clone()).collect();
            self.posed.retain(|posed| outer.contains(&posed.word));
        }
        self.posed.push(exercise.clone());
        self.exercise = Some(self.exercise.filter(|_| level == BELOW_HEADINGS).unwrap_or(level));
        (self.has_exercises, self.is_in_example, self.follows_solutions) = (true, false, false);
        self.items.clear();
    }

    fn pass_heading(&mut self, level: usize) {
        self.exercise.take_if(|exercise| level <= *exercise);
        self.sheet.take_if(|sheet| level <= *sheet);
        self.is_in_example = false;
    }
}

pub(super) struct Reader<'a> {
    cells: &'a [Cell],
    verdicts: &'a [Verdict],
    signs: &'a [Sign],
    /// The cells and stretches that marks have made solutions, in order.
    marked: &'a [Solution],
    setting: Setting,
    section: Option<Section>,
    /// The end of the last element that is a solution.
    settled: Place,
    pub solutions: Vec<Solution>,
    pub doubts: Vec<Doubt>,
    /// The theorems and exercises that lie in solutions, as indices of signs.
    pub swallowed: Vec<usize>,
}

fn level_of(sign: &Sign) -> Option<usize> {
    if let Form::Heading { level, .. } = sign.form { Some(level) } else { None }
}

impl<'a> Reader<'a> {
    pub fn read(
        cells: &'a [Cell],
        verdicts: &'a [Verdict],
        signs: &'a [Sign],
        marked: &'a [Solution],
    ) -> Self {
        let mut reader = Self {
            cells,
            verdicts,
            signs,
            marked,
            setting: Setting::default(),
            section: None,
            settled: Place::default(),
            solutions: Vec::new(),
            doubts: Vec::new(),
            swallowed: Vec::new(),
        };
        (0..signs.len()).for_each(|index| reader.step(index));
        reader.close(Place { cell: cells.len(), at: 0 });
        reader
    }

    fn is_tagged(&self, cell: usize) -> bool {
        self.verdicts.get(cell) == Some(&Verdict::Solution)
    }

    fn is_kept(&self, sign: &Sign) -> bool {
        self.verdicts[sign.place.cell] == Verdict::Text
    }

    /// Whether the author's tag keeps a sign that would else begin a solution. It keeps only the one
    /// that opens its cell, since it may have been set for a doubt about another.
    fn is_overruled(&self, index: usize) -> bool {
        let sign = &self.signs[index];
        let mut earlier = self.signs[..index]
            .iter()
            .rev()
            .take_while(|earlier| earlier.place.cell == sign.place.cell);
        self.is_kept(sign)
            && earlier.all(|earlier| matches!(earlier.form, Form::Cell | Form::Item(..)))
    }

    fn is_marked(&self, place: Place) -> bool {
        let before = &self.marked[..self.marked.partition_point(|marked| marked.start <= place)];
        before.last().is_some_and(|marked| place < marked.end)
    }

    /// Notes a doubt, unless a tag has settled it.
    fn doubt(&mut self, sign: &Sign, cause: Cause) {
        let cell = sign.place.cell;
        if !self.is_kept(sign)
            && !self.is_marked(sign.place)
            && !self.cells[cell].metadata().removes("cell")
        {
            self.doubts.push(Doubt { cell, cause, quotation: sign.quotation.clone() });
        }
    }

    /// A title that may be that of a solution is one if its cell is tagged so.
    fn suspect(&mut self, index: usize, cause: Cause) {
        let sign = &self.signs[index];
        if self.is_tagged(sign.place.cell) { self.open(index) } else { self.doubt(sign, cause) }
    }

    fn open(&mut self, index: usize) {
        let sign = &self.signs[index];
        let Place { cell, .. } = sign.place;
        let is_plural = matches!(
            sign.meaning,
            Meaning::BareSolutions
                | Meaning::WithSolutions
                | Meaning::Solution { is_plural: true, .. }
                | Meaning::Mention { is_plural: true, .. }
        );
        let is_prose = matches!(self.cells[cell], Cell::Markdown { .. });
        let (reach, title) = match &sign.form {
            Form::Heading { level, title } => (Reach::Heading(*level), Some(title.clone())),
            // A tag on a cell with a label marks all that is meant.
            _ if self.is_marked(sign.place) => return,
            Form::Label { is_emphasised: true, next_item: None } if is_plural => {
                (Reach::Heading(BELOW_HEADINGS), None)
            }
            Form::Label { next_item, .. } => {
                let next_item = next_item.filter(|_| is_prose).map(|at| Place { cell, at });
                (Reach::Label { next_item }, None)
            }
            Form::Fold { title, .. } => (Reach::Label { next_item: None }, title.clone()),
            _ => (Reach::Label { next_item: None }, None),
        };
        let solution = Solution {
            start: sign.place,
            end: sign.place,
            title: title.filter(|_| is_prose),
            kind: Kind::Section,
        };
        let is_tagged = self.is_tagged(cell) && self.is_tagged(cell + 1);
        self.section = Some(Section {
            solution,
            reach,
            is_plural,
            is_tagged,
            has_text: false,
            item_styles: Vec::new(),
        });
    }

    fn close(&mut self, end: Place) {
        if let Some(section) = self.section.take() {
            self.setting.follows_solutions = section.is_plural;
            self.solutions.push(Solution { end, ..section.solution });
        }
    }

    /// The signs after a heading, up to the next one of its level, and those after that.
    fn split_after(&self, index: usize) -> (&'a [Sign], &'a [Sign]) {
        let level = level_of(&self.signs[index]).unwrap_or(BELOW_HEADINGS);
        let rest = &self.signs[index + 1..];
        let is_end = |sign: &Sign| level_of(sign).is_some_and(|next| next <= level);
        rest.split_at(rest.iter().position(is_end).unwrap_or(rest.len()))
    }

    fn holds_solution(&self, signs: &[Sign]) -> bool {
        signs.iter().any(|sign| {
            let is_title = matches!(sign.meaning, Meaning::Solution { .. })
                && !matches!(sign.form, Form::Aside);
            is_title || self.is_marked(sign.place)
        })
    }

    /// Whether the item after a solution is the next part of the question: it has a solution too.
    fn is_answered(&self, index: usize) -> bool {
        let rest = &self.signs[index + 1..];
        let end = rest.iter().position(|sign| matches!(sign.meaning, Meaning::Exercise(_)));
        self.holds_solution(&rest[..end.unwrap_or(rest.len())])
    }

    fn step(&mut self, index: usize) {
        let sign = &self.signs[index];
        if let Some(Section { reach: Reach::Label { next_item: Some(end) }, .. }) = self.section
            && end <= sign.place
        {
            self.close(end);
        }
        if sign.place < self.settled {
            return self.swallow(index);
        }
        match self.section.as_ref().map(|section| self.ends(section, index)) {
            Some(End::No) => return self.pass_inside(index),
            Some(End::Perhaps(_))
                if self.is_marked(sign.place)
                    || self.cells[sign.place.cell].metadata().removes("cell") =>
            {
                return self.pass_inside(index);
            }
            Some(End::Perhaps(cause)) => {
                self.doubt(sign, cause);
                self.close(sign.place);
            }
            Some(End::Yes) => self.close(sign.place),
            None => {}
        }
        self.pass_outside(index);
        if self.section.is_none() && self.is_marked(sign.place) {
            self.swallow(index);
        }
    }

    fn swallow(&mut self, index: usize) {
        let sign = &self.signs[index];
        let is_statement = match &sign.meaning {
            Meaning::Theorem | Meaning::Example => true,
            Meaning::Exercise(exercise) => {
                let is_plural = self.section.as_ref().is_some_and(|section| section.is_plural);
                let earlier = &self.setting.posed[..self
                    .setting
                    .posed
                    .len()
                    .saturating_sub(usize::from(self.section.is_none()))];
                !is_plural
                    && !exercise.claims_solution
                    && (exercise.number.is_none() || !earlier.contains(exercise))
            }
            _ => false,
        };
        if is_statement && matches!(sign.form, Form::Heading { .. } | Form::Label { .. }) {
            self.swallowed.push(index);
        }
    }

    fn pass_inside(&mut self, index: usize) {
        self.swallow(index);
        let sign = &self.signs[index];
        let Some(section) = &mut self.section else { return };
        match (&sign.form, &sign.meaning) {
            (Form::Text, _) => section.has_text = true,
            (Form::Item(style, _), _) => section.item_styles.push(*style),
            (_, Meaning::Exercise(_)) if !section.has_text => section.is_plural = true,
            _ => {}
        }
    }

    fn ends_at_exercise(&self, section: &Section, sign: &Sign, exercise: &Exercise) -> End {
        let setting = &self.setting;
        let is_first = exercise.number.as_deref() == Some("1");
        let is_new_kind = !setting.knows_word_of(exercise);
        if setting.has_posed(exercise)
            || exercise.claims_solution
            || is_new_kind && (section.is_plural || !section.has_text)
        {
            End::No
        } else if section.is_plural && exercise.number.is_none() {
            End::No
        } else if section.is_plural
            || matches!(sign.form, Form::FirstComment)
            || is_new_kind
                && (is_first
                    || !setting.posed.is_empty()
                        && !["exercise", "problem"].contains(&&*exercise.word))
        {
            End::Perhaps(Cause::ExerciseInSolution)
        } else {
            End::Yes
        }
    }

    fn ends(&self, section: &Section, index: usize) -> End {
        let sign = &self.signs[index];
        let is_label = matches!(section.reach, Reach::Label { .. });
        let is_above = |level: usize| match section.reach {
            Reach::Heading(limit) => level <= limit,
            Reach::Label { .. } => level <= self.setting.exercise.unwrap_or(BELOW_HEADINGS),
        };
        let is_next_title = matches!(sign.meaning, Meaning::Solution { .. }) && is_label;
        match (&sign.form, &sign.meaning) {
            (Form::Cell, _) if section.is_tagged && !self.is_tagged(sign.place.cell) => End::Yes,
            (Form::Cell, _) if is_label && self.is_kept(sign) => End::Yes,
            (Form::Heading { level, .. }, Meaning::Working) if is_above(*level) => {
                End::Perhaps(Cause::Sequel)
            }
            (Form::Heading { level, .. }, _) if is_above(*level) || is_next_title => End::Yes,
            (Form::Label { .. } | Form::FirstComment, _) if is_next_title && section.has_text => {
                End::Yes
            }
            (
                Form::Heading { .. } | Form::Label { .. } | Form::FirstComment,
                Meaning::Exercise(exercise),
            ) => self.ends_at_exercise(section, sign, exercise),
            (&Form::Item(style, count), _)
                if self.setting.items.contains(&(style, count.wrapping_sub(1)))
                    && !section.item_styles.contains(&style)
                    && !section.is_plural
                    && section.has_text =>
            {
                if self.is_answered(index) {
                    End::Yes
                } else {
                    End::Perhaps(Cause::NextItem)
                }
            }
            (Form::Text | Form::Heading { .. }, _)
                if is_label && section.has_text && self.opens_prose(index, section) =>
            {
                End::Perhaps(Cause::Sequel)
            }
            _ => End::No,
        }
    }

    /// Whether the sign is the first text of a later Markdown cell than the one that began the section.
    fn opens_prose(&self, index: usize, section: &Section) -> bool {
        let cell = self.signs[index].place.cell;
        let mut earlier =
            self.signs[..index].iter().rev().take_while(|sign| sign.place.cell == cell);
        cell > section.solution.start.cell
            && matches!(self.cells[cell], Cell::Markdown { .. })
            && earlier.all(|sign| !matches!(sign.form, Form::Text))
    }

    fn pass_outside(&mut self, index: usize) {
        let sign = &self.signs[index];
        match &sign.form {
            Form::Cell => self.cell(sign),
            Form::Text => {
                self.setting.has_text = true;
                self.setting.has_exercises |= self.setting.sheet.is_some();
            }
            &Form::Item(style, count) => {
                self.setting.items.retain(|(other, _)| *other != style);
                self.setting.items.push((style, count));
            }
            Form::Heading { level, .. } => self.heading(index, *level),
            Form::Label { .. } | Form::FirstComment => self.label(index),
            Form::Aside => {
                let is_named =
                    matches!(sign.meaning, Meaning::Solution { names_exercise: true, .. });
                if sign.meaning.mentions_solutions() && (is_named || self.setting.is_posing()) {
                    self.doubt(sign, Cause::Mention);
                }
            }
            Form::Fold { end, .. } => match sign.meaning {
                Meaning::Solution { .. } | Meaning::BareSolutions => self.element(index, *end),
                Meaning::Mention { is_subject: false, .. } => self.doubt(sign, Cause::Mention),
                Meaning::Hint | Meaning::Theorem | Meaning::Example => {}
                _ if self.setting.is_posing() => self.doubt(sign, Cause::Hidden),
                _ => {}
            },
            Form::Block { end } => self.element(index, *end),
        }
    }

    fn cell(&mut self, sign: &Sign) {
        let index = sign.place.cell;
        let in_cell =
            self.signs[self.signs.partition_point(|sign| sign.place.cell < index)..].iter();
        let first = in_cell
            .take_while(|sign| sign.place.cell == index)
            .find(|sign| !matches!(sign.form, Form::Cell | Form::Item(..)));
        let is_plain = first.is_some_and(|first| {
            first.meaning == Meaning::Other
                && level_of(first).is_none_or(|level| Some(level) > self.setting.exercise)
        });
        let metadata = self.cells[index].metadata();
        let is_folded = metadata.folds("cell")
            || metadata.get("jupyter")["source_hidden"] == true
            || metadata.is_collapsed_heading();
        if let Verdict::Doubt(tag) = &self.verdicts[index] {
            self.doubts.push(Doubt { cell: index, cause: Cause::Tag, quotation: tag.clone() });
        } else if self.setting.exercise.is_some() && is_plain && is_folded {
            self.doubt(sign, Cause::Hidden);
        }
    }

    fn element(&mut self, index: usize, end: Option<Place>) {
        let sign = &self.signs[index];
        match end {
            _ if self.is_overruled(index) => {}
            None => self.open(index),
            Some(end) => {
                let is_in_one_cell = end.cell == sign.place.cell;
                let title =
                    if let Form::Fold { title, .. } = &sign.form { title.clone() } else { None };
                let is_fold = is_in_one_cell && matches!(sign.form, Form::Fold { .. });
                let kind = if is_fold { Kind::Fold } else { Kind::Section };
                self.solutions.push(Solution { start: sign.place, end, title, kind });
                self.settled = end;
            }
        }
    }

    fn exercise(&mut self, index: usize, exercise: &Exercise, level: usize) {
        let sign = &self.signs[index];
        let is_repeated = self.setting.has_posed(exercise);
        let is_solution = is_repeated && self.setting.follows_solutions
            || exercise.claims_solution
                && (is_repeated || self.setting.has_exercises && exercise.number.is_none());
        if is_solution && !self.is_overruled(index) {
            let follows_solutions = self.setting.follows_solutions;
            self.open(index);
            self.section.iter_mut().for_each(|section| section.is_plural = follows_solutions);
            return;
        }
        if exercise.claims_solution {
            self.suspect(index, Cause::Mention);
        } else if is_repeated && !matches!(sign.form, Form::FirstComment) {
            self.suspect(index, Cause::Repetition);
            self.setting.posed.retain(|_| self.section.is_some());
        }
        if self.section.is_none() {
            self.setting.pose(exercise, level);
        }
    }

    fn heading(&mut self, index: usize, level: usize) {
        let sign = &self.signs[index];
        let setting = &self.setting;
        let is_below_exercise = setting.exercise.is_some_and(|exercise| level > exercise);
        let is_beside_exercise = setting
            .exercise
            .is_some_and(|exercise| level >= exercise || exercise == BELOW_HEADINGS);
        let (inside, after) = match sign.meaning.mentions_solutions() {
            true => self.split_after(index),
            false => (&[][..], &[][..]),
        };
        let is_exercise =
            |sign: &Sign| matches!(sign.meaning, Meaning::Exercise(_) | Meaning::Sheet);
        match &sign.meaning {
            Meaning::Exercise(exercise) => {
                self.setting.pass_heading(level);
                return self.exercise(index, exercise, level);
            }
            _ if self.is_overruled(index) => {}
            // Such a title heads the lecturer's copy of a sheet, which has the questions too.
            Meaning::WithSolutions
            | Meaning::BareSolutions
            | Meaning::Solution { is_plural: true, .. }
                if (sign.meaning == Meaning::WithSolutions || !setting.has_text)
                    && self.holds_solution(inside) =>
            {
                self.setting.pass_heading(level);
                self.setting.sheet = Some(level);
                return;
            }
            Meaning::BareSolutions if setting.has_exercises => self.open(index),
            // No solution comes before its exercise.
            Meaning::BareSolutions
                if setting.items.is_empty()
                    && after.iter().any(is_exercise)
                    && !inside.iter().any(is_exercise) => {}
            Meaning::WithSolutions | Meaning::BareSolutions => self.suspect(index, Cause::Mention),
            Meaning::Solution { is_plural: true, .. } if !setting.has_text => {
                self.suspect(index, Cause::Mention)
            }
            Meaning::Solution { .. } => self.open(index),
            &Meaning::Mention { is_subject, is_plural } => {
                let is_suspect = match is_subject {
                    true => is_below_exercise || is_beside_exercise && !is_plural,
                    false => setting.has_exercises || !is_plural && !setting.is_in_example,
                };
                if is_suspect {
                    self.suspect(index, Cause::Mention);
                }
            }
            Meaning::Working if is_beside_exercise && setting.is_posing() => {
                self.suspect(index, Cause::Working)
            }
            _ => {}
        }
        if self.section.is_none() {
            self.setting.pass_heading(level);
            self.setting.follows_solutions = false;
            self.statement(&sign.meaning, level);
        }
    }

    fn statement(&mut self, meaning: &Meaning, level: usize) {
        let setting = &mut self.setting;
        match meaning {
            Meaning::Sheet => {
                setting.sheet = Some(setting.sheet.unwrap_or(level));
                setting.is_in_example = false;
                setting.posed.clear();
            }
            Meaning::Example => setting.is_in_example = true,
            // A theorem is followed by its proof, and no exercise without a heading outlasts it.
            Meaning::Theorem => _ = setting.exercise.take_if(|level| *level == BELOW_HEADINGS),
            _ => {}
        }
    }

    fn label(&mut self, index: usize) {
        let sign = &self.signs[index];
        let setting = &self.setting;
        let is_emphasised = matches!(sign.form, Form::Label { is_emphasised: true, .. });
        match &sign.meaning {
            Meaning::Exercise(exercise) => self.exercise(index, exercise, BELOW_HEADINGS),
            _ if self.is_overruled(index) => {}
            Meaning::Solution { names_exercise: true, .. } => self.open(index),
            // A worked example has a solution too.
            meaning
                if meaning.mentions_solutions()
                    && setting.is_in_example
                    && setting.exercise.is_none() => {}
            Meaning::Solution { .. } if setting.is_posing() => self.open(index),
            Meaning::BareSolutions if setting.is_posing() && is_emphasised => self.open(index),
            Meaning::Solution { .. } => self.doubt(sign, Cause::Mention),
            Meaning::BareSolutions
                if setting.has_exercises || is_emphasised && !setting.items.is_empty() =>
            {
                self.doubt(sign, Cause::Mention)
            }
            Meaning::Mention { .. } | Meaning::WithSolutions if setting.is_posing() => {
                self.doubt(sign, Cause::Mention)
            }
            Meaning::Working if setting.exercise.is_some() && setting.is_posing() => {
                self.doubt(sign, Cause::Working)
            }
            meaning => self.statement(meaning, BELOW_HEADINGS),
        }
    }
}

/// Whether a sign ends the solution that it follows.
enum End {
    No,
    Perhaps(Cause),
    Yes,
}
