//! What a name stands for, with or without indices.

use super::declarations::as_indexed;
use super::evaluator::{Eval, Factor};
use super::session::Reading;
use crate::syntax::diagnostic::Outcome;
use crate::syntax::file_names::not_listed;
use crate::syntax::splitting::{Splitting, spelled_out, splittings};
use crate::syntax::tree::{Expr, Name};
use engine::algebra::number::IBig;
use engine::algebra::{Field, Ring, canonical_name, index_stem};
use engine::control::{Control, Error, Known, Result};
use values::value::Value;

/// `QQ`, and the fields as we display them.
fn field_named(name: &Name, control: &Control) -> Option<Result<Field>> {
    match name.key.as_str() {
        "QQ" | "ℚ" => Some(Ok(Field::rationals())),
        key => Some(Field::galois(&key.strip_prefix('𝔽')?.parse().ok()?, control)),
    }
}

impl Eval<'_> {
    /// Whether the name is bound to the variable, or the field's symbol, that it is the name of.
    pub fn is_variable_name(&self, key: &str) -> bool {
        let Some(value @ Value::Polynomial(f, _)) = self.peek(key) else { return false };
        match f.ring().find(key) {
            Some(v) => {
                value.as_named_variable() == Some(v)
                    || f.ring().variable(v).normalized(&self.control).is_ok_and(|x| x == *f)
            }
            None => f.field().symbol(key).is_some_and(|symbol| f.as_constant() == Some(symbol)),
        }
    }

    /// Appends the value of a name, or the powers of variables that it splits into. Where a product
    /// of variables spells a built-in function, the product wins, except for an order.
    pub fn resolve(&self, name: &Name, out: &mut Vec<Factor>) -> Result<()> {
        if let Some(value) = self.bound(name) {
            out.push((value.get(&self.control)?.clone(), None));
            return Ok(());
        }
        if let Some(field) = field_named(name, &self.control) {
            out.push((Value::Field(field?), None));
            return Ok(());
        }
        let builtin = self.session.functions.find(&name.written);
        let ring =
            self.session.peek_ring().filter(|_| !builtin.is_some_and(|builtin| builtin.is_order()));
        let ways = ring.map(|ring| splittings(name, ring)).unwrap_or_default();
        match (&ways[..], ring, builtin) {
            ([way, ..], ..) if self.session.reading == Reading::File => {
                let hint = format!("list it there, or write {} for the product", spelled_out(way));
                Err(not_listed(&name.written).with_hint(hint))
            }
            ([way], Some(ring), _) => {
                self.require_sure_splitting(name, way, ring)?;
                self.push_factors(name, way, out)
            }
            ([a, b, ..], ..) => {
                let (name, a, b) = (&name.written, spelled_out(a), spelled_out(b));
                let message = format!("{name} is ambiguous: it splits into {a} and into {b}");
                Err(Error::invalid(message).with_hint("write * and ^"))
            }
            (.., Some(builtin)) => {
                out.push((Value::from(builtin), None));
                Ok(())
            }
            _ => Err(self.undefined(name, false)),
        }
    }

    fn push_factors(&self, name: &Name, way: &Splitting, out: &mut Vec<Factor>) -> Result<()> {
        for (variable, exponent) in way {
            let value = self.lookup(variable)?.filter(|_| self.is_variable_name(variable));
            let value = value.ok_or_else(|| {
                let (name, product) = (&name.written, spelled_out(way));
                let cause = format!("{variable} no longer stands for the variable");
                Error::invalid(format!("{name} would be {product}, but {cause}"))
                    .with_hint("write the product with *, or bind the variables again with use(R)")
            })?;
            out.push((value.clone(), exponent.parse::<IBig>().ok().map(Value::from)));
        }
        Ok(())
    }

    /// The variable `u[i]` or `m_(i, j)`, or a list of them for a range of indices. There is none
    /// where the brackets mean something else.
    pub fn indexed_variable(&mut self, expr: &Expr) -> Outcome<Option<Value>> {
        let Some((stem, [open, _], _)) = as_indexed(expr) else { return Ok(None) };
        let bound = self.bound(stem).map(Known::peek);
        let is_free = matches!(bound, None | Some(Value::Nothing))
            && field_named(stem, &self.control).is_none();
        // A polynomial has no items. It is a variable beside the indexed ones, or an old one.
        let has_no_items = open == '[' && matches!(bound, Some(Value::Polynomial(..)));
        let is_stem = (is_free || has_no_items) && self.has_variable_with_stem(stem);
        if !is_stem {
            return Ok(None);
        }
        let mut variables = Vec::new();
        let family = self.family(expr)?;
        for name in family.names()? {
            // x_1_2 is displayed as x_{1,2} is.
            let key = canonical_name(&name);
            let key =
                [key.replace(',', "_"), key].into_iter().rfind(|key| self.is_variable_name(key));
            let value =
                key.map(|key| self.lookup(&key).map(Option::<&Value>::cloned)).transpose()?;
            variables.push(value.flatten().ok_or_else(|| self.no_such_variable(&name))?);
        }
        Ok(Some(if family.is_list { Value::list(variables) } else { variables.remove(0) }))
    }

    pub fn has_variable_with_stem(&self, stem: &Name) -> bool {
        let bare = stem.key.trim_end_matches('_');
        let has_stem = |key: &str| {
            let index = key.strip_prefix(bare).map(|rest| rest.trim_start_matches('_'));
            index.is_some_and(|index| index.starts_with(|c: char| c.is_ascii_digit()))
        };
        let in_ring =
            |name: &str| index_stem(name) == Some(bare) || has_stem(&canonical_name(name));
        let mut keys =
            self.locals.iter().map(|(name, _)| &name.key).chain(self.session.globals.keys());
        self.session.peek_ring().is_some_and(|ring| ring.all_names().any(in_ring))
            || keys.any(|key| has_stem(key) && self.is_variable_name(key))
    }

    fn no_such_variable(&self, name: &str) -> Error {
        let error = Error::invalid(format!("there is no variable {name}"));
        let names = self.session.peek_ring().map(Ring::names);
        let Some([first, .., last]) = names else { return error };
        error.with_hint(format!("the variables run from {first} to {last}"))
    }
}
