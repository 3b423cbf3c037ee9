//! `subs`, whose values may be irrational or fractions, and whose ring may be a quotient.

use crate::eval::call::Call;
use crate::syntax::diagnostic::Outcome;
use engine::algebra::text::brief;
use engine::algebra::{Monomial, Polynomial, Rational, Ring, Term, Unfolding};
use engine::control::{Control, Error, Result};
use engine::solve::{Algebraic, Formula, Surd, SurdFraction};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;
use values::operations::equations;
use values::operations::transport::{self, transported};
use values::operations::{coerce, comparison, fractions, symbols};
use values::value::Value;

struct Substitution<'a> {
    ring: &'a Ring,
    /// The ring in which the values are put in. Where a parameter gets a value, or a value is
    /// irrational, that is the one with the parameters as variables.
    working: Ring,
    /// The image of each variable; it is 1 for those in the two maps below.
    images: Vec<Polynomial>,
    /// Only one of the two has entries.
    irrational: BTreeMap<usize, Formula>,
    quotients: BTreeMap<usize, SurdFraction>,
    /// Whether irrational values stay exact, which they cannot beside a rational function.
    is_numerical: bool,
    control: &'a Control,
}

/// The terms of f by their exponents of some variables.
fn parts_by<T>(f: &Polynomial, variables: &BTreeMap<usize, T>) -> Vec<(Vec<u32>, Polynomial)> {
    let mut parts: BTreeMap<Vec<u32>, Vec<Term>> = BTreeMap::new();
    for term in f.terms() {
        let exponents = variables.keys().map(|&v| term.monomial.exponents()[v]);
        parts.entry(exponents.collect()).or_default().push(term);
    }
    parts.into_iter().map(|(own, terms)| (own, Polynomial::from_terms(f.ring(), terms))).collect()
}

impl<'a> Substitution<'a> {
    /// The one that changes nothing yet, but is ready for these symbols and values.
    fn new(ring: &'a Ring, symbols: &[usize], values: &[Value], control: &'a Control) -> Self {
        let is_function = |value: &Value| fractions::is_fraction(value) && value.ring().is_some();
        let is_numerical = values.iter().any(|value| matches!(value, Value::Irrational(_)))
            && !values.iter().any(is_function)
            && ring.field().constants().is_real();
        let unfolding = Unfolding::of(ring)
            .filter(|_| is_numerical || symbols.iter().any(|&v| v >= ring.arity()));
        let working = unfolding.map_or_else(|| ring.clone(), |own| own.ring().clone());
        let images = working.variables();
        Self {
            ring,
            working,
            images,
            irrational: BTreeMap::new(),
            quotients: BTreeMap::new(),
            is_numerical,
            control,
        }
    }

    /// A scalar of one of the two rings, in the other.
    fn moved(&self, value: &Value, target: &Ring) -> Result<Value> {
        if self.working == *self.ring || value.ring().is_none() {
            return Ok(value.clone());
        }
        transported(value, target, &|f| transport::moved(f, target, self.control), self.control)
    }

    fn set(&mut self, variable: usize, value: &Value) -> Result<()> {
        let control = self.control;
        if !value.is_scalar() {
            return Err(coerce::expected("a polynomial", value));
        }
        if value.ring().is_some() {
            fractions::quotient(value, self.ring, control)?;
        }
        let value = &self.moved(value, &self.working)?;
        self.images[variable] = self.working.one();
        match self.is_numerical.then(|| coerce::exact(value, control)).transpose()?.flatten() {
            Some(number @ Algebraic::Irrational(_)) => {
                _ = self.irrational.insert(variable, number.formula())
            }
            _ if fractions::is_fraction(value) => {
                self.quotients
                    .insert(variable, fractions::quotient(value, &self.working, control)?);
            }
            _ => self.images[variable] = coerce::polynomial(value, &self.working, control)?,
        }
        Ok(())
    }

    /// The image, over the product of the denominators to the degrees of f in their variables.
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
                let total = match coefficients.get(&term.monomial) {
                    Some(before) => before.add(&share)?,
                    None => share,
                };
                coefficients.insert(term.monomial.clone(), total);
            }
        }
        let terms = coefficients.into_iter().map(|(m, c)| Ok((m, c.value(self.control)?)));
        let mut terms: Vec<_> = terms.collect::<Result<_>>()?;
        terms.retain(|(_, c)| !matches!(c, Algebraic::Rational(c) if c.is_zero()));
        Ok(terms)
    }

    /// In the working ring. An irrational number stays exact, and as a coefficient it is an error.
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
        Ok(Polynomial::from_terms(ring, terms.into_iter().map(term).collect::<Result<_>>()?).into())
    }

    /// That of an element of the ring, or of a relation.
    fn image(&self, f: &Polynomial) -> Result<Value> {
        let unfolded = self.moved(&f.clone().into(), &self.working)?;
        let image =
            transported(&unfolded, &self.working, &|f| self.working_image(f), self.control)?;
        self.moved(&image, self.ring)
    }

    fn apply(&self, value: &Value) -> Result<Value> {
        let (ring, control) = (self.ring, self.control);
        match value {
            Value::Irrational(_) => Ok(value.clone()),
            Value::List(_) => {
                Value::try_list(coerce::list_of(value, control, |item| self.apply(item))?)
            }
            Value::Equation(equation) => {
                equations::image(equation, &|side| self.apply(side), control)
            }
            _ => transported(
                value,
                ring,
                &|f| self.image(&coerce::into_ring(f, ring, control)?),
                control,
            ),
        }
    }

    /// A relation of the ring that does not go to zero. With one, the map is not well defined.
    fn broken_relation(&self) -> Result<Option<&Polynomial>> {
        for relation in self.ring.relations() {
            let is_zero = match self.irrational.is_empty() || self.working != *self.ring {
                true => matches!(self.image(relation)?, Value::Polynomial(f, _) if f.is_zero()),
                false => self.exact_terms(relation)?.is_empty(),
            };
            if !is_zero {
                return Ok(Some(relation));
            }
        }
        Ok(None)
    }
}

fn several(value: &Value) -> &[Value] {
    if let Value::List(list) = value { &list.items } else { std::slice::from_ref(value) }
}

/// The variables and their values, from two lists or from equations.
fn assignments(call: &Call) -> Outcome<(Vec<Value>, Vec<Value>)> {
    let is_equation = |value: &Value| matches!(value, Value::Equation(_));
    if call.count() == 3 && !several(call.value(1)).iter().any(is_equation) {
        return Ok((several(call.value(1)).to_vec(), several(call.value(2)).to_vec()));
    }
    let pairs = call.spread(1, |value| match value {
        Value::Equation(own) if own.sides.len() == 2 => {
            Ok((own.sides[0].clone(), own.sides[1].clone()))
        }
        _ => Err(Error::invalid("subs needs variables and their values")
            .with_hint("write subs(f, [x, y], [1, 2]) or subs(f, [x = 1, y = 2])")),
    })?;
    Ok(pairs.into_iter().unzip())
}

pub(super) fn subs(call: &mut Call) -> Outcome<Value> {
    let (ring, control) = (&call.ring()?, &call.control);
    let (variables, values) = &assignments(call)?;
    let symbol = |x| symbols::symbol(x, ring, coerce::named_variable, control);
    let named: Vec<usize> = call.get(1, |_| variables.iter().map(symbol).collect())?;
    if named.len() != values.len() {
        let message = format!("there are {} variables, but {} values", named.len(), values.len());
        return Err(Error::invalid(message).into());
    }
    let mut substitution = Substitution::new(ring, &named, values, control);
    let mut given = vec![None; substitution.working.arity()];
    for (&v, value) in named.iter().zip(values) {
        call.get(call.count() - 1, |_| substitution.set(v, value))?;
        if let Some(before) = given[v].replace(value)
            && !comparison::equal(before, value, control)?
        {
            let name = &substitution.working.names()[v];
            return Err(Error::invalid(format!("{name} is given two values")).into());
        }
    }
    // Where the ring identifies two variables, a value for one is a value for the other.
    for (x, value) in variables.iter().zip(values).filter(|_| ring.is_quotient()) {
        if let Ok(v) = coerce::variable(x, ring, control)
            && given[v].is_none()
        {
            substitution.set(v, value)?;
        }
    }
    if let Some(relation) = substitution.broken_relation()? {
        let error = Error::invalid(format!(
            "these values do not respect the relation {} of the quotient ring",
            brief(relation)
        ));
        let hint =
            "substitute in the polynomial ring, or give values at which the relations vanish";
        return Err(error.with_hint(hint).into());
    }
    call.get(0, |value| substitution.apply(value))
}
