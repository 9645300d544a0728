//! Questions about codes: reads the field `code`, asks the library, and writes the answer.

use normalizer_se::{CanonicalCode, CodeGroup, CodeMap, Equivalence, Method, Rows, Solver};
use serde_json::json;

use super::failure::Inside;
use super::fields::{Fields, choice};
use super::json::Json;
use super::question::{METHODS, Task};
use super::rows::{Matrix, RowReader};
use super::{Code, Context, Failure, decimal};
use crate::notation::{Printer, Reader};

const FIELDS: [&str; 8] = ["field", "length", "equivalence", "generator", "check", "x", "z", "stabilizers"];

/// The largest field whose entries are single digits.
const LARGEST_IN_DIGITS: usize = 10;

#[derive(Debug)]
pub struct CodeQuestion {
    solver: Solver,
    pub code: normalizer_se::Code,
    task: CodeTask,
    pub printer: Printer,
    pub stats: bool,
}

#[derive(Debug)]
enum CodeTask {
    Normalizer,
    Canonical,
    Conjugate(normalizer_se::Code),
}

#[derive(Debug)]
pub enum CodeAnswer {
    Normalizer(CodeGroup),
    Canonical(Box<CanonicalCode>),
    Conjugator(Option<CodeMap>),
}

impl CodeQuestion {
    pub(super) fn read(task: Task, mut fields: Fields, reader: &Reader, context: &Context) -> Result<Self, Failure> {
        let rows = RowReader { reader, context };
        let code = fields.required("code", |json| read_code(json, &rows))?;
        let task = match task {
            Task::Normalizer => CodeTask::Normalizer,
            Task::Conjugate => CodeTask::Conjugate(fields.required("other", |json| read_code(json, &rows))?),
            Task::Canonical => {
                fields.optional("scheme", |json| choice(json, &[(normalizer_se::Code::SCHEME, ())]))?;
                CodeTask::Canonical
            }
            Task::MinimalImage => return Err(Code::Request.because(r#"the op "minimal_image" takes no code"#)),
        };
        let method =
            fields.optional("method", |json| choice(json, &METHODS))?.map_or(Method::Auto, |(_, method)| method);
        let solver =
            Solver::new(code.length()).method(method).verify(fields.flag("verify")?).control(context.control.clone());
        let printer = reader.printer().packed(fields.flag("packed")?);
        let stats = fields.flag("stats")?;
        fields.finish(|| "this question about a code".into())?;
        Ok(Self { solver, code, task, printer, stats })
    }

    pub fn answer(&self) -> Result<CodeAnswer, Failure> {
        Ok(match &self.task {
            CodeTask::Normalizer => CodeAnswer::Normalizer(self.solver.code_automorphisms(&self.code)?),
            CodeTask::Canonical => CodeAnswer::Canonical(Box::new(self.solver.canonical_code(&self.code)?)),
            CodeTask::Conjugate(other) => CodeAnswer::Conjugator(self.solver.code_isomorphism(&self.code, other)?),
        })
    }

    /// The reply's `result`.
    pub fn result(&self, answer: &CodeAnswer) -> String {
        match answer {
            CodeAnswer::Normalizer(group) => self.group(group),
            CodeAnswer::Canonical(canonical) => format!(
                r#"{{"labeling":{},"form":{},"fingerprint":"{}","normalizer":{}}}"#,
                self.map(&canonical.labeling),
                code_json(&canonical.form),
                canonical.fingerprint,
                self.group(&canonical.normalizer)
            ),
            CodeAnswer::Conjugator(Some(map)) => format!(r#"{{"conjugate":true,"conjugator":{}}}"#, self.map(map)),
            CodeAnswer::Conjugator(None) => r#"{"conjugate":false,"conjugator":null}"#.into(),
        }
    }

    fn group(&self, group: &CodeGroup) -> String {
        let generators = list(&group.generators, |map| self.map(map));
        format!(r#"{{"generators":{generators},"order":"{}"}}"#, decimal(&group.order))
    }

    fn map(&self, map: &CodeMap) -> String {
        let mut cycles = String::new();
        self.printer.permutation(&mut cycles, &map.permutation);
        let scalars = || format!(r#""scalars":{}"#, list(&map.scalars, u8::to_string));
        let rest = match self.code.equivalence() {
            Equivalence::Monomial => scalars(),
            Equivalence::Semilinear => format!(r#"{},"frobenius":{}"#, scalars(), map.frobenius),
            Equivalence::LocalClifford => {
                format!(r#""cliffords":{}"#, list(&map.cliffords, |[x, z]| format!(r#""{x}{z}""#)))
            }
            _ => return format!(r#""{cycles}""#),
        };
        format!(r#"{{"permutation":"{cycles}",{rest}}}"#)
    }
}

fn read_code(json: Json, reader: &RowReader) -> Result<normalizer_se::Code, Failure> {
    let Json::Map(entries) = json else {
        return Err(json.instead_of(r#"a code, such as {"generator":["110","011"]}"#));
    };
    let mut fields = Fields::new(entries.into_vec(), &FIELDS)?;
    let kinds =
        [fields.has("generator"), fields.has("check"), fields.has("x") || fields.has("z"), fields.has("stabilizers")];
    if kinds.iter().filter(|&&is_given| is_given).count() != 1 {
        return Err(
            Code::Request.because(r#"expected exactly one of "generator", "check", "stabilizers", or "x" with "z""#)
        );
    }
    let field = fields.optional("field", |json| number(json, "the size of a field"))?.unwrap_or(2);
    let stated = fields.optional("length", |json| number(json, "a number of positions"))?;
    let equivalence = match fields.optional("equivalence", text)? {
        Some(name) => name.parse()?,
        None if field == 2 => Equivalence::Permutation,
        None => {
            let cause = "the field \"equivalence\" is missing; it is permutation, monomial or semilinear";
            return Err(Code::Request.because(cause));
        }
    };
    let length = |shown: Option<usize>| {
        let missing = || Code::Request.because(r#"the field "length" is missing, and no row shows it"#);
        reader.check_length(stated.or(shown).ok_or_else(missing)?, field, equivalence)
    };
    if let Some(name) = ["generator", "check"].into_iter().find(|name| fields.has(name)) {
        let matrix = fields.required(name, |json| reader.matrix(json, field))?;
        let length = length(matrix.length())?;
        let rows = reader.dense(matrix, length).in_field(name)?;
        let new = if name == "check" { normalizer_se::Code::from_check } else { normalizer_se::Code::from_generator };
        return Ok(new(field, length, rows, equivalence)?);
    }
    if field != 2 {
        return Err(Code::Request.because("a quantum code is over the field 2")).in_field("field");
    }
    if let Some(strings) = fields.optional("stabilizers", |json| reader.rows(json, text))? {
        let length = length(strings.first().map(|row| normalizer_se::Code::pauli_length(row)))?;
        return Ok(normalizer_se::Code::stabilizer(length, &strings, equivalence)?);
    }
    if equivalence != Equivalence::Permutation {
        let cause = "a CSS code takes permutation only; for local_clifford, give it by its stabilizers";
        return Err(Code::Request.because(cause)).in_field("equivalence");
    }
    let mut binary = |name| -> Result<Matrix, Failure> { fields.required(name, |json| reader.matrix(json, 2)) };
    let (x, z) = (binary("x")?, binary("z")?);
    let length = length(x.length().or(z.length()))?;
    Ok(normalizer_se::Code::css(
        length,
        reader.dense(x, length).in_field("x")?,
        reader.dense(z, length).in_field("z")?,
    )?)
}

fn number(json: Json, wanted: &str) -> Result<usize, Failure> {
    let number = json.count().ok_or_else(|| json.instead_of(wanted))?;
    Ok(number.try_into().unwrap_or(usize::MAX))
}

fn text(json: Json) -> Result<String, Failure> {
    let Json::Text(text) = json else { return Err(json.instead_of("a string")) };
    Ok(text.into_owned())
}

/// A code as a request may give it.
pub fn code_json(code: &normalizer_se::Code) -> String {
    let row = |row: &Vec<u8>| match code.field() {
        ..=LARGEST_IN_DIGITS => {
            format!(r#""{}""#, row.iter().map(|&entry| char::from(b'0' + entry)).collect::<String>())
        }
        _ => list(row, u8::to_string),
    };
    let (field, length) = (code.field(), code.length());
    let body = match code.rows() {
        Rows::Generator(rows) => format!(r#""field":{field},"length":{length},"generator":{}"#, list(rows, row)),
        Rows::Check(rows) => format!(r#""field":{field},"length":{length},"check":{}"#, list(rows, row)),
        Rows::Css { x, z } => format!(r#""length":{length},"x":{},"z":{}"#, list(x, row), list(z, row)),
        Rows::Stabilizers(rows) => {
            format!(r#""length":{length},"stabilizers":{}"#, list(rows, |row| format!(r#""{row}""#)))
        }
        rows => unreachable!("requests have no field for {rows:?}"),
    };
    format!(r#"{{{body},"equivalence":"{}"}}"#, code.equivalence().name())
}

/// A line of `classify`: the places that hold one class of codes, and their form.
pub fn code_class(
    fingerprint: &str,
    files: Option<&[&str]>,
    lines: &[usize],
    members: &[usize],
    form: &normalizer_se::Code,
) -> String {
    let files = files.map_or(String::new(), |files| format!(r#""files":{},"#, json!(files)));
    let (lines, members, form) = (json!(lines), json!(members), code_json(form));
    format!(r#"{{"fingerprint":"{fingerprint}",{files}"lines":{lines},"members":{members},"form":{form}}}"#) + "\n"
}

fn list<T>(members: &[T], write: impl Fn(&T) -> String) -> String {
    format!("[{}]", members.iter().map(write).collect::<Vec<_>>().join(","))
}
