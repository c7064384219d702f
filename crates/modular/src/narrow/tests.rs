//! Both kernels against scalar arithmetic, on random words and on the largest ones.

use eliminant_control::{Kernel, Random};

use super::{Columns, Factors, LANES, Narrow};
use crate::{Field, PrimeField};

const LARGEST: u64 = (1 << 31) - 1;

/// Runs `check` on each kernel and set of primes, with a source of so many words.
fn on_each(check: impl Fn(&Narrow, &mut dyn FnMut(usize) -> Vec<i32>)) {
    let mixed = [3, 5, 101, 65521, 536_870_909, 1_073_741_827, 2_147_483_629, LARGEST];
    for primes in [&[3][..], &[536_870_909], &[1_073_741_827], &[LARGEST], &mixed] {
        for (kernel, extreme) in
            [Kernel::Portable, Kernel::Avx2].map(|k| [(k, 0), (k, 1), (k, -1)]).concat()
        {
            let field = |&p: &u64| PrimeField::new(p).unwrap().with_kernel(kernel);
            let narrow = Narrow::new(&Vec::from_iter(primes.iter().map(field))).unwrap();
            let (mut random, mut sign) = (Random::new(1), 1);
            check(&narrow, &mut |count| {
                sign *= extreme;
                let word = |i: usize| {
                    let k = narrow.fields[i % LANES];
                    let largest = sign * (k.order() / 2) as i32;
                    if sign == 0 { k.balanced(k.random(&mut random)) as i32 } else { largest }
                };
                (0..count).map(word).collect()
            });
        }
    }
}

/// The residues of words, which must be in their range.
fn residues(narrow: &Narrow, words: &[i32]) -> Vec<u64> {
    let residue = |(i, &word): (usize, &i32)| {
        let k = narrow.fields[i % LANES];
        assert!(u64::from(word.unsigned_abs()) <= k.order() / 2);
        k.div(k.reduce_signed(word.into()), k.reduce(1 << 32))
    };
    words.iter().enumerate().map(residue).collect()
}

#[test]
fn words_stand_for_residues() {
    on_each(|narrow, words| {
        let (x, y, a) = (words(296), words(296), words(16));
        let ([x0, y0, a0], a) = ([&x, &y, &a].map(|w| residues(narrow, w)), a.as_chunks().0);
        let (mut left, mut entered) = (vec![0; 291], vec![0; 291]);
        narrow.leave(&x[..291], &mut left);
        narrow.enter(&left, &mut entered);
        assert_eq!((&left[..], &entered[..]), (&x0[..291], &x[..291]));

        let mut sum = y.clone();
        narrow.combine(sum.as_chunks_mut().0, &a[0], &a[1], x.as_chunks().0);
        let inverse = residues(narrow, &narrow.inverse(a[0]));
        for (i, &found) in residues(narrow, &sum).iter().enumerate() {
            let (lane, k) = (i % LANES, narrow.fields[i % LANES]);
            assert_eq!(found, k.sub(k.mul(a0[lane], y0[i]), k.mul(a0[LANES + lane], x0[i])));
            assert_eq!(inverse[lane], k.inv(a0[lane]));
        }
    });
}

#[test]
fn long_sums_do_not_overflow() {
    on_each(|narrow, words| {
        for (depth, width) in [(1, 8), (3, 16), (4, 24), (7, 32), (15, 40), (300, 48)] {
            let (a, b, c) = (words(depth * LANES), words(depth * width), words(width));
            let [a0, b0, mut expected] = [&a, &b, &c].map(|w| residues(narrow, w));
            for (i, j) in (0..depth).flat_map(|i| (0..width).map(move |j| (i, j))) {
                let k = narrow.fields[j % LANES];
                expected[j] =
                    k.sub(expected[j], k.mul(a0[i * LANES + j % LANES], b0[i * width + j]));
            }
            let (factors, mut product) = (Factors::Lanes(a.as_chunks().0), c.clone());
            narrow.subtract_product([1, depth, width], (&mut product, width), factors, (&b, width));
            assert_eq!(residues(narrow, &product), expected);

            let (rows, starts) = (Vec::from_iter(0..depth as u32), &[0, depth as u32]);
            let column =
                Columns { first: depth, starts, entries: &rows, shift: 0, top: 0, offsets: &rows };
            let mut dense = [b, c].concat();
            narrow.substitute(column, factors, &mut dense, width);
            assert_eq!(dense[depth * width..], product);
        }
    });
}
