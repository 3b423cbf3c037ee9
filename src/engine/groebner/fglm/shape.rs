//! FGLM for a quotient that one element t generates (Faugère and Mou, "Sparse FGLM algorithms", 2017).
//!
//! For a random linear form ℓ the sequence ℓ(tᵏ·a) is the expansion of Nₐ / f, where f is the
//! minimal polynomial of t. If the recurrence of ℓ(tᵏ) has the degree of the quotient, then t
//! generates it and a = Nₐ(t) / N₁(t), for certain. An unlucky ℓ only costs the fallback.

use super::quotient::{Product, Quotient};
use crate::algebra::interpolation::Recurrence;
use crate::algebra::univariate::Univariate;
use crate::algebra::{Monomial, Polynomial, Ring};
use crate::control::{Arrange, Control, Result, TryVec};
use crate::groebner::monomials::leads;
use crate::groebner::simd::Arithmetic;

/// The products that are worth waking a thread.
const PARALLEL_WORK: usize = 400_000;

/// The basis f(t), x - g(t), …, where t is the least variable and its powers come before the other
/// variables.
pub(super) fn basis_in_shape_position<A: Arithmetic>(
    quotient: &mut Quotient<A>,
    target: &Ring,
    control: &Control,
) -> Result<Option<Vec<Polynomial>>> {
    let order = target.order();
    let mut variables = target.variables();
    variables.arrange_by(|a, b| order.compare(a.lm(), b.lm()));
    let Some(t) = variables.first().and_then(Polynomial::as_variable) else { return Ok(None) };
    let top = Monomial::power(target.arity(), t, quotient.standard.len() as u32);
    if variables[1..].iter().any(|x| order.compare(x.lm(), &top).is_lt()) {
        return Ok(None);
    }
    let Some(found) = coordinates(quotient, &quotient.ring.variable(t), control)? else {
        return Ok(None);
    };
    let in_t = |g: &[A::Entry]| {
        Polynomial::from_dense(target, t, g.iter().map(|c| quotient.field.scalar(c)))
    };
    let relation = |x: &Polynomial| Some(x.sub(&in_t(&found.variables[x.as_variable()?])));
    let others = variables[1..].iter().filter_map(relation);
    Ok(Some([in_t(&found.minimal)].into_iter().chain(others).collect()))
}

/// The quotient as K[t] / (minimal polynomial).
pub(super) struct Coordinates<E> {
    /// The minimal polynomial of t.
    pub minimal: Vec<E>,
    /// Each variable as a polynomial in t.
    pub variables: Vec<Vec<E>>,
}

/// `None` if t does not generate the quotient, or if the random form was unlucky.
pub(super) fn coordinates<A: Arithmetic>(
    quotient: &mut Quotient<A>,
    t: &Polynomial,
    control: &Control,
) -> Result<Option<Coordinates<A::Entry>>> {
    let size = quotient.standard.len();
    let sequences = Sequences::new(quotient, t, size, control)?;
    if sequences.recurrence.len() != size + 1 {
        return Ok(None);
    }
    let ring = Univariate::new(quotient.field, control);
    let variables = sequences.variables(&ring, &[quotient.field.one()], &sequences.recurrence)?;
    Ok(variables.map(|variables| Coordinates { minimal: sequences.recurrence, variables }))
}

/// The sequences ℓ(tᵏ), and ℓ(tᵏ·x) for each variable x.
pub(super) struct Sequences<A: Arithmetic> {
    of_one: Vec<A::Entry>,
    of_variables: Vec<Vec<A::Entry>>,
    /// The recurrence of ℓ(tᵏ), which is the minimal polynomial of t unless ℓ is unlucky.
    pub recurrence: Vec<A::Entry>,
}

impl<A: Arithmetic> Sequences<A> {
    /// The minimal polynomial of t has at most the degree `bound`.
    pub fn new(
        quotient: &mut Quotient<A>,
        t: &Polynomial,
        bound: usize,
        control: &Control,
    ) -> Result<Self> {
        let field = quotient.field;
        let size = quotient.standard.len();
        let control = &control.task("FGLM");
        control.report(|progress| progress.matrix = Some((size, size)));
        let matrix = multiplication(quotient, t, control)?;
        let variables = quotient.products(&leads(&quotient.ring.variables()), control)?;
        let apply = |row: &Product<A::Entry>, form: &[A::Entry]| match row {
            Product::Standard(i) => form[*i].clone(),
            Product::Sparse(row) => {
                let mut sum = A::Sum::default();
                row.iter().for_each(|(i, entry)| field.minus_product(&mut sum, entry, &form[*i]));
                field.neg(&field.reduce(sum))
            }
            Product::Dense(row) => field.dot(row, form),
        };
        let mut random = control.random();
        let mut form: Vec<_> = (0..size).map(|_| field.random(&mut random)).collect();
        let mut of_one = Vec::new();
        let mut of_variables = vec![Vec::new(); variables.len()];
        let mut parts: Vec<_> = shares(&matrix, control.threads())
            .map(|rows| (rows, form[..rows.len()].to_vec()))
            .collect();
        for k in 0..2 * bound {
            control.check()?;
            of_one.push(form[0].clone());
            if k < bound {
                let sequences = of_variables.iter_mut().zip(&variables);
                sequences.for_each(|(sequence, x)| sequence.push(apply(x, &form)));
            }
            // Every other product runs backwards, and so begins with the rows that are still cached.
            control.map(parts.iter_mut(), |(rows, values), _| {
                let each = rows.iter().zip(values);
                let set = |(row, value): (_, &mut _)| *value = apply(row, &form);
                match k % 2 {
                    0 => each.for_each(set),
                    _ => each.rev().for_each(set),
                }
                Ok(())
            })?;
            form.clear();
            parts.iter().for_each(|(_, values)| form.extend_from_slice(values));
        }
        let Recurrence { sequence, polynomial, .. } = Recurrence::of(field, of_one, control)?;
        Ok(Self { of_one: sequence, of_variables, recurrence: polynomial })
    }

    /// For each variable x, factor·Nₓ / N₁ modulo a divisor of the recurrence, if N₁ is a unit there.
    pub fn variables(
        &self,
        ring: &Univariate<A>,
        factor: &[A::Entry],
        modulus: &[A::Entry],
    ) -> Result<Option<Vec<Vec<A::Entry>>>> {
        let f = &self.recurrence;
        let numerator = |sequence: &[A::Entry]| {
            let whole = (1..f.len()).map(|i| ring.over.dot(&f[i..], sequence));
            ring.rem(&ring.trimmed(whole.collect()), modulus)
        };
        let Some(inverse) = ring.inverse_mod(&numerator(&self.of_one)?, modulus)? else {
            return Ok(None);
        };
        let scale = ring.mul_mod(factor, &inverse, modulus)?;
        let variable =
            |sequence: &Vec<A::Entry>| ring.mul_mod(&numerator(sequence)?, &scale, modulus);
        self.of_variables.iter().map(variable).try_vec().map(Some)
    }
}

/// Runs of rows with equally many dense ones, for as many threads as those are worth.
fn shares<E>(matrix: &[Product<E>], threads: usize) -> impl Iterator<Item = &[Product<E>]> {
    let is_dense = |row: &Product<E>| matches!(row, Product::Dense(_));
    let dense = matrix.iter().filter(|row| is_dense(row)).count();
    let each = dense.div_ceil(threads).max(PARALLEL_WORK / matrix.len().max(1)).max(1);
    let mut count = 0;
    matrix.split_inclusive(move |row| {
        count += usize::from(is_dense(row));
        is_dense(row) && count % each == 0 && count < dense
    })
}

/// For each standard monomial b, the normal form of t·b.
pub(super) fn multiplication<A: Arithmetic>(
    quotient: &mut Quotient<A>,
    t: &Polynomial,
    control: &Control,
) -> Result<Vec<Product<A::Entry>>> {
    let products: Vec<Polynomial> = quotient.standard.iter().map(|b| t.shift(b)).try_vec()?;
    if t.as_variable().is_some() {
        return quotient.products(&leads(&products), control);
    }
    let reduced = quotient.normal_forms(&products, control)?;
    Ok(reduced.iter().map(|f| quotient.product(f, &quotient.field.one())).collect())
}
