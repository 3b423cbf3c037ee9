//! Reads the signs of a notebook in order, and finds where each solution begins and ends.
//!
//! A sign begins a solution only if it can mean nothing else in its setting, and ends one only if
//! what follows is surely no part of it. Every case between those is a doubt.

mod beginnings;
mod endings;
mod reader;
mod setting;

pub(super) use reader::Reader;

use super::findings::{Place, Solution};
use super::marks::Verdict;
use super::sign::{Form, Sign};
use super::titles::Meaning;
use crate::report::notebook::Cell;
use endings::End;
use reader::{Reach, Section};

pub(super) fn read<'a>(
    cells: &'a [Cell],
    verdicts: &'a [Verdict],
    signs: &'a [Sign],
    marked: &'a [Solution],
) -> Reader<'a> {
    let mut reader = Reader { cells, verdicts, signs, marked, ..Reader::default() };
    (0..signs.len()).for_each(|index| reader.step(index));
    reader.close(Place { cell: cells.len(), at: 0 });
    reader
}

impl Reader<'_> {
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
            Some(End::Perhaps(_)) if self.is_left_out(sign.place) => {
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
                let (posed, present) = (&self.setting.posed, usize::from(self.section.is_none()));
                let earlier = &posed[..posed.len().saturating_sub(present)];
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
}
