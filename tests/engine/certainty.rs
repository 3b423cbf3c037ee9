//! A result is proven exactly when all that it comes from is, and it can be proven afterwards.

use crate::support::{command, error, outcome, run};

/// `algorithm="f4"` over QQ is only checked, however small the input.
const SETTING: &str = r#"R = QQ[x, y, z]; J = ideal(x*z, y^2)
    G = gb([x^2 - y*z, y^3], algorithm=ALGORITHM); Z = G + ideal(z^2 - 2)"#;

/// Each is a script whose last line is a value that comes from G.
const DERIVED: &str = r#"G
    gb(G, lex)
    Q = R/G; gb([x*y])
    Q = R/G; x^2
    Q = R/G; gb([0])
    Q = R/G; use(R); gb(Q(J))
    gb(quotient(J, G))
    gb(saturate(J, G))
    gb(intersect(J, G, algorithm="colon"))
    gb(J ∩ G)
    radical(Z)
    radical(G)
    minimal_primes(G)
    primary_decomposition(G)
    is_prime(G)
    multiplicity(G)
    solve(G)
    gb(gens(G), algorithm="homogeneous")
    gb(G, max_degree=2)
    gb([G[1]], algorithm="buchberger")
    fglm(Z, lex, max_degree=12)
    eliminate(G, [x])
    dim(G)
    syz(G)
    solve(Z)
    betti(G)
    hilbert_series(G)
    relations(gens(G))
    kernel(ring_map(R, R/G, [x, y, z]))
    x^2 in G
    string(G)
    a, b = G; b
    L = []; L = append(L, len(G)); L
    for g in G last = g end; last
    n = 0; if dim(G) == 7 n = 1 end; n
    n = 0; while n < dim(G) n = n + 1 end; n
    function sign() if dim(G) == 7 return 1 end; return 0 end; sign()
    function keep(H) kept() = H; return kept end; h = keep(G); h()"#;

fn setting(algorithm: &str) -> String {
    SETTING.replace("ALGORITHM", &format!("\"{algorithm}\""))
}

fn derived() -> impl Iterator<Item = (&'static str, &'static str)> {
    DERIVED.lines().map(|line| line.trim().rsplit_once("; ").unwrap_or(("", line)))
}

#[test]
fn doubt_reaches_every_derived_value_and_a_proof_does_too() {
    for (before, value) in derived() {
        let asked = |algorithm, question| {
            run(&format!("{}\n{before}\nvalue = {value}\n{question}", setting(algorithm)))
        };
        let question = "print(is_proven(value), is_proven(J)); certify(value); print(is_proven(value), is_proven(G))";
        assert_eq!(asked("f4", question), "false true\ntrue true", "{before}; {value}");
        assert_eq!(asked("buchberger", "is_proven(value)"), "true", "{before}; {value}");
    }
}

#[test]
fn a_basis_says_how_sure_it_is() {
    let note = |script: &str| run(&format!("{}\n{script}", setting("f4")));
    let is_checked =
        |script| note(script).contains("fresh prime") && !note(script).contains("proven");
    let is_proven = |script| note(script).contains("; proven") && !note(script).contains("prime");
    assert!(is_checked("latex(G)") && is_checked("Q = R/G; latex(gb([x]))"));
    assert!(is_checked("explain(gb(G))") && is_checked("show(H) = latex(H); show(G)"));
    assert!(is_checked("function keep(H) show() = latex(H); return show end; h = keep(G); h()"));
    assert!(is_proven("latex(gb(J))") && is_proven("[latex(G), latex(gb(J))][2]"));
    assert!(is_proven("latex(gb(G, certify=true))"));
    assert!(is_proven("K = quotient(J, G); latex(gb(K, lex, certify=true))"));
    assert!(is_proven("latex(gb(cyclic(5), order=lex, certify=true))"));
}

#[test]
fn a_run_that_starts_from_a_cached_basis_is_no_surer_than_that() {
    let cached = r#"R = QQ[x, y]; I = ideal(x^2 - y^2 + x^3, x^3); gb(I, algorithm="f4");"#;
    for call in ["algorithm=\"homogeneous\"", "max_degree=2", "lex, algorithm=\"hilbert\""] {
        let script = format!(
            "{cached} print(is_proven(gb(I, {call})), is_proven(gb(I, {call}, certify=true)))"
        );
        assert_eq!(run(&script), "false true", "{call}");
    }
}

/// Each of these is too large for the exact trial, so that its fast route makes a claim.
#[test]
fn every_fast_route_makes_a_claim_that_holds_and_none_under_certify() {
    for value in [
        "dim(katsura(6))",
        "eliminate(katsura(5), x0..x3)",
        "syz(katsura(4))",
        "solve(katsura(5))",
        "degree(cyclic(7, GF(32003)))",
        "gb(katsura(5, QQ(w, w^2 + 1)))",
        "ideal_of_points([[i^3 % 101, i^5 % 103] for i in 1..70])",
    ] {
        let script = format!(
            "R = QQ[x, y]; v = {value}; print(is_proven(v)); print(certify(v)); print(is_proven(v))"
        );
        let (fast, flagged) =
            (run(&script), command(&["run", "--certify", "-e", &script], ".".as_ref()));
        assert!(fast.starts_with("false\n") && fast.ends_with("\ntrue"), "{value}");
        let certified = fast.replacen("false", "true", 1);
        assert_eq!(run(&format!("settings(certify=true); {script}")), certified, "{value}");
        assert_eq!(outcome(&mut { flagged }, b"").out.trim_end(), certified, "{value}");
    }
}

#[test]
fn how_known_lists_the_steps_of_chance() {
    let text =
        run(&format!("{}\nhow_known(dim(G))\nhow_known(solve([x^2 - 2, y, z]))", setting("f4")));
    for part in ["Not proven", "1 step", "size 2 in 3 variables over QQ", "fresh prime", "\nProven"]
    {
        assert!(text.contains(part), "{text}");
    }
    assert!(run("how_known(dim(cyclic(7, GF(32003))))").contains("random tests of rows"));
}

#[test]
fn what_cannot_be_proven_says_so() {
    let value = "unlucky_primes([x + y, x + (2^89)y])";
    assert_eq!(run(&format!("R = QQ[x, y]; is_proven({value})")), "false");
    for script in [format!("v = {value}; certify(v)"), format!("settings(certify=true); {value}")] {
        let message = error(&format!("R = QQ[x, y]; {script}"));
        assert!(
            message.contains("cannot prove") && message.contains("no proof of primality"),
            "{message}"
        );
    }
}

#[test]
fn the_library_says_how_sure_a_basis_is() -> staircase::Result<()> {
    let system = run("gens(katsura(6))");
    let ideal = staircase::Ideal::from_msolve(&format!("x0,x1,x2,x3,x4,x5,x6\n0\n{system}"))?;
    let basis = ideal.basis(staircase::Order::Grevlex)?;
    assert!(!basis.is_proven());
    let proven = ideal.certified_basis(staircase::Order::Grevlex)?;
    assert!(proven.is_proven() && proven.elements() == basis.elements());
    Ok(())
}

/// Which of these are proven depends on the winner of a race, or on the course of a screening.
#[test]
fn a_seed_fixes_which_results_are_proven() {
    let script = "for p in [2, 3, 32003] for n in 4..6
        print(how_known(gb(katsura(n, GF(p)), lex)), how_known(gb(cyclic(n + 1, GF(p)))))
        end end";
    let first = run(&format!("settings(seed=3, threads=2); {script}"));
    assert!(first.contains("Proven") && first.contains("Not proven"), "{first}");
    let mut flagged =
        command(&["run", "--seed", "3", "--threads", "2", "-e", script], ".".as_ref());
    assert_eq!(outcome(&mut flagged, b"").out.trim_end(), first);
}
