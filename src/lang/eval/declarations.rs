//! Writing a ring: `K[x, y1..y3, u[1..3], m_(1,1)..m_(2,3), order=…, degrees=…]`.

use super::evaluator::Eval;
use super::session::are_variables_with_stem;
use crate::syntax::diagnostic::{At, Outcome};
use crate::syntax::file_names::too_many_variables;
use crate::syntax::tree::{Application, Expr, ExprKind, Name, Spelling};
use engine::algebra::{Field, OrderSpec, Ring, index_stem};
use engine::control::{Error, Result, TryVec, limits};
use std::collections::BTreeSet;
use values::operations::coerce;
use values::value::Value;

/// A stem with a list of values for each of its indices.
pub(crate) struct Family {
    stem: String,
    brackets: [char; 2],
    indices: Vec<Vec<u64>>,
    /// Whether an index was given as a list, however short.
    pub is_list: bool,
}

fn wrong_range() -> Error {
    Error::invalid("a range of variables has one stem and ascending numbers")
        .with_hint("write it like x1..x9, a..d, u[1..3] or m_(1,1)..m_(2,3)")
}

impl Family {
    /// The last index runs fastest.
    pub fn names(&self) -> Result<Vec<String>> {
        let count: f64 = self.indices.iter().map(|values| values.len() as f64).product();
        if count > limits::VARIABLES as f64 {
            return Err(too_many_variables());
        }
        let mut tuples: Vec<Vec<String>> = vec![Vec::new()];
        for values in &self.indices {
            let pairs = tuples.iter().flat_map(|tuple| values.iter().map(move |&i| (tuple, i)));
            tuples = pairs.map(|(tuple, i)| [&tuple[..], &[i.to_string()]].concat()).collect();
        }
        let (stem, [open, close]) = (&self.stem, self.brackets);
        let name = |tuple: &Vec<String>| format!("{stem}{open}{}{close}", tuple.join(","));
        Ok(tuples.iter().map(name).collect())
    }

    /// The box with these two variables as its corners.
    fn up_to(self, last: &Self) -> Result<Self> {
        if (&self.stem, self.indices.len()) != (&last.stem, last.indices.len()) {
            return Err(wrong_range());
        }
        let side = |(first, last): (&Vec<u64>, &Vec<u64>)| match (&first[..], &last[..]) {
            (&[first], &[last]) => numbers_between(first, last),
            _ => Err(wrong_range()),
        };
        let indices = self.indices.iter().zip(&last.indices).map(side).try_vec()?;
        Ok(Self { indices, ..self })
    }
}

fn numbers_between(first: u64, last: u64) -> Result<Vec<u64>> {
    match last.checked_sub(first) {
        None => Err(wrong_range()),
        Some(gap) if gap >= limits::VARIABLES as u64 => Err(too_many_variables()),
        Some(_) => Ok((first..=last).collect()),
    }
}

/// `x1..x9`, `x_{1,1}..x_{2,3}` or `a..d`, in the spelling of the first.
fn names_between(first: &Spelling, last: &Spelling) -> Result<Vec<String>> {
    if let (&[a], &[b]) = (first.key.as_bytes(), last.key.as_bytes())
        && a <= b
        && (a..=b).all(|letter| letter.is_ascii_alphabetic())
    {
        return Ok((a..=b).map(|letter| char::from(letter).into()).collect());
    }
    let family = |name: &Spelling| {
        let stem = name.key.trim_end_matches(|c: char| c.is_ascii_digit() || c == ',');
        let indices = name.key[stem.len()..].split(',').map(|i| i.parse().ok().map(|i| vec![i]));
        let indices = indices.collect::<Option<_>>().ok_or_else(wrong_range)?;
        Ok(Family { stem: stem.into(), brackets: ['{', '}'], indices, is_list: true })
    };
    let range = family(first)?.up_to(&family(last)?)?;
    let stem = &range.stem;
    let mark: Vec<char> =
        first.written.strip_prefix(stem).unwrap_or_default().chars().take(2).collect();
    let [numbers] = &range.indices[..] else {
        return Family { stem: format!("{stem}_"), ..range }.names();
    };
    let subscript = |digit: u8| char::from_u32('₀' as u32 + u32::from(digit - b'0'));
    let spelled = |i: &u64| match mark[..] {
        ['_', '{'] => format!("{stem}_{{{i}}}"),
        ['_', _] => format!("{stem}_{i}"),
        ['₀'..='₉', ..] => {
            stem.chars().chain(i.to_string().bytes().filter_map(subscript)).collect()
        }
        _ => format!("{stem}{i}"),
    };
    Ok(numbers.iter().map(spelled).collect())
}

/// The stem of `u[…]` or of `m_(…)`, with its brackets and its indices.
pub(crate) fn as_indexed(expr: &Expr) -> Option<(&Name, [char; 2], &Application)> {
    let (brackets, application) = match &expr.kind {
        ExprKind::Index(application) => (['[', ']'], application),
        ExprKind::Call(application) => (['(', ')'], application),
        _ => return None,
    };
    let ExprKind::Name(stem) = &application.target.kind else { return None };
    let is_plain = application.arguments.iter().all(|(keyword, _)| keyword.is_none());
    let has_index = is_plain && !application.arguments.is_empty();
    let is_stem = brackets[0] == '[' || stem.written.ends_with('_');
    (has_index && is_stem).then_some((stem, brackets, application))
}

/// Whether the expression has the form of a name, or of several.
pub(crate) fn declares_names(expr: &Expr) -> bool {
    matches!(expr.kind, ExprKind::Name(_) | ExprKind::Range(_)) || as_indexed(expr).is_some()
}

impl Eval<'_> {
    /// The family that `u[…]` picks.
    pub fn family(&mut self, expr: &Expr) -> Outcome<Family> {
        let (stem, brackets, application) = as_indexed(expr).ok_or_else(|| {
            Error::invalid("expected the name of a variable")
                .with_hint("a ring is written like QQ[x, y], GF(7)[x1..x9] or QQ[u[1..3]]")
        })?;
        let (mut indices, mut is_list) = (Vec::new(), false);
        for (_, index) in &application.arguments {
            let value = self.value(index)?;
            let values = if let Value::List(_) = value {
                is_list = true;
                coerce::list_of(&value, &self.control, coerce::natural)
            } else {
                coerce::natural(&value).map(|i| vec![i])
            };
            indices.push(values.at(&self.source, index.span)?);
        }
        Ok(Family { stem: stem.written.clone(), brackets, indices, is_list })
    }

    /// The family that `u[…]` declares. Its stem must not name something that has items.
    fn new_family(&mut self, expr: &Expr) -> Outcome<Family> {
        if let Some((stem, ['[', _], _)) = as_indexed(expr)
            && let Some(value) = self.peek(&stem.key)
            && !are_variables_with_stem(value, &stem.written)
            && coerce::items(value, &self.control).is_ok()
        {
            let (stem, kind, text) = (&stem.written, value.kind(), expr.span.of(&self.source.text));
            let message = format!(
                "{stem} names {kind}, so {text} could be an item of it or the name of a new variable"
            );
            let hint = format!(
                "a ring or a field takes new names, and converts nothing; for the item write {text} alone, and for new variables choose another letter"
            );
            return Err(Error::invalid(message).with_hint(hint).into());
        }
        self.family(expr)
    }

    /// The names of the variables that an expression declares.
    fn variable_names(&mut self, expr: &Expr) -> Outcome<Vec<String>> {
        Ok(match &expr.kind {
            ExprKind::Name(name) => vec![name.written.clone()],
            ExprKind::Range(range) if range.step.is_some() => {
                let error = Error::invalid("a range of new variables takes no step");
                let hint = "a range of indices does, as in QQ[u[1..9 by 2]]";
                return Err(error.with_hint(hint).into());
            }
            ExprKind::Range(range) => match (&range.first.kind, &range.last.kind) {
                (ExprKind::Name(first), ExprKind::Name(last)) => names_between(first, last)?,
                _ => self.new_family(&range.first)?.up_to(&self.family(&range.last)?)?.names()?,
            },
            _ => self.new_family(expr)?.names()?,
        })
    }

    /// The names that a list of expressions declares.
    pub fn declared_names<'e>(
        &mut self,
        list: impl Iterator<Item = &'e Expr>,
    ) -> Outcome<Vec<String>> {
        let mut names = Vec::new();
        for expr in list {
            names.extend(self.variable_names(expr).at(&self.source, expr.span)?);
            if names.len() > limits::VARIABLES {
                return Err(too_many_variables().into());
            }
        }
        Ok(names)
    }

    /// The ring, which becomes current.
    pub fn ring(&mut self, field: &Field, arguments: &[(Option<Name>, Expr)]) -> Outcome<Ring> {
        let positional = arguments.iter().filter(|(keyword, _)| keyword.is_none());
        let names = self.declared_names(positional.map(|(_, expr)| expr))?;
        let (mut order, mut degrees) = (OrderSpec::GREVLEX, None);
        let plain = Ring::new(field.clone(), names.clone(), None, &order)?;
        for (keyword, expr) in arguments {
            let Some(keyword) = keyword else { continue };
            match keyword.key.as_str() {
                "order" => {
                    let value = self.with_variables_of(&plain, expr)?;
                    order = coerce::order(&value).at(&self.source, expr.span)?;
                }
                "degrees" => {
                    let list = coerce::list_of(&self.value(expr)?, &self.control, coerce::natural);
                    degrees = Some(list.at(&self.source, expr.span)?);
                }
                _ => {
                    let message =
                        format!("a ring takes order= and degrees=, not {}=", keyword.written);
                    return Err(Error::invalid(message)).at(&self.source, expr.span);
                }
            }
        }
        let ring = Ring::new(field.clone(), names, degrees, &order)?;
        self.session.enter(&ring, &self.control)?;
        Ok(ring)
    }

    /// The value of an expression in which the variables of a ring are bound, though it is not current.
    pub fn with_variables_of(&mut self, ring: &Ring, expr: &Expr) -> Outcome<Value> {
        let outer = self.locals.len();
        for stem in BTreeSet::from_iter(ring.names().iter().filter_map(|name| index_stem(name))) {
            self.locals.push((Spelling::new(stem), self.control.known(Value::Nothing)));
        }
        for (name, x) in ring.names().iter().zip(ring.variables()) {
            self.locals.push((Spelling::new(name), self.control.known(x.into())));
        }
        let value = self.value(expr);
        self.locals.truncate(outer);
        value
    }
}
