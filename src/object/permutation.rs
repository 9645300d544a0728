//! Permutations as callers give and get them: by their moved points, with no degree.

use crate::Error;
use crate::perm::Perm;

/// A permutation of finitely many of the points 0, 1, 2, …. Its size is that of its support.
///
/// ```
/// use normalizer_se::Permutation;
///
/// let swap = Permutation::from_cycles([[0, 2]])?;
/// assert_eq!(swap, Permutation::from_images([2, 1, 0])?);
/// assert_eq!(swap.image(2), 0);
/// # Ok::<(), normalizer_se::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Permutation {
    /// (point, image), sorted by point, without fixed points.
    moves: Vec<(u32, u32)>,
}

impl Permutation {
    /// The permutation that sends the first of each pair to the second, and fixes other points.
    pub fn from_moves(moves: impl IntoIterator<Item = (usize, usize)>) -> Result<Self, Error> {
        let narrow = |x: usize| u32::try_from(x).map_err(|_| Error::Invalid(format!("point {x} is too large")));
        let moves = moves.into_iter().map(|(x, y)| Ok((narrow(x)?, narrow(y)?)));
        let mut moves = moves.collect::<Result<Vec<_>, Error>>()?;
        moves.sort_unstable();
        let mut images: Vec<u32> = moves.iter().map(|&(_, y)| y).collect();
        images.sort_unstable();
        if !images.is_sorted_by(|a, b| a < b) || !moves.iter().map(|(x, _)| x).eq(&images) {
            return Err(Error::Invalid("the points and their images do not form a bijection".into()));
        }
        moves.retain(|(x, y)| x != y);
        Ok(Self { moves })
    }

    /// The permutation with these images of 0, 1, 2, ….
    pub fn from_images(images: impl IntoIterator<Item = usize>) -> Result<Self, Error> {
        Self::from_moves(images.into_iter().enumerate())
    }

    /// The product of disjoint cycles.
    pub fn from_cycles<C: AsRef<[usize]>>(cycles: impl IntoIterator<Item = C>) -> Result<Self, Error> {
        let mut moves = Vec::new();
        for cycle in cycles {
            let points = cycle.as_ref().iter().copied();
            moves.extend(points.clone().zip(points.cycle().skip(1)));
        }
        Self::from_moves(moves)
    }

    /// The image of `point`.
    pub fn image(&self, point: usize) -> usize {
        self.moves.binary_search_by_key(&point, |&(x, _)| x as usize).map_or(point, |i| self.moves[i].1 as usize)
    }

    /// The moved points in increasing order, each with its image.
    pub fn moves(&self) -> impl DoubleEndedIterator<Item = (usize, usize)> + ExactSizeIterator + '_ {
        self.moves.iter().map(|&(x, y)| (x as usize, y as usize))
    }

    /// From pairs that are known to form a bijection.
    pub(crate) fn from_bijection(moves: impl IntoIterator<Item = (usize, usize)>) -> Self {
        let mut moves: Vec<_> = moves.into_iter().filter(|(x, y)| x != y).map(|(x, y)| (x as u32, y as u32)).collect();
        crate::control::spend(moves.len());
        moves.sort_unstable();
        Self { moves }
    }

    /// The same permutation with each point renamed by the injection `name`.
    pub(crate) fn renamed(&self, name: impl Fn(usize) -> usize) -> Self {
        Self::from_bijection(self.moves().map(|(x, y)| (name(x), name(y))))
    }

    pub(crate) fn inverse(&self) -> Self {
        Self::from_bijection(self.moves().map(|(x, y)| (y, x)))
    }

    /// The product that applies `self` first.
    pub(crate) fn then(&self, other: &Self) -> Self {
        let untouched = other.moves().filter(|&(x, _)| self.image(x) == x);
        Self::from_bijection(self.moves().map(|(x, y)| (x, other.image(y))).chain(untouched))
    }

    pub(crate) fn is_even(&self) -> bool {
        let place = |point: u32| self.moves.partition_point(|&(x, _)| x < point);
        Perm::from_fn(self.moves.len(), |i| place(self.moves[i].1)).is_even()
    }

    pub(crate) fn dense(&self, degree: usize) -> Perm {
        Perm::from_moves(degree, self.moves())
    }

    pub(crate) fn sparse(perm: &Perm) -> Self {
        Self::from_bijection(perm.moves())
    }
}
