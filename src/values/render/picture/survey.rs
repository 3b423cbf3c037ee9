//! Where a curve turns, estimated in floating point. It serves for a degree at which the exact
//! turning points would take too long, and it can miss isolated points and small loops.

use super::tracing::{Function, Place, moved_to};
use engine::algebra::Polynomial;
use engine::control::{Control, Result, TryVec};
use std::collections::BTreeMap;

const CELLS: usize = 96;
/// The windows that are searched, as multiples of the curve's radius.
const ZOOMS: [f64; 3] = [0.3, 1.2, 4.0];

/// The point about which the terms of the second highest degree are least, in the sense of least
/// squares. For a circle or a power of one, that is its centre.
fn centre(f: &Polynomial) -> Place {
    let below_top = f.degree().unwrap_or(0).saturating_sub(1);
    let scale = f.terms().max_by_key(|term| term.monomial.total_degree()).map(|t| t.coefficient);
    let Some(scale) = scale else { return [0.0; 2] };
    let [along_x, along_y, present] = [&f.derivative(0), &f.derivative(1), f].map(|g| {
        let form = g.terms().filter(|term| term.monomial.total_degree() == below_top);
        BTreeMap::from_iter(form.map(|term| {
            let ratio = term.coefficient.rational() / scale.rational();
            (term.monomial.exponents()[0], ratio.to_f64())
        }))
    });
    let dot = |a: &BTreeMap<u32, f64>, b: &BTreeMap<u32, f64>| -> f64 {
        a.iter().filter_map(|(exponent, c)| Some(c * b.get(exponent)?)).sum()
    };
    let [xx, xy, yy] = [dot(&along_x, &along_x), dot(&along_x, &along_y), dot(&along_y, &along_y)];
    let [x, y] = [&along_x, &along_y].map(|along| -dot(along, &present));
    let determinant = xx * yy - xy * xy;
    let place = match determinant > 1e-12 * xx * yy {
        true => [(x * yy - y * xy) / determinant, (y * xx - x * xy) / determinant],
        false => [x / (xx + yy), y / (xx + yy)],
    };
    place.map(|c| if c.abs() < 1e100 { c } else { 0.0 })
}

/// The distance from the origin beyond which no term outweighs those of the highest degree. A
/// homogeneous polynomial has none.
fn radius(f: &Polynomial) -> Option<f64> {
    let sizes =
        f.terms().map(|t| (t.monomial.total_degree(), t.coefficient.rational().abs().log2()));
    let (degree, top) = sizes.clone().max_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)))?;
    let lower = sizes.filter(|(d, _)| *d < degree);
    let bits = lower.map(|(d, bits)| (bits - top) / (degree - d) as f64).reduce(f64::max)?;
    Some(bits.clamp(-300.0, 300.0).exp2())
}

/// Places near which the curve has a horizontal or a vertical tangent. Where too few are found, two
/// places that span its radius stand in for them.
pub(super) fn turning_places(f: &Polynomial, control: &Control) -> Result<Vec<Place>> {
    let guess = centre(f);
    let (centre, moved) = match moved_to(f, guess, control)? {
        Some(moved) if radius(&moved) < radius(f) => (guess, moved),
        _ => ([0.0; 2], f.clone()),
    };
    let Some(reach) = radius(&moved) else { return Ok(vec![centre]) };
    let on_axis = |v: usize| radius(&moved.filter(|m| m.exponents()[1 - v] == 0)).unwrap_or(reach);
    let mut reaches = vec![[reach; 2], [0, 1].map(on_axis)];
    reaches.dedup();
    let mut places = Vec::new();
    for (reach, zoom) in reaches.iter().flat_map(|reach| ZOOMS.map(|zoom| (reach, zoom))) {
        let window = reach.map(|reach| [-zoom * reach, zoom * reach]);
        let function = Function::new(&moved, window, control)?;
        let slopes = [0, 1].map(|v| Function::new(&moved.derivative(v), window, control));
        let slopes = slopes.into_iter().try_vec()?;
        for arc in function.arcs(window, CELLS, control)? {
            control.check()?;
            let ends = arc.map(|crossing| function.zero_on(crossing));
            let turns =
                |slope: &Function| slope.at(ends[0]).signum() * slope.at(ends[1]).signum() < 0.0;
            places.extend(slopes.iter().any(turns).then_some(ends[0]));
        }
    }
    if places.len() <= 2 * ZOOMS.len() {
        places.extend([[-reach; 2], [reach; 2]]);
    }
    Ok(places.into_iter().map(|[x, y]| [centre[0] + x, centre[1] + y]).collect())
}
