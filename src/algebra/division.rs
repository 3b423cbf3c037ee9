//! Division by an ordered list of polynomials or vectors.

use super::{Coefficients, Polynomial, Sum, Term};
use crate::control::{Control, Observer, Result, Silent};

/// f = Σ quotientsᵢ · divisorsᵢ + remainder.
#[derive(Clone, Debug)]
pub(crate) struct Division {
    pub quotients: Vec<Polynomial>,
    pub remainder: Polynomial,
}

/// What happened to the leading term of what was left.
#[derive(Clone, Debug)]
pub(crate) struct DivisionStep {
    pub left: Polynomial,
    /// The divisor that fitted and the new term of its quotient; with none, the leading term
    /// went to the remainder.
    pub quotient: Option<(usize, Term)>,
}

/// Each leading term is cancelled by the first divisor that fits. Zero divisors fit nothing.
pub(crate) fn divide(
    f: &Polynomial,
    divisors: &[Polynomial],
    control: &Control,
) -> Result<Division> {
    divide_observed(f, divisors, &mut Silent, control)
}

pub(crate) fn divide_observed(
    f: &Polynomial,
    divisors: &[Polynomial],
    observer: &mut impl Observer<DivisionStep>,
    control: &Control,
) -> Result<Division> {
    let mut quotients = vec![Vec::new(); divisors.len()];
    let remainder = reduce(f, divisors, |i, term| quotients[i].push(term), observer, control)?;
    // Where positions come first, the terms of a quotient still descend: a divisor has one position.
    let quotients = quotients.into_iter().map(|terms| Polynomial::from_sorted(f.ring(), terms));
    Ok(Division { quotients: quotients.collect(), remainder })
}

pub(crate) fn remainder(
    f: &Polynomial,
    divisors: &[Polynomial],
    control: &Control,
) -> Result<Polynomial> {
    reduce(f, divisors, |_, _| {}, &mut Silent, control)
}

fn reduce(
    f: &Polynomial,
    divisors: &[Polynomial],
    mut add_to_quotient: impl FnMut(usize, Term),
    observer: &mut impl Observer<DivisionStep>,
    control: &Control,
) -> Result<Polynomial> {
    let (ring, field) = (f.ring(), f.field());
    let mut left = Sum::new(ring, control);
    left.add(f.terms())?;
    let mut remainder = Vec::new();
    while let Some(lead) = left.pop() {
        control.spend(1 + divisors.len() / 16)?;
        let fit = divisors.iter().position(|g| !g.is_zero() && g.lm().divides(&lead.monomial));
        let quotient = fit.map(|i| {
            let by = divisors[i].lt();
            let coefficient = field.div(&lead.coefficient, &by.coefficient);
            (i, Term { coefficient, monomial: lead.monomial.colon(&by.monomial) })
        });
        observer.observe(|| DivisionStep {
            left: Polynomial::from_sorted(ring, vec![lead.clone()]).add(&left.peek()),
            quotient: quotient.clone(),
        });
        match quotient {
            Some((i, term)) => {
                let opposite = Term { coefficient: field.neg(&term.coefficient), ..term.clone() };
                left.add_multiple(&opposite, &divisors[i].terms()[1..])?;
                add_to_quotient(i, term);
            }
            None => remainder.push(lead),
        }
    }
    Ok(Polynomial::from_sorted(ring, remainder))
}
