//! Lists, strings and output.

use super::sorts::*;
use super::table::functions;
use crate::eval::call::{Argument, Call, Sort};
use crate::syntax::diagnostic::Outcome;
use engine::control::{Control, Error, Result, TryVec};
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
        let keys = keys(call, &list, key)?;
        let places = ascending(keys.as_ref().unwrap_or(&list), &call.control)?;
        Ok(Value::try_list(places.into_iter().map(|place| list[place].clone()))?)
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
    } else if let Value::Matrix(matrix) = value {
        matrix.height()
    } else if let Value::Vector(vector, _) = value {
        vector.rank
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

/// The values that the items are compared by, unless those are the items themselves.
fn keys(call: &mut Call, items: &[Value], key: Option<Argument>) -> Outcome<Option<Vec<Value>>> {
    key.map(|key| items.iter().map(|item| call.invoke(&key, item.clone())).try_vec()).transpose()
}

/// The places of the keys in ascending order. Those of equal keys ascend too.
fn ascending(keys: &[Value], control: &Control) -> Result<Vec<usize>> {
    let words = keys.iter().enumerate().map(|(place, key)| Some((key.as_word()?, place)));
    if let Some(mut words) = words.collect::<Option<Vec<_>>>() {
        control.sort(&mut words, Ord::cmp)?;
        return Ok(words.into_iter().map(|(_, place)| place).collect());
    }
    let compare = |&i: &usize, &j: &usize| comparison::ordering(&keys[i], &keys[j], control);
    control.try_sort((0..keys.len()).collect(), &compare)
}

/// The first of the values whose key lies furthest to this side. One value stands for its items.
fn extreme(
    call: &mut Call,
    values: Vec<Argument>,
    key: Option<Argument>,
    side: Ordering,
) -> Outcome<Value> {
    let mut items = match &values[..] {
        [list] => call.take(list, &LIST)?,
        _ => values.into_iter().map(|argument| argument.value).collect(),
    };
    if items.is_empty() {
        return Err(Error::invalid("an empty list has no least or greatest item").into());
    }
    let keys = keys(call, &items, key)?;
    let (keys, mut best) = (keys.as_ref().unwrap_or(&items), 0);
    for (place, key) in keys.iter().enumerate().skip(1) {
        if comparison::inequality(key, &keys[best], Ranked::Polynomials, &call.control)? == side {
            best = place;
        }
    }
    Ok(items.swap_remove(best))
}
