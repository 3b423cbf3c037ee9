//! Fields of coefficients.

use super::compute::compute;
use super::error::{Error, Fault, Outcome, Result};
use super::handle::{from_value, handle};
use super::number::{Number, big_integer, inner_integer};
use super::streams::Streams;
use super::value::Value;
use engine::algebra::{self, index_stem, prime_power};
use engine::control::{self, Control, limits};
use lang::{Source, msolve};
use num_bigint::BigInt;
use values::value::Value as Raw;

/// The rationals, a finite field or a number field, with or without parameters.
///
/// ```
/// use staircase::library::{Field, Ring};
///
/// let gaussian = Field::rationals().extension("i", "i^2 + 1")?;
/// assert_eq!(gaussian.element("(1 + i)^8")?.to_string(), "16");
///
/// // The field of the Advanced Encryption Standard, in which {53} and {CA} are inverses.
/// let bytes = Field::finite(2)?.extension("w", "w^8 + w^4 + w^3 + w + 1")?;
/// assert_eq!(bytes.element("1/(w^6 + w^4 + w + 1)")?.to_string(), "w^7 + w^6 + w^3 + w");
///
/// let mersenne = Field::finite((1u128 << 127) - 1)?;
/// assert_eq!(mersenne.element("2^128")?.to_string(), "2");
///
/// let ring = Ring::new(&Field::rationals().with_parameters(&["a"])?, &["x", "y"])?;
/// let crossing = ring.ideal(&["a*x + y - 1", "x - y"])?.solve()?;
/// assert_eq!(crossing.to_string(), "[[1/(a + 1), 1/(a + 1)]]");
/// assert_eq!(crossing.certainty().generic_parameters(), ["a"]);
/// # Ok::<(), staircase::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Field(pub(super) algebra::Field);

handle!(Field, |field| Value::given(Raw::Field(field.0.clone())));

impl Field {
    /// The rational numbers.
    pub fn rationals() -> Self {
        Self(algebra::Field::rationals())
    }

    /// The field with so many elements, of up to 4,096 bits. Unless the size is a prime, the field
    /// has a generator `w`, which generates its units.
    pub fn finite(size: impl Into<BigInt>) -> Result<Self> {
        let size = inner_integer(&size.into());
        compute(move |control| Ok(Self(algebra::Field::galois(&size, control)?)))
    }

    /// This prime field with a root adjoined. The polynomial is an irreducible one in the generator.
    pub fn extension(&self, generator: &str, polynomial: &str) -> Result<Self> {
        let base = self.0.clone();
        if base.symbol_names().next().is_some() {
            let message = format!("a root can be adjoined to QQ or to GF(p), but not to {base}");
            let hint = "adjoin one primitive element, and then the parameters";
            return Err(Error::new(control::Error::invalid(message).with_hint(hint)));
        }
        let line = msolve::ring(base.clone(), &[generator]).map_err(Error::new)?;
        if index_stem(&line.names()[0]).is_some() {
            return Err(Error::invalid("the name of a generator has no brackets"));
        }
        let polynomial = polynomial.to_owned();
        compute(move |control| {
            let modulus = read(&line, &polynomial, control)?.to_dense()?;
            if base.is_finite() {
                // This refuses a field that is too large.
                let degree = modulus.len().saturating_sub(1).clamp(1, limits::FIELD_BITS + 1);
                prime_power(&base.characteristic().pow(degree).into(), control)?;
            }
            Ok(Self(base.adjoin(&line.names()[0], &modulus, control)?))
        })
    }

    /// The rational functions in these parameters over this field. Results over it are generic.
    pub fn with_parameters(&self, names: &[&str]) -> Result<Self> {
        let declared = msolve::ring(self.0.clone(), names).map_err(Error::new)?;
        self.0.with_parameters(declared.names().to_vec()).map(Self).map_err(Error::new)
    }

    /// A prime, or 0.
    pub fn characteristic(&self) -> BigInt {
        big_integer(&self.0.characteristic().clone().into())
    }

    /// The number of elements, if it is finite.
    pub fn size(&self) -> Option<BigInt> {
        self.0.size().map(|size| big_integer(&size.into()))
    }

    /// Reads an element: arithmetic in numbers, the generator and the parameters.
    pub fn element(&self, text: &str) -> Result<Number> {
        let scalars = algebra::Ring::scalars(self.0.clone());
        let text = text.to_owned();
        compute(move |control| {
            let element = read(&scalars, &text, control)?;
            Ok(Number(Value(control.known(element.into()))))
        })
    }
}

from_value!(Field, "a field", |value| {
    Raw::Field(field) => Ok(Self(field.clone()))
});

/// Reads a polynomial. Only arithmetic is allowed, so the text cannot run code.
pub(super) fn read(
    ring: &algebra::Ring,
    text: &str,
    control: &Control,
) -> Outcome<algebra::Polynomial> {
    let source = Source::new("the polynomial", text);
    msolve::polynomial(ring, &source, &mut Streams::default(), control)
        .map_err(|diagnostic| Fault::in_text(&diagnostic, &source, &format!("({text}\n)")))
}
