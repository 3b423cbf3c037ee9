//! The invariants of one degree, and a minimal set of generators for all of them.

use super::Group;
use crate::algebra::{Monomial, Polynomial, Span};
use crate::control::{Control, Error, Observer, Result, Silent, limits};
use crate::groebner::CLASSROOM_WORK;
use crate::groebner::textbook::reduced_basis;
use crate::ideal::Submodule;

/// One degree of the search for fundamental invariants.
#[derive(Clone, Debug)]
pub struct DegreeFound {
    pub degree: u64,
    /// The coefficient of the Molien series, and that of the subalgebra so far.
    pub expected: usize,
    pub present: usize,
    /// Each monomial whose Reynolds image was new, with that image made monic.
    pub new: Vec<(Monomial, Polynomial)>,
}

impl Group {
    pub(super) fn dimension(&self, degree: u64, control: &Control) -> Result<usize> {
        let count = self.molien_series(control)?.coefficient(degree.into(), control)?;
        let count = usize::try_from(count).ok().filter(|&count| count <= limits::LIST_LENGTH);
        count.ok_or_else(|| Error::too_large("the number of invariants", limits::LIST_LENGTH))
    }

    /// The multiples of `lower` by a variable that none of `leads` divides, descending.
    pub(super) fn next_monomials(
        &self,
        lower: &[Monomial],
        leads: &[Monomial],
        control: &Control,
    ) -> Result<Vec<Monomial>> {
        let mut higher = Vec::new();
        for m in lower {
            control.check()?;
            for v in m.factors().last().map_or(0, |(v, _)| v)..self.ring.arity() {
                let multiple = m.times_variable(v)?;
                if !leads.iter().any(|lead| lead.divides(&multiple)) {
                    higher.push(multiple);
                }
            }
        }
        control.sort(&mut higher, |a, b| self.ring.order().compare(b, a))?;
        Ok(higher)
    }

    /// The first `count` Reynolds images of these monomials that `is_new` accepts.
    pub(super) fn images(
        &self,
        monomials: &[Monomial],
        count: usize,
        mut is_new: impl FnMut(&Polynomial) -> Result<bool>,
        control: &Control,
    ) -> Result<Vec<(Monomial, Polynomial)>> {
        let mut found = Vec::new();
        for m in monomials {
            if found.len() == count {
                break;
            }
            let image = self.reynolds(&self.ring.monomial(m.clone()), control)?.monic(control)?;
            if is_new(&image)? {
                found.push((m.clone(), image));
            }
        }
        Ok(found)
    }

    /// The basis of the invariants of one degree that is in reduced echelon form, ascending.
    pub fn invariants(
        &self,
        degree: u64,
        observer: &mut impl Observer<(Monomial, Polynomial)>,
        control: &Control,
    ) -> Result<Vec<Polynomial>> {
        let (count, one) =
            (self.dimension(degree, control)?, vec![Monomial::one(self.ring.arity())]);
        let monomials =
            (0..degree).try_fold(one, |lower, _| self.next_monomials(&lower, &[], control))?;
        let mut echelon = Vec::new();
        let is_new = |image: &Polynomial| {
            let rest = crate::algebra::remainder(image, &echelon, control)?;
            echelon.extend(Some(rest.clone()).filter(|rest| !rest.is_zero()));
            Ok(!rest.is_zero())
        };
        let images = self.images(&monomials, count, is_new, control)?;
        images.into_iter().for_each(|image| observer.observe(|| image));
        reduced_basis(&echelon, &mut Silent, control)
    }

    /// A basis of the products of known invariants in one degree, from those of all lower degrees.
    fn products(
        &self,
        found: &[Polynomial],
        lower: &[Vec<Polynomial>],
        most: usize,
        control: &Control,
    ) -> Result<Vec<Polynomial>> {
        let (mut span, mut basis) = (Span::new(self.ring.field()), Vec::new());
        let cofactors = |f: &Polynomial| &lower[lower.len() - f.lm().total_degree() as usize];
        for (f, g) in found.iter().flat_map(|f| cofactors(f).iter().map(move |g| (f, g))) {
            if basis.len() < most {
                let product = f.mul(g, control)?;
                basis.extend(span.grows_by(&product, control)?.then_some(product));
            }
        }
        Ok(basis)
    }

    /// Ascending by degree. An invariant lies in the subalgebra of those of lower degree exactly
    /// when it lies in their ideal. So only monomials outside the leading ideal are averaged, and
    /// the search ends in the degree that has none (King, "Minimal generating sets of non-modular
    /// invariant rings of finite groups", 2013).
    ///
    /// The Molien series says how many are missing, for as long as the subalgebra is small enough
    /// to be measured. After that, all those monomials are tried.
    pub fn fundamental_invariants(
        &self,
        observer: &mut impl Observer<DegreeFound>,
        control: &Control,
    ) -> Result<Vec<Polynomial>> {
        let (mut found, mut ideal) =
            (Vec::new(), Submodule::ideal(&self.ring, []).any_basis(control)?);
        let (mut bases, mut monomials) =
            (Some(vec![vec![self.ring.one()]]), vec![Monomial::one(self.ring.arity())]);
        for degree in 1.. {
            let expected = self.dimension(degree, control)?;
            monomials = self.next_monomials(&monomials, &ideal.leads(), control)?;
            if monomials.is_empty() {
                break;
            }
            let control = &control.task("invariants");
            control.report(|progress| progress.degree = Some(degree));
            let measure = |lower: &Vec<_>| {
                control.try_within_work(4 * CLASSROOM_WORK, |control| {
                    self.products(&found, lower, expected, control)
                })
            };
            let products = bases.as_ref().map(measure).transpose()?.flatten();
            let mut span = Span::new(self.ring.field());
            let is_new =
                |image: &Polynomial| span.grows_by(&ideal.normal_form(image, control)?, control);
            let missing = expected - products.as_ref().map_or(0, Vec::len);
            let new = self.images(&monomials, missing, is_new, control)?;
            let images: Vec<_> = new.iter().map(|(_, image)| image.clone()).collect();
            if !images.is_empty() {
                found.extend_from_slice(&images);
                ideal = Submodule::ideal(&self.ring, found.clone()).any_basis(control)?;
            }
            let level = products.map(|products| [products, images].concat());
            bases = bases.zip(level).map(|(lower, level)| [lower, vec![level]].concat());
            let present = expected - new.len();
            observer.observe(|| DegreeFound { degree, expected, present, new });
        }
        Ok(found)
    }
}
