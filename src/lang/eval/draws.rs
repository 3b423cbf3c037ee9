//! The sequence of random values of a session, and the values that can seed it.

use engine::algebra::sampling::{Seed, Stream};
use engine::control::{Control, Result};
use values::operations::coerce::{self, expected};
use values::render::plain;
use values::value::Value;

pub(crate) struct Draws {
    /// The seed of the settings under which the sequence began.
    pub setting: Option<u64>,
    /// The seed as it is written in a cell.
    pub written: String,
    seed: Seed,
    /// The calls that have ended with a value.
    calls: u64,
}

pub(crate) fn seed(value: &Value, control: &Control) -> Result<Seed> {
    if let Value::Text(text) = value {
        return Ok(Seed::of_text(text));
    }
    if let Value::List(_) = value {
        return Ok(Seed::of_list(&coerce::list_of(value, control, |item| seed(item, control))?));
    }
    let integer = coerce::long_integer(value)
        .map_err(|_| expected("an integer, a string or a list of those as a seed", value))?;
    Ok(Seed::of_text(&integer.to_string()))
}

impl Draws {
    /// The sequence for a seed that a cell gives. The algorithms take a word as their seed.
    pub fn from_value(value: &Value, control: &Control) -> Result<Self> {
        let seed = seed(value, control)?;
        let setting = Some(coerce::natural(value).unwrap_or(seed.word()));
        let quoted = coerce::text(value).map(plain::quoted);
        let written = quoted.or_else(|_| plain::to_string(value, control))?;
        Ok(Self { setting, written, seed, calls: 0 })
    }

    /// The sequence for a seed that comes from outside the language, or for none.
    pub fn from_setting(setting: Option<u64>, control: &Control) -> Self {
        let written = setting.unwrap_or_else(|| control.random().u64(..)).to_string();
        Self { setting, seed: Seed::of_text(&written), written, calls: 0 }
    }

    /// A call that fails or is interrupted does not move the sequence on.
    pub fn next<T>(&mut self, draw: impl FnOnce(&mut Stream) -> Result<T>) -> Result<T> {
        draw(&mut self.seed.stream(self.calls)).inspect(|_| self.calls += 1)
    }
}
