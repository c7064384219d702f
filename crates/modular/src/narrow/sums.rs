//! The loops of the narrow kernel, written once for both instruction sets.

use super::{Columns, LANES, Narrow, Pack, Task, Vectors};

/// How many entries ahead a value is asked for: enough to cover a wait for memory.
const AHEAD: usize = 24;

/// A word for all the lanes, or one for each.
pub(super) trait Coefficient: Copy {
    fn factor<V: Vectors>(&self, v: V) -> V::Factor;
}

impl Coefficient for i32 {
    #[inline(always)]
    fn factor<V: Vectors>(&self, v: V) -> V::Factor {
        v.splat(*self)
    }
}

impl Coefficient for Pack {
    #[inline(always)]
    fn factor<V: Vectors>(&self, v: V) -> V::Factor {
        v.load(self)
    }
}

/// K sums of products, which stay in registers.
struct Tile<V: Vectors, const K: usize>(V, [V::Sum; K]);

impl<V: Vectors, const K: usize> Tile<V, K> {
    #[inline(always)]
    fn new(v: V, narrow: &Narrow, row: &[Pack; K]) -> Self {
        let one = v.load(&narrow.one);
        let mut sums = [v.mul(one, one); K];
        for k in 0..K {
            sums[k] = v.mul(one, v.load(&row[k]));
        }
        Self(v, sums)
    }

    #[inline(always)]
    fn subtract(&mut self, c: &impl Coefficient, row: &[Pack; K]) {
        let (v, c) = (self.0, c.factor(self.0));
        for (sum, pack) in self.1.iter_mut().zip(row) {
            *sum = v.mul_sub(*sum, c, v.load(pack));
        }
    }

    #[inline(always)]
    fn fold(&mut self) {
        for sum in &mut self.1 {
            *sum = self.0.fold(*sum);
        }
    }

    #[inline(always)]
    fn store(self, row: &mut [Pack; K]) {
        for (pack, sum) in row.iter_mut().zip(self.1) {
            *pack = self.0.reduce(sum);
        }
    }
}

pub(super) struct Substitute<'a, C> {
    pub(super) columns: Columns<'a>,
    pub(super) values: &'a [C],
    pub(super) dense: &'a mut [Pack],
    pub(super) width: usize,
}

impl<C: Coefficient> Task for Substitute<'_, C> {
    #[inline(always)]
    fn run<V: Vectors>(self, v: V, narrow: &Narrow) {
        match self.width {
            1 => self.tiles::<V, 1>(v, narrow),
            2 => self.tiles::<V, 2>(v, narrow),
            3 => self.tiles::<V, 3>(v, narrow),
            4 => self.tiles::<V, 4>(v, narrow),
            5 => self.tiles::<V, 5>(v, narrow),
            _ => self.tiles::<V, 6>(v, narrow),
        }
    }
}

impl<C: Coefficient> Substitute<'_, C> {
    #[inline(always)]
    fn tiles<V: Vectors, const K: usize>(self, v: V, narrow: &Narrow) {
        let Self { columns, values, dense, .. } = self;
        let dense = dense.as_chunks_mut::<K>().0;
        let mut ahead = columns.entries.get(AHEAD..).unwrap_or(&[]).iter();
        for (j, column) in columns.iter() {
            if column.is_empty() {
                continue;
            }
            let mut tile = Tile::new(v, narrow, &dense[j]);
            for run in column.chunks(narrow.run) {
                for &entry in run {
                    // Values with a word for each lane are too many for the cache.
                    if size_of::<C>() > size_of::<i32>()
                        && let Some(&later) = ahead.next()
                    {
                        v.prefetch(values.as_ptr().wrapping_add(columns.locate(later).1));
                    }
                    let (i, place) = columns.locate(entry);
                    tile.subtract(&values[place], &dense[i]);
                }
                if column.len() >= narrow.short {
                    tile.fold();
                }
            }
            tile.store(&mut dense[j]);
        }
    }
}

pub(super) struct Product<'a, C> {
    pub(super) shape: [usize; 3],
    pub(super) c: (&'a mut [Pack], usize),
    pub(super) a: &'a [C],
    pub(super) b: (&'a [Pack], usize),
}

impl<C: Coefficient> Task for Product<'_, C> {
    #[inline(always)]
    fn run<V: Vectors>(mut self, v: V, narrow: &Narrow) {
        let (mut done, width) = (0, self.shape[2]);
        while done < width {
            done += match width - done {
                1 => self.panel::<V, 1>(v, narrow, done),
                2 | 3 => self.panel::<V, 2>(v, narrow, done),
                _ => self.panel::<V, 4>(v, narrow, done),
            };
        }
    }
}

impl<C: Coefficient> Product<'_, C> {
    /// K packs of every row, so that those of B stay in the cache. Returns K.
    #[inline(always)]
    fn panel<V: Vectors, const K: usize>(&mut self, v: V, narrow: &Narrow, from: usize) -> usize {
        let ([rows, depth, _], (b, b_stride)) = (self.shape, self.b);
        let Some(last) = b.len().checked_sub(K) else { return K };
        for i in 0..rows {
            let row = self.c.0[i * self.c.1 + from..].first_chunk_mut().expect("C has its shape");
            let (mut tile, mut place) = (Tile::<V, K>::new(v, narrow, row), from);
            for run in self.a[i * depth..][..depth].chunks(narrow.run) {
                for c in run {
                    assert!(place <= last, "B has its shape");
                    tile.subtract(c, b[place..].first_chunk().expect("B has its shape"));
                    place += b_stride;
                }
                if depth >= narrow.short {
                    tile.fold();
                }
            }
            tile.store(row);
        }
        K
    }
}

pub(super) struct Scale<'a> {
    pub(super) x: &'a mut [Pack],
    pub(super) a: &'a Pack,
}

impl Task for Scale<'_> {
    #[inline(always)]
    fn run<V: Vectors>(self, v: V, _: &Narrow) {
        let a = v.load(self.a);
        for x in self.x {
            *x = v.reduce(v.mul(a, v.load(x)));
        }
    }
}

pub(super) struct Combine<'a> {
    pub(super) y: &'a mut [Pack],
    pub(super) a: &'a Pack,
    pub(super) b: &'a Pack,
    pub(super) x: &'a [Pack],
}

impl Task for Combine<'_> {
    #[inline(always)]
    fn run<V: Vectors>(self, v: V, _: &Narrow) {
        let (a, b) = (v.load(self.a), v.load(self.b));
        for (y, x) in self.y.iter_mut().zip(self.x) {
            *y = v.reduce(v.mul_sub(v.mul(a, v.load(y)), b, v.load(x)));
        }
    }
}

/// Raises each lane to the power p − 2.
pub(super) struct Invert<'a>(pub(super) &'a mut Pack);

impl Task for Invert<'_> {
    #[inline(always)]
    fn run<V: Vectors>(self, v: V, narrow: &Narrow) {
        let (mut square, mut power) = (*self.0, narrow.one);
        let mut exponents = narrow.primes.map(|p| p - 2);
        while exponents != [0; LANES] {
            let mut factor = narrow.one;
            for i in 0..LANES {
                factor[i] ^= (factor[i] ^ square[i]) & -(exponents[i] & 1);
                exponents[i] >>= 1;
            }
            power = v.reduce(v.mul(v.load(&power), v.load(&factor)));
            square = v.reduce(v.mul(v.load(&square), v.load(&square)));
        }
        *self.0 = power;
    }
}
