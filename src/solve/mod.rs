//! The library's face: normalizers, canonical forms and conjugacy.

mod ambient;
mod assembly;
mod closed;
mod codes;
mod conjugacy;
mod copies;
mod facts;
mod hand_over;
mod minimal;
mod parity;
mod parts;
mod recipe;
mod recursion;
mod subject;
#[cfg(test)]
mod tests;
mod within;
mod wreathing;

use ambient::{Setting, Space};
use assembly::{Solution, Want};
use closed::{Closed, as_rotations};
pub use facts::GroupFacts;
pub use minimal::MinimalImage;
use minimal::Points;
pub(crate) use recipe::Recipe;
use subject::Subject;

use crate::cache::Shape;
use crate::scheme::fingerprint;
use crate::search::finding::QUICKEST;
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

    /// For work that shows no form to the user.
    fn recipe(self) -> Recipe {
        let description = match self {
            Self::Auto => QUICKEST,
            Self::Halving => Scheme::H1.description(),
        };
        Recipe { finding: description, seed: 0, naming: description }
    }
}

/// A canonical form, with the labelings that give it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Canonical {
    /// One labeling that sends the input to `form`. The others are `normalizer · labeling`.
    pub labeling: Permutation,
    /// The input, relabelled.
    pub form: Object,
    /// `<scheme>:<hex>`, a cryptographic hash of the form.
    pub fingerprint: String,
    /// The input's normalizer, or automorphism group.
    pub normalizer: Group,
}

/// Answers questions about objects on the points `0..degree`. Every answer is checked before it is returned.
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
    scheme: Option<Scheme>,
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
            scheme: None,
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
        self.run(|solver| {
            let space = solver.space()?;
            Ok(solver.as_subgroup(&space, solver.normalizer_in(&space, object)?))
        })
    }

    /// Runs `work` under the control, with this solver or with the same one without its cache.
    fn run<T>(&self, work: impl Fn(&Self) -> Result<T, Error>) -> Result<T, Error> {
        self.cache.run(&self.control, |cache| {
            if std::ptr::eq(cache, &self.cache) { work(self) } else { work(&self.clone().cache(cache.clone())) }
        })
    }

    fn normalizer_in(&self, space: &Space, object: &Object) -> Result<Group, Error> {
        let is_free = self.method == Method::Auto;
        let rotations = if is_free { as_rotations(object, self.degree)? } else { None };
        let object = rotations.as_ref().unwrap_or(object);
        if is_free && let Some(normalizer) = self.cache.lasting(|| self.plain_normalizer(space, object))? {
            return Ok(normalizer);
        }
        let (setting, recipe) = (self.setting(space, &[object])?, &self.method.recipe());
        if is_free && let Some(closed) = Closed::new(object, &setting)? {
            return Ok(closed.solve(Want::Automorphisms)?.normalizer);
        }
        let subject = Subject::new(object, &setting, recipe)?;
        let normalizer = subject.solve(&setting, recipe, Want::Automorphisms).normalizer;
        subject.check_automorphisms(&setting, &normalizer)?;
        Ok(normalizer)
    }

    /// The form that `object` shares with exactly its conjugates under the ambient group.
    pub fn canonical(&self, object: &Object) -> Result<Canonical, Error> {
        let scheme = self.scheme.unwrap_or(self.method.default_scheme());
        self.canonical_by(object, &Recipe { naming: scheme.description(), ..self.method.recipe() }, scheme.tag())
    }

    /// The form under any recipe. Its fingerprint starts with `tag`.
    pub(crate) fn canonical_by(&self, object: &Object, recipe: &Recipe, tag: &str) -> Result<Canonical, Error> {
        self.run(|solver| {
            let space = solver.space()?;
            let (normalizer, labeling, form) = match solver.form_by_least_image(&space, object, recipe)? {
                Some(answer) => answer,
                None => solver.form_by_labels(&space, object, recipe)?,
            };
            let classes = if let Ambient::Colors(classes) = &self.ambient { &classes[..] } else { &[] };
            let fingerprint = fingerprint::of(tag, classes, &form);
            Ok(Canonical { labeling, form, fingerprint, normalizer: solver.as_subgroup(&space, normalizer) })
        })
    }

    fn form_by_least_image(&self, space: &Space, object: &Object, recipe: &Recipe) -> Result<Option<Named>, Error> {
        let has_chain = matches!(space, Space::Within(proved) if matches!(proved.shape, Shape::Chain { .. }));
        let Some(most) = recipe.naming.decompositions.least_images.filter(|_| has_chain) else { return Ok(None) };
        let Some(points) = Points::of(object).filter(|own| !own.is_set || own.points.len() <= most) else {
            return Ok(None);
        };
        let normalizer = self.normalizer_in(space, object)?;
        let MinimalImage { image, element } = self.least_image(space, object, &points, || Ok(normalizer.clone()))?;
        Ok(Some((normalizer, element, image)))
    }

    fn form_by_labels(&self, space: &Space, object: &Object, recipe: &Recipe) -> Result<Named, Error> {
        let setting = self.setting(space, &[object])?;
        // Every scheme gives a set of points the first labels of each colour.
        let is_set = || self.method == Method::Auto && Points::of(object).is_some_and(|points| points.is_set);
        let solution = if (recipe.naming.decompositions.closed_forms || is_set())
            && let Some(closed) = Closed::new(object, &setting)?
        {
            closed.solve(Want::Form)?
        } else {
            self.search_form(space, &setting, object, recipe)?
        };
        let Solution { normalizer, labels, form } = solution;
        let labeling = Permutation::from_bijection(labels.into_iter().enumerate());
        Ok((normalizer, labeling, form.expect("the form was asked for")))
    }

    fn search_form(
        &self,
        space: &Space,
        setting: &Setting,
        object: &Object,
        recipe: &Recipe,
    ) -> Result<Solution, Error> {
        let mut subject = Subject::new(object, setting, recipe)?;
        // On a few points the backtrack is far quicker than the search. Otherwise finding and naming share their work.
        let is_small = self.method == Method::Auto && self.has_few_points(space, object);
        let known = if is_small { self.cache.lasting(|| self.plain_normalizer(space, object))? } else { None };
        if let Some(known) = &known {
            subject = subject.knowing(known);
        }
        let mut solution = subject.solve(setting, recipe, Want::Form);
        match known {
            Some(known) => solution.normalizer = known,
            None => subject.check_automorphisms(setting, &solution.normalizer)?,
        }
        subject.check_form(setting, &solution.labels, solution.form.as_ref().expect("the form was asked for"))?;
        Ok(solution)
    }

    /// An element of the ambient group that sends `object` to `other`, if there is one.
    pub fn conjugator(&self, object: &Object, other: &Object) -> Result<Option<Permutation>, Error> {
        self.run(|solver| solver.find_conjugator(object, other))
    }
}

/// A normalizer, a canonical labeling and the form that it gives.
type Named = (Group, Permutation, Object);
