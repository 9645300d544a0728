//! Alternating and symmetric groups on the `k`-subsets of `m` letters, with no stabilizer chain.
//!
//! For `m ≥ 8` and `2k < m` the normalizer is the symmetric group on the letters. So all namings of
//! the letters give one form, and any of them is canonical.

use num_bigint::BigUint;

use crate::control::spend;
use crate::group::Giant;
use crate::group::orders::factorial;
use crate::perm::Perm;

pub(crate) struct SubsetAction {
    giant: Giant,
    /// `binomials[i][letter]` is what a letter adds to the colexicographic rank of a subset, as its `i`-th.
    binomials: Vec<Vec<usize>>,
    /// By rank.
    points: Vec<usize>,
    symmetric_order: BigUint,
}

impl SubsetAction {
    pub fn new(giant: Giant) -> Self {
        let mut binomials: Vec<Vec<usize>> = vec![(0..giant.letters).collect()];
        for i in 1..giant.size {
            let sums = binomials[i - 1].iter().scan(0, |sum, &x| Some(std::mem::replace(sum, *sum + x)));
            binomials.push(sums.collect());
        }
        let (points, symmetric_order) = (vec![0; giant.degree()], factorial(giant.letters));
        let mut action = Self { giant, binomials, points, symmetric_order };
        for point in 0..action.points.len() {
            let rank = action.rank(action.giant.subset(point));
            action.points[rank] = point;
        }
        action
    }

    fn rank(&self, subset: &[usize]) -> usize {
        subset.iter().zip(&self.binomials).map(|(&letter, row)| row[letter]).sum()
    }

    pub fn order(&self) -> BigUint {
        &self.symmetric_order >> u8::from(self.giant.alternating)
    }

    fn induced(&self, on_letters: &Perm) -> Perm {
        let mut image = vec![0; self.giant.size];
        Perm::from_fn(self.points.len(), |point| {
            spend(16);
            for (at, &letter) in self.giant.subset(point).iter().enumerate() {
                // An insertion without branches, which would be mispredicted.
                let mut greater = on_letters.image(letter);
                for x in image[..at].iter_mut() {
                    (*x, greater) = (greater.min(*x), greater.max(*x));
                }
                image[at] = greater;
            }
            self.points[self.rank(&image)]
        })
    }

    pub fn standard_generators(&self, alternating: bool) -> Vec<Perm> {
        let letters: Vec<usize> = (0..self.giant.letters).collect();
        let long = &letters[usize::from(alternating && letters.len().is_multiple_of(2))..];
        let short = &letters[..2 + usize::from(alternating)];
        [long, short].map(|cycle| self.induced(&Perm::cycle(letters.len(), cycle))).into()
    }

    /// The order of the normalizer, which is the symmetric group on the letters.
    pub fn symmetric_order(&self) -> &BigUint {
        &self.symmetric_order
    }

    pub fn is_alternating(&self) -> bool {
        self.giant.alternating
    }

    /// Labels the subsets in lexicographic order.
    pub fn labeling(&self) -> Perm {
        let mut points: Vec<usize> = (0..self.points.len()).collect();
        points.sort_unstable_by_key(|&point| self.giant.subset(point));
        Perm::from_images(&points).inverse()
    }

    pub fn contains(&self, perm: &Perm) -> bool {
        // A letter goes to the one that all images of its subsets share.
        let giant = &self.giant;
        let mut shared: Vec<Option<Vec<usize>>> = vec![None; self.giant.letters];
        perm.for_each(|point, image| {
            for &letter in giant.subset(point) {
                let letters = shared[letter].get_or_insert_with(|| giant.subset(image).to_vec());
                if letters.len() > 1 {
                    letters.retain(|x| giant.subset(image).contains(x));
                }
            }
        });
        let images: Vec<usize> = shared.iter().filter_map(|letters| letters.as_ref()?.first().copied()).collect();
        let mut sorted = images.clone();
        sorted.sort_unstable();
        if !sorted.into_iter().eq(0..self.giant.letters) {
            return false;
        }
        let on_letters = Perm::from_images(&images);
        (on_letters.is_even() || !self.giant.alternating) && self.induced(&on_letters) == *perm
    }
}
