//! Why a computation did not return a value.

use std::fmt;
use std::time::Duration;

/// The result of any computation that can be refused or stopped.
pub type Result<T> = std::result::Result<T, Error>;

/// Why a computation did not return a value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Error {
    /// The user asked for the computation to stop.
    Interrupted,
    /// The computation ran for longer than this limit.
    TimeLimit(Duration),
    /// The computation needed more than this many bytes.
    MemoryLimit(usize),
    /// A value would pass one of the fixed limits; the text names it.
    TooLarge(String),
    /// The input does not meet a precondition.
    Invalid {
        /// What is wrong.
        message: String,
        /// What to use instead, where something would work.
        hint: Option<String>,
    },
    /// A trial run used up its allowance. Whoever granted the allowance handles this.
    GaveUp,
}

impl Error {
    pub fn invalid(message: impl Into<String>) -> Self {
        Self::Invalid { message: message.into(), hint: None }
    }

    pub fn with_hint(self, hint: impl Into<String>) -> Self {
        match self {
            Self::Invalid { message, .. } => Self::Invalid { message, hint: Some(hint.into()) },
            other => other,
        }
    }

    /// `what` is too large: `limit` says how large it may be.
    pub fn too_large(what: &str, limit: impl fmt::Display) -> Self {
        Self::TooLarge(format!("{what} is too large: the limit is {limit}"))
    }

    /// What to do instead, where something would work.
    pub fn hint(&self) -> Option<&str> {
        match self {
            Self::Invalid { hint, .. } => hint.as_deref(),
            Self::TimeLimit(_) => Some("raise it with settings(time_limit=…) or --time-limit"),
            Self::MemoryLimit(_) => {
                Some("raise it with settings(memory_limit=…) or --memory-limit")
            }
            _ => None,
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Interrupted => out.write_str("interrupted"),
            Self::TimeLimit(limit) => {
                write!(out, "the time limit of {} s was reached", limit.as_secs_f64())
            }
            Self::MemoryLimit(bytes) => {
                write!(out, "the memory limit of {} MiB was reached", bytes >> 20)
            }
            Self::TooLarge(message) | Self::Invalid { message, .. } => out.write_str(message),
            Self::GaveUp => out.write_str("a trial run used up its allowance"),
        }
    }
}

impl std::error::Error for Error {}
