//! The working behind the rows of an explanation, folded, and as much of it as a page can hold.

use super::{Names, division};
use crate::render::text;
use crate::render::typesetter::Typesetter;
use crate::value::{Document, Fold, Inline, Value, say};
use engine::algebra::{Polynomial, divide_observed};
use engine::control::{Control, Log, Result};

/// In characters of plain text, without the spaces: one fold, and all folds of an explanation.
const FOLD_SIZE: usize = 3000;
const SHEET_SIZE: usize = 9000;
/// A division that takes more work than this could not be read.
const DIVISION_WORK: u32 = 20_000;
/// Once so many folds have proved too long, no more are tried.
const REFUSALS: usize = 8;

pub(super) struct Sheet<'a> {
    /// That of the free module, if the elements are vectors.
    pub rank: Option<usize>,
    pub control: &'a Control,
    /// The characters that further folds may take.
    room: usize,
    refusals: usize,
}

/// A division, written out.
pub(super) struct Worked {
    pub steps: Document,
    pub remainder: Polynomial,
}

/// `factor` times the element of this name, with brackets where the factor needs them.
pub(super) fn multiple(factor: &Polynomial, name: &str) -> Vec<Inline> {
    let is_monomial = factor.len() == 1 && *factor == factor.ring().monomial(factor.lm().clone());
    match is_monomial {
        true if factor.lm().is_one() => say!("${name}$"),
        true => say!("@$\\,{name}$"; factor),
        false => say!("$($@$)\\,{name}$"; factor),
    }
}

impl<'a> Sheet<'a> {
    pub fn new(rank: Option<usize>, control: &'a Control) -> Self {
        Self { rank, control, room: SHEET_SIZE, refusals: 0 }
    }

    /// One that folds nothing in.
    pub fn full(rank: Option<usize>, control: &'a Control) -> Self {
        Self { refusals: REFUSALS, ..Self::new(rank, control) }
    }

    pub fn plain(&self, element: &Polynomial) -> Inline {
        Value::element(element.clone(), self.rank).into()
    }

    pub fn marked(&self, element: &Polynomial) -> Inline {
        super::marked(element, self.rank)
    }

    /// An element with the name that it gets.
    pub fn named(&self, name: &str, element: &Polynomial) -> Vec<Inline> {
        say!("${name} = $@"; self.marked(element))
    }

    pub fn is_full(&self) -> bool {
        self.refusals >= REFUSALS
    }

    /// A closed fold, if `write` gives its body and there is room for that.
    pub fn fold(
        &mut self,
        summary: Vec<Inline>,
        write: impl FnOnce(&mut Self) -> Result<Option<Document>>,
    ) -> Result<Option<Fold>> {
        if self.is_full() {
            return Ok(None);
        }
        // The folds inside this one are measured with it.
        let room = self.room;
        let body = write(self)?;
        self.room = room;
        if let Some(body) = body {
            let mut set = Typesetter::abridging(self.control);
            let size = text::write(&body, &mut set)?.split_whitespace().map(str::len).sum();
            if !set.is_abridged && room.min(FOLD_SIZE) >= size {
                self.room -= size;
                return Ok(Some(Fold { summary, body, is_open: false }));
            }
        }
        self.refusals += 1;
        Ok(None)
    }

    /// The steps of a division and their outcome, unless they are too many. The dividend is
    /// `left` in the last equation.
    pub fn division(
        &self,
        left: Vec<Inline>,
        dividend: &Polynomial,
        divisors: &[Polynomial],
        names: Names,
    ) -> Result<Option<Worked>> {
        let mut log = Log::default();
        let divide = |control: &Control| divide_observed(dividend, divisors, &mut log, control);
        let Some(outcome) = self.control.try_within_work(DIVISION_WORK, divide)? else {
            return Ok(None);
        };
        let mut steps = Document::default();
        if outcome.remainder != *dividend {
            if log.omitted > 0 {
                return Ok(None);
            }
            let used = outcome.quotients.iter().enumerate().filter(|(_, q)| !q.is_zero());
            let mut summands = Vec::from_iter(used.map(|(i, q)| multiple(q, &names(i))));
            if !outcome.remainder.is_zero() {
                summands.push(say!("$($@$)$"; self.plain(&outcome.remainder)));
            }
            steps.table(division::table(&log, divisors, names, self.rank, self.control)?);
            steps.equations([(left, summands.join(&Inline::Math("{} + {}".into())))]);
        } else if !dividend.is_zero() {
            steps.paragraph(say!("No divisor fits any of its terms, so it is its own remainder."));
        }
        Ok(Some(Worked { steps, remainder: outcome.remainder }))
    }

    /// How a remainder becomes the monic element of this name, if it is not that already.
    pub fn made_monic(&self, remainder: &Polynomial, name: &str) -> Result<Document> {
        let mut page = Document::default();
        let monic = remainder.monic(self.control)?;
        if monic != *remainder {
            let lead = Value::scalar(remainder.ring(), remainder.lc());
            let sentence = say!("Dividing the remainder by its leading coefficient @ gives "; lead);
            page.paragraph([sentence, self.named(name, &monic), say!(".")].concat());
        }
        Ok(page)
    }

    /// Says so, if some working is left out.
    pub fn footnote(&self, page: &mut Document) {
        if self.refusals > 0 {
            page.note(say!(
                "Some working is too long to be shown. `explain(divide(…))` shows any one division."
            ));
        }
    }
}
