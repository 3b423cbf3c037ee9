//! The public API: handles that keep the inner types free to change.
//!
//! No mathematics is done here. A method calls the engine, or an operation on values that the
//! language calls too. The language itself only reads the texts that the caller gives.
//! A file may add methods to the handles of earlier subjects: `Ideal::solve` stands in `solving`.
//!
//! The names that the manual shows stay, and `tests/library/manual.rs` guards that.

mod arithmetic;
mod basis;
mod cancellation;
mod certainty;
mod components;
mod compute;
mod error;
mod factoring;
mod fglm;
mod field;
mod handle;
mod hilbert;
mod ideal;
mod ideal_operations;
mod list;
mod module;
mod module_basis;
mod number;
mod operate;
mod order;
mod polynomial;
mod resolution;
mod ring;
mod session;
mod settings;
mod solving;
mod streams;
mod value;
mod vector;
mod worker;

pub use basis::Basis;
pub use cancellation::Cancellation;
pub use certainty::Certainty;
pub use components::PrimaryComponent;
pub use error::{Error, ErrorKind, Position, Result};
pub use factoring::Factorization;
pub use fglm::FglmTable;
pub use field::Field;
pub use hilbert::HilbertSeries;
pub use ideal::Ideal;
pub use list::List;
pub use module::Module;
pub use module_basis::ModuleBasis;
pub use number::Number;
pub use order::{MonomialOrder, Order};
pub use polynomial::Polynomial;
pub use resolution::{BettiTable, Resolution};
pub use ring::Ring;
pub use session::Session;
pub use settings::Settings;
pub use solving::{Point, Solutions};
pub use value::Value;
pub use vector::Vector;
