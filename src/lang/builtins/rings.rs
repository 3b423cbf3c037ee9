//! Fields, rings and monomial orders.

use super::sorts::*;
use super::table::functions;
use crate::eval::call::{Argument, Sort};
use crate::eval::signature::Role;
use crate::syntax::diagnostic::At;
use crate::syntax::diagnostic::Outcome;
use crate::syntax::tree::ExprKind;
use engine::algebra::number::IBig;
use engine::algebra::{Field, OrderSpec, Ring, prime_power};
use engine::control::{Error, limits};
use values::operations::coerce::{self, expected};
use values::value::{Kind, Kinds, Value};

const NEW_NAME: Sort<Argument> =
    Sort::unconverted("a new name", Kinds::ALL).in_role(Role::Unevaluated);
const SIZE: Sort<IBig> = Sort::new("a prime or a power of one", NUMBERS, |value, _| {
    coerce::long_integer(value).map_err(|_| expected("a prime or a power of one", value))
});
const OWNER: Sort<Ring> = Sort::new("a ring, or anything in one", Kinds::ALL, |value, _| {
    value.ring().cloned().ok_or_else(|| expected("a ring", value))
});
/// The names of the variables.
const RANKING: Sort<Vec<String>> =
    Sort::new(VARIABLES.takes.wanted, VARIABLES.takes.kinds, |value, call| {
        let ring = call.ring()?;
        spread(value, call, |item| {
            Ok(ring.names()[coerce::named_variable(item, &ring, &call.control)?].clone())
        })
    })
    .in_role(Role::Ranking);
/// An order that no ring has been asked about, since it may rank only some of the variables.
const PART: Sort<OrderSpec> =
    Sort::new(ORDER.takes.wanted, ORDER.takes.kinds, |value, _| coerce::order(value));
const PARTS: Sort<Vec<OrderSpec>> =
    Sort::new("an order or a list of them", ORDER.takes.kinds.and(&[Kind::List]), |value, call| {
        spread(value, call, coerce::order)
    });
const WEIGHTS: Sort<Vec<i64>> = Sort::new("a list of integers", SEQUENCES, |value, call| {
    coerce::list_of(value, &call.control, coerce::integer)
});
const ROWS: Sort<Vec<Vec<i64>>> = Sort::new("a matrix of integers", SEQUENCES, |value, call| {
    coerce::list_of(value, &call.control, |row| {
        coerce::list_of(row, &call.control, coerce::integer)
    })
});

functions!(
    /// `QQ(a, b)` is the field of rational functions in the parameters $a$ and $b$; any other field
    /// takes parameters in the same way, as in `GF(7)(a, b)`. `QQ(w, w^2 + 1)` is the number field
    /// of an irreducible polynomial in a new name. `QQ` alone is the field of rational numbers.
    #[example = "QQ(a, b)[x, y]\ngb([a*x + y - 1, x^2 + y^2 - b])"]
    fn QQ(call: Call, names: Many<NEW_NAME>) {
        let names = Vec::from_iter(names.iter().map(|name| call.expression(name)));
        let (eval, base) = (&mut *call.eval, Field::rationals());
        match names[..] {
            [generator, polynomial] if eval.is_polynomial_in(generator, polynomial) => {
                let name = eval.generator_name(generator)?;
                let coefficients = eval.coefficients_in(&base, name, polynomial)?;
                let field = base.adjoin(&name.written, &coefficients, &eval.control);
                Ok(eval.introduce(field.at(&eval.source, polynomial.span)?))
            }
            _ => eval.with_parameters(&base, &names),
        }
    }

    /// The field with $q = p^k$ elements, of up to 4,096 bits. For $k > 1$ it has a generator, by
    /// default `w`, which is a root of an irreducible polynomial of degree $k$. Without one, that
    /// is the first primitive polynomial when the coefficients are read as digits to the base $p$.
    #[example = "GF(2^8, w, w^8 + w^4 + w^3 + w + 1)[a, b]\n1/w"]
    fn GF(call: Call, q: SIZE, w: Optional<NEW_NAME>, polynomial: Optional<EXPRESSION>) {
        let (size, control) = (call.arguments[0].clone(), &call.control.clone());
        let Some(w) = w else {
            return Ok(call.eval.introduce(call.at(&size, Field::galois(&q, control))?));
        };
        if let ExprKind::Number(degree) = &call.expression(&w).kind {
            let error = Error::invalid("expected a name for the generator of the field")
                .with_hint(format!("the size is one number, as in GF({q}^{degree})"));
            return call.at(&w, Err(error));
        }
        let name = call.eval.generator_name(call.expression(&w))?;
        let (base, degree) = call.at(&size, prime_power(&q, control))?;
        let field = match polynomial {
            None => call.at(&size, base.primitive_extension(&name.written, degree, control))?,
            Some(f) => {
                let coefficients = call.eval.coefficients_in(&base, name, call.expression(&f))?;
                call.at(&f, base.adjoin_of_degree(degree, &name.written, &coefficients, control))?
            }
        };
        Ok(call.eval.introduce(field))
    }

    /// Makes a ring current again, and binds its variables.
    #[example = "use(R)"]
    fn r#use(call: Call, R: OWNER) {
        call.eval.session.enter(&R, &call.control)?;
        Ok(Value::Nothing)
    }

    /// The ring of a value, or the current ring.
    #[example = "ring(relations([x, x^2]))"]
    fn ring(call: Call, _value: Optional<ANY>) {
        Ok(call.ring()?.into())
    }

    /// The lexicographic order. Alone it ranks the variables as declared; with variables, in the
    /// order given, so that `lex(z, y, x)` is `lex(z > y > x)`.
    #[example = "gb([x - y^2], order=lex(z, y, x))"]
    fn lex(call: Call, variables: Many<RANKING>) {
        Ok(OrderSpec::Lex(variables.concat()).into())
    }

    /// By degree, and then by `lex`.
    #[example = "lt(xz + y^2, order=grlex)"]
    fn grlex(call: Call, variables: Many<RANKING>) {
        Ok(OrderSpec::Grlex(variables.concat()).into())
    }

    /// By degree; then the smaller exponent of the last variable wins. This is the default.
    #[example = "lt(xz + y^2, order=grevlex)"]
    fn grevlex(call: Call, variables: Many<RANKING>) {
        Ok(OrderSpec::Grevlex(variables.concat()).into())
    }

    /// The same as `grlex`.
    #[example = "lt(xz + y^2, order=deglex)"]
    fn deglex(call: Call, variables: Many<RANKING>) {
        Ok(OrderSpec::Grlex(variables.concat()).into())
    }

    /// The same as `grevlex`.
    #[example = "lt(xz + y^2, order=degrevlex)"]
    fn degrevlex(call: Call, variables: Many<RANKING>) {
        Ok(OrderSpec::Grevlex(variables.concat()).into())
    }

    /// The product order: the first order decides, and ties go to the next.
    #[example = "lt(x + y^2, order=block(lex(x), grevlex(y, z)))"]
    fn block(call: Call, orders: Many<PARTS>) {
        nested(OrderSpec::Block(orders.concat()))
    }

    /// By the weighted degree, with ties going to another order, by default `grevlex`.
    #[example = "lt(x + y^2, order=weights([3, 1, 0], tie=lex))"]
    fn weights(call: Call, list: WEIGHTS, tie: Keyword<PART>) {
        nested(OrderSpec::Weights(list, tie.unwrap_or(OrderSpec::GREVLEX).into()))
    }

    /// By the weights in each row in turn.
    #[example = "lt(x + y, order=matrix_order([[1, 1, 1], [0, 1, 0], [1, 0, 0]]))"]
    fn matrix_order(call: Call, rows: ROWS) {
        Ok(OrderSpec::Matrix(rows).into())
    }
);

/// Orders nest like lists, and under the same limit on their size.
fn nested(order: OrderSpec) -> Outcome<Value> {
    fn parts(order: &OrderSpec) -> usize {
        match order {
            OrderSpec::Block(blocks) => blocks.iter().map(parts).sum::<usize>() + 1,
            OrderSpec::Weights(_, tie) => parts(tie) + 1,
            _ => 0,
        }
    }
    if parts(&order) > limits::NESTING {
        return Err(Error::too_large("the depth of the order", limits::NESTING).into());
    }
    Ok(order.into())
}
