//! All algorithms give the same reduced basis, and it passes Buchberger's criterion.

use crate::support::{command, for_all_fields, outcome, run};

#[test]
fn algorithms_agree_in_every_order() {
    for_all_fields(6, |random| {
        format!(
            r#"F = [{}]
            for order in [grevlex, grlex, lex, lex(z, x, y), block(lex(y), grevlex(x, z)), weights([2, 0, 1], tie=lex)]
                G = gb(F, order=order, algorithm="f4")
                assert(is_groebner(G) and is_subset(ideal(F), G))
                for algorithm in ["auto", "buchberger", "colon", "walk"]
                    assert(string(gb(F, order=order, algorithm=algorithm)) == string(G), algorithm)
                end
                assert(string(gb(F, order=order, algorithm="f4", certify=true)) == string(G))
            end
            assert(gb(F, algorithm="buchberger", criteria=false) == [g for g in gb(F)])"#,
            random.polynomials(3, 2)
        )
    });
}

#[test]
fn graded_runs_agree_with_f4() {
    for_all_fields(5, |random| {
        format!(
            r#"F = [{}]
            G = gb(F, order=lex, algorithm="f4")
            assert(string(gb(F, order=lex, algorithm="homogeneous")) == string(G))
            assert(string(gb(F, order=lex, algorithm="hilbert", hilbert=hilbert_series(F))) == string(G))
            assert(gb(F, order=lex, max_degree=4) == [g for g in G if degree(g) <= 4])
            assert(hilbert_series(leading_ideal(F, order=lex)) == hilbert_series(F))"#,
            random.forms(3)
        )
    });
}

#[test]
fn algorithms_agree_on_modules() {
    for_all_fields(4, |random| {
        format!(
            r#"V = [{}]
            for position in ["last", "first"]
                G = gb(V, position=position, algorithm="f4")
                assert(is_groebner(G) and all([v in G for v in V]))
                assert(string(gb(V, position=position)) == string(G))
                assert(string(gb(V, position=position, algorithm="buchberger")) == string(G))
            end"#,
            random.vectors(2)
        )
    });
}

#[test]
fn the_fast_change_of_order_agrees_with_the_fglm_table() {
    for_all_fields(5, |random| {
        format!(
            r#"for F in [[{}], [x^2 - 1, y^3 - y, z^2 - xy]]
                for order in [lex, lex(z, y, x), grlex]
                    assert(fglm(F, order) == [g for g in fglm(F, order, max_degree=40)])
                    assert(len(column(fglm_table(F, order), "monomial")) == degree(ideal(F)) + len(fglm(F, order)))
                end
            end"#,
            random.finite()
        )
    });
}

/// These are large enough for screening, blocks, threads and traces.
#[test]
fn larger_systems_have_their_known_degrees_and_certified_bases() {
    for (system, degree) in
        [("cyclic(6", 156), ("katsura(7", 128), ("eco(9", 128), ("noon(5", 233), ("reimer(5", 144)]
    {
        for field in ["GF(2)", "GF(3)", "GF(32003)", "GF(4294967291)", "GF(9223372036854775783)"] {
            let script = format!(
                "G = gb({system}, {field}))\nprint(G == [g for g in gb({system}, {field}), certify=true)], degree(G))"
            );
            let printed = run(&script);
            assert!(
                printed.starts_with("true")
                    && (field.len() == 5 || printed == format!("true {degree}")),
                "{script}: {printed}"
            );
        }
        let script = format!(
            "G = gb({system}))\nS = GF(1000003)[{}]\nprint(S(gens(G)) == gens(gb({system}))))",
            run(&format!("{system}); gens(ring())")).trim_matches(['[', ']'])
        );
        assert_eq!(run(&script), "true", "{script}");
    }
}

/// Surplus generators switch off the bound on each round's rank, and `certify` the screening.
#[test]
fn bounded_and_screened_runs_agree_with_runs_that_reduce_every_row() {
    let mut random = fastrand::Rng::with_seed(11);
    for i in 0..60 {
        let field = ["GF(2)", "GF(3)", "GF(31)", "GF(1073741827)", "GF(4294967311)"][i % 5];
        let (variables, degree) = [(7, 2), (5, 3), (6, 2), (4, 4)][i % 4];
        let (count, terms) = (variables + i % 3 - 1, random.usize(4..40));
        let mut term = |_| {
            let monomial = (0..degree).map(|_| format!("*x{}", random.usize(..=variables)));
            let monomial = monomial.collect::<String>().replace("x0", "1");
            format!("{}{monomial}", random.u32(1..100))
        };
        let polynomial = |_| (0..terms).map(&mut term).collect::<Vec<_>>().join(" + ");
        let generators = (0..count).map(polynomial).collect::<Vec<_>>().join(", ");
        let script = format!(
            "R = {field}[x1..x{variables}]; F = [{generators}]
            surplus = [F[1] * x1^k + F[2] for k in 0..3]
            print(gens(gb(F)) == gens(gb(ideal(F) + ideal(surplus), certify=true)))"
        );
        assert_eq!(run(&script), "true", "{script}");
    }
}

#[test]
fn a_long_sparse_staircase_changes_its_order() {
    let script = "R = QQ[x, y]; print(gb([x^3000 - y, xy - 1], order=lex, algorithm=\"fglm\"))";
    assert_eq!(run(script), "[y^3001 - 1, x - y^3000]");
}

fn printed_with(script: &str, threads: &str, simd: &str) -> String {
    let arguments = ["run", "--threads", threads, "-e", script];
    outcome(command(&arguments, ".".as_ref()).env("STAIRCASE_SIMD", simd), b"").out
}

#[test]
fn threads_and_instruction_sets_give_identical_output() {
    let script = "print(gb(katsura(8, GF(1073741827))), gb(noon(6)), gb(cyclic(6, QQ)), gb(katsura(5, QQ), order=lex))";
    let with = |threads, simd| printed_with(script, threads, simd);
    let expected = with("1", "portable");
    assert!(expected.len() > 100_000);
    assert!(
        with("1", "avx2") == expected && with("2", "") == expected && with("5", "") == expected
    );
}

/// Its last matrices are mostly pivots, which are taken over, and looked up and screened by threads.
#[test]
fn a_system_with_huge_late_matrices_has_its_known_degree_with_any_threads() {
    let script = "G = gb(reimer(7, GF(32003))); print(degree(G), G)";
    let with = |threads| printed_with(script, threads, "");
    let expected = with("1");
    assert!(expected.starts_with("2880 [") && with("3") == expected);
}
