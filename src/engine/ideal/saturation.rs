//! Saturation, by eliminating y from M + (1 - y·f)
//! (Cox, Little and O'Shea, "Ideals, Varieties, and Algorithms", section 4.4).

use super::hilbert::dimension_and_degree;
use super::{Basis, Elimination, Recast, Submodule};
use crate::algebra::{Monomial, Polynomial, Row};
use crate::control::{Control, Result, TryVec};
use crate::groebner::{interreduce, lattice, monomials};

impl Submodule {
    /// M : J^∞, the intersection of the saturations by the generators of J.
    pub fn saturation(&self, ideal: &Self, control: &Control) -> Result<Self> {
        self.ring.require_same(&ideal.ring)?;
        if let Some(recast) = Recast::of(self, &ideal.generators, control)? {
            let saturation = recast.ideal.saturation(&recast.moved(ideal)?, control)?;
            return recast.restored(&saturation, control);
        }
        let generators = Vec::from_iter(ideal.generators.iter().filter(|f| !f.is_zero()));
        let terms = generators.iter().filter(|f| f.len() == 1).map(|f| f.lm().clone());
        let powers: Vec<Monomial> = terms.filter(|m| m.pure_power().is_some()).collect();
        if self.ring.arity() > 1
            && monomials::unbounded_variables(&powers, self.ring.arity()).is_empty()
            && generators.iter().all(|f| !f.monomial(f.len() - 1).is_one())
            && self.is_visibly_homogeneous_ideal()
        {
            return self.saturation_at_origin(control);
        }
        let parts = generators.iter().map(|f| self.saturation_by(f, control));
        self.meet_all(parts.try_vec()?, control)
    }

    fn is_visibly_homogeneous_ideal(&self) -> bool {
        self.rank().is_none() && self.system(self.ring.order()).is_homogeneous()
    }

    /// I : m^∞ for a homogeneous ideal and the ideal m of all variables. It is the largest ideal that
    /// exceeds I by finite length, so the intersection of the I : x^∞ is complete as soon as its
    /// Hilbert series differs from that of I by a polynomial. Mostly one variable is enough.
    fn saturation_at_origin(&self, control: &Control) -> Result<Self> {
        let (degrees, last) = (self.ring.degrees(), self.ring.arity() - 1);
        let mut meet = self.quotient_by_power((last, u32::MAX), degrees, control)?;
        let numerator = self.hilbert_series(control)?.numerator;
        for x in (0..last).rev() {
            let excess = numerator.add_shifted(-1, 0, &meet.hilbert_series(control)?.numerator);
            if dimension_and_degree(&excess, &self.ring).0 <= 0 {
                break;
            }
            meet = meet
                .intersection(&self.quotient_by_power((x, u32::MAX), degrees, control)?, control)?;
        }
        Ok(meet)
    }

    /// M : f^∞, which knows its basis in grevlex.
    pub fn saturation_by(&self, f: &Polynomial, control: &Control) -> Result<Self> {
        let module = self.with_inverse_of(f, control)?;
        if f.len() == 1
            && !f.lm().is_one()
            && self.rank().is_none()
            && !lattice::is_lattice_ideal(&module.system(module.ring.order()), control)?
        {
            if let Some(x) = f.lm().pure_power()
                && self.is_visibly_homogeneous_ideal()
            {
                return self.quotient_by_power((x, u32::MAX), self.ring.degrees(), control);
            }
            let powers = f.lm().factors().map(|(x, _)| (x, u32::MAX));
            if let Some(saturation) = self.quotient_of_binomials(powers, control)? {
                return Ok(saturation);
            }
        }
        let elimination = Elimination { module, variables: vec![self.ring.arity()] };
        let ring = self.ring.with_order(&self.ring.grevlex());
        let elements = elimination.survivors(control)?.iter().map(|g| g.resized(&ring)).collect();
        Basis::new(self, ring.order(), elements, control)?.module(control)
    }

    /// The quotient by a product of powers, if this is an ideal of binomials with a positive grading.
    pub(super) fn quotient_of_binomials(
        &self,
        mut powers: impl Iterator<Item = (usize, u32)>,
        control: &Control,
    ) -> Result<Option<Self>> {
        let weights = lattice::positive_grading(&self.system(self.ring.order()), control)?;
        let Some(weights) = weights else { return Ok(None) };
        let by = |ideal: Self, power| ideal.quotient_by_power(power, &weights, control);
        powers.try_fold(self.clone(), by).map(Some)
    }

    /// I : x^k in Bayer's way, for an ideal that is homogeneous for these positive weights. In grevlex
    /// with x last, x divides an element as often as it divides its lead. So a basis, divided by those
    /// powers up to the k-th, is a basis of the quotient (Sturmfels, "Gröbner Bases and Convex
    /// Polytopes", lemma 12.1). No exponent reaches `u32::MAX`, so that k gives the saturation.
    fn quotient_by_power(
        &self,
        (x, k): (usize, u32),
        weights: &[u64],
        control: &Control,
    ) -> Result<Self> {
        let grevlex = self.ring.grevlex();
        let others = (0..self.ring.arity()).rev().filter(|&v| v != x).map(Row::Down);
        let rows = [Row::weights(weights.to_vec(), Vec::new()), Row::Down(x)];
        let order = grevlex.with_rows(rows.into_iter().chain(others));
        let basis = self.basis(&order, control)?.in_cover;
        if basis.iter().all(|g| g.lm().exponents()[x] == 0) {
            return self.basis(&grevlex, control)?.module(control);
        }
        let ring = self.ring.with_order(&grevlex);
        let divided = |g: &Polynomial| {
            g.map_exponents(&ring, |exponents, position| {
                exponents[x] -= k.min(g.lm().exponents()[x]);
                position
            })
        };
        let divided = Vec::from_iter(basis.iter().map(divided));
        let elements = match order == grevlex {
            true => interreduce(divided, control)?,
            false => Self::ideal(&ring, divided).basis(&grevlex, control)?.in_cover.to_vec(),
        };
        Basis::new(self, &grevlex, elements, control)?.module(control)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{Field, Modulus, OrderSpec, Ring};
    use crate::control::Random;
    use crate::groebner::{self, Strategy};

    /// Rabinowitsch's elimination, head-on.
    fn by_elimination(ideal: &Submodule, f: &Polynomial, control: &Control) -> Submodule {
        let module = ideal.with_inverse_of(f, control).unwrap();
        let elimination = Elimination { module, variables: vec![ideal.ring.arity()] };
        let system = elimination.module.system(&elimination.order());
        let basis = groebner::basis(&system, Strategy::Direct, &elimination.wanted(), control);
        ideal.sibling(basis.unwrap().iter().map(|g| g.resized(&ideal.ring)).collect())
    }

    /// The generators are homogeneous for the degrees 1, 1, 2, 1, which only one of the rings knows.
    #[test]
    fn saturations_by_monomials_and_at_the_origin_agree_with_elimination() {
        let (control, mut random) = (&Control::default(), Random::with_seed(1));
        let (weights, field) = (vec![1, 1, 2, 1], Field::modulo(Modulus::new(101)));
        for round in 0..60 {
            let names = ["a", "b", "c", "d"].map(String::from).to_vec();
            let degrees = (round % 2 == 0).then(|| weights.clone());
            let ring = Ring::new(field.clone(), names, degrees, &OrderSpec::GREVLEX).unwrap();
            let mut draw = || Monomial::new(0, [(); 4].map(|()| random.u32(..3)).into_iter());
            let mut generators = Vec::new();
            while generators.len() < 2 + round % 3 {
                let [a, b] = [draw(), draw()];
                if a.weight(&weights) == b.weight(&weights) {
                    generators.push(ring.monomial(a).sub(&ring.monomial(b)));
                }
            }
            let ideal = Submodule::ideal(&ring, generators);
            for by in [vec![ring.monomial(draw())], ring.variables()] {
                let parts = by.iter().map(|f| by_elimination(&ideal, f, control)).collect();
                let expected = ideal.meet_all(parts, control).unwrap();
                let found = ideal.saturation(&Submodule::ideal(&ring, by), control).unwrap();
                assert!(found.equals(&expected, control).unwrap(), "{:?}", ideal.generators);
            }
            // As a module, the ideal takes the general way to a quotient.
            let by = Submodule::ideal(&ring, [ring.monomial(draw())]);
            let module = Submodule::of_free_module(&ring, vec![0], ideal.generators.to_vec());
            let [found, expected] = [ideal, module].map(|m| m.quotient(&by, control).unwrap());
            assert_eq!(found.generators, expected.generators);
        }
    }
}
