//! The commands that ask one question: `normalizer`, `canonical` and `conjugate`.

use std::path::Path;
use std::sync::mpsc;
use std::thread;
use std::time::{Duration, Instant};

use normalizer_se::{Control, Group};

use super::arguments::{Details, Options, Pair, Subject};
use super::input::{self, Input, text};
use super::records::Records;
use super::{Error, Status, complain, graph6, guarded, print, print_refusal};
use crate::notation::Printer;
use crate::protocol::{Answer, Code, Context, Draft, Failure, Question, Reply, Request, SLOW, decimal};
use crate::server::{budget, worker};

pub fn about_one(op: &str, Subject { inputs, details, options, .. }: &Subject) -> Result<Status, Error> {
    let draft = || {
        let draft = with_details(draft(op, options)?, details);
        Ok(match inputs.as_slice() {
            [] => subject(draft, &text("-")?, false, options)?,
            [group] => subject(draft, &subject_text(group)?, false, options)?,
            generators => draft.field("group", generators.iter().map(|g| text(g)).collect::<Result<Vec<_>, _>>()?),
        })
    };
    conclude(draft(), options)
}

pub fn about_two(Pair { inputs, details, other_coset, options, .. }: &Pair) -> Result<Status, Error> {
    let draft = || {
        let [group, other] = match inputs.as_slice() {
            [group, other] if (group, other) != (&"-".into(), &"-".into()) => {
                [subject_text(group)?, subject_text(other)?]
            }
            [_, _, _, ..] => return Err(Error::Usage("conjugate takes two groups".into())),
            [one] if !input::is_file(one) => return Err(Error::Usage("conjugate needs a second group".into())),
            _ => two_groups(Input::open(inputs.first().map_or("-", String::as_str))?)?,
        };
        let draft = with_details(draft("conjugate", options)?, details).field("other_coset", other_coset);
        Ok(subject(subject(draft, &group, false, options)?, &other, true, options)?)
    };
    conclude(draft(), options)
}

/// The text of an argument, which may be a graph that looks like the name of a file.
fn subject_text(argument: &str) -> Result<String, Error> {
    if Path::new(argument).exists() || !graph6::is_graph(argument) {
        return text(argument);
    }
    if argument.bytes().all(|byte| byte.is_ascii_alphabetic()) {
        complain(&format!("there is no file {argument}, so this is read as graph6"));
    }
    Ok(argument.to_owned())
}

/// Adds a group, an object or a graph, as the first subject or as the `other`.
pub fn subject(draft: Draft, text: &str, other: bool, options: &Options) -> Result<Draft, Failure> {
    if text
        .trim()
        .split_once('\n')
        .is_some_and(|(first, rest)| graph6::is_graph(first) && rest.lines().all(graph6::is_graph))
    {
        return Err(Code::Parse.because("expected one graph, but there are several lines of them; see classify"));
    }
    let graph = graph6::object(text, usize::from(!options.zero_based)).transpose()?;
    draft.subject(graph.as_deref().unwrap_or(text), other)
}

fn two_groups(input: Input) -> Result<[String; 2], Error> {
    let mut records = Records::new(input);
    match [records.next()?, records.next()?, records.next()?] {
        [Some(one), Some(other), None] => {
            let [group, other] = if other.place < one.place { [other, one] } else { [one, other] };
            Ok([group.text?, other.text?])
        }
        _ => Err(Error::Usage("the input must hold exactly two groups, each on its own line or in a list".into())),
    }
}

/// A request with the options that all commands share.
pub fn draft(op: &str, options: &Options) -> Result<Draft, Error> {
    let preferred = if op == "canonical" { options.preferred_scheme()? } else { None };
    Ok(draft_without_scheme(op, options)?.field("scheme", options.scheme.as_deref().or(preferred)))
}

pub fn draft_without_scheme(op: &str, options: &Options) -> Result<Draft, Error> {
    let text = |argument: &Option<String>| argument.as_deref().map(text).transpose();
    let draft = Draft::new(op)
        .field("within", text(&options.within)?)
        .field("degree", options.degree)
        .field("zero_based", options.zero_based)
        .field("verify", options.verify)
        .field("method", &options.method);
    Ok(draft.json_field("colors", text(&options.colors)?.as_deref().unwrap_or("null"))?)
}

pub fn with_details(draft: Draft, details: &Details) -> Draft {
    draft.field("coset", &details.coset).field("order", &details.order)
}

/// Reads the request, and gives the control that it runs under. Its clock starts now.
pub fn request(draft: Draft, timeout: Option<Duration>) -> Result<(Request, Control), Failure> {
    let (control, line) = (worker::control(timeout.map(|timeout| Instant::now() + timeout)), draft.line());
    let context = Context { limits: &budget::get().limits, control: &control, cache: &worker::CACHE, names: None };
    Ok((worker::patiently(&control, || Request::read(&line, &context))?, control))
}

/// Reads the request, which asks a question.
pub fn question(draft: Draft, options: &Options) -> Result<(Box<Question>, Control), Failure> {
    match request(draft, options.timeout)? {
        (Request::Question(question), control) => Ok((question, control)),
        (request, _) => unreachable!("a command asks a question, not {request:?}"),
    }
}

/// Answers, and gives the question's advice on stderr while that is slow.
fn answer_aloud(question: &Question, control: &Control) -> Result<Answer, Failure> {
    thread::scope(|scope| {
        let (_working, done) = mpsc::channel::<()>();
        if let Some(advice) = question.advice {
            let watch = move || {
                if done.recv_timeout(SLOW) == Err(mpsc::RecvTimeoutError::Timeout) {
                    complain(&format!("this is slow; {advice} (see --scheme)"));
                }
            };
            thread::Builder::new().spawn_scoped(scope, watch).ok();
        }
        worker::patiently(control, || question.answer())
    })
}

fn conclude(draft: Result<Draft, Error>, options: &Options) -> Result<Status, Error> {
    let answered = |draft| {
        let (question, control) = question(draft, options)?;
        Ok((answer_aloud(&question, &control)?, question))
    };
    let outcome = draft.and_then(|draft| Ok(guarded(|| answered(draft))?));
    print_refusal(&outcome, options.json)?;
    let (answer, question) = outcome?;
    let json = || Reply::to(None).answer(&question, &answer, None);
    print(&if options.json { json() } else { for_gap(&answer, question.printer) })?;
    Ok(if matches!(answer, Answer::Conjugator(None)) { Status::NotConjugate } else { Status::Done })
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
        Answer::MinimalImage(least) => printer.object(&mut out, &least.image),
        Answer::Conjugator(Some(conjugator)) => printer.permutation(&mut out, conjugator),
        Answer::Conjugator(None) => out += "fail",
    }
    out + "\n"
}
