//! The replay, at other primes, of a route that was recorded at one.

use super::f4::Trace;
use super::lift::Shape;
use super::route::{Conversion, Job, Plan};
use super::simd::ABREAST;
use super::{Mode, System, Wanted};
use crate::algebra::Polynomial;
use crate::control::{Control, Result, TryVec};

/// One for each system. There is none for a system that is missing or that takes another course.
type Bases = Vec<Option<Vec<Polynomial>>>;

fn retrace(trace: Option<&Trace>, systems: &[Option<System>], control: &Control) -> Result<Bases> {
    match trace {
        Some(trace) => trace.replay(systems, |system, _, f| f.polynomial(&system.ring), control),
        None => Ok(vec![None; systems.len()]),
    }
}

impl Plan {
    /// Whether a replay gives the basis for certain, if it gives one.
    pub fn is_conclusive(&self) -> bool {
        match self {
            Self::Converted(_, Conversion::Hilbert(_), _) => false,
            Self::Direct(trace) | Self::Converted(trace, ..) => {
                trace.as_ref().is_some_and(|trace| trace.is_conclusive)
            }
        }
    }

    /// How many primes to replay together.
    pub fn primes_at_once(&self) -> usize {
        let (Self::Converted(_, Conversion::Hilbert(main), _)
        | Self::Direct(main)
        | Self::Converted(main, ..)) = self;
        if main.as_ref().is_some_and(|trace| trace.favours_abreast()) { ABREAST } else { 1 }
    }

    pub fn replay(
        &self,
        systems: &[Option<System>],
        wanted: &Wanted,
        control: &Control,
    ) -> Result<Bases> {
        let (trace, conversion, approach) = match self {
            Self::Direct(trace) => return retrace(trace.as_deref(), systems, control),
            Self::Converted(trace, conversion, approach) => (trace, conversion, approach),
        };
        let job = |system| Job { system, wanted, mode: Mode::default() };
        let regrade = |system: &System| approach.grading.applied_to(system);
        let regraded = systems.iter().map(|s| s.as_ref().map(regrade).transpose()).try_vec()?;
        let start = |system: &System| system.with_order(&approach.start);
        let graded = Vec::from_iter(regraded.iter().map(|s| s.as_ref().map(start)));
        let with_jobs = |bases: Bases| {
            regraded.iter().zip(bases).map(|(system, basis)| system.as_ref().map(job).zip(basis))
        };
        let graded = with_jobs(retrace(trace.as_deref(), &graded, control)?);
        let bases = if let Conversion::Hilbert(trace) = conversion {
            let homogeneous = |(job, basis): (Job, Vec<_>)| job.homogeneous(&basis, &approach.end);
            let homogeneous = graded.map(|run| run.map(homogeneous).transpose()).try_vec()?;
            let driven = retrace(trace.as_deref(), &homogeneous, control)?;
            let finish =
                |(job, basis): (Job, Vec<_>)| Ok(wanted.among(job.dehomogenized(&basis, control)?));
            with_jobs(driven).map(|run| run.map(finish).transpose()).try_vec()?
        } else {
            let convert = |(job, basis): (Job, Vec<_>)| job.convert(conversion, &basis, control);
            graded.map(|run| run.map_or(Ok(None), convert)).try_vec()?
        };
        let in_ring = |(system, basis): (&Option<System>, Option<Vec<_>>)| {
            Some(Job { system: system.as_ref()?, wanted, mode: Mode::default() }.in_ring(&basis?))
        };
        Ok(systems.iter().zip(bases).map(in_ring).collect())
    }

    /// The coefficients of each basis of [`Self::replay`], unless it differs from the recorded shape.
    pub fn replay_values(
        &self,
        systems: &[Option<System>],
        wanted: &Wanted,
        shape: &Shape,
        control: &Control,
    ) -> Result<Vec<Option<Vec<Vec<u32>>>>> {
        let bases = self.replay(systems, wanted, control)?;
        Ok(bases.into_iter().map(|basis| shape.values(&basis?)).collect())
    }
}
