//! The client as the operating system shows it: two streams and a parent process.

use std::io::{self, ErrorKind, Read, Write};

/// A standard stream that waits even if the client has made it non-blocking, as Node.js does.
pub struct Blocking<S>(pub S);

impl Read for Blocking<io::Stdin> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        retry(|| self.0.read(buffer), system::await_input)
    }
}

impl Write for Blocking<io::Stdout> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        retry(|| self.0.write(bytes), system::await_output)
    }

    fn flush(&mut self) -> io::Result<()> {
        retry(|| self.0.flush(), system::await_output)
    }
}

fn retry<T>(mut attempt: impl FnMut() -> io::Result<T>, wait: fn()) -> io::Result<T> {
    loop {
        match attempt() {
            Err(error) if error.kind() == ErrorKind::WouldBlock => wait(),
            outcome => return outcome,
        }
    }
}

pub use system::{output_closed, parent};

#[cfg(unix)]
mod system {
    use std::io::{stdin, stdout};
    use std::os::fd::AsFd;

    use rustix::event::{PollFd, PollFlags, Timespec};

    /// What is ready on `stream`. A failed poll reports nothing, and the caller tries again.
    fn poll(stream: impl AsFd, wanted: PollFlags, patience: Option<&Timespec>) -> PollFlags {
        let mut streams = [PollFd::new(&stream, wanted)];
        rustix::event::poll(&mut streams, patience).map_or(PollFlags::empty(), |_| streams[0].revents())
    }

    pub fn await_input() {
        poll(stdin(), PollFlags::IN, None);
    }

    pub fn await_output() {
        poll(stdout(), PollFlags::OUT, None);
    }

    /// Whether nobody can read stdout any more. It tells without writing, so also during long work.
    pub fn output_closed() -> bool {
        poll(stdout(), PollFlags::OUT, Some(&Timespec::default())).intersects(PollFlags::ERR | PollFlags::HUP)
    }

    /// The parent process. It changes when the parent dies.
    pub fn parent() -> Option<u32> {
        Some(std::os::unix::process::parent_id())
    }
}

/// Elsewhere the server learns that its client is gone from the end of input or a failed write.
#[cfg(not(unix))]
mod system {
    pub use std::thread::{yield_now as await_input, yield_now as await_output};

    pub fn output_closed() -> bool {
        false
    }

    pub fn parent() -> Option<u32> {
        None
    }
}
