//! Fingerprints: the SHA-256 hash of a form's code, as 32-bit little-endian numbers.

use std::fmt::Write;

use sha2::{Digest, Sha256};

use crate::Object;
use crate::control::spend;

/// `classes` are the colours that the caller gave, if any.
pub(crate) fn of(tag: &str, classes: &[Vec<usize>], form: &Object) -> String {
    // The sizes of the colour classes say which labels have which colour. One class says nothing.
    let mut code: Vec<u32> = classes.iter().map(|class| class.len() as u32).filter(|&size| size > 0).collect();
    if code.len() == 1 {
        code.clear();
    }
    code.push(0);
    form.encode(&mut code);
    let mut hasher = Sha256::new();
    for numbers in code.chunks(4096) {
        spend(numbers.len());
        hasher.update(numbers.iter().flat_map(|number| number.to_le_bytes()).collect::<Vec<u8>>());
    }
    hasher.finalize().iter().fold(format!("{tag}:"), |mut text, byte| {
        write!(text, "{byte:02x}").expect("a string takes any text");
        text
    })
}
