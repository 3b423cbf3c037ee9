//! Where the output of a cell goes.

use engine::control::{Control, Known, Result};
use lang::Output;
use values::render::plain;
use values::value::Value;

/// Keeps the value of the last statement. Warnings go to standard error, and all else to standard
/// output.
#[derive(Default)]
pub(super) struct Streams(Option<Known<Value>>);

impl Streams {
    /// The value of the last statement, on which the computation now rests.
    pub fn result(self, control: &Control) -> Result<Known<Value>> {
        let value = self.0.map_or(Ok(Value::Nothing), |known| known.take(control))?;
        Ok(control.known(value))
    }
}

impl Output for Streams {
    fn write(&mut self, text: &[u8]) -> Result<()> {
        print!("{}", String::from_utf8_lossy(text));
        Ok(())
    }

    fn show(&mut self, value: &Value, is_result: bool, control: &Control) -> Result<()> {
        if is_result {
            self.0 = Some(control.known(value.clone()));
            return Ok(());
        }
        plain::write(value, &mut |text| self.write(text), control)?;
        self.write(b"\n")
    }

    fn warn(&mut self, text: &str) -> Result<()> {
        eprint!("{text}");
        Ok(())
    }
}
