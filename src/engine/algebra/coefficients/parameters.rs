//! K(a, b, …), the rational functions in parameters over a field K without any.
//!
//! A constant is kept as the element of K.

use super::arithmetic::Coefficients;
use super::column::Column;
use super::field::{Capabilities, Domain, Field, Storage};
use super::scalar::{Form, Scalar};
use crate::algebra::number::{IBig, Rational};
use crate::algebra::{OrderSpec, RationalFunction, Ring, canonical_name};
use crate::control::{Control, Error, Result, overseen};

impl Field {
    /// This field with parameters adjoined, after those that it has.
    pub fn with_parameters(&self, names: Vec<String>) -> Result<Self> {
        if names.is_empty() {
            return Ok(self.clone());
        }
        let names = [self.parameters().map_or(&[][..], Ring::names), &names].concat();
        let constants = self.constants();
        let ring = Ring::new(constants.clone(), names, None, &OrderSpec::GREVLEX)?;
        let capabilities = Capabilities {
            name: format!("{constants}({})", ring.names().join(", ")),
            characteristic: self.characteristic().clone(),
            extension: None,
            parameters: Some(ring.clone()),
            word_prime: None,
            logarithms: None,
            storage: Storage::Scalars,
            is_prime_field: false,
        };
        Ok(Self::new(capabilities, Parameters(ring)))
    }

    /// Notes that the result at hand may fail for special values of the parameters, if there are any.
    pub fn mark_generic(&self, control: &Control) {
        if let Some(ring) = self.parameters() {
            control.assume_generic(ring.names());
        }
    }

    pub fn has_parameter(&self, name: &str) -> bool {
        self.parameters().is_some_and(|ring| ring.find(name).is_some())
    }

    /// The names that stand for elements: the generator of the constants, and the parameters.
    pub fn symbol_names(&self) -> impl Iterator<Item = &str> {
        let generator = self.constants().extension().map(|extension| &extension.generator);
        let parameters = self.parameters().into_iter().flat_map(Ring::names);
        generator.into_iter().chain(parameters).map(String::as_str)
    }

    /// The element with this name, however it is spelled.
    pub fn symbol(&self, name: &str) -> Option<Scalar> {
        if let Some(ring) = self.parameters()
            && let Some(v) = ring.find(name)
        {
            return Some(RationalFunction::from(ring.variable(v)).into());
        }
        let (spelling, generator) = self.constants().generator()?;
        (canonical_name(spelling) == canonical_name(name)).then_some(generator)
    }

    pub fn symbols(&self) -> impl Iterator<Item = (&str, Scalar)> {
        self.symbol_names().filter_map(|name| Some((name, self.symbol(name)?)))
    }

    /// An element of a field with parameters, as a function of those.
    pub fn to_function(&self, value: &Scalar) -> RationalFunction {
        function(self.parameters().expect("the caller has asked for the parameters"), value)
    }

    /// The coefficients of 1, w, w², … in an element without a denominator, where w generates the
    /// constants. They lie in `base`, which has the same parameters over the prime field.
    pub fn components(&self, value: &Scalar, base: &Self) -> Vec<Scalar> {
        let constants = self.constants();
        let (Some(f), Some(ring)) = (value.as_function(), base.parameters()) else {
            return constants.coordinates(value);
        };
        let f = f.as_polynomial().expect("there is no denominator");
        let component = |i: usize| {
            let share =
                |c| constants.coordinates(&c).get(i).cloned().unwrap_or_else(|| base.zero());
            let column = Column::collect(ring.field(), f.coefficients().iter().map(share));
            RationalFunction::from(f.with_coefficients(ring, column)).into()
        };
        (0..constants.degree()).map(component).collect()
    }

    /// Whether an element of `source` may stand for its image here without being moved by hand.
    pub fn takes_elements_of(&self, source: &Self) -> bool {
        source.reduces_modulo_primes() || source == self || source == self.constants()
    }

    /// The image of an element of `source`, under the map that fixes the constants and takes each
    /// parameter to the one of its name.
    pub fn convert(&self, value: &Scalar, source: &Self) -> Result<Scalar> {
        if self == source {
            return Ok(value.clone());
        }
        let outside =
            || Error::invalid(format!("a coefficient in {source} has no image in {self}"));
        let Some(f) = value.as_function() else {
            if self.constants() == source.constants() {
                return Ok(value.clone());
            }
            return self.rational(&source.to_rational(value).ok_or_else(outside)?);
        };
        let ring = self.parameters().ok_or_else(outside)?;
        let image = overseen(|control| {
            let parts = [f.numerator(), f.denominator()].map(|part| part.moved(ring, control));
            match parts {
                [Ok(numerator), Ok(denominator)] if !denominator.is_zero() => {
                    RationalFunction::new(&numerator, &denominator, control).map(Some)
                }
                _ => control.check().map(|()| None),
            }
        });
        image.map(Scalar::from).ok_or_else(outside)
    }
}

/// A function of the parameters, as an element of their field.
impl From<RationalFunction> for Scalar {
    fn from(f: RationalFunction) -> Self {
        f.as_constant().unwrap_or_else(|| Self(Form::Function(f.into())))
    }
}

fn function(ring: &Ring, value: &Scalar) -> RationalFunction {
    value.as_function().cloned().unwrap_or_else(|| ring.constant(value.clone()).into())
}

fn operation(job: impl FnOnce(&Control) -> Result<RationalFunction>) -> Scalar {
    /// The work that the smallest functions take, in allocations alone.
    const LEAST_WORK: usize = 10;
    overseen(|control| control.spend(LEAST_WORK).and_then(|()| job(control))).into()
}

/// The polynomial ring in the parameters.
struct Parameters(Ring);

impl Domain for Parameters {
    fn integer(&self, n: &IBig) -> Scalar {
        self.0.field().long_integer(n)
    }

    fn add(&self, a: &Scalar, b: &Scalar) -> Scalar {
        match (a.as_function(), b.as_function()) {
            (None, None) => self.0.field().add(a, b),
            _ if a.is_zero() => b.clone(),
            _ if b.is_zero() => a.clone(),
            _ => {
                let [f, g] = [a, b].map(|value| function(&self.0, value));
                operation(|control| f.add(&g, control))
            }
        }
    }

    fn neg(&self, a: &Scalar) -> Scalar {
        a.as_function().map_or_else(|| self.0.field().neg(a), |f| f.neg().into())
    }

    fn mul(&self, a: &Scalar, b: &Scalar) -> Scalar {
        let multiple = |f: &RationalFunction, c| operation(|control| f.scale(c, control));
        match (a.as_function(), b.as_function()) {
            (None, None) => self.0.field().mul(a, b),
            (Some(f), None) => multiple(f, b),
            (None, Some(g)) => multiple(g, a),
            (Some(f), Some(g)) => operation(|control| f.mul(g, control)),
        }
    }

    fn inv(&self, unit: &Scalar) -> Scalar {
        match unit.as_function() {
            None => self.0.field().inv(unit),
            Some(f) => operation(|control| f.inverse(control)),
        }
    }

    fn to_rational(&self, a: &Scalar) -> Option<Rational> {
        if a.as_function().is_some() { None } else { self.0.field().to_rational(a) }
    }
}
