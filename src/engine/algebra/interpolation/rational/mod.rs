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
#[cfg(test)]
mod tests;

use super::newton::{Exponent, NewtonGrid, next_coefficient, next_layer};
use super::{Nodes, distinct_units, powers};
use crate::algebra::univariate::Dense;
use crate::algebra::{Coefficients, Finite};
use crate::control::{Control, Result};
use line::{Profile, Samples};
use std::ops::Range;

/// The first line starts with so many nodes, and gets at least as many more when they are too
/// few, or one for every so many.
const FIRST_NODES: usize = 8;
const GROWTH_DIVISOR: usize = 4;
/// A line is given up after so many points without values, and one more for each that it needs.
const SPARE_POINTS: usize = 4;

/// The degrees and the grid of a list of functions. They are the same modulo almost every prime.
#[derive(Clone)]
pub(crate) struct Skeleton {
    profile: Profile,
    /// The exponents of all variables but the first, ascending by degree.
    pub grid: Vec<Exponent>,
}

impl Skeleton {
    /// Where the numerator of each function, and then each denominator, lies in a row.
    pub fn parts(&self) -> impl Iterator<Item = &Range<usize>> {
        self.profile.parts()
    }

    /// For each function, the number of its denominator among the [`Self::parts`].
    pub fn denominators(&self) -> impl Iterator<Item = usize> + use<> {
        let mut numbers = vec![0; self.profile.numerators.len()];
        for (group, number) in self.profile.groups.iter().zip(numbers.len()..) {
            group.members.iter().for_each(|&i| numbers[i] = number);
        }
        numbers.into_iter()
    }

    /// One more than the highest degree.
    pub fn length(&self) -> usize {
        self.profile.length()
    }
}

/// A row for each exponent of the grid. It has the coefficients of that monomial in all parts, each
/// by ascending power of the first variable.
type Functions<K> = Vec<Dense<K>>;

/// The values of all functions at each of some points. At a few points, such as poles, there are none.
type Values<'a, K> = &'a (dyn Fn(&[Dense<K>], &Control) -> Result<Vec<Option<Dense<K>>>> + Sync);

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
        let Some(lines) = Lines::new(self, &profile, control)? else { return Ok(None) };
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
        drop(lines);
        Ok(Some((fractions, Skeleton { profile, grid })))
    }

    /// The functions, if they have this skeleton.
    pub fn fill(&self, skeleton: &Skeleton, control: &Control) -> Result<Option<Functions<K>>> {
        let Skeleton { profile, grid } = skeleton;
        let Some(lines) = Lines::new(self, profile, control)? else { return Ok(None) };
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
            let mut places = Vec::from_iter(proposed.by_ref().take(count - line.places.len()));
            while line.places.len() + places.len() < count {
                let z = over.draw(random.get_or_insert_with(|| control.random()));
                if !line.places.contains(&z) && !places.contains(&z) {
                    places.push(z);
                }
            }
            let point = |z| {
                let along = |(s, y)| over.add(s, &over.mul(z, y));
                self.centre.iter().zip(&line.direction).map(along).collect()
            };
            let values = (self.values)(&Vec::from_iter(places.iter().map(point)), control)?;
            for (z, values) in places.into_iter().zip(values) {
                misses += usize::from(values.is_none());
                line.places.extend(values.is_some().then_some(z));
                line.values.extend(values);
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
            count += (count / GROWTH_DIVISOR).next_multiple_of(FIRST_NODES);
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
    nodes: [Nodes<'a, K>; 2],
}

/// All places of a line show the denominators, and the first `length` are enough for a polynomial.
fn nodes_at<'a, K: Coefficients>(
    over: &'a K,
    places: &[K::Element],
    length: usize,
    control: &'a Control,
) -> Result<[Nodes<'a, K>; 2]> {
    let nodes = |places| Ok(Nodes::new(over, places, control)?.expect("the places differ"));
    Ok([nodes(places)?, nodes(&places[..length])?])
}

impl<'a, K: Finite> Lines<'a, K> {
    fn new(
        source: &'a BlackBox<K>,
        profile: &'a Profile,
        control: &'a Control,
    ) -> Result<Option<Self>> {
        if !source.has_room_for(profile.nodes()) {
            return Ok(None);
        }
        let mut random = control.random();
        let length = profile.length();
        let mut units = |count| distinct_units(source.over, count, &mut random);
        let slopes = source.centre[1..].iter().map(|_| units(length)).collect();
        let places = units(profile.nodes());
        let nodes = nodes_at(source.over, &places, length, control)?;
        Ok(Some(Self { source, profile, length, slopes, places, nodes }))
    }

    /// For each exponent, the coefficients of all numerators and denominators on its line.
    fn rows(&self, exponents: &[Exponent], control: &Control) -> Result<Option<Vec<Dense<K>>>> {
        let over = self.source.over;
        let row = |e: &Exponent, control: &Control| {
            let slopes = self.slopes.iter().zip(e).map(|(nodes, &i)| nodes[i as usize].clone());
            let mut line = Line::new(std::iter::once(over.one()).chain(slopes).collect());
            if !self.source.sample(&mut line, &self.places, self.places.len(), control)? {
                return Ok(None);
            }
            let Line { places, values, .. } = &line;
            let unusual = (*places != self.places)
                .then(|| nodes_at(over, places, self.length, control))
                .transpose()?;
            let [nodes, first_nodes] = unusual.as_ref().unwrap_or(&self.nodes);
            self.profile.row(&Samples { over, places, nodes, values, control }, first_nodes)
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
            }
        }
        // For each i, the coefficient of a₁^j in (a₁ - s₁)^(j + i).
        let opposite = over.neg(&centre[0]);
        let mut weights = powers(*over, &opposite, self.length);
        for j in 0..self.length {
            for (row, e) in rows.iter_mut().zip(exponents) {
                control.check()?;
                let degree = e.iter().sum::<u32>() as usize;
                for part in self.profile.parts().filter(|part| j + degree + 1 < part.len()) {
                    row[part.start + j] =
                        over.dot(&row[part.start + j..part.end - degree], &weights);
                }
            }
            weights.pop();
            for i in 1..weights.len() {
                weights[i] = over.add(&weights[i], &over.mul(&opposite, &weights[i - 1]));
            }
        }
        grid.expand_rows(*over, &mut rows, &|v, _| centre[v + 1].clone(), control)?;
        Ok(rows)
    }
}
