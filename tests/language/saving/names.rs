//! Which names are saved, and what loading does to those of a session.

use crate::support::Kernel;
use engine::control::Control;

const SETTING: &str = "R = QQ[x, y]; I = ideal(x^2 - y); G = gb(I); other = 1";

#[test]
fn names_are_given_bare_in_quotes_or_in_lists() {
    let mut before = Kernel::after(SETTING);
    for names in ["I, G", "\"I\", \"G\"", "[I, \"G\"], I", "[name for name in [\"I\", \"G\"]]"] {
        before.run(&format!("save(\"file\", {names})"));
        let mut after = before.restarted();
        assert_eq!(after.run("load(\"file\")"), "");
        assert_eq!(after.names(), ["G", "I", "x", "y"]);
        assert_eq!(after.run("xy - x^3 in I"), "true");
    }
    before.assert_fails("save(\"file\", J)", "J has no value to save");
    before.assert_fails("save(\"file\", gb(I))", "expected a name, but this is a Gröbner basis");
    before.assert_fails("load(\"missing\")", "cannot read");
}

#[test]
fn loaded_values_replace_their_namesakes_and_mix_with_an_equal_ring() {
    let mut before = Kernel::after(SETTING);
    before.run("y = 5; save(\"file\")");
    let mut after = before.restarted();
    after.run("S = QQ[x, y]; f = x^3 - xy; other = 2; T = GF(2)[t]; load(\"file\")");
    assert_eq!(after.run("print(f in I, R == S, other, y, ring(), t)"), "true true 1 5 QQ[x, y] t");
}

#[test]
fn a_function_brings_the_globals_that_it_mentions_but_those_replace_nothing() {
    let mut before = Kernel::after("α = 2; n = 7; g(n) = \\alpha*n; f(n) = g(n) + 1; L = [f]");
    before.run("save(\"file\", L)");
    let mut after = before.restarted();
    assert_eq!(after.run("load(\"file\"); h = L[1]; h(3)"), "7");
    assert_eq!(after.names(), ["L", "g", "h", "α"]);
    assert_eq!(after.run("α = 10; load(\"file\"); h(3)"), "31");
}

#[test]
fn a_function_saves_its_locals_and_loads_globals() {
    let mut kernel =
        Kernel::after("function keep(n) m = n + 1; save(\"file\", m) end; keep(1)").restarted();
    assert_eq!(
        kernel.run("function fetch() load(\"file\"); return m end; print(fetch(), m)"),
        "2 2"
    );
}

#[test]
fn a_save_that_fails_leaves_the_old_file() {
    let mut kernel = Kernel::after("a = 1; save(\"file\"); a = 2");
    let old = std::fs::read(kernel.file()).unwrap();
    let control = Control::default();
    control.interrupt();
    assert_eq!(kernel.under("save(\"file\")", &control).unwrap_err(), "interrupted");
    kernel.run("T = \"a\"; for i in 1..21 T = string(T, T) end; settings(memory_limit=\"1M\");");
    kernel.assert_fails("save(\"file\")", "memory limit");
    assert_eq!(std::fs::read(kernel.file()).unwrap(), old);
}
