//! Work on every group of a file, on all cores. A bad one is reported by its place, and the rest goes on.

use std::fs;
use std::sync::Once;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use normalizer_se::Canonical;
use parking_lot::Mutex;

use super::arguments::Options;
use super::input::Input;
use super::records::{Place, Record, Records};
use super::{Error, Status, ask, complain, guarded};
use crate::protocol::{Answer, Draft, Failure, SLOW};
use crate::server::worker;

pub struct Batch<'a> {
    options: &'a Options,
    /// The records, and how many have been taken.
    records: Mutex<(Records, usize)>,
    worst: Mutex<Status>,
    /// It is drawn only when stderr is a terminal.
    bar: ProgressBar,
    advised: Once,
}

/// What became of one record.
pub struct Done<T> {
    /// Records are numbered from 0 as they are taken.
    pub number: usize,
    pub place: Place,
    /// `None` if it failed, which has been reported.
    pub result: Option<T>,
}

impl<'a> Batch<'a> {
    /// `draft` is the request without its subject. If it is wrong, that is reported once and not for every group.
    pub fn open(file: &str, draft: &Draft, options: &'a Options) -> Result<Self, Error> {
        guarded(|| ask::question(draft.clone().subject("()", false)?, options))?;
        let records = Mutex::new((Records::new(Input::open(file)?), 0));
        Ok(Self { options, records, worst: Mutex::new(Status::Done), bar: bar(file), advised: Once::new() })
    }

    /// Gives the text of each record to `work`, and the outcome to `keep`, which tells the state of affairs.
    pub fn run<T>(
        &self,
        work: impl Fn(&str) -> Result<T, Failure> + Sync,
        keep: impl Fn(Done<T>) -> Result<String, Error> + Sync,
    ) -> Result<Status, Error> {
        let outcome = worker::crew(|| {
            while let Some((Record { place, text }, number)) = self.next_record()? {
                let bytes = text.as_ref().map_or(0, String::len);
                let result = guarded(|| work(text.as_ref().map_err(Failure::clone)?));
                let result = result.map_err(|failure| self.report(place, failure.into())).ok();
                let summary = keep(Done { number, place, result })?;
                if !self.bar.is_hidden() {
                    self.bar.inc(bytes as u64 + 1);
                    self.bar.set_message(summary);
                }
            }
            Ok(())
        });
        self.bar.finish_and_clear();
        outcome.map(|()| *self.worst.lock())
    }

    /// The answer to `draft` about the group or object in `text`.
    pub fn canonical(&self, draft: &Draft, text: &str) -> Result<Canonical, Failure> {
        let started = Instant::now();
        let (question, control) = ask::question(ask::subject(draft.clone(), text, false, self.options)?, self.options)?;
        let answer = worker::patiently(&control, || question.answer())?;
        if let Some(advice) = question.advice.filter(|_| started.elapsed() > SLOW) {
            let advise = || complain(&format!("a group was slow; {advice} (see --scheme)"));
            self.advised.call_once(|| self.bar.suspend(advise));
        }
        match answer {
            Answer::Canonical(canonical) => Ok(canonical),
            answer => unreachable!("a canonical form was asked for, not {answer:?}"),
        }
    }

    fn next_record(&self) -> Result<Option<(Record, usize)>, Error> {
        let (records, taken) = &mut *self.records.lock();
        let Some(record) = records.next()? else { return Ok(None) };
        *taken += 1;
        Ok(Some((record, *taken - 1)))
    }

    fn report(&self, place: Place, error: Error) {
        self.bar.suspend(|| complain(&format!("{place}: {error}")));
        let mut worst = self.worst.lock();
        *worst = error.status().max(*worst);
    }
}

fn bar(file: &str) -> ProgressBar {
    let (bar, template) = match fs::metadata(file).ok().filter(fs::Metadata::is_file) {
        Some(metadata) => (ProgressBar::new(metadata.len()), "{bar:30} {percent}% {msg}, about {eta} left"),
        None => (ProgressBar::no_length(), "{spinner} {msg}, {elapsed}"),
    };
    bar.set_style(ProgressStyle::with_template(template).expect("the template is valid"));
    if !bar.is_hidden() {
        bar.enable_steady_tick(Duration::from_millis(100));
    }
    bar
}
