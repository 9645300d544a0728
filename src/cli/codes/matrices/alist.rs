//! MacKay's alist files.

use super::market::{finish, number, zeros};
use super::{Row, refusal};
use crate::protocol::Failure;

/// Whether the first lines have the lengths that those of an alist file have, and no matrix.
pub fn is_alist(text: &str) -> bool {
    let numbers = |line: &str| line.split_whitespace().map(|word| word.parse().ok()).collect::<Option<Vec<usize>>>();
    let lines: Vec<Vec<usize>> = text.trim_start().lines().take(4).map_while(numbers).collect();
    let [shape, most, columns, rows] = &lines[..] else { return false };
    *shape == [columns.len(), rows.len()] && most.len() == 2 && columns.len() > 2
}

/// The numbers of columns and of rows, the largest weights, all weights, and the supports of the columns and of the
/// rows. Zeros may pad those.
pub fn read(text: &str) -> Result<Vec<Row>, Failure> {
    let mut words = text.split_whitespace();
    let [width, height, _, _] = [(); 4].map(|()| number(&mut words));
    let (width, height) = (width?, height?);
    let mut weights = |count| (0..count).map(|_| number(&mut words)).collect::<Result<Vec<_>, _>>();
    let (of_columns, of_rows) = (weights(width)?, weights(height)?);
    let mut words = words.filter(|&word| word != "0");
    let mut rows = zeros(height, width)?;
    for (j, &weight) in of_columns.iter().enumerate() {
        for _ in 0..weight {
            let i = number(&mut words)?;
            match rows.get_mut(i.wrapping_sub(1)).map(|row| &mut row[j]) {
                Some(entry @ 0) => *entry = 1,
                Some(_) => return Err(refusal(format!("column {} lists row {i} twice", j + 1))),
                None => return Err(refusal(format!("column {} lists row {i}, but there are {height}", j + 1))),
            }
        }
    }
    for ((row, &weight), i) in rows.iter().zip(&of_rows).zip(1..) {
        let mut listed = (0..weight).map(|_| number(&mut words)).collect::<Result<Vec<_>, _>>()?;
        listed.sort_unstable();
        if !(1..=width).filter(|j| row[j - 1] == 1).eq(listed) {
            return Err(refusal(format!("row {i} does not list the columns that list it")));
        }
    }
    finish(words)?;
    Ok(rows.into_iter().map(Row::Entries).collect())
}
