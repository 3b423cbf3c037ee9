//! Files as people save them.

use crate::support::{command, error, notebook, outcome, run};

fn variants(text: &str) -> Vec<Vec<u8>> {
    let utf16 = |unit: fn(u16) -> [u8; 2], mark: &str| {
        format!("{mark}{text}").encode_utf16().flat_map(unit).collect()
    };
    vec![
        text.into(),
        format!("\u{feff}{}", text.replace('\n', "\r\n")).into(),
        text.replace('\n', "\r").into(),
        utf16(u16::to_le_bytes, "\u{feff}"),
        utf16(u16::to_be_bytes, "\u{feff}"),
        text.chars().map(|c| c as u8).collect(),
    ]
}

#[test]
fn every_encoding_and_line_end_gives_the_same_result() {
    let script = "# Gröbner\nR = QQ[x, y]\ngb([x² - y,\u{a0}x·y - 1])\n";
    let files = [
        ("größe 1.stc", script.to_string(), vec!["run", "größe 1.stc"]),
        (
            "größe.ipynb",
            notebook(&[("markdown", "Gröbner"), ("code", script)]),
            vec!["run", "größe.ipynb"],
        ),
        (
            "größe.ms",
            "# Gröbner\n\nx,\u{a0}y,\n0\n\nx^2 -\n y, # first\n(x*y - 1)/2,\n".into(),
            vec!["run", "-e", "gb(read(\"größe.ms\"))"],
        ),
    ];
    for (name, text, arguments) in files {
        for bytes in variants(&text) {
            let folder = tempfile::tempdir().unwrap();
            std::fs::write(folder.path().join(name), &bytes).unwrap();
            let outcome = outcome(&mut command(&arguments, folder.path()), b"");
            assert_eq!(
                outcome.out, "[y^2 - x, x*y - 1, x^2 - y]\n",
                "{name} {bytes:?}: {}",
                outcome.err
            );
        }
    }
}

#[test]
fn a_long_file_is_decoded_to_its_end() {
    for pad in ["", " "] {
        let script = format!("# α{pad}{}\nprint(\"é\")", "α".repeat(40_000));
        assert_eq!(run(&script), "é");
    }
}

#[test]
fn bytes_that_are_no_text_are_refused() {
    let utf32 = "\u{feff}x\n0\nx".chars().flat_map(|c| (c as u32).to_le_bytes()).collect();
    for bytes in [utf32, b"x\0\n\0".to_vec(), b"\xef\xbb\xbfx\n0\nx\xb2".to_vec()] {
        let outcome = outcome(&mut command(&["run", "-"], ".".as_ref()), &bytes);
        assert!(outcome.status == Some(1) && outcome.err.contains("as UTF-8"), "{}", outcome.err);
    }
    assert!(error("n = 1; save(\"a\"); read(\"a\")").contains("hint: load("));
}

#[test]
fn only_a_whole_basis_of_msolve_is_read() {
    let reading = |title: &str, list: &str| {
        let ring =
            "#field characteristic: 0\\n#variable order: x, y\\n#length of basis: 2 elements";
        format!("write(\"a.ms\", \"#{title} data\\n{ring}\\n{list}\"); read(\"a.ms\")")
    };
    assert_eq!(run(&reading("Reduced Groebner basis", "[x, y^2]:")), "ideal(x, y^2)");
    for (script, cause) in [
        (reading("Leading ideal", "[x, y^2]:"), "only the leading monomials"),
        (reading("Truncated reduced Groebner basis", "[x, y^2]:"), "a truncated basis"),
        (reading("Reduced Groebner basis", "[x]:"), "1 of its 2 elements"),
        (reading("Reduced Groebner basis", "[x, y"), "cut short"),
        ("write(\"a.ms\", \"[-1]:\"); read(\"a.ms\")".into(), "msolve's solutions"),
    ] {
        assert!(error(&script).contains(cause), "{script}");
    }
}

#[test]
fn a_field_is_read_with_or_without_the_mark_that_stops_msolve() {
    for line in ["GF(3^2,w,w^2+1)", "-1 GF(3^2,w,w^2+1)"] {
        let script = format!("write(\"a.ms\", \"x\\n{line}\\nx-w^2\"); read(\"a.ms\")");
        assert_eq!(run(&script), "ideal(x + 1)");
    }
}

#[test]
fn a_doubtful_system_is_refused_with_its_line() {
    let reading = |text: &str| error(&format!("write(\"a.ms\", \"{text}\")\nread(\"a.ms\")"));
    for (text, cause, line) in [
        ("x,y\\n0\\nx^2\\ny", "comma", 3),
        ("x,y\\nx^2, y", "characteristic", 2),
        ("x,y\\n6\\nx", "prime", 2),
        ("x,y\\n0\\nx,\\nq", "q is not defined", 4),
        ("x,x\\n0\\nx", "twice", 1),
        ("x\\n0\\nsettings(1)", "only polynomials", 3),
    ] {
        let message = reading(text);
        assert!(
            message.contains(cause) && message.contains(&format!("a.ms, line {line}")),
            "{message}"
        );
    }
}

#[test]
fn what_is_written_is_read_back() {
    for ring in ["QQ[x_1, y]", "GF(7)[x_1, y]"] {
        assert_eq!(
            run(&format!(
                "R = {ring}; I = ideal(x1^2/3 - y, 0, -5y^3); write(\"a.ms\", I); print(read(\"a.ms\") == I)"
            )),
            "true"
        );
    }
}

#[test]
fn a_failed_write_leaves_the_old_file() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("a.ms"), "x\n0\nx").unwrap();
    // Making the coefficients is quick, but writing their digits passes any limit.
    let script =
        r#"QQ[x]; f = 2^500000 * sum([x^i for i in 1..2]); write("a.ms", [f for i in 1..10^5])"#;
    let outcome =
        outcome(&mut command(&["run", "--time-limit", "1", "-e", script], folder.path()), b"");
    assert_eq!(
        (outcome.status, std::fs::read_to_string(folder.path().join("a.ms")).unwrap()),
        (Some(1), "x\n0\nx".into())
    );
    assert!(outcome.err.contains("time limit"), "{}", outcome.err);
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn a_script_includes_its_neighbours_but_not_itself_for_ever() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::create_dir(folder.path().join("sub")).unwrap();
    std::fs::write(
        folder.path().join("sub/a.stc"),
        "include(\"b.stc\"); print(n); include(\"c.stc\")",
    )
    .unwrap();
    std::fs::write(folder.path().join("sub/b.stc"), "n = 5").unwrap();
    std::fs::write(folder.path().join("sub/c.stc"), "include(\"c.stc\")").unwrap();
    let outcome = outcome(&mut command(&["run", "sub/a.stc"], folder.path()), b"");
    assert!(outcome.out == "5\n" && outcome.err.contains("depth of recursion"), "{}", outcome.err);
}
