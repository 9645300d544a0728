//! Packed permutations: images as digits, which an interpreter converts by a few operations on whole lists.
//!
//! After an `@` come the lowest base-57 digits of all images, then the next digits, and so on. Images count
//! from 0. On n points each has as many digits as n - 1 needs, so the length of the text tells n.

use normalizer_se::Permutation;

use super::{Error, Reader};

pub(super) const MARK: char = '@';
/// The digits are the longest run of ASCII characters that JSON does not escape: `#` to `[`.
const ZERO: u8 = b'#';
const BASE: u32 = 57;

fn width(degree: usize) -> usize {
    degree.saturating_sub(1).max(1).ilog(BASE as usize) as usize + 1
}

/// Appends the packed text, unless the permutation fixes most of its points. Tells whether it did.
pub(super) fn print(out: &mut String, permutation: &Permutation) -> bool {
    let degree = permutation.moves().next_back().map_or(0, |(last, _)| last + 1);
    if degree == 0 || degree > 8 * permutation.moves().len() {
        return false;
    }
    let mut images: Vec<u32> = (0..degree as u32).collect();
    permutation.moves().for_each(|(point, image)| images[point] = image as u32);
    let mut text = vec![MARK as u8];
    for _ in 0..width(degree) {
        text.extend(images.iter_mut().map(|image| ZERO + (std::mem::replace(image, *image / BASE) % BASE) as u8));
    }
    out.push_str(str::from_utf8(&text).expect("the digits are ASCII"));
    true
}

impl Reader<'_> {
    /// Reads what follows the mark.
    pub(super) fn packed(&self, digits: &str) -> Result<Permutation, Error> {
        let refuse = |cause: &str| Error::Syntax(format!("this is no packed permutation: {cause}"));
        if let Some(at) = digits.bytes().position(|byte| u32::from(byte.wrapping_sub(ZERO)) >= BASE) {
            return Err(refuse(&format!("expected a character from # to [, at column {}", at + 2)));
        }
        let fits = |&count: &usize| digits.len().is_multiple_of(count) && width(digits.len() / count) == count;
        let degree = digits.len() / (1..=5).find(fits).ok_or_else(|| refuse("its length fits no number of points"))?;
        if degree > self.max_degree {
            return Err(self.past_degree());
        }
        self.afford_points(degree)?;
        let mut images = vec![0; degree];
        for plane in digits.as_bytes().chunks(degree.max(1)).rev() {
            images
                .iter_mut()
                .zip(plane)
                .for_each(|(image, &byte)| *image = *image * BASE as usize + usize::from(byte - ZERO));
        }
        Permutation::from_images(images).map_err(|_| refuse("its images are not its points, each once"))
    }
}

#[cfg(test)]
mod tests {
    use normalizer_se::Control;

    use super::*;

    #[test]
    fn permutations_come_back_at_every_width() {
        let (control, mut rng) = (Control::new(), fastrand::Rng::with_seed(1));
        for degree in [2, 56, 57, 58, 3249, 3250, 185_193, 185_194] {
            let mut points: Vec<usize> = (0..degree).collect();
            rng.shuffle(&mut points);
            let (cycle, mut text) = (Permutation::from_cycles([points]).unwrap(), String::new());
            assert!(print(&mut text, &cycle));
            assert_eq!(Reader::new(1 << 20, 8, &control).permutation(&text), Ok(cycle));
        }
    }

    #[test]
    fn faults_are_named() {
        let control = Control::new();
        let fault = |text: &str| Reader::new(100, 8, &control).permutation(text).unwrap_err().to_string();
        assert!(fault("@$#a").ends_with("at column 4"));
        assert!(fault("@$$").ends_with("each once") && fault("@$%").ends_with("each once"));
        assert!(fault(&format!("@{}", "A".repeat(60))).ends_with("no number of points"));
        assert!(fault(&format!("@{}", "A".repeat(202))).contains("past the limit of 100"));
    }
}
