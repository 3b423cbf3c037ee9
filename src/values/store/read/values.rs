//! Reading a value of any kind.

use super::reader::{Reader, malformed, require};
use crate::store::contents::Code;
use crate::store::tags::{OriginTag, ValueTag};
use crate::value::{Equation, List, Origin, Value};
use engine::algebra::{Polynomial, Vector};
use engine::control::Result;
use engine::solve::SurdFraction;

impl Reader<'_> {
    pub fn value(&mut self) -> Result<Value> {
        let define = |reader: &mut Self| reader.tag().and_then(|tag| reader.of_kind(tag));
        self.nested(|reader| match reader.tag()? {
            ValueTag::Shared => reader.shared(|tables| &mut tables.values, define),
            tag => reader.of_kind(tag),
        })
    }

    fn of_kind(&mut self, tag: ValueTag) -> Result<Value> {
        match tag {
            ValueTag::Shared => Err(malformed("a shared value has no kind")),
            ValueTag::Nothing => Ok(Value::Nothing),
            ValueTag::Truth => self.flag().map(Value::from),
            ValueTag::Number => self.fraction().map(Value::from),
            ValueTag::Irrational => {
                self.irrational().map(|number| Value::Irrational(number.into()))
            }
            ValueTag::Text => self.text().map(Value::from),
            ValueTag::Markdown => {
                self.text().map(|source| Value::Markdown(source.to_owned().into()))
            }
            ValueTag::List => self.list_of_values(),
            ValueTag::Field => self.field().map(Value::Field),
            ValueTag::Ring => self.ring().map(Value::from),
            ValueTag::Order => self.order().map(Value::from),
            ValueTag::Polynomial => self.element(1).map(|(f, origin)| Value::Polynomial(f, origin)),
            ValueTag::RationalFunction => self.rational_function().map(Value::from),
            ValueTag::Surd => self.surd_fraction(),
            ValueTag::Equation => self.equation(),
            ValueTag::Vector => self.vector(),
            ValueTag::GradedVector => self.graded_vector(),
            ValueTag::Matrix => self.matrix().map(Value::from),
            ValueTag::Submodule => self.module().map(Value::from),
            ValueTag::Basis => self.basis().map(Value::from),
            ValueTag::Series => self.series().map(Value::from),
            ValueTag::Map => self.map().map(Value::from),
            ValueTag::Subalgebra => self.subalgebra().map(Value::from),
            ValueTag::Group => self.group().map(Value::from),
            ValueTag::Resolution => self.resolution().map(Value::from),
            ValueTag::Betti => self.betti().map(Value::from),
            ValueTag::Document => self.document().map(Value::from),
            ValueTag::Builtin => self.language.function(Code::Builtin(self.name()?), self.control),
            ValueTag::Function => self.function(),
        }
    }

    fn list_of_values(&mut self) -> Result<Value> {
        let items = self.list(Self::value)?;
        let display = self.optional(Self::document)?;
        Ok(Value::List(List::new(items, display, self.flag()?).into()))
    }

    fn element(&mut self, rank: usize) -> Result<(Polynomial, Origin)> {
        let f = self.ring_and_polynomial(rank)?;
        let origin = match self.tag()? {
            OriginTag::None => Origin::None,
            OriginTag::Variable => Origin::Variable(self.index(f.ring().arity(), "a variable")?),
            OriginTag::Ordered => {
                let ordered = self.ring_and_polynomial(rank)?;
                require(ordered.ring().has_same_variables(f.ring()), "an element has two rings")?;
                Origin::Ordered(ordered.into())
            }
            OriginTag::Decimal => {
                let is_fraction = f.field().is_real() && f.ring().arity() == 0 && f.len() == 1;
                require(is_fraction, "a decimal stands for no fraction")?;
                Origin::Decimal(self.decimal()?.into())
            }
        };
        Ok((f, origin))
    }

    fn vector(&mut self) -> Result<Value> {
        let rank = self.rank()?;
        let (element, origin) = self.element(rank)?;
        Ok(Value::Vector(Vector { rank, element, shifts: None }.into(), origin))
    }

    fn graded_vector(&mut self) -> Result<Value> {
        let shifts = self.degrees()?;
        let (element, origin) = self.element(shifts.len())?;
        Ok(Value::Vector(Vector::graded(&shifts.into(), element).into(), origin))
    }

    fn surd_fraction(&mut self) -> Result<Value> {
        let numerator = self.surd()?;
        let denominator = self.surd()?;
        numerator.ring().require_same(denominator.ring())?;
        require(numerator.ring().field().is_real(), "a square root does not fit its field")?;
        require(!denominator.is_zero(), "a denominator is zero")?;
        Ok(Value::Surd(SurdFraction { numerator, denominator }.into()))
    }

    fn equation(&mut self) -> Result<Value> {
        let sides = self.list(Self::value)?;
        require(sides.len() >= 2 && sides.iter().all(Value::is_side), "an equation lacks a side")?;
        let holds = self.flag()?;
        let is_comparison = self.flag()?;
        let divisors = self.list(|reader| {
            let divisor = reader.surd()?;
            reader.flag().map(|_unused| divisor)
        })?;
        Ok(Value::Equation(Equation { sides, holds, is_comparison, divisors }.into()))
    }

    fn function(&mut self) -> Result<Value> {
        let text = self.text()?;
        let captured = self.list(|reader| Ok((reader.name()?, reader.value()?)))?;
        let claims = self.claims()?;
        self.language.function(Code::Defined { text, captured, claims }, self.control)
    }
}
