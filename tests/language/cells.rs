//! Cells whose output must stay silent, or fails.

use engine::control::{Control, Result, Settings};
use lang::{FOREIGN_NAMES, FUNCTIONS, Output, Session, Source};
use values::value::Value;

/// It panics at text, and keeps the values that it is shown.
struct Faulty(Vec<String>);

impl Output for Faulty {
    fn write(&mut self, _: &[u8]) -> Result<()> {
        panic!("a fault")
    }

    fn show(&mut self, value: &Value, _: bool, control: &Control) -> Result<()> {
        values::render::plain::to_string(value, control).map(|text| self.0.push(text))
    }

    fn warn(&mut self, text: &str) -> Result<()> {
        panic!("{text}")
    }
}

#[test]
fn a_panic_ends_the_cell_and_not_the_session() {
    let (mut session, mut output) = (Session::new(Settings::default()), Faulty(Vec::new()));
    let mut run = |code| session.run(&Source::new("cell", code), &mut output, &Control::default());
    assert_eq!(run("a = 6; print(a)").unwrap_err().error.to_string(), "internal error: a fault");
    run("7a").unwrap();
    assert_eq!(output.0, ["42"]);
}

struct Strict;

impl Output for Strict {
    fn write(&mut self, _: &[u8]) -> Result<()> {
        Ok(())
    }

    fn show(&mut self, _: &Value, _: bool, _: &Control) -> Result<()> {
        Ok(())
    }

    fn warn(&mut self, text: &str) -> Result<()> {
        panic!("{text}")
    }
}

#[test]
fn every_form_runs_and_no_name_is_ours() {
    for (names, _, form) in FOREIGN_NAMES {
        let setting = "R = QQ[x, y, z]; f = x^2 - y; g = y*z; I = ideal(f, g); J = ideal(x)";
        let source = Source::new("hint", &format!("{setting}; {form}"));
        let outcome =
            Session::new(Settings::default()).run(&source, &mut Strict, &Control::default());
        assert_eq!(outcome.err().map(|error| error.to_string()), None);
        assert_eq!(names.split(' ').find(|name| FUNCTIONS.find(name).is_some()), None);
    }
}
