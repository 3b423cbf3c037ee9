//! Deciding whether a formula is zero.
//!
//! A disc that misses zero says no. There are three proofs of yes: its two sides are the same
//! root of one polynomial; the formula vanishes modulo the minimal polynomial of its one solution; or
//! it is smaller than Liouville's inequality allows for its degree and its height. The bound on the
//! degree may come from symmetries that are tested at random points, and that is a claim. If the
//! inequality still needs too many digits, there is no verdict but an error.

use super::formula::{FIRST_BITS, Formula, Node, Operation};
use super::root::{Coordinate, SameRoot};
use super::symmetry::{Orbit, Pattern};
use crate::algebra::modular::{LONG_PRIME_BITS, primes_from};
use crate::algebra::number::IBig;
use crate::algebra::univariate::Univariate;
use crate::algebra::univariate::integral::modulo;
use crate::algebra::{Modulus, Rational};
use crate::control::{Claim, Control, Error, Grounds, Result};
use crate::groebner::CLASSROOM_WORK;
use crate::solve::functions::Functions;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;
use std::collections::hash_map::Entry;
use std::sync::Arc;

/// Up to this accuracy digits cost less than factoring, or arithmetic modulo primes.
const CHEAP_BITS: usize = 1 << 11;
/// This accuracy takes a fraction of a second at a root of degree 100, and is spent to avoid a claim.
const AFFORDABLE_BITS: usize = 1 << 15;
/// The most accuracy that is spent on a proof: over a million digits.
const PROVABLE_BITS: usize = 1 << 22;

/// A coordinate, with its node in a formula.
type Leaf<'a> = (&'a Arc<Node>, &'a Coordinate);

impl Formula {
    pub(super) fn is_zero(&self, control: &Control) -> Result<bool> {
        if !self.is_zero_to(FIRST_BITS, control)? {
            return Ok(false);
        }
        if let (Operation::Difference, [a, b]) = (&self.node.operation, &self.node.operands[..])
            && let Some((a, b)) = as_leaf(a).zip(as_leaf(b))
        {
            return are_equal(a, b, control);
        }
        let leaves = self.leaves();
        let height = self.height(control)?;
        let needed = height.separation_bits(rough_degree(&leaves));
        if needed <= CHEAP_BITS {
            return self.is_zero_to(needed, control);
        }
        if let Some(coordinate) = only_solution(&leaves) {
            return self.vanishes_at_root_of(coordinate, control);
        }
        if let (Operation::Difference, [a, b]) = (&self.node.operation, &self.node.operands[..]) {
            for (side, other) in [(a, formula_of(b)), (b, formula_of(a))] {
                if let Some(leaf) =
                    as_leaf(side).filter(|_| only_solution(&other.leaves()).is_some())
                {
                    return other.is_coordinate(leaf, control);
                }
            }
        }
        if !self.is_zero_to(CHEAP_BITS, control)? {
            return Ok(false);
        }
        let patterns = [self.by_solutions(&leaves, control)?, self.by_values(&leaves, control)?];
        let degree = patterns.iter().map(Pattern::degree_without_symmetry).fold(f64::MAX, f64::min);
        let needed = height.separation_bits(degree);
        if needed <= AFFORDABLE_BITS {
            return self.is_zero_to(needed, control);
        }
        self.is_zero_by_symmetry(patterns, needed, control)
    }

    /// `needed` is the accuracy that decides it without any symmetry.
    fn is_zero_by_symmetry(
        &self,
        patterns: [Pattern; 2],
        needed: usize,
        control: &Control,
    ) -> Result<bool> {
        let (mut bits, mut helpful) = (needed, None);
        for pattern in patterns {
            let degree = pattern.probable_degree(control)?;
            let with_symmetry = self.height(control)?.separation_bits_of_value(degree);
            if with_symmetry < bits {
                (bits, helpful) = (with_symmetry, Some((pattern, degree)));
            }
        }
        if !self.is_zero_to(if bits <= PROVABLE_BITS { bits } else { AFFORDABLE_BITS }, control)? {
            return Ok(false);
        }
        if bits > PROVABLE_BITS {
            let what =
                "the proof that two algebraic numbers are equal, which agree to over 9,000 digits,";
            return Err(Error::too_large(what, "a million digits"));
        }
        let Some((pattern, degree)) = helpful else { return Ok(true) };
        let proof = move |control: &Control| Ok(pattern.proven_degree(control)? <= degree);
        if control.try_within_work(CLASSROOM_WORK, &proof)? != Some(true) {
            let subject = "an equality of algebraic numbers".into();
            control.assume(Claim::new(subject, Grounds::Symmetry, 0, proof))?;
        }
        Ok(true)
    }

    fn leaves(&self) -> Vec<Leaf<'_>> {
        self.parts(|_| false).into_iter().filter_map(as_leaf).collect()
    }

    /// Whether the value is a root of the coordinate's minimal polynomial, and then the same root.
    fn is_coordinate(&self, leaf: Leaf, control: &Control) -> Result<bool> {
        let minimal = minimal_polynomial(leaf, control)?;
        let mut image = Self::from(Rational::ZERO);
        for coefficient in minimal.iter().rev() {
            image = image.mul(self)?.add(&Rational::from(coefficient.clone()).into())?;
        }
        Ok(image.is_zero(control)?
            && self.is_same_root(&formula_of(leaf.0), &SameRoot::of(&minimal), control)?)
    }

    fn is_same_root(&self, other: &Self, same: &SameRoot, control: &Control) -> Result<bool> {
        let (difference, mut bits) = (self.sub(other)?, FIRST_BITS);
        while difference.is_zero_to(bits, control)? {
            let [a, b] = [self, other].map(|formula| formula.enclosure(bits, control));
            if same.holds(&a?, &b?, control)? {
                return Ok(true);
            }
            bits *= 2;
        }
        Ok(false)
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

    /// The pattern in which automorphisms permute the solutions, each with all its coordinates.
    fn by_solutions(&self, leaves: &[Leaf], control: &Control) -> Result<Pattern> {
        let (mut orbits, mut indeterminates) = (Vec::<Orbit>::new(), FxHashMap::default());
        let (mut orbit_places, mut first_indeterminates) =
            (FxHashMap::default(), FxHashMap::default());
        let mut count = 0;
        for (node, coordinate) in leaves {
            if let Entry::Vacant(entry) = first_indeterminates.entry(coordinate.solution()) {
                let functions = &coordinate.root.factor.functions;
                let minimal = coordinate.root.minimal_polynomial(control)?;
                let key = (Arc::as_ptr(&coordinate.root.factor), minimal.clone());
                let place = *orbit_places.entry(key).or_insert_with(|| {
                    orbits.push(Orbit { degree: minimal.len() - 1, roots: Vec::new() });
                    orbits.len() - 1
                });
                entry.insert(count);
                orbits[place].roots.push((count..count + functions.numerators.len()).collect());
                count += functions.numerators.len();
            }
            let first = first_indeterminates[&coordinate.solution()];
            indeterminates.insert(node.number, first + coordinate.variable);
        }
        Ok(Pattern::new(self, &indeterminates, orbits))
    }

    /// The pattern in which automorphisms permute the values of the coordinates. Equal values have
    /// one indeterminate, whichever solutions they come from.
    fn by_values(&self, leaves: &[Leaf], control: &Control) -> Result<Pattern> {
        let mut distinct: BTreeMap<Arc<[IBig]>, Vec<(Leaf, usize)>> = BTreeMap::new();
        let (mut indeterminates, mut count) = (FxHashMap::default(), 0);
        'leaves: for &leaf in leaves {
            let known = distinct.entry(minimal_polynomial(leaf, control)?).or_default();
            for &(other, indeterminate) in known.iter() {
                if are_equal(leaf, other, control)? {
                    indeterminates.insert(leaf.0.number, indeterminate);
                    continue 'leaves;
                }
            }
            known.push((leaf, count));
            indeterminates.insert(leaf.0.number, count);
            count += 1;
        }
        let orbits = distinct.iter().map(|(minimal, values)| Orbit {
            degree: minimal.len() - 1,
            roots: values.iter().map(|&(_, indeterminate)| vec![indeterminate]).collect(),
        });
        Ok(Pattern::new(self, &indeterminates, orbits.collect()))
    }

    /// For a formula in the one solution of a coordinate. It is zero only if it is zero modulo the
    /// root's minimal polynomial. If it is so modulo a prime p too, then p divides its numerator N. An
    /// algebraic integer that is smaller than its divisor is zero.
    fn vanishes_at_root_of(&self, coordinate: &Coordinate, control: &Control) -> Result<bool> {
        let minimal = coordinate.root.minimal_polynomial(control)?;
        let bits_per_prime = LONG_PRIME_BITS as usize - 1;
        let mut missing = self.height(control)?.numerator_bits().div_ceil(bits_per_prime);
        for p in primes_from(1 << bits_per_prime) {
            match self.image(&coordinate.root.factor.functions, &minimal, p, control)? {
                Some(image) if !image.is_empty() => return Ok(false),
                Some(_) if missing <= 1 => break,
                Some(_) => missing -= 1,
                None => control.check()?,
            }
        }
        Ok(true)
    }

    /// The value in GF(p)[T] modulo a factor, unless something to divide by is no unit there.
    fn image(
        &self,
        functions: &Functions,
        factor: &[IBig],
        p: Modulus,
        control: &Control,
    ) -> Result<Option<Vec<u64>>> {
        let (ring, f) = (Univariate::new(&p, control), modulo(factor, p));
        let reduced = |g| ring.trimmed(modulo(g, p));
        if f.last() == Some(&0) {
            return Ok(None);
        }
        let Some(scale) = ring.inverse_mod(&reduced(&functions.slope), &f)? else {
            return Ok(None);
        };
        let mut images: FxHashMap<u64, Vec<u64>> = FxHashMap::default();
        for node in self.parts(|_| false) {
            let operand = |i: usize| &images[&node.operands[i].number];
            let image = match &node.operation {
                Operation::Constant(value) => value.modulo(p).map(|c| ring.trimmed(vec![c])),
                Operation::Coordinate(coordinate) => {
                    let numerator = reduced(&functions.numerators[coordinate.variable]);
                    Some(ring.mul_mod(&numerator, &scale, &f)?)
                }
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

fn as_leaf(node: &Arc<Node>) -> Option<Leaf<'_>> {
    if let Operation::Coordinate(leaf) = &node.operation { Some((node, leaf)) } else { None }
}

/// A coordinate of the solution that all these belong to, if there is one.
fn only_solution<'a>(leaves: &[Leaf<'a>]) -> Option<&'a Coordinate> {
    let (_, first) = leaves.first()?;
    leaves.iter().all(|(_, other)| other.solution() == first.solution()).then_some(first)
}

fn formula_of(node: &Arc<Node>) -> Formula {
    Formula { node: node.clone(), digits: 0 }
}

/// The minimal polynomial of a coordinate's value.
fn minimal_polynomial(leaf: Leaf, control: &Control) -> Result<Arc<[IBig]>> {
    let (functions, formula) = (&leaf.1.root.factor.functions, formula_of(leaf.0));
    let annihilator = &leaf.1.values(control)?.annihilator;
    functions.vanishing_factor(annihilator, |bits| formula.enclosure(bits, control), control)
}

fn are_equal(first: Leaf, second: Leaf, control: &Control) -> Result<bool> {
    if (first.1.solution(), first.1.variable) == (second.1.solution(), second.1.variable) {
        return Ok(true);
    }
    let (a, b) = (formula_of(first.0), formula_of(second.0));
    Ok(a.sub(&b)?.is_zero_to(FIRST_BITS, control)?
        && a.is_same_root(&b, &SameRoot::new(first.1, second.1, control)?, control)?)
}

/// A bound on the degree of the field that the coordinates generate, which needs no factoring.
fn rough_degree(leaves: &[Leaf]) -> f64 {
    let mut solutions = FxHashSet::default();
    let distinct = leaves.iter().filter(|(_, coordinate)| solutions.insert(coordinate.solution()));
    distinct.map(|(_, coordinate)| (coordinate.root.factor.polynomial.len() - 1) as f64).product()
}
