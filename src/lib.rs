//! Gröbner bases, Hilbert series and FGLM tables.
//!
//! This is the engine of the Staircase kernel for Jupyter. In a Rust notebook (`evcxr_jupyter`)
//! its values are typeset as they are there.
//!
//! ```
//! use staircase::{Order, Ring};
//!
//! let ring = Ring::rationals(&["x", "y", "z"])?;
//! let cubic = ring.ideal(&["y - x^2", "z - x^3"])?;
//! let basis = cubic.basis(Order::Lex)?;
//! assert_eq!(basis.to_string(), "[y^3 - z^2, x*z - y^2, x*y - z, x^2 - y]");
//! assert!(cubic.contains(&ring.polynomial("y^3 - z^2")?)?);
//! # Ok::<(), staircase::Error>(())
//! ```
#![deny(unsafe_code, missing_docs)]
#![cfg_attr(
    not(feature = "cli"),
    allow(
        dead_code,
        unused_imports,
        reason = "only the command reaches all of the crate, and the full build finds what is unused"
    )
)]

mod algebra;
mod api;
#[cfg(target_arch = "wasm32")]
mod browser;
#[cfg(feature = "cli")]
mod cli;
mod components;
mod control;
mod groebner;
mod ideal;
mod invariants;
#[cfg(feature = "kernel")]
mod kernel;
mod lang;
#[cfg(any(feature = "kernel", target_arch = "wasm32"))]
mod protocol;
mod render;
#[cfg(feature = "report")]
mod report;
mod resolution;
mod solve;
mod value;

pub use api::{Basis, Error, FglmTable, HilbertSeries, Ideal, Order, Polynomial, Result, Ring};

/// What the `staircase` binary is made of. It is no part of the API.
#[doc(hidden)]
pub mod internal {
    #[cfg(feature = "cli")]
    pub use crate::cli::main;
    pub use crate::control::memory::CountingAllocator;
}
