//! The algorithms as a course states them, over any field. Each reports its steps.

mod buchberger;
mod colon;
mod graded;
mod reduced;

pub(crate) use buchberger::completed;
pub use buchberger::{Criteria, PairOutcome, PairStep, buchberger, check_pairs, s_polynomial};
pub use colon::{Certificates, ColonStep, colon};
pub use graded::DegreeStep;
pub(crate) use graded::by_degree;
pub use reduced::InterreductionStep;
pub(crate) use reduced::reduced_basis;
