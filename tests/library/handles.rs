//! Handles where the subjects meet: other fields, quotient rings, and elements of bases.

use num_rational::BigRational;
use staircase::library::*;

const _SHARED_BY_THREADS: () = {
    const fn shared<T: Send + Sync>() {}
    shared::<Field>();
    shared::<Number>();
    shared::<MonomialOrder>();
    shared::<Factorization>();
    shared::<Vector>();
    shared::<Module>();
    shared::<ModuleBasis>();
    shared::<Resolution>();
    shared::<BettiTable>();
    shared::<Solutions>();
    shared::<List<PrimaryComponent>>();
    shared::<Certainty>();
    shared::<Settings>();
    shared::<Session>();
    shared::<Value>();
};

#[test]
fn coefficients_are_exact_in_every_field() -> Result<()> {
    let half = BigRational::new((-1).into(), 2.into());
    assert_eq!(Number::from(half.clone()).to_rational(), Some(half.clone()));
    assert_eq!(Number::from(half.clone()).to_complex()?, (-0.5, 0.0));
    assert_eq!(
        Field::finite(7)?.element("1/2")?.to_rational(),
        Some(BigRational::from_integer((-3).into()))
    );
    assert_eq!(Field::finite(9)?.size(), Some(9.into()));
    assert_eq!(Field::finite(9)?.characteristic(), 3.into());

    let field = Field::rationals().extension("w", "w^2 + w + 1")?.with_parameters(&["a"])?;
    let ring = Ring::new(&field, &["x"])?;
    let f = ring.polynomial("x^2/a + w^2*x/2 - 1/2")?;
    let [function, algebraic, rational] = &f.coefficients()[..] else { panic!("{f}") };
    assert_eq!((function.to_rational(), function.in_powers_of_generator()), (None, None));
    assert_eq!(algebraic.in_powers_of_generator(), Some(vec![half.clone(), half.clone()]));
    assert_eq!(rational.to_rational(), Some(half));
    assert!(f.value_at(&[field.element("a")?])?.equals(&field.element("a + a*w^2/2 - 1/2")?)?);
    assert_eq!(f.scale(field.element("2a")?)?, ring.polynomial("2x^2 + a*w^2*x - a")?);

    let like_terms = [(1.into(), vec![1]), (0.into(), vec![3]), (2.into(), vec![1])];
    assert_eq!(Polynomial::from_terms(&ring, like_terms)?.to_string(), "3*x");
    assert!(Polynomial::from_terms(&ring, [])?.is_zero());
    assert!(ring.polynomial("a^2 - 1")?.factor()?.factors().is_empty());
    Ok(())
}

#[test]
fn elements_of_a_basis_compute_in_their_ring() -> Result<()> {
    let ring = Ring::rationals(&["x", "y"])?;
    let ideal = ring.ideal(&["x^2 - y", "y^2 - x"])?;
    let g = &ideal.basis(Order::Lex)?.elements()[1];
    assert_eq!((g.ring(), g.leading_term()?), (ring.clone(), ring.variable("x")?));
    assert!(g.equals(&ring.polynomial("x - y^2")?)?);
    assert_eq!(g.substitute(&[("x", &ring.polynomial("y^2")?)])?, ring.constant(0)?);
    let eliminated = ideal.basis_in(MonomialOrder::elimination(&["y"]))?;
    assert_eq!(eliminated.to_string(), "[x^4 - x, y - x^2]");
    assert!(ideal.eliminate(&[])?.equals(&ideal)?);
    Ok(())
}

#[test]
fn a_quotient_ring_has_ideals_and_solutions() -> Result<()> {
    let plane = Ring::rationals(&["x", "y"])?;
    let circle = plane.ideal(&["x^2 + y^2 - 1"])?.quotient_ring()?;
    let chord = plane.ideal(&["x - 3/5"])?.in_ring(&circle)?;
    assert_eq!(chord.solve()?.to_string(), "[[3/5, -4/5], [3/5, 4/5]]");
    assert_eq!(chord.minimal_primes()?.len(), 2);
    assert_eq!(chord.normal_form(&circle.polynomial("y^2")?)?.to_string(), "16/25");
    for g in chord.basis(Order::Lex)?.elements() {
        assert!(g.ring() == circle && chord.contains(&g)?);
    }
    Ok(())
}

#[test]
fn solutions_are_those_of_the_field() -> Result<()> {
    let solve = |field: Field, f| Ring::new(&field, &["x"])?.ideal(&[f])?.solve();
    let complex = solve(Field::rationals(), "x^3 - 1")?;
    assert_eq!(Vec::from_iter(complex.points().iter().map(Point::is_real)), [false, false, true]);
    let (re, im) = complex.points()[1].coordinates()[0].to_complex()?;
    assert!((re + 0.5).abs() < 1e-15 && (im.abs() - 0.75f64.sqrt()).abs() < 1e-15);
    assert_eq!(solve(Field::finite(7)?, "x^3 - 1")?.to_string(), "[[-3], [1], [2]]");
    assert_eq!(solve(Field::finite(4)?, "0")?.points().len(), 4);
    assert!(solve(Field::rationals(), "1")?.points().is_empty());
    let generic = solve(Field::rationals().with_parameters(&["a"])?, "(x^2 - a)(x - a)")?;
    assert_eq!(
        format!("{:?} {:?}", generic.points(), generic.families()),
        "[[a]] [ideal(x^2 - a)]"
    );
    Ok(())
}

#[test]
fn modules_have_the_operations_of_ideals() -> Result<()> {
    let ring = Ring::rationals(&["x", "y"])?;
    let (x, y) = (ring.ideal(&["x"])?, ring.variable("y")?);
    let first = ring.module(&[&["x", "0"], &["0", "x^2"]])?;
    let second = ring.module(&[&["y", "y"]])?;
    let free = ring.module(&[&["1", "0"], &["0", "1"]])?;
    assert!(first.intersection(&second)?.equals(&ring.module(&[&["x^2y", "x^2y"]])?)?);
    assert!(first.quotient(&x)?.equals(&ring.module(&[&["1", "0"], &["0", "x"]])?)?);
    assert!(first.saturation(&x)?.equals(&free)?);
    assert!(first.sum(&second)?.eliminate(&["x"])?.equals(&second)?);
    assert!(first.is_subset(&free)? && !free.is_subset(&first)?);
    let [v, w] = &first.generators()[..] else { panic!("{first}") };
    assert_eq!(v.scale(&y)?.add(w)?, ring.vector(&["xy", "x^2"])?);
    assert!(first.basis(Order::Lex)?.normal_form(w)?.is_zero());
    assert_eq!(first.hilbert_series()?.coefficients(3)?, [2.into(), 3.into(), 3.into()]);
    assert_eq!(first.betti_table()?, first.resolution()?.betti_table());
    assert_eq!((first.betti_table()?.get(1, 2), first.betti_table()?.regularity()), (1, Some(1)));
    assert_eq!((first.resolution()?.matrix(0), first.resolution()?.matrix(2)), (None, None));
    Ok(())
}

#[test]
fn what_is_computed_from_an_unproven_basis_is_unproven() -> Result<()> {
    let basis: Basis = Session::new().run("gb(katsura(3, QQ), algorithm=\"f4\")")?.try_into()?;
    let elements = basis.elements();
    let ring = elements[0].ring();
    let square = elements[0].pow(2)?;
    let ideal = Ideal::new(&ring, &elements)?;
    let point = ideal.solve()?.points()[0].clone();
    let all = [basis.certainty(), square.certainty(), point.coordinates()[0].certainty()];
    assert!(!all.iter().any(Certainty::is_proven));
    assert!(ring.certainty().is_proven() && !ideal.certainty().is_proven());

    assert!(Settings::new().certify(true).run(|| ideal.radical())?.certainty().is_proven());
    assert!(basis.is_proven() && square.certainty().is_proven());
    Ok(())
}

#[test]
fn the_terms_of_a_polynomial_are_all_there_over_any_field() -> Result<()> {
    let field = Field::finite(9)?.with_parameters(&["a"])?;
    let ring = Ring::new(&field, &["x"])?;
    let f = ring.polynomial("w*x^2 + a*x + 1")?;
    assert_eq!(format!("{:?}", f.terms()), "[(w, [2]), (a, [1]), (1, [0])]");
    assert_eq!(Polynomial::from_terms(&ring, f.terms())?, f);
    Ok(())
}

#[test]
fn equality_does_not_depend_on_the_order_of_a_basis() -> Result<()> {
    let ring = Ring::rationals(&["x", "y"])?;
    let ideal = ring.ideal(&["x^2 - y", "y^2 - x"])?;
    let in_lex = ideal.basis(Order::Lex)?.elements();
    assert_eq!(in_lex, [ring.polynomial("y^4 - y")?, ring.polynomial("-y^2 + x")?]);
    assert_ne!(in_lex[1], ring.polynomial("y^2 - x")?);
    assert_eq!(in_lex[1].terms()[0].1, [1, 0]);
    assert_eq!(ideal.fglm_table(Order::Lex)?.basis(), in_lex);
    Ok(())
}

#[test]
fn an_element_of_a_basis_over_a_quotient_is_no_plain_polynomial() -> Result<()> {
    let plane = Ring::rationals(&["x", "y"])?;
    let circle = plane.ideal(&["x^2 + y^2 - 1"])?.quotient_ring()?;
    let elements = circle.ideal(&["x - y"])?.basis(Order::Grevlex)?.elements();
    assert!(Ideal::new(&plane, &elements).unwrap_err().message().contains("different rings"));
    Ok(())
}

#[test]
fn a_system_has_only_the_names_of_its_first_line() {
    let error = Ideal::from_msolve("x1, x2\n101\nx12 - x2").unwrap_err();
    assert_eq!(error.message(), "x12 is not among the variables on the first line");
    let ideal = Ideal::from_msolve("x1, x12\n101\nx12 - x1^2").unwrap();
    assert_eq!(ideal.to_string(), "ideal(-x1^2 + x12)");
}

#[test]
fn constants_have_a_monic_gcd_and_lcm() -> Result<()> {
    let ring = Ring::rationals(&["x"])?;
    let [zero, one, four, six] = [0, 1, 4, 6].map(|n| ring.constant(n).unwrap());
    assert_eq!((four.gcd(&six)?, four.lcm(&six)?), (one.clone(), one.clone()));
    assert_eq!((four.gcd(&zero)?, four.lcm(&zero)?), (one, zero));
    Ok(())
}
