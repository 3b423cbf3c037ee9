//! The lasting state of a notebook or a script, and the running of one cell against it.

use super::diagnostic::{Diagnostic, Outcome, Source};
use super::eval::Eval;
use super::syntax::Name;
use super::{foreign, parser};
use crate::algebra::{Ring, canonical_name};
use crate::control::{Control, Error, Result, Settings};
use crate::render::Value;
use rustc_hash::FxHashMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;
use std::sync::Arc;

/// The stack that a thread needs to run cells up to the limits on nesting and recursion.
pub(crate) const STACK_BYTES: usize = 64 << 20;

/// Where a cell's output goes.
pub(crate) trait Output {
    /// UTF-8 text from `print`, in whole characters.
    fn write(&mut self, text: &[u8]) -> Result<()>;
    /// The value of an expression statement. `is_result` marks the last statement of a cell.
    fn show(&mut self, value: &Value, is_result: bool, control: &Control) -> Result<()>;
}

pub(crate) struct Session {
    /// By canonical name, each with the name as it was written.
    pub(super) globals: FxHashMap<String, (String, Value)>,
    pub(super) ring: Option<Ring>,
    /// What `print` wrote last. It is freed by the next statement, so that a script which ends
    /// in printing a large basis leaves that to the system.
    pub(super) printed: Vec<Value>,
    pub settings: Settings,
    /// Where a relative path leads, if not to the working directory.
    pub folder: Option<PathBuf>,
}

/// A number of bytes, such as `512M` or `1.5 GiB`.
pub(crate) fn parse_size(text: &str) -> std::result::Result<usize, String> {
    let (number, unit) =
        text.split_at(text.find(|c: char| c.is_alphabetic()).unwrap_or(text.len()));
    let unit = unit.to_lowercase();
    let power = ["", "k", "m", "g", "t"]
        .iter()
        .position(|own| *own == unit.trim_end_matches('b').trim_end_matches('i'));
    let bytes = number
        .trim()
        .parse::<f64>()
        .ok()
        .zip(power)
        .map(|(number, power)| number * 1024f64.powi(power as i32));
    bytes
        .filter(|bytes| *bytes >= f64::from(1 << 20))
        .map(|bytes| bytes as usize)
        .ok_or("a size is at least 1M, and is written like 512M or 4G".into())
}

impl Session {
    pub fn new(settings: Settings) -> Self {
        Self {
            globals: FxHashMap::default(),
            ring: None,
            printed: Vec::new(),
            settings,
            folder: None,
        }
    }

    /// Runs a cell. Whatever stops it, a fault of our own included, the definitions so far stay.
    pub fn run(
        &mut self,
        source: &Arc<Source>,
        output: &mut dyn Output,
        control: &Control,
    ) -> Outcome<()> {
        let run =
            || Eval::new(self, source, output, control).program(&parser::parse(source, control)?);
        let outcome = catch_unwind(AssertUnwindSafe(run)).unwrap_or_else(|panic| {
            let what = panic
                .downcast_ref::<String>()
                .map(String::as_str)
                .or(panic.downcast_ref::<&str>().copied());
            Err(Error::invalid(format!("internal error: {}", what.unwrap_or("unknown")))
                .with_hint("this is a fault in Staircase; your definitions are intact")
                .into())
        });
        outcome.map_err(|mut diagnostic: Box<Diagnostic>| {
            if let Some(hint) = diagnostic.line().and_then(foreign::our_spelling) {
                (diagnostic.error, diagnostic.is_incomplete) =
                    (diagnostic.error.clone().with_hint(hint), false);
            }
            diagnostic
        })
    }

    pub(super) fn set(&mut self, name: &Name, value: Value) {
        self.globals.insert(name.key.clone(), (name.written.clone(), value));
    }

    pub(super) fn bind(&mut self, name: &str, value: Value) {
        self.globals.insert(canonical_name(name), (name.into(), value));
    }

    /// Makes a ring current, and binds its variables and the generator of its field.
    pub(crate) fn enter(&mut self, ring: &Ring, control: &Control) -> Result<()> {
        let variables = (0..ring.arity())
            .map(|v| control.check().and_then(|()| ring.variable(v).normalized(control)))
            .collect::<Result<Vec<_>>>()?;
        ring.names().iter().zip(variables).for_each(|(name, x)| self.bind(name, x.into()));
        if let Some((name, w)) = ring.field().generator() {
            self.bind(name, ring.constant(w).into());
        }
        self.ring = Some(ring.clone());
        Ok(())
    }

    pub(super) fn path(&self, name: &str) -> PathBuf {
        self.folder.as_ref().map_or_else(|| name.into(), |folder| folder.join(name))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// It panics at text, and keeps the values that it is shown.
    struct Faulty(Vec<String>);

    impl Output for Faulty {
        fn write(&mut self, _: &[u8]) -> Result<()> {
            panic!("a fault")
        }

        fn show(&mut self, value: &Value, _: bool, control: &Control) -> Result<()> {
            crate::render::plain::to_string(value, control).map(|text| self.0.push(text))
        }
    }

    #[test]
    fn a_panic_ends_the_cell_and_not_the_session() {
        let (mut session, mut output) = (Session::new(Settings::default()), Faulty(Vec::new()));
        let mut run =
            |code| session.run(&Source::new("cell", code), &mut output, &Control::default());
        assert_eq!(
            run("a = 6; print(a)").unwrap_err().error.to_string(),
            "internal error: a fault"
        );
        run("7a").unwrap();
        assert_eq!(output.0, ["42"]);
    }
}
