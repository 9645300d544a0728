//! `classify` for codes, on all cores. A bad one is reported by its place, and the rest goes on.

use indicatif::ProgressBar;
use parking_lot::Mutex;

use super::matrices::Reading;
use super::{answer, draft, print as gap, written};
use crate::cli::arguments::Options;
use crate::cli::classify::{Class, Tally};
use crate::cli::{Error, Status, complain, guarded};
use crate::protocol::{CodeAnswer, code_class};
use crate::server::{scratch, worker};

pub fn run(files: &[String], reading: &Reading, options: &Options) -> Result<Status, Error> {
    let draft = draft("canonical", options)?;
    // A flag that does not go with a code is reported once.
    guarded(|| answer(draft.clone().json_field("code", r#"{"generator":["1"]}"#)?, options))?;
    // Each member of a class has its position among all codes, from 1.
    let codes = Mutex::new(written::codes(files, reading).zip(1..));
    let (tally, worst) = (Mutex::new(Tally::new("code")), Mutex::new(Status::Done));
    let spinner = ProgressBar::new_spinner();
    let outcome = worker::crew(|| {
        loop {
            let Some((code, number)) = codes.lock().next() else { return Ok::<_, Error>(()) };
            let code = code?;
            let outcome = guarded(|| answer(code.add_to(draft.clone(), "code", reading)?, options));
            let (mut tally, mut worst) = (tally.lock(), worst.lock());
            match outcome {
                Ok((_, CodeAnswer::Canonical(canonical))) => {
                    let form = || scratch::aside(|| canonical.form.clone());
                    tally.add(canonical.fingerprint.clone(), (number, code.place), form);
                }
                Ok((_, answer)) => unreachable!("a canonical form was asked for, not {answer:?}"),
                Err(failure) => {
                    let error = Error::from(failure);
                    spinner.suspend(|| complain(&format!("{}: code {number}: {error}", code.place)));
                    (tally.skipped, *worst) = (tally.skipped + 1, error.status().max(*worst));
                }
            }
            spinner.set_message(tally.summary());
        }
    });
    spinner.finish_and_clear();
    outcome?;
    let names_files = files.len() > 1;
    tally.into_inner().print(options.json, |out, fingerprint, Class { form, members }| {
        let files = members.iter().map(|(_, place)| place.file.as_deref().unwrap_or(""));
        let files: Option<Vec<&str>> = names_files.then(|| files.collect());
        let (members, lines): (Vec<usize>, Vec<usize>) = members.iter().map(|(n, place)| (*n, place.line)).unzip();
        if options.json {
            return out.push_str(&code_class(fingerprint, files.as_deref(), &lines, &members, form));
        }
        let quoted = |file: &&str| format!("\"{}\"", file.replace('\\', "\\\\").replace('"', "\\\""));
        let files = files.map_or(String::new(), |files| format!("files := {}, ", gap::list(&files, quoted)));
        *out += &format!("  rec( {files}lines := {lines:?}, members := {members:?}, ");
        *out += &format!("form := {}, fingerprint := \"{fingerprint}\" )", gap::form(form));
    })?;
    Ok(worst.into_inner())
}
