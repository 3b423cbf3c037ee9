//! What one round hands on to the next: its pivots, forms in their place, or only its memory.

use super::agenda::Agenda;
use super::elements::Elements;
use super::kept::KeptForms;
use super::matrix::{Matrix, MatrixRow, entry_count};
use super::run::Round;
use super::symbolic::LabelledMatrix;
use crate::control::Control;
use crate::groebner::simd::Arithmetic;

/// A round hardly changes the basis if it has this many pivots for each new element.
const SETTLED: usize = 300;
/// A matrix with fewer entries in its lists is as cheap to keep as [`KeptForms`] in its place.
const LONG_LISTS: usize = 1 << 16;

pub(super) struct Handover<E> {
    /// Whether the order is graded and the system is not homogeneous.
    mixes_degrees: bool,
    /// The last round's degree and matrix, kept if the next round needs nearly the same pivots.
    pub last: Option<(u64, LabelledMatrix)>,
    /// The column lists of the last matrix, kept if the next matrix only needs their memory.
    pub spare: Vec<u32>,
    /// Random linear forms that vanish on the last matrix's rows. They are kept when it gave no
    /// new element.
    pub kept: Option<KeptForms<E>>,
}

impl<E: Clone> Handover<E> {
    pub fn new(mixes_degrees: bool) -> Self {
        Self { mixes_degrees, last: None, spare: Vec::new(), kept: None }
    }

    /// Frees all that is kept.
    pub fn clear(&mut self) {
        *self = Self::new(self.mixes_degrees);
    }

    pub fn pivots(&self) -> &[MatrixRow] {
        self.last.as_ref().map_or(&[], |(_, built)| &built.matrix.pivots)
    }

    /// Whether the next round needs nearly all pivots of this round's matrix.
    ///
    /// A round of the same degree does. So does a round of the next degree, if rows have terms of
    /// all degrees and the basis has hardly changed. Keeping the pivots keeps the column lists of
    /// the reduced rows too, so in that case the pivots have to account for most of the lists.
    pub fn is_needed_again(&self, agenda: &Agenda, round: &Round, matrix: &Matrix) -> bool {
        let Some(next) = agenda.pairs.lowest_degree() else { return false };
        let is_settled = self.mixes_degrees
            && round.new.len() * SETTLED < matrix.pivots.len()
            && matrix.lists.len() < entry_count(&matrix.pivots);
        next == round.degree || is_settled && next == round.degree.saturating_add(1)
    }

    /// Keeps the pivots of a matrix that is needed again. If screening has shown that its round
    /// gave nothing, and further rounds are likely to give nothing, forms may take their place.
    pub fn keep<A: Arithmetic<Entry = E>>(
        &mut self,
        (degree, mut built): (u64, LabelledMatrix),
        is_barren: bool,
        found: &Elements<A>,
        agenda: &Agenda,
        control: &Control,
    ) {
        if !is_barren || agenda.shortfall.is_some() || built.matrix.lists.len() <= LONG_LISTS {
            self.last = Some((degree, built));
            return;
        }
        built.matrix.rows.clear();
        // A finished round must not fail. An error here will stop the next round too.
        self.kept = KeptForms::draw(found, &agenda.pairs, &built, control).ok().flatten();
        self.spare = built.matrix.lists;
    }
}
