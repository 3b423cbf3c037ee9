//! Solutions over QQ, from a rational univariate representation.

use super::ball::Ball;
use super::complex::UpperRoots;
use super::{Approximation, Coordinate, Solution, real};
use crate::algebra::dense::Univariate;
use crate::algebra::factor::{self, integral};
use crate::algebra::number::IBig;
use crate::algebra::{Coefficients, Field, Polynomial, Rational, Scalar};
use crate::control::{Control, Result};
use crate::groebner;
use crate::ideal::Module;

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
    /// Tries the last variable and then a few linear forms; for a radical ideal, until one works.
    pub(super) fn find(
        ideal: &Module,
        is_radical: bool,
        control: &Control,
    ) -> Result<Option<Self>> {
        let system = ideal.system(&ideal.ring().grevlex());
        let (variables, n) = (system.ring.variables(), system.ring.arity());
        let mut random = fastrand::Rng::with_seed(0);
        for attempt in 0..if is_radical { 50 } else { 5 } {
            let weight = |v: usize, random: &mut fastrand::Rng| {
                if v + 1 == n {
                    1
                } else {
                    i64::from(attempt > 0) * random.i64(1..=n as i64 + (1 << attempt) * attempt)
                }
            };
            let parts = variables
                .iter()
                .enumerate()
                .map(|(v, x)| x.scale(&Field::Rationals.integer(weight(v, &mut random)), control));
            let form = Polynomial::sum(&system.ring, &parts.collect::<Result<Vec<_>>>()?);
            if let Some(mut list) = groebner::parametrization(&system, &form, control)? {
                let (characteristic, numerators, f) =
                    (list.split_off(1 + n), list.split_off(1), list.remove(0));
                let parts = factor::squarefree_parts(&Field::Rationals, &f.to_dense()?, control)?;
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
            &Field::Rationals,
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
    fn pieces(&self, ideal: &Module, control: &Control) -> Result<Vec<Piece>> {
        let piece = |(factor, multiplicity): (Vec<Scalar>, usize)| Piece {
            factor: integral::primitive(&factor),
            multiplicity,
            exact: vec![None; self.numerators.len()],
        };
        let mut pieces: Vec<Piece> =
            self.by_multiplicity(ideal, control)?.into_iter().map(piece).collect();
        let slope = self.f.derivative(0);
        for (v, (g, characteristic)) in self.numerators.iter().zip(&self.characteristic).enumerate()
        {
            for c in factor::roots(&Field::Rationals, &characteristic.to_dense()?, control)? {
                let condition = integral::primitive(&g.sub(&slope.scale(&c, control)?).to_dense()?);
                for piece in std::mem::take(&mut pieces) {
                    let common = if piece.exact[v].is_some() {
                        vec![IBig::ONE]
                    } else {
                        integral::gcd(&piece.factor, &condition, control)?
                    };
                    let rest = integral::exact_quotient(&piece.factor, &common, control)?
                        .expect("a gcd divides");
                    let mut found = Piece { factor: common, ..piece.clone() };
                    found.exact[v] = Field::Rationals.to_rational(&c);
                    pieces.extend(
                        [found, Piece { factor: rest, ..piece }]
                            .into_iter()
                            .filter(|piece| piece.factor.len() > 1),
                    );
                }
            }
        }
        Ok(pieces)
    }

    pub(super) fn solutions(
        &self,
        ideal: &Module,
        only_real: bool,
        digits: usize,
        control: &Control,
    ) -> Result<Vec<Solution>> {
        let slope = Univariate::new(&Field::Rationals, control).derivative(&self.f.to_dense()?);
        let dense = self.numerators.iter().map(Polynomial::to_dense).collect::<Result<Vec<_>>>()?;
        let (integers, _) = integral::clear_denominators(
            &[std::slice::from_ref(&slope), &dense[..]].concat().concat(),
        );
        let mut integers = integers.into_iter();
        let fractions: Vec<Vec<IBig>> = [&slope]
            .into_iter()
            .chain(&dense)
            .map(|g| integers.by_ref().take(g.len()).collect())
            .collect();
        let mut solutions = Vec::new();
        for piece in self.pieces(ideal, control)? {
            solutions.extend(piece.solutions(&fractions, only_real, digits, control)?);
        }
        Ok(solutions)
    }
}

impl Piece {
    /// The solution at a root, if the disc gives enough digits. `fractions` holds f' and then the gᵢ.
    fn at(
        &self,
        root: &Ball,
        is_real: bool,
        fractions: &[Vec<IBig>],
        digits: usize,
        control: &Control,
    ) -> Result<Option<Solution>> {
        let (slope, mut coordinates) = (root.evaluate(&fractions[0], control)?, Vec::new());
        for (exact, g) in self.exact.iter().zip(&fractions[1..]) {
            coordinates.push(match exact {
                Some(value) => Coordinate::Exact(Scalar::Rational(value.clone())),
                None => match root
                    .evaluate(g, control)?
                    .div(&slope)
                    .and_then(|value| Approximation::new(&value, digits))
                {
                    Some(value) => Coordinate::Near(value),
                    None => return Ok(None),
                },
            });
        }
        Ok(Some(Solution { coordinates, multiplicity: self.multiplicity, is_real }))
    }

    /// A rational root has only rational coordinates, and is a piece of its own; the others have no rational root.
    fn solutions(
        &self,
        fractions: &[Vec<IBig>],
        only_real: bool,
        digits: usize,
        control: &Control,
    ) -> Result<Vec<Solution>> {
        let (f, first) = (&self.factor, 128 + 4 * digits);
        if f.len() == 2 {
            return Ok(Vec::from_iter(self.at(
                &Ball::default(),
                true,
                fractions,
                digits,
                control,
            )?));
        }
        control.report(|progress| progress.task = "isolating roots");
        let at_real_root = |mut interval: real::Interval, control: &Control| {
            let mut precision = first;
            loop {
                let root = interval.refine(f, precision, control)?;
                if let Some(solution) = self.at(&root, true, fractions, digits, control)? {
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
                    .map(&discs, |disc, control| self.at(disc, false, fractions, digits, control))?
                    .into_iter()
                    .collect();
                solutions.extend(
                    found
                        .into_iter()
                        .flatten()
                        .flat_map(|solution| [solution.conjugate(), solution]),
                );
            }
            precision *= 2;
        }
        Ok(solutions)
    }
}
