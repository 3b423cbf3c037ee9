//! Exit statuses, flags and the kernelspec.

use crate::support::{attempt, command, error, notebook, outcome, run};

#[test]
fn a_wrong_call_is_status_two_and_an_error_is_status_one() {
    let status =
        |arguments: &[&str]| outcome(&mut command(arguments, ".".as_ref()), b"").status.unwrap();
    let wrong: [&[&str]; 5] = [
        &[],
        &["run"],
        &["run", "missing.stc"],
        &["run", "--threads", "0", "-e", "1"],
        &["run", "--memory-limit", "much", "-e", "1"],
    ];
    assert_eq!(wrong.map(status), [2; 5]);
    assert_eq!((status(&["run", "-e", "-1"]), status(&["run", "-e", "1/0"])), (0, 1));
}

#[test]
fn limits_end_a_large_computation() {
    for (flag, value, word) in
        [("--time-limit", "0.2", "time limit"), ("--memory-limit", "20M", "memory limit")]
    {
        let outcome = outcome(
            &mut command(&["run", flag, value, "-e", "gb(cyclic(10, GF(32003)))"], ".".as_ref()),
            b"",
        );
        assert!(outcome.status == Some(1) && outcome.err.contains(word), "{}", outcome.err);
    }
}

/// Each thread's arena and stack count towards the cap, though they hold next to nothing.
#[test]
#[cfg(target_os = "linux")]
fn many_threads_fit_under_a_cap_on_addresses() {
    let folder = tempfile::tempdir().unwrap();
    let script = "print(degree(katsura(11, GF(1073741827))))";
    std::fs::write(folder.path().join("a.stc"), script).unwrap();
    let capped = |arguments: &[&str]| {
        let mut shell = std::process::Command::new("sh");
        shell.args([
            "-c",
            r#"ulimit -v 1000000; exec "$@""#,
            "sh",
            env!("CARGO_BIN_EXE_staircase"),
        ]);
        shell.args(arguments).env("MALLOC_ARENA_MAX", "256").current_dir(folder.path());
        let outcome = outcome(&mut shell, b"");
        assert_eq!(outcome.status, Some(0), "{}", outcome.err);
        outcome.out
    };
    for threads in ["32", "1024"] {
        assert_eq!(capped(&["run", "--threads", threads, "a.stc"]), "2048\n");
    }
    capped(&["report", "--threads", "32", "a.stc"]);
    assert!(std::fs::read_to_string(folder.path().join("a.html")).unwrap().contains(">2048\n"));
}

#[test]
fn an_inverse_in_a_number_field_is_found_or_heeds_the_time_limit() {
    let field = "R = QQ(w, w^100 - w - 1)[x]";
    let identities = "u = (w + 2)^100; v = 1/u; print(u*v, 1/v == u, v == (1/(w + 2))^100)";
    assert_eq!(run(&format!("{field}; {identities}")), "1 true true");
    // This inverse has a hundred coordinates of three million digits each.
    let endless = "u = (w + 2)^100 + 10^30000*w^50; print(1); settings(time_limit=0.5); 1/u;";
    let stopped = attempt(&format!("{field}; {endless}"));
    assert!(stopped.out == "1\n" && stopped.err.contains("time limit"), "{}", stopped.err);
}

/// The chain criterion drops the only pair of degree 8.
#[test]
fn the_table_of_f4_has_no_round_without_a_matrix() {
    let steps = r#"explain(gb([x*y - z^2, x^2*z - y^3, y*z^3 - x], algorithm="f4"))"#;
    let degrees = run(&format!(r#"R = QQ[x, y, z]; column({steps}, "degree")"#));
    assert_eq!(degrees, "[2, 3, 4, 5, 6, 7, 5]");
}

#[test]
fn a_failing_cell_is_named_and_spares_the_old_report() {
    let folder = tempfile::tempdir().unwrap();
    let page = || std::fs::read_to_string(folder.path().join("out.html")).unwrap();
    std::fs::write(
        folder.path().join("a.ipynb"),
        notebook(&[("code", "secret = 6"), ("code", "1/0"), ("code", "print(7secret)")]),
    )
    .unwrap();
    let report = |flags: &[&str]| {
        outcome(command(&["report", "a.ipynb", "-o", "out.html"], folder.path()).args(flags), b"")
    };
    assert_eq!(report(&["--no-run"]).status, Some(0));
    let old = page();
    let failed = report(&[]);
    assert!(failed.status == Some(1) && failed.err.contains("cell 2") && page() == old);
    assert!(
        report(&["--allow-errors", "--hide-code"]).status == Some(0)
            && page().contains("division by zero")
            && page().contains(">42\n")
            && !page().contains("secret")
    );
    assert!(
        report(&["--no-run"]).status == Some(0)
            && page().contains("secret")
            && !page().contains(">42\n")
    );
}

#[test]
fn the_kernelspec_is_installed_and_removed() {
    let folder = tempfile::tempdir().unwrap();
    let spec = folder.path().join("p/share/jupyter/kernels/staircase");
    assert_eq!(
        outcome(&mut command(&["install", "--prefix", "p"], folder.path()), b"").status,
        Some(0)
    );
    let json: serde_json::Value =
        serde_json::from_slice(&std::fs::read(spec.join("kernel.json")).unwrap()).unwrap();
    assert!(
        std::path::Path::new(json["argv"][0].as_str().unwrap()).is_file()
            && spec.join("logo-64x64.png").is_file()
    );
    assert_eq!(
        outcome(&mut command(&["uninstall", "--prefix", "p"], folder.path()), b"").status,
        Some(0)
    );
    assert!(!spec.exists());
}

#[test]
fn a_warning_goes_to_standard_error_and_into_a_report() {
    let folder = tempfile::tempdir().unwrap();
    let cell = ("code", "R = QQ[y]; for i in 1..2 yy = y; print(yy) end");
    std::fs::write(folder.path().join("a.ipynb"), notebook(&[cell, cell])).unwrap();
    let run = outcome(&mut command(&["run", "a.ipynb"], folder.path()), b"");
    assert_eq!((run.status, &*run.out), (Some(0), "y\ny\ny\ny\n"));
    assert_eq!(run.err.matches("warning: yy names a value").count(), 2, "{}", run.err);
    assert!(run.err.contains("in cell 2, line 1, column 26"), "{}", run.err);
    outcome(&mut command(&["report", "a.ipynb"], folder.path()), b"");
    let page = std::fs::read_to_string(folder.path().join("a.html")).unwrap();
    assert_eq!(page.matches("<pre class=\"warning\">warning: yy").count(), 2);
    assert_eq!(page.matches("<pre class=\"text\">y\ny\n</pre>").count(), 2);
}

#[test]
fn a_seed_is_shown_only_while_it_is_set() {
    let shown = |arguments: &[&str]| outcome(&mut command(arguments, ".".as_ref()), b"").out;
    assert!(shown(&["run", "--seed", "7", "-e", "settings()"]).contains(", seed=7)"));
    assert!(run("settings(seed=0); settings(threads=1); settings()").contains(", seed=0)"));
    assert!(!run("settings()").contains("seed"));
    assert!(!run("settings(seed=7); settings(seed=false); settings()").contains("seed"));
    for wrong in ["true", "1/2", "[1, 1/2]"] {
        assert!(error(&format!("settings(seed={wrong})")).contains("as a seed"));
    }
}
