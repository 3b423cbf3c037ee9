//! The coordinates of solutions as rational functions of a root, and the polynomials that their
//! values satisfy. Those are costly, and are found only when a question needs them.

use super::ball::Ball;
use super::representation::Representation;
use super::verify::{self, Evidence};
use crate::algebra::factor::{factor, rational_roots};
use crate::algebra::number::{IBig, largest_size};
use crate::algebra::univariate::integral;
use crate::algebra::{Field, Modulus, Polynomial, Rational};
use crate::control::{Control, Error, Known, Result, TryVec, lock};
use crate::groebner::{fglm, lift_dense};
use rustc_hash::FxHashMap;
use std::sync::{Arc, Mutex};

/// The irreducible factors of a squarefree polynomial.
type Factors = Vec<Arc<[IBig]>>;

/// A rational univariate representation over the integers: xᵢ = gᵢ(t) / f'(t) at the roots t of f.
pub struct Functions {
    pub f: Vec<IBig>,
    pub slope: Vec<IBig>,
    pub numerators: Vec<Vec<IBig>>,
    pub evidence: Evidence,
    values: Vec<Mutex<Option<Known<Arc<Values>>>>>,
    /// The irreducible factors of those divisors of f and annihilators that have needed them.
    factorisations: Mutex<FxHashMap<Vec<IBig>, Factors>>,
}

/// The values of one variable at all solutions.
pub struct Values {
    pub rational: Vec<Rational>,
    /// The primitive squarefree polynomial of the others.
    pub annihilator: Vec<IBig>,
    /// None of those is larger in size than 2 to this power.
    pub log_of_largest: f64,
}

/// A bound on the logarithms of the roots. Graeffe's step squares the roots, and so halves the excess
/// of Fujiwara's bound. It doubles the length of the coefficients, so only short polynomials take it.
fn log_of_largest_root(f: &[IBig], control: &Control) -> Result<f64> {
    const STEPS: i32 = 7;
    const SHORT_BITS: usize = 1 << 12;
    let (mut f, mut steps) = (f.to_vec(), 0);
    while steps < STEPS && f.len() * largest_size(&f) <= SHORT_BITS {
        let mut squared = vec![IBig::ZERO; f.len()];
        for (i, a) in f.iter().enumerate() {
            control.check()?;
            let a = if i % 2 == 0 { a.clone() } else { -a };
            for (j, b) in f.iter().enumerate().skip(i % 2).step_by(2) {
                squared[(i + j) / 2] += &a * b;
            }
        }
        (f, steps) = (squared, steps + 1);
    }
    Ok(integral::root_bound(&f) as f64 / 2f64.powi(steps))
}

/// The quotient by a factor.
pub(super) fn cofactor(f: &[IBig], factor: &[IBig], control: &Control) -> Result<Vec<IBig>> {
    Ok(integral::exact_quotient(f, factor, control)?.expect("it is a factor"))
}

impl Functions {
    pub(super) fn new(representation: &Representation) -> Result<Self> {
        let Representation { f, numerators, evidence, .. } = representation;
        let polynomials = [f].into_iter().chain(numerators);
        let dense = polynomials.map(Polynomial::to_dense).try_vec()?;
        let mut integers = integral::clear_denominators(&dense.concat()).0.into_iter();
        let mut numerators: Vec<Vec<IBig>> =
            dense.iter().map(|g| integers.by_ref().take(g.len()).collect()).collect();
        let f = numerators.remove(0);
        Ok(Self::over_integers(f, numerators, evidence.clone()))
    }

    pub fn over_integers(f: Vec<IBig>, numerators: Vec<Vec<IBig>>, evidence: Evidence) -> Self {
        let values = numerators.iter().map(|_| Mutex::default()).collect();
        let (slope, factorisations) = (integral::derivative(&f), Mutex::default());
        Self { f, slope, numerators, evidence, values, factorisations }
    }

    /// Modulo a prime that is fit for it, the polynomial of a variable's values at the roots of a
    /// factor of f, each as often as it is taken.
    pub fn values_modulo(
        &self,
        variable: usize,
        factor: &[IBig],
        p: Modulus,
        control: &Control,
    ) -> Result<Option<Vec<u64>>> {
        let parts =
            [factor, &self.numerators[variable], &self.slope].map(|g| integral::modulo(g, p));
        fglm::values_of_fraction(p, [&parts[0], &parts[1], &parts[2]], control)
    }

    pub fn values(&self, variable: usize, control: &Control) -> Result<Arc<Values>> {
        let cached = lock(&self.values[variable]).clone().filter(|known| known.is_usable(control));
        let known = match cached {
            Some(known) => known,
            None => control.apart(|control| self.find_values(variable, control).map(Arc::new))?,
        };
        *lock(&self.values[variable]) = Some(known.clone());
        known.take(control)
    }

    /// The irreducible factor of a squarefree polynomial that vanishes at one of its roots. `disc`
    /// encloses that root, to a number of bits.
    pub(super) fn vanishing_factor(
        &self,
        polynomial: &[IBig],
        disc: impl Fn(usize) -> Result<Ball>,
        control: &Control,
    ) -> Result<Arc<[IBig]>> {
        let cached = lock(&self.factorisations).get(polynomial).cloned();
        let mut candidates = match cached {
            Some(factors) => factors,
            None => {
                let monic = factor(&Field::rationals(), &integral::to_monic(polynomial), control)?;
                let factors =
                    Vec::from_iter(monic.iter().map(|(g, _)| integral::primitive(g).into()));
                lock(&self.factorisations).insert(polynomial.to_vec(), factors.clone());
                factors
            }
        };
        let mut bits = 64;
        while candidates.len() > 1 {
            let around = disc(bits)?;
            for g in std::mem::take(&mut candidates) {
                if around.evaluate(&g, control)?.least().is_none() {
                    candidates.push(g);
                }
            }
            bits *= 2;
        }
        candidates.pop().ok_or_else(|| Error::invalid("a coordinate is no root of its polynomial"))
    }

    fn find_values(&self, variable: usize, control: &Control) -> Result<Values> {
        let lifted =
            lift_dense(|p, control| self.values_modulo(variable, &self.f, p, control), control)?;
        let whole = integral::primitive(&lifted.to_dense()?);
        let subject =
            format!("a polynomial of degree {} for the values of a variable", whole.len() - 1);
        let bytes = lifted.bytes();
        let proof = move |radical: &_, control: &Control| {
            verify::vanishes_at(radical, variable, &lifted, control)
        };
        self.evidence.claim(subject, bytes, proof, control)?;

        let derivative = integral::primitive_part(integral::derivative(&whole));
        let mut annihilator =
            cofactor(&whole, &integral::gcd(&whole, &derivative, control)?, control)?;
        let rational = rational_roots(&annihilator, control)?;
        for value in &rational {
            annihilator = cofactor(&annihilator, &integral::linear(value), control)?;
        }
        let log_of_largest = log_of_largest_root(&annihilator, control)?;
        Ok(Values { rational, annihilator, log_of_largest })
    }
}
