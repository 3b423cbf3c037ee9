//! How sure a result is.

use super::compute::{compute, recording};
use super::error::Result;
use super::value::Value;
use engine::control::Claims;
use std::fmt;
use values::render;

/// The steps of chance that a result rests on.
///
/// Small input is computed exactly. For large input the fast routes take steps of chance, which
/// fail very rarely. A handle keeps those of all that it was computed from, and its method
/// `certainty` gives them. [`Settings::certify`](super::Settings::certify) allows none at all.
///
/// ```
/// use staircase::library::{Certainty, Ideal, Session};
///
/// let ideal: Ideal = Session::new().run("ideal(gb(katsura(3, QQ), algorithm=\"f4\"))")?.try_into()?;
/// let (count, certainty) = Certainty::of(|| ideal.degree())?;
/// assert_eq!(count, 8.into());
/// assert!(!certainty.is_proven());
///
/// certainty.prove()?;
/// assert!(certainty.is_proven() && ideal.certainty().is_proven());
/// # Ok::<(), staircase::Error>(())
/// ```
#[derive(Clone)]
pub struct Certainty(Claims);

impl Certainty {
    /// The result of a closure, and the certainty of all computations that it calls on this thread.
    /// This serves for results that are no handles, such as a dimension or a truth value.
    pub fn of<T>(job: impl FnOnce() -> Result<T>) -> Result<(T, Self)> {
        let (result, claims) = recording(job);
        Ok((result?, Self(claims)))
    }

    /// Whether no step of chance is left.
    pub fn is_proven(&self) -> bool {
        self.0.grounds().is_none()
    }

    /// Proves each step, for all values that rest on it. It is an error if a step is wrong, or
    /// cannot be proven.
    pub fn prove(&self) -> Result<()> {
        let claims = self.0.clone();
        compute(move |control| Ok(control.certifying().rely_on(&claims)?))
    }

    /// The parameters whose special values may give another answer. That is no step of chance.
    pub fn generic_parameters(&self) -> &[String] {
        self.0.generic_parameters()
    }

    /// Prints the steps so that `evcxr_jupyter` shows a table. That kernel calls this itself.
    pub fn evcxr_display(&self) {
        self.table().evcxr_display();
    }

    fn table(&self) -> Value {
        Value::given(render::how_known(&self.0))
    }
}

/// Each step with its grounds, as `how_known` lists them in a cell.
impl fmt::Display for Certainty {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.table(), out)
    }
}

impl fmt::Debug for Certainty {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

impl Value {
    /// How sure it is.
    pub fn certainty(&self) -> Certainty {
        Certainty(self.0.claims().clone())
    }
}
