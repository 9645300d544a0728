//! The command line: reads the arguments, runs a command, and turns its outcome into an exit code.

mod arguments;
mod ask;
mod batch;
mod classify;
mod codes;
mod convert;
mod graph6;
mod input;
mod install;
mod records;
mod subgroups;

use std::io::{self, ErrorKind, Write};
use std::process::ExitCode;

use arguments::{Arguments, Command};
use clap::Parser;

use crate::protocol::{Code, Failure, Reply};
use crate::server::client::Blocking;
use crate::server::{self, Settings, budget, worker};

/// Why a command did not do its work.
#[derive(Debug, thiserror::Error)]
enum Error {
    #[error("{}", .0.to_string().replace("zero_based", "--zero-based"))]
    Refused(#[from] Failure),
    #[error("{0}")]
    Usage(String),
    #[error("{0}: {1}")]
    File(String, io::Error),
    #[error(transparent)]
    Stream(#[from] io::Error),
}

/// The exit codes. Of two that apply, the larger is given.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Done = 0,
    NotConjugate = 1,
    BadInput = 2,
    GaveUp = 3,
    Fault = 4,
}

impl Error {
    fn status(&self) -> Status {
        match self {
            Self::Refused(Failure { code: Code::Limit | Code::Timeout | Code::Cancelled, .. }) => Status::GaveUp,
            Self::Refused(Failure { code: Code::Internal, .. }) => Status::Fault,
            _ => Status::BadInput,
        }
    }

    fn report(&self) -> Status {
        complain(&self.to_string());
        self.status()
    }
}

pub fn run() -> ExitCode {
    let Arguments { command, limits } = Arguments::parse();
    let outcome = limits.wishes().map(budget::set).and_then(|()| match command {
        // The server's own thread only keeps the time.
        Command::Serve { .. } => execute(command),
        _ => worker::thread().spawn(|| execute(command))?.join().unwrap_or(Ok(Status::Fault)),
    });
    ExitCode::from(outcome.unwrap_or_else(|error| error.report()) as u8)
}

/// Runs the work on one question of a command. If it cannot even unwind for lack of memory, the command ends.
fn guarded<T>(work: impl FnOnce() -> Result<T, Failure>) -> Result<T, Failure> {
    worker::or_stranded(|| worker::guarded(work), |failure| std::process::exit(Error::from(failure).report() as i32))
}

fn execute(command: Command) -> Result<Status, Error> {
    if let Some(outcome) = codes::run(&command) {
        return outcome;
    }
    match command {
        Command::Serve { unordered, outlive_parent, log } => {
            // Reporting a failed write to stderr would panic on the same stream.
            let logger = tracing_subscriber::fmt().with_writer(io::stderr).log_internal_errors(false);
            logger.with_max_level(log).with_target(false).init();
            let settings = Settings { unordered, outlive_parent };
            unless_closed(server::serve(settings)).map(|()| Status::Done)
        }
        Command::Normalizer(subject) => ask::about_one("normalizer", &subject),
        Command::Canonical(subject) => ask::about_one("canonical", &subject),
        Command::Conjugate(pair) => ask::about_two(&pair),
        Command::Classify { file, options, .. } => classify::run(&file, &options),
        Command::Subgroups(job) => subgroups::run(&job),
        Command::Convert { file, no_check, options } => convert::run(&file, !no_check, &options),
        Command::InstallGap { gap_root } => install::run(gap_root),
    }
}

fn print(text: &str) -> Result<(), Error> {
    let mut output = Blocking(io::stdout());
    unless_closed(output.write_all(text.as_bytes()).and_then(|()| output.flush()))
}

/// With `--json`, a refusal also goes to stdout, as the server would send it.
fn print_refusal<T>(outcome: &Result<T, Error>, json: bool) -> Result<(), Error> {
    match outcome {
        Err(Error::Refused(failure)) if json => print(&Reply::to(None).failure(failure)),
        _ => Ok(()),
    }
}

fn complain(message: &str) {
    writeln!(io::stderr(), "normalizer-se: {message}").ok();
}

/// A reader that has had enough, such as `head`, is no error.
fn unless_closed(outcome: io::Result<()>) -> Result<(), Error> {
    match outcome {
        Err(error) if !matches!(error.kind(), ErrorKind::BrokenPipe | ErrorKind::ConnectionReset) => Err(error.into()),
        _ => Ok(()),
    }
}
