//! Lines of UTF-8 from whatever a system saves or pipes: byte order marks, UTF-16, any line end.

use std::io::{self, BufRead, BufReader, Cursor, ErrorKind, Read};

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;

const CHUNK: usize = 1 << 16;
const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// One line, without its end.
pub enum Line {
    Text(Vec<u8>),
    /// The line was past the limit, and its bytes were dropped as they came.
    TooLong,
}

pub struct Lines {
    input: BufReader<Box<dyn Read + Send>>,
    max_bytes: usize,
    /// The last line ended in a carriage return, so a line feed that follows belongs to it.
    after_return: bool,
}

impl Lines {
    /// Waits for the first bytes of `input`, which show its encoding.
    pub fn new(mut input: impl Read + Send + 'static, max_bytes: usize) -> io::Result<Self> {
        let (mut start, mut chunk) = (Vec::new(), [0; 256]);
        let mut ended = false;
        while !ended && (start.len() < 2 || (start.len() < 4 && start.iter().any(|byte| matches!(byte, 0 | 0xfe..)))) {
            match input.read(&mut chunk) {
                Ok(0) => ended = true,
                Ok(count) => start.extend_from_slice(&chunk[..count]),
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
        }
        let encoding = utf_16(&start)?;
        let input = Cursor::new(start).chain(input.take(if ended { 0 } else { u64::MAX }));
        let input: Box<dyn Read + Send> = match encoding {
            Some(_) => Box::new(DecodeReaderBytesBuilder::new().encoding(encoding).build(input)),
            None => Box::new(input),
        };
        Ok(Self { input: BufReader::with_capacity(CHUNK, input), max_bytes, after_return: false })
    }

    /// The next line. `watch` sees each piece of it as it arrives, also of one that is too long.
    pub fn next(&mut self, mut watch: impl FnMut(&[u8])) -> io::Result<Option<Line>> {
        let (mut line, mut length) = (Vec::new(), 0usize);
        let max_marked = self.max_bytes.saturating_add(BYTE_ORDER_MARK.len());
        loop {
            let chunk = match self.input.fill_buf() {
                Err(error) if error.kind() == ErrorKind::Interrupted => continue,
                other => other?,
            };
            if chunk.is_empty() && length == 0 {
                return Ok(None);
            }
            if std::mem::take(&mut self.after_return) && matches!(chunk[0], b'\n' | b'\r') {
                let is_return = chunk[0] == b'\r';
                self.input.consume(1);
                // Python's csv module ends lines in CR CR LF, if Windows adds its own return.
                self.after_return = is_return;
                if is_return && !self.input.fill_buf()?.starts_with(b"\n") {
                    return Ok(Some(Line::Text(line)));
                }
                continue;
            }
            let end = memchr::memchr2(b'\n', b'\r', chunk);
            let piece = &chunk[..end.unwrap_or(chunk.len())];
            watch(piece);
            length = length.saturating_add(piece.len());
            if length <= max_marked {
                line.extend_from_slice(piece);
            } else {
                line = Vec::new();
            }
            self.after_return = end.is_some_and(|end| chunk[end] == b'\r');
            let (used, done) = (piece.len() + usize::from(end.is_some()), end.is_some() || chunk.is_empty());
            self.input.consume(used);
            if done {
                break;
            }
        }
        // Files that were joined have a mark at the start of each part, and DOS ends one with Ctrl-Z.
        if line.starts_with(BYTE_ORDER_MARK) {
            line.drain(..BYTE_ORDER_MARK.len());
        }
        line.pop_if(|last| *last == 0x1a);
        Ok(Some(if length > max_marked || line.len() > self.max_bytes { Line::TooLong } else { Line::Text(line) }))
    }
}

/// The kind of UTF-16 that `start` is in, if any. Its ASCII characters have a zero byte each, which
/// tells a real byte order mark from two bad bytes at the start of a UTF-8 stream.
fn utf_16(start: &[u8]) -> io::Result<Option<&'static Encoding>> {
    Ok(match start {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
            return Err(io::Error::new(ErrorKind::InvalidData, "the input is UTF-32; save it as UTF-8 or UTF-16"));
        }
        [0xff, 0xfe, rest @ ..] if rest.is_empty() || rest.contains(&0) => Some(UTF_16LE),
        [0xfe, 0xff, rest @ ..] if rest.is_empty() || rest.contains(&0) => Some(UTF_16BE),
        [b'\t'..=b'~', 0, b'\t'..=b'~', 0, ..] => Some(UTF_16LE),
        [0, b'\t'..=b'~', 0, b'\t'..=b'~', ..] => Some(UTF_16BE),
        _ => None,
    })
}
