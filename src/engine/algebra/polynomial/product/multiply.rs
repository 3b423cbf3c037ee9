//! The choice among the methods, and the room that the monomials of a product need.

use super::kronecker::Code;
use super::sums::{BETWEEN_CHECKS, Digits, Found, Plain, Sums, Words, check_terms};
use super::{blocks, hashed};
use crate::algebra::monomials::{Packing, exponent_too_large};
use crate::algebra::number::{IBig, Rational, largest_size};
use crate::algebra::polynomial::flat::{Unsorted, add_bits};
use crate::algebra::polynomial::merge::{MOST_MULTIPLES, merged};
use crate::algebra::{Column, Integers, Monomial, Polynomial, Scalar, work_for};
use crate::control::{Control, Result, limits};
use std::borrow::Cow;

/// With fewer products than this, a hash table is done before the codes are made.
const FEW_PRODUCTS: usize = 400;
/// In products of words: what a lookup in the hash table costs, with its share of the sort,
const LOOKUP_COST: f64 = 25.0;
/// what a coefficient of a dense product costs, and what each of its bits adds,
const DENSE_COST: f64 = 60.0;
const DENSE_BIT_COST: f64 = 2.0;
/// and what a product of two coefficients costs at least, if it goes through a call.
const CALL_COST: usize = 40;
/// A dense product needs memory in proportion to its cost, most of it for zeros if the codes have
/// gaps. So beyond this cost, which is about a gigabyte, one code in so many has to be taken.
const LARGEST_GAPPED_COST: f64 = 1e9;
const FULL: f64 = 8.0;
/// Over an extension, a coefficient of a dense product costs so many products in the field.
const EXTENSION_COST: f64 = 32.0;
/// Beyond so many words, a product of integers grows little faster than their length.
const SCHOOLBOOK_WORDS: usize = 64;

/// A packing with room for every monomial of f·g.
fn room_for<'a>(f: &'a Polynomial, g: &Polynomial) -> Result<&'a Packing> {
    let order = f.ring().order();
    let mut width = f.width().join(g.width());
    // Only the shorter factor is worth packing anew for this bound.
    let (short, long) = if f.len() <= g.len() { (f, g) } else { (g, f) };
    if !width.has_positions && long.width() == width {
        let packing = order.packing(width);
        let size = packing.words();
        let mut words = vec![0; 3 * size];
        let (unions, bound) = words.split_at_mut(2 * size);
        for (union, h) in unions.chunks_exact_mut(size).zip([short, long]) {
            add_bits(union, &h.words_in(packing));
        }
        Packing::multiply(&unions[..size], &unions[size..], bound);
        if !packing.overflows(bound) {
            return Ok(packing);
        }
    }
    for row in order.rows() {
        let top = f.top_weight(row).unwrap_or(0) + g.top_weight(row).unwrap_or(0);
        if row.variable().is_some() && top > limits::EXPONENT.into() {
            return Err(exponent_too_large());
        }
        width = width.holding(top);
    }
    Ok(order.packing(width))
}

/// The multipliers of the monomials of a polynomial that has no positions.
fn multipliers(f: &Polynomial, packing: &Packing) -> Vec<u64> {
    let words = f.words_in(packing);
    let mut multipliers = vec![0; words.len()];
    let size = packing.words();
    for (multiplier, m) in multipliers.chunks_exact_mut(size).zip(words.chunks_exact(size)) {
        Packing::divide(m, packing.one(), multiplier);
    }
    multipliers
}

/// Two factors with more than one term each. At most one has positions.
struct Factors<'a> {
    polynomials: [&'a Polynomial; 2],
    packing: &'a Packing,
    code: Option<Code>,
    /// Where the codes do not descend as the terms do: the places of the terms by descending code.
    arrangement: [Option<Vec<usize>>; 2],
    control: &'a Control,
}

impl<'a> Factors<'a> {
    fn new(polynomials: [&'a Polynomial; 2], packing: &'a Packing, control: &'a Control) -> Self {
        let is_small = polynomials[0].len() * polynomials[1].len() < FEW_PRODUCTS;
        let mut code = if is_small { None } else { Code::new(polynomials, packing) };
        let arrangement = [0, 1].map(|k| {
            let codes = &mut code.as_mut()?.codes[k];
            if codes.is_sorted_by(|a, b| a > b) {
                return None;
            }
            let mut places: Vec<usize> = (0..codes.len()).collect();
            places.sort_unstable_by_key(|&place| std::cmp::Reverse(codes[place]));
            *codes = places.iter().map(|&place| codes[place]).collect();
            Some(places)
        });
        Self { polynomials, packing, code, arrangement, control }
    }

    fn products(&self) -> f64 {
        self.polynomials[0].len() as f64 * self.polynomials[1].len() as f64
    }

    /// Items that belong to the terms of factor `k`, `size` to each, in the order of the codes.
    fn arranged<'i, T: Clone>(&self, k: usize, items: Cow<'i, [T]>, size: usize) -> Cow<'i, [T]> {
        let Some(places) = &self.arrangement[k] else { return items };
        places.iter().flat_map(|&place| &items[place * size..][..size]).cloned().collect()
    }

    /// Term by term: in blocks where that promises less work than hashing.
    fn sparse_product<S: Sums>(&self, sums: &S) -> Result<Found<'a, S::Coefficient>> {
        let size = self.packing.words();
        if let Some(code) = &self.code
            && let (slots, work) = blocks::best_cut(code, sums.slot_size() * size_of::<S::Cell>())
            && work < LOOKUP_COST * self.products()
        {
            return blocks::product(code, slots, size, sums, self.control);
        }
        let scalar_factor = usize::from(self.polynomials[0].rank() > 1);
        let words = [0, 1].map(|k| match self.polynomials[k] {
            f if k == scalar_factor => self.arranged(k, multipliers(f, self.packing).into(), size),
            f => self.arranged(k, f.words_in(self.packing), size),
        });
        hashed::product(self.packing, [&words[0], &words[1]], sums, self.control)
    }

    fn over_integers(&self, [f, g]: [&[IBig]; 2]) -> Result<Found<'a, IBig>> {
        let sizes = [f, g].map(largest_size);
        let digits = Digits::new(f, g);
        let [f_words, g_words] = sizes.map(|bits| bits.div_ceil(64));
        let long_cost =
            CALL_COST + f_words.max(g_words) * f_words.min(g_words).min(SCHOOLBOOK_WORDS);
        if let Some(code) = &self.code {
            let length = code.length();
            let is_blocked =
                code.digits.last().is_some_and(|digit| digit.radix <= blocks::MOST_SLOTS);
            let each = digits.as_ref().map_or(long_cost, Sums::cost) as f64
                + if is_blocked { 0.0 } else { LOOKUP_COST };
            let cost = length * (DENSE_COST + DENSE_BIT_COST * (sizes[0] + sizes[1]) as f64);
            let is_full = length <= FULL * (f.len() + g.len()) as f64;
            if cost < each * self.products()
                && (is_full || cost < LARGEST_GAPPED_COST)
                && let Some(found) = code.dense_product([f, g], &Integers, self.control)?
            {
                return Ok(found);
            }
        }
        if let Some(words) = Words::new(f, g) {
            return self.sparse_product(&words);
        }
        match digits {
            Some(digits) => self.sparse_product(&digits),
            None => self.sparse_product(&Plain { ring: &Integers, f, g, cost: long_cost }),
        }
    }

    fn over_field(&self, [f, g]: [&[Scalar]; 2]) -> Result<Found<'a, Scalar>> {
        let field = self.polynomials[0].field();
        if let Some(code) = self.code.as_ref().filter(|_| field.extension().is_some())
            && code.length() <= FULL * (f.len() + g.len()) as f64
            && code.length() * EXTENSION_COST < self.products()
            && let Some(found) = code.dense_product([f, g], field, self.control)?
        {
            return Ok(found);
        }
        let [f_work, g_work] = self.polynomials.map(|h| work_for(h.bits()));
        let cost = CALL_COST * field.degree() + f_work * g_work;
        self.sparse_product(&Plain { ring: field, f, g, cost })
    }

    fn product(&self) -> Result<Unsorted<'a>> {
        let field = self.polynomials[0].field();
        let columns = self.polynomials.map(Polynomial::coefficients);
        let (words, coefficients) = match columns.map(|column| column.integers(field)) {
            [Some((f, f_below)), Some((g, g_below))] => {
                let [f, g] = [self.arranged(0, f, 1), self.arranged(1, g, 1)];
                let (words, numerators) = self.over_integers([&f, &g])?.take();
                (words, Column::from_integers(field, numerators, f_below * g_below))
            }
            _ => {
                let [f, g] = [0, 1].map(|k| self.arranged(k, columns[k].iter().collect(), 1));
                let (words, scalars) = self.over_field([&f, &g])?.take();
                (words, Column::new(field, scalars))
            }
        };
        Ok(Unsorted { packing: self.packing, words, coefficients })
    }
}

impl Polynomial {
    /// The product with a monomial, not reduced by any relations.
    pub fn shift(&self, factor: &Monomial) -> Result<Self> {
        self.times_lead_of(&self.ring().monomial(factor.clone()), self.coefficients().clone())
    }

    /// The quotient by a monomial that divides every term.
    pub fn over_monomial(&self, divisor: &Monomial) -> Self {
        if divisor.is_one() || self.is_zero() {
            return self.clone();
        }
        let packing = self.packing();
        let size = packing.words();
        let mut multiplier = vec![0; size];
        let divisor = packing.pack(divisor).expect("a multiple of it fits");
        Packing::divide(packing.one(), &divisor, &mut multiplier);
        let mut words = vec![0; self.words().len()];
        for (quotient, m) in words.chunks_exact_mut(size).zip(self.packed()) {
            Packing::multiply(m, &multiplier, quotient);
        }
        Self::from_packed(self.ring(), packing, words, self.coefficients().clone())
    }

    /// The monomials times that of a single term, with these coefficients.
    fn times_lead_of(&self, term: &Self, coefficients: Column) -> Result<Self> {
        let packing = room_for(self, term)?;
        let size = packing.words();
        let (monomials, other) = if term.rank() > 1 {
            (multipliers(self, packing).into(), term.words_in(packing))
        } else {
            (self.words_in(packing), multipliers(term, packing).into())
        };
        let mut words = vec![0; monomials.len()];
        for (product, m) in words.chunks_exact_mut(size).zip(monomials.chunks_exact(size)) {
            Packing::multiply(m, &other, product);
        }
        Ok(Self::from_packed(self.ring(), packing, words, coefficients))
    }

    /// The product, not reduced by any relations. At most one factor has positions.
    pub(in crate::algebra) fn free_product(&self, other: &Self, control: &Control) -> Result<Self> {
        self.free_product_plus(other, None, control)
    }

    /// [`Self::free_product`], with a summand of the same ring that is not zero.
    pub(in crate::algebra::polynomial) fn free_product_plus(
        &self,
        other: &Self,
        summand: Option<&Self>,
        control: &Control,
    ) -> Result<Self> {
        let ring = self.ring();
        let other = &other.reordered(ring);
        let (short, long) = if self.len() <= other.len() { (self, other) } else { (other, self) };
        if short.is_zero() {
            return Ok(summand.map_or_else(|| ring.zero(), Self::clone));
        }
        let bits = short.bits() + long.bits();
        Rational::check_size(bits.saturating_sub(2))?;
        control.spend(short.len().saturating_mul(long.len()).saturating_mul(work_for(bits)))?;
        if short.len() == 1 && summand.is_none() {
            let coefficients = long.coefficients().scale(ring.field(), &short.lc(), control)?;
            return long.times_lead_of(short, coefficients);
        }
        let packing = room_for(short, long)?;
        if short.len() <= MOST_MULTIPLES && short.rank() == 1 {
            let wider =
                summand.map_or(packing, |h| ring.order().packing(packing.width.join(h.width())));
            let summands = [(long, Some(short)), (summand.unwrap_or(long), None)];
            let period = (BETWEEN_CHECKS / (CALL_COST + bits)).next_power_of_two();
            let check = |count: usize| check_terms(count).and_then(|()| control.check());
            let summands = &summands[..1 + usize::from(summand.is_some())];
            if let Some(sum) = merged(ring, wider, summands, Some((&check, period)))? {
                return Ok(sum);
            }
        }
        if let Some(summand) = summand {
            return Ok(self.free_product(other, control)?.add(summand));
        }
        let terms = Factors::new([short, long], packing, control).product()?;
        Ok(Self::new(ring, terms.try_collect(ring.field(), control)?))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::polynomial::testing::{Shape, rings, term_by_term};
    use crate::control::Random;

    #[test]
    fn every_method_agrees_with_the_product_term_by_term() {
        let mut random = Random::with_seed(1);
        let control = &Control::default();
        for ring in rings() {
            for shape in Shape::all(&ring) {
                let f = shape.draw(&ring, &mut random);
                let g = Shape { rank: 1, ..shape }.draw(&ring, &mut random);
                for (f, g) in [(&f, &g), (&g, &f.head(1)), (&g.head(1), &f), (&g, &g)] {
                    assert_eq!(f.mul(g, control), Ok(term_by_term(f, g)), "{ring}: {shape:?}");
                }
            }
        }
    }

    #[test]
    fn long_dense_products_agree_with_those_term_by_term() {
        let mut random = Random::with_seed(2);
        let control = &Control::default();
        for ring in rings().iter().filter(|ring| ring.field().is_finite()) {
            let shape = Shape { terms: 250, variables: 1, exponent: 150, bits: 8, rank: 1 };
            let [f, g] = [(); 2].map(|()| shape.draw(ring, &mut random));
            assert_eq!(f.mul(&g, control), Ok(term_by_term(&f, &g)), "{ring}");
        }
    }

    #[test]
    fn an_exponent_may_reach_its_limit_but_not_pass_it() {
        for ring in rings() {
            let power =
                |e: u32| ring.monomial(Monomial::power(ring.arity(), 0, e)).add(&ring.one());
            let product = |e: u32| power(limits::EXPONENT - 1).mul(&power(e), &Control::default());
            assert_eq!(product(1).map(|f| f.exponents_of(0).max()), Ok(Some(limits::EXPONENT)));
            assert_eq!(product(2), Err(exponent_too_large()));
        }
    }
}
