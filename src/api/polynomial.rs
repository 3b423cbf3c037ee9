//! Polynomials: making them, and taking them apart.

use super::compute::{Thread, compute, compute_on};
use super::error::{Error, Result};
use super::field::read;
use super::handle::{from_value, handle};
use super::number::Number;
use super::ring::Ring;
use super::settings::defaults;
use super::value::{Value, part};
use engine::algebra::{self, Monomial, Term};
use engine::control::{self, Known, limits};
use values::value::{Origin, Value as Raw};

/// An element of a [`Ring`].
///
/// An element of a basis lists its terms in the order of that basis. That makes no difference to
/// `==`, which holds for the same element of one ring.
///
/// ```
/// use staircase::library::Ring;
///
/// let ring = Ring::rationals(&["x", "y"])?;
/// let (x, y) = (ring.variable("x")?, ring.variable("y")?);
/// let f = x.add(&y)?.pow(3)?.sub(&x.pow(3)?)?;
/// assert_eq!(f, ring.polynomial("3x^2y + 3xy^2 + y^3")?);
/// assert_eq!(f.derivative("y")?.to_string(), "3*x^2 + 6*x*y + 3*y^2");
/// assert_eq!(f.value_at(&[1.into(), 2.into()])?.to_string(), "26");
/// # Ok::<(), staircase::Error>(())
/// ```
#[derive(Clone)]
pub struct Polynomial(pub(super) Known<(algebra::Polynomial, Origin)>);

handle!(Polynomial, |f| {
    Value(part(&f.0, Raw::Polynomial(f.inner().clone(), f.0.peek().1.clone())))
});

impl Ring {
    /// Reads a polynomial, in any spelling that a Staircase cell takes. A doubtful one, such as
    /// `x13` beside a variable `x1`, is an error.
    pub fn polynomial(&self, text: &str) -> Result<Polynomial> {
        let ring = self.0.clone();
        let text = text.to_owned();
        compute(move |control| {
            let f = read(ring.get(control)?, &text, control)?;
            Ok(Polynomial::new(control.known(f)))
        })
    }

    /// The variable of this name.
    pub fn variable(&self, name: &str) -> Result<Polynomial> {
        let ring = self.0.clone();
        let variable = self.place_of(name)?;
        let value = compute_on(Thread::Calling, defaults(), move |control| {
            let variable = Raw::variable(ring.get(control)?, variable, control)?;
            Ok(Value(control.known(variable)))
        });
        value?.try_into()
    }

    /// A number as a polynomial. It is an error if the number does not lie in the ring's field,
    /// as an irrational coordinate does not lie in QQ.
    pub fn constant(&self, number: impl Into<Number>) -> Result<Polynomial> {
        self.image_of(number.into().value(), Thread::Calling)?.try_into()
    }

    /// The list of the variables with these names.
    pub(super) fn variables_named(&self, names: &[&str]) -> Result<Value> {
        let variables = names.iter().map(|name| Ok(self.variable(name)?.value()));
        Value::list(variables.collect::<Result<Vec<_>>>()?)
    }
}

impl Polynomial {
    /// The sum of some terms. Each is a coefficient, with an exponent for each variable.
    ///
    /// ```
    /// use staircase::library::{Field, Polynomial, Ring};
    ///
    /// let ring = Ring::new(&Field::rationals().extension("i", "i^2 + 1")?, &["x", "y"])?;
    /// let f = ring.polynomial("(x + i*y)^2")?;
    /// assert_eq!(format!("{:?}", f.coefficients()), "[1, 2*i, -1]");
    /// assert_eq!(f.exponents(), [[2, 0], [1, 1], [0, 2]]);
    /// assert_eq!(Polynomial::from_terms(&ring, f.terms())?, f);
    /// # Ok::<(), staircase::Error>(())
    /// ```
    pub fn from_terms(
        ring: &Ring,
        terms: impl IntoIterator<Item = (Number, Vec<u32>)>,
    ) -> Result<Self> {
        let (numbers, exponents): (Vec<_>, Vec<_>) = terms.into_iter().unzip();
        let monomials = exponents.iter().map(|exponents| monomial(ring.inner(), exponents));
        let monomials = monomials.collect::<control::Result<Vec<_>>>().map_err(Error::new)?;
        let numbers = Value::list(numbers.iter().map(Number::value))?;
        let constants: Vec<Self> = ring.image_of(numbers, Thread::Calling)?.items_as()?;
        let ring = ring.0.clone();
        compute_on(Thread::Calling, defaults(), move |control| {
            let mut terms = Vec::new();
            for (constant, monomial) in constants.iter().zip(monomials) {
                let coefficient = constant.0.get(control)?.0.as_constant();
                terms.extend(coefficient.map(|coefficient| Term { coefficient, monomial }));
            }
            let f = algebra::Polynomial::from_terms(ring.get(control)?, terms);
            Ok(Self::new(control.known(f.normalized(control)?)))
        })
    }

    /// The ring that it lies in.
    pub fn ring(&self) -> Ring {
        Ring::of(self.inner().ring(), self.0.claims())
    }

    /// Whether it is 0.
    pub fn is_zero(&self) -> bool {
        self.inner().is_zero()
    }

    /// The degree, by the degrees of the ring's variables. The polynomial 0 has none.
    pub fn degree(&self) -> Option<u64> {
        self.inner().degree()
    }

    /// The coefficients of the terms, descending.
    pub fn coefficients(&self) -> Vec<Number> {
        let scalars = algebra::Ring::scalars(self.inner().field().clone());
        let number = |c| Number(Value(part(&self.0, Raw::scalar(&scalars, c))));
        self.as_shown().terms().map(|term| number(term.coefficient)).collect()
    }

    /// The exponents of the terms, descending.
    pub fn exponents(&self) -> Vec<Vec<u32>> {
        self.as_shown().monomials().map(|monomial| monomial.exponents().to_vec()).collect()
    }

    /// The coefficients with their exponents, descending.
    ///
    /// ```
    /// let f = staircase::Ring::rationals(&["x", "y"])?.polynomial("x^2y/2 - 3")?;
    /// let (coefficient, exponents) = &f.terms()[0];
    /// assert_eq!((coefficient.to_string(), exponents), ("1/2".into(), &vec![2, 1]));
    /// # Ok::<(), staircase::Error>(())
    /// ```
    pub fn terms(&self) -> Vec<(Number, Vec<u32>)> {
        self.coefficients().into_iter().zip(self.exponents()).collect()
    }

    pub(super) fn new(f: Known<algebra::Polynomial>) -> Self {
        Self(part(&f, (f.peek().clone(), Origin::None)))
    }

    pub(super) fn inner(&self) -> &algebra::Polynomial {
        &self.0.peek().0
    }

    /// The polynomial in the order of the basis that it comes from, if it comes from one.
    fn as_shown(&self) -> &algebra::Polynomial {
        if let (_, Origin::Ordered(f)) = self.0.peek() { f } else { self.inner() }
    }

    /// The polynomial as an element of this ring, or the error that it lies in another.
    pub(super) fn within(&self, ring: &algebra::Ring) -> Result<algebra::Polynomial> {
        ring.require_same(self.inner().ring()).map_err(Error::new)?;
        Ok(self.inner().reordered(ring))
    }
}

fn monomial(ring: &algebra::Ring, exponents: &[u32]) -> control::Result<Monomial> {
    if exponents.len() != ring.arity() {
        let (given, wanted) = (exponents.len(), ring.arity());
        let message = format!("there are {given} exponents for {wanted} variables");
        return Err(control::Error::invalid(message));
    }
    if exponents.iter().any(|&exponent| exponent > limits::EXPONENT) {
        return Err(control::Error::too_large("the exponent", limits::EXPONENT));
    }
    Ok(Monomial::new(0, exponents.iter().copied()))
}

impl PartialEq for Polynomial {
    fn eq(&self, other: &Self) -> bool {
        self.inner() == other.inner()
    }
}

from_value!(Polynomial, "a polynomial", |value| {
    Raw::Polynomial(f, origin) => Ok(Self(part(&value.0, (f.clone(), origin.clone()))))
});
