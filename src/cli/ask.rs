//! The commands that ask one question: `normalizer`, `canonical` and `conjugate`.

use std::time::Instant;

use normalizer_se::{Group, Object};

use super::arguments::{Details, Options, Pair, Subject};
use super::input::{self, Input};
use super::records::Records;
use super::{Error, Status, print};
use crate::notation::Printer;
use crate::protocol::{Answer, Draft, Failure, Question, Reply, Request, decimal};
use crate::server::worker;

pub fn about_one(op: &str, Subject { inputs, details, options }: &Subject) -> Result<Status, Error> {
    let text = |argument: &str| input::text(argument, options.limits.into());
    let draft = || {
        let draft = with_details(draft(op, options)?, details);
        Ok(match inputs.as_slice() {
            [] => draft.subject(&text("-")?, false)?,
            [group] => draft.subject(&text(group)?, false)?,
            generators => draft.field("group", generators.iter().map(|g| text(g)).collect::<Result<Vec<_>, _>>()?),
        })
    };
    conclude(draft(), options)
}

pub fn about_two(Pair { inputs, details, other_coset, options }: &Pair) -> Result<Status, Error> {
    let limits = options.limits.into();
    let draft = || {
        let [group, other] = match inputs.as_slice() {
            [group, other] if (group, other) != (&"-".into(), &"-".into()) => {
                [input::text(group, limits)?, input::text(other, limits)?]
            }
            [one] if !input::is_file(one) => return Err(Error::Usage("conjugate needs a second group".into())),
            _ => two_groups(Input::open(inputs.first().map_or("-", String::as_str), limits)?)?,
        };
        let draft = with_details(draft("conjugate", options)?, details).field("other_coset", other_coset);
        Ok(draft.subject(&group, false)?.subject(&other, true)?)
    };
    conclude(draft(), options)
}

fn two_groups(input: Input) -> Result<[String; 2], Error> {
    let mut records = Records::new(input);
    match [records.next()?, records.next()?, records.next()?] {
        [Some(group), Some(other), None] => Ok([group.text?, other.text?]),
        _ => Err(Error::Usage("the input must hold exactly two groups, each on its own line".into())),
    }
}

/// A request with the options that all commands share.
pub fn draft(op: &str, options: &Options) -> Result<Draft, Error> {
    let text = |argument: &Option<String>| argument.as_ref().map(|a| input::text(a, options.limits.into())).transpose();
    let draft = Draft::new(op)
        .field("within", text(&options.within)?)
        .field("degree", options.degree)
        .field("zero_based", options.zero_based)
        .field("method", &options.method);
    Ok(draft.json_field("colors", text(&options.colors)?.as_deref().unwrap_or("null"))?)
}

fn with_details(draft: Draft, details: &Details) -> Draft {
    draft.field("coset", &details.coset).field("order", &details.order)
}

/// Reads the request. Its clock starts now.
pub fn question(draft: Draft, options: &Options) -> Result<Box<Question>, Failure> {
    let limits = options.limits.into();
    let control = worker::control(&limits, options.timeout.map(|timeout| Instant::now() + timeout));
    match Request::read(&draft.line(), &limits, &control)? {
        Request::Question(question) => Ok(question),
        request => unreachable!("a command asks a question, not {request:?}"),
    }
}

fn conclude(draft: Result<Draft, Error>, options: &Options) -> Result<Status, Error> {
    let answered = |draft| question(draft, options).and_then(|question| Ok((question.answer()?, question)));
    match draft.and_then(|draft| Ok(worker::guarded(|| answered(draft))?)) {
        Ok((answer, question)) => {
            let json = || Reply::to(None).answer(&question, &answer, None);
            print(&if options.json { json() } else { for_gap(&answer, question.printer) })?;
            Ok(if matches!(answer, Answer::Conjugator(None)) { Status::NotConjugate } else { Status::Done })
        }
        Err(Error::Refused(failure)) if options.json => {
            print(&Reply::to(None).failure(&failure))?;
            Err(failure.into())
        }
        Err(error) => Err(error),
    }
}

/// The answer as one GAP expression.
fn for_gap(answer: &Answer, printer: Printer) -> String {
    let order = |group: &Group| group.order().map(decimal).unwrap_or_default();
    let mut out = String::new();
    match answer {
        Answer::Normalizer(group) => {
            out += &format!("# order {}\n", order(group));
            printer.group(&mut out, group);
        }
        Answer::Canonical(canonical) => {
            out += &format!("rec(\n  fingerprint := \"{}\",\n  form := ", canonical.fingerprint);
            printer.object(&mut out, &canonical.form);
            out += ",\n  labeling := ";
            printer.permutation(&mut out, &canonical.labeling);
            out += ",\n  normalizer := ";
            printer.group(&mut out, &canonical.normalizer);
            out += &format!(",\n  normalizer_order := {} )", order(&canonical.normalizer));
        }
        Answer::Conjugator(Some(conjugator)) => printer.permutation(&mut out, conjugator),
        Answer::Conjugator(None) => out += "fail",
    }
    out + "\n"
}

/// One class of `classify` as a GAP record.
pub fn class_for_gap(printer: Printer, fingerprint: &str, lines: &[usize], form: &Object) -> String {
    let mut out = format!("  rec( lines := {lines:?}, form := ");
    printer.object(&mut out, form);
    out + &format!(", fingerprint := \"{fingerprint}\" )")
}
