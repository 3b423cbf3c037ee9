//! Arithmetic, for every kind of value.

use super::coerce::{self, expected};
use crate::algebra::text::brief;
use crate::algebra::{
    Coefficients, Field, Matrix, Monomial, Polynomial, Rational, Ring, Sum, Vector,
};
use crate::control::{Control, Error, Result, limits};
use crate::render::Value;

pub(super) fn undefined(verb: &str, a: &Value, b: &Value) -> Error {
    let error = Error::invalid(format!("cannot {verb} {} and {}", a.kind(), b.kind()));
    match a {
        Value::Function(function) => {
            error.with_hint(format!("a function is called with brackets: {}(…)", function.name))
        }
        _ if matches!(a, Value::Near(_)) || matches!(b, Value::Near(_)) => {
            error.with_hint("re(z) and im(z) give the parts of an approximation")
        }
        _ => error,
    }
}

pub(super) fn ring_of(a: &Value, b: &Value) -> Ring {
    coerce::ring_among([a, b]).cloned().unwrap_or_else(|| Ring::scalars(Field::Rationals))
}

pub(super) fn is_scalar(value: &Value) -> bool {
    matches!(value, Value::Number(_) | Value::Polynomial(_)) || coerce::number(value).is_ok()
}

pub(super) fn is_module(value: &Value) -> bool {
    matches!(value, Value::Module(_) | Value::Basis(_))
}

/// Two values that are numbers and belong to no ring.
fn numbers(a: &Value, b: &Value) -> Option<(Rational, Rational)> {
    let bare = |value: &Value| {
        if let Value::Number(_) | Value::Near(_) = value {
            coerce::number(value).ok()
        } else {
            None
        }
    };
    bare(a).zip(bare(b))
}

fn checked(number: Rational) -> Result<Value> {
    Rational::check_size(number.bits()).map(|()| number.into())
}

pub(super) fn negate(value: &Value, control: &Control) -> Result<Value> {
    match value {
        Value::Polynomial(f) => Ok(f.neg().into()),
        Value::Vector(_) | Value::Matrix(_) => multiply(&(-1i64).into(), value, control),
        _ => Ok((-&coerce::number(value)
            .map_err(|_| Error::invalid(format!("cannot subtract or negate {}", value.kind())))?)
            .into()),
    }
}

fn add(a: &Value, b: &Value, control: &Control) -> Result<Value> {
    if let Some((a, b)) = numbers(a, b) {
        return checked(&a + &b);
    }
    let ring = &ring_of(a, b);
    Ok(match (a, b) {
        (Value::Text(a), Value::Text(b)) if a.len() + b.len() > limits::FILE_BYTES => {
            return Err(Error::too_large("the string", "1 GiB"));
        }
        (Value::Text(a), Value::Text(b)) => {
            control.reserve(2 * (a.len() + b.len())).map(|()| format!("{a}{b}").into())?
        }
        (Value::List(a), Value::List(b)) => {
            control.reserve(2 * (a.items.len() + b.items.len()) * size_of::<Value>())?;
            Value::try_list(a.items.iter().chain(&b.items).cloned())?
        }
        (Value::Vector(v), Value::Vector(_)) => Value::element(
            coerce::vector(a, ring, control)?.element.add(&coerce::element(
                b,
                ring,
                Some(v.rank),
                control,
            )?),
            Some(v.rank),
        ),
        (Value::Matrix(_), Value::Matrix(_)) => {
            coerce::matrix(a, ring, control)?.add(&coerce::matrix(b, ring, control)?)?.into()
        }
        _ if is_module(a) || is_module(b) => {
            coerce::module(a, ring, control)?.sum(&coerce::module(b, ring, control)?)?.into()
        }
        _ if is_scalar(a) && is_scalar(b) => {
            coerce::polynomial(a, ring, control)?.add(&coerce::polynomial(b, ring, control)?).into()
        }
        _ => return Err(undefined("add", a, b)),
    })
}

/// Polynomials are added all at once, so that a long sum takes n·log n steps.
pub(super) fn sum(values: Vec<Value>, control: &Control) -> Result<Value> {
    if values.iter().all(is_scalar)
        && let Some(ring) = coerce::ring_among(&values)
    {
        let mut sum = Sum::new(ring, control);
        values
            .iter()
            .try_for_each(|value| sum.add(coerce::polynomial(value, ring, control)?.terms()))?;
        return Ok(sum.finish()?.into());
    }
    let mut values = values.into_iter();
    let first = values.next().unwrap_or(0i64.into());
    values
        .try_fold(first, |total, value| control.check().and_then(|()| add(&total, &value, control)))
}

pub(super) fn multiply(a: &Value, b: &Value, control: &Control) -> Result<Value> {
    if let Some((a, b)) = numbers(a, b) {
        Rational::check_size((a.bits() + b.bits()) / 2)?;
        return checked(&a * &b);
    }
    let ring = &ring_of(a, b);
    let (polynomial, matrix) = (
        |value| coerce::polynomial(value, ring, control),
        |value| coerce::matrix(value, ring, control),
    );
    Ok(match (a, b) {
        (Value::Matrix(_), Value::Matrix(_)) => matrix(a)?.mul(&matrix(b)?, control)?.into(),
        (Value::Matrix(_), Value::Vector(v)) => {
            let column =
                Matrix::from_columns(ring, v.rank, &[coerce::vector(b, ring, control)?.element]);
            Vector::from_entries(ring, matrix(a)?.mul(&column, control)?.entries()).into()
        }
        (Value::Vector(_), Value::Matrix(m)) => multiply(&m.transpose().into(), a, control)?,
        (Value::Vector(_) | Value::Matrix(_), _) if is_scalar(b) => multiply(b, a, control)?,
        (_, Value::Vector(v)) if is_scalar(a) => Value::element(
            polynomial(a)?.mul(&coerce::vector(b, ring, control)?.element, control)?,
            Some(v.rank),
        ),
        (_, Value::Matrix(_)) if is_scalar(a) => {
            polynomial(a).and_then(|f| matrix(b)?.map(ring, |entry| entry.mul(&f, control)))?.into()
        }
        _ if is_scalar(a) && is_scalar(b) => polynomial(a)?.mul(&polynomial(b)?, control)?.into(),
        _ if (is_module(a) || is_scalar(a)) && (is_module(b) || is_scalar(b)) => {
            match (coerce::module(a, ring, control)?, coerce::module(b, ring, control)?) {
                (module, ideal) | (ideal, module) if ideal.rank().is_none() => {
                    module.product(&ideal, control)?.into()
                }
                _ => return Err(undefined("multiply", a, b)),
            }
        }
        _ => return Err(undefined("multiply", a, b)),
    })
}

fn divide(a: &Value, b: &Value, control: &Control) -> Result<Value> {
    if let Some((a, b)) = numbers(a, b) {
        return if b.is_zero() {
            Err(Error::invalid("division by zero"))
        } else {
            checked(&a / &b)
        };
    }
    let ring = &ring_of(a, b);
    if let Value::Ring(_) = a {
        return Ok(coerce::ideal(b, ring, control)?.quotient_ring(control)?.into());
    }
    if !is_scalar(b) || !(is_scalar(a) || matches!(a, Value::Vector(_) | Value::Matrix(_))) {
        return Err(undefined("divide", a, b));
    }
    let divisor = coerce::polynomial(b, ring, control)?;
    if divisor.is_zero() {
        return Err(Error::invalid(format!("division by zero in {}", ring.field())));
    }
    if let Some(constant) = divisor.as_constant() {
        return multiply(a, &ring.constant(ring.field().inv(&constant)).into(), control);
    }
    let dividend = coerce::polynomial(a, ring, control)?;
    let principal = crate::ideal::Module::ideal(ring, [divisor.clone()]);
    let quotient = match dividend.exact_quotient(&divisor, control)? {
        None if ring.is_quotient() && principal.contains(&dividend, control)? => {
            principal.lift(std::slice::from_ref(&dividend), control)?.pop()
        }
        quotient => quotient,
    };
    quotient.map(Value::from).ok_or_else(|| {
        Error::invalid(format!("{} is not divisible by {}", brief(&dividend), brief(&divisor)))
            .with_hint("divide(f, [g]) gives the quotient and the remainder")
    })
}

/// The remainder of numbers, with the sign of the divisor.
fn modulo(a: &Value, b: &Value, control: &Control) -> Result<Value> {
    let (x, y) = numbers(a, b).ok_or_else(|| {
        Error::invalid("% is for numbers").with_hint("normal_form(f, I) reduces a polynomial")
    })?;
    Ok((&x - &(&y * &coerce::number(&divide(a, b, control)?)?.floor().into())).into())
}

pub(super) fn power(base: &Value, exponent: &Value, control: &Control) -> Result<Value> {
    let signed = coerce::integer(exponent).map_err(|error| match error {
        Error::TooLarge(_) => Error::too_large("the exponent", limits::EXPONENT),
        _ => expected("an integer as the exponent", exponent),
    })?;
    let size = signed.unsigned_abs();
    match base {
        _ if signed < 0 && is_scalar(base) => {
            power(&divide(&1i64.into(), base, control)?, &size.into(), control)
        }
        _ if signed < 0 => Err(Error::invalid(format!("{} has no negative powers", base.kind()))),
        Value::Polynomial(f) => Ok(f.pow(size, control)?.into()),
        Value::Matrix(matrix) => Ok(matrix.pow(size, control)?.into()),
        _ if is_module(base) => {
            Ok(coerce::ideal(base, &ring_of(base, base), control)?.power(size, control)?.into())
        }
        _ => Ok(coerce::number(base)
            .map_err(|_| Error::invalid(format!("{} has no powers", base.kind())))?
            .pow(size)?
            .into()),
    }
}

/// A product from left to right. A run of powers of variables is gathered into one monomial.
#[derive(Default)]
pub(super) struct Product {
    value: Option<Value>,
    monomial: Option<(Ring, Vec<u64>)>,
    /// Whether the value is a ring that a division made.
    pub made_a_ring: bool,
}

impl Product {
    pub fn apply(
        &mut self,
        operator: char,
        base: Value,
        exponent: Option<Value>,
        control: &Control,
    ) -> Result<()> {
        if let ('*', Value::Polynomial(f)) = (operator, &base)
            && let Some(v) = f.as_variable()
            && let Ok(exponent) = exponent.as_ref().map_or(Ok(1), coerce::natural)
            && !f.ring().is_quotient()
            && self.monomial.as_ref().is_none_or(|(ring, _)| ring == f.ring())
        {
            let (_, exponents) =
                self.monomial.get_or_insert_with(|| (f.ring().clone(), vec![0; f.ring().arity()]));
            exponents[v] = exponents[v].saturating_add(exponent);
            return Ok(());
        }
        self.flush(control)?;
        let factor = exponent.map_or(Ok(base.clone()), |exponent| power(&base, &exponent, control));
        self.made_a_ring = operator == '/';
        let outcome = factor.clone().and_then(|factor| match (&self.value, operator) {
            (None, _) => Ok(factor),
            (Some(value), '*') => multiply(value, &factor, control),
            (Some(value), '/') => divide(value, &factor, control),
            (Some(value), _) => modulo(value, &factor, control),
        });
        control.discard((self.value.take(), base, factor));
        outcome.map(|product| self.value = Some(product))
    }

    fn flush(&mut self, control: &Control) -> Result<()> {
        let Some((ring, exponents)) = self.monomial.take() else { return Ok(()) };
        let monomial = Monomial::checked(0, exponents.iter().copied())?;
        self.value = Some(match &self.value {
            None => ring.monomial(monomial).into(),
            Some(Value::Number(number)) => {
                Polynomial::term(&ring, ring.field().rational(number)?, monomial).into()
            }
            Some(value) => multiply(value, &ring.monomial(monomial).into(), control)?,
        });
        Ok(())
    }

    pub fn finish(mut self, control: &Control) -> Result<Value> {
        self.flush(control).map(|()| self.value.unwrap_or(1i64.into()))
    }
}
