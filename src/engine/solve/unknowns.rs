//! The ring of the unknowns, over the field in which all else that occurs is a parameter.
//!
//! Values pass between it and the ring of the equations by name, through the polynomial rings in
//! which the parameters are variables.

use super::point::Coordinate;
use super::problem::LocallyClosed;
use crate::algebra::{OrderSpec, Polynomial, RationalFunction, Ring, Scalar, Unfolding};
use crate::components::minimal_prime_with;
use crate::control::{Control, Error, Race, Result, Schedule, TryVec};
use crate::ideal::Submodule;
use std::collections::BTreeSet;
use std::time::Duration;

/// The saturation has the first word, and then half as much time as the search for primes.
const SCHEDULE: Schedule = Schedule {
    head_start: Duration::ZERO,
    first_slice: Duration::from_millis(5),
    growth: 4,
    main_share: 2,
};

pub(super) struct Unknowns {
    /// The ring of the equations.
    given: Ring,
    /// The ideal of the equations, in that ring.
    equations: Submodule,
    /// It is the given ring if nothing has to change.
    pub ring: Ring,
}

impl Unknowns {
    /// Over QQ(a), equations in which no parameter occurs are solved over QQ.
    pub fn new(set: &LocallyClosed, unknowns: &[usize], control: &Control) -> Result<Self> {
        let (given, equations) = (set.ideal.ring().clone(), set.ideal.clone());
        let constants = given.field().constants();
        let is_all = unknowns.iter().copied().eq(0..given.arity());
        if is_all && given.field().parameters().is_none() {
            return Ok(Self { ring: given.clone(), given, equations });
        }
        let mut occurring = BTreeSet::new();
        for f in set.ideal.generators_in_cover().iter().chain(&set.poles) {
            occurring.extend(f.without_parameters(control)?.support());
        }
        occurring.retain(|v| !unknowns.contains(v));
        let promoted = occurring.range(..given.arity()).map(|&v| given.names()[v].clone());
        let field = match occurring.is_empty() && constants.is_real() {
            true => constants.clone(),
            false => given.field().with_parameters(promoted.collect())?,
        };
        if is_all && field == *given.field() {
            return Ok(Self { ring: given.clone(), given, equations });
        }
        let names = unknowns.iter().map(|&v| given.names()[v].clone()).collect();
        let unknowns =
            Self { ring: Ring::new(field, names, None, &OrderSpec::GREVLEX)?, given, equations };
        if unknowns.given.is_quotient() && unknowns.has_variables_as_parameters() {
            let hint = "solve in the polynomial ring, with the relations among the equations";
            let message = "in a quotient ring no variable can be a parameter";
            return Err(Error::invalid(message).with_hint(hint));
        }
        Ok(unknowns)
    }

    pub fn has_variables_as_parameters(&self) -> bool {
        self.ring.field().parameters().is_some() && self.ring.field() != self.given.field()
    }

    /// The set in the ring of the unknowns.
    pub fn restricted(&self, set: &LocallyClosed, control: &Control) -> Result<LocallyClosed> {
        if self.ring == self.given {
            return Ok(set.clone());
        }
        let images = |list: &[Polynomial]| -> Result<Vec<Polynomial>> {
            list.iter().map(|f| f.associate_in(&self.ring, control)).try_vec()
        };
        let ideal = Submodule::ideal(&self.ring, images(&set.ideal.generators_in_cover())?);
        Ok(LocallyClosed { ideal, poles: images(&set.poles)? })
    }

    /// An element of the field of the unknowns, as a value of the given ring.
    pub fn coordinate(&self, value: Scalar, control: &Control) -> Result<Coordinate> {
        if !self.has_variables_as_parameters() {
            return Ok(Coordinate::InField(value));
        }
        let function = self.ring.field().to_function(&value);
        let numerator = function.numerator().folded(&self.given, control)?;
        let denominator = function.denominator().folded(&self.given, control)?;
        let function = RationalFunction::from_coprime(&numerator, &denominator, control)?;
        let constant = function.as_constant();
        Ok(constant.map_or_else(|| Coordinate::Function(function.into()), Coordinate::InField))
    }

    /// A polynomial in the unknowns, as a numerator and a denominator in the given polynomial ring.
    pub fn fraction(&self, f: &Polynomial, control: &Control) -> Result<[Polynomial; 2]> {
        let given = &self.given.cover();
        match Unfolding::of(f.ring()).filter(|_| self.has_variables_as_parameters()) {
            Some(unfolding) => {
                let (numerator, denominator) = unfolding.unfold(f, control)?;
                Ok([numerator.folded(given, control)?, denominator.folded(given, control)?])
            }
            None => Ok([f.moved(given, control)?, given.one()]),
        }
    }

    /// The contraction of a minimal prime to the given ring. It is the saturation of a basis
    /// without denominators by its leading coefficients, which can be huge. It is also a minimal
    /// prime of the equations, and the only one that holds that basis and none of the coefficients.
    pub fn contracted(&self, ideal: &Submodule, control: &Control) -> Result<Submodule> {
        let basis = ideal.basis(&self.ring.grevlex(), control)?;
        if self.ring == self.given {
            return basis.module(control);
        }
        let Some(unfolding) = Unfolding::of(&basis.ordered) else {
            let moved =
                basis.module(control)?.mapped(&self.given, |g| g.moved(&self.given, control))?;
            return moved.basis(&self.given.grevlex(), control)?.module(control);
        };
        let mut generators = Vec::new();
        let mut poles = Vec::new();
        for g in basis.elements.iter() {
            let (cleared, leading) = unfolding.unfold(g, control)?;
            generators.push(cleared.folded(&self.given, control)?);
            poles.push(leading.folded(&self.given, control)?);
        }
        let ideal = Submodule::ideal(&self.given, generators);
        poles.retain(|pole| pole.as_constant().is_none());
        if ideal.generators().len() == 1 || poles.is_empty() {
            return Ok(ideal);
        }
        let set = LocallyClosed { ideal, poles };
        let mut race = Race::new(SCHEDULE, control);
        race.enter(|turn| set.closure(turn));
        let lists = [set.ideal.generators(), &set.poles];
        let mut among_primes = |turn: &Control| minimal_prime_with(&self.equations, lists, turn);
        match self.has_variables_as_parameters() {
            true => race.against(&mut among_primes, control),
            false => set.closure(control),
        }
    }
}
