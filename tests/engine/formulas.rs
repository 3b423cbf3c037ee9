//! Every formula that we write parses in KaTeX, and has a form in HTML.

use crate::examples::reference_examples;
use crate::reports::report;
use crate::support::run;

/// The last line of the example with `wrap` around it.
fn wrapped(example: &str, wrap: &str) -> String {
    let (before, last) = example.trim_end().rsplit_once('\n').unwrap();
    format!("{before}\n{}", wrap.replace('@', last))
}

const ODD: [&str; 13] = [
    "R = QQ[x, y]\n[-1/x = (x + y)^9/(x - y)^8, (x^2 - 1)/(x - 1) = 2, x == y, y = -sqrt(8)*x/(1 - sqrt(-3)*y)]",
    "R = QQ[x, y, t]\nexplain(solve([(x^2 - t)(x - 1/t) = 0, y = 1/x], [x, y]))",
    "R = QQ[x]\nL = [x]; for i in 1..200 L = [L, i*x^2 - 1/3] end\nL",
    "R = QQ[x, y]\n[solve([x^2 + x + 2, y], digits=40), [], ideal(0), transpose(matrix([[x, 1/2]])), \"^^{}\", \"\"]",
    "S = GF(7)[α, x_1_2, speed, y', Ж, x_{ab}, order=block(lex(α), grlex), degrees=[1, 2, 1, 1, 1, 1]]\ngb([α*speed^2 - y'^2, Ж*x_1_2^2 + x_{ab}])",
    "S = QQ(w, w^3 - 2)[a, b]\n[-w*a + 1/3, vector(a, 0), ring_map(S, S, [a, a]), gb, S / ideal((w - 1)*a^2 - w*b)]",
    "R = QQ[x]\n[\"\\\\frac{ $ & # % _ ^ ~ < … \", true, 10^100/3, (x + 1)^300, identity(30), 1..1000]",
    "R = QQ[x, y, z]\nexplain(gb([x^2 - yz, xy - z^2], order=lex, algorithm=\"hilbert\"))",
    "R = QQ[x, y, z, w]\nexplain(gb([x - y^2, xy - z], order=lex, algorithm=\"walk\"))",
    "R = GF(7)[x, y]\nexplain(molien_series(matrix_group([matrix([[2, 0], [0, 3]])])))",
    "R = QQ[x, y]\nexplain(primary_decomposition(ideal(x^2 - xy, (x - y)^2)))",
    "R = QQ[x, y, z]\nexplain(gb([vector(x, y), vector(y, z)], position=\"first\", algorithm=\"colon\"))",
    "R = QQ[x, y, z]\nexplain(gb(cyclic(4), algorithm=\"f4\"))",
];

/// A picture is LaTeX that KaTeX does not read.
const DRAWN: [&str; 3] = ["staircase(", "plot(", "groebner_fan("];

fn scripts() -> Vec<String> {
    let shown = reference_examples().into_iter().filter(|(example, _)| {
        !["time(", "print(", "settings("].iter().any(|call| example.contains(call))
    });
    let both = shown.flat_map(|(example, explains)| {
        [Some(example.clone()), explains.then(|| wrapped(&example, "explain(@)"))]
    });
    both.flatten().chain(ODD.map(String::from)).collect()
}

#[test]
fn the_latex_of_every_example_parses() {
    for script in scripts().iter().filter(|script| !DRAWN.iter().any(|call| script.contains(call)))
    {
        let source = run(&wrapped(script, "latex(@)"));
        // KaTeX counts each thin space against a limit, which an unabridged list exceeds.
        let options = katex::Opts::builder().max_expand(Some(100_000)).build().unwrap();
        assert_eq!(
            katex::render_with_opts(&source, &options).err().map(|e| e.to_string()),
            None,
            "{script}"
        );
    }
}

#[test]
fn the_html_of_every_example_is_typeset() {
    let scripts = scripts();
    let page = report(
        &scripts.iter().map(|script| ("code", script.as_str())).collect::<Vec<_>>(),
        &["--hide-code"],
    );
    let body = page.split_once("<body>").unwrap().1;
    assert!(body.matches("<i>").count() > 1000 && body.matches("class=\"katex\"").count() > 20);
    assert_eq!(
        body.split("cannot be typeset").nth(1).map(|rest| &rest[..rest.find("</code>").unwrap()]),
        None
    );
    assert!(!body.contains("\\("));
}

#[test]
fn a_large_value_is_abridged_and_says_so() {
    let page = report(&[("code", "gb(katsura(9, GF(32003)))")], &[]);
    assert!(
        page.matches("sc-unbroken").count() < 2000
            && page.contains("more terms")
            && page.contains("more rows")
            && page.contains("is abridged")
    );
}
