//! Solutions over QQ, from a rational univariate representation.

use super::algebraic::{Factor, Functions, Root};
use super::ball::Ball;
use super::complex::UpperRoots;
use super::{Coordinate, Irrational, Solution, real, verify};
use crate::algebra::factor;
use crate::algebra::number::IBig;
use crate::algebra::univariate::integral;
use crate::algebra::{Coefficients, Field, Polynomial, Rational, Scalar};
use crate::control::{Control, Random, Result, fixed_random};
use crate::groebner;
use crate::ideal::Module;
use std::sync::Arc;

/// The solutions are xᵢ = gᵢ(t) / f'(t) at the roots t of the squarefree f.
#[derive(Clone, Debug)]
pub(crate) struct Representation {
    /// The linear form t, which takes different values at different solutions.
    pub form: Polynomial,
    pub f: Polynomial,
    pub numerators: Vec<Polynomial>,
    characteristic: Vec<Polynomial>,
}

/// A factor of f on whose roots the multiplicity is the same, and so are the rational coordinates.
#[derive(Clone)]
struct Piece {
    factor: Vec<IBig>,
    multiplicity: usize,
    exact: Vec<Option<Rational>>,
}

impl Representation {
    /// That of the radical of an ideal of dimension zero. The whole ring has none.
    pub(super) fn of(ideal: &Module, control: &Control) -> Result<Option<Self>> {
        if ideal.ring().arity() == 0 || ideal.dimension(control)? != 0 {
            return Ok(None);
        }
        match Self::find(ideal, false, control)? {
            None => Self::find(&ideal.radical_in_dimension_zero(control)?, true, control),
            found => Ok(found),
        }
    }

    /// Tries the last variable and then a few linear forms; for a radical ideal, until one works.
    fn find(ideal: &Module, is_radical: bool, control: &Control) -> Result<Option<Self>> {
        let system = ideal.system(&ideal.ring().grevlex());
        let (variables, n) = (system.ring.variables(), system.ring.arity());
        let mut random = fixed_random();
        for attempt in 0..if is_radical { 50 } else { 5 } {
            let weight = |v: usize, random: &mut Random| {
                if v + 1 == n {
                    1
                } else {
                    i64::from(attempt > 0) * random.i64(1..=n as i64 + (1 << attempt) * attempt)
                }
            };
            let parts = variables.iter().enumerate().map(|(v, x)| {
                x.scale(&Field::rationals().integer(weight(v, &mut random)), control)
            });
            let form = Polynomial::sum(&system.ring, &parts.collect::<Result<Vec<_>>>()?);
            let (own, t) = (ideal.clone(), form.clone());
            let verify = move |lifted: &[Polynomial], control: &Control| {
                verify::is_representation(&own, &t, lifted, control)
            };
            if let Some(mut list) = groebner::parametrization(&system, &form, verify, control)? {
                let (characteristic, numerators, f) =
                    (list.split_off(1 + n), list.split_off(1), list.remove(0));
                let parts = factor::squarefree_parts(&Field::rationals(), &f.to_dense()?, control)?;
                return Ok(matches!(parts[..], [(_, 1)]).then_some(Self {
                    form,
                    f,
                    numerators,
                    characteristic,
                }));
            }
        }
        Ok(None)
    }

    /// The factors of f by multiplicity in `ideal`, whose radical this represents. The
    /// characteristic polynomial of t on the quotient has the multiplicities as its exponents.
    fn by_multiplicity(
        &self,
        ideal: &Module,
        control: &Control,
    ) -> Result<Vec<(Vec<Scalar>, usize)>> {
        let size = usize::try_from(ideal.degree(control)?).unwrap_or(usize::MAX);
        if self.f.degree() == Some(size as u64) {
            return Ok(vec![(self.f.to_dense()?, 1)]);
        }
        let (ring, t, mut parts) = (ideal.ring(), &self.form, Vec::new());
        let (line, n) =
            (ring.with_order(&ring.grevlex()).extended([("t".into(), 1)])?, ring.arity());
        for (h, exponent) in factor::factor(
            &Field::rationals(),
            &ideal.minimal_polynomial(t, control)?.to_dense()?,
            control,
        )? {
            let power = Polynomial::from_dense(self.f.ring(), 0, h.clone())
                .pow(exponent as u64, control)?;

            let link = [
                Polynomial::from_dense(&line, n, power.to_dense()?),
                line.variable(n).sub(&t.resized(&line)),
            ];
            let generators: Vec<_> =
                ideal.generators_in_cover().iter().map(|g| g.resized(&line)).chain(link).collect();
            let length = usize::try_from(Module::ideal(&line, generators).degree(control)?)
                .unwrap_or(usize::MAX);
            parts.push((h.clone(), length / (h.len() - 1)));
        }
        Ok(parts)
    }

    /// A rational value c of xᵢ is a root of its characteristic polynomial, and is taken where gᵢ - c·f' vanishes.
    /// With the pieces comes, for each variable, the squarefree polynomial of its other values.
    fn pieces(&self, ideal: &Module, control: &Control) -> Result<(Vec<Piece>, Vec<Vec<IBig>>)> {
        let piece = |(factor, multiplicity): (Vec<Scalar>, usize)| Piece {
            factor: integral::primitive(&factor),
            multiplicity,
            exact: vec![None; self.numerators.len()],
        };
        let mut pieces: Vec<Piece> =
            self.by_multiplicity(ideal, control)?.into_iter().map(piece).collect();
        let (slope, mut annihilators) = (self.f.derivative(0), Vec::new());
        for (v, (g, characteristic)) in self.numerators.iter().zip(&self.characteristic).enumerate()
        {
            let quotient = |f: &[IBig], divisor: &[IBig]| -> Result<Vec<IBig>> {
                Ok(integral::exact_quotient(f, divisor, control)?.expect("it is a factor"))
            };
            let whole = integral::primitive(&characteristic.to_dense()?);
            let derivative = integral::primitive_part(integral::derivative(&whole));
            let mut annihilator = quotient(&whole, &integral::gcd(&whole, &derivative, control)?)?;
            for value in factor::rational_roots(&annihilator, control)? {
                let linear = [-&*value.numerator(), value.denominator().into_owned().into()];
                annihilator = quotient(&annihilator, &linear)?;
                let c = Scalar::from(value.clone());
                let condition = integral::primitive(&g.sub(&slope.scale(&c, control)?).to_dense()?);
                for piece in std::mem::take(&mut pieces) {
                    let common = if piece.exact[v].is_some() {
                        vec![IBig::ONE]
                    } else {
                        integral::gcd(&piece.factor, &condition, control)?
                    };
                    let rest = quotient(&piece.factor, &common)?;
                    let mut found = Piece { factor: common, ..piece.clone() };
                    found.exact[v] = Some(value.clone());
                    pieces.extend(
                        [found, Piece { factor: rest, ..piece }]
                            .into_iter()
                            .filter(|piece| piece.factor.len() > 1),
                    );
                }
            }
            annihilators.push(annihilator);
        }
        Ok((pieces, annihilators))
    }

    pub(super) fn solutions(
        &self,
        ideal: &Module,
        only_real: bool,
        digits: usize,
        control: &Control,
    ) -> Result<Vec<Solution>> {
        let (pieces, annihilators) = self.pieces(ideal, control)?;
        let functions = Arc::new(self.over_integers(annihilators)?);
        let mut solutions = Vec::new();
        for piece in pieces {
            let factor = Factor { polynomial: piece.factor.clone(), functions: functions.clone() };
            solutions.extend(piece.solutions(&Arc::new(factor), only_real, digits, control)?);
        }
        Ok(solutions)
    }

    fn over_integers(&self, annihilators: Vec<Vec<IBig>>) -> Result<Functions> {
        let polynomials = [&self.f].into_iter().chain(&self.numerators);
        let dense = polynomials.map(Polynomial::to_dense).collect::<Result<Vec<_>>>()?;
        let mut integers = integral::clear_denominators(&dense.concat()).0.into_iter();
        let mut numerators: Vec<Vec<IBig>> =
            dense.iter().map(|g| integers.by_ref().take(g.len()).collect()).collect();
        let f = numerators.remove(0);
        Ok(Functions { slope: integral::derivative(&f), f, numerators, annihilators })
    }
}

impl Piece {
    /// The solution at a root of the factor, if the disc gives enough digits. It then gives some
    /// digits of f' too, as [`Root`] needs.
    fn at(
        &self,
        disc: &Ball,
        is_real: bool,
        factor: &Arc<Factor>,
        digits: usize,
        control: &Control,
    ) -> Result<Option<Solution>> {
        let Functions { slope, numerators, .. } = &*factor.functions;
        let (slope, mut coordinates) = (disc.evaluate(slope, control)?, Vec::new());
        let root = Root::new(factor, disc.clone(), is_real);
        for (variable, (exact, g)) in self.exact.iter().zip(numerators).enumerate() {
            if let Some(value) = exact {
                coordinates.push(Coordinate::InField(Scalar::from(value.clone())));
                continue;
            }
            let value = disc.evaluate(g, control)?.div(&slope);
            match value.and_then(|value| Irrational::coordinate(&root, variable, value, digits)) {
                Some(value) => coordinates.push(Coordinate::Irrational(value)),
                None => return Ok(None),
            }
        }
        Ok(Some(Solution { coordinates, multiplicity: Some(self.multiplicity), is_real }))
    }

    /// A rational root has only rational coordinates, and is a piece of its own; the others have no rational root.
    fn solutions(
        &self,
        factor: &Arc<Factor>,
        only_real: bool,
        digits: usize,
        control: &Control,
    ) -> Result<Vec<Solution>> {
        let (f, first) = (&self.factor, 128 + 4 * digits);
        if f.len() == 2 {
            return Ok(Vec::from_iter(self.at(&Ball::default(), true, factor, digits, control)?));
        }
        control.report(|progress| progress.task = "isolating roots");
        let at_real_root = |mut interval: real::Interval, control: &Control| {
            let mut precision = first;
            loop {
                let root = interval.refine(f, precision, control)?;
                if let Some(solution) = self.at(&root, true, factor, digits, control)? {
                    return Ok((interval, solution));
                }
                precision *= 2;
            }
        };
        let (mut intervals, mut solutions): (Vec<_>, Vec<_>) =
            control.map(real::isolate(f, control)?, at_real_root)?.into_iter().unzip();
        let (mut upper, mut precision) = (
            UpperRoots::new(f, if only_real { 0 } else { (f.len() - 1 - intervals.len()) / 2 }),
            first,
        );
        while !only_real && solutions.len() < f.len() - 1 {
            let real = intervals
                .iter_mut()
                .map(|interval| interval.refine(f, precision, control))
                .collect::<Result<Vec<_>>>()?;
            if let Some(discs) = upper.refine(f, &real, precision, control)? {
                let found: Option<Vec<Solution>> = control
                    .map(&discs, |disc, control| self.at(disc, false, factor, digits, control))?
                    .into_iter()
                    .collect();
                for solution in found.into_iter().flatten() {
                    solutions.extend([solution.map(|value| Ok(value.conjugate()))?, solution]);
                }
            }
            precision *= 2;
        }
        Ok(solutions)
    }
}
