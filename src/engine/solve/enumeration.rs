//! Tries all points over a small field, some hundreds at a time.
//!
//! The linear equations are solved first. The variables that stay free are inner or outer. All
//! values of the inner ones are tried at once, for one value of the outer ones after another.
//!
//! Only a few combinations of the equations have tables, and the points that pass this sieve are
//! checked one by one (as in Bouillaguet and others, "Fast exhaustive search for polynomial
//! systems in F₂", 2010).

use super::elements::Elements;
use super::search::record;
use super::tables::Tables;
use crate::algebra::{Polynomial, Ring};
use crate::control::{Control, Result, TryVec, fixed_random};
use crate::ideal::Submodule;
use std::time::Duration;

/// No enumeration is planned for more than 2 to this power of points.
const MOST_BITS: f64 = 46.0;
/// The least length of a table, in characteristic 2 and in others.
const TABLE_LENGTH: [usize; 2] = [512, 256];
/// The sieve lets one in 2 to this power of points pass, in characteristic 2 and in others.
const SIEVE_BITS: [f64; 2] = [18.0, 14.0];
/// About the time for a point, in characteristic 2 and in others.
const NANOSECONDS: [f64; 2] = [0.2, 2.0];

/// The variables of a monomial, ascending, with their exponents.
type Factors = Vec<(usize, u32)>;

/// A polynomial as a function on the codes of the field.
struct Function(Vec<(u64, Factors)>);

impl Function {
    fn new(f: &Polynomial) -> Self {
        Self(f.terms().map(|t| (t.coefficient.word(), t.monomial.factors().collect())).collect())
    }

    fn at(&self, point: &[u64], elements: &Elements) -> u64 {
        self.0.iter().fold(0, |sum, (coefficient, factors)| {
            let times = |value, &(v, e): &(usize, u32)| {
                elements.add_product(0, value, elements.power(point[v], e))
            };
            elements.add_product(sum, factors.iter().fold(*coefficient, times), 1)
        })
    }
}

pub(super) struct Enumeration<'a> {
    ring: Ring,
    elements: &'a Elements,
    /// The equations that are not linear, as functions.
    equations: Vec<Polynomial>,
    poles: &'a [Polynomial],
    linear: Submodule,
    /// The variables that the linear equations leave free.
    free: Vec<usize>,
}

/// About the time for so many free variables over a field of this size.
pub(super) fn time_to_enumerate(size: usize, variables: usize) -> Duration {
    let points = (size as f64).powf(variables as f64);
    Duration::from_nanos((points * NANOSECONDS[size % 2]) as u64)
}

/// The least polynomial with the same values, since x^q = x.
fn as_function(f: &Polynomial, elements: &Elements) -> Polynomial {
    f.change_exponents(|exponents| exponents.iter_mut().for_each(|e| *e = elements.reduced(*e)))
}

impl<'a> Enumeration<'a> {
    /// There is none if it would never end. The field has at most 64 elements.
    pub fn new(
        ring: &Ring,
        equations: &[Polynomial],
        poles: &'a [Polynomial],
        elements: &'a Elements,
        control: &Control,
    ) -> Result<Option<Self>> {
        let functions =
            equations.iter().map(|f| control.check().map(|()| as_function(f, elements)));
        let is_linear = |f: &Polynomial| f.monomials().all(|m| m.total_degree() <= 1);
        let (mut linear, equations): (Vec<_>, _) =
            functions.try_vec()?.into_iter().partition(is_linear);
        linear.retain(|f| !f.is_zero());
        let fits = |count: usize| count as f64 * (elements.sorted.len() as f64).log2() <= MOST_BITS;
        if !fits(ring.arity().saturating_sub(linear.len())) {
            return Ok(None);
        }
        let linear = Submodule::ideal(ring, linear);
        let leads = linear.any_basis(&control.certifying())?.leads();
        let is_free =
            |&v: &usize| !leads.iter().any(|lead| lead.is_one() || lead.exponents()[v] > 0);
        let free = Vec::from_iter((0..ring.arity()).filter(is_free));
        let ring = ring.clone();
        Ok(fits(free.len()).then_some(Self { ring, elements, equations, poles, linear, free }))
    }

    /// The place of the characteristic in the tables of constants.
    fn parity(&self) -> usize {
        self.elements.sorted.len() % 2
    }

    pub fn expected_time(&self) -> Duration {
        time_to_enumerate(self.elements.sorted.len(), self.free.len())
    }

    /// The equations themselves if they are few, and else a few combinations of them.
    fn sieve(&self, control: &Control) -> Result<Vec<Polynomial>> {
        let bits = (self.elements.sorted.len() as f64).log2();
        let count = (SIEVE_BITS[self.parity()] / bits).ceil() as usize;
        let (first, others) = self.equations.split_at(count.min(self.equations.len()));
        let mut random = fixed_random();
        let combination = |f: &Polynomial| {
            let multiple =
                |g: &Polynomial| g.scale(&self.ring.field().random(&mut random), control);
            let multiples = others.iter().map(multiple).try_vec()?;
            Ok(Polynomial::sum(&self.ring, multiples.iter().chain([f])))
        };
        first.iter().map(combination).try_vec()
    }

    /// The codes of the coordinates of the points, which ascend.
    pub fn run(&self, control: &Control) -> Result<Vec<u64>> {
        let (elements, size) = (self.elements, self.elements.sorted.len());
        let basis = self.linear.any_basis(control)?;
        if basis.is_unit() {
            return Ok(Vec::new());
        }
        let solved = |g: &Polynomial| Some((g.lm().pure_power()?, Function::new(&g.tail().neg())));
        let solved = Vec::from_iter(basis.in_cover.iter().filter_map(solved));
        let sieve = basis.normal_forms(&self.sieve(control)?, control)?;
        let sieve = Vec::from_iter(sieve.iter().map(|f| as_function(f, elements)));
        // The sieve holds the equations if it has as many.
        let checked = if sieve.len() < self.equations.len() { &self.equations[..] } else { &[] };
        let [checked, poles] =
            [checked, self.poles].map(|list| Vec::from_iter(list.iter().map(Function::new)));

        let count = (TABLE_LENGTH[self.parity()] - 1).ilog(size) as usize + 1;
        let (inner, outer) = self.free.split_at(count.min(self.free.len()));
        let mut tables = Tables::new(&self.ring, &sieve, [inner, outer], elements, control)?;
        let (mut wheels, mut point) = (vec![0; outer.len()], vec![0; self.ring.arity()]);
        let (mut found, mut places) = (Vec::new(), Vec::new());
        let length = size.pow(inner.len() as u32);
        'counter: loop {
            tables.common_zeros(&mut places, control)?;
            for mut place in places.drain(..).filter(|&place| place < length) {
                control.check()?;
                for &v in inner {
                    (point[v], place) = (tables.codes[place % size], place / size);
                }
                outer.iter().zip(&wheels).for_each(|(&v, &number)| point[v] = tables.codes[number]);
                solved.iter().for_each(|(v, value)| point[*v] = value.at(&point, elements));
                let vanishes = |f: &Function| f.at(&point, elements) == 0;
                if checked.iter().all(vanishes) && !poles.iter().any(vanishes) {
                    record(&mut found, &point, control)?;
                }
            }
            for (wheel, number) in wheels.iter_mut().enumerate() {
                tables.turn(wheel, *number);
                *number = if *number + 1 == size { 0 } else { *number + 1 };
                if *number != 0 {
                    continue 'counter;
                }
            }
            break;
        }
        elements.sorted_points(&found, point.len(), control)
    }
}
