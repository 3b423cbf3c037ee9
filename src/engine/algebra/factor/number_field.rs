//! Factoring over a number field QQ(w), by Trager's method.
//!
//! The norm of f is the product of its conjugates. If that is squarefree, each of its factors over
//! QQ is the norm of one factor of f, which a gcd cuts out. All but finitely many of the shifts
//! f(T - s·w) have a squarefree norm.
//!
//! Trager, "Algebraic factoring and rational function integration", 1976.

use super::integers;
use super::squarefree::Dense;
use crate::algebra::gcd::cofactors;
use crate::algebra::modular::half_word_primes;
use crate::algebra::resultant;
use crate::algebra::univariate::{Univariate, integral};
use crate::algebra::{Coefficients, Field, Finite, Polynomial, Ring};
use crate::control::{Arrange, Control, Result, TryVec};

/// The irreducible factors of a monic squarefree polynomial.
pub(super) fn irreducible_factors(
    field: &Field,
    f: Dense,
    control: &Control,
) -> Result<Vec<Dense>> {
    let (_, w) = field.generator().expect("no method factors over this field");
    let ring = &Ring::univariate(field.clone(), "T");
    // The norm of a polynomial over QQ is a power of it.
    let is_rational = f.iter().all(|c| field.to_rational(c).is_some());
    let f = Polynomial::from_dense(ring, 0, f);
    let shifted = |g: &Polynomial, s: i64| {
        let image = ring.variable(0).add(&ring.constant(field.mul(&field.integer(s), &w)));
        g.substitute(ring, &[image], control)
    };
    let mut primes = half_word_primes();
    // Small shifts of either sign keep the coefficients short: 0, 1, -1, 2, -2, ….
    for s in (i64::from(is_rational)..).map(|i| if i % 2 == 1 { i / 2 + 1 } else { -i / 2 }) {
        let mut rest = shifted(&f, -s)?;
        // One prime proves that the norm is squarefree. At worst a shift is passed over needlessly.
        let p = primes.next().expect("the primes never end");
        let Some(image) = resultant::norm_modulo(&rest, p, control)? else { continue };
        let (residues, image) = (Univariate::new(&p, control), p.encode_all(&image.to_dense()?));
        if residues.gcd(&image, &residues.derivative(&image))?.len() > 1 {
            continue;
        }
        let norm = integral::primitive(&resultant::norm(&rest, control)?.to_dense()?);
        let mut norms = integers::irreducible_factors(norm, control)?;
        // The factor with the longest norm needs no gcd, since it is left over.
        norms.arrange_by_key(Vec::len);
        norms.pop();
        let mut factors = Vec::new();
        for norm in norms {
            let norm = Polynomial::from_dense(ring, 0, integral::to_monic(&norm));
            let [common, others, _] = cofactors(&rest, &norm, control)?;
            factors.push(common);
            rest = others;
        }
        factors.push(rest);
        return factors.iter().map(|g| shifted(g, s)?.to_dense()).try_vec();
    }
    unreachable!("the shifts never end")
}
