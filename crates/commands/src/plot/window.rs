//! The part of the plane that a picture shows, and the labels on its axes.

use eliminant::parametric::plane::{Axis, CELLS};
use eliminant::{Error, Result};

/// The least and greatest value of each coordinate.
pub(crate) type Window = [[f64; 2]; 2];

/// The grid on a window.
pub(super) fn axes(window: Window) -> Result<[Axis; 2]> {
    match window.map(Axis::new) {
        [Some(x), Some(y)] => Ok([x, y]),
        _ => Err(Error::input("the curve is too large, too small or too far away to draw")
            .with_help("choose what to show with --window, or scale the coordinates")),
    }
}

/// The positions of round values, with their labels; fewer when these are long.
pub(super) fn ticks(axis: &Axis) -> Vec<(f64, String)> {
    let [low, high] = [0, CELLS].map(|i| axis.node(i) as f64 * axis.step());
    let long = low.abs() > 1e4 * (high - low);
    let least = (high - low) / if long { 4.0 } else { 9.0 };
    let exponent = least.log10().floor() as i32;
    let unit = 10f64.powi(exponent);
    let digit = [1, 2, 5].into_iter().find(|&d| d as f64 * unit >= least).unwrap_or(10);
    let spacing = digit as f64 * unit;
    let tick = |k: i64| {
        let value: f64 = format!("{}e{exponent}", k * digit).parse().unwrap_or(0.0);
        let plain = value == 0.0 || (1e-4..1e6).contains(&value.abs());
        (axis.position(value), if plain { format!("{value}") } else { format!("{value:e}") })
    };
    ((low / spacing).ceil() as i64..=(high / spacing).floor() as i64).map(tick).collect()
}

/// A window around all the `points` and the bulk of the `marks`, square unless that wastes it.
pub(super) fn around(points: &[[f64; 2]], marks: [Vec<f64>; 2]) -> Window {
    let [x, y] = marks;
    let [x, y] = [(0, x), (1, y)].map(|(k, mut marks)| {
        marks.extend(points.iter().map(|point| point[k]));
        marks.sort_by(f64::total_cmp);
        let kept = || bulk(&marks).iter().copied().chain(points.iter().map(|point| point[k]));
        let [low, high] = [f64::min, f64::max].map(|end| kept().reduce(end).unwrap_or(0.0));
        let middle = (low + high) / 2.0;
        (middle, if high - low > 1e-11 * middle.abs() { high - low } else { 0.0 })
    });
    let (short, long) = (x.1.min(y.1), x.1.max(y.1));
    [x, y].map(|(middle, own)| {
        let span = if long == 0.0 {
            3.0
        } else if short == 0.0 || long < 6.0 * short {
            long
        } else {
            own
        };
        [middle - 0.7 * span, middle + 0.7 * span]
    })
}

/// Sorted values without an end so remote that it would shrink the others to a few pixels.
fn bulk(mut values: &[f64]) -> &[f64] {
    while let [first, second, .., before, last] = *values {
        let remote = |gap: f64, rest: f64| gap > 8.0 * rest && rest > 1e-9 * gap;
        if remote(second - first, last - second) {
            values = &values[1..];
        } else if remote(last - before, before - first) {
            values = &values[..values.len() - 1];
        } else {
            break;
        }
    }
    values
}
