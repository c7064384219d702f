//! Evaluation at the points of a geometric progression.

use eliminant_modular::Field;

/// Sums of geometric sequences: the j-th item holds Σ valueᵢ·ratioᵢʲ for each group of terms.
#[derive(Clone)]
pub(crate) struct Progression<F: Field> {
    field: F,
    values: Vec<u64>,
    ratios: Vec<u64>,
    ends: Vec<usize>,
}

impl<F: Field> Progression<F> {
    /// Term i belongs to `groups[i]`, which is below `count`. Neighbours in a group that share a
    /// ratio become one term.
    pub(crate) fn new(
        field: &F,
        count: usize,
        groups: &[u32],
        values: &[u64],
        ratios: &[u64],
    ) -> Self {
        let mut next = vec![0; count + 1];
        groups.iter().for_each(|&group| next[group as usize + 1] += 1);
        (0..count).for_each(|group| next[group + 1] += next[group]);
        let mut sorted = vec![(0, 0); groups.len()];
        for ((&group, &value), &ratio) in groups.iter().zip(values).zip(ratios) {
            sorted[next[group as usize]] = (value, ratio);
            next[group as usize] += 1;
        }
        let (mut values, mut ratios, mut start) = (Vec::new(), Vec::new(), 0);
        next.truncate(count);
        for end in &mut next {
            for run in sorted[start..*end].chunk_by(|a, b| a.1 == b.1) {
                values.push(run[1..].iter().fold(run[0].0, |sum, term| field.add(sum, term.0)));
                ratios.push(run[0].1);
            }
            start = std::mem::replace(end, values.len());
        }
        Self { field: field.clone(), values, ratios, ends: next }
    }

    /// The number of products that one step takes.
    pub(crate) fn len(&self) -> usize {
        self.values.len()
    }

    /// The same sequences without their first `steps` items.
    pub(crate) fn after(&self, mut steps: usize) -> Self {
        let (mut later, mut powers) = (self.clone(), self.ratios.clone());
        while steps > 0 {
            if steps & 1 == 1 {
                self.field.mul_each(&mut later.values, &powers);
            }
            steps >>= 1;
            let base = powers.clone();
            self.field.mul_each(&mut powers, &base);
        }
        later
    }

    /// The sum of each group, after which every term is multiplied by its ratio.
    pub(crate) fn step(&mut self) -> Vec<u64> {
        let (field, mut start) = (&self.field, 0);
        // So many residues add up in a word without a reduction.
        let room = if field.degree() == 1 { (u64::MAX / field.order()) as usize } else { 0 };
        let sum = |&end: &usize| {
            let terms = &self.values[std::mem::replace(&mut start, end)..end];
            match terms.len() <= room {
                true => field.reduce(terms.iter().sum()),
                false => terms.iter().fold(0, |sum, &term| field.add(sum, term)),
            }
        };
        let sums = self.ends.iter().map(sum).collect();
        field.mul_each(&mut self.values, &self.ratios);
        sums
    }
}
