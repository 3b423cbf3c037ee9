//! Maps of rings, their kernels, and subalgebras, all by elimination from the graph (Adams and
//! Loustaunau, "An Introduction to Gröbner Bases", section 2.4).

use super::{Basis, Elimination, Submodule};
use crate::algebra::text::brief;
use crate::algebra::{Monomial, Order, OrderSpec, Polynomial, Ring, Series};
use crate::control::{Control, Error, Result, TryVec, limits};

#[derive(Clone, Debug, PartialEq)]
pub struct RingMap {
    pub source: Ring,
    pub target: Ring,
    pub images: Vec<Polynomial>,
}

/// The ideal I + (yᵢ - fᵢ) of a map into P/I, in which the variables of P come first.
#[derive(Clone, Debug)]
pub struct Graph {
    pub elimination: Elimination,
    source: Ring,
}

impl RingMap {
    pub fn new(
        source: &Ring,
        target: &Ring,
        images: Vec<Polynomial>,
        control: &Control,
    ) -> Result<Self> {
        let (arity, count) = (source.arity(), images.len());
        if count != arity {
            let message = format!("{source} has {arity} variables, but there are {count} images");
            return Err(Error::invalid(message));
        }
        let (from, to) = (source.field(), target.field());
        if from != to {
            let message = format!("the two rings have different fields, {from} and {to}");
            return Err(Error::invalid(message));
        }
        let map = Self { source: source.clone(), target: target.clone(), images };
        for relation in source.relations() {
            if !map.apply(relation, control)?.is_zero() {
                return Err(Error::invalid(format!(
                    "the map is not well defined: the relation {} does not go to zero",
                    brief(relation)
                )));
            }
        }
        Ok(map)
    }

    pub fn apply(&self, f: &Polynomial, control: &Control) -> Result<Polynomial> {
        f.substitute(&self.target, &self.images, control)
    }

    /// The graph of the map into the quotient by `modulo`. Each new variable gets the degree of its
    /// image, which keeps homogeneous input homogeneous.
    pub fn graph(source: &Ring, modulo: &Submodule, images: &[Polynomial]) -> Result<Graph> {
        let target = modulo.ring();
        let degree = |f: &Polynomial| f.degree().unwrap_or(1).clamp(1, limits::WEIGHT);
        let ring =
            target.extended(source.names().iter().cloned().zip(images.iter().map(degree)))?;
        let link = |(f, y): (&Polynomial, usize)| ring.variable(y).sub(&f.resized(&ring));
        let mut generators = modulo.generators_in(&ring);
        generators.extend(images.iter().zip(target.arity()..).map(link));
        let module = Submodule::ideal(&ring, generators);
        let elimination = Elimination { module, variables: (0..target.arity()).collect() };
        Ok(Graph { elimination, source: source.clone() })
    }

    pub fn own_graph(&self) -> Result<Graph> {
        Self::graph(&self.source, &Submodule::ideal(&self.target, []), &self.images)
    }
}

impl Graph {
    /// A polynomial in the new variables alone, as one of `ring`.
    fn in_new_variables(&self, f: &Polynomial, ring: &Ring) -> Polynomial {
        let old = self.elimination.variables.len();
        f.map_monomials(ring, |m| Monomial::new(0, m.exponents()[old..].iter().copied()))
    }

    pub fn kernel(&self, control: &Control) -> Result<Submodule> {
        let easier = self.elimination.easier_survivors(control)?;
        let is_basis = easier.is_none() && !self.source.is_quotient();
        let survivors = easier.map_or_else(|| self.elimination.survivors(control), Ok)?;
        let moved = |g| self.in_new_variables(g, &self.source).normalized(control)?.monic(control);
        let mut generators = survivors.iter().map(moved).try_vec()?;
        generators.retain(|g| !g.is_zero());
        let kernel = Submodule::ideal(&self.source, generators);
        if !is_basis {
            return Ok(kernel);
        }
        let ordered = self.source.with_order(&self.kernel_order()?);
        let elements = survivors.iter().map(|g| self.in_new_variables(g, &ordered)).collect();
        let basis = Basis::new(&kernel, ordered.order(), elements, control)?;
        Ok(kernel.knowing(vec![control.known(basis)]))
    }

    /// The order that the elimination leaves: grevlex, by the degrees of the images.
    fn kernel_order(&self) -> Result<Order> {
        let images = &self.elimination.module.ring.degrees()[self.elimination.variables.len()..];
        let degrees = self.source.degrees();
        if images.iter().zip(degrees).all(|(a, b)| a * degrees[0] == b * images[0]) {
            return Ok(self.source.grevlex());
        }
        Order::new(&OrderSpec::GREVLEX, self.source.names(), images)
    }
}

/// K[f₁, …, fₘ], as the image of K[y1, …, ym].
#[derive(Clone, Debug)]
pub struct Subalgebra {
    pub map: RingMap,
    pub graph: Graph,
}

impl Subalgebra {
    pub fn new(ring: &Ring, generators: Vec<Polynomial>) -> Result<Self> {
        let names = (1..=generators.len()).map(|i| (format!("y{i}"), 1));
        let source = Ring::scalars(ring.field().clone()).extended(names)?;
        let map = RingMap { source, target: ring.clone(), images: generators };
        Ok(Self { graph: map.own_graph()?, map })
    }

    pub fn is_independent(&self, control: &Control) -> Result<bool> {
        Ok(self.map.images.len() <= self.map.target.arity()
            && self.graph.kernel(control)?.generators().is_empty())
    }

    /// A polynomial in the generators that equals f, if there is one.
    pub fn express(&self, f: &Polynomial, control: &Control) -> Result<Option<Polynomial>> {
        let elimination = &self.graph.elimination;
        let basis = elimination.module.basis(&elimination.order(), control)?;
        let rest = basis.normal_form(&f.resized(&basis.ordered), control)?;
        let is_member = rest.monomials().all(|m| elimination.wanted().has(&m));
        Ok(is_member.then(|| self.graph.in_new_variables(&rest, &self.map.source)))
    }

    pub fn hilbert_series(&self, control: &Control) -> Result<Series> {
        self.graded_relations(control)?.hilbert_series(control)
    }

    /// The relations among the generators of positive degree, in variables of those degrees.
    pub fn graded_relations(&self, control: &Control) -> Result<Submodule> {
        let (target, images) = (&self.map.target, &self.map.images);
        if let Some(f) = images.iter().chain(target.relations()).find(|f| !f.is_homogeneous()) {
            return Err(Error::invalid(format!(
                "the Hilbert series of a subalgebra needs homogeneous generators, and {} is not",
                brief(f)
            ))
            .with_hint("homogenize(f, h) makes a polynomial homogeneous"));
        }
        let positive = images.iter().filter(|f| f.as_constant().is_none());
        let Self { map, mut graph } = Self::new(target, positive.cloned().collect())?;
        let degrees = map.images.iter().filter_map(Polynomial::degree).collect();
        let (field, names) = (target.field().clone(), map.source.names().to_vec());
        graph.source = Ring::new(field, names, Some(degrees), &OrderSpec::GREVLEX)?;
        graph.kernel(control)
    }
}
