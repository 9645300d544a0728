//! The binary carries gap/ inside it, so a file added there or taken away must cause a rebuild.

fn main() {
    println!("cargo::rerun-if-changed=gap");
}
