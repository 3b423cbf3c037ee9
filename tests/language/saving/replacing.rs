//! When `save` replaces a session that an earlier run has saved.

use crate::support::Kernel;

const FIRST_CELL: &str = "R = QQ[x, y]; I = ideal(x^2 - y, xy - 1); results = []; answer = 0";
const WORK: [(&str, &str); 5] = [
    ("G = gb([x - y])", "lacks: G"),
    ("gb(I, lex);", "lacks: a basis of I"),
    ("results = [1, 2]", "lacks: the later items of results"),
    ("answer = ideal(x)", "lacks: the value of answer"),
    ("answer = x + 1", "lacks: the value of answer"),
];
const SAVE: &str = "save(\"file\")";

#[test]
fn work_that_a_restarted_session_lacks_is_kept() {
    for (work, loss) in WORK {
        let before = Kernel::after(&format!("{FIRST_CELL}; {work}\n{SAVE}"));
        let file = std::fs::read(before.file()).unwrap();
        let mut after = before.restarted();
        after.assert_fails(SAVE, "nothing to save");
        after.assert_fails("save(\"file\", [], replace=true)", "nothing to save");
        after.run(FIRST_CELL);
        after.assert_fails(SAVE, loss);
        after.assert_fails("save(\"file\", I, replace=false)", loss);
        assert_eq!(std::fs::read(before.file()).unwrap(), file);
        after.run(&format!("{work}\n{SAVE}"));
    }
}

#[test]
fn a_basis_in_another_order_and_a_placeholder_in_a_list_are_not_the_work() {
    let before = Kernel::after(&format!("{FIRST_CELL}; L = [1, gb(I, lex)]; {SAVE}"));
    let mut after = before.restarted();
    after.run(&format!("{FIRST_CELL}; gb(I); L = [0, 0]"));
    after.assert_fails(SAVE, "lacks: a basis of I, an item of L");
}

#[test]
fn a_run_with_other_values_replaces_its_file() {
    let before =
        Kernel::after("QQ[x, y, z]; I = ideal(x, z); G = gb(I); L = [1, 2]; save(\"file\")");
    let mut after = before.restarted();
    after.run("GF(7)[x, y]; I = ideal(y); G = gb(I); L = [5]");
    assert_eq!(after.reloaded().run("print(G, L)"), "[y] [5]");
}

#[test]
fn work_is_given_up_by_a_session_that_knows_it_or_says_so() {
    for step in
        ["a = 0; save(\"file\", a, replace=true)", "load(\"file\"); a = 0; save(\"file\", a)"]
    {
        let mut after = Kernel::after("a = [1]; b = 2; save(\"file\")").restarted();
        after.run(step);
        after.run("c = 3; save(\"file\", c)");
        let mut last = after.restarted();
        last.run("load(\"file\")");
        assert_eq!(last.names(), ["c"]);
    }
}

#[test]
fn what_another_session_has_saved_meanwhile_is_kept() {
    let mut first = Kernel::after("a = 1; save(\"file\")");
    first.restarted().run("load(\"file\"); b = 2; save(\"file\")");
    first.assert_fails(SAVE, "lacks: b");
}

#[test]
fn a_session_that_cannot_be_read_is_kept() {
    let kernel = Kernel::after("a = 1; save(\"file\")");
    let mut file = std::fs::read(kernel.file()).unwrap();
    file[8] += 1;
    std::fs::write(kernel.file(), file).unwrap();
    kernel.restarted().assert_fails("a = 1; save(\"file\")", "version 3");
}
