//! All reduced bases of an ideal.

use super::sorts::*;
use super::table::functions;
use values::render::{explain, fans};
use values::value::Value;

functions!(
    /// The list of all reduced bases, one for each cone of the Gröbner fan. Each has the order of
    /// some weights inside its cone. A notebook draws the fan in two or three variables, and shows
    /// a table with the columns `"weights"`, `"rays"` and `"basis"`.
    #[example = "groebner_fan(ideal(y - x^2, z - x^3))"]
    #[needs(Field, GlobalOrder)]
    #[marks(Explained)]
    fn groebner_fan(call: Call, I: IDEAL) {
        Ok(match call.explains {
            true => explain::fan(&I, &call.control)?.into(),
            false => fans::bases(&I, &I.fan(&call.control)?, &call.control)?,
        })
    }

    /// The elements of all reduced bases, each once, monic and ascending in the ring's order. They
    /// are a Gröbner basis for every order.
    #[example = "universal_basis(ideal(y - x^2, z - x^3))"]
    #[needs(Field, GlobalOrder)]
    fn universal_basis(call: Call, I: IDEAL) {
        Ok(Value::list(I.universal_basis(&call.control)?))
    }
);
