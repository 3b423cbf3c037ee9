//! Searching a list, and choosing from one.

use super::sorts::*;
use super::table::functions;
use crate::eval::call::{Argument, Call, Sort};
use crate::syntax::diagnostic::Outcome;
use engine::algebra::number::elementary::subsets_of_sizes;
use engine::control::Error;
use values::operations::{coerce, comparison, distinct};
use values::value::Value;

const LIST_OR_COUNT: Sort<Argument> =
    Sort::unconverted("a list or an integer from 0 on", SEQUENCES.or(NUMBERS))
        .refused_as(Wanted::Described("a list"));

functions!(
    /// The list of the first items of the lists, that of their second items, and so on. They need
    /// the same length.
    #[example = "[c*m for c, m in zip([2, 3], [x, y])]"]
    #[marks(KeepsPoles)]
    fn zip(call: Call, lists: Many<LIST>) {
        let length = lists.first().map_or(0, Vec::len);
        if let Some(i) = lists.iter().position(|list| list.len() != length) {
            let error = Error::invalid(format!(
                "this list has length {}, but the first has length {length}",
                lists[i].len()
            ));
            return call.at(&call.arguments[i], Err(error));
        }
        let mut tuples = Vec::new();
        for place in 0..length {
            call.control.check()?;
            tuples.push(Value::try_list(lists.iter().map(|list| list[place].clone()))?);
        }
        Ok(Value::try_list(tuples)?)
    }

    /// The sublists with `k` items, in lexicographic order, or all of them by ascending length. An
    /// integer `n` stands for `1..n`.
    #[example = "subsets([x, y, z], 2)"]
    fn subsets(call: Call, list_or_n: LIST_OR_COUNT, k: Optional<COUNT>) {
        let is_list = SEQUENCES.contains(list_or_n.kind());
        let items = if is_list { call.take(&list_or_n, &LIST)? } else { Vec::new() };
        let n = if is_list { items.len() } else { call.take(&list_or_n, &COUNT)? };
        let item = |i: usize| if is_list { items[i].clone() } else { (i + 1).into() };
        let mut subsets = Vec::new();
        let sizes = k.map_or(0..=n, |k| k..=k);
        for places in subsets_of_sizes(n, sizes, size_of::<Value>(), &call.control)? {
            call.control.check()?;
            subsets.push(Value::try_list(places.into_iter().map(item))?);
        }
        Ok(Value::try_list(subsets)?)
    }

    /// The items that are not equal to an earlier one.
    #[example = "unique([x, y, 2x - x])"]
    fn unique(call: Call, list: LIST) {
        Ok(Value::try_list(distinct::unique(&list, &call.control)?)?)
    }

    /// The number of items that equal a value, or for which a function is true. With neither, the
    /// number of items that are true.
    #[example = "count([x, y + 1, xz], is_homogeneous)"]
    fn count(call: Call, list: LIST, item_or_test: Optional<ANY>) {
        let mut count = 0usize;
        for item in list {
            count += usize::from(match &item_or_test {
                Some(wanted) => is_wanted(call, item, wanted)?,
                None => call.at(&call.arguments[0], coerce::truth(&item))?,
            });
        }
        Ok(count.into())
    }

    /// The index of the first item that equals a value, or for which a function is true. It is an
    /// error if there is none.
    #[example = "position([x, y, z], y)"]
    fn position(call: Call, list: LIST, item_or_test: ANY) {
        for (item, index) in list.into_iter().zip(1usize..) {
            if is_wanted(call, item, &item_or_test)? {
                return Ok(index.into());
            }
        }
        let error = Error::invalid(match is_test(&item_or_test) {
            true => "no item of the list passes this test",
            false => "no item of the list equals this",
        });
        call.at(&item_or_test, Err(error.with_hint("count(L, a) > 0 says whether there is one")))
    }
);

/// A ring or a map can be called too, but gives no truth value, and so is meant as an item.
fn is_test(value: &Value) -> bool {
    matches!(value, Value::Function(_))
}

fn is_wanted(call: &mut Call, item: Value, item_or_test: &Argument) -> Outcome<bool> {
    call.control.check()?;
    let verdict = match is_test(item_or_test) {
        true => coerce::truth(&call.invoke(item_or_test, item)?),
        false => comparison::equal(&item, item_or_test, &call.control),
    };
    call.at(item_or_test, verdict)
}
