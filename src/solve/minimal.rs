//! The question for the least image of a set or a tuple of points.

use super::Solver;
use crate::find::Question;
use crate::frozen::written::Subject;
use crate::frozen::written::least::Points;
use crate::{Error, Group, Object, Permutation};

/// The least image of an object, with an element that gives it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct MinimalImage {
    /// A set comes sorted.
    pub image: Object,
    /// An element of the ambient group that sends the input to `image`.
    pub element: Permutation,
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
        let points = Points::of(object).ok_or_else(refusal)?;
        self.ask(object, |subject| {
            least_image(subject, &points, || self.finder.automorphisms(Question::Written(subject)))
        })
    }
}

/// `points` are those of the object, and `stabilizer` gives its stabilizer.
pub(super) fn least_image(
    subject: &Subject,
    points: &Points,
    stabilizer: impl FnOnce() -> Result<Group, Error>,
) -> Result<MinimalImage, Error> {
    let element = subject.least_element(points, stabilizer)?;
    let is_member = subject.cache.lasting(|| subject.ambient.contains(&element));
    Error::unless(is_member, "the element of a minimal image lies outside the ambient group")?;
    let image = subject.object.renamed(subject.degree, &|point| element.image(point)).sorted();
    Ok(MinimalImage { image, element })
}
