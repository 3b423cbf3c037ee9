//! The invariants of one degree, and a minimal set of generators for all of them.

use super::Group;
use crate::algebra::{Monomial, Polynomial, Span};
use crate::control::{Control, Error, Observer, Result, Silent, limits};
use crate::groebner::textbook::reduced_basis;
use crate::ideal::Module;

/// One degree of the search for fundamental invariants.
#[derive(Clone, Debug)]
pub(crate) struct DegreeFound {
    pub degree: u64,
    /// The coefficient of the Molien series, and that of the subalgebra so far.
    pub expected: usize,
    pub present: usize,
    /// Each monomial whose Reynolds image was new, with that image made monic.
    pub new: Vec<(Monomial, Polynomial)>,
}

impl Group {
    pub(super) fn dimension(&self, degree: u64, control: &Control) -> Result<usize> {
        let count = self.molien_series(control)?.coefficient(degree, control)?;
        usize::try_from(count)
            .ok()
            .filter(|&count| count <= limits::LIST_LENGTH)
            .ok_or_else(|| Error::too_large("the number of invariants", limits::LIST_LENGTH))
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
                higher.extend(
                    Some(m.times_variable(v)?)
                        .filter(|multiple| !leads.iter().any(|lead| lead.divides(multiple))),
                );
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
        self.images(&monomials, count, is_new, control)?
            .into_iter()
            .for_each(|image| observer.observe(|| image));
        reduced_basis(&echelon, &mut Silent, control)
    }

    /// Ascending by degree. The Reynolds image of a multiple of a known invariant lies in the
    /// subalgebra, so only monomials outside the leading ideal of the known ones are tried, and the
    /// search ends in the degree that has none.
    pub fn fundamental_invariants(
        &self,
        observer: &mut impl Observer<DegreeFound>,
        control: &Control,
    ) -> Result<Vec<Polynomial>> {
        let (mut found, mut leads) = (Vec::<Polynomial>::new(), Vec::new());
        let (mut bases, mut monomials) =
            (vec![vec![self.ring.one()]], vec![Monomial::one(self.ring.arity())]);
        for degree in 1.. {
            let expected = self.dimension(degree, control)?;
            monomials = self.next_monomials(&monomials, &leads, control)?;
            if monomials.is_empty() {
                break;
            }
            control
                .report(|progress| (progress.task, progress.degree) = ("invariants", Some(degree)));
            let (mut span, mut basis) = (Span::new(self.ring.field()), Vec::new());
            for (f, g) in found.iter().flat_map(|f| {
                bases[(degree - f.lm().total_degree()) as usize].iter().map(move |g| (f, g))
            }) {
                if basis.len() < expected {
                    let product = f.mul(g, control)?;
                    basis.extend(span.grows_by(&product, control)?.then_some(product));
                }
            }
            let present = basis.len();
            let new = self.images(
                &monomials,
                expected - present,
                |image| span.grows_by(image, control),
                control,
            )?;
            basis.extend(new.iter().map(|(_, image)| image.clone()));
            found.extend_from_slice(&basis[present..]);
            if !new.is_empty() {
                leads = Module::ideal(&self.ring, found.clone()).any_basis(control)?.leads();
            }
            bases.push(basis);
            observer.observe(|| DegreeFound { degree, expected, present, new });
        }
        Ok(found)
    }
}
