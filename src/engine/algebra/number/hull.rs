//! Upper convex hulls of lattice points, which are the Newton polygons of polynomials.

pub(crate) type Point = [i128; 2];

pub(crate) fn cross(a: Point, b: Point) -> i128 {
    a[0] * b[1] - a[1] * b[0]
}

pub(crate) fn difference(a: Point, b: Point) -> Point {
    [a[0] - b[0], a[1] - b[1]]
}

/// The vertices of the upper convex hull of points whose first coordinates ascend strictly.
pub(crate) fn upper_hull(points: impl Iterator<Item = Point>) -> Vec<Point> {
    let mut hull: Vec<Point> = Vec::new();
    for point in points {
        while let [.., first, last] = hull[..]
            && cross(difference(last, first), difference(point, first)) >= 0
        {
            hull.pop();
        }
        hull.push(point);
    }
    hull
}

/// The height of a hull at each integer after its first vertex, rounded down.
pub(crate) fn heights(hull: &[Point]) -> Vec<usize> {
    let above_edge = |edge: &[Point]| {
        let ([x0, y0], [x1, y1]) = (edge[0], edge[1]);
        (x0 + 1..=x1).map(move |x| ((y0 * (x1 - x) + y1 * (x - x0)) / (x1 - x0)) as usize)
    };
    hull.windows(2).flat_map(above_edge).collect()
}
