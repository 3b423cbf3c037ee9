//! The Gröbner fan holds each reduced basis, and each once.

use crate::support::{error, for_all_fields, run};

#[test]
fn every_order_has_its_basis_in_one_cone() {
    for_all_fields(2, |random| {
        let weights = Vec::from_iter((0..12).map(|_| [0; 3].map(|_| random.0.u32(0..30))));
        format!(
            r#"F = [{}]
            Fan = groebner_fan(F)
            leads(G) = sort([multidegree(g) for g in G])
            for k in 1..len(Fan)
                G = gb(F, order=weights(column(Fan, "weights")[k], tie=lex(z, y, x)))
                assert(leads(G) == leads(Fan[k]) and sort([g for g in G]) == sort([g for g in Fan[k]]))
                assert(len([H for H in Fan if leads(H) == leads(G)]) == 1)
                # The rays lie in the cone: no term outweighs the leading one.
                for ray in column(Fan, "rays")[k]
                    weight(m) = sum([ray[i]*multidegree(m)[i] for i in 1..3])
                    assert(all([max([weight(t) for t in terms(g)]) == weight(g) for g in Fan[k]]))
                end
            end
            U = universal_basis(F)
            for order in [weights(own) for own in {weights:?}] + [lex, lex(z, y, x), grevlex(y, z, x)]
                assert(any([leads(G) == leads(gb(F, order=order)) for G in Fan]))
                assert(is_groebner(U, order=order) and ideal(U) == ideal(F))
            end"#,
            random.polynomials(2, 2)
        )
    });
}

#[test]
fn known_fans_have_their_numbers_of_cones() {
    for (script, cones) in [
        ("R = QQ[x, y]; I = ideal(0x)", 1),
        ("R = QQ[x, y]; I = ideal(x, x + 1)", 1),
        ("R = QQ[x]; I = ideal(x^2 - 1)", 1),
        // A cone for each vertex of the Newton polygon that a positive vector picks.
        ("R = QQ[x, y]; I = ideal(x^4 + x^3*y^3 + y^4 + x*y + 1)", 3),
        // A cone for each basis of the matroid.
        ("R = QQ[a, b, c, d]; I = ideal(a + b + c + d, a + 2b + 3c + 4d)", 6),
        // A cone for each order of the columns.
        ("R = QQ[a..h]; I = minors(matrix([[a, b, c, d], [e, f, g, h]]), 2)", 24),
        ("R = QQ[a, b, c, d]; I = minors(matrix([[a, b, c], [b, c, d]]), 2)", 8),
        ("R = QQ(t)[x, y, degrees=[2, 3]]; I = ideal(x - t*y)", 2),
        ("R = QQ[x, y, z] / ideal(y - x^2); I = ideal(z - x^3)", 6),
        // Sturmfels's example.
        (
            "R = GF(32003)[a, b, c]; I = ideal(a^5 + b^3 + c^2 - 1, a^2 + b^2 + c - 1, a^6 + b^5 + c^3 - 1)",
            360,
        ),
    ] {
        assert_eq!(run(&format!("{script}\nlen(groebner_fan(I))")), cones.to_string(), "{script}");
    }
}

#[test]
fn walls_lead_to_the_neighbours() {
    let walls =
        run("R = QQ[x, y]\ncolumn(explain(groebner_fan([x^3 + x^2*y^2 + y^3])), \"walls\")");
    assert_eq!(
        walls,
        r#"["w1 ≥ 2 w2 (to 2)", "2 w2 ≥ w1 (to 1), 2 w1 ≥ w2 (to 3)", "w2 ≥ 2 w1 (to 2)"]"#
    );
}

#[test]
fn the_walk_names_the_cones_of_its_bases() {
    let script = "R = QQ[x, y]\nI = ideal(y^2 - x, x^3 - y)\n";
    let text = run(&format!("{script}explain(gb(I, lex(y, x), algorithm=\"walk\"))"));
    let text = text.replace('\n', " ");
    let cones = text.split_once("visits the cones ").unwrap().1.split_once(", numbered").unwrap().0;
    let visited = run(&format!("{script}[[lm(g) for g in groebner_fan(I)[k]] for k in {cones}]"));
    assert_eq!(visited, "[[y^2, x^3], [y, x^6]]");
}

#[test]
fn a_submodule_has_no_fan() {
    assert!(error("R = QQ[x, y]\ngroebner_fan([vector(x, y)])").contains("ideal"));
}
