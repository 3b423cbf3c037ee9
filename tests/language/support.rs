//! Sessions that share a folder for their files.

use engine::control::{Control, Known, Result, Settings};
use lang::{Diagnostic, Output, STACK_BYTES, Session, Source};
use std::path::PathBuf;
use std::sync::Arc;
use tempfile::TempDir;
use values::render::{Display, plain};
use values::store;
use values::value::Value;

pub const EVERY_KIND: &str = include_str!("../sessions/every-kind.stc");
pub const VERSION_1: &[u8] = include_bytes!("../sessions/version-1.stair");

/// What a cell has shown.
#[derive(Debug, Default, PartialEq)]
pub struct Shown {
    pub plain: String,
    pub rich: Vec<String>,
}

impl Output for Shown {
    fn write(&mut self, text: &[u8]) -> Result<()> {
        self.plain += str::from_utf8(text).unwrap();
        Ok(())
    }

    fn show(&mut self, value: &Value, _: bool, control: &Control) -> Result<()> {
        self.plain += &(plain::to_string(value, control)? + "\n");
        self.rich.extend(Display::new(value, control)?.forms().map(|(_, form)| form.into()));
        Ok(())
    }

    fn warn(&mut self, _: &str) -> Result<()> {
        Ok(())
    }
}

pub struct Kernel {
    pub session: Session,
    folder: Arc<TempDir>,
}

impl Kernel {
    pub fn new() -> Self {
        Self::in_folder(tempfile::tempdir().unwrap().into())
    }

    fn in_folder(folder: Arc<TempDir>) -> Self {
        let memory_limit = 200 << 20;
        let settings = Settings { seed: Some(1), memory_limit, ..Control::default().settings() };
        let mut session = Session::new(settings);
        session.folder = Some(folder.path().into());
        Self { session, folder }
    }

    pub fn after(script: &str) -> Self {
        let mut kernel = Self::new();
        kernel.run(script);
        kernel
    }

    pub fn restarted(&self) -> Self {
        Self::in_folder(self.folder.clone())
    }

    /// A new session with the same names, and no current ring.
    pub fn restarted_with_names(&self) -> Self {
        let mut next = self.restarted();
        next.session.globals = self.session.globals.clone();
        next
    }

    /// A new session that has loaded all of this one.
    #[track_caller]
    pub fn reloaded(&mut self) -> Self {
        self.run("save(\"file\")");
        let mut next = self.restarted();
        next.run("load(\"file\")");
        next
    }

    /// The one that the tests call "file".
    pub fn file(&self) -> PathBuf {
        self.folder.path().join("file")
    }

    pub fn under(&mut self, code: &str, control: &Control) -> std::result::Result<Shown, String> {
        let mut shown = Shown::default();
        let outcome = self.session.run(&Source::new("cell", code), &mut shown, control);
        outcome.map(|()| shown).map_err(|diagnostic| diagnostic.error.to_string())
    }

    /// The whole error, with its place.
    pub fn diagnosed(&mut self, source: &Arc<Source>) -> std::result::Result<(), Box<Diagnostic>> {
        let control = Control::new(self.session.settings);
        self.session.run(source, &mut Shown::default(), &control)
    }

    pub fn attempt(&mut self, code: &str) -> std::result::Result<Shown, String> {
        self.under(code, &Control::new(self.session.settings))
    }

    #[track_caller]
    pub fn run(&mut self, code: &str) -> String {
        match self.attempt(code) {
            Ok(shown) => shown.plain.trim_end().into(),
            Err(error) => panic!("{error}\nin\n{code}"),
        }
    }

    #[track_caller]
    pub fn assert_fails(&mut self, code: &str, cause: &str) {
        let error = self.attempt(code).unwrap_err();
        assert!(error.contains(cause), "{error}");
    }

    pub fn load(&mut self, file: &[u8]) -> std::result::Result<Shown, String> {
        std::fs::write(self.file(), file).unwrap();
        self.attempt("load(\"file\")")
    }

    pub fn bind(&mut self, name: &str, value: Known<Value>) {
        self.session.globals.insert(name.into(), (name.into(), value));
    }

    pub fn names(&self) -> Vec<String> {
        let mut names = Vec::from_iter(self.session.globals.values().map(|(name, _)| name.clone()));
        names.sort();
        names
    }
}

/// The file with this body, and with a right header and checksum.
pub fn sealed(body: &[u8]) -> Vec<u8> {
    let mut file = [&[0; store::HEADER_BYTES], body].concat();
    store::seal(&mut file, &Control::default()).unwrap();
    file
}

pub fn body(file: &[u8]) -> &[u8] {
    let checksum = sealed(&[]).len() - store::HEADER_BYTES;
    &file[store::HEADER_BYTES..file.len() - checksum]
}

/// Runs a test on the stack that a cell has.
pub fn on_full_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(STACK_BYTES).spawn(test).unwrap().join().unwrap();
}
