//! A rational univariate representation modulo a prime below 2^32 that exceeds the degree.

use super::quotient::{Product, Quotient};
use super::shape::{Sequences, multiplication};
use crate::algebra::univariate::Univariate;
use crate::algebra::{Coefficients, Modulus, Monomial, Polynomial, characteristic_polynomial};
use crate::control::{Control, Result};
use crate::groebner::simd::Narrow;

/// An entry of a sparse row costs as much as so many of a dense one, which go in vector instructions.
const SPARSE_ENTRY: usize = 12;

/// What the minimal polynomial of a linear form shows of an ideal of dimension zero. Almost all
/// forms have the greatest value of both numbers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Separation {
    /// The number of its distinct roots.
    pub roots: usize,
    pub degree: usize,
}

/// A reduced basis modulo a prime, with its standard monomials.
pub(in crate::groebner) struct Image<'a> {
    pub p: Modulus,
    pub basis: &'a [Polynomial],
    pub standard: &'a [Monomial],
}

fn residues(field: &Narrow, f: &[i32]) -> Vec<u64> {
    f.iter().map(|&c| field.residue(c)).collect()
}

fn squarefree_part(ring: &Univariate<Narrow>, f: &[i32]) -> Result<Vec<i32>> {
    Ok(ring.divide(f, &ring.gcd(f, &ring.derivative(f))?)?.0)
}

impl Image<'_> {
    /// It may come out too low, with a probability of about degree / p.
    pub fn separation(&self, form: &Polynomial, control: &Control) -> Result<Separation> {
        let field = &Narrow::new(self.p);
        let mut quotient = Quotient::new(field, self.basis, self.standard);
        let f = Sequences::new(&mut quotient, form, self.standard.len(), control)?.recurrence;
        let roots = squarefree_part(&Univariate::new(field, control), &f)?.len() - 1;
        Ok(Separation { roots, degree: f.len() - 1 })
    }

    /// The squarefree f whose roots are the values of the form t, and for each variable x the g of
    /// lower degree with f'(t)·x = g(t) at all points. The form has the greatest separation.
    ///
    /// At a multiple point the highest pole of Σ ℓ(x·tᵏ) / Tᵏ⁺¹ sees only the value of x there, so
    /// no radical is needed (Bostan, Salvy and Schost). The list is empty if the separation differs.
    pub fn parametrize(
        &self,
        form: &Polynomial,
        separation: Separation,
        control: &Control,
    ) -> Result<Vec<Vec<u64>>> {
        let field = &Narrow::new(self.p);
        let ring = Univariate::new(field, control);
        let mut quotient = Quotient::new(field, self.basis, self.standard);
        let bound = self.standard.len().min(separation.degree + 1);
        let sequences = Sequences::new(&mut quotient, form, bound, control)?;
        let f = squarefree_part(&ring, &sequences.recurrence)?;
        if (Separation { roots: f.len() - 1, degree: sequences.recurrence.len() - 1 }) != separation
        {
            return Ok(Vec::new());
        }
        let numerators = sequences.variables(&ring, &ring.derivative(&f), &f)?;
        let list = numerators.map(|numerators| [vec![f], numerators].concat());
        Ok(list.iter().flatten().map(|g| residues(field, g)).collect())
    }

    /// What a product with the matrix of a form costs, in entries of a dense row.
    pub fn product_cost(&self, form: &Polynomial, control: &Control) -> Result<usize> {
        let field = &Narrow::new(self.p);
        let rows =
            multiplication(&mut Quotient::new(field, self.basis, self.standard), form, control)?;
        let cost = |row: &Product<i32>| match row {
            Product::Standard(_) => SPARSE_ENTRY,
            Product::Sparse(entries) => SPARSE_ENTRY * entries.len(),
            Product::Dense(entries) => entries.len(),
        };
        Ok(rows.iter().map(cost).sum())
    }

    /// The characteristic polynomial of the multiplication by a form.
    pub fn characteristic_polynomial(
        &self,
        form: &Polynomial,
        control: &Control,
    ) -> Result<Vec<u64>> {
        let field = &Narrow::new(self.p);
        let size = self.standard.len();
        let mut quotient = Quotient::new(field, self.basis, self.standard);
        let minimal = Sequences::new(&mut quotient, form, size, control)?.recurrence;
        if minimal.len() == size + 1 {
            return Ok(residues(field, &minimal));
        }
        control.reserve(size * size * size_of::<i32>())?;
        let dense = |row: Product<i32>| row.into_dense(field, size);
        let rows = multiplication(&mut quotient, form, control)?.into_iter().map(dense).collect();
        Ok(residues(field, &characteristic_polynomial(field, rows, control)?))
    }
}

/// The monic polynomial whose roots are the values of a fraction at the roots of f. There is none
/// if the denominator vanishes at one of them, or if p divides the leading coefficient of f.
pub(crate) fn values_of_fraction(
    p: Modulus,
    [f, numerator, denominator]: [&[u64]; 3],
    control: &Control,
) -> Result<Option<Vec<u64>>> {
    if f.last() == Some(&0) {
        return Ok(None);
    }
    let field = &Narrow::new(p);
    let ring = Univariate::new(field, control);
    let entries = |g: &[u64]| ring.trimmed(g.iter().map(|&c| field.integer(c as i64)).collect());
    let f = ring.monic(&entries(f));
    let Some(inverse) = ring.inverse_mod(&ring.rem(&entries(denominator), &f)?, &f)? else {
        return Ok(None);
    };
    let x = ring.mul_mod(&entries(numerator), &inverse, &f)?;
    Ok(Some(residues(field, &by_traces(&ring, &x, &f)?)))
}

/// The sums of the k-th powers of the roots of the monic f, for k below twice its degree.
fn power_sums(field: &Narrow, f: &[i32]) -> Vec<i32> {
    let degree = f.len() - 1;
    let mut sums = vec![field.integer(degree as i64)];
    for k in 1..2 * degree {
        let earlier = &sums[k.saturating_sub(degree).max(1)..];
        let known = field.dot(&f[(degree + 1).saturating_sub(k)..degree], earlier);
        let last = degree.checked_sub(k).map_or(0, |i| field.mul(&field.integer(k as i64), &f[i]));
        sums.push(field.neg(&field.add(&known, &last)));
    }
    sums
}

/// The characteristic polynomial of `x` in K[T]/(f), by Newton's identities.
///
/// The traces of the powers of `x` come from baby steps and giant steps, since the trace of a
/// product is a Hankel form in the power sums of f.
fn by_traces(ring: &Univariate<Narrow>, x: &[i32], f: &[i32]) -> Result<Vec<i32>> {
    let field = ring.over;
    let degree = f.len() - 1;
    let sums = power_sums(field, f);
    let mut babies = vec![x.to_vec()];
    for i in 0..degree.isqrt() {
        babies.push(ring.mul_mod(&babies[i], x, f)?);
    }
    let mut traces = Vec::new();
    let mut giant = vec![field.one()];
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
