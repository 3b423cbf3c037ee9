//! A reduced Gröbner basis, with the ring and the order that it belongs to.

use super::{Submodule, relations_in_order};
use crate::algebra::monomials::Degree;
use crate::algebra::{Monomial, Order, Polynomial, Ring};
use crate::control::{Control, Result, TryVec};
use crate::groebner::{self, monomials};
use std::sync::Arc;

#[derive(Clone, Debug)]
pub struct Basis {
    /// The ring of the module, which may be a quotient and may have another order.
    pub ring: Ring,
    /// The polynomial ring in the order of the basis. The elements lie in it.
    pub ordered: Ring,
    pub shifts: Option<Arc<[Degree]>>,
    pub elements: Arc<[Polynomial]>,
    /// The basis in the polynomial ring. Over a quotient it also has what the relations contribute.
    pub in_cover: Arc<[Polynomial]>,
    /// The degree at which the run was told to stop.
    pub truncated_at: Option<u64>,
}

impl Basis {
    /// `computed` is the reduced basis of a submodule of the same free module, relations included.
    pub(crate) fn new(
        module: &Submodule,
        order: &Order,
        computed: Vec<Polynomial>,
        control: &Control,
    ) -> Result<Self> {
        let (ring, ordered) = (module.ring.clone(), module.ring.with_order(order));
        let in_cover: Arc<[Polynomial]> = computed.iter().map(|g| g.reordered(&ordered)).collect();
        let mut elements = in_cover.clone();
        if ring.is_quotient() {
            let relations = relations_in_order(&ring, order, module.shifts().len(), control)?;
            let relations = monomials::leads(&relations);
            elements = in_cover.iter().filter(|g| !relations.contains(g.lm())).cloned().collect();
        }
        let shifts = module.shifts.clone();
        Ok(Self { ring, ordered, shifts, elements, in_cover, truncated_at: None })
    }

    /// A minimal basis of an ideal and the relations, in an order that is never shown.
    pub(super) fn easy(ring: &Ring, ordered: &Ring, elements: Vec<Polynomial>) -> Self {
        let (ring, ordered, in_cover) = (ring.clone(), ordered.clone(), Arc::<[_]>::from(elements));
        let elements = in_cover.clone();
        Self { ring, ordered, shifts: None, elements, in_cover, truncated_at: None }
    }

    pub fn order(&self) -> &Order {
        self.ordered.order()
    }

    /// The same basis, under another name for its order.
    pub(super) fn named(&self, order: &Order) -> Self {
        Self { ordered: self.ring.with_order(order), ..self.clone() }
    }

    pub fn rank(&self) -> Option<usize> {
        self.shifts.as_ref().map(|shifts| shifts.len())
    }

    /// The leading monomials in the polynomial ring.
    pub fn leads(&self) -> Vec<Monomial> {
        monomials::leads(&self.in_cover)
    }

    /// Whether it generates the whole ring.
    pub fn is_unit(&self) -> bool {
        self.in_cover.first().is_some_and(|g| g.lm().is_one())
    }

    /// An element as a value of the module's ring.
    pub fn in_ring(&self, element: &Polynomial, control: &Control) -> Result<Polynomial> {
        control.check()?;
        element.reordered(&self.ring).normalized(control)
    }

    /// The module that the elements generate. It knows this basis, unless that is truncated.
    pub fn module(&self, control: &Control) -> Result<Submodule> {
        let generators = self.elements.iter().map(|g| self.in_ring(g, control));
        let mut module = Submodule::ideal(&self.ring, generators.try_vec()?);
        module.shifts = self.shifts.clone();
        module
            .cache()
            .bases
            .extend(self.truncated_at.is_none().then(|| control.known(self.clone())));
        Ok(module)
    }

    /// The normal forms, in the order of the basis.
    pub fn normal_forms(&self, list: &[Polynomial], control: &Control) -> Result<Vec<Polynomial>> {
        let elements: Vec<_> = list.iter().map(|f| f.reordered(&self.ordered)).collect();
        groebner::normal_forms(&elements, &self.in_cover, control)
    }

    pub fn normal_form(&self, f: &Polynomial, control: &Control) -> Result<Polynomial> {
        Ok(self.normal_forms(std::slice::from_ref(f), control)?.remove(0))
    }
}
