//! `classify`: sorts the groups of a file into classes by their fingerprints.

use std::collections::HashMap;

use normalizer_se::Canonical;
use parking_lot::Mutex;

use super::arguments::Options;
use super::batch::{Batch, Done};
use super::{Error, Status, ask, print};
use crate::notation::Printer;
use crate::protocol::Reply;
use crate::server::scratch;

pub struct Class<Form, Member> {
    pub form: Form,
    pub members: Vec<Member>,
}

/// The classes found so far, of groups or of codes.
pub struct Tally<Form, Member> {
    /// What a member is called: `group` or `code`.
    noun: &'static str,
    classes: HashMap<String, Class<Form, Member>>,
    members: usize,
    pub skipped: usize,
}

impl<Form, Member: Ord> Tally<Form, Member> {
    pub fn new(noun: &'static str) -> Self {
        Self { noun, classes: HashMap::new(), members: 0, skipped: 0 }
    }

    /// `form` is called only for a new class, and must give a copy that holds up no region.
    pub fn add(&mut self, fingerprint: String, member: Member, form: impl FnOnce() -> Form) {
        self.members += 1;
        let class = || Class { form: form(), members: Vec::new() };
        self.classes.entry(scratch::keep(fingerprint)).or_insert_with(class).members.push(member);
    }

    pub fn summary(&self) -> String {
        let count = |n, noun, plural| format!("{n} {noun}{}", if n == 1 { "" } else { plural });
        let (members, classes) = (count(self.members, self.noun, "s"), count(self.classes.len(), "class", "es"));
        let skipped = if self.skipped > 0 { format!(", {} skipped", self.skipped) } else { String::new() };
        format!("{members} in {classes}{skipped}")
    }

    /// Prints the classes in the order of their first members: as a list for GAP, or as JSON lines.
    pub fn print(self, json: bool, write: impl Fn(&mut String, &str, &Class<Form, Member>)) -> Result<(), Error> {
        let mut out = if json { String::new() } else { format!("# {}\n[\n", self.summary()) };
        let mut classes: Vec<_> = self.classes.into_iter().collect();
        classes.iter_mut().for_each(|(_, class)| class.members.sort_unstable());
        classes.sort_unstable_by(|(one, a), (other, b)| (&a.members[0], one).cmp(&(&b.members[0], other)));
        for (position, (fingerprint, class)) in classes.iter().enumerate() {
            write(&mut out, fingerprint, class);
            if !json {
                out += if position + 1 < classes.len() { ",\n" } else { "\n" };
            }
            if out.len() > 1 << 16 {
                print(&std::mem::take(&mut out))?;
            }
        }
        print(&(out + if json { "" } else { "]\n" }))
    }
}

pub fn run(file: &str, options: &Options) -> Result<Status, Error> {
    let (draft, tally) = (ask::draft("canonical", options)?, Mutex::new(Tally::new("group")));
    let batch = Batch::open(file, &draft, options)?;
    let keep = |Done { place, result, .. }| {
        let mut tally = tally.lock();
        match result {
            Some(Canonical { fingerprint, form, .. }) => tally.add(fingerprint, place, || scratch::keep_object(&form)),
            None => tally.skipped += 1,
        }
        Ok(tally.summary())
    };
    let status = batch.run(|text| batch.canonical(&draft, text), keep)?;
    let (tally, printer) = (tally.into_inner(), Printer::new(options.zero_based));
    let has_list = tally.classes.values().flat_map(|class| &class.members).any(|place| place.member.is_some());
    tally.print(options.json, |out, fingerprint, Class { form, members: places }| {
        let lines: Vec<_> = places.iter().map(|place| place.line).collect();
        let members = has_list.then(|| places.iter().filter_map(|place| place.member).collect::<Vec<_>>());
        if options.json {
            *out += &Reply::class(printer, fingerprint, &lines, members.as_deref(), form);
        } else {
            let members = members.map_or(String::new(), |members| format!(", members := {members:?}"));
            *out += &format!("  rec( lines := {lines:?}{members}, form := ");
            printer.object(out, form);
            *out += &format!(", fingerprint := \"{fingerprint}\" )");
        }
    })?;
    Ok(status)
}
