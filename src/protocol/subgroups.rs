//! The op `subgroups`: its fields, its result, and the lines in which the command streams the same classes.

use std::fmt::Write;
use std::ops::ControlFlow;

use normalizer_se::subgroups::{Class, Path, Scope, Subgroups};
use normalizer_se::{BigUint, Group};
use serde_json::{Value, json};

use super::fields::Fields;
use super::json::Json;
use super::values::Values;
use super::{Code, Context, Failure, Reply, decimal};
use crate::notation::{Printer, Reader};

/// A request for classes of subgroups.
#[derive(Debug)]
pub struct Listing {
    pub subgroups: Subgroups,
    below: Option<Path>,
    depth: Option<usize>,
    limit: usize,
    pub normalizers: bool,
    pub printer: Printer,
    pub stats: bool,
}

impl Listing {
    pub(super) fn read(fields: &mut Fields, reader: &Reader, context: &Context) -> Result<Self, Failure> {
        let values = Values::new(reader, context, fields)?;
        let group = fields.required("group", |json| values.group(json))?;
        let order = fields.optional("order", |json| values.order(json))?.flatten();
        let perfect = fields
            .optional("perfect", |json| values.each(json.list("a list of groups")?, |json| values.group(json)))?;
        let (below, start) = (fields.optional("below", path)?, fields.optional("start", path)?);
        let depth = fields.optional("depth", |json| at_least(0, json))?;
        let limit = fields.optional("limit", |json| at_least(1, json))?.unwrap_or(usize::MAX);
        let subgroups = Subgroups::new(order.into_iter().fold(group, Group::with_order))
            .perfect(perfect.unwrap_or_default())
            .depth(depth.unwrap_or(usize::MAX))
            .control(context.control.clone());
        let subgroups = below.iter().cloned().fold(subgroups, Subgroups::below);
        let subgroups = start.into_iter().fold(subgroups, Subgroups::start);
        let (normalizers, stats) = (fields.flag("normalizers")?, fields.flag("stats")?);
        let printer = reader.printer().packed(fields.flag("packed")?);
        Ok(Self { subgroups, below, depth, limit, normalizers, printer, stats })
    }

    /// The result of the reply.
    pub fn answer(&self) -> Result<String, Failure> {
        let mut out = Reply::bare(self.printer, 128);
        out.raw(r#"{"scope":""#).raw(name(self.subgroups.scope()?)).raw(r#"","classes":["#);
        let (mut count, mut next) = (0, None);
        self.subgroups.for_each(|class| {
            if count == self.limit {
                next = Some(class.path.to_string());
                return ControlFlow::Break(());
            }
            out.raw(if count == 0 { "" } else { "," });
            self.write_class(&mut out, &class);
            count += 1;
            ControlFlow::Continue(())
        })?;
        Ok(out.line + &format!(r#"],"next":{}}}"#, Value::from(next)))
    }

    /// Opens a stream. It holds all that shapes the other lines and that their paths do not vouch for.
    pub fn first_line(&self, scope: Scope) -> String {
        let (below, depth) = (json!(self.below.as_ref().map(Path::to_string)), json!(self.depth));
        let options = format!(r#""normalizers":{},"zero_based":{}"#, self.normalizers, self.printer.number(0) == 0);
        format!("{{\"scope\":\"{}\",\"below\":{below},\"depth\":{depth},{options}}}\n", name(scope))
    }

    pub fn class_line(&self, class: &Class) -> String {
        let mut out = Reply::bare(self.printer, 256);
        self.write_class(&mut out, class);
        out.line + "\n"
    }

    /// The path and the length on a line from [`Self::class_line`].
    pub fn read_class_line(line: &[u8]) -> Option<(Path, BigUint)> {
        let class: Value = serde_json::from_slice(line).ok()?;
        Some((class["path"].as_str()?.parse().ok()?, class["length"].as_str()?.parse().ok()?))
    }

    /// Closes a stream that is complete.
    pub fn last_line(classes: u64, subgroups: &BigUint) -> String {
        format!("{{\"classes\":{classes},\"subgroups\":\"{}\"}}\n", decimal(subgroups))
    }

    fn write_class(&self, out: &mut Reply, class: &Class) {
        let order = decimal(class.group.order().expect("every group in an answer has its order"));
        let (path, length) = (&class.path, decimal(&class.length));
        write!(out.line, r#"{{"path":"{path}","order":"{order}","length":"{length}","generators":"#).ok();
        out.group(&class.group);
        if self.normalizers {
            out.raw(r#","normalizer":"#).sized_group(&class.normalizer);
        }
        out.raw("}");
    }
}

fn name(scope: Scope) -> &'static str {
    match scope {
        Scope::All => "all",
        Scope::Solvable => "solvable",
        Scope::AbovePerfect => "above_perfect",
    }
}

fn path(json: Json) -> Result<Path, Failure> {
    match json {
        Json::Text(text) => {
            text.parse().map_err(|error: normalizer_se::Error| Code::Request.because(error.to_string()))
        }
        other => Err(other.instead_of("the path of a class")),
    }
}

fn at_least(least: u64, json: Json) -> Result<usize, Failure> {
    match json.count() {
        Some(count) if count >= least => Ok(count.try_into().unwrap_or(usize::MAX)),
        _ => Err(json.instead_of(&format!("a whole number from {least} on"))),
    }
}
