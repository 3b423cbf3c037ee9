//! The loop over primes, on images that mislead it.

use super::*;
use crate::algebra::Field;
use crate::control::{Settings, lock};
use std::collections::BTreeSet;
use std::sync::Mutex;
use std::sync::atomic::{AtomicI64, Ordering::Relaxed};

fn x_plus(constant: i64, field: Field) -> Vec<Polynomial> {
    vec![Polynomial::from_integers(&Ring::univariate(field, "x"), 0, &[constant, 1])]
}

/// The images of x + 2. But the first plan, and every replay of it, gives x + 1.
struct Misleading(AtomicI64);

impl Images for Misleading {
    type Plan = i64;

    fn compute(&self, p: Modulus, purpose: Purpose, _: &Control) -> Result<Found<i64>> {
        let constant = if purpose == Purpose::Record { self.0.swap(2, Relaxed) } else { 2 };
        Ok(Some((x_plus(constant, Field::modulo(p)), constant)))
    }

    fn replay(&self, constant: &i64, p: Modulus, _: &Control) -> Result<Image> {
        Ok(Some(x_plus(*constant, Field::modulo(p))))
    }
}

/// The images of x + a constant. But the first of them is that of x + 1.
struct UnluckyFirst(AtomicI64, i64);

impl Images for UnluckyFirst {
    type Plan = ();

    fn compute(&self, p: Modulus, _: Purpose, _: &Control) -> Result<Found<()>> {
        Ok(Some((x_plus(self.0.swap(self.1, Relaxed), Field::modulo(p)), ())))
    }

    fn may_need_no_plan(&self) -> bool {
        true
    }
}

#[test]
fn an_image_without_a_plan_is_checked_too() {
    let control = &Control::new(Settings { threads: 1, ..Settings::default() });
    for constant in [2, i64::MAX] {
        let right = x_plus(constant, Field::rationals());
        let lifted = lift(right[0].ring(), &UnluckyFirst(1.into(), constant), control);
        assert_eq!(lifted, Ok(right.clone()));
    }
}

#[test]
fn a_seed_fixes_the_primes() {
    let primes = |seed| {
        let control = Control::new(Settings { seed, threads: 3, ..Settings::default() });
        let asked = Mutex::new(BTreeSet::new());
        let image = |p: Modulus, _: &Control| {
            lock(&asked).insert(p.get());
            Ok(Some(x_plus(i64::MAX, Field::modulo(p))))
        };
        let right = x_plus(i64::MAX, Field::rationals());
        assert_eq!(lift(right[0].ring(), &image, &control), Ok(right.clone()));
        asked.into_inner().unwrap()
    };
    assert_eq!(primes(Some(1)), primes(Some(1)));
    assert!(primes(Some(1)).is_disjoint(&primes(Some(2))));
    assert!(primes(None).is_disjoint(&primes(None)));
}

#[test]
fn the_fresh_prime_overrules_a_wrong_plan() {
    let right = x_plus(2, Field::rationals());
    assert_eq!(
        lift(right[0].ring(), &Misleading(1.into()), &Control::default()),
        Ok(right.clone())
    );
}
