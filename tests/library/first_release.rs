//! A program in the API of the first release. It has to compile and to pass as it stands, for ever.

use neighbour::*;
use num_bigint::BigInt;
use num_rational::BigRational;
use staircase::*;
use std::fmt::{Debug, Display};
use std::panic::{RefUnwindSafe, UnwindSafe};

/// Another crate, whose names a program imports by a glob too.
mod neighbour {
    pub struct Field;
    pub struct Module;
    pub struct Vector;
    pub struct Number;
    pub struct Point;
    pub struct Value;
    pub struct List;
    pub struct Session;
    pub struct Settings;
    pub struct ErrorKind;
}

#[test]
fn the_root_has_no_name_that_clashes_with_another_glob() {
    let own = (Field, Module, Vector, Number, Point, Value, List, Session, Settings, ErrorKind);
    assert_eq!(size_of_val(&own), 0);
}

const _TRAITS: () = {
    const fn handle<T: Clone + Display + Debug + Send + Sync + Unpin + 'static>() {}
    const fn compared<T: PartialEq>() {}
    const fn plain<T: Clone + Debug + Eq + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() {}
    const fn error<T: std::error::Error>() {}
    const fn copied<T: Copy>() {}
    handle::<Ring>();
    handle::<Polynomial>();
    handle::<Ideal>();
    handle::<Basis>();
    handle::<HilbertSeries>();
    handle::<FglmTable>();
    compared::<Ring>();
    compared::<Polynomial>();
    compared::<HilbertSeries>();
    plain::<Error>();
    plain::<Order>();
    error::<Error>();
    copied::<Order>();
};

#[allow(clippy::type_complexity)]
const _SIGNATURES: () = {
    let _: fn(&[&str]) -> Result<Ring> = Ring::rationals;
    let _: fn(u64, &[&str]) -> Result<Ring> = Ring::prime_field;
    let _: fn(&Ring, &str) -> Result<Polynomial> = Ring::polynomial;
    let _: fn(&Ring, &[&str]) -> Result<Ideal> = Ring::ideal;
    let _: fn(&Polynomial) -> Vec<(BigRational, Vec<u32>)> = Polynomial::terms;
    let _: fn(&Ring, &[Polynomial]) -> Result<Ideal> = Ideal::new;
    let _: fn(&str) -> Result<Ideal> = Ideal::from_msolve;
    let _: fn(&Ideal) -> Ring = Ideal::ring;
    let _: [fn(&Ideal, Order) -> Result<Basis>; 2] = [Ideal::basis, Ideal::certified_basis];
    let _: fn(&Ideal, &Polynomial) -> Result<bool> = Ideal::contains;
    let _: fn(&Ideal) -> Result<Option<usize>> = Ideal::dimension;
    let _: fn(&Ideal) -> Result<BigInt> = Ideal::degree;
    let _: fn(&Ideal) -> Result<HilbertSeries> = Ideal::hilbert_series;
    let _: fn(&Ideal, Order) -> Result<FglmTable> = Ideal::fglm_table;
    let _: fn(&Basis) -> Vec<Polynomial> = Basis::elements;
    let _: fn(&Basis) -> bool = Basis::is_proven;
    let _: fn(&Basis, &Polynomial) -> Result<Polynomial> = Basis::normal_form;
    let _: fn(&HilbertSeries, usize) -> Result<Vec<BigInt>> = HilbertSeries::coefficients;
    let _: [fn(&FglmTable) -> Vec<Polynomial>; 2] = [FglmTable::monomials, FglmTable::basis];
    let _: (fn(&Ring), fn(&Polynomial)) = (Ring::evcxr_display, Polynomial::evcxr_display);
    let _: (fn(&Ideal), fn(&Basis)) = (Ideal::evcxr_display, Basis::evcxr_display);
    let _: fn(&HilbertSeries) = HilbertSeries::evcxr_display;
    let _: fn(&FglmTable) = FglmTable::evcxr_display;
};

#[test]
fn values_keep_their_texts() -> Result<()> {
    let ring = Ring::rationals(&["x", "y"])?;
    let ideal = ring.ideal(&["x^2 - y", "y^2 - x"])?;
    let basis = ideal.basis(Order::Lex)?;
    let table = ideal.fglm_table(Order::Lex)?;
    assert_eq!(format!("{ring} {ideal:?}"), "QQ[x, y] ideal(x^2 - y, y^2 - x)");
    assert_eq!(format!("{basis} {:?}", basis.elements()), "[y^4 - y, x - y^2] [y^4 - y, x - y^2]");
    assert_eq!(basis.elements()[1].terms()[0].1, [1, 0]);
    assert_eq!(basis.normal_form(&ring.polynomial("x + 1/2")?)?.to_string(), "y^2 + 1/2");
    assert_eq!(table.basis(), basis.elements());
    assert_eq!(table.monomials()[1], ring.polynomial("y")?);
    assert!(table.to_string().starts_with("FGLM from grevlex(x, y) to lex(x, y)"), "{table}");
    assert_eq!(ring.ideal(&["xy"])?.hilbert_series()?.to_string(), "(T + 1)/(1 - T)");
    assert_eq!(format!("{:?}", [Order::Lex, Order::Grlex]), "[Lex, Grlex]");
    assert_eq!([Order::Lex as u8, Order::Grlex as u8, Order::Grevlex as u8], [0, 1, 2]);
    Ok(())
}

#[test]
fn an_element_of_a_basis_keeps_its_order() -> Result<()> {
    let ring = Ring::rationals(&["x", "y"])?;
    let f = ring.polynomial("x - y")?;
    let ideal = Ideal::new(&ring, std::slice::from_ref(&f))?;
    assert_eq!(ideal.basis(Order::Grevlex)?.elements()[0], f);
    let in_lex = ideal.basis(Order::Lex)?.elements();
    assert_ne!(in_lex[0], f);
    assert!(ideal.contains(&in_lex[0])?);
    assert_eq!(
        Ring::rationals(&["t"])?.ideal(&[])?.contains(&in_lex[0]).unwrap_err().to_string(),
        "these values lie in different rings: QQ[t] and QQ[x, y, order=lex]\n  \
         hint: R(f) moves a value into the ring R, by the names of its variables"
    );
    Ok(())
}

#[test]
fn errors_keep_their_texts() -> Result<()> {
    let ring = Ring::rationals(&["x", "y"])?;
    assert_eq!(
        format!("{:?}", Ring::prime_field(6, &["x"]).unwrap_err()),
        "6 is composite, not a prime, so it is the characteristic of no field\n  \
         hint: the next prime gives GF(7)"
    );
    assert_eq!(
        ring.polynomial("x + gb(y)").unwrap_err().to_string(),
        "only polynomials can stand here\n  in the polynomial, line 1, column 5\n  \
         | x + gb(y)\n  |     ^^"
    );
    assert_eq!(ring.polynomial("x +").unwrap_err(), ring.polynomial("x +").unwrap_err());
    assert_ne!(ring.polynomial("x +").unwrap_err(), ring.polynomial("y +").unwrap_err());
    Ok(())
}
