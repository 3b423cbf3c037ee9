//! Long vectors over a small prime field, packed into lanes of 16 bits.
//!
//! Over GF(2) each bit is an element, and otherwise each lane. The loops are plain enough for the
//! compiler to turn them into vector instructions.

/// The vectors of one length over GF(p), for a prime below 64.
#[derive(Clone, Copy)]
pub(super) struct Planes {
    pub p: u16,
    /// The lanes of a vector, which are whole [`Chunk`]s.
    pub lanes: usize,
}

/// The lanes that are handled in one go.
const CHUNK: usize = 32;
type Chunk = [u16; CHUNK];

/// Applies an operation to the lanes of two vectors.
#[inline(always)]
fn combine(target: &mut [u16], source: &[u16], operation: impl Fn(u16, u16) -> u16) {
    let sources: &[Chunk] = source.as_chunks().0;
    for (target, source) in target.as_chunks_mut::<CHUNK>().0.iter_mut().zip(sources) {
        (0..CHUNK).for_each(|i| target[i] = operation(target[i], source[i]));
    }
}

impl Planes {
    /// For vectors of so many elements.
    pub fn new(p: u16, length: usize) -> Self {
        let lanes = if p == 2 { length.div_ceil(16) } else { length };
        Self { p, lanes: lanes.next_multiple_of(CHUNK) }
    }

    /// Sets an element that was zero.
    pub fn set(self, vector: &mut [u16], place: usize, value: u16) {
        match self.p {
            2 => vector[place / 16] |= value << (place % 16),
            _ => vector[place] = value,
        }
    }

    /// `target += factor · source`, for a factor other than zero.
    #[inline]
    pub fn add_multiple(self, target: &mut [u16], factor: u16, source: &[u16]) {
        let p = self.p;
        let below_p = |sum: u16| sum - if sum as i16 >= p as i16 { p } else { 0 };
        if p == 2 {
            combine(target, source, |a, b| a ^ b);
        } else if factor == 1 {
            combine(target, source, |a, b| below_p(a + b));
        } else if factor == p - 1 {
            combine(target, source, |a, b| below_p(a + p - b));
        } else {
            // Barrett's quotient of a sum below p² is too small by at most 1.
            let inverse = u16::MAX / p;
            let quotient = |sum: u16| ((u32::from(sum) * u32::from(inverse)) >> 16) as u16;
            combine(target, source, |a, b| {
                let sum = a + factor * b;
                below_p(sum - p * quotient(sum))
            });
        }
    }

    /// Appends the places at which all of some consecutive vectors are zero. They may lie beyond
    /// the length, in the last chunk.
    #[inline]
    pub fn common_zeros(self, vectors: &[u16], places: &mut Vec<usize>) {
        let (chunks, stride): (&[Chunk], _) = (vectors.as_chunks().0, self.lanes / CHUNK);
        for first in 0..stride {
            let (mut union, mut next) = ([0; CHUNK], first);
            while let Some(chunk) = chunks.get(next) {
                (0..CHUNK).for_each(|i| union[i] |= chunk[i]);
                next += stride;
            }
            let lanes = (first * CHUNK..).zip(union);
            if self.p != 2 {
                if union.iter().fold(false, |any, &lane| any | (lane == 0)) {
                    places.extend(lanes.filter(|&(_, lane)| lane == 0).map(|(place, _)| place));
                }
            } else if union.iter().fold(u16::MAX, |all, lane| all & lane) != u16::MAX {
                for (place, lane) in lanes.filter(|&(_, lane)| lane != u16::MAX) {
                    places.extend(
                        (0..16).filter(|bit| lane >> bit & 1 == 0).map(|bit| 16 * place + bit),
                    );
                }
            }
        }
    }
}
