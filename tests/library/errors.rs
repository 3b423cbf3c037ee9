//! The kind and the place of an error.

use staircase::library::{
    Error, ErrorKind, Field, Ideal, MonomialOrder, Order, Polynomial, Result, Ring, Session, Vector,
};

fn described(error: Error) -> (ErrorKind, Option<(usize, usize)>) {
    (error.kind(), error.position().map(|at| (at.line, at.column)))
}

#[test]
fn syntax_is_told_from_meaning_in_each_kind_of_text() -> Result<()> {
    use ErrorKind::{Invalid, Syntax, TooLarge};
    let ring = Ring::rationals(&["α", "y"])?;
    let polynomial = |text| described(ring.polynomial(text).unwrap_err());
    assert_eq!(polynomial("α +\r\n α * / y"), (Syntax, Some((2, 6))));
    assert_eq!(polynomial("α +\n q"), (Invalid, Some((2, 2))));
    assert_eq!(polynomial("").0, Syntax);
    assert_eq!(polynomial("(y").0, Syntax);
    assert_eq!(polynomial("y^(2^40)").0, TooLarge);

    let system = |text| described(Ideal::from_msolve(text).unwrap_err());
    assert_eq!(system("x, y\n0\nx,\ny + * 2"), (Syntax, Some((4, 5))));
    assert_eq!(system("x, y\n0\nx,\ny + z,\n"), (Invalid, Some((4, 5))));
    assert_eq!(system("x, y\n6\nx"), (Invalid, Some((2, 1))));

    let mut session = Session::new();
    session.run("inverse_of(a) = 1/a")?;
    let mut cell = |text| described(session.run(text).unwrap_err());
    assert_eq!(cell("a = 1\nb = [1, 2)"), (Syntax, Some((2, 10))));
    assert_eq!(cell("a = 1\nb = inverse_of(0)"), (Invalid, Some((2, 5))));
    Ok(())
}

#[test]
fn bad_arguments_are_refused() -> Result<()> {
    let ring = Ring::rationals(&["x", "y"])?;
    let x = ring.variable("x")?;
    let ideal = ring.ideal(&["x^2 - y"])?;
    let quotient = ideal.quotient_ring()?;
    let gaussian = Field::rationals().extension("i", "i^2 + 1")?;
    let refusals = [
        (x.add(&quotient.variable("x")?).err(), "different rings"),
        (ideal.contains(&quotient.variable("x")?).err(), "different rings"),
        (x.div(&ring.variable("y")?).err(), "expected a polynomial"),
        (x.div(&ring.constant(0)?).err(), "division by zero"),
        (x.value_at(&[1.into()]).err(), "2 variables, but 1 values"),
        (ring.constant(0)?.factor().err(), "0 is no product"),
        (quotient.variable("x")?.factor().err(), "needs a polynomial ring"),
        (ideal.eliminate(&["z"]).err(), "z is not a variable"),
        (ideal.resolution().err(), "homogeneous"),
        (quotient.with_order(Order::Lex).err(), "keeps its order"),
        (ring.with_order(MonomialOrder::weights(&[1], Order::Lex)).err(), "1 weights"),
        (ring.with_order(MonomialOrder::blocks(&[])).err(), "order"),
        (ring.with_order(MonomialOrder::matrix(&[])).err(), "rank"),
        (ring.with_degrees(&[0, 1]).err(), "positive"),
        (Polynomial::from_terms(&ring, [(1.into(), vec![1])]).err(), "1 exponents"),
        (Polynomial::from_terms(&ring, [(1.into(), vec![u32::MAX, 0])]).err(), "too large"),
        (Vector::new(&[]).err(), "needs an entry"),
        (ring.module(&[]).err(), "needs a vector"),
        (ring.module(&[&["x"], &["x", "y"]]).err(), "length"),
        (Field::finite(-7).err(), "not a prime"),
        (Field::rationals().extension("w", "w^2 - 1").err(), "irreducible"),
        (Field::rationals().extension("w", "0").err(), "irreducible"),
        (Field::finite(2)?.extension("w", "1").err(), "irreducible"),
        (Field::finite(2)?.extension("w", "w^5000 + w + 1").err(), "too large"),
        (gaussian.extension("r", "r^2 - 2").err(), "not to QQ(i"),
        (gaussian.with_parameters(&["i"]).err(), "declared twice"),
        (gaussian.element("i")?.to_complex().err(), "expected"),
        (Ring::prime_field(7, &["x"])?.ideal(&["x"])?.solve_real().err(), "over QQ"),
        (Session::new().set("a + b", x.clone()).err(), "not a name"),
        (Session::new().set("end", x.clone()).err(), "not a name"),
    ];
    for (error, cause) in refusals {
        let error = error.unwrap_or_else(|| panic!("nothing was refused for: {cause}"));
        assert!(error.message().contains(cause), "{error} should say: {cause}");
        assert_eq!(error.position(), None, "{error}");
    }
    Ok(())
}
