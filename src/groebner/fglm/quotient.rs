//! A quotient of dimension zero over GF(p), as dense vectors: the fast change of order.

use super::{LinearMap, kernel, shape};
use crate::algebra::{Insertion, Modulus, Monomial, Polynomial, Ring, Scalar, Term};
use crate::control::{Control, Result, Silent};
use crate::groebner::f4::Reducer;
use crate::groebner::simd::{Arithmetic, by_width};
use rustc_hash::FxHashMap;

/// The normal form of a variable times a standard monomial.
pub(super) enum Product<E> {
    Standard(usize),
    Sparse(Vec<(usize, E)>),
    Dense(Vec<E>),
}

/// A normal form is sparse if at most one in so many standard monomials occurs in it.
const SPARSE: usize = 16;

pub(super) struct Quotient<'a, A: Arithmetic> {
    pub field: A,
    pub ring: &'a Ring,
    basis: &'a [Polynomial],
    by_lead: FxHashMap<&'a Monomial, &'a Polynomial>,
    pub standard: &'a [Monomial],
    index: FxHashMap<&'a Monomial, usize>,
    reducer: Option<Reducer<A>>,
}

impl<'a, A: Arithmetic> Quotient<'a, A> {
    fn new(p: Modulus, basis: &'a [Polynomial], standard: &'a [Monomial]) -> Self {
        let (by_lead, index) =
            (basis.iter().map(|g| (g.lm(), g)).collect(), standard.iter().zip(0..).collect());
        Self {
            field: A::new(p),
            ring: basis[0].ring(),
            basis,
            by_lead,
            standard,
            index,
            reducer: None,
        }
    }

    fn dense(&self, f: &Polynomial) -> Vec<A::Entry> {
        let mut vector = vec![A::Entry::default(); self.standard.len()];
        // Both lists are sorted, and the lead of a basis element is in neither.
        let mut places = self.standard.iter().zip(&mut vector).rev();
        for term in f.terms().iter().skip_while(|term| !self.index.contains_key(&term.monomial)) {
            if let Some((_, entry)) = places.find(|(m, _)| **m == term.monomial) {
                *entry = self.field.entry(term.coefficient.residue());
            }
        }
        vector
    }

    /// A multiple of a normal form, or of the tail of a basis element.
    pub fn product(&self, f: &Polynomial, factor: u64) -> Product<A::Entry> {
        if SPARSE * f.terms().len() > self.standard.len() {
            return Product::Dense(self.field.scaled(&self.dense(f), factor));
        }
        let entry = |term: &Term| {
            self.field.entry(self.field.modulus().product(term.coefficient.residue(), factor))
        };
        Product::Sparse(
            f.terms()
                .iter()
                .filter_map(|term| Some((*self.index.get(&term.monomial)?, entry(term))))
                .collect(),
        )
    }

    pub fn normal_forms(
        &mut self,
        polynomials: &[Polynomial],
        control: &Control,
    ) -> Result<Vec<Polynomial>> {
        match &mut self.reducer {
            _ if polynomials.is_empty() => Ok(Vec::new()),
            Some(reducer) => reducer.normal_forms(polynomials, control),
            empty => empty
                .insert(Reducer::new(self.ring, self.field.modulus(), 1, self.basis, control)?)
                .normal_forms(polynomials, control),
        }
    }

    /// The normal forms of monomials. Most are standard, or lead an element of the basis.
    pub fn products(
        &mut self,
        monomials: &[Monomial],
        control: &Control,
    ) -> Result<Vec<Product<A::Entry>>> {
        let hard = monomials
            .iter()
            .filter(|m| !self.index.contains_key(m) && !self.by_lead.contains_key(m));
        let hard: Vec<_> = hard.map(|m| self.ring.monomial(m.clone())).collect();
        let mut reduced = self.normal_forms(&hard, control)?.into_iter();
        let product = |m: &Monomial| {
            control.check()?;
            Ok(match (self.index.get(m), self.by_lead.get(m)) {
                (Some(&index), _) => Product::Standard(index),
                (_, Some(g)) => self.product(g, self.field.modulus().get() - 1),
                _ => self.product(&reduced.next().expect("one normal form for each"), 1),
            })
        };
        monomials.iter().map(product).collect()
    }
}

/// Normal forms as a [`LinearMap`], with the multiplication matrices filled in on demand.
struct DenseMap<'a, A: Arithmetic> {
    quotient: Quotient<'a, A>,
    matrices: Vec<FxHashMap<usize, Product<A::Entry>>>,
    /// Rows with their pivots. After the coordinates, each says how the images combine to it.
    span: Vec<(usize, Vec<A::Entry>)>,
}

impl<A: Arithmetic> LinearMap for DenseMap<'_, A> {
    type Image = Vec<A::Entry>;

    fn image_of_one(&mut self, _: &Control) -> Result<Self::Image> {
        Ok(self.quotient.dense(&self.quotient.ring.one()))
    }

    fn times(
        &mut self,
        variable: usize,
        image: &Self::Image,
        control: &Control,
    ) -> Result<Self::Image> {
        let (field, matrix) = (self.quotient.field, &mut self.matrices[variable]);
        let entries = image
            .iter()
            .map(|&entry| field.residue(entry))
            .enumerate()
            .filter(|&(_, residue)| residue != 0);
        let missing: Vec<usize> =
            entries.clone().map(|(i, _)| i).filter(|i| !matrix.contains_key(i)).collect();
        let monomials: Vec<_> = missing
            .iter()
            .map(|&i| self.quotient.standard[i].times_variable(variable))
            .collect::<Result<_>>()?;
        matrix.extend(missing.into_iter().zip(self.quotient.products(&monomials, control)?));
        let (p, mut product) = (field.modulus(), vec![A::Entry::default(); image.len()]);
        let add = |entry: &mut A::Entry, residue| {
            *entry = field.entry(p.sum(field.residue(*entry), residue))
        };
        for (i, residue) in entries {
            control.check()?;
            match &matrix[&i] {
                Product::Standard(j) => add(&mut product[*j], residue),
                Product::Sparse(row) => row.iter().for_each(|&(j, entry)| {
                    add(&mut product[j], p.product(residue, field.residue(entry)))
                }),
                Product::Dense(row) => {
                    field.subtract_row(&mut product, field.entry(p.negative(residue)), row)
                }
            }
        }
        Ok(product)
    }

    fn insert(&mut self, image: &Self::Image, control: &Control) -> Result<Insertion> {
        let (field, size, zero) = (self.quotient.field, image.len(), A::Entry::default());
        let mut row = image.clone();
        row.resize(size + self.span.len(), zero);
        for (pivot, earlier) in &self.span {
            let factor = row[*pivot];
            if factor != zero {
                control.check()?;
                field.subtract_row(&mut row[*pivot..], factor, earlier);
            }
        }
        let Some(pivot) = row[..size].iter().position(|&entry| entry != zero) else {
            let multiple = |&entry| Scalar::Residue(field.modulus().negative(field.residue(entry)));
            return Ok(Insertion::Dependent(
                row[size..].iter().map(multiple).enumerate().rev().collect(),
            ));
        };
        row.push(field.entry(1));
        self.span.push((
            pivot,
            field.scaled(&row[pivot..], field.modulus().inverse(field.residue(row[pivot]))),
        ));
        Ok(Insertion::Independent)
    }
}

/// The reduced basis in the order of `target`, from a reduced basis with these standard monomials.
pub(in crate::groebner) fn change_order(
    p: Modulus,
    basis: &[Polynomial],
    standard: &[Monomial],
    target: &Ring,
    control: &Control,
) -> Result<Vec<Polynomial>> {
    by_width!(p, A => {
        let mut quotient = Quotient::<A>::new(p, basis, standard);
        if let Some(shape) = shape::basis_in_shape_position(&mut quotient, target, control)? {
            return Ok(shape);
        }
        let matrices = (0..target.arity()).map(|_| FxHashMap::default()).collect();
        kernel(target, &mut DenseMap { quotient, matrices, span: Vec::new() }, None, &mut Silent, control)
    })
}

/// The minimal polynomial f of `element`; for each variable, the g of lower degree with
/// f'·variable = g at the element; and each variable's characteristic polynomial. There are none if the element does not generate the
/// quotient, and with probability about degree / p even if it does.
pub(in crate::groebner) fn parametrize(
    p: Modulus,
    basis: &[Polynomial],
    standard: &[Monomial],
    element: &Polynomial,
    control: &Control,
) -> Result<Option<Vec<Vec<u64>>>> {
    by_width!(p, A => shape::rational_parametrization(&mut Quotient::<A>::new(p, basis, standard), element, control))
}
