//! Bounding the degree of a formula's value by the formula's symmetries.
//!
//! An automorphism of the algebraic numbers permutes the roots of each irreducible polynomial. Read
//! the formula as a rational function with an indeterminate for each coordinate. If that function
//! stays the same when two roots change places, then automorphisms that differ only by this exchange
//! give the same conjugate. So if the roots of a polynomial of degree d fall into classes of k₁, k₂, …
//! interchangeable ones, the value has at most d! / (k₁! k₂! …) conjugates. The roots on which the
//! function does not depend are one of these classes. The sum of all roots thus has degree 1.

use super::formula::{Formula, Node, Operation};
use crate::algebra::modular::{LONG_PRIME_BITS, random_modulus};
use crate::algebra::{Field, Modulus, OrderSpec, Rational, RationalFunction, Ring};
use crate::control::{Control, Result};
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// With more classes than this among the roots of one polynomial, the bound is of no use.
const MOST_CLASSES: usize = 12;
/// Two different functions agree at one random point, modulo a random prime of 62 bits, with a chance
/// below 2^-30: the limit on heights keeps their degrees and the bits of their coefficients below
/// 2^30. Three points leave a chance below 2^-60 for up to 2^30 comparisons.
const POINTS: usize = 3;

/// The roots that occur in a formula, of one irreducible polynomial.
pub(super) struct Orbit {
    pub degree: usize,
    /// For each root the indeterminates of its coordinates. All roots have equally many.
    pub roots: Vec<Vec<usize>>,
}

/// A formula as a rational function, with the way in which automorphisms permute its indeterminates.
pub(super) struct Pattern {
    /// Operands come first, and the last step is the result.
    steps: Vec<Step>,
    pub orbits: Vec<Orbit>,
}

enum Step {
    Constant(Rational),
    Indeterminate(usize),
    Sum(usize, usize),
    Difference(usize, usize),
    Product(usize, usize),
    Inverse(usize),
}

impl Pattern {
    /// `indeterminates` has the indeterminate of each coordinate, under the number of its node.
    pub fn new(
        formula: &Formula,
        indeterminates: &FxHashMap<u64, usize>,
        orbits: Vec<Orbit>,
    ) -> Self {
        let nodes = formula.parts(|_| false);
        let step = |node: &&Arc<Node>| {
            let operand =
                |i: usize| nodes.partition_point(|other| other.number < node.operands[i].number);
            match &node.operation {
                Operation::Constant(value) => Step::Constant(value.clone()),
                Operation::Coordinate(_) => Step::Indeterminate(indeterminates[&node.number]),
                Operation::Sum => Step::Sum(operand(0), operand(1)),
                Operation::Difference => Step::Difference(operand(0), operand(1)),
                Operation::Product => Step::Product(operand(0), operand(1)),
                Operation::Inverse => Step::Inverse(operand(0)),
            }
        };
        Self { steps: nodes.iter().map(step).collect(), orbits }
    }

    fn arity(&self) -> usize {
        self.orbits.iter().flat_map(|orbit| &orbit.roots).map(Vec::len).sum()
    }

    /// The bound if no two roots are interchangeable.
    pub fn degree_without_symmetry(&self) -> f64 {
        let of_orbit = |orbit: &Orbit| arrangements(orbit.degree, orbit.roots.iter().map(|_| 1));
        self.orbits.iter().map(of_orbit).product()
    }

    /// The bound, with symmetries that are tested at random points.
    pub fn probable_degree(&self, control: &Control) -> Result<f64> {
        let mut random = control.random();
        let samples: [(Modulus, Vec<u64>); POINTS] = std::array::from_fn(|_| {
            let p = random_modulus(LONG_PRIME_BITS, &mut random);
            (p, (0..2 * self.arity()).map(|_| random.u64(..p.get())).collect())
        });
        self.degree(|renaming| {
            control.check()?;
            let value = |(p, point): &(_, Vec<u64>)| self.residue(*p, |v| point[renaming[v]]);
            Ok(samples.iter().map(value).collect::<Option<Vec<_>>>())
        })
    }

    /// The bound, with symmetries that are proven by expanding the function.
    pub fn proven_degree(&self, control: &Control) -> Result<f64> {
        let names = (0..2 * self.arity()).map(|v| format!("t{v}")).collect();
        let ring = Ring::new(Field::rationals(), names, None, &OrderSpec::GREVLEX)?;
        self.degree(|renaming| self.expansion(&ring, renaming, control).map(Some))
    }

    /// `function` gives the function with its indeterminates renamed, or nothing if that fails. There
    /// are as many spare indeterminates as used ones.
    fn degree<T: PartialEq>(
        &self,
        function: impl Fn(&[usize]) -> Result<Option<T>>,
    ) -> Result<f64> {
        let arity = self.arity();
        let identity = Vec::from_iter(0..2 * arity);
        let original = function(&identity)?;
        let is_kept_by_exchange = |a: &[usize], b: &[usize]| -> Result<bool> {
            let mut renaming = identity.clone();
            a.iter().zip(b).for_each(|(&v, &w)| renaming.swap(v, w));
            Ok(original.is_some() && function(&renaming)? == original)
        };
        let mut degree = 1.0;
        for orbit in &self.orbits {
            // Each class with its first root and its size.
            let mut classes: Vec<(&[usize], usize)> = Vec::new();
            'roots: for root in &orbit.roots {
                if is_kept_by_exchange(root, &Vec::from_iter(root.iter().map(|v| v + arity)))? {
                    continue;
                }
                for (first, size) in classes.iter_mut().take(MOST_CLASSES) {
                    if is_kept_by_exchange(root, first)? {
                        *size += 1;
                        continue 'roots;
                    }
                }
                classes.push((root, 1));
            }
            degree *= arrangements(orbit.degree, classes.iter().map(|(_, size)| *size));
        }
        Ok(degree)
    }

    /// The value modulo a prime, unless a divisor vanishes there.
    fn residue(&self, p: Modulus, point: impl Fn(usize) -> u64) -> Option<u64> {
        let mut values: Vec<u64> = Vec::with_capacity(self.steps.len());
        for step in &self.steps {
            values.push(match *step {
                Step::Constant(ref value) => value.modulo(p)?,
                Step::Indeterminate(v) => point(v),
                Step::Sum(i, j) => p.sum(values[i], values[j]),
                Step::Difference(i, j) => p.sum(values[i], p.negative(values[j])),
                Step::Product(i, j) => p.product(values[i], values[j]),
                Step::Inverse(i) => p.inverse(Some(values[i]).filter(|&value| value != 0)?),
            });
        }
        values.pop()
    }

    fn expansion(
        &self,
        ring: &Ring,
        renaming: &[usize],
        control: &Control,
    ) -> Result<RationalFunction> {
        let mut values: Vec<RationalFunction> = Vec::with_capacity(self.steps.len());
        for step in &self.steps {
            let value = match *step {
                Step::Constant(ref value) => ring.constant(value.clone().into()).into(),
                Step::Indeterminate(v) => ring.variable(renaming[v]).into(),
                Step::Sum(i, j) => values[i].add(&values[j], control)?,
                Step::Difference(i, j) => values[i].add(&values[j].neg(), control)?,
                Step::Product(i, j) => values[i].mul(&values[j], control)?,
                Step::Inverse(i) => values[i].inverse(control)?,
            };
            control.spend(value.numerator().len() + value.denominator().len())?;
            values.push(value);
        }
        Ok(values.pop().expect("a formula has a step"))
    }
}

/// The number of ways to choose disjoint sets of these sizes among `count` roots, rounded up.
fn arrangements(mut count: usize, sizes: impl Iterator<Item = usize>) -> f64 {
    let mut ways = 1.0;
    for size in sizes {
        for i in 0..size.min(count.saturating_sub(size)) {
            ways = (ways * (count - i) as f64 / (i + 1) as f64).ceil();
        }
        count = count.saturating_sub(size);
    }
    ways
}
