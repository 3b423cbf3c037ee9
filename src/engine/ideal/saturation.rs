//! Saturation, by eliminating y from M + (1 - y·f)
//! (Cox, Little and O'Shea, "Ideals, Varieties, and Algorithms", section 4.4).

use super::{Basis, Elimination, Submodule};
use crate::algebra::{Polynomial, Row};
use crate::control::{Control, Result, TryVec};

impl Submodule {
    /// M : J^∞, the intersection of the saturations by the generators of J.
    pub fn saturation(&self, ideal: &Self, control: &Control) -> Result<Self> {
        self.ring.require_same(&ideal.ring)?;
        let generators = ideal.generators.iter().filter(|f| !f.is_zero());
        let parts = generators.map(|f| self.saturation_by(f, control));
        self.meet_all(parts.try_vec()?, control)
    }

    /// M : f^∞, which knows its basis in grevlex.
    pub fn saturation_by(&self, f: &Polynomial, control: &Control) -> Result<Self> {
        if let Some(x) = f.as_variable()
            && self.rank().is_none()
            && self.system(self.ring.order()).is_homogeneous()
        {
            return self.saturation_by_variable(x, control);
        }
        let module = self.with_inverse_of(f, control)?;
        let elimination = Elimination { module, variables: vec![self.ring.arity()] };
        let ring = self.ring.with_order(&self.ring.grevlex());
        let elements = elimination.survivors(control)?.iter().map(|g| g.resized(&ring)).collect();
        Basis::new(self, ring.order(), elements, control)?.module(control)
    }

    /// Bayer's way, for a homogeneous ideal. In grevlex with x last, x divides an element as often
    /// as it divides its lead. So a basis, divided by those powers, generates the saturation
    /// (Sturmfels, "Gröbner Bases and Convex Polytopes", lemma 12.1).
    fn saturation_by_variable(&self, x: usize, control: &Control) -> Result<Self> {
        let grevlex = self.ring.grevlex();
        let others = (0..self.ring.arity()).rev().filter(|&v| v != x).map(Row::Down);
        let rows = [self.ring.grading(&[]), Row::Down(x)].into_iter().chain(others);
        let basis = self.basis(&grevlex.with_rows(rows), control)?.in_cover;
        if basis.iter().all(|g| g.lm().exponents()[x] == 0) {
            return self.basis(&grevlex, control)?.module(control);
        }
        let ring = self.ring.with_order(&grevlex);
        let divided = |g: &Polynomial| {
            g.map_exponents(&ring, |exponents, position| {
                exponents[x] -= g.lm().exponents()[x];
                position
            })
        };
        let saturation = Self::ideal(&ring, Vec::from_iter(basis.iter().map(divided)));
        let elements = saturation.basis(&grevlex, control)?.in_cover.to_vec();
        Basis::new(self, &grevlex, elements, control)?.module(control)
    }
}
