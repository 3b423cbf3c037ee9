//! Damaged cells, systems and notebooks get errors, and never a crash. `FUZZ_ROUNDS` makes it longer.

use crate::examples::reference_examples;
use crate::support::{command, notebook, outcome};

const PIECES: &str = "( ) [ ] { } , ; .. ^ * / - = == \" \\ \\frac _ ² ₁ é 0 1 -1 99999999999999999999 1/2 x y R QQ GF(2) [] [[]] ideal() vector() \
                      vector(x,0) lex true end for in if function ? # \n ideal(1) matrix([]) QQ[] R/ideal(1) gb([x]) e 2e-3 ⟨ ⟩ ∩ < > u[1] _( explain( order= latex \
                      -> x-> (a,b)-> ↦ // \tby\t ..3\tby\t-1 else \tif\ttrue\telse\t [1..2,[1]]";

fn rounds() -> u64 {
    std::env::var("FUZZ_ROUNDS").map_or(1, |rounds| rounds.parse().unwrap())
}

fn damaged(text: &str, random: &mut fastrand::Rng) -> String {
    let (mut chars, pieces): (Vec<char>, Vec<&str>) =
        (text.chars().collect(), PIECES.split(' ').collect());
    for _ in 0..random.usize(1..3) {
        let at = random.usize(..=chars.len());
        chars.splice(
            at..chars.len().min(at + random.usize(..4)),
            pieces[random.usize(..pieces.len())].chars(),
        );
    }
    chars.into_iter().collect()
}

/// Runs each cell whatever the others did, and looks for a fault of our own.
fn survives(cells: &[String]) {
    let cell = |source: &String| serde_json::json!({ "cell_type": "code", "source": source, "metadata": { "tags": ["raises-exception"] } });
    let text =
        serde_json::json!({ "cells": cells.iter().map(cell).collect::<Vec<_>>() }).to_string();
    let folder = tempfile::tempdir().unwrap();
    let outcome = outcome(
        &mut command(&["run", "--time-limit", "0.3", "--memory-limit", "500M", "-"], folder.path()),
        text.as_bytes(),
    );
    let faults: Vec<_> = outcome
        .err
        .split("panicked at")
        .skip(1)
        .map(|rest| rest.lines().take(7).collect::<Vec<_>>().join("\n"))
        .collect();
    assert!(
        outcome.status == Some(0) && faults.is_empty(),
        "{:?}\n{}",
        outcome.status,
        faults.join("\n\n")
    );
}

#[test]
fn damaged_cells() {
    let examples = reference_examples();
    for seed in 0..rounds() {
        let mut random = fastrand::Rng::with_seed(seed);
        let cell = |(example, _): &(String, bool)| {
            format!(
                "R = QQ[x, y, z]\n{}",
                damaged(example.split_once('\n').unwrap().1, &mut random)
            )
        };
        survives(&examples.iter().cycle().take(5000).map(cell).collect::<Vec<_>>());
    }
}

#[test]
fn odd_arguments() {
    const RINGS: [&str; 6] = [
        "QQ[x, y]",
        "GF(2)[x, y, order=lex]",
        "QQ(w, w^2 + 1)[x, y]",
        "QQ[x, y, degrees=[2, 3]]",
        "GF(5)[x, y] / ideal(x^2)",
        "QQ[x, y] / ideal(1)",
    ];
    const VALUES: &str = "0 2 -1 1/2 x x*y+1 [] [0] [1] [x] [x,y] [[]] [[1,2]] [x^2,y^2] ideal() ideal(1) ideal(x^2-y,y^2) gb([x*y]) vector() vector(x,y) \
                          [vector(x,0),vector(0,0)] syz([]) syz([x,y]) matrix([]) identity(2) R QQ lex \"a\" true QQ[] subalgebra([]) subalgebra([x,1]) \
                          matrix_group([]) matrix_group([-identity(2)]) hilbert_series([1]) hilbert_series([x]) ring_map(R,R,[0,0]) resolution([x]) \
                          solve([x^2-2,y^2+1])[1] solve([x^2-2,y])[1][1] gb([x*y-1],lex)[1] a->a (a,b)->a identity(2)[[],1..2] identity(2)[1..2,[]]";
    let (reference, values) =
        (crate::examples::reference(), VALUES.split_whitespace().collect::<Vec<_>>());
    let names: Vec<&str> = reference
        .split("\n### `")
        .skip(1)
        .map(|entry| entry.split('(').next().unwrap())
        .filter(|name| *name != "settings")
        .collect();
    for seed in 0..rounds() {
        let mut random = fastrand::Rng::with_seed(seed);
        let cell = |name: &&str| {
            let arguments: Vec<&str> = (0..[1, 1, 2, 2, 2, 3][random.usize(..6)])
                .map(|_| values[random.usize(..values.len())])
                .collect();
            let call = format!("{name}({})", arguments.join(", "));
            let call = [format!("explain({call})"), call][usize::from(random.u8(..4) > 0)].clone();
            format!(
                "R = {}\nvalue = {call}; print(value); latex(value)",
                RINGS[random.usize(..RINGS.len())]
            )
        };
        survives(&names.iter().cycle().take(20_000).map(cell).collect::<Vec<_>>());
    }
}

#[test]
fn damaged_systems() {
    const SYSTEMS: [&str; 3] = [
        "x(1),x[1],m[1][2]\n0\nx(1)*m[1][2]-2e3,\nx[1]^2\n",
        "x,y\n7\nx^2+3*y,\n(x-1)*y/2\n",
        "#field characteristic: 0\n#variable order: x, y\n[1*x^2+3*y^1,\n1*y^2]:\n",
    ];
    let mut random = fastrand::Rng::with_seed(0);
    let cell = |system: &&str| {
        format!(
            "write(\"a.ms\", {}); read(\"a.ms\")",
            serde_json::json!(damaged(system, &mut random))
        )
    };
    survives(&SYSTEMS.iter().cycle().take(600 * rounds() as usize).map(cell).collect::<Vec<_>>());
}

#[test]
fn damaged_notebooks() {
    let (folder, mut random) = (tempfile::tempdir().unwrap(), fastrand::Rng::with_seed(0));
    let markdown = "# T `a`\n![a](attachment:b%2) <a href='%'>\\(</a>\n\\begin{x}\n$$";
    for _ in 0..40 * rounds() {
        let text = notebook(&[("markdown", &damaged(markdown, &mut random)), ("code", "print(1)")]);
        std::fs::write(
            folder.path().join("a.ipynb"),
            if random.bool() { damaged(&text, &mut random) } else { text },
        )
        .unwrap();
        let outcome = outcome(&mut command(&["report", "a.ipynb"], folder.path()), b"");
        assert!(
            matches!(outcome.status, Some(0 | 1)) && !outcome.err.contains("panicked"),
            "{}",
            outcome.err
        );
    }
}
