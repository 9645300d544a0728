//! The commands, when their input is codes.

mod classify;
mod matrices;
mod print;
mod written;

use clap::{Args, ValueEnum};
use normalizer_se::{Code, Equivalence};

use super::arguments::{Command, Options};
use super::{Error, Status, ask, guarded, print, print_refusal};
use crate::protocol::{CodeAnswer, CodeQuestion, Draft, Failure, Reply, Request};
use crate::server::worker;
use matrices::{Entries, Reading};
use written::Written;

#[derive(Args, Clone)]
#[command(next_help_heading = "Codes (as tables, printed matrices, alist, Matrix Market or Pauli strings)")]
pub struct CodeFlags {
    /// Read codes instead of groups
    #[arg(long, value_name = "KIND")]
    pub code: Option<Kind>,
    /// The size of a linear code's field [default: 2]
    #[arg(long, value_name = "Q", requires = "code")]
    field: Option<usize>,
    /// permutation, monomial, semilinear or local_clifford [default over GF(2): permutation]
    #[arg(long, value_name = "NAME", requires = "code")]
    equivalence: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Kind {
    /// A matrix whose rows span a linear code
    Generator,
    /// A matrix of the checks of a linear code
    Check,
    /// Two binary matrices: the X checks, then the Z checks
    Css,
    /// Pauli strings, or a binary matrix (X|Z)
    Stabilizers,
    /// A code on each line, as requests give it
    Json,
}

impl CodeFlags {
    /// Flags that are wrong together are reported once, and not for every code.
    fn reading(&self, kind: Kind, is_collection: bool, options: &Options) -> Result<Reading, Error> {
        let (field, usage) = (self.field.unwrap_or(2), |cause: &str| Err(Error::Usage(cause.into())));
        let entries = Entries::new(field).map_err(Failure::from)?;
        let equivalence = match &self.equivalence {
            Some(name) => name.parse().map_err(Failure::from)?,
            None => Equivalence::Permutation,
        };
        match kind {
            Kind::Json if self.field.is_some() || self.equivalence.is_some() => {
                return usage("a code in JSON states its own field and equivalence");
            }
            Kind::Css | Kind::Stabilizers if field != 2 => return usage("a quantum code is over the field 2"),
            Kind::Css if equivalence != Equivalence::Permutation => {
                return usage("a CSS code takes permutation only; for local_clifford, give it by its stabilizers");
            }
            _ if field != 2 && self.equivalence.is_none() => {
                return usage("this field needs --equivalence: permutation, monomial or semilinear");
            }
            Kind::Stabilizers => Code::stabilizer(1, &["I"], equivalence),
            _ => Code::from_generator(field, 1, Vec::new(), equivalence),
        }
        .map_err(Failure::from)?;
        Ok(Reading { kind, entries, equivalence, is_zero_based: options.zero_based, is_collection })
    }
}

/// Runs `command` if it is about codes.
pub fn run(command: &Command) -> Option<Result<Status, Error>> {
    let (op, inputs, details, other_coset, flags, options) = match command {
        Command::Normalizer(one) => ("normalizer", &one.inputs, &one.details, &None, &one.codes, &one.options),
        Command::Canonical(one) => ("canonical", &one.inputs, &one.details, &None, &one.codes, &one.options),
        Command::Conjugate(two) => ("conjugate", &two.inputs, &two.details, &two.other_coset, &two.codes, &two.options),
        Command::Classify { file, more, codes, options } => {
            let (kind, files) = (codes.code?, [std::slice::from_ref(file), more].concat());
            return Some(
                codes.reading(kind, true, options).and_then(|reading| classify::run(&files, &reading, options)),
            );
        }
        _ => return None,
    };
    let kind = flags.code?;
    let outcome = flags.reading(kind, false, options).and_then(|reading| {
        // The request refuses what does not go with a code.
        let draft = ask::with_details(draft(op, options)?, details);
        ask_once(draft.field("other_coset", other_coset), op == "conjugate", inputs, &reading, options)
    });
    print_refusal(&outcome, options.json).ok();
    Some(outcome)
}

fn draft(op: &str, options: &Options) -> Result<Draft, Error> {
    Ok(ask::draft_without_scheme(op, options)?.field("scheme", &options.scheme))
}

fn ask_once(
    mut draft: Draft,
    is_pair: bool,
    inputs: &[String],
    reading: &Reading,
    options: &Options,
) -> Result<Status, Error> {
    let are_rows = !is_pair && reading.kind != Kind::Css && inputs.iter().all(|input| written::is_literal(input));
    let inputs = match inputs {
        [] => vec!["-".into()],
        rows if are_rows => vec![rows.join("\n")],
        _ => inputs.to_vec(),
    };
    let names: &[&str] = if is_pair { &["code", "other"] } else { &["code"] };
    let codes = exactly(written::codes(&inputs, reading), names.len())?;
    for (code, name) in codes.into_iter().zip(names) {
        draft = guarded(|| code.add_to(draft, name, reading).map_err(|failure| code.place.blame(&failure)))?;
    }
    let (question, answer) = guarded(|| answer(draft, options))?;
    let json = || Reply::to(None).result(&question.result(&answer), None);
    print(&if options.json { json() } else { print::answer(&answer, question.code.equivalence(), question.printer) })?;
    Ok(if matches!(answer, CodeAnswer::Conjugator(None)) { Status::NotConjugate } else { Status::Done })
}

/// The `wanted` number of codes, or why the input does not hold them.
fn exactly(mut all: impl Iterator<Item = Result<Written, Error>>, wanted: usize) -> Result<Vec<Written>, Error> {
    let codes: Vec<Written> = all.by_ref().take(wanted + 1).collect::<Result<_, _>>()?;
    if codes.len() == wanted {
        return Ok(codes);
    }
    let (mut fault, mut count) = (codes.iter().find_map(Written::fault), codes.len());
    for code in all {
        let code = code?;
        (fault, count) = (fault.or_else(|| code.fault()), count + 1);
    }
    if let Some(failure) = fault {
        return Err(failure.into());
    }
    let surplus = codes.get(wanted).map_or(String::new(), |code| {
        let cause = if code.is_after_blank { "; an empty line or row before it ends a matrix" } else { "" };
        format!(": code {} starts at {}{cause}", wanted + 1, code.place)
    });
    let wanted = if wanted == 2 { "two codes" } else { "one code" };
    Err(Error::Usage(format!("expected {wanted}, but the input holds {count}{surplus}")))
}

fn answer(draft: Draft, options: &Options) -> Result<(Box<CodeQuestion>, CodeAnswer), Failure> {
    let (Request::Code(question), control) = ask::request(draft, options.timeout)? else {
        unreachable!("the request has a code")
    };
    let answer = worker::patiently(&control, || question.answer())?;
    Ok((question, answer))
}
