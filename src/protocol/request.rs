//! Reads a request as far as its op, and hands the other fields to that op.

use normalizer_se::{Cache, Control, Group};

use super::fields::{Fields, choice};
use super::group::Inquiry;
use super::json::{self, Json};
use super::question::{Question, Task};
use super::{CodeQuestion, Failure, Id, Limits, Listing};
use crate::notation::Reader;

#[rustfmt::skip]
const FIELDS: &[&str] = &[
    "id", "op", "group", "object", "code", "degree", "within", "colors", "coset", "other", "other_coset", "order",
    "zero_based", "packed", "method", "scheme", "timeout_ms", "progress", "stats", "target",
    "perfect", "below", "start", "depth", "limit", "normalizers", "contains", "generators", "random", "verify",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Op {
    Question(Task),
    Subgroups,
    Group,
    Info,
    Cancel,
}

const OPS: &[(&str, Op)] = &[
    ("normalizer", Op::Question(Task::Normalizer)),
    ("canonical", Op::Question(Task::Canonical)),
    ("conjugate", Op::Question(Task::Conjugate)),
    ("subgroups", Op::Subgroups),
    ("minimal_image", Op::Question(Task::MinimalImage)),
    ("group", Op::Group),
    ("info", Op::Info),
    ("cancel", Op::Cancel),
];

#[derive(Debug)]
pub enum Request {
    Info,
    Cancel(Id),
    Question(Box<Question>),
    Subgroups(Box<Listing>),
    Group(Box<Inquiry>),
    Code(Box<CodeQuestion>),
}

/// The groups that earlier requests have named.
pub trait Names {
    fn group(&self, name: &str) -> Result<Option<Group>, Failure>;

    /// Names `group` for later requests. This one goes on with the equal group that is returned.
    fn define(&self, name: &str, group: Group) -> Group;
}

/// What a request is read and answered under.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub limits: &'a Limits,
    pub control: &'a Control,
    pub cache: &'a Cache,
    /// Without these, no name is known and none is kept.
    pub names: Option<&'a dyn Names>,
}

impl Request {
    pub fn read(line: &[u8], context: &Context) -> Result<Self, Failure> {
        let Context { limits, control, .. } = context;
        let reader = Reader::new(limits.degree, limits.nesting, control);
        let mut fields = Fields::new(json::read(line, limits, &reader)?, FIELDS)?;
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
        let (op_name, op) = fields.required("op", |json| choice(json, OPS))?;
        let has_points = !matches!(op, Op::Info | Op::Cancel);
        let reader = reader.zero_based(has_points && fields.flag("zero_based")?);
        let request = match op {
            Op::Info => Self::Info,
            Op::Cancel => Self::Cancel(fields.required("target", id)?),
            Op::Subgroups => Self::Subgroups(Box::new(Listing::read(&mut fields, &reader, context)?)),
            Op::Group => Self::Group(Box::new(Inquiry::read(&mut fields, &reader, context)?)),
            Op::Question(task) if fields.has("code") => {
                return Ok(Self::Code(Box::new(CodeQuestion::read(task, fields, &reader, context)?)));
            }
            Op::Question(task) => Self::Question(Box::new(Question::read(task, &mut fields, &reader, context)?)),
        };
        fields.finish(|| format!("the op {op_name:?}"))?;
        Ok(request)
    }
}
