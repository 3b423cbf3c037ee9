//! Declaring fields. Their generators and parameters are new names, and so are not evaluated.

use super::declarations::declares_names;
use super::evaluator::Eval;
use crate::syntax::diagnostic::{At, Outcome};
use crate::syntax::tree::{Expr, ExprKind, Name, Spelling};
use engine::algebra::{Field, Ring, Scalar};
use engine::control::Error;
use values::operations::coerce;
use values::value::Value;

impl Eval<'_> {
    pub fn generator_name<'a>(&self, expr: &'a Expr) -> Outcome<&'a Name> {
        let ExprKind::Name(name) = &expr.kind else {
            return Err(Error::invalid("expected a name for the generator of the field"))
                .at(&self.source, expr.span);
        };
        Ok(name)
    }

    /// The coefficients of a polynomial in the generator, over a prime field.
    pub fn coefficients_in(
        &mut self,
        base: &Field,
        name: &Name,
        expr: &Expr,
    ) -> Outcome<Vec<Scalar>> {
        let line = Ring::univariate(base.clone(), &name.written);
        let current = self.session.ring.replace(self.control.known(line.clone()));
        let value = self.with_variables_of(&line, expr);
        self.session.ring = current;
        let polynomial = coerce::polynomial(&value?, &line, &self.control);
        polynomial.and_then(|f| f.to_dense()).at(&self.source, expr.span)
    }

    /// The field as a value, with its generator and its parameters bound to their names.
    pub fn introduce(&mut self, field: Field) -> Value {
        let scalars = Ring::scalars(field.clone());
        for (name, symbol) in field.symbols() {
            self.session.forget_stem_of(name, &self.control);
            self.session
                .set(&Spelling::new(name), self.control.known(scalars.constant(symbol).into()));
        }
        Value::Field(field)
    }

    /// `K(a, b, u1..u4)`.
    pub fn with_parameters(&mut self, base: &Field, arguments: &[&Expr]) -> Outcome<Value> {
        if let Some(other) = arguments.iter().find(|expr| !declares_names(expr)) {
            let error = Error::invalid("expected the name of a parameter").with_hint(
                "QQ(a, b) and GF(7)(a) have parameters, and QQ(w, w^2 + 1) is a number field",
            );
            return Err(error).at(&self.source, other.span);
        }
        let names = self.declared_names(arguments.iter().copied())?;
        for name in &names {
            if let Some(value @ (Value::Number(_) | Value::Irrational(_) | Value::List(_))) =
                self.peek(name)
            {
                self.control.warn(
                    format!("{name} no longer names {}, but a parameter of this field", value.kind()),
                    "a field with brackets declares parameters, and converts nothing; R(a) moves a value into a ring",
                );
            }
        }
        Ok(self.introduce(base.with_parameters(names)?))
    }

    /// Whether the second of `QQ(w, f)` is a polynomial in the first, and no further parameter.
    pub fn is_polynomial_in(&self, first: &Expr, second: &Expr) -> bool {
        let (ExprKind::Name(w), ExprKind::Name(f)) = (&first.kind, &second.kind) else {
            return !declares_names(second);
        };
        let has_generator = |value: &Value| matches!(value, Value::Polynomial(f, _) if f.ring().find(&w.key).is_some_and(|v| f.involves(v)));
        w.key == f.key
            || !self.is_variable_name(&f.key) && self.peek(&f.key).is_some_and(has_generator)
    }
}
