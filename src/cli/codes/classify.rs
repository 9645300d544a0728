//! `classify` for codes, on all cores. A bad one is reported by its place, and the rest goes on.

use std::collections::HashMap;

use indicatif::ProgressBar;
use normalizer_se::Code;
use parking_lot::Mutex;

use super::matrices::Reading;
use super::written::{self, Place};
use super::{answer, draft, print as gap};
use crate::cli::arguments::Options;
use crate::cli::{Error, Status, complain, guarded, print};
use crate::protocol::{CodeAnswer, code_class};
use crate::server::{scratch, worker};

struct Class {
    form: Code,
    /// Each with its position among all codes, from 1.
    members: Vec<(usize, Place)>,
}

struct Tally {
    classes: HashMap<String, Class>,
    codes: usize,
    skipped: usize,
    worst: Status,
}

impl Tally {
    fn summary(&self) -> String {
        let count = |n, one, many| format!("{n} {}", if n == 1 { one } else { many });
        let (codes, classes) = (count(self.codes, "code", "codes"), count(self.classes.len(), "class", "classes"));
        let skipped = if self.skipped > 0 { format!(", {} skipped", self.skipped) } else { String::new() };
        format!("{codes} in {classes}{skipped}")
    }
}

pub fn run(files: &[String], reading: &Reading, options: &Options) -> Result<Status, Error> {
    let draft = draft("canonical", options)?;
    // A flag that does not go with a code is reported once.
    guarded(|| answer(draft.clone().json_field("code", r#"{"generator":["1"]}"#)?, options))?;
    let codes = Mutex::new(written::codes(files, reading).zip(1..));
    let tally = Mutex::new(Tally { classes: HashMap::new(), codes: 0, skipped: 0, worst: Status::Done });
    let spinner = ProgressBar::new_spinner();
    let outcome = worker::crew(|| {
        loop {
            let Some((code, number)) = codes.lock().next() else { return Ok::<_, Error>(()) };
            let code = code?;
            let outcome = guarded(|| answer(code.add_to(draft.clone(), "code", reading)?, options));
            let mut tally = tally.lock();
            match outcome {
                Ok((_, CodeAnswer::Canonical(canonical))) => {
                    let class = || Class { form: scratch::aside(|| canonical.form.clone()), members: Vec::new() };
                    let class = tally.classes.entry(scratch::keep(canonical.fingerprint.clone())).or_insert_with(class);
                    class.members.push((number, code.place));
                    tally.codes += 1;
                }
                Ok((_, answer)) => unreachable!("a canonical form was asked for, not {answer:?}"),
                Err(failure) => {
                    let error = Error::from(failure);
                    spinner.suspend(|| complain(&format!("{}: code {number}: {error}", code.place)));
                    (tally.skipped, tally.worst) = (tally.skipped + 1, error.status().max(tally.worst));
                }
            }
            spinner.set_message(tally.summary());
        }
    });
    spinner.finish_and_clear();
    outcome?;
    print_classes(tally.into_inner(), files.len() > 1, options)
}

/// Prints the classes in the order of their first members: as a list for GAP, or as JSON lines.
fn print_classes(tally: Tally, names_files: bool, options: &Options) -> Result<Status, Error> {
    print(&if options.json { String::new() } else { format!("# {}\n[\n", tally.summary()) })?;
    let mut classes: Vec<_> = tally.classes.into_iter().collect();
    classes.iter_mut().for_each(|(_, class)| class.members.sort_unstable_by_key(|member| member.0));
    classes.sort_unstable_by_key(|(_, class)| class.members[0].0);
    for (position, (fingerprint, Class { form, members })) in classes.iter().enumerate() {
        let files = members.iter().map(|(_, place)| place.file.as_deref().unwrap_or(""));
        let files: Option<Vec<&str>> = names_files.then(|| files.collect());
        let (members, lines): (Vec<usize>, Vec<usize>) = members.iter().map(|(n, place)| (*n, place.line)).unzip();
        if options.json {
            print(&code_class(fingerprint, files.as_deref(), &lines, &members, form))?;
            continue;
        }
        let quoted = |file: &&str| format!("\"{}\"", file.replace('\\', "\\\\").replace('"', "\\\""));
        let files = files.map_or(String::new(), |files| format!("files := {}, ", gap::list(&files, quoted)));
        let (form, end) = (gap::form(form), if position + 1 < classes.len() { "," } else { "" });
        print(&format!(
            "  rec( {files}lines := {lines:?}, members := {members:?}, form := {form}, fingerprint := \"{fingerprint}\" ){end}\n"
        ))?;
    }
    print(if options.json { "" } else { "]\n" })?;
    Ok(tally.worst)
}
