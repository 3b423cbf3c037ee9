//! `staircase run`: values go to standard output as plain text.

use crate::report::notebook::{Cell, Notebook};
use engine::control::{Control, Error, Result, Settings, clock};
use lang::{Diagnostic, Output, Session, Source, files};
use std::io::{BufWriter, ErrorKind, IsTerminal, Stdout, Write};
use std::path::Path;
use std::time::{Duration, Instant};
use values::render::plain;
use values::value::Value;

struct Terminal {
    out: BufWriter<Stdout>,
    /// Lines that may go out one by one. A flood uses them up, and time gives them back.
    prompt_lines: u32,
    last_flush: Instant,
    is_interactive: bool,
}

fn written(outcome: std::io::Result<()>) -> Result<()> {
    outcome.map_err(|error| match error.kind() {
        // The reader has had enough, as `head` does.
        ErrorKind::BrokenPipe => std::process::exit(0),
        _ => Error::invalid(format!("cannot write the output: {error}")),
    })
}

impl Output for Terminal {
    fn write(&mut self, text: &[u8]) -> Result<()> {
        written(self.out.write_all(text))?;
        if text.ends_with(b"\n") {
            if clock::since(self.last_flush) > Duration::from_millis(50) {
                self.prompt_lines = 200;
            }
            if self.is_interactive || self.prompt_lines > 0 {
                (self.prompt_lines, self.last_flush) =
                    (self.prompt_lines.saturating_sub(1), clock::now());
                return written(self.out.flush());
            }
        }
        Ok(())
    }

    fn show(&mut self, value: &Value, _: bool, control: &Control) -> Result<()> {
        plain::write(value, &mut |text| self.write(text), control)?;
        self.write(b"\n")
    }

    fn warn(&mut self, text: &str) -> Result<()> {
        written(self.out.flush())?;
        _ = std::io::stderr().write_all(text.as_bytes());
        Ok(())
    }
}

pub(super) fn run(
    file: Option<&Path>,
    code: Option<String>,
    settings: Settings,
) -> std::result::Result<(), Box<Diagnostic>> {
    let mut session = Session::new(settings);
    let (path, text) = match file {
        None => (Path::new("the code"), code.unwrap_or_default()),
        Some(path) if path.as_os_str() == "-" => (
            Path::new("standard input"),
            files::decode(&files::read_bytes(std::io::stdin(), path)?, path)?,
        ),
        Some(path) => {
            session.folder = path.parent().map(Into::into);
            (path, files::read_text(path, settings.memory_limit)?)
        }
    };
    let mut cells = vec![(Source::new(path.to_string_lossy(), &text), false)];
    if Notebook::is_one(&text, path) {
        let code = |(cell, number): (Cell, usize)| match cell {
            Cell::Code { source, metadata, .. } if !metadata.is_skipped() => {
                Some((Source::new(format!("cell {number}"), &source.0), metadata.expects_error()))
            }
            _ => None,
        };
        cells = Notebook::parse(&text, path)?.cells.into_iter().zip(1..).filter_map(code).collect();
    }
    drop(text);
    let stdout = std::io::stdout();
    let mut terminal = Terminal {
        is_interactive: stdout.is_terminal(),
        out: BufWriter::with_capacity(1 << 16, stdout),
        prompt_lines: 200,
        last_flush: clock::now(),
    };
    for (source, may_fail) in cells {
        let outcome = session.run(&source, &mut terminal, &Control::new(session.settings));
        written(terminal.out.flush())?;
        match outcome {
            Err(error) if may_fail => eprintln!("{error}"),
            outcome => outcome?,
        }
    }
    // The process ends now, and the system frees a large basis faster than its destructor would.
    std::mem::forget(session);
    Ok(())
}
