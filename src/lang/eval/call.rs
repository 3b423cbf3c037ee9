//! The arguments of a call, taken as what a built-in function needs.

use super::evaluator::Eval;
use crate::builtins::Builtin;
use crate::syntax::diagnostic::{At, Outcome, Span};
use crate::syntax::tree::Name;
use engine::algebra::{Field, Order, Polynomial, Ring, Row};
use engine::control::{Control, Error, Result};
use engine::ideal::Submodule;
use engine::solve::{Problem, Surd};
use values::operations::coerce;
use values::operations::systems::{System, is_beyond_ideals};
use values::value::Value;

pub(crate) type Argument = (Value, Span);

pub(crate) struct Call<'a, 'e> {
    pub eval: &'a mut Eval<'e>,
    pub control: Control,
    pub span: Span,
    pub arguments: Vec<Argument>,
    pub keywords: Vec<(Name, Argument)>,
    /// Those that are written in the first argument, outside its equations.
    pub divisors: Vec<Surd>,
    /// Whether the steps are wanted, and not just the value.
    pub explains: bool,
    pub builtin: Option<&'static Builtin>,
}

impl Call<'_, '_> {
    pub fn count(&self) -> usize {
        self.arguments.len()
    }

    pub fn value(&self, i: usize) -> &Value {
        &self.arguments[i].0
    }

    pub fn values(&self) -> impl Iterator<Item = &Value> {
        self.arguments.iter().map(|(value, _)| value)
    }

    /// Converts an argument; an error points at it.
    pub fn get<'s, T>(
        &'s self,
        i: usize,
        convert: impl FnOnce(&'s Value) -> Result<T>,
    ) -> Outcome<T> {
        // An argument of the wrong kind has often changed places with another.
        let with_usage = |error: Error| match self.builtin {
            Some(builtin)
                if error.hint().is_none() && error.to_string().starts_with("expected") =>
            {
                error.with_hint(builtin.usage().hint())
            }
            _ => error,
        };
        convert(self.value(i)).map_err(with_usage).at(&self.eval.source, self.arguments[i].1)
    }

    pub fn keyword<'s, T>(
        &'s self,
        name: &str,
        convert: impl FnOnce(&'s Value) -> Result<T>,
    ) -> Outcome<Option<T>> {
        let given = self.keywords.iter().find(|(keyword, _)| keyword.key == name);
        given.map(|(_, (value, span))| convert(value).at(&self.eval.source, *span)).transpose()
    }

    /// The items of all arguments from this one on: lists are opened, and anything else stands for itself.
    pub fn spread<T>(
        &self,
        from: usize,
        mut convert: impl FnMut(&Value) -> Result<T>,
    ) -> Outcome<Vec<T>> {
        let mut all = Vec::new();
        for i in from..self.count() {
            all.extend(self.get(i, |value| match value {
                Value::List(_) | Value::Basis(_) | Value::Submodule(_) => {
                    coerce::list_of(value, &self.control, &mut convert)
                }
                _ => Ok(vec![convert(value)?]),
            })?);
        }
        Ok(all)
    }

    /// That of the arguments, or else the current ring.
    pub fn ring(&self) -> Outcome<Ring> {
        let (own, current) = (coerce::ring_among(self.values()), self.eval.session.peek_ring());
        let fits = |own: &Ring| {
            current.is_some_and(|current| current.field().takes_elements_of(own.field()))
        };
        Ok(match own.filter(|own| own.arity() > 0 || !fits(own)) {
            Some(own) => own.clone(),
            None => (self.eval.session.current_ring(&self.control)?.cloned())
                .unwrap_or_else(|| Ring::scalars(Field::rationals())),
        })
    }

    pub fn polynomial(&self, i: usize) -> Outcome<Polynomial> {
        let ring = self.ring()?;
        self.get(i, |value| coerce::polynomial(value, &ring, &self.control))
    }

    pub fn polynomials(&self, i: usize) -> Outcome<Vec<Polynomial>> {
        let ring = self.ring()?;
        self.get(i, |value| {
            coerce::list_of(value, &self.control, |item| {
                coerce::polynomial(item, &ring, &self.control)
            })
        })
    }

    /// The rank of the argument, if it is a vector.
    pub fn rank(&self, i: usize) -> Option<usize> {
        self.value(i).as_vector().map(|vector| vector.rank)
    }

    pub fn element(&self, i: usize, rank: Option<usize>) -> Outcome<Polynomial> {
        let ring = self.ring()?;
        self.get(i, |value| coerce::element(value, &ring, rank, &self.control))
    }

    pub fn module(&self, i: usize) -> Outcome<Submodule> {
        let ring = self.ring()?;
        self.get(i, |value| coerce::module(value, &ring, &self.control))
    }

    pub fn ideal(&self, i: usize) -> Outcome<Submodule> {
        let ring = self.ring()?;
        self.get(i, |value| coerce::ideal(value, &ring, &self.control))
    }

    fn order_of_basis(&self) -> Option<Order> {
        self.values().find_map(|value| {
            if let Value::Basis(basis) = value { Some(basis.order().clone()) } else { None }
        })
    }

    /// The order that `order=` and `position=` give. It defaults to that of a basis among the
    /// arguments, or else to the ring's.
    pub fn order(&self) -> Outcome<Order> {
        let ring = self.ring()?;
        self.order_or(self.order_of_basis().unwrap_or_else(|| ring.order().clone()))
    }

    /// Like [`Self::order`], but the elements of a basis keep its order, in lists too.
    pub fn order_of_elements(&self) -> Outcome<Order> {
        let (mut orders, mut open) = (Vec::new(), Vec::from_iter(self.values()));
        while let Some(value) = open.pop() {
            if let Value::List(list) = value {
                open.extend(&list.items);
            }
            let order = match value {
                Value::Basis(basis) => Some(basis.order()),
                _ => value.as_ordered().map(|f| f.ring().order()),
            };
            orders.extend(order.filter(|order| !orders.contains(order)));
        }
        let is_given = self.keywords.iter().any(|(keyword, _)| keyword.key == "order");
        match orders[..] {
            _ if is_given => self.order(),
            [] => self.order(),
            [own] => self.order_or(own.clone()),
            _ => Err(Error::invalid("these elements come from bases in different orders")
                .with_hint("choose one with order=")
                .into()),
        }
    }

    pub fn order_or(&self, default: Order) -> Outcome<Order> {
        let ring = self.ring()?;
        let order =
            self.keyword("order", |value| ring.resolve(&coerce::order(value)?))?.unwrap_or(default);
        let placed = self.keyword("position", |value| match coerce::text(value)? {
            "first" => Ok(order.preceded_by(Row::Position)),
            "last" => Ok(order.with_rows(
                order
                    .rows()
                    .iter()
                    .filter(|row| **row != Row::Position)
                    .cloned()
                    .chain([Row::Position]),
            )),
            _ => Err(Error::invalid("position= is \"first\" or \"last\"")),
        })?;
        Ok(placed.unwrap_or(order))
    }
}

impl Call<'_, '_> {
    /// Whether the first argument has poles or square roots.
    pub fn is_beyond_ideals(&self) -> bool {
        is_beyond_ideals(self.value(0)) || !self.divisors.is_empty()
    }

    /// The first argument, without the zeros of the divisors that are written in it.
    pub fn problem(&self) -> Outcome<Problem> {
        if !self.is_beyond_ideals() {
            return Ok(self.ideal(0)?.into());
        }
        let (ring, control) = (&self.ring()?, &self.control);
        self.get(0, |value| {
            let mut system = System::of(value, control)?;
            system.divisors.extend(self.divisors.iter().cloned());
            system.problem(ring, control)
        })
    }
}
