//! Random numbers and permutations that no library can change.

/// Images of `0..n`.
pub type Images = Vec<usize>;

/// The generator SplitMix64.
pub struct Rng(pub u64);

impl Rng {
    /// A number from `low` to `high`, both included.
    pub fn between(&mut self, low: usize, high: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let bits = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        low + ((bits ^ bits >> 31) % (high - low + 1) as u64) as usize
    }

    pub fn coin(&mut self) -> bool {
        self.between(0, 1) == 1
    }

    pub fn pick<T: Clone>(&mut self, list: &[T]) -> T {
        list[self.between(0, list.len() - 1)].clone()
    }

    pub fn shuffle(&mut self, degree: usize) -> Images {
        let mut images: Images = (0..degree).collect();
        for last in 1..degree {
            images.swap(last, self.between(0, last));
        }
        images
    }

    /// A long word in `generators`.
    pub fn element(&mut self, generators: &[Images]) -> Images {
        let mut word = self.pick(generators);
        for _ in 0..self.between(20, 30) + 2 * generators.len() {
            word = then(&word, &generators[self.between(0, generators.len() - 1)]);
        }
        word
    }

    pub fn elements(&mut self, generators: &[Images], low: usize, high: usize) -> Vec<Images> {
        (0..self.between(low, high)).map(|_| self.element(generators)).collect()
    }
}

pub fn then(first: &Images, second: &Images) -> Images {
    first.iter().map(|&x| second[x]).collect()
}

pub fn conjugate(perm: &Images, by: &Images) -> Images {
    let mut images = perm.clone();
    for (x, &y) in perm.iter().enumerate() {
        images[by[x]] = by[y];
    }
    images
}
