//! What is loaded looks and acts as what was saved.

use crate::support::{EVERY_KIND, Kernel, VERSION_1, on_full_stack};
use engine::control::Control;
use lang::FUNCTIONS;
use lang::signature::Mark;
use std::collections::BTreeSet;
use values::value::Value;

/// Paragraphs of code, each with the lines that it prints after `= `.
const ANSWERS: &str = include_str!("../../sessions/version-1.txt");

/// The place of a value's kind in the list, and the length of the list, which has to be complete.
macro_rules! kinds {
    ($value:expr; $($kind:ident)*) => {{
        let names = [$(stringify!($kind)),*];
        let name = match $value { $(Value::$kind { .. } => stringify!($kind)),* };
        (names.iter().position(|own| *own == name), names.len())
    }};
}

fn assert_has_every_kind(kernel: &Kernel) {
    let kinds = BTreeSet::from_iter(kernel.session.globals.values().map(|(_, value)| {
        kinds!(value.peek(); Nothing Bool Number Irrational Text List Field Ring Order Polynomial
            RationalFunction Surd Equation Vector Matrix Submodule Basis Series Map Subalgebra Group
            Resolution Betti Document Markdown Function)
    }));
    assert_eq!(kinds.len(), kinds.first().unwrap().1, "{kinds:?}");
}

fn assert_answers(kernel: &mut Kernel) {
    for paragraph in ANSWERS.replace('\r', "").split("\n\n") {
        let (answer, code): (Vec<_>, Vec<_>) =
            paragraph.lines().partition(|line| line.starts_with('='));
        let answer = Vec::from_iter(answer.iter().map(|line| line.get(2..).unwrap_or_default()));
        assert_eq!(kernel.run(&code.join("\n")), answer.join("\n"), "{paragraph}");
    }
}

#[test]
fn every_kind_of_value_comes_back() {
    on_full_stack(|| {
        let mut before = Kernel::after(EVERY_KIND);
        assert_has_every_kind(&before);
        let mut after = before.reloaded();
        assert_eq!(after.names(), before.names());
        for name in before.names() {
            for code in
                [name.clone(), format!("[{name}]; how_known({name})"), format!("latex([{name}])")]
            {
                assert_eq!(after.attempt(&code), before.attempt(&code), "{code}");
            }
        }
        assert_answers(&mut after);
    });
}

/// Never write this file anew. A later version of the format gets a file of its own.
#[test]
fn a_file_of_version_1_loads() {
    on_full_stack(|| {
        let mut kernel = Kernel::new();
        kernel.load(VERSION_1).unwrap();
        assert_answers(&mut kernel);
    });
}

/// It holds what version 1 lacks. Never write it anew either.
#[test]
fn a_file_of_version_2_loads() {
    on_full_stack(|| {
        let mut kernel = Kernel::new();
        kernel.load(include_bytes!("../../sessions/version-2.stair")).unwrap();
        assert_eq!(kernel.run("print(regularity(syzygies), norm)"), "5 8189");
        assert!(kernel.run("how_known(norm)").contains("symmetry"));
    });
}

#[test]
fn the_example_of_each_function_comes_back_and_so_do_its_help_and_its_steps() {
    on_full_stack(|| {
        for builtin in FUNCTIONS.all().iter().filter(|own| own.name() != "settings") {
            let (setting, last) =
                builtin.entry.example.rsplit_once('\n').unwrap_or(("", builtin.entry.example));
            let steps =
                if builtin.has(Mark::Explained) { format!("explain({last})") } else { "0".into() };
            let mut before = Kernel::after(&format!(
                "R = QQ[x, y, z]\n{setting}\nvalue = {last}\nsteps = {steps}\npage = help({})",
                builtin.name()
            ));
            let code = "value\nsteps\npage";
            assert_eq!(before.reloaded().attempt(code), before.attempt(code), "{last}");
        }
    });
}

#[test]
fn a_basis_in_an_order_that_only_an_algorithm_uses_comes_back() {
    on_full_stack(|| {
        let mut before =
            Kernel::after("R = QQ[x, y, z]; I = ideal(x^2*y, xz - y^2); J = saturate(I, x)");
        assert_eq!(before.reloaded().run("saturate(I, x) == J"), "true");
    });
}

/// The work that a seeded run counts for some code.
fn work(kernel: &mut Kernel, code: &str) -> u128 {
    let control = Control::new(kernel.session.settings);
    kernel.under(code, &control).unwrap();
    control.elapsed().as_nanos()
}

#[test]
fn bases_are_not_computed_again_and_stay_shared() {
    on_full_stack(|| {
        let mut before =
            Kernel::after("I = katsura(4, QQ); J = [I]; A = subalgebra([x0 + x1, x0*x1, x0^3])");
        let jobs = ["gb(I);", "gb(I, lex);", "express(x0^2 + x1^2, A);"];
        let first = jobs.map(|code| work(&mut before, code));
        let again = jobs.map(|code| work(&mut before, code));
        let mut after = before.reloaded();
        assert_eq!(jobs.map(|code| work(&mut after, code)), again);
        assert!(
            first.iter().zip(again).all(|(first, again)| *first > 2 * again),
            "{first:?} {again:?}"
        );
        assert!(work(&mut after, "gb(I, grlex);") > 20 * work(&mut after, "gb(J[1], grlex);"));
    });
}

#[test]
fn what_is_shared_is_written_once_and_a_long_formula_is_not_deep() {
    on_full_stack(|| {
        let mut before = Kernel::after(
            "L = [1]; for i in 1..200 L = [L, L] end
            R = QQ[x]; a = solve([x^2 - 2])[2][1]; b = a; for i in 1..600 b = b + 1 end",
        );
        assert_eq!(before.reloaded().run("print(len(L[2][1]), b - a)"), "2 600");
        assert!(std::fs::metadata(before.file()).unwrap().len() < 50_000);
    });
}

#[test]
fn saving_what_was_loaded_gives_the_same_file() {
    on_full_stack(|| {
        let mut kernel = Kernel::after(EVERY_KIND).reloaded().reloaded();
        let first = std::fs::read(kernel.file()).unwrap();
        kernel.run("save(\"file\")");
        assert!(first == std::fs::read(kernel.file()).unwrap());
    });
}
