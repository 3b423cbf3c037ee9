//! What a cell can hold. All values are immutable, and cheap to clone.
//!
//! A table, an explanation or a picture is a value too, so their plain data stand here.
//! The layer `render` writes them.

mod deferred;
mod document;
mod equation;
mod families;
mod items;
mod kind;
pub mod picture;
mod usage;

pub use crate::{any_scalar, any_setting, any_structure, no_mathematics};
pub(crate) use deferred::DeferredDisplay;
pub(crate) use document::cells;
pub use document::{Block, Document, Fold, Inline, Phrase, Row, Table, prose, say};
pub use equation::Equation;
pub use kind::{Kind, Kinds};
pub use usage::Usage;

use engine::algebra::monomials::Degree;
use engine::algebra::number::IBig;
use engine::algebra::{
    Field, Matrix, OrderSpec, Polynomial, Rational, RationalFunction, Ring, Scalar, Series, Vector,
};
use engine::control::{Control, Error, Result, limits};
use engine::ideal::{Basis, RingMap, Subalgebra, Submodule};
use engine::invariants::Group;
use engine::resolution::{Betti, Resolution};
use engine::solve::{Algebraic, Approximation, Irrational, Surd, SurdFraction};
use std::any::Any;
use std::sync::Arc;

#[derive(Clone, Debug)]
pub enum Value {
    Nothing,
    Bool(bool),
    Number(Rational),
    Irrational(Arc<Irrational>),
    /// It can grow in place while nothing else holds it.
    Text(Arc<String>),
    List(Arc<List>),
    Field(Field),
    Ring(Ring),
    Order(Arc<OrderSpec>),
    Polynomial(Polynomial, Origin),
    /// It is no polynomial.
    RationalFunction(Arc<RationalFunction>),
    /// A square root occurs in it. It is on its way to `solve` or `plot`.
    Surd(Arc<SurdFraction>),
    Equation(Arc<Equation<Value>>),
    /// It lies behind a pointer, since it would otherwise make every value larger.
    Vector(Arc<Vector>, Origin),
    Matrix(Arc<Matrix>),
    Submodule(Arc<Submodule>),
    Basis(Arc<Basis>),
    Series(Arc<Series>),
    Map(Arc<RingMap>),
    Subalgebra(Arc<Subalgebra>),
    Group(Arc<Group>),
    Resolution(Arc<Resolution>),
    Betti(Arc<Betti>),
    /// A table, an explanation, a picture or a help page.
    Document(Arc<Document>),
    /// The source of a running text, in which the values are already typeset.
    Markdown(Arc<String>),
    Function(Arc<Function>),
}

/// What an element remembers beyond its value in the ring. Arithmetic forgets it.
#[derive(Clone, Debug)]
pub enum Origin {
    None,
    /// It is this variable, although a quotient ring may write it otherwise.
    Variable(usize),
    /// It comes from a basis, which has it so in the polynomial ring with the basis's order.
    Ordered(Arc<Polynomial>),
    /// It is a fraction, which is shown as this decimal.
    Decimal(Arc<Approximation>),
}

#[derive(Clone, Debug, Default)]
pub struct List {
    pub items: Vec<Value>,
    /// How a notebook shows it, if not as a list. [`Self::page`] has what this may still lack.
    pub display: Option<Document>,
    deferred: Option<Arc<DeferredDisplay>>,
    /// Whether the items are pairs of a factor and its exponent, which a notebook shows as a product.
    pub is_factorisation: bool,
    depth: usize,
}

/// Something to call. Only the language knows what `body` is.
#[derive(Debug)]
pub struct Function {
    pub name: String,
    pub is_builtin: bool,
    /// Whether it is written like `x -> x^2`. Then `name` is that text.
    pub is_anonymous: bool,
    /// How the built-in function of this name is called, if there is one.
    pub usage: Option<Usage>,
    pub body: Box<dyn Any + Send + Sync>,
    /// The local values that it can see.
    pub captured: Value,
}

impl List {
    /// The caller has bounded the nesting of the items.
    pub fn new(items: Vec<Value>, display: Option<Document>, is_factorisation: bool) -> Self {
        let depth = items.iter().map(Self::depth_around).max().unwrap_or(0);
        Self { items, display, deferred: None, is_factorisation, depth }
    }

    /// The display, with the columns that were put off until it is needed.
    pub fn page(&self, control: &Control) -> Result<Option<&Document>> {
        match &self.deferred {
            Some(deferred) => deferred.page(control).map(Some),
            None => Ok(self.display.as_ref()),
        }
    }

    #[inline]
    fn depth_around(item: &Value) -> usize {
        let inner = if let Value::Function(function) = item { &function.captured } else { item };
        if let Value::List(inner) = inner { inner.depth + 1 } else { 0 }
    }

    #[inline(always)]
    pub fn push(&mut self, item: Value) -> Result<()> {
        let depth = Self::depth_around(&item);
        if depth >= limits::NESTING {
            return Err(Error::too_large("the depth of the list", limits::NESTING));
        }
        if self.items.len() >= limits::LIST_LENGTH {
            return Err(Self::too_long());
        }
        self.make_plain(depth);
        self.items.push(item);
        Ok(())
    }

    /// Appends all items of another list, or none.
    pub fn extend(&mut self, other: &Self) -> Result<()> {
        if self.items.len() + other.items.len() > limits::LIST_LENGTH {
            return Err(Self::too_long());
        }
        self.make_plain(other.depth);
        self.items.extend_from_slice(&other.items);
        Ok(())
    }

    /// A list that gets more items, of this depth, is shown as a list.
    #[inline]
    fn make_plain(&mut self, depth: usize) {
        (self.depth, self.is_factorisation) = (self.depth.max(depth), false);
        if self.display.is_some() {
            (self.display, self.deferred) = (None, None);
        }
    }

    fn too_long() -> Error {
        Error::too_large("the list", format!("{} items", limits::LIST_LENGTH))
    }
}

impl Value {
    /// A list of values that come from the user, and so may nest without end.
    pub fn try_list(items: impl IntoIterator<Item = Self>) -> Result<Self> {
        let (mut list, mut items) = (List::default(), items.into_iter());
        list.items.reserve(items.size_hint().0.min(limits::LIST_LENGTH));
        items.try_for_each(|item| list.push(item))?;
        Ok(Self::List(Arc::new(list)))
    }

    pub fn list<T: Into<Self>>(items: impl IntoIterator<Item = T>) -> Self {
        let items = items.into_iter().map(Into::into).collect();
        Self::List(Arc::new(List { items, depth: 1, ..List::default() }))
    }

    /// A list that a notebook shows as this document.
    pub fn shown_as(items: Vec<Self>, display: Document) -> Self {
        Self::List(Arc::new(List { items, display: Some(display), depth: 1, ..List::default() }))
    }

    /// [`Self::shown_as`], with a fuller document that is written when it is needed.
    pub(crate) fn shown_later(items: Vec<Self>, draft: Document, page: DeferredDisplay) -> Self {
        let (display, deferred) = (Some(draft), Some(Arc::new(page)));
        Self::List(Arc::new(List { items, display, deferred, depth: 1, ..List::default() }))
    }

    /// The list of the pairs `[factor, exponent]`.
    pub fn factorisation(factors: impl IntoIterator<Item = (Self, i64)>) -> Self {
        let pair = |(factor, exponent): (Self, i64)| Self::list([factor, exponent.into()]);
        let items = factors.into_iter().map(pair).collect();
        Self::List(Arc::new(List { items, is_factorisation: true, depth: 2, ..List::default() }))
    }

    /// An element of an ideal, or of a free module of this rank.
    pub fn element(element: Polynomial, rank: Option<usize>) -> Self {
        match rank {
            None => element.into(),
            Some(rank) => Vector { rank, element, shifts: None }.into(),
        }
    }

    /// An element of the ring of an ideal, or of the free module that a submodule lies in.
    pub fn of_module(module: &Submodule, element: Polynomial) -> Self {
        match module.free_module() {
            None => element.into(),
            Some(shifts) => Vector::graded(shifts, element).into(),
        }
    }

    pub fn variable(ring: &Ring, variable: usize, control: &Control) -> Result<Self> {
        control.check()?;
        let element = ring.variable(variable).normalized(control)?;
        Ok(Self::Polynomial(element, Origin::Variable(variable)))
    }

    /// An element of a basis, which keeps that order.
    pub fn of_basis(basis: &Basis, element: &Polynomial, control: &Control) -> Result<Self> {
        let origin = Origin::Ordered(element.reordered(&basis.ordered).into());
        let element = basis.in_ring(element, control)?;
        Ok(match &basis.shifts {
            None => Self::Polynomial(element, origin),
            Some(shifts) => Self::Vector(Vector::graded(shifts, element).into(), origin),
        })
    }

    /// A term in another order, as an element of `ring` or of the free module of a vector. It is
    /// shown as that term even where a quotient ring would write it otherwise.
    pub fn of_term(
        ring: &Ring,
        term: Polynomial,
        like: Option<&Vector>,
        control: &Control,
    ) -> Result<Self> {
        let element = term.reordered(ring).normalized(control)?;
        let is_same = element.has_terms_of(&term);
        let origin = if is_same { Origin::None } else { Origin::Ordered(term.into()) };
        Ok(match like {
            None => Self::Polynomial(element, origin),
            Some(vector) => Self::Vector(vector.with_element(element).into(), origin),
        })
    }

    /// An element in the order of the basis that it comes from.
    pub fn as_ordered(&self) -> Option<&Polynomial> {
        let (Self::Polynomial(_, origin) | Self::Vector(_, origin)) = self else { return None };
        if let Origin::Ordered(f) = origin { Some(f) } else { None }
    }

    /// How a notebook shows the value, if it is a list that is not shown as one.
    pub(crate) fn display(&self) -> Option<&Document> {
        if let Self::List(list) = self { list.display.as_ref() } else { None }
    }

    /// A number that is an integer of less than 2^63 in absolute value.
    #[inline(always)]
    pub fn as_word(&self) -> Option<i64> {
        if let Self::Number(number) = self { number.to_i64() } else { None }
    }

    pub fn as_vector(&self) -> Option<&Vector> {
        if let Self::Vector(vector, _) = self { Some(vector) } else { None }
    }

    /// Whether it is a number, a polynomial or a quotient of those.
    pub fn is_scalar(&self) -> bool {
        matches!(self, any_scalar!())
    }

    /// An equation counts as true if its sides are equal.
    pub fn as_truth(&self) -> Option<bool> {
        if let Self::Equation(equation) = self {
            return Some(equation.holds);
        }
        if let Self::Bool(truth) = self { Some(*truth) } else { None }
    }

    /// Whether it can be a side of an equation.
    pub fn is_side(&self) -> bool {
        self.is_scalar() || matches!(self, Self::Vector(..) | Self::Matrix(_))
    }

    pub fn is_callable(&self) -> bool {
        matches!(self, Self::Function(_) | Self::Map(_) | Self::Ring(_))
    }

    pub fn as_named_variable(&self) -> Option<usize> {
        let Self::Polynomial(f, origin) = self else { return None };
        if let Origin::Variable(variable) = origin { Some(*variable) } else { f.as_variable() }
    }

    pub fn elements(elements: &[Polynomial], rank: Option<usize>) -> Self {
        Self::list(elements.iter().map(|f| Self::element(f.clone(), rank)))
    }

    /// A number over QQ, and otherwise a constant of the ring, which keeps its field.
    pub fn scalar(ring: &Ring, value: Scalar) -> Self {
        if ring.field().is_real() {
            value.rational().clone().into()
        } else {
            ring.constant(value).into()
        }
    }

    /// The ring that the value belongs to.
    pub fn ring(&self) -> Option<&Ring> {
        match self {
            Self::Ring(ring) => Some(ring),
            Self::Polynomial(f, _) => Some(f.ring()),
            Self::Vector(vector, _) => Some(vector.element.ring()),
            Self::RationalFunction(f) => Some(f.ring()),
            Self::Surd(surd) => Some(surd.ring()).filter(|ring| ring.arity() > 0),
            Self::Equation(equation) => {
                let rings = equation.sides.iter().filter_map(Self::ring);
                rings.min_by_key(|ring| ring.arity() == 0)
            }
            Self::Matrix(matrix) => Some(matrix.ring()),
            Self::Submodule(module) => Some(module.ring()),
            Self::Basis(basis) => Some(&basis.ring),
            Self::Subalgebra(algebra) => Some(&algebra.map.target),
            Self::Group(group) => Some(&group.ring),
            Self::Resolution(resolution) => Some(&resolution.ring),
            Self::Number(_) | Self::Irrational(_) | Self::List(_) | Self::Field(_) => None,
            Self::Order(_) | Self::Series(_) | Self::Map(_) | Self::Betti(_) => None,
            no_mathematics!() => None,
        }
    }
}

macro_rules! conversions {
    ($($type:ty => |$name:ident| $value:expr;)*) => {$(
        impl From<$type> for Value {
            #[inline]
            fn from($name: $type) -> Self {
                $value
            }
        }
    )*};
}

conversions! {
    bool => |truth| Self::Bool(truth);
    Rational => |number| Self::Number(number);
    IBig => |n| Self::Number(n.into());
    i64 => |n| Self::Number(n.into());
    u64 => |n| i64::try_from(n).map_or_else(|_| IBig::from(n).into(), Self::from);
    Degree => |degree| Self::Number(IBig::from(degree).into());
    usize => |n| (n as u64).into();
    Algebraic => |algebraic| match algebraic {
        Algebraic::Rational(number) => Self::Number(number),
        Algebraic::Irrational(number) => Self::Irrational(number),
    };
    String => |text| Self::Text(text.into());
    Ring => |ring| Self::Ring(ring);
    OrderSpec => |order| Self::Order(order.into());
    Polynomial => |f| Self::Polynomial(f, Origin::None);
    &Polynomial => |f| f.clone().into();
    RationalFunction => |quotient| match quotient.as_polynomial() {
        Some(f) => f.clone().into(),
        None => Self::RationalFunction(quotient.into()),
    };
    Surd => |surd| match surd.as_polynomial() {
        Some(f) => f.into(),
        None => Self::Surd(Arc::new(surd.into())),
    };
    Vector => |vector| Self::Vector(vector.into(), Origin::None);
    Matrix => |matrix| Self::Matrix(matrix.into());
    Submodule => |module| Self::Submodule(module.into());
    &Submodule => |module| module.clone().into();
    Basis => |basis| Self::Basis(basis.into());
    Series => |series| Self::Series(series.into());
    RingMap => |map| Self::Map(map.into());
    Subalgebra => |algebra| Self::Subalgebra(algebra.into());
    Group => |group| Self::Group(group.into());
    Resolution => |resolution| Self::Resolution(resolution.into());
    Betti => |betti| Self::Betti(betti.into());
    Document => |document| Self::Document(document.into());
}
