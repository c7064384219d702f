//! What the degrees of the factors of images say about the degrees of true factors (Musser).

/// The degree up to which an image is factored in well under a millisecond.
pub(crate) const HIGH_DEGREE: usize = 32;

/// The degrees that a divisor can still have.
pub(crate) struct Patterns {
    possible: Vec<bool>,
    /// The images in a row that have excluded nothing.
    idle: usize,
}

impl Patterns {
    pub(crate) fn new(degree: usize) -> Self {
        Self { possible: vec![true; degree + 1], idle: 0 }
    }

    /// Takes in an image of full degree whose irreducible factors have these degrees.
    pub(crate) fn meet(&mut self, degrees: impl Iterator<Item = usize>) {
        self.idle += 1;
        self.restrict(degrees);
    }

    /// Keeps the degrees that are sums of some of these.
    pub(crate) fn restrict(&mut self, degrees: impl Iterator<Item = usize>) {
        let mut sums = vec![false; self.possible.len()];
        sums[0] = true;
        for d in degrees {
            (d..sums.len()).rev().for_each(|k| sums[k] |= sums[k - d]);
        }
        for (possible, sum) in self.possible.iter_mut().zip(sums) {
            if *possible && !sum {
                (*possible, self.idle) = (false, 0);
            }
        }
    }

    /// Counts an image that was of no use.
    pub(crate) fn skip(&mut self) {
        self.idle += 1;
    }

    pub(crate) fn is_irreducible(&self) -> bool {
        self.possible.iter().filter(|&&possible| possible).count() <= 2
    }

    /// Whether more images are unlikely to pay. For the full symmetric group, an image excludes a
    /// given degree with probability 1/3 or more; at low degree many cost less than one lifting.
    pub(crate) fn is_settled(&self) -> bool {
        let patience = if self.possible.len() <= HIGH_DEGREE { 6 } else { 2 };
        self.is_irreducible() || self.idle >= patience
    }
}
