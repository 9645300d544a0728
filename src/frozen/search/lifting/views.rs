//! Orbits and stabilizers of a solvable group on a sequence of views, by Sims's method.
//!
//! A *view* is a small part of an object's description. The elements that keep all earlier views act on the values
//! of the next, so the views serve as a base, and each basic orbit is short.

use std::cell::OnceCell;
use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::Stop;
use crate::control::map_shared;
use crate::perm::Perm;

/// So many descriptions are made at a time, and shared among the idle cores.
const BATCH: usize = 64;

/// An entry of a description that is not zero.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Entry {
    pub view: u64,
    pub place: u32,
    pub value: u8,
}

/// An element that normalizes the group modulo the layers to come.
#[derive(Clone)]
pub(super) struct Mover {
    pub perm: Perm,
    pub inverse: Perm,
    /// For each element `g` of some tuple, a `w` in the group such that `g · w^perm` is trivial in the layers so far.
    pub witnesses: OnceCell<Vec<Perm>>,
}

impl Mover {
    pub fn new(perm: Perm) -> Self {
        Self { inverse: perm.inverse(), perm, witnesses: OnceCell::new() }
    }
}

/// A member of a polycyclic sequence, which is listed from the bottom.
#[derive(Clone)]
pub(super) struct Generator {
    pub mover: Mover,
    /// Its order modulo the earlier ones.
    pub prime: u8,
}

/// For each view that can change: its other values, each with an element that leads there.
#[derive(Default)]
pub(super) struct BasicOrbits(BTreeMap<u64, FxHashMap<Vec<Entry>, Perm>>);

/// `entries` are sorted.
fn value_of(entries: &[Entry], view: u64) -> Vec<Entry> {
    let start = entries.partition_point(|entry| entry.view < view);
    entries[start..].iter().take_while(|entry| entry.view == view).copied().collect()
}

fn first_difference(a: &[Entry], b: &[Entry]) -> Option<u64> {
    let common = a.iter().zip(b).take_while(|(x, y)| x == y).count();
    a.get(common).into_iter().chain(b.get(common)).map(|entry| entry.view).min()
}

impl BasicOrbits {
    /// Cuts `sequence` down to the stabilizer of the object with the description `own`. `describe` gives that of an image.
    /// It gets stuck if a basic orbit is too long.
    pub fn new(
        sequence: &mut Vec<Generator>,
        own: &[Entry],
        describe: impl Fn(&Mover) -> Vec<Entry> + Sync,
        longest: usize,
    ) -> Result<Self, Stop> {
        let mut orbits = Self::default();
        let mut waiting = std::mem::take(sequence).into_iter();
        let described = |generator: Generator| (describe(&generator.mover), generator);
        let batches =
            std::iter::from_fn(|| (waiting.len() > 0).then(|| map_shared(waiting.by_ref().take(BATCH), described)));
        for (mut entries, Generator { mut mover, prime }) in batches.flatten() {
            loop {
                let Some(view) = first_difference(&entries, own) else {
                    sequence.push(Generator { mover, prime });
                    break;
                };
                let orbit = orbits.0.entry(view).or_default();
                if let Some(known) = orbit.get(&value_of(&entries, view)) {
                    mover = Mover::new(mover.perm * &known.inverse());
                    entries = describe(&mover);
                    continue;
                }
                // The mover normalizes the group so far, so its powers carry the orbit to disjoint copies.
                if (orbit.len() + 1) * prime as usize > longest {
                    return Err(Stop::Stuck);
                }
                let mut copy: Vec<Perm> =
                    orbit.values().cloned().chain([Perm::identity(mover.perm.degree())]).collect();
                for _ in 1..prime {
                    for element in &mut copy {
                        *element *= &mover.perm;
                        let is_own = *element == mover.perm;
                        let entries = if is_own { &entries } else { &describe(&Mover::new(element.clone())) };
                        orbit.insert(value_of(entries, view), element.clone());
                    }
                }
                break;
            }
        }
        Ok(orbits)
    }

    /// The multiple of `labeling` under which one view after the other is least. `describe` may be coarser than the one
    /// that made the orbits. If it leaves a tie, there is no answer.
    pub fn least(&self, mut labeling: Mover, describe: impl Fn(&Mover) -> Vec<Entry>) -> Option<Mover> {
        for (&view, orbit) in &self.0 {
            let start = labeling.perm.clone();
            let (mut least, mut is_tied) = (value_of(&describe(&labeling), view), false);
            for element in orbit.values() {
                let candidate = Mover::new(element * &start);
                let value = value_of(&describe(&candidate), view);
                is_tied |= value == least;
                if value < least {
                    (least, labeling, is_tied) = (value, candidate, false);
                }
            }
            if is_tied {
                return None;
            }
        }
        Some(labeling)
    }
}
