//! A basis by an algorithm that the user names, with its steps if they are wanted.

use super::{Basis, FglmTable, Submodule};
use crate::algebra::modular::PRIME_BITS;
use crate::algebra::monomials::{Degree, origin, weight_of};
use crate::algebra::{Numerator, Order, Polynomial, Series};
use crate::control::{Control, Error, Log, Observer, Result, fixed_random};
use crate::groebner::monomials::{HilbertTarget, wrong_series};
use crate::groebner::textbook::{
    self, ColonStep, Criteria, DegreeStep, InterreductionStep, PairStep,
};
use crate::groebner::{self, Crossing, Round, StraightWalk, Strategy, System, Wanted};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Algorithm {
    #[default]
    Auto,
    F4,
    Buchberger,
    Colon,
    Homogeneous,
    Hilbert,
    Fglm,
    Walk,
}

impl Algorithm {
    pub const NAMES: [(&str, Self); 8] = [
        ("auto", Self::Auto),
        ("f4", Self::F4),
        ("buchberger", Self::Buchberger),
        ("colon", Self::Colon),
        ("homogeneous", Self::Homogeneous),
        ("hilbert", Self::Hilbert),
        ("fglm", Self::Fglm),
        ("walk", Self::Walk),
    ];
}

#[derive(Clone, Default)]
pub struct Request {
    pub algorithm: Algorithm,
    pub criteria: Criteria,
    pub hilbert: Option<Series>,
    pub max_degree: Option<u64>,
}

/// The steps of one run. Only the logs of the algorithm that ran are filled.
#[derive(Default)]
pub struct Working {
    /// The list that the run began with, and the one that it ended with before interreduction.
    pub input: Vec<Polynomial>,
    pub list: Vec<Polynomial>,
    pub pairs: Log<PairStep>,
    pub colons: Log<ColonStep>,
    pub degrees: Log<DegreeStep>,
    /// The numerator of the Hilbert series which drives a run.
    pub numerator: Numerator,
    pub interreduction: Log<InterreductionStep>,
    pub rounds: Log<Round>,
    /// The degree that a round of degree 0 stands for.
    pub origin_of_rounds: Degree,
    /// The prime at which the rounds were made, for a system over QQ.
    pub prime: Option<u64>,
    /// The weights at which a walk starts and ends.
    pub segment: [Vec<u64>; 2],
    pub crossings: Log<Crossing>,
    pub table: Option<FglmTable>,
}

impl Submodule {
    pub fn basis_by(
        &self,
        order: &Order,
        request: &Request,
        working: Option<&mut Working>,
        control: &Control,
    ) -> Result<Basis> {
        let module = self.check_request(request, control)?;
        if request.algorithm == Algorithm::Auto {
            return self.basis(order, control);
        }
        let compute = |control: &Control| module.run(order, request, working, control);
        if request.algorithm != Algorithm::Fglm && request.max_degree.is_some() {
            let basis = Basis::new(&module, order, compute(control)?, control)?;
            return Ok(Basis { truncated_at: request.max_degree, ..basis });
        }
        module.remember(order, compute, control)
    }

    fn run(
        &self,
        order: &Order,
        request: &Request,
        working: Option<&mut Working>,
        control: &Control,
    ) -> Result<Vec<Polynomial>> {
        let system = self.system(order);
        let fast = |strategy| groebner::basis(&system, strategy, &Wanted::default(), control);
        match (request.algorithm, working) {
            (Algorithm::Auto, _) => fast(Strategy::Auto),
            (Algorithm::F4, None) => fast(Strategy::Direct),
            (Algorithm::F4, Some(working)) => {
                // In a graded order F4 goes by the degrees of that order, and else by the weights.
                working.origin_of_rounds =
                    if system.is_graded() { 0 } else { origin(self.shifts()) };
                watch_f4(&system, working, control)?.map_or_else(|| fast(Strategy::Direct), Ok)
            }
            (Algorithm::Fglm, None) if request.max_degree.is_none() => fast(Strategy::Fglm),
            (Algorithm::Fglm, working) => {
                let source = self.basis(&self.fglm_source(), control)?;
                let table =
                    FglmTable::new(&source, order, request.max_degree, working.is_some(), control)?;
                let elements = table.basis.clone();
                if let Some(working) = working {
                    working.table = Some(table);
                }
                Ok(elements)
            }
            (Algorithm::Walk, None) => fast(Strategy::Walk),
            (Algorithm::Walk, Some(working)) => {
                working.input = self.basis(&self.ring.grevlex(), control)?.in_cover.to_vec();
                let mut walk = StraightWalk::new(working.input.clone(), &system.ring);
                working.segment = walk.segment();
                while let Some(crossing) = walk.step(control)? {
                    working.crossings.observe(|| crossing);
                }
                Ok(walk.basis)
            }
            (_, working) => self.by_textbook(&system, request, working, control),
        }
    }

    /// The module as the algorithm needs it: a graded one under degrees that fit.
    fn check_request(&self, request: &Request, control: &Control) -> Result<Self> {
        use Algorithm::*;
        let only_with = |keyword: &str, given: bool, algorithms: &[Algorithm]| {
            if !given || algorithms.contains(&request.algorithm) {
                return Ok(());
            }
            let fitting = Algorithm::NAMES.iter().filter(|(_, named)| algorithms.contains(named));
            let names = Vec::from_iter(fitting.map(|(name, _)| format!("\"{name}\"")));
            Err(Error::invalid(format!("{keyword} goes with algorithm={}", names.join(" or "))))
        };
        only_with("hilbert=", request.hilbert.is_some(), &[Hilbert])?;
        only_with("max_degree=", request.max_degree.is_some(), &[Homogeneous, Hilbert, Fglm])?;
        let has_criteria = request.criteria != Criteria::default();
        only_with("criteria=", has_criteria, &[Buchberger, Homogeneous, Hilbert])?;
        match request.algorithm {
            Fglm | Walk if self.rank().is_some() => {
                Err(Error::invalid("this change of order is for ideals, not submodules")
                    .with_hint("leave out algorithm="))
            }
            Fglm if request.max_degree.is_none() => {
                self.require_finite("FGLM", FglmTable::IN_ANY_DIMENSION, control)?;
                Ok(self.clone())
            }
            Homogeneous | Hilbert => {
                let instead = "use homogenize(I, h), or leave out algorithm=";
                self.require_homogeneous("this algorithm", instead, control)
            }
            _ => Ok(self.clone()),
        }
    }

    fn by_textbook(
        &self,
        system: &System,
        request: &Request,
        mut working: Option<&mut Working>,
        control: &Control,
    ) -> Result<Vec<Polynomial>> {
        let mut system = system.clone();
        let list = match request.algorithm {
            Algorithm::Buchberger => {
                let mut log = working.as_mut().map(|w| &mut w.pairs);
                textbook::buchberger(&system, request.criteria, &mut log, control)?
            }
            Algorithm::Colon => {
                let mut log = working.as_mut().map(|w| &mut w.colons);
                textbook::colon(&system.generators, &mut log, control)?
            }
            _ => {
                system = system.with_generators(&self.homogeneous_generators(control)?);
                self.by_degree(&system, request, working.as_deref_mut(), control)?
            }
        };
        let mut log = working.as_mut().map(|w| &mut w.interreduction);
        let elements = textbook::reduced_basis(&list, &mut log, control)?;
        if let Some(working) = working {
            (working.input, working.list) = (system.generators, list);
        }
        Ok(elements)
    }

    /// The homogeneous or the Hilbert-driven algorithm, on homogeneous generators of this module.
    fn by_degree(
        &self,
        system: &System,
        request: &Request,
        mut working: Option<&mut Working>,
        control: &Control,
    ) -> Result<Vec<Polynomial>> {
        let origin = origin(self.shifts());
        let mut target = None;
        if request.algorithm == Algorithm::Hilbert {
            let series = self.series_of(&self.basis(&self.ring.grevlex(), control)?, control)?;
            if request.hilbert.as_ref().is_some_and(|given| *given != series) {
                return Err(wrong_series());
            }
            if let Some(working) = &mut working {
                working.numerator = series.numerator.clone();
            }
            let (numerator, degrees) = (series.numerator.shifted(-origin), series.denominator);
            target = Some(HilbertTarget { numerator, degrees, shifts: system.shifts.clone() });
        }
        let (degrees, pairs) = &mut working.map(|w| (&mut w.degrees, &mut w.pairs)).unzip();
        let (criteria, target) = (request.criteria, target.as_ref());
        let bound = request.max_degree.map(|degree| weight_of(degree.into(), origin));
        let list = textbook::by_degree(system, criteria, target, bound, degrees, pairs, control)?;
        degrees.iter_mut().flat_map(|log| &mut log.steps).for_each(|step| step.count_from(origin));
        Ok(list)
    }
}

/// Records the rounds of F4. Over QQ they are those at one prime, and there is no result yet.
fn watch_f4(
    system: &System,
    working: &mut Working,
    control: &Control,
) -> Result<Option<Vec<Polynomial>>> {
    working.input = system.generators.clone();
    let field = system.ring.field();
    if field.is_finite() {
        return groebner::f4_rounds(system, &mut working.rounds, control).map(Some);
    }
    if !field.reduces_modulo_primes() {
        return Err(Error::invalid("the rounds of F4 are shown over QQ and finite fields only")
            .with_hint("use algorithm=\"buchberger\""));
    }
    // A fixed prime, so that a notebook shows the same rounds each time it runs.
    let (p, image) = system.modulo_random_prime(PRIME_BITS, &mut fixed_random());
    working.prime = Some(p.get());
    // The result is computed afresh, and does not rest on these rounds.
    control.apart(|control| groebner::f4_rounds(&image, &mut working.rounds, control))?;
    Ok(None)
}
