//! Putting values for variables and parameters. The values may be irrational numbers or fractions,
//! and the ring may be a quotient.
//!
//! A *symbol* is the number of a variable, or that of a parameter, counted after the variables.

use super::transport::{self, transported};
use super::{coerce, comparison, equations, fractions, symbols};
use crate::value::Value;
use engine::algebra::text::brief;
use engine::algebra::{Monomial, Polynomial, Rational, Ring, Term, Unfolding};
use engine::control::{Control, Error, Result, TryVec};
use engine::solve::{Algebraic, Formula, Surd, SurdFraction};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

/// A map from a ring to itself or to its fractions, which is well defined.
pub struct Substitution<'a> {
    ring: &'a Ring,
    /// The ring in which the values are put in. Where a parameter gets a value, or a value is
    /// irrational, this ring has the parameters as variables.
    working: Ring,
    /// The image of each variable of the working ring. It is 1 for those in the two maps below.
    images: Vec<Polynomial>,
    /// The variables whose values are irrational numbers.
    irrational: BTreeMap<usize, Formula>,
    /// The variables whose values are quotients. If there are any, `irrational` is empty.
    quotients: BTreeMap<usize, SurdFraction>,
    /// Whether irrational values stay exact, which they cannot beside a rational function.
    is_numerical: bool,
    control: &'a Control,
}

/// Why there is no substitution, by the input that is at fault.
pub enum Refusal {
    Variable(Error),
    Value(Error),
    /// The variables and the values do not fit each other, or the relations of the ring.
    Both(Error),
}

impl Refusal {
    pub fn into_error(self) -> Error {
        let (Self::Variable(error) | Self::Value(error) | Self::Both(error)) = self;
        error
    }
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        Self::Both(error)
    }
}

/// The terms of f, grouped by their exponents of the variables that are keys of the map.
fn parts_by<T>(f: &Polynomial, variables: &BTreeMap<usize, T>) -> Vec<(Vec<u32>, Polynomial)> {
    let mut parts: BTreeMap<Vec<u32>, Vec<Term>> = BTreeMap::new();
    for term in f.terms() {
        let exponents = variables.keys().map(|&v| term.monomial.exponents()[v]);
        parts.entry(exponents.collect()).or_default().push(term);
    }
    let part = |(exponents, terms)| (exponents, Polynomial::from_terms(f.ring(), terms));
    parts.into_iter().map(part).collect()
}

impl<'a> Substitution<'a> {
    /// The substitution that gives each of the variables or parameters its value, all at once.
    pub fn new(
        variables: &[Value],
        values: &[Value],
        ring: &'a Ring,
        control: &'a Control,
    ) -> std::result::Result<Self, Refusal> {
        let symbol = |x| symbols::symbol(x, ring, coerce::named_variable, control);
        let symbols: Result<Vec<usize>> = variables.iter().map(symbol).try_vec();
        let symbols = symbols.map_err(Refusal::Variable)?;
        if symbols.len() != values.len() {
            let (wanted, given) = (symbols.len(), values.len());
            let message = format!("there are {wanted} variables, but {given} values");
            return Err(Error::invalid(message).into());
        }
        let mut substitution = Self::identity(ring, &symbols, values, control);
        let mut given = vec![None; substitution.working.arity()];
        for (&symbol, value) in symbols.iter().zip(values) {
            substitution.set(symbol, value).map_err(Refusal::Value)?;
            if let Some(before) = given[symbol].replace(value)
                && !comparison::equal(before, value, control)?
            {
                let name = &substitution.working.names()[symbol];
                return Err(Error::invalid(format!("{name} is given two values")).into());
            }
        }
        // Where the ring identifies two variables, a value for one is a value for the other.
        for (x, value) in variables.iter().zip(values).filter(|_| ring.is_quotient()) {
            if let Ok(twin) = coerce::variable(x, ring, control)
                && given[twin].is_none()
            {
                substitution.set(twin, value)?;
            }
        }
        substitution.require_relations_vanish()?;
        Ok(substitution)
    }

    /// The identity, in a working ring that suits these symbols and values.
    fn identity(ring: &'a Ring, symbols: &[usize], values: &[Value], control: &'a Control) -> Self {
        let is_function = |value: &Value| fractions::is_fraction(value) && value.ring().is_some();
        let is_numerical = values.iter().any(|value| matches!(value, Value::Irrational(_)))
            && !values.iter().any(is_function)
            && ring.field().constants().is_real();
        let sets_parameter = symbols.iter().any(|&symbol| symbol >= ring.arity());
        let unfolding = Unfolding::of(ring).filter(|_| is_numerical || sets_parameter);
        let working = unfolding.as_ref().map_or(ring, Unfolding::ring).clone();
        let images = working.variables();
        let (irrational, quotients) = (BTreeMap::new(), BTreeMap::new());
        Self { ring, working, images, irrational, quotients, is_numerical, control }
    }

    /// Moves a scalar from the ring to the working ring, or back.
    fn moved(&self, value: &Value, target: &Ring) -> Result<Value> {
        if self.working == *self.ring || value.ring().is_none() {
            return Ok(value.clone());
        }
        transported(value, target, &|f| transport::moved(f, target, self.control), self.control)
    }

    fn set(&mut self, symbol: usize, value: &Value) -> Result<()> {
        let control = self.control;
        if !value.is_scalar() {
            return Err(coerce::expected(coerce::Wanted::Polynomial, value));
        }
        if value.ring().is_some() {
            // This refuses a value from another ring, which would else be moved by its names.
            fractions::quotient(value, self.ring, control)?;
        }
        let value = &self.moved(value, &self.working)?;
        let number = if self.is_numerical { coerce::exact(value, control)? } else { None };
        self.images[symbol] = self.working.one();
        if let Some(number @ Algebraic::Irrational(_)) = number {
            self.irrational.insert(symbol, number.formula());
        } else if fractions::is_fraction(value) {
            self.quotients.insert(symbol, fractions::quotient(value, &self.working, control)?);
        } else {
            self.images[symbol] = coerce::polynomial(value, &self.working, control)?;
        }
        Ok(())
    }

    /// The image of f. Its common denominator is the product of the values' denominators, each to
    /// the degree of f in its variable.
    fn with_quotients(&self, f: &Polynomial) -> Result<Value> {
        let control = self.control;
        let mut numerator = Surd::from(self.working.zero());
        for (exponents, part) in parts_by(f, &self.quotients) {
            let mut share = Surd::from(part.substitute(&self.working, &self.images, control)?);
            for ((&v, value), exponent) in self.quotients.iter().zip(exponents) {
                let rest = u64::from(f.degree_in(v) - exponent);
                share = share.mul(&value.numerator.pow(exponent.into(), control)?, control)?;
                share = share.mul(&value.denominator.pow(rest, control)?, control)?;
            }
            numerator = numerator.add(&share, control)?;
        }
        let mut denominator = Surd::from(self.working.one());
        for (&v, value) in &self.quotients {
            denominator = denominator
                .mul(&value.denominator.pow(f.degree_in(v).into(), control)?, control)?;
        }
        fractions::simplified(SurdFraction::new(numerator, denominator, control)?, control)
    }

    /// The terms of the image, whose coefficients are exact algebraic numbers other than zero.
    fn exact_terms(&self, f: &Polynomial) -> Result<Vec<(Monomial, Algebraic)>> {
        let mut coefficients: FxHashMap<Monomial, Formula> = FxHashMap::default();
        for (exponents, part) in parts_by(f, &self.irrational) {
            let mut power = Formula::from(Rational::ONE);
            for (base, exponent) in self.irrational.values().zip(exponents) {
                power = power.mul(&base.pow(exponent.into())?)?;
            }
            for term in part.substitute(&self.working, &self.images, self.control)?.terms() {
                let share = power.mul(&term.coefficient.rational().clone().into())?;
                let before = coefficients.get(&term.monomial);
                let total = if let Some(before) = before { before.add(&share)? } else { share };
                coefficients.insert(term.monomial.clone(), total);
            }
        }
        let terms = coefficients.into_iter().map(|(m, c)| Ok((m, c.value(self.control)?)));
        let mut terms: Vec<_> = terms.try_vec()?;
        terms.retain(|(_, c)| !matches!(c, Algebraic::Rational(c) if c.is_zero()));
        Ok(terms)
    }

    /// The image of an element of the working ring. It may be an irrational number, but an
    /// irrational coefficient of a variable is an error.
    fn working_image(&self, f: &Polynomial) -> Result<Value> {
        let (ring, control) = (&self.working, self.control);
        if !self.quotients.is_empty() {
            return self.with_quotients(f);
        }
        if self.irrational.is_empty() {
            return Ok(f.substitute(ring, &self.images, control)?.into());
        }
        let terms = self.exact_terms(f)?;
        if let [(monomial, number @ Algebraic::Irrational(_))] = &terms[..]
            && monomial.is_one()
        {
            return Ok(number.clone().into());
        }
        let term = |(monomial, c): (Monomial, Algebraic)| {
            Ok(Term { coefficient: coerce::scalar(&c.into(), ring, control)?, monomial })
        };
        Ok(Polynomial::from_terms(ring, terms.into_iter().map(term).try_vec()?).into())
    }

    /// The image of an element of the ring, or of one of its relations.
    fn image(&self, f: &Polynomial) -> Result<Value> {
        let unfolded = self.moved(&f.clone().into(), &self.working)?;
        let image =
            transported(&unfolded, &self.working, &|f| self.working_image(f), self.control)?;
        self.moved(&image, self.ring)
    }

    /// The value with the substitution made in each polynomial that it holds.
    pub fn apply(&self, value: &Value) -> Result<Value> {
        let (ring, control) = (self.ring, self.control);
        // An irrational number lies in no ring, so it is passed over wherever it can stand.
        if let Value::Irrational(_) = value {
            return Ok(value.clone());
        }
        if let Value::List(_) = value {
            return Value::try_list(coerce::list_of(value, control, |item| self.apply(item))?);
        }
        if let Value::Equation(equation) = value {
            return equations::image(equation, &|side| self.apply(side), control);
        }
        transported(value, ring, &|f| self.image(&coerce::into_ring(f, ring, control)?), control)
    }

    /// A map from a quotient ring is well defined only if it takes each relation to zero.
    fn require_relations_vanish(&self) -> Result<()> {
        for relation in self.ring.relations() {
            let vanishes = if self.irrational.is_empty() || self.working != *self.ring {
                matches!(self.image(relation)?, Value::Polynomial(f, _) if f.is_zero())
            } else {
                self.exact_terms(relation)?.is_empty()
            };
            if !vanishes {
                let relation = brief(relation);
                let message = format!(
                    "these values do not respect the relation {relation} of the quotient ring"
                );
                let hint = "substitute in the polynomial ring, or give values at which the relations vanish";
                return Err(Error::invalid(message).with_hint(hint));
            }
        }
        Ok(())
    }
}
