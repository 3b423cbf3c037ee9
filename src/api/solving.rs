//! The solutions of a system.

use super::error::Result;
use super::handle::handle;
use super::ideal::Ideal;
use super::number::Number;
use super::value::Value;
use engine::solve::{Approximation, Problem, Question};
use values::render::solutions;

/// The solutions of a system: isolated points, and families.
///
/// | field | points | families |
/// |---|---|---|
/// | QQ | the complex ones, as exact algebraic numbers | the components of positive dimension |
/// | finite | all with coordinates in the field, in any dimension | none |
/// | a number field, or with parameters | those with coordinates in the field | all other components |
///
/// ```
/// let ring = staircase::Ring::rationals(&["x", "y"])?;
/// let ideal = ring.ideal(&["x^3 - 2", "y - x^2"])?;
/// assert_eq!(ideal.solve()?.points().len(), 3);
///
/// let real = ideal.solve_real()?;
/// assert_eq!(real.to_string(), "[[1.259921050, 1.587401052]]");
/// assert_eq!(ring.polynomial("xy")?.value_at(real.points()[0].coordinates())?.to_string(), "2");
///
/// let line_and_point = ring.ideal(&["x(x - 1)^2", "x(y - 1/2)"])?.solve()?;
/// assert_eq!(line_and_point.to_string(), "[[1, 1/2], ideal(x)]");
/// assert_eq!(line_and_point.points()[0].multiplicity(), Some(2));
/// assert_eq!(line_and_point.families()[0].dimension()?, Some(1));
/// # Ok::<(), staircase::Error>(())
/// ```
#[derive(Clone)]
pub struct Solutions {
    points: Vec<Point>,
    families: Vec<Ideal>,
    whole: Value,
}

/// A solution that is a point.
#[derive(Clone)]
pub struct Point {
    coordinates: Vec<Number>,
    multiplicity: Option<usize>,
    is_real: bool,
    whole: Value,
}

handle!(Solutions, |solutions| solutions.whole.clone());
handle!(Point, |point| point.whole.clone());

impl Ideal {
    /// All solutions. [`Solutions`] says what that means over each field.
    pub fn solve(&self) -> Result<Solutions> {
        self.solutions(Points::All)
    }

    /// Over QQ, the real points. The families are the same, and may have few real points or none.
    pub fn solve_real(&self) -> Result<Solutions> {
        self.solutions(Points::Real)
    }

    fn solutions(&self, wanted: Points) -> Result<Solutions> {
        let (found, whole) = self.ask(move |ideal, control| {
            let question = Question {
                unknowns: (0..ideal.ring().arity()).collect(),
                only_real: matches!(wanted, Points::Real),
                digits: Approximation::USUAL_DIGITS,
            };
            let found = Problem::from(ideal.clone()).solve(question, control)?;
            let list = solutions::list(&found, control)?;
            Ok((found.points, Value(control.known(list))))
        })?;
        let is_over_rationals = self.ring().inner().field().is_real();
        // The list holds the points, and then the families.
        let mut items = whole.items()?.into_iter();
        let mut points = Vec::new();
        for (point, item) in found.iter().zip(&mut items) {
            points.push(Point {
                coordinates: item.items_as()?,
                multiplicity: point.multiplicity,
                is_real: is_over_rationals && point.is_real,
                whole: item,
            });
        }
        let families = items.map(Ideal::try_from).collect::<Result<_>>()?;
        Ok(Solutions { points, families, whole })
    }
}

enum Points {
    All,
    Real,
}

impl Solutions {
    /// The points, distinct and sorted.
    pub fn points(&self) -> &[Point] {
        &self.points
    }

    /// The prime ideal of each family, descending by dimension.
    pub fn families(&self) -> &[Ideal] {
        &self.families
    }
}

impl Point {
    /// One for each variable of the ring.
    pub fn coordinates(&self) -> &[Number] {
        &self.coordinates
    }

    /// The length of its local ring. Over a finite field that may be unknown.
    pub fn multiplicity(&self) -> Option<usize> {
        self.multiplicity
    }

    /// Whether it is a real solution of a system over QQ.
    pub fn is_real(&self) -> bool {
        self.is_real
    }
}
