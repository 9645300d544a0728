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
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Permutation {
    /// (point, image), sorted by point, without fixed points.
    moves: Vec<(u32, u32)>,
}

impl Permutation {
    /// The permutation that sends the first of each pair to the second, and fixes other points.
    pub fn from_moves(moves: impl IntoIterator<Item = (usize, usize)>) -> Result<Self, Error> {
        let narrow = |x: usize| u32::try_from(x).map_err(|_| Error::Invalid(format!("point {x} is too large")));
        let pairs = moves.into_iter();
        let mut moves = Vec::with_capacity(pairs.size_hint().0);
        for (x, y) in pairs {
            moves.push((narrow(x)?, narrow(y)?));
        }
        sort(&mut moves);
        if !moves.is_sorted_by(|a, b| a.0 < b.0) || !has_each_image_once(&moves) {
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
        let pairs = moves.into_iter();
        let mut moves = Vec::with_capacity(pairs.size_hint().0);
        pairs.filter(|(x, y)| x != y).for_each(|(x, y)| moves.push((x as u32, y as u32)));
        crate::control::spend(moves.len());
        sort(&mut moves);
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
        let end = self.end().max(other.end());
        if end <= 8 * (self.moves.len() + other.moves.len()) {
            return Self::sparse(&(self.dense(end) * &other.dense(end)));
        }
        let untouched = other.moves().filter(|&(x, _)| self.image(x) == x);
        Self::from_bijection(self.moves().map(|(x, y)| (x, other.image(y))).chain(untouched))
    }

    /// One more than the last moved point.
    pub(crate) fn end(&self) -> usize {
        self.moves.last().map_or(0, |&(point, _)| point as usize + 1)
    }

    /// The action on the indices of the moved points.
    fn on_indices(&self) -> Perm {
        if self.end() > 8 * self.moves.len() {
            let index = |point: u32| self.moves.partition_point(|&(x, _)| x < point);
            return Perm::from_fn(self.moves.len(), |i| index(self.moves[i].1));
        }
        let mut indices = vec![0; self.end()];
        for (index, &(point, _)) in (0u32..).zip(&self.moves) {
            indices[point as usize] = index;
        }
        Perm::from_fn(self.moves.len(), |i| indices[self.moves[i].1 as usize] as usize)
    }

    pub(crate) fn is_even(&self) -> bool {
        self.on_indices().is_even()
    }

    /// Visits each cycle of moved points, which starts at its least.
    pub(crate) fn for_each_cycle(&self, mut visit: impl FnMut(&[usize])) {
        let (next, mut is_seen, mut cycle) = (self.on_indices(), vec![false; self.moves.len()], Vec::new());
        for start in 0..self.moves.len() {
            let mut index = start;
            while !is_seen[index] {
                is_seen[index] = true;
                cycle.push(self.moves[index].0 as usize);
                index = next.image(index);
            }
            if !cycle.is_empty() {
                visit(&cycle);
                cycle.clear();
            }
        }
    }

    pub(crate) fn dense(&self, degree: usize) -> Perm {
        Perm::from_moves(degree, self.moves())
    }

    pub(crate) fn sparse(perm: &Perm) -> Self {
        Self::spread(perm, |point| point)
    }

    /// A dense permutation with each point renamed by the injection `name`.
    pub(crate) fn spread(perm: &Perm, name: impl Fn(usize) -> usize) -> Self {
        let (mut moves, mut count) = (vec![(0, 0); perm.degree()], 0);
        perm.for_each(|x, y| {
            moves[count] = (name(x) as u32, name(y) as u32);
            count += usize::from(x != y);
        });
        moves.truncate(count);
        moves.shrink_to_fit();
        sort(&mut moves);
        Self { moves }
    }
}

/// The length of a table with a place for each of `count` points, unless it would be mostly empty.
fn table_length(points: impl Iterator<Item = u32>, count: usize) -> Option<usize> {
    Some(points.max()? as usize + 1).filter(|&length| length <= 8 * count)
}

/// Sorts pairs by their first entries.
fn sort(moves: &mut [(u32, u32)]) {
    if moves.is_sorted_by_key(|&(x, _)| x) {
        return;
    }
    if let Some(length) = table_length(moves.iter().map(|&(x, _)| x), moves.len()) {
        let mut table = vec![None; length];
        if moves.iter().all(|&(x, y)| table[x as usize].replace(y).is_none()) {
            let mut at = 0;
            for (x, image) in (0..).zip(table) {
                moves[at] = (x, image.unwrap_or(0));
                at += usize::from(image.is_some());
            }
            return;
        }
    }
    moves.sort_unstable_by_key(|&(x, _)| x);
}

/// Whether the images are the points again, which are different and sorted.
fn has_each_image_once(moves: &[(u32, u32)]) -> bool {
    if let Some(length) = table_length(moves.last().map(|&(x, _)| x).into_iter(), moves.len()) {
        let mut open = vec![false; length];
        moves.iter().for_each(|&(x, _)| open[x as usize] = true);
        return moves.iter().all(|&(_, y)| open.get_mut(y as usize).is_some_and(std::mem::take));
    }
    let mut images: Vec<u32> = moves.iter().map(|&(_, y)| y).collect();
    images.sort_unstable();
    moves.iter().map(|(x, _)| x).eq(&images)
}
