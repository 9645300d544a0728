//! `subgroups`: streams the classes of subgroups of a group to stdout, or to a file from which it can resume.

mod journal;

use std::io::{self, Write};
use std::ops::ControlFlow;
use std::path::PathBuf;
use std::time::Duration;

use clap::Args;
use indicatif::{ProgressBar, ProgressStyle};
use journal::Journal;
use normalizer_se::subgroups::{Class, Scope};
use normalizer_se::{BigUint, Group};

use super::input::{self, Input};
use super::records::Records;
use super::{Error, Status, arguments, ask, complain, guarded, print, print_refusal, unless_closed};
use crate::protocol::{Draft, Failure, Listing, Request, decimal};
use crate::server::client::Blocking;

pub const AFTER_HELP: &str = "\
Examples:
  normalizer-se subgroups 'SymmetricGroup(4)'
  normalizer-se subgroups 'SymmetricGroup(5)' --perfect 'AlternatingGroup(5)'
  normalizer-se subgroups 'SymmetricGroup(15)' --perfect perfect.txt --output s15.jsonl

Without --perfect, only solvable subgroups are listed. The first line of the output says which are.";

#[derive(Args)]
pub struct Job {
    /// The group, or a file that holds it [default: stdin]
    #[arg(value_name = "GROUP", default_value = "-", hide_default_value = true)]
    group: String,
    /// Also list the classes above this perfect subgroup, or above those on the lines of a file; may be repeated
    #[arg(long, value_name = "GROUP")]
    perfect: Vec<String>,
    /// List only the class with this path and its descendants
    #[arg(long, value_name = "PATH")]
    below: Option<String>,
    /// Go at most so many steps of prime index up from the perfect subgroups, or from --below
    #[arg(long, value_name = "N")]
    depth: Option<u64>,
    /// Give each class's normalizer too
    #[arg(long)]
    normalizers: bool,
    /// Write JSON lines to this file, and go on from its last line if it exists
    #[arg(long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Count points from 0, as SymPy does
    #[arg(long)]
    zero_based: bool,
    /// Stop after this long
    #[arg(long, value_name = "SECONDS", value_parser = arguments::seconds)]
    timeout: Option<Duration>,
    /// Print JSON lines instead of text for GAP
    #[arg(long)]
    json: bool,
}

#[derive(Default)]
struct Tally {
    classes: u64,
    subgroups: BigUint,
}

impl Tally {
    fn add(&mut self, length: &BigUint) {
        self.classes += 1;
        self.subgroups += length;
    }

    fn summary(&self) -> String {
        let classes = if self.classes == 1 { "class" } else { "classes" };
        let subgroups = if self.subgroups == 1u8.into() { "subgroup" } else { "subgroups" };
        format!("{} {classes}, {} {subgroups}", self.classes, decimal(&self.subgroups))
    }
}

pub fn run(job: &Job) -> Result<Status, Error> {
    let outcome = draft(job).and_then(|draft| {
        guarded(|| {
            let (Request::Subgroups(listing), _) = ask::request(draft, job.timeout)? else {
                unreachable!("the op is subgroups")
            };
            let scope = listing.subgroups.scope()?;
            Ok(match &job.output {
                Some(file) => to_file(&listing, scope, file),
                None => to_stdout(&listing, scope, job.json),
            })
        })?
    });
    print_refusal(&outcome, job.json)?;
    outcome.map(|()| Status::Done)
}

fn draft(job: &Job) -> Result<Draft, Error> {
    let (group, mut perfect) = (input::text(&job.group)?, Vec::new());
    for argument in &job.perfect {
        if input::is_file(argument) {
            let mut records = Records::new(Input::open(argument)?);
            while let Some(record) = records.next()? {
                perfect.push(record.text?);
            }
        } else {
            perfect.push(argument.clone());
        }
    }
    let draft = Draft::new("subgroups").field("group", group).field("perfect", perfect);
    let draft = draft.field("below", &job.below).field("depth", job.depth);
    Ok(draft.field("normalizers", job.normalizers).field("zero_based", job.zero_based))
}

/// Passes each class to `write`, until that fails.
fn stream(
    subgroups: &normalizer_se::subgroups::Subgroups,
    mut write: impl FnMut(&Class) -> io::Result<()>,
) -> Result<io::Result<()>, Failure> {
    let mut outcome = Ok(());
    subgroups.for_each(|class| {
        outcome = write(&class);
        if outcome.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    })?;
    Ok(outcome)
}

fn to_stdout(listing: &Listing, scope: Scope, json: bool) -> Result<(), Error> {
    // The opening waits for the first class, so that a refusal comes alone.
    let mut text = if json { listing.first_line(scope) } else { format!("# {}\n[\n", in_words(scope)) };
    let (mut output, mut tally) = (Blocking(io::stdout()), Tally::default());
    let outcome = stream(&listing.subgroups, |class| {
        tally.add(&class.length);
        text += &if json { listing.class_line(class) } else { for_gap(listing, class) };
        output.write_all(std::mem::take(&mut text).as_bytes()).and_then(|()| output.flush())
    })?;
    let end =
        if json { Listing::last_line(tally.classes, &tally.subgroups) } else { format!("]\n# {}\n", tally.summary()) };
    unless_closed(outcome.and_then(|()| output.write_all(end.as_bytes())).and_then(|()| output.flush()))
}

fn to_file(listing: &Listing, scope: Scope, file: &std::path::Path) -> Result<(), Error> {
    let mut journal = Journal::open(file, listing.first_line(scope))?;
    let mut subgroups = listing.subgroups.clone();
    if let Some(last) = journal.last() {
        subgroups = subgroups.start(last.clone());
    }
    // It is drawn only when stderr is a terminal.
    let bar = ProgressBar::no_length().with_position(journal.tally().classes);
    bar.set_style(ProgressStyle::with_template("{spinner} {pos} classes, {elapsed}").expect("the template is valid"));
    let outcome = stream(&subgroups, |class| {
        bar.set_position(journal.tally().classes);
        journal.append(class, &listing.class_line(class))
    });
    bar.finish_and_clear();
    let name = file.display();
    if outcome.is_err() && journal.last().is_some() {
        complain(&format!("{name} keeps its {}", journal.tally().summary()));
    }
    outcome?.and_then(|()| journal.finish()).map_err(|error| Error::File(name.to_string(), error))?;
    print(&format!("# {}\n# {} in {name}\n", in_words(scope), journal.tally().summary()))
}

fn in_words(scope: Scope) -> &'static str {
    match scope {
        Scope::All => "classes of all subgroups",
        Scope::Solvable => "classes of solvable subgroups only; see --perfect",
        Scope::AbovePerfect => "classes of solvable subgroups, and of those above the given perfect subgroups",
    }
}

/// A class as a GAP record in a list.
fn for_gap(listing: &Listing, Class { path, group, normalizer, length, .. }: &Class) -> String {
    let order = |group: &Group| group.order().map(decimal).unwrap_or_default();
    let mut out =
        format!("  rec( path := \"{path}\", order := {}, length := {}, group := ", order(group), decimal(length));
    listing.printer.group(&mut out, group);
    if listing.normalizers {
        out += ", normalizer := ";
        listing.printer.group(&mut out, normalizer);
    }
    out + " ),\n"
}
