//! Whether a sign ends the solution that it follows.

use super::reader::{Reach, Reader, Section};
use super::setting::BELOW_HEADINGS;
use crate::report::notebook::Cell;
use crate::report::solutions::findings::Cause;
use crate::report::solutions::sign::{Form, Sign};
use crate::report::solutions::titles::{Exercise, Meaning};

pub(super) enum End {
    No,
    Perhaps(Cause),
    Yes,
}

impl Reader<'_> {
    fn repeats_heads(&self, section: &Section, exercise: &Exercise) -> bool {
        let is_repeated = self.setting.has_posed(exercise);
        section.is_plural && (is_repeated || !self.setting.knows_word_of(exercise))
            || is_repeated && !section.has_text
    }

    fn ends_at_exercise(&self, section: &Section, sign: &Sign, exercise: &Exercise) -> End {
        let setting = &self.setting;
        let is_first = exercise.number.as_deref() == Some("1");
        let is_new_kind = !setting.knows_word_of(exercise);
        let is_inner = is_new_kind && (section.is_plural || !section.has_text);
        let is_unnumbered = section.is_plural && exercise.number.is_none();
        // A solution may well answer "Question 1" of an exercise, or be that of "Exercise 1" of a list.
        let is_lesser =
            !setting.posed.is_empty() && !["exercise", "problem"].contains(&&*exercise.word);
        let is_unsure = is_new_kind && (is_first || is_lesser);
        if setting.has_posed(exercise) || exercise.claims_solution || is_inner || is_unnumbered {
            End::No
        } else if section.is_plural || is_unsure || matches!(sign.form, Form::FirstComment) {
            End::Perhaps(Cause::ExerciseInSolution)
        } else {
            End::Yes
        }
    }

    pub(super) fn ends(&self, section: &Section, index: usize) -> End {
        let sign = &self.signs[index];
        let is_label = matches!(section.reach, Reach::Label { .. });
        let is_above = |level: usize| match section.reach {
            Reach::Heading(limit) => level <= limit,
            Reach::Label { .. } => level <= self.setting.exercise.unwrap_or(BELOW_HEADINGS),
        };
        let is_next_title = matches!(sign.meaning, Meaning::Solution { .. }) && is_label;
        // A line across the page may part the last solution from the foot of the sheet.
        let follows_rule =
            !section.is_plural && self.cells[sign.place.cell].source().starts_with("---");
        match (&sign.form, &sign.meaning) {
            (Form::Cell, _) if section.is_tagged && !self.is_tagged(sign.place.cell) => End::Yes,
            (Form::Cell, _) if is_label && self.is_kept(sign) => End::Yes,
            (Form::BoxEnd { start }, _) if *start == section.solution.start && section.has_text => {
                End::Yes
            }
            (Form::FirstComment, Meaning::Hint) if !section.is_plural => {
                End::Perhaps(Cause::Sequel)
            }
            // "Solutions" may be followed by the heads of the exercises at its own level.
            (Form::Heading { level, .. }, Meaning::Exercise(exercise))
                if section.reach == Reach::Heading(*level)
                    && self.repeats_heads(section, exercise) =>
            {
                End::No
            }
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
                if (is_label || follows_rule)
                    && section.has_text
                    && self.opens_prose(index, section) =>
            {
                End::Perhaps(Cause::Sequel)
            }
            _ => End::No,
        }
    }

    /// Whether the sign is the first text of a later Markdown cell than the one that began the section.
    fn opens_prose(&self, index: usize, section: &Section) -> bool {
        let cell = self.signs[index].place.cell;
        cell > section.solution.start.cell
            && matches!(self.cells[cell], Cell::Markdown { .. })
            && self.earlier_in_cell(index).all(|sign| !matches!(sign.form, Form::Text))
    }
}
