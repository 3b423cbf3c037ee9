//! Gröbner bases, and what follows from them: elimination, solutions, components and resolutions.
//!
//! This is the engine of the Staircase kernel for Jupyter. In a Rust notebook (`evcxr_jupyter`)
//! its values are typeset as they are there. The module [`library`] holds all of the API, and has
//! a table of its subjects. The root repeats the names that a basis needs.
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
#![deny(missing_docs)]
#![cfg_attr(
    not(feature = "cli"),
    allow(
        dead_code,
        unused_imports,
        reason = "only the command reaches all of the crate, and the full build finds what is unused"
    )
)]

mod api;
#[cfg(target_arch = "wasm32")]
mod browser;
#[cfg(feature = "cli")]
mod cli;
#[cfg(feature = "kernel")]
mod kernel;
#[cfg(any(feature = "kernel", target_arch = "wasm32"))]
mod protocol;
#[cfg(feature = "report")]
mod report;

#[doc(no_inline)]
pub use library::{Basis, Error, FglmTable, HilbertSeries, Ideal, Order, Polynomial, Result, Ring};

/// All types of the library. Each subject has an example where its link leads.
///
/// | subject | where |
/// |---|---|
/// | fields and their elements | [`Field`](library::Field), [`Number`](library::Number) |
/// | rings, orders and quotients | [`Ring`], [`MonomialOrder`](library::MonomialOrder), [`Ideal::quotient_ring`] |
/// | arithmetic, terms and coefficients | [`Polynomial`], [`Polynomial::from_terms`] |
/// | divisors and factors | [`Polynomial::gcd`], [`Polynomial::resultant`], [`Polynomial::factor`] |
/// | ideals and elimination | [`Ideal`], [`Ideal::basis_in`], [`Ideal::eliminate`], [`Ideal::hilbert_series`] |
/// | modules, syzygies and resolutions | [`Module`](library::Module), [`ModuleBasis`](library::ModuleBasis), [`Resolution`](library::Resolution) |
/// | solving | [`Solutions`](library::Solutions) |
/// | decomposition | [`Ideal::minimal_primes`], [`Ideal::primary_decomposition`] |
/// | how sure a result is | [`Certainty`](library::Certainty) |
/// | limits, seeds and cancellation | [`Settings`](library::Settings), [`Cancellation`](library::Cancellation) |
/// | errors | [`Error`] |
/// | the rest of the language | [`Session`](library::Session) |
///
/// The mathematical types are handles: they never change, and threads can share them.
/// Integers and fractions are those of `num-bigint` and `num-rational`.
pub mod library {
    pub use crate::api::*;

    /// The allocator that a memory limit needs.
    ///
    /// With it, a computation that has no limit of its own stops at 60% of the machine's memory.
    ///
    /// ```no_run
    /// use staircase::library::{CountingAllocator, ErrorKind, Ring, Settings};
    ///
    /// #[global_allocator]
    /// static ALLOCATOR: CountingAllocator = CountingAllocator;
    ///
    /// fn main() -> staircase::Result<()> {
    ///     let f = Ring::rationals(&["x", "y", "z"])?.polynomial("x + y + z + 1")?;
    ///     let error = Settings::new().memory_limit(32 << 20).run(|| f.pow(300)).unwrap_err();
    ///     assert_eq!(error.kind(), ErrorKind::MemoryLimit);
    ///     Ok(())
    /// }
    /// ```
    ///
    #[doc(inline)]
    pub use engine::control::memory::CountingAllocator;
}

/// What the `staircase` binary is made of. It is no part of the API.
#[doc(hidden)]
pub mod internal {
    #[cfg(feature = "cli")]
    pub use crate::cli::main;
    pub use engine::control::memory::CountingAllocator;
}
