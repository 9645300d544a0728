//! The commands and their flags. The comments here are the text of `--help`.

use std::fmt::Display;
use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, Parser, Subcommand};
use normalizer_se::Scheme;
use tracing::level_filters::LevelFilter;

use super::codes::CodeFlags;
use super::{Error, subgroups};
use crate::server::budget::Wishes;

const AFTER_HELP: &str = "\
Examples:
  normalizer-se normalizer '(1,2,3,4)'
  normalizer-se normalizer '(1,2)(3,4)' --within 'AlternatingGroup(5)'
  normalizer-se canonical group.g --json
  normalizer-se conjugate '(1,2,3), (1,2)' 'Sym([4..6])'
  normalizer-se classify groups.txt
  normalizer-se canonical --code css hx.mtx hz.mtx

A group is written as in GAP, Sage, Magma, OSCAR, Mathematica, SymPy or the MeatAxe, or as generators between commas.
A nested object is written in JSON, such as '{\"set\":[1,2]}', and a graph in graph6 or sparse6.

Exit codes: 0 done, 1 not conjugate, 2 bad input, 3 past a limit or the timeout, 4 internal fault.";

/// Normalizers, conjugacy and canonical forms of permutation groups
#[derive(Parser)]
#[command(version, after_help = AFTER_HELP)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub limits: LimitFlags,
}

#[derive(Subcommand)]
pub enum Command {
    /// Print a group's normalizer, or an object's automorphism group
    #[command(after_help = AFTER_HELP)]
    Normalizer(Subject),
    /// Print the form and fingerprint that a group shares with exactly its conjugates
    #[command(after_help = AFTER_HELP)]
    Canonical(Subject),
    /// Print a permutation that conjugates one group to another, or `fail`
    #[command(after_help = AFTER_HELP)]
    Conjugate(Pair),
    /// Sort a file of groups into conjugacy classes, on all cores
    #[command(after_help = AFTER_HELP)]
    Classify {
        /// A file with a list of groups or one a line, or - for stdin
        #[arg(default_value = "-")]
        file: String,
        /// More files of codes
        #[arg(value_name = "FILE", requires = "code")]
        more: Vec<String>,
        #[command(flatten)]
        options: Options,
        #[command(flatten)]
        codes: CodeFlags,
    },
    /// List the conjugacy classes of subgroups of a group, on all cores
    #[command(after_help = subgroups::AFTER_HELP)]
    Subgroups(subgroups::Job),
    /// Give stored canonical forms the fingerprints of another scheme
    #[command(after_help = "Example:\n  normalizer-se convert classes.jsonl --scheme s2 --json")]
    Convert {
        /// What canonical or classify printed, replies of the server, or a form a line; - for stdin
        #[arg(default_value = "-")]
        file: String,
        /// Do not compute each stored fingerprint again, which shows a wrong --within or --colors
        #[arg(long)]
        no_check: bool,
        #[command(flatten)]
        options: Options,
    },
    /// Answer JSON requests, one a line, from stdin to stdout
    #[command(after_help = r#"Example:
  echo '{"id":1,"op":"normalizer","group":["(1,2,3,4)"]}' | normalizer-se serve

protocol.md specifies the requests and replies."#)]
    Serve {
        /// Reply as answers come, not in the order of the requests
        #[arg(long)]
        unordered: bool,
        /// Go on when the parent process ends, as under nohup
        #[arg(long)]
        outlive_parent: bool,
        /// How much to log on stderr: off, error, warn, info or debug
        #[arg(long, value_name = "LEVEL", default_value = "warn")]
        log: LevelFilter,
    },
    /// Install or upgrade the GAP package, so that LoadPackage("NormalizerSE") works
    InstallGap {
        /// The GAP root whose pkg/ gets the package [default: your own, such as ~/.gap]
        #[arg(long, value_name = "DIR")]
        gap_root: Option<PathBuf>,
    },
}

#[derive(Args)]
pub struct Subject {
    /// The group, a file that holds it, or its generators one by one [default: stdin]
    #[arg(value_name = "GROUP")]
    pub inputs: Vec<String>,
    #[command(flatten)]
    pub details: Details,
    #[command(flatten)]
    pub options: Options,
    #[command(flatten)]
    pub codes: CodeFlags,
}

#[derive(Args)]
pub struct Pair {
    /// Two groups or files, or one file with a group on each of two lines [default: stdin]
    #[arg(value_name = "GROUP", num_args = 0..=4)]
    pub inputs: Vec<String>,
    #[command(flatten)]
    pub details: Details,
    /// Work on the right coset of the second group by this permutation
    #[arg(long, value_name = "PERM")]
    pub other_coset: Option<String>,
    #[command(flatten)]
    pub options: Options,
    #[command(flatten)]
    pub codes: CodeFlags,
}

#[derive(Args)]
pub struct Details {
    /// Work on the right coset of the group by this permutation
    #[arg(long, value_name = "PERM")]
    pub coset: Option<String>,
    /// The group's order, to be checked
    #[arg(long, value_name = "N")]
    pub order: Option<String>,
}

#[derive(Args, Clone)]
pub struct Options {
    /// Work in this group, given as text or a file [default: the symmetric group]
    #[arg(long, value_name = "GROUP", conflicts_with = "colors")]
    pub within: Option<String>,
    /// Keep each class of this partition of the points, such as '[[1,2],[3,4]]'
    #[arg(long, value_name = "CLASSES")]
    pub colors: Option<String>,
    /// The number of points [default: the largest one moved]
    #[arg(long, value_name = "N")]
    pub degree: Option<u64>,
    /// Count points from 0, as SymPy does
    #[arg(long)]
    pub zero_based: bool,
    /// The search with its hand-over, or the halving method alone
    #[arg(long, value_parser = ["auto", "halving"], default_value = "auto")]
    pub method: String,
    /// The scheme of forms and fingerprints: s1, s2 or h1 [default: NORMALIZER_SE_SCHEME, or s1; h1 for halving]
    #[arg(long, value_name = "TAG")]
    pub scheme: Option<String>,
    /// Ask again of a relabelled copy, and fail unless the answers agree
    #[arg(long)]
    pub verify: bool,
    /// Give up on a group after this long
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,
    /// Print JSON instead of text for GAP
    #[arg(long)]
    pub json: bool,
}

impl Options {
    /// The scheme that the environment asks for in the place of s1.
    pub fn preferred_scheme(&self) -> Result<Option<&'static str>, Error> {
        let scheme = environment("SCHEME", str::parse::<Scheme>)?;
        Ok(scheme.filter(|_| self.method == "auto").map(Scheme::tag))
    }
}

#[derive(Args, Clone, Copy)]
#[command(next_help_heading = "Limits (also as NORMALIZER_SE_WORKERS, NORMALIZER_SE_MAX_DEGREE and so on)")]
pub struct LimitFlags {
    /// How many threads work at once [default: one for each core]
    #[arg(long, global = true, value_name = "N", value_parser = up_to::<4096>)]
    workers: Option<usize>,
    /// The most points [default: 10000000]
    #[arg(long, global = true, value_name = "N", value_parser = up_to::<{ 1 << 30 }>)]
    max_degree: Option<usize>,
    /// The longest line [default: 1GiB, or less if memory is short]
    #[arg(long, global = true, value_name = "SIZE", value_parser = positive_size)]
    max_line: Option<usize>,
    /// The deepest nesting of objects and brackets [default: 64]
    #[arg(long, global = true, value_name = "N", value_parser = up_to::<4096>)]
    max_nesting: Option<usize>,
    /// The memory for one question [default: half of what the system grants]
    #[arg(long, global = true, value_name = "SIZE", value_parser = positive_size)]
    max_memory: Option<usize>,
    /// The memory for groups that are remembered between questions [default: 1GiB, or less if memory is short]
    #[arg(long, global = true, value_name = "SIZE", value_parser = size)]
    max_cache: Option<usize>,
}

impl LimitFlags {
    /// The flags, and the environment where a flag is not given.
    pub fn wishes(self) -> Result<Wishes, Error> {
        let or = |flag: Option<usize>, name, parse: fn(&str) -> Result<usize, String>| match flag {
            Some(_) => Ok(flag),
            None => environment(name, parse),
        };
        Ok(Wishes {
            workers: or(self.workers, "WORKERS", up_to::<4096>)?,
            degree: or(self.max_degree, "MAX_DEGREE", up_to::<{ 1 << 30 }>)?,
            line_bytes: or(self.max_line, "MAX_LINE", positive_size)?,
            nesting: or(self.max_nesting, "MAX_NESTING", up_to::<4096>)?,
            memory_bytes: or(self.max_memory, "MAX_MEMORY", positive_size)?,
            cache_bytes: or(self.max_cache, "MAX_CACHE", size)?,
        })
    }
}

/// The value of `NORMALIZER_SE_<name>`. An empty one counts as absent.
fn environment<T, E: Display>(name: &str, parse: impl Fn(&str) -> Result<T, E>) -> Result<Option<T>, Error> {
    let name = format!("NORMALIZER_SE_{name}");
    let value = std::env::var_os(&name).unwrap_or_default();
    match value.to_string_lossy().trim() {
        "" => Ok(None),
        text => parse(text).map(Some).map_err(|cause| Error::Usage(format!("{name} is {text:?}: {cause}"))),
    }
}

fn up_to<const MOST: usize>(text: &str) -> Result<usize, String> {
    let number = text.parse().ok().filter(|number| (1..=MOST).contains(number));
    number.ok_or_else(|| format!("expected a whole number from 1 to {MOST}"))
}

pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|&seconds| seconds <= 1e9);
    seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok()).ok_or("expected seconds, such as 2.5")
}

fn positive_size(text: &str) -> Result<usize, String> {
    size(text).and_then(|bytes| if bytes > 0 { Ok(bytes) } else { Err("expected more than 0".into()) })
}

fn size(text: &str) -> Result<usize, String> {
    let digits = text.trim_end_matches(|c: char| !c.is_ascii_digit());
    let shift = match text[digits.len()..].trim().to_ascii_lowercase().as_str() {
        "" | "b" => Some(0),
        "k" | "kib" => Some(10),
        "m" | "mib" => Some(20),
        "g" | "gib" => Some(30),
        _ => None,
    };
    let bytes = digits.parse::<u64>().ok().zip(shift).and_then(|(count, shift)| count.checked_mul(1 << shift));
    let bytes = bytes.map(|bytes| usize::try_from(bytes).unwrap_or(usize::MAX));
    bytes.ok_or_else(|| "expected a whole number of bytes, KiB, MiB or GiB, such as 512MiB".into())
}
