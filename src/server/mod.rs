//! The server: requests from stdin, replies to stdout, and the threads between them.
//!
//! One thread reads lines and acts on `cancel`; workers, which start as they are needed, parse and
//! answer; one thread writes when the workers are too busy to. The main thread runs tokio, which
//! keeps all the clocks: timeouts, progress, and the watch on the client.

pub mod budget;
pub mod client;
mod clock;
mod ledger;
mod machine;
mod meter;
mod names;
mod pool;
pub mod scratch;
pub mod text;
pub mod worker;

use std::io;
use std::sync::Arc;
use std::thread;
use std::time::{Duration, Instant};

use client::Blocking;
use clock::{Alarm, Reason};
use ledger::{Job, Ledger};
use names::Register;
use text::{Line, Lines};
use tokio::runtime;
use tokio::sync::oneshot::{self, error::TryRecvError};
use tokio::time::timeout_at;

use crate::protocol::{Code, Context, Failure, Names, Reply, Request, Scanner, Stats};

/// How often the server looks whether its client is still there.
const WATCH: Duration = Duration::from_millis(100);
/// Work that took this long may have used much memory, which an idle server should not keep.
const LONG_WORK: Duration = Duration::from_millis(100);
/// The reader answers `cancel` and `info` itself on lines up to this length, which take no time.
const IMMEDIATE_BYTES: usize = 1 << 16;
/// Enough for the reader to check such a line at the deepest nesting that can be set.
const READER_STACK: usize = 8 << 20;

#[derive(Clone, Copy, Debug)]
pub struct Settings {
    pub unordered: bool,
    pub outlive_parent: bool,
}

struct Server {
    ledger: Ledger,
    names: Arc<Register>,
}

/// Serves until all input is answered or the client is gone. The caller then ends the process,
/// since threads may still be blocked or finishing work that nobody waits for.
pub fn serve(settings: Settings) -> io::Result<()> {
    let parent = client::parent();
    let runtime = runtime::Builder::new_current_thread().enable_time().build()?;
    let budget = budget::get();
    let names = Register::new(budget.limits.cache_bytes / 4);
    let server = Arc::new(Server { ledger: Ledger::new(settings.unordered), names });
    server.hire()?;
    scratch::reserve(budget.workers + 1);
    let (read, mut reading) = oneshot::channel();
    let reader = server.clone();
    thread::Builder::new().name("reader".into()).stack_size(READER_STACK).spawn(move || {
        read.send(reader.read()).ok();
        reader.ledger.end_input();
    })?;
    let (written, mut writing) = oneshot::channel();
    let writer = server.clone();
    thread::Builder::new().name("writer".into()).spawn(move || {
        written.send(writer.ledger.drain()).ok();
        writer.ledger.wake.notify_one();
    })?;
    tracing::info!(?settings, ?budget, "serving");

    runtime.block_on(async {
        loop {
            let next = server.ledger.ring(Instant::now() + WATCH);
            timeout_at(next.into(), server.ledger.wake.notified()).await.ok();
            match writing.try_recv() {
                Ok(outcome) => return outcome.and_then(|()| reading.try_recv().map_err(io::Error::other)?),
                Err(TryRecvError::Empty) => {}
                Err(closed) => return Err(io::Error::other(closed)),
            }
            if client::output_closed() || (!settings.outlive_parent && client::parent() != parent) {
                tracing::info!("the client is gone");
                return Ok(());
            }
        }
    })
}

impl Server {
    fn hire(self: &Arc<Self>) -> io::Result<()> {
        let server = self.clone();
        worker::thread().spawn(move || server.work()).map(drop)
    }

    fn read(self: &Arc<Self>) -> io::Result<()> {
        let (limits, mut vacancies) = (budget::get().limits, budget::get().workers - 1);
        let mut lines = Lines::new(Blocking(io::stdin()), limits.line_bytes)?;
        loop {
            let mut scanner = Scanner::new(limits);
            let line = match lines.next(|piece| scanner.feed(piece))? {
                None => return Ok(()),
                Some(Line::Text(line)) if line.trim_ascii().is_empty() => continue,
                Some(Line::Text(line)) => Some(line),
                Some(Line::TooLong) => None,
            };
            let header = scanner.finish();
            let deadline = header.timeout.map(|timeout| Instant::now() + timeout);
            let control = worker::control(deadline);
            let ticket = self.ledger.open(header.id.clone(), control.clone());
            let is_immediate = header.immediate && line.as_ref().is_some_and(|line| line.len() <= IMMEDIATE_BYTES);
            let turn = if is_immediate { None } else { self.names.turn(ticket, line.as_deref(), &control) };
            match line {
                None => {
                    let failure = Failure::too_long("line", limits.line_bytes);
                    self.ledger.settle(ticket, Reply::to(header.id.as_ref()).failure(&failure));
                    meter::release();
                }
                Some(line) if is_immediate => {
                    let job = Job { ticket, header, control, line: Vec::new(), turn };
                    self.ledger.settle(ticket, self.reply(&job, line));
                }
                Some(line) => {
                    if let Some(time) = deadline {
                        self.ledger.set(Alarm { time, ticket, reason: Reason::Timeout });
                    }
                    if self.ledger.enqueue(Job { ticket, header, control, line, turn }) && vacancies > 0 {
                        vacancies -= 1;
                        self.hire().unwrap_or_else(|error| tracing::info!(%error, "going on with a worker less"));
                    }
                }
            }
            self.ledger.await_room();
        }
    }

    fn work(self: &Arc<Self>) {
        loop {
            let mut job = self.ledger.take();
            let (started, line) = (Instant::now(), std::mem::take(&mut job.line));
            if job.header.progress {
                self.ledger.set(Alarm::progress(job.ticket, started));
            }
            let reply = worker::or_stranded(|| self.reply(&job, line), |failure| self.replace_worker(&job, &failure));
            self.ledger.deliver(job.ticket, reply);
            drop(job);
            if started.elapsed() > LONG_WORK {
                meter::release();
            }
        }
    }

    /// Does for a worker that is stranded in `job` what it would have done next.
    fn replace_worker(self: &Arc<Self>, job: &Job, failure: &Failure) {
        job.control.cancel();
        job.turn.iter().for_each(names::Turn::spoil);
        self.ledger.settle(job.ticket, Reply::to(job.header.id.as_ref()).failure(failure));
        self.hire().unwrap_or_else(|error| tracing::error!(%error, "a worker is lost"));
    }

    fn reply(&self, job: &Job, line: Vec<u8>) -> String {
        let Job { ticket, control, .. } = job;
        let (started, id, limits) = (Instant::now(), job.header.id.as_ref(), &budget::get().limits);
        let names = job.turn.as_ref().map(|turn| turn as &dyn Names);
        let context = Context { limits, control, cache: &worker::CACHE, names };
        let outcome = worker::guarded(|| {
            #[cfg(debug_assertions)]
            misbehave_if_asked(id);
            let request = worker::patiently(control, || Request::read(&line, &context))?;
            meter::drop_uncounted(line);
            job.turn.iter().try_for_each(names::Turn::finish)?;
            let stats = |wanted: bool| wanted.then(|| Stats { work: control.work(), time: started.elapsed() });
            Ok(match request {
                Request::Info => Reply::to(id).info(limits, budget::get().workers),
                Request::Cancel(target) => Reply::to(id).cancelled(self.ledger.cancel(&target, *ticket)),
                Request::Subgroups(listing) => {
                    let result = worker::patiently(control, || listing.answer())?;
                    Reply::to(id).result(&result, stats(listing.stats))
                }
                Request::Group(inquiry) => {
                    Reply::to(id).result(&worker::patiently(control, || inquiry.answer())?, None)
                }
                Request::Code(question) => {
                    let answer = worker::patiently(control, || question.answer())?;
                    Reply::to(id).result(&question.result(&answer), stats(question.stats))
                }
                Request::Question(question) => {
                    if let Some(advice) = question.advice {
                        scratch::aside(|| self.ledger.advise(*ticket, advice));
                    }
                    let answer = worker::patiently(control, || question.answer())?;
                    Reply::to(id).answer(&question, &answer, stats(question.stats))
                }
            })
        });
        job.turn.iter().for_each(names::Turn::spoil);
        let (id_text, failure) = (id.map(|id| id.json()), outcome.as_ref().err());
        match failure {
            Some(failure) if failure.code == Code::Internal => tracing::error!(id = id_text, %failure),
            _ => tracing::debug!(id = id_text, time = ?started.elapsed(), error = failure.map(|f| f.code.name())),
        }
        outcome.map_or_else(|failure| Reply::to(id).failure(&failure), scratch::keep)
    }
}

/// The faults that no input should cause, for the tests of what follows them.
#[cfg(debug_assertions)]
fn misbehave_if_asked(id: Option<&crate::protocol::Id>) {
    match id.map(|id| id.json()) {
        Some(r#""panic in a debug build""#) => panic!("asked for by a test"),
        Some(r#""exhaust memory in a debug build""#) => drop(std::hint::black_box(vec![0u8; isize::MAX as usize / 2])),
        _ => {}
    }
}
