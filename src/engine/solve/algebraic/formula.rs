//! Formulas in coordinates and rational numbers, and discs that enclose their values.
//!
//! Formulas share their parts. A loop can nest them without bound, so nothing here recurses.

use super::height::Height;
use super::root::{Coordinate, Root};
use crate::algebra::Rational;
use crate::control::{Arrange, Control, Known, Result, lock};
use crate::solve::ball::Ball;
use dashu_base::BitTest;
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex, OnceLock};

/// The accuracy of a first look at a value. The discs that `solve` leaves mostly have it.
pub(super) const FIRST_BITS: usize = 48;
/// Working precisions are this times a power of two, so that a stored disc is often of use again.
const LEAST_PRECISION: usize = 128;

#[derive(Clone)]
pub struct Formula {
    pub node: Arc<Node>,
    /// The significant digits with which its value is shown.
    pub digits: usize,
}

pub struct Node {
    /// Higher than those of the operands.
    pub number: u64,
    pub operation: Operation,
    pub operands: Vec<Arc<Node>>,
    /// It is found when it is first needed, since a coordinate has it from its annihilator.
    height: OnceLock<Known<Height>>,
    /// Whether the value is known to be real: all roots in it are, or it is a part of a number.
    is_plainly_real: bool,
    /// The finest enclosure so far.
    disc: Mutex<Option<Ball>>,
}

#[derive(Clone)]
pub enum Operation {
    Constant(Rational),
    Coordinate(Coordinate),
    Sum,
    Difference,
    Product,
    Inverse,
}

impl Node {
    fn new(operation: Operation, operands: Vec<Arc<Self>>, disc: Option<Ball>) -> Arc<Self> {
        static COUNT: AtomicU64 = AtomicU64::new(0);
        let is_plainly_real = match &operation {
            Operation::Coordinate(coordinate) => coordinate.root.is_real,
            _ => operands.iter().all(|operand| operand.is_plainly_real),
        };
        let number = COUNT.fetch_add(1, Relaxed);
        let (height, disc) = (OnceLock::new(), disc.into());
        Arc::new(Self { number, operation, operands, height, is_plainly_real, disc })
    }

    /// From the heights of the operands.
    fn find_height(&self, control: &Control) -> Result<Height> {
        let operand =
            |i: usize| self.operands[i].height.get().expect("operands come first").get(control);
        let height = match &self.operation {
            Operation::Constant(value) => return Ok(Height::of_rational(value)),
            Operation::Coordinate(leaf) => return Ok(Height::of_root(&*leaf.values(control)?)),
            Operation::Sum | Operation::Difference => operand(0)?.of_sum(operand(1)?),
            Operation::Product => operand(0)?.of_product(operand(1)?),
            Operation::Inverse => operand(0)?.of_inverse(self.operands[0].number),
        };
        height.check_size().map(|()| height)
    }

    fn has_disc(&self, precision: usize) -> bool {
        lock(&self.disc).as_ref().is_some_and(|disc| disc.precision >= precision)
    }

    /// The stored disc, which is at least as fine as this precision.
    fn disc(&self, precision: usize) -> Ball {
        lock(&self.disc).as_ref().expect("operands come first").at_precision(precision)
    }

    /// From the discs of the operands. There is none if a divisor's holds zero.
    fn evaluate(&self, precision: usize, control: &Control) -> Result<Option<Ball>> {
        let operand = |i: usize| self.operands[i].disc(precision);
        Ok(match &self.operation {
            Operation::Constant(value) => Some(Ball::around(value, precision)),
            Operation::Coordinate(coordinate) => coordinate.enclosure(precision, control)?,
            Operation::Sum => Some(operand(0).add(&operand(1))),
            Operation::Difference => Some(operand(0).sub(&operand(1))),
            Operation::Product => Some(operand(0).mul(&operand(1))),
            Operation::Inverse => Ball::around(&Rational::ONE, precision).div(&operand(0)),
        })
    }
}

impl Drop for Node {
    fn drop(&mut self) {
        let mut open = std::mem::take(&mut self.operands);
        while let Some(node) = open.pop() {
            if let Some(mut last) = Arc::into_inner(node) {
                open.append(&mut last.operands);
            }
        }
    }
}

impl From<Rational> for Formula {
    fn from(value: Rational) -> Self {
        Self { node: Node::new(Operation::Constant(value), Vec::new(), None), digits: 0 }
    }
}

impl std::fmt::Debug for Formula {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(out, "Formula({})", self.node.number)
    }
}

impl Formula {
    /// An irrational coordinate, which lies in `disc`.
    pub(super) fn coordinate(root: &Arc<Root>, variable: usize, disc: Ball, digits: usize) -> Self {
        let coordinate = Coordinate { root: root.clone(), variable, is_conjugate: false };
        Self { node: Node::new(Operation::Coordinate(coordinate), Vec::new(), Some(disc)), digits }
    }

    /// An irrational coordinate at a root, or at its complex conjugate.
    pub fn at_root(root: Arc<Root>, variable: usize, is_conjugate: bool) -> Self {
        let coordinate = Coordinate { root, variable, is_conjugate };
        Self { node: Node::new(Operation::Coordinate(coordinate), Vec::new(), None), digits: 0 }
    }

    pub fn with_digits(&self, digits: usize) -> Self {
        Self { digits, ..self.clone() }
    }

    pub(super) fn as_constant(&self) -> Option<&Rational> {
        if let Operation::Constant(value) = &self.node.operation { Some(value) } else { None }
    }

    /// A value can be real without this, as is the sum of two conjugates.
    pub(super) fn is_plainly_real(&self) -> bool {
        self.node.is_plainly_real
    }

    /// It fails for a value that is too large to work with.
    pub(super) fn height(&self, control: &Control) -> Result<&Height> {
        for node in self.parts(|node| node.height.get().is_some()) {
            control.check()?;
            let height = control.apart(|control| node.find_height(control))?;
            node.height.get_or_init(|| height);
        }
        self.node.height.get().expect("it was just found").get(control)
    }

    fn of(operation: Operation, operands: &[&Self]) -> Result<Self> {
        let nodes = operands.iter().map(|operand| operand.node.clone()).collect();
        let digits = operands.iter().map(|operand| operand.digits).max().unwrap_or(0);
        Ok(Self { node: Node::new(operation, nodes, None), digits })
    }

    pub fn add(&self, other: &Self) -> Result<Self> {
        Self::of(Operation::Sum, &[self, other])
    }

    pub fn sub(&self, other: &Self) -> Result<Self> {
        Self::of(Operation::Difference, &[self, other])
    }

    pub fn mul(&self, other: &Self) -> Result<Self> {
        Self::of(Operation::Product, &[self, other])
    }

    /// A product that the caller knows to be real.
    pub(super) fn real_product(&self, other: &Self) -> Self {
        let mut node =
            Node::new(Operation::Product, vec![self.node.clone(), other.node.clone()], None);
        Arc::get_mut(&mut node).expect("it is new").is_plainly_real = true;
        Self { node, digits: self.digits.max(other.digits) }
    }

    /// The reciprocal of a value other than zero.
    pub fn inverse(&self) -> Result<Self> {
        Self::of(Operation::Inverse, &[self])
    }

    pub fn pow(&self, exponent: u64) -> Result<Self> {
        let Some(top) = exponent.checked_ilog2() else { return Ok(Rational::ONE.into()) };
        (0..top).rev().try_fold(self.clone(), |power, bit| {
            let square = power.mul(&power)?;
            if exponent >> bit & 1 == 1 { square.mul(self) } else { Ok(square) }
        })
    }

    /// The parts that are reached without passing one that `is_done`, operands first.
    pub fn parts(&self, is_done: impl Fn(&Node) -> bool) -> Vec<&Arc<Node>> {
        let (mut parts, mut open, mut seen) = (Vec::new(), vec![&self.node], FxHashSet::default());
        while let Some(node) = open.pop() {
            if !is_done(node) && seen.insert(node.number) {
                parts.push(node);
                open.extend(&node.operands);
            }
        }
        parts.arrange_by_key(|node| node.number);
        parts
    }

    pub(super) fn conjugate(&self) -> Self {
        let mut images: FxHashMap<u64, Arc<Node>> = FxHashMap::default();
        for node in self.parts(|node| node.is_plainly_real) {
            let mut operation = node.operation.clone();
            if let Operation::Coordinate(coordinate) = &mut operation {
                coordinate.is_conjugate ^= true;
            }
            let image = |part: &Arc<Node>| images.get(&part.number).unwrap_or(part).clone();
            let operands = node.operands.iter().map(image).collect();
            let disc = lock(&node.disc).as_ref().map(Ball::conjugate);
            images.insert(node.number, Node::new(operation, operands, disc));
        }
        let node = images.remove(&self.node.number).unwrap_or_else(|| self.node.clone());
        Self { node, digits: self.digits }
    }

    fn evaluate(&self, precision: usize, control: &Control) -> Result<Option<Ball>> {
        for node in self.parts(|node| node.has_disc(precision)) {
            control.check()?;
            let Some(disc) = node.evaluate(precision, control)? else { return Ok(None) };
            *lock(&node.disc) = Some(disc);
        }
        Ok(lock(&self.node.disc).clone())
    }

    fn until_from<T>(
        &self,
        mut precision: usize,
        verdict: impl Fn(&Ball) -> Option<T>,
        control: &Control,
    ) -> Result<T> {
        loop {
            Rational::check_size(precision / 4)?;
            if let Some(found) = self.evaluate(precision, control)?.as_ref().and_then(&verdict) {
                return Ok(found);
            }
            precision *= 2;
        }
    }

    /// Encloses the value ever more tightly, until a disc gives a verdict.
    pub(super) fn until<T>(
        &self,
        verdict: impl Fn(&Ball) -> Option<T>,
        control: &Control,
    ) -> Result<T> {
        self.until_from(LEAST_PRECISION, verdict, control)
    }

    /// A disc around the value with a radius below 2^-bits.
    pub(super) fn enclosure(&self, bits: usize, control: &Control) -> Result<Ball> {
        let is_tight = |disc: &Ball| disc.radius.bit_len() + bits <= disc.precision;
        let precision = bits.next_power_of_two().max(LEAST_PRECISION);
        self.until_from(precision, |disc| is_tight(disc).then(|| disc.clone()), control)
    }
}
