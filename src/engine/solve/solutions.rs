//! From a problem to its solutions, by the method that the field calls for.

use super::family::{Conjugates, Family};
use super::finite::{self, Source};
use super::point::{Coordinate, Solution, sorted_and_told_apart};
use super::problem::{LocallyClosed, Problem};
use super::representation::Representation;
use super::square_roots::SquareRoots;
use super::surd::number_field_hint;
use super::unknowns::Unknowns;
use super::{generic, multiplicities, rational};
use crate::algebra::number::IBig;
use crate::algebra::text::commas;
use crate::algebra::{Ring, Scalar};
use crate::components::points_and_families;
use crate::control::{Arrange, Control, Error, Result, TryVec};
use crate::ideal::Submodule;
use std::cmp::Ordering;

/// What is asked about a problem.
#[derive(Clone, Debug)]
pub struct Question {
    /// Distinct variables, in the order of the coordinates.
    pub unknowns: Vec<usize>,
    pub only_real: bool,
    /// More are given where two solutions would otherwise look the same.
    pub digits: usize,
}

#[derive(Clone, Debug)]
pub struct Solutions {
    pub problem: Problem,
    pub question: Question,
    /// What was solved, in the unknowns and then the square roots, over the field of the
    /// parameters. It is saturated by the poles, unless the points were searched.
    pub ideal: Submodule,
    /// Whether the points over a finite field were found by a search, in any dimension.
    pub is_searched: bool,
    /// Those of the square roots that are variables of the ideal.
    pub radicands: Vec<IBig>,
    /// Distinct and sorted.
    pub points: Vec<Solution>,
    /// They descend by dimension.
    pub families: Vec<Family>,
    pub conjugates: Vec<Conjugates>,
    /// The part of the ideal that belongs to its isolated points.
    pub isolated: Submodule,
    /// The set whose points were searched, while their multiplicities are still to be found.
    unweighed: Option<LocallyClosed>,
}

impl Problem {
    /// Over QQ all complex points, or the real ones. Over another field the points in that field,
    /// and over an infinite one the conjugate ones too. Over an infinite field those are the
    /// isolated points, and the other components are families.
    pub fn solve(&self, question: Question, control: &Control) -> Result<Solutions> {
        self.solve_lazily(question, control)?.with_multiplicities(control)
    }

    /// [`Self::solve`] without the multiplicities, where those would cost more than the points.
    pub fn solve_lazily(&self, question: Question, control: &Control) -> Result<Solutions> {
        let (roots, set) = self.over_roots(control)?;
        let variables = Vec::from_iter(question.unknowns.iter().copied().chain(roots.variables()));
        let unknowns = Unknowns::new(&set, &variables, control)?;
        let field = unknowns.ring.field();
        require_fitting_field(&unknowns.ring, &question, &roots)?;
        let set = unknowns.restricted(&set, control)?;
        let mut solutions = Solutions {
            problem: self.clone(),
            question,
            ideal: set.ideal.clone(),
            is_searched: false,
            radicands: roots.radicands.clone(),
            points: Vec::new(),
            families: Vec::new(),
            conjugates: Vec::new(),
            isolated: set.ideal.clone(),
            unweighed: None,
        };
        if field.is_finite() {
            let (points, source) = finite::points(&set, control)?;
            return Ok(Solutions { points, ..solutions }.found_by(source, set));
        }
        solutions.ideal = set.closure(control)?;
        solutions.isolated = solutions.ideal.clone();
        let Question { only_real, digits, .. } = solutions.question;
        let wanted = rational::Wanted { only_real: only_real && roots.are_real(), digits };
        let complex = match field.is_real() {
            true => rational::points_if_finite(&solutions.ideal, wanted, control)?,
            false => None,
        };
        if complex.is_none() && solutions.ideal.dimension(control)? > 0 {
            let (isolated, primes) = points_and_families(&solutions.ideal, control)?;
            let family = |prime| Family::new(prime, &unknowns, &roots, control);
            solutions.families = primes.iter().map(family).try_vec()?;
            solutions.isolated = isolated;
        }
        if field.parameters().is_some() {
            solutions.find_generic(&unknowns, control)?;
        } else if field.is_real() {
            let all = match complex {
                Some(all) => all,
                None => rational::points_from_basis(&solutions.isolated, wanted, control)?,
            };
            let mut points = roots.principal(all, control)?;
            points.retain(|point| point.is_real || !only_real);
            solutions.points = sorted_and_told_apart(points, digits, control)?;
        } else {
            solutions.find_in_number_field(&unknowns, control)?;
        }
        Ok(solutions)
    }
}

fn require_fitting_field(ring: &Ring, question: &Question, roots: &SquareRoots) -> Result<()> {
    let field = ring.field();
    let error = match field.parameters().map(|parameters| commas(parameters.names())) {
        _ if field.is_real() => return Ok(()),
        Some(names) if !roots.radicands.is_empty() => {
            Error::invalid(format!("sqrt cannot stand beside the parameters {names}"))
                .with_hint(number_field_hint(&roots.radicands[0]))
        }
        _ if !question.only_real => return Ok(()),
        Some(names) => {
            Error::invalid(format!("which solutions are real depends on the parameters {names}"))
                .with_hint("leave out real=true, or give the parameters values with subs")
        }
        None => Error::invalid(format!("real=true needs a ring over QQ, not over {field}")),
    };
    Err(error)
}

impl Solutions {
    /// Over QQ, that of the isolated points.
    pub fn representation(&self, control: &Control) -> Result<Option<Representation>> {
        match self.isolated.ring().field().is_real() {
            true => Representation::of(&self.isolated, control),
            false => Ok(None),
        }
    }

    fn found_by(self, source: Source, set: LocallyClosed) -> Self {
        match source {
            Source::Basis(ideal) => Self { ideal, is_searched: false, ..self },
            Source::Search => Self { is_searched: true, ..self },
            Source::SearchAlone => Self { is_searched: true, unweighed: Some(set), ..self },
        }
    }

    /// Whether [`Self::with_multiplicities`] has work to do.
    pub fn lacks_multiplicities(&self) -> bool {
        self.unweighed.is_some()
    }

    pub fn with_multiplicities(mut self, control: &Control) -> Result<Self> {
        let Some(set) = self.unweighed.take() else { return Ok(self) };
        let source = multiplicities::weigh(&set, &mut self.points, control)?;
        Ok(self.found_by(source, set))
    }

    /// Keeps the primes whose zeros lie outside the field. It gives the other isolated points, with
    /// their multiplicities.
    fn split_off_conjugates(
        &mut self,
        unknowns: &Unknowns,
        control: &Control,
    ) -> Result<Vec<(Vec<Scalar>, usize)>> {
        let mut points = Vec::new();
        for component in generic::components(&self.isolated, control)? {
            if let Some(point) = component.point(control)? {
                points.push((point, component.multiplicity));
            } else {
                let prime = unknowns.contracted(&component.prime, control)?;
                self.conjugates.push(Conjugates { prime, ..component });
            }
        }
        self.conjugates.arrange_by_key(|set| (set.degree, commas(set.prime.generators())));
        Ok(points)
    }

    fn find_in_number_field(&mut self, unknowns: &Unknowns, control: &Control) -> Result<()> {
        let points = self.split_off_conjugates(unknowns, control)?;
        let solution = |(point, multiplicity)| Solution::in_field(point, multiplicity);
        self.points = points.into_iter().map(solution).collect();
        self.points.arrange_by_key(|point| point.shown(unknowns.ring.field()));
        Ok(())
    }

    fn find_generic(&mut self, unknowns: &Unknowns, control: &Control) -> Result<()> {
        let field = unknowns.ring.field();
        let mut points = self.split_off_conjugates(unknowns, control)?;
        points.arrange_by(|(p, _), (q, _)| {
            let mut verdicts = p.iter().zip(q).map(|(a, b)| field.compare(a, b));
            verdicts.find(|verdict| verdict.is_ne()).unwrap_or(Ordering::Equal)
        });
        let solution = |(point, multiplicity): (Vec<Scalar>, usize)| {
            let coordinates = point.into_iter().map(|value| unknowns.coordinate(value, control));
            let coordinates: Vec<Coordinate> = coordinates.try_vec()?;
            Ok(Solution { coordinates, multiplicity: Some(multiplicity), is_real: true })
        };
        self.points = points.into_iter().map(solution).try_vec()?;
        let is_empty = self.points.is_empty() && self.families.is_empty();
        if is_empty && self.conjugates.is_empty() && unknowns.has_variables_as_parameters() {
            let names = commas(field.parameters().map_or(&[][..], Ring::names));
            control.warn(
                format!("there is no solution for general values of {names}, but special values may have some"),
                "what is not named as an unknown is a parameter; solve(F) solves for all variables",
            );
        }
        Ok(())
    }
}
