//! The lightest words that span a code.

use std::cell::OnceCell;

use super::information::{InformationSet, MOST_SETS, Table, level_needed, lines_up_to_level, power};
use super::packed::{Packing, Sieve};
use super::{Code, row_reduce};
use crate::control::spend;
use crate::group::UnionFind;
use crate::linear::{Span, scaled};

/// A code with at most this many lines is enumerated whole, without information sets.
const FEW_LINES: u64 = 1 << 12;

/// How far an enumeration goes.
#[derive(Clone, Copy)]
enum Reach {
    Effort(u64),
    Weight(usize),
}

impl Code {
    /// For each weight from 1 up, all words of that weight outside the span of the lighter words.
    ///
    /// The list ends before the first weight that would bring it over `max_words`, or that is estimated
    /// to take more than `effort` enumerated words in some direct summand. The estimate reads
    /// invariants only, so equivalent codes give equivalent sets.
    pub fn light_words(&self, effort: u64, max_words: usize) -> Vec<Vec<u8>> {
        self.light_words_within(Reach::Effort(effort), max_words)
    }

    /// The same up to the weight `heaviest`, whatever that takes.
    pub fn light_words_up_to(&self, heaviest: usize, max_words: usize) -> Vec<Vec<u8>> {
        self.light_words_within(Reach::Weight(heaviest), max_words)
    }

    fn light_words_within(&self, reach: Reach, max_words: usize) -> Vec<Vec<u8>> {
        let room = max_words / usize::from(self.prime - 1);
        // A word that meets two summands is a sum of lighter words.
        let summands = self.summands();
        let mut heaviest = self.widths.len();
        let mut lines: Vec<(usize, &Summand, Vec<u8>)> = Vec::new();
        for summand in &summands {
            summand.light_lines(reach, room, &mut heaviest, |weight, line| lines.push((weight, summand, line)));
        }
        lines.sort_by_key(|line| line.0);
        let heaviest = lines.get(room).map_or(heaviest, |line| heaviest.min(line.0 - 1));
        let length = self.widths.iter().sum();
        let mut words = Vec::new();
        for (_, summand, mut line) in lines.into_iter().take_while(|line| line.0 <= heaviest) {
            spend(length);
            if line.len() < length {
                let local = std::mem::replace(&mut line, vec![0; length]);
                summand.columns.iter().zip(local).for_each(|(&column, x)| line[column] = x);
            }
            words.extend((2..self.prime).map(|factor| scaled(&line, factor, self.prime)));
            words.push(line);
        }
        words
    }

    /// The finest decomposition into non-zero codes on disjoint sets of blocks.
    fn summands(&self) -> Vec<Summand> {
        let (mut rows, blocks) = (self.rows.clone(), self.blocks());
        let pivots = row_reduce(&mut rows, self.prime);
        let mut linked = UnionFind::new(self.widths.len());
        for (row, &pivot) in rows.iter().zip(&pivots) {
            spend(row.len());
            row.iter().zip(&blocks).filter(|(x, _)| **x != 0).for_each(|(_, &b)| _ = linked.union(b, blocks[pivot]));
        }
        let linked = linked.into_orbits();
        let summand = |members: Vec<usize>| {
            spend(blocks.len());
            let inside = |column: usize| linked.least(blocks[column]) == members[0];
            let columns: Vec<usize> = (0..blocks.len()).filter(|&x| inside(x)).collect();
            let own = rows.iter().zip(&pivots).filter(|&(_, &pivot)| inside(pivot));
            let (rows, pivots): (Vec<Vec<u8>>, Vec<usize>) = own
                .map(|(row, pivot)| (columns.iter().map(|&x| row[x]).collect(), columns.partition_point(|x| x < pivot)))
                .unzip();
            let code = Code { prime: self.prime, widths: members.iter().map(|&b| self.widths[b]).collect(), rows };
            (!pivots.is_empty()).then(|| Summand { code, pivots, columns, sets: OnceCell::new() })
        };
        linked.lists().into_iter().filter_map(summand).collect()
    }
}

/// An indecomposable code in reduced echelon form, with the columns that it takes in the whole.
struct Summand {
    code: Code,
    pivots: Vec<usize>,
    columns: Vec<usize>,
    sets: OnceCell<Vec<InformationSet>>,
}

impl Summand {
    /// Reports the light lines up to weight `heaviest`. If it has to give up, it lowers `heaviest` to
    /// the last complete weight.
    fn light_lines(&self, reach: Reach, mut room: usize, heaviest: &mut usize, mut report: impl FnMut(usize, Vec<u8>)) {
        let (code, packing) = (&self.code, Packing::new(&self.code));
        let (mut lighter, mut complete) = (Span::default(), 0);
        let mut subcodes = vec![(code.rows.len(), code.widths.len())];
        loop {
            let limit = match reach {
                Reach::Effort(effort) => self.affordable_weight(effort, &subcodes),
                Reach::Weight(weight) => weight,
            };
            let limit = limit.max(complete).min(*heaviest);
            let mut sieve = Sieve::new(&packing, limit.min(code.widths.len()), room);
            if limit > complete {
                self.enumerate(&lighter, &mut sieve);
            }
            if sieve.lines.is_empty() || sieve.overflows() {
                *heaviest = sieve.wanted();
                return;
            }
            (complete, room) = (sieve.weight, room - sieve.lines.len());
            for line in sieve.lines {
                if lighter.rows.len() < code.rows.len() {
                    lighter.add(&line, code.prime);
                }
                report(complete, line);
            }
            if lighter.rows.len() == code.rows.len() {
                return;
            }
            let mut support = code.blocks();
            let mut used = (0..support.len()).map(|x| lighter.rows.iter().any(|row| row[x] != 0));
            support.retain(|_| used.next() == Some(true));
            support.dedup();
            subcodes.push((lighter.rows.len(), support.len()));
        }
    }

    fn all_lines(&self) -> u64 {
        (0..self.pivots.len()).fold(0, |sum, i| sum.saturating_add(power(self.code.prime.into(), i)))
    }

    /// The greatest weight within reach of `effort`, supposing the best information sets that the
    /// `subcodes` allow. Each is a dimension and a number of blocks that hold it: every information set
    /// has that many coordinates there, which forces the sets to overlap.
    fn affordable_weight(&self, effort: u64, subcodes: &[(usize, usize)]) -> usize {
        if self.all_lines() <= effort {
            return usize::MAX;
        }
        let dimension = self.pivots.len();
        let blocks_for = |dimension: usize| (dimension * self.code.widths.len()).div_ceil(self.columns.len());
        let blocks = blocks_for(dimension);
        let lines = lines_up_to_level(self.code.prime, (0..blocks).map(|i| (dimension + i) / blocks));
        let reach = |sets: usize| {
            let cost = |total| (0..sets).fold(0u64, |sum, i| sum.saturating_add(lines[level_needed(total, sets, i)]));
            let total = (0..sets * (lines.len() - 1)).take_while(|&total| cost(total) <= effort).last().unwrap_or(0);
            let overlaps = subcodes.iter().map(|&(rank, support)| (sets * blocks_for(rank)).saturating_sub(support));
            if sets == 1 { total } else { total.saturating_sub(overlaps.max().unwrap_or(0)) }
        };
        (1..=self.code.widths.len().div_ceil(blocks).min(MOST_SETS)).map(reach).max().unwrap_or(0)
    }

    /// Shows the sieve every line that it wants.
    fn enumerate(&self, lighter: &Span, sieve: &mut Sieve) {
        if self.all_lines() <= FEW_LINES || !self.enumerate_by_levels(lighter, sieve) {
            sieve.scan_span(&sieve.packing.pack(&self.code.rows, lighter, &self.pivots));
        }
    }

    /// Returns false as soon as the whole code looks cheaper to enumerate.
    fn enumerate_by_levels(&self, lighter: &Span, sieve: &mut Sieve) -> bool {
        let sets = self.sets.get_or_init(|| InformationSet::family(&self.code));
        let mut tables: Vec<Table> = Vec::new();
        let mut done = vec![0; sets.len()];
        loop {
            let wanted = sieve.wanted();
            let level = |count: usize, i: usize| level_needed(sets[count - 1].level_sums[wanted], count, i);
            let remaining = |count: usize| {
                let costs = (0..count)
                    .map(|i| sets[i].cost(level(count, i)).saturating_sub(sets[i].cost(done[i]).min(u64::MAX - 1)));
                costs.fold(0, u64::saturating_add)
            };
            let (cost, count) = (1..=sets.len()).map(|count| (remaining(count), count)).min().expect("there is a set");
            if cost == 0 {
                return true;
            }
            let next =
                (0..count).filter(|&i| done[i] < level(count, i)).min_by_key(|&i| done[i]).expect("work is left");
            done[next] += 1;
            // The first levels are worth a try in any case: they may lower the weight that is wanted.
            if cost > self.all_lines() / 2 && sets[next].cost(done[next]) > self.all_lines() / (64 * count as u64) {
                return false;
            }
            for set in sets.iter().take(next + 1).skip(tables.len()) {
                let rows = sieve.packing.pack(&set.rows, lighter, &self.pivots);
                tables.push(Table::new(set, &rows, self.code.prime, sieve));
            }
            tables[next].scan_level(done[next], sieve);
        }
    }
}
