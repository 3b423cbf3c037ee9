//! Polynomial rings and their quotients.

use super::Polynomial;
use crate::algebra::monomials::{Degree, position_weights};
use crate::algebra::{
    Coefficients, Field, Monomial, Order, OrderSpec, Row, Scalar, canonical_name,
};
use crate::control::{Error, Result, limits};
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// K[x₁, …, xₙ] with degrees and an order, or a quotient of it. Rings that look alike are equal.
#[derive(Clone, Debug)]
pub struct Ring(Arc<Data>);

#[derive(Clone, Debug, PartialEq)]
struct Data {
    field: Field,
    variables: Arc<Variables>,
    order: Order,
    /// For a quotient, the reduced basis of its ideal in the polynomial ring.
    relations: Vec<Polynomial>,
}

#[derive(Debug, Eq)]
struct Variables {
    names: Vec<String>,
    degrees: Vec<u64>,
    by_canonical_name: FxHashMap<String, usize>,
}

/// How a name is spelled makes no difference.
impl PartialEq for Variables {
    fn eq(&self, other: &Self) -> bool {
        self.degrees == other.degrees
            && (self.names == other.names || self.by_canonical_name == other.by_canonical_name)
    }
}

impl PartialEq for Ring {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.0 == other.0
    }
}

impl Ring {
    pub fn new(
        field: Field,
        names: Vec<String>,
        degrees: Option<Vec<u64>>,
        order: &OrderSpec,
    ) -> Result<Self> {
        let degrees = degrees.unwrap_or_else(|| vec![1; names.len()]);
        if degrees.len() != names.len() {
            let (given, arity) = (degrees.len(), names.len());
            return Err(Error::invalid(format!("there are {given} degrees for {arity} variables")));
        }
        if degrees.contains(&0) {
            return Err(Error::invalid("the degree of a variable must be positive"));
        }
        if degrees.iter().any(|&degree| degree > limits::WEIGHT) {
            return Err(Error::too_large("the degree of a variable", limits::WEIGHT));
        }
        let mut by_canonical_name = FxHashMap::default();
        for (v, name) in names.iter().enumerate() {
            let key = canonical_name(name);
            let twice = || Error::invalid(format!("the name {name} is declared twice"));
            if field.symbol(name).is_some() {
                let role = if field.has_parameter(name) { "a parameter" } else { "the generator" };
                return Err(twice().with_hint(format!("{name} is {role} of the field {field}")));
            }
            if by_canonical_name.insert(key, v).is_some() {
                return Err(twice());
            }
        }
        let order = Order::new(order, &names, &degrees)?;
        let variables = Arc::new(Variables { names, degrees, by_canonical_name });
        Ok(Self(Arc::new(Data { field, variables, order, relations: Vec::new() })))
    }

    /// K[name], for answers such as a minimal polynomial.
    pub fn univariate(field: Field, name: &str) -> Self {
        let mut name = name.to_owned();
        while field.symbol(&name).is_some() {
            name = name.repeat(2);
        }
        Self::new(field, vec![name], None, &OrderSpec::GREVLEX).expect("one variable is valid")
    }

    /// The field itself, as a ring with no variables.
    pub fn scalars(field: Field) -> Self {
        Self::new(field, Vec::new(), None, &OrderSpec::GREVLEX).expect("no variables are valid")
    }

    /// A number that is the same for all clones, and for no other ring while one of them lives.
    pub fn address(&self) -> usize {
        Arc::as_ptr(&self.0).addr()
    }

    pub fn field(&self) -> &Field {
        &self.0.field
    }

    pub fn names(&self) -> &[String] {
        &self.0.variables.names
    }

    /// The names of the variables, and then those of the field's generator and parameters.
    pub fn all_names(&self) -> impl Iterator<Item = &str> {
        self.names().iter().map(String::as_str).chain(self.field().symbol_names())
    }

    pub fn degrees(&self) -> &[u64] {
        &self.0.variables.degrees
    }

    pub fn order(&self) -> &Order {
        &self.0.order
    }

    pub fn relations(&self) -> &[Polynomial] {
        &self.0.relations
    }

    pub fn is_quotient(&self) -> bool {
        !self.relations().is_empty()
    }

    /// The number of variables.
    pub fn arity(&self) -> usize {
        self.names().len()
    }

    pub fn find(&self, name: &str) -> Option<usize> {
        self.0.variables.by_canonical_name.get(&canonical_name(name)).copied()
    }

    /// The degree of a monomial, by the degrees of the variables.
    pub fn degree(&self, m: &Monomial) -> u64 {
        m.weight(self.degrees()).try_into().unwrap_or(u64::MAX)
    }

    /// The polynomial ring of which this is a quotient.
    pub fn cover(&self) -> Self {
        self.relations().first().map_or(self, Polynomial::ring).clone()
    }

    /// The quotient of the polynomial ring by the ideal with this reduced basis.
    pub fn quotient(&self, basis: Vec<Polynomial>) -> Self {
        Self(Arc::new(Data { relations: basis, ..(*self.0).clone() }))
    }

    pub fn resolve(&self, spec: &OrderSpec) -> Result<Order> {
        Order::new(spec, self.names(), self.degrees())
    }

    pub fn grevlex(&self) -> Order {
        self.resolve(&OrderSpec::GREVLEX).expect("grevlex fits every ring")
    }

    /// The polynomial ring in another order.
    pub fn with_order(&self, order: &Order) -> Self {
        if order == self.order() && order.spec() == self.order().spec() {
            return self.cover();
        }
        let field = self.field().clone();
        let variables = self.0.variables.clone();
        Self(Arc::new(Data { field, variables, order: order.clone(), relations: Vec::new() }))
    }

    /// The polynomial ring over another field.
    pub fn with_field(&self, field: Field) -> Self {
        let variables = self.0.variables.clone();
        let order = self.order().clone();
        Self(Arc::new(Data { field, variables, order, relations: Vec::new() }))
    }

    /// Whether a polynomial of `other` is one of this ring, up to the order of its terms.
    pub fn has_same_variables(&self, other: &Self) -> bool {
        self.field() == other.field() && self.0.variables == other.0.variables
    }

    /// The polynomial ring with more variables at the end, under grevlex. A name that is taken
    /// gets primes until it is free.
    pub fn extended(&self, extra: impl IntoIterator<Item = (String, u64)>) -> Result<Self> {
        let mut names = self.names().to_vec();
        let mut degrees = self.degrees().to_vec();
        for (mut name, degree) in extra {
            while self.find(&name).is_some()
                || names[self.arity()..].contains(&name)
                || self.field().symbol(&name).is_some()
            {
                name.push('\'');
            }
            names.push(name);
            degrees.push(degree);
        }
        Self::new(self.field().clone(), names, Some(degrees), &OrderSpec::GREVLEX)
    }

    /// The product order with grevlex on `first`, and then grevlex on the other variables.
    pub fn elimination_order(&self, first: &[usize]) -> Order {
        let block = |inside: bool| -> Vec<String> {
            let chosen = (0..self.arity()).filter(|v| first.contains(v) == inside);
            chosen.map(|v| self.names()[v].clone()).collect()
        };
        let blocks = [block(true), block(false)].into_iter().filter(|names| !names.is_empty());
        let spec = OrderSpec::Block(blocks.map(OrderSpec::Grevlex).collect());
        self.resolve(&spec).expect("the two blocks share out the variables")
    }

    /// The row that compares by degree, where position i has degree `shifts[i]`. Its weights are
    /// the degrees only if no shift is negative.
    pub fn grading(&self, shifts: &[Degree]) -> Row {
        Row::weights(self.degrees().to_vec(), position_weights(shifts))
    }

    pub fn zero(&self) -> Polynomial {
        Polynomial::from_terms(self, Vec::new())
    }

    /// The element 1 of the polynomial ring.
    pub fn one(&self) -> Polynomial {
        self.constant(self.field().one())
    }

    pub fn constant(&self, value: Scalar) -> Polynomial {
        Polynomial::term(self, value, Monomial::one(self.arity()))
    }

    pub fn monomial(&self, monomial: Monomial) -> Polynomial {
        Polynomial::term(self, self.field().one(), monomial)
    }

    /// In a quotient it is not yet in normal form.
    pub fn variable(&self, variable: usize) -> Polynomial {
        self.monomial(Monomial::power(self.arity(), variable, 1))
    }

    pub fn variables(&self) -> Vec<Polynomial> {
        (0..self.arity()).map(|v| self.variable(v)).collect()
    }

    /// The error for values of two rings in one operation.
    pub fn require_same(&self, other: &Self) -> Result<()> {
        if self == other {
            return Ok(());
        }
        Err(Error::invalid(format!("these values lie in different rings: {self} and {other}"))
            .with_hint("R(f) moves a value into the ring R, by the names of its variables"))
    }
}
