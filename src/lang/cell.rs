//! Running one cell against a session.

use crate::builtins::FUNCTIONS;
use crate::eval::evaluator::Eval;
use crate::eval::session::{Output, Session};
use crate::hints::foreign;
use crate::syntax::diagnostic::{Diagnostic, Outcome, Source};
use crate::syntax::layout;
use engine::control::{Control, Error, Settings};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

impl Session {
    pub fn new(settings: Settings) -> Self {
        Self::with_functions(&FUNCTIONS, settings)
    }

    /// Runs a cell. Whatever stops it, a fault of our own included, the definitions so far stay.
    pub fn run(
        &mut self,
        source: &Arc<Source>,
        output: &mut dyn Output,
        control: &Control,
    ) -> Outcome<()> {
        let mut is_parsed = false;
        let run = || {
            let program = layout::program(source, control)?;
            is_parsed = true;
            Eval::new(self, source, output, control).program(&program)
        };
        let outcome = catch_unwind(AssertUnwindSafe(run)).unwrap_or_else(|panic| {
            let formatted = panic.downcast_ref::<String>().map(String::as_str);
            let what = formatted.or(panic.downcast_ref::<&str>().copied()).unwrap_or("unknown");
            let hint = "this is a fault in Staircase; your definitions are intact";
            Err(Error::invalid(format!("internal error: {what}")).with_hint(hint).into())
        });
        let is_ours = |name: &str| self.functions.find(name).is_some();
        outcome.map_err(|mut diagnostic: Box<Diagnostic>| {
            if let Error::Invalid { .. } = diagnostic.error
                && let Some(line) = diagnostic.line()
                && let Some(error) = foreign::error_for(line, &is_ours, !is_parsed)
            {
                (diagnostic.error, diagnostic.is_incomplete) = (error, false);
            }
            diagnostic
        })
    }
}
