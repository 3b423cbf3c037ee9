//! Hensel's lifting of all factors at once, as Newton's iteration on their roots.
//!
//! If the monic g divides f modulo m, then g + (f g′ / f′ mod g) divides it modulo m². The
//! remainders of f and f′ by all the factors come down one tree of products. Nothing else ties the
//! factors together, so between two steps they can be dropped or multiplied.

use crate::algebra::number::{IBig, UBig};
use crate::algebra::univariate::{Dense, Univariate, integral};
use crate::algebra::{Coefficients, LongModulus, Modulus};
use crate::control::{Control, Result, TryVec};

/// The monic factors of a polynomial f modulo a power of a prime p, where f stays squarefree.
pub(super) struct PadicFactors {
    p: Modulus,
    pub exponent: usize,
    pub residues: LongModulus,
    pub factors: Vec<Vec<UBig>>,
    /// 1 / f′ modulo each factor, and modulo p to the power `inverses_exponent`.
    inverses: Vec<Vec<UBig>>,
    inverses_exponent: usize,
}

/// The products of some factors, of their halves, and so on. The product of all is left out.
struct ProductTree<K: Coefficients>(Vec<(Dense<K>, Self)>);

impl<K: Coefficients> ProductTree<K> {
    fn new(ring: &Univariate<K>, factors: &[Dense<K>]) -> Result<Self> {
        let branch = |half: &[Dense<K>]| {
            if let [g] = half {
                return Ok((g.clone(), Self(Vec::new())));
            }
            let tree = Self::new(ring, half)?;
            Ok((ring.mul(&tree.0[0].0, &tree.0[1].0)?, tree))
        };
        factors.chunks(factors.len().div_ceil(2)).map(branch).try_vec().map(Self)
    }

    /// The remainders of f by the factors. `image` takes the products to the ring of f.
    fn remainders(
        &self,
        ring: &Univariate<K>,
        f: Dense<K>,
        image: &impl Fn(&[K::Element]) -> Dense<K>,
    ) -> Result<Vec<Dense<K>>> {
        if self.0.is_empty() {
            return Ok(vec![f]);
        }
        let mut remainders = Vec::new();
        for (product, tree) in &self.0 {
            remainders.extend(tree.remainders(ring, ring.rem(&f, &image(product))?, image)?);
        }
        Ok(remainders)
    }
}

fn widen(f: Vec<u64>) -> Vec<UBig> {
    f.into_iter().map(UBig::from).collect()
}

impl PadicFactors {
    pub fn new(p: Modulus, factors: Vec<Vec<u64>>) -> Self {
        Self {
            p,
            exponent: 1,
            residues: LongModulus::new(p.get().into()),
            factors: factors.into_iter().map(widen).collect(),
            inverses: Vec::new(),
            inverses_exponent: 0,
        }
    }

    /// Goes on with other factors, or with those of another polynomial.
    pub fn replace(&mut self, factors: Vec<Vec<UBig>>) {
        self.factors = factors;
        self.inverses_exponent = 0;
    }

    /// Lifts the factors of f until the modulus has at least this many bits.
    pub fn lift(&mut self, f: &[IBig], bits: usize, control: &Control) -> Result<()> {
        let exponent = (bits as f64 / (self.p.get() as f64).log2()).ceil() as usize;
        control.reserve(f.len().saturating_mul(bits))?;
        for exponent in doublings(self.exponent, exponent) {
            self.step(f, exponent, control)?;
        }
        Ok(())
    }

    fn modulo_power(&self, exponent: usize) -> LongModulus {
        LongModulus::new(UBig::from(self.p.get()).pow(exponent))
    }

    /// Raises the exponent to at most its double.
    fn step(&mut self, f: &[IBig], exponent: usize, control: &Control) -> Result<()> {
        let gain = exponent - self.exponent;
        let [high, low] = [exponent, gain].map(|k| self.modulo_power(k));
        let [high_ring, ring] = [&high, &low].map(|residues| Univariate::new(residues, control));
        let tree = ProductTree::new(&high_ring, &self.factors)?;
        let image = f.iter().map(|c| high.of(c)).collect();
        let errors = tree.remainders(&high_ring, image, &<[UBig]>::to_vec)?;
        let slope = ring.trimmed(integral::derivative(f).iter().map(|c| low.of(c)).collect());
        self.invert(&tree.remainders(&ring, slope, &|g| low.reduce(g))?, gain, control)?;
        let known = &self.residues.modulus;
        for ((factor, inverse), error) in self.factors.iter_mut().zip(&self.inverses).zip(errors) {
            let g = low.reduce(factor);
            let error: Vec<UBig> = error.into_iter().map(|c| c / known).collect();
            let scaled = ring.mul_mod(&error, &ring.derivative(&g), &g)?;
            let correction = ring.mul_mod(&scaled, &low.reduce(inverse), &g)?;
            factor.iter_mut().zip(correction).for_each(|(c, digit)| *c += digit * known);
        }
        self.exponent = exponent;
        self.residues = high;
        Ok(())
    }

    /// Brings the inverses to this exponent, given the remainders of f′ to it.
    fn invert(&mut self, slopes: &[Vec<UBig>], exponent: usize, control: &Control) -> Result<()> {
        if self.inverses_exponent == 0 {
            let ring = Univariate::new(&self.p, control);
            let image = |g: &[UBig]| ring.trimmed(g.iter().map(|c| c % self.p.get()).collect());
            let inverse = |(slope, g): (&Vec<UBig>, &Vec<UBig>)| {
                let inverse = ring.inverse_mod(&image(slope), &image(g))?;
                Ok(widen(inverse.expect("f is squarefree modulo p")))
            };
            self.inverses = slopes.iter().zip(&self.factors).map(inverse).try_vec()?;
            self.inverses_exponent = 1;
        }
        for exponent in doublings(self.inverses_exponent, exponent) {
            let residues = self.modulo_power(exponent);
            let ring = Univariate::new(&residues, control);
            for ((inverse, slope), g) in self.inverses.iter_mut().zip(slopes).zip(&self.factors) {
                let g = residues.reduce(g);
                let nearly_one = ring.mul_mod(inverse, &residues.reduce(slope), &g)?;
                let correction = ring.sub(&[residues.integer(2)], &nearly_one);
                *inverse = ring.mul_mod(inverse, &correction, &g)?;
            }
            self.inverses_exponent = exponent;
        }
        Ok(())
    }
}

/// The least exponents that lead from one to another, each at most twice the one before.
fn doublings(from: usize, to: usize) -> impl Iterator<Item = usize> {
    let halves = std::iter::successors(Some(to), |k| Some(k.div_ceil(2)));
    halves.take_while(|&k| k > from).collect::<Vec<_>>().into_iter().rev()
}
