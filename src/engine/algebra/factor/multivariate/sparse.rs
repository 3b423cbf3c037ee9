//! Sparse Hensel lifting over a large finite field (Monagan and Tuncer, "Using sparse interpolation
//! in Hensel lifting", 2016).
//!
//! The variables are x, y₁, …, yₙ, scaled so that the factors are known where all yᵢ are 1. The
//! images in x and one yᵢ first show which of those belong together. Then the variables join one by
//! one. By Zippel's assumption, a factor has no monomials in the earlier variables but those that
//! it has at yᵢ = 1. So images in x and yᵢ, at the powers of one point, give its coefficients by
//! transposed Vandermonde systems. The value at yᵢ = 1 scales each image.

use super::bivariate::{self, length_in_y};
use super::hensel::{Bivariate, HenselNodes};
use super::terms::{SparseFactor, TermValues, in_x_and, monomials_at};
use crate::algebra::Finite;
use crate::algebra::interpolation::{Exponents, Nodes, distinct_units};
use crate::algebra::univariate::{Dense, Univariate};
use crate::control::{Arrange, Random, Result, TryVec};
use std::collections::BTreeSet;
use std::ops::Range;

/// After so many points at which two monomials agree, the field counts as too small.
const DRAWS: usize = 16;

/// Some of the given factors in x, by their numbers.
pub(super) type Block = BTreeSet<usize>;

/// The scaled polynomial, with nodes for its degree in x.
pub(super) struct SparseLifting<'a, K: Finite> {
    pub grid: HenselNodes<'a, K>,
    pub exponents: &'a [Exponents],
    pub coefficients: Dense<K>,
}

/// What the images in two variables show of one factor.
pub(super) struct Outline<K: Finite> {
    /// The given factors in x that it consists of.
    pub block: Block,
    /// The image in x and y₁.
    first: Bivariate<K>,
    /// For each yᵢ, the precision that its lifting needs.
    precisions: Vec<usize>,
    /// The logarithm of the number of monomials within its degrees.
    size: f64,
}

/// The terms of a factor that have one power of x, and the values of their monomials.
struct System<'a, K: Finite> {
    terms: Range<usize>,
    nodes: Nodes<'a, K>,
}

impl<'a, K: Finite> SparseLifting<'a, K> {
    /// Joins the coprime monic factors in x into blocks, of which each true factor is a union. With
    /// luck it is a single one. The factor that seems largest comes last.
    pub fn outlines(&self, mut values: Vec<Dense<K>>) -> Result<Option<Vec<Outline<K>>>> {
        let at_one = self.exponents[0].collected(self.grid.ring.over, &self.coefficients);
        if at_one.last() == Some(&self.grid.ring.over.zero()) {
            return Ok(None);
        }
        let mut blocks: Vec<_> = (0..values.len()).map(|i| Block::from([i])).collect();
        // For each variable so far, the factors of its image.
        let mut images: Vec<Vec<Bivariate<K>>> = Vec::new();
        while values.len() > 1 && images.len() + 1 < self.exponents.len() {
            let f =
                in_x_and(&self.grid.ring, self.exponents, &self.coefficients, images.len() + 1)?;
            let merge = |groups: &[Vec<usize>]| blocks = unions(&blocks, groups);
            let factors = bivariate::irreducible_factors(&self.grid, &f, &mut values, merge)?;
            let Some(factors) = factors else { return Ok(None) };
            images.push(factors);
            if images[0].len() > values.len() {
                images.clear();
            }
        }
        let outline = |(i, block)| Outline::new(block, &images, i);
        let mut outlines: Vec<_> = blocks.into_iter().enumerate().map(outline).collect();
        outlines.arrange_by(|a, b| a.size.total_cmp(&b.size));
        Ok(Some(outlines))
    }

    /// Some of the factors, with luck. There has to be at least one more.
    pub fn factors(
        &self,
        outlines: &[Outline<K>],
        random: &mut Random,
    ) -> Result<Option<Vec<SparseFactor<K>>>> {
        let over = self.grid.ring.over;
        let first = |outline: &Outline<K>| SparseFactor::of_bivariate(over, outline.first.clone());
        let mut factors: Vec<_> = outlines.iter().map(first).collect();
        for y in 2..self.exponents.len() {
            let precisions = outlines.iter().map(|outline| outline.precisions[y - 1]);
            let Some(precision) = precisions.max() else { break };
            let Some(next) = self.with_variable(&factors, y, precision, random)? else {
                return Ok(None);
            };
            factors = next;
        }
        Ok(Some(factors))
    }

    /// The factors in the variables up to `y`, from those in the earlier ones.
    fn with_variable(
        &self,
        factors: &[SparseFactor<K>],
        y: usize,
        precision: usize,
        random: &mut Random,
    ) -> Result<Option<Vec<SparseFactor<K>>>> {
        let over = self.grid.ring.over;
        for _ in 0..DRAWS {
            let point = distinct_units(over, y - 1, random);
            let systems = factors.iter().map(|g| self.systems(&g.exponents, &point));
            let Some(systems) = systems.collect::<Result<Option<Vec<_>>>>()? else { continue };
            let unknowns = systems.iter().flatten().map(|system| system.terms.len()).max();
            // One more image than there are unknowns tests Zippel's assumption.
            let count = unknowns.unwrap_or(0) + 1;
            let Some(images) = self.images(factors, &point, precision, count)? else { break };
            let solve = |((g, systems), images): ((&SparseFactor<K>, &Vec<_>), &Vec<_>)| {
                let polynomials = self.solve(systems, images)?;
                Ok(polynomials.map(|found| SparseFactor::expanded(over, &g.exponents, found)))
            };
            return factors.iter().zip(&systems).zip(&images).map(solve).collect();
        }
        Ok(None)
    }

    /// For each power of x, the Vandermonde system of its terms, unless one is singular.
    fn systems(
        &self,
        exponents: &[Exponents],
        point: &[K::Element],
    ) -> Result<Option<Vec<System<'a, K>>>> {
        let Univariate { over, control } = self.grid.ring;
        let values = monomials_at(&self.grid.ring, exponents, point)?;
        let start = |m: usize| exponents[0].each.partition_point(|&e| (e as usize) < m);
        let system = |m: usize| {
            let terms = start(m)..start(m + 1);
            let nodes = Nodes::new(over, &values[terms.clone()], control)?;
            Ok(nodes.map(|nodes| System { terms, nodes }))
        };
        (0..exponents[0].powers()).map(system).collect()
    }

    /// For each factor, its images in x and the variable after the point, at the first `count`
    /// powers of the point.
    fn images(
        &self,
        factors: &[SparseFactor<K>],
        point: &[K::Element],
        precision: usize,
        count: usize,
    ) -> Result<Option<Vec<Vec<Bivariate<K>>>>> {
        let ring = &self.grid.ring;
        let Univariate { over, control } = *ring;
        let entries = count * self.exponents[0].degree as usize * precision;
        control.reserve(entries.saturating_mul(size_of::<K::Element>()))?;
        let mut whole = TermValues::new(ring, self.exponents, &self.coefficients, point)?;
        let start =
            |g: &SparseFactor<K>| TermValues::new(ring, &g.exponents, &g.coefficients, point);
        let mut progressions = factors.iter().map(start).try_vec()?;
        let mut images = vec![Vec::new(); factors.len()];
        for _ in 0..count {
            let f = in_x_and(ring, self.exponents, &whole.terms, point.len() + 1)?;
            let value = |(g, at): (&SparseFactor<K>, &TermValues<K>)| {
                g.exponents[0].collected(over, &at.terms)
            };
            let values: Vec<_> = factors.iter().zip(&progressions).map(value).collect();
            let found = bivariate::factors_with_values(&self.grid, &f, &values, precision)?;
            let Some(found) = found else { return Ok(None) };
            images.iter_mut().zip(found).for_each(|(all, image)| all.push(image));
            progressions.iter_mut().chain([&mut whole]).try_for_each(|at| at.advance(ring))?;
        }
        Ok(Some(images))
    }

    /// For each term of a factor, the polynomial in the new variable that takes the place of its
    /// coefficient, unless the images need other monomials.
    fn solve(
        &self,
        systems: &[System<K>],
        images: &[Bivariate<K>],
    ) -> Result<Option<Vec<Dense<K>>>> {
        let zero = self.grid.ring.over.zero();
        let mut polynomials = Vec::new();
        for (m, System { terms, nodes }) in systems.iter().enumerate() {
            let length = images.iter().map(|image| image[m].len()).max().unwrap_or(0);
            polynomials.resize(terms.end, vec![zero.clone(); length]);
            for j in 0..length {
                let sum = |image: &Bivariate<K>| image[m].get(j).unwrap_or(&zero).clone();
                let sums: Dense<K> = images.iter().take(terms.len() + 1).map(sum).collect();
                if !nodes.explains(&sums) {
                    return Ok(None);
                }
                if sums.iter().any(|sum| *sum != zero) {
                    let solution = nodes.solve_transposed(&sums)?;
                    polynomials[terms.clone()].iter_mut().zip(solution).for_each(|(g, c)| g[j] = c);
                }
            }
        }
        Ok(Some(polynomials))
    }
}

impl<K: Finite> Outline<K> {
    /// The outline of factor `i`, from the factors of the image for each yᵢ.
    fn new(block: Block, images: &[Vec<Bivariate<K>>], i: usize) -> Self {
        let lead_degree = |g: &Bivariate<K>| g[g.len() - 1].len() - 1;
        let precision = |factors: &Vec<Bivariate<K>>| {
            let all: usize = factors.iter().map(lead_degree).sum();
            length_in_y(&factors[i]) + all - lead_degree(&factors[i])
        };
        let first = images.first().map_or_else(Vec::new, |factors| factors[i].clone());
        let lengths = images.iter().map(|factors| length_in_y(&factors[i])).chain([first.len()]);
        let size = lengths.map(|length| (length as f64).ln()).sum();
        Self { block, first, precisions: images.iter().map(precision).collect(), size }
    }
}

/// For each group of blocks, their union.
fn unions(blocks: &[Block], groups: &[Vec<usize>]) -> Vec<Block> {
    groups.iter().map(|group| group.iter().flat_map(|&i| blocks[i].clone()).collect()).collect()
}
