//! Running scripts, and drawing random polynomials.

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

pub const FIELDS: [&str; 11] = [
    "QQ",
    "GF(2)",
    "GF(3)",
    "GF(32003)",
    "GF(2147483647)",
    "GF(2305843009213693951)",
    "QQ(w, w^2 + w + 1)",
    "GF(4)",
    "GF(3^5)",
    "GF(32003^2)",
    "GF(2^127 - 1)",
];

pub struct Outcome {
    pub status: Option<i32>,
    pub out: String,
    pub err: String,
}

pub fn command(arguments: &[&str], folder: &Path) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_staircase"));
    command.args(arguments).current_dir(folder);
    command
}

pub fn outcome(command: &mut Command, input: &[u8]) -> Outcome {
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    _ = child.stdin.take().unwrap().write_all(input);
    let output = child.wait_with_output().unwrap();
    Outcome {
        status: output.status.code(),
        out: String::from_utf8(output.stdout).unwrap(),
        err: String::from_utf8(output.stderr).unwrap(),
    }
}

pub fn attempt(script: &str) -> Outcome {
    outcome(&mut command(&["run", "-"], tempfile::tempdir().unwrap().path()), script.as_bytes())
}

/// The output of a script that has to succeed.
#[track_caller]
pub fn run(script: &str) -> String {
    let outcome = attempt(script);
    assert_eq!(outcome.status, Some(0), "{}\nin\n{script}", outcome.err);
    outcome.out.trim_end().into()
}

/// The message of a script that has to fail.
#[track_caller]
pub fn error(script: &str) -> String {
    let outcome = attempt(script);
    assert_eq!(outcome.status, Some(1), "{}{}\nin\n{script}", outcome.out, outcome.err);
    outcome.err
}

/// The code and the outputs of a notebook with these cells, as `staircase report` would take it.
pub fn notebook(cells: &[(&str, &str)]) -> String {
    let cell = |(kind, source): &(&str, &str)| serde_json::json!({ "cell_type": kind, "source": source, "metadata": {}, "outputs": [] });
    serde_json::json!({ "cells": cells.iter().map(cell).collect::<Vec<_>>(), "metadata": {}, "nbformat": 4, "nbformat_minor": 5 }).to_string()
}

/// Polynomials in x, y and z.
pub struct Random(pub fastrand::Rng);

impl Random {
    fn with_degrees(&mut self, degrees: std::ops::RangeInclusive<usize>) -> String {
        let mut term = |_| {
            let (coefficient, degree) = (self.0.i32(-7..=7), self.0.usize(degrees.clone()));
            (0..degree).fold(format!("({coefficient})"), |term, _| {
                term + "*" + ["x", "y", "z"][self.0.usize(..3)]
            })
        };
        (0..3).map(&mut term).collect::<Vec<_>>().join(" + ") + " + 0x"
    }

    pub fn polynomial(&mut self, degree: usize) -> String {
        self.with_degrees(0..=degree)
    }

    pub fn polynomials(&mut self, count: usize, degree: usize) -> String {
        (0..count).map(|_| self.polynomial(degree)).collect::<Vec<_>>().join(", ")
    }

    pub fn forms(&mut self, count: usize) -> String {
        (0..count).map(|i| self.with_degrees(2 + i % 2..=2 + i % 2)).collect::<Vec<_>>().join(", ")
    }

    pub fn vectors(&mut self, count: usize) -> String {
        (0..count)
            .map(|_| format!("vector({})", self.polynomials(2, 2)))
            .collect::<Vec<_>>()
            .join(", ")
    }

    /// Generators of an ideal of dimension zero.
    pub fn finite(&mut self) -> String {
        format!(
            "x^2 + {}, y^2 + {}, z^3 + {}",
            self.polynomial(1),
            self.polynomial(1),
            self.polynomial(2)
        )
    }
}

/// Runs a script of assertions `count` times over each field, in the ring R in x, y and z.
pub fn for_all_fields(count: u64, script: impl Fn(&mut Random) -> String) {
    for (field, i) in FIELDS.into_iter().zip(0..) {
        for seed in 0..count {
            let text = format!(
                "K = {field}\nR = K[x, y, z]\n{}\nprint(\"checked\")",
                script(&mut Random(fastrand::Rng::with_seed(100 * seed + i)))
            );
            assert_eq!(run(&text), "checked");
        }
    }
}
