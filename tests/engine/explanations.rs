//! What an explanation shows can be checked from the page alone. These tests are its reader: they
//! take the plain text, give each element the name that it gets there, and multiply everything out.

use crate::support::{FIELDS, Random, run};

/// The lines without the margins of their folds.
fn lines(page: &str) -> impl Iterator<Item = &str> {
    page.lines().map(|line| line.trim_start_matches(['|', ' ']))
}

fn is_name(text: &str) -> bool {
    text.strip_prefix(['f', 'h']).is_some_and(|index| index.parse::<usize>().is_ok())
}

/// `f3 = …` wherever it first stands, as an assignment.
fn definitions(page: &str) -> String {
    let mut names = Vec::new();
    let mut script = String::new();
    for line in lines(page) {
        let Some((left, right)) = line.split_once(" = ") else { continue };
        let name = left.rsplit(' ').next().unwrap().to_string();
        if is_name(&name) && !names.contains(&name) {
            script += &format!("{name} = {}\n", right.trim_end_matches('.'));
            names.push(name);
        }
    }
    script
}

/// Each chain of equations that begins with an S-polynomial or with a multiple of an element.
fn equations(page: &str) -> Vec<String> {
    let mut found = Vec::new();
    let mut subject = None;
    for line in lines(page) {
        let (left, right) = match line.strip_prefix("= ") {
            Some(right) => (subject, right),
            None => line.split_once(" = ").map_or((None, ""), |(left, right)| (Some(left), right)),
        };
        let is_multiple = |left: &str| left.split_once(' ').is_some_and(|(_, name)| is_name(name));
        subject = left.filter(|left| left.starts_with("S(") || is_multiple(left));
        found.extend(subject.map(|left| format!("assert({left} == {right})\n")));
    }
    found
}

/// Each labelled row of a matrix is the sum of its entries times the monomials above them.
fn matrix_rows(page: &str) -> Vec<String> {
    let lines = Vec::from_iter(page.lines().filter_map(|line| line.strip_prefix("| ")));
    let mut found = Vec::new();
    for at in (0..lines.len()).filter(|&at| lines[at].trim_start().starts_with("--")) {
        let rule = lines[at];
        let starts = Vec::from_iter(rule.match_indices(" -").map(|(place, _)| place + 1));
        let cells = |line: &str| {
            let ends = starts.iter().copied().chain([usize::MAX / 2]);
            let cell = |(from, to): (usize, usize)| {
                String::from_iter(line.chars().skip(from).take(to - from)).trim().replace('·', "0")
            };
            Vec::from_iter([0].into_iter().chain(starts.iter().copied()).zip(ends).map(cell))
        };
        let monomials = cells(lines[at - 1]);
        let is_row = |line: &&&str| !line.starts_with("In reduced") && !line.contains(['=', ':']);
        for row in lines[at + 1..].iter().take_while(is_row).map(|line| cells(line)) {
            let terms = row.iter().zip(&monomials).skip(1).map(|(c, m)| format!("({c})*{m}"));
            let sum = Vec::from_iter(terms).join(" + ");
            found.extend((!row[0].is_empty()).then(|| format!("assert({} == {sum})\n", row[0])));
        }
    }
    found
}

/// Checks the claims of some small runs, and gives their number.
fn check(algorithm: &str, claims: fn(&str) -> Vec<String>) -> usize {
    let mut count = 0;
    // Over these the polynomials are short, so that no table wraps them.
    for (field, seed) in FIELDS[..3].iter().chain(&["GF(7)"]).cycle().zip(0..12) {
        let random = &mut Random(fastrand::Rng::with_seed(seed));
        let mut binomial = || {
            let [a, b, c, d] = [0; 4].map(|_| ["x", "y", "z"][random.0.usize(..3)]);
            let last = if random.0.bool() { d } else { "1" };
            format!("{}*{a}*{b} - {c}*{last}", [1, 5][random.0.usize(..2)])
        };
        let order = ["lex", "grevlex", "grlex"][seed as usize % 3];
        let ring = format!("R = {field}[x, y, z, order={order}]\n");
        let list = [binomial(), binomial(), binomial()].join(", ");
        let page = run(&format!("{ring}explain(gb([{list}], algorithm=\"{algorithm}\"))"));
        let claims = claims(&page);
        count += claims.len();
        run(&format!("{ring}S = spoly\n{}{}", definitions(&page), claims.concat()));
    }
    count
}

#[test]
fn the_divisions_of_buchberger_multiply_out() {
    assert!(check("buchberger", equations) > 100);
}

#[test]
fn the_divisions_of_the_colon_algorithm_multiply_out() {
    assert!(check("colon", equations) > 50);
}

#[test]
fn the_rows_of_f4_are_the_multiples_that_they_are_called() {
    assert!(check("f4", matrix_rows) > 100);
}

const LIST: &str = "R = QQ[x, y, order=grlex]\nF = [x^3 - 2xy, x^2*y - 2y^2 + x]\n";

#[test]
fn a_new_element_is_monic_in_the_row_that_names_it() {
    let page = run(&format!("{LIST}explain(gb(F))"));
    let row = page.lines().find(|line| line.starts_with("(f2, f3)")).unwrap();
    assert!(row.ends_with("-2*y^2 + x  new: f4 = y^2 - 1/2*x"), "{row}");
}

#[test]
fn columns_hold_the_data_without_the_working() {
    let column = |call: &str, name: &str| run(&format!("{LIST}column(explain({call}), {name:?})"));
    assert!(
        column("gb(F)", "verdict").starts_with(r#"["new: f3", "new: f4", "new: f5", "reduces"#)
    );
    let graded = "gb([x^2, xy + y^2], algorithm=\"homogeneous\")";
    assert_eq!(column(graded, "new elements"), "[[x^2, x*y + y^2], [y^3], [], []]");
    assert_eq!(column(graded, "generators"), "[2, 0, 0, 0]");
}

#[test]
fn long_working_is_left_out_and_says_so() {
    for algorithm in ["buchberger", "colon", "f4"] {
        let page = run(&format!("explain(gb(katsura(4, GF(32003)), algorithm=\"{algorithm}\"))"));
        let folded = page.lines().filter(|line| line.starts_with('|'));
        assert!(folded.flat_map(str::split_whitespace).map(str::len).sum::<usize>() < 12_000);
        assert!(page.contains("too long to be shown") || page.contains("Only small matrices"));
    }
}

/// The minimal polynomials are irreducible, and yet x - y is nilpotent.
#[test]
fn seidenberg_is_not_cited_over_an_imperfect_field() {
    let page = run("R = GF(2)(a)[x, y]\nexplain(radical(ideal(x^2 - a, y^2 - a)))");
    assert!(!page.contains("Seidenberg") && page.contains("x + y"), "{page}");
}

/// The quarter turn has the eigenvalues ±i, which lie in GF(9).
#[test]
fn molien_shows_the_lifted_determinants() {
    let group = "matrix_group([matrix([[0, -1], [1, 0]])])";
    let lifted =
        run(&format!("R = GF(3)[x, y]\ncolumn(explain(molien_series({group})), \"lifted\")"));
    assert_eq!(lifted, r#"["(1 - T)(1 - T)", "(1 - ζ4^3 T)(1 - ζ4 T)", "(1 + T)(1 + T)"]"#);
}

#[test]
fn a_plot_says_how_many_solutions_it_leaves_out() {
    let page = run("R = QQ[x, y]\nplot([y = x^2, y = 5x], x=[-1, 1])").replace('\n', " ");
    assert!(page.ends_with("2 real solutions, 1 of them outside the window."), "{page}");
}

#[test]
fn the_certificate_for_a_radical_adds_up_to_one() {
    let page = run("R = QQ[a, b]\nexplain(in_radical(a + b, ideal(a^2, b^2 - ab)))");
    let rows = page.split_once("+ A certificate").unwrap().1.lines().skip(3).take(3);
    let product = |row: &str| format!("({})", row[1..].trim().replacen("  ", ")*(", 1));
    let sum = Vec::from_iter(rows.map(product)).join(" + ");
    assert_eq!(run(&format!("R = QQ[a, b, y]\n{sum}")), "1");
}
