//! Convex lattice polygons.

/// A point of the lattice.
pub type Point = [i64; 2];

/// The corners of the convex hull, anticlockwise and with the first again at the end, by Andrew's
/// monotone chains.
pub fn hull(mut points: Vec<Point>) -> Vec<Point> {
    points.sort_unstable();
    points.dedup();
    let chain = |points: &mut dyn Iterator<Item = &Point>| {
        let mut chain: Vec<Point> = Vec::new();
        for &c in points {
            let turn = |a: Point, b: Point| {
                let side = |k: usize| i128::from(b[k] - a[k]) * i128::from(c[1 - k] - a[1 - k]);
                side(0) > side(1)
            };
            while matches!(chain[..], [.., a, b] if !turn(a, b)) {
                chain.pop();
            }
            chain.push(c);
        }
        chain
    };
    let mut corners = chain(&mut points.iter());
    corners.extend(chain(&mut points.iter().rev()).into_iter().skip(1));
    corners
}

/// The [`hull`] of the Minkowski sum of these sets.
pub fn minkowski_sum<'a>(summands: impl Iterator<Item = &'a Vec<Point>>) -> Vec<Point> {
    summands.fold(vec![[0, 0]], |sum, points| {
        hull(
            sum.iter()
                .flat_map(|a| points.iter().map(move |b| [a[0] + b[0], a[1] + b[1]]))
                .collect(),
        )
    })
}
