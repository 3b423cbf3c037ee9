//! The cones of the Gröbner fan, each with its walls.

use super::{marked_list, result, with_commas};
use crate::render;
use crate::value::{Document, Inline, Table, cells, say};
use engine::control::{Control, Result};
use engine::groebner::Wall;
use engine::ideal::Submodule;

/// The side of a wall on which its cone lies, in the weights w₁, w₂, ….
fn inequality(wall: &Wall) -> Vec<Inline> {
    let side = |sign: i64| {
        let terms = wall.normal.iter().zip(1..).filter(|(entry, _)| entry.signum() == sign);
        let term = |(entry, i): (&i64, usize)| match entry.abs() {
            1 => format!("w_{{{i}}}"),
            factor => format!("{factor}\\,w_{{{i}}}"),
        };
        Vec::from_iter(terms.map(term)).join(" + ")
    };
    say!("${} \\ge {}$", side(1), side(-1))
}

pub fn fan(ideal: &Submodule, control: &Control) -> Result<Document> {
    let fan = ideal.fan(control)?;
    let mut table = Table::new(&["cone", "basis", "walls"]);
    for ((cone, neighbours), number) in fan.0.iter().zip(fan.neighbours()).zip(1usize..) {
        let wall = |(wall, behind): (&Wall, usize)| say!("@ (to {})", behind + 1; inequality(wall));
        let walls = with_commas(cone.walls.iter().zip(neighbours).map(wall));
        table.row(false, cells![number, marked_list(&cone.basis, None), walls]);
    }
    let mut page = Document::titled(say!("The Gröbner fan of @"; ideal));
    page.paragraph(say!("Let $w_i \\ge 0$ be the weight of variable $i$. The cone of a reduced basis holds the weights for which each leading term weighs at least as much as the other terms of its element. Its walls are those of these inequalities that do not follow from the others. Each wall is crossed as in the walk, until no new basis appears."));
    page.table(table);
    result(page, render::fans::bases(ideal, &fan, control)?, control)
}
