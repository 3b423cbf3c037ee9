//! The algorithms as a course states them, over any field. Each reports its steps.

mod buchberger;
mod colon;
mod graded;
mod reduced;

pub(crate) use buchberger::{
    Criteria, PairOutcome, PairStep, buchberger, check_pairs, completed, s_polynomial,
};
pub(crate) use colon::{Certificates, ColonStep, colon};
pub(crate) use graded::{DegreeStep, by_degree};
pub(crate) use reduced::{InterreductionStep, reduced_basis};
