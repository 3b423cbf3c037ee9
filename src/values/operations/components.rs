//! The components of an ideal, as lists that a notebook shows as tables.

use crate::render;
use crate::value::Value;
use engine::components;
use engine::control::{Control, Result};
use engine::ideal::Submodule;

/// The minimal primes, descending by dimension and then ascending by degree.
pub fn minimal_primes(ideal: &Submodule, control: &Control) -> Result<Value> {
    render::components::minimal_primes(components::minimal_primes(ideal, control)?, control)
}

/// The pairs `[primary, prime]` of an irredundant primary decomposition.
pub fn primary_decomposition(ideal: &Submodule, control: &Control) -> Result<Value> {
    let components = components::primary_decomposition(ideal, control)?;
    render::components::primary_decomposition(&components, control)
}

/// The primes of a primary decomposition, both minimal and embedded.
pub fn associated_primes(ideal: &Submodule, control: &Control) -> Result<Value> {
    let components = components::primary_decomposition(ideal, control)?;
    render::components::associated_primes(&components, control)
}
