//! A part over one finite field: the choice of the part, and of the method.

use super::dense::DenseGrid;
use super::grading::Grading;
use super::images::{GcdPart, Images, PartTerms, Skeleton, Windows};
use super::progression::Progression;
use super::sparse::{Ending, Survey};
use super::support::Deflation;
use super::unknowns::Unknowns;
use crate::algebra::number::Montgomery;
use crate::algebra::univariate::Dense;
use crate::algebra::{Column, Field, Finite, Scalar};
use crate::control::{Control, Random, Result};

/// The sparse method gives way once it has spent this share of what the dense one would.
const SPARSE_SHARE: f64 = 0.5;
/// With fewer points than this, it could not finish.
const FEWEST_POINTS: f64 = 6.0;

/// What one field has shown about a part, and what other fields can use.
pub(super) struct Plan {
    pub part: GcdPart,
    /// The degree of the gcd in t.
    pub degree: usize,
    pub skeleton: Skeleton,
    /// Present if the dense method is the quicker one.
    grid: Option<DenseGrid>,
}

/// The operands over a finite field, whatever form its elements have. Each method gives `None` when
/// it has met with bad luck.
pub(super) trait Reduction {
    /// Draws a point, and returns the bound that it proves for the degree of the gcd in t.
    fn degree_bound(&mut self, random: &mut Random) -> Result<Option<usize>>;

    /// A part and its coefficients, on the assumption that the last bound was sharp.
    fn discover(&self, degree: usize, random: &mut Random) -> Result<Option<(Plan, Vec<Scalar>)>>;

    /// The coefficients of a part that has been discovered over another field.
    fn replay(&self, plan: &Plan, random: &mut Random) -> Result<Option<Vec<Scalar>>>;
}

/// The operands with these coefficients in a finite field. Some of them may be zero.
pub(super) fn reduction<'a>(
    field: &'a Field,
    columns: [&Column; 2],
    deflation: &'a Deflation,
    grading: &'a Grading,
    control: &'a Control,
) -> Box<dyn Reduction + 'a> {
    if let Some(p) = field.word_prime().filter(|p| p.get() != 2) {
        Box::new(InForm::new(Montgomery::new(p), columns, deflation, grading, control))
    } else if let Some(tabled) = field.logarithms() {
        Box::new(InForm::new(tabled.clone(), columns, deflation, grading, control))
    } else {
        Box::new(InForm::new(field.clone(), columns, deflation, grading, control))
    }
}

/// The operands over one form of a finite field.
struct InForm<'a, K: Finite> {
    images: Images<'a, K>,
    /// The values of the terms at the last point that was drawn, and the gcd in t there.
    terms: [Dense<K>; 2],
    gcd: Dense<K>,
}

impl<'a, K: Finite> InForm<'a, K> {
    fn new(
        over: K,
        columns: [&Column; 2],
        deflation: &'a Deflation,
        grading: &'a Grading,
        control: &'a Control,
    ) -> Self {
        let coefficients = columns.map(|column| column.iter().map(|c| over.encode(&c)).collect());
        let images = Images { over, coefficients, deflation, grading, control };
        Self { images, terms: Default::default(), gcd: Vec::new() }
    }

    /// About the points of a survey, if a part fills its windows as its operand fills its own box.
    fn likely_points(&self, part: GcdPart, windows: &Windows) -> f64 {
        let Images { deflation, grading, .. } = self.images;
        let operand = part.operand(grading);
        let support = &deflation.supports[operand];
        let share = |v: usize| windows[v].len() as f64 / (f64::from(support.0[v].degree) + 1.0);
        let per_level = support.len() as f64 / (grading.degree(operand) + 1) as f64;
        2.0 * per_level * grading.free_variables().map(share).product::<f64>()
    }
}

impl<K: Finite> Reduction for InForm<'_, K> {
    fn degree_bound(&mut self, random: &mut Random) -> Result<Option<usize>> {
        let images = &self.images;
        // A single variable is t itself, and is left alone.
        let variables = (0..images.deflation.arity()).filter(|_| images.deflation.arity() > 1);
        self.terms = images.terms_at(&images.point(variables, random))?;
        self.gcd = images.gcd(&images.pair(&self.terms)?)?.unwrap_or_default();
        let is_possible = |&degree: &usize| (0..2).all(|k| degree <= images.grading.degree(k));
        Ok(self.gcd.len().checked_sub(1).filter(is_possible))
    }

    fn discover(&self, degree: usize, random: &mut Random) -> Result<Option<(Plan, Vec<Scalar>)>> {
        let images = &self.images;
        let grading = images.grading;
        let mut windows = images.windows(&self.terms)?;
        let cost = |k: usize| {
            DenseGrid::cost(images, GcdPart::ALL[k].levels(grading, degree), &windows[k])
        };
        let costs = [0, 1, 2].map(cost);
        let best = (1..3).fold(0, |best, k| if costs[k] < costs[best] { k } else { best });
        let planned = |part, grid, (skeleton, coefficients): PartTerms<K>| {
            (Plan { part, degree, skeleton, grid }, images.over.decode_all(&coefficients))
        };
        let most = SPARSE_SHARE * costs[best] / Progression::cost(images);
        let may_finish = |part: GcdPart| self.likely_points(part, &windows[part.number()]) <= most;
        if most >= FEWEST_POINTS && GcdPart::ALL.into_iter().any(may_finish) {
            let moving: Vec<usize> = grading.free_variables().collect();
            match Survey::take(images, &GcdPart::ALL, degree, &moving, most as usize, random)? {
                Ending::Settled(survey) => {
                    let terms = survey.terms(&windows[survey.part.number()], random)?;
                    return Ok(terms.map(|terms| planned(survey.part, None, terms)));
                }
                Ending::Unlucky => return Ok(None),
                Ending::TooLong => {}
            }
        }
        let part = GcdPart::ALL[best];
        let grid = DenseGrid::new(images, part, degree, std::mem::take(&mut windows[best]));
        let terms = if images.deflation.arity() == 1 {
            Some(grid.terms(images, &images.part(part, &images.pair(&self.terms)?, &self.gcd)?))
        } else {
            grid.interpolate(images, random)?
        };
        Ok(terms.map(|terms| planned(part, Some(grid), terms)))
    }

    fn replay(&self, plan: &Plan, random: &mut Random) -> Result<Option<Vec<Scalar>>> {
        let Plan { part, degree, skeleton, grid } = plan;
        let coefficients = match grid {
            Some(grid) => {
                let terms = grid.interpolate(&self.images, random)?;
                terms.and_then(|(found, coefficients)| (found == *skeleton).then_some(coefficients))
            }
            None => Unknowns::new(&self.images, skeleton).finish(*part, *degree, random)?,
        };
        Ok(coefficients.map(|elements| self.images.over.decode_all(&elements)))
    }
}
