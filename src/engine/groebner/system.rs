//! What a basis is computed from, and which of its elements are wanted.

use crate::algebra::modular::random_modulus;
use crate::algebra::monomials::{Degree, position_weights};
use crate::algebra::{Column, Field, Modulus, Monomial, Order, Polynomial, Ring, Row};
use crate::control::{Arrange, Random, TryVec};

/// Generators of a submodule of P^rank. An ideal is the case of rank one.
#[derive(Clone, Debug)]
pub struct System {
    /// A polynomial ring, in the order in which the basis is sought.
    pub ring: Ring,
    /// No generator is zero.
    pub generators: Vec<Polynomial>,
    /// The weight of each position, which is its degree unless some position has a negative one.
    pub shifts: Vec<u64>,
}

/// The least rank of a free module that holds these elements.
pub(crate) fn rank_of(elements: &[Polynomial]) -> usize {
    elements.iter().map(Polynomial::rank).fold(1, usize::max)
}

/// Elements other than zero in the order of another ring, ascending.
pub(crate) fn sorted_in(ring: &Ring, elements: &[Polynomial]) -> Vec<Polynomial> {
    let mut elements: Vec<_> = elements.iter().map(|g| g.reordered(ring)).collect();
    elements.arrange_by(|f, g| ring.order().compare(f.lm(), g.lm()));
    elements
}

impl System {
    pub fn new(ring: &Ring, shifts: Vec<u64>, generators: &[Polynomial]) -> Self {
        let generators =
            generators.iter().filter(|f| !f.is_zero()).map(|f| f.reordered(ring)).collect();
        Self { ring: ring.clone(), generators, shifts }
    }

    /// The system of a submodule of the free module whose positions have these degrees.
    pub fn shifted(ring: &Ring, shifts: &[Degree], generators: &[Polynomial]) -> Self {
        Self::new(ring, position_weights(shifts), generators)
    }

    pub fn ideal(ring: &Ring, generators: &[Polynomial]) -> Self {
        Self::new(ring, vec![0], generators)
    }

    pub fn with_generators(&self, generators: &[Polynomial]) -> Self {
        Self::new(&self.ring, self.shifts.clone(), generators)
    }

    pub fn with_order(&self, order: &Order) -> Self {
        Self::new(&self.ring.with_order(order), self.shifts.clone(), &self.generators)
    }

    pub fn rank(&self) -> usize {
        self.shifts.len().max(1)
    }

    pub fn grading(&self) -> Row {
        Row::weights(self.ring.degrees().to_vec(), self.shifts.clone())
    }

    pub fn is_graded(&self) -> bool {
        self.ring.order().is_graded(self.ring.arity())
    }

    pub fn is_homogeneous(&self) -> bool {
        let grading = self.grading();
        self.generators.iter().all(|f| f.is_homogeneous_for(&grading))
    }

    /// Grevlex, by the degrees of the variables and of the positions.
    pub fn graded_order(&self) -> Order {
        let grevlex = self.ring.grevlex();
        grevlex.with_rows([self.grading()].into_iter().chain(grevlex.rows()[1..].iter().cloned()))
    }

    /// The same generators in the [`Self::graded_order`].
    pub(super) fn graded(&self) -> Self {
        self.with_order(&self.graded_order())
    }

    /// The homogenised generators, in a ring with one more variable at the end. The new order
    /// compares degrees and then goes by the old order, so setting the new variable to 1 turns a
    /// basis of the homogenised system into a basis of this system.
    pub fn homogenized(&self) -> crate::control::Result<Self> {
        let h = self.ring.arity();
        let order = self.ring.order();
        let ring = self.ring.extended([("h".into(), 1)])?;
        let old = order.rows().iter().map(|row| row.restricted(h));
        let degree = Row::weights(ring.degrees().to_vec(), self.shifts.clone());
        let rows = [degree].into_iter().chain(old).chain([Row::Up(h)]);
        let ring = ring.with_order(&order.with_rows(rows));
        let grading = self.grading();
        let generators = self.generators.iter().map(|f| f.homogenized(&ring, h, &grading));
        let generators = generators.try_vec()?;
        Ok(Self { ring, generators, shifts: self.shifts.clone() })
    }

    /// The image of a system over QQ at the first random prime of so many bits that is fit for it.
    pub fn modulo_random_prime(&self, bits: u32, random: &mut Random) -> (Modulus, Self) {
        loop {
            let p = random_modulus(bits, random);
            if let Some(image) = self.modulo(p) {
                return (p, image);
            }
        }
    }

    /// The image of a system over QQ, unless the prime divides a numerator or a denominator.
    pub fn modulo(&self, p: Modulus) -> Option<Self> {
        let ring = self.ring.with_field(Field::modulo(p));
        let image = |f: &Polynomial| {
            let residues = f.coefficients().residues(p).filter(|all| !all.contains(&0))?;
            Some(f.with_coefficients(&ring, Column::from_words(residues)))
        };
        let generators = self.generators.iter().map(image).collect::<Option<_>>()?;
        Some(Self { ring, generators, shifts: self.shifts.clone() })
    }
}

/// The part of a basis that an elimination is after. The order has to be one that eliminates.
#[derive(Clone, Debug, Default)]
pub struct Wanted {
    pub without_variables: Vec<usize>,
    pub from_position: usize,
}

impl Wanted {
    pub fn has(&self, lead: &Monomial) -> bool {
        lead.position() >= self.from_position
            && self.without_variables.iter().all(|&v| lead.exponents()[v] == 0)
    }

    pub fn among(&self, mut basis: Vec<Polynomial>) -> Vec<Polynomial> {
        basis.retain(|g| self.has(g.lm()));
        basis
    }
}
