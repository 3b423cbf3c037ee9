//! Division by an ordered list of polynomials or vectors.

use super::accumulator::Accumulator;
use super::cancellation::{Cancellation, FractionFree};
use super::flat::Unsorted;
use super::{Polynomial, Term};
use crate::algebra::Coefficients;
use crate::algebra::monomials::{Packed, Packing, Stop};
use crate::control::{Control, Observer, Result, Silent};
use rustc_hash::FxHashMap;
use std::borrow::Cow;

/// Trying so many leading monomials counts as one unit of work.
const LEADS_PER_UNIT: usize = 16;
/// Work is spent in portions of this size, since each may read the clock.
const PORTION: usize = 64;

/// f = Σ quotientsᵢ · divisorsᵢ + remainder.
#[derive(Clone, Debug)]
pub struct Division {
    pub quotients: Vec<Polynomial>,
    pub remainder: Polynomial,
}

/// What happened to the leading term of what was left.
#[derive(Clone, Debug)]
pub struct DivisionStep {
    pub left: Polynomial,
    /// The divisor that fitted and the new term of its quotient; with none, the leading term
    /// went to the remainder.
    pub quotient: Option<(usize, Term)>,
}

/// Which results of a division are wanted.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Goal {
    Remainder,
    Quotients,
    /// The quotients, but the division may end with the first term of the remainder.
    ExactQuotients,
    /// The remainder of [`truncated_remainder`], with its variable and its precision.
    Truncated(usize, u32),
}

impl Goal {
    fn has_quotients(self) -> bool {
        matches!(self, Self::Quotients | Self::ExactQuotients)
    }
}

/// Each leading term is cancelled by the first divisor that fits. Zero divisors fit nothing.
pub fn divide(f: &Polynomial, divisors: &[Polynomial], control: &Control) -> Result<Division> {
    divide_observed(f, divisors, &mut Silent, control)
}

pub fn divide_observed(
    f: &Polynomial,
    divisors: &[Polynomial],
    observer: &mut impl Observer<DivisionStep>,
    control: &Control,
) -> Result<Division> {
    reduce(f, divisors, Goal::Quotients, observer, control)
}

pub(crate) fn remainder(
    f: &Polynomial,
    divisors: &[Polynomial],
    control: &Control,
) -> Result<Polynomial> {
    Ok(reduce(f, divisors, Goal::Remainder, &mut Silent, control)?.remainder)
}

/// The remainder modulo `variable`^`precision`, in an order that first prefers low powers of that
/// variable. Its exponents in f are below the precision.
pub(crate) fn truncated_remainder(
    f: &Polynomial,
    divisors: &[Polynomial],
    (variable, precision): (usize, u32),
    control: &Control,
) -> Result<Polynomial> {
    Ok(reduce(f, divisors, Goal::Truncated(variable, precision), &mut Silent, control)?.remainder)
}

/// Runs the division, and again with wider fields for as long as a monomial does not fit.
pub(super) fn reduce(
    f: &Polynomial,
    divisors: &[Polynomial],
    goal: Goal,
    observer: &mut impl Observer<DivisionStep>,
    control: &Control,
) -> Result<Division> {
    let mut width = divisors.iter().fold(f.width(), |width, g| width.join(g.width()));
    let is_fraction_free =
        divisors.iter().chain([f]).all(|g| g.coefficients().as_fractions().is_some());
    let mut reported = 0;
    loop {
        let packing = f.ring().order().packing(width);
        let job = PackedDivision::new(f, divisors, packing);
        if !goal.has_quotients() && job.has_nothing_to_do() {
            control.spend(f.len() * (1 + divisors.len() / LEADS_PER_UNIT))?;
            return Ok(Division { quotients: Vec::new(), remainder: f.clone() });
        }
        let outcome = if is_fraction_free {
            job.run(FractionFree::default(), goal, observer, &mut reported, control)
        } else {
            job.run(f.field().clone(), goal, observer, &mut reported, control)
        };
        match outcome {
            Ok(division) => return Ok(division),
            Err(Stop::Overflow) => width = packing.wider()?,
            Err(Stop::Error(error)) => return Err(error),
        }
    }
}

/// One division, with all monomials in one packing.
struct PackedDivision<'a> {
    f: &'a Polynomial,
    divisors: &'a [Polynomial],
    packing: &'a Packing,
    /// The numbers of the divisors that are not zero, and their leading monomials.
    numbers: Vec<usize>,
    leads: Vec<u64>,
}

/// The terms of a quotient or of the remainder so far.
#[derive(Clone, Default)]
struct Growing<V> {
    words: Vec<u64>,
    values: Vec<V>,
}

impl<'a> PackedDivision<'a> {
    fn new(f: &'a Polynomial, divisors: &'a [Polynomial], packing: &'a Packing) -> Self {
        let size = packing.words();
        let numbers: Vec<_> = (0..divisors.len()).filter(|&i| !divisors[i].is_zero()).collect();
        let mut leads = vec![0; numbers.len() * size];
        for (lead, g) in leads.chunks_exact_mut(size).zip(numbers.iter().map(|&i| &divisors[i])) {
            if g.width() == packing.width {
                lead.iter_mut().zip(g.words()).for_each(|(to, word)| *to = *word);
            } else {
                packing.write(g.lm().exponents(), g.lm().position(), lead).expect("it is wider");
            }
        }
        Self { f, divisors, packing, numbers, leads }
    }

    /// Whether a quick look shows that no term can be divided, as for most elements of a quotient ring.
    fn has_nothing_to_do(&self) -> bool {
        /// The look cannot be interrupted, so it makes at most this many tests of divisibility.
        const QUICK: usize = 1 << 20;
        self.f.len() * self.numbers.len() < QUICK
            && self.f.width() == self.packing.width
            && self.f.packed().all(|m| self.packing.first_divisor(&self.leads, m).is_none())
    }

    /// `reported` counts the steps that the observer has seen, in this run and in narrower ones.
    fn run<C: Cancellation>(
        &self,
        mut arithmetic: C,
        goal: Goal,
        observer: &mut impl Observer<DivisionStep>,
        reported: &mut usize,
        control: &Control,
    ) -> Packed<Division> {
        let Self { f, divisors, packing, .. } = *self;
        let size = packing.words();
        let mut left =
            Accumulator::new(packing, &f.words_in(packing), arithmetic.dividend(f.coefficients()));
        let mut remainder = Growing::default();
        let mut quotients: FxHashMap<usize, Growing<C::Value>> = FxHashMap::default();
        let mut repacked: FxHashMap<usize, Cow<[u64]>> = FxHashMap::default();
        let [mut lead, mut multiplier, mut monomial] = [(); 3].map(|()| vec![0; size]);
        let mut slots = Vec::new();
        let (mut steps, mut work) = (0, 0);
        while let Some(value) = left.pop(&mut lead) {
            if C::is_zero(&value) {
                continue;
            }
            work += 1 + divisors.len() / LEADS_PER_UNIT;
            if work >= PORTION {
                control.spend(std::mem::take(&mut work))?;
            }
            let fit = packing.first_divisor(&self.leads, &lead).map(|k| self.numbers[k]);
            steps += 1;
            if steps > *reported {
                *reported = steps;
                observer.observe(|| self.step(&arithmetic, (&lead, &value), &left, fit));
            }
            let Some(i) = fit else {
                remainder.words.extend_from_slice(&lead);
                remainder.values.push(value);
                if goal == Goal::ExactQuotients {
                    break;
                }
                continue;
            };
            let g = &divisors[i];
            let (divisor_lead, mut tail) =
                repacked.entry(i).or_insert_with(|| g.words_in(packing)).split_at(size);
            Packing::divide(&lead, divisor_lead, &mut multiplier);
            if let Goal::Truncated(v, precision) = goal {
                let room =
                    precision - packing.exponent(&lead, v) + packing.exponent(divisor_lead, v);
                let kept = tail.chunks_exact(size).take_while(|m| packing.exponent(m, v) < room);
                tail = &tail[..kept.count() * size];
            }
            let divisor = g.coefficients();
            let factor = arithmetic.factor(value, divisor);
            left.slots(&multiplier, tail, &mut slots)?;
            let values = &mut left.coefficients;
            match arithmetic.subtract(values, &slots, &factor, divisor, control) {
                Ok(more) => work += more,
                Err(error) => {
                    control.discard((std::mem::take(values), remainder, quotients));
                    return Err(error.into());
                }
            }
            if goal.has_quotients() {
                Packing::multiply(&multiplier, packing.one(), &mut monomial);
                if packing.overflows(&monomial) {
                    return Err(Stop::Overflow);
                }
                let quotient = quotients.entry(i).or_default();
                quotient.words.extend_from_slice(&monomial);
                quotient.values.push(factor);
            }
        }
        control.spend(work)?;
        let polynomial = |Growing { words, values }| {
            Polynomial::from_packed(f.ring(), packing, words, arithmetic.column(values))
        };
        let mut division = Division { quotients: Vec::new(), remainder: polynomial(remainder) };
        if goal.has_quotients() {
            division.quotients = vec![f.ring().zero(); divisors.len()];
        }
        // Where positions come first, the terms of a quotient still descend: a divisor has one position.
        for (i, factors) in quotients {
            let scale = arithmetic.scale_of(divisors[i].coefficients());
            division.quotients[i] = polynomial(factors).scale(&scale, control)?;
        }
        Ok(division)
    }

    /// The step that is about to be made, for an observer.
    fn step<C: Cancellation>(
        &self,
        arithmetic: &C,
        lead: (&[u64], &C::Value),
        rest: &Accumulator<C::Value>,
        fit: Option<usize>,
    ) -> DivisionStep {
        let field = self.f.field();
        let terms = || [lead].into_iter().chain(rest.terms());
        let unsorted = Unsorted {
            packing: self.packing,
            words: terms().flat_map(|(m, _)| m).copied().collect(),
            coefficients: arithmetic.column(terms().map(|(_, value)| value.clone()).collect()),
        };
        let left = Polynomial::new(self.f.ring(), unsorted.collect(field));
        let quotient = fit.map(|i| {
            let g = &self.divisors[i];
            let coefficient = field.div(&left.lc(), &g.lc());
            (i, Term { coefficient, monomial: left.lm().colon(g.lm()) })
        });
        DivisionStep { left, quotient }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::polynomial::testing::{Shape, rings, term_by_term};
    use crate::algebra::{Field, Monomial, OrderSpec, Ring};
    use crate::control::Random;

    #[test]
    fn a_division_multiplies_out_and_leaves_nothing_to_divide() {
        let mut random = Random::with_seed(1);
        let control = &Control::default();
        for ring in rings() {
            for rank in [1, 2] {
                let shape = Shape { terms: 4, variables: 3, exponent: 2, bits: 5, rank };
                let f = Shape { terms: 12, exponent: 4, ..shape }.draw(&ring, &mut random);
                let mut divisors = vec![ring.zero()];
                divisors.extend([(); 3].map(|()| shape.draw(&ring, &mut random)));
                let Division { quotients, remainder } = divide(&f, &divisors, control).unwrap();
                let products = quotients.iter().zip(&divisors).map(|(q, g)| term_by_term(q, g));
                assert_eq!(products.fold(remainder.clone(), |sum, h| sum.add(&h)), f, "{ring}");
                let is_divisible =
                    |m: Monomial| divisors.iter().any(|g| !g.is_zero() && g.lm().divides(&m));
                assert!(!remainder.monomials().any(is_divisible), "{ring}");
            }
        }
    }

    #[test]
    fn fields_widen_on_the_way_and_no_step_is_reported_twice() {
        let names = vec!["x".into(), "y".into()];
        let ring = Ring::new(Field::rationals(), names, None, &OrderSpec::LEX).unwrap();
        let power = |v: usize, e: u32| ring.monomial(Monomial::power(2, v, e));
        let divisors = [power(0, 1).sub(&power(1, 100))];
        let mut steps = Vec::new();
        let division = divide_observed(&power(0, 90), &divisors, &mut steps, &Control::default());
        assert_eq!((division.unwrap().remainder, steps.len()), (power(1, 9000), 91));

        let divisors = [power(0, 1).sub(&power(1, 1 << 30))];
        assert!(remainder(&power(0, 2), &divisors, &Control::default()).is_err());
    }
}
