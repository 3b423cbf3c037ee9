//! The fields with a generator and the large prime fields, through every door.

use crate::support::{error, run};

/// One of each kind, with an element that is not small.
const FIELDS: [(&str, &str); 9] = [
    ("GF(2^8, w, w^8 + w^4 + w^3 + w + 1)", "w^3"),
    ("GF(3^5, α)", "α"),
    ("GF(2^40)", "w^77"),
    ("GF(32003^2)", "w"),
    ("GF(3^30, t)", "t^40"),
    ("GF(2^128, w, w^128 + w^7 + w^2 + w + 1)", "w^200"),
    ("GF((2^127 - 1)^2, i, i^2 + 1)", "i + 3^70"),
    ("GF(2^64 - 59)", "3^40"),
    ("GF(2^521 - 1)", "3^300"),
];

fn for_each_field(script: &str) {
    for (field, element) in FIELDS {
        let text = format!("K = {field}\nR = K[x, y, z]\nc = R({element})\n{script}\nprint(1)");
        assert_eq!(run(&text), "1");
    }
}

#[test]
fn f4_and_fglm_agree_with_buchberger() {
    for_each_field(
        r#"I() = ideal(x^2 + c*y*z - z, y^2 + x*z + c^2, z^2 + (c + 1)*x - y)
        for order in [grevlex, lex]
            G = gb(I(), order, algorithm="buchberger")
            assert(string(gb(I(), order, algorithm="f4")) == string(G))
            assert(string(gb(I(), order, certify=true)) == string(G))
            assert(string(fglm(I(), order)) == string(G))
        end
        for name in ["f4", "buchberger"]
            assert(len(string(explain(gb(I(), algorithm=name)))) > 300)
        end"#,
    );
}

#[test]
fn points_and_factors_that_were_put_in_come_out() {
    for_each_field(
        r#"points = [[c, 1, c^2], [c, c + 1, 0], [1/c, c, c], [0, 1, c^3]]
        found = solve(ideal_of_points(points))
        assert(len(found) == 4 and all([p in found for p in points]))
        f = (x - c)^6 * (x + c^2 + c) * (x^3 + c*x + 1)
        factors = factor(f)
        assert([x - c, 6] in factors and prod([p[1]^p[2] for p in factors]) == f)"#,
    );
}

#[test]
fn what_is_written_or_printed_is_read_back() {
    for_each_field(
        r#"I = ideal((c + 1)*x^2 - c*y + 1/c, z - c^5)
        write("a.ms", I)
        write("a.stc", "S = " + string(R) + "; J = " + string(I))
        assert(gens(read("a.ms")) == gens(I))
        include("a.stc")
        assert(S == R and gens(J) == gens(I))"#,
    );
}

/// FIPS 197 gives this product and this inverse, in the field of AES.
#[test]
fn the_field_of_aes_has_its_published_values() {
    let script = "K = GF(2^8, w, w^8 + w^4 + w^3 + w + 1)
        print((w^6 + w^4 + w^2 + w + 1) * (w^7 + w + 1), 1 / (w^6 + w^4 + w + 1))";
    assert_eq!(run(script), "w^7 + w^6 + 1 w^7 + w^6 + w^3 + w");
}

#[test]
fn a_default_generator_generates_all_units() {
    for q in [4, 9, 125, 256, 2401] {
        let script = format!("K = GF({q}); print([k for k in 1..{q} - 1 if w^k == 1])");
        assert_eq!(run(&script), format!("[{}]", q - 1));
    }
}

#[test]
fn the_roots_of_unity_in_an_extension_are_its_units() {
    for q in [4, 8, 9, 25, 27, 49, 64, 81] {
        let script = format!(
            "GF({q})[x]; L = solve([x^({q} - 1) - 1])
            print(len(L), all([[w^i] in L for i in 1..{q} - 1]))"
        );
        assert_eq!(run(&script), format!("{} true", q - 1));
    }
    assert_eq!(run("GF(9, i, i^2 + 1)[x]; print(solve([x^2 + 1]))"), "[[-i], [i]]");
}

/// A curve with p + 1 - t points over GF(p) has p^k + 1 - s(k) over GF(p^k), where s(0) = 2,
/// s(1) = t and s(k) = t·s(k - 1) - p·s(k - 2). One of them is at infinity.
#[test]
fn an_elliptic_curve_has_the_points_that_its_zeta_function_counts() {
    // The last field is too large for tables of logarithms.
    for (p, trace, degrees) in [(3i64, 0, &[1, 2, 3, 4][..]), (5, -3, &[1, 2, 3, 7])] {
        for &k in degrees {
            let (sum, _) = (0..k).fold((2, trace), |(s, next), _| (next, trace * next - p * s));
            let script = format!(
                "GF({p}^{k})[x, y]; f = y^2 - x^3 - x - 1; L = solve([f])
                print(len(L), all([subs(f, [x, y], L[i]) == 0 for i in 1..min(len(L), 200)]))"
            );
            assert_eq!(run(&script), format!("{} true", p.pow(k) - sum), "GF({p}^{k})");
        }
    }
}

#[test]
fn a_prime_may_have_4096_bits() {
    // This is the largest prime below 2^4096.
    let script = "GF(2^4096 - 2549)[x, y]; print(gb([x*y - 6, x + y - 5, x^2 - 4]))";
    assert_eq!(run(script), "[y - 3, x - 2]");
    assert!(error("GF(2^4096 + 1761)").contains("too large"));
}

#[test]
fn what_is_no_field_is_refused_with_the_reason() {
    for (field, reason) in [
        ("GF(12)", "12 is composite"),
        ("GF(1)", "1 is not a prime"),
        ("GF(-7)", "-7 is not a prime"),
        ("GF(6^2, w)", "36 is composite"),
        // A strong pseudoprime to the first thirteen prime bases.
        ("GF(3317044064679887385961981)", "composite"),
        ("GF((2^127 - 1)*(2^89 - 1))", "composite"),
        ("GF(2^4, w, w^4 + w^2 + 1)", "irreducible over GF(2)"),
        ("GF(2^4, w, 2w^4 + w^3 + w + 1)", "degree 4"),
        ("GF(2, 8)", "GF(2^8)"),
        ("GF(4)[w]", "generator"),
        ("GF(9)[x]; x/3", "division by zero"),
    ] {
        let message = error(field);
        assert!(message.contains(reason), "{field}: {message}");
    }
    for (line, reason) in [
        ("4", "composite"),
        ("GF(4,w,w^2+1)", "irreducible"),
        ("GF(4,w,print(w))", "only polynomials"),
        ("GF(4,x,x^2+x+1)", "twice"),
        ("GF(2^99999999999,w,w)", "too large"),
        ("GF(4", "second line"),
    ] {
        let message = error(&format!("write(\"a.ms\", \"x\\n{line}\\nx\\n\"); read(\"a.ms\")"));
        assert!(message.contains(reason) && message.contains("a.ms"), "{line}: {message}");
    }
}
