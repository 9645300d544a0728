//! The command line of `normalizer-se`.

mod notation;
mod protocol;
mod server;

fn main() {
    let limits = protocol::Limits { degree: 1_000_000, line_bytes: 64 << 20, nesting: 64, memory_bytes: 4 << 30 };
    let unordered = std::env::args().any(|argument| argument == "--unordered");
    let workers = std::thread::available_parallelism().map_or(1, usize::from);
    server::serve(server::Settings { limits, workers, unordered, outlive_parent: false }).ok();
}
