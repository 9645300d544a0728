//! Writes replies and events as compact JSON, with their keys in a fixed order.

use std::time::Duration;

use normalizer_se::{Group, Object, Permutation, Scheme, Work, vector_instructions};
use serde_json::{Value, json};

use super::question::{METHODS, Shape};
use super::{Answer, Failure, Id, Limits, Question, decimal};
use crate::notation::Printer;

/// Rises when a client that follows the older protocol.md could go wrong.
const PROTOCOL: u32 = 1;

/// What a question cost.
#[derive(Clone, Copy, Debug)]
pub struct Stats {
    pub work: Work,
    pub time: Duration,
}

/// One line for the client, under construction.
pub struct Reply {
    pub(super) line: String,
    printer: Printer,
}

impl Reply {
    /// Starts a line about the request with this id.
    pub fn to(id: Option<&Id>) -> Self {
        let mut reply = Self::bare(Printer::new(false), 128);
        reply.raw("{");
        if let Some(id) = id {
            reply.raw(r#""id":"#).raw(id.json()).raw(",");
        }
        reply
    }

    /// Starts a result or a line of a stream, with room for `capacity` bytes.
    pub(super) fn bare(printer: Printer, capacity: usize) -> Self {
        Self { line: String::with_capacity(capacity), printer }
    }

    pub fn failure(self, failure: &Failure) -> String {
        let (code, message) = (failure.code.name(), Value::from(failure.to_string()));
        self.end(&format!(r#""ok":false,"error":{{"code":"{code}","message":{message}}}"#))
    }

    pub fn progress(self, elapsed: Duration, work: Work, advice: Option<&str>) -> String {
        let advice = advice.map_or(String::new(), |advice| format!(r#","advice":{}"#, Value::from(advice)));
        self.end(&format!(r#""event":"progress","elapsed_ms":{},{}{advice}"#, elapsed.as_millis(), counters(work)))
    }

    pub fn cancelled(self, cancelled: bool) -> String {
        self.end(&format!(r#""ok":true,"result":{{"cancelled":{cancelled}}}"#))
    }

    pub fn info(self, limits: &Limits, workers: usize) -> String {
        let schemes: Value = METHODS.iter().map(|(name, method)| (*name, method.scheme())).collect();
        let Limits { degree, line_bytes, nesting, memory_bytes, cache_bytes } = limits;
        let result = json!({
            "program": env!("CARGO_PKG_VERSION"),
            "protocol": PROTOCOL,
            "schemes": schemes,
            "all_schemes": Scheme::ALL.iter().map(|scheme| scheme.tag()).collect::<Value>(),
            "limits": {
                "degree": degree, "line_bytes": line_bytes, "nesting": nesting,
                "memory_bytes": memory_bytes, "cache_bytes": cache_bytes,
            },
            "vector_instructions": vector_instructions(),
            "workers": workers,
        });
        self.end(&format!(r#""ok":true,"result":{result}"#))
    }

    pub fn answer(mut self, question: &Question, answer: &Answer, stats: Option<Stats>) -> String {
        self.printer = question.printer;
        self.raw(r#""ok":true,"result":"#);
        match answer {
            Answer::Normalizer(group) => self.sized_group(group),
            Answer::Canonical(canonical) => {
                self.raw(r#"{"labeling":"#).permutation(&canonical.labeling);
                self.raw(r#","form":"#).form(question.shape, &canonical.form);
                self.raw(r#","fingerprint":""#).raw(&canonical.fingerprint);
                self.raw(r#"","normalizer":"#).sized_group(&canonical.normalizer).raw("}")
            }
            Answer::MinimalImage(least) => {
                self.raw(r#"{"image":"#).object(&least.image).raw(r#","element":"#).permutation(&least.element).raw("}")
            }
            Answer::Conjugator(Some(x)) => self.raw(r#"{"conjugate":true,"conjugator":"#).permutation(x).raw("}"),
            Answer::Conjugator(None) => self.raw(r#"{"conjugate":false,"conjugator":null}"#),
        };
        self.end_with(stats)
    }

    /// A reply whose result is already JSON.
    pub fn result(mut self, json: &str, stats: Option<Stats>) -> String {
        self.raw(r#""ok":true,"result":"#).raw(json);
        self.end_with(stats)
    }

    fn end_with(mut self, stats: Option<Stats>) -> String {
        if let Some(Stats { work, time }) = stats {
            self.raw(&format!(r#","stats":{{{},"micros":{}}}"#, counters(work), time.as_micros()));
        }
        self.end("")
    }

    /// A line of `classify`: the places in a file that hold one class, and their form.
    pub fn class(
        printer: Printer,
        fingerprint: &str,
        lines: &[usize],
        members: Option<&[usize]>,
        form: &Object,
    ) -> String {
        let members = members.map_or(String::new(), |members| format!(r#""members":{},"#, json!(members)));
        Self::row(printer, fingerprint, &format!(r#""lines":{},{members}"#, json!(lines)), form)
    }

    /// A line of `convert`.
    pub fn converted(
        printer: Printer,
        line: usize,
        member: Option<usize>,
        old: Option<&str>,
        fingerprint: &str,
        form: &Object,
    ) -> String {
        let mut fields = format!(r#""line":{line},"#);
        fields.extend(member.map(|member| format!(r#""member":{member},"#)));
        fields.extend(old.map(|old| format!(r#""old":{},"#, Value::from(old))));
        Self::row(printer, fingerprint, &fields, form)
    }

    fn row(printer: Printer, fingerprint: &str, fields: &str, form: &Object) -> String {
        let mut reply = Self { printer, ..Self::to(None) };
        reply.raw(&format!(r#""fingerprint":"{fingerprint}",{fields}"form":"#)).form(Shape::Group, form);
        reply.end("")
    }

    fn end(mut self, rest: &str) -> String {
        self.raw(rest).raw("}\n");
        self.line
    }

    pub(super) fn raw(&mut self, json: &str) -> &mut Self {
        self.line.push_str(json);
        self
    }

    fn list<T>(&mut self, members: &[T], write: impl for<'r> Fn(&'r mut Self, &T) -> &'r mut Self) -> &mut Self {
        self.raw("[");
        for (position, member) in members.iter().enumerate() {
            write(self.raw(if position == 0 { "" } else { "," }), member);
        }
        self.raw("]")
    }

    pub(super) fn permutation(&mut self, permutation: &Permutation) -> &mut Self {
        self.raw("\"");
        self.printer.permutation(&mut self.line, permutation);
        self.raw("\"")
    }

    pub(super) fn group(&mut self, group: &Group) -> &mut Self {
        self.list(group.generators(), Self::permutation)
    }

    pub(super) fn sized_group(&mut self, group: &Group) -> &mut Self {
        let order = decimal(group.order().expect("every group in an answer has its order"));
        self.raw(r#"{"generators":"#).group(group).raw(r#","order":""#).raw(&order).raw("\"}")
    }

    fn coset(&mut self, kind: &str, group: &Group, rep: &Permutation) -> &mut Self {
        self.raw("{\"").raw(kind).raw(r#"":{"group":"#).group(group).raw(r#","rep":"#).permutation(rep).raw("}}")
    }

    fn form(&mut self, shape: Shape, form: &Object) -> &mut Self {
        match (shape, form) {
            (Shape::Group, Object::Group(group)) => self.group(group),
            (Shape::Coset, Object::Group(group)) => self.coset("coset", group, &Permutation::default()),
            _ => self.object(form),
        }
    }

    fn object(&mut self, object: &Object) -> &mut Self {
        match object {
            Object::Point(point) => {
                self.printer.point(&mut self.line, *point);
                self
            }
            Object::Perm(permutation) => self.raw(r#"{"perm":"#).permutation(permutation).raw("}"),
            Object::Group(group) => self.raw(r#"{"group":"#).group(group).raw("}"),
            Object::Coset(group, rep) => self.coset("coset", group, rep),
            Object::LabelingCoset(group, rep) => self.coset("labeling_coset", group, rep),
            Object::Tuple(members) => self.raw(r#"{"tuple":"#).list(members, Self::object).raw("}"),
            Object::Set(members) => self.raw(r#"{"set":"#).list(members, Self::object).raw("}"),
        }
    }
}

fn counters(work: Work) -> String {
    let classes = if work.classes > 0 { format!(r#","classes":{}"#, work.classes) } else { String::new() };
    format!(r#""search_nodes":{},"halving_calls":{}{classes}"#, work.search_nodes, work.halving_calls)
}
