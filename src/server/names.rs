//! The groups that requests have named, in bounded memory.
//!
//! Workers read requests side by side, but names act in the order of the input. So each line that may touch a name
//! takes a [`Turn`] as it arrives. A use waits for the earlier definitions, and a definition for all earlier turns.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::sync::Arc;
use std::time::Duration;

use lru::LruCache;
use memchr::memmem;
use normalizer_se::{Control, Group, Permutation};
use parking_lot::{Condvar, Mutex, MutexGuard};

use super::ledger::Ticket;
use super::{pool, scratch, worker};
use crate::protocol::{Failure, Names};

/// How often a request that waits for its turn looks whether it was stopped.
const POLL: Duration = Duration::from_millis(20);
/// What an entry costs beyond its name and its generators.
const ENTRY_BYTES: usize = 256;

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Uses,
    Defines,
    /// It may have meant to give a name a new group, but was not read to its end.
    Spoiled,
}

struct Entry {
    group: Group,
    bytes: usize,
}

struct State {
    turns: BTreeMap<Ticket, Role>,
    entries: LruCache<Box<str>, Entry>,
    bytes: usize,
}

impl State {
    /// A state without names. Even an empty `LruCache` has blocks, which must not hold up a region.
    fn new(turns: BTreeMap<Ticket, Role>) -> Self {
        Self { turns, entries: scratch::aside(LruCache::unbounded), bytes: 0 }
    }

    /// Enters a group as the one used last, and forgets those used longest ago until all fit.
    fn insert(&mut self, name: &str, group: Group, bytes: usize, max_bytes: usize) {
        self.bytes -= self.entries.pop(name).map_or(0, |replaced| replaced.bytes);
        if bytes > max_bytes {
            return;
        }
        while self.bytes + bytes > max_bytes {
            let (_, oldest) = self.entries.pop_lru().expect("entries hold the bytes");
            self.bytes -= oldest.bytes;
        }
        self.bytes += bytes;
        self.entries.put(name.into(), Entry { group, bytes });
    }
}

pub struct Register {
    max_bytes: usize,
    state: Mutex<State>,
    advanced: Condvar,
}

impl Register {
    pub fn new(max_bytes: usize) -> Arc<Self> {
        Arc::new(Self { max_bytes, state: Mutex::new(State::new(BTreeMap::new())), advanced: Condvar::new() })
    }

    /// The turn of a line that has just arrived. `None` stands for one that was too long to keep.
    pub fn turn(self: &Arc<Self>, ticket: Ticket, line: Option<&[u8]>, control: &Control) -> Option<Turn> {
        let has = |text: &str| line.is_none_or(|line| memmem::find(line, text.as_bytes()).is_some());
        // A key may hide behind an escape.
        let escapes = has("\\u006") || has("\\u007");
        if !(escapes || has(r#""name""#)) {
            return None;
        }
        let role = if escapes || has(r#""generators""#) { Role::Defines } else { Role::Uses };
        self.state.lock().turns.insert(ticket, role);
        let (defined, ended) = Default::default();
        Some(Turn { register: self.clone(), ticket, control: control.clone(), defined, ended })
    }
}

/// One request's access to the names. To drop it before it is [finished](Self::finish) spoils it.
pub struct Turn {
    register: Arc<Register>,
    ticket: Ticket,
    control: Control,
    defined: RefCell<BTreeMap<String, Group>>,
    ended: Cell<bool>,
}

impl Turn {
    /// Lets the definitions take effect, once the request has been read.
    pub fn finish(&self) -> Result<(), Failure> {
        let defined = self.defined.take();
        if !defined.is_empty() {
            let mut state = self.after(|_| true)?;
            for (name, group) in defined {
                let generator = |generator: &Permutation| size_of::<Permutation>() + 8 * generator.moves().len();
                let bytes = ENTRY_BYTES + name.len() + group.generators().iter().map(generator).sum::<usize>();
                scratch::aside(|| state.insert(&name, group, bytes, self.register.max_bytes));
            }
        }
        self.end(true);
        Ok(())
    }

    /// Gives up the turn. A later request must not get the group that this one meant to replace, and the names in
    /// it are not known, so all are forgotten.
    pub fn spoil(&self) {
        self.end(false);
    }

    fn end(&self, finished: bool) {
        if self.ended.replace(true) {
            return;
        }
        let mut state = self.register.state.lock();
        match state.turns.get_mut(&self.ticket) {
            Some(role @ Role::Defines) if !finished => *role = Role::Spoiled,
            _ => drop(state.turns.remove(&self.ticket)),
        }
        while state.turns.values().next() == Some(&Role::Spoiled) {
            state.turns.pop_first();
            *state = State::new(std::mem::take(&mut state.turns));
        }
        self.register.advanced.notify_all();
    }

    /// Waits until no earlier turn is open whose role `matters`.
    fn after(&self, matters: impl Fn(Role) -> bool) -> Result<MutexGuard<'_, State>, Failure> {
        let mut state = self.register.state.lock();
        while state.turns.range(..self.ticket).any(|(_, &role)| matters(role)) {
            pool::give_way();
            worker::go_on(&self.control)?;
            self.register.advanced.wait_for(&mut state, POLL);
        }
        Ok(state)
    }
}

impl Drop for Turn {
    fn drop(&mut self) {
        self.spoil();
    }
}

impl Names for Turn {
    fn group(&self, name: &str) -> Result<Option<Group>, Failure> {
        let mut state = self.after(|role| role != Role::Uses)?;
        Ok(scratch::aside(|| state.entries.get(name).map(|entry| entry.group.clone())))
    }

    fn define(&self, name: &str, group: Group) -> Group {
        let lasting = scratch::keep_group(&group);
        self.defined.borrow_mut().insert(name.to_owned(), lasting.clone());
        lasting
    }
}
