//! Finding the next wall on a segment of weights, and crossing it.

use crate::algebra::number::{IBig, gcd, magnitude};
use crate::algebra::{Polynomial, Ring, Row};
use crate::control::{Control, Error, Result, TryVec};
use crate::groebner::normal_forms::{interreduce, normal_forms};
use rustc_hash::FxHashMap;

/// One wall between two cones.
#[derive(Clone, Debug)]
pub struct Crossing {
    pub weights: Vec<u64>,
    /// The initial forms, for these weights, of the basis before the wall.
    pub initial_forms: Vec<Polynomial>,
    /// The reduced basis of their ideal, in the order behind the wall.
    pub initial_basis: Vec<Polynomial>,
    /// For each h of the initial basis, h - NF(h), which lies in the ideal with the initial form h.
    pub lifted: Vec<Polynomial>,
    /// The reduced basis behind the wall.
    pub basis: Vec<Polynomial>,
}

/// The terms that weigh as much as the leading term in each of the rows.
pub(super) fn initial_form(g: &Polynomial, rows: &[Row]) -> Polynomial {
    rows.iter().fold(g.clone(), |form, row| {
        let top = row.weigh(g.lm());
        let tied = form.weights(row).enumerate().filter(|&(_, weight)| weight == top);
        let places = Vec::from_iter(tied.map(|(place, _)| place));
        if places.len() == form.len() { form } else { form.select(places.into_iter()) }
    })
}

/// The first weights on the segment at which a term that is heavier at its end catches up with the
/// leading term of its polynomial.
pub(super) fn next_wall(
    polynomials: &[Polynomial],
    segment: &[Row; 2],
    control: &Control,
) -> Result<Option<Vec<u64>>> {
    // The lead at the start and the deficit at the end divide the segment in the ratio of the wall.
    let mut first: Option<[IBig; 2]> = None;
    for g in polynomials.iter().filter(|g| g.len() > 1) {
        control.check()?;
        let tops = segment.each_ref().map(|row| row.weigh(g.lm()));
        let weights = g.weights(&segment[0]).zip(g.weights(&segment[1]));
        for (at_start, at_end) in weights.filter(|&(_, at_end)| at_end > tops[1]) {
            let [lead, deficit] = [tops[0] - at_start, at_end - tops[1]].map(IBig::from);
            if first.as_ref().is_none_or(|[a, b]| &lead * b < a * &deficit) {
                first = Some([lead, deficit]);
            }
        }
    }
    let ends = || segment.each_ref().map(|row| row.variable_weights(polynomials[0].ring().arity()));
    first.map(|ratio| weights_between(&ends(), ratio)).transpose()
}

/// The weights that divide the segment in this ratio, scaled to coprime integers.
pub(super) fn weights_between(
    [start, end]: &[Vec<u64>; 2],
    [behind, ahead]: [IBig; 2],
) -> Result<Vec<u64>> {
    let between = |(&from, &to): (&u64, &u64)| magnitude(&(&ahead * from + &behind * to));
    let weights = Vec::from_iter(start.iter().zip(end).map(between));
    let common =
        weights.iter().fold(Default::default(), |common, w| gcd(&common, w)).max(1u8.into());
    let weight = |w| {
        u64::try_from(w / &common).map_err(|_| Error::too_large("a weight on the walk", "2^64"))
    };
    weights.iter().map(weight).try_vec()
}

/// Converts a reduced basis to the order of `behind`. That order may first compare by rows which
/// leave only the `forms` of the elements, and it then compares by the weights. All these lie in the
/// closure of the basis's cone. `convert` gives the reduced basis of the initial forms.
pub(in crate::groebner) fn cross(
    [basis, forms]: [&[Polynomial]; 2],
    weights: Vec<u64>,
    behind: &Ring,
    convert: &dyn Fn(&[Polynomial]) -> Result<Vec<Polynomial>>,
    control: &Control,
) -> Result<Crossing> {
    let wall = [Row::weights(weights.clone(), Vec::new())];
    let initial_forms = Vec::from_iter(forms.iter().map(|g| initial_form(g, &wall)));
    let initial_basis = convert(&initial_forms)?;
    let forms = Vec::from_iter(initial_basis.iter().map(|h| h.reordered(basis[0].ring())));
    // An initial form that stays in the basis lifts to its own element.
    let by_lead = FxHashMap::from_iter(initial_forms.iter().map(Polynomial::lm).zip(0..));
    let place = |h: &Polynomial| {
        by_lead.get(h.lm()).copied().filter(|&place: &usize| initial_forms[place].has_terms_of(h))
    };
    let places = Vec::from_iter(forms.iter().map(place));
    let new = forms.iter().zip(&places).filter(|(_, place)| place.is_none());
    let new = Vec::from_iter(new.map(|(h, _)| h.clone()));
    let mut rests = normal_forms(&new, basis, control)?.into_iter();
    let lift = |(h, place): (&Polynomial, Option<usize>)| match place {
        Some(place) => basis[place].reordered(behind),
        None => h.sub(&rests.next().expect("each new form has a rest")).reordered(behind),
    };
    let lifted = Vec::from_iter(forms.iter().zip(places).map(lift));
    let basis = interreduce(lifted.clone(), control)?;
    Ok(Crossing { weights, initial_forms, initial_basis, lifted, basis })
}
