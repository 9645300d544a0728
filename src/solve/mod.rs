//! The library's face: normalizers, canonical forms and conjugacy.

mod canonical;
mod codes;
mod facts;
mod minimal;
#[cfg(test)]
mod tests;
mod verify;

pub use canonical::Canonical;
pub use facts::GroupFacts;
pub use minimal::MinimalImage;

use crate::control::afford;
use crate::find::methods::differ_at_a_glance;
use crate::find::{Finder, Question};
use crate::frozen::written::Subject;
use crate::object::AmbientGroup;
use crate::perm::SMALL_DEGREE;
use crate::{Cache, Control, Error, Group, Object, Permutation, Scheme};

/// The group in which answers are sought.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ambient {
    /// The symmetric group on all points.
    #[default]
    Symmetric,
    /// The permutations that keep each class of an ordered partition of all points. A canonical
    /// labeling gives the first class the first labels, and so on.
    Colors(Vec<Vec<usize>>),
    /// Any group. A canonical labeling lies in it.
    Within(Group),
}

/// How an answer is found. Each method has its own default [`Scheme`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// The search, which hands over to halving when its budget is spent.
    #[default]
    Auto,
    /// The halving method alone.
    Halving,
}

impl Method {
    /// The tag that this method's fingerprints start with, unless [`Solver::scheme`] asks for another.
    pub fn scheme(self) -> &'static str {
        self.default_scheme().tag()
    }

    fn default_scheme(self) -> Scheme {
        match self {
            Self::Auto => Scheme::S1,
            Self::Halving => Scheme::H1,
        }
    }
}

/// Answers questions about objects on the points `0..degree`.
///
/// Each generator, conjugator and labeling is checked before it is returned. That a group is complete, its order, and a
/// "no" rest on the method, and [`Self::verify`] gets a second opinion on those.
///
/// ```
/// use normalizer_se::{BigUint, Group, Object, Permutation, Solver};
///
/// let cyclic = |points: [usize; 4]| Ok::<_, normalizer_se::Error>(Object::Group(Group::new([Permutation::from_cycles([points])?])));
/// let (square, twisted) = (cyclic([0, 1, 2, 3])?, cyclic([0, 2, 1, 3])?);
/// let solver = Solver::new(4);
///
/// assert_eq!(solver.normalizer(&square)?.order(), Some(&BigUint::from(8u8)));
/// assert_eq!(solver.canonical(&square)?.fingerprint, solver.canonical(&twisted)?.fingerprint);
/// assert!(solver.conjugator(&square, &twisted)?.is_some());
/// # Ok::<(), normalizer_se::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Solver {
    degree: usize,
    ambient: Ambient,
    method: Method,
    finder: Finder,
    scheme: Option<Scheme>,
    verifies: bool,
    control: Control,
    cache: Cache,
}

impl Solver {
    /// Works in the symmetric group on `0..degree`, by the default method, without limits.
    pub fn new(degree: usize) -> Self {
        Self {
            degree,
            ambient: Ambient::default(),
            method: Method::default(),
            finder: Finder::QUICKEST,
            scheme: None,
            verifies: false,
            control: Control::new(),
            cache: Cache::default(),
        }
    }

    /// Works in `ambient`.
    pub fn ambient(mut self, ambient: Ambient) -> Self {
        self.ambient = ambient;
        self
    }

    /// Works by `method`.
    pub fn method(mut self, method: Method) -> Self {
        self.method = method;
        self.finder(if method == Method::Halving { Finder::HALVING } else { Finder::QUICKEST })
    }

    pub(crate) fn finder(mut self, finder: Finder) -> Self {
        self.finder = finder;
        self
    }

    /// Gets a second opinion on each normalizer, conjugator and canonical form, also of codes: the question is asked
    /// again of a randomly relabelled copy, with other generators and other choices in the search. If the two answers
    /// differ, the outcome is an [`Error::Internal`]. Otherwise it is the same as without.
    pub fn verify(mut self, verifies: bool) -> Self {
        self.verifies = verifies;
        self
    }

    /// Gives the canonical forms of `scheme`, by whichever method.
    pub fn scheme(mut self, scheme: Scheme) -> Self {
        self.scheme = Some(scheme);
        self
    }

    /// Works under `control`.
    pub fn control(mut self, control: Control) -> Self {
        self.control = control;
        self
    }

    /// Keeps the ambient group in `cache`, so that it is proved once for many questions.
    pub fn cache(mut self, cache: Cache) -> Self {
        self.cache = cache;
        self
    }

    /// The elements of the ambient group that keep `object`: for a group, its normalizer.
    pub fn normalizer(&self, object: &Object) -> Result<Group, Error> {
        let normalizer = self.ask(object, |subject| {
            Ok(self.as_subgroup(subject.ambient, self.finder.automorphisms(Question::Written(subject))?))
        })?;
        if self.verifies {
            self.verify_normalizer(object, &normalizer)?;
        }
        Ok(normalizer)
    }

    /// An element of the ambient group that sends `object` to `other`, if there is one.
    pub fn conjugator(&self, object: &Object, other: &Object) -> Result<Option<Permutation>, Error> {
        let conjugator = self.cache.run(&self.control, |cache| {
            self.check_degree()?;
            let subjects = |ambient| {
                Ok([
                    Subject::new(object, self.degree, ambient, cache)?,
                    Subject::new(other, self.degree, ambient, cache)?,
                ])
            };
            let symmetric = self.has_costly_ambient(cache).then(|| AmbientGroup::all(self.degree));
            if let Some(symmetric) = &symmetric
                && differ_at_a_glance(subjects(symmetric)?.each_ref())?
            {
                return Ok(None);
            }
            let ambient = self.ambient_group(cache)?;
            self.finder.transporter(subjects(&ambient)?.each_ref().map(Question::Written))
        })?;
        if self.verifies {
            self.verify_conjugacy([object, other], conjugator.is_some())?;
        }
        Ok(conjugator)
    }

    /// Runs `work` on `object` in the ambient group, under the control.
    fn ask<T>(&self, object: &Object, work: impl Fn(&Subject) -> Result<T, Error>) -> Result<T, Error> {
        self.cache.run(&self.control, |cache| {
            self.check_degree()?;
            work(&Subject::new(object, self.degree, &self.ambient_group(cache)?, cache)?)
        })
    }

    /// Refuses a degree that cannot be served, or that the ambient group exceeds.
    fn check_degree(&self) -> Result<(), Error> {
        afford(self.degree.saturating_mul(64));
        if i32::try_from(self.degree).is_err() {
            return Err(Error::Invalid(format!("the degree {} is too large", self.degree)));
        }
        let Ambient::Within(group) = &self.ambient else { return Ok(()) };
        Error::unless_below(group.end(), self.degree)
    }

    fn ambient_group(&self, cache: &Cache) -> Result<AmbientGroup, Error> {
        Ok(match &self.ambient {
            Ambient::Symmetric => AmbientGroup::all(self.degree),
            Ambient::Colors(classes) => AmbientGroup::colored(colors_of(self.degree, classes)?),
            Ambient::Within(group) => cache.prove(group)?.padded(self.degree),
        })
    }

    /// Whether the ambient group is large, is not in the cache, and has no stated order that would have to be checked.
    fn has_costly_ambient(&self, cache: &Cache) -> bool {
        let (Method::Auto, Ambient::Within(group)) = (self.method, &self.ambient) else { return false };
        group.end() > SMALL_DEGREE && group.order().is_none() && cache.find(group).is_none()
    }

    /// A subgroup of the ambient group. If it is all of that, it gets the caller's own generators.
    fn as_subgroup(&self, ambient: &AmbientGroup, group: Group) -> Group {
        match (&self.ambient, group.order()) {
            (Ambient::Within(whole), Some(order)) if ambient.has_order(order) => {
                Group::new(whole.generators().iter().filter(|g| g.moves().len() > 0).cloned()).with_order(order.clone())
            }
            _ => group,
        }
    }
}

fn colors_of(degree: usize, classes: &[Vec<usize>]) -> Result<Vec<usize>, Error> {
    let invalid = || Error::Invalid(format!("the colours must hold each of the {degree} points exactly once"));
    let mut colors = vec![None; degree];
    for (color, class) in classes.iter().enumerate() {
        for &point in class {
            if colors.get_mut(point).ok_or_else(invalid)?.replace(color).is_some() {
                return Err(invalid());
            }
        }
    }
    colors.into_iter().collect::<Option<_>>().ok_or_else(invalid)
}
