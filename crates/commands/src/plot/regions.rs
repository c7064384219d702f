//! The regions of one or two parameters, coloured by their number of real solutions.

use eliminant::parametric::Classification;
use eliminant::parametric::plane::{Axis, CELLS, branches, landmarks};
use eliminant::poly::{Polynomial, Rational, Ring};
use eliminant::{Options, Result};

use super::frame::{Frame, SIDE};
use super::svg::{INK, Pixel, shade};
use super::window::{Window, around};

/// A window around a sample of each count, and the landmarks of the boundary.
pub(super) fn window(
    found: &Classification,
    curves: &[Polynomial],
    options: &Options,
) -> Result<Window> {
    let mut marks = [Vec::new(), Vec::new()];
    if found.parameters().len() == 1 {
        marks[0] = found.transect(&0.into(), &1.into(), options)?.crossings;
    }
    let point = |sample: &[Rational]| [0, 1].map(|k| sample.get(k).map_or(0.0, Rational::to_f64));
    let mut points: Vec<[f64; 2]> = Vec::new();
    for same in found.regions().chunk_by(|a, b| a.real_count() == b.real_count()) {
        let samples = same.iter().map(|region| point(region.sample()));
        points.extend(samples.min_by(|a, b| a[0].hypot(a[1]).total_cmp(&b[0].hypot(b[1]))));
    }
    for f in curves {
        marks.iter_mut().zip(landmarks(f, options)?).for_each(|(all, own)| all.extend(own));
    }
    // Landmarks outside the inequalities, or far beyond where the count changes, would shrink the
    // regions that matter.
    let reach = match &points[..] {
        [] | [_] => f64::INFINITY,
        _ => points.iter().map(|[x, y]| 8.0 * x.hypot(*y)).fold(0.0, f64::max),
    };
    for (k, marks) in marks.iter_mut().enumerate() {
        marks.retain(|&x| x.abs() <= reach && (x >= 0.0 || !found.is_positive(k)));
    }
    let mut window = around(&points, marks);
    for (_, [low, high]) in window.iter_mut().enumerate().filter(|(k, _)| found.is_positive(*k)) {
        let shift = (-0.03 * (*high - *low) - *low).max(0.0);
        (*low, *high) = (*low + shift, *high + shift);
    }
    Ok(window)
}

/// `curves` are the factors of the boundary in the plane of two parameters; none with one.
pub(super) fn draw(
    found: &Classification,
    curves: &[Polynomial],
    axes: &[Axis; 2],
    options: &Options,
) -> Result<String> {
    let (names, counts) = (found.parameters(), found.counts());
    let title = format!("The number of real solutions, by {}", names.join(" and "));
    let (frame, mut svg) = Frame::new(names, axes, counts.len(), &title);
    // Each line of cells across the base parameter is coloured by one exact transect.
    let base = if names.len() == 1 { 1 } else { found.base_parameter() };
    let step = axes[base].exact_step(&Ring::new(["x"])?)?.to_rational().unwrap_or(1.into());
    let transects = options.map(CELLS, |i| {
        let at =
            |third: i64| &step * Rational::from(3 * axes[base].node(i) + third) / Rational::from(3);
        found.transect(&at(1), &at(2), options)
    })?;
    let mut boxes: Vec<Vec<[Pixel; 2]>> = vec![Vec::new(); counts.len()];
    for (i, transect) in transects.iter().enumerate() {
        let crossings =
            transect.crossings.iter().map(|&x| axes[1 - base].position(x).clamp(0.0, SIDE));
        let ends: Vec<f64> = [0.0].into_iter().chain(crossings).chain([SIDE]).collect();
        for (count, ends) in
            transect.counts.iter().zip(ends.windows(2)).filter(|(_, e)| e[0] < e[1])
        {
            let Some(k) = counts.iter().position(|own| Some(own) == count.as_ref()) else {
                continue;
            };
            let (i, length) = (i as f64, ends[1] - ends[0]);
            boxes[k].push(match base {
                0 => [frame.pixel([i, ends[1]]), [1.0, length]],
                _ => [frame.pixel([ends[0], i + 1.0]), [length, 1.0]],
            });
        }
    }
    for (k, (boxes, count)) in boxes.into_iter().zip(&counts).enumerate() {
        let colour = &shade(if *count == 0 { 0 } else { k + usize::from(counts[0] > 0) });
        let remark = if boxes.is_empty() { " (not visible here)" } else { "" };
        svg.boxes(boxes, colour);
        let noun = if *count == 1 { "solution" } else { "solutions" };
        svg.key(frame.legend(k), colour, &format!("{count} real {noun}{remark}"));
    }
    for f in curves {
        for branch in branches(f, axes, options)? {
            svg.line(&branch.iter().map(|&cells| frame.pixel(cells)).collect::<Vec<_>>(), INK, 1.0);
        }
    }
    Ok(svg.finish())
}
