//! Registering the kernel with Jupyter.

use crate::control::{Error, Result};
use crate::lang::files::write_whole;
use std::path::{Path, PathBuf};
use std::process::Command;

const LOGOS: [(&str, &[u8]); 3] = [
    ("logo-32x32.png", include_bytes!("../../kernelspec/logo-32x32.png")),
    ("logo-64x64.png", include_bytes!("../../kernelspec/logo-64x64.png")),
    ("logo-svg.svg", include_bytes!("../../kernelspec/logo-svg.svg")),
];

#[derive(clap::Args, Default)]
#[group(multiple = false)]
pub(super) struct Place {
    /// For this user (the default)
    #[arg(long)]
    user: bool,
    /// For the active Python environment
    #[arg(long)]
    sys_prefix: bool,
    /// Under DIR/share/jupyter
    #[arg(long, value_name = "DIR")]
    prefix: Option<PathBuf>,
}

fn variable(name: &str) -> Option<PathBuf> {
    std::env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from)
}

/// Where this system keeps a user's data for programs.
pub(super) fn data_folder() -> Result<PathBuf> {
    let home = |below: &str| std::env::home_dir().map(|home| home.join(below));
    let folder = match std::env::consts::OS {
        "windows" => variable("APPDATA"),
        "macos" => home("Library"),
        _ => variable("XDG_DATA_HOME").or_else(|| home(".local/share")),
    };
    folder
        .ok_or_else(|| Error::invalid("cannot find the home folder").with_hint("use --prefix DIR"))
}

/// What the first Python on the path prints for this code, with that Python's command.
pub(super) fn ask_python(code: &str) -> Option<(&'static str, String)> {
    ["python3", "python", "py"].into_iter().find_map(|python| {
        let output = Command::new(python)
            .args(["-c", code])
            .output()
            .ok()
            .filter(|output| output.status.success())?;
        Some((python, String::from_utf8_lossy(&output.stdout).trim().into()))
    })
}

impl Place {
    fn folder(&self) -> Result<PathBuf> {
        let active = || {
            let prefix = variable("VIRTUAL_ENV")
                .or_else(|| Some(ask_python("import sys; print(sys.prefix)")?.1.into()));
            prefix.ok_or_else(|| {
                Error::invalid("there is no Python whose prefix could be used")
                    .with_hint("use --prefix DIR")
            })
        };
        let jupyter = match self.prefix.clone().map(Ok).or_else(|| self.sys_prefix.then(active)) {
            Some(prefix) => prefix?.join("share").join("jupyter"),
            None => variable("JUPYTER_DATA_DIR").map_or_else(
                || {
                    data_folder().map(|data| {
                        data.join(if cfg!(target_os = "macos") { "Jupyter" } else { "jupyter" })
                    })
                },
                Ok,
            )?,
        };
        Ok(jupyter.join("kernels").join("staircase"))
    }
}

pub(super) fn failure(verb: &str, path: &Path) -> impl FnOnce(std::io::Error) -> Error {
    move |error| Error::invalid(format!("cannot {verb} {}: {error}", path.display()))
}

/// The kernelspec names this very binary, so that it needs to be on no path.
pub(super) fn install(place: &Place) -> Result<PathBuf> {
    let (folder, binary) = (
        place.folder()?,
        std::env::current_exe().map_err(failure("find", Path::new("staircase")))?,
    );
    let mut spec: serde_json::Value =
        serde_json::from_str(include_str!("../../kernelspec/kernel.json"))
            .expect("our own file is JSON");
    spec["argv"][0] = binary.to_string_lossy().into();
    std::fs::create_dir_all(&folder).map_err(failure("create", &folder))?;
    for (name, content) in
        LOGOS.into_iter().chain([("kernel.json", format!("{spec:#}\n").as_bytes())])
    {
        write_whole(&folder.join(name), |sink| sink(content))?;
    }
    Ok(folder)
}

pub(super) fn uninstall(place: &Place) -> Result<PathBuf> {
    let folder = place.folder()?;
    std::fs::remove_dir_all(&folder).map_err(failure("remove", &folder))?;
    Ok(folder)
}
