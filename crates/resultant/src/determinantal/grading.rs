//! The least grading that homogenises a matrix of affine polynomials.

use eliminant_control::{Options, Result};

/// Numbers kᵢ and dⱼ with dⱼ − kᵢ ≥ `least`\[i\]\[j\] and the least sum of all the dⱼ − kᵢ.
///
/// This is the dual of a transport problem in which each row sends as many units as there are
/// columns and each column takes as many as there are rows. The Hungarian method solves it.
pub(super) fn least_cover(least: &[Vec<i64>], options: &Options) -> Result<(Vec<i64>, Vec<i64>)> {
    let (n, m) = (least.len(), least[0].len());
    let mut k = vec![0; n];
    let mut d: Vec<i64> =
        (0..m).map(|j| least.iter().map(|row| row[j]).max().unwrap_or(0)).collect();
    let (mut flow, mut demand) = (vec![vec![0usize; m]; n], vec![n; m]);
    for source in 0..n {
        let mut supply = m;
        while supply > 0 {
            options.checkpoint()?;
            // A tree from the source: to a column along a tight entry, back to a row along a flow.
            let slack = |i: usize, j: usize| d[j] - k[i] - least[i][j];
            let (mut row_of, mut column_of) = (vec![None; m], vec![None; n]);
            let (mut reached, mut done) = (vec![source], 0);
            while let Some(&i) = reached.get(done) {
                for j in (0..m).filter(|&j| slack(i, j) == 0) {
                    row_of[j].get_or_insert(i);
                    for back in (0..n).filter(|&back| back != source && flow[back][j] > 0) {
                        if column_of[back].is_none() {
                            column_of[back] = Some(j);
                            reached.push(back);
                        }
                    }
                }
                done += 1;
            }
            let Some(sink) = (0..m).find(|&j| row_of[j].is_some() && demand[j] > 0) else {
                let outside = (0..m).filter(|&j| row_of[j].is_none());
                let slacks = outside.flat_map(|j| reached.iter().map(move |&i| (i, j)));
                let step = slacks.map(|(i, j)| slack(i, j)).min().unwrap_or(0);
                reached.iter().for_each(|&i| k[i] += step);
                (0..m).filter(|&j| row_of[j].is_some()).for_each(|j| d[j] += step);
                continue;
            };
            let mut column = Some(sink);
            while let Some((i, j)) = column.and_then(|j| Some((row_of[j]?, j))) {
                flow[i][j] += 1;
                column = column_of[i];
                column.inspect(|&back| flow[i][back] -= 1);
            }
            (supply, demand[sink]) = (supply - 1, demand[sink] - 1);
        }
    }
    Ok((k, d))
}

#[cfg(test)]
mod tests {
    use eliminant_control::Random;
    use itertools::Itertools;

    use super::*;

    #[test]
    fn no_grading_has_a_smaller_sum() {
        let mut random = Random::new(6);
        for _ in 0..100 {
            let mut row = |_| (0..4).map(|_| 1 + random.below(4) as i64).collect_vec();
            let least = (0..3).map(&mut row).collect_vec();
            let lowest = |k: &[i64], j: usize| (0..3).map(|i| least[i][j] + k[i]).max().unwrap();
            let sum = |k: &[i64]| {
                3 * (0..4).map(|j| lowest(k, j)).sum::<i64>() - 4 * k.iter().sum::<i64>()
            };
            let best = (-4..5).cartesian_product(-4..5).map(|(a, b)| sum(&[0, a, b])).min();
            let (k, d) = least_cover(&least, &Options::new()).unwrap();
            assert_eq!(d, (0..4).map(|j| lowest(&k, j)).collect_vec());
            assert_eq!(Some(sum(&k)), best);
        }
    }
}
