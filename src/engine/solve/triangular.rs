//! Triangular systems, in which each equation is monic in one new variable.
//!
//! They are Gröbner bases for a lex order, whereas a basis in a graded order can be hard to find.

use super::point::{COORDINATE_BYTES, Solution, too_many};
use crate::algebra::{Coefficients, Field, OrderSpec, Polynomial, Scalar, factor, remainder};
use crate::control::{Control, Error, Result, limits};

/// With more solutions than these, the normal forms have too high a degree to be better equations.
const FEW_SOLUTIONS: u64 = 64;
/// No equation has a higher degree in its new variable.
const HIGHEST_DEGREE: u32 = 1 << 16;

/// Each variable with its equation, in which only earlier variables occur beside it.
pub(super) struct Tower<'a>(Vec<(usize, &'a Polynomial)>);

impl<'a> Tower<'a> {
    /// There are as many equations as variables, and at least one.
    pub fn of(equations: &'a [Polynomial]) -> Option<Self> {
        let mut open = Vec::from_iter(equations.iter().map(|f| (f.support(), f)));
        let mut steps = Vec::new();
        while !open.is_empty() {
            let (new, f) = open.swap_remove(open.iter().position(|(new, _)| new.len() == 1)?);
            let (v, degree) = (new[0], f.degree_in(new[0]));
            let is_fit = |(i, e)| e < degree || f.monomial(i).pure_power() == Some(v);
            if degree > HIGHEST_DEGREE || !f.exponents_of(v).enumerate().all(is_fit) {
                return None;
            }
            open.iter_mut().for_each(|(new, _)| new.retain(|&other| other != v));
            steps.push((v, f));
        }
        Some(Self(steps))
    }

    /// Each equation modulo the earlier ones, if that makes Bézout's number much smaller.
    pub fn reduced(&self, control: &Control) -> Result<Option<Vec<Polynomial>>> {
        let ring = self.0[0].1.ring();
        let count = self.0.iter().fold(1u64, |n, (v, f)| n.saturating_mul(f.degree_in(*v).into()));
        if count > FEW_SOLUTIONS {
            return Ok(None);
        }
        let names = self.0.iter().rev().map(|&(v, _)| ring.names()[v].clone()).collect();
        let lex = &ring.with_order(&ring.resolve(&OrderSpec::Lex(names))?);
        let (mut basis, mut gain) = (Vec::new(), 0.0);
        for (_, f) in &self.0 {
            let rest = remainder(&f.reordered(lex), &basis, control)?;
            let [before, after] = [f, &rest].map(|g| (g.degree().unwrap_or(1) as f64).log2());
            gain += before - after;
            basis.push(rest);
        }
        Ok((gain > 1.0).then(|| basis.iter().map(|g| g.reordered(ring)).collect()))
    }

    /// The points in the field, by substitution. The quotient is free over each of its subrings,
    /// so the multiplicity of a point is the product of those of its coordinates.
    pub fn points(&self, control: &Control) -> Result<Vec<Solution>> {
        let field = self.0[0].1.field();
        let terms = Vec::from_iter(self.0.iter().map(|(_, f)| Vec::from_iter(f.terms())));
        let mut open = vec![(0, vec![field.zero(); self.0.len()], 1usize)];
        let mut points = Vec::new();
        while let Some((depth, point, multiplicity)) = open.pop() {
            let Some(&(v, f)) = self.0.get(depth) else {
                if points.len() >= limits::LIST_LENGTH {
                    return Err(too_many());
                }
                control.reserve(points.len().saturating_mul(point.len() * COORDINATE_BYTES))?;
                points.push(Solution::in_field(point, multiplicity));
                continue;
            };
            let mut dense = vec![field.zero(); f.degree_in(v) as usize + 1];
            for term in &terms[depth] {
                control.check()?;
                let mut value = term.coefficient.clone();
                for (other, e) in term.monomial.factors().filter(|&(other, _)| other != v) {
                    value = field.mul(&value, &field.pow(&point[other], e.into())?);
                }
                let sum = &mut dense[term.monomial.exponents()[v] as usize];
                *sum = field.add(sum, &value);
            }
            for (root, exponent) in roots_with_exponents(field, &dense, control)? {
                let product = multiplicity.checked_mul(exponent);
                let product =
                    product.ok_or_else(|| Error::too_large("a multiplicity", usize::MAX))?;
                let mut point = point.clone();
                point[v] = root;
                open.push((depth + 1, point, product));
            }
        }
        Ok(points)
    }
}

/// The roots of a polynomial in its field, with their multiplicities.
pub(super) fn roots_with_exponents(
    field: &Field,
    f: &[Scalar],
    control: &Control,
) -> Result<Vec<(Scalar, usize)>> {
    let mut roots = Vec::new();
    for (part, exponent) in factor::squarefree_parts(field, f, control)? {
        roots.extend(factor::roots(field, &part, control)?.into_iter().map(|a| (a, exponent)));
    }
    Ok(roots)
}
