//! What a name stands for when nothing is bound to it.

use super::eval::{Callable, Eval};
use super::syntax::{Expr, ExprKind, Name};
use super::{builtins, foreign};
use crate::algebra::number::IBig;
use crate::algebra::{Field, Ring};
use crate::control::{Error, Result, limits};
use crate::render::Value;

/// The longest name that is split, in bytes.
const LONGEST: usize = 2000;

/// The variables that `x` or `x1..x9` declares.
pub(super) fn declared(expr: &Expr) -> Result<Vec<String>> {
    let numbered = |expr: &Expr| {
        let ExprKind::Name(name) = &expr.kind else { return None };
        let stem = name.key.trim_end_matches(|c: char| c.is_ascii_digit());
        Some((
            stem.to_string(),
            name.key[stem.len()..].parse::<usize>().ok()?,
            name.written.clone(),
        ))
    };
    let (stem, first, last, written) = match &expr.kind {
        ExprKind::Name(name) => return Ok(vec![name.written.clone()]),
        ExprKind::Range(ends) => match (numbered(&ends[0]), numbered(&ends[1])) {
            (Some((stem, first, written)), Some((other, last, _)))
                if stem == other && first <= last =>
            {
                (stem, first, last, written)
            }
            _ => {
                return Err(Error::invalid(
                    "a range of variables has one stem and ascending numbers, as in x1..x9",
                ));
            }
        },
        _ => {
            return Err(Error::invalid("expected the name of a variable")
                .with_hint("a ring is written like QQ[x, y] or GF(7)[x1..x9]"));
        }
    };
    if last - first >= limits::VARIABLES {
        return Err(Error::too_large("the number of variables", limits::VARIABLES));
    }
    let spelled = |i: usize| match written
        .strip_prefix(&stem)
        .unwrap_or_default()
        .chars()
        .take(2)
        .collect::<Vec<_>>()[..]
    {
        ['_', '{'] => format!("{stem}_{{{i}}}"),
        ['_', _] => format!("{stem}_{i}"),
        ['₀'..='₉', ..] => stem
            .chars()
            .chain(
                i.to_string()
                    .bytes()
                    .filter_map(|digit| char::from_u32('₀' as u32 + u32::from(digit - b'0'))),
            )
            .collect(),
        _ => format!("{stem}{i}"),
    };
    Ok((first..=last).map(spelled).collect())
}

/// Variables, each with its exponent if one is written.
type Splitting<'a> = Vec<(&'a str, &'a str)>;

/// Up to two ways to read a name as a product. After a subscript, digits are no exponent.
fn splittings<'a>(name: &'a Name, ring: &Ring) -> Vec<Splitting<'a>> {
    let (text, generator) = (
        name.key.as_str(),
        ring.field().generator().map(|(name, _)| crate::algebra::canonical_name(name)),
    );
    let longest = ring
        .names()
        .iter()
        .map(String::len)
        .chain(generator.iter().map(String::len))
        .max()
        .unwrap_or(0);
    let mut from: Vec<Vec<Splitting>> = vec![Vec::new(); text.len() + 1];
    from[text.len()].push(Vec::new());
    for (start, _) in text.char_indices().rev().filter(|_| text.len() <= LONGEST) {
        for end in
            (start + 1..=text.len().min(start + longest)).filter(|&end| text.is_char_boundary(end))
        {
            let variable = &text[start..end];
            let digits = text[end..].bytes().take_while(u8::is_ascii_digit).count();
            let is_exponent =
                digits == 0 || name.written == name.key && !text[end..].starts_with('0');
            if is_exponent
                && (ring.find(variable).is_some() || generator.as_deref() == Some(variable))
            {
                let ways: Vec<_> = from[end + digits]
                    .iter()
                    .map(|rest| [&[(variable, &text[end..end + digits])], &rest[..]].concat())
                    .collect();
                from[start].extend(ways);
                from[start].truncate(2);
            }
        }
    }
    from.swap_remove(0)
}

fn written(splitting: &Splitting) -> String {
    let factor = |(variable, exponent): &(&str, &str)| {
        if exponent.is_empty() { variable.to_string() } else { format!("{variable}^{exponent}") }
    };
    splitting.iter().map(factor).collect::<Vec<_>>().join("*")
}

/// The candidate that a typing mistake most likely stands for.
pub(super) fn nearest<'a>(
    name: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let distance = |candidate: &str| {
        strsim::damerau_levenshtein(&name.to_lowercase(), &candidate.to_lowercase())
    };
    let near = candidates
        .into_iter()
        .filter(|own| own.len().abs_diff(name.len()) < 6)
        .map(|own| (distance(own), own));
    near.filter(|(distance, _)| *distance <= name.chars().count() / 3).min().map(|(_, own)| own)
}

impl Eval<'_> {
    /// Whether the name is bound to the variable, or the field's generator, that it is the name of.
    pub fn is_variable_name(&self, name: &Name) -> bool {
        self.lookup(&name.key).is_some_and(|value| self.stands_for(&name.key, value))
    }

    fn stands_for(&self, key: &str, value: &Value) -> bool {
        let Value::Polynomial(f) = value else { return false };
        match (f.ring().find(key), f.field().generator()) {
            (Some(v), _) => {
                f.as_variable() == Some(v)
                    || f.ring().variable(v).normalized(&self.control).is_ok_and(|x| x == *f)
            }
            (None, generator) => generator.is_some_and(|(own, w)| {
                crate::algebra::canonical_name(own) == key && f.as_constant() == Some(w)
            }),
        }
    }

    /// Appends the value of a name, or the powers of variables that it splits into. Where a product
    /// of variables spells a built-in function, the product wins, except for an order.
    pub fn resolve(&self, name: &Name, out: &mut Vec<(Value, Option<Value>)>) -> Result<()> {
        if let Some(value) = self.lookup(&name.key) {
            out.push((value.clone(), None));
            return Ok(());
        }
        let builtin = builtins::find(&name.written);
        let is_reserved = name.written == "QQ" || builtin.is_some_and(|builtin| builtin.is_order());
        let ways = self
            .session
            .ring
            .as_ref()
            .filter(|_| !is_reserved)
            .map(|ring| splittings(name, ring))
            .unwrap_or_default();
        match (&ways[..], builtin) {
            ([], _) if name.written == "QQ" => out.push((Value::Field(Field::Rationals), None)),
            ([], Some(builtin)) => {
                out.push((Callable::Builtin(builtin).into_value(Value::Nothing), None))
            }
            ([], None) => return Err(self.unknown(name)),
            ([way], _) => {
                for (variable, exponent) in way {
                    let value = self
                        .lookup(variable)
                        .filter(|value| self.stands_for(variable, value))
                        .ok_or_else(|| {
                            Error::invalid(format!(
                                "{} would be {}, but {variable} no longer stands for the variable",
                                name.written,
                                written(way)
                            ))
                            .with_hint(
                                "write the product with *, or bind the variables again with use(R)",
                            )
                        })?;
                    out.push((value.clone(), exponent.parse::<IBig>().ok().map(Value::from)));
                }
            }
            ([a, b, ..], _) => {
                return Err(Error::invalid(format!(
                    "{} is ambiguous: it splits into {} and into {}",
                    name.written,
                    written(a),
                    written(b)
                ))
                .with_hint("write * and ^"));
            }
        }
        Ok(())
    }

    fn unknown(&self, name: &Name) -> Error {
        let written: String = name.written.chars().take(60).collect();
        let error = Error::invalid(match &self.session.ring {
            Some(ring) if ring.arity() <= 12 && !ring.is_quotient() => {
                format!("{written} is not defined, and is no product of the variables of {ring}")
            }
            _ => format!("{written} is not defined"),
        });
        let own = self
            .locals
            .iter()
            .map(|(name, _)| name.written.as_str())
            .chain(self.session.globals.values().map(|(name, _)| name.as_str()));
        match foreign::our_name(&written)
            .or_else(|| nearest(&written, own.chain(builtins::all().map(|builtin| builtin.name()))))
        {
            Some(near) => error.with_hint(format!("did you mean {near}?")),
            None if self.session.ring.is_none() => {
                error.with_hint("variables come with a ring, as in R = QQ[x, y]")
            }
            None => error,
        }
    }
}
