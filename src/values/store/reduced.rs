//! Whether a list has the shape of a reduced basis. That it is a Gröbner basis is a dearer question,
//! which `audit` asks.

use engine::algebra::{Monomial, Polynomial};
use engine::control::{Control, Result};
use rustc_hash::FxHashSet;

/// So few monomials are tried one by one.
const FEW: usize = 8;

/// Monomials in lexicographic order, so that those which begin alike stand together.
struct Leads<'a>(Vec<&'a Monomial>);

impl<'a> Leads<'a> {
    fn new(mut monomials: Vec<&'a Monomial>, control: &Control) -> Result<Self> {
        control.sort(&mut monomials, |a, b| a.exponents().cmp(b.exponents()))?;
        Ok(Self(monomials))
    }

    fn count_divisors(&self, m: &Monomial) -> usize {
        let mut count = 0;
        // The monomials of a run agree before its variable.
        let mut runs = vec![(&self.0[..], 0)];
        while let Some((mut run, v)) = runs.pop() {
            if run.len() <= FEW || v == m.exponents().len() {
                count += run.iter().filter(|lead| lead.divides(m)).count();
                continue;
            }
            while let Some(exponent) = run.first().map(|lead| lead.exponents()[v])
                && exponent <= m.exponents()[v]
            {
                let alike;
                (alike, run) =
                    run.split_at(run.partition_point(|lead| lead.exponents()[v] == exponent));
                runs.push((alike, v + 1));
            }
        }
        count
    }
}

/// Whether these elements of one ring are monic and ascend, and no leading monomial divides
/// another term.
pub(super) fn is_reduced(elements: &[Polynomial], control: &Control) -> Result<bool> {
    if elements.iter().any(|g| g.is_zero() || !g.lc().is_one())
        || !elements.is_sorted_by(|f, g| f.ring().order().compare(f.lm(), g.lm()).is_lt())
    {
        return Ok(false);
    }
    let leads = Leads::new(elements.iter().map(Polynomial::lm).collect(), control)?;
    // The tails of a large basis have few different monomials.
    let mut seen = FxHashSet::default();
    for g in elements {
        for (place, packed) in g.packed().enumerate() {
            let is_lead = place == 0;
            if is_lead || seen.insert((g.width(), packed)) {
                control.check()?;
                if leads.count_divisors(&g.monomial(place)) != usize::from(is_lead) {
                    return Ok(false);
                }
            }
        }
    }
    Ok(true)
}
