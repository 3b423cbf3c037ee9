use super::lowest_form;
use super::methods::{by_lazard, by_pairs};
use crate::algebra::{Field, Modulus, Polynomial};
use crate::control::{Control, Random};
use crate::groebner::examples::{sparse, textbook_basis};
use crate::groebner::monomials::{leads, unbounded_variables};

#[test]
fn all_methods_give_the_same_cone() {
    let control = &Control::default();
    let mut random = Random::with_seed(4);
    let (mut isolated, mut finished) = (0, 0);
    for round in 0..60 {
        let field = Field::modulo(Modulus::new([2, 7, 32003][round % 3]));
        let drawn = sparse(2 + round % 2, 2 + round % 5 / 2, &field, &mut random);
        let vanishing = |f: &Polynomial| {
            let f = f.filter(|m| !m.is_one());
            f.mul(&f.tail(), control).unwrap().add(&f.change_exponents(|e| e.reverse()))
        };
        let system = drawn.with_generators(&Vec::from_iter(drawn.generators.iter().map(vanishing)));
        let cone = |basis: Vec<Polynomial>| {
            textbook_basis(&system.with_generators(&Vec::from_iter(basis.iter().map(lowest_form))))
        };
        let expected = cone(by_lazard(&system, control).unwrap()(control).unwrap());
        // Mora's algorithm by itself takes very long on a few of these.
        if let Some(basis) =
            control.try_within_work(20_000, by_pairs(&system, None).unwrap()).unwrap()
        {
            assert_eq!(cone(basis), expected);
            finished += 1;
        }
        if unbounded_variables(&leads(&expected), system.ring.arity()).is_empty() {
            assert_eq!(cone(by_pairs(&system, Some(2)).unwrap()(control).unwrap()), expected);
            isolated += 1;
        }
    }
    assert!(isolated >= 10 && finished >= isolated + 10, "{isolated} {finished}");
}
