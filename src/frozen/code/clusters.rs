//! The light words of a binary code with sparse checks, by growing connected clusters (Dumer, Kovalev and Pryadko).
//!
//! A *letter* is a non-zero entry at one position. If part of a word fails a check, another letter of the word fails it
//! too. So a word grows from any of its letters, with only as many choices at each step as one check has letters.

use super::strangers::Strangers;
use crate::control::spend;
use crate::linear::{Matrix, Span, Subspace};

/// With more letters in the average check, clusters are no quicker than information sets.
const DENSE: usize = 32;

/// The unit in which parts of letters are counted. Rounding down keeps the bound true.
const WHOLE_LETTER: u32 = 1 << 16;

/// Sparse checks that a code passes. They need not span its dual.
#[derive(Debug)]
pub(crate) struct Checks {
    /// The bits of a position.
    width: usize,
    /// For each check, the letters that fail it. The letter `position << width | entry` has that entry there.
    letters: Vec<Vec<usize>>,
    /// For each letter, the checks that it fails.
    failed: Vec<Vec<usize>>,
}

impl Checks {
    /// `None` unless the rows, which are binary, are sparse.
    pub fn new(rows: &Matrix, width: usize) -> Option<Self> {
        let mut supports = vec![Vec::new(); rows.height()];
        for (i, support) in supports.iter_mut().enumerate() {
            rows.for_each_entry(i, |bit, _| support.push(bit));
        }
        supports.retain(|support| !support.is_empty());
        if supports.is_empty() || supports.iter().map(Vec::len).sum::<usize>() > DENSE * supports.len() {
            return None;
        }
        lighten(&mut supports, rows.width);
        let mut failed = vec![Vec::new(); (rows.width / width) << width];
        let mut letters = vec![Vec::new(); supports.len()];
        for (check, support) in supports.iter().enumerate() {
            for bits in support.chunk_by(|a, b| a / width == b / width) {
                let form = bits.iter().fold(0usize, |form, bit| form | 1 << (bit % width));
                for entry in (1..1usize << width).filter(|entry| (entry & form).count_ones() % 2 == 1) {
                    let letter = (bits[0] / width) << width | entry;
                    letters[check].push(letter);
                    failed[letter].push(check);
                }
            }
        }
        Some(Self { width, letters, failed })
    }

    /// Exactly what [`Code::light_words_up_to`](super::Code::light_words_up_to) gives, or `None` if that takes more
    /// than `steps`.
    pub fn light_words(&self, code: &Subspace, heaviest: usize, max_words: usize, steps: u64) -> Option<Vec<Vec<u8>>> {
        let (mut words, mut lighter) = (Vec::new(), Span::default());
        let whole = Span { rows: code.basis.to_rows(), pivots: code.pivots.clone() };
        let mut growth = Growth::new(self, steps);
        let mut strangers = Strangers::new(self.width);
        for weight in 1..=heaviest {
            if lighter.rows.len() == code.dimension() {
                break;
            }
            let before = words.len();
            let mut found = strangers.sums(weight, &mut growth.steps_left)?;
            found.extend(growth.clusters(weight)?);
            found.iter_mut().for_each(|letters| letters.sort_unstable());
            found.sort_unstable();
            found.dedup();
            for letters in found {
                let word = self.word(&letters, code.length());
                let class = whole.residue(&word, 2);
                if class.contains(&1) {
                    strangers.add(letters, &class);
                } else if !lighter.contains(&word, 2) {
                    words.push(word);
                }
            }
            if words.len() > max_words {
                words.truncate(before);
                break;
            }
            words[before..].iter().for_each(|word| lighter.add(word, 2));
        }
        Some(words)
    }

    fn word(&self, letters: &[usize], length: usize) -> Vec<u8> {
        let mut word = vec![0; length];
        for letter in letters {
            (0..self.width).for_each(|bit| word[(letter >> self.width) * self.width + bit] = (letter >> bit & 1) as u8);
        }
        word
    }
}

/// Adds checks to others while that makes those lighter. The supports are sorted.
fn lighten(supports: &mut [Vec<usize>], length: usize) {
    let mut holders = vec![Vec::new(); length];
    for (check, support) in supports.iter().enumerate() {
        support.iter().for_each(|&bit| holders[bit].push(check));
    }
    let mut shared = vec![0; supports.len()];
    let mut order: Vec<usize> = (0..supports.len()).collect();
    order.sort_by_key(|&check| supports[check].len());
    for check in order {
        loop {
            let neighbours = || supports[check].iter().flat_map(|&bit| &holders[bit]).copied();
            spend(neighbours().count());
            neighbours().for_each(|other| shared[other] += 1);
            let helpful = neighbours().find(|&other| other != check && 2 * shared[other] > supports[other].len());
            neighbours().for_each(|other| shared[other] = 0);
            let Some(other) = helpful else { break };
            for bit in supports[other].clone() {
                toggle(&mut supports[check], bit);
                toggle(&mut holders[bit], check);
            }
        }
    }
}

fn toggle(sorted: &mut Vec<usize>, member: usize) {
    match sorted.binary_search(&member) {
        Ok(place) => _ = sorted.remove(place),
        Err(place) => sorted.insert(place, member),
    }
}

/// The state of the enumeration.
struct Growth<'a> {
    checks: &'a Checks,
    /// The most checks that one letter fails.
    most_failed: usize,
    /// The letters of an average check.
    mean_letters: usize,
    steps_left: u64,
    cluster: Vec<usize>,
    is_failing: Vec<bool>,
    /// By letter: how many of the failing checks it would mend.
    mends: Vec<u32>,
    /// By position.
    is_taken: Vec<bool>,
    /// By letter: all words with this letter and the cluster so far have been seen.
    is_done: Vec<bool>,
    done: Vec<usize>,
    found: Vec<Vec<usize>>,
}

impl<'a> Growth<'a> {
    fn new(checks: &'a Checks, steps: u64) -> Self {
        Self {
            checks,
            most_failed: checks.failed.iter().map(Vec::len).max().unwrap_or(0),
            mean_letters: checks.letters.iter().map(Vec::len).sum::<usize>().div_ceil(checks.letters.len()),
            steps_left: steps,
            cluster: Vec::new(),
            is_failing: vec![false; checks.letters.len()],
            mends: vec![0; checks.failed.len()],
            is_taken: vec![false; checks.failed.len() >> checks.width],
            is_done: vec![false; checks.failed.len()],
            done: Vec::new(),
            found: Vec::new(),
        }
    }

    /// Words of this weight that pass the checks, each once. Among them are all of which no proper part passes.
    fn clusters(&mut self, weight: usize) -> Option<Vec<Vec<usize>>> {
        let entries = 1 << self.checks.width;
        let letters: Vec<usize> = (0..self.checks.failed.len()).filter(|letter| letter % entries != 0).collect();
        self.grow(&letters, 0, weight)?;
        Some(std::mem::take(&mut self.found))
    }

    /// Adds one of `choices`, and then more up to `missing` letters in all. The cluster fails `failing` checks.
    fn grow(&mut self, choices: &[usize], failing: usize, missing: usize) -> Option<()> {
        let (checks, mark) = (self.checks, self.done.len());
        self.charge(choices.len())?;
        for &letter in choices {
            if !self.is_free(letter) {
                continue;
            }
            let failing = failing + checks.failed[letter].len() - 2 * self.mends[letter] as usize;
            if failing == 0 && missing == 1 {
                self.found.push([&self.cluster[..], &[letter]].concat());
            } else if failing > 0 && failing <= (missing - 1) * self.most_failed {
                self.charge((failing + 2 * checks.failed[letter].len()) * self.mean_letters)?;
                self.flip(letter);
                self.cluster.push(letter);
                if let Some(check) = self.next_check(missing - 1) {
                    self.grow(&checks.letters[check], failing, missing - 1)?;
                }
                self.cluster.pop();
                self.flip(letter);
            }
            self.is_done[letter] = true;
            self.done.push(letter);
        }
        self.done.drain(mark..).for_each(|letter| self.is_done[letter] = false);
        Some(())
    }

    fn charge(&mut self, steps: usize) -> Option<()> {
        spend(steps);
        self.steps_left.checked_sub(steps as u64).map(|left| self.steps_left = left)
    }

    fn is_free(&self, letter: usize) -> bool {
        !self.is_done[letter] && !self.is_taken[letter >> self.checks.width]
    }

    /// The failing check with the fewest free letters, unless `missing` letters cannot mend them all. A check takes up
    /// at least one m-th of a letter, if none of its letters mends more than m.
    fn next_check(&self, missing: usize) -> Option<usize> {
        let (mut left, mut best) = (missing as u64 * u64::from(WHOLE_LETTER), (usize::MAX, 0));
        let touched = |index: usize| &self.checks.failed[self.cluster[index]];
        for index in 0..self.cluster.len() {
            for &check in touched(index).iter().filter(|&&check| self.is_failing[check]) {
                let (mut free, mut most, mut is_counted) = (0, 0, false);
                for &letter in &self.checks.letters[check] {
                    let is_free = self.is_free(letter);
                    (free, most) = (free + usize::from(is_free), most.max(self.mends[letter] * u32::from(is_free)));
                    is_counted |= !is_free && self.cluster[..index].contains(&letter);
                }
                if !is_counted {
                    left = left.checked_sub(WHOLE_LETTER.checked_div(most)?.into())?;
                    best = best.min((free, check));
                }
            }
        }
        Some(best.1)
    }

    fn flip(&mut self, letter: usize) {
        self.is_taken[letter >> self.checks.width] ^= true;
        for &check in &self.checks.failed[letter] {
            self.is_failing[check] ^= true;
            let change = if self.is_failing[check] { 1 } else { -1 };
            for &other in &self.checks.letters[check] {
                self.mends[other] = self.mends[other].wrapping_add_signed(change);
            }
        }
    }
}
