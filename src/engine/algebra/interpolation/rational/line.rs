//! Rational functions of one variable z from their values: Cauchy's interpolation.
//!
//! If f agrees with N/D at the nodes, then N ≡ D f modulo the product of the z - zᵢ. Euclid's
//! algorithm on that product and f passes through every such pair of low degrees (von zur Gathen and
//! Gerhard, "Modern Computer Algebra", section 5.8).

use crate::algebra::Coefficients;
use crate::algebra::interpolation::{Nodes, value_at};
use crate::algebra::univariate::{Dense, Univariate};
use crate::control::{Arrange, Control, Result};
use std::ops::Range;

/// A fraction of unknown degrees counts as found when it fits this many values more than it must.
const SPARE_VALUES: usize = 2;

/// The values of a list of functions at some nodes.
pub(super) struct Samples<'a, K: Coefficients> {
    pub over: &'a K,
    pub places: &'a [K::Element],
    pub nodes: &'a Nodes<'a, K>,
    /// For each node, the value of each function.
    pub values: &'a [Dense<K>],
    pub control: &'a Control,
}

impl<K: Coefficients> Samples<'_, K> {
    /// The first numerator and denominator in Euclid's algorithm whose lengths pass the test.
    fn fraction(
        &self,
        function: usize,
        is_short: impl Fn(usize, usize) -> bool,
    ) -> Result<Option<[Dense<K>; 2]>> {
        let ring = Univariate::new(self.over, self.control);
        let values: Dense<K> = self.values.iter().map(|all| all[function].clone()).collect();
        let mut rests = [self.nodes.product().to_vec(), self.nodes.interpolate(&values)?];
        let mut cofactors = [[Vec::new(), vec![self.over.one()]]];
        while !is_short(rests[1].len(), cofactors[0][1].len()) {
            if rests[1].is_empty() {
                return Ok(None);
            }
            ring.step(&mut rests, &mut cofactors)?;
        }
        let ([_, numerator], [[_, denominator]]) = (rests, cofactors);
        Ok(Some([numerator, denominator]))
    }

    /// The same fraction with D(0) = 1, unless it is zero or has a pole at 0.
    pub fn scaled(&self, fraction: [Dense<K>; 2]) -> Option<[Dense<K>; 2]> {
        let [numerator, denominator] = &fraction;
        let is_regular = !numerator.is_empty() && denominator[0] != self.over.zero();
        let unit = is_regular.then(|| self.over.inv(&denominator[0]))?;
        Some(fraction.map(|part| Univariate::new(self.over, self.control).scale(&part, &unit)))
    }

    /// The numerator and the denominator of a function, if the values are enough to show them.
    pub fn guess(&self, function: usize) -> Result<Option<[Dense<K>; 2]>> {
        let most = self.places.len() + 1;
        self.fraction(function, |above, below| above + below + SPARE_VALUES <= most)
    }
}

/// What is alike on almost all lines: the degrees, and which functions share a denominator.
///
/// The coefficients of all numerators and denominators are kept in one row.
#[derive(Clone, Default)]
pub(super) struct Profile {
    /// Where each numerator lies in a row.
    pub numerators: Vec<Range<usize>>,
    pub groups: Vec<Group>,
    pub width: usize,
}

#[derive(Clone)]
pub(super) struct Group {
    pub denominator: Range<usize>,
    /// The functions with this denominator, those with short numerators first.
    pub members: Vec<usize>,
}

impl Profile {
    pub fn of<E: PartialEq>(fractions: &[[Vec<E>; 2]]) -> Self {
        let mut profile = Self::default();
        for (i, [numerator, denominator]) in fractions.iter().enumerate() {
            let place = profile.append(numerator.len());
            profile.numerators.push(place);
            let is_alike = |group: &&mut Group| fractions[group.members[0]][1] == *denominator;
            if let Some(group) = profile.groups.iter_mut().find(is_alike) {
                group.members.push(i);
            } else {
                let denominator = profile.append(denominator.len());
                profile.groups.push(Group { denominator, members: vec![i] });
            }
        }
        for group in &mut profile.groups {
            group.members.arrange_by_key(|&i| fractions[i][0].len());
        }
        profile
    }

    fn append(&mut self, length: usize) -> Range<usize> {
        self.width += length;
        self.width - length..self.width
    }

    /// Where each numerator and each denominator lies in a row.
    pub fn parts(&self) -> impl Iterator<Item = &Range<usize>> {
        self.numerators.iter().chain(self.groups.iter().map(|group| &group.denominator))
    }

    /// One more than the highest degree.
    pub fn length(&self) -> usize {
        self.parts().map(Range::len).fold(1, usize::max)
    }

    /// The nodes that a line needs. One member of a group shows the denominator, and then the
    /// others are polynomials.
    pub fn nodes(&self) -> usize {
        let first =
            |group: &Group| self.numerators[group.members[0]].len() + group.denominator.len() - 1;
        let numerators = self.numerators.iter().map(Range::len);
        self.groups.iter().map(first).chain(numerators).fold(1, usize::max)
    }

    /// The row of a line, unless its functions plainly do not have this profile. `first_nodes` are
    /// the first [`Self::length`] of the line's.
    pub fn row<K: Coefficients>(
        &self,
        samples: &Samples<K>,
        first_nodes: &Nodes<K>,
    ) -> Result<Option<Dense<K>>> {
        let over = samples.over;
        let mut row = vec![over.zero(); self.width];
        let places = &samples.places[..self.length()];
        for group in &self.groups {
            let Some(denominator) = self.denominator(group, samples)? else { return Ok(None) };
            row[group.denominator.start..][..denominator.len()].clone_from_slice(&denominator);
            let below: Dense<K> = places.iter().map(|z| value_at(over, &denominator, z)).collect();
            for &i in &group.members {
                let above = samples.values.iter().zip(&below).map(|(all, d)| over.mul(&all[i], d));
                let numerator = first_nodes.interpolate(&Vec::from_iter(above))?;
                if numerator.len() > self.numerators[i].len() {
                    return Ok(None);
                }
                row[self.numerators[i].start..][..numerator.len()].clone_from_slice(&numerator);
            }
        }
        Ok(Some(row))
    }

    /// Where both parts of a fraction fall short of their degrees, a factor may have cancelled on
    /// this line. Then the next member is asked.
    fn denominator<K: Coefficients>(
        &self,
        group: &Group,
        samples: &Samples<K>,
    ) -> Result<Option<Dense<K>>> {
        let below = group.denominator.len();
        for &i in &group.members {
            let above = self.numerators[i].len();
            if above + below > samples.places.len() + 1 {
                break;
            }
            let fraction = samples.fraction(i, |n, d| n <= above && d <= below)?;
            if let Some([n, d]) = fraction.and_then(|fraction| samples.scaled(fraction))
                && (n.len() == above || d.len() == below)
            {
                return Ok(Some(d));
            }
        }
        Ok(None)
    }
}
