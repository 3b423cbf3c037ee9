//! Running cells of the language.

use super::compute::{Thread, compute_on};
use super::error::{Error, Fault, Result};
use super::settings::{defaults, require_counting};
use super::streams::Streams;
use super::value::Value;
use engine::algebra::{Field, canonical_name};
use engine::control::{self, lock};
use lang::{self, Source, msolve};
use std::fmt;
use std::sync::{Arc, Mutex};

/// The whole language, for what the handles do not offer: invariants, fans, explanations, files.
///
/// A cell can read and write files, and change its own limits. So run only cells that you trust.
///
/// ```
/// use staircase::library::{Polynomial, Ring, Session};
///
/// let ring = Ring::rationals(&["x", "y"])?;
/// let mut session = Session::new();
/// session.set("f", ring.polynomial("x^4")?)?;
/// session.run("use(f); G = matrix_group([matrix([[0, -1], [1, 0]])])")?;
///
/// let average: Polynomial = session.run("reynolds(f, G)")?.try_into()?;
/// assert_eq!(average, ring.polynomial("(x^4 + y^4)/2")?);
/// assert_eq!(session.run("fundamental_invariants(G)")?.items()?.len(), 3);
/// # Ok::<(), staircase::Error>(())
/// ```
pub struct Session {
    /// The thread that runs a cell borrows it.
    inner: Arc<Mutex<lang::Session>>,
    cells: usize,
}

impl Session {
    /// A session with no names and no current ring.
    pub fn new() -> Self {
        Self { inner: Arc::new(Mutex::new(lang::Session::new(defaults()))), cells: 0 }
    }

    /// Binds a name to a handle or a value. The cell `use(name)` then makes its ring current.
    pub fn set(&mut self, name: &str, value: impl Into<Value>) -> Result<()> {
        let is_name =
            |ring: engine::algebra::Ring| ring.names() == [name] && !name.contains(['[', '(']);
        if !msolve::ring(Field::rationals(), &[name]).is_ok_and(is_name) {
            return Err(Error::invalid(format!("`{name}` is not a name")));
        }
        lock(&self.inner).globals.insert(canonical_name(name), (name.into(), value.into().0));
        Ok(())
    }

    /// Runs a cell, and gives the value of its last statement, or the value `nothing`.
    ///
    /// `print` and the earlier statements write to standard output, and warnings go to standard
    /// error. After an error, the definitions so far stay. What `settings(…)` sets in a cell lasts
    /// for the session, but [`Settings`](super::Settings) around a later cell hold too.
    ///
    /// Without the [`CountingAllocator`](crate::library::CountingAllocator), a cell that sets a
    /// memory limit ends with an error:
    ///
    /// ```
    /// let error = staircase::library::Session::new().run("settings(memory_limit=\"77M\")").unwrap_err();
    /// assert_eq!(error.message(), "a memory limit needs the counting allocator");
    /// ```
    pub fn run(&mut self, cell: &str) -> Result<Value> {
        self.cells += 1;
        let source = Source::new(format!("cell {}", self.cells), cell);
        let inner = self.inner.clone();
        let lasting = lock(&inner).settings;
        compute_on(Thread::Worker, lasting, move |control| {
            let mut session = lock(&inner);
            let mut streams = Streams::default();
            session.settings = control.settings();
            let outcome = session.run(&source, &mut streams, control);
            session.settings = with_changes(lasting, control.settings(), session.settings);
            if session.settings.memory_limit != lasting.memory_limit {
                require_counting()
                    .inspect_err(|_| session.settings.memory_limit = lasting.memory_limit)?;
            }
            outcome.map_err(|diagnostic| Fault::in_text(&diagnostic, &source, &source.text))?;
            Ok(Value(streams.result(control)?))
        })
    }
}

/// The lasting settings, with what a cell has changed between its start and its end.
fn with_changes(
    lasting: control::Settings,
    start: control::Settings,
    end: control::Settings,
) -> control::Settings {
    fn chosen<T: PartialEq>(lasting: T, start: T, end: T) -> T {
        if start == end { lasting } else { end }
    }
    control::Settings {
        threads: chosen(lasting.threads, start.threads, end.threads),
        time_limit: chosen(lasting.time_limit, start.time_limit, end.time_limit),
        memory_limit: chosen(lasting.memory_limit, start.memory_limit, end.memory_limit),
        certify: chosen(lasting.certify, start.certify, end.certify),
        seed: chosen(lasting.seed, start.seed, end.seed),
    }
}

impl Default for Session {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Session {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Session").field("cells", &self.cells).finish_non_exhaustive()
    }
}
