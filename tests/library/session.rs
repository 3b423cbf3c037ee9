//! Handles into a session, and values out of it.

use staircase::library::*;

/// Passes a handle through a cell.
fn there_and_back<T>(handle: T) -> Result<()>
where
    T: Into<Value> + TryFrom<Value, Error = Error> + std::fmt::Display,
{
    let text = handle.to_string();
    let mut session = Session::new();
    session.set("given", handle)?;
    assert_eq!(T::try_from(session.run("given")?)?.to_string(), text);
    assert_eq!(T::try_from(session.run("true")?).err().map(|e| e.kind()), Some(ErrorKind::Invalid));
    Ok(())
}

#[test]
fn handles_pass_through_a_session() -> Result<()> {
    let ring = Ring::new(&Field::finite(9)?, &["x", "y"])?;
    let ideal = ring.ideal(&["x^2", "w*x*y + y^2"])?;
    let module = ideal.syzygies()?;
    there_and_back(ring.field())?;
    there_and_back(ring.field().element("w + 1")?)?;
    there_and_back(MonomialOrder::elimination(&["x"]))?;
    there_and_back(ideal.basis(Order::Lex)?)?;
    there_and_back(ideal.generators().remove(1))?;
    there_and_back(ideal.hilbert_series()?)?;
    there_and_back(ideal.resolution()?)?;
    there_and_back(ideal.betti_table()?)?;
    there_and_back(module.basis(Order::Lex)?)?;
    there_and_back(module.generators().remove(0))?;
    there_and_back(module)?;
    there_and_back(ideal)?;
    there_and_back(ring)
}

#[test]
fn values_are_taken_apart() -> Result<()> {
    let mut session = Session::new();
    assert_eq!(session.run("R = QQ[x, y]")?.to_string(), "nothing");
    let fan = session.run("groebner_fan(ideal(y - x^2))")?.items()?;
    let bases = fan.into_iter().map(Basis::try_from).collect::<Result<Vec<_>>>()?;
    assert_eq!(format!("{bases:?}"), "[[x^2 - y], [y - x^2]]");
    assert_eq!(format!("{:?}", session.run("identity(2)")?.items()?), "[[1, 0], [0, 1]]");
    assert!(session.run("(x + y)^2 == x^2 + 2xy + y^2")?.to_bool()?);
    assert!(session.run("x")?.items().is_err());

    let truncated = session.run("gb(ideal(x^2 - y^2, xy), max_degree=2)")?;
    assert_eq!(
        Basis::try_from(truncated).unwrap_err().message(),
        "this basis is complete only up to degree 2"
    );
    Ok(())
}
