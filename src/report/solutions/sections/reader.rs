//! The state of a reading, and the ways in which it opens, closes and doubts a solution.

use super::setting::{BELOW_HEADINGS, Setting};
use crate::report::notebook::Cell;
use crate::report::solutions::findings::{Cause, Doubt, Kind, Place, Solution};
use crate::report::solutions::marks::Verdict;
use crate::report::solutions::sign::{Form, Sign};
use crate::report::solutions::titles::Meaning;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Reach {
    /// Up to the next heading of this level or above.
    Heading(usize),
    /// Through the code that follows, or up to the next item of its list.
    Label { next_item: Option<Place> },
}

/// A solution whose end is still to come.
pub(super) struct Section {
    pub(super) solution: Solution,
    pub(super) reach: Reach,
    /// It holds the solutions of several exercises, and repeats their heads.
    pub(super) is_plural: bool,
    /// The author has tagged its first two cells, so the first cell without a tag ends it.
    pub(super) is_tagged: bool,
    pub(super) has_text: bool,
    /// The styles of the items in it.
    pub(super) item_styles: Vec<char>,
}

#[derive(Default)]
pub(in crate::report::solutions) struct Reader<'a> {
    pub(super) cells: &'a [Cell],
    pub(super) verdicts: &'a [Verdict],
    pub(super) signs: &'a [Sign],
    /// The cells and stretches that marks have made solutions, in order.
    pub(super) marked: &'a [Solution],
    pub(super) setting: Setting,
    pub(super) section: Option<Section>,
    /// The end of the last element that is a solution.
    pub(super) settled: Place,
    pub solutions: Vec<Solution>,
    pub doubts: Vec<Doubt>,
    /// The theorems and exercises that lie in solutions, as indices of signs.
    pub swallowed: Vec<usize>,
}

impl<'a> Reader<'a> {
    pub(super) fn is_tagged(&self, cell: usize) -> bool {
        self.verdicts.get(cell) == Some(&Verdict::Solution)
    }

    pub(super) fn is_kept(&self, sign: &Sign) -> bool {
        self.verdicts[sign.place.cell] == Verdict::Text
    }

    /// Whether the author's tag keeps a sign that would else begin a solution. It keeps only the one
    /// that opens its cell, since it may have been set for a doubt about another.
    pub(super) fn is_overruled(&self, index: usize) -> bool {
        let is_opening = |earlier: &Sign| matches!(earlier.form, Form::Cell | Form::Item(..));
        self.is_kept(&self.signs[index]) && self.earlier_in_cell(index).all(is_opening)
    }

    /// The signs that come before this one in its cell, the nearest first.
    pub(super) fn earlier_in_cell(&self, index: usize) -> impl Iterator<Item = &'a Sign> {
        let cell = self.signs[index].place.cell;
        self.signs[..index].iter().rev().take_while(move |sign| sign.place.cell == cell)
    }

    pub(super) fn is_marked(&self, place: Place) -> bool {
        let before = &self.marked[..self.marked.partition_point(|marked| marked.start <= place)];
        before.last().is_some_and(|marked| place < marked.end)
    }

    /// Whether a mark or a tag keeps this place from students, whatever its signs say.
    pub(super) fn is_left_out(&self, place: Place) -> bool {
        self.is_marked(place) || self.cells[place.cell].metadata().removes("cell")
    }

    /// Notes a doubt, unless a tag has settled it.
    pub(super) fn doubt(&mut self, sign: &Sign, cause: Cause) {
        let cell = sign.place.cell;
        if !self.is_kept(sign) && !self.is_left_out(sign.place) {
            self.doubts.push(Doubt { cell, cause, quotation: sign.quotation.clone() });
        }
    }

    /// A title that may be that of a solution is one if its cell is tagged so.
    pub(super) fn suspect(&mut self, index: usize, cause: Cause) {
        let sign = &self.signs[index];
        if self.is_tagged(sign.place.cell) { self.open(index) } else { self.doubt(sign, cause) }
    }

    pub(super) fn open(&mut self, index: usize) {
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
            Form::Heading { title, .. } if sign.meaning == Meaning::Unknown => {
                (Reach::Label { next_item: None }, Some(title.clone()))
            }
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
        let title = title.filter(|_| is_prose);
        let solution = Solution { start: sign.place, end: sign.place, title, kind: Kind::Section };
        let is_tagged = self.is_tagged(cell) && self.is_tagged(cell + 1);
        let (has_text, item_styles) = (false, Vec::new());
        self.section =
            Some(Section { solution, reach, is_plural, is_tagged, has_text, item_styles });
    }

    pub(super) fn close(&mut self, end: Place) {
        if let Some(section) = self.section.take() {
            self.solutions.push(Solution { end, ..section.solution });
        }
    }

    /// The signs after a heading, up to the next one of its level, and those after that.
    pub(super) fn split_after(&self, index: usize) -> (&'a [Sign], &'a [Sign]) {
        let level = self.signs[index].heading_level().unwrap_or(BELOW_HEADINGS);
        let rest = &self.signs[index + 1..];
        let is_end = |sign: &Sign| sign.heading_level().is_some_and(|next| next <= level);
        rest.split_at(rest.iter().position(is_end).unwrap_or(rest.len()))
    }

    pub(super) fn holds_solution(&self, signs: &[Sign]) -> bool {
        signs.iter().any(|sign| {
            let is_title = matches!(sign.meaning, Meaning::Solution { .. })
                && !matches!(sign.form, Form::Aside);
            is_title || self.is_marked(sign.place)
        })
    }

    /// Whether a solution comes before the next exercise, so that this sign is a part of the question.
    pub(super) fn is_answered(&self, index: usize) -> bool {
        let rest = &self.signs[index + 1..];
        let end = rest.iter().position(|sign| matches!(sign.meaning, Meaning::Exercise(_)));
        self.holds_solution(&rest[..end.unwrap_or(rest.len())])
    }
}
