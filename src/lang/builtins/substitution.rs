//! `subs`, whose values may be irrational, and whose ring may be a quotient.

use crate::algebra::text::brief;
use crate::algebra::{Monomial, Polynomial, Rational, Ring, Term};
use crate::control::{Control, Error, Result};
use crate::lang::call::{Call, transported};
use crate::lang::diagnostic::Outcome;
use crate::lang::{coerce, comparison};
use crate::solve::{Algebraic, Formula};
use crate::value::Value;
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

struct Substitution<'a> {
    ring: &'a Ring,
    /// The image of each variable; it is 1 for those that have an irrational value.
    images: Vec<Polynomial>,
    irrational: BTreeMap<usize, Formula>,
    control: &'a Control,
}

impl Substitution<'_> {
    fn set(&mut self, variable: usize, value: &Value) -> Result<()> {
        self.images[variable] = match coerce::algebraic(value) {
            Some(number @ Algebraic::Irrational(_)) if self.ring.field().is_real() => {
                self.irrational.insert(variable, number.formula());
                self.ring.one()
            }
            _ => coerce::polynomial(value, self.ring, self.control)?,
        };
        Ok(())
    }

    /// The terms of the image, whose coefficients are exact algebraic numbers.
    fn exact_terms(&self, f: &Polynomial) -> Result<Vec<(Monomial, Algebraic)>> {
        let mut parts: BTreeMap<Vec<u32>, Vec<Term>> = BTreeMap::new();
        for term in f.terms() {
            let exponents = self.irrational.keys().map(|&v| term.monomial.exponents()[v]);
            parts.entry(exponents.collect()).or_default().push(term);
        }
        let mut coefficients: FxHashMap<Monomial, Formula> = FxHashMap::default();
        for (exponents, terms) in parts {
            let mut power = Formula::from(Rational::ONE);
            for (base, exponent) in self.irrational.values().zip(exponents) {
                power = power.mul(&base.pow(exponent.into())?)?;
            }
            let part = Polynomial::from_terms(f.ring(), terms);
            for term in part.substitute(self.ring, &self.images, self.control)?.terms() {
                let share = power.mul(&term.coefficient.rational().clone().into())?;
                let total = match coefficients.get(&term.monomial) {
                    Some(before) => before.add(&share)?,
                    None => share,
                };
                coefficients.insert(term.monomial.clone(), total);
            }
        }
        coefficients.into_iter().map(|(m, c)| Ok((m, c.value(self.control)?))).collect()
    }

    /// An irrational number stays exact. As a coefficient it is rounded, with a warning.
    fn image(&self, f: &Polynomial) -> Result<Value> {
        if self.irrational.is_empty() {
            return Ok(f.substitute(self.ring, &self.images, self.control)?.into());
        }
        let mut terms = self.exact_terms(f)?;
        terms.retain(|(_, c)| !matches!(c, Algebraic::Rational(c) if c.is_zero()));
        if let [(monomial, number @ Algebraic::Irrational(_))] = &terms[..]
            && *monomial == Monomial::one(self.ring.arity())
        {
            return Ok(number.clone().into());
        }
        let term = |(monomial, c): (Monomial, Algebraic)| {
            Ok(Term { coefficient: coerce::scalar(&c.into(), self.ring, self.control)?, monomial })
        };
        Ok(Polynomial::from_terms(self.ring, terms.into_iter().map(term).collect::<Result<_>>()?)
            .into())
    }

    fn apply(&self, value: &Value) -> Result<Value> {
        let (ring, control) = (self.ring, self.control);
        let image = |f: &Polynomial| self.image(&coerce::into_ring(f, ring, control)?);
        match value {
            Value::Polynomial(f, _) => image(f),
            Value::Irrational(_) => Ok(value.clone()),
            Value::List(_) => {
                Value::try_list(coerce::list_of(value, control, |item| self.apply(item))?)
            }
            _ => transported(
                value,
                ring,
                &|f| coerce::polynomial(&image(f)?, ring, control),
                control,
            ),
        }
    }

    /// A relation of the ring that does not go to zero. With one, the map is not well defined.
    fn broken_relation(&self) -> Result<Option<&Polynomial>> {
        for relation in self.ring.relations() {
            let is_zero = match self.irrational.is_empty() {
                true => relation.substitute(self.ring, &self.images, self.control)?.is_zero(),
                false => (self.exact_terms(relation)?.iter())
                    .all(|(_, c)| matches!(c, Algebraic::Rational(c) if c.is_zero())),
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

pub(super) fn subs(call: &mut Call) -> Outcome<Value> {
    let (ring, control) = (&call.ring()?, &call.control);
    let (variables, values) = (several(call.value(1)), several(call.value(2)));
    let named: Vec<usize> = call
        .get(1, |_| variables.iter().map(|x| coerce::named_variable(x, ring, control)).collect())?;
    if named.len() != values.len() {
        let message = format!("there are {} variables, but {} values", named.len(), values.len());
        return Err(Error::invalid(message).into());
    }
    let mut substitution =
        Substitution { ring, images: ring.variables(), irrational: BTreeMap::new(), control };
    let mut given = vec![None; ring.arity()];
    for (&v, value) in named.iter().zip(values) {
        call.get(2, |_| substitution.set(v, value))?;
        if let Some(before) = given[v].replace(value)
            && !comparison::equal(before, value, control)?
        {
            return Err(Error::invalid(format!("{} is given two values", ring.names()[v])).into());
        }
    }
    // Where the ring identifies two variables, a value for one is a value for the other.
    let mut is_hidden = false;
    for (x, value) in variables.iter().zip(values).filter(|_| ring.is_quotient()) {
        match coerce::variable(x, ring, control) {
            Ok(v) if given[v].is_some() => {}
            Ok(v) => substitution.set(v, value)?,
            Err(_) => is_hidden = true,
        }
    }
    if let Some(relation) = substitution.broken_relation()? {
        let cause = format!("these values do not respect the relation {}", brief(relation));
        let hint =
            "substitute in the polynomial ring, or give values at which the relations vanish";
        if is_hidden {
            return Err(Error::invalid(cause).with_hint(hint).into());
        }
        control.warn(format!("{cause}, so they are put into the normal form"), hint);
    }
    call.get(0, |value| substitution.apply(value))
}
