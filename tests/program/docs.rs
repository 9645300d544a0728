//! Replays the examples in the documentation.
//!
//! A `jsonl` block has requests after `→` and replies after `←`. A `console` block has commands after
//! `$`, each followed by its output; `cat` of a file that is missing makes that file. `…` matches
//! anything within a line, and lists of generators are compared as groups.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

use serde_json::json;

use super::support::{BINARY, Server, finish};

#[test]
fn the_examples_are_true() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let files = [root, &root.join("docs")].map(|folder| fs::read_dir(folder).unwrap()).into_iter().flatten();
    let pages = files.map(|entry| entry.unwrap().path()).filter(|path| path.extension().is_some_and(|e| e == "md"));
    let mut replay = Replay { judge: Server::start(&[]), compared: 0, wrong: Vec::new() };
    for page in pages {
        let (text, home) = (fs::read_to_string(&page).unwrap(), tempfile::tempdir().unwrap());
        for block in text.split("\n```").skip(1).step_by(2) {
            match block.split_once('\n') {
                Some(("jsonl", lines)) => replay.exchange(lines),
                Some(("console", lines)) => replay.session(lines, home.path()),
                _ => {}
            }
        }
    }
    assert!(replay.wrong.is_empty(), "{}", replay.wrong.join("\n"));
    assert!(replay.compared >= 25, "only {} examples were found", replay.compared);
}

struct Replay {
    judge: Server,
    compared: usize,
    wrong: Vec<String>,
}

impl Replay {
    fn exchange(&mut self, lines: &str) {
        let mut server = Server::start(&[]);
        for line in lines.lines() {
            if let Some(request) = line.strip_prefix("→ ") {
                server.send(request);
                continue;
            }
            let shown = line.strip_prefix("← ").expect("a line of an exchange starts with an arrow");
            // An example shows one event for however many come.
            let wanted = |line: &String| !line.contains(r#""event":"#) || shown.contains(r#""event":"#);
            self.compare(shown, &std::iter::from_fn(|| server.line()).find(wanted).unwrap());
        }
        server.close();
    }

    fn session(&mut self, lines: &str, home: &Path) {
        let path = format!("{}:{}", Path::new(BINARY).parent().unwrap().display(), env::var("PATH").unwrap());
        for step in format!("\n{lines}").split("\n$ ").skip(1) {
            let (command, shown) = step.split_once('\n').unwrap_or((step, ""));
            match command.strip_prefix("cat ").filter(|name| !name.contains(' ')).map(|name| home.join(name)) {
                Some(file) if !file.exists() => fs::write(file, format!("{shown}\n")).unwrap(),
                _ => {
                    let mut shell = Command::new("sh");
                    shell.args(["-c", &format!("exec 2>&1; {command}")]).current_dir(home);
                    self.compare(shown, &finish(shell.env("HOME", home).env("PATH", &path), "").stdout);
                }
            }
        }
    }

    fn compare(&mut self, shown: &str, actual: &str) {
        let [pattern, text] = [shown, actual].map(|text| self.with_unique_generators(text.trim_end()));
        self.compared += 1;
        if pattern.lines().count() != text.lines().count() || !pattern.lines().zip(text.lines()).all(matches) {
            self.wrong.push(format!("shown:  {shown}\nactual: {actual}"));
        }
    }

    /// Inside the trivial group, a group's form is the group itself with its one list of generators.
    fn with_unique_generators(&mut self, text: &str) -> String {
        [r#""generators":["#, "Group(["].iter().fold(text.to_owned(), |text, opening| {
            let mut parts = text.split(opening);
            let start = parts.next().unwrap().to_owned();
            parts.fold(start, |text, part| {
                let (list, rest) = part.split_once(']').unwrap();
                let request =
                    json!({"op": "canonical", "group": format!("[{list}]"), "within": [], "zero_based": true});
                // The maps of a code are JSON objects, and are compared as text.
                let unique = match list {
                    _ if list.contains('…') => "…".into(),
                    _ if list.starts_with('{') => list.into(),
                    _ => self.judge.result(request)["form"].to_string(),
                };
                format!("{text}{opening}{unique}]{rest}")
            })
        })
    }
}

fn matches((pattern, line): (&str, &str)) -> bool {
    let Some((start, pattern)) = pattern.split_once('…') else { return pattern == line };
    let Some(line) = line.strip_prefix(start) else { return false };
    (0..=line.len()).any(|cut| line.get(cut..).is_some_and(|rest| matches((pattern, rest))))
}
