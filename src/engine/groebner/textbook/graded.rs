//! Buchberger's algorithm degree by degree, for homogeneous input, and driven by a Hilbert series
//! (Traverso, "Hilbert functions and the Buchberger algorithm", 1996).

use super::buchberger::{Criteria, PairList, PairOutcome, PairStep};
use crate::algebra::monomials::Degree;
use crate::algebra::{Numerator, Polynomial};
use crate::control::{Arrange, Control, Observer, Result};
use crate::groebner::System;
use crate::groebner::monomials::{HilbertTarget, leads, wrong_series};

#[derive(Clone, Debug, Default)]
pub struct DegreeStep {
    pub degree: Degree,
    /// HN(P/I) - HN(P/J) before this degree, and how many elements it promises.
    pub expected: Option<(Numerator, usize)>,
    pub pairs_divided: usize,
    pub pairs_by_criteria: usize,
    /// Pairs that the series showed to be needless: lower ones, and this degree's last.
    pub pairs_saved: usize,
    /// The numbers of the generators that were divided.
    pub generators: Vec<usize>,
    pub new: Vec<Polynomial>,
}

impl DegreeStep {
    /// Turns the weights in which a run counts into degrees.
    pub(crate) fn count_from(&mut self, origin: Degree) {
        self.degree += origin;
        self.expected = self.expected.take().map(|(gap, count)| (gap.shifted(origin), count));
    }
}

/// A minimal basis, or its elements up to `max_degree`. In a driven run the last step has a
/// difference of zero, and counts the pairs that were left.
pub(crate) fn by_degree(
    system: &System,
    criteria: Criteria,
    target: Option<&HilbertTarget>,
    max_degree: Option<u64>,
    observer: &mut impl Observer<DegreeStep>,
    pair_observer: &mut impl Observer<PairStep>,
    control: &Control,
) -> Result<Vec<Polynomial>> {
    let control = &control.task("Buchberger");
    let grading = system.grading();
    let mut waiting: Vec<_> =
        system.generators.iter().map(|f| grading.weigh(f.lm()) as u64).zip(0..).collect();
    waiting.arrange_by_key(|(degree, _)| *degree);
    let mut waiting = waiting.into_iter().peekable();
    let mut pairs =
        PairList::new(system, criteria, [&[grading], system.ring.order().rows()].concat());
    loop {
        let mut step = DegreeStep::default();
        let mut next =
            pairs.next_degree().into_iter().chain(waiting.peek().map(|(degree, _)| *degree)).min();
        if let Some(target) = target {
            let difference = target.difference(&leads(&pairs.list), control)?;
            let gap = HilbertTarget::gap(&difference)?;
            next = gap.map(|(degree, _)| degree);
            step.expected = Some((difference, gap.map_or(0, |(_, count)| count)));
            while pairs.next_degree().is_some_and(|degree| next.is_none_or(|next| degree < next)) {
                step.pairs_saved += pairs.pop().iter().len();
            }
        }
        let Some(degree) = next.filter(|&degree| max_degree.is_none_or(|most| degree <= most))
        else {
            if target.is_some() && next.is_none() {
                observer.observe(|| step);
            }
            return Ok(pairs.list);
        };
        control.report(|progress| progress.degree = Some(degree));
        let before = pairs.list.len();
        let goal = step.expected.as_ref().map(|(_, count)| before + count);
        while pairs.next_degree() == Some(degree)
            && let Some(pair) = pairs.pop()
        {
            if goal == Some(pairs.list.len()) {
                step.pairs_saved += 1;
                continue;
            }
            let treated = pairs.treat(pair, control)?;
            match treated.outcome {
                PairOutcome::Divided { .. } => step.pairs_divided += 1,
                PairOutcome::Product | PairOutcome::Chain(_) => step.pairs_by_criteria += 1,
            }
            pair_observer.observe(|| treated);
        }
        while let Some((due, index)) = waiting.next_if(|(due, _)| *due <= degree) {
            if due == degree && goal != Some(pairs.list.len()) {
                step.generators.push(index);
                pairs.push_remainder(&system.generators[index], control)?;
            }
        }
        if goal.is_some_and(|goal| goal != pairs.list.len()) {
            return Err(wrong_series());
        }
        step.degree = degree.into();
        observer.observe(|| DegreeStep { new: pairs.list[before..].to_vec(), ..step });
    }
}
