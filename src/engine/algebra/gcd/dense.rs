//! Brown's method: the images on a grid, interpolated in one variable after another.
//!
//! Brown, "On Euclid's algorithm and the computation of polynomial greatest common divisors", 1971.

use super::images::{GcdPart, Images, PartTerms, Skeleton, Windows};
use super::support::{Support, collected};
use crate::algebra::Finite;
use crate::algebra::interpolation::{Exponents, Nodes, distinct_units, powers};
use crate::algebra::univariate::{Dense, Pair};
use crate::control::{Arrange, Random, Result};

/// So many unlucky nodes of one variable are replaced, before the variable outside it is blamed.
const REPLACEMENTS: usize = 3;

/// The terms of an operand, sorted so that each evaluation adds up runs of neighbours.
struct Trie {
    places: Vec<u32>,
    /// For each variable, the exponents of the terms that are left, and where each run ends.
    layers: Vec<(Exponents, Vec<u32>)>,
    /// The levels of the terms that are left in the end.
    levels: Exponents,
}

impl Trie {
    fn new(support: &Support, levels: &Exponents, variables: &[usize]) -> Self {
        let keys: Vec<_> = variables.iter().map(|&v| &support.0[v]).chain([levels]).collect();
        let all = (0..support.len() as u32).collect();
        let places = keys.iter().fold(all, |places, key| key.sorted(places));
        let mut left = places.clone();
        let mut layers = Vec::new();
        for (depth, key) in keys[..variables.len()].iter().enumerate() {
            let are_alike = |&a: &u32, &b: &u32| {
                keys[depth + 1..].iter().all(|key| key.each[a as usize] == key.each[b as usize])
            };
            let mut end = 0;
            let summary = |run: &[u32]| {
                end += run.len() as u32;
                (run[0], end)
            };
            let (firsts, ends) = left.chunk_by(are_alike).map(summary).unzip();
            layers.push((key.select(&left), ends));
            left = firsts;
        }
        Self { places, layers, levels: levels.select(&left) }
    }

    /// The terms that are left once the variable of this depth is x.
    fn evaluated<K: Finite>(
        &self,
        over: &K,
        depth: usize,
        terms: &[K::Element],
        x: &K::Element,
    ) -> Dense<K> {
        let (exponents, ends) = &self.layers[depth];
        let powers = powers(over, x, exponents.powers());
        let mut start = 0;
        let mut gathered = Vec::new();
        let sum = |&end: &u32| {
            let run = std::mem::replace(&mut start, end as usize)..end as usize;
            let present = &exponents.each[run.clone()];
            if (present[present.len() - 1] - present[0]) as usize == present.len() - 1 {
                return over.dot(&terms[run], &powers[present[0] as usize..]);
            }
            gathered.clear();
            gathered.extend(present.iter().map(|&e| powers[e as usize].clone()));
            over.dot(&terms[run], &gathered)
        };
        ends.iter().map(sum).collect()
    }
}

/// How a part is interpolated densely, in any field.
pub(super) struct DenseGrid {
    part: GcdPart,
    /// The degree of the gcd in t.
    degree: usize,
    /// The free variables, from the outermost loop inwards.
    variables: Vec<usize>,
    windows: Windows,
    tries: [Trie; 2],
}

/// The nodes of one variable.
struct Axis<'a, K: Finite> {
    points: Dense<K>,
    /// `None` after a point has been replaced.
    nodes: Option<Nodes<'a, K>>,
}

/// The variables with few nodes come first, since evaluating them makes the operands shorter.
fn loop_order<K: Finite>(images: &Images<K>, windows: &Windows) -> Vec<usize> {
    let mut variables: Vec<usize> = images.grading.free_variables().collect();
    variables.arrange_by_key(|&v| windows[v].len());
    variables
}

impl DenseGrid {
    /// About the products that a part takes. It is infinite if the field has too few points.
    pub fn cost<K: Finite>(images: &Images<K>, levels: usize, windows: &Windows) -> f64 {
        if windows.iter().any(|window| 2 * window.len() > images.over.count()) {
            return f64::INFINITY;
        }
        let terms = images.deflation.supports.iter().map(Support::len).sum::<usize>() as f64;
        let mut points: f64 = windows.iter().map(|window| window.len() as f64).product();
        let widths: usize = windows.iter().map(|window| window.len()).sum();
        let mut cost = points * (images.gcd_cost() + (levels * widths) as f64);
        let mut left = (images.grading.degree(0) + images.grading.degree(1) + 2) as f64;
        for v in loop_order(images, windows).into_iter().rev() {
            let length = 1.0 + f64::from(images.deflation.degrees(v).into_iter().fold(0, u32::max));
            left = terms.min(left * length);
            cost += points * (left + length);
            points /= windows[v].len() as f64;
        }
        cost
    }

    pub fn new<K: Finite>(
        images: &Images<K>,
        part: GcdPart,
        degree: usize,
        windows: Windows,
    ) -> Self {
        let variables = loop_order(images, &windows);
        let trie = |k: usize| {
            Trie::new(&images.deflation.supports[k], &images.grading.levels[k], &variables)
        };
        Self { part, degree, tries: [trie(0), trie(1)], variables, windows }
    }

    /// The terms of the part, unless too many points were unlucky.
    pub fn interpolate<K: Finite>(
        &self,
        images: &Images<K>,
        random: &mut Random,
    ) -> Result<Option<PartTerms<K>>> {
        /// The values and the coefficients are held at the same time.
        const COPIES: usize = 2;
        let over = &images.over;
        let levels = self.part.levels(images.grading, self.degree);
        let size = self.windows.iter().fold(levels, |size, range| size.saturating_mul(range.len()));
        images.control.reserve(size.saturating_mul(COPIES * size_of::<K::Element>()))?;
        let axis = |&v: &usize| Axis {
            points: distinct_units(over, self.windows[v].len(), random),
            nodes: None,
        };
        let mut axes: Vec<_> = self.variables.iter().map(axis).collect();
        let terms = [0, 1].map(|k| {
            let places = self.tries[k].places.iter();
            places.map(|&i| images.coefficients[k][i as usize].clone()).collect()
        });
        let all = self.inner(images, &terms, &mut axes, &over.one(), random)?;
        Ok(all.map(|all| self.terms(images, &all)))
    }

    /// The terms of the part, from all its coefficients as [`Self::inner`] lists them.
    pub fn terms<K: Finite>(&self, images: &Images<K>, all: &[K::Element]) -> PartTerms<K> {
        let levels = self.part.levels(images.grading, self.degree);
        let by_level = (0..levels).flat_map(|level| (level..all.len()).step_by(levels));
        let mut places: Vec<usize> = by_level.filter(|&i| all[i] != images.over.zero()).collect();
        let coefficients = places.iter().map(|&i| all[i].clone()).collect();
        let mut columns = vec![places.iter().map(|_| 0).collect(); images.deflation.arity()];
        let mut digits = |radix: usize, offset: u32| {
            let digit = |i: &mut usize| (std::mem::replace(i, *i / radix) % radix) as u32 + offset;
            places.iter_mut().map(digit).collect::<Exponents>()
        };
        let levels = digits(levels, 0).each;
        for &v in self.variables.iter().rev() {
            columns[v] = digits(self.windows[v].len(), self.windows[v].start);
        }
        (Skeleton { support: Support(columns), levels }, coefficients)
    }

    /// `scale` times the part, where all variables but those of `axes` have been evaluated. The
    /// exponents count from the starts of the windows, and the level varies fastest.
    fn inner<'a, K: Finite>(
        &self,
        images: &'a Images<K>,
        terms: &Pair<K>,
        axes: &mut [Axis<'a, K>],
        scale: &K::Element,
        random: &mut Random,
    ) -> Result<Option<Dense<K>>> {
        let over = &images.over;
        let depth = self.variables.len() - axes.len();
        let Some((axis, later)) = axes.split_first_mut() else {
            return self.at_point(images, terms, scale);
        };
        let mut rows = Vec::with_capacity(axis.points.len());
        let mut replaced = 0;
        while let Some(x) = axis.points.get(rows.len()) {
            images.control.check()?;
            let left = [0, 1].map(|k| self.tries[k].evaluated(over, depth, &terms[k], x));
            let scale = over.mul(scale, &self.shift(images, self.variables[depth], x));
            if let Some(row) = self.inner(images, &left, later, &scale, random)? {
                rows.push(row);
                continue;
            }
            replaced += 1;
            if replaced > REPLACEMENTS + rows.len() {
                return Ok(None);
            }
            let mut draws = std::iter::repeat_with(|| over.random_unit(random)).take(over.count());
            let Some(new) = draws.find(|x| !axis.points.contains(x)) else { return Ok(None) };
            axis.points[rows.len()] = new;
            axis.nodes = None;
        }
        if axis.nodes.is_none() {
            axis.nodes = Nodes::new(over, &axis.points, images.control)?;
        }
        axis.nodes.as_ref().expect("the points are distinct").interpolate_rows(&rows).map(Some)
    }

    /// The power of x that makes an image that of the part, divided by the start of its window.
    fn shift<K: Finite>(&self, images: &Images<K>, variable: usize, x: &K::Element) -> K::Element {
        let start = self.windows[variable].start;
        match self.part {
            GcdPart::Gcd => images.over.power(x, &(images.lead_exponent(variable) - start).into()),
            GcdPart::Cofactor(_) => images.over.inv(&images.over.power(x, &start.into())),
        }
    }

    fn at_point<K: Finite>(
        &self,
        images: &Images<K>,
        terms: &Pair<K>,
        scale: &K::Element,
    ) -> Result<Option<Dense<K>>> {
        let image = |k: usize| collected(&self.tries[k].levels, &images.ring(), &terms[k]);
        let pair = [image(0)?, image(1)?];
        let Some(gcd) = images.gcd(&pair)?.filter(|gcd| gcd.len() == self.degree + 1) else {
            return Ok(None);
        };
        let mut part = images.part(self.part, &pair, &gcd)?;
        part.iter_mut().for_each(|c| *c = images.over.mul(c, scale));
        Ok(Some(part))
    }
}
