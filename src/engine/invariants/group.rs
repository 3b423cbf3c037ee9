//! A finite group of matrices, acting on polynomials by f(x) ↦ f(A·x).

use crate::algebra::{
    Coefficients, Field, Matrix, Polynomial, Rational, Ring, Scalar, Series, Sum, Term,
};
use crate::control::{Control, Error, Result, TryVec, limits};
use rustc_hash::FxHashSet;
use std::sync::{Arc, OnceLock};

/// The entries of a square matrix, row by row.
pub(super) type Entries = Vec<Scalar>;

#[derive(Clone, Debug)]
pub struct Group {
    pub ring: Ring,
    pub generators: Vec<Matrix>,
    /// The identity comes first.
    pub(super) elements: Arc<[Entries]>,
    pub(super) molien: Arc<OnceLock<Series>>,
}

pub(super) fn product(field: &Field, n: usize, a: &[Scalar], b: &[Scalar]) -> Entries {
    let entry = |at: usize| {
        let pairs = (0..n).map(|k| (&a[at / n * n + k], &b[k * n + at % n]));
        let pairs = pairs.filter(|(x, y)| !x.is_zero() && !y.is_zero());
        pairs.fold(field.zero(), |sum, (x, y)| field.add(&sum, &field.mul(x, y)))
    };
    (0..n * n).map(entry).collect()
}

/// In characteristic zero: the trace of the matrix as a linear map over QQ, unless it depends on a
/// parameter.
fn rational_trace(field: &Field, n: usize, a: &[Scalar]) -> Option<Rational> {
    let mut value = (0..n).fold(field.zero(), |sum, i| field.add(&sum, &a[i * n + i]));
    if value.as_function().is_some() {
        return None;
    }
    let field = field.constants();
    let mut trace = Rational::ZERO;
    for i in 0..field.degree() {
        trace = &trace + field.rational_coordinates(&value).get(i).unwrap_or(&Rational::ZERO);
        value = field.generator().map_or(value.clone(), |(_, w)| field.mul(&value, &w));
    }
    Some(trace)
}

impl Group {
    pub fn new(ring: &Ring, generators: Vec<Matrix>, control: &Control) -> Result<Self> {
        let (field, n) = (ring.field(), ring.arity());
        if ring.is_quotient() {
            let message = "a matrix group acts on a polynomial ring, not on a quotient ring";
            return Err(Error::invalid(message));
        }
        let entries = |(i, a): (usize, &Matrix)| {
            let wrong = |what: &str| Error::invalid(format!("matrix {} is not {what}", i + 1));
            let entries = a.to_scalars().filter(|_| (a.height(), a.width()) == (n, n));
            let entries = entries.ok_or_else(|| {
                wrong(&format!("a {n}×{n} matrix of numbers, as the ring's {n} variables need"))
            })?;
            if a.determinant(control)?.is_zero() { Err(wrong("invertible")) } else { Ok(entries) }
        };
        let steps: Vec<Entries> = generators.iter().enumerate().map(entries).try_vec()?;
        let identity = (0..n * n).map(|at| field.integer((at / n == at % n).into()));
        let mut elements = vec![Entries::from_iter(identity)];
        let (mut seen, mut next) = (FxHashSet::from_iter(elements.clone()), 0);
        while next < elements.len() {
            for step in &steps {
                control.check()?;
                let element = product(field, n, &elements[next], step);
                if seen.insert(element.clone()) {
                    Self::require_finite_order(field, n, &element)?;
                    elements.push(element);
                }
            }
            if elements.len() > limits::GROUP_ORDER {
                let limit = format!("{} elements", limits::GROUP_ORDER);
                return Err(Error::too_large("the group, if it is finite at all,", limit));
            }
            next += 1;
        }
        let elements = elements.into();
        Ok(Self { ring: ring.clone(), generators, elements, molien: Arc::default() })
    }

    /// In characteristic zero a matrix of finite order is diagonalisable with roots of unity, so
    /// unless it is the identity its trace is an integer below the dimension. By Schur's theorem an
    /// infinite group has an element that fails this.
    fn require_finite_order(field: &Field, n: usize, element: &[Scalar]) -> Result<()> {
        if !field.characteristic().is_zero() {
            return Ok(());
        }
        let dimension = (n * field.constants().degree()) as i64;
        let trace = rational_trace(field, n, element).and_then(|trace| trace.to_i64());
        if !trace.is_some_and(|trace| (-dimension..dimension).contains(&trace)) {
            let message = "the group is not finite: a product of these matrices has infinite order";
            return Err(Error::invalid(message));
        }
        Ok(())
    }

    pub fn order(&self) -> usize {
        self.elements.len()
    }

    pub fn matrices(&self) -> impl Iterator<Item = Matrix> + '_ {
        let n = self.ring.arity();
        self.elements.iter().map(move |a| {
            Matrix::from_fn(&self.ring, n, n, |i, j| self.ring.constant(a[i * n + j].clone()))
        })
    }

    pub(super) fn require_nonmodular(&self) -> Result<()> {
        let p = self.ring.field().characteristic();
        if self.ring.field().integer(self.order() as i64).is_zero() {
            return Err(Error::invalid(format!("this is the modular case: the characteristic {p} divides the group's order {}", self.order()))
                .with_hint("there is no Reynolds operator here; work over QQ, or over a prime that does not divide the order"));
        }
        Ok(())
    }

    /// f(A·x) for each element A.
    pub fn orbit<'a>(
        &'a self,
        f: &'a Polynomial,
        control: &'a Control,
    ) -> impl Iterator<Item = Result<Polynomial>> + 'a {
        let variables = self.ring.variables();
        self.elements.iter().map(move |entries| {
            let term = |(c, x): (&Scalar, &Polynomial)| Term {
                coefficient: c.clone(),
                monomial: x.lm().clone(),
            };
            let form = |row: &[Scalar]| {
                Polynomial::from_terms(&self.ring, row.iter().zip(&variables).map(term).collect())
            };
            let images = Vec::from_iter(entries.chunks(variables.len().max(1)).map(form));
            f.substitute(&self.ring, &images, control)
        })
    }

    /// The average over the orbit.
    pub fn reynolds(&self, f: &Polynomial, control: &Control) -> Result<Polynomial> {
        self.require_nonmodular()?;
        let (field, mut sum) = (self.ring.field(), Sum::new(&self.ring, control));
        self.orbit(f, control).try_for_each(|image| sum.add(&image?))?;
        sum.finish()?.scale(&field.inv(&field.integer(self.order() as i64)), control)
    }
}
