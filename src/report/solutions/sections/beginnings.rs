//! Whether a sign outside solutions begins one, may begin one, or only changes the setting.

use super::reader::Reader;
use super::setting::BELOW_HEADINGS;
use crate::report::solutions::findings::{Cause, Doubt, Kind, Place, Solution};
use crate::report::solutions::marks::Verdict;
use crate::report::solutions::sign::{Form, Sign};
use crate::report::solutions::titles::{Exercise, Meaning, Title, Topic};

impl Reader<'_> {
    pub(super) fn pass_outside(&mut self, index: usize) {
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
                Meaning::Ambiguous if self.setting.is_posing_abroad() => self.element(index, *end),
                Meaning::Ambiguous | Meaning::Mention { topic: Topic::Unknown, .. } => {
                    self.doubt(sign, Cause::Mention)
                }
                Meaning::Hint | Meaning::Theorem | Meaning::Example => {}
                _ if self.setting.is_posing() => self.doubt(sign, Cause::Hidden),
                _ => {}
            },
            Form::BoxEnd { .. } => {}
            Form::Block { end } => self.element(index, *end),
        }
    }

    fn cell(&mut self, sign: &Sign) {
        let index = sign.place.cell;
        let start = self.signs.partition_point(|sign| sign.place.cell < index);
        let mut in_cell = self.signs[start..].iter().take_while(|sign| sign.place.cell == index);
        let first = in_cell.find(|sign| !matches!(sign.form, Form::Cell | Form::Item(..)));
        let is_plain = first.is_some_and(|first| {
            matches!(first.meaning, Meaning::Other | Meaning::Unknown)
                && first.heading_level().is_none_or(|level| Some(level) > self.setting.exercise)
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
        let is_known = is_repeated || self.setting.has_exercises && exercise.number.is_none();
        if exercise.claims_solution && is_known && !self.is_overruled(index) {
            return self.open(index);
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
        let is_beside = |exercise| level >= exercise || exercise == BELOW_HEADINGS;
        let is_beside_exercise = setting.exercise.is_some_and(is_beside);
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
            // "A first solution" may head a section of a lecture.
            Meaning::Solution { names_exercise: false, .. }
                if !setting.has_exercises
                    && !setting.is_in_example
                    && Title::new(&sign.quotation).has_article() =>
            {
                self.suspect(index, Cause::Mention)
            }
            Meaning::Solution { .. } => self.open(index),
            Meaning::Ambiguous if is_beside_exercise && setting.is_posing_abroad() => {
                self.open(index)
            }
            Meaning::Ambiguous if setting.has_exercises => self.suspect(index, Cause::Mention),
            Meaning::Unknown
                if is_below_exercise
                    && setting.is_numbered()
                    && (self.is_tagged(sign.place.cell) || !self.is_answered(index)) =>
            {
                self.suspect(index, Cause::Working)
            }
            &Meaning::Mention { topic, is_plural } => {
                let may_answer = setting.exercise == Some(level)
                    && Title::new(&sign.quotation).opens_with_solution();
                let is_suspect = match topic {
                    Topic::Term => is_below_exercise,
                    Topic::Equations if is_plural => is_below_exercise || may_answer,
                    Topic::Equations => is_beside_exercise,
                    Topic::Unknown => setting.has_exercises || !is_plural && !setting.is_in_example,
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
            self.setting.pass_title(&sign.meaning, level);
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
            Meaning::Ambiguous if setting.is_posing_abroad() => self.open(index),
            Meaning::BareSolutions if setting.is_posing() && is_emphasised => self.open(index),
            Meaning::Solution { .. } => self.doubt(sign, Cause::Mention),
            Meaning::BareSolutions
                if setting.has_exercises || is_emphasised && !setting.items.is_empty() =>
            {
                self.doubt(sign, Cause::Mention)
            }
            Meaning::Ambiguous | Meaning::Mention { .. } | Meaning::WithSolutions
                if setting.is_posing() =>
            {
                self.doubt(sign, Cause::Mention)
            }
            Meaning::Working if setting.exercise.is_some() && setting.is_posing() => {
                self.doubt(sign, Cause::Working)
            }
            meaning => self.setting.pass_title(meaning, BELOW_HEADINGS),
        }
    }
}
