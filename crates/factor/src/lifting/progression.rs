//! Evaluation at the points of a geometric progression.

use std::borrow::Cow;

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
        let (mut sums, mut nodes) = (vec![0; groups.len()], vec![0; groups.len()]);
        let starts = next.clone();
        for ((&group, &value), &ratio) in groups.iter().zip(values).zip(ratios) {
            let place = &mut next[group as usize];
            if *place > starts[group as usize] && nodes[*place - 1] == ratio {
                sums[*place - 1] = field.add(sums[*place - 1], value);
            } else {
                (sums[*place], nodes[*place]) = (value, ratio);
                *place += 1;
            }
        }
        next.truncate(count);
        let mut length = 0;
        for (end, start) in next.iter_mut().zip(starts) {
            sums.copy_within(start..*end, length);
            nodes.copy_within(start..*end, length);
            length += *end - start;
            *end = length;
        }
        sums.truncate(length);
        nodes.truncate(length);
        Self { field: field.clone(), values: sums, ratios: nodes, ends: next }
    }

    /// The number of products that one step takes.
    pub(crate) fn len(&self) -> usize {
        self.values.len()
    }

    /// The same sequences without their first `steps` items.
    pub(crate) fn after(&self, mut steps: usize) -> Self {
        let (mut later, mut powers) = (self.clone(), Cow::Borrowed(&self.ratios[..]));
        while steps > 0 {
            if steps & 1 == 1 {
                self.field.mul_each(&mut later.values, &powers);
            }
            steps >>= 1;
            if steps > 0 {
                let base = powers.to_vec();
                self.field.mul_each(powers.to_mut(), &base);
            }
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
