//! What a group's proved chain tells at once: its order, its orbits and its members.

use fastrand::Rng;
use num_bigint::BigUint;

use super::Solver;
use crate::control::afford;
use crate::object::AmbientGroup;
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
        self.cache.run(&self.control, |cache| {
            let proved = cache.prove(group)?;
            let contains = candidates.iter().map(|perm| cache.lasting(|| proved.contains(perm))).collect();
            afford(96 * self.degree);
            let point = |place: usize| if let AmbientGroup::Within(own) = &proved { own.points[place] } else { place };
            let mut least: Vec<usize> = (0..self.degree).collect();
            for orbit in proved.orbits() {
                orbit.iter().for_each(|&place| least[point(place)] = point(orbit[0]));
            }
            let mut orbits = vec![Vec::new(); self.degree];
            for (point, least) in least.into_iter().enumerate() {
                orbits[least].push(point);
            }
            orbits.retain(|orbit| !orbit.is_empty());
            Ok(GroupFacts { order: proved.order(), orbits, contains })
        })
    }

    /// An element of `group`. Over all seeds, each is as likely as any other.
    pub fn random_element(&self, group: &Group, seed: u64) -> Result<Permutation, Error> {
        self.cache.run(&self.control, |cache| {
            let proved = cache.prove(group)?;
            Ok(cache.lasting(|| proved.random_element(&mut Rng::with_seed(seed))))
        })
    }
}
