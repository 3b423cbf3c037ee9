//! A rational univariate representation over QQ, lifted from those modulo primes.
//!
//! Rouillier, "Solving zero-dimensional systems through the rational univariate representation", 1999.

use super::fglm::{Image, Separation};
use super::lift::lift;
use super::monomials::{leads, standard, unbounded_variables};
use super::reductions::Reductions;
use super::route::Job;
use super::{Mode, Strategy, System, Wanted};
use crate::algebra::modular::PRIME_BITS;
use crate::algebra::{Column, Field, Modulus, Monomial, Polynomial, Ring, Scalar};
use crate::control::{Control, Result, TryVec};

/// A random form misses the greatest separation with a probability of about degree² / p, so that
/// is taken from this many.
const RANDOM_FORMS: usize = 3;
/// From this degree on the products with the matrix of the form cost more than the basis does.
const LARGE_DEGREE: usize = 200;

/// An ideal over QQ in a graded order, as it looks modulo one random prime.
pub(crate) struct Sample {
    system: System,
    pub p: Modulus,
    basis: Vec<Polynomial>,
    standard: Vec<Monomial>,
}

/// The image of a linear form with integer coefficients.
fn modulo(form: &Polynomial, basis: &[Polynomial]) -> Polynomial {
    let ring = basis[0].ring();
    let p = ring.field().word_prime().expect("the basis is one modulo a prime");
    let residues = form.coefficients().residues(p).expect("the coefficients are integers");
    form.with_coefficients(ring, Column::from_words(residues))
}

impl Sample {
    /// There is none unless the image has dimension zero.
    pub fn new(system: &System, control: &Control) -> Result<Option<Self>> {
        let (p, image) = system.modulo_random_prime(PRIME_BITS, &mut control.random());
        let job = Job { system: &image, wanted: &Wanted::default(), mode: Mode::default() };
        let basis = job.solve(Strategy::Auto, control)?.basis;
        let leads = leads(&basis);
        let is_finite = unbounded_variables(&leads, image.ring.arity()).is_empty();
        if !is_finite || leads.first().is_none_or(Monomial::is_one) {
            return Ok(None);
        }
        let standard = standard(&image.ring, &leads, control)?;
        Ok(Some(Self { system: system.clone(), p, basis, standard }))
    }

    /// The number of solutions, with multiplicities.
    pub fn degree(&self) -> usize {
        self.standard.len()
    }

    fn image(&self) -> Image<'_> {
        Image { p: self.p, basis: &self.basis, standard: &self.standard }
    }

    pub fn separation(&self, form: &Polynomial, control: &Control) -> Result<Separation> {
        self.image().separation(&modulo(form, &self.basis), control)
    }

    /// The separation of almost all linear forms. Its roots are as many as the distinct solutions.
    pub fn greatest_separation(&self, control: &Control) -> Result<Separation> {
        let ring = self.basis[0].ring();
        let mut random = control.random();
        let mut greatest = Separation::default();
        for _ in 0..RANDOM_FORMS {
            let part = |x: Polynomial| x.scale(&ring.field().random(&mut random), control);
            let parts: Vec<_> = ring.variables().into_iter().map(part).try_vec()?;
            greatest =
                greatest.max(self.image().separation(&Polynomial::sum(ring, &parts), control)?);
            if greatest.roots == self.degree() {
                break;
            }
        }
        Ok(greatest)
    }

    /// The exponents of its factors are the multiplicities of the solutions, if the form separates those.
    pub fn characteristic_polynomial(
        &self,
        form: &Polynomial,
        control: &Control,
    ) -> Result<Vec<u64>> {
        self.image().characteristic_polynomial(&modulo(form, &self.basis), control)
    }

    /// The polynomials of [`Image::parametrize`] over QQ, checked at a fresh prime. The list is
    /// empty if other primes show the sample to be unlucky.
    pub fn parametrization(
        &self,
        form: &Polynomial,
        separation: Separation,
        control: &Control,
    ) -> Result<Vec<Polynomial>> {
        let Some((sample, t)) = self.with_form_as_variable(form, control)? else {
            return self.lifted(form, separation, control);
        };
        let mut lifted = sample.lifted(&t, separation, control)?;
        lifted.pop();
        Ok(lifted)
    }

    /// The ideal with one more variable, which equals the form, if its matrix is far sparser so.
    /// In grevlex the last variable takes most standard monomials to standard monomials.
    fn with_form_as_variable(
        &self,
        form: &Polynomial,
        control: &Control,
    ) -> Result<Option<(Self, Polynomial)>> {
        if self.degree() < LARGE_DEGREE || form.as_variable().is_some() {
            return Ok(None);
        }
        let ring = self.system.ring.extended([("T".into(), 1)])?;
        let ring = &ring.with_order(&ring.grevlex());
        let t = ring.variable(ring.arity() - 1);
        let generators = self.system.generators.iter().map(|f| f.resized(ring));
        let generators = Vec::from_iter(generators.chain([form.resized(ring).sub(&t)]));
        let Some(sample) = Self::new(&System::ideal(ring, &generators), control)? else {
            return Ok(None);
        };
        let cost = |sample: &Self, t: &Polynomial| {
            sample.image().product_cost(&modulo(t, &sample.basis), control)
        };
        Ok((3 * cost(&sample, &t)? < 2 * cost(self, form)?).then_some((sample, t)))
    }

    fn lifted(
        &self,
        form: &Polynomial,
        separation: Separation,
        control: &Control,
    ) -> Result<Vec<Polynomial>> {
        let parametrize = |basis: &[Polynomial], p, control: &Control| {
            if !basis.iter().map(Polynomial::lm).eq(self.basis.iter().map(Polynomial::lm)) {
                return Ok(Vec::new());
            }
            let image = Image { p, basis, standard: &self.standard };
            let list = image.parametrize(&modulo(form, basis), separation, control)?;
            Ok(list.into_iter().map(|f| polynomial(p, f)).collect())
        };
        let images = Reductions {
            system: &self.system,
            strategy: Strategy::Auto,
            wanted: &Wanted::default(),
            mode: Mode::default(),
            derivation: Some(&parametrize),
        };
        lift(&line(Field::rationals()), &images, control)
    }
}

fn line(field: Field) -> Ring {
    Ring::univariate(field, "T")
}

fn polynomial(p: Modulus, f: Vec<u64>) -> Polynomial {
    Polynomial::from_dense(&line(Field::modulo(p)), 0, f.into_iter().map(Scalar::from_word))
}

/// A polynomial in T over QQ from its coefficients modulo primes, checked at a fresh prime.
pub(crate) fn lift_dense(
    image: impl Fn(Modulus, &Control) -> Result<Option<Vec<u64>>> + Sync,
    control: &Control,
) -> Result<Polynomial> {
    let images =
        |p: Modulus, control: &Control| Ok(image(p, control)?.map(|f| vec![polynomial(p, f)]));
    Ok(lift(&line(Field::rationals()), &images, control)?.remove(0))
}
