//! Where the evaluator's shortcuts end: at the size of a word, at a shared list, and at a limit.

use crate::support::Kernel;

#[test]
fn integers_pass_the_size_of_a_word() {
    let mut kernel = Kernel::after("m = 2^63 - 1; a = -7");
    for (code, expected) in [
        ("m + 1 - 2", "9223372036854775806"),
        ("-m - 1 + 1", "-9223372036854775807"),
        ("(-m - 1) // -1", "9223372036854775808"),
        ("m*m % 10 + m*2/2 - m", "9"),
        ("[a // 2, a % 2, 7 % a, 8 % a, a/2, a^-1]", "[-4, 1, 0, -6, -7/2, -1/7]"),
        ("[i - m for i in m - 1..m + 1]", "[-1, 0, 1]"),
        (
            "[a in 5..-9 by -3, a in 5..-6 by -3, a not in a..a, m in 1..3]",
            "[true, false, false, false]",
        ),
        ("1 < 2 < 5/2 < m < m + 1", "true"),
    ] {
        assert_eq!(kernel.run(code), expected, "{code}");
    }
    kernel.assert_fails("3*4 % (a + 7)", "division by zero");
    kernel.assert_fails("14/a a", "the divisor could be all of");
}

#[test]
fn growing_a_value_leaves_its_other_names_alone() {
    let mut kernel = Kernel::after("L = [1]; t = \"a\"; M = L; u = t");
    kernel.run("for i in L; L = L + L + [i]; L = append(L, 2); t = t + \"b\" + t; end");
    assert_eq!(kernel.run("[L, M, t, u]"), "[[1, 1, 1, 2], [1], \"aba\", \"a\"]");
    kernel.assert_fails("L = L + [3] + t", "cannot add a list and a string");
    kernel.run("function longer(); L = L + [5]; return L; end");
    assert_eq!(kernel.run("[len(longer()), len(L)]"), "[5, 4]");
}

#[test]
fn a_function_finds_the_globals_of_the_session_that_calls_it() {
    let mut first = Kernel::after("a = 1; a_long_name_1 = 2; f() = 10a + a_long_name_1; f()");
    let mut second = Kernel::after("a_long_name_2 = 3; a_long_name_1 = 4; a = 5");
    second.bind("f", first.session.globals["f"].1.clone());
    assert_eq!([second.run("f()"), first.run("f()")], ["54", "12"]);
}

#[test]
fn a_loop_over_words_is_stopped() {
    for code in ["while true; end", "f(n) = 0 if n == 0 else f(n - 1) + f(n - 1); f(99)"] {
        Kernel::new().assert_fails(&format!("settings(time_limit=1/100); {code}"), "time limit");
    }
}
