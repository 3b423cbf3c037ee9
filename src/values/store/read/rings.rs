//! Reading fields, orders and rings.

use super::reader::{Reader, malformed, require};
use crate::store::reduced::is_reduced;
use crate::store::tags::{ComparisonTag, FieldTag, OrderTag, RingTag};
use dashu_base::BitTest;
use engine::algebra::{Field, OrderSpec, Ring, Row};
use engine::control::{Error, Result, limits};

/// The ring of a graph has the variables of two rings.
pub(super) const ARITY: usize = 2 * limits::VARIABLES;

/// About the number of rows of weights that an order takes.
fn rows_of_weights(order: &OrderSpec) -> usize {
    match order {
        OrderSpec::Lex(_) | OrderSpec::Grlex(_) | OrderSpec::Grevlex(_) => 1,
        OrderSpec::Block(blocks) => blocks.iter().map(rows_of_weights).sum(),
        OrderSpec::Weights(_, tie) => 1 + rows_of_weights(tie),
        OrderSpec::Matrix(rows) => rows.len(),
    }
}

/// Whether the rows compare the positions and each exponent, and make every variable exceed 1.
fn is_well_order(rows: &[Row], arity: usize) -> bool {
    let mut exceeds_one = vec![false; arity];
    let mut is_compared = vec![false; arity];
    for row in rows {
        match row {
            Row::Degree => exceeds_one.fill(true),
            Row::Weights { variables, .. } => {
                exceeds_one.iter_mut().zip(variables).for_each(|(exceeds, &w)| *exceeds |= w > 0);
            }
            Row::Up(v) => (exceeds_one[*v], is_compared[*v]) = (true, true),
            Row::Down(v) if exceeds_one[*v] => is_compared[*v] = true,
            Row::Down(_) => return false,
            Row::Position => {}
        }
    }
    rows.contains(&Row::Position) && !is_compared.contains(&false)
}

impl Reader<'_> {
    pub fn field(&mut self) -> Result<Field> {
        self.shared(|tables| &mut tables.fields, |reader| reader.nested(Self::define_field))
    }

    fn define_field(&mut self) -> Result<Field> {
        match self.tag()? {
            FieldTag::Rationals => Ok(Field::rationals()),
            FieldTag::Prime => Field::prime(&self.integer()?, self.control),
            FieldTag::Extension => self.extension(),
            FieldTag::Parameters => {
                let constants = self.field()?;
                let names = self.list(Self::symbol)?;
                require(constants.parameters().is_none(), "constants have parameters")?;
                require((1..=ARITY).contains(&names.len()), "the parameters are none or too many")?;
                constants.with_parameters(names)
            }
        }
    }

    /// Fields are equal if their texts are, so a name must not look like more than a name there.
    fn symbol(&mut self) -> Result<String> {
        let name = self.name()?;
        let is_one_name = !name.contains(char::is_whitespace) && !name.contains(")(");
        require(is_one_name, "a symbol of a field is no name").map(|()| name)
    }

    fn extension(&mut self) -> Result<Field> {
        let base = self.field()?;
        require(base == *base.prime_field(), "the base of an extension is no prime field")?;
        let generator = self.symbol()?;
        let modulus = self.list(|reader| reader.scalar(&base))?;
        require(matches!(&modulus[..], [_, .., top] if top.is_one()), "a modulus is not monic")?;
        let bits = base.characteristic().bit_len().saturating_sub(1);
        if bits.saturating_mul(modulus.len() - 1) > limits::FIELD_BITS {
            let limit = format!("2^{} elements", limits::FIELD_BITS);
            return Err(Error::too_large("the finite field", limit));
        }
        base.adjoin(&generator, &modulus, self.control)
    }

    fn weights(&mut self) -> Result<Vec<i64>> {
        self.list(|reader| {
            reader.integer()?.try_into().map_err(|_| malformed("a weight is too long"))
        })
    }

    pub fn order(&mut self) -> Result<OrderSpec> {
        self.nested(|reader| {
            Ok(match reader.tag()? {
                OrderTag::Lex => OrderSpec::Lex(reader.list(Self::name)?),
                OrderTag::Grlex => OrderSpec::Grlex(reader.list(Self::name)?),
                OrderTag::Grevlex => OrderSpec::Grevlex(reader.list(Self::name)?),
                OrderTag::Block => OrderSpec::Block(reader.list(Self::order)?),
                OrderTag::Weights => OrderSpec::Weights(reader.weights()?, reader.order()?.into()),
                OrderTag::Matrix => OrderSpec::Matrix(reader.list(Self::weights)?),
            })
        })
    }

    fn comparison(&mut self, arity: usize) -> Result<Row> {
        let weight = |reader: &mut Self| reader.at_most(i64::MAX as u64, "a weight");
        Ok(match self.tag()? {
            ComparisonTag::Degree => Row::Degree,
            ComparisonTag::Weights => {
                let variables = self.list(weight)?;
                require(variables.len() <= arity, "there are more weights than variables")?;
                Row::Weights { variables, positions: self.list(weight)? }
            }
            ComparisonTag::Larger => Row::Up(self.index(arity, "a variable")?),
            ComparisonTag::Smaller => Row::Down(self.index(arity, "a variable")?),
            ComparisonTag::Position => Row::Position,
        })
    }

    pub fn ring(&mut self) -> Result<Ring> {
        let define = |reader: &mut Self| match reader.tag()? {
            RingTag::Polynomial => reader.define_polynomial_ring(),
            RingTag::Quotient => reader.define_quotient(),
        };
        self.shared(|tables| &mut tables.rings, |reader| reader.nested(define))
    }

    pub fn polynomial_ring(&mut self) -> Result<Ring> {
        let ring = self.ring()?;
        require(!ring.is_quotient(), "a quotient stands for a polynomial ring").map(|()| ring)
    }

    fn define_polynomial_ring(&mut self) -> Result<Ring> {
        let field = self.field()?;
        let names = self.list(Self::name)?;
        let arity = names.len();
        require(arity <= ARITY, "a ring has too many variables")?;
        let degrees = Some(self.unsigned_degrees()?);
        let order = self.order()?;
        // An order and each of its packings have a copy of the rows.
        self.reserve(rows_of_weights(&order), 4 * arity * size_of::<u64>())?;
        let Some(rows) = self.optional(|reader| reader.list(|reader| reader.comparison(arity)))?
        else {
            return Ring::new(field, names, degrees, &order);
        };
        self.reserve(rows.len(), arity)?;
        require(is_well_order(&rows, arity), "an order is no well-order")?;
        let ring = Ring::new(field, names, degrees, &OrderSpec::GREVLEX)?;
        Ok(ring.with_order(&ring.order().with_rows(rows).renamed(order)))
    }

    fn define_quotient(&mut self) -> Result<Ring> {
        let cover = self.polynomial_ring()?;
        let relations = self.polynomials(&cover, 1)?;
        require(is_reduced(&relations, self.control)?, "the relations of a ring are not reduced")?;
        let is_wrong = self.audit.refutes_relations(&cover, &relations, self.control)?;
        require(!is_wrong, "the relations of a ring are no Gröbner basis")?;
        Ok(cover.quotient(relations))
    }
}
