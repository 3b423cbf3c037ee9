//! Limits, cancellation, and the caller's stack.

use staircase::library::{Cancellation, ErrorKind, Order, Result, Ring, Session, Settings};
use std::time::Duration;

const ENDLESS: &str = "while true\nend";

#[test]
fn a_memory_limit_stops_a_power_and_leaves_its_base() -> Result<()> {
    let f = Ring::rationals(&["x", "y", "z"])?.polynomial("x + y + z + 1")?;
    let error = Settings::new().memory_limit(32 << 20).run(|| f.pow(300)).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::MemoryLimit);
    assert_eq!(
        error.to_string(),
        "the memory limit of 32 MiB was reached\n  hint: raise it with Settings::memory_limit"
    );
    assert_eq!(Settings::new().memory_limit(1 << 30).run(|| f.pow(3))?.terms().len(), 20);
    Ok(())
}

#[test]
fn an_outer_time_limit_holds_for_the_whole_closure_and_no_longer() -> Result<()> {
    let ring = Ring::rationals(&["x"])?;
    let outer = Settings::new().time_limit(Duration::from_millis(30));
    let inner = Settings::new().time_limit(Duration::MAX);
    let many_short_calls = || loop {
        inner.run(|| ring.polynomial("x + 1"))?;
    };
    let error = outer.run::<()>(many_short_calls).unwrap_err();
    assert_eq!(error.message(), "the time limit of 0.03 s was reached");
    assert_eq!(ring.polynomial("x + 1")?.degree(), Some(1));
    Ok(())
}

#[test]
fn a_cancelled_cell_keeps_its_definitions() -> Result<()> {
    let mut session = Session::new();
    session.run("a = 6")?;
    let switch = Cancellation::new();
    let settings = Settings::new().cancellation(&switch);
    let error = std::thread::scope(|scope| {
        let running = scope.spawn(|| settings.run(|| session.run(ENDLESS)));
        std::thread::sleep(Duration::from_millis(30));
        switch.cancel();
        running.join().unwrap().unwrap_err()
    });
    assert_eq!(error.kind(), ErrorKind::Interrupted);
    assert_eq!(settings.run(|| session.run("a")).unwrap_err().kind(), ErrorKind::Interrupted);
    assert_eq!(session.run("7a")?.to_string(), "42");
    Ok(())
}

#[test]
fn a_session_keeps_the_settings_of_its_cells_and_not_those_of_its_caller() -> Result<()> {
    let mut session = Session::new();
    let around = Settings::new().threads(3).seed(5);
    let within = around.run(|| session.run("settings(threads=7, certify=true); settings()"))?;
    assert!(within.to_string().ends_with("certify=true, seed=5)"), "{within}");
    let after = session.run("settings()")?.to_string();
    assert!(
        after.starts_with("settings(threads=7,") && after.ends_with("certify=true)"),
        "{after}"
    );

    session.run("settings(time_limit=1/50)")?;
    let patient = Settings::new().time_limit(Duration::from_secs(600));
    let error = patient.run(|| session.run(ENDLESS)).unwrap_err();
    assert_eq!(error.message(), "the time limit of 0.02 s was reached");
    assert_eq!(Settings::new().threads(0).run(|| Ok(())).unwrap_err().kind(), ErrorKind::Invalid);
    Ok(())
}

#[test]
fn deep_input_does_not_need_the_callers_stack() -> Result<()> {
    let deep = || {
        let ring = Ring::rationals(&["x"])?;
        let nested = |depth| "(".repeat(depth) + "x" + &")".repeat(depth);
        assert_eq!(ring.ideal(&[&nested(100)])?.basis(Order::Lex)?.to_string(), "[x]");
        assert_eq!(ring.polynomial(&nested(100_000)).unwrap_err().kind(), ErrorKind::TooLarge);

        let mut session = Session::new();
        assert_eq!(session.run("f(n) = f(n + 1); f(0)").unwrap_err().kind(), ErrorKind::TooLarge);
        let list = session.run("L = []\nfor i in 1..240\nL = [L]\nend\nL")?;
        assert_eq!(list.to_string().len(), 2 * 241);
        Ok(())
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(deep).unwrap().join().unwrap()
}
