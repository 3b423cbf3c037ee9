//! Bases over fields with parameters. `algorithm="f4"` interpolates even for small input, and a seed
//! keeps a busy machine from handing the race to the exact route.

use crate::support::{Random, run};

const CONSTANTS: [&str; 7] =
    ["QQ", "GF(2)", "GF(7)", "GF(32003)", "GF(9)", "GF(2305843009213693951)", "QQ(w, w^2 + 1)"];

/// Runs a script of assertions in K(a, b)[x, y, z], for each K.
fn over_all_constants(count: u64, script: impl Fn(&mut Random) -> String) {
    for (constants, i) in CONSTANTS.into_iter().zip(0..) {
        for seed in 0..count {
            let own = script(&mut Random(fastrand::Rng::with_seed(100 * seed + i)));
            let text = format!(
                "settings(seed=1); K = {constants}\nR = K(a, b)[x, y, z]\n{own}\nprint(\"checked\")"
            );
            assert_eq!(run(&text), "checked");
        }
    }
}

fn generators(random: &mut Random) -> String {
    let [f, g, h] = [(); 3].map(|()| random.polynomial(1));
    let unit = ["1", "a", "1/b", "a*b - 1"][random.0.usize(..4)];
    format!("a*x*y + {f}, ({unit})*y*z + b*x + {g}, z + (a + b)*y + {h}")
}

#[test]
fn interpolation_agrees_with_buchberger() {
    over_all_constants(2, |random| {
        format!(
            r#"F = [{}]
            for O in [grevlex, lex]
                G = gb(F, O, algorithm="f4")
                assert(gens(G) == gens(gb(F, O, algorithm="buchberger")))
            end
            M = [vector(F[1], a), vector(x, F[3]), vector(b*y, z)]
            assert(gens(gb(M, algorithm="f4")) == gens(gb(M, algorithm="buchberger")))"#,
            generators(random)
        )
    });
}

/// The gradings have weights that are fractions, zero, negative, and on positions.
#[test]
fn parameters_that_scale_away_are_restored() {
    let systems = [
        "[a*x^2 + b*x*y + c*y^2, d*x + y^3]",
        "[x^2 - a^3*y, y^2 - b^2*x*a, a*z + b^2*c]",
        "[x^2 + y^2 - a^2, (x - b)^2 + y^2 - c^2, z*d - x*y]",
        "[a*b*x + y + 1, x*y - a^2*b^2 - c]",
        "[vector(a*x, b^2), vector(y, c*x + a*z)]",
        "[x^2 - 1, x*y - 3]",
        "[a*x - 1, b*x - 1]",
    ];
    for (system, constants) in systems.iter().flat_map(|own| [(own, "QQ"), (own, "GF(3)")]) {
        let script = format!(
            r#"settings(seed=1); R = {constants}(a, b, c, d)[x, y, z]; F = {system}
            print(gens(gb(F, algorithm="f4")) == gens(gb(F, algorithm="buchberger")))"#
        );
        assert_eq!(run(&script), "true", "{script}");
    }
}

/// Over GF(7) many points are special, and each of those has to be a zero.
#[test]
fn a_basis_specialises_wherever_its_nondegeneracy_is_not_zero() {
    for seed in 0..6 {
        let script = format!(
            r#"R = GF(7)(a, b)[x, y, z]; F = [{}]; O = {}
            G = gens(gb(F, O)); h = nondegeneracy(F, O); regular = 0
            for s in 0..6
                for t in 0..6
                    at(v) = subs(v, [a, b], [s, t])
                    if at(h) != 0
                        assert(gens(gb(at(F), O)) == at(G))
                        regular = regular + 1
                    end
                end
            end
            print(0 < regular and regular < 49)"#,
            generators(&mut Random(fastrand::Rng::with_seed(seed))),
            ["grevlex", "lex"][seed as usize % 2]
        );
        assert_eq!(run(&script), "true", "{script}");
    }
}

#[test]
fn an_interpolated_basis_knows_its_grounds_and_can_be_proven() {
    over_all_constants(1, |random| {
        format!(
            r#"F = [{}]; G = gb(F, algorithm="f4")
            assert(not is_proven(G) and not is_proven(len(G)))
            assert(is_proven(certify(G)) and is_proven(gb(F, algorithm="f4", certify=true)))"#,
            generators(random)
        )
    });
}

/// Interpolation would need millions of points here.
#[test]
fn sparse_coefficients_of_high_degree_take_the_exact_route() {
    let script = r#"R = QQ(a, b, c)[x, y]; u = a^300*b^300*c^300 + a + b + c + 1
        print(gens(gb([x - u*y, y^2 - 1], algorithm="f4"))[1] + u*y)"#;
    assert_eq!(run(script), "x");
}
