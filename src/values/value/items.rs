//! The values that act as lists.

use super::Value;
use crate::{any_scalar, any_setting, no_mathematics};
use engine::control::{Control, Result, TryVec};
use std::borrow::Cow;

impl Value {
    /// What a loop over the value runs through, if there can be such a loop.
    pub fn items(&self, control: &Control) -> Result<Option<Cow<'_, [Self]>>> {
        Ok(Some(Cow::Owned(match self {
            Self::List(list) => return Ok(Some(Cow::Borrowed(&list.items))),
            Self::Basis(basis) => {
                let elements = basis.elements.iter().map(|g| Self::of_basis(basis, g, control));
                elements.try_vec()?
            }
            Self::Submodule(module) => {
                module.generators().iter().map(|g| Self::of_module(module, g.clone())).collect()
            }
            Self::Vector(vector, _) => vector.entries().into_iter().map(Self::from).collect(),
            Self::Matrix(matrix) => {
                (0..matrix.height()).map(|i| Self::elements(matrix.row(i), None)).collect()
            }
            Self::Group(group) => {
                group.matrices().map(|a| control.check().map(|()| a.into())).try_vec()?
            }
            Self::Resolution(resolution) => {
                (0..resolution.length()).map(|i| resolution.matrix(i).into()).collect()
            }
            any_scalar!() | any_setting!() | no_mathematics!() => return Ok(None),
            Self::Equation(_) | Self::Series(_) | Self::Map(_) => return Ok(None),
            Self::Subalgebra(_) | Self::Betti(_) => return Ok(None),
        })))
    }
}
