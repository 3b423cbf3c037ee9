//! The reduction to dimension zero (Gianni, Trager and Zacharias, "Gröbner bases and primary
//! decomposition of polynomial ideals", 1988).
//!
//! Let U be a largest set of variables that are independent modulo I. Over the field K(U) the ideal
//! has dimension zero. A basis for an order that puts the other variables first is one over K(U)
//! too. If h is the product of its leading coefficients, then I : h^∞ is the contraction, and has
//! those primary components of I on which U stays independent.
//!
//! Over K(U) the irreducible factors of the minimal polynomial of any element split the zeros. The
//! ideal is prime once such a polynomial is irreducible and has the ideal's degree.

use super::eliminant::Form;
use super::factors::{Factors, is_irreducible, sorted_factors};
use super::independent::{colength, is_free_over, restricted};
use super::variety::Variety;
use super::{inseparable, sections};
use crate::algebra::{Monomial, Polynomial, Ring};
use crate::control::{Control, Random, Result, TryVec, fixed_random};
use crate::groebner::{System, monomials};

/// Up to this degree, a minimal polynomial in dimension zero is as quick as fibres modulo primes are.
const SMALL_DEGREE: usize = 16;

/// An ideal over the field of the independent variables.
pub(super) struct Extension {
    variety: Variety,
    pub independent: Vec<usize>,
    dependent: Vec<usize>,
    /// A minimal basis over K(U), without denominators.
    basis: Vec<Polynomial>,
    pub leading_coefficients: Vec<Polynomial>,
    /// The dimension of the quotient over K(U).
    pub degree: usize,
}

#[derive(Clone)]
pub(super) enum Verdict {
    Prime,
    /// The minimal polynomial of the form has these factors, in a ring with a last variable T. Their
    /// parts are prime if their degrees add up to that of the ideal.
    Splits {
        form: Polynomial,
        factors: Factors,
        has_prime_parts: bool,
    },
    /// The radical is prime, and these polynomials generate it over K(U).
    Radical(Vec<Polynomial>),
}

impl Extension {
    /// The `absent` variables occur in no generator, and are ignored.
    pub fn new(
        variety: &Variety,
        independent: Vec<usize>,
        absent: &[usize],
        control: &Control,
    ) -> Result<Self> {
        let ring = variety.ring();
        let is_dependent = |v: &usize| !independent.contains(v) && !absent.contains(v);
        let dependent = Vec::from_iter((0..ring.arity()).filter(is_dependent));
        let elements = match is_free_over(variety, &independent) {
            true => variety.basis().into(),
            false => variety.ideal.basis(&ring.elimination_order(&dependent), control)?.in_cover,
        };
        let mut leads: Vec<Monomial> = Vec::new();
        let mut basis = Vec::new();
        let mut leading_coefficients = Vec::new();
        for g in elements.iter() {
            let lead = restricted(g.lm(), &dependent);
            if leads.iter().any(|earlier| earlier.divides(&lead)) {
                continue;
            }
            let top = g.filter(|m| restricted(m, &dependent) == lead);
            leading_coefficients.push(top.map_exponents(ring, |exponents, position| {
                dependent.iter().for_each(|&v| exponents[v] = 0);
                position
            }));
            basis.push(g.reordered(ring));
            leads.push(lead);
        }
        let degree = colength(leads, dependent.len(), control)?;
        let variety = variety.clone();
        Ok(Self { variety, independent, dependent, basis, leading_coefficients, degree })
    }

    fn ring(&self) -> &Ring {
        self.variety.ring()
    }

    /// The fibre over a point at which no leading coefficient vanishes, if the draw gives one. The
    /// quotient is free of finite rank near that point, so this is a fibre as `sections` wants it.
    fn fibre(&self, random: &mut Random, control: &Control) -> Result<Option<System>> {
        // The independent variables become numbers.
        let (ring, mut images) = sections::subring(self.ring(), &self.dependent)?;
        for &v in &self.independent {
            images[v] = ring.constant(sections::draw(ring.field(), 30, random));
        }
        let special = |f: &Polynomial| f.substitute(&ring, &images, control);
        for coefficient in &self.leading_coefficients {
            if special(coefficient)?.is_zero() {
                return Ok(None);
            }
        }
        let generators: Vec<_> = self.basis.iter().map(special).try_vec()?;
        Ok(Some(System::ideal(&ring, &generators)))
    }

    /// Whether the ideal is prime over K(U), or else how it splits.
    pub fn examine(&self, control: &Control) -> Result<Verdict> {
        let field = self.ring().field();
        let is_generic = !self.independent.is_empty();
        let fibre = |random: &mut Random| self.fibre(random, control);
        let has_fibres = is_generic || !field.is_finite() && self.degree > SMALL_DEGREE;
        if self.degree == 1
            || has_fibres
                && sections::prove_primality(self.degree, field, (&fibre, is_generic), control)?
        {
            return Ok(Verdict::Prime);
        }
        let mut random = fixed_random();
        let mut is_separable = true;
        let t = self.ring().arity();
        for attempt in 0.. {
            let form = self.form(attempt, &mut random, control)?;
            if is_generic && self.is_futile(&form, &mut random, control)? {
                continue;
            }
            let factors = self.factors_of_eliminant(&form, control)?;
            if !is_irreducible(&factors) {
                let degrees = factors.iter().map(|(factor, _)| factor.degree_in(t) as usize);
                let has_prime_parts = degrees.sum::<usize>() == self.degree;
                return Ok(Verdict::Splits { form, factors, has_prime_parts });
            }
            let minimal = &factors[0].0;
            if minimal.degree_in(t) as usize == self.degree {
                break;
            }
            is_separable &= !minimal.derivative(t).is_zero();
            if !is_separable && attempt >= self.dependent.len() {
                let over =
                    inseparable::over_field(self.ring(), &self.dependent, &self.independent)?;
                match inseparable::prime_radical(&over, &self.basis, &form, control)? {
                    Some((_, degree)) if degree == self.degree => break,
                    Some((generators, _)) => return Ok(Verdict::Radical(generators)),
                    None => {}
                }
            }
        }
        Ok(Verdict::Prime)
    }

    /// The form to try in this attempt: the variables from the last one backwards, and then ever
    /// more general combinations.
    fn form(&self, attempt: usize, random: &mut Random, control: &Control) -> Result<Polynomial> {
        let ring = self.ring();
        let variables = Vec::from_iter(self.dependent.iter().rev().map(|&v| ring.variable(v)));
        let Some(round) = attempt.checked_sub(variables.len()) else {
            return Ok(variables[attempt].clone());
        };
        let field = ring.field();
        let transcendental = match self.independent.last() {
            Some(&v) => Some(ring.variable(v)),
            None => field.parameters().and(field.symbols().last()).map(|(_, a)| ring.constant(a)),
        };
        let linear = sections::combination(ring, &variables, 2 << round.min(30), random, control)?;
        if field.characteristic().is_zero() || round < 2 {
            return Ok(linear);
        }
        // A finite field may have too few linear forms. Σ cⁱ·xᵢ serves for all but finitely many c.
        if let Some(transcendental) = transcendental {
            let c = transcendental.pow(round as u64 - 1, control)?;
            let horner = |sum: Polynomial, x| Ok(sum.mul(&c, control)?.add(x));
            return variables.iter().try_fold(ring.zero(), horner);
        }
        // At least half of the elements of a finite field generate it.
        let standard = monomials::standard(ring, &self.variety.leads, control)?;
        let standard = standard.into_iter().take(variables.len() << round.min(30));
        let standard = Vec::from_iter(standard.map(|m| ring.monomial(m)));
        sections::combination(ring, &standard, 1, random, control)
    }

    /// Whether a fibre suggests that the form neither splits the ideal nor generates its quotient.
    /// In characteristic p every form is needed, to notice inseparability.
    fn is_futile(&self, form: &Polynomial, random: &mut Random, control: &Control) -> Result<bool> {
        if !self.ring().field().characteristic().is_zero() {
            return Ok(false);
        }
        let Some(fibre) = self.fibre(random, control)? else { return Ok(false) };
        let fibre = Variety::new(&fibre.ring, fibre.generators, control)?;
        let form = form.moved(fibre.ring(), control)?;
        let minimal = fibre.ideal.minimal_polynomial_from_basis(&form, control)?;
        Ok(minimal.degree() < Some(self.degree as u64)
            && is_irreducible(&sorted_factors(&minimal, control)?))
    }

    /// The irreducible factors of the minimal polynomial over K(U), without denominators.
    fn factors_of_eliminant(&self, form: &Polynomial, control: &Control) -> Result<Factors> {
        let t = self.ring().arity();
        let eliminant =
            Form { variety: &self.variety, form }.eliminant(&self.dependent, control)?;
        let mut factors = sorted_factors(&eliminant, control)?;
        factors.retain(|(factor, _)| factor.involves(t));
        Ok(factors)
    }
}
