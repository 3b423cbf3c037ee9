//! Tests of the real binary, against mathematics. Random input is seeded.

mod algorithms;
mod applications;
mod book;
mod certainty;
mod command_line;
mod components;
mod equations;
mod examples;
mod explanations;
mod exports;
mod factors;
mod fans;
mod fields;
mod files;
mod formulas;
mod fuzz;
mod handouts;
mod ideal_theory;
mod irrational;
mod large_jobs;
mod long_sums;
mod parameters;
mod reports;
mod structure;
mod support;
