//! Weights under which one operand has a single heaviest monomial.
//!
//! The heaviest part of a product is the product of the heaviest parts. So every common divisor
//! then has a single heaviest term too. After the substitution xᵢ ↦ xᵢ·t^wᵢ it has a monomial as its
//! leading coefficient in t. That does away with contents, and with the question of how to scale
//! the monic gcds in t. And a common divisor of degree 0 in t is a monomial.

use super::support::{Deflation, Support, degree_too_large};
use crate::algebra::interpolation::Exponents;
use crate::control::{Control, Random, Result, limits};

/// The weights wᵢ of the variables. The *level* of a term is its exponent of t.
pub(super) struct Grading {
    weights: Vec<i64>,
    /// For each operand, the exponents of t: the weights of its terms, less the lowest.
    pub levels: [Exponents; 2],
    /// The operand whose heaviest terms agree in all shared variables, and the place of one of them.
    pub leader: usize,
    pub lead: usize,
    /// A variable of weight other than 0. It is set to 1, since the others and t tell its exponent.
    pub pivot: usize,
}

/// The heaviest or the lightest terms of one operand.
struct Face {
    operand: usize,
    /// 1 for the heaviest and -1 for the lightest.
    sign: i64,
    places: Vec<u32>,
}

impl Face {
    fn new(operand: usize, sign: i64, weights: &[i64]) -> Self {
        let extreme = weights.iter().map(|w| sign * w).max();
        let places = (0..).zip(weights).filter(|(_, w)| Some(sign * **w) == extreme);
        Self { operand, sign, places: places.map(|(place, _)| place).collect() }
    }

    /// The shared variables in which the terms differ.
    fn directions(&self, deflation: &Deflation) -> impl Iterator<Item = usize> {
        (0..deflation.arity()).filter(|&v| {
            let exponent = |&i: &u32| deflation.supports[self.operand].0[v].each[i as usize];
            deflation.shares(v)
                && self.places.iter().any(|i| exponent(i) != exponent(&self.places[0]))
        })
    }
}

/// The higher of the two degrees in a variable.
fn degree(deflation: &Deflation, variable: usize) -> i64 {
    deflation.degrees(variable).into_iter().fold(0, u32::max).into()
}

/// Weights to start from. Sparse interpolation takes twice as many images as the fullest level has
/// terms. So the terms of long and sparse operands are spread over as many levels as they can be
/// before the gcds in t cost more than the evaluations.
fn spreading_weights(deflation: &Deflation, random: &mut Random) -> Vec<i64> {
    /// Operands count as long and sparse from so many terms, and with so many gaps for each.
    const LONG: usize = 256;
    const GAPS: f64 = 200.0;
    let terms: usize = deflation.supports.iter().map(Support::len).sum();
    let variables = 0..deflation.arity();
    let volume: f64 = variables.clone().map(|v| degree(deflation, v) as f64 + 1.0).product();
    if terms < LONG || volume < GAPS * terms as f64 {
        return vec![0; deflation.arity()];
    }
    let levels = terms.isqrt() as i64 / 2;
    let is_low = |&v: &usize| deflation.shares(v) && degree(deflation, v) <= levels;
    let mut degrees = vec![0; deflation.supports[0].len()];
    for v in variables.clone().filter(is_low) {
        add_multiple(&mut degrees, 1, &deflation.supports[0].0[v]);
    }
    let most = 1 + levels
        / above_least(degrees.into_iter()).map_or(1, |spread| spread.degree.max(1)) as i64;
    variables.map(|v| if is_low(&v) { random.i64(0..=most) } else { 0 }).collect()
}

fn add_multiple(weights: &mut [i64], factor: i64, exponents: &Exponents) {
    weights.iter_mut().zip(&exponents.each).for_each(|(w, &e)| *w += factor * i64::from(e));
}

impl Grading {
    /// Raises one weight after another, each to break a tie, and as cheaply as it can. The operands
    /// share a variable.
    pub fn new(deflation: &Deflation, random: &mut Random, control: &Control) -> Result<Self> {
        let mut weights = spreading_weights(deflation, random);
        let mut of_terms = deflation.supports.each_ref().map(|support| {
            let mut sums = vec![0; support.len()];
            let weighted = weights.iter().zip(&support.0).filter(|(w, _)| **w != 0);
            weighted.for_each(|(&w, exponents)| add_multiple(&mut sums, w, exponents));
            sums
        });
        let mut directions: Vec<usize> =
            (0..deflation.arity()).filter(|&v| deflation.shares(v)).collect();
        for step in 0.. {
            control.check()?;
            let weighted = (0..deflation.arity()).filter(|&v| weights[v] != 0);
            if let Some(pivot) = weighted.max_by_key(|&v| degree(deflation, v)) {
                let mut smallest = usize::MAX;
                for (operand, sign) in [(0, 1), (1, 1), (0, -1), (1, -1)] {
                    let face = Face::new(operand, sign, &of_terms[operand]);
                    if face.directions(deflation).next().is_none() {
                        return Self::with_face(weights, of_terms, &face, pivot);
                    }
                    if face.places.len() < smallest {
                        smallest = face.places.len();
                        directions = face.directions(deflation).collect();
                    }
                }
            }
            let cheapest =
                directions.iter().min_by_key(|&&v| (weights[v] + 1) * degree(deflation, v));
            let v = *cheapest.expect("there is a tie to break");
            // Weights that are random and large enough leave no tie.
            let rise = random.i64(1..=1 + step / (2 * deflation.arity() as i64));
            weights[v] += rise;
            if weights[v] * degree(deflation, v) > limits::LIST_LENGTH as i64 {
                break;
            }
            for (sums, support) in of_terms.iter_mut().zip(&deflation.supports) {
                add_multiple(sums, rise, &support.0[v]);
            }
        }
        Err(degree_too_large())
    }

    fn with_face(
        mut weights: Vec<i64>,
        of_terms: [Vec<i64>; 2],
        face: &Face,
        pivot: usize,
    ) -> Result<Self> {
        weights.iter_mut().for_each(|w| *w *= face.sign);
        let levels = |weights: &[i64]| {
            let levels = above_least(weights.iter().map(|w| face.sign * w));
            levels.filter(|levels| levels.degree as usize <= limits::LIST_LENGTH)
        };
        let [Some(f), Some(g)] = of_terms.each_ref().map(|weights| levels(weights)) else {
            return Err(degree_too_large());
        };
        let lead = face.places[0] as usize;
        Ok(Self { weights, levels: [f, g], leader: face.operand, lead, pivot })
    }

    /// The degree of an operand in t.
    pub fn degree(&self, operand: usize) -> usize {
        self.levels[operand].degree as usize
    }

    /// The variables that have to be interpolated.
    pub fn free_variables(&self) -> impl Iterator<Item = usize> + use<> {
        let pivot = self.pivot;
        (0..self.weights.len()).filter(move |&v| v != pivot)
    }

    /// The monomials with these levels and these exponents of the free variables, up to a common
    /// monomial, which is removed. `None` if no exponents of the pivot fit.
    pub fn completed(&self, support: &Support, levels: &[u32]) -> Option<Support> {
        let mut shares: Vec<i64> = levels.iter().map(|&level| level.into()).collect();
        for v in self.free_variables() {
            let exponents = shares.iter_mut().zip(&support.0[v].each);
            exponents.for_each(|(share, &e)| *share -= self.weights[v] * i64::from(e));
        }
        let (first, weight) = (*shares.first()?, self.weights[self.pivot]);
        if shares.iter().any(|share| (share - first) % weight != 0) {
            return None;
        }
        let column = |(v, exponents): (usize, &Exponents)| {
            if v == self.pivot {
                above_least(shares.iter().map(|share| (share - first) / weight))
            } else {
                above_least(exponents.each.iter().map(|&e| e.into()))
            }
        };
        support.0.iter().enumerate().map(column).collect::<Option<_>>().map(Support)
    }
}

/// Numbers less the least of them, if they then are fit to be exponents.
fn above_least(numbers: impl Iterator<Item = i64> + Clone) -> Option<Exponents> {
    let least = numbers.clone().min()?;
    u32::try_from(numbers.clone().max()? - least).ok()?;
    Some(numbers.map(|n| (n - least) as u32).collect())
}
