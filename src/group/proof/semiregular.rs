//! Proofs for groups that are regular on the basic orbit, or have a normal subgroup that is nearly so.

use std::collections::VecDeque;
use std::sync::Arc;

use fastrand::Rng;
use rustc_hash::FxHashMap;

use super::{Claim, Sifter, Verdict};
use crate::control::spend;
use crate::group::{Generator, Level, Orbits};
use crate::linear::arithmetic::least_prime;
use crate::perm::Perm;

/// A normal subgroup of `K` in which only the identity fixes the base point.
pub(super) struct Semiregular {
    generators: Vec<Arc<Generator>>,
    level: Level,
}

/// A point and a generator whose Schreier generator is not the identity, if there is one. The tree's
/// labels lie in the group of `generators`.
///
/// The stabilizer of the base fixes `x` exactly if `base ↦ x` extends to a map that commutes with the
/// group. If it fixes the base's image under each generator it is normal, and one `x` per orbit will do.
fn stray_pair<'a>(level: &Level, generators: &[&'a Perm]) -> Option<(usize, &'a Perm)> {
    let (orbit, degree) = (level.orbit(), generators.first()?.degree());
    let edges: Vec<(usize, &Perm)> = (orbit[1..].iter())
        .map(|&point| (level.index(level.edge(point).0.image(point)), level.edge(point).1))
        .collect();
    let (mut map, mut reached) = (Vec::with_capacity(orbit.len()), vec![false; degree]);
    let neighbours = generators.iter().map(|generator| generator.image(level.base()));
    for (count, target) in neighbours.chain(0..degree).enumerate() {
        if count >= generators.len() && (reached[target] || generators.iter().all(|g| g.image(target) == target)) {
            continue;
        }
        spend(orbit.len() * (1 + generators.len()));
        map.clear();
        map.push(target);
        edges.iter().for_each(|&(parent, away)| map.push(away.image(map[parent])));
        for &generator in generators {
            let strays = |&(&x, &y): &(&usize, &usize)| map[level.index(generator.image(x))] != generator.image(y);
            if let Some((&point, _)) = orbit.iter().zip(&map).find(strays) {
                return Some((point, generator));
            }
        }
        map.iter().for_each(|&x| reached[x] = true);
    }
    None
}

/// A quick test that a group fails if it is far from semiregular. Among about √n points near the base, two words lead
/// to the same one, and then they must agree at `other` too.
fn may_be_free(generators: [&Perm; 2], base: usize, other: usize) -> bool {
    let most = 8 * generators[0].degree().isqrt();
    spend(16 * most);
    let (mut partners, mut queue) = (FxHashMap::from_iter([(base, other)]), VecDeque::from([(base, other)]));
    while let Some((x, y)) = queue.pop_front().filter(|_| partners.len() < most) {
        for generator in generators {
            let (x, y) = (generator.image(x), generator.image(y));
            match partners.insert(x, y) {
                None => queue.push_back((x, y)),
                Some(known) if known != y => return false,
                Some(_) => {}
            }
        }
    }
    true
}

impl Claim<'_> {
    /// The proof for a trivial `H`, in linear time.
    pub(super) fn by_free_action(&self) -> Verdict {
        let generators: Vec<&Perm> = self.all_generators().collect();
        stray_pair(self.level, &generators).map_or(Ok(()), |(point, by)| Err(self.schreier_generator(point, by)))
    }

    /// Looks down the derived series for a semiregular normal subgroup with at most `most_orbits` orbits
    /// on the basic orbit. Every other attempt starts from an element of small order in `H`: if that is
    /// central in `H`, one commutator leads into a regular normal subgroup.
    pub(super) fn semiregular_normal_subgroup(&self, most_orbits: usize) -> Option<Semiregular> {
        let (group, mut rng) = (self.chain.tail(self.depth), Rng::with_seed(0x5e31));
        for attempt in 0..self.level.orbit().len().ilog2() / 2 {
            let mut element = group.tail(attempt as usize % 2).random_element(&mut rng);
            if attempt % 2 == 1 {
                let length = element.cycle_type().into_iter().max()?;
                element = element.pow(least_prime(length).map_or(1, |p| length / p));
            }
            for _ in 0..4 {
                if element.is_identity() {
                    break;
                }
                let conjugate = element.conjugate(&group.random_element(&mut rng));
                let orbit = self.level.orbit();
                let is_hopeful = may_be_free([&element, &conjugate], orbit[0], orbit[orbit.len() - 1]);
                let normal = if is_hopeful { self.semiregular_closure(&element) } else { None };
                if normal.as_ref().is_some_and(|n| n.level.orbit().len() * most_orbits >= self.level.orbit().len()) {
                    return normal;
                }
                element = element.commutator(&conjugate);
            }
        }
        None
    }

    /// The normal closure of `element`, if that is semiregular.
    fn semiregular_closure(&self, element: &Perm) -> Option<Semiregular> {
        let base = self.level.base();
        if self.level.orbit().iter().any(|&x| element.image(x) == x) {
            return None;
        }
        let mut generators = vec![Generator::new(element.clone())];
        let mut level = Level::spanned(self.chain.degree(), base, generators.iter(), self.level.orbit().len());
        let mut next = 0;
        while let Some(known) = generators.get(next).cloned() {
            for by in self.all_generators() {
                let mut conjugate = known.perm.conjugate(by);
                if level.contains(conjugate.image(base)) {
                    level.pull(conjugate.image(base), &mut conjugate);
                    if !conjugate.is_identity() {
                        return None;
                    }
                } else {
                    generators.push(Generator::new(conjugate));
                    level.grow(&generators[generators.len() - 1], generators.iter(), self.level.orbit().len());
                }
            }
            next += 1;
        }
        let perms: Vec<&Perm> = generators.iter().map(|generator| &generator.perm).collect();
        stray_pair(&level, &perms).is_none().then_some(Semiregular { generators, level })
    }

    /// The cosets are chosen so that the normal subgroup permutes them. Every generator normalizes it,
    /// so a test at one point of each of its orbits holds for that whole orbit.
    pub(super) fn by_normal_subgroup(&self, normal: &Semiregular) -> Verdict {
        let orbits = Orbits::of(self.chain.degree(), normal.generators.iter().map(|generator| &generator.perm));
        let leader = |x: usize| if normal.level.contains(x) { self.level.base() } else { orbits.least(x) };
        let mut sifter = Sifter::new(self.chain, self.depth + 1);
        for &point in self.level.orbit().iter().filter(|&&x| leader(x) == x) {
            let from_base = self.level.to_base(point).inverse();
            for generator in self.all_generators() {
                let mut element = &from_base * generator;
                self.level.pull(leader(generator.image(point)), &mut element);
                sifter.test_product(&element, &normal.level.to_base(element.image(self.level.base())))?;
            }
        }
        sifter.finish()
    }
}
