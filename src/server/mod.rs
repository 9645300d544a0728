//! The server: requests from stdin, replies to stdout, and the threads between them.
//!
//! One thread reads lines and acts on `cancel`; workers parse and answer; one thread writes when the
//! workers are too busy to. The main thread runs tokio, which keeps all the clocks: timeouts,
//! progress, and the watch on the client.

pub mod client;
mod clock;
mod ledger;
mod meter;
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
use text::{Line, Lines};
use tokio::runtime;
use tokio::sync::oneshot::{self, error::TryRecvError};
use tokio::time::timeout_at;

use crate::protocol::{Code, Limits, Reply, Request, Scanner, Stats};

/// How often the server looks whether its client is still there.
const WATCH: Duration = Duration::from_millis(100);
/// Work that took this long may have used much memory, which an idle server should not keep.
const LONG_WORK: Duration = Duration::from_millis(100);
/// The reader answers `cancel` and `info` itself on lines up to this length, which take no time.
const IMMEDIATE_BYTES: usize = 1 << 16;

#[derive(Clone, Copy, Debug)]
pub struct Settings {
    pub limits: Limits,
    pub workers: usize,
    pub unordered: bool,
    pub outlive_parent: bool,
}

struct Server {
    settings: Settings,
    ledger: Ledger,
}

/// Serves until all input is answered or the client is gone. The caller then ends the process,
/// since threads may still be blocked or finishing work that nobody waits for.
pub fn serve(settings: Settings) -> io::Result<()> {
    let parent = client::parent();
    let runtime = runtime::Builder::new_current_thread().enable_time().build()?;
    let server = Arc::new(Server { settings, ledger: Ledger::new(settings.unordered) });
    scratch::reserve(settings.workers + 1);
    for _ in 0..settings.workers {
        let server = server.clone();
        worker::thread().spawn(move || server.work())?;
    }
    let (read, mut reading) = oneshot::channel();
    let reader = server.clone();
    worker::thread().name("reader".into()).spawn(move || {
        read.send(reader.read()).ok();
        reader.ledger.end_input();
    })?;
    let (written, mut writing) = oneshot::channel();
    let writer = server.clone();
    thread::Builder::new().name("writer".into()).spawn(move || {
        written.send(writer.ledger.drain()).ok();
        writer.ledger.wake.notify_one();
    })?;
    tracing::info!(?settings, "serving");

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
    fn read(&self) -> io::Result<()> {
        let limits = self.settings.limits;
        let mut lines = Lines::new(Blocking(io::stdin()), limits.line_bytes)?;
        loop {
            let mut scanner = Scanner::new(limits);
            let line = match lines.next(|piece| scanner.feed(piece))? {
                None => return Ok(()),
                Some(Line::Text(line)) if line.trim_ascii().is_empty() => continue,
                Some(line) => line,
            };
            let header = scanner.finish();
            let deadline = header.timeout.map(|timeout| Instant::now() + timeout);
            let control = worker::control(&limits, deadline);
            let ticket = self.ledger.open(header.id.clone(), control.clone());
            match line {
                Line::TooLong => {
                    let cause = format!("the line is longer than the limit of {} bytes", limits.line_bytes);
                    self.ledger.settle(ticket, Reply::to(header.id.as_ref()).failure(&Code::Limit.because(cause)));
                    meter::release();
                }
                Line::Text(line) if header.immediate && line.len() <= IMMEDIATE_BYTES => {
                    self.ledger.settle(ticket, self.reply(Job { ticket, header, control, line }));
                }
                Line::Text(line) => {
                    if let Some(time) = deadline {
                        self.ledger.set(Alarm { time, ticket, reason: Reason::Timeout });
                    }
                    self.ledger.enqueue(Job { ticket, header, control, line });
                }
            }
            self.ledger.await_room();
        }
    }

    fn work(&self) {
        loop {
            let job = self.ledger.take();
            let started = Instant::now();
            if job.header.progress {
                self.ledger.set(Alarm::progress(job.ticket, started));
            }
            self.ledger.deliver(job.ticket, self.reply(job));
            if started.elapsed() > LONG_WORK {
                meter::release();
            }
        }
    }

    fn reply(&self, Job { ticket, header, control, line }: Job) -> String {
        let (started, id, limits) = (Instant::now(), header.id.as_ref(), &self.settings.limits);
        let outcome = worker::guarded(|| {
            #[cfg(debug_assertions)]
            assert!(id.is_none_or(|id| id.json() != r#""panic in a debug build""#), "asked for by a test");
            Ok(match Request::read(&line, limits, &control)? {
                Request::Info => Reply::to(id).info(limits, self.settings.workers),
                Request::Cancel(target) => Reply::to(id).cancelled(self.ledger.cancel(&target, ticket)),
                Request::Question(question) => {
                    let answer = question.answer()?;
                    let stats = question.stats.then(|| Stats { work: control.work(), time: started.elapsed() });
                    Reply::to(id).answer(&question, &answer, stats)
                }
            })
        });
        let (id_text, failure) = (id.map(|id| id.json()), outcome.as_ref().err());
        match failure {
            Some(failure) if failure.code == Code::Internal => tracing::error!(id = id_text, %failure),
            _ => tracing::debug!(id = id_text, time = ?started.elapsed(), error = failure.map(|f| f.code.name())),
        }
        outcome.map_or_else(|failure| Reply::to(id).failure(&failure), scratch::keep)
    }
}
