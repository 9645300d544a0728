//! The least image of a set or a tuple of points.

use rustc_hash::FxHashSet;

use super::Subject;
use crate::frozen::direct::least;
use crate::frozen::scheme::Description;
use crate::group::StabChain;
use crate::object::AmbientGroup;
use crate::perm::Perm;
use crate::{Error, Group, Object, Permutation};

/// All orders of so few points are tried sooner than their stabilizer is found.
const FEW_POINTS: usize = 4;

/// The points of a tuple in the order in which they first occur, or those of a set in their own.
pub(crate) struct Points {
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

impl Subject<'_> {
    /// The object's points, if its form under `naming` is its least image.
    pub fn named_by_least_image(&self, naming: &Description) -> Option<Points> {
        let most = naming.decompositions.least_images.filter(|_| self.ambient.colors().is_none())?;
        Points::of(self.object).filter(|own| !own.is_set || own.points.len() <= most)
    }

    /// An element of the ambient group that gives the object its least image. `points` are the object's, and
    /// `stabilizer` gives its stabilizer.
    pub fn least_element(
        &self,
        points: &Points,
        stabilizer: impl FnOnce() -> Result<Group, Error>,
    ) -> Result<Permutation, Error> {
        let group = match self.ambient {
            AmbientGroup::Colored(colors) => {
                return Ok(least::colored::of(&points.points, points.is_set, &colors.of, colors.even));
            }
            AmbientGroup::Within(group) => group,
        };
        // The points that the group fixes are in every image, so it does no harm that their places come last.
        let places: Vec<u32> = points.points.iter().map(|&point| group.place(point)).collect();
        let element = if !points.is_set {
            self.cache.lasting(|| least::within::of_tuple(&group.stabilizers, &places))
        } else {
            let is_few = places.len() <= FEW_POINTS;
            let symmetries = if is_few { StabChain::trivial(places.len()) } else { points.symmetries(&stabilizer()?) };
            self.cache.lasting(|| least::within::of_set(&group.stabilizers, &places, &symmetries))
        };
        Ok(group.on_points(&element))
    }
}
