//! Identities of gcds, factors, resultants and matrices, and the size of their explanations.

use crate::support::{for_all_fields, run};

#[test]
fn divisors_and_resultants_have_their_identities() {
    for_all_fields(1, |random| {
        let [f, g, h] = [(); 3].map(|()| random.polynomial(2));
        format!(
            "f = x^3 + {f}; g = y*x^2 + z^3 + {g}; h = x*y*z + {h}
            assert(gcd(f*h, g*h) == gcd(f, g) * h / lc(h))
            assert(ideal(lcm(f*h, g*h)) == intersect(ideal(f*h), ideal(g*h)))
            assert(prod([p^e for p, e in factor(f * g * h^2)]) == f * g * h^2)
            assert(squarefree(f^2 * g^3) == lcm(squarefree(f), squarefree(g)))
            assert(resultant(f, g, x) == det(sylvester_matrix(f, g, x)))
            assert(resultant(f, g*h, x) == resultant(f, g, x) * resultant(f, h, x))
            assert(discriminant(f * (x - y), x) == discriminant(f, x) * subs(f, [x], [y])^2)"
        )
    });
}

#[test]
fn a_matrix_is_a_root_of_its_characteristic_polynomial() {
    for_all_fields(1, |random| {
        format!(
            "A = matrix([[{}], [{}], [{}]])
            C = coefficients(charpoly(A), gens(ring(charpoly(A)))[4])
            assert(sum([R(C[i]) * A^(i - 1) for i in 1..4]) == 0 * A)
            assert(R(C[3]) == -trace(A) and (rank(A) == 3) == (det(A) != 0))",
            random.polynomials(3, 1),
            random.polynomials(3, 1),
            random.polynomials(3, 1)
        )
    });
}

#[test]
fn an_explanation_of_large_input_is_short_and_ends_in_the_result() {
    let cases = [
        ("gcd(7 * 3^2000, 7 * 5^1500)", "7"),
        ("gcd((x - 1) * ((x + 2)^90 + x), (x - 1) * ((x - 3)^89 + 5))", "x - 1"),
        ("gcd(z * ((x + y + z + 1)^7 + x), z * ((x - 2y + 3z)^6 + y))", "z"),
        ("gcd([x^k - 1 for k in [24, 36, 60, 84, 90, 96, 99, 300]])", "x^3 - 1"),
        ("resultant(x^300 - 1, x^2 - 1)", "0"),
    ];
    for (call, result) in cases {
        let text = run(&format!("R = QQ[x, y, z]\nexplain({call})"));
        assert!(text.contains(&format!("Result\n{result}\n")) || text.ends_with(result), "{text}");
        assert!(text.bytes().filter(u8::is_ascii_digit).count() < 1_000_000, "{call}");
    }
}
