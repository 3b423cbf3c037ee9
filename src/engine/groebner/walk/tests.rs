use super::{StraightWalk, Walk};
use crate::algebra::{Field, Modulus, OrderSpec};
use crate::control::{Control, Random};
use crate::groebner::examples::{in_order, katsura, monomial, sparse, textbook_basis};
use crate::groebner::{Mode, Strategy, System, Wanted, basis};

#[test]
fn both_paths_lead_to_the_reduced_basis() {
    let control = &Control::default();
    let mut random = Random::with_seed(3);
    let field = Field::modulo(Modulus::new(32003));
    let names = |list: &[usize]| Vec::from_iter(list.iter().map(|v| format!("x{v}")));
    let orders = [
        OrderSpec::LEX,
        OrderSpec::GRLEX,
        OrderSpec::Grevlex(names(&[3, 1, 0, 2])),
        OrderSpec::Block(vec![OrderSpec::Grevlex(names(&[2, 0])), OrderSpec::GREVLEX]),
        OrderSpec::Weights(vec![0, 3, 0, 1], OrderSpec::GREVLEX.into()),
        OrderSpec::Matrix(vec![
            vec![1, 1, 0, 0],
            vec![0, -1, 2, 0],
            vec![0, 0, 1, 5],
            vec![1, 0, 0, 0],
        ]),
    ];
    let mut systems = vec![katsura(3, &field)];
    systems.extend((0..12).map(|k| sparse(4, 2 + k % 3, &field, &mut random)));
    for system in systems {
        let start = textbook_basis(&system);
        for target in orders.iter().map(|order| in_order(&system, order)) {
            let expected = basis(&target, Strategy::Direct, &Wanted::default(), control).unwrap();
            let mut walk = Walk::new(start.clone(), &target.ring, Mode::CERTAIN);
            assert_eq!(walk.finish(control).unwrap(), expected);
            if let OrderSpec::Block(_) = target.ring.order().spec() {
                let wanted = Wanted { without_variables: vec![0, 2], from_position: 0 };
                let mut walk =
                    Walk::new(start.clone(), &target.ring, Mode::CERTAIN).wanting(&wanted);
                assert_eq!(
                    wanted.among(walk.finish(control).unwrap()),
                    wanted.among(expected.clone())
                );
            }
            let mut walk = StraightWalk::new(start.clone(), &target.ring);
            while walk.step(control).unwrap().is_some() {}
            assert_eq!(walk.basis, expected);
        }
    }
}

#[test]
fn binomials_walk_to_the_basis_of_the_general_engine() {
    let (control, mut random) = (&Control::default(), Random::with_seed(4));
    let field = Field::modulo(Modulus::new(32003));
    for k in 0..20 {
        let ring = sparse(4, 2, &field, &mut random).ring;
        let mut term = || ring.monomial(monomial(&[(); 4].map(|()| random.u32(..3))));
        let generators = Vec::from_iter((0..2 + k % 3).map(|_| term().sub(&term())));
        let system = in_order(&System::ideal(&ring, &generators), &OrderSpec::LEX);
        let by = |strategy| basis(&system, strategy, &Wanted::default(), control).unwrap();
        assert_eq!(by(Strategy::Walk), by(Strategy::Direct));
    }
}
