//! Sums of products of long numbers, added up in place.

use dashu_int::{DoubleWord, UBig, Word};

/// Adds x·y to places that each stand for one word of the sum. A place adds half products without
/// passing on a carry, for which it has a whole word to spare.
#[inline(always)]
fn add_product(places: &mut [DoubleWord], x: &[Word], y: &[Word]) {
    for (i, &u) in x.iter().enumerate() {
        let mut carry = 0;
        let row = &mut places[i..=i + y.len()];
        for (place, &v) in row.iter_mut().zip(y) {
            let product = DoubleWord::from(u) * DoubleWord::from(v) + carry;
            *place += DoubleWord::from(product as Word);
            carry = product >> Word::BITS;
        }
        row[y.len()] += carry;
    }
}

/// The words of the sum. The last place is empty, and takes the carry.
fn carried(places: &[DoubleWord]) -> impl Iterator<Item = Word> {
    places.iter().scan(0, |carry: &mut DoubleWord, place| {
        *carry = (*carry >> Word::BITS) + place;
        Some(*carry as Word)
    })
}

/// Σ aᵢ bᵢ, for numbers of at most so many words.
pub(crate) fn dot_product(a: &[UBig], b: &[UBig], words: usize) -> UBig {
    /// Beyond this the allocation of a product no longer counts, and Karatsuba's method begins to.
    const SHORT: usize = 16;
    if words > SHORT {
        return a.iter().zip(b).map(|(x, y)| x * y).sum();
    }
    let mut places = [0; 2 * SHORT + 1];
    a.iter().zip(b).for_each(|(x, y)| add_product(&mut places, x.as_words(), y.as_words()));
    let mut sum = [0; 2 * SHORT + 1];
    sum.iter_mut().zip(carried(&places[..=2 * words])).for_each(|(to, word)| *to = word);
    UBig::from_words(&sum[..=2 * words])
}

/// A sum of products that arrive one at a time. The default has none.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Products(Box<[DoubleWord]>);

impl Products {
    /// Adds x·y. All factors have at most so many words.
    #[inline]
    pub fn add(&mut self, x: &UBig, y: &UBig, words: usize) {
        if self.is_empty() {
            self.0 = vec![0; 2 * words + 1].into();
        }
        // The compiler unrolls the loops where it knows their lengths.
        match (x.as_words(), y.as_words()) {
            (x @ [_, _], y @ [_, _]) => add_product(&mut self.0[..4], x, y),
            (x @ [_, _, _, _], y @ [_, _, _, _]) => add_product(&mut self.0[..8], x, y),
            (x, y) => add_product(&mut self.0, x, y),
        }
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn total(&self) -> UBig {
        UBig::from_words(&Vec::from_iter(carried(&self.0)))
    }
}
