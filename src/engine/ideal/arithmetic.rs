//! Sums, products, membership and minimal generators.

use super::{Degrees, Submodule};
use crate::algebra::{Order, Polynomial, Ring};
use crate::control::{Arrange, Control, Error, Result, TryVec, limits};
use crate::groebner::{self, lattice};

impl Submodule {
    pub fn sum(&self, other: &Self) -> Result<Self> {
        self.require_alike(other)?;
        let generators = [self.generators(), other.generators()].concat();
        Ok(self.sibling(generators).with_shifts(self.common_shifts(other)))
    }

    /// The product with an ideal.
    pub fn product(&self, ideal: &Self, control: &Control) -> Result<Self> {
        self.ring.require_same(&ideal.ring)?;
        check_count(self.generators.len() as f64 * ideal.generators.len() as f64)?;
        let multiples = |f| ideal.generators.iter().map(move |g| Polynomial::mul(f, g, control));
        Ok(self.sibling(self.generators.iter().flat_map(multiples).try_vec()?))
    }

    /// The power of an ideal. Each product of generators is formed once.
    pub fn power(&self, exponent: u64, control: &Control) -> Result<Self> {
        let ratios = (1..self.generators.len()).map(|i| (exponent as f64 + i as f64) / i as f64);
        check_count(ratios.product())?;
        let mut products = vec![(self.ring.one().normalized(control)?, exponent)];
        for (i, f) in self.generators.iter().enumerate() {
            let mut longer = Vec::new();
            let is_last = i + 1 == self.generators.len();
            for (product, left) in products {
                for taken in (if is_last { left } else { 0 }..=left).rev() {
                    longer.push((product.mul(&f.pow(taken, control)?, control)?, left - taken));
                }
            }
            products = longer;
        }
        let complete = products.into_iter().filter(|(_, left)| *left == 0);
        Ok(self.sibling(complete.map(|(product, _)| product).collect()))
    }

    pub fn contains_all(&self, elements: &[Polynomial], control: &Control) -> Result<bool> {
        let rests = self.easy_basis(Degrees::Kept, control)?.normal_forms(elements, control)?;
        Ok(rests.iter().all(Polynomial::is_zero))
    }

    pub fn contains(&self, element: &Polynomial, control: &Control) -> Result<bool> {
        self.contains_all(std::slice::from_ref(element), control)
    }

    pub fn is_subset(&self, other: &Self, control: &Control) -> Result<bool> {
        self.require_alike(other)?;
        other.contains_all(&self.generators, control)
    }

    /// Reduced bases in one order are equal exactly when the modules are.
    pub fn equals(&self, other: &Self, control: &Control) -> Result<bool> {
        self.require_alike(other)?;
        let grevlex = self.ring.grevlex();
        let (left, right) = (self.basis(&grevlex, control)?, other.basis(&grevlex, control)?);
        Ok(Polynomial::have_same_terms(&left.in_cover, &right.in_cover))
    }

    /// The module of the leading terms. For a module over a quotient ring it lies in the polynomial
    /// ring, and includes the relations' leads.
    pub fn leading_module(&self, order: &Order, control: &Control) -> Result<Self> {
        let (basis, ring) = (self.basis(order, control)?, self.ring.cover());
        let leads = basis.leads().into_iter().map(|m| ring.monomial(m)).collect();
        Ok(Self { ring, ..self.sibling(leads) })
    }

    /// Generators of which none can be left out. If they are homogeneous, no set is smaller.
    pub fn minimal_generators(&self, control: &Control) -> Result<Vec<Polynomial>> {
        let shifts = self.shifts_for(&self.generators);
        let grading = self.ring.grading(&shifts);
        let degree = |f: &Polynomial| f.top_weight(&grading);
        let mut candidates = self.generators.to_vec();
        candidates.retain(|f| !f.is_zero());
        candidates.arrange_by_key(degree);
        if let Some(kept) = lattice::minimal_generators(&self.ring, &candidates, control)? {
            return Ok(kept);
        }
        let all = self.with_shifts(shifts).sibling(candidates.clone()).system(self.ring.order());
        if let Some(places) = groebner::minimal_among(&all, candidates.len(), control)? {
            return Ok(places.into_iter().map(|i| candidates[i].clone()).collect());
        }
        for i in (0..candidates.len()).rev() {
            let others = self.sibling([&candidates[..i], &candidates[i + 1..]].concat());
            if others.contains(&candidates[i], control)? {
                candidates.remove(i);
            }
        }
        Ok(candidates)
    }

    /// The homogenisation with the variable `h` of `target`: that of a basis in a graded order.
    pub fn homogenized(&self, target: &Ring, h: usize, control: &Control) -> Result<Self> {
        let (basis, grading) = (self.basis(&self.ring.grevlex(), control)?, self.ring.grading(&[]));
        let generators = basis.in_cover.iter().map(|g| g.homogenized(target, h, &grading));
        Ok(Self::ideal(target, generators.try_vec()?))
    }

    /// The module of `target` that the images of the generators generate.
    pub fn mapped(
        &self,
        target: &Ring,
        map: impl Fn(&Polynomial) -> Result<Polynomial>,
    ) -> Result<Self> {
        let images = self.generators.iter().map(map).try_vec()?;
        Ok(Self { ring: target.clone(), ..self.sibling(images) })
    }
}

fn check_count(count: f64) -> Result<()> {
    if count > limits::LIST_LENGTH as f64 {
        return Err(Error::too_large("the number of generators", limits::LIST_LENGTH));
    }
    Ok(())
}
