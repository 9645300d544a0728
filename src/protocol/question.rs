//! Reads a request, and puts its question to the library.

use normalizer_se::{Ambient, Canonical, Control, Group, Method, Object, Permutation, Solver};

use super::fields::Fields;
use super::json::{self, Json};
use super::values::Values;
use super::{Code, Failure, Id, Limits};
use crate::notation::{Printer, Reader};

#[rustfmt::skip]
const FIELDS: [&str; 18] = [
    "id", "op", "group", "object", "degree", "within", "colors", "coset", "other", "other_coset", "order",
    "zero_based", "packed", "method", "timeout_ms", "progress", "stats", "target",
];

pub(super) const METHODS: [(&str, Method); 2] = [("auto", Method::Auto), ("halving", Method::Halving)];

#[derive(Debug)]
pub enum Request {
    Info,
    Cancel(Id),
    Question(Box<Question>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Op {
    Normalizer,
    Canonical,
    Conjugate,
    Info,
    Cancel,
}

const OPS: [(&str, Op); 5] = [
    ("normalizer", Op::Normalizer),
    ("canonical", Op::Canonical),
    ("conjugate", Op::Conjugate),
    ("info", Op::Info),
    ("cancel", Op::Cancel),
];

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
    task: Task,
    pub(super) shape: Shape,
    pub printer: Printer,
    pub stats: bool,
}

#[derive(Debug)]
enum Task {
    Normalizer,
    Canonical,
    Conjugate(Object),
}

#[derive(Debug)]
pub enum Answer {
    Normalizer(Group),
    Canonical(Canonical),
    Conjugator(Option<Permutation>),
}

impl Request {
    /// Reads the request on `line`. Both the reading and the question run under `control`.
    pub fn read(line: &[u8], limits: &Limits, control: &Control) -> Result<Self, Failure> {
        let reader = Reader::new(limits.degree, limits.nesting, control);
        let mut fields = Fields::new(json::read(line, limits, &reader)?, &FIELDS)?;
        let id = |json| match json {
            Json::Verbatim(json) => Id::new(json, limits),
            other => Err(other.instead_of("an id")),
        };
        // The server has these from the line's header. Here they are only checked.
        fields.optional("id", id)?;
        fields.flag("progress")?;
        fields.optional("timeout_ms", |json| match json {
            Json::Natural(_) | Json::Number(0.0..) => Ok(()),
            other => Err(other.instead_of("a number of milliseconds")),
        })?;
        let (op_name, op) = fields.required("op", |json| choice(json, &OPS))?;
        let request = match op {
            Op::Info => Self::Info,
            Op::Cancel => Self::Cancel(fields.required("target", id)?),
            _ => {
                let reader = reader.zero_based(fields.flag("zero_based")?);
                Self::Question(Box::new(Question::read(op, &mut fields, &reader, limits, control)?))
            }
        };
        fields.finish(|| format!("the op {op_name:?}"))?;
        Ok(request)
    }
}

impl Question {
    fn read(op: Op, fields: &mut Fields, reader: &Reader, limits: &Limits, control: &Control) -> Result<Self, Failure> {
        for (one, other) in [("object", "group"), ("object", "coset"), ("object", "other_coset"), ("within", "colors")]
        {
            if fields.has(one) && fields.has(other) {
                return Err(Code::Request.because(format!("the fields {one:?} and {other:?} exclude each other")));
            }
        }
        let degree = fields.optional("degree", |json| match json {
            Json::Natural(degree) if degree <= limits.degree as u64 => Ok(degree as usize),
            Json::Natural(_) => Err(Code::Limit.because(format!("past the limit of {}", limits.degree))),
            other => Err(other.instead_of("a number of points")),
        })?;
        let values = Values::new(reader, limits, degree);
        let (subject, shape) = if fields.has("object") {
            if fields.optional("order", |json| values.order(json))?.flatten().is_some() {
                return Err(Code::Request.because(r#"the fields "object" and "order" exclude each other"#));
            }
            (fields.required("object", |json| values.object(json))?, Shape::Object)
        } else {
            let shape = if fields.has("coset") { Shape::Coset } else { Shape::Group };
            let group = fields.optional("group", |json| values.group(json))?;
            let group = group.ok_or_else(|| Code::Request.because(r#"the field "group" or "object" is missing"#))?;
            let order = fields.optional("order", |json| values.order(json))?.flatten();
            (coset(order.into_iter().fold(group, Group::with_order), "coset", fields, &values)?, shape)
        };
        let task = match (op, shape) {
            (Op::Conjugate, Shape::Object) => Task::Conjugate(fields.required("other", |json| values.object(json))?),
            (Op::Conjugate, _) => {
                let other = fields.required("other", |json| values.group(json))?;
                Task::Conjugate(coset(other, "other_coset", fields, &values)?)
            }
            (Op::Canonical, _) => Task::Canonical,
            _ => Task::Normalizer,
        };
        let within = fields.optional("within", |json| values.group(json))?.map(Ambient::Within);
        let colors = fields.optional("colors", |json| values.colors(json))?.map(Ambient::Colors);
        let method = fields.optional("method", |json| choice(json, &METHODS))?.map(|(_, method)| method);
        let solver = Solver::new(values.degree())
            .ambient(within.or(colors).unwrap_or_default())
            .method(method.unwrap_or_default())
            .control(control.clone());
        let printer = reader.printer().packed(fields.flag("packed")?);
        Ok(Self { solver, subject, task, shape, printer, stats: fields.flag("stats")? })
    }

    pub fn answer(&self) -> Result<Answer, Failure> {
        Ok(match &self.task {
            Task::Normalizer => Answer::Normalizer(self.solver.normalizer(&self.subject)?),
            Task::Canonical => Answer::Canonical(self.solver.canonical(&self.subject)?),
            Task::Conjugate(other) => Answer::Conjugator(self.solver.conjugator(&self.subject, other)?),
        })
    }
}

/// `group`, or its right coset if the field `name` gives a representative.
fn coset(group: Group, name: &str, fields: &mut Fields, values: &Values) -> Result<Object, Failure> {
    Ok(match fields.optional(name, |json| values.permutation(json))? {
        Some(rep) => Object::Coset(group, rep),
        None => Object::Group(group),
    })
}

fn choice<T: Copy>(json: Json, choices: &[(&'static str, T)]) -> Result<(&'static str, T), Failure> {
    let chosen = choices.iter().find(|(name, _)| matches!(&json, Json::Text(text) if text == name));
    chosen.copied().ok_or_else(|| {
        json.instead_of(&format!("one of {}", choices.iter().map(|(name, _)| *name).collect::<Vec<_>>().join(", ")))
    })
}
