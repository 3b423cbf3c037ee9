//! `staircase lab`: from nothing to an open notebook.

use super::install::{self, Place, ask_python, data_folder, failure};
use engine::control::{Error, Result};
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

fn succeeds(command: &mut Command) -> bool {
    command.status().is_ok_and(|status| status.success())
}

fn has_lab(program: &Path, arguments: &[&str]) -> bool {
    let mut command = Command::new(program);
    succeeds(command.args(arguments).arg("--version").stdout(Stdio::null()).stderr(Stdio::null()))
}

/// The program and arguments that start JupyterLab: the user's own, or else one in a private environment.
fn find_or_set_up() -> Result<(PathBuf, &'static [&'static str])> {
    const MODULE: &[&str] = &["-m", "jupyterlab"];
    let environment = data_folder()?.join("staircase").join("lab");
    let python = environment.join(if cfg!(windows) { "Scripts/python.exe" } else { "bin/python" });
    let beside = std::env::current_exe().unwrap_or_default().with_file_name("jupyter-lab");
    let known: [(PathBuf, &[&str]); 4] = [
        (beside, &[]),
        ("jupyter-lab".into(), &[]),
        (python.clone(), MODULE),
        ("python3".into(), MODULE),
    ];
    if let Some(found) = known.into_iter().find(|(program, arguments)| has_lab(program, arguments))
    {
        return Ok(found);
    }
    eprintln!("There is no JupyterLab yet. Setting it up in {} …", environment.display());
    let missing = || Error::invalid("JupyterLab needs Python 3, and there is none on the path");
    let (system, _) = ask_python("import venv").ok_or_else(missing)?;
    if !(succeeds(Command::new(system).args(["-m", "venv"]).arg(&environment))
        && succeeds(Command::new(&python).args(["-m", "pip", "install", "--quiet", "jupyterlab"])))
    {
        let hint = "install it yourself, as with `pip install jupyterlab`, and run this again";
        let error = Error::invalid("setting up JupyterLab failed, for the reason above");
        return Err(error.with_hint(hint));
    }
    Ok((python, MODULE))
}

/// A folder that has a `tour.ipynb` opens with it.
pub(super) fn open(path: Option<&Path>, options: &[OsString]) -> Result<()> {
    let path = path.unwrap_or(Path::new("."));
    let path =
        path.metadata().and_then(|_| std::path::absolute(path)).map_err(failure("open", path))?;
    install::install(&Place::default())?;
    let (program, arguments) = find_or_set_up()?;
    let (folder, notebook) = if path.is_dir() {
        (&*path, path.join("tour.ipynb"))
    } else {
        (path.parent().unwrap_or(&path), path.clone())
    };
    let mut command = Command::new(&program);
    command.args(arguments).current_dir(folder).args(notebook.is_file().then_some(&notebook));
    command.arg("--MappingKernelManager.default_kernel_name=staircase").args(options);
    #[cfg(unix)]
    let outcome: std::io::Result<std::process::ExitStatus> =
        Err(std::os::unix::process::CommandExt::exec(&mut command));
    #[cfg(not(unix))]
    let outcome = command.status();
    let status = outcome.map_err(failure("start", &program))?;
    if status.success() { Ok(()) } else { Err(Error::invalid("JupyterLab ended with an error")) }
}
