//! What the search for minimal primes reports.

use crate::algebra::Polynomial;
use crate::ideal::Submodule;

/// A node of the tree, when its fate is settled.
#[derive(Clone, Debug)]
pub struct Step {
    /// For each node on the way from the root, its place among its siblings, counted from 1.
    pub path: Vec<usize>,
    pub ideal: Submodule,
    pub fate: Fate,
    pub branches: usize,
}

#[derive(Clone, Debug)]
pub enum Fate {
    Split(Splitting),
    Prime(Certificate),
    /// The ideal is the whole ring.
    Empty,
    /// The variety lies inside the component that was found at the node with this path.
    Inside(Vec<usize>),
    /// This polynomial vanishes on the variety, and another branch has the components where it does.
    Elsewhere(Polynomial),
    /// No component that is sought here has a dimension below this one.
    TooSmall(i64),
}

#[derive(Clone, Debug)]
pub enum Splitting {
    /// This product lies in the ideal, and there is a branch for each factor that can vanish.
    Factors(Vec<(Polynomial, usize)>),
    /// Each of these products lies in the ideal, and has just one factor that can vanish: its root.
    /// The only branch has the roots too.
    Roots { products: Vec<Vec<(Polynomial, usize)>>, roots: Vec<Polynomial> },
    /// The first branch is the saturation. In each other branch, one of the polynomials vanishes.
    Saturation { by: Vec<Polynomial>, purpose: Purpose },
    /// The factors of the minimal polynomial of a form, over the field of the independent
    /// variables. Their variable T is the last one of their ring.
    Eliminant { form: Polynomial, independent: Vec<usize>, factors: Vec<(Polynomial, usize)> },
    /// The only branch is the radical, taken over the p-th roots of the independent variables.
    Inseparable { independent: Vec<usize> },
}

/// Why polynomials are to be inverted.
#[derive(Clone, Debug)]
pub enum Purpose {
    /// They are the coefficients of these variables in linear equations.
    Solving(Vec<usize>),
    /// They are the leading coefficients over the field of these independent variables.
    Extending(Vec<usize>),
    /// Other branches have the components on which they vanish.
    Excluding,
}

/// Why an ideal is prime.
#[derive(Clone, Debug)]
pub enum Certificate {
    Linear,
    /// These variables are rational functions of the others, which satisfy no equation or one
    /// irreducible one.
    Birational {
        solved: Vec<usize>,
        equation: Option<Polynomial>,
    },
    /// The quotient is a field of this degree over that of the independent variables.
    Field {
        independent: Vec<usize>,
        degree: usize,
    },
    /// All components have one dimension, and linear sections show that there is only one.
    Sections,
}
