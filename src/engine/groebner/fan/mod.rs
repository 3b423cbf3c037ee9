//! The Gröbner fan of Mora and Robbiano, in the positive orthant.
//!
//! The weights for which a reduced basis keeps its leading terms form a cone. These cones fill the
//! orthant and meet face to face, so each is reached from any other by crossing walls. A wall is
//! crossed as in the walk.
//!
//! Mora and Robbiano, "The Gröbner fan of an ideal", 1988.

pub(super) mod polyhedral;

use super::f4::Mode;
use super::head_on::head_on;
use super::monomials::leads;
use super::system::{System, sorted_in};
use super::walk::cross;
use crate::algebra::number::IBig;
use crate::algebra::{Monomial, OrderSpec, Polynomial, Ring};
use crate::control::{Arrange, Control, Error, Result, TryVec, limits};
use polyhedral::{Polyhedral, primitive};
use rustc_hash::{FxHashMap, FxHashSet};
use std::cmp::Ordering;
use std::collections::BTreeSet;

/// What a cone costs beyond the arithmetic that counts itself.
const CONE_WORK: usize = 1000;

/// The cone of one reduced basis.
pub struct Cone {
    /// A vector inside it.
    pub weights: Vec<i64>,
    /// The polynomial ring, ordered by those weights.
    pub ring: Ring,
    /// Ascending, in that ring.
    pub basis: Vec<Polynomial>,
    pub rays: Vec<Vec<i64>>,
    pub walls: Vec<Wall>,
}

/// A facet between two cones.
pub struct Wall {
    /// It points into its own cone.
    pub normal: Vec<i64>,
    /// A vector inside the facet, which is the same from either side.
    centre: Vec<i64>,
}

/// The cones, by descending share of the first variable in their weights, then of the second, ….
pub struct Fan(pub Vec<Cone>);

fn as_weights(vector: &[IBig]) -> Result<Vec<i64>> {
    let weight = |entry: &IBig| {
        let fitting = i64::try_from(entry).ok().filter(|w| w.unsigned_abs() <= limits::WEIGHT);
        fitting.ok_or_else(|| Error::too_large("a weight in the fan", limits::WEIGHT))
    };
    vector.iter().map(weight).try_vec()
}

/// The ring in the order that compares by each vector in turn, and then by grevlex.
fn weighted(ring: &Ring, vectors: &[&[i64]]) -> Result<Ring> {
    let before = |tie, vector: &&[i64]| OrderSpec::Weights(vector.to_vec(), Box::new(tie));
    Ok(ring.with_order(&ring.resolve(&vectors.iter().rev().fold(OrderSpec::GREVLEX, before))?))
}

/// The larger share of the first variable comes first, and then that of the second, ….
fn by_shares(a: &[i64], b: &[i64]) -> Ordering {
    let scaled = |weights: &[i64], other: &[i64]| {
        let sum = i128::from(other.iter().sum::<i64>());
        Vec::from_iter(weights.iter().map(|&weight| i128::from(weight) * sum))
    };
    scaled(b, a).cmp(&scaled(a, b))
}

/// A reduced basis is known by its leading monomials.
fn key(basis: &[Polynomial]) -> Vec<Monomial> {
    let mut leads = leads(basis);
    leads.arrange_by(|a, b| a.exponents().cmp(b.exponents()));
    leads
}

impl Cone {
    fn of(ring: &Ring, basis: &[Polynomial], control: &Control) -> Result<Self> {
        control.spend(CONE_WORK)?;
        // The leading monomial has to outweigh each other monomial.
        let mut normals = BTreeSet::new();
        for g in basis {
            control.spend(g.len())?;
            for m in g.monomials().skip(1) {
                let exponents = g.lm().exponents().iter().zip(m.exponents());
                normals.insert(primitive(exponents.map(|(&a, &b)| IBig::from(a) - b).collect()));
            }
        }
        control.reserve(ring.arity().pow(2) * 4 * size_of::<IBig>())?;
        let mut cone = Polyhedral::orthant(ring.arity());
        normals.into_iter().try_for_each(|normal| cone.cut(normal, control))?;

        let weights = as_weights(&cone.interior_point())?;
        let mut rays = cone.rays().map(|ray| as_weights(ray)).try_vec()?;
        rays.arrange_by(|a, b| by_shares(a, b));
        let ring = weighted(ring, &[&weights])?;
        let wall = |facet: polyhedral::Facet| {
            Ok(Wall { normal: as_weights(&facet.normal)?, centre: as_weights(&facet.centre)? })
        };
        let walls = cone.inner_facets().into_iter().map(wall).try_vec()?;
        Ok(Self { weights, basis: sorted_in(&ring, basis), ring, rays, walls })
    }

    /// The reduced basis on the other side of a wall.
    fn neighbour(&self, wall: &Wall, control: &Control) -> Result<Vec<Polynomial>> {
        let outwards = Vec::from_iter(wall.normal.iter().map(|entry| -entry));
        let behind = weighted(&self.ring, &[&wall.centre, &outwards])?;
        let weights = wall.centre.iter().map(|entry| entry.unsigned_abs()).collect();
        let convert = |forms: &[_]| head_on(&System::ideal(&behind, forms), Mode::CERTAIN, control);
        Ok(cross([&self.basis; 2], weights, &behind, &convert, control)?.basis)
    }
}

impl Fan {
    /// From one reduced basis of an ideal of this polynomial ring.
    pub fn new(ring: &Ring, basis: &[Polynomial], control: &Control) -> Result<Self> {
        let control = &control.task("Gröbner fan");
        let mut cones = vec![Cone::of(ring, basis, control)?];
        let mut known = FxHashSet::from_iter([key(basis)]);
        let mut crossed = FxHashSet::default();
        let mut done = 0;
        while let Some(cone) = cones.get(done) {
            let mut found = Vec::new();
            for wall in cone.walls.iter().filter(|wall| crossed.insert(wall.centre.clone())) {
                let neighbour = cone.neighbour(wall, control)?;
                if known.insert(key(&neighbour)) {
                    found.push(Cone::of(ring, &neighbour, control)?);
                }
            }
            cones.extend(found);
            if cones.len() > limits::CONES {
                return Err(Error::too_large("the fan", format!("{} cones", limits::CONES)));
            }
            done += 1;
        }
        control.sort(&mut cones, |a, b| by_shares(&a.weights, &b.weights))?;
        Ok(Self(cones))
    }

    /// For each wall of each cone, the place of the cone behind it.
    pub fn neighbours(&self) -> Vec<Vec<usize>> {
        // A wall has two sides, so the sum of their places tells either from the other.
        let mut sums = FxHashMap::<&[i64], usize>::default();
        for (place, cone) in self.0.iter().enumerate() {
            for wall in &cone.walls {
                *sums.entry(&wall.centre).or_default() += place;
            }
        }
        let behind = |(place, cone): (usize, &Cone)| {
            cone.walls.iter().map(|wall| sums[&wall.centre[..]] - place).collect()
        };
        self.0.iter().enumerate().map(behind).collect()
    }

    /// The place of the cone of a reduced basis of the same ideal.
    pub fn place_of(&self, basis: &[Polynomial]) -> Option<usize> {
        let wanted = key(basis);
        self.0.iter().position(|cone| key(&cone.basis) == wanted)
    }
}
