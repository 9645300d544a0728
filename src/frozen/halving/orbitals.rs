//! A group as an object: its form, and colour refinement on its orbits and orbitals.

use std::cell::OnceCell;

use super::invariants::{Structure, add, mix};
use crate::control::spend;
use crate::frozen::term::LexChain;
use crate::group::{Orbits, Subgroup, UnionFind};
use crate::perm::Perm;

/// Up to this degree, refinement keeps a table of the orbitals. It shapes canonical forms.
const TABLE_DEGREE: usize = 256;

/// A group with the partitions that refinement reads, computed when first needed.
#[derive(Clone)]
pub(super) struct GroupObject {
    pub group: Subgroup,
    pub orbits: Orbits,
    orbitals: OnceCell<Orbitals>,
}

/// The orbits on ordered pairs, numbered in no invariant way.
#[derive(Clone)]
struct Orbitals {
    /// The orbital of `(x, y)` is at `x * degree + y`.
    table: Vec<u32>,
    count: usize,
}

impl GroupObject {
    pub fn new(group: Subgroup) -> Self {
        Self { orbits: group.chain.orbits(), group, orbitals: OnceCell::new() }
    }
}

impl Orbitals {
    fn new(degree: usize, generators: &[Perm]) -> Self {
        let mut classes = UnionFind::new(degree * degree);
        for generator in generators {
            for (x, image) in generator.moves() {
                generator.for_each(|y, other| {
                    classes.union(x * degree + y, image * degree + other);
                    classes.union(y * degree + x, other * degree + image);
                });
            }
        }
        let (mut table, mut count) = (Vec::with_capacity(degree * degree), 0);
        for pair in 0..degree * degree {
            let least = classes.find(pair);
            table.push(if least == pair { count as u32 } else { table[least] });
            count += usize::from(least == pair);
        }
        Self { table, count }
    }

    /// An orbital's colour is the multiset of the colours of its pairs.
    fn surroundings(&self, colors: &[u64]) -> Vec<u64> {
        let degree = colors.len();
        spend(4 * self.table.len());
        let mut hashes = vec![0; self.count];
        for (x, row) in self.table.chunks(degree).enumerate() {
            for (y, &orbital) in row.iter().enumerate() {
                add(&mut hashes[orbital as usize], mix(colors[x], colors[y] ^ u64::from(x == y)));
            }
        }
        let hash = |x: usize, y: usize| hashes[self.table[x * degree + y] as usize];
        let seen = |x, y| mix(hash(x, y), hash(y, x).rotate_left(1) ^ colors[y]);
        (0..degree).map(|x| (0..degree).map(|y| seen(x, y)).fold(0, u64::wrapping_add)).collect()
    }
}

impl Structure for GroupObject {
    type Form = Vec<Perm>;

    fn form(&self, labeling: &Perm) -> Vec<Perm> {
        LexChain::new(&self.group.chain.conjugate(labeling)).generators()
    }

    fn is_fixed_by(&self, perm: &Perm) -> bool {
        self.group.conjugates_into(perm, &self.group)
    }

    fn surroundings(&self, colors: &[u64]) -> Vec<u64> {
        let degree = colors.len();
        if degree <= TABLE_DEGREE {
            return self.orbitals.get_or_init(|| Orbitals::new(degree, &self.group.generators)).surroundings(colors);
        }
        let mut hashes = vec![0; degree];
        (0..degree).for_each(|x| add(&mut hashes[self.orbits.least(x)], colors[x]));
        (0..degree).map(|x| hashes[self.orbits.least(x)]).collect()
    }
}
