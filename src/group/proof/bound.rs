//! The proof by an upper bound on the order, for full direct and wreath products and their even parts.
//!
//! The product of the basic orbits' lengths is at most the group's order, with equality only for a
//! complete chain. So it is a proof to find an overgroup of exactly that order.

use num_bigint::BigUint;
use rustc_hash::FxHashSet;

use crate::group::blocks::block_system;
use crate::group::{Orbits, StabChain};
use crate::perm::Perm;

/// A shorter chain is proved sooner level by level.
pub(super) const FEWEST_LEVELS: usize = 12;

/// A group that holds the given one.
struct Overgroup {
    order: BigUint,
    has_odd: bool,
}

impl Overgroup {
    fn generated_by(generators: &[Perm]) -> Self {
        let order = StabChain::new(generators[0].degree(), generators).order();
        Self { order, has_odd: !generators.iter().all(Perm::is_even) }
    }
}

impl StabChain {
    /// `given` generates the group, or is empty.
    pub(super) fn meets_upper_bound(&self, given: &[Perm]) -> bool {
        let mut generators: Vec<&Perm> = self.generators().collect();
        if (1..generators.len()).contains(&given.len()) {
            generators = given.iter().collect();
        }
        let orbits = Orbits::of(self.degree(), generators.iter().copied());
        let is_tight = |over: Overgroup, order: &BigUint| {
            over.order == *order
                || (over.has_odd && over.order == order * 2u8 && generators.iter().all(|g| g.is_even()))
        };
        // How many parts of a partition are moved by a thinned generator of a level.
        let spread = |depth: usize, parts: &Orbits| {
            let thinned = self.levels[depth].generators.iter().take(1).map(|g| self.thinned(depth + 1, &g.perm));
            let mut moved: Vec<usize> =
                thinned.flat_map(|g| g.moves().map(|(x, _)| parts.least(x)).collect::<Vec<_>>()).collect();
            moved.sort_unstable();
            moved.dedup();
            moved.len()
        };
        let last = self.levels.len() - 1;
        if orbits.size(0) < self.degree() {
            // A thinned generator lies in one factor, but for the parity that a second may have to fix.
            return [last, 0, last / 2].iter().map(|&depth| spread(depth, &orbits)).sum::<usize>() <= 4
                && is_tight(direct_product(self.degree(), &generators, &orbits), &self.order());
        }
        // In a wreath product, the late basic orbits lie in single blocks, and so does the last level,
        // but for parity again.
        let mut system = Orbits::of(self.degree(), []);
        for level in self.levels.iter().rev() {
            if level.orbit().iter().any(|&x| system.least(x) != system.least(level.base())) {
                system = block_system(generators.iter().copied(), self.degree(), level.orbit());
                if system.size(0) == self.degree() {
                    break;
                }
                if spread(last, &system) <= 1 + usize::from(self.is_long()) {
                    let order = self.order();
                    if wreath_product(&generators, &system, &order).is_some_and(|over| is_tight(over, &order)) {
                        return true;
                    }
                }
            }
        }
        false
    }
}

/// The product of the actions on the orbits.
fn direct_product(degree: usize, generators: &[&Perm], orbits: &Orbits) -> Overgroup {
    let (mut product, mut position) = (Overgroup { order: 1u8.into(), has_odd: false }, vec![0; degree]);
    for orbit in &orbits.lists_of_at_least(2) {
        orbit.iter().enumerate().for_each(|(i, &x)| position[x] = i);
        let factor = Overgroup::generated_by(&distinct(generators.iter().map(|g| g.restricted(orbit, &position))));
        product = Overgroup { order: product.order * factor.order, has_odd: product.has_odd || factor.has_odd };
    }
    product
}

/// For a block system of a transitive group: the action of a block's stabilizer on it, wreathed with the
/// action on the blocks. `None` if that cannot have the order `wanted`, or twice that.
fn wreath_product(generators: &[&Perm], system: &Orbits, wanted: &BigUint) -> Option<Overgroup> {
    let degree = generators[0].degree();
    let (size, count) = (system.size(0), degree / system.size(0));
    // The blocks, one after another, each as the image of the first under some element.
    let (mut points, mut place) = (Vec::with_capacity(degree), vec![usize::MAX; degree]);
    points.extend((0..degree).filter(|&x| system.least(x) == 0));
    points.iter().enumerate().for_each(|(i, &x)| place[x] = i);
    for block in 0..count {
        for generator in generators {
            if place[generator.image(points[block * size])] == usize::MAX {
                for i in block * size..(block + 1) * size {
                    place[generator.image(points[i])] = points.len();
                    points.push(generator.image(points[i]));
                }
            }
        }
    }
    let (points, place) = (&points, &place);
    let local = |g: &Perm, block: usize| Perm::from_fn(size, |i| place[g.image(points[block * size + i])] % size);
    let inner = distinct(generators.iter().flat_map(|g| (0..count).map(|block| local(g, block))));
    let inner = Overgroup::generated_by(&inner);
    let base = inner.order.pow(count as u32);
    if wanted * 2u8 % &base != BigUint::ZERO {
        return None;
    }
    let outer = generators.iter().map(|g| Perm::from_fn(count, |block| place[g.image(points[block * size])] / size));
    let outer = Overgroup::generated_by(&distinct(outer));
    Some(Overgroup { order: base * outer.order, has_odd: inner.has_odd || (outer.has_odd && size % 2 == 1) })
}

fn distinct(perms: impl Iterator<Item = Perm>) -> Vec<Perm> {
    let mut seen = FxHashSet::default();
    perms.filter(|perm| !seen.contains(perm) && seen.insert(perm.clone())).collect()
}
