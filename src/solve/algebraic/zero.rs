//! Deciding whether a formula is zero.
//!
//! A disc that misses zero says no. There are three proofs of yes: two coordinates are the same
//! root of one polynomial; the formula vanishes at all roots of a factor; or it is smaller than
//! Liouville's inequality allows. Where the last needs too many digits, a claim is made instead.

use super::formula::{FIRST_BITS, Formula, Operation};
use super::root::{Coordinate, Factor, SameRoot};
use crate::algebra::Modulus;
use crate::algebra::number::primes::is_prime;
use crate::algebra::univariate::Univariate;
use crate::algebra::univariate::integral::modulo;
use crate::control::{Claim, Control, Grounds, Result};
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

/// Up to this accuracy digits cost less than arithmetic modulo primes.
const CHEAP_BITS: usize = 1 << 11;
/// This accuracy takes a fraction of a second at a root of degree 100, and is always spent.
const AFFORDABLE_BITS: usize = 1 << 15;
/// This accuracy takes minutes, and is spent only when a proof is asked for.
const PROVABLE_BITS: usize = 1 << 22;
/// Unproven, a value counts as zero if it is as small as a field of this degree would need.
const TRUSTED_DEGREE: f64 = 8.0;
const PRIME_BITS: usize = 61;

impl Formula {
    pub(super) fn is_zero(&self, control: &Control) -> Result<bool> {
        if !self.is_zero_to(FIRST_BITS, control)? {
            return Ok(false);
        }
        if let Some(verdict) = self.is_difference_of_equal_coordinates(control)? {
            return Ok(verdict);
        }
        let (coordinates, height) = (self.coordinates(), self.height(control)?);
        let needed = height.separation_bits(degree_bound(&coordinates, control)?);
        if needed > CHEAP_BITS
            && coordinates.iter().all(|own| own.solution() == coordinates[0].solution())
            && let Some(first) = coordinates.first()
            && self.vanishes_at_all_roots(&first.root.factor, control)?
        {
            return Ok(true);
        }
        let trusted = height.separation_bits(TRUSTED_DEGREE) + CHEAP_BITS;
        if needed <= AFFORDABLE_BITS.max(trusted) {
            return self.is_zero_to(needed, control);
        }
        if !self.is_zero_to(trusted, control)? {
            return Ok(false);
        }
        let subject = format!("an equality of algebraic numbers that holds to {trusted} bits");
        let formula = self.clone();
        control.assume(if needed <= PROVABLE_BITS {
            Claim::new(subject, Grounds::Digits, 0, move |control| {
                formula.is_zero_to(needed, control)
            })
        } else {
            Claim::undecidable(subject, Grounds::Digits, "a proof would need over a million digits")
        })?;
        Ok(true)
    }

    /// Whether the value may be zero, when it is known to lie within 2^-bits of a point.
    fn is_zero_to(&self, bits: usize, control: &Control) -> Result<bool> {
        // A disc that seems to hold zero lies within three of its radii from it.
        let (goal, mut reached) = (bits + 2, FIRST_BITS);
        loop {
            if self.enclosure(reached.min(goal), control)?.least().is_some() {
                return Ok(false);
            }
            if reached >= goal {
                return Ok(true);
            }
            reached *= 2;
        }
    }

    fn coordinates(&self) -> Vec<&Coordinate> {
        let operations = self.parts(|_| false).into_iter().map(|node| &node.operation);
        operations
            .filter_map(|own| if let Operation::Coordinate(own) = own { Some(own) } else { None })
            .collect()
    }

    /// There is no verdict for a formula of another shape.
    fn is_difference_of_equal_coordinates(&self, control: &Control) -> Result<Option<bool>> {
        let (Operation::Difference, [a, b]) = (&self.node.operation, &self.node.operands[..])
        else {
            return Ok(None);
        };
        let (Operation::Coordinate(first), Operation::Coordinate(second)) =
            (&a.operation, &b.operation)
        else {
            return Ok(None);
        };
        if (first.solution(), first.variable) == (second.solution(), second.variable) {
            return Ok(Some(true));
        }
        let [a, b] = [a, b].map(|node| Self { node: node.clone(), digits: 0 });
        let (same, mut bits) = (SameRoot::new(first, second, control)?, FIRST_BITS);
        while self.is_zero_to(bits, control)? {
            if same.holds(&a.enclosure(bits, control)?, &b.enclosure(bits, control)?, control)? {
                return Ok(Some(true));
            }
            bits *= 2;
        }
        Ok(Some(false))
    }

    /// For a formula in one solution. If it is zero modulo the factor and a prime p, then p divides
    /// its numerator N. An algebraic integer that is smaller than its divisor is zero.
    fn vanishes_at_all_roots(&self, factor: &Factor, control: &Control) -> Result<bool> {
        let primes = (1u64 << PRIME_BITS..).filter(|&n| is_prime(n)).map(Modulus::new);
        for p in primes.take(self.height(control)?.numerator_bits().div_ceil(PRIME_BITS)) {
            if !self.image(factor, p, control)?.is_some_and(|image| image.is_empty()) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The value in GF(p)[T] modulo the factor, unless something to divide by is no unit there.
    fn image(&self, factor: &Factor, p: Modulus, control: &Control) -> Result<Option<Vec<u64>>> {
        let (ring, f) = (Univariate::new(&p, control), modulo(&factor.polynomial, p));
        let reduced = |g| ring.trimmed(modulo(g, p));
        if f.last() == Some(&0) {
            return Ok(None);
        }
        let Some(scale) = ring.inverse_mod(&reduced(&factor.functions.slope), &f)? else {
            return Ok(None);
        };
        let mut images: FxHashMap<u64, Vec<u64>> = FxHashMap::default();
        for node in self.parts(|_| false) {
            let operand = |i: usize| &images[&node.operands[i].number];
            let image = match &node.operation {
                Operation::Constant(value) => value.modulo(p).map(|c| ring.trimmed(vec![c])),
                Operation::Coordinate(own) => Some(ring.mul_mod(
                    &reduced(&factor.functions.numerators[own.variable]),
                    &scale,
                    &f,
                )?),
                Operation::Sum => Some(ring.add(operand(0), operand(1))),
                Operation::Difference => Some(ring.sub(operand(0), operand(1))),
                Operation::Product => Some(ring.mul_mod(operand(0), operand(1), &f)?),
                Operation::Inverse => ring.inverse_mod(operand(0), &f)?,
            };
            let Some(image) = image else { return Ok(None) };
            images.insert(node.number, image);
        }
        Ok(images.remove(&self.node.number))
    }
}

/// A bound on the degree of the field that the coordinates generate. It is generated by some
/// roots of the factors, and also by some roots of the annihilators.
fn degree_bound(coordinates: &[&Coordinate], control: &Control) -> Result<f64> {
    let mut of_factors: FxHashMap<_, (usize, FxHashSet<_>)> = FxHashMap::default();
    let mut of_annihilators: FxHashMap<_, FxHashSet<_>> = FxHashMap::default();
    let values: Vec<_> =
        coordinates.iter().map(|own| own.values(control)).collect::<Result<_>>()?;
    for (own, values) in coordinates.iter().zip(&values) {
        let factor = &own.root.factor;
        let (degree, roots) = of_factors.entry(Arc::as_ptr(factor)).or_default();
        *degree = factor.polynomial.len() - 1;
        roots.insert(own.solution());
        of_annihilators
            .entry(&values.annihilator)
            .or_default()
            .insert((own.solution(), own.variable));
    }
    // Each root that is adjoined lowers the degree of what is left of its polynomial.
    let tower = |degree: usize, roots: usize| -> f64 {
        (1..=degree).rev().take(roots).map(|step| step as f64).product()
    };
    let by_factors: f64 =
        of_factors.values().map(|(degree, roots)| tower(*degree, roots.len())).product();
    let by_annihilators = of_annihilators.iter().map(|(f, roots)| tower(f.len() - 1, roots.len()));
    Ok(by_factors.min(by_annihilators.product()))
}
