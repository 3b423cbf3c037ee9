//! The public API: thin wrappers that keep the inner types free to change.

use crate::algebra::number::IBig;
use crate::algebra::{self, Field, OrderSpec};
use crate::control::{self, Claims, Control, Known, Settings};
use crate::ideal::{self, Module};
use crate::lang::{Diagnostic, Output, Reading, Source, msolve};
use crate::render::{self, plain, views};
use crate::value::Value;
use num_bigint::BigInt;
use num_rational::BigRational;
use std::fmt;

/// Why a computation gave no value. Its text names the cause.
#[derive(Clone, PartialEq, Eq)]
pub struct Error(String);

/// The result of anything that can be refused.
pub type Result<T> = std::result::Result<T, Error>;

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.0)
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.0)
    }
}

impl std::error::Error for Error {}

/// Runs a job on all cores.
fn compute<T, E: Into<Box<Diagnostic>>>(
    job: impl FnOnce(&Control) -> std::result::Result<T, E>,
) -> Result<T> {
    static SETTINGS: std::sync::LazyLock<Settings> = std::sync::LazyLock::new(Settings::default);
    let control = Control::new(*SETTINGS);
    control
        .oversee(|| job(&control).map_err(Into::<Box<Diagnostic>>::into))
        .map_err(|error| Error(error.to_string().trim_start_matches("error: ").into()))
}

/// Where the warnings of a reading go. A polynomial has no other output.
struct StandardError;

impl Output for StandardError {
    fn write(&mut self, _: &[u8]) -> control::Result<()> {
        Ok(())
    }

    fn show(&mut self, _: &Value, _: bool, _: &Control) -> control::Result<()> {
        Ok(())
    }

    fn warn(&mut self, text: &str) -> control::Result<()> {
        eprint!("{text}");
        Ok(())
    }
}

fn big(n: &IBig) -> BigInt {
    BigInt::from_signed_bytes_le(&n.to_le_bytes())
}

/// A monomial order. The variable that was declared first is the largest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Order {
    /// Lexicographic.
    Lex,
    /// By degree, then lexicographic.
    Grlex,
    /// By degree, then reverse lexicographic.
    Grevlex,
}

impl Order {
    fn in_ring(self, ring: &algebra::Ring) -> control::Result<algebra::Order> {
        ring.resolve(&match self {
            Self::Lex => OrderSpec::LEX,
            Self::Grlex => OrderSpec::GRLEX,
            Self::Grevlex => OrderSpec::GREVLEX,
        })
    }
}

/// A polynomial ring over the rationals or a prime field.
#[derive(Clone, PartialEq)]
pub struct Ring(algebra::Ring);

/// An element of a [`Ring`].
#[derive(Clone, PartialEq)]
pub struct Polynomial(algebra::Polynomial);

/// An ideal. It remembers its basis for each order, and its clones share them.
#[derive(Clone)]
pub struct Ideal(Module);

/// A reduced Gröbner basis.
#[derive(Clone)]
pub struct Basis(Known<ideal::Basis>);

/// The Hilbert series of the quotient by a homogeneous ideal.
#[derive(Clone, PartialEq)]
pub struct HilbertSeries(algebra::Series);

/// A run of FGLM, with a row for each monomial that it visited.
#[derive(Clone)]
pub struct FglmTable(ideal::FglmTable);

impl Ring {
    /// The ring over the rational numbers in these variables.
    pub fn rationals(variables: &[&str]) -> Result<Self> {
        compute(|_| msolve::ring(Field::rationals(), variables).map(Self))
    }

    /// The ring over the field with `p` elements, for a prime.
    ///
    /// ```
    /// let ring = staircase::Ring::prime_field(7, &["x"])?;
    /// assert_eq!(ring.polynomial("(x + 1)^7")?.to_string(), "x^7 + 1");
    /// assert!(staircase::Ring::prime_field(6, &["x"]).is_err());
    /// # Ok::<(), staircase::Error>(())
    /// ```
    pub fn prime_field(p: u64, variables: &[&str]) -> Result<Self> {
        compute(|control| msolve::ring(Field::prime(&p.into(), control)?, variables).map(Self))
    }

    /// Reads a polynomial, in any spelling that a Staircase cell takes. A doubtful one, such as
    /// `x13` beside a variable `x1`, gets a warning on standard error.
    pub fn polynomial(&self, text: &str) -> Result<Polynomial> {
        compute(|control| {
            msolve::polynomial(
                &self.0,
                &Source::new("the polynomial", text),
                &mut StandardError,
                control,
            )
            .map(Polynomial)
        })
    }

    /// The ideal of these polynomials.
    pub fn ideal(&self, generators: &[&str]) -> Result<Ideal> {
        Ideal::new(
            self,
            &generators.iter().map(|text| self.polynomial(text)).collect::<Result<Vec<_>>>()?,
        )
    }
}

impl Polynomial {
    /// The coefficients with their exponents, descending. A residue lies in (-p/2, p/2].
    ///
    /// ```
    /// let f = staircase::Ring::rationals(&["x", "y"])?.polynomial("x^2y/2 - 3")?;
    /// let (coefficient, exponents) = &f.terms()[0];
    /// assert_eq!((coefficient.to_string(), exponents), ("1/2".into(), &vec![2, 1]));
    /// # Ok::<(), staircase::Error>(())
    /// ```
    pub fn terms(&self) -> Vec<(BigRational, Vec<u32>)> {
        let term = |term: algebra::Term| {
            let value = self.0.field().to_rational(&term.coefficient)?;
            Some((
                BigRational::new_raw(
                    big(&value.numerator()),
                    big(&value.denominator().into_owned().into()),
                ),
                term.monomial.exponents().to_vec(),
            ))
        };
        self.0.terms().filter_map(term).collect()
    }
}

impl Ideal {
    /// The ideal of polynomials of this ring.
    pub fn new(ring: &Ring, generators: &[Polynomial]) -> Result<Self> {
        let own = generators.iter().map(|f| Polynomial::within(f, &ring.0));
        compute(|_| {
            own.collect::<control::Result<Vec<_>>>()
                .map(|generators| Self(Module::ideal(&ring.0, generators)))
        })
    }

    /// Reads a system in msolve's format: variables, characteristic, and polynomials between commas.
    /// Those are read as by [`Ring::polynomial`].
    ///
    /// ```
    /// let ideal = staircase::Ideal::from_msolve("x, y\n0\nx^2 - 2,\ny^3 - x")?;
    /// assert_eq!((ideal.dimension()?, ideal.degree()?), (Some(0), 6.into()));
    /// # Ok::<(), staircase::Error>(())
    /// ```
    pub fn from_msolve(text: &str) -> Result<Self> {
        let source = Source::new("the system", text);
        compute(|control| {
            msolve::read(&source, Reading::Cell, &mut StandardError, control).map(Self)
        })
    }

    /// The ring that it lies in.
    pub fn ring(&self) -> Ring {
        Ring(self.0.ring().clone())
    }

    /// The reduced basis, by the fastest route. See [`Basis::is_proven`].
    pub fn basis(&self, order: Order) -> Result<Basis> {
        compute(|control| self.basis_under(order, control))
    }

    /// The reduced basis, with no step left to chance.
    pub fn certified_basis(&self, order: Order) -> Result<Basis> {
        compute(|control| self.basis_under(order, &control.certifying()))
    }

    fn basis_under(&self, order: Order, control: &Control) -> control::Result<Basis> {
        control.apart(|control| self.0.basis(&order.in_ring(self.0.ring())?, control)).map(Basis)
    }

    /// Whether the polynomial is a member.
    pub fn contains(&self, f: &Polynomial) -> Result<bool> {
        compute(|control| self.0.contains(&f.within(self.0.ring())?, control))
    }

    /// The Krull dimension of the quotient. The whole ring has none.
    pub fn dimension(&self) -> Result<Option<usize>> {
        compute(|control| self.0.dimension(control).map(|dimension| dimension.try_into().ok()))
    }

    /// The degree of the variety; in dimension zero, the number of solutions with multiplicities.
    pub fn degree(&self) -> Result<BigInt> {
        compute(|control| self.0.degree(control).map(|degree| big(&degree)))
    }

    /// The Hilbert series of the quotient. It is an error if the ideal is not homogeneous.
    ///
    /// ```
    /// let ring = staircase::Ring::rationals(&["x", "y", "z", "w"])?;
    /// let series = ring.ideal(&["xz - y^2", "yw - z^2", "xw - yz"])?.hilbert_series()?;
    /// assert_eq!(series.coefficients(4)?, [1.into(), 4.into(), 7.into(), 10.into()]);
    /// assert_eq!(series.to_string(), "(2*T + 1)/(1 - T)^2");
    /// # Ok::<(), staircase::Error>(())
    /// ```
    pub fn hilbert_series(&self) -> Result<HilbertSeries> {
        compute(|control| self.0.hilbert_series(control).map(HilbertSeries))
    }

    /// FGLM from grevlex to another order. It is an error if the dimension is positive.
    ///
    /// ```
    /// let ideal = staircase::Ring::rationals(&["x", "y"])?.ideal(&["x^2 - y", "y^2 - x"])?;
    /// let visited = ideal.fglm_table(staircase::Order::Lex)?.monomials();
    /// assert_eq!(format!("{visited:?}"), "[1, y, y^2, y^3, y^4, x]");
    /// # Ok::<(), staircase::Error>(())
    /// ```
    pub fn fglm_table(&self, order: Order) -> Result<FglmTable> {
        compute(|control| {
            ideal::FglmTable::of(&self.0, &order.in_ring(self.0.ring())?, None, control)
                .map(FglmTable)
        })
    }
}

impl Polynomial {
    /// As an element of a ring that may order its terms differently.
    fn within(&self, ring: &algebra::Ring) -> control::Result<algebra::Polynomial> {
        if !ring.has_same_variables(self.0.ring()) {
            ring.require_same(self.0.ring())?;
        }
        Ok(self.0.reordered(ring))
    }
}

impl Basis {
    /// The elements: monic, and ascending by leading monomial.
    pub fn elements(&self) -> Vec<Polynomial> {
        self.0.peek().elements.iter().cloned().map(Polynomial).collect()
    }

    /// Whether no step rested on chance. If one did, an error is possible but very unlikely.
    pub fn is_proven(&self) -> bool {
        self.0.is_proven()
    }

    /// The remainder of a polynomial by the basis.
    pub fn normal_form(&self, f: &Polynomial) -> Result<Polynomial> {
        compute(|control| {
            let basis = self.0.get(control)?;
            basis
                .in_ring(&basis.normal_form(&f.within(&basis.ring)?, control)?, control)
                .map(Polynomial)
        })
    }
}

impl HilbertSeries {
    /// The first `count` coefficients: the values of the Hilbert function.
    pub fn coefficients(&self, count: usize) -> Result<Vec<BigInt>> {
        compute(|control| {
            self.0.coefficients(count, control).map(|all| all.iter().map(big).collect())
        })
    }
}

impl FglmTable {
    /// The monomials that were visited, in turn.
    pub fn monomials(&self) -> Vec<Polynomial> {
        self.0
            .visits
            .iter()
            .map(|visit| Polynomial(self.0.source.ring.monomial(visit.monomial.clone())))
            .collect()
    }

    /// The elements of the basis that it found.
    pub fn basis(&self) -> Vec<Polynomial> {
        self.0.basis.iter().cloned().map(Polynomial).collect()
    }
}

macro_rules! shown {
    ($($type:ident => $value:expr),*) => {$(
        impl $type {
            /// Prints the value so that `evcxr_jupyter` typesets it. That kernel calls this itself.
            pub fn evcxr_display(&self) {
                let display = compute(|control| render::Display::new($value(&self.0).get(control)?, control));
                for (kind, content) in display.unwrap_or_else(|error| render::Display { text: error.0, ..Default::default() }).forms() {
                    println!("EVCXR_BEGIN_CONTENT {kind}\n{content}\nEVCXR_END_CONTENT");
                }
            }
        }

        /// The plain text, as `print` writes it in a cell.
        impl fmt::Display for $type {
            fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
                out.write_str(&plain::to_string($value(&self.0).peek(), &Control::default()).unwrap_or_else(|error| error.to_string()))
            }
        }

        impl fmt::Debug for $type {
            fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Display::fmt(self, out)
            }
        }
    )*};
}

/// Only the display of a basis says how sure it is.
fn cloned(inner: &(impl Clone + Into<Value>)) -> Known<Value> {
    Known::new(inner.clone().into(), Claims::default())
}

fn with_claims(basis: &Known<ideal::Basis>) -> Known<Value> {
    Known::new(basis.peek().clone().into(), basis.claims().clone())
}

shown!(Ring => cloned, Polynomial => cloned, Ideal => cloned, Basis => with_claims, HilbertSeries => cloned, FglmTable => |table| cloned(&views::fglm(table)));
