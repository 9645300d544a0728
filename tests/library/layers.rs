//! Imports run one way, as docs/architecture.md lists the folders. In particular, nothing frozen can call the finder.

use std::fs;
use std::path::Path;

/// From the bottom up.
#[rustfmt::skip]
const LAYERS: &[&str] = &[
    "control", "perm", "linear", "group", "object", "cache",
    "frozen/code", "frozen/term", "frozen/scheme", "frozen/halving", "frozen/direct", "frozen/search", "frozen/parts",
    "frozen/written", "find", "solve", "subgroups",
];

/// The lines of code in a folder, without its tests.
fn lines_of(path: &Path) -> Vec<String> {
    if path.file_stem().is_some_and(|name| name == "tests") {
        return Vec::new();
    }
    if path.is_dir() {
        return fs::read_dir(path).unwrap().flat_map(|entry| lines_of(&entry.unwrap().path())).collect();
    }
    let text = fs::read_to_string(path).unwrap();
    text.lines().filter(|line| !line.trim_start().starts_with("//")).map(String::from).collect()
}

#[test]
fn no_folder_imports_one_above_it() {
    for (height, layer) in LAYERS.iter().enumerate() {
        let lines = lines_of(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src").join(layer));
        assert!(!lines.is_empty(), "{layer}");
        for above in &LAYERS[height + 1..] {
            let path = format!("crate::{}::", above.replace('/', "::"));
            assert_eq!(lines.iter().find(|line| line.contains(&path)), None, "{layer} imports {above}");
        }
    }
}
