//! A group as the product of its [factors](super::factors): membership and conjugation.

use num_bigint::BigUint;

use super::core::Core;
use super::factors::{Factor, factors};
use super::wreath::Wreath;
use crate::control::spend;
use crate::group::orders::product;
use crate::group::{Orbits, Subgroup};
use crate::perm::Perm;
use crate::{Group, Permutation};

#[derive(Clone, Copy, PartialEq, Eq)]
struct Place {
    factor: u32,
    point: u32,
    copy: u32,
}

pub(crate) struct Product {
    pub factors: Vec<Factor>,
    /// Where each moved point lies.
    places: Vec<Option<Place>>,
}

impl Product {
    /// The group keeps the colours.
    pub fn new(group: &Group, colors: &[usize]) -> Self {
        let (factors, mut places) = (factors(group, colors), vec![None; colors.len()]);
        for (factor, index) in factors.iter().zip(0..) {
            for (copies, point) in factor.copies.iter().zip(0..) {
                for (&x, copy) in copies.iter().zip(0..) {
                    places[x] = Some(Place { factor: index, point, copy });
                }
            }
        }
        Self { factors, places }
    }

    pub fn order(&self) -> BigUint {
        product(self.factors.iter().map(|factor| factor.order.clone()).collect())
    }

    pub fn orbit_lengths(&self) -> Vec<usize> {
        let lengths = |factor: &Factor| {
            let orbits = Orbits::of(factor.copies.len(), &factor.generators);
            orbits.representatives().flat_map(|x| vec![orbits.size(x); factor.copies[x].len()]).collect::<Vec<_>>()
        };
        self.factors.iter().flat_map(lengths).collect()
    }

    /// Whether the permutation with these (point, image) pairs lies in the group.
    pub fn contains(&self, moves: impl Iterator<Item = (usize, usize)>) -> bool {
        let mut local = Vec::with_capacity(moves.size_hint().0);
        for (point, image) in moves {
            match (self.places[point], self.places[image]) {
                (Some(from), Some(to)) if (from.factor, from.copy) == (to.factor, to.copy) => {
                    local.push((from.factor as usize, from.point as usize, to.point as usize));
                }
                _ => return false,
            }
        }
        spend(local.len());
        local.sort_by_key(|&(factor, ..)| factor);
        local.chunk_by(|a, b| a.0 == b.0).all(|moves| {
            let factor = &self.factors[moves[0].0];
            let core = Perm::from_moves(factor.copies.len(), moves.iter().map(|&(_, from, to)| (from, to)));
            // All copies of a point must move alike. The core is then a bijection, as the whole is.
            moves.iter().all(|&(_, from, to)| core.image(from) == to)
                && core.moves().map(|(point, _)| factor.copies[point].len()).sum::<usize>() == moves.len()
                && factor.core.contains(&core)
        })
    }

    /// Whether `perm` conjugates each factor that it touches, or else each of all, into a factor of `target`.
    /// The two groups have one order and their factors are unique, so exactly their conjugators do.
    pub fn conjugates_into(&self, perm: &Permutation, target: &Self) -> bool {
        let mut moves = Vec::with_capacity(perm.moves().len());
        moves.extend(perm.moves().filter_map(|(x, y)| Some((self.places[x]?, y))));
        if self.factors.len() > 1 {
            moves.sort_by_key(|(place, _)| place.factor);
        }
        let sends = |factor: &Factor, moves: &[(Place, usize)]| target.holds_image(factor, moves);
        if std::ptr::eq(self, target) {
            let mut by_factor = moves.chunk_by(|a, b| a.0.factor == b.0.factor);
            return by_factor.all(|moves| sends(&self.factors[moves[0].0.factor as usize], moves));
        }
        let start = |index: u32| moves.partition_point(|(place, _)| place.factor < index);
        self.factors.iter().zip(0..).all(|(factor, index)| sends(factor, &moves[start(index)..start(index + 1)]))
    }

    /// Whether `factor` lies in one of this group, on all its points, once they are renamed by `moves`.
    fn holds_image(&self, factor: &Factor, moves: &[(Place, usize)]) -> bool {
        let (copies, mut renamed) = (&factor.copies, factor.copies.points().to_vec());
        for &(at, image) in moves.iter() {
            renamed[copies.start(at.point as usize) + at.copy as usize] = image;
        }
        let Some(home) = self.places[renamed[0]].map(|place| place.factor) else { return false };
        let mut places = Vec::with_capacity(renamed.len());
        places.extend(renamed.iter().map_while(|&point| self.places[point].filter(|place| place.factor == home)));
        let target = &self.factors[home as usize];
        if places.len() < renamed.len()
            || (places.len(), copies.len()) != (target.copies.points().len(), target.copies.len())
        {
            return false;
        }
        // Mostly the copies of a point stay together and change their numbers alike, so the cores are conjugated.
        let of = |point: usize| &places[copies.start(point)..copies.start(point + 1)];
        let is_alike = |x: usize, y: usize| of(x).iter().zip(of(y)).all(|(a, b)| a.copy == b.copy);
        let is_plain = places.len() == copies.len()
            || (0..copies.len()).all(|x| {
                of(x).iter().all(|place| place.point == of(x)[0].point)
                    && factor.generators.iter().all(|g| is_alike(x, g.image(x)))
            });
        if is_plain {
            let by = Perm::from_fn(copies.len(), |point| places[copies.start(point)].point as usize);
            return match (&factor.core, &target.core) {
                (Core::Other(source), Core::Other(group)) => source.conjugates_into(&by, group),
                _ if std::ptr::eq(factor, target) && factor.generators.contains(&by) => true,
                _ => factor.generators.iter().all(|generator| target.core.contains(&generator.conjugate(&by))),
            };
        }
        let mut images = vec![0; copies.len()];
        factor.generators.iter().all(|generator| {
            spend(2 * places.len());
            let pairs = || (0..copies.len()).flat_map(|x| of(x).iter().zip(of(generator.image(x))));
            for (from, to) in pairs() {
                images[from.point as usize] = to.point as usize;
            }
            // All copies of a point must move alike. The core is then a bijection, as the whole is.
            pairs().all(|(from, to)| from.copy == to.copy && images[from.point as usize] == to.point as usize) && {
                let image = Perm::from_images(&images);
                (std::ptr::eq(factor, target) && image == *generator) || target.core.contains(&image)
            }
        })
    }

    /// The only factor, if the search would get it whole.
    pub fn as_searched(&self) -> Option<(&Factor, Subgroup)> {
        let [factor] = &self.factors[..] else { return None };
        Some((factor, factor.core.subgroup().filter(|group| Wreath::of(group).is_none())?.into_owned()))
    }
}
