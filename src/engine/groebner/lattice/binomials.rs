//! Binomials x^a - c·x^b, taken apart into their exponents and a character of their lattice.
//!
//! If a ↦ c extends to a homomorphism ρ on the lattice that the differences a - b generate, then every
//! binomial that Buchberger's algorithm meets is x^a - ρ(a - b)·x^b. So coefficients are only needed
//! at the end (Eisenbud and Sturmfels, "Binomial ideals", 1996, section 2).

use super::cone::widest_grading;
use super::echelon::Echelon;
use super::vectors::{Binomial, entry, overflow};
use crate::algebra::number::IBig;
use crate::algebra::{Coefficients, Column, Polynomial, Ring, Scalar};
use crate::control::{Control, Result, TryVec};

/// Exponents are stored densely, so more of them than this are left to the general engine.
const MOST_EXPONENTS: usize = 1 << 23;

pub(super) struct Binomials<'a> {
    pub ring: &'a Ring,
    /// The variables that occur, ascending. They are the coordinates of all vectors.
    pub variables: Vec<usize>,
    pub generators: Vec<Binomial>,
    /// The distinct coefficients c other than 1.
    constants: Vec<Scalar>,
    /// The place of each generator's coefficient among those.
    places: Vec<Option<usize>>,
    /// If there are constants, the echelon form of the [`Self::lattice`].
    character: Option<Echelon>,
}

impl<'a> Binomials<'a> {
    /// `None` unless all are binomials of the ring, and their coefficients make a character.
    pub fn of(ring: &'a Ring, list: &[Polynomial], control: &Control) -> Result<Option<Self>> {
        let is_binomial = |f: &Polynomial| f.len() == 2 && f.rank() == 1;
        if list.len() < 2
            || !list.iter().all(is_binomial)
            || list.len().saturating_mul(ring.arity()) > MOST_EXPONENTS
        {
            return Ok(None);
        }
        let sides = Vec::from_iter(list.iter().map(|f| [f.monomial(0), f.monomial(1)]));
        let occurs = |&v: &usize| sides.iter().flatten().any(|m| m.exponents()[v] > 0);
        let variables = Vec::from_iter((0..ring.arity()).filter(occurs));
        let (mut generators, mut constants, mut places) = (Vec::new(), Vec::new(), Vec::new());
        let field = ring.field();
        for (f, [a, b]) in list.iter().zip(&sides) {
            control.check()?;
            let [a, b] =
                [a, b].map(|m| variables.iter().map(|&v| entry(m.exponents()[v])).try_vec());
            generators.push(Binomial(a?, b?));
            let c = field.neg(&field.div(&f.tail().lc(), &f.lc()));
            places.push((!c.is_one()).then(|| {
                constants.iter().position(|known| *known == c).unwrap_or_else(|| {
                    constants.push(c);
                    constants.len() - 1
                })
            }));
        }
        if list.len().saturating_mul(constants.len()) > MOST_EXPONENTS {
            return Ok(None);
        }
        let mut binomials =
            Self { ring, variables, generators, constants, places, character: None };
        if !binomials.constants.is_empty() {
            let mut echelon = binomials.lattice();
            echelon.clear(&binomials.coordinates(), control)?;
            for relation in &echelon.rest {
                if !binomials.constant(relation, control)?.is_one() {
                    return Ok(None);
                }
            }
            binomials.character = Some(echelon);
        }
        Ok(Some(binomials))
    }

    pub fn coordinates(&self) -> Vec<usize> {
        (0..self.variables.len()).collect()
    }

    /// The vectors a - b, each followed by the exponents of the constants in 1/c.
    pub fn lattice(&self) -> Echelon {
        let row = |(generator, place): (&Binomial, &Option<usize>)| {
            let inverse = (0..self.constants.len()).map(|k| -i32::from(*place == Some(k)));
            generator.vector().into_iter().chain(inverse).map(IBig::from).collect()
        };
        Echelon::new(self.generators.iter().zip(&self.places).map(row).collect())
    }

    /// The product of the constants with the exponents at the end of this row.
    fn constant(&self, row: &[IBig], control: &Control) -> Result<Scalar> {
        let field = self.ring.field();
        let mut product = field.one();
        let powers = self.constants.iter().zip(&row[self.variables.len()..]);
        for (c, exponent) in powers.filter(|(_, exponent)| !exponent.is_zero()) {
            control.check()?;
            let exponent = i64::try_from(exponent).map_err(|_| overflow())?;
            let base = if exponent < 0 { field.inv(c) } else { c.clone() };
            product = field.mul(&product, &field.pow(&base, exponent.unsigned_abs())?);
        }
        Ok(product)
    }

    /// The element of the ideal with these monomials, whose exponents are those of `coordinates`.
    pub fn polynomial(
        &self,
        binomial: &Binomial,
        coordinates: &[usize],
        control: &Control,
    ) -> Result<Polynomial> {
        control.check()?;
        let field = self.ring.field();
        let mut c = field.one();
        if let Some(character) = &self.character {
            let mut row = vec![IBig::ZERO; self.variables.len() + self.constants.len()];
            coordinates.iter().zip(binomial.vector()).for_each(|(&v, e)| row[v] = e.into());
            character.reduce(&mut row);
            c = self.constant(&row, control)?;
        }
        let coefficients = Column::new(field, vec![field.one(), field.neg(&c)]);
        Ok(Polynomial::from_exponents(self.ring, coefficients, |term, exponents| {
            exponents.fill(0);
            let side = if term == 0 { &binomial.0 } else { &binomial.1 };
            coordinates
                .iter()
                .zip(side)
                .for_each(|(&v, &e)| exponents[self.variables[v]] = e as u32);
            0
        }))
    }

    /// Weights of the coordinates for which all generators are homogeneous. None is negative, and as
    /// many as can be are positive.
    pub fn grading(&self, control: &Control) -> Result<Vec<u64>> {
        let degrees = Vec::from_iter(self.variables.iter().map(|&v| self.ring.degrees()[v]));
        if self.generators.iter().all(|g| g.is_homogeneous(&degrees)) {
            return Ok(degrees);
        }
        let basis = self.lattice().short_basis(&self.coordinates(), control)?;
        widest_grading(&basis, self.variables.len(), control)
    }
}
