//! Writing coefficients, polynomials, and what is made of a few polynomials.

use super::writer::{Identity, Writer};
use engine::algebra::number::IBig;
use engine::algebra::{Column, Field, Matrix, Polynomial, RationalFunction, Ring, Scalar};
use engine::control::{Error, Result};
use engine::solve::Surd;

impl Writer<'_> {
    pub fn scalar(&mut self, field: &Field, c: &Scalar) -> Result<()> {
        if field.word_prime().is_some() {
            self.natural(c.word());
            Ok(())
        } else if let Some(parameters) = field.parameters() {
            self.flag(c.as_function().is_some());
            let Some(f) = c.as_function() else { return self.scalar(field.constants(), c) };
            self.terms(&f.numerator().reordered(parameters))?;
            self.terms(&f.denominator().reordered(parameters))
        } else if let Some(extension) = field.extension() {
            self.list(&field.coordinates(c), |writer, c| writer.scalar(&extension.base, c))
        } else {
            let value = field.to_rational(c).expect("any other field is a prime field");
            if field.is_finite() { self.integer(&value.numerator()) } else { self.fraction(&value) }
        }
    }

    /// Over QQ a common denominator saves a gcd for each term, in writing and in reading.
    fn coefficients(&mut self, field: &Field, column: &Column) -> Result<()> {
        if let Some((numerators, denominator)) = column.as_fractions() {
            self.integer(&denominator.clone().into())?;
            return numerators.iter().try_for_each(|n| self.integer(n));
        }
        if field.reduces_modulo_primes() {
            self.integer(&IBig::ZERO)?;
        }
        column.iter().try_for_each(|c| self.scalar(field, &c))
    }

    fn terms(&mut self, f: &Polynomial) -> Result<()> {
        let packing = f.packing();
        let has_positions = f.rank() > 1;
        self.flag(has_positions);
        self.list(f.packed(), |writer, m| {
            packing.exponents(m).for_each(|exponent| writer.natural(exponent.into()));
            if has_positions {
                writer.size(packing.position(m));
            }
            Ok(())
        })?;
        self.coefficients(f.field(), f.coefficients())
    }

    /// An element of a ring that the reader knows by now, or of a free module over it.
    pub fn polynomial(&mut self, ring: &Ring, f: &Polynomial) -> Result<()> {
        if !f.ring().has_same_variables(ring) {
            return Err(Error::invalid("the parts of a value lie in different rings"));
        }
        let f = f.reordered(ring);
        self.shared(Identity::Terms(f.address()), &f, |writer| writer.terms(&f))
    }

    pub fn polynomials(&mut self, ring: &Ring, list: &[Polynomial]) -> Result<()> {
        self.list(list, |writer, f| writer.polynomial(ring, f))
    }

    pub fn ring_and_polynomial(&mut self, f: &Polynomial) -> Result<()> {
        self.ring(f.ring())?;
        self.polynomial(f.ring(), f)
    }

    pub fn rational_function(&mut self, f: &RationalFunction) -> Result<()> {
        self.ring_and_polynomial(f.numerator())?;
        self.polynomial(f.ring(), f.denominator())
    }

    pub fn surd(&mut self, surd: &Surd) -> Result<()> {
        self.ring(surd.ring())?;
        self.list(surd.parts(), |writer, (radicand, f)| {
            writer.integer(radicand)?;
            writer.polynomial(surd.ring(), f)
        })
    }

    pub fn matrix(&mut self, matrix: &Matrix) -> Result<()> {
        self.ring(matrix.ring())?;
        self.size(matrix.height());
        self.size(matrix.width());
        let mut entries = (0..matrix.height()).flat_map(|i| matrix.row(i));
        entries.try_for_each(|f| self.polynomial(matrix.ring(), f))
    }
}
