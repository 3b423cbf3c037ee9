//! Writing fields, orders and rings.

use super::writer::{Identity, Writer};
use crate::store::tags::{ComparisonTag, FieldTag, OrderTag, RingTag};
use engine::algebra::{Field, OrderSpec, Ring, Row};
use engine::control::Result;

impl Writer<'_> {
    pub fn field(&mut self, field: &Field) -> Result<()> {
        let define = |writer: &mut Self| {
            if let Some(parameters) = field.parameters() {
                writer.tag(FieldTag::Parameters).field(field.constants())?;
                writer.texts(parameters.names())
            } else if let Some(extension) = field.extension() {
                writer.tag(FieldTag::Extension).field(&extension.base)?;
                writer.text(&extension.generator)?;
                writer.list(&extension.modulus, |writer, c| writer.scalar(&extension.base, c))
            } else if field.is_finite() {
                writer.tag(FieldTag::Prime).integer(&field.characteristic().clone().into())
            } else {
                writer.tag(FieldTag::Rationals);
                Ok(())
            }
        };
        self.numbered(Identity::Field(field.to_string()), define).map(drop)
    }

    fn weights(&mut self, weights: &[i64]) -> Result<()> {
        self.list(weights, |writer, &weight| writer.integer(&weight.into()))
    }

    pub fn order(&mut self, order: &OrderSpec) -> Result<()> {
        self.nested(|writer| match order {
            OrderSpec::Lex(ranking) => writer.tag(OrderTag::Lex).texts(ranking),
            OrderSpec::Grlex(ranking) => writer.tag(OrderTag::Grlex).texts(ranking),
            OrderSpec::Grevlex(ranking) => writer.tag(OrderTag::Grevlex).texts(ranking),
            OrderSpec::Block(blocks) => writer.tag(OrderTag::Block).list(blocks, Self::order),
            OrderSpec::Weights(weights, tie) => {
                writer.tag(OrderTag::Weights).weights(weights)?;
                writer.order(tie)
            }
            OrderSpec::Matrix(rows) => {
                writer.tag(OrderTag::Matrix).list(rows, |writer, row| writer.weights(row))
            }
        })
    }

    fn comparison(&mut self, row: &Row) -> Result<()> {
        match row {
            Row::Degree => _ = self.tag(ComparisonTag::Degree),
            Row::Weights { variables, positions } => {
                self.tag(ComparisonTag::Weights).naturals(variables);
                self.naturals(positions);
            }
            Row::Up(v) => self.tag(ComparisonTag::Larger).size(*v),
            Row::Down(v) => self.tag(ComparisonTag::Smaller).size(*v),
            Row::Position => _ = self.tag(ComparisonTag::Position),
        }
        Ok(())
    }

    pub fn ring(&mut self, ring: &Ring) -> Result<()> {
        if let Some(&number) = self.rings.get(&ring.address()) {
            self.size(number);
            return Ok(());
        }
        // Equal rings may spell a name or an order differently, and then are shown differently.
        let description = if ring.is_quotient() {
            ring.address().to_string()
        } else {
            let order = ring.order();
            let parts = (ring.field(), ring.names(), ring.degrees(), order.spec(), order.rows());
            format!("{parts:?}")
        };
        let number =
            self.numbered(Identity::Ring(description), |writer| writer.define_ring(ring))?;
        self.hold(ring);
        self.rings.insert(ring.address(), number);
        Ok(())
    }

    fn define_ring(&mut self, ring: &Ring) -> Result<()> {
        if ring.is_quotient() {
            let cover = ring.cover();
            self.tag(RingTag::Quotient).ring(&cover)?;
            return self.polynomials(&cover, ring.relations());
        }
        self.tag(RingTag::Polynomial).field(ring.field())?;
        self.texts(ring.names())?;
        self.naturals(ring.degrees());
        let order = ring.order();
        self.order(order.spec())?;
        let is_as_named = ring.resolve(order.spec()).is_ok_and(|named| named == *order);
        let rows = (!is_as_named).then(|| order.rows());
        self.optional(rows, |writer, rows| writer.list(rows, Self::comparison))
    }
}
