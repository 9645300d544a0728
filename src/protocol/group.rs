//! The op `group`: a group's order and orbits, and whether it contains given permutations.

use std::fmt::Write;

use normalizer_se::{Group, Permutation, Solver};
use serde_json::json;

use super::fields::Fields;
use super::json::Json;
use super::values::Values;
use super::{Context, Failure, Reply, decimal};
use crate::notation::{Printer, Reader};

#[derive(Debug)]
pub struct Inquiry {
    solver: Solver,
    group: Group,
    candidates: Vec<Permutation>,
    seed: Option<u64>,
    lists_generators: bool,
    printer: Printer,
}

impl Inquiry {
    pub(super) fn read(fields: &mut Fields, reader: &Reader, context: &Context) -> Result<Self, Failure> {
        let values = Values::new(reader, context, fields)?;
        let group = fields.required("group", |json| values.group(json))?;
        let order = fields.optional("order", |json| values.order(json))?.flatten();
        // The candidates add no orbits.
        let solver = Solver::new(values.degree()).cache(context.cache.clone()).control(context.control.clone());
        let permutations =
            |json: Json| values.each(json.list("a list of permutations")?, |json| values.permutation(json));
        let candidates = fields.optional("contains", permutations)?.unwrap_or_default();
        let seed = fields
            .optional("random", |json| json.count().ok_or_else(|| json.instead_of("a whole number as a seed")))?;
        let lists_generators = fields.flag("generators")?;
        let group = order.into_iter().fold(group, Group::with_order);
        Ok(Self { solver, group, candidates, seed, lists_generators, printer: reader.printer() })
    }

    /// The result of the reply.
    pub fn answer(&self) -> Result<String, Failure> {
        let mut facts = self.solver.facts(&self.group, &self.candidates)?;
        facts.orbits.iter_mut().flatten().for_each(|point| *point = self.printer.number(*point));
        let orbits = serde_json::to_string(&facts.orbits).expect("numbers are JSON");
        let (order, contains) = (decimal(&facts.order), json!(facts.contains));
        let mut out = Reply::bare(self.printer, 128);
        write!(out.line, r#"{{"order":"{order}","orbits":{orbits},"contains":{contains}"#).ok();
        if self.lists_generators {
            out.raw(r#","generators":"#).group(&self.group);
        }
        if let Some(seed) = self.seed {
            out.raw(r#","element":"#).permutation(&self.solver.random_element(&self.group, seed)?);
        }
        Ok(out.line + "}")
    }
}
