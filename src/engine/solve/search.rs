//! A depth-first search for the points over a finite field, one coordinate after another.
//!
//! A node holds the polynomials with the coordinates so far put in, as one array of coefficients.
//! A polynomial whose last variable is next has become univariate, and only its roots are tried.
//! That is right for any generators. A lex basis also leaves few branches without a point.
//! Otherwise the variables are taken in an order that completes equations early.

use super::elements::Elements;
use super::point::{COORDINATE_BYTES, too_many};
use crate::algebra::{Polynomial, Scalar};
use crate::control::{Control, Result, TryVec, limits};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

/// Finding the roots of a polynomial of degree d takes about as long as evaluating this many
/// times d² terms, for each bit of the size of the field.
const ROOT_WORK: usize = 8;
/// A look at the clock takes as long as a small node does, so it is taken once for this much work.
const WORK_PER_CHECK: usize = 64;

/// Polynomials with the same last variable, whose coefficients stand in the lanes of a word.
struct Bundle<'a> {
    polynomials: Vec<&'a Polynomial>,
    last: usize,
    is_pole: bool,
}

impl<'a> Bundle<'a> {
    /// Equations all vanish if their word does. A pole needs a word to itself.
    fn all(equations: &'a [Polynomial], poles: &'a [Polynomial], lanes: usize) -> Vec<Self> {
        let last = |f: &Polynomial| f.support().pop().unwrap_or(0);
        let mut by_last: BTreeMap<usize, Vec<&Polynomial>> = BTreeMap::new();
        for f in equations {
            by_last.entry(last(f)).or_default().push(f);
        }
        let of_equations = by_last.iter().flat_map(|(&last, alike)| {
            let chunks = alike.chunks(lanes).map(<[_]>::to_vec);
            chunks.map(move |polynomials| Self { polynomials, last, is_pole: false })
        });
        let of_poles =
            poles.iter().map(|f| Self { polynomials: vec![f], last: last(f), is_pole: true });
        of_equations.chain(of_poles).collect()
    }

    fn len(&self) -> usize {
        self.polynomials.iter().map(|f| f.len()).sum()
    }

    /// The exponent of the variable in each term.
    fn exponents_of(&self, variable: usize) -> impl Iterator<Item = u32> {
        self.polynomials.iter().flat_map(move |f| f.exponents_of(variable))
    }

    /// The coefficient of each term, shifted into the lane of its polynomial.
    fn coefficients(&self) -> impl Iterator<Item = u64> {
        let lanes = self.polynomials.iter().enumerate();
        lanes.flat_map(|(lane, f)| f.terms().map(move |term| term.coefficient.word() << lane))
    }
}

/// A bundle whose last variable is that of its level.
struct Condition {
    /// For each term, the places of its coefficient and of its exponent in [`Level::exponents`].
    terms: Vec<(usize, usize)>,
    is_pole: bool,
}

/// What is done with the coefficients at a node, when its variable gets a value.
#[derive(Default)]
struct Level {
    exponents: Vec<u32>,
    /// For each of a node's first coefficients, the place in the next node that it is added to, and
    /// the place of its exponent. The node's other coefficients belong to the conditions.
    carried: Vec<(usize, usize)>,
    conditions: Vec<Condition>,
}

#[derive(Clone, Default)]
struct Node {
    coefficients: Vec<u64>,
    /// The values that may be roots, if not all of the field has to be tried.
    candidates: Option<Vec<u64>>,
    tried: usize,
}

/// The state of a search, which can be resumed after its allowance has run out.
pub(super) struct PointSearch<'a> {
    elements: &'a Elements,
    levels: Vec<Level>,
    /// There is a node for each level, and the first `depth` nodes are open.
    nodes: Vec<Node>,
    depth: usize,
    /// The variable of each level.
    variables: Vec<usize>,
    point: Vec<u64>,
    /// The codes of the coordinates of the points so far.
    pub found: Vec<u64>,
}

/// The levels, and their nodes, of which the first has its coefficients. Levels are built from the
/// last variable backwards: terms that agree from a variable on share a coefficient at its level.
fn plan(
    arity: usize,
    bundles: &[Bundle],
    elements: &Elements,
    control: &Control,
) -> Result<(Vec<Level>, Vec<Node>)> {
    let count: usize = bundles.iter().map(Bundle::len).sum();
    control.reserve(count.saturating_mul(arity).saturating_mul(3 * size_of::<usize>()))?;
    let mut places = Vec::from_iter(bundles.iter().map(|bundle| vec![0; bundle.len()]));
    let (mut levels, mut nodes) = (Vec::new(), Vec::new());
    for v in (0..arity).rev() {
        let mut level = Level::default();
        let mut exponents = FxHashMap::default();
        let mut exponent_place = |exponent: u32| {
            *exponents.entry(elements.reduced(exponent)).or_insert_with_key(|&exponent| {
                level.exponents.push(exponent);
                level.exponents.len() - 1
            })
        };
        let mut shared = FxHashMap::default();
        for (bundle, places) in
            bundles.iter().zip(&mut places).filter(|(bundle, _)| bundle.last > v)
        {
            control.check()?;
            for (place, exponent) in places.iter_mut().zip(bundle.exponents_of(v)) {
                *place =
                    *shared.entry((*place, exponent_place(exponent))).or_insert_with_key(|&step| {
                        level.carried.push(step);
                        level.carried.len() - 1
                    });
            }
        }
        let mut width = level.carried.len();
        for (bundle, places) in
            bundles.iter().zip(&mut places).filter(|(bundle, _)| bundle.last == v)
        {
            let mut by_exponent = FxHashMap::default();
            for (place, exponent) in places.iter_mut().zip(bundle.exponents_of(v)) {
                let next = width + by_exponent.len();
                *place = *by_exponent.entry(exponent_place(exponent)).or_insert(next);
            }
            width += by_exponent.len();
            let terms =
                by_exponent.into_iter().map(|(exponent, place)| (place, exponent)).collect();
            level.conditions.push(Condition { terms, is_pole: bundle.is_pole });
        }
        levels.push(level);
        nodes.push(Node { coefficients: vec![0; width], ..Node::default() });
    }
    levels.reverse();
    nodes.reverse();
    for (bundle, places) in bundles.iter().zip(places) {
        for (coefficient, place) in bundle.coefficients().zip(places) {
            let sum = &mut nodes[0].coefficients[place];
            *sum = elements.add_product(*sum, coefficient, 1);
        }
    }
    Ok((levels, nodes))
}

/// The variables, so that the next ones complete an equation that lacks the fewest.
pub(super) fn greedy_order(arity: usize, equations: &[Polynomial]) -> Vec<usize> {
    let mut lacking = Vec::from_iter(equations.iter().map(Polynomial::support));
    lacking.push((0..arity).collect());
    let (mut order, mut counts) = (Vec::new(), vec![0; arity]);
    lacking.iter().flatten().for_each(|&v| counts[v] += 1);
    loop {
        lacking.retain(|variables| !variables.is_empty());
        let Some(fewest) = lacking.iter().min_by_key(|variables| variables.len()) else {
            return order;
        };
        let next = *fewest.iter().rev().max_by_key(|&&v| counts[v]).expect("it is not empty");
        lacking.iter_mut().for_each(|variables| variables.retain(|&v| v != next));
        order.push(next);
    }
}

impl<'a> PointSearch<'a> {
    /// The variables of the ring, of which there is at least one, get their values in this order.
    pub fn new(
        variables: Vec<usize>,
        equations: &[Polynomial],
        poles: &[Polynomial],
        elements: &'a Elements,
        control: &Control,
    ) -> Result<Self> {
        let renamed = |f: &Polynomial| {
            control.check()?;
            Ok(f.change_exponents(|exponents| {
                let given = exponents.to_vec();
                exponents.iter_mut().zip(&variables).for_each(|(e, &v)| *e = given[v]);
            }))
        };
        let [equations, poles] = [equations, poles].map(|list| list.iter().map(renamed).try_vec());
        let (equations, poles) = (equations?, poles?);
        let bundles = Bundle::all(&equations, &poles, elements.lanes());
        let (levels, nodes) = plan(variables.len(), &bundles, elements, control)?;
        let (point, found) = (vec![0; variables.len()], Vec::new());
        let mut search = Self { elements, levels, nodes, depth: 0, variables, point, found };
        search.open(control)?;
        Ok(search)
    }

    /// The sorted roots of the equation of least degree, unless trying all values costs less.
    fn candidates(&self, depth: usize, control: &Control) -> Result<Option<Vec<u64>>> {
        let (level, coefficients) = (&self.levels[depth], &self.nodes[depth].coefficients);
        let sorted = &self.elements.sorted;
        let pays = |degree: usize, terms: usize| {
            degree <= 2
                || degree.pow(2) * ROOT_WORK * (sorted.len().ilog2() as usize)
                    < sorted.len() * terms
        };
        if sorted.len() <= ROOT_WORK {
            return Ok(None);
        }
        let equations = level.conditions.iter().filter(|condition| !condition.is_pole);
        let with_degrees = equations.filter_map(|Condition { terms, .. }| {
            let present = terms.iter().filter(|&&(place, _)| coefficients[place] != 0);
            Some((present.map(|&(_, e)| level.exponents[e] as usize).max()?, terms))
        });
        let least = with_degrees.min_by_key(|(degree, _)| *degree);
        let Some((degree, terms)) = least.filter(|(degree, terms)| pays(*degree, terms.len()))
        else {
            return Ok(None);
        };
        let mut dense = vec![Scalar::from_word(0); degree + 1];
        for &(place, e) in terms.iter().filter(|&&(place, _)| coefficients[place] != 0) {
            dense[level.exponents[e] as usize] = Scalar::from_word(coefficients[place]);
        }
        self.elements.roots(&dense, control).map(Some)
    }

    /// Enters the next node, whose coefficients are ready.
    fn open(&mut self, control: &Control) -> Result<()> {
        self.nodes[self.depth].candidates = self.candidates(self.depth, control)?;
        self.nodes[self.depth].tried = 0;
        self.depth += 1;
        Ok(())
    }

    /// The room that the points so far will take as values.
    pub fn bytes_needed(&self) -> usize {
        self.found.len() * COORDINATE_BYTES
    }

    /// Goes on to the end, and gives the points, ascending. A value counts as tried only when
    /// nothing can fail any more.
    pub fn run(&mut self, control: &Control) -> Result<Vec<u64>> {
        let elements = self.elements;
        let (mut powers, mut work) = (Vec::new(), 0);
        while let Some(depth) = self.depth.checked_sub(1) {
            let level = &self.levels[depth];
            let (open, deeper) = self.nodes.split_at_mut(depth + 1);
            let Node { coefficients, candidates, tried } = &open[depth];
            let Some(&value) = candidates.as_ref().unwrap_or(&elements.sorted).get(*tried) else {
                self.depth -= 1;
                continue;
            };
            work += 1 + coefficients.len() / 16;
            if work >= WORK_PER_CHECK {
                control.spend(std::mem::take(&mut work))?;
            }
            powers.clear();
            powers.extend(level.exponents.iter().map(|&e| elements.power(value, e)));
            let holds = |Condition { terms, is_pole }: &Condition| {
                let add = |sum, &(place, e): &(usize, usize)| {
                    elements.add_product(sum, coefficients[place], powers[e])
                };
                (terms.iter().fold(0, add) != 0) == *is_pole
            };
            if level.conditions.iter().all(holds) {
                self.point[self.variables[depth]] = value;
                match deeper.first_mut() {
                    None => record(&mut self.found, &self.point, control)?,
                    Some(Node { coefficients: next, .. }) => {
                        next.fill(0);
                        for (&(place, e), &c) in level.carried.iter().zip(coefficients) {
                            next[place] = elements.add_product(next[place], c, powers[e]);
                        }
                        self.open(control)?;
                    }
                }
            }
            self.nodes[depth].tried += 1;
        }
        elements.sorted_points(&self.found, self.point.len(), control)
    }
}

/// Appends the codes of a point to those of others, within the limits on lists and on memory.
pub(super) fn record(found: &mut Vec<u64>, point: &[u64], control: &Control) -> Result<()> {
    if found.len() / point.len() >= limits::LIST_LENGTH {
        return Err(too_many());
    }
    if found.capacity() < found.len() + point.len() {
        control.reserve(found.len().saturating_mul(COORDINATE_BYTES))?;
    }
    found.extend(point);
    Ok(())
}
