//! Radicals, minimal primes and primary decompositions.

use super::compute::ask;
use super::error::Result;
use super::handle::handle;
use super::ideal::Ideal;
use super::list::List;
use super::value::{Value, part};
use engine::components;
use values::value::Value as Raw;
use values::{operations, render};

/// A primary ideal of a decomposition, with its prime.
#[derive(Clone)]
pub struct PrimaryComponent {
    primary: Ideal,
    prime: Ideal,
    is_embedded: bool,
}

handle!(PrimaryComponent, |component| {
    let pair = [&component.primary, &component.prime].map(|ideal| ideal.0.peek().clone());
    Value(part(&component.prime.0, Raw::list(pair)))
});

impl PrimaryComponent {
    /// The primary ideal. That of an embedded prime is one of many.
    pub fn primary(&self) -> &Ideal {
        &self.primary
    }

    /// Its radical, which is an associated prime.
    pub fn prime(&self) -> &Ideal {
        &self.prime
    }

    /// Whether the prime contains another associated prime.
    pub fn is_embedded(&self) -> bool {
        self.is_embedded
    }
}

/// Components, over the ring's field.
impl Ideal {
    /// The ideal of all polynomials that have a power in it.
    pub fn radical(&self) -> Result<Self> {
        ask(&self.0, components::radical).map(Self)
    }

    /// Whether it is prime. The whole ring is not.
    pub fn is_prime(&self) -> Result<bool> {
        self.ask(components::is_prime)
    }

    /// The ideals of the irreducible components. They descend by dimension, and then ascend by degree.
    ///
    /// ```
    /// let ring = staircase::Ring::rationals(&["x", "y", "z"])?;
    /// let plane_and_line = ring.ideal(&["x^2y", "xz"])?;
    /// let primes = plane_and_line.minimal_primes()?;
    /// assert_eq!(primes.len(), 2);
    /// assert!(primes[0].equals(&ring.ideal(&["x"])?)? && primes[1].equals(&ring.ideal(&["y", "z"])?)?);
    /// assert!(plane_and_line.radical()?.equals(&primes[0].intersection(&primes[1])?)?);
    /// # Ok::<(), staircase::Error>(())
    /// ```
    pub fn minimal_primes(&self) -> Result<List<Self>> {
        let whole = Value(ask(&self.0, operations::components::minimal_primes)?);
        Ok(List::new(whole.items_as()?, whole))
    }

    /// An irredundant list of primary ideals whose intersection it is, in the order of their primes.
    ///
    /// ```
    /// let ring = staircase::Ring::rationals(&["x", "y"])?;
    /// let ideal = ring.ideal(&["x^2", "xy"])?;
    /// let parts = ideal.primary_decomposition()?;
    /// assert!(parts[0].primary().intersection(parts[1].primary())?.equals(&ideal)?);
    /// assert!(parts[1].is_embedded() && parts[1].prime().equals(&ring.ideal(&["x", "y"])?)?);
    /// # Ok::<(), staircase::Error>(())
    /// ```
    pub fn primary_decomposition(&self) -> Result<List<PrimaryComponent>> {
        self.ask(|ideal, control| {
            let found = components::primary_decomposition(ideal, control)?;
            let whole = render::components::primary_decomposition(&found, control)?;
            let items = found.into_iter().map(|component| PrimaryComponent {
                is_embedded: component.origin.is_embedded(),
                primary: Self(control.known(component.primary)),
                prime: Self(control.known(component.prime)),
            });
            Ok(List::new(items.collect(), Value(control.known(whole))))
        })
    }
}
