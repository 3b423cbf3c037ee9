//! A proof that a lifted rational univariate representation is that of an ideal.
//!
//! Let A be the quotient ring and t the linear form. If f is squarefree, f(t) = 0 and
//! f'(t)·xᵢ = gᵢ(t) in A, then t generates A, which is a quotient of QQ[T]/(f). If f also has the
//! dimension of A as its degree, the two are the same. Each identity is checked on the matrices
//! of multiplication, in integers.

use crate::algebra::number::{IBig, UBig};
use crate::algebra::univariate::integral::clear_denominators;
use crate::algebra::{Monomial, Polynomial, Rational};
use crate::control::{Claim, Control, Grounds, Result};
use crate::groebner::CLASSROOM_WORK;
use crate::ideal::Submodule;
use dashu_base::BitTest;

/// Up to this many solutions, with multiplicities, a proof may be quick.
pub(super) const SMALL_DEGREE: usize = 40;

/// The ideal on whose radical the statements about a representation are proven.
#[derive(Clone, Debug)]
pub struct Evidence {
    pub ideal: Submodule,
    /// Whether the representation has the degree of the ideal. Its proof shows that too.
    pub is_radical: bool,
    pub is_small: bool,
}

impl Evidence {
    /// Proves a statement at once if that is quick, and else claims it.
    pub fn claim(
        &self,
        subject: String,
        bytes: usize,
        holds: impl Fn(&Submodule, &Control) -> Result<bool> + Send + Sync + 'static,
        control: &Control,
    ) -> Result<()> {
        let Self { ideal, is_radical, is_small } = self.clone();
        if is_small {
            ideal.basis(&ideal.ring().grevlex(), control)?;
        }
        let proof = move |control: &Control| match is_radical {
            true => holds(&ideal, control),
            false => holds(&ideal.radical_in_dimension_zero(control)?, control),
        };
        if is_small && control.try_within_work(CLASSROOM_WORK, &proof)? == Some(true) {
            return Ok(());
        }
        assume(subject, bytes, proof, control)
    }
}

pub(super) fn assume(
    subject: String,
    bytes: usize,
    proof: impl Fn(&Control) -> Result<bool> + Send + Sync + 'static,
    control: &Control,
) -> Result<()> {
    control.assume(Claim::new(subject, Grounds::FreshPrime, bytes, proof))
}

/// Integers over a common denominator: a vector, or a matrix row by row.
struct Fractions(Vec<IBig>, UBig);

impl Fractions {
    fn values(self) -> Vec<Rational> {
        self.0.into_iter().map(|n| Rational::new(n, self.1.clone())).collect()
    }

    /// That of multiplication by `element`.
    fn matrix(ideal: &Submodule, element: &Polynomial, control: &Control) -> Result<Self> {
        let matrix = ideal.multiplication_matrix(element, &ideal.ring().grevlex(), control)?;
        let (entries, denominator) = clear_denominators(&matrix.to_scalars().unwrap_or_default());
        Ok(Self(entries, denominator))
    }

    /// The coordinates of an element, for these standard monomials.
    fn vector(
        ideal: &Submodule,
        standard: &[Monomial],
        element: &Polynomial,
        control: &Control,
    ) -> Result<Self> {
        let rest = ideal.basis(&ideal.ring().grevlex(), control)?.normal_form(element, control)?;
        let coordinates = Vec::from_iter(standard.iter().map(|m| rest.coefficient_of(m)));
        let (entries, denominator) = clear_denominators(&coordinates);
        Ok(Self(entries, denominator))
    }

    /// f(matrix)·vector, by Horner's scheme.
    fn apply(&self, f: &Polynomial, vector: &Self, control: &Control) -> Result<Self> {
        let (coefficients, denominator) = clear_denominators(&f.to_dense()?);
        let (mut value, mut scale) = (vec![IBig::ZERO; vector.0.len()], UBig::ONE);
        for c in coefficients.iter().rev() {
            scale *= &self.1;
            let multiple = c * &scale;
            let entry = |(row, v): (&[IBig], &IBig), control: &Control| {
                control.spend(row.len() * (1 + scale.bit_len() / 1024))?;
                Ok(row.iter().zip(&value).map(|(a, b)| a * b).sum::<IBig>() + &multiple * v)
            };
            value = control.map(self.0.chunks(vector.0.len()).zip(&vector.0), entry)?;
        }
        Ok(Self(value, scale * denominator * &vector.1))
    }
}

/// `lifted` holds f and the gᵢ. The caller makes sure that f is squarefree.
pub(super) fn is_representation(
    ideal: &Submodule,
    form: &Polynomial,
    lifted: &[Polynomial],
    control: &Control,
) -> Result<bool> {
    let (ring, f) = (ideal.ring(), &lifted[0]);
    if ideal.dimension(control)? != 0 || f.degree().map(IBig::from) != Some(ideal.degree(control)?)
    {
        return Ok(false);
    }
    let t = Fractions::matrix(ideal, form, control)?;
    let standard = ideal.standard_monomials(&ring.grevlex(), control)?;
    let one = Fractions::vector(ideal, &standard, &ring.one(), control)?;
    for (x, g) in ring.variables().iter().zip(&lifted[1..]) {
        let x = Fractions::vector(ideal, &standard, x, control)?;
        if t.apply(&f.derivative(0), &x, control)?.values() != t.apply(g, &one, control)?.values() {
            return Ok(false);
        }
    }
    Ok(t.apply(f, &one, control)?.0.iter().all(IBig::is_zero))
}

/// Whether f, with a variable put in, lies in the ideal.
pub(super) fn vanishes_at(
    ideal: &Submodule,
    variable: usize,
    f: &Polynomial,
    control: &Control,
) -> Result<bool> {
    let standard = ideal.standard_monomials(&ideal.ring().grevlex(), control)?;
    let one = Fractions::vector(ideal, &standard, &ideal.ring().one(), control)?;
    let x = Fractions::matrix(ideal, &ideal.ring().variable(variable), control)?;
    Ok(x.apply(f, &one, control)?.0.iter().all(IBig::is_zero))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{Field, OrderSpec, Ring};

    #[test]
    fn a_representation_with_any_wrong_polynomial_is_refused() {
        let (field, control) = (Field::rationals(), Control::default());
        let names = vec!["x".into(), "y".into()];
        let ring = Ring::new(field.clone(), names, None, &OrderSpec::GREVLEX).unwrap();
        let line = Ring::univariate(field, "T");
        let dense = Polynomial::from_integers;
        // y² = 2 and x = y + 1, so 2y·x = 2y + 4 and x² - 2x - 1 = 0.
        let generators =
            [dense(&ring, 1, &[-2, 0, 1]), ring.variable(0).sub(&dense(&ring, 1, &[1, 1]))];
        let ideal = Submodule::ideal(&ring, generators);
        let right: [&[i64]; 5] = [&[-2, 0, 1], &[4, 2], &[4], &[-1, -2, 1], &[-2, 0, 1]];
        let right = right.map(|coefficients| dense(&line, 0, coefficients));
        let holds = |lifted: &[Polynomial]| {
            Result::Ok(
                is_representation(&ideal, &ring.variable(1), &lifted[..3], &control)?
                    && vanishes_at(&ideal, 0, &lifted[3], &control)?
                    && vanishes_at(&ideal, 1, &lifted[4], &control)?,
            )
        };
        assert_eq!(holds(&right), Ok(true));
        for i in 0..right.len() {
            let mut wrong = right.clone();
            wrong[i] = wrong[i].add(&line.one());
            assert_eq!(holds(&wrong), Ok(false), "{i}");
        }
    }
}
