//! The operators on integers that fit a machine word, as those of most loops do.
//!
//! Each gives what the general operation gives, or nothing: where the result is no such integer,
//! and where there is an error to report.

use super::{Operator, Relation, Sign};

/// The words are those of `Value::as_word`, so each has its opposite.
#[inline(always)]
fn symmetric(result: Option<i64>) -> Option<i64> {
    result.filter(|&word| word != i64::MIN)
}

#[inline(always)]
pub fn add(a: i64, sign: Sign, b: i64) -> Option<i64> {
    symmetric(a.checked_add(if sign == Sign::Plus { b } else { -b }))
}

#[inline(always)]
pub fn apply(a: i64, operator: Operator, b: i64) -> Option<i64> {
    if operator == Operator::Times {
        return symmetric(a.checked_mul(b));
    }
    let (quotient, rest) = (a.checked_div(b)?, a % b);
    let was_rounded_up = rest != 0 && (rest < 0) != (b < 0);
    match operator {
        Operator::Remainder => Some(if was_rounded_up { rest + b } else { rest }),
        Operator::FloorDivide => Some(quotient - i64::from(was_rounded_up)),
        Operator::Divide | Operator::Times => (rest == 0).then_some(quotient),
    }
}

#[inline]
pub fn power(base: i64, exponent: i64) -> Option<i64> {
    symmetric(base.checked_pow(exponent.try_into().ok()?))
}

#[inline(always)]
pub fn compare(a: i64, relation: Relation, b: i64) -> Option<bool> {
    match relation {
        Relation::Equal => Some(a == b),
        Relation::NotEqual => Some(a != b),
        Relation::Less => Some(a < b),
        Relation::LessOrEqual => Some(a <= b),
        Relation::Greater => Some(a > b),
        Relation::GreaterOrEqual => Some(a >= b),
        Relation::In | Relation::NotIn | Relation::Subset | Relation::Superset => None,
    }
}

#[cfg(test)]
mod tests {
    use super::super::operators::{self, divide, floor_quotient, multiply, remainder, subtract};
    use super::*;
    use crate::value::Value;
    use engine::control::{Control, Result};

    #[test]
    fn words_agree_with_rational_numbers() {
        let control = &Control::default();
        let sizes = [0, 1, 2, 3, 7, 63, 1 << 31, 1 << 32, 1 << 62, i64::MAX - 1, i64::MAX];
        let words = sizes.into_iter().flat_map(|n| [n, -n]);
        let word = |outcome: Result<Value>| outcome.ok()?.as_word();
        for (a, b) in words.clone().flat_map(|a| words.clone().map(move |b| (a, b))) {
            let (x, y) = (&Value::from(a), &Value::from(b));
            assert_eq!(add(a, Sign::Minus, b), word(subtract(x, y, control)));
            assert_eq!(apply(a, Operator::Times, b), word(multiply(x, y, control)));
            assert_eq!(apply(a, Operator::Divide, b), word(divide(x, y, control)));
            assert_eq!(apply(a, Operator::FloorDivide, b), word(floor_quotient(x, y, control)));
            assert_eq!(apply(a, Operator::Remainder, b), word(remainder(x, y, control)));
            if (0..64).contains(&b) {
                assert_eq!(power(a, b), word(operators::power(x, y, control)));
            }
        }
    }
}
