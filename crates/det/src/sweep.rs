//! The values of linear forms at a batch of points, one vector of points at a time.

use eliminant_modular::lanes::{Lanes, MAX_WIDTH};
use eliminant_rebuild::Points;

use crate::forms::{Forms, Monomials};

/// The points that a run must have on average to pay for its own coefficients.
const RUN: usize = 16;

/// The points of a grid come in runs along which one variable changes. On a run, each form is a
/// polynomial in that variable alone, with far fewer terms.
struct Runs {
    variable: usize,
    /// The run of each point.
    numbers: Vec<usize>,
    /// One point of each run, with 1 for the variable.
    feet: Points,
    /// The forms in the powers of the variable, up to `degree`, and their coefficients as forms.
    along: Forms,
    degree: usize,
    across: Forms,
}

impl Runs {
    /// `None` unless the runs are long, and at least halve the number of terms.
    fn new(monomials: &Monomials, forms: &Forms, points: &Points) -> Option<Self> {
        let (count, variables) = (points.count(), 0..monomials.variables());
        if variables.len() < 2 || count < 2 * RUN {
            return None;
        }
        let changes = |v: usize, k: usize| points.coordinate(v)[k] != points.coordinate(v)[k - 1];
        let variable =
            variables.clone().max_by_key(|&v| (1..RUN).filter(|&k| changes(v, k)).count())?;
        let (mut starts, mut numbers) = (vec![0], vec![0]);
        for k in 1..count {
            starts.extend(variables.clone().any(|v| v != variable && changes(v, k)).then_some(k));
            numbers.push(starts.len() - 1);
            if starts.len() * RUN > count {
                return None;
            }
        }
        let exponents = monomials.exponents(variable);
        let degree =
            exponents.iter().max().map(|&e| e as usize).filter(|&e| e < exponents.len())?;
        let (mut along, mut across, mut terms) = (Forms::default(), Forms::default(), Vec::new());
        for form in 0..forms.len() as u32 {
            terms.clear();
            terms.extend(forms.terms(form).map(|(m, c)| (exponents[m as usize], m, c)));
            terms.sort_unstable();
            along.push(terms.chunk_by(|a, b| a.0 == b.0).map(|group| {
                across.push(group.iter().map(|&(_, m, c)| (m, c)));
                (group[0].0, 0)
            }));
        }
        let foot = |v| {
            starts
                .iter()
                .map(|&k| if v == variable { 1 } else { points.coordinate(v)[k] })
                .collect()
        };
        let feet = Points::new(starts.len(), variables.map(foot).collect());
        (2 * along.term_count() <= forms.term_count()).then_some(Self {
            variable,
            numbers,
            feet,
            along,
            degree,
            across,
        })
    }
}

pub(crate) struct Sweep<'a, L: Lanes> {
    monomials: &'a Monomials,
    forms: &'a Forms,
    points: &'a Points,
    entered: Vec<u64>,
    /// The runs, and for each the entered coefficients of the forms along it.
    runs: Option<(Runs, Vec<Vec<u64>>)>,
    /// The entered values of the monomials, except after a vector that lies on one run.
    pub(crate) powers: Vec<L::Vector>,
    /// The entered values of the forms.
    pub(crate) values: Vec<L::Vector>,
}

impl<'a, L: Lanes> Sweep<'a, L> {
    /// With `by_runs`, the values of the monomials are not kept.
    #[inline(always)]
    pub(crate) fn new(
        l: L,
        (monomials, forms): (&'a Monomials, &'a Forms),
        points: &'a Points,
        by_runs: bool,
    ) -> Self {
        let (mut powers, mut runs) = (vec![l.zero(); monomials.len()], None);
        if by_runs && let Some(found) = Runs::new(monomials, forms, points) {
            let (entered, mut values) =
                (found.across.entered(l), vec![l.zero(); found.across.len()]);
            let mut table = vec![vec![0; values.len()]; found.feet.count()];
            for (start, rows) in (0..).step_by(L::WIDTH).zip(table.chunks_mut(L::WIDTH)) {
                monomials.at_lanes(l, &found.feet, start, &mut powers);
                found.across.at_lanes(l, &entered, &powers, &mut values);
                for (k, &value) in values.iter().enumerate() {
                    let mut words = [0; MAX_WIDTH];
                    l.store_native(value, &mut words);
                    rows.iter_mut().zip(words).for_each(|(row, word)| row[k] = word);
                }
            }
            runs = Some((found, table));
        }
        let values = vec![l.zero(); forms.len()];
        Self { monomials, forms, points, entered: forms.entered(l), runs, powers, values }
    }

    /// Evaluates at the vector of points from `start`.
    #[inline(always)]
    pub(crate) fn advance(&mut self, l: L, start: usize) {
        let last = self.points.count().min(start + L::WIDTH) - 1;
        let (forms, entered) = match &self.runs {
            Some((runs, table)) if runs.numbers[start] == runs.numbers[last] => {
                let x = l.enter(l.load_partial(&self.points.coordinate(runs.variable)[start..]));
                (self.powers[0], self.powers[1]) = (l.constant(1), x);
                for e in 2..=runs.degree {
                    self.powers[e] = l.mul(self.powers[e / 2], self.powers[e - e / 2]);
                }
                (&runs.along, &table[runs.numbers[start]])
            }
            _ => {
                self.monomials.at_lanes(l, self.points, start, &mut self.powers);
                (self.forms, &self.entered)
            }
        };
        forms.at_lanes(l, entered, &self.powers, &mut self.values);
    }
}
