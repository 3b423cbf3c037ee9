//! The gradings and orders in which a basis is approached.
//!
//! The graded basis on the way to another order may be for any positive grading and any ranking of
//! the variables. A good choice makes the generators homogeneous, or even a basis as they stand, as
//! for a graph yᵢ - fᵢ. The Hilbert series that drives the last run then costs nothing.

use super::gradings::Grading;
use super::variables::Occurrences;
use crate::algebra::{Order, Row};
use crate::control::{Control, Result};
use crate::groebner::system::{System, Wanted};

#[derive(Clone, PartialEq)]
pub struct Approach {
    pub grading: Grading,
    /// The order of the first run. It compares by the grading first.
    pub start: Order,
    /// The order of a Hilbert-driven run. It has the same wanted elements as the system's order.
    pub end: Order,
}

impl Approach {
    /// Grevlex for the given degrees, and then the system's order.
    pub fn plain(system: &System) -> Self {
        let (start, end) = (system.graded_order(), system.ring.order().clone());
        Self { grading: Grading::given(system), start, end }
    }

    /// The approaches to a basis in an order that is not graded. The first is the most promising.
    pub fn to_ungraded(system: &System, wanted: &Wanted, control: &Control) -> Result<Vec<Self>> {
        let occurrences = Occurrences::new(system, control)?;
        let along =
            |grading: &Grading, ranking: &[usize]| Self::along(system, wanted, grading, ranking);
        let (declared, rare_first) = (occurrences.declared(), occurrences.rare_first());
        let mut approaches = match Grading::homogenizing(system, control)? {
            Some(grading) => [declared, rare_first]
                .map(|ranking| along(&grading, &occurrences.solved_first(ranking)))
                .to_vec(),
            None => {
                let given = Grading::given(system);
                let mut all = vec![along(&given, &declared), along(&given, &rare_first)];
                let substituting = occurrences.substituting_grading();
                if substituting != given {
                    all.insert(1, along(&substituting, &occurrences.solved_first(declared)));
                }
                all
            }
        };
        approaches.dedup();
        Ok(approaches)
    }

    /// The way to a basis in a graded order by the degrees of a hidden grading, if there is one.
    /// Homogeneous elements have the same leads whether or not those degrees are compared first.
    pub fn to_graded(system: &System, control: &Control) -> Result<Option<Self>> {
        let end = system.ring.order().clone();
        if system.generators.iter().all(|f| f.is_homogeneous_for(&end.rows()[0])) {
            return Ok(None);
        }
        let grading = Grading::homogenizing(system, control)?;
        Ok(grading.map(|grading| Self { start: end.preceded_by(grading.row()), end, grading }))
    }

    /// Graded orders in which an ideal's basis may be much easier than in the system's grevlex.
    pub fn easier_orders(
        system: &System,
        may_regrade: bool,
        control: &Control,
    ) -> Result<Vec<Order>> {
        let (occurrences, given) = (Occurrences::new(system, control)?, Grading::given(system));
        let grevlex = |grading: &Grading, ranking: &[usize]| {
            Self::along(system, &Wanted::default(), grading, ranking).start
        };
        let rare_first = occurrences.rare_first();
        let mut orders = Vec::new();
        if may_regrade {
            let hidden = Grading::homogenizing(system, control)?;
            let grading = hidden.unwrap_or_else(|| occurrences.substituting_grading());
            if grading != given {
                orders.push(grevlex(&grading, &occurrences.solved_first(rare_first.clone())));
            }
        }
        if !rare_first.is_sorted() {
            orders.push(grevlex(&given, &rare_first));
        }
        // In the given degrees the variables of a graph cannot lead, and are best out of the way.
        let mut graph_last = rare_first;
        graph_last.sort_by_key(|&x| occurrences.is_solved(x));
        let graph_last = grevlex(&given, &graph_last);
        if !may_regrade && graph_last != *system.ring.order() && !orders.contains(&graph_last) {
            orders.push(graph_last);
        }
        Ok(orders)
    }

    /// The variables with the rare ones first, and grevlex for that ranking, unless it is the declared one.
    pub fn rare_first(system: &System, control: &Control) -> Result<Option<(Vec<usize>, Order)>> {
        let ranking = Occurrences::new(system, control)?.rare_first();
        let order =
            Self::along(system, &Wanted::default(), &Grading::given(system), &ranking).start;
        Ok((!ranking.is_sorted()).then_some((ranking, order)))
    }

    /// An order that eliminates the variables from a graded graph over a base, as for a Rees
    /// algebra: some of the other variables are solved for and some are not. The solved ones rank
    /// first. In the order of the ring, the basis can be larger without bound.
    pub fn over_base(
        system: &System,
        variables: &[usize],
        control: &Control,
    ) -> Result<Option<Order>> {
        let occurrences = Occurrences::new(system, control)?;
        let kept = occurrences.occurring().into_iter().filter(|x| !variables.contains(x));
        let (solved, base): (Vec<_>, Vec<_>) = kept.partition(|&x| occurrences.is_solved(x));
        if solved.is_empty() || base.is_empty() {
            return Ok(None);
        }
        let Some(grading) = Grading::homogenizing(system, control)? else { return Ok(None) };
        let ranking = occurrences.solved_first(occurrences.rare_first());
        let grevlex = Self::along(system, &Wanted::default(), &grading, &ranking).start;
        let weight = |v| if variables.contains(&v) { grading.degrees[v] } else { 0 };
        let degree = Row::weights((0..ranking.len()).map(weight).collect(), Vec::new());
        Ok(Some(grevlex.preceded_by(degree)))
    }

    /// The grading in which to eliminate the parameters of a hypersurface that is no curve: each
    /// coordinate has the degree of its formula. There is none if all those are the same, or if the
    /// ring has degrees of its own.
    pub fn for_hypersurface(
        system: &System,
        parameters: &[usize],
        control: &Control,
    ) -> Result<Option<Grading>> {
        let has_degrees = system.ring.degrees().iter().any(|&degree| degree != 1);
        if has_degrees || parameters.len() < 2 || system.generators.len() != parameters.len() + 1 {
            return Ok(None);
        }
        let occurrences = Occurrences::new(system, control)?;
        let mut kept = occurrences.occurring();
        kept.retain(|x| !parameters.contains(x));
        let grading = occurrences.substituting_grading();
        let is_mixed = kept.iter().any(|&x| grading.degrees[x] != grading.degrees[kept[0]]);
        Ok((is_mixed && kept.len() == system.generators.len()).then_some(grading))
    }

    /// Grevlex for this grading and ranking. Where positions are eliminated, ties in degree go to
    /// the others: the pairs (gᵢ, eᵢ) behind syzygies and quotients are then a basis already.
    fn along(system: &System, wanted: &Wanted, grading: &Grading, ranking: &[usize]) -> Self {
        let order = system.ring.order();
        let kept_positions = match &order.rows()[0] {
            Row::Weights { variables, positions } if variables.is_empty() => {
                let is_kept = |i| u64::from(positions.get(i).is_none_or(|&weight| weight == 0));
                Some(Row::weights(Vec::new(), (0..system.rank()).map(is_kept).collect()))
            }
            _ => None,
        };
        let revlex = ranking.iter().rev().map(|&v| Row::Down(v));
        let start =
            order.with_rows([grading.row()].into_iter().chain(kept_positions).chain(revlex));
        let end = eliminating(order, &wanted.without_variables, grading, ranking);
        Self { grading: grading.clone(), start, end }
    }
}

/// An order that eliminates the variables, and agrees with `order` on the others. It compares the
/// degrees in those variables first, but their exponents last, which keeps it near to grevlex
/// (Bayer and Stillman, "A theorem on refining division orders by the reverse lexicographic order", 1987).
fn eliminating(order: &Order, variables: &[usize], grading: &Grading, ranking: &[usize]) -> Order {
    if variables.len() < 2 {
        return order.clone();
    }
    let arity = ranking.len();
    let restricted = |mut weights: Vec<u64>, inside: bool| {
        (0..arity).filter(|v| variables.contains(v) != inside).for_each(|v| weights[v] = 0);
        weights
    };
    let on_others = |row: &Row| match row {
        Row::Up(v) | Row::Down(v) => (!variables.contains(v)).then(|| row.clone()),
        Row::Position => Some(Row::Position),
        Row::Degree => Some(Row::weights(restricted(vec![1; arity], false), Vec::new())),
        Row::Weights { positions, .. } => {
            let weights = restricted(row.variable_weights(arity), false);
            let is_void = weights.iter().chain(positions).all(|&weight| weight == 0);
            (!is_void).then(|| Row::weights(weights, positions.clone()))
        }
    };
    let degree = Row::weights(restricted(grading.degrees.clone(), true), Vec::new());
    let revlex = ranking.iter().rev().filter(|v| variables.contains(v)).map(|&v| Row::Down(v));
    order.with_rows(
        [degree].into_iter().chain(order.rows().iter().filter_map(on_others)).chain(revlex),
    )
}
