//! Sparse interpolation of a part, after Ben-Or and Tiwari, without roots or discrete logarithms.
//!
//! At the powers of a point α, each level of a part gives a sequence with a linear recurrence. Its
//! roots are the values of the monomials at α. So it serves as a sieve for candidates. The first
//! candidates are the monomials of an operand, which suffice unless terms have cancelled there.
//! Otherwise the monomials are built up a few variables at a time, as in Zippel's method.
//!
//! Ben-Or and Tiwari, "A deterministic algorithm for sparse multivariate polynomial interpolation",
//! 1988; Zippel, "Probabilistic algorithms for sparse polynomials", 1979.

use super::images::{GcdPart, Images, PartTerms, Skeleton, Windows};
use super::progression::Progression;
use super::support::{Support, degree_too_large};
use super::unknowns::Unknowns;
use crate::algebra::Finite;
use crate::algebra::interpolation::{Exponents, Recurrence, powers, value_at};
use crate::algebra::univariate::Dense;
use crate::control::{Random, Result, limits};

/// A sieve should pass no more than one wrong candidate for so many right ones.
const PURITY: usize = 4;

/// The values of a part at the powers of a point, level by level.
pub(super) struct Survey<'a, K: Finite> {
    images: &'a Images<'a, K>,
    pub part: GcdPart,
    /// The degree of the gcd in t.
    degree: usize,
    alpha: Dense<K>,
    levels: Vec<Recurrence<K>>,
}

pub(super) enum Ending<'a, K: Finite> {
    Settled(Survey<'a, K>),
    /// A point was unlucky, or the field has too few.
    Unlucky,
    TooLong,
}

impl<'a, K: Finite> Survey<'a, K> {
    /// The survey of that part which shows its recurrences first, within `most` points. The free
    /// variables that are not `moving` keep random values.
    pub fn take(
        images: &'a Images<K>,
        parts: &[GcdPart],
        degree: usize,
        moving: &[usize],
        most: usize,
        random: &mut Random,
    ) -> Result<Ending<'a, K>> {
        let Images { over, grading, control, .. } = images;
        let alpha = images.point(moving.iter().copied(), random);
        let beta = images.point(grading.free_variables().filter(|v| !moving.contains(v)), random);
        let mut progression = Progression::new(images, degree, &alpha, &beta)?;
        let empty = |&part: &GcdPart| {
            let levels = (0..part.levels(grading, degree)).map(|_| Recurrence::new(over)).collect();
            Self { images, part, degree, alpha: alpha.clone(), levels }
        };
        let levels: usize = parts.iter().map(|part| part.levels(grading, degree)).sum();
        control.reserve(levels.saturating_mul(size_of::<Recurrence<K>>()))?;
        let mut surveys: Vec<Self> = parts.iter().map(empty).collect();
        // The powers of α repeat before they pass the size of the field.
        for _ in 0..most.min(over.count()) {
            let Some(values) = progression.next(parts)? else { return Ok(Ending::Unlucky) };
            for (k, values) in values.into_iter().enumerate() {
                if surveys[k].settles_with(values)? {
                    return Ok(Ending::Settled(surveys.swap_remove(k)));
                }
            }
        }
        Ok(if most < over.count() { Ending::TooLong } else { Ending::Unlucky })
    }

    /// Takes in one more point. The levels after the first unsettled one are read later, if ever.
    fn settles_with(&mut self, values: Dense<K>) -> Result<bool> {
        self.levels.iter_mut().zip(values).for_each(|(level, c)| level.sequence.push(c));
        for level in &mut self.levels {
            if !level.settles(&self.images.over, self.images.control)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The number of points.
    fn length(&self) -> usize {
        self.levels[0].sequence.len()
    }

    /// The terms of the part, from a survey in which all free variables move.
    pub fn terms(&self, windows: &Windows, random: &mut Random) -> Result<Option<PartTerms<K>>> {
        if let Some(terms) = self.on(&self.inherited()?, random)? {
            return Ok(Some(terms));
        }
        let Some(built) = self.built_up(windows, random)? else { return Ok(None) };
        self.on(&built, random)
    }

    /// The terms of the part, if its monomials are among these.
    fn on(&self, skeleton: &Skeleton, random: &mut Random) -> Result<Option<PartTerms<K>>> {
        let mut unknowns = Unknowns::new(self.images, skeleton);
        let sums = self.levels.iter().map(|level| level.sequence.clone()).collect();
        if !unknowns.solve(&self.alpha, sums)? {
            return Ok(None);
        }
        let Some(mut all) = unknowns.finish(self.part, self.degree, random)? else {
            return Ok(None);
        };
        let zero = self.images.over.zero();
        let kept: Vec<u32> = (0..all.len() as u32).filter(|&i| all[i as usize] != zero).collect();
        all.retain(|c| *c != zero);
        Ok(Some((skeleton.select(&kept), all)))
    }

    /// The monomials of the part's operand that pass the sieve.
    fn inherited(&self) -> Result<Skeleton> {
        let Images { over, deflation, grading, control, .. } = self.images;
        let operand = self.part.operand(grading);
        let lowest = (grading.degree(operand) + 1 - self.levels.len()) as u32;
        let levels = &grading.levels[operand].each;
        let mut passed = Vec::new();
        let values = self.images.monomials_at(&deflation.supports[operand], &self.alpha)?;
        for (i, x) in values.iter().enumerate() {
            let Some(level) = levels[i].checked_sub(lowest) else { continue };
            control.check()?;
            if value_at(over, &self.levels[level as usize].polynomial, x) == over.zero() {
                passed.push(i as u32);
            }
        }
        passed.sort_by_key(|&i| levels[i as usize]);
        let mut support = deflation.supports[operand].select(&passed);
        support.0[grading.pivot] = passed.iter().map(|_| 0).collect();
        let levels = passed.iter().map(|&i| levels[i as usize] - lowest).collect();
        Ok(Skeleton { support, levels })
    }

    /// The monomials of the part and perhaps a few more, from surveys in ever more variables.
    fn built_up(&self, windows: &Windows, random: &mut Random) -> Result<Option<Skeleton>> {
        let images = self.images;
        let variables: Vec<usize> = images.grading.free_variables().collect();
        let levels: Vec<u32> = (0..self.levels.len() as u32).collect();
        let zeros: Exponents = levels.iter().map(|_| 0).collect();
        let mut known =
            Skeleton { support: Support(vec![zeros; images.deflation.arity()]), levels };
        let terms: usize = self.levels.iter().map(|level| level.polynomial.len()).sum();
        let mut done = 0;
        while done < variables.len() {
            // So many candidates for each monomial cost about as much as a survey.
            let affordable = Progression::cost(images) as usize / known.levels.len().max(1);
            let most = affordable.min(images.over.count() / (PURITY * self.length()));
            let mut size = 1usize;
            let fits = |v: &&usize| {
                size = size.saturating_mul(windows[**v].len());
                size <= most
            };
            let end = done + variables[done..].iter().take_while(fits).count().max(1);
            let partial;
            let survey = if end == variables.len() {
                self
            } else {
                let (moving, most) = (&variables[..end], 2 * self.length());
                partial = Self::take(images, &[self.part], self.degree, moving, most, random)?;
                let Ending::Settled(partial) = &partial else { return Ok(None) };
                partial
            };
            known = survey.sift(&known, &variables[done..end], windows)?;
            if known.levels.len() > PURITY * terms {
                return Ok(None);
            }
            done = end;
        }
        Ok(Some(known))
    }

    /// The products of the known monomials with those in a group of new variables that pass the sieve.
    fn sift(&self, known: &Skeleton, group: &[usize], windows: &Windows) -> Result<Skeleton> {
        let Images { over, control, .. } = self.images;
        let size: usize = group.iter().map(|&v| windows[v].len()).product();
        if size > limits::LIST_LENGTH {
            return Err(degree_too_large());
        }
        control.reserve(2 * size * size_of::<K::Element>())?;
        // The new monomials are numbered in a mixed radix, whose lowest digit is the last variable's.
        let mut news = vec![over.one()];
        for &v in group {
            let first = over.power(&self.alpha[v], &windows[v].start.into());
            let steps = powers(over, &self.alpha[v], windows[v].len());
            let firsts = news.iter().map(|y| over.mul(y, &first));
            news = firsts.flat_map(|y| steps.iter().map(move |x| over.mul(&y, x))).collect();
        }
        let olds = self.images.monomials_at(&known.support, &self.alpha)?;
        let (mut parents, mut numbers) = (Vec::new(), Vec::new());
        for (level, Recurrence { polynomial, .. }) in self.levels.iter().enumerate() {
            let places = known.at_level(level);
            if polynomial.len() == 1 {
                continue;
            }
            // Λ(x·y) is the dot product of the terms of Λ(x) with the powers of y.
            let terms_at = |x: &K::Element| -> Dense<K> {
                let powers = powers(over, x, polynomial.len());
                powers.iter().zip(polynomial).map(|(x, c)| over.mul(x, c)).collect()
            };
            control.reserve(places.len() * size_of_val(&polynomial[..]))?;
            let rows: Vec<Dense<K>> = olds[places.clone()].iter().map(terms_at).collect();
            for (number, y) in news.iter().enumerate() {
                control.check()?;
                let powers = powers(over, y, polynomial.len());
                for (place, row) in places.clone().zip(&rows) {
                    if over.dot(row, &powers) == over.zero() {
                        parents.push(place as u32);
                        numbers.push(number as u32);
                    }
                }
            }
        }
        let mut passed = known.select(&parents);
        for &v in group.iter().rev() {
            let radix = windows[v].len() as u32;
            passed.support.0[v] = numbers.iter().map(|n| windows[v].start + n % radix).collect();
            numbers.iter_mut().for_each(|n| *n /= radix);
        }
        Ok(passed)
    }
}
