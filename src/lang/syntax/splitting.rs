//! A name read as a product of variables, as `xy2` is x·y².

use super::tree::Spelling;
use engine::algebra::{Ring, index_stem};
use engine::control::Control;

/// The longest name that is split, in bytes.
const LONGEST: usize = 2000;

/// Variables, each with its exponent if one is written.
pub(crate) type Splitting<'a> = Vec<(&'a str, &'a str)>;

/// Up to two ways to read a name as a product. After a subscript, digits are no exponent.
pub(crate) fn splittings<'a>(name: &'a Spelling, ring: &Ring) -> Vec<Splitting<'a>> {
    let ways = splittings_with(name, ring, |_, exponent| !exponent.starts_with('0'));
    if !ways.is_empty() {
        return ways;
    }
    // The exponent 0 is a last resort, and never follows a digit: x10 is no power of x1.
    splittings_with(name, ring, |variable, exponent| {
        !exponent.starts_with('0') || exponent == "0" && !is_numbered(variable)
    })
}

fn splittings_with<'a>(
    name: &'a Spelling,
    ring: &Ring,
    is_exponent: impl Fn(&str, &str) -> bool,
) -> Vec<Splitting<'a>> {
    let text = name.key.as_str();
    if text.len() > LONGEST {
        return Vec::new();
    }
    let longest = ring.all_names().map(str::len).max().unwrap_or(0);
    let mut from: Vec<Vec<Splitting>> = vec![Vec::new(); text.len() + 1];
    from[text.len()].push(Vec::new());
    for (start, _) in text.char_indices().rev() {
        let ends = start + 1..=text.len().min(start + longest);
        for end in ends.filter(|&end| text.is_char_boundary(end)) {
            let digits = text[end..].bytes().take_while(u8::is_ascii_digit).count();
            let (variable, exponent) = (&text[start..end], &text[end..end + digits]);
            if (digits == 0 || name.written == name.key && is_exponent(variable, exponent))
                && (ring.find(variable).is_some() || ring.field().symbol(variable).is_some())
            {
                let longer = |rest: &Splitting<'a>| [&[(variable, exponent)], &rest[..]].concat();
                let ways: Vec<_> = from[end + digits].iter().map(longer).collect();
                from[start].extend(ways);
                from[start].truncate(2);
            }
        }
    }
    from.swap_remove(0)
}

pub(crate) fn is_numbered(name: &str) -> bool {
    name.ends_with(|c: char| c.is_ascii_digit())
}

/// With `*` and `^`.
pub(crate) fn spelled_out(splitting: &Splitting) -> String {
    let factor = |(variable, exponent): &(&str, &str)| {
        if exponent.is_empty() { variable.to_string() } else { format!("{variable}^{exponent}") }
    };
    splitting.iter().map(factor).collect::<Vec<_>>().join("*")
}

/// Warns if a value under this name hides a product or the indexed variables of the ring.
pub(crate) fn warn_of_hiding(name: &Spelling, ring: &Ring, control: &Control) {
    let written = &name.written;
    if ring.find(written).is_some() {
        return;
    }
    if let Some(indexed) = ring.names().iter().find(|other| index_stem(other) == Some(written)) {
        control.warn(
            format!("{written} names a value, and so hides variables such as {indexed}"),
            "give the value another name; use(R) brings the variables back",
        );
    }
    // Nobody writes the exponents 0 and 1, so x0 and x1 are free for values.
    let is_usual =
        |way: &&Splitting| way.iter().all(|(_, exponent)| !matches!(*exponent, "0" | "1"));
    let plain = Spelling::new(&name.key);
    let ways = splittings(&plain, ring);
    if let Some(way) = ways.iter().find(is_usual).filter(|way| way[..] != [(name.key.as_str(), "")])
    {
        let product = spelled_out(way);
        control.warn(
            format!("{written} names a value, and so hides the product {product}"),
            format!(
                "write {product} for the product, or give the value another name; \
                 an equation {written} = c is the polynomial {product} - c"
            ),
        );
    }
}
