//! Lists, numbers and output.

use super::Run::{Syntax, Values};
use super::{Builtin, builtin};
use crate::eval::call::Call;
use crate::eval::evaluator::Eval;
use crate::syntax::diagnostic::Outcome;
use crate::syntax::tree::Expr;
use engine::algebra::Rational;
use engine::algebra::number::{IBig, as_length};
use engine::algebra::text::brief;
use engine::control::{Control, Error, Result};
use engine::solve::Algebraic;
use values::operations::comparison::Ranked;
use values::operations::partial_product::Product;
use values::operations::{coerce, comparison, mismatch, operators};
use values::render::plain;
use values::value::Value;

pub(super) const TABLE: &[Builtin] = &[
    builtin(
        "print(values…)",
        "Writes the values as plain text on one line, never abridged.",
        "print(x + 1, [1, 2])",
        Values(print),
    ),
    builtin(
        "assert(condition, message?)",
        "Fails unless the condition is true.",
        "assert(x*y in ideal(x))",
        Syntax(assert),
    ),
    builtin(
        "len(list)",
        "The number of items of a list, basis or vector, or the order of a group.",
        "len([x, y])",
        Values(len),
    ),
    builtin(
        "sum(list)",
        "The sum of the items.",
        "sum([x^i for i in 1..3])",
        Values(|call| Ok(operators::sum(items(call, 0)?, &call.control)?)),
    ),
    builtin("prod(list)", "The product of the items.", "prod([x - i for i in 1..3])", Values(prod)),
    builtin(
        "sort(list, key=)",
        "The items in ascending order, or by ascending `key(item)`. Polynomials go by the ring's order.",
        "sort([x, z^2, y], key=degree)",
        Values(sort),
    ),
    builtin(
        "reverse(list)",
        "The items from last to first.",
        "reverse([1, 2, 3])",
        Values(|call| Ok(Value::try_list(items(call, 0)?.into_iter().rev())?)),
    ),
    builtin(
        "append(list, item)",
        "The list with one more item. `+` joins two lists.",
        "append([x], y)",
        Values(|call| {
            Ok(Value::try_list(items(call, 0)?.into_iter().chain([call.value(1).clone()]))?)
        }),
    ),
    builtin(
        "min(values…)",
        "The least of some real numbers, or of the items of a list. Polynomials that are not constant go as in `sort`.",
        "min([3, 1, 2])",
        Values(|call| extreme(call, std::cmp::Ordering::Less)),
    ),
    builtin(
        "max(values…)",
        "The greatest of some real numbers, or of the items of a list. Polynomials that are not constant go as in `sort`.",
        "max(3, 1, 2)",
        Values(|call| extreme(call, std::cmp::Ordering::Greater)),
    ),
    builtin(
        "all(list)",
        "Whether every item is true.",
        "all([f in ideal(x) for f in [x, xy]])",
        Values(|call| Ok((!truths(call)?.contains(&false)).into())),
    ),
    builtin(
        "any(list)",
        "Whether some item is true.",
        "any([f in ideal(x) for f in [y, xy]])",
        Values(|call| Ok(truths(call)?.contains(&true).into())),
    ),
    builtin("abs(number)", "The absolute value.", "abs(-3/4)", Values(abs)),
    builtin(
        "floor(number)",
        "The greatest integer that is not larger. `a % b` is the remainder.",
        "floor(7/2)",
        Values(|call| Ok(call.get(0, |value| operators::floor(value, &call.control))?.into())),
    ),
    builtin(
        "integer(c)",
        "The residue from 0 to $p - 1$ of an element of `GF(p)`, or of one that lies in that subfield. An integer stays as it is.",
        "GF(7)[t]\ninteger(solve([2t - 1])[1][1])",
        Values(|call| Ok(call.get(0, integer)?.into())),
    ),
    builtin("binomial(n, k)", "The binomial coefficient.", "binomial(5, 2)", Values(binomial)),
    builtin(
        "re(z)",
        "The real part of a coordinate from `solve` or of a square root. It is exact.",
        "re(solve([x^2 + x + 1, y, z])[1][1])",
        Values(|call| part(call, Algebraic::real_part)),
    ),
    builtin(
        "im(z)",
        "The imaginary part, which is exact too.",
        "im(solve([x^2 + 1, y, z])[1][1])",
        Values(|call| part(call, Algebraic::imaginary_part)),
    ),
    builtin(
        "decimal(x, digits=)",
        "The same number, shown with `digits=` significant digits, 10 by default. It takes fractions, square roots, coordinates from `solve`, and lists of them. Arithmetic with the result is still exact.",
        "decimal(22/7, digits=5)",
        Values(super::decimals::decimal),
    ),
    builtin(
        "string(values…)",
        "The plain text of the values, joined.",
        "string(\"f = \", x + 1)",
        Values(string),
    ),
];

fn items(call: &Call, i: usize) -> Outcome<Vec<Value>> {
    call.get(i, |value| Ok(coerce::items(value, &call.control)?.into_owned()))
}

fn truths(call: &Call) -> Outcome<Vec<bool>> {
    call.get(0, |value| coerce::list_of(value, &call.control, coerce::truth))
}

fn print(call: &mut Call) -> Outcome<Value> {
    (0..call.count()).try_for_each(|i| call.get(i, mismatch::refuse_root))?;
    let (values, output) = (Vec::from_iter(call.values().cloned()), &mut *call.eval.output);
    for (i, value) in values.iter().enumerate() {
        output.write(if i > 0 { b" " } else { b"" })?;
        plain::write(value, &mut |text| output.write(text), &call.control)?;
    }
    output.write(b"\n")?;
    call.eval.session.printed = values;
    Ok(Value::Nothing)
}

fn string(call: &mut Call) -> Outcome<Value> {
    Ok(call
        .values()
        .map(|value| plain::to_string(value, &call.control))
        .collect::<Result<String>>()?
        .into())
}

fn assert(eval: &mut Eval, arguments: &[&Expr]) -> Outcome<Value> {
    if eval.truth(arguments[0])? {
        return Ok(Value::Nothing);
    }
    let message = arguments
        .get(1)
        .map(|message| eval.value(message))
        .transpose()?
        .map(|message| plain::abridged(&message, 1000, &eval.control))
        .transpose()?;
    Err(Error::invalid(message.map_or("the assertion is false".into(), |message| {
        format!("the assertion is false: {message}")
    }))
    .into())
}

fn len(call: &mut Call) -> Outcome<Value> {
    call.get(0, |value| match value {
        Value::Text(text) => Ok(text.chars().count().into()),
        Value::Basis(basis) => Ok(basis.elements.len().into()),
        Value::Group(group) => Ok(group.order().into()),
        Value::Document(page) if page.tables().next().is_some() => {
            Ok(page.tables().take(1).map(|table| table.rows.len()).sum::<usize>().into())
        }
        _ => Ok(coerce::items(value, &call.control)?.len().into()),
    })
}

fn prod(call: &mut Call) -> Outcome<Value> {
    let mut product = Product::default();
    items(call, 0)?.into_iter().try_for_each(|item| {
        call.control.check().and_then(|()| product.apply('*', item, None, &call.control))
    })?;
    Ok(product.finish(&call.control)?)
}

fn sort(call: &mut Call) -> Outcome<Value> {
    let key = call.keyword("key", |key| Ok(key.clone()))?;
    let keyed = items(call, 0)?.into_iter().map(|item| {
        Ok((key.as_ref().map_or(Ok(item.clone()), |key| call.invoke(key, item.clone()))?, item))
    });
    let keyed: Vec<(Value, Value)> = keyed.collect::<Outcome<_>>()?;
    let sorted =
        call.control.try_sort(keyed, &|a, b| comparison::ordering(&a.0, &b.0, &call.control))?;
    Ok(Value::try_list(sorted.into_iter().map(|(_, item)| item))?)
}

fn extreme(call: &mut Call, side: std::cmp::Ordering) -> Outcome<Value> {
    let mut values =
        if call.count() == 1 { items(call, 0)? } else { call.values().cloned().collect() }
            .into_iter();
    let first = values
        .next()
        .ok_or_else(|| Error::invalid("an empty list has no least or greatest item"))?;
    values.try_fold(first, |best, value| {
        let is_better =
            comparison::inequality(&value, &best, Ranked::Polynomials, &call.control)? == side;
        Ok(if is_better { value } else { best })
    })
}

fn abs(call: &mut Call) -> Outcome<Value> {
    let number = Value::from(call.get(0, |value| coerce::real(value, &call.control))?);
    let is_negative = comparison::ordering(&number, &0i64.into(), &call.control)?.is_lt();
    Ok(if is_negative { operators::negate(&number, &call.control)? } else { number })
}

fn binomial(call: &mut Call) -> Outcome<Value> {
    let (n, k) = (call.get(0, coerce::integer)?, call.get(1, coerce::integer)?);
    let (k, mut product) =
        (if n >= 0 && k >= 0 { k.min(n - k) } else { k }, IBig::from(k >= 0 && (n < 0 || k <= n)));
    Rational::check_size(as_length(k.max(0) as u64))?;
    for i in 0..k {
        call.control.check()?;
        product = product * (i128::from(n) - i128::from(i)) / (i + 1);
    }
    Ok(product.into())
}

fn integer(value: &Value) -> Result<IBig> {
    if let Value::Polynomial(f, _) = value
        && let (field, Some(constant)) = (f.field(), f.as_constant())
        && !field.characteristic().is_zero()
    {
        let centered = field.to_rational(&constant).ok_or_else(|| {
            Error::invalid(format!("{} does not lie in {}", brief(f), field.prime_field()))
        })?;
        let p = IBig::from(field.characteristic().clone());
        return Ok((centered.floor() + &p) % p);
    }
    coerce::long_integer(value).map_err(|_| {
        coerce::expected("an integer or an element of a finite field", value)
            .with_hint("floor(a) rounds a real number down")
    })
}

fn part(call: &Call, part: fn(&Algebraic, &Control) -> Result<Algebraic>) -> Outcome<Value> {
    let number = call.get(0, |value| {
        coerce::exact(value, &call.control)?
            .ok_or_else(|| coerce::expected("a complex number", value))
    })?;
    Ok(part(&number, &call.control)?.into())
}
