//! Everything that can be shown. All values are immutable, and cheap to clone.

use super::Document;
use crate::algebra::{
    Field, Matrix, OrderSpec, Polynomial, Rational, Ring, Scalar, Series, Vector,
};
use crate::control::{Error, Result, limits};
use crate::ideal::{Basis, Module, RingMap, Subalgebra};
use crate::invariants::Group;
use crate::resolution::{Betti, Resolution};
use crate::solve::Approximation;
use std::any::Any;
use std::sync::Arc;

#[derive(Clone, Debug)]
pub(crate) enum Value {
    Nothing,
    Bool(bool),
    Number(Rational),
    Near(Arc<Approximation>),
    Text(Arc<str>),
    List(Arc<List>),
    Field(Field),
    Ring(Ring),
    Order(Arc<OrderSpec>),
    Polynomial(Polynomial),
    Vector(Vector),
    Matrix(Arc<Matrix>),
    Module(Arc<Module>),
    Basis(Arc<Basis>),
    Series(Arc<Series>),
    Map(Arc<RingMap>),
    Subalgebra(Arc<Subalgebra>),
    Group(Arc<Group>),
    Resolution(Arc<Resolution>),
    Betti(Arc<Betti>),
    /// A table, an explanation, a picture or a help page.
    Document(Arc<Document>),
    Function(Arc<Function>),
}

#[derive(Clone, Debug, Default)]
pub(crate) struct List {
    pub items: Vec<Value>,
    /// How a notebook shows it, if not as a list.
    pub display: Option<Document>,
    depth: usize,
}

/// Something to call. Only the language knows what `body` is.
#[derive(Debug)]
pub(crate) struct Function {
    pub name: String,
    pub body: Box<dyn Any + Send + Sync>,
    /// The local values that it can see.
    pub captured: Value,
}

impl List {
    pub fn push(&mut self, item: Value) -> Result<()> {
        let inner = if let Value::Function(function) = &item { &function.captured } else { &item };
        let depth = if let Value::List(inner) = inner { inner.depth + 1 } else { 0 };
        if depth >= limits::NESTING {
            return Err(Error::too_large("the depth of the list", limits::NESTING));
        }
        if self.items.len() >= limits::LIST_LENGTH {
            return Err(Error::too_large("the list", format!("{} items", limits::LIST_LENGTH)));
        }
        (self.depth, self.display) = (self.depth.max(depth), None);
        self.items.push(item);
        Ok(())
    }
}

impl Value {
    /// A list of values that come from the user, and so may nest without end.
    pub fn try_list(items: impl IntoIterator<Item = Self>) -> Result<Self> {
        let mut list = List::default();
        items.into_iter().try_for_each(|item| list.push(item))?;
        Ok(Self::List(Arc::new(list)))
    }

    pub fn list<T: Into<Self>>(items: impl IntoIterator<Item = T>) -> Self {
        Self::List(Arc::new(List {
            items: items.into_iter().map(Into::into).collect(),
            display: None,
            depth: 1,
        }))
    }

    /// A list that a notebook shows as this document.
    pub fn shown_as(items: Vec<Self>, display: Document) -> Self {
        Self::List(Arc::new(List { items, display: Some(display), depth: 1 }))
    }

    /// An element of an ideal, or of a free module of this rank.
    pub fn element(element: Polynomial, rank: Option<usize>) -> Self {
        match rank {
            None => Self::Polynomial(element),
            Some(rank) => Self::Vector(Vector { rank, element }),
        }
    }

    pub fn elements(elements: &[Polynomial], rank: Option<usize>) -> Self {
        Self::list(elements.iter().map(|f| Self::element(f.clone(), rank)))
    }

    /// A number over QQ, and otherwise a constant of the ring, which keeps its field.
    pub fn scalar(ring: &Ring, value: Scalar) -> Self {
        match (ring.field(), value) {
            (Field::Rationals, Scalar::Rational(number)) => Self::Number(number),
            (_, value) => Self::Polynomial(ring.constant(value)),
        }
    }

    /// The ring that the value belongs to.
    pub fn ring(&self) -> Option<&Ring> {
        match self {
            Self::Ring(ring) => Some(ring),
            Self::Polynomial(f) | Self::Vector(Vector { element: f, .. }) => Some(f.ring()),
            Self::Matrix(matrix) => Some(matrix.ring()),
            Self::Module(module) => Some(module.ring()),
            Self::Basis(basis) => Some(&basis.ring),
            Self::Subalgebra(algebra) => Some(&algebra.map.target),
            Self::Group(group) => Some(&group.ring),
            Self::Resolution(resolution) => Some(&resolution.ring),
            _ => None,
        }
    }

    /// What it is, with its article.
    pub fn kind(&self) -> &'static str {
        match self {
            Self::Nothing => "nothing",
            Self::Bool(_) => "a truth value",
            Self::Number(number) if number.is_integer() => "an integer",
            Self::Number(_) => "a fraction",
            Self::Near(_) => "an approximation",
            Self::Text(_) => "a string",
            Self::List(_) => "a list",
            Self::Field(_) => "a field",
            Self::Ring(_) => "a ring",
            Self::Order(_) => "a monomial order",
            Self::Polynomial(_) => "a polynomial",
            Self::Vector(_) => "a vector",
            Self::Matrix(_) => "a matrix",
            Self::Module(module) if module.rank().is_none() => "an ideal",
            Self::Module(_) => "a submodule",
            Self::Basis(_) => "a Gröbner basis",
            Self::Series(_) => "a series",
            Self::Map(_) => "a ring map",
            Self::Subalgebra(_) => "a subalgebra",
            Self::Group(_) => "a group",
            Self::Resolution(_) => "a resolution",
            Self::Betti(_) => "a Betti table",
            Self::Document(_) => "a display",
            Self::Function(_) => "a function",
        }
    }
}

macro_rules! conversions {
    ($($type:ty => |$it:ident| $value:expr;)*) => {$(
        impl From<$type> for Value {
            fn from($it: $type) -> Self {
                $value
            }
        }
    )*};
}

conversions! {
    bool => |it| Self::Bool(it);
    Rational => |it| Self::Number(it);
    crate::algebra::number::IBig => |it| Self::Number(it.into());
    i64 => |it| Self::Number(it.into());
    u64 => |it| Self::Number(crate::algebra::number::IBig::from(it).into());
    usize => |it| (it as u64).into();
    String => |it| Self::Text(it.into());
    Ring => |it| Self::Ring(it);
    OrderSpec => |it| Self::Order(it.into());
    Polynomial => |it| Self::Polynomial(it);
    Vector => |it| Self::Vector(it);
    Matrix => |it| Self::Matrix(it.into());
    Module => |it| Self::Module(it.into());
    Basis => |it| Self::Basis(it.into());
    Series => |it| Self::Series(it.into());
    RingMap => |it| Self::Map(it.into());
    Subalgebra => |it| Self::Subalgebra(it.into());
    Group => |it| Self::Group(it.into());
    Resolution => |it| Self::Resolution(it.into());
    Betti => |it| Self::Betti(it.into());
    Document => |it| Self::Document(it.into());
}
