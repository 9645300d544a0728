//! `install-gap`: writes the GAP package that the binary carries, and overwrites only its own files.
//!
//! A manifest in the package lists the hash of each file written. While files are being replaced it
//! lists both the old and the new hashes, so a run that is cut short can be repeated.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, ErrorKind, Write};
use std::path::{Component, Path, PathBuf};
use std::{env, fs};

use include_dir::{Dir, DirEntry, include_dir};
use sha2::{Digest, Sha256};

use super::{Error, Status, print};

static PACKAGE: Dir = include_dir!("$CARGO_MANIFEST_DIR/gap");

const MANIFEST: &str = ".installed-files";
/// The file from which the package learns where the binary is.
const BINARY_PATH: &str = "binary-path";

/// Paths in the package, each with a hash that its file was written with.
type Manifest = BTreeSet<(PathBuf, String)>;

pub fn run(gap_root: Option<PathBuf>) -> Result<Status, Error> {
    let root = gap_root.map_or_else(users_gap_root, Ok)?.join("pkg").join("NormalizerSE");
    let mut binary = env::current_exe()?.into_os_string().into_encoded_bytes();
    binary.push(b'\n');
    let mut files = BTreeMap::new();
    collect(&PACKAGE, &mut files);
    files.insert(Path::new(BINARY_PATH), &binary);

    let old = read_manifest(&root)?;
    let new: Manifest = files.iter().map(|(path, bytes)| (path.to_path_buf(), hash(bytes))).collect();
    let known: Manifest = old.union(&new).cloned().collect();
    let ours = |path: &Path| {
        let plain = fs::symlink_metadata(root.join(path)).is_ok_and(|metadata| metadata.is_file());
        plain && fs::read(root.join(path)).is_ok_and(|bytes| known.contains(&(path.to_path_buf(), hash(&bytes))))
    };
    let in_the_way = files.keys().filter(|path| fs::symlink_metadata(root.join(path)).is_ok() && !ours(path));
    let in_the_way: String = in_the_way.map(|path| format!("\n  {}", root.join(path).display())).collect();
    if !in_the_way.is_empty() {
        let cause = "nothing was written, since these files were changed or are not from install-gap";
        return Err(Error::Usage(format!("{cause}; move them away and run it again:{in_the_way}")));
    }

    write_manifest(&root, &known)?;
    files.iter().try_for_each(|(path, bytes)| replace(&root.join(path), bytes))?;
    for (path, _) in old.iter().filter(|(path, _)| !files.contains_key(path.as_path()) && ours(path)) {
        fs::remove_file(root.join(path)).map_err(about(&root.join(path)))?;
    }
    write_manifest(&root, &new)?;
    let (version, root) = (env!("CARGO_PKG_VERSION"), root.display());
    print(&format!("Installed NormalizerSE {version} in {root}\nIn GAP, type: LoadPackage(\"NormalizerSE\");\n"))?;
    Ok(Status::Done)
}

/// The directory that GAP calls `GAPInfo.UserGapRoot`.
fn users_gap_root() -> Result<PathBuf, Error> {
    let home = env::home_dir().filter(|home| home.is_absolute());
    let home = home.ok_or_else(|| Error::Usage("there is no home directory; choose a place with --gap-root".into()))?;
    Ok(home.join(match env::consts::OS {
        "macos" => "Library/Preferences/GAP",
        "windows" => "_gap",
        _ => ".gap",
    }))
}

fn collect<'a>(directory: &'a Dir, files: &mut BTreeMap<&'a Path, &'a [u8]>) {
    for entry in directory.entries() {
        match entry {
            DirEntry::Dir(directory) => collect(directory, files),
            DirEntry::File(file) => drop(files.insert(file.path(), file.contents())),
        }
    }
}

fn hash(bytes: &[u8]) -> String {
    Sha256::digest(bytes).iter().map(|byte| format!("{byte:02x}")).collect()
}

fn read_manifest(root: &Path) -> Result<Manifest, Error> {
    let text = match fs::read_to_string(root.join(MANIFEST)) {
        Err(error) if error.kind() == ErrorKind::NotFound => {
            let draft = draft_of(&root.join(MANIFEST));
            if fs::read_dir(root).into_iter().flatten().flatten().any(|entry| entry.path() != draft) {
                let cause = "is not from install-gap, so nothing was written; move it away, or use --gap-root";
                return Err(Error::Usage(format!("{} {cause}", root.display())));
            }
            String::new()
        }
        outcome => outcome.map_err(about(&root.join(MANIFEST)))?,
    };
    let entries = text.lines().filter_map(|line| line.split_once("  "));
    let entries = entries.map(|(hash, path)| (PathBuf::from(path), hash.to_owned()));
    Ok(entries.filter(|(path, _)| path.components().all(|part| matches!(part, Component::Normal(_)))).collect())
}

/// In the format of `sha256sum`.
fn write_manifest(root: &Path, manifest: &Manifest) -> Result<(), Error> {
    let text: String = manifest.iter().map(|(path, hash)| format!("{hash}  {}\n", path.display())).collect();
    replace(&root.join(MANIFEST), text.as_bytes())
}

/// Writes a file whole or not at all, also for a GAP that is reading it.
fn replace(path: &Path, bytes: &[u8]) -> Result<(), Error> {
    let draft = draft_of(path);
    let write = || {
        path.parent().map_or(Ok(()), fs::create_dir_all)?;
        fs::remove_file(&draft).ok();
        fs::File::create_new(&draft)?.write_all(bytes)?;
        fs::rename(&draft, path)
    };
    write().map_err(about(path))
}

fn draft_of(path: &Path) -> PathBuf {
    path.with_file_name(".install-gap-draft")
}

fn about(path: &Path) -> impl FnOnce(io::Error) -> Error {
    let name = path.display().to_string();
    |error| Error::File(name, error)
}
