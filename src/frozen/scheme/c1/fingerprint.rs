//! The fingerprint of a code: the SHA-256 hash of a line that describes its form, followed by the entries. Frozen.

use sha2::{Digest, Sha256};

use crate::control::spend;
use crate::{Code, Rows};

pub(crate) fn fingerprint(form: &Code) -> String {
    let (kind, parts): (&str, Vec<Vec<&[u8]>>) = match form.rows() {
        Rows::Generator(rows) => ("linear", vec![rows.iter().map(Vec::as_slice).collect()]),
        Rows::Css { x, z } => ("css", [x, z].map(|rows| rows.iter().map(Vec::as_slice).collect()).into()),
        Rows::Stabilizers(rows) => ("stabilizer", vec![rows.iter().map(String::as_bytes).collect()]),
        Rows::Check(_) => unreachable!("a form is written by generating rows"),
    };
    let heights: String = parts.iter().map(|rows| format!(" {}", rows.len())).collect();
    let mut hasher = Sha256::new();
    hasher.update(format!("{kind} {} {} {}{heights}\n", form.field(), form.length(), form.equivalence().name()));
    for row in parts.into_iter().flatten() {
        spend(row.len());
        hasher.update(row);
    }
    let hex: String = hasher.finalize().iter().map(|byte| format!("{byte:02x}")).collect();
    format!("{}:{hex}", Code::SCHEME)
}
