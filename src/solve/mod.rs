//! The library's face: normalizers, canonical forms and conjugacy.

use crate::{Control, Error, Group, Object, Permutation};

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

/// How an answer is found. Each method has its own canonical forms.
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
    /// The tag that this method's fingerprints start with.
    pub fn scheme(self) -> &'static str {
        match self {
            Self::Auto => "s1",
            Self::Halving => "h1",
        }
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

/// Answers questions about objects on the points `0..degree`.
#[derive(Clone, Debug)]
pub struct Solver {
    degree: usize,
    ambient: Ambient,
    method: Method,
    control: Control,
}

impl Solver {
    /// Works in the symmetric group on `0..degree`, by the default method, without limits.
    pub fn new(degree: usize) -> Self {
        Self { degree, ambient: Ambient::default(), method: Method::default(), control: Control::new() }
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

    /// Works under `control`.
    pub fn control(mut self, control: Control) -> Self {
        self.control = control;
        self
    }

    /// The elements of the ambient group that keep `object`: for a group, its normalizer.
    pub fn normalizer(&self, _object: &Object) -> Result<Group, Error> {
        self.control.run(|| Err(Error::Internal("no method is connected".into())))
    }

    /// The form that `object` shares with exactly its conjugates under the ambient group.
    pub fn canonical(&self, _object: &Object) -> Result<Canonical, Error> {
        self.control.run(|| Err(Error::Internal("no method is connected".into())))
    }

    /// An element of the ambient group that sends `object` to `other`, if there is one.
    pub fn conjugator(&self, _object: &Object, _other: &Object) -> Result<Option<Permutation>, Error> {
        self.control.run(|| Err(Error::Internal("no method is connected".into())))
    }
}
