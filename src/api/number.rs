//! Coefficients and coordinates, and the conversions to and from the `num` crates.

use super::error::{Error, Result};
use super::handle::handle;
use super::operate::operate;
use super::value::Value;
use engine::algebra::number::{IBig, magnitude};
use engine::algebra::{Field, Rational, Scalar};
use num_bigint::BigInt;
use num_rational::BigRational;
use values::operations::{comparison, decimals};
use values::value::Value as Raw;

/// The significant digits that fix a float.
const FLOAT_DIGITS: usize = 17;

/// An element of a [`Field`](super::Field), or a complex algebraic number. It is exact, even where
/// it shows as a decimal.
///
/// ```
/// use staircase::library::Ring;
///
/// let solutions = Ring::rationals(&["x"])?.ideal(&["x^2 - 2"])?.solve()?;
/// let root = &solutions.points()[1].coordinates()[0];
/// assert_eq!(root.to_rational(), None);
/// assert_eq!(root.decimal(30)?.to_string(), "1.41421356237309504880168872421");
/// assert!((root.to_complex()?.0 - 2f64.sqrt()).abs() < 1e-15);
/// # Ok::<(), staircase::Error>(())
/// ```
#[derive(Clone)]
pub struct Number(pub(super) Value);

handle!(Number, |number| number.0.clone());

impl Number {
    /// The fraction, if it lies in the prime field. A residue lies in (-p/2, p/2].
    pub fn to_rational(&self) -> Option<BigRational> {
        let (field, scalar) = self.in_field()?;
        field.to_rational(&scalar).as_ref().map(big_rational)
    }

    /// The coefficients of 1, w, w², … for the generator w of its field, without zeros at the end.
    /// An irrational coordinate and a function of the parameters have none.
    pub fn in_powers_of_generator(&self) -> Option<Vec<BigRational>> {
        let (field, scalar) =
            self.in_field().filter(|(_, scalar)| scalar.as_function().is_none())?;
        Some(field.rational_coordinates(&scalar).iter().map(big_rational).collect())
    }

    /// The same complex number, shown with so many significant digits. They are certified.
    pub fn decimal(&self, digits: usize) -> Result<Self> {
        let operands = [self.value(), Value::given(digits)];
        let decimal = operate(operands, |[number, digits], _, control| {
            decimals::decimal(number, decimals::digits(digits)?, control)
        });
        decimal?.try_into()
    }

    /// The real and the imaginary part of a complex number, in floating point.
    pub fn to_complex(&self) -> Result<(f64, f64)> {
        let precise = self.decimal(FLOAT_DIGITS)?;
        let [re, im] = if let Raw::Irrational(number) = precise.0.raw() {
            number.shown.parts()
        } else {
            let (_, fraction) =
                precise.in_field().ok_or_else(|| self.0.is_not("a complex number"))?;
            [fraction.rational().clone(), Rational::ZERO]
        };
        Ok((re.to_f64(), im.to_f64()))
    }

    /// Whether the two are exactly equal.
    pub fn equals(&self, other: &Self) -> Result<bool> {
        let operands = [self.value(), other.value()];
        operate(operands, |[a, b], _, control| Ok(comparison::equal(a, b, control)?.into()))?
            .to_bool()
    }

    fn in_field(&self) -> Option<(Field, Scalar)> {
        if let Raw::Number(fraction) = self.0.raw() {
            return Some((Field::rationals(), fraction.clone().into()));
        }
        let Raw::Polynomial(f, _) = self.0.raw() else { return None };
        Some((f.field().clone(), f.as_constant()?))
    }
}

/// A constant polynomial is a number too.
impl TryFrom<Value> for Number {
    type Error = Error;

    fn try_from(value: Value) -> Result<Self> {
        let is_number = matches!(value.raw(), Raw::Number(_) | Raw::Irrational(_));
        let is_constant = matches!(value.raw(), Raw::Polynomial(f, _) if f.as_constant().is_some());
        if is_number || is_constant { Ok(Self(value)) } else { Err(value.is_not("a number")) }
    }
}

impl From<i64> for Number {
    fn from(integer: i64) -> Self {
        Self(Value::given(integer))
    }
}

impl From<BigInt> for Number {
    fn from(integer: BigInt) -> Self {
        Self(Value::given(inner_integer(&integer)))
    }
}

impl From<BigRational> for Number {
    fn from(fraction: BigRational) -> Self {
        let (above, below) = fraction.reduced().into_raw();
        Self(Value::given(Rational::new(inner_integer(&above), magnitude(&inner_integer(&below)))))
    }
}

pub(super) fn inner_integer(n: &BigInt) -> IBig {
    IBig::from_le_bytes(&n.to_signed_bytes_le())
}

pub(super) fn big_integer(n: &IBig) -> BigInt {
    BigInt::from_signed_bytes_le(&n.to_le_bytes())
}

pub(super) fn big_rational(fraction: &Rational) -> BigRational {
    let below = IBig::from(fraction.denominator().into_owned());
    BigRational::new_raw(big_integer(&fraction.numerator()), big_integer(&below))
}
