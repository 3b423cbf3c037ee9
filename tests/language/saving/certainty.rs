//! A loaded value is exactly as sure as it was.

use crate::support::{Kernel, on_full_stack};
use engine::control::{Claim, Claims, Grounds, Known};
use engine::groebner::{IsBasis, Wanted};
use values::value::Value;

/// `algorithm="f4"` over QQ is only checked, however small the input.
const SETTING: &str = r#"R = QQ[x, y, z]; I = ideal(x^2 - y*z, y^3); G = gb(I, algorithm="f4"); d = dim(G)
    function keep(H) kept() = H; return kept end; h = keep(G); Q = R/G"#;
const QUESTION: &str =
    "print(is_proven(G), is_proven(d), is_proven(gb(I)), is_proven(h()), is_proven(x))";

#[test]
fn doubt_is_kept_and_one_proof_removes_it_everywhere() {
    on_full_stack(|| {
        let mut before = Kernel::after(SETTING);
        for proof in ["certify(d);", "gb(I, certify=true);", "gb(G, lex, certify=true);"] {
            let mut after = before.reloaded();
            assert_eq!(after.run(QUESTION), "false false false false false");
            after.run(proof);
            assert_eq!(after.reloaded().run(QUESTION), "true true true true true");
        }
        before.run("settings(certify=true);");
        assert_eq!(before.reloaded().run(QUESTION), "false false false false false");
    });
}

#[test]
fn a_wrong_basis_is_refuted_after_loading_and_stays_so() {
    on_full_stack(|| {
        let mut before = Kernel::after("R = QQ[x]; I = ideal(x - 1); G = gb([x - 2])");
        let value = |name: &str| before.session.globals[name].1.peek().clone();
        let (Value::Submodule(ideal), Value::Basis(wrong)) = (value("I"), value("G")) else {
            panic!()
        };
        let system = ideal.system(wrong.order());
        let statement =
            IsBasis { system, wanted: Wanted::default(), elements: wrong.in_cover.to_vec() };
        let claim = Claim::stating("a guess".into(), Grounds::FreshPrime, 0, statement);
        let guess = Known::new((*wrong).clone(), Claims::new(vec![claim], Vec::new()));
        let ideal = (*ideal).clone().knowing(vec![guess]);
        before.bind("I", Known::new(ideal.into(), Claims::default()));

        let mut after = before.reloaded();
        assert_eq!(after.run("G = gb(I); G"), "[x - 2]");
        after.assert_fails("certify(G)", "turned out to be wrong");
        let mut last = after.reloaded();
        assert_eq!(last.run("print(gb(I), is_proven(G))"), "[x - 1] false");
        last.assert_fails("certify(G)", "turned out to be wrong");
    });
}

#[test]
fn a_step_whose_data_are_not_saved_is_never_passed_off_as_proven() {
    let mut before = Kernel::new();
    let claim = Claim::new("a guess".into(), Grounds::Digits, 0, |_| Ok(true));
    let claims = Claims::new(vec![claim], vec!["a".into()]);
    before.bind("n", Known::new(1i64.into(), claims));
    let mut after = before.reloaded();
    after.assert_fails("certify(n)", "cannot prove a guess: the saved session has no data");
    assert_eq!(after.run("is_proven(n)"), "false");
    assert!(after.attempt("n").unwrap().rich.concat().contains("Generic"));
}
