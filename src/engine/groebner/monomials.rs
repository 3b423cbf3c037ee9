//! Monomial ideals: minimal generators, standard monomials and Hilbert numerators.

use crate::algebra::monomials::{Degree, weight_of};
use crate::algebra::number::IBig;
use crate::algebra::{Monomial, Numerator, Polynomial, Ring};
use crate::control::{Control, Error, Observer, Result, Silent, limits};

pub fn leads(basis: &[Polynomial]) -> Vec<Monomial> {
    basis.iter().map(|g| g.lm().clone()).collect()
}

/// The units of [`Control::spend`] for searching so many monomials for a divisor.
pub(super) fn search_work(monomials: usize) -> usize {
    /// A test of divisibility allocates nothing, so this many count as one operation on a term.
    const TESTS_PER_TERM: usize = 16;
    1 + monomials / TESTS_PER_TERM
}

/// The monomials that no other divides, each once, ascending by degree.
pub(crate) fn minimal(mut monomials: Vec<Monomial>, control: &Control) -> Result<Vec<Monomial>> {
    monomials.sort_by_key(Monomial::total_degree);
    let mut kept: Vec<Monomial> = Vec::new();
    for m in monomials {
        control.spend(search_work(kept.len()))?;
        if !kept.iter().any(|divisor| divisor.divides(&m)) {
            kept.push(m);
        }
    }
    Ok(kept)
}

/// The variables of which no power is among the monomials. There are none in dimension zero.
pub fn unbounded_variables(leads: &[Monomial], variables: usize) -> Vec<usize> {
    let mut bounded = vec![leads.iter().any(Monomial::is_one); variables];
    leads.iter().filter_map(Monomial::pure_power).for_each(|v| bounded[v] = true);
    (0..variables).filter(|&v| !bounded[v]).collect()
}

/// The monomials outside an ideal of dimension zero, ascending, unless there are over `most`.
pub(crate) fn standard_up_to(
    ring: &Ring,
    leads: &[Monomial],
    most: usize,
    control: &Control,
) -> Result<Option<Vec<Monomial>>> {
    // A monomial is reached from its quotient by its last variable.
    let mut by_last = vec![Vec::new(); ring.arity()];
    for m in leads {
        if let Some((v, _)) = m.factors().last() {
            by_last[v].push(m);
        }
    }
    let mut standard = vec![Monomial::one(ring.arity())];
    standard.retain(|_| !leads.iter().any(Monomial::is_one));
    let mut next = 0;
    while let Some(m) = standard.get(next).cloned() {
        control.check()?;
        if standard.len() > most {
            return Ok(None);
        }
        let last = m.factors().last().map_or(0, |(v, _)| v);
        for (v, leads) in by_last.iter().enumerate().skip(last) {
            let multiple = m.times_variable(v)?;
            if !leads.iter().any(|lead| lead.divides(&multiple)) {
                standard.push(multiple);
            }
        }
        next += 1;
    }
    control.sort(&mut standard, |a, b| ring.order().compare(a, b))?;
    Ok(Some(standard))
}

pub(crate) fn standard(
    ring: &Ring,
    leads: &[Monomial],
    control: &Control,
) -> Result<Vec<Monomial>> {
    let too_large = || Error::too_large("the number of standard monomials", limits::LIST_LENGTH);
    let size = numerator(leads, &vec![1; ring.arity()], &[0], control)?.vanishing_at_one();
    if size.is_some_and(|(_, size)| size > limits::LIST_LENGTH.into()) {
        return Err(too_large());
    }
    standard_up_to(ring, leads, limits::LIST_LENGTH, control)?.ok_or_else(too_large)
}

/// One call of the recursion for a Hilbert numerator, reported when it returns.
#[derive(Clone, Debug)]
pub struct Split {
    pub depth: usize,
    pub generators: Vec<Monomial>,
    pub rule: Rule,
    pub numerator: Numerator,
}

#[derive(Clone, Debug)]
pub enum Rule {
    /// The generators are pairwise coprime: each gives a factor 1 - T^degree.
    Coprime,
    /// The generators fall into this many sets with no variable in common, which multiply.
    Product(usize),
    /// HN(I) = HN(I + p) + T^deg(p) · HN(I : p).
    Pivot(Monomial),
}

/// The Hilbert numerator of the quotient of a free module by these minimal monomials. The
/// `shifts` are the weights of the positions.
pub fn numerator(
    leads: &[Monomial],
    degrees: &[u64],
    shifts: &[u64],
    control: &Control,
) -> Result<Numerator> {
    let mut by_position = vec![Vec::new(); shifts.len()];
    leads.iter().for_each(|m| by_position[m.position()].push(m.at(0)));
    let mut total = Numerator::default();
    for (generators, &shift) in by_position.into_iter().zip(shifts) {
        let summand = pivot_numerator(generators, degrees, 0, &mut Silent, control)?;
        total = total.add_shifted(1, shift, &summand);
    }
    Ok(total)
}

/// The Hilbert numerator of an ideal with these minimal generators, by splitting at pivots (Bigatti,
/// "Computation of Hilbert-Poincaré series", 1997).
pub fn pivot_numerator(
    generators: Vec<Monomial>,
    degrees: &[u64],
    depth: usize,
    observer: &mut impl Observer<Split>,
    control: &Control,
) -> Result<Numerator> {
    control.check()?;
    let degree = |m: &Monomial| {
        u64::try_from(m.weight(degrees)).map_err(|_| Error::too_large("a degree", "2^64"))
    };
    let mut counts = vec![0; degrees.len()];
    generators.iter().flat_map(Monomial::factors).for_each(|(v, _)| counts[v] += 1);
    // Of the busiest variables the middle one is taken: it cuts a chain of generators into halves.
    let most = counts.iter().copied().fold(2, usize::max);
    let tied: Vec<usize> = (0..degrees.len()).filter(|&v| counts[v] == most).collect();
    let busiest = tied.get(tied.len() / 2).copied();
    let mut recurse = |part| pivot_numerator(part, degrees, depth + 1, observer, control);
    let (rule, numerator) = match busiest.map(|v| (v, components(&generators, degrees.len()))) {
        None => {
            let times = |n: Numerator, m| {
                control.reserve(n.terms().len() * 4 * size_of::<(Degree, IBig)>())?;
                Ok(n.times_factor(degree(m)?))
            };
            (Rule::Coprime, generators.iter().try_fold(Numerator::one(), times)?)
        }
        Some((_, parts)) if parts.len() > 1 => {
            let times = |n: Numerator, part| recurse(part).map(|factor| n.mul(&factor));
            (Rule::Product(parts.len()), parts.into_iter().try_fold(Numerator::one(), times)?)
        }
        Some((v, _)) => {
            let mixed = generators.iter().filter(|m| m.pure_power().is_none());
            let mut exponents = Vec::from_iter(mixed.map(|m| m.exponents()[v]).filter(|&e| e > 0));
            let middle = (exponents.len() - 1) / 2;
            let pivot = Monomial::power(degrees.len(), v, *exponents.select_nth_unstable(middle).1);
            let sum = generators.iter().filter(|m| !pivot.divides(m)).chain([&pivot]);
            let (of_sum, shift) = (recurse(sum.cloned().collect())?, degree(&pivot)?);
            let of_colon = recurse(colon_by_power(&generators, v, &pivot, control)?)?;
            (Rule::Pivot(pivot), of_sum.add_shifted(1, shift, &of_colon))
        }
    };
    observer.observe(|| Split { depth, generators, rule, numerator: numerator.clone() });
    Ok(numerator)
}

/// The minimal generators of I : x_v^e. Only a generator that loses x_v altogether can newly
/// divide another.
fn colon_by_power(
    generators: &[Monomial],
    v: usize,
    pivot: &Monomial,
    control: &Control,
) -> Result<Vec<Monomial>> {
    let (mut low, high): (Vec<_>, Vec<_>) =
        generators.iter().partition(|m| m.exponents()[v] <= pivot.exponents()[v]);
    low.sort_by_key(|m| std::cmp::Reverse(m.exponents()[v]));
    let bits_of = |(v, e): (usize, u32)| (1 + 2 * u64::from(e > 1)) << (2 * v % 64);
    let mask = |m: &Monomial| m.factors().fold(0, |mask, factor| mask | bits_of(factor));
    let (mut kept, mut masks): (Vec<Monomial>, Vec<u64>) = Default::default();
    for level in low.chunk_by(|a, b| a.exponents()[v] == b.exponents()[v]) {
        let higher = kept.len();
        for m in level {
            control.check()?;
            let quotient = if m.exponents()[v] == 0 { (*m).clone() } else { m.colon(pivot) };
            let bits = mask(&quotient);
            let mut earlier = masks[..higher].iter().zip(&kept);
            if !earlier.any(|(mask, divisor)| mask & !bits == 0 && divisor.divides(&quotient)) {
                kept.push(quotient);
                masks.push(bits);
            }
        }
    }
    kept.extend(high.into_iter().map(|m| m.colon(pivot)));
    Ok(kept)
}

/// The classes of monomials that are linked by shared variables. None of them is 1.
fn components(monomials: &[Monomial], variables: usize) -> Vec<Vec<Monomial>> {
    let supports = monomials.iter().map(|m| m.factors().map(|(v, _)| v));
    linked_classes(supports, variables, |i| monomials[i].clone())
}

/// The classes of sets of variables that are linked by shared ones, each set as the `member` of its
/// number. No set is empty.
pub(super) fn linked_classes<T: Clone>(
    supports: impl Iterator<Item = impl Iterator<Item = usize>> + Clone,
    variables: usize,
    member: impl Fn(usize) -> T,
) -> Vec<Vec<T>> {
    fn root(parents: &mut [usize], mut v: usize) -> usize {
        while parents[v] != v {
            parents[v] = parents[parents[v]];
            v = parents[v];
        }
        v
    }
    let mut parents: Vec<usize> = (0..variables).collect();
    for mut support in supports.clone() {
        let class = root(&mut parents, support.next().unwrap_or(0));
        for v in support {
            let other = root(&mut parents, v);
            parents[other] = class;
        }
    }
    let mut classes = vec![Vec::new(); variables];
    for (i, mut support) in supports.enumerate() {
        classes[root(&mut parents, support.next().unwrap_or(0))].push(member(i));
    }
    classes.retain(|class| !class.is_empty());
    classes
}

/// The known Hilbert numerator that drives a run. Like a `System`, it counts in weights.
#[derive(Clone)]
pub(crate) struct HilbertTarget {
    pub numerator: Numerator,
    pub degrees: Vec<u64>,
    pub shifts: Vec<u64>,
}

impl HilbertTarget {
    /// HN(P/I) - HN(P/J), where J has these minimal generators.
    pub fn difference(&self, leads: &[Monomial], control: &Control) -> Result<Numerator> {
        let reached = numerator(leads, &self.degrees, &self.shifts, control)?;
        Ok(self.numerator.add_shifted(-1, 0, &reached))
    }

    /// The d and c of a difference that begins with -c·T^d.
    pub fn gap(difference: &Numerator) -> Result<Option<(u64, usize)>> {
        let Some((degree, coefficient)) = difference.terms().first() else { return Ok(None) };
        let count = usize::try_from(-coefficient).map_err(|_| wrong_series())?;
        Ok(Some((weight_of(*degree, 0), count)))
    }
}

pub(crate) fn wrong_series() -> Error {
    Error::invalid("the given Hilbert series is not the series of this ideal")
        .with_hint("leave out hilbert=, and the series is taken from a grevlex basis")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Field;
    use crate::control::Random;
    use crate::groebner::examples::{monomial, ring};

    fn dense(coefficients: &[i64]) -> Numerator {
        Numerator::from_dense(coefficients.iter().map(|&c| c.into()).collect())
    }

    #[test]
    fn the_twisted_cubic_has_its_known_numerator() {
        let leads = [[0, 2, 0, 0], [0, 1, 1, 0], [0, 0, 2, 0]].map(|e| monomial(&e));
        let found = numerator(&leads, &[1; 4], &[0], &Control::default()).unwrap();
        assert_eq!(found.terms(), dense(&[1, 0, -3, 2]).terms());
    }

    /// In dimension zero the series is Σ T^deg(m) over the standard monomials m.
    #[test]
    fn the_numerator_counts_the_standard_monomials() {
        let control = &Control::default();
        let ring = ring(4, &Field::rationals());
        let degrees = [1, 2, 1, 3];
        let mut random = Random::with_seed(1);
        for _ in 0..50 {
            let mixed = (0..6).map(|_| monomial(&[(); 4].map(|()| random.u32(..4))));
            let powers = (0..4).map(|v| Monomial::power(4, v, 5));
            let leads = minimal(mixed.chain(powers).collect(), control).unwrap();
            let count = |series: Numerator, m: &Monomial| {
                series.add_shifted(1, m.weight(&degrees) as u64, &Numerator::one())
            };
            let standard = standard(&ring, &leads, control).unwrap();
            let series = standard.iter().fold(Numerator::default(), count);
            let expected = degrees.iter().fold(series, |product, &d| product.times_factor(d));
            assert_eq!(
                numerator(&leads, &degrees, &[0], control).unwrap().terms(),
                expected.terms()
            );
        }
    }
}
