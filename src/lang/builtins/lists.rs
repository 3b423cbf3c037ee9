//! Lists, strings and output.

use super::sorts::*;
use super::table::functions;
use crate::eval::call::{Argument, Call, Sort};
use crate::syntax::diagnostic::Outcome;
use engine::control::{Error, Result, TryVec};
use std::cmp::Ordering;
use values::operations::comparison::{self, Ranked};
use values::operations::partial_product::Product;
use values::operations::{Operator, coerce, mismatch, operators};
use values::render::plain;
use values::value::{Kind, Value};

const TRUTHS: Sort<Vec<bool>> = Sort::new("a list of truth values", SEQUENCES, |value, call| {
    coerce::list_of(value, &call.control, coerce::truth)
});
const COLLECTION: Sort<Argument> =
    Sort::unconverted("a list, a string or a table", SEQUENCES.and(&[Kind::Text, Kind::Document]))
        .refused_as(Wanted::Described("a list"));

functions!(
    /// Writes the values as plain text on one line, never abridged.
    #[example = "print(x + 1, [1, 2])"]
    fn print(call: Call, values: Many<ANY>) {
        values.iter().try_for_each(|value| call.at(value, mismatch::refuse_root(value)))?;
        let output = &mut *call.eval.output;
        for (i, value) in values.iter().enumerate() {
            output.write(if i > 0 { b" " } else { b"" })?;
            plain::write(value, &mut |text| output.write(text), &call.control)?;
        }
        output.write(b"\n")?;
        call.eval.session.printed = values.into_iter().map(|argument| argument.value).collect();
        Ok(Value::Nothing)
    }

    /// Fails unless the condition is true.
    #[example = "assert(x*y in ideal(x))"]
    fn assert(call: Call, condition: EXPRESSION, message: Optional<EXPRESSION>) {
        if call.eval.truth(call.expression(&condition))? {
            return Ok(Value::Nothing);
        }
        let mut text = String::from("the assertion is false");
        if let Some(message) = message {
            let message = call.eval.value(call.expression(&message))?;
            text += &format!(": {}", plain::abridged(&message, 1000, &call.eval.control)?);
        }
        Err(Error::invalid(text).into())
    }

    /// The number of items of a list, basis or vector, or the order of a group.
    #[example = "len([x, y])"]
    fn len(call: Call, list: COLLECTION) {
        Ok(call.at(&list, length(&list, call))?.into())
    }

    /// The sum of the items.
    #[example = "sum([x^i for i in 1..3])"]
    #[marks(KeepsPoles)]
    fn sum(call: Call, list: LIST) {
        Ok(operators::sum(list, &call.control)?)
    }

    /// The product of the items.
    #[example = "prod([x - i for i in 1..3])"]
    #[marks(KeepsPoles)]
    fn prod(call: Call, list: LIST) {
        let mut product = Product::default();
        for item in list {
            call.control.check()?;
            product.apply(Operator::Times, item, None, &call.control)?;
        }
        Ok(product.finish(&call.control)?)
    }

    /// The items in ascending order, or by ascending `key(item)`. Polynomials go by the ring's
    /// order.
    #[example = "sort([x, z^2, y], key=degree)"]
    fn sort(call: Call, list: LIST, key: Keyword<FUNCTION>) {
        let keyed = with_keys(call, list, key)?;
        let control = &call.control;
        let sorted = control.try_sort(keyed, &|a, b| comparison::ordering(&a.0, &b.0, control))?;
        Ok(Value::try_list(sorted.into_iter().map(|(_, item)| item))?)
    }

    /// The items from last to first.
    #[example = "reverse([1, 2, 3])"]
    #[marks(KeepsPoles)]
    fn reverse(call: Call, list: LIST) {
        Ok(Value::try_list(list.into_iter().rev())?)
    }

    /// The list with one more item. `+` joins two lists.
    #[example = "append([x], y)"]
    #[marks(KeepsPoles)]
    fn append(call: Call, list: LIST, item: ANY) {
        Ok(Value::try_list(list.into_iter().chain([item.value]))?)
    }

    /// The least of some real numbers, or of the items of a list. Polynomials that are not constant
    /// go as in `sort`. With `key=`, the first item for which `key(item)` is least.
    #[example = "min([3, 1, 2])"]
    fn min(call: Call, values: Many<ANY>, key: Keyword<FUNCTION>) {
        extreme(call, values, key, Ordering::Less)
    }

    /// The greatest of some real numbers, or of the items of a list. Polynomials that are not
    /// constant go as in `sort`. With `key=`, the first item for which `key(item)` is greatest.
    #[example = "max(3, 1, 2)\nmax([x^2, y^3, z], key=degree)"]
    fn max(call: Call, values: Many<ANY>, key: Keyword<FUNCTION>) {
        extreme(call, values, key, Ordering::Greater)
    }

    /// Whether every item is true.
    #[example = "all([f in ideal(x) for f in [x, xy]])"]
    fn all(call: Call, list: TRUTHS) {
        Ok((!list.contains(&false)).into())
    }

    /// Whether some item is true.
    #[example = "any([f in ideal(x) for f in [y, xy]])"]
    fn any(call: Call, list: TRUTHS) {
        Ok(list.contains(&true).into())
    }

    /// The plain text of the values, joined.
    #[example = "string(\"f = \", x + 1)"]
    fn string(call: Call, values: Many<ANY>) {
        let texts = values.iter().map(|value| plain::to_string(value, &call.control));
        Ok(texts.collect::<Result<String>>()?.into())
    }
);

fn length(value: &Value, call: &Call) -> Result<usize> {
    Ok(if let Value::Text(text) = value {
        text.chars().count()
    } else if let Value::Basis(basis) = value {
        basis.elements.len()
    } else if let Value::Group(group) = value {
        group.order()
    } else if let Value::Document(page) = value
        && let Some(table) = page.tables().next()
    {
        table.rows.len()
    } else {
        coerce::items(value, &call.control)?.len()
    })
}

/// Each item after the value that it is compared by.
fn with_keys(
    call: &mut Call,
    items: Vec<Value>,
    key: Option<Argument>,
) -> Outcome<Vec<(Value, Value)>> {
    let keyed = items.into_iter().map(|item| match &key {
        Some(key) => Ok((call.invoke(key, item.clone())?, item)),
        None => Ok((item.clone(), item)),
    });
    keyed.try_vec()
}

/// The first of the values whose key lies furthest to this side. One value stands for its items.
fn extreme(
    call: &mut Call,
    values: Vec<Argument>,
    key: Option<Argument>,
    side: Ordering,
) -> Outcome<Value> {
    let items = match &values[..] {
        [list] => call.take(list, &LIST)?,
        _ => values.into_iter().map(|argument| argument.value).collect(),
    };
    let mut keyed = with_keys(call, items, key)?.into_iter();
    let mut best = keyed
        .next()
        .ok_or_else(|| Error::invalid("an empty list has no least or greatest item"))?;
    for next in keyed {
        if comparison::inequality(&next.0, &best.0, Ranked::Polynomials, &call.control)? == side {
            best = next;
        }
    }
    Ok(best.1)
}
