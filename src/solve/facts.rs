//! What a group's proved chain tells at once: its order, its orbits and its members.

use fastrand::Rng;
use num_bigint::BigUint;

use super::Solver;
use crate::cache::Shape;
use crate::control::afford;
use crate::perm::Perm;
use crate::{Error, Group, Permutation};

/// The answer of [`Solver::facts`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct GroupFacts {
    /// The number of elements.
    pub order: BigUint,
    /// The orbits on all the solver's points. Each is in increasing order, and so are their first points.
    pub orbits: Vec<Vec<usize>>,
    /// For each candidate, whether it lies in the group.
    pub contains: Vec<bool>,
}

impl Solver {
    /// The order and the orbits of `group`, and which of `candidates` it contains. The ambient group plays no part.
    ///
    /// ```
    /// use normalizer_se::{Group, Permutation, Solver};
    ///
    /// let swap = Permutation::from_cycles([[0, 2]])?;
    /// let facts = Solver::new(3).facts(&Group::new([swap.clone()]), &[swap])?;
    /// assert_eq!((facts.order, facts.orbits, facts.contains), (2u8.into(), vec![vec![0, 2], vec![1]], vec![true]));
    /// # Ok::<(), normalizer_se::Error>(())
    /// ```
    pub fn facts(&self, group: &Group, candidates: &[Permutation]) -> Result<GroupFacts, Error> {
        if group.end() > self.degree {
            return Err(Error::Invalid(format!("the group moves a point past the degree {}", self.degree)));
        }
        self.run(|solver| {
            let proved = solver.cache.prove(group)?;
            let contains = candidates.iter().map(|perm| solver.cache.lasting(|| proved.contains(perm))).collect();
            let moved = match &proved.shape {
                Shape::Symmetric { orbits, .. } => orbits,
                Shape::Chain { root, .. } => root.orbits(),
            };
            afford(64 * self.degree);
            let mut orbits = vec![Vec::new(); self.degree];
            for point in 0..self.degree {
                let least = moved.names().get(proved.place(point) as usize).map(|&least| proved.points[least as usize]);
                orbits[least.unwrap_or(point)].push(point);
            }
            orbits.retain(|orbit| !orbit.is_empty());
            Ok(GroupFacts { order: proved.order(), orbits, contains })
        })
    }

    /// An element of `group`. Over all seeds, each is as likely as any other.
    pub fn random_element(&self, group: &Group, seed: u64) -> Result<Permutation, Error> {
        self.run(|solver| {
            let (proved, mut rng) = (solver.cache.prove(group)?, Rng::with_seed(seed));
            let element = match &proved.shape {
                Shape::Chain { group, .. } => solver.cache.lasting(|| group.chain.random_element(&mut rng)),
                Shape::Symmetric { orbits, even } => {
                    let mut places: Vec<usize> = (0..proved.points.len()).collect();
                    places.sort_by_key(|&place| orbits.least(place));
                    let mut images = places.clone();
                    loop {
                        images
                            .chunk_by_mut(|&a, &b| orbits.least(a) == orbits.least(b))
                            .for_each(|orbit| rng.shuffle(orbit));
                        let element =
                            Perm::from_moves(places.len(), places.iter().copied().zip(images.iter().copied()));
                        if !even || element.is_even() {
                            break element;
                        }
                    }
                }
            };
            Ok(proved.on_points(&element))
        })
    }
}
