//! The parameters that a change of units can set to 1.
//!
//! Systems from geometry and physics are homogeneous for some weights on the variables and the
//! parameters together, and so are their bases. With each such grading, the exponent of one parameter
//! in a term follows from the others. That parameter is set to 1, and restored at the end.

use crate::algebra::{
    Echelon, Field, Insertion, Monomial, Polynomial, Rational, RationalFunction, Scalar,
};
use crate::control::{Arrange, Control, Result, TryVec};

/// The coordinates of a term are its exponents in K[x, a], and then a 1 at its position.
pub(super) struct Scaling {
    /// The parameters that are not set to 1, those of high degree first. There is at least one.
    pub varying: Vec<usize>,
    /// Each other parameter, with its exponent as a linear form in the coordinates, up to a constant.
    fixed: Vec<(usize, Vec<(usize, Rational)>)>,
}

fn coordinate(exponents: &[u32], position: usize, i: usize) -> i64 {
    exponents.get(i).map_or_else(|| i64::from(i - exponents.len() == position), |&e| e.into())
}

impl Scaling {
    /// The generators lie in K[x, a]^rank.
    pub fn of(
        generators: &[Polynomial],
        [variables, parameters, rank]: [usize; 3],
        control: &Control,
    ) -> Result<Self> {
        let all = variables + parameters;
        let terms: Vec<(Monomial, &Monomial)> =
            generators.iter().flat_map(|f| f.monomials().map(move |m| (m, f.lm()))).collect();
        let differences = |i: usize| {
            let of = |m: &Monomial| coordinate(m.exponents(), m.position(), i);
            let all = terms.iter().map(|(m, lead)| of(m) - of(lead)).enumerate();
            all.filter(|&(_, d)| d != 0).map(|(row, d)| (row, Rational::from(d).into())).collect()
        };
        let mut ascending = Vec::from_iter(variables..all);
        ascending
            .arrange_by_key(|&v| generators.iter().map(|f| u64::from(f.degree_in(v))).sum::<u64>());
        let mut echelon = Echelon::new(Field::rationals());
        let mut independent = Vec::new();
        let mut fixed = Vec::new();
        for i in (0..variables).chain(all..all + rank).chain(ascending) {
            match echelon.insert(differences(i), control)? {
                Insertion::Independent => independent.push(i),
                Insertion::Dependent(form) if (variables..all).contains(&i) => {
                    let entry = |(j, c): (usize, Scalar)| (independent[j], c.rational().clone());
                    fixed.push((i - variables, form.into_iter().map(entry).collect()));
                }
                Insertion::Dependent(_) => {}
            }
        }
        let parameters = independent.iter().rev().filter(|i| (variables..all).contains(i));
        let mut varying: Vec<_> = parameters.map(|i| i - variables).collect();
        if varying.is_empty() {
            varying.extend(fixed.pop().map(|(v, _)| v));
        }
        Ok(Self { varying, fixed })
    }

    /// The coefficient N/D of a monomial in an element with this leading monomial, from its value
    /// where the fixed parameters are 1.
    pub fn restored(
        &self,
        [monomial, lead]: [&Monomial; 2],
        [above, below]: [&Polynomial; 2],
        control: &Control,
    ) -> Result<RationalFunction> {
        if self.fixed.is_empty() {
            return RationalFunction::from_coprime(above, below, control);
        }
        control.check()?;
        // The element without denominators has the terms of N·monomial and of D·lead.
        let weights = |m: &Monomial, exponents: &[u32]| -> Vec<Rational> {
            let exponents = [m.exponents(), exponents].concat();
            let weight = |(_, form): &(usize, Vec<(usize, Rational)>)| {
                form.iter().fold(Rational::ZERO, |sum, (i, c)| {
                    &sum + &(c * &coordinate(&exponents, m.position(), *i).into())
                })
            };
            self.fixed.iter().map(weight).collect()
        };
        let sides = [(monomial, above), (lead, below)];
        let weighed =
            sides.map(|(m, f)| Vec::from_iter(f.monomials().map(|a| weights(m, a.exponents()))));
        let least = |k: usize| weighed.iter().flatten().map(|of_term| &of_term[k]).min();
        let least: Vec<&Rational> = (0..self.fixed.len()).filter_map(least).collect();
        let restore = |f: &Polynomial, weighed: &[Vec<Rational>]| {
            let monomial = |(a, of_term): (Monomial, &Vec<Rational>)| {
                let mut exponents = Vec::from_iter(a.exponents().iter().map(|&e| u64::from(e)));
                for (((v, _), weight), &least) in self.fixed.iter().zip(of_term).zip(&least) {
                    exponents[*v] = (weight - least).to_i64().map_or(u64::MAX, |e| e as u64);
                }
                Monomial::checked(0, exponents.into_iter())
            };
            let monomials: Vec<_> = f.monomials().zip(weighed).map(monomial).try_vec()?;
            Ok(Polynomial::from_parts(f.ring(), &monomials, f.coefficients().clone()))
        };
        let above = restore(above, &weighed[0])?;
        let below = restore(below, &weighed[1])?;
        RationalFunction::from_coprime(&above, &below, control)
    }
}
