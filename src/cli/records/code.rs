//! Lines as code: without their comments, and cut where a statement ends.

use crate::notation::comment;

/// Follows the comments of a file from line to line.
#[derive(Default)]
pub struct Comments {
    /// The mark that ends the comment which the last line left open.
    close: Option<&'static str>,
}

impl Comments {
    pub fn is_open(&self) -> bool {
        self.close.is_some()
    }

    /// `line` with blanks in the place of its comments.
    pub fn blank(&mut self, line: String) -> String {
        if self.close.is_none() && memchr::memchr3(b'#', b'/', b'*', line.as_bytes()).is_none() {
            return line;
        }
        let (mut code, mut rest, mut quoted) = (String::with_capacity(line.len()), line.as_str(), false);
        while let Some(next) = rest.chars().next() {
            let after = if let Some(close) = self.close {
                let Some((_, after)) = rest.split_once(close) else { break };
                self.close = None;
                after
            } else if let Some((inside, close)) = comment(rest).filter(|_| !quoted) {
                self.close = close;
                if close.is_some() { inside } else { "" }
            } else {
                quoted ^= next == '"';
                code.push(next);
                rest = &rest[next.len_utf8()..];
                continue;
            };
            code.extend(std::iter::repeat_n(' ', rest.len() - after.len()));
            rest = after;
        }
        code
    }
}

/// The pieces of `line`, each up to the semicolons that end a statement. An empty line is one piece.
pub fn statements(line: &str) -> impl Iterator<Item = &str> {
    let mut rest = Some(line);
    std::iter::from_fn(move || {
        let (text, mut quoted) = (rest.take()?, false);
        for at in memchr::memchr2_iter(b';', b'"', text.as_bytes()) {
            quoted ^= text[at..].starts_with('"');
            // TeX has `\;` for a space.
            if !quoted && text[at..].starts_with(';') && !text[..at].ends_with('\\') {
                let after = text[at..].trim_start_matches([';', ' ', '\t']);
                rest = Some(after).filter(|after| !after.is_empty());
                return Some(&text[..=at]);
            }
        }
        Some(text)
    })
}

/// `line` without its padding, if it is a row of a spreadsheet that has a generator in each cell.
///
/// Semicolons between bare permutations may part generators or groups. They stay, so that the parser refuses them.
pub fn row_of_sheet(line: &str) -> Option<&str> {
    let row = line.trim_end().trim_end_matches([',', ';']);
    let padding = &line.trim_end()[row.len()..];
    let has_cells = || row.contains(';') && row.split(';').all(|cell| cell.trim_start().starts_with('('));
    let is_quoted = row.starts_with('"') && row.ends_with('"');
    (is_quoted || padding.starts_with(",,") || padding.is_empty() && has_cells()).then_some(row)
}
