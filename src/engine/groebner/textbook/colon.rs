//! Buchberger's algorithm by colon ideals, and the certificates that its divisions give.

use crate::algebra::{Monomial, Polynomial, Ring, Sum, Vector, divide};
use crate::control::{Arrange, Control, Observer, Result};
use crate::groebner::monomials::minimal;

/// The division of m·fᵢ by the list so far, for one minimal generator m of Mᵢ.
#[derive(Clone, Debug)]
pub struct ColonStep {
    pub index: usize,
    /// The minimal generators of Mᵢ = (in f₁, …, in fᵢ₋₁) : in fᵢ.
    pub colon: Vec<Monomial>,
    pub multiplier: Monomial,
    pub quotients: Vec<Polynomial>,
    /// Unless it is zero, it was appended to the list.
    pub remainder: Polynomial,
}

/// The generators, followed by the remainders that complete them to a Gröbner basis.
pub fn colon(
    generators: &[Polynomial],
    observer: &mut impl Observer<ColonStep>,
    control: &Control,
) -> Result<Vec<Polynomial>> {
    let control = &control.task("Buchberger");
    let mut list = generators.to_vec();
    let mut index = 0;
    while let Some(f) = list.get(index).cloned() {
        control.report(|progress| progress.pairs_left = Some(list.len() - index));
        let earlier = list[..index]
            .iter()
            .filter(|g| !f.is_zero() && !g.is_zero() && g.lm().position() == f.lm().position());
        let mut colon = minimal(earlier.map(|g| g.lm().colon(f.lm())).collect(), control)?;
        colon.arrange_by(|a, b| f.ring().order().compare(a, b));
        for multiplier in &colon {
            let division = divide(&f.shift(multiplier)?, &list, control)?;
            let (quotients, remainder) = (division.quotients, division.remainder);
            list.extend(Some(remainder.clone()).filter(|rest| !rest.is_zero()));
            observer.observe(|| {
                let (colon, multiplier) = (colon.clone(), multiplier.clone());
                ColonStep { index, colon, multiplier, quotients, remainder }
            });
        }
        index += 1;
    }
    Ok(list)
}

/// A run of [`colon`] with all its divisions.
pub struct Certificates {
    pub list: Vec<Polynomial>,
    pub steps: Vec<ColonStep>,
    /// Each element of the list, as a vector of coefficients on the generators.
    pub transform: Vec<Polynomial>,
    /// They generate the syzygies of the generators.
    pub syzygies: Vec<Polynomial>,
}

impl ColonStep {
    /// The syzygy m·eᵢ - Σ qⱼ·eⱼ of the enlarged list, less e_new if there is a new element.
    pub fn syzygy(&self, ring: &Ring) -> Polynomial {
        let mut entries: Vec<_> = self.quotients.iter().map(Polynomial::neg).collect();
        entries[self.index] = entries[self.index].add(&ring.monomial(self.multiplier.clone()));
        entries.extend((!self.remainder.is_zero()).then(|| ring.one().neg()));
        Vector::from_entries(ring, &entries).element
    }
}

impl Certificates {
    /// Substituting for each new element in turn is forward substitution with the block C, so the
    /// other divisions end as the columns of B - A C⁻¹ D.
    pub fn new(ring: &Ring, generators: &[Polynomial], control: &Control) -> Result<Self> {
        let mut steps = Vec::new();
        let list = colon(generators, &mut steps, control)?;
        let unit = |i: usize| ring.monomial(Monomial::one(ring.arity()).at(i));
        let mut transform: Vec<_> = (0..generators.len()).map(unit).collect();
        let mut syzygies: Vec<_> =
            (0..generators.len()).filter(|&i| generators[i].is_zero()).map(unit).collect();
        for step in &steps {
            let mut sum = Sum::new(ring, control);
            sum.add(&transform[step.index].shift(&step.multiplier)?)?;
            let mut products = step.quotients.iter().zip(&transform);
            products.try_for_each(|(q, row)| sum.add_product(&q.neg(), row))?;
            let columns = if step.remainder.is_zero() { &mut syzygies } else { &mut transform };
            columns.push(sum.finish()?);
        }
        Ok(Self { list, steps, transform, syzygies })
    }
}
