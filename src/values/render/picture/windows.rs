//! Chooses the part of the plane in which curves are shown.

use super::landmarks::{Landmarks, common_points, have_few_common_points, hull, middle};
use super::tracing::{Function, Place, Window};
use engine::control::{Arrange, Control, Result, TryVec};

/// The window for curves that have no size of their own, such as lines through the origin.
const USUAL: Window = [[-3.0, 3.0]; 2];
/// How much wider than its landmarks a window is: for closed curves, for one that goes on, and for
/// several, whose meeting matters more than their ends.
const CLOSED_MARGIN: f64 = 1.25;
const OPEN_MARGIN: f64 = 2.0;
const MEETING_MARGIN: f64 = 1.5;
/// The axes have the same scale until the landmarks spread this much further along one of them. For
/// graphs of functions the shape matters less.
const STRETCH: f64 = 8.0;
const STRETCH_OF_GRAPHS: f64 = 3.0;
/// A window grows by up to this factor to take in the origin.
const GROWTH_FOR_ORIGIN: f64 = 1.5;

pub(super) struct Scene {
    pub window: Window,
    /// For each curve, whether it is known to have no real point.
    pub are_empty: Vec<bool>,
}

/// A range of at least this width around a middle, with ends of few digits.
fn around(middle: f64, width: f64) -> [f64; 2] {
    let width = width.max(1e-11 * middle.abs()).max(1e-100);
    let step = 10f64.powf((width / 20.0).log10().floor());
    let (middle, half) = ((middle / step).round(), (width / 2.0 / step).round());
    [(middle - half) * step, (middle + half) * step]
}

/// The landmarks of all curves, and for each curve whether it has no real point.
fn landmarks(
    curves: &[Landmarks],
    solutions: &[Place],
    control: &Control,
) -> Result<(Vec<Place>, Vec<bool>)> {
    let of_curves = curves.iter().map(|curve| curve.places(control)).try_vec()?;
    let mut places = [solutions, &of_curves.concat()].concat();
    for (i, curve) in curves.iter().enumerate() {
        for other in &curves[..i] {
            let (f, g) = (&curve.polynomial, &other.polynomial);
            if have_few_common_points(f, g) {
                places.extend(common_points(f, g, control)?);
            }
        }
    }
    // A curve that never turns is shown where it comes nearest to the others.
    let centre = hull(&places).map_or([0.0; 2], |window| window.map(middle));
    let mut are_empty = vec![false; curves.len()];
    for i in (0..curves.len()).filter(|&i| of_curves[i].is_empty()) {
        let nearest = curves[i].nearest_to(centre, control)?;
        are_empty[i] = nearest.is_empty() && !curves[i].is_rounded;
        places.extend(nearest);
    }
    Ok((places, are_empty))
}

fn window_for(curves: &[Landmarks], places: &[Place], control: &Control) -> Result<Window> {
    let Some(tight) = hull(places) else { return Ok(USUAL) };
    let resolution = curves.iter().map(Landmarks::resolution).fold(0.0, f64::max);
    let widths = |window: Window| {
        window.map(|[low, high]| if high - low > resolution * low.abs() { high - low } else { 0.0 })
    };
    let side = |window: Window| widths(window).into_iter().fold(0.0, f64::max);
    if side(tight) == 0.0 {
        // A single point has no size but its distance from the origin.
        let (point, distance) = (tight.map(middle), tight[0][0].abs().max(tight[1][0].abs()));
        return Ok(if distance == 0.0 { USUAL } else { point.map(|c| around(c, 5.0 * distance)) });
    }
    let are_graphs = curves.iter().all(Landmarks::is_graph);
    let stretch = if are_graphs { STRETCH_OF_GRAPHS } else { STRETCH };
    let narrow = widths(tight).into_iter().fold(f64::INFINITY, f64::min);
    let mut distinct = places.to_vec();
    distinct.arrange_by(|a, b| a[0].total_cmp(&b[0]).then(a[1].total_cmp(&b[1])));
    distinct.dedup();
    // Two points alone, like the vertices of a hyperbola, say nothing of the curve's proportions.
    let is_stretched = narrow > 0.0 && side(tight) > stretch * narrow && distinct.len() > 2;
    let sizes = |window: Window| if is_stretched { widths(window) } else { [side(window); 2] };
    let with_origin = tight.map(|[low, high]| [low.min(0.0), high.max(0.0)]);
    let is_near = (0..2).all(|v| sizes(with_origin)[v] <= GROWTH_FOR_ORIGIN * sizes(tight)[v]);
    let shown = if is_near { with_origin } else { tight };
    let widened = |margin: f64| [0, 1].map(|v| around(middle(shown[v]), margin * sizes(shown)[v]));
    let closed = widened(CLOSED_MARGIN);
    let has_bends = !curves.iter().all(Landmarks::is_line);
    for curve in curves.iter().filter(|curve| !(has_bends && curve.is_line())) {
        if Function::new(&curve.polynomial, closed, control)?.leaves(closed) {
            let mut open = widened(if curves.len() > 1 { MEETING_MARGIN } else { OPEN_MARGIN });
            // Beyond its last zero a graph soon leaves a stretched window.
            if is_stretched && are_graphs {
                open[0] = closed[0];
            }
            return Ok(open);
        }
    }
    Ok(closed)
}

/// The range of the other coordinate, where that of one variable is given. It is the same range,
/// unless the curves then lie outside.
fn other_range(
    curves: &[Landmarks],
    mut places: Vec<Place>,
    (variable, given): (usize, [f64; 2]),
    control: &Control,
) -> Result<[f64; 2]> {
    let is_inside = |c: f64| (given[0]..=given[1]).contains(&c);
    places.retain(|place| is_inside(place[variable]));
    for curve in curves {
        for value in [given[0], middle(given), given[1]] {
            places.extend(curve.section(variable, value, control)?);
        }
    }
    Ok(match hull(&places) {
        Some(window) if !places.iter().any(|place| is_inside(place[1 - variable])) => {
            let range @ [low, high] = window[1 - variable];
            around(middle(range), (CLOSED_MARGIN * (high - low)).max(given[1] - given[0]))
        }
        _ => given,
    })
}

/// `solutions` are the isolated common points, and `given` the ranges that the user has chosen.
pub(super) fn scene(
    curves: &[Landmarks],
    solutions: &[Place],
    given: [Option<[f64; 2]>; 2],
    control: &Control,
) -> Result<Scene> {
    let (places, are_empty) = match given {
        [Some(_), Some(_)] => (Vec::new(), vec![false; curves.len()]),
        _ => landmarks(curves, solutions, control)?,
    };
    let window = match given {
        [Some(x), Some(y)] => [x, y],
        [Some(x), None] => [x, other_range(curves, places, (0, x), control)?],
        [None, Some(y)] => [other_range(curves, places, (1, y), control)?, y],
        [None, None] => window_for(curves, &places, control)?,
    };
    Ok(Scene { window, are_empty })
}
