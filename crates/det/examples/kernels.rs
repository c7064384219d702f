//! Rates of the matrix kernels on one thread, beside a bare loop of the same multiply-add.

#[path = "../src/batch.rs"]
mod batch;

use std::hint::black_box;
use std::time::Instant;

use eliminant_control::{Kernel, Options, Random};
use eliminant_modular::lanes::{self, Lanes, Task};
use eliminant_modular::{Field, Matrix, PrimeField, word_primes};

/// The best rate of `work`, in 10⁹ multiply-adds a second, over about half a second of runs.
fn rate(multiply_adds: f64, mut work: impl FnMut()) -> f64 {
    let (start, mut best, mut runs) = (Instant::now(), f64::INFINITY, 0);
    while start.elapsed().as_secs_f64() < 0.5 || runs < 2 {
        let run = Instant::now();
        work();
        (best, runs) = (best.min(run.elapsed().as_secs_f64()), runs + 1);
    }
    multiply_adds / best / 1e9
}

/// Independent multiply-adds on registers, with nothing to reduce.
struct BareLoop;

impl BareLoop {
    const MULTIPLY_ADDS: usize = 48 << 16;

    #[inline(always)]
    fn with_sums<L: Lanes, const N: usize>(l: L) {
        let left: [L::Vector; 4] = black_box([l.splat(3), l.splat(5), l.splat(7), l.splat(9)]);
        let right = black_box([[l.splat(2), l.splat(4), l.splat(6)]; 16]);
        let mut sums = [l.empty(); N];
        for turn in 0..Self::MULTIPLY_ADDS / N / L::WIDTH {
            for (k, sum) in sums.iter_mut().enumerate() {
                *sum = l.mul_add(*sum, left[k % 4], right[turn % 16][k / 4]);
            }
        }
        for sum in sums {
            black_box(l.reduce(sum));
        }
    }
}

impl Task for BareLoop {
    type Output = ();
    #[inline(always)]
    fn run<L: Lanes>(self, l: L) {
        match L::WIDTH {
            8 => Self::with_sums::<L, 12>(l),
            2 | 4 => Self::with_sums::<L, 4>(l),
            _ => Self::with_sums::<L, 3>(l),
        }
    }
}

/// The determinants of this many copies of a matrix, one a lane.
struct Batch<'a>(&'a Matrix, usize);

impl Task for Batch<'_> {
    type Output = ();
    #[inline(always)]
    fn run<L: Lanes>(self, l: L) {
        let n = self.0.rows();
        let (mut entries, mut scratch) = (vec![l.zero(); n * n], vec![l.zero(); 5 * n]);
        for _ in 0..self.1 / L::WIDTH {
            for (i, row) in entries.chunks_exact_mut(n).enumerate() {
                for (entry, &value) in row.iter_mut().zip(self.0.row(i)) {
                    *entry = l.splat(value);
                }
            }
            black_box(batch::determinant(l, &mut entries, n, &mut scratch));
        }
    }
}

fn random_matrix(field: PrimeField, n: usize) -> Matrix {
    let mut random = Random::new(n as u64);
    Matrix::from_fn(field, n, n, |_, _| field.random(&mut random))
}

fn main() {
    println!(
        "| kernel | work | 10⁹ multiply-adds a second | of the bare loop | seconds |\n|---|---|--:|--:|--:|"
    );
    for kernel in [Kernel::Avx512Ifma, Kernel::Avx2, Kernel::Neon, Kernel::Portable] {
        let field =
            word_primes(&Options::new().with_kernel(kernel)).next().expect("there are primes");
        if field.kernel() != kernel {
            continue;
        }
        let peak = rate(BareLoop::MULTIPLY_ADDS as f64, || lanes::run(&field, BareLoop));
        println!("| {kernel:?} | bare loop | {peak:.1} | | |");
        let report = |name: String, count: usize, each: f64, work: &mut dyn FnMut()| {
            let rate = rate(count as f64 * each, work);
            println!(
                "| {kernel:?} | {name} | {rate:.1} | {:.0}% | {:.2e} |",
                100.0 * rate / peak,
                each / rate / 1e9
            );
        };
        let (a, mut c) = (random_matrix(field, 512), random_matrix(field, 512));
        report("product, 512".to_owned(), 1, 512f64.powi(3), &mut || c.subtract_product(&a, &a));
        for n in [8, 12, 16, 32, 48, 64, 96, 160] {
            let (a, count) =
                (random_matrix(field, n), (4_000_000 / n.pow(3)).next_multiple_of(8).max(8));
            let each = (n as f64).powi(3) / 3.0;
            report(format!("batched determinant, {n}"), count, each, &mut || {
                lanes::run(&field, Batch(&a, count))
            });
        }
        for n in [160, 2000] {
            let a = random_matrix(field, n);
            let mut work = || _ = black_box(a.determinant());
            report(format!("determinant, {n}"), 1, (n as f64).powi(3) / 3.0, &mut work);
        }
    }
}
