//! Orbits, and the union-find structure behind them.

use crate::control::spend;
use crate::perm::{Perm, SMALL_DEGREE, Swap};

/// A partition of `0..n` that only gets coarser. Each class is named by its least point.
#[derive(Clone, Debug)]
pub(crate) struct UnionFind {
    parent: Vec<u32>,
}

impl UnionFind {
    pub fn new(size: usize) -> Self {
        Self { parent: (0..size as u32).collect() }
    }

    /// The orbits of `generators`.
    pub(super) fn of<'a>(degree: usize, generators: impl IntoIterator<Item = &'a Perm>) -> Self {
        let mut classes = Self::new(degree);
        if degree > SMALL_DEGREE {
            let mut count = degree;
            for generator in generators {
                count -= classes.absorb(generator);
                if count == 1 {
                    break;
                }
            }
            return classes;
        }
        let mut list = Vec::with_capacity(32);
        generators.into_iter().for_each(|generator| list.push(generator));
        // Points of one colour are known to be joined. Most generators keep the colours of most points.
        let mut colours: [u8; SMALL_DEGREE] = std::array::from_fn(|x| x as u8);
        let is_settled = Perm::spread_least(&list, &mut colours);
        classes.parent.iter_mut().zip(colours).for_each(|(parent, colour)| *parent = colour.into());
        let mut stale = 0;
        for generator in list.into_iter().filter(|_| !is_settled) {
            if 4 * stale > degree {
                stale = 0;
                (0..degree).for_each(|x| colours[x] = colours[classes.parent[x] as usize]);
            }
            generator.for_each_recoloured(&colours, |x, y| {
                classes.union(colours[x].into(), colours[y].into());
                stale += 1;
            });
        }
        classes
    }

    #[inline]
    pub fn find(&mut self, point: usize) -> usize {
        // Two steps mostly reach the root, so the loop's branch is well predicted.
        let mut above = self.parent[self.parent[point] as usize] as usize;
        while self.parent[above] as usize != above {
            self.parent[above] = self.parent[self.parent[above] as usize];
            above = self.parent[above] as usize;
        }
        self.parent[point] = above as u32;
        above
    }

    /// Joins two classes, and tells whether they were different.
    #[inline]
    pub fn union(&mut self, a: usize, b: usize) -> bool {
        let (a, b) = (self.find(a), self.find(b));
        self.parent[a.max(b)] = a.min(b) as u32;
        a != b
    }

    /// Joins each point with its image. Returns by how many the classes became fewer.
    pub fn absorb(&mut self, perm: &Perm) -> usize {
        let mut joined = 0;
        perm.for_each_moved(
            #[inline(always)]
            |x, y| {
                if self.parent[x] != self.parent[y] {
                    joined += usize::from(self.union(x, y));
                }
            },
        );
        joined
    }

    pub(super) fn absorb_swaps(&mut self, swaps: &[Swap]) {
        spend(swaps.len());
        for &[x, y] in swaps {
            if self.parent[x as usize] != self.parent[y as usize] {
                self.union(x as usize, y as usize);
            }
        }
    }

    pub fn into_orbits(self) -> Orbits {
        let mut least = self.parent;
        let mut sizes = vec![0; least.len()];
        for x in 0..least.len() {
            least[x] = least[least[x] as usize];
            sizes[least[x] as usize] += 1;
        }
        Orbits { least, sizes }
    }
}

/// A partition of the points, such as a group's orbits or a block system.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Orbits {
    least: Vec<u32>,
    sizes: Vec<u32>,
}

impl Orbits {
    pub fn of<'a>(degree: usize, generators: impl IntoIterator<Item = &'a Perm>) -> Self {
        UnionFind::of(degree, generators).into_orbits()
    }

    /// The partition with these disjoint lists, and each other point alone.
    pub fn from_lists<'a>(degree: usize, lists: impl Iterator<Item = &'a [usize]>) -> Self {
        let mut classes = UnionFind::new(degree);
        for list in lists {
            let least = list.iter().min().map_or(0, |&least| least as u32);
            list.iter().for_each(|&point| classes.parent[point] = least);
        }
        classes.into_orbits()
    }

    /// The least point of the orbit of `point`.
    #[inline]
    pub fn least(&self, point: usize) -> usize {
        self.least[point] as usize
    }

    /// [`Orbits::least`] of each point.
    pub fn names(&self) -> &[u32] {
        &self.least
    }

    /// The length of the orbit of `point`.
    #[inline]
    pub fn size(&self, point: usize) -> usize {
        self.sizes[self.least(point)] as usize
    }

    /// The least point of each orbit, in order.
    pub fn representatives(&self) -> impl Iterator<Item = usize> + '_ {
        (0..self.least.len()).filter(|&x| self.least(x) == x)
    }

    /// The orbits as sorted lists, in the order of their least points.
    pub fn lists(&self) -> Vec<Vec<usize>> {
        self.lists_of_at_least(1)
    }

    /// The same, without the orbits of fewer than `shortest` points.
    #[inline]
    pub fn lists_of_at_least(&self, shortest: usize) -> Vec<Vec<usize>> {
        let mut index = vec![0; self.least.len()];
        let mut lists: Vec<Vec<usize>> = Vec::new();
        for x in (0..self.least.len()).filter(|&x| shortest <= 1 || self.size(x) >= shortest) {
            if self.least(x) == x {
                index[x] = lists.len();
                lists.push(Vec::with_capacity(self.size(x)));
            }
            lists[index[self.least(x)]].push(x);
        }
        lists
    }
}
