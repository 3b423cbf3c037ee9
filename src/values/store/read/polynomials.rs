//! Reading coefficients, polynomials, and what is made of a few polynomials.

use super::reader::{Reader, require};
use engine::algebra::number::UBig;
use engine::algebra::{Column, Field, Matrix, Polynomial, RationalFunction, Ring, Scalar};
use engine::control::{Result, limits};
use engine::solve::Surd;

/// The bytes of the widest field of a packed monomial.
const WIDEST_FIELD: usize = 16;

impl Reader<'_> {
    pub fn scalar(&mut self, field: &Field) -> Result<Scalar> {
        if let Some(p) = field.word_prime() {
            self.at_most(p.get() - 1, "a residue").map(Scalar::from_word)
        } else if let Some(parameters) = field.parameters() {
            if !self.flag()? {
                return self.scalar(field.constants());
            }
            let numerator = self.terms(parameters)?;
            let denominator = self.terms(parameters)?;
            require(numerator.rank().max(denominator.rank()) <= 1, "a coefficient is a vector")?;
            RationalFunction::new(&numerator, &denominator, self.control).map(Scalar::from)
        } else if let Some(extension) = field.extension() {
            let coordinates = self.list(|reader| reader.scalar(&extension.base))?;
            require(coordinates.len() <= field.degree(), "an element has too many coordinates")?;
            Ok(field.element(coordinates))
        } else if field.is_finite() {
            Ok(field.long_integer(&self.integer()?))
        } else {
            self.fraction().map(Scalar::from)
        }
    }

    fn coefficients(&mut self, field: &Field, count: usize) -> Result<Column> {
        let denominator = if field.reduces_modulo_primes() { self.unsigned()? } else { UBig::ZERO };
        Ok(if denominator.is_zero() {
            Column::new(field, self.repeat(count, |reader| reader.scalar(field))?)
        } else {
            Column::from_integers(field, self.repeat(count, Self::integer)?, denominator)
        })
    }

    fn terms(&mut self, ring: &Ring) -> Result<Polynomial> {
        let has_positions = self.flag()?;
        let count = self.count()?;
        let arity = ring.arity();
        let stride = arity + usize::from(has_positions);
        let total = self.within_rest(count as u64 * stride as u64)?;
        self.reserve(total, size_of::<u32>())?;
        let mut numbers = Vec::with_capacity(total);
        for _ in 0..count {
            self.control.check()?;
            for _ in 0..arity {
                numbers.push(self.at_most(limits::EXPONENT.into(), "an exponent")? as u32);
            }
            if has_positions {
                numbers.push(self.index(limits::LIST_LENGTH, "a position")? as u32);
            }
        }
        let coefficients = self.coefficients(ring.field(), count)?;
        require((0..count).all(|i| !coefficients.is_zero(i)), "a coefficient is zero")?;
        self.reserve(count, (ring.order().rows().len() + 1) * WIDEST_FIELD)?;
        // This sorts the terms if they do not descend, and adds up those that are alike.
        let f = Polynomial::from_exponents(ring, coefficients, |i, exponents| {
            let row = &numbers[i * stride..][..stride];
            exponents.copy_from_slice(&row[..arity]);
            row.get(arity).map_or(0, |&position| position as usize)
        });
        require(f.len() == count, "a monomial occurs twice").map(|()| f)
    }

    /// A polynomial that was read for one ring, as an element of this free module over another.
    pub fn shared_with(&self, ring: &Ring, rank: usize, f: &Polynomial) -> Result<Polynomial> {
        self.control.check()?;
        let home = f.ring();
        let fits = home.field() == ring.field() && home.order() == ring.order();
        require(fits && home.arity() == ring.arity(), "a polynomial is used in an unlike ring")?;
        require(f.rank() <= rank, "a position is out of range")?;
        Ok(f.reordered(ring))
    }

    /// An element of the free module of this rank, which is 1 for an element of the ring.
    pub fn polynomial(&mut self, ring: &Ring, rank: usize) -> Result<Polynomial> {
        let f = self.shared(|tables| &mut tables.terms, |reader| reader.terms(ring))?;
        self.shared_with(ring, rank, &f)
    }

    pub fn polynomials(&mut self, ring: &Ring, rank: usize) -> Result<Vec<Polynomial>> {
        self.list(|reader| reader.polynomial(ring, rank))
    }

    pub fn ring_and_polynomial(&mut self, rank: usize) -> Result<Polynomial> {
        let ring = self.ring()?;
        self.polynomial(&ring, rank)
    }

    pub fn rational_function(&mut self) -> Result<RationalFunction> {
        let ring = self.polynomial_ring()?;
        let numerator = self.polynomial(&ring, 1)?;
        RationalFunction::new(&numerator, &self.polynomial(&ring, 1)?, self.control)
    }

    pub fn surd(&mut self) -> Result<Surd> {
        let ring = self.ring()?;
        let mut sum = Surd::from(ring.zero());
        for _ in 0..self.count()? {
            let radicand = self.integer()?;
            let may_be_root = ring.field().is_real() && !radicand.is_zero();
            require(radicand.is_one() || may_be_root, "a square root does not fit its field")?;
            let part = Surd::with_root(radicand, self.polynomial(&ring, 1)?, self.control)?;
            sum = sum.add(&part, self.control)?;
        }
        Ok(sum)
    }

    /// The length of a vector or a side of a matrix. It takes no bytes here, but memory in use.
    pub fn rank(&mut self) -> Result<usize> {
        let rank = self.size(limits::LIST_LENGTH, "a rank")?;
        self.reserve(rank, 4 * size_of::<Polynomial>()).map(|()| rank)
    }

    pub fn matrix(&mut self) -> Result<Matrix> {
        let ring = self.ring()?;
        let height = self.rank()?;
        let width = self.rank()?;
        let count = self.within_rest(height as u64 * width as u64)?;
        let entries = self.repeat(count, |reader| reader.polynomial(&ring, 1))?;
        Ok(Matrix::from_fn(&ring, height, width, |i, j| entries[i * width + j].clone()))
    }
}
