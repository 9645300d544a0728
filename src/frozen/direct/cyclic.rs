//! Cyclic groups, recognized from any generators in about linear time and without a chain.

use std::collections::BTreeMap;

use num_bigint::BigUint;

use crate::control::spend;
use crate::linear::arithmetic::{prime_powers, times_mod, unit_generators};
use crate::perm::Perm;
use crate::{Group, Object, Permutation};

/// Generators are tested for commuting at so many points, before any time is spent on them.
const PROBES: usize = 3;

/// The group of one permutation.
pub(crate) struct Cyclic {
    pub generator: Permutation,
    /// By length, the cycles one after another.
    cycles: BTreeMap<usize, Vec<usize>>,
    /// For each prime in the order, its power there.
    factors: BTreeMap<usize, usize>,
}

impl Cyclic {
    /// Present exactly if the group is cyclic and not trivial.
    pub fn of(group: &Group) -> Option<Self> {
        let commute = |a: &Permutation, b: &Permutation| {
            a.moves().take(PROBES).all(|(point, image)| b.image(image) == a.image(b.image(point)))
        };
        if !group.generators().windows(2).all(|pair| commute(&pair[0], &pair[1])) {
            return None;
        }
        let mut cyclic = Self::new(group.generators().first()?.clone());
        for generator in &group.generators()[1..] {
            if !cyclic.contains(generator) {
                let joined = cyclic.join(&Self::new(generator.clone()));
                if !joined.contains(generator) || !joined.contains(&cyclic.generator) {
                    return None;
                }
                cyclic = joined;
            }
        }
        (!cyclic.cycles.is_empty()).then_some(cyclic)
    }

    fn new(generator: Permutation) -> Self {
        let mut cycles: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
        generator.for_each_cycle(|cycle| cycles.entry(cycle.len()).or_default().extend(cycle));
        let mut factors = BTreeMap::new();
        for (prime, power) in cycles.keys().flat_map(|&length| prime_powers(length)) {
            let greatest = factors.entry(prime).or_insert(power);
            *greatest = power.max(*greatest);
        }
        Self { generator, cycles, factors }
    }

    /// For each prime, the larger of the two generators' parts. If the two groups generate a cyclic one, it is this.
    fn join(&self, other: &Self) -> Self {
        let without = |group: &Self, is_dropped: &dyn Fn(&usize) -> bool| {
            let dropped = || group.factors.iter().filter(|(prime, _)| is_dropped(prime));
            let exponent = |length| dropped().fold(1, |product, (_, &power)| times_mod(product, power, length));
            group.along_cycles(|length| (1, exponent(length)))
        };
        let is_own = |prime: &usize| self.factors.get(prime) >= other.factors.get(prime);
        Self::new(without(self, &|prime| !is_own(prime)).then(&without(other, &is_own)))
    }

    /// Sends the point at `i` in each cycle to that at `a·i + b`, where `map` gives `(a, b)` for the cycle's length.
    fn along_cycles(&self, map: impl Fn(usize) -> (usize, usize)) -> Permutation {
        let mut moves = Vec::new();
        for (&length, points) in &self.cycles {
            let (factor, shift) = map(length);
            for cycle in points.chunks(length).filter(|_| (factor, shift) != (1, 0)) {
                moves.extend((0..length).map(|i| (cycle[i], cycle[(times_mod(factor, i, length) + shift) % length])));
            }
        }
        Permutation::from_bijection(moves)
    }

    pub fn as_object(&self) -> Object {
        Object::Group(Group::new([self.generator.clone()]))
    }

    pub fn order(&self) -> BigUint {
        self.factors.values().product()
    }

    /// One more than the last moved point.
    pub fn end(&self) -> usize {
        self.generator.end()
    }

    /// A power turns all cycles of one length equally far, and those amounts agree modulo each prime power.
    pub fn contains(&self, perm: &Permutation) -> bool {
        if perm.end() > self.end() {
            return false;
        }
        let (dense, mut moved) = (perm.dense(self.end()), 0);
        let mut residues: BTreeMap<usize, (usize, usize)> = BTreeMap::new();
        for (&length, points) in &self.cycles {
            spend(points.len());
            let Some(shift) = points[..length].iter().position(|&x| x == dense.image(points[0])) else { return false };
            if !points.chunks(length).all(|cycle| is_turned(cycle, shift, &dense)) {
                return false;
            }
            moved += if shift == 0 { 0 } else { points.len() };
            for (prime, power) in prime_powers(length) {
                let known = residues.entry(prime).or_insert((power, shift));
                if known.1 % known.0.min(power) != shift % known.0.min(power) {
                    return false;
                }
                *known = (power, shift).max(*known);
            }
        }
        moved == perm.moves().len()
    }

    /// Whether the generator is one cycle of three points or more, which `mirror` reverses, moving nothing else.
    pub(super) fn is_polygon_of(&self, mirror: &Permutation) -> bool {
        let (length, dense) = (self.generator.moves().len(), mirror.dense(self.end().max(mirror.end())));
        let Some(cycle) = self.cycles.get(&length).filter(|_| length > 2) else { return false };
        let Some(axis) = cycle.iter().position(|&x| x == dense.image(cycle[0])) else { return false };
        (0..length).all(|i| dense.image(cycle[i]) == cycle[(axis + length - i) % length])
            && cycle.iter().filter(|&&x| dense.image(x) != x).count() == mirror.moves().len()
    }

    /// Whether `by` conjugates this group to `other`.
    pub fn is_sent_to(&self, by: &Permutation, other: &Self) -> bool {
        let dense = by.dense(self.end().max(by.end()));
        self.factors == other.factors && other.contains(&self.generator.renamed(|point| dense.image(point)))
    }

    /// Permutations that keep each cycle and induce all automorphisms of the group, and the number of those.
    pub fn automorphisms(&self) -> (Vec<Permutation>, BigUint) {
        let mut generators = Vec::new();
        for (&prime, &power) in &self.factors {
            for unit in unit_generators(prime, power) {
                // It is `unit` modulo the prime's part of the length, and 1 modulo the rest.
                let factor = |length: usize| {
                    let part =
                        prime_powers(length).iter().find(|factor| factor.0 == prime).map_or(1, |factor| factor.1);
                    let mut factors = (1..).step_by(length / part);
                    factors.find(|factor| factor % part == unit % part).expect("the two moduli are coprime")
                };
                generators.push(self.along_cycles(|length| (factor(length), 0)));
            }
        }
        (generators, self.factors.iter().map(|(prime, power)| power / prime * (prime - 1)).product())
    }
}

fn is_turned(cycle: &[usize], shift: usize, by: &Perm) -> bool {
    cycle.iter().zip(cycle[shift..].iter().chain(cycle)).all(|(&point, &image)| by.image(point) == image)
}
