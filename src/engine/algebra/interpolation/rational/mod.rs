//! Rational functions in several variables over a finite field, from their values.
//!
//! Fix a random centre s, and scale each fraction N/D so that D(s) = 1. On the line
//! a = s + z·(1, y), Cauchy's interpolation in z gives N and D apart (Kaltofen and Trager; Cuyt and
//! Lee). Their coefficients are polynomials in the direction y, and Newton's interpolation finds
//! those. Its grid grows only where a divided difference is not zero, so the work goes with the
//! number of monomials that divide a term, and not with the number that the degrees allow.
//!
//! Unlucky choices can give a wrong answer. The caller checks it at fresh points.
//!
//! Cuyt and Lee, "Sparse interpolation of multivariate rational functions", 2011.

mod line;

use super::newton::{Exponent, NewtonGrid, next_coefficient, next_layer};
use super::{Nodes, distinct_units};
use crate::algebra::univariate::Dense;
use crate::algebra::{Coefficients, Finite};
use crate::control::{Control, Result, TryVec};
use line::{Profile, Samples};

/// The first line starts with so many nodes, and gets one more for every so many when they are too few.
const FIRST_NODES: usize = 4;
const GROWTH_DIVISOR: usize = 4;
/// A line is given up after so many points without values, and one more for each that it needs.
const SPARE_POINTS: usize = 4;

/// The degrees and the grid of a list of functions. They are the same modulo almost every prime.
#[derive(Clone)]
pub(crate) struct Skeleton {
    profile: Profile,
    /// The exponents ascend by degree.
    grid: Vec<Exponent>,
}

/// The terms of a polynomial, in no order.
pub(crate) type TermList<E> = Vec<(Exponent, E)>;

/// Functions with one denominator. Each numerator comes with its place in the list.
pub(crate) struct Fractions<E> {
    pub numerators: Vec<(usize, TermList<E>)>,
    pub denominator: TermList<E>,
}

type Functions<K> = Vec<Fractions<<K as Coefficients>::Element>>;

/// The values of all functions at a point. At a few points, such as poles, there are none.
type Values<'a, K> = &'a (dyn Fn(&Dense<K>, &Control) -> Result<Option<Dense<K>>> + Sync);

/// Functions that are known only by their values.
pub(crate) struct BlackBox<'a, K: Coefficients> {
    over: &'a K,
    values: Values<'a, K>,
    centre: Dense<K>,
}

impl<'a, K: Finite> BlackBox<'a, K> {
    /// There is at least one variable. It saves points if the first has the highest degree.
    pub fn new(over: &'a K, variables: usize, values: Values<'a, K>, control: &Control) -> Self {
        let mut random = control.random();
        Self { over, values, centre: (0..variables).map(|_| over.draw(&mut random)).collect() }
    }

    /// The functions, of which none is zero, and their skeleton. `None` after an unlucky choice.
    pub fn explore(&self, control: &Control) -> Result<Option<(Functions<K>, Skeleton)>> {
        let Some(profile) = self.profile(control)? else { return Ok(None) };
        let Some(lines) = Lines::new(self, &profile, control) else { return Ok(None) };
        // One random combination of a row stands for all of it.
        let mut random = control.random();
        let form: Dense<K> = (0..profile.width).map(|_| self.over.draw(&mut random)).collect();
        let mut grid = Vec::new();
        let mut rows = Vec::new();
        let mut differences = Vec::new();
        let mut layer = vec![vec![0; self.centre.len() - 1]];
        for _ in 0..lines.length {
            let Some(new) = lines.rows(&layer, control)? else { return Ok(None) };
            let start = rows.len();
            for (e, row) in layer.into_iter().zip(new) {
                control.check()?;
                let value = self.over.dot(&row, &form);
                let next =
                    next_coefficient(self.over, &lines.slopes, (&grid, &differences), (&e, &value));
                if next != self.over.zero() || rows.is_empty() {
                    grid.push(e);
                    rows.push(row);
                    differences.push(next);
                }
            }
            layer = next_layer(&grid[start..]);
        }
        let fractions = lines.fractions(&grid, rows, control)?;
        Ok(Some((fractions, Skeleton { profile, grid })))
    }

    /// The functions, if they have this skeleton.
    pub fn fill(&self, skeleton: &Skeleton, control: &Control) -> Result<Option<Functions<K>>> {
        let Skeleton { profile, grid } = skeleton;
        let Some(lines) = Lines::new(self, profile, control) else { return Ok(None) };
        let rows = lines.rows(grid, control)?;
        rows.map(|rows| lines.fractions(grid, rows, control)).transpose()
    }

    /// Whether the field has so many units, and so many more that random ones seldom repeat.
    fn has_room_for(&self, count: usize) -> bool {
        self.over.cardinality() > (2 * count).into()
    }

    /// Samples a line at `proposed`, and then at random places, until there are `count` values.
    /// Says whether that came about.
    fn sample(
        &self,
        line: &mut Line<K>,
        proposed: &[K::Element],
        count: usize,
        control: &Control,
    ) -> Result<bool> {
        let over = self.over;
        let mut proposed = proposed.iter().cloned();
        let mut random = None;
        let mut misses = 0;
        while line.places.len() < count && misses < SPARE_POINTS + line.places.len() {
            let z = match proposed.next() {
                Some(z) => z,
                None => match over.draw(random.get_or_insert_with(|| control.random())) {
                    z if line.places.contains(&z) => continue,
                    z => z,
                },
            };
            let along = |(s, y)| over.add(s, &over.mul(&z, y));
            let point: Dense<K> = self.centre.iter().zip(&line.direction).map(along).collect();
            match (self.values)(&point, control)? {
                Some(values) => {
                    line.values.push(values);
                    line.places.push(z);
                }
                None => misses += 1,
            }
        }
        Ok(line.places.len() == count)
    }

    /// The profile on a random line, whose nodes grow until every function shows.
    fn profile(&self, control: &Control) -> Result<Option<Profile>> {
        let over = self.over;
        let mut random = control.random();
        let mut line = Line::new(self.centre.iter().map(|_| over.draw(&mut random)).collect());
        let mut fractions = Vec::new();
        let mut count = FIRST_NODES;
        while self.has_room_for(count) && self.sample(&mut line, &[], count, control)? {
            let nodes = &Nodes::new(over, &line.places, control)?.expect("the places differ");
            let samples =
                Samples { over, places: &line.places, nodes, values: &line.values, control };
            while fractions.len() < line.values[0].len() {
                let Some(fraction) = samples.guess(fractions.len())? else { break };
                let Some(fraction) = samples.scaled(fraction) else { return Ok(None) };
                fractions.push(fraction);
            }
            if fractions.len() == line.values[0].len() {
                return Ok(Some(Profile::of(&fractions)));
            }
            count += count / GROWTH_DIVISOR;
        }
        Ok(None)
    }
}

/// The samples on one line through the centre.
struct Line<K: Coefficients> {
    direction: Dense<K>,
    places: Dense<K>,
    values: Vec<Dense<K>>,
}

impl<K: Coefficients> Line<K> {
    fn new(direction: Dense<K>) -> Self {
        Self { direction, places: Vec::new(), values: Vec::new() }
    }
}

/// The lines of a grid.
struct Lines<'a, K: Coefficients> {
    source: &'a BlackBox<'a, K>,
    profile: &'a Profile,
    /// One more than the highest degree.
    length: usize,
    /// The nodes of the grid, for each variable but the first.
    slopes: Vec<Dense<K>>,
    /// Where a line is sampled, unless it has no value there.
    places: Dense<K>,
}

impl<'a, K: Finite> Lines<'a, K> {
    fn new(source: &'a BlackBox<K>, profile: &'a Profile, control: &Control) -> Option<Self> {
        if !source.has_room_for(profile.nodes()) {
            return None;
        }
        let mut random = control.random();
        let length = profile.parts().map(|part| part.len()).fold(1, usize::max);
        let mut units = |count| distinct_units(source.over, count, &mut random);
        let slopes = source.centre[1..].iter().map(|_| units(length)).collect();
        Some(Self { source, profile, length, slopes, places: units(profile.nodes()) })
    }

    /// For each exponent, the coefficients of all numerators and denominators on its line.
    fn rows(&self, exponents: &[Exponent], control: &Control) -> Result<Option<Vec<Dense<K>>>> {
        let over = self.source.over;
        let usual = Nodes::new(over, &self.places, control)?.expect("the places differ");
        let row = |e: &Exponent, control: &Control| {
            let slopes = self.slopes.iter().zip(e).map(|(nodes, &i)| nodes[i as usize].clone());
            let mut line = Line::new(std::iter::once(over.one()).chain(slopes).collect());
            if !self.source.sample(&mut line, &self.places, self.places.len(), control)? {
                return Ok(None);
            }
            let Line { places, values, .. } = &line;
            let unusual =
                if *places == self.places { None } else { Nodes::new(over, places, control)? };
            let nodes = unusual.as_ref().unwrap_or(&usual);
            self.profile.row(&Samples { over, places, nodes, values, control })
        };
        Ok(control.map(exponents, row)?.into_iter().collect())
    }

    fn fractions(
        &self,
        exponents: &[Exponent],
        mut rows: Vec<Dense<K>>,
        control: &Control,
    ) -> Result<Functions<K>> {
        let BlackBox { over, centre, .. } = self.source;
        let grid = NewtonGrid::new(exponents, control)?;
        grid.interpolate_rows(*over, &mut rows, &self.slopes, control)?;
        // With b = a - s, the term z^d y^e is b₁^(d - |e|) b^e. Powers of b are Newton's polynomials
        // for nodes that are all s.
        for (row, e) in rows.iter_mut().zip(exponents) {
            control.check()?;
            for part in self.profile.parts() {
                let part = &mut row[part.clone()];
                let degree = part.len().min(e.iter().sum::<u32>() as usize);
                part[..degree].fill(over.zero());
                part.rotate_left(degree);
                let length = part.len() - degree;
                for j in (0..length).rev().flat_map(|i| i..length - 1) {
                    part[j] = over.sub(&part[j], &over.mul(&centre[0], &part[j + 1]));
                }
            }
        }
        grid.expand_rows(*over, &mut rows, &|v, _| centre[v + 1].clone(), control)?;
        let terms = |part: &std::ops::Range<usize>| -> TermList<K::Element> {
            let mut terms = Vec::new();
            for (row, e) in rows.iter().zip(exponents) {
                let present = row[part.clone()].iter().zip(0..).filter(|(c, _)| **c != over.zero());
                terms.extend(present.map(|(c, first)| ([&[first], &e[..]].concat(), c.clone())));
            }
            terms
        };
        let gather = |group: &line::Group| {
            let numerator =
                |&i: &usize| control.check().map(|()| (i, terms(&self.profile.numerators[i])));
            let numerators = group.members.iter().map(numerator).try_vec()?;
            Ok(Fractions { numerators, denominator: terms(&group.denominator) })
        };
        self.profile.groups.iter().map(gather).try_vec()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Modulus;
    use crate::control::Settings;
    use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

    fn value(p: Modulus, f: &TermList<u64>, point: &[u64]) -> u64 {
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
        let squares: TermList<u64> = (0..9).map(|v| term(&[v, v], v as u64 + 1)).collect();
        let below = vec![term(&[1, 2], 1), term(&[8], 5)];
        let functions = [
            [squares, below.clone()],
            [vec![term(&[0; 7], 3), term(&[], 1)], vec![term(&[3, 3], 1)]],
            [vec![term(&[4], 2)], below],
            [vec![term(&[], 1)], vec![term(&[], 1)]],
        ];
        let count = AtomicUsize::new(0);
        let values = |point: &Vec<u64>, _: &Control| {
            // Now and then a point has no value.
            let is_regular = count.fetch_add(1, Relaxed) % 50 != 7;
            let quotient =
                |[n, d]: &[TermList<u64>; 2]| p.div(&value(p, n, point), &value(p, d, point));
            Ok(is_regular.then(|| functions.iter().map(quotient).collect()))
        };
        let black_box = BlackBox::new(&p, 9, &values, control);
        let (explored, skeleton) = black_box.explore(control).unwrap().unwrap();
        assert!(count.load(Relaxed) < 1000);
        for found in [explored, black_box.fill(&skeleton, control).unwrap().unwrap()] {
            assert_eq!(Vec::from_iter(found.iter().map(|group| group.numerators.len())), [2, 1, 1]);
            for Fractions { numerators, denominator } in found {
                let unit = p.inverse(denominator.iter().max().unwrap().1);
                let normal = |f: &TermList<u64>, unit| {
                    std::collections::BTreeSet::from_iter(
                        f.iter().map(|(e, c)| (e.clone(), p.product(*c, unit))),
                    )
                };
                for (i, numerator) in numerators {
                    let found = [&numerator, &denominator].map(|f| normal(f, unit));
                    assert_eq!(found, functions[i].each_ref().map(|f| normal(f, 1)));
                }
            }
        }
    }
}
