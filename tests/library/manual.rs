//! A program that follows the manual keeps working: it names all that `docs/library.md`, the
//! crate's front page and the Rust notebook show.

use staircase::library::*;
use std::time::Duration;

#[test]
fn the_example_of_the_manual_finds_four_proven_points() -> staircase::Result<()> {
    let ring = staircase::Ring::rationals(&["x", "y"])?;
    let ideal = ring.ideal(&["x^2 + y^2 - 4", "xy - 1"])?;
    let settings = Settings::new().time_limit(Duration::from_secs(60)).certify(true);
    let solutions = settings.run(|| ideal.solve_real())?;
    assert_eq!(solutions.points().len(), 4);
    assert!(solutions.certainty().is_proven());
    Ok(())
}

/// The root of the crate has these names too.
type _Root = staircase::Result<(
    staircase::Basis,
    staircase::Error,
    staircase::FglmTable,
    staircase::HilbertSeries,
    staircase::Ideal,
    staircase::Order,
    staircase::Polynomial,
    staircase::Ring,
)>;

/// This only has to compile. The other tests and the examples in the documentation check the values.
fn _each_name_of_the_manual(ring: &Ring, f: &Polynomial, ideal: &Ideal) -> Result<()> {
    let field = Field::finite(2)?.extension("w", "w^2 + w + 1")?.with_parameters(&["a"])?;
    let order: MonomialOrder = Order::Lex.into();
    _ = (Field::rationals(), Ring::new(&field, &["x"])?.with_order(order)?.with_degrees(&[2])?);
    _ = [Polynomial::add, Polynomial::sub, Polynomial::mul, Polynomial::div];
    _ = (Polynomial::pow, Polynomial::substitute, Polynomial::value_at, Polynomial::equals);
    _ = Polynomial::from_terms(ring, f.coefficients().into_iter().zip(f.exponents()))?;
    _ = (Polynomial::gcd, Polynomial::lcm, Polynomial::resultant, Polynomial::discriminant);
    _ = (Polynomial::factor, Polynomial::terms, Ring::polynomial, Number::decimal);
    _ = ([Ideal::new, Ideal::generated_by], Ideal::from_msolve, Ideal::quotient_ring);
    _ = (ideal.basis(Order::Lex)?, ideal.basis_in(Order::Lex)?, ideal.fglm_table(Order::Lex)?);
    _ = [Ideal::sum, Ideal::product, Ideal::intersection, Ideal::quotient, Ideal::saturation];
    _ = (Ideal::power, Ideal::contains, Ideal::normal_form, Ideal::eliminate, Ideal::equals);
    _ = (Ideal::dimension, Ideal::degree, Ideal::hilbert_series, Ideal::solve, Point::coordinates);
    _ = (Ideal::radical, Ideal::is_prime, Ideal::minimal_primes, Ideal::primary_decomposition);
    let (module, _, _): (Module, _, _) =
        (ideal.syzygies()?, ideal.resolution()?, ideal.betti_table()?);
    let basis: ModuleBasis = module.basis(Order::Lex)?;
    let _: Vec<Vector> = basis.elements();
    Certainty::of(|| ideal.degree())?.1.prove()?;

    let switch = Cancellation::new();
    _ = Settings::new().memory_limit(1 << 30).cancellation(&switch).threads(1).seed(1);
    switch.cancel();
    let mut session = Session::new();
    session.set("I", ideal.clone())?;
    let value: Value = session.run("I")?;
    let _: Ideal = value.try_into()?;

    use ErrorKind::{Interrupted, Invalid, MemoryLimit, Syntax, TimeLimit, TooLarge};
    _ = [Interrupted, TimeLimit, MemoryLimit, TooLarge, Syntax, Invalid];
    _ = (Error::kind, Error::message, Error::hint, Error::position);
    Ok(())
}
