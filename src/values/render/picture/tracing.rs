//! Following a real curve in floating point, by the signs of its polynomial on a grid.

use engine::algebra::number::{IBig, UBig};
use engine::algebra::{Polynomial, Rational};
use engine::control::{Control, Result, TryVec};

/// A point of the plane.
pub(super) type Place = [f64; 2];
/// The least and the greatest value of each coordinate.
pub(super) type Window = [[f64; 2]; 2];
/// The ends of an edge of the grid, each with the polynomial's value. The signs differ.
pub(super) type Crossing = [(Place, f64); 2];

/// A polynomial is expanded about another point only if that gives at most so many terms.
const EXPANDED_TERMS: u64 = 12_000;
/// A sum that is below this share of the sizes of its terms has lost most of its digits.
const CANCELLED: f64 = 1e-10;

/// The highest exponent of each of the two variables.
pub(super) fn degrees(f: &Polynomial) -> [u64; 2] {
    [0, 1].map(|v| f.monomials().map(|m| m.exponents()[v].into()).max().unwrap_or(0))
}

fn power_of_two(exponent: i64) -> Rational {
    let power = Rational::from(IBig::from(UBig::ONE << exponent.unsigned_abs() as usize));
    if exponent < 0 { power.inverse() } else { power }
}

/// The fraction that equals a finite number of floating point.
pub(super) fn exactly(number: f64) -> Rational {
    let exponent = number.abs().max(1e-200).log2().floor() as i32 - 53;
    let mantissa = Rational::from((number / 2f64.powi(exponent)) as i64);
    &mantissa * &power_of_two(exponent.into())
}

/// The polynomial in coordinates that are 0 at this place, unless it would be too long.
pub(super) fn moved_to(
    f: &Polynomial,
    place: Place,
    control: &Control,
) -> Result<Option<Polynomial>> {
    let (ring, [a, b]) = (f.ring(), degrees(f));
    if (a + 1) * (b + 1) > EXPANDED_TERMS {
        return Ok(None);
    }
    let images = [0, 1].map(|v| ring.variable(v).add(&ring.constant(exactly(place[v]).into())));
    f.substitute(ring, &images, control).map(Some)
}

/// A polynomial in coordinates from a point, whose units are powers of two.
struct Expansion {
    origin: Place,
    terms: Vec<(f64, [i32; 2])>,
}

/// A positive multiple of a polynomial, as a function on a window. Where its own terms cancel, as
/// those of (x - 100)^8 do near 100, its expansion about the middle of the window is used.
pub(super) struct Function {
    units: [f64; 2],
    expansions: Vec<Expansion>,
}

impl Function {
    pub fn new(f: &Polynomial, window: Window, control: &Control) -> Result<Self> {
        let sizes = window.map(|[low, high]| ((high - low) / 2.0).log2().round() as i32);
        let middle = [0, 1].map(|v| {
            let step = 2f64.powi(sizes[v] - 4);
            ((window[v][0] + window[v][1]) / 2.0 / step).round() * step
        });
        let mut polynomials = vec![([0.0; 2], f.clone())];
        if middle != [0.0; 2] {
            polynomials.extend(moved_to(f, middle, control)?.map(|moved| (middle, moved)));
        }
        // A unit other than 1 would make high powers overflow in a window of ordinary size.
        let unit_bits = sizes.map(|bits| if bits.abs() <= 2 { 0 } else { i64::from(bits) });
        let scaled_terms = |f: &Polynomial| {
            Vec::from_iter(f.terms().map(|term| {
                let coefficient = term.coefficient.rational();
                let bits = coefficient.abs().log2() as i64;
                let [a, b] = [0, 1].map(|v| i64::from(term.monomial.exponents()[v]));
                let mantissa = (coefficient * &power_of_two(-bits)).to_f64();
                (mantissa, bits + a * unit_bits[0] + b * unit_bits[1], [a as i32, b as i32])
            }))
        };
        let nearest = scaled_terms(&polynomials[polynomials.len() - 1].1);
        let most_bits = nearest.iter().map(|(_, bits, _)| *bits).max().unwrap_or(0);
        let expansion = |(origin, f): &(Place, Polynomial)| {
            let terms = scaled_terms(f).into_iter().map(|(mantissa, bits, exponents)| {
                (mantissa * 2f64.powi((bits - most_bits).clamp(-2000, 2000) as i32), exponents)
            });
            Expansion { origin: *origin, terms: terms.collect() }
        };
        let units = unit_bits.map(|bits| 2f64.powi(bits as i32));
        Ok(Self { units, expansions: polynomials.iter().map(expansion).collect() })
    }

    pub fn at(&self, place: Place) -> f64 {
        let (mut best, mut least_size) = (f64::NAN, f64::INFINITY);
        for Expansion { origin, terms } in &self.expansions {
            let [x, y] = [0, 1].map(|v| (place[v] - origin[v]) / self.units[v]);
            let (mut sum, mut size) = (0.0, 0.0);
            for (coefficient, [a, b]) in terms {
                let term = coefficient * x.powi(*a) * y.powi(*b);
                (sum, size) = (sum + term, size + term.abs());
            }
            if f64::abs(sum) > CANCELLED * size {
                return sum;
            }
            if size < least_size {
                (best, least_size) = (sum, size);
            }
        }
        best
    }

    /// Marching squares: the pairs of edges between which the curve runs, in a grid with so many
    /// cells to a side.
    pub fn arcs(
        &self,
        window: Window,
        cells: usize,
        control: &Control,
    ) -> Result<Vec<[Crossing; 2]>> {
        // The odd offset keeps lines such as x = 0 off the grid points.
        let between = |[low, high]: [f64; 2], i: usize| {
            low + (high - low) * (i as f64 + 0.013) / (cells as f64 + 0.029)
        };
        let row = |j: usize| {
            let places = (0..=cells).map(|i| [between(window[0], i), between(window[1], j)]);
            control.check().map(|()| Vec::from_iter(places.map(|place| (place, self.at(place)))))
        };
        let (grid, mut arcs) = ((0..=cells).map(row).try_vec()?, Vec::new());
        for (i, j) in (0..cells).flat_map(|i| (0..cells).map(move |j| (i, j))) {
            let corners = [grid[j][i], grid[j][i + 1], grid[j + 1][i + 1], grid[j + 1][i]];
            let edges = (0..4).map(|k| [corners[k], corners[(k + 1) % 4]]);
            let crossed = Vec::from_iter(
                edges.filter(|[(_, a), (_, b)]| (*a < 0.0) != (*b < 0.0) && (a - b).is_finite()),
            );
            arcs.extend(crossed.chunks_exact(2).map(|ends| [ends[0], ends[1]]));
        }
        Ok(arcs)
    }

    /// The point of the curve on an edge, by bisection.
    pub fn zero_on(&self, [(mut start, value), (mut end, _)]: Crossing) -> Place {
        for _ in 0..30 {
            let middle = [0, 1].map(|v| (start[v] + end[v]) / 2.0);
            if (self.at(middle) < 0.0) == (value < 0.0) { start = middle } else { end = middle }
        }
        start
    }

    /// Whether the curve is seen to cross the border of the window.
    pub fn leaves(&self, [[left, right], [bottom, top]]: Window) -> bool {
        const STEPS: u8 = 100;
        let border = (0..=STEPS).map(|i| f64::from(i) / f64::from(STEPS)).flat_map(|share| {
            let [x, y] = [left + share * (right - left), bottom + share * (top - bottom)];
            [[x, bottom], [x, top], [left, y], [right, y]]
        });
        let values = Vec::from_iter(border.map(|place| self.at(place)));
        values.iter().any(|&value| value < 0.0) && values.iter().any(|&value| value > 0.0)
    }
}
