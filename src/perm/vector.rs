//! Products of permutations stored as bytes, with the vector instructions that the processor has.

use std::sync::LazyLock;

/// A way to multiply. Only [`Kernel::available`] makes one, so the processor supports it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Kernel(Instructions);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Instructions {
    Scalar,
    #[cfg(target_arch = "x86_64")]
    Ssse3,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Vbmi,
}

/// The best kernel, or the supported one that `NORMALIZER_SE_VECTOR` names.
pub(super) static CHOSEN: LazyLock<Kernel> = LazyLock::new(|| {
    let all = Kernel::available();
    let wanted = std::env::var("NORMALIZER_SE_VECTOR").unwrap_or_default();
    *all.iter().find(|kernel| kernel.name() == wanted).unwrap_or(&all[all.len() - 1])
});

/// The vector instructions in use: `avx512vbmi`, `avx2`, `ssse3` or `scalar`.
///
/// The environment variable `NORMALIZER_SE_VECTOR` picks a lesser one. Answers do not depend on it.
pub fn vector_instructions() -> &'static str {
    CHOSEN.name()
}

impl Kernel {
    /// The kernels that this processor supports, the best last.
    pub(super) fn available() -> Vec<Self> {
        let all = [
            (Instructions::Scalar, true),
            #[cfg(target_arch = "x86_64")]
            (Instructions::Ssse3, is_x86_feature_detected!("ssse3")),
            #[cfg(target_arch = "x86_64")]
            (Instructions::Avx2, is_x86_feature_detected!("avx2")),
            #[cfg(target_arch = "x86_64")]
            (Instructions::Vbmi, is_x86_feature_detected!("avx512vbmi") && is_x86_feature_detected!("avx512bw")),
        ];
        all.into_iter().filter_map(|(kind, present)| present.then_some(Self(kind))).collect()
    }

    fn name(self) -> &'static str {
        match self.0 {
            Instructions::Scalar => "scalar",
            #[cfg(target_arch = "x86_64")]
            Instructions::Ssse3 => "ssse3",
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx2 => "avx2",
            #[cfg(target_arch = "x86_64")]
            Instructions::Vbmi => "avx512vbmi",
        }
    }

    /// Replaces each `left[i]` by `right[left[i]]`. `N` is 64 or 256, and both arrays are the
    /// identity from `degree` on.
    #[inline]
    pub(super) fn compose<const N: usize>(self, left: &mut [u8; N], right: &[u8; N], degree: usize) {
        const { assert!(N == 64 || N == 256) };
        // SAFETY: a kernel exists only if its instructions were detected.
        match self.0 {
            #[cfg(target_arch = "x86_64")]
            Instructions::Vbmi => unsafe { x86::vbmi(left, right, degree) },
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx2 => unsafe { x86::avx2(left, right, degree) },
            #[cfg(target_arch = "x86_64")]
            Instructions::Ssse3 if N == 64 => unsafe { x86::ssse3(left, right, degree) },
            _ => left[..degree].iter_mut().for_each(|x| *x = right[*x as usize % N]),
        }
    }
}

/// Every load and store below covers exactly one chunk of an array, and none needs alignment.
#[cfg(target_arch = "x86_64")]
mod x86 {
    use std::arch::x86_64::*;

    #[target_feature(enable = "avx512vbmi,avx512bw")]
    pub fn vbmi<const N: usize>(left: &mut [u8; N], right: &[u8; N], degree: usize) {
        let load = |chunk: &[u8; 64]| unsafe { _mm512_loadu_si512(chunk.as_ptr().cast()) };
        let table = right.as_chunks::<64>().0;
        let used = if N == 64 { 1 } else { degree.div_ceil(64) };
        for chunk in left.as_chunks_mut::<64>().0.iter_mut().take(used) {
            let points = load(chunk);
            let images = if N == 64 {
                _mm512_permutexvar_epi8(points, load(&table[0]))
            } else {
                let low = _mm512_permutex2var_epi8(load(&table[0]), points, load(&table[1]));
                let high = _mm512_permutex2var_epi8(load(&table[2]), points, load(&table[3]));
                _mm512_mask_blend_epi8(_mm512_movepi8_mask(points), low, high)
            };
            unsafe { _mm512_storeu_si512(chunk.as_mut_ptr().cast(), images) };
        }
    }

    /// A shuffle looks up 16 entries. Adding 0x70 with saturation sets the top bit of every index
    /// outside the current 16, and the shuffle turns those into zero.
    #[target_feature(enable = "avx2")]
    pub fn avx2<const N: usize>(left: &mut [u8; N], right: &[u8; N], degree: usize) {
        let used = degree.div_ceil(32);
        for chunk in left.as_chunks_mut::<32>().0.iter_mut().take(used) {
            let mut points = unsafe { _mm256_loadu_si256(chunk.as_ptr().cast()) };
            let mut images = _mm256_setzero_si256();
            for part in right.as_chunks::<16>().0.iter().take(2 * used) {
                let part = _mm256_broadcastsi128_si256(unsafe { _mm_loadu_si128(part.as_ptr().cast()) });
                let inside = _mm256_adds_epu8(points, _mm256_set1_epi8(0x70));
                images = _mm256_or_si256(images, _mm256_shuffle_epi8(part, inside));
                points = _mm256_sub_epi8(points, _mm256_set1_epi8(16));
            }
            unsafe { _mm256_storeu_si256(chunk.as_mut_ptr().cast(), images) };
        }
    }

    /// The method of [`avx2`] at half the width.
    #[target_feature(enable = "ssse3")]
    pub fn ssse3<const N: usize>(left: &mut [u8; N], right: &[u8; N], degree: usize) {
        let load = |chunk: &[u8; 16]| unsafe { _mm_loadu_si128(chunk.as_ptr().cast()) };
        let used = degree.div_ceil(16);
        for chunk in left.as_chunks_mut::<16>().0.iter_mut().take(used) {
            let (mut points, mut images) = (load(chunk), _mm_setzero_si128());
            for part in right.as_chunks::<16>().0.iter().take(used) {
                let inside = _mm_adds_epu8(points, _mm_set1_epi8(0x70));
                images = _mm_or_si128(images, _mm_shuffle_epi8(load(part), inside));
                points = _mm_sub_epi8(points, _mm_set1_epi8(16));
            }
            unsafe { _mm_storeu_si128(chunk.as_mut_ptr().cast(), images) };
        }
    }
}
