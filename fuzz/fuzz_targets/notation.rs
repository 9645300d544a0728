//! Any text is read or refused without a panic, and what is read survives printing and reading again.

#![no_main]
#![allow(dead_code)]

#[path = "../../src/notation/mod.rs"]
mod notation;

use normalizer_se::Control;
use notation::{Error, Reader};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let control = Control::new();
    for zero_based in [false, true] {
        let reader = Reader::new(300, 16, &control).zero_based(zero_based);
        let mut printed = String::new();
        match reader.permutation(text) {
            Ok(permutation) => {
                reader.printer().permutation(&mut printed, &permutation);
                assert_eq!(reader.permutation(&printed), Ok(permutation));
            }
            Err(error) => assert_explained(&error),
        }
        printed.clear();
        match reader.group(text) {
            Ok(group) if group.generators().is_empty() => {}
            Ok(group) => {
                reader.printer().group(&mut printed, &group);
                assert_eq!(reader.group(&printed).unwrap().generators(), group.generators());
            }
            Err(error) => assert_explained(&error),
        }
    }
});

/// A refusal is short, and names a cause and a place.
fn assert_explained(error: &Error) {
    let message = error.to_string();
    assert!(message.contains("column ") && message.len() < 400, "{message}");
    assert!(!message.contains("cannot be read") && !message.contains("do not form"), "{message}");
}
