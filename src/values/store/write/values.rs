//! Writing a value of any kind. No match here has a wildcard, so a new kind has to be added.

use super::writer::{Identity, Writer};
use crate::store::contents::Code;
use crate::store::tags::{OriginTag, ValueTag};
use crate::value::{Equation, Function, List, Origin, Value};
use engine::algebra::Polynomial;
use engine::control::Result;
use std::sync::Arc;

/// The address of a value that others may share, unless all of its parts are shared by themselves.
fn address(value: &Value) -> Option<usize> {
    Some(match value {
        Value::Irrational(shared) => Arc::as_ptr(shared).addr(),
        Value::Text(shared) => Arc::as_ptr(shared).addr(),
        Value::Markdown(shared) => Arc::as_ptr(shared).addr(),
        Value::List(shared) => Arc::as_ptr(shared).addr(),
        Value::Order(shared) => Arc::as_ptr(shared).addr(),
        Value::RationalFunction(shared) => Arc::as_ptr(shared).addr(),
        Value::Surd(shared) => Arc::as_ptr(shared).addr(),
        Value::Equation(shared) => Arc::as_ptr(shared).addr(),
        Value::Matrix(shared) => Arc::as_ptr(shared).addr(),
        Value::Basis(shared) => Arc::as_ptr(shared).addr(),
        Value::Series(shared) => Arc::as_ptr(shared).addr(),
        Value::Map(shared) => Arc::as_ptr(shared).addr(),
        Value::Subalgebra(shared) => Arc::as_ptr(shared).addr(),
        Value::Group(shared) => Arc::as_ptr(shared).addr(),
        Value::Resolution(shared) => Arc::as_ptr(shared).addr(),
        Value::Betti(shared) => Arc::as_ptr(shared).addr(),
        Value::Document(shared) => Arc::as_ptr(shared).addr(),
        Value::Function(shared) => Arc::as_ptr(shared).addr(),
        Value::Nothing | Value::Bool(_) | Value::Number(_) | Value::Field(_) => return None,
        Value::Ring(_) | Value::Polynomial(..) | Value::Vector(..) => return None,
        Value::Submodule(_) => return None,
    })
}

impl Writer<'_> {
    pub fn value(&mut self, value: &Value) -> Result<()> {
        self.nested(|writer| match address(value) {
            Some(address) => {
                let define = |writer: &mut Self| writer.by_kind(value);
                writer.tag(ValueTag::Shared).shared(Identity::Value(address), value, define)
            }
            None => writer.by_kind(value),
        })
    }

    fn by_kind(&mut self, value: &Value) -> Result<()> {
        match value {
            Value::Nothing => _ = self.tag(ValueTag::Nothing),
            Value::Bool(truth) => self.tag(ValueTag::Truth).flag(*truth),
            Value::Number(number) => self.tag(ValueTag::Number).fraction(number)?,
            Value::Irrational(number) => self.tag(ValueTag::Irrational).irrational(number)?,
            Value::Text(text) => self.tag(ValueTag::Text).text(text)?,
            Value::Markdown(source) => self.tag(ValueTag::Markdown).text(source)?,
            Value::List(list) => self.tag(ValueTag::List).list_of_values(list)?,
            Value::Field(field) => self.tag(ValueTag::Field).field(field)?,
            Value::Ring(ring) => self.tag(ValueTag::Ring).ring(ring)?,
            Value::Order(order) => self.tag(ValueTag::Order).order(order)?,
            Value::Polynomial(f, origin) => self.tag(ValueTag::Polynomial).element(f, origin)?,
            Value::RationalFunction(f) => {
                self.tag(ValueTag::RationalFunction).rational_function(f)?
            }
            Value::Surd(fraction) => {
                self.tag(ValueTag::Surd).surd(&fraction.numerator)?;
                self.surd(&fraction.denominator)?;
            }
            Value::Equation(equation) => self.tag(ValueTag::Equation).equation(equation)?,
            Value::Vector(vector, origin) => {
                match &vector.shifts {
                    None => self.tag(ValueTag::Vector).size(vector.rank),
                    Some(shifts) => self.tag(ValueTag::GradedVector).degrees(shifts)?,
                }
                self.element(&vector.element, origin)?;
            }
            Value::Matrix(matrix) => self.tag(ValueTag::Matrix).matrix(matrix)?,
            Value::Submodule(module) => self.tag(ValueTag::Submodule).module(module)?,
            Value::Basis(basis) => self.tag(ValueTag::Basis).basis(basis)?,
            Value::Series(series) => self.tag(ValueTag::Series).series(series)?,
            Value::Map(map) => self.tag(ValueTag::Map).map(map)?,
            Value::Subalgebra(algebra) => self.tag(ValueTag::Subalgebra).subalgebra(algebra)?,
            Value::Group(group) => self.tag(ValueTag::Group).group(group)?,
            Value::Resolution(maps) => self.tag(ValueTag::Resolution).resolution(maps)?,
            Value::Betti(betti) => self.tag(ValueTag::Betti).betti(betti)?,
            Value::Document(document) => self.tag(ValueTag::Document).document(document)?,
            Value::Function(function) => self.function(function)?,
        }
        Ok(())
    }

    fn list_of_values(&mut self, list: &List) -> Result<()> {
        self.list(&list.items, Self::value)?;
        // The file has no place for claims that only a display rests on, so those are proven.
        self.optional(list.page(&self.control.certifying())?, Self::document)?;
        self.flag(list.is_factorisation);
        Ok(())
    }

    fn element(&mut self, f: &Polynomial, origin: &Origin) -> Result<()> {
        self.ring_and_polynomial(f)?;
        match origin {
            Origin::None => _ = self.tag(OriginTag::None),
            Origin::Variable(v) => self.tag(OriginTag::Variable).size(*v),
            Origin::Ordered(g) => self.tag(OriginTag::Ordered).ring_and_polynomial(g)?,
            Origin::Decimal(shown) => self.tag(OriginTag::Decimal).decimal(shown)?,
        }
        Ok(())
    }

    fn equation(&mut self, equation: &Equation<Value>) -> Result<()> {
        let Equation { sides, holds, is_comparison, divisors } = equation;
        self.list(sides, Self::value)?;
        self.flag(*holds);
        self.flag(*is_comparison);
        self.list(divisors, |writer, divisor| writer.surd(divisor).map(|()| writer.flag(false)))
    }

    fn function(&mut self, function: &Function) -> Result<()> {
        match self.language.code(function)? {
            Code::Builtin(name) => self.tag(ValueTag::Builtin).text(&name),
            Code::Defined { text, captured, claims } => {
                self.tag(ValueTag::Function).text(&text)?;
                self.list(&captured, |writer, (name, value)| {
                    writer.text(name)?;
                    writer.value(value)
                })?;
                self.claims(&claims)
            }
        }
    }
}
