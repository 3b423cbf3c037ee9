//! The quick routes against the plain ones, on systems that are drawn at random.

use super::elements::Elements;
use super::enumeration::Enumeration;
use super::search::{PointSearch, greedy_order};
use super::{Solution, in_field, structure};
use crate::algebra::{Field, Monomial, OrderSpec, Polynomial, Ring, Term, gcd};
use crate::components::radical;
use crate::control::{Control, Random, Result, TryVec};
use crate::ideal::Submodule;

fn ring(size: i64, arity: usize) -> Result<Ring> {
    let field = match size {
        0 => Field::rationals(),
        _ => Field::galois(&size.into(), &Control::default())?,
    };
    Ring::new(field, (0..arity).map(|v| format!("x{v}")).collect(), None, &OrderSpec::GREVLEX)
}

/// A sum of some terms of at most this degree in these variables.
fn draw(ring: &Ring, variables: &[usize], degree: usize, random: &mut Random) -> Polynomial {
    let mut term = |_| {
        let mut exponents = vec![0; ring.arity()];
        for _ in 0..random.usize(..=degree).max(random.usize(..=degree)) {
            exponents[variables[random.usize(..variables.len())]] += 1;
        }
        let coefficient = match ring.field().is_finite() {
            true => ring.field().random(random),
            false => ring.field().long_integer(&random.i64(-3..4).into()),
        };
        Term { coefficient, monomial: Monomial::new(0, exponents.into_iter()) }
    };
    Polynomial::from_terms(ring, (0..9).map(&mut term).collect())
}

/// An equation whose lead is a power of the variable, so that one for each has dimension zero.
fn monic(
    ring: &Ring,
    v: usize,
    others: &[usize],
    degree: usize,
    random: &mut Random,
) -> Polynomial {
    let power = ring.monomial(Monomial::power(ring.arity(), v, degree as u32));
    power.add(&draw(ring, others, degree - 1, random))
}

#[test]
fn the_enumeration_and_the_search_in_any_order_find_the_same_points() -> Result<()> {
    let (control, mut random) = (&Control::default(), Random::with_seed(1));
    let sizes = [(2, 3), (2, 14), (3, 8), (4, 7), (5, 5), (8, 4), (9, 4), (27, 3), (61, 2)];
    for (size, arity) in sizes {
        let (ring, all) = (&ring(size, arity)?, Vec::from_iter(0..arity));
        let elements = &Elements::new(ring.field(), control)?;
        for count in [1, arity / 2, arity, 20] {
            let mut equation = |k: usize| {
                let f = draw(ring, &all, [3, 1, 5, 2][k % 4], &mut random);
                // Many equations have the origin as a common zero.
                f.filter(|m| count < arity || !m.is_one())
            };
            let equations = Vec::from_iter((0..count).map(&mut equation));
            let poles = &[ring.one().add(&ring.variable(0))];
            let search = |order| PointSearch::new(order, &equations, poles, elements, control);
            let expected = search(all.clone())?.run(control)?;
            assert_eq!(search(greedy_order(arity, &equations))?.run(control)?, expected);
            let enumeration = Enumeration::new(ring, &equations, poles, elements, control)?;
            assert_eq!(enumeration.unwrap().run(control)?, expected, "GF({size})");
        }
    }
    Ok(())
}

#[test]
fn blocks_towers_and_powers_give_the_points_of_the_whole_basis() -> Result<()> {
    let (control, mut random) = (&Control::default(), Random::with_seed(2));
    let shapes: [[&[usize]; 4]; 3] = [
        [&[0, 2], &[1, 3], &[0, 2], &[1, 3]],
        [&[0, 1, 2, 3], &[1], &[1, 2], &[1, 2, 3]],
        [&[0, 1, 2, 3]; 4],
    ];
    for size in [2, 3, 4, 7].repeat(4) {
        let ring = &ring(size, 4)?;
        let sorted = |points: Vec<Solution>| {
            let key = |point: &Solution| (point.shown(ring.field()), point.multiplicity);
            std::collections::BTreeSet::from_iter(points.iter().map(key))
        };
        for shape in shapes {
            let mut equations =
                Vec::from_iter((0..4).map(|v| monic(ring, v, shape[v], 2, &mut random)));
            equations[0] = equations[0].pow(3, control)?;
            let ideal = Submodule::ideal(ring, equations);
            let plain = |part: &Submodule| in_field::points(part, control).map(Some);
            let found = structure::points(&ideal, &plain, control)?.unwrap();
            let expected = in_field::points(&ideal, control)?;
            assert_eq!(sorted(found), sorted(expected), "GF({size})");
        }
    }
    Ok(())
}

#[test]
fn the_radical_is_the_one_of_seidenbergs_lemma() -> Result<()> {
    let (control, mut random) = (&Control::default(), Random::with_seed(3));
    for size in [0, 2, 3, 4, 32003].repeat(2) {
        let ring = &ring(size, 3)?;
        let [f, g, h] = [0, 1, 2].map(|v| monic(ring, v, &[0, 1, 2], 2, &mut random));
        let hidden = |f: &Polynomial| Ok(f.pow(2, control)?.add(&h));
        let ideal = Submodule::ideal(ring, [hidden(&f)?, hidden(&g)?, h.clone()]);
        let reduced = |v| {
            let minimal = ideal.minimal_polynomial(&ring.variable(v), control)?;
            let part = gcd::squarefree_part(&minimal, control)?;
            Ok(Polynomial::from_dense(ring, v, part.to_dense()?))
        };
        let expected =
            ideal.sibling([vec![f, g, h.clone()], (0..3).map(reduced).try_vec()?].concat());
        assert!(radical(&ideal, control)?.equals(&expected, control)?, "GF({size})");
    }
    Ok(())
}
