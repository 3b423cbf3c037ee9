//! A resultant from its values at points modulo primes, where Euclid's algorithm finds them.
//!
//! The generator of an extension counts as one more variable, so that the coefficients are images
//! of integers. Its value goes in at the end.

use crate::algebra::matrix::{INVERSE_STEPS, Interpolation, Pattern};
use crate::algebra::univariate::Univariate;
use crate::algebra::{Extension, Modulus, Monomial, Polynomial, Ring, Term};
use crate::control::{Control, Result};

/// Sylvester's matrix for these two degrees, which are positive.
struct Sylvester([usize; 2]);

impl Pattern for Sylvester {
    fn copies(&self, list: usize) -> usize {
        self.0[1 - list]
    }

    /// Let the variable have any weight t. If f and g then have the weights a and b, the resultant
    /// has at most n·a + m·b - m·n·t. That is convex in t, so bisection finds the best multiple of
    /// 1 / mn.
    fn weight_bound(&self, weights: &[Vec<Option<i128>>]) -> i128 {
        let [m, n] = self.0.map(|degree| degree as i128);
        let terms = |list: &Vec<Option<i128>>| {
            Vec::from_iter((0..).zip(list).filter_map(|(i, weight)| Some((i, (*weight)?))))
        };
        let terms = [terms(&weights[0]), terms(&weights[1])];
        let scaled_bound = |t: i128| {
            let top =
                |terms: &Vec<(i128, i128)>| terms.iter().map(|(i, w)| m * n * w + i * t).max();
            let [a, b] =
                terms.each_ref().map(|terms| top(terms).expect("neither polynomial is zero"));
            n * a + m * b - m * n * t
        };
        let mut high = m * n * terms.iter().flatten().map(|(_, w)| w.abs()).max().unwrap_or(0);
        let mut low = -high;
        while low < high {
            let t = (low + high) >> 1;
            if scaled_bound(t + 1) < scaled_bound(t) { low = t + 1 } else { high = t }
        }
        scaled_bound(low).div_euclid(m * n)
    }

    fn steps(&self) -> usize {
        let [m, n] = self.0;
        m * n + INVERSE_STEPS * m.min(n)
    }

    fn determinant(&self, p: Modulus, lists: Vec<Vec<u64>>, control: &Control) -> Result<u64> {
        let [f, g] = lists.try_into().expect("there are two polynomials");
        Univariate::new(&p, control).resultant(f, g)
    }
}

pub(super) struct Modular {
    ring: Ring,
    interpolation: Interpolation,
}

/// The ring over the prime field whose last variable stands for the generator.
pub(super) fn with_generator(ring: &Ring, extension: &Extension) -> Result<Ring> {
    ring.with_field(extension.base.clone()).extended([(extension.generator.clone(), 1)])
}

/// f in the ring that [`with_generator`] makes.
pub(super) fn with_generator_as_variable(f: &Polynomial, ring: &Ring) -> Polynomial {
    let terms = f.terms().flat_map(|Term { coefficient, monomial }| {
        (0..).zip(f.field().coordinates(&coefficient)).map(move |(exponent, coefficient)| {
            let exponents = [monomial.exponents(), &[exponent]].concat();
            Term { coefficient, monomial: Monomial::new(0, exponents.into_iter()) }
        })
    });
    Polynomial::from_terms(ring, terms.collect())
}

impl Modular {
    /// From the coefficients of two polynomials. `None` if either is a constant, or if there are
    /// too many points.
    pub fn new(lists: &[Vec<Polynomial>; 2]) -> Result<Option<Self>> {
        let ring = lists[0][0].ring().clone();
        let pattern = Box::new(Sylvester(lists.each_ref().map(|list| list.len() - 1)));
        let interpolation = match ring.field().extension() {
            _ if pattern.0.contains(&0) => None,
            None => Interpolation::new(&ring, lists, pattern),
            Some(extension) => {
                let larger = with_generator(&ring, extension)?;
                let lists = lists.each_ref().map(|list| {
                    list.iter().map(|f| with_generator_as_variable(f, &larger)).collect()
                });
                Interpolation::new(&larger, &lists, pattern)
            }
        };
        Ok(interpolation.map(|interpolation| Self { ring, interpolation }))
    }

    /// The work that an exact method may spend before it gives way.
    pub fn allowance(&self) -> u32 {
        // An exact product of short elements counts as one unit, although its cost grows with the
        // degree of the field. It hardly does so with tables, or where the coordinates are bits.
        let field = self.ring.field();
        let is_quick = field.logarithms().is_some() || *field.characteristic() == 2u8.into();
        self.interpolation.allowance() / if is_quick { 1 } else { field.degree() as u32 }
    }

    pub fn resultant(&self, control: &Control) -> Result<Polynomial> {
        let resultant = self.interpolation.determinant(control)?;
        let Some((_, generator)) = self.ring.field().generator() else { return Ok(resultant) };
        let mut images = self.ring.variables();
        images.push(self.ring.constant(generator));
        resultant.substitute(&self.ring, &images, control)
    }
}
