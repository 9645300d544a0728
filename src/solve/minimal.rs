//! The question for the least image of a set or a tuple of points.

use rustc_hash::FxHashSet;

use super::Solver;
use super::ambient::{Space, beyond_degree, keeps_colors, orbit_colors};
use super::subject::ensure;
use crate::cache::Shape;
use crate::direct::least;
use crate::group::StabChain;
use crate::perm::Perm;
use crate::{Error, Group, Object, Permutation};

/// All orders of so few points are tried sooner than their stabilizer is found.
const FEW_POINTS: usize = 4;

/// The least image of an object, with an element that gives it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct MinimalImage {
    /// A set comes sorted.
    pub image: Object,
    /// An element of the ambient group that sends the input to `image`.
    pub element: Permutation,
}

/// The points of a tuple in the order in which they first occur, or those of a set in their own.
pub(super) struct Points {
    pub points: Vec<usize>,
    pub is_set: bool,
}

impl Points {
    pub fn of(object: &Object) -> Option<Self> {
        let (members, is_set) = match object {
            Object::Point(_) => (std::slice::from_ref(object), false),
            Object::Tuple(entries) => (&entries[..], false),
            Object::Set(members) => (&members[..], true),
            _ => return None,
        };
        let (mut points, mut seen) = (Vec::new(), FxHashSet::default());
        for member in members {
            let &Object::Point(point) = member else { return None };
            if seen.insert(point) {
                points.push(point);
            }
        }
        if is_set {
            points.sort_unstable();
        }
        Some(Self { points, is_set })
    }

    /// The action of the set's stabilizer on the indices of its members.
    fn symmetries(&self, stabilizer: &Group) -> StabChain {
        let index = |point: usize| self.points.binary_search(&point).expect("the stabilizer keeps the set");
        let action = |g: &Permutation| Perm::from_fn(self.points.len(), |i| index(g.image(self.points[i])));
        StabChain::new(self.points.len(), &stabilizer.generators().iter().map(action).collect::<Vec<_>>())
    }
}

impl Solver {
    /// The lexicographically least image under the ambient group of a point, or of a set or a tuple of points. Sets
    /// compare as sorted lists. Under [`Ambient::Colors`](crate::Ambient::Colors), each point stays in its class.
    ///
    /// ```
    /// use normalizer_se::{Ambient, Group, Object, Permutation, Solver};
    ///
    /// let set = |points: [usize; 3]| Object::Set(points.map(Object::Point).into());
    /// let rotations = Group::new([Permutation::from_cycles([[0, 1, 2, 3, 4, 5, 6]])?]);
    /// let least = Solver::new(7).ambient(Ambient::Within(rotations)).minimal_image(&set([0, 2, 6]))?;
    /// assert_eq!(least.image, set([0, 1, 3]));
    /// assert_eq!(least.element.image(6), 0);
    /// # Ok::<(), normalizer_se::Error>(())
    /// ```
    pub fn minimal_image(&self, object: &Object) -> Result<MinimalImage, Error> {
        let refusal = || Error::Invalid("a minimal image is that of a point, or of a set or a tuple of points".into());
        self.run(|solver| {
            let points = Points::of(object).ok_or_else(refusal)?;
            let space = solver.space()?;
            solver.least_image(&space, object, &points, || solver.normalizer_in(&space, object))
        })
    }

    /// `points` are those of `object`, and `stabilizer` gives its stabilizer.
    pub(super) fn least_image(
        &self,
        space: &Space,
        object: &Object,
        points: &Points,
        stabilizer: impl FnOnce() -> Result<Group, Error>,
    ) -> Result<MinimalImage, Error> {
        if points.points.iter().any(|&point| point >= self.degree) {
            return Err(beyond_degree(self.degree));
        }
        let element = self.least_element(space, points, stabilizer)?;
        let is_member = match space {
            Space::Colored(colors) => keeps_colors(&element, colors),
            Space::Within(proved) => self.cache.lasting(|| proved.contains(&element)),
        };
        ensure(is_member, "the element of a minimal image lies outside the ambient group")?;
        let image = object.renamed(self.degree, &|point| element.image(point)).sorted();
        Ok(MinimalImage { image, element })
    }

    fn least_element(
        &self,
        space: &Space,
        points: &Points,
        stabilizer: impl FnOnce() -> Result<Group, Error>,
    ) -> Result<Permutation, Error> {
        let under_colors = |colors: &[usize], even| Ok(least::colored::of(&points.points, points.is_set, colors, even));
        let proved = match space {
            Space::Colored(colors) => return under_colors(colors, false),
            Space::Within(proved) => proved,
        };
        let root = match &proved.shape {
            Shape::Symmetric { orbits, even } => {
                return under_colors(&orbit_colors(self.degree, proved, orbits), *even);
            }
            Shape::Chain { root, .. } => root,
        };
        // The points that the group fixes are in every image, so it does no harm that their places come last.
        let places: Vec<u32> = points.points.iter().map(|&point| proved.place(point)).collect();
        let element = if !points.is_set {
            self.cache.lasting(|| least::within::of_tuple(root, &places))
        } else {
            let is_few = places.len() <= FEW_POINTS;
            let symmetries = if is_few { StabChain::trivial(places.len()) } else { points.symmetries(&stabilizer()?) };
            self.cache.lasting(|| least::within::of_set(root, &places, &symmetries))
        };
        Ok(proved.on_points(&element))
    }
}
