use crate::algebra::Coefficients;
use crate::algebra::Modulus;
use crate::algebra::number::UBig;
use crate::algebra::univariate::Univariate;
use crate::control::{Control, Random};

/// GF(2) in a form that is never packed.
struct Unpacked;

impl Coefficients for Unpacked {
    type Element = u64;

    fn integer(&self, n: i64) -> u64 {
        n as u64 & 1
    }
    fn add(&self, a: &u64, b: &u64) -> u64 {
        a ^ b
    }
    fn neg(&self, a: &u64) -> u64 {
        *a
    }
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        a & b
    }
    fn inv(&self, unit: &u64) -> u64 {
        *unit
    }
}

/// A dense polynomial, or one with a few terms, of which some may lie just below the top.
fn draw(length: usize, random: &mut Random) -> Vec<u64> {
    let is_dense = random.bool();
    let mut f = Vec::from_iter((0..length).map(|_| u64::from(is_dense && random.bool())));
    for _ in 0..random.usize(..4) {
        let reach = if random.bool() { length } else { length.min(5) };
        f[length - 1 - random.usize(..reach)] = 1;
    }
    f[length - 1] = 1;
    f
}

#[test]
fn packed_arithmetic_agrees_with_that_on_lists() {
    let random = &mut Random::with_seed(1);
    let (two, control) = (Modulus::new(2), &Control::default());
    let (packed, plain) = (Univariate::new(&two, control), Univariate::new(&Unpacked, control));
    for round in 0..120 {
        let longest = [70, 200, 900][round % 3];
        let [f, g, h] = [(); 3].map(|()| draw(random.usize(1..longest), random));
        let [fh, gh] = [&f, &g].map(|factor| plain.mul(factor, &h).unwrap());
        assert_eq!(packed.mul(&f, &h).as_ref(), Ok(&fh));
        assert_eq!(packed.divide(&fh, &g), plain.divide(&fh, &g));
        assert_eq!(packed.gcd(&fh, &gh), plain.gcd(&fh, &gh));
        assert_eq!(packed.inverse_mod(&f, &g), plain.inverse_mod(&f, &g));
        let [a, b] =
            [(&f, 2), (&g, 5)].map(|(h, k)| [h, &[0][..usize::from(round % k == 0)]].concat());
        assert_eq!(packed.resultant(a.clone(), b.clone()), plain.resultant(a, b));
        let exponent = UBig::from(round % 7);
        assert_eq!(packed.pow_mod(&f, &exponent, &g), plain.pow_mod(&f, &exponent, &g));
    }
}

#[test]
fn long_products_agree_with_transforms_and_are_undone() {
    let random = &mut Random::with_seed(2);
    let (two, control) = (Modulus::new(2), &Control::default());
    let ring = Univariate::new(&two, control);
    for _ in 0..24 {
        let [f, g] = [(); 2].map(|()| draw(random.usize(2000..16000), random));
        let product = ring.mul(&f, &g).unwrap();
        assert_eq!(two.fast_product(&f, &g, control), Ok(Some(product.clone())));
        let rest = draw(g.len() - 1, random);
        assert_eq!(ring.divide(&ring.add(&product, &rest), &g), Ok((f, rest)));
    }
}
