//! Where the evaluator keeps what it is working on, so that a step of a loop allocates nothing.

use engine::algebra::Rational;
use engine::control::{Claims, Known};
use values::value::Value;

/// The value of the expression that was evaluated last, in a form that fits a processor's register.
///
/// An integer that fits a word stands for itself. Any other value waits in the [`Accumulator`], and
/// has to be taken from there before anything else is evaluated.
#[derive(Clone, Copy)]
#[must_use]
pub(crate) struct Evaluated(i64);

impl Evaluated {
    /// No value of [`Value::as_word`] is this.
    const WAITING: i64 = i64::MIN;

    #[inline(always)]
    pub fn of_word(word: i64) -> Self {
        debug_assert_ne!(word, Self::WAITING);
        Self(word)
    }

    #[inline(always)]
    pub fn word(self) -> Option<i64> {
        (self.0 != Self::WAITING).then_some(self.0)
    }
}

#[derive(Default)]
pub(crate) struct Accumulator(Option<Value>);

impl Accumulator {
    #[inline(always)]
    pub fn put(&mut self, value: Value) -> Evaluated {
        if let Some(word) = value.as_word() {
            // A word owns nothing, and dropping it would cost a call.
            std::mem::forget(value);
            return Evaluated(word);
        }
        self.0 = Some(value);
        Evaluated(Evaluated::WAITING)
    }

    #[inline(always)]
    pub fn put_copy(&mut self, value: &Value) -> Evaluated {
        value.as_word().map_or_else(|| self.put(value.clone()), Evaluated)
    }

    pub fn waiting(&self) -> Option<&Value> {
        self.0.as_ref()
    }

    #[inline(always)]
    pub fn take(&mut self, evaluated: Evaluated) -> Value {
        self.take_with(evaluated, |value| value)
    }

    /// The job is compiled apart for a word, whose value is then built where it is to stay.
    #[inline(always)]
    pub fn take_with<T>(&mut self, evaluated: Evaluated, job: impl FnOnce(Value) -> T) -> T {
        match evaluated.word() {
            Some(word) => job(Value::Number(Rational::Small(word, 1))),
            None => job(self.0.take().expect("a value is waiting")),
        }
    }
}

/// An assignment that does not pay for dropping a word.
#[inline(always)]
pub(crate) fn overwrite(slot: &mut Known<Value>, value: Value, claims: Claims) {
    if slot.claims().is_empty() && slot.peek().as_word().is_some() {
        std::mem::forget(std::mem::replace(slot, Known::new(value, claims)));
    } else {
        *slot = Known::new(value, claims);
    }
}

/// Empty lists that have kept their room.
pub(crate) struct Spares<T>(Vec<Vec<T>>);

impl<T> Spares<T> {
    const MOST: usize = 256;

    pub fn new() -> Self {
        Self(Vec::new())
    }

    #[inline]
    pub fn take(&mut self) -> Vec<T> {
        self.0.pop().unwrap_or_default()
    }

    #[inline]
    pub fn give_back(&mut self, mut list: Vec<T>) {
        list.clear();
        if self.0.len() < Self::MOST {
            self.0.push(list);
        }
    }
}
