//! Sparse FGLM, after Faugère and Mou, for a quotient that one element t generates.
//!
//! For a random linear form ℓ the sequence ℓ(tᵏ·a) is the expansion of Nₐ / f, where f is the
//! minimal polynomial of t. If the recurrence of ℓ(tᵏ) has the degree of the quotient, then t
//! generates it and a = Nₐ(t) / N₁(t), for certain. An unlucky ℓ only costs the fallback.

use super::quotient::{Product, Quotient};
use crate::algebra::dense::Univariate;
use crate::algebra::{Coefficients, Monomial, Polynomial, Ring, Scalar};
use crate::control::{Control, Result};
use crate::groebner::simd::{Arithmetic, Vectorized};

/// The products that are worth waking a thread.
const PARALLEL_WORK: usize = 400_000;

/// The basis f(t), x - g(t), …, where t is the least variable and its powers come before the others.
pub(super) fn basis_in_shape_position<A: Arithmetic>(
    quotient: &mut Quotient<A>,
    target: &Ring,
    control: &Control,
) -> Result<Option<Vec<Polynomial>>> {
    let (mut variables, order) = (target.variables(), target.order());
    variables.sort_by(|a, b| order.compare(a.lm(), b.lm()));
    let Some(t) = variables.first().and_then(Polynomial::as_variable) else { return Ok(None) };
    let top = Monomial::power(target.arity(), t, quotient.standard.len() as u32);
    if variables[1..].iter().any(|x| order.compare(x.lm(), &top).is_lt()) {
        return Ok(None);
    }
    let Some(found) = coordinates(quotient, &quotient.ring.variable(t), control)? else {
        return Ok(None);
    };
    let in_t = |g: &[A::Entry]| {
        Polynomial::from_dense(
            target,
            t,
            g.iter().map(|&c| Scalar::Residue(quotient.field.residue(c))),
        )
    };
    let others = variables[1..]
        .iter()
        .filter_map(|x| Some(x.sub(&in_t(&found.variables[x.as_variable()?]))));
    Ok(Some([in_t(&found.minimal)].into_iter().chain(others).collect()))
}

/// The list that [`super::parametrize`] describes. The prime exceeds the degree.
pub(super) fn rational_parametrization<A: Arithmetic>(
    quotient: &mut Quotient<A>,
    t: &Polynomial,
    control: &Control,
) -> Result<Option<Vec<Vec<u64>>>> {
    let Some(Coordinates { minimal: f, variables }) = coordinates(quotient, t, control)? else {
        return Ok(None);
    };
    let field = Vectorized(quotient.field);
    let ring = Univariate::new(&field, control);
    let (mut list, derivative, traces) =
        (vec![f.clone()], ring.derivative(&f), power_sums(&field, &f));
    for x in &variables {
        list.push(ring.mul_mod(x, &derivative, &f)?);
    }
    for x in &variables {
        list.push(characteristic_polynomial(&ring, x, &f, &traces)?);
    }
    Ok(Some(list.iter().map(|g| g.iter().map(|&c| field.0.residue(c)).collect()).collect()))
}

/// The sums of the k-th powers of the roots of the monic f, for k below twice its degree.
fn power_sums<K: Coefficients>(field: &K, f: &[K::Element]) -> Vec<K::Element> {
    let degree = f.len() - 1;
    let mut sums = vec![field.integer(degree as i64)];
    for k in 1..2 * degree {
        let known = field.dot(
            &f[(degree + 1).saturating_sub(k)..degree],
            &sums[k.saturating_sub(degree).max(1)..],
        );
        let own = degree
            .checked_sub(k)
            .map_or(field.zero(), |i| field.mul(&field.integer(k as i64), &f[i]));
        sums.push(field.neg(&field.add(&known, &own)));
    }
    sums
}

/// That of `x` in K[T]/(f), by Newton's identities. The traces of its powers come from baby steps
/// and giant steps, since the trace of a product is a Hankel form in the power sums of f.
fn characteristic_polynomial<K: Coefficients>(
    ring: &Univariate<K>,
    x: &[K::Element],
    f: &[K::Element],
    sums: &[K::Element],
) -> Result<Vec<K::Element>> {
    let (field, degree) = (ring.over, f.len() - 1);
    let mut babies = vec![x.to_vec()];
    for i in 0..degree.isqrt() {
        babies.push(ring.mul_mod(&babies[i], x, f)?);
    }
    let (mut traces, mut giant) = (Vec::new(), vec![field.one()]);
    while traces.len() < degree {
        let form: Vec<_> = (0..degree).map(|i| field.dot(&giant, &sums[i..])).collect();
        traces.extend(babies.iter().map(|baby| field.dot(baby, &form)));
        giant = ring.mul_mod(&giant, &babies[babies.len() - 1], f)?;
    }
    let mut monic = vec![field.one(); degree + 1];
    for k in 1..=degree {
        monic[degree - k] =
            field.div(&field.dot(&monic[degree - k + 1..], &traces), &field.integer(-(k as i64)));
    }
    Ok(monic)
}

struct Coordinates<E> {
    /// The minimal polynomial of t.
    minimal: Vec<E>,
    /// Each variable as a polynomial in t.
    variables: Vec<Vec<E>>,
}

fn coordinates<A: Arithmetic>(
    quotient: &mut Quotient<A>,
    t: &Polynomial,
    control: &Control,
) -> Result<Option<Coordinates<A::Entry>>> {
    let (field, size) = (quotient.field, quotient.standard.len());
    let p = field.modulus();
    control.report(|progress| (progress.task, progress.matrix) = ("FGLM", Some((size, size))));
    let matrix = multiplication(quotient, t, control)?;
    let variables: Vec<Monomial> =
        quotient.ring.variables().iter().map(|x| x.lm().clone()).collect();
    let variables = quotient.products(&variables, control)?;
    let apply = |row: &Product<A::Entry>, form: &[A::Entry]| match row {
        Product::Standard(i) => form[*i],
        Product::Sparse(row) => {
            let add = |total, &(i, entry): &(usize, _)| {
                p.sum(total, p.product(field.residue(entry), field.residue(form[i])))
            };
            field.entry(row.iter().fold(0, add))
        }
        Product::Dense(row) => field.entry(field.dot(row, form)),
    };
    let mut random = fastrand::Rng::new();
    let mut form: Vec<_> = (0..size).map(|_| field.entry(random.u64(..p.get()))).collect();
    let (mut of_one, mut of_variables) = (Vec::new(), vec![Vec::new(); variables.len()]);
    let mut parts: Vec<_> = shares(&matrix, control.threads())
        .map(|rows| (rows, form[..rows.len()].to_vec()))
        .collect();
    for k in 0..2 * size {
        control.check()?;
        of_one.push(form[0]);
        if k < size {
            of_variables
                .iter_mut()
                .zip(&variables)
                .for_each(|(sequence, x)| sequence.push(apply(x, &form)));
        }
        // Every other product runs backwards, and so begins with the rows that are still cached.
        control.map(parts.iter_mut(), |(rows, values), _| {
            let each = rows.iter().zip(values);
            let set = |(row, value): (_, &mut _)| *value = apply(row, &form);
            if k % 2 == 0 {
                each.for_each(set)
            } else {
                each.rev().for_each(set)
            }
            Ok(())
        })?;
        form.clear();
        parts.iter().for_each(|(_, values)| form.extend_from_slice(values));
    }
    let f = recurrence(field, &of_one, control)?;
    if f.len() != size + 1 {
        return Ok(None);
    }
    let over = Vectorized(field);
    let ring = Univariate::new(&over, control);
    let numerator = |sequence: &[A::Entry]| {
        ring.trimmed((1..=size).map(|i| over.dot(&f[i..], sequence)).collect())
    };
    let Some(factor) = ring.inverse_mod(&numerator(&of_one), &f)? else { return Ok(None) };
    let variables = of_variables
        .iter()
        .map(|sequence| ring.mul_mod(&numerator(sequence), &factor, &f))
        .collect::<Result<_>>()?;
    Ok(Some(Coordinates { minimal: f, variables }))
}

/// Runs of rows with equally many dense ones, for as many threads as those are worth.
fn shares<E>(matrix: &[Product<E>], threads: usize) -> impl Iterator<Item = &[Product<E>]> {
    let is_dense = |row: &Product<E>| matches!(row, Product::Dense(_));
    let dense = matrix.iter().filter(|row| is_dense(row)).count();
    let (each, mut count) =
        (dense.div_ceil(threads).max(PARALLEL_WORK / matrix.len().max(1)).max(1), 0);
    matrix.split_inclusive(move |row| {
        count += usize::from(is_dense(row));
        is_dense(row) && count % each == 0 && count < dense
    })
}

/// For each standard monomial b, the normal form of t·b.
fn multiplication<A: Arithmetic>(
    quotient: &mut Quotient<A>,
    t: &Polynomial,
    control: &Control,
) -> Result<Vec<Product<A::Entry>>> {
    let products: Vec<Polynomial> =
        quotient.standard.iter().map(|b| t.shift(b)).collect::<Result<_>>()?;
    if t.as_variable().is_some() {
        return quotient.products(&crate::groebner::monomials::leads(&products), control);
    }
    let reduced = quotient.normal_forms(&products, control)?;
    Ok(reduced.iter().map(|f| quotient.product(f, 1)).collect())
}

/// The monic polynomial of the shortest linear recurrence, by Berlekamp and Massey.
fn recurrence<A: Arithmetic>(
    field: A,
    sequence: &[A::Entry],
    control: &Control,
) -> Result<Vec<A::Entry>> {
    let (p, backwards): (_, Vec<_>) = (field.modulus(), sequence.iter().rev().copied().collect());
    let (mut current, mut earlier) = (vec![field.entry(1)], vec![field.entry(1)]);
    let (mut gap, mut scale) = (1, 1);
    for n in 0..sequence.len() {
        control.check()?;
        let discrepancy = field.dot(&current, &backwards[sequence.len() - 1 - n..]);
        if discrepancy != 0 {
            let length = current.len() - 1;
            let replaced = (2 * length <= n).then(|| current.clone());
            current.resize(length.max(n + 1 - length) + 1, A::Entry::default());
            field.subtract_row(
                &mut current[gap..],
                field.entry(p.product(discrepancy, scale)),
                &earlier,
            );
            if let Some(replaced) = replaced {
                (earlier, scale, gap) = (replaced, p.inverse(discrepancy), 0);
            }
        }
        gap += 1;
    }
    current.reverse();
    Ok(current)
}
