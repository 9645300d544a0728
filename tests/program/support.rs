//! Starts the binary and talks to it.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdin, Command, Stdio};
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::thread;
use std::time::{Duration, Instant};

use serde_json::{Value, json};

pub const BINARY: &str = env!("CARGO_BIN_EXE_normalizer-se");
/// Turns a hang into a failure. No test depends on how long anything takes below this.
pub const PATIENCE: Duration = Duration::from_secs(120);

pub fn program(arguments: &[&str]) -> Command {
    let mut command = Command::new(BINARY);
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped());
    command
}

#[derive(Debug, PartialEq)]
pub struct Outcome {
    pub code: i32,
    pub stdout: String,
    pub stderr: String,
}

/// Runs `command` to its end, with `input` on its stdin.
pub fn finish(command: &mut Command, input: impl AsRef<[u8]>) -> Outcome {
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref().to_vec());
    thread::spawn(move || stdin.write_all(&input));
    let output = child.wait_with_output().unwrap();
    let text = |bytes: Vec<u8>| String::from_utf8_lossy(&bytes).into_owned();
    Outcome { code: output.status.code().unwrap(), stdout: text(output.stdout), stderr: text(output.stderr) }
}

pub fn run(arguments: &[&str], input: impl AsRef<[u8]>) -> Outcome {
    finish(&mut program(arguments), input)
}

pub fn json_lines(text: &str) -> Vec<Value> {
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// A child process that does not outlive its test.
pub struct Process(pub Child);

impl Process {
    pub fn exit_code(&mut self) -> Option<i32> {
        let started = Instant::now();
        while self.0.try_wait().unwrap().is_none() {
            assert!(started.elapsed() < PATIENCE, "the process does not end");
            thread::sleep(Duration::from_millis(10));
        }
        self.0.wait().unwrap().code()
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        self.0.kill().ok();
        self.0.wait().ok();
    }
}

pub struct Server {
    pub process: Process,
    stdin: Option<ChildStdin>,
    lines: Receiver<String>,
}

impl Server {
    pub fn start(flags: &[&str]) -> Self {
        Self::of(program(&["serve"]).args(flags))
    }

    pub fn of(command: &mut Command) -> Self {
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        Self { stdin: child.stdin.take(), lines: lines_of(child.stdout.take().unwrap()), process: Process(child) }
    }

    pub fn send(&mut self, line: impl ToString) {
        self.stdin.as_ref().unwrap().write_all((line.to_string() + "\n").as_bytes()).unwrap();
    }

    /// The next line, or `None` once the server has closed its stdout.
    pub fn line(&self) -> Option<String> {
        let line = self.lines.recv_timeout(PATIENCE);
        assert_ne!(line, Err(RecvTimeoutError::Timeout), "the server hangs");
        line.ok()
    }

    pub fn reply(&self) -> Value {
        serde_json::from_str(&self.line().expect("the server ended")).unwrap()
    }

    pub fn ask(&mut self, request: impl ToString) -> Value {
        self.send(request);
        self.reply()
    }

    pub fn result(&mut self, request: Value) -> Value {
        let mut reply = self.ask(&request);
        assert_eq!(reply["ok"], true, "{request} gave {reply}");
        reply["result"].take()
    }

    /// Asks a small question, which shows that a worker is free and no stray reply is pending.
    pub fn assert_working(&mut self) {
        assert_eq!(self.result(json!({"op": "normalizer", "group": ["(1,2,3,4)"]}))["order"], "8");
    }

    /// Ends the input, and checks that the server has nothing more to say.
    pub fn close(mut self) {
        self.stdin = None;
        assert_eq!((self.line(), self.process.exit_code()), (None, Some(0)));
    }
}

pub fn lines_of(stream: impl Read + Send + 'static) -> Receiver<String> {
    let (sender, lines) = channel();
    thread::spawn(move || BufReader::new(stream).lines().try_for_each(|line| sender.send(line.ok()?).ok()));
    lines
}

#[track_caller]
pub fn assert_error(reply: &Value, code: &str, says: &str) {
    let message = reply["error"]["message"].as_str().unwrap_or_default();
    assert!(reply["ok"] == false && reply["error"]["code"] == code && message.contains(says), "{reply}");
}

/// A random binary code of length 400 and dimension 200 as a group. No method finds its symmetries in a day.
pub fn hard_group() -> Vec<String> {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut word = || (0..400).filter(|_| rng.bool()).map(|i| format!("({},{})", 2 * i + 1, 2 * i + 2)).collect();
    (0..200).map(|_| word()).collect()
}

/// A request that runs until it is stopped.
pub fn endless(id: impl Into<Value>) -> Value {
    json!({"id": id.into(), "op": "canonical", "group": hard_group(), "method": "halving"})
}

/// `request` with more fields.
pub fn with(mut request: Value, fields: Value) -> Value {
    request.as_object_mut().unwrap().extend(fields.as_object().unwrap().clone());
    request
}
