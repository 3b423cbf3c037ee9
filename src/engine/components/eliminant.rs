//! The minimal polynomial of a form, and the parts into which its factors cut a variety.

use super::factors::Factors;
use super::variety::Variety;
use crate::algebra::gcd::gcd_of;
use crate::algebra::{Polynomial, Ring};
use crate::control::{Control, Result, TryVec};
use crate::groebner::Operator;
use crate::ideal::{Elimination, Submodule};

/// Up to this degree the parts come from bases, which are then small enough to be exact.
const SMALL_DEGREE: usize = 16;

/// A polynomial, as a function on a variety.
#[derive(Clone, Copy)]
pub(super) struct Form<'a> {
    pub variety: &'a Variety,
    pub form: &'a Polynomial,
}

impl Form<'_> {
    /// The ideal of the variety and T - form, with a new last variable T.
    fn graph(self) -> Result<Submodule> {
        let Self { variety, form } = self;
        let ring = form.ring().extended([("T".into(), 1)])?;
        let link = ring.variable(form.ring().arity()).sub(&form.resized(&ring));
        let generators = variety.basis().iter().map(|g| g.resized(&ring)).chain([link]);
        Ok(Submodule::ideal(&ring, Vec::from_iter(generators)))
    }

    /// The minimal polynomial of the form, times some polynomial in the variables that are not
    /// dependent. Its ring has a new last variable T.
    pub fn eliminant(self, dependent: &[usize], control: &Control) -> Result<Polynomial> {
        let (Self { variety, form }, module) = (self, self.graph()?);
        let ring = module.ring().clone();
        if variety.dimension == 0 {
            let minimal = variety.ideal.minimal_polynomial_from_basis(form, control)?;
            return Ok(Polynomial::from_dense(&ring, form.ring().arity(), minimal.to_dense()?));
        }
        let survivors = Elimination { module, variables: dependent.to_vec() }.survivors(control)?;
        gcd_of(&ring, &Vec::from_iter(survivors.iter().map(|g| g.reordered(&ring))), control)
    }

    /// A polynomial with the form in the place of T.
    fn put_into(self, f: &Polynomial, control: &Control) -> Result<Polynomial> {
        let ring = self.variety.ring();
        f.substitute(ring, &[ring.variables(), vec![self.form.clone()]].concat(), control)
    }

    /// The part of the variety where a polynomial in the form vanishes.
    fn part(self, factor: &Polynomial, control: &Control) -> Result<Variety> {
        let Self { variety, form } = self;
        let (ring, t) = (variety.ring(), variety.ring().arity());
        if variety.dimension == 0 && ring.field().is_finite() && factor.degree_in(t) > 2 {
            let line = Ring::univariate(ring.field().clone(), "T");
            let images = [vec![line.zero(); t], line.variables()].concat();
            let factor = factor.substitute(&line, &images, control)?;
            return Variety::of(&variety.ideal.cut_by(&factor, form, control)?, control);
        }
        if form.len() == 1 || factor.degree_in(t) <= 2 {
            return variety.cut(&[self.put_into(factor, control)?], control);
        }
        // A high power of a sum is not expanded.
        let graph = self.graph()?;
        let module = graph.sibling([graph.generators(), std::slice::from_ref(factor)].concat());
        let survivors = Elimination { module, variables: vec![t] }.survivors(control)?;
        Variety::from_basis(ring, survivors.iter().map(|g| g.resized(ring)).collect(), control)
    }

    /// In dimension zero, with m the minimal polynomial and q a power of one of its factors, the part for
    /// q is the ideal quotient by m/q. Linear algebra finds all these parts at once.
    fn coprime_parts(self, factors: &Factors, control: &Control) -> Result<Option<Vec<Variety>>> {
        let Self { variety, form } = self;
        if variety.dimension > 0 || variety.degree <= SMALL_DEGREE.into() || factors.len() < 2 {
            return Ok(None);
        }
        let Some(operator) = Operator::new(variety.basis(), form, control)? else {
            return Ok(None);
        };
        let line = Ring::univariate(form.field().clone(), "T");
        let t = form.ring().arity();
        let powers = factors.iter().map(|(factor, e)| factor.pow(*e as u64, control));
        let powers: Vec<_> = powers.try_vec()?;
        let images = [vec![line.zero(); t], line.variables()].concat();
        let on_line = powers.iter().map(|q| q.substitute(&line, &images, control));
        let on_line: Vec<_> = on_line.try_vec()?;
        let minimal = on_line.iter().try_fold(line.one(), |product, q| product.mul(q, control))?;
        let cofactor = |q| Ok(minimal.exact_quotient(q, control)?.expect("q is a factor"));
        let cofactors: Vec<_> = on_line.iter().map(cofactor).try_vec()?;
        let (whole, form) = (variety.clone(), form.clone());
        let exact = move |control: &Control| {
            let function = Form { variety: &whole, form: &form };
            powers.iter().map(|q| Ok(function.part(q, control)?.basis().to_vec())).try_vec()
        };
        let bases = operator.quotients(&cofactors, exact, control)?;
        let part = |basis| Variety::from_basis(variety.ring(), basis, control);
        bases.into_iter().map(part).try_vec().map(Some)
    }

    /// The part for each irreducible factor of the minimal polynomial of the form.
    pub fn parts(self, factors: &Factors, control: &Control) -> Result<Vec<Variety>> {
        let Some(coprime) = self.coprime_parts(factors, control)? else {
            return factors.iter().map(|(factor, _)| self.part(factor, control)).try_vec();
        };
        let reduced = |(primary, (factor, e)): (Variety, &(Polynomial, usize))| match e {
            1 => Ok(primary),
            _ => Form { variety: &primary, form: self.form }.part(factor, control),
        };
        coprime.into_iter().zip(factors).map(reduced).try_vec()
    }

    /// The primes of an unmixed ideal whose quotient the form generates, with a squarefree minimal
    /// polynomial. The saturation by one factor leaves the other primes, and the saturation by an element
    /// of those leaves the prime of that factor. Adding the factor to the ideal instead would bring in
    /// the crossings of the primes as well.
    pub fn primes(self, factors: &Factors, control: &Control) -> Result<Vec<Variety>> {
        let mut primes = Vec::new();
        let mut rest = self.variety.clone();
        for (factor, _) in &factors[..factors.len() - 1] {
            let f = self.put_into(factor, control)?;
            let others = rest.saturated(&f, control)?.expect("f lies in one of the primes");
            let new = others.basis().iter().find(|g| !rest.leads.contains(g.lm()));
            let prime = rest.saturated(new.expect("the ideal has grown"), control)?;
            primes.push(prime.expect("the new element lies in the other primes"));
            rest = others;
        }
        primes.push(rest);
        Ok(primes)
    }
}
