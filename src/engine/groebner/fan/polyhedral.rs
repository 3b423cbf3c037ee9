//! A polyhedral cone in the positive orthant, by Motzkin's double description.
//!
//! The orthant is cut by one half-space after another. Each cut keeps the extreme rays on its good
//! side, and adds one on the hyperplane for each edge that it cuts. All arithmetic is exact.

use crate::algebra::number::{IBig, UBig, content_with};
use crate::control::{Control, Result};
use std::collections::BTreeSet;

/// The search for a short vector inside a cone tries the entries up to this.
const SHORT: u32 = 200;

#[derive(Clone)]
struct Ray {
    /// Its entries are coprime.
    vector: Vec<IBig>,
    /// The numbers of the half-spaces on whose hyperplane it lies.
    tight: BTreeSet<usize>,
}

/// The vectors w ≥ 0 with a·w ≥ 0 for some normals a. It has to have interior points.
pub(super) struct Polyhedral {
    /// The unit vectors come first.
    normals: Vec<Vec<IBig>>,
    rays: Vec<Ray>,
}

/// A facet that is not part of the orthant's boundary.
pub(super) struct Facet {
    /// It points into the cone.
    pub normal: Vec<IBig>,
    /// The sum of the extreme rays of the facet. It is positive, and lies in no other facet.
    pub centre: Vec<IBig>,
}

fn dot(a: &[IBig], b: &[IBig]) -> IBig {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// A vector other than zero, divided by the gcd of its entries.
pub(crate) fn primitive(vector: Vec<IBig>) -> Vec<IBig> {
    let content = IBig::from(content_with(&vector, &UBig::ZERO));
    vector.into_iter().map(|entry| entry / &content).collect()
}

impl Polyhedral {
    pub fn orthant(dimension: usize) -> Self {
        let unit = |i: usize| Vec::from_iter((0..dimension).map(|j| IBig::from(u8::from(i == j))));
        let others = |i: usize| (0..dimension).filter(|&j| j != i).collect();
        let rays = (0..dimension).map(|i| Ray { vector: unit(i), tight: others(i) }).collect();
        Self { normals: (0..dimension).map(unit).collect(), rays }
    }

    /// Keeps the side to which the normal points.
    pub fn cut(&mut self, normal: Vec<IBig>, control: &Control) -> Result<()> {
        control.spend(self.rays.len() * normal.len())?;
        let heights = Vec::from_iter(self.rays.iter().map(|ray| dot(&normal, &ray.vector)));
        let above = Vec::from_iter((0..heights.len()).filter(|&i| heights[i] > IBig::ZERO));
        let below = Vec::from_iter((0..heights.len()).filter(|&i| heights[i] < IBig::ZERO));
        if below.is_empty() {
            return Ok(());
        }
        let number = self.normals.len();
        let mut rays = Vec::new();
        for (&i, &j) in above.iter().flat_map(|i| below.iter().map(move |j| (i, j))) {
            control.spend(self.rays.len())?;
            // Two rays span an edge if no third one lies on all the hyperplanes that they share.
            let mut tight = &self.rays[i].tight & &self.rays[j].tight;
            if self.rays.iter().filter(|ray| ray.tight.is_superset(&tight)).count() == 2 {
                let entries = self.rays[i].vector.iter().zip(&self.rays[j].vector);
                let vector = entries.map(|(a, b)| &heights[i] * b - &heights[j] * a).collect();
                tight.insert(number);
                rays.push(Ray { vector: primitive(vector), tight });
            }
        }
        for (mut ray, height) in self.rays.drain(..).zip(heights) {
            ray.tight.extend(height.is_zero().then_some(number));
            rays.extend((height >= IBig::ZERO).then_some(ray));
        }
        self.normals.push(normal);
        self.rays = rays;
        Ok(())
    }

    pub fn rays(&self) -> impl Iterator<Item = &Vec<IBig>> {
        self.rays.iter().map(|ray| &ray.vector)
    }

    fn dimension(&self) -> usize {
        self.normals.first().map_or(0, Vec::len)
    }

    /// The sum of these rays, made primitive.
    fn centre(&self, rays: &BTreeSet<usize>) -> Vec<IBig> {
        let entry = |v: usize| rays.iter().map(|&ray| &self.rays[ray].vector[v]).sum();
        primitive((0..self.dimension()).map(entry).collect())
    }

    /// A hyperplane holds a facet if no other hyperplane holds all its rays and more.
    pub fn inner_facets(&self) -> Vec<Facet> {
        let rays_on = |number: usize| -> BTreeSet<usize> {
            (0..self.rays.len()).filter(|&ray| self.rays[ray].tight.contains(&number)).collect()
        };
        let faces = Vec::from_iter((0..self.normals.len()).map(rays_on));
        let is_facet = |face: &BTreeSet<usize>| {
            !faces.iter().any(|other| other.len() > face.len() && other.is_superset(face))
        };
        let inner = self.normals.iter().zip(&faces).skip(self.dimension());
        let facets = inner.filter(|(_, face)| is_facet(face));
        facets.map(|(a, face)| Facet { normal: a.clone(), centre: self.centre(face) }).collect()
    }

    /// A vector in the interior with small entries: a multiple of the centre, rounded.
    pub fn interior_point(&self) -> Vec<IBig> {
        let centre = self.centre(&(0..self.rays.len()).collect());
        let largest = centre.iter().max().cloned().unwrap_or(IBig::ONE);
        let rounded = |size: u32| {
            let entry = |entry: &IBig| (entry * (2 * size) + &largest) / (&largest * 2u8);
            Vec::from_iter(centre.iter().map(entry))
        };
        let is_inside = |w: &Vec<IBig>| self.normals.iter().all(|a| dot(a, w) > IBig::ZERO);
        (1..=SHORT).map(rounded).find(is_inside).unwrap_or(centre)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn vectors<const N: usize>(rows: &[[i32; N]]) -> BTreeSet<Vec<IBig>> {
        rows.iter().map(|row| row.map(IBig::from).to_vec()).collect()
    }

    #[test]
    fn a_primitive_vector_keeps_its_signs_and_zeros() {
        assert_eq!(primitive([6, -4, 0].map(IBig::from).to_vec()), [3, -2, 0].map(IBig::from));
    }

    #[test]
    fn a_half_space_that_touches_only_an_edge_gives_no_facet() {
        let mut cone = Polyhedral::orthant(3);
        // x ≥ z cuts the orthant, but follows from the other two.
        for normal in [[1, 0, -1], [1, -1, 0], [0, 1, -1]] {
            cone.cut(normal.map(IBig::from).to_vec(), &Control::default()).unwrap();
        }
        let rays = BTreeSet::from_iter(cone.rays().cloned());
        assert_eq!(rays, vectors(&[[1, 0, 0], [1, 1, 0], [1, 1, 1]]));
        let normals =
            BTreeSet::from_iter(cone.inner_facets().into_iter().map(|facet| facet.normal));
        assert_eq!(normals, vectors(&[[1, -1, 0], [0, 1, -1]]));
        assert_eq!(cone.interior_point(), [3, 2, 1].map(IBig::from));
    }
}
