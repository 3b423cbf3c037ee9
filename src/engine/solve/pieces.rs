//! Splits the roots of a representation by which coordinates are rational at them.
//!
//! At a rational root all are. At another root a rational coordinate has the same value as at the
//! conjugates, so it is a multiple root of the polynomial of that variable's values.

use super::functions::{Functions, cofactor};
use super::representation::Multiplicities;
use crate::algebra::modular::{PRIME_BITS, fixed_primes, least_fraction};
use crate::algebra::number::IBig;
use crate::algebra::univariate::integral::{self, linear};
use crate::algebra::{Field, Finite, Rational, factor};
use crate::control::{Control, Result, TryVec};

/// A factor of f on whose roots the multiplicity is the same, and so are the rational coordinates.
/// It is linear or has no rational root.
#[derive(Clone)]
pub(super) struct Piece {
    pub factor: Vec<IBig>,
    pub multiplicity: usize,
    pub exact: Vec<Option<Rational>>,
}

/// bⁿ·g(a/b), for the root a/b and an n that is at least the degree.
fn scaled_value(g: &[IBig], root: &Rational, n: usize, control: &Control) -> Result<IBig> {
    let (a, b) = (root.numerator(), IBig::from(root.denominator().into_owned()));
    let mut power = b.pow(n + 1 - g.len());
    let mut value = IBig::ZERO;
    for c in g.iter().rev() {
        control.check()?;
        value = value * &*a + c * &power;
        power *= &b;
    }
    Ok(value)
}

impl Functions {
    pub(super) fn pieces(&self, parts: Multiplicities, control: &Control) -> Result<Vec<Piece>> {
        let (mut points, mut pieces) = (Vec::new(), Vec::new());
        let mut irrational = integral::primitive_part(self.f.clone());
        for (mut factor, multiplicity) in parts {
            for root in factor::rational_roots(&factor, control)? {
                let value = |g: &[IBig]| {
                    scaled_value(g, &root, self.f.len() - 2, control).map(Rational::from)
                };
                let slope = value(&self.slope)?;
                let exact = self.numerators.iter().map(|g| Ok(Some(&value(g)? / &slope)));
                let exact = exact.try_vec()?;
                points.push(Piece { factor: linear(&root), multiplicity, exact });
                factor = cofactor(&factor, &linear(&root), control)?;
                irrational = cofactor(&irrational, &linear(&root), control)?;
            }
            if factor.len() > 1 {
                let exact = vec![None; self.numerators.len()];
                pieces.push(Piece { factor, multiplicity, exact });
            }
        }
        for variable in (0..self.numerators.len()).filter(|_| irrational.len() > 1) {
            if !self.split_by_guesses(&mut pieces, variable, &irrational, control)? {
                for value in &self.values(variable, control)?.rational {
                    self.split(&mut pieces, variable, value, control)?;
                }
            }
        }
        Ok([points, pieces].concat())
    }

    /// Guesses each rational value from a multiple root modulo one prime. If every such root turns
    /// out to be a guess, as often as it counts, there is no other value and the answer is yes.
    fn split_by_guesses(
        &self,
        pieces: &mut Vec<Piece>,
        variable: usize,
        product: &[IBig],
        control: &Control,
    ) -> Result<bool> {
        let image =
            |p| Ok(self.values_modulo(variable, product, p, control)?.map(|values| (p, values)));
        let mut images = fixed_primes(PRIME_BITS).map(image).filter_map(Result::transpose);
        let (p, values) = images.next().expect("the primes do not end")?;
        let field = &Field::modulo(p);
        let parts = factor::squarefree_parts(field, &p.decode_all(&values), control)?;
        for (part, count) in parts.into_iter().filter(|&(_, count)| count != 1) {
            for root in factor::roots(field, &part, control)? {
                let guess = least_fraction(root.word(), p);
                if self.split(pieces, variable, &guess, control)? != count {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// The variable has the value a/b where b·g - a·f' vanishes. Returns the number of such roots.
    fn split(
        &self,
        pieces: &mut Vec<Piece>,
        variable: usize,
        value: &Rational,
        control: &Control,
    ) -> Result<usize> {
        let mut condition: Vec<IBig> =
            self.slope.iter().map(|c| -(c * &*value.numerator())).collect();
        for (sum, c) in condition.iter_mut().zip(&self.numerators[variable]) {
            *sum += c * &*value.denominator();
        }
        condition.truncate(condition.iter().rposition(|c| !c.is_zero()).map_or(0, |top| top + 1));
        let condition = integral::primitive_part(condition);
        let mut count = 0;
        for piece in std::mem::take(pieces) {
            if piece.exact[variable].is_some() {
                pieces.push(piece);
                continue;
            }
            let common = integral::gcd(&piece.factor, &condition, control)?;
            let rest = cofactor(&piece.factor, &common, control)?;
            count += common.len() - 1;
            let mut found = Piece { factor: common, ..piece.clone() };
            found.exact[variable] = Some(value.clone());
            let both = [found, Piece { factor: rest, ..piece }];
            pieces.extend(both.into_iter().filter(|piece| piece.factor.len() > 1));
        }
        Ok(count)
    }
}
