//! The interpolation of known rational functions.

use super::*;
use crate::algebra::Modulus;
use crate::control::Settings;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

type TermList = Vec<(Exponent, u64)>;

fn value(p: Modulus, f: &TermList, point: &[u64]) -> u64 {
    let term = |(e, c): &(Exponent, u64)| {
        point.iter().zip(e).fold(*c, |c, (&a, &e)| p.product(c, p.power(a, e.into())))
    };
    f.iter().map(term).fold(0, |sum, c| p.sum(sum, c))
}

/// Neither denominator has a constant term, and the box of the degrees has 3^8 · 8 points.
#[test]
fn sparse_functions_come_back_from_few_points() {
    let p = Modulus::new(1_073_741_789);
    let control = &Control::new(Settings { seed: Some(1), ..Settings::default() });
    let term = |factors: &[usize], c: u64| {
        (Vec::from_iter((0..9).map(|v| factors.iter().filter(|&&w| w == v).count() as u32)), c)
    };
    let squares: TermList = (0..9).map(|v| term(&[v, v], v as u64 + 1)).collect();
    let below = vec![term(&[1, 2], 1), term(&[8], 5)];
    let functions = [
        [squares, below.clone()],
        [vec![term(&[0; 7], 3), term(&[], 1)], vec![term(&[3, 3], 1)]],
        [vec![term(&[4], 2)], below],
        [vec![term(&[], 1)], vec![term(&[], 1)]],
    ];
    let count = AtomicUsize::new(0);
    let at_point = |point: &Vec<u64>| {
        // Now and then a point has no value.
        let is_regular = count.fetch_add(1, Relaxed) % 50 != 7;
        let quotient = |[n, d]: &[TermList; 2]| p.div(&value(p, n, point), &value(p, d, point));
        is_regular.then(|| functions.iter().map(quotient).collect())
    };
    let values = |points: &[Vec<u64>], _: &Control| Ok(points.iter().map(at_point).collect());
    let black_box = BlackBox::new(&p, 9, &values, control);
    let (explored, skeleton) = black_box.explore(control).unwrap().unwrap();
    assert!(count.load(Relaxed) < 1000);
    assert_eq!(Vec::from_iter(skeleton.denominators()), [4, 5, 4, 6]);
    for rows in [explored, black_box.fill(&skeleton, control).unwrap().unwrap()] {
        let terms = |part: &Range<usize>| -> TermList {
            let of_row = |(row, e): (&Vec<u64>, &Exponent)| {
                let present = row[part.clone()].iter().zip(0..).filter(|(c, _)| **c != 0);
                Vec::from_iter(present.map(|(&c, first)| ([&[first], &e[..]].concat(), c)))
            };
            rows.iter().zip(&skeleton.grid).flat_map(of_row).collect()
        };
        let parts = Vec::from_iter(skeleton.parts().map(terms));
        let normal = |f: &TermList, unit| {
            std::collections::BTreeSet::from_iter(
                f.iter().map(|(e, c)| (e.clone(), p.product(*c, unit))),
            )
        };
        for (i, below) in skeleton.denominators().enumerate() {
            let unit = p.inverse(parts[below].iter().max().unwrap().1);
            let found = [&parts[i], &parts[below]].map(|f| normal(f, unit));
            assert_eq!(found, functions[i].each_ref().map(|f| normal(f, 1)));
        }
    }
}
