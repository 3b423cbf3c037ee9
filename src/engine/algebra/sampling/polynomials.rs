//! Random coefficients, polynomials and matrices.

use super::monomials::Monomials;
use super::stream::Stream;
use crate::algebra::number::{IBig, UBig};
use crate::algebra::{Matrix, Polynomial, Ring, Scalar, Term};
use crate::control::{Control, Error, Result};
use std::collections::BTreeSet;

/// The most terms in a random polynomial, and in all entries of a random matrix.
const MOST_TERMS: usize = 1_000_000;
/// The bound on coefficients in characteristic 0, unless another is given.
const USUAL_BOUND: u8 = 9;

/// What is asked of a random polynomial.
pub struct Shape {
    pub degree: u64,
    pub is_homogeneous: bool,
    /// The number of terms, which is positive. Without it each monomial gets a coefficient.
    pub terms: Option<usize>,
}

/// The monomials that a polynomial of some shape may have, by their numbers.
struct Support {
    monomials: Monomials,
    first: UBig,
    first_of_top_degree: UBig,
    /// The number of coefficients to draw.
    size: usize,
    is_sparse: bool,
}

fn require_few(terms: &UBig) -> Result<usize> {
    let few = usize::try_from(terms).ok().filter(|&terms| terms <= MOST_TERMS);
    few.ok_or_else(|| Error::too_large("the number of random coefficients", MOST_TERMS))
}

impl Support {
    fn new(shape: &Shape, ring: &Ring, control: &Control) -> Result<Self> {
        let (monomials, degree) = (Monomials::up_to(shape.degree, ring, control)?, shape.degree);
        if monomials.count_of_top_degree().is_zero() {
            return Err(Error::invalid(format!("{ring} has no monomial of degree {degree}")));
        }
        let first_of_top_degree = monomials.count() - monomials.count_of_top_degree();
        let first = if shape.is_homogeneous { first_of_top_degree.clone() } else { UBig::ZERO };
        let available = monomials.count() - &first;
        let wanted = shape.terms.map_or(available.clone(), UBig::from);
        if wanted > available {
            let kind = if shape.is_homogeneous { "homogeneous polynomial" } else { "polynomial" };
            return Err(Error::invalid(format!(
                "terms= is at most {available} for a {kind} of degree {degree} in {ring}"
            )));
        }
        let (size, is_sparse) = (require_few(&wanted)?, shape.terms.is_some());
        Ok(Self { monomials, first, first_of_top_degree, size, is_sparse })
    }

    /// One monomial of the top degree, and the rest from all others by Floyd's algorithm.
    fn choose(&self, stream: &mut Stream, control: &Control) -> Result<BTreeSet<UBig>> {
        let top = &self.first_of_top_degree + stream.below(self.monomials.count_of_top_degree());
        let (others, mut chosen) = (self.monomials.count() - &self.first - 1u8, BTreeSet::new());
        for missing in (1..self.size).rev() {
            control.check()?;
            let last = &others - missing;
            if !chosen.insert(stream.below(&(&last + 1u8))) {
                chosen.insert(last);
            }
        }
        let numbers = chosen.into_iter().map(|place| place + &self.first);
        let beside_top = numbers.map(|number| if number < top { number } else { number + 1u8 });
        Ok(beside_top.chain([top.clone()]).collect())
    }
}

pub struct Sampler<'a> {
    ring: &'a Ring,
    /// The least and the greatest integer for a coordinate of a coefficient.
    range: [IBig; 2],
    control: &'a Control,
}

impl<'a> Sampler<'a> {
    /// The `bound` is positive.
    pub fn new(ring: &'a Ring, bound: Option<UBig>, control: &'a Control) -> Self {
        let p = ring.field().characteristic();
        let bound = match p.is_zero() {
            true => bound.or(Some(USUAL_BOUND.into())),
            // A wider range would hold some residues twice.
            false => bound.filter(|bound| bound * 2u8 < *p),
        };
        let range = match bound {
            Some(bound) => [-IBig::from(bound.clone()), bound.into()],
            None => [IBig::ZERO, (p - 1u8).into()],
        };
        Self { ring, range, control }
    }

    /// An element of the field, in which no parameter occurs.
    fn coefficient(&self, stream: &mut Stream) -> Result<Scalar> {
        self.control.check()?;
        let (field, [low, high]) = (self.ring.field().constants(), &self.range);
        let coordinate = |_| field.prime_field().long_integer(&stream.between(low, high));
        Ok(field.element((0..field.degree()).map(coordinate).collect()))
    }

    /// Appends a term for each of these monomials. Their coefficients are drawn again while all are 0.
    fn push_terms(
        &self,
        numbers: impl Iterator<Item = UBig> + Clone,
        may_vanish: bool,
        support: &Support,
        stream: &mut Stream,
        terms: &mut Vec<Term>,
    ) -> Result<()> {
        let length_before = terms.len();
        loop {
            for number in numbers.clone() {
                let coefficient = self.coefficient(stream)?;
                if !coefficient.is_zero() {
                    terms.push(Term { coefficient, monomial: support.monomials.get(number) });
                }
            }
            if may_vanish || terms.len() > length_before {
                return Ok(());
            }
        }
    }

    fn with_support(&self, support: &Support, stream: &mut Stream) -> Result<Polynomial> {
        let mut terms = Vec::new();
        if support.is_sparse {
            for number in support.choose(stream, self.control)? {
                self.push_terms([number].into_iter(), false, support, stream, &mut terms)?;
            }
        } else {
            let lower = require_few(&(&support.first_of_top_degree - &support.first))?;
            for (places, may_vanish) in [(0..lower, true), (lower..support.size, false)] {
                let numbers = places.map(|place| &support.first + place);
                self.push_terms(numbers, may_vanish, support, stream, &mut terms)?;
            }
        }
        Polynomial::from_terms(self.ring, terms).normalized(self.control)
    }

    pub fn polynomial(&self, shape: &Shape, stream: &mut Stream) -> Result<Polynomial> {
        self.with_support(&Support::new(shape, self.ring, self.control)?, stream)
    }

    /// Without a shape the entries are constants, 0 among them.
    pub fn matrix(
        &self,
        [height, width]: [usize; 2],
        shape: Option<&Shape>,
        stream: &mut Stream,
    ) -> Result<Matrix> {
        let support =
            shape.map(|shape| Support::new(shape, self.ring, self.control)).transpose()?;
        let size = support.as_ref().map_or(1, |support| support.size);
        require_few(&(UBig::from(height.max(1)) * width.max(1) * size))?;
        Matrix::try_from_fn(self.ring, height, width, |_, _| match &support {
            Some(support) => self.with_support(support, stream),
            None => self.ring.constant(self.coefficient(stream)?).normalized(self.control),
        })
    }
}
