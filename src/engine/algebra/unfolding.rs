//! Between K(a)[x] and K[x, a]: the parameters as variables.
//!
//! By Gauss's lemma, gcds and factors over K(a) are those over K that involve an x.

use super::gcd::{gcd_of, lcm};
use super::{Column, Monomial, Polynomial, RationalFunction, Ring, Row, Scalar};
use crate::control::{Control, Result, TryVec};

pub struct Unfolding {
    folded: Ring,
    unfolded: Ring,
}

impl Unfolding {
    /// `None` for a ring whose field has no parameters. The relations of a quotient are dropped.
    pub fn of(ring: &Ring) -> Option<Self> {
        let parameters = ring.field().parameters()?;
        let arity = ring.arity();
        let all = arity + parameters.arity();
        let degree = Row::weights((0..all).map(|v| u64::from(v >= arity)).collect(), Vec::new());
        let grevlex = std::iter::once(degree).chain((arity..all).rev().map(Row::Down));
        let rows = ring.order().rows().iter().map(|row| row.restricted(arity)).chain(grevlex);
        let extra = parameters.names().iter().map(|name| (name.clone(), 1));
        let unfolded = ring.with_field(parameters.field().clone()).extended(extra);
        let unfolded =
            unfolded.expect("the names differ").with_order(&ring.order().with_rows(rows));
        Some(Self { folded: ring.cover(), unfolded })
    }

    /// K[x, a]. It compares the x as the ring over K(a) does, and then the a as K[a] does.
    pub fn ring(&self) -> &Ring {
        &self.unfolded
    }

    /// K[a].
    pub fn parameters(&self) -> &Ring {
        self.folded.field().parameters().expect("it has been asked for")
    }

    /// d·f and d, for the least common denominator d of the coefficients. It is monic, in K[a].
    pub fn unfold(&self, f: &Polynomial, control: &Control) -> Result<(Polynomial, Polynomial)> {
        f.field().mark_generic(control);
        let functions: Vec<_> =
            f.coefficients().iter().map(|c| f.field().to_function(&c)).collect();
        let mut common = self.parameters().one();
        for c in functions.iter().filter(|c| c.as_polynomial().is_none()) {
            if *c.denominator() != common {
                common = lcm(&common, c.denominator(), control)?;
            }
        }
        let numerator = |c: &RationalFunction| {
            let rest = common.exact_quotient(c.denominator(), control)?;
            c.numerator().mul(&rest.expect("it is a common multiple"), control)
        };
        let numerators: Vec<_> = functions.iter().map(numerator).try_vec()?;
        Ok((self.assemble(&self.unfolded, f.monomials().zip(numerators)), common))
    }

    /// [`Self::unfold`], for a caller to whom a unit makes no difference.
    pub fn cleared(&self, f: &Polynomial, control: &Control) -> Result<Polynomial> {
        Ok(self.unfold(f, control)?.0)
    }

    /// The sum of monomials in x times polynomials in a. `ring` is K[x, a], perhaps over another K.
    pub fn assemble(
        &self,
        ring: &Ring,
        terms: impl Iterator<Item = (Monomial, Polynomial)>,
    ) -> Polynomial {
        let arity = self.folded.arity();
        let term = |(m, c): (Monomial, Polynomial)| {
            c.map_exponents(ring, |exponents, _| {
                exponents.rotate_right(arity);
                exponents[..arity].copy_from_slice(m.exponents());
                m.position()
            })
        };
        Polynomial::sum(ring, &terms.map(term).collect::<Vec<_>>())
    }

    /// The monomials in x, descending, each with its coefficient in K[a].
    pub fn coefficients(&self, f: &Polynomial) -> Vec<(Monomial, Polynomial)> {
        let arity = self.folded.arity();
        let f = f.reordered(&self.unfolded);
        let monomials: Vec<_> = f.monomials().collect();
        let is_alike = |m: &Monomial, n: &Monomial| {
            m.position() == n.position() && m.exponents()[..arity] == n.exponents()[..arity]
        };
        let mut start = 0;
        let gather = |alike: &[Monomial]| {
            let column = f.coefficients().select(start..start + alike.len());
            start += alike.len();
            let c = Polynomial::from_exponents(self.parameters(), column, |i, exponents| {
                exponents.copy_from_slice(&alike[i].exponents()[arity..]);
                0
            });
            (Monomial::new(alike[0].position(), alike[0].exponents()[..arity].iter().copied()), c)
        };
        monomials.chunk_by(is_alike).map(gather).collect()
    }

    /// A polynomial of K[x, a] as one of K(a)[x].
    pub fn fold(&self, f: &Polynomial) -> Polynomial {
        let (monomials, coefficients): (Vec<_>, Vec<_>) = self.coefficients(f).into_iter().unzip();
        let scalars = coefficients.into_iter().map(|c| Scalar::from(RationalFunction::from(c)));
        let column = Column::collect(self.folded.field(), scalars);
        Polynomial::from_parts(&self.folded, &monomials, column)
    }

    /// The monic associates over K(a) of those factors that involve an x.
    pub fn fold_factors(
        &self,
        factors: Vec<(Polynomial, usize)>,
        control: &Control,
    ) -> Result<Vec<(Polynomial, usize)>> {
        let folded = factors.into_iter().map(|(f, e)| (self.fold(&f), e));
        let proper = folded.filter(|(f, _)| f.as_constant().is_none());
        proper.map(|(f, e)| Ok((f.monic(control)?, e))).try_vec()
    }

    /// The associate of f in K[x, a] that is monic there and has no factor in K[a].
    pub fn primitive(&self, f: &Polynomial, control: &Control) -> Result<Polynomial> {
        let (monomials, coefficients): (Vec<_>, Vec<_>) =
            self.coefficients(&self.cleared(f, control)?).into_iter().unzip();
        let content = gcd_of(self.parameters(), &coefficients, control)?;
        let divided = coefficients.iter().map(|c| {
            Ok(c.exact_quotient(&content, control)?.expect("the content divides each coefficient"))
        });
        let divided: Vec<_> = divided.try_vec()?;
        self.assemble(&self.unfolded, monomials.into_iter().zip(divided)).monic(control)
    }
}
