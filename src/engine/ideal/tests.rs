//! The operations on random ideals and submodules have their defining properties.

use super::{Algorithm, Elimination, Request, Submodule, Working};
use crate::algebra::monomials::Degree;
use crate::algebra::{Coefficients, Field, Modulus, Monomial, OrderSpec, Polynomial, Ring, Term};
use crate::control::{Control, Random, Result};
use crate::resolution::{Betti, Resolution};

/// Every monomial of this degree in the free module over a ring of three variables.
fn monomials(ring: &Ring, shifts: &[Degree], degree: Degree) -> Vec<Monomial> {
    let bound = (degree - shifts.iter().min().unwrap()).max(0) as u32 + 1;
    let exponents = (0..bound.pow(3)).map(|n| [n % bound, n / bound % bound, n / bound / bound]);
    let all =
        exponents.flat_map(|e| (0..shifts.len()).map(move |i| Monomial::new(i, e.into_iter())));
    all.filter(|m| Degree::from(ring.degree(m)) + shifts[m.position()] == degree).collect()
}

/// A sum of three random terms of this degree.
fn form(ring: &Ring, shifts: &[Degree], degree: Degree, random: &mut Random) -> Polynomial {
    let choices = monomials(ring, shifts, degree);
    let term = |_| Term {
        coefficient: ring.field().integer(random.i64(1..6)),
        monomial: choices[random.usize(..choices.len())].clone(),
    };
    Polynomial::from_terms(ring, (0..3).map(term).collect())
}

/// Two homogeneous submodules of one free module, and an ideal of two forms.
struct Sample {
    m: Submodule,
    n: Submodule,
    j: Submodule,
}

/// Checks a property of ideals and of submodules with shifts of either sign, over several rings.
fn for_samples(property: impl Fn(&Sample, &Control) -> Result<()>) {
    let random = &mut Random::with_seed(1);
    let prime = |p| Field::modulo(Modulus::new(p));
    let rings = [(Field::rationals(), 1), (prime(7), 1), (prime(32003), 2)];
    for (field, degree_of_y) in rings {
        let names = ["x", "y", "z"].map(String::from).to_vec();
        let degrees = Some(vec![1, degree_of_y, 1]);
        let ring = &Ring::new(field, names, degrees, &OrderSpec::GREVLEX).unwrap();
        for shifts in [&[0][..], &[0], &[-3], &[1, 2], &[-1, 0], &[-4, -5]] {
            let top = shifts.iter().max().unwrap();
            let mut forms = |shifts: &[Degree], degrees: &[Degree]| {
                Vec::from_iter(degrees.iter().map(|&degree| form(ring, shifts, degree, random)))
            };
            let mut module = |degrees: &[Degree]| match shifts {
                [0] => Submodule::ideal(ring, forms(shifts, degrees)),
                _ => Submodule::of_free_module(ring, shifts.to_vec(), forms(shifts, degrees)),
            };
            let (m, n) = (module(&[top + 2, top + 2, top + 3]), module(&[top + 1, top + 2]));
            let j = Submodule::ideal(ring, forms(&[0], &[1, 2]));
            property(&Sample { m, n, j }, &Control::default()).unwrap();
        }
    }
}

/// The combination of the generators that has this vector of coefficients.
fn combination(m: &Submodule, coefficients: &Polynomial, control: &Control) -> Result<Polynomial> {
    let mut products = m.generators().iter().zip(coefficients.entries(m.generators().len()));
    products.try_fold(m.ring().zero(), |sum, (g, c)| Ok(sum.add(&g.mul(&c, control)?)))
}

/// The dimension of the quotient of the free module in one degree.
fn codimension(m: &Submodule, degree: Degree, control: &Control) -> Result<i64> {
    Ok(m.hilbert_series(control)?.coefficient(degree, control)?.try_into().unwrap())
}

/// The same generators, with `by` added to each shift. No basis is known yet.
fn moved(m: &Submodule, by: Degree) -> Submodule {
    let shifts = m.shifts().iter().map(|shift| shift + by).collect();
    Submodule::of_free_module(m.ring(), shifts, m.generators().to_vec())
}

const DEGREES: std::ops::Range<Degree> = -7..7;

#[test]
fn the_hilbert_function_counts_the_standard_monomials() {
    for_samples(|Sample { m, .. }, control| {
        let leads = m.basis(&m.ring().resolve(&OrderSpec::LEX)?, control)?.leads();
        for degree in DEGREES {
            let mut standard = monomials(m.ring(), m.shifts(), degree);
            standard.retain(|monomial| !leads.iter().any(|lead| lead.divides(monomial)));
            assert_eq!(codimension(m, degree, control)?, standard.len() as i64);
        }
        Ok(())
    });
}

/// The free module of the syzygies, modulo them, is the module: so their dimensions agree.
#[test]
fn syzygies_multiply_out_and_none_is_missing() {
    for_samples(|Sample { m, .. }, control| {
        let (syzygies, zero) = (m.syzygies(control)?, m.sibling(Vec::new()));
        for syzygy in syzygies.generators() {
            assert!(combination(m, syzygy, control)?.is_zero());
        }
        for d in DEGREES {
            let size = codimension(&zero, d, control)? - codimension(m, d, control)?;
            assert_eq!(codimension(&syzygies, d, control)?, size);
        }
        assert!(m.syzygies_from(&m.certificates(control)?, control)?.equals(&syzygies, control)?);
        Ok(())
    });
}

#[test]
fn a_lift_gives_back_the_element() {
    for_samples(|Sample { m, n, .. }, control| {
        let members = m.any_basis(control)?.module(control)?;
        for (f, coefficients) in
            members.generators().iter().zip(m.lift(members.generators(), control)?)
        {
            assert_eq!(combination(m, &coefficients, control)?, *f);
        }
        // The first generator of n has a lower degree than all of m.
        assert!(m.lift(&n.generators()[..1], control).is_err());
        Ok(())
    });
}

/// The sequence 0 → F/(M ∩ N) → F/M ⊕ F/N → F/(M + N) → 0 is exact.
#[test]
fn an_intersection_lies_in_both_and_has_the_right_size() {
    for_samples(|Sample { m, n, .. }, control| {
        let (meet, sum) = (m.intersection(n, control)?, m.sum(n)?);
        assert!(meet.is_subset(m, control)? && meet.is_subset(n, control)?);
        for d in DEGREES {
            let [meet, sum, m, n] = [&meet, &sum, m, n].map(|of| codimension(of, d, control));
            assert_eq!(meet? + sum?, m? + n?);
        }
        Ok(())
    });
}

#[test]
fn a_quotient_is_the_largest_that_multiplies_into_the_module() {
    for_samples(|Sample { m, n, j }, control| {
        // For one polynomial f, (M : f)·f = M ∩ f·F.
        let f = &j.sibling(j.generators()[..1].to_vec());
        let multiples = m.intersection(&m.whole(control)?.product(f, control)?, control)?;
        assert!(m.quotient(f, control)?.product(f, control)?.equals(&multiples, control)?);

        let product = n.product(j, control)?;
        let (by_ideal, by_module) = (product.quotient(j, control)?, product.quotient(n, control)?);
        assert!(n.is_subset(&by_ideal, control)? && j.is_subset(&by_module, control)?);
        assert!(by_ideal.product(j, control)?.is_subset(&product, control)?);
        assert!(n.product(&by_module, control)?.is_subset(&product, control)?);
        Ok(())
    });
}

#[test]
fn a_saturation_is_where_the_quotients_stop_growing() {
    for_samples(|Sample { n, j, .. }, control| {
        for by in [j, &j.sibling(vec![j.ring().variable(0)])] {
            let module = n.product(by, control)?;
            let (mut last, mut next) = (module.clone(), module.quotient(by, control)?);
            while !next.equals(&last, control)? {
                (last, next) = (next.clone(), next.quotient(by, control)?);
            }
            assert!(module.saturation(by, control)?.equals(&last, control)?);
        }
        Ok(())
    });
}

#[test]
fn elimination_keeps_what_the_lex_basis_has_without_the_variable() {
    for_samples(|Sample { m, .. }, control| {
        let result = Elimination { module: m.clone(), variables: vec![0] }.result(control)?;
        assert!(
            result.generators().iter().all(|g| !g.involves(0)) && result.is_subset(m, control)?
        );
        assert!(result.equals(&m.elimination_ideals(control)?[0], control)?);
        Ok(())
    });
}

#[test]
fn minimal_generators_generate_and_none_is_spare() {
    for_samples(|Sample { m, n, j }, control| {
        let module = n.product(j, control)?.sum(m)?.sum(n)?;
        let minimal = module.minimal_generators(control)?;
        assert!(module.sibling(minimal.clone()).equals(&module, control)?);
        for (i, g) in minimal.iter().enumerate() {
            let others = module.sibling([&minimal[..i], &minimal[i + 1..]].concat());
            assert!(!others.contains(g, control)?);
        }
        Ok(())
    });
}

#[test]
fn a_twist_moves_the_series_and_the_betti_table() {
    for_samples(|Sample { m, .. }, control| {
        let (high, low) = (moved(m, 5), moved(m, -4));
        let numerator = |m: &Submodule| m.hilbert_series(control).map(|series| series.numerator);
        assert_eq!(numerator(&low)?, numerator(&high)?.shifted(-9));
        let betti = Betti::of(&high, control)?;
        let expected = Betti(betti.0.iter().map(|(&(i, d), &count)| ((i, d - 9), count)).collect());
        assert_eq!(Betti::of(&low, control)?, expected);
        assert_eq!(Resolution::of(&low, control)?.ranks(), expected);
        let regularity = betti.regularity_of_kernel(&high, control)?.map(|r| r - 9);
        assert_eq!(expected.regularity_of_kernel(&low, control)?, regularity);
        assert_eq!(low.dimension(control)?, high.dimension(control)?);
        assert_eq!(low.degree(control)?, high.degree(control)?);
        Ok(())
    });
}

#[test]
fn the_graded_algorithms_count_in_degrees() {
    for_samples(|Sample { m, .. }, control| {
        let order = m.ring().resolve(&OrderSpec::LEX)?;
        let whole = m.basis(&order, control)?.elements;
        let degree = |g: &Polynomial| g.shifted_degree(m.shifts()).unwrap();
        for algorithm in [Algorithm::Homogeneous, Algorithm::Hilbert] {
            let request = Request { algorithm, max_degree: Some(2), ..Request::default() };
            let mut working = Working::default();
            let found = m.basis_by(&order, &request, Some(&mut working), control)?.elements;
            assert!(found.iter().eq(whole.iter().filter(|g| degree(g) <= 2)));
            for step in working.degrees.steps {
                assert!(step.new.iter().all(|g| degree(g) == step.degree));
            }
        }
        Ok(())
    });
}
