//! The question for a canonical form: the finder supplies the groups, and the scheme names by them.

use super::{Ambient, Method, Solver};
use crate::find::{Question, exit};
use crate::frozen::parts::assembly::{Solution, Want};
use crate::frozen::scheme::{Description, fingerprint};
use crate::frozen::written::Subject;
use crate::frozen::written::least::Points;
use crate::perm::Perm;
use crate::{Error, Group, Object, Permutation};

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

impl Solver {
    /// The form that `object` shares with exactly its conjugates under the ambient group.
    pub fn canonical(&self, object: &Object) -> Result<Canonical, Error> {
        let canonical = self.canonical_by(object, |subject, naming| {
            // Every scheme gives a set of points the first labels of each colour.
            if self.method == Method::Auto
                && subject.ambient.colors().is_some()
                && Points::of(object).is_some_and(|points| points.is_set)
                && let Some(solution) = subject.in_closed_form(Want::Form)?
            {
                return Ok(solution);
            }
            self.finder.serve_naming(subject, naming, Want::Form)
        })?;
        if self.verifies {
            self.verify_form(object, &canonical)?;
        }
        Ok(canonical)
    }

    /// The same, where `solve` gives any form that is not a least image.
    pub(crate) fn canonical_by(
        &self,
        object: &Object,
        solve: impl Fn(&Subject, &Description) -> Result<Solution, Error>,
    ) -> Result<Canonical, Error> {
        let scheme = self.scheme.unwrap_or(self.method.default_scheme());
        self.ask(object, |subject| {
            let (question, naming) = (Question::Written(subject), &scheme.description());
            let (normalizer, labeling, form) = if let Some(points) = subject.named_by_least_image(naming) {
                let normalizer = self.finder.automorphisms(question)?;
                let least = super::minimal::least_image(subject, &points, || Ok(normalizer.clone()))?;
                (normalizer, least.element, least.image)
            } else {
                let Solution { normalizer, labels, form } = solve(subject, naming)?;
                let form = form.expect("the form was asked for");
                exit::check_group(question, &normalizer)?;
                (normalizer, checked_labeling(subject, &labels, &form)?, form)
            };
            let classes = if let Ambient::Colors(classes) = &self.ambient { &classes[..] } else { &[] };
            let fingerprint = fingerprint::of(scheme.tag(), classes, &form);
            Ok(Canonical { labeling, form, fingerprint, normalizer: self.as_subgroup(subject.ambient, normalizer) })
        })
    }
}

/// Checks that the labeling is allowed, and that a form made of several parts is the input's image. Any other form is
/// written as that image.
fn checked_labeling(subject: &Subject, labels: &[usize], form: &Object) -> Result<Permutation, Error> {
    let labeling = Permutation::from_bijection(labels.iter().copied().enumerate());
    let points = Perm::from_images(labels).inverse();
    let is_allowed = match subject.ambient.colors().filter(|colors| !colors.in_place) {
        Some(colors) => (0..labels.len()).map(|label| colors.of[points.image(label)]).is_sorted(),
        None => subject.cache.lasting(|| subject.ambient.contains(&labeling)),
    };
    Error::unless(is_allowed, "the labeling lies outside the ambient group")?;
    if let (Some(Some(product)), Object::Group(form)) = (subject.views.product.get(), form) {
        let is_member = |g: &Permutation| product.contains(g.moves().map(|(x, y)| (points.image(x), points.image(y))));
        Error::unless(form.generators().iter().all(is_member), "the form is not the relabelled group")?;
    }
    Ok(labeling)
}
