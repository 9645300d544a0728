//! Linear algebra for the translations of one layer of a [tower](crate::search::tower).
//!
//! Once the layer's quotient is discrete, all that is left to choose in it is an origin for each
//! block. Each element of the quotient then has a translation part, known modulo the layer's code,
//! and moving the origins changes those parts linearly. Gaussian elimination finds the origins that
//! make them least. They form an affine space, and no search among origins is needed.
//!
//! Invariant: blocks, bases and elements are all taken in the order of the singletons, and a reduced
//! echelon form is unique.

use std::cell::OnceCell;
use std::ops::Range;
use std::rc::Rc;

use super::{Refiner, View};
use crate::code::{add_multiple, inverse, row_reduce};
use crate::control::{afford, spend};
use crate::group::{StabChain, UnionFind};
use crate::perm::Perm;
use crate::search::hash::{pair, sequence};
use crate::search::partition::Partition;
use crate::search::tower::{Layer, Tower, combine, digits, places, vector};
use crate::search::trace::{Refined, Trace};
use crate::search::walk::Walk;

/// Coordinates on all blocks of a layer.
struct Frames {
    prime: u8,
    /// Each block's members, listed by coordinates, and its columns in a word.
    blocks: Vec<(Vec<usize>, Range<usize>)>,
    places: Vec<(usize, usize)>,
    length: usize,
}

/// An affine space of origins: `origin` plus the span of `freedom`.
#[derive(Clone)]
struct Origins {
    origin: Vec<u8>,
    freedom: Vec<Vec<u8>>,
}

/// Subtracts from `word` the multiples of rows in echelon form that clear their pivots.
fn reduce(word: &mut [u8], rows: &[Vec<u8>], pivots: &[usize], prime: u8) {
    for (row, &pivot) in rows.iter().zip(pivots) {
        if word[pivot] != 0 {
            add_multiple(word, row, prime - word[pivot], prime);
        }
    }
}

impl Frames {
    fn new(prime: usize, lists: Vec<Vec<usize>>, size: usize) -> Self {
        let (places, mut length) = (places(lists.iter().map(Vec::as_slice), size), 0);
        let with_columns = |members: Vec<usize>| {
            let start = length;
            length += members.len().ilog(prime) as usize;
            (members, start..length)
        };
        let blocks = lists.into_iter().map(with_columns).collect();
        Self { prime: prime as u8, blocks, places, length }
    }

    /// Adds `factor` times the coordinates of `member` to its block's columns.
    fn add_member(&self, word: &mut [u8], member: usize, factor: u8) {
        let (block, place) = self.places[member];
        let ((members, columns), prime) = (&self.blocks[block], self.prime as usize);
        for (entry, digit) in word[columns.clone()].iter_mut().zip(digits(place, members.len(), prime)) {
            *entry = ((*entry as usize + factor as usize * digit as usize) % prime) as u8;
        }
    }

    fn translation(&self, word: &[u8], degree: usize) -> Perm {
        let prime = self.prime as usize;
        let moves = self.blocks.iter().flat_map(|(members, columns)| {
            let shift = vector(&word[columns.clone()], prime);
            members.iter().enumerate().map(move |(i, &member)| (member, members[combine(i, shift, 1, prime)]))
        });
        Perm::from_moves(degree, moves)
    }

    /// Where an element sends the origins.
    fn translation_part(&self, element: &Perm) -> Vec<u8> {
        let mut word = vec![0; self.length];
        self.blocks.iter().for_each(|(members, _)| self.add_member(&mut word, element.image(members[0]), 1));
        word
    }

    /// The origins that make the translation parts of `elements` least modulo `kernel`, and a hash
    /// of the code and those parts.
    fn solve(&self, kernel: &StabChain, elements: &[Perm]) -> (Origins, u32) {
        let (prime, length) = (self.prime, self.length);
        let mut code: Vec<Vec<u8>> = kernel.generators().map(|element| self.translation_part(element)).collect();
        let pivots = row_reduce(&mut code, prime);
        let free: Vec<usize> = (0..length).filter(|column| pivots.binary_search(column).is_err()).collect();
        let width = elements.len() * free.len();
        afford(length * (width + length));
        let row = |part: &dyn Fn(&Perm) -> Vec<u8>| {
            let mut row = Vec::with_capacity(width + length);
            for mut word in elements.iter().map(part) {
                spend(length);
                reduce(&mut word, &code, &pivots, prime);
                row.extend(free.iter().map(|&column| word[column]));
            }
            row.resize(width + length, 0);
            row
        };
        let mut moves = Vec::new();
        for (members, columns) in &self.blocks {
            for (digit, column) in columns.clone().enumerate() {
                let moved = members[(prime as usize).pow(digit as u32)];
                let mut effect = row(&|element| {
                    let mut word = vec![0; length];
                    self.add_member(&mut word, element.image(moved), 1);
                    self.add_member(&mut word, element.image(members[0]), prime - 1);
                    self.add_member(&mut word, moved, prime - 1);
                    word
                });
                effect[width + column] = 1;
                moves.push(effect);
            }
        }
        let leading = row_reduce(&mut moves, prime);
        let mut parts = row(&|element| self.translation_part(element));
        reduce(&mut parts, &moves, &leading, prime);
        let freedom =
            moves.iter().zip(leading).filter(|&(_, pivot)| pivot >= width).map(|(row, _)| row[width..].to_vec());
        let hash = sequence(code.iter().flatten().chain(&parts[..width]).map(|&digit| u32::from(digit)));
        (Origins { origin: parts[width..].to_vec(), freedom: freedom.collect() }, hash)
    }

    /// The coordinates of `member` from the origin of its block.
    fn offset(&self, origins: &Origins, member: usize) -> usize {
        let ((block, place), prime) = (self.places[member], self.prime as usize);
        combine(place, vector(&origins.origin[self.blocks[block].1.clone()], prime), prime - 1, prime)
    }

    /// Keeps the origins that give `member` its least coordinates.
    fn pin(&self, origins: &mut Origins, member: usize) {
        let ((members, columns), prime) = (&self.blocks[self.places[member].0], self.prime);
        for (digit, column) in columns.clone().enumerate() {
            let Some(at) = origins.freedom.iter().position(|row| row[column] != 0) else { continue };
            let mut step = vec![0; self.length];
            let row = origins.freedom.swap_remove(at);
            add_multiple(&mut step, &row, inverse(row[column], prime), prime);
            let offset = digits(self.offset(origins, member), members.len(), prime as usize).nth(digit).unwrap_or(0);
            add_multiple(&mut origins.origin, &step, offset, prime);
            origins.freedom.iter_mut().for_each(|row| reduce(row, std::slice::from_ref(&step), &[column], prime));
        }
    }

    /// Colours each member by its coordinates modulo the freedom that is left in its block.
    fn colors(&self, origins: &Origins, salt: u32) -> Vec<u32> {
        let (prime, mut colors) = (self.prime as usize, vec![0; self.places.len()]);
        for (members, columns) in &self.blocks {
            spend(origins.freedom.len() + 8 * members.len());
            let rows =
                origins.freedom.iter().map(|row| &row[columns.clone()]).filter(|row| row.iter().any(|&x| x != 0));
            let mut local: Vec<Vec<u8>> =
                rows.take(if columns.len() == 1 { 1 } else { usize::MAX }).map(<[u8]>::to_vec).collect();
            let pivots = row_reduce(&mut local, self.prime);
            for &member in members {
                let mut offset = self.offset(origins, member);
                for (row, &pivot) in local.iter().zip(&pivots) {
                    offset = combine(
                        offset,
                        vector(row, prime),
                        (prime - offset / prime.pow(pivot as u32) % prime) % prime,
                        prime,
                    );
                }
                colors[member] = pair(salt, offset as u32);
            }
        }
        colors
    }
}

/// A basis of the translations that normalize the group, for an affine layer whose blocks consist of points.
pub(in crate::search) fn normalizing_translations(
    tower: &Tower,
    layer: &Layer,
    prime: usize,
    kernel: &StabChain,
    degree: usize,
) -> Vec<Perm> {
    let frames = Frames::new(prime, layer.blocks.iter().map(|block| block.members.clone()).collect(), kernel.degree());
    frames
        .solve(kernel, &tower.group.generators)
        .0
        .freedom
        .iter()
        .map(|word| frames.translation(word, degree))
        .collect()
}

struct Solved {
    frames: Rc<Frames>,
    origins: Origins,
    hash: u32,
    /// The number of singletons that `origins` takes into account.
    seen: usize,
    colors: OnceCell<Vec<u32>>,
}

pub(in crate::search) struct CocycleRefiner {
    /// The walk through the layer's quotient.
    walk: usize,
    tower: Rc<Tower>,
    layer: usize,
    prime: usize,
    kernel: StabChain,
    /// The layer is the lowest, and whatever normalizes the group in it is an automorphism.
    decisive: bool,
    state: Option<Rc<Solved>>,
    saved: Vec<Option<Rc<Solved>>>,
}

impl CocycleRefiner {
    pub fn new(walk: usize, tower: Rc<Tower>, layer: usize, prime: usize, kernel: StabChain, decisive: bool) -> Self {
        Self { walk, tower, layer, prime, kernel, decisive, state: None, saved: Vec::new() }
    }

    /// Blocks and bases in the order in which their directions became singletons.
    fn frames(&self, walk: &Walk) -> Frames {
        let blocks = &self.tower.layers[self.layer].blocks;
        let (mut spans, mut order) = (vec![vec![0]; blocks.len()], Vec::new());
        for &direction in walk.fixed.iter().filter(|&&member| member >= blocks[0].directions.start) {
            let index = blocks.partition_point(|block| block.directions.end <= direction);
            let (span, step) = (&mut spans[index], direction - blocks[index].directions.start + 1);
            if span.len() == 1 {
                order.push(index);
            }
            if !span.contains(&step) {
                (0..span.len() * (self.prime - 1)).for_each(|i| span.push(combine(span[i], step, 1, self.prime)));
            }
        }
        let members = |&index: &usize| spans[index].iter().map(|&place| blocks[index].members[place]).collect();
        Frames::new(self.prime, order.iter().map(members).collect(), walk.domain.size)
    }
}

/// Strong generators of a discrete quotient, picked by the order of its singletons.
fn quotient_generators(walk: &Walk) -> Vec<Perm> {
    let (mut reached, mut generators) = (UnionFind::new(walk.domain.size), Vec::new());
    for start in (0..walk.depth()).rev() {
        let ((base, level), above) = (walk.base(start), &walk.steps[start].stabilizer.to_tree);
        for &member in &walk.fixed {
            if level.contains(above.image(member)) && reached.find(member) != reached.find(base) {
                let mut to_tree = above.clone();
                level.pull(above.image(member), &mut to_tree);
                for (_, level) in (start + 1..walk.depth()).map(|index| walk.base(index)) {
                    let first = walk.fixed.iter().map(|&x| to_tree.image(x)).find(|&x| level.contains(x));
                    level.pull(first.expect("the whole orbit consists of singletons"), &mut to_tree);
                }
                to_tree *= walk.last().back();
                reached.absorb(&to_tree);
                generators.push(to_tree);
            }
        }
    }
    generators
}

impl CocycleRefiner {
    /// Brings the origins up to date with the singletons. There are none while the quotient is not discrete.
    fn update(&mut self, walk: &Walk, partition: &Partition) -> Option<&Solved> {
        if !walk.is_finished() {
            return None;
        }
        let (frames, mut origins, hash, seen) = match self.state.as_deref() {
            Some(state) => (state.frames.clone(), None, state.hash, state.seen),
            None => {
                let frames = self.frames(walk);
                let (origins, hash) = frames.solve(&self.kernel, &quotient_generators(walk));
                (Rc::new(frames), Some(origins), hash, 0)
            }
        };
        let fresh = partition.singletons()[seen..].iter().filter_map(|&vertex| walk.domain.member(vertex as usize));
        for member in fresh.filter(|&member| frames.places[member].0 != usize::MAX) {
            let old = || self.state.as_ref().expect("origins are new or kept").origins.clone();
            frames.pin(origins.get_or_insert_with(old), member);
        }
        if let Some(origins) = origins {
            let seen = partition.singletons().len();
            self.state = Some(Rc::new(Solved { frames, origins, hash, seen, colors: OnceCell::new() }));
        }
        self.state.as_deref()
    }
}

impl Refiner for CocycleRefiner {
    /// Where all of the origins are equivalent, any one of them ends the path.
    fn propagate(&mut self, walks: &mut [Walk], partition: &mut Partition, trace: &mut Trace) -> Refined {
        if !self.decisive || partition.is_discrete() {
            return Ok(());
        }
        walks[self.walk].advance(partition);
        let Some(Solved { frames, origins, hash, .. }) = self.update(&walks[self.walk], partition) else {
            return Ok(());
        };
        trace.record(0, *hash)?;
        let mut coordinates = vec![0; partition.size()];
        for (index, (members, _)) in frames.blocks.iter().enumerate() {
            members.iter().for_each(|&x| coordinates[x] = (index << 8 | frames.offset(origins, x)) as u32);
        }
        trace.record(0, partition.split_all(&coordinates))
    }

    fn leaf_group(&self, degree: usize) -> Option<StabChain> {
        let Solved { frames, origins, .. } = self.state.as_deref().filter(|_| self.decisive)?;
        let mut basis = origins.freedom.clone();
        row_reduce(&mut basis, frames.prime);
        let base: Vec<usize> = frames.blocks.iter().map(|(members, _)| members[0]).collect();
        Some(StabChain::from_strong(degree, &base, basis.iter().map(|word| frames.translation(word, degree))))
    }

    fn weigh(&mut self, view: &View, weights: &mut [u32]) {
        let walk = &view.walks[self.walk];
        let Some(state) = self.update(walk, view.partition) else { return };
        let colors = state.colors.get_or_init(|| state.frames.colors(&state.origins, state.hash));
        let owner = walk.owner.tag(view.partition);
        super::publish(walk, &colors.iter().map(|&color| pair(owner, color)).collect::<Vec<_>>(), weights);
    }

    fn save(&mut self) {
        self.saved.push(self.state.clone());
    }

    fn restore(&mut self) {
        self.state = self.saved.pop().expect("a saved state");
    }
}
