//! The window that `plot` finds, as the labels of its picture show it.

use crate::support::{command, outcome};

/// The legend, and the values of the first and the last label of each axis.
fn plotted(arguments: &str) -> (String, [[f64; 2]; 2]) {
    let folder = tempfile::tempdir().unwrap();
    let script = format!("R = QQ[x, y]; P = plot({arguments}); write(\"a.svg\", P); P");
    let done = outcome(&mut command(&["run", "-e", &script], folder.path()), b"");
    assert_eq!(done.status, Some(0), "{}", done.err);
    let svg = std::fs::read_to_string(folder.path().join("a.svg")).unwrap();
    let labels = ["middle", "end"].map(|anchor| {
        let texts = svg.lines().filter(|line| line.contains(&format!("anchor=\"{anchor}\"")));
        let values =
            Vec::from_iter(texts.filter_map(|line| {
                line.split("</tspan>").next()?.rsplit('>').next()?.parse().ok()
            }));
        assert!(values.len() >= 2 && values.is_sorted_by(|a, b| a < b), "{arguments}: {values:?}");
        [values[0], values[values.len() - 1]]
    });
    (done.out.replace('\n', " "), labels)
}

#[test]
fn the_window_fits_the_curves() {
    let cases = [
        ("x^2 + y^2 = 25", [[-5.0, 5.0], [-5.0, 5.0]]),
        ("x^2 + y^2 = 1/100^2", [[-0.01, 0.01], [-0.01, 0.01]]),
        ("(x - 100)^2 + (y - 200)^2 = 1", [[99.0, 101.0], [199.0, 201.0]]),
        ("(x - 10^8)^2 + y^2 = 10^12", [[99e6, 101e6], [-1e6, 1e6]]),
        ("(x - 100)^20 + (y - 200)^20 = 1", [[99.0, 101.0], [199.0, 201.0]]),
        ("x^50 + y^50 = 10^50", [[-10.0, 10.0], [-10.0, 10.0]]),
        ("(x^2 + y^2 - 1)((x - 20)^2 + (y - 20)^2 - 1)", [[0.0, 20.0], [0.0, 20.0]]),
        ("[y = x, y = 2x - 10, y = 30 - x]", [[10.0, 15.0], [10.0, 16.0]]),
        ("(x - 100)(y - 200) = 1", [[98.0, 102.0], [198.0, 202.0]]),
        ("x + y = 100", [[0.0, 100.0], [0.0, 100.0]]),
        ("y = x^3 - 100x", [[-10.0, 10.0], [-385.0, 385.0]]),
        ("y = x^2 + 100, x=[0, 10]", [[0.0, 10.0], [100.0, 200.0]]),
    ];
    for (arguments, wanted) in cases {
        let (legend, labels) = plotted(arguments);
        assert!(!legend.contains("nothing shows") && !legend.contains("dot"), "{legend}");
        for ([first, last], [low, high]) in labels.into_iter().zip(wanted) {
            let fits = first <= low && high <= last && last - first <= 3.0 * (high - low);
            assert!(fits, "{arguments}: {labels:?}");
        }
    }
}

#[test]
fn a_given_window_stays() {
    let (legend, labels) = plotted("x^2 + y^2 = 25, x=[0, 1], y=[1, 2]");
    assert!(legend.contains("nothing shows") && labels == [[0.0, 1.0], [1.0, 2.0]], "{labels:?}");
    assert_eq!(plotted("y = x^2, x=[-3, 3]").1, [[-3.0, 3.0]; 2]);
}

#[test]
fn the_legend_tells_of_isolated_points_empty_curves_and_unequal_scales() {
    for (arguments, words) in [
        ("(x - 30)^2 + (y - 40)^2", "with 1 dot"),
        ("(x - sqrt(200))^2 + y^2", "with 1 dot"),
        ("x^2 + y^2 + 1", "which has no real point"),
        ("x^20 + y^20 + 1", "of which nothing shows"),
        ("x^2/10000 + y^2 = 1", "The axes differ in scale."),
    ] {
        let (legend, _) = plotted(arguments);
        assert!(legend.contains(words), "{legend}");
    }
}
