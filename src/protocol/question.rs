//! Reads a question about a group or an object, and puts it to the library.

use std::time::Duration;

use normalizer_se::{Ambient, Canonical, Group, Method, MinimalImage, Object, Permutation, Scheme, Solver};

use super::fields::{Fields, choice};
use super::json::Json;
use super::values::Values;
use super::{Code, Context, Failure};
use crate::notation::{Printer, Reader};

pub(super) const METHODS: [(&str, Method); 2] = [("auto", Method::Auto), ("halving", Method::Halving)];

/// What is said about a form in the scheme s1 that times out, or takes longer than [`SLOW`].
const SCHEME_ADVICE: &str =
    "the scheme s2 is far quicker than s1 on many hard inputs, but its fingerprints do not compare with those of s1";
pub const SLOW: Duration = Duration::from_secs(5);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Task {
    Normalizer,
    Canonical,
    Conjugate,
    MinimalImage,
}

/// How the request gave its subject. A canonical form is given back in the same way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    Group,
    Coset,
    Object,
}

#[derive(Debug)]
pub struct Question {
    solver: Solver,
    subject: Object,
    /// The second subject of [`Task::Conjugate`].
    other: Option<Object>,
    task: Task,
    pub(super) shape: Shape,
    pub printer: Printer,
    pub stats: bool,
    /// What to tell the user if it takes long.
    pub advice: Option<&'static str>,
}

#[derive(Debug)]
pub enum Answer {
    Normalizer(Group),
    Canonical(Canonical),
    Conjugator(Option<Permutation>),
    MinimalImage(MinimalImage),
}

impl Question {
    pub(super) fn read(task: Task, fields: &mut Fields, reader: &Reader, context: &Context) -> Result<Self, Failure> {
        for (one, other) in [("object", "group"), ("object", "coset"), ("object", "other_coset"), ("within", "colors")]
        {
            if fields.has(one) && fields.has(other) {
                return Err(Code::Request.because(format!("the fields {one:?} and {other:?} exclude each other")));
            }
        }
        let values = Values::new(reader, context, fields)?;
        let (subject, shape) = if fields.has("object") {
            if fields.optional("order", |json| values.order(json))?.flatten().is_some() {
                return Err(Code::Request.because(r#"the fields "object" and "order" exclude each other"#));
            }
            (fields.required("object", |json| values.object(json))?, Shape::Object)
        } else {
            let group = fields.optional("group", |json| values.group_or_coset(json))?;
            let (group, rep) =
                group.ok_or_else(|| Code::Request.because(r#"the field "group" or "object" is missing"#))?;
            let shape = if rep.is_some() || fields.has("coset") { Shape::Coset } else { Shape::Group };
            let order = fields.optional("order", |json| values.order(json))?.flatten();
            (coset(order.into_iter().fold(group, Group::with_order), rep, "coset", fields, &values)?, shape)
        };
        let other = match (task, shape) {
            (Task::Conjugate, Shape::Object) => Some(fields.required("other", |json| values.object(json))?),
            (Task::Conjugate, _) => {
                let (other, rep) = fields.required("other", |json| values.group_or_coset(json))?;
                Some(coset(other, rep, "other_coset", fields, &values)?)
            }
            _ => None,
        };
        let within = fields.optional("within", |json| values.group(json))?.map(Ambient::Within);
        let colors = fields.optional("colors", |json| values.colors(json))?.map(Ambient::Colors);
        let method =
            fields.optional("method", |json| choice(json, &METHODS))?.map_or(Method::Auto, |(_, method)| method);
        let scheme = if task == Task::Canonical { fields.optional("scheme", scheme)? } else { None };
        let is_s1 = task == Task::Canonical && scheme.map_or(method.scheme(), Scheme::tag) == Scheme::S1.tag();
        let solver = Solver::new(values.degree())
            .ambient(within.or(colors).unwrap_or_default())
            .method(method)
            .verify(task != Task::MinimalImage && fields.flag("verify")?)
            .cache(context.cache.clone())
            .control(context.control.clone());
        let solver = scheme.into_iter().fold(solver, Solver::scheme);
        let (printer, stats) = (reader.printer().packed(fields.flag("packed")?), fields.flag("stats")?);
        Ok(Self { solver, subject, other, task, shape, printer, stats, advice: is_s1.then_some(SCHEME_ADVICE) })
    }

    pub fn answer(&self) -> Result<Answer, Failure> {
        let Self { solver, subject, .. } = self;
        let answer = match (self.task, &self.other) {
            (_, Some(other)) => solver.conjugator(subject, other).map(Answer::Conjugator),
            (Task::Canonical, _) => solver.canonical(subject).map(Answer::Canonical),
            (Task::MinimalImage, _) => solver.minimal_image(subject).map(Answer::MinimalImage),
            _ => solver.normalizer(subject).map(Answer::Normalizer),
        };
        answer.map_err(|error| Failure::from(error).advise(self.advice))
    }
}

fn scheme(json: Json) -> Result<Scheme, Failure> {
    let schemes: Vec<_> = Scheme::ALL.iter().map(|&scheme| (scheme.tag(), scheme)).collect();
    choice(json, &schemes).map(|(_, scheme)| scheme)
}

/// `group`, or its right coset by the representative that was `written` with it or that the field `name` gives.
fn coset(
    group: Group,
    written: Option<Permutation>,
    name: &str,
    fields: &mut Fields,
    values: &Values,
) -> Result<Object, Failure> {
    match (written, fields.optional(name, |json| values.permutation(json))?) {
        (Some(_), Some(_)) => {
            Err(Code::Request.because(format!("RightCoset and the field {name:?} exclude each other")))
        }
        (Some(rep), None) | (None, Some(rep)) => Ok(Object::Coset(group, rep)),
        (None, None) => Ok(Object::Group(group)),
    }
}
