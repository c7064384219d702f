//! Plane curves with their axes, and points on them.

use eliminant::parametric::plane::{Axis, branches, landmarks};
use eliminant::poly::Polynomial;
use eliminant::{Options, Result};

use super::frame::{Frame, SIDE};
use super::svg::{GREY, INK, colour, shortened};
use super::window::{Window, around};

/// What a picture of the real plane shows.
pub(super) struct Scene {
    /// When drawn, squarefree polynomials of one ring in two variables.
    pub(super) curves: Vec<Polynomial>,
    /// The first curves as they were given, for the legend.
    equations: Vec<String>,
    /// The real solutions, when the curves are a system.
    pub(super) solutions: Option<Vec<[f64; 2]>>,
    /// Control polygons.
    pub(super) polygons: Vec<Vec<[f64; 2]>>,
}

/// The curves that the legend lists.
const LISTED: usize = 6;

impl Scene {
    pub(super) fn new(curves: &[Polynomial]) -> Self {
        let equations = curves.iter().take(LISTED).map(Polynomial::to_string).collect();
        Self { curves: curves.to_vec(), equations, solutions: None, polygons: Vec::new() }
    }

    /// A window around the control points if there are some, else around the solutions and the
    /// landmarks of the curves.
    pub(super) fn window(&self, options: &Options) -> Result<Window> {
        let mut marks = [Vec::new(), Vec::new()];
        for f in self.curves.iter().filter(|_| self.polygons.is_empty()) {
            marks.iter_mut().zip(landmarks(f, options)?).for_each(|(all, own)| all.extend(own));
        }
        let points: Vec<_> =
            self.polygons.iter().chain(&self.solutions).flatten().copied().collect();
        Ok(around(&points, marks))
    }

    pub(super) fn draw(
        &self,
        names: &[String],
        axes: &[Axis; 2],
        options: &Options,
    ) -> Result<String> {
        let lines = self.equations.len() + usize::from(self.solutions.is_some());
        let title = format!("Real points in the plane of {} and {}", names[0], names[1]);
        let (frame, mut svg) = Frame::new(names, axes, lines, &title);
        let pixel = |cells| frame.pixel(cells);
        let cells = |point: &[f64; 2]| [0, 1].map(|k| axes[k].position(point[k]));
        let shown = |point: &[f64; 2]| cells(point).iter().all(|x| (0.0..=SIDE).contains(x));

        for polygon in &self.polygons {
            for side in polygon.windows(2).filter(|side| side.iter().all(shown)) {
                svg.line(&[pixel(cells(&side[0])), pixel(cells(&side[1]))], GREY, 1.0);
            }
        }
        for (i, f) in self.curves.iter().enumerate() {
            let branches = branches(f, axes, options)?;
            for branch in &branches {
                svg.line(&branch.iter().copied().map(pixel).collect::<Vec<_>>(), colour(i), 2.0);
            }
            if let Some(equation) = self.equations.get(i) {
                let remark = if branches.is_empty() { " (no real branch here)" } else { "" };
                let equation = shortened(equation, 76 - remark.len());
                svg.key(frame.legend(i), colour(i), &format!("{equation} = 0{remark}"));
            }
        }
        for point in self.polygons.iter().flatten().filter(|point| shown(point)) {
            svg.dot(pixel(cells(point)), 4.0, GREY);
        }
        if let Some(solutions) = &self.solutions {
            let inside: Vec<_> = solutions.iter().filter(|point| shown(point)).collect();
            inside.iter().for_each(|point| svg.dot(pixel(cells(point)), 5.0, INK));
            let (count, [x, y]) = (solutions.len(), frame.legend(lines - 1));
            let mut text = format!("{count} real solution{}", if count == 1 { "" } else { "s" });
            if inside.len() < count {
                text += &format!(", {} outside the window", count - inside.len());
            }
            svg.dot([x + 5.0, y], 5.0, INK);
            svg.text([x + 18.0, y], "start", &text);
        }
        Ok(svg.finish())
    }
}
