//! The rational univariate representation of an ideal of dimension zero over QQ, and the
//! multiplicities of its roots (Rouillier, "Solving zero-dimensional systems through the rational
//! univariate representation", 1999).

use super::verify::{self, Evidence};
use crate::algebra::number::IBig;
use crate::algebra::univariate::{Univariate, integral};
use crate::algebra::{Coefficients, Field, Matrix, Polynomial, Ring, Scalar, factor};
use crate::control::{Control, Result, fixed_random};
use crate::groebner::fglm::Separation;
use crate::groebner::{Sample, evidence_bytes};
use crate::ideal::Submodule;

/// The solutions are xᵢ = gᵢ(t) / f'(t) at the roots t of the squarefree f.
#[derive(Clone, Debug)]
pub struct Representation {
    /// The linear form t, which takes different values at different solutions.
    pub form: Polynomial,
    pub f: Polynomial,
    pub numerators: Vec<Polynomial>,
    pub(super) evidence: Evidence,
}

/// Factors of f over the integers, each with the multiplicity of the solutions at its roots.
pub(super) type Multiplicities = Vec<(Vec<IBig>, usize)>;

/// The ideal modulo a random prime, unless it has positive dimension or no solution there.
pub(super) fn sample(ideal: &Submodule, control: &Control) -> Result<Option<Sample>> {
    Sample::new(&ideal.system(&ideal.ring().grevlex()), control)
}

/// The same for an ideal whose dimension is not positive. Only the whole ring has none.
fn lucky_sample(ideal: &Submodule, control: &Control) -> Result<Option<Sample>> {
    loop {
        let found = sample(ideal, control)?;
        if found.is_some() || ideal.ring().arity() == 0 || ideal.dimension(control)? != 0 {
            return Ok(found);
        }
    }
}

/// The weights of the variables before the last, which has weight 1: zeros, and then ever larger.
///
/// The representation grows with the weights. Solutions that differ by a permutation need weights
/// with different sums, so a large system also tries the powers of two, which are the least such.
fn weights(count: usize, is_small: bool) -> impl Iterator<Item = Vec<i64>> {
    let mut random = fixed_random();
    let mut powers =
        (!is_small && count < 50).then(|| Vec::from_iter((1..=count).rev().map(|k| 1 << k)));
    (0i64..).flat_map(move |attempt| {
        let most = count as i64 + 1 + (1 << attempt.min(50)) * attempt;
        let drawn = (0..count).map(|_| i64::from(attempt > 0) * random.i64(1..=most)).collect();
        powers.take_if(|_| attempt > 0 && most >> count > 0).into_iter().chain([drawn])
    })
}

fn form(ideal: &Submodule, weights: &[i64], control: &Control) -> Result<Polynomial> {
    let ring = ideal.ring().cover().with_order(&ideal.ring().grevlex());
    let mut parts = ring.variables();
    for (x, &weight) in parts.iter_mut().zip(weights) {
        *x = x.scale(&Field::rationals().integer(weight), control)?;
    }
    Ok(Polynomial::sum(&ring, &parts))
}

impl Representation {
    /// That of the radical of an ideal whose dimension is not positive. The whole ring has none.
    pub fn of(ideal: &Submodule, control: &Control) -> Result<Option<Self>> {
        let Some(sample) = lucky_sample(ideal, control)? else { return Ok(None) };
        Self::from_sample(ideal, &sample, control)
    }

    pub(super) fn from_sample(
        ideal: &Submodule,
        sample: &Sample,
        control: &Control,
    ) -> Result<Option<Self>> {
        let is_small = sample.degree() <= verify::SMALL_DEGREE;
        let mut weights = weights(ideal.ring().arity() - 1, is_small);
        let mut greatest: Option<Separation> = None;
        let (form, separation) = loop {
            let form = form(ideal, &weights.next().expect("they never end"), control)?;
            let separation = sample.separation(&form, control)?;
            if separation.roots == sample.degree() {
                break (form, separation);
            }
            let goal = greatest.map_or_else(|| sample.greatest_separation(control), Ok)?;
            if is_small && goal.roots < sample.degree() {
                return Self::of(&ideal.radical_in_dimension_zero(control)?, control);
            }
            if separation >= goal {
                break (form, separation);
            }
            greatest = Some(goal);
        };
        let lifted = sample.parametrization(&form, separation, control)?;
        let Some((f, numerators)) = lifted.split_first() else { return Self::of(ideal, control) };
        let is_radical = separation.roots == sample.degree();
        let evidence = Evidence { ideal: ideal.clone(), is_radical, is_small };
        let found =
            Self { form: form.clone(), f: f.clone(), numerators: numerators.to_vec(), evidence };
        let subject =
            format!("a rational univariate representation of degree {}", separation.roots);
        let bytes = evidence_bytes(&lifted);
        let proof = move |radical: &Submodule, control: &Control| {
            verify::is_representation(radical, &form, &lifted, control)
        };
        found.evidence.claim(subject, bytes, proof, control)?;
        Ok(Some(found))
    }

    /// In the sampled ideal, whose radical this represents. The characteristic polynomial of t on
    /// the quotient has the multiplicities as its exponents.
    pub(super) fn multiplicities(
        &self,
        ideal: &Submodule,
        sample: &Sample,
        control: &Control,
    ) -> Result<Multiplicities> {
        let f = self.f.to_dense()?;
        let is_simple = match self.evidence.is_small {
            true => ideal.degree(control)? == IBig::from(f.len() - 1),
            false => self.evidence.is_radical,
        };
        if is_simple {
            return Ok(vec![(integral::primitive(&f), 1)]);
        }
        if self.evidence.is_small {
            return exact_multiplicities(ideal, &self.form, control);
        }
        let factors = factor::factor(&Field::rationals(), &f, control)?;
        let factors: Vec<_> = factors.iter().map(|(h, _)| integral::primitive(h)).collect();
        let mut last = self.exponents(&factors, sample, control)?;
        let exponents = loop {
            let Some(fresh) = self::sample(ideal, control)? else { continue };
            match self.exponents(&factors, &fresh, control)? {
                Some(exponents) if last.as_ref() == Some(&exponents) => break exponents,
                other => last = other,
            }
        };
        let found: Multiplicities = factors.into_iter().zip(exponents).collect();
        let (ideal, form, claimed) = (ideal.clone(), self.form.clone(), found.clone());
        let proof =
            move |control: &Control| Ok(exact_multiplicities(&ideal, &form, control)? == claimed);
        let subject = format!("the multiplicities of {} solutions", f.len() - 1);
        verify::assume(subject, self.f.bytes(), proof, control).map(|()| found)
    }

    /// How often each factor divides the characteristic polynomial modulo the sample's prime,
    /// unless they fail to make it up.
    fn exponents(
        &self,
        factors: &[Vec<IBig>],
        sample: &Sample,
        control: &Control,
    ) -> Result<Option<Vec<usize>>> {
        let ring = Univariate::new(&sample.p, control);
        let mut rest = sample.characteristic_polynomial(&self.form, control)?;
        let mut exponents = Vec::new();
        for h in factors {
            let h = integral::modulo(h, sample.p);
            let mut exponent = 0;
            while h.last() != Some(&0)
                && let (quotient, remainder) = ring.divide(&rest, &h)?
                && remainder.is_empty()
            {
                (rest, exponent) = (quotient, exponent + 1);
            }
            exponents.push(exponent);
        }
        Ok((rest.len() == 1 && !exponents.contains(&0)).then_some(exponents))
    }
}

fn exact_multiplicities(
    ideal: &Submodule,
    form: &Polynomial,
    control: &Control,
) -> Result<Multiplicities> {
    let matrix = ideal.multiplication_matrix(form, &ideal.ring().grevlex(), control)?;
    let line = Ring::univariate(Field::rationals(), "T");
    let entry = |i, j| line.constant(matrix.get(i, j).as_constant().expect("it is a number"));
    let matrix = Matrix::from_fn(&line, matrix.height(), matrix.width(), entry);
    let dense: Vec<Scalar> = matrix.characteristic_polynomial(0, control)?.to_dense()?;
    let factors = factor::factor(&Field::rationals(), &dense, control)?;
    Ok(factors.iter().map(|(h, exponent)| (integral::primitive(h), *exponent)).collect())
}
