//! Gröbner bases of ideals and submodules: the course's algorithms, the fast engine, and the
//! choice between them.
//!
//! | file | job |
//! |---|---|
//! | `basis`, `exact` | the way in: a short trial in exact arithmetic, and then the fast engine |
//! | `lattice` | binomials and toric ideals, on exponent vectors |
//! | `modular` | the fast engine for each kind of field |
//! | `structure` | what the generators show beforehand: multiples, blocks, gradings and linear variables |
//! | `any_order`, `minimal` | questions that need less: a basis in whichever order, or only up to a degree |
//! | `reductions`, `lift`, `certify` | QQ: bases modulo primes, their lifting, and its proof |
//! | `parameters` | K(a): bases at points, and their interpolation |
//! | `route`, `race`, `replay` | a finite field: which order to compute first, how to change it, and how to repeat that |
//! | `f4`, `fglm`, `walk` | the algorithms that a route is made of |
//! | `fan` | all reduced bases of an ideal, by crossing every wall |
//! | `standard` | standard bases at the origin, for tangent cones |
//! | `high_powers` | generators of very high degree, reduced by squaring |
//! | `operator` | dimension zero: minimal polynomials, and the quotients by their factors |
//! | `schreyer` | free resolutions and Betti numbers, by matrices |
//! | `simd` | the linear algebra under them |
//! | `textbook` | the algorithms of a course, over any field |

mod any_order;
mod basis;
mod certify;
mod claims;
mod exact;
#[cfg(test)]
mod examples;
mod f4;
mod fan;
pub mod fglm;
mod head_on;
mod high_powers;
pub(crate) mod lattice;
mod lift;
mod minimal;
mod modular;
pub mod monomials;
mod normal_forms;
mod operator;
mod parameters;
mod parametrization;
mod race;
mod reductions;
mod replay;
mod route;
mod schreyer;
mod simd;
mod standard;
mod structure;
mod system;
pub mod textbook;
mod walk;

pub use crate::algebra::modular::{PRIME_BITS, random_modulus};
pub(crate) use any_order::{
    basis_in_easy_order, easier_ranking, eliminated, eliminated_in_easy_order,
};
pub use basis::{CLASSROOM_WORK, IsBasis, basis};
pub(crate) use basis::{enlarged_basis, f4_rounds, is_small, wrong_basis};
pub use certify::is_basis_above;
pub(crate) use claims::{evidence_bytes, lift_basis};
pub(crate) use f4::Mode;
pub use f4::{Multiple, Plan, Round};
pub use fan::{Cone, Fan, Wall};
pub(crate) use minimal::minimal_among;
pub(crate) use normal_forms::{interreduce, normal_forms};
pub(crate) use operator::Operator;
pub(crate) use parametrization::{Sample, lift_dense};
pub use route::Strategy;
pub(crate) use schreyer::{Counts, Schreyer};
pub(crate) use standard::{lowest_form, lowest_forms, small_standard_basis};
pub(crate) use structure::{Block, Definitions, MayDefine, without_multiples};
pub use system::{System, Wanted};
pub(crate) use system::{rank_of, sorted_in};
pub use walk::Crossing;
pub(crate) use walk::{StraightWalk, Walk};
