//! Values in a free module with negative shifts are shown, explained and saved with those degrees.

use crate::support::{Kernel, on_full_stack};
use engine::control::{Claims, Known};
use engine::ideal::Submodule;

/// A session in which `M` is the submodule (x^2, xy) of R(3), for R = QQ[x, y].
fn with_twisted_module() -> Kernel {
    let mut kernel = Kernel::after("R = QQ[x, y]");
    let ring = kernel
        .session
        .globals
        .values()
        .find_map(|(_, value)| value.peek().ring().cloned())
        .unwrap();
    let x = ring.variable(0);
    let generators = ring.variables().iter().map(|v| v.shift(x.lm()).unwrap()).collect();
    let module = Submodule::of_free_module(&ring, vec![-3], generators);
    kernel.bind("M", Known::new(module.into(), Claims::default()));
    kernel
}

#[test]
fn negative_degrees_are_shown() {
    on_full_stack(|| {
        let mut kernel = with_twisted_module();
        for (code, expected) in [
            ("print(hilbert_series(M))", "(T^-3 + T^-2 - T^-1)/(1 - T)"),
            ("print(latex(hilbert_series(M)))", r"\dfrac{T^{-3} - 2T^{-1} + 1}{(1 - T)^{2}}"),
            ("print(latex(hilbert_series(M)))", "T^{-3} + 2T^{-2} + T^{-1} + 1 + T + T^{2}"),
            ("print([hilbert_function(M, d - 4) for d in 0..3])", "[0, 1, 2, 1]"),
            ("print(degree(M[1]), regularity(M))", "-1 -1"),
            ("print(betti(M))", "   -3: 1 . .\n   -2: . 2 1"),
            ("print(betti_numbers(M))", "[[0, -3, 1], [1, -1, 2], [2, 0, 1]]"),
            ("print(latex(resolution(M)))", r"R(3) {} \leftarrow R(1)^{2} {} \leftarrow R {}"),
            ("explain(gb(M, algorithm=\"hilbert\"))", "-2*T^-1 + 1"),
            ("explain(gb(M, algorithm=\"homogeneous\"))", "Degree -1, step by step"),
        ] {
            let shown = kernel.run(code);
            assert!(shown.contains(expected), "{code} shows\n{shown}");
        }
        let plot = kernel.attempt("plot(hilbert_series(M))").unwrap().rich.concat();
        assert!(plot.contains("the Hilbert function 1, 2, 1, 1"));
    });
}

#[test]
fn negative_degrees_come_back() {
    on_full_stack(|| {
        let mut before = with_twisted_module();
        before.run(
            "G = gb(M); v = M[1]; H = hilbert_series(M); F = resolution(M); B = betti(M)
            E = explain(hilbert_series(M))",
        );
        let mut after = before.reloaded();
        for code in ["H", "F", "B", "E", "betti(M)", "degree(v)", "degree(G[1])"] {
            assert_eq!(after.attempt(code).unwrap(), before.attempt(code).unwrap(), "{code}");
        }
    });
}

/// The sign must not take a bit that a degree needs.
#[test]
fn a_degree_above_2_to_the_63_stays_positive() {
    on_full_stack(|| {
        let mut before = Kernel::after(
            "n = 2^31 - 1; R = QQ[x, y, z, degrees=[n, n, n]]
            I = ideal(x^n, y^n, z^n); H = hilbert_series(I)",
        );
        assert_eq!(before.reloaded().run("H == hilbert_series(I)"), "true");
    });
}
