//! What the leading monomials decide: the dimension, and the standard monomials.

use std::cmp::Reverse;
use std::collections::HashMap;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use eliminant_control::{Limit, Options, Result};
use itertools::Itertools;

use super::reduction::Reduction;
use super::shape::{Division, Shape};
use super::sparse::Sparse;

/// The highest degree taken, and the most monomials; `None` takes them all.
pub(super) type Cutoff = Option<(u32, usize)>;

/// The terms of a basis, and all that is planned from them. The replays of one trace share it.
#[derive(Debug)]
pub(super) struct Plans {
    pub(super) shape: Shape,
    staircases: Mutex<HashMap<Cutoff, Option<Arc<Staircase>>>>,
}

impl Plans {
    pub(super) fn new(shape: Shape) -> Self {
        Self { shape, staircases: Mutex::default() }
    }

    pub(super) fn staircase(
        &self,
        cutoff: Cutoff,
        options: &Options,
    ) -> Result<Option<Arc<Staircase>>> {
        let mut known = self.staircases.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(staircase) = known.get(&cutoff) {
            return Ok(staircase.clone());
        }
        let found = Staircase::new(&self.shape, cutoff, options)?.map(Arc::new);
        Ok(known.entry(cutoff).or_insert(found).clone())
    }
}

/// The finitely many monomials that no leading monomial divides.
#[derive(Debug)]
pub(super) struct Staircase {
    pub(super) monomials: Vec<Vec<u32>>,
    pub(super) positions: HashMap<Vec<u32>, usize>,
    /// The degree at which they were cut off. Multiplication leaves out the monomials there.
    top: u32,
    /// The position of each monomial of the shape, if it is among these.
    pub(super) places: Vec<Option<usize>>,
    borders: Vec<OnceLock<Border>>,
}

/// What one variable does to the standard monomials.
#[derive(Debug)]
pub(super) struct Border {
    /// The pairs (m, xm) that are both standard.
    pub(super) shifts: Vec<(usize, usize)>,
    /// The other m. First come those whose xm leads a polynomial of the basis.
    pub(super) outside: Vec<usize>,
    /// The number of each such polynomial, and the place of its first coefficient.
    pub(super) leading: Vec<(usize, usize)>,
    /// The normal forms of the other xm, and the position of each of its columns.
    pub(super) division: Option<(Reduction, Vec<usize>)>,
}

/// The size of a box of monomials that fits under a finite staircase, and so a lower bound on it.
fn inscribed_box(shape: &Shape) -> f64 {
    let mut sides = vec![u32::MAX; shape.variables];
    for lead in shape.leading().sorted_by_key(|lead| lead.iter().filter(|&&e| e > 0).count()) {
        if lead.iter().zip(&sides).all(|(e, side)| e < side) {
            let kept = |&i: &usize| f64::from(lead[i]) / f64::from(sides[i]);
            if let Some(i) = (0..sides.len()).max_by(|i, j| kept(i).total_cmp(&kept(j))) {
                sides[i] = lead[i];
            }
        }
    }
    sides.iter().fold(1.0, |size, &side| f64::min(size * f64::from(side), f64::MAX))
}

impl Staircase {
    /// `None` if there are infinitely many, or more than the cutoff allows.
    pub(super) fn new(shape: &Shape, cutoff: Cutoff, options: &Options) -> Result<Option<Self>> {
        let (top, most) = cutoff.unwrap_or((u32::MAX, usize::MAX));
        let n = shape.variables;
        let is_power = |lead: &[u32], i: usize| (0..n).all(|j| j == i || lead[j] == 0);
        if cutoff.is_none() && !(0..n).all(|i| shape.leading().any(|lead| is_power(lead, i))) {
            return Ok(None);
        }
        let require = |count: f64| {
            let bytes = count * (8 * n + 128) as f64;
            options.require(Limit::Memory, bytes, "the basis of a quotient algebra")
        };
        if cutoff.is_none() {
            require(inscribed_box(shape))?;
        }
        let divides = |lead: &[u32], m: &[u32]| lead.iter().zip(m).all(|(a, b)| a <= b);
        let mut monomials = vec![vec![0; n]];
        monomials.retain(|one| !shape.leading().any(|lead| divides(lead, one)));
        let mut next = 0;
        while let Some(m) = monomials.get(next).cloned() {
            next += 1;
            if monomials.len() > most {
                return Ok(None);
            } else if m.iter().sum::<u32>() == top {
                continue;
            }
            for i in m.iter().rposition(|&e| e > 0).unwrap_or(0)..n {
                let mut multiple = m.clone();
                multiple[i] += 1;
                let mut leading = shape.leading();
                if !leading.any(|lead| lead[i] == multiple[i] && divides(lead, &multiple)) {
                    monomials.push(multiple);
                }
            }
            options.checkpoint()?;
            require(monomials.len() as f64)?;
        }
        monomials.sort_by_cached_key(|m| {
            (m.iter().sum::<u32>(), Reverse(m.iter().rev().copied().collect_vec()))
        });
        let positions: HashMap<_, _> = monomials.iter().cloned().zip(0..).collect();
        Ok(Some(Self {
            places: shape.monomials.iter().map(|m| positions.get(m).copied()).collect(),
            monomials,
            positions,
            top,
            borders: (0..n).map(|_| OnceLock::new()).collect(),
        }))
    }

    pub(super) fn border(&self, shape: &Shape, x: usize, options: &Options) -> Result<&Border> {
        if let Some(known) = self.borders[x].get() {
            return Ok(known);
        }
        let (mut shifts, mut outside, mut leading) = (Vec::new(), Vec::new(), Vec::new());
        let (mut divided, mut targets, mut members, mut offset) =
            (Vec::new(), Vec::new(), HashMap::new(), 0);
        for (k, lead) in shape.leading().enumerate() {
            members.insert(lead, (k, offset));
            offset += shape.supports[k].len();
        }
        for (i, m) in
            self.monomials.iter().take_while(|m| m.iter().sum::<u32>() < self.top).enumerate()
        {
            let mut multiple = m.clone();
            multiple[x] += 1;
            if let Some(&j) = self.positions.get(&multiple) {
                shifts.push((i, j));
            } else if let Some(&member) = members.get(&multiple[..]) {
                outside.push(i);
                leading.push(member);
            } else {
                divided.push(i);
                targets.push(Sparse::from_terms(shape.variables, [(multiple, 1)]));
            }
        }
        outside.extend(divided);
        let bytes = 8.0 * outside.len() as f64 * self.monomials.len() as f64;
        options.require(Limit::Memory, bytes, "a multiplication matrix")?;
        let mut division = None;
        if !targets.is_empty() {
            let Division { reduction, monomials } = shape.plan(&targets, options)?;
            division = Some((reduction, monomials.iter().map(|m| self.positions[m]).collect()));
        }
        Ok(self.borders[x].get_or_init(|| Border { shifts, outside, leading, division }))
    }
}

/// The size of the largest set of variables in which no leading monomial can be written; `None` if
/// a leading monomial is 1.
pub(super) fn dimension<'a>(
    variables: usize,
    leading: impl Iterator<Item = &'a [u32]>,
    options: &Options,
) -> Result<Option<usize>> {
    let mut sets = leading.map(|m| m.iter().positions(|&e| e > 0).collect_vec()).collect_vec();
    sets.sort_by(|a, b| a.len().cmp(&b.len()).then(a.cmp(b)));
    sets.dedup();
    let mut least = variables + 1;
    cover(&sets, &mut vec![None; variables], 0, &mut least, options)?;
    Ok(variables.checked_sub(least))
}

/// Lowers `least` to the size of the smallest set of variables that meets each of `sets` and
/// agrees with `choices`, which have put `taken` variables in it.
fn cover(
    sets: &[Vec<usize>],
    choices: &mut [Option<bool>],
    taken: usize,
    least: &mut usize,
    options: &Options,
) -> Result<()> {
    options.checkpoint()?;
    let Some(next) = sets.iter().position(|set| set.iter().all(|&i| choices[i] != Some(true)))
    else {
        *least = taken.min(*least);
        return Ok(());
    };
    let open = sets[next].iter().copied().filter(|&i| choices[i].is_none()).collect_vec();
    for &i in &open {
        if taken + 1 < *least {
            choices[i] = Some(true);
            cover(&sets[next + 1..], choices, taken + 1, least, options)?;
        }
        choices[i] = Some(false);
    }
    open.iter().for_each(|&i| choices[i] = None);
    Ok(())
}
