//! Common divisors, resultants and factors.

use super::compute::ask;
use super::error::Result;
use super::handle::handle;
use super::number::Number;
use super::operate::operate;
use super::polynomial::Polynomial;
use super::value::Value;
use engine::algebra::resultant;
use values::operations::{coerce, factors, fractions, resultants};
use values::value::Value as Raw;

/// A polynomial as a unit times powers of irreducible polynomials.
#[derive(Clone)]
pub struct Factorization {
    unit: Number,
    factors: Vec<(Polynomial, u32)>,
    whole: Value,
}

handle!(Factorization, |product| product.whole.clone());

impl Factorization {
    /// The constant in front.
    pub fn unit(&self) -> &Number {
        &self.unit
    }

    /// The irreducible factors with their exponents, ascending by degree. Over QQ and with
    /// parameters a factor has no denominators. Otherwise it is monic.
    pub fn factors(&self) -> &[(Polynomial, u32)] {
        &self.factors
    }
}

/// Divisors and factors, in a ring that is no quotient.
impl Polynomial {
    /// The irreducible factors over the ring's field. It is an error for 0.
    ///
    /// ```
    /// use staircase::library::{Field, Ring};
    ///
    /// let f = Ring::rationals(&["x", "y"])?.polynomial("2x^4 - 2y^4")?;
    /// let product = f.factor()?;
    /// assert_eq!(product.unit().to_string(), "2");
    /// assert_eq!(format!("{:?}", product.factors()), "[(x - y, 1), (x + y, 1), (x^2 + y^2, 1)]");
    ///
    /// let gaussian = Ring::new(&Field::rationals().extension("i", "i^2 + 1")?, &["x", "y"])?;
    /// assert_eq!(f.in_ring(&gaussian)?.factor()?.factors().len(), 4);
    /// # Ok::<(), staircase::Error>(())
    /// ```
    pub fn factor(&self) -> Result<Factorization> {
        let whole =
            operate([self.value()], |[f], ring, control| match coerce::number_over_rationals(f) {
                Some(_) => factors::prime_factors(&factors::nonzero_number(f)?, control),
                None => factors::factor(&fractions::function(f, ring, control)?, control),
            })?;
        // A cell factors a number or a function of the parameters, but in the ring that is a unit.
        if let Ok(unit) = Number::try_from(self.value()) {
            return Ok(Factorization { unit, factors: Vec::new(), whole });
        }
        let mut unit = Number::from(1);
        let mut factors = Vec::new();
        for pair in whole.items()? {
            let pair = pair.items()?;
            match Number::try_from(pair[0].clone()) {
                Ok(constant) => unit = constant,
                Err(_) => factors.push((pair[0].clone().try_into()?, exponent(&pair[1])?)),
            }
        }
        Ok(Factorization { unit, factors, whole })
    }

    /// The monic greatest common divisor.
    ///
    /// ```
    /// let ring = staircase::Ring::rationals(&["x", "y"])?;
    /// let (f, g) = (ring.polynomial("x^3 - y^3")?, ring.polynomial("x^2 - y^2")?);
    /// assert_eq!(f.gcd(&g)?.to_string(), "x - y");
    /// assert_eq!(f.lcm(&g)?, f.mul(&g)?.div(&f.gcd(&g)?)?);
    /// # Ok::<(), staircase::Error>(())
    /// ```
    pub fn gcd(&self, other: &Self) -> Result<Self> {
        let gcd = operate([self.value(), other.value()], |[f, g], ring, control| {
            let [f, g] = [f, g].map(|f| coerce::polynomial(f, ring, control));
            Ok(factors::gcd(&[f?, g?], ring, control)?.into())
        });
        gcd?.try_into()
    }

    /// The monic least common multiple.
    pub fn lcm(&self, other: &Self) -> Result<Self> {
        let lcm = operate([self.value(), other.value()], |[f, g], ring, control| {
            let [f, g] = [f, g].map(|f| coerce::polynomial(f, ring, control));
            Ok(factors::lcm(&[f?, g?], ring, control)?.into())
        });
        lcm?.try_into()
    }

    /// The resultant in a variable: the determinant of Sylvester's matrix.
    ///
    /// ```
    /// let ring = staircase::Ring::rationals(&["x", "p", "q"])?;
    /// let cubic = ring.polynomial("x^3 + p*x + q")?;
    /// assert_eq!(cubic.resultant(&cubic.derivative("x")?, "x")?.to_string(), "4*p^3 + 27*q^2");
    /// assert_eq!(cubic.discriminant("x")?.to_string(), "-4*p^3 - 27*q^2");
    /// # Ok::<(), staircase::Error>(())
    /// ```
    pub fn resultant(&self, other: &Self, variable: &str) -> Result<Self> {
        let x = self.ring().variable(variable)?;
        let operands = [self.value(), other.value(), x.value()];
        let resultant = operate(operands, |[f, g, x], ring, control| {
            factors::require_polynomial_ring(ring, "resultant")?;
            let [f, g] = [f, g].map(|f| coerce::polynomial(f, ring, control));
            Ok(resultant::resultant(&f?, &g?, coerce::variable(x, ring, control)?, control)?.into())
        });
        resultant?.try_into()
    }

    /// The discriminant in a variable, which has to occur.
    pub fn discriminant(&self, variable: &str) -> Result<Self> {
        let x = self.ring().place_of(variable)?;
        let discriminant = ask(&self.0, move |(f, _), control| {
            factors::require_polynomial_ring(f.ring(), "discriminant")?;
            resultants::require_discriminant(f, x)?;
            resultant::discriminant(f, x, control)
        });
        discriminant.map(Self::new)
    }
}

fn exponent(value: &Value) -> Result<u32> {
    let integer = if let Raw::Number(number) = value.raw() { number.to_i64() } else { None };
    integer.and_then(|n| n.try_into().ok()).ok_or_else(|| value.is_not("an exponent"))
}
