//! Registering the kernel with Jupyter.

mod extension;

use engine::control::{Error, Result};
use lang::files::write_whole;
use std::path::{Path, PathBuf};
use std::process::Command;

const LOGOS: [(&str, &[u8]); 3] = [
    ("logo-32x32.png", include_bytes!("../../../kernelspec/logo-32x32.png")),
    ("logo-64x64.png", include_bytes!("../../../kernelspec/logo-64x64.png")),
    ("logo-svg.svg", include_bytes!("../../../kernelspec/logo-svg.svg")),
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
    /// Under DIR/share/jupyter and DIR/etc/jupyter
    #[arg(long, value_name = "DIR")]
    prefix: Option<PathBuf>,
}

fn variable(name: &str) -> Option<PathBuf> {
    std::env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from)
}

fn in_home(below: &str) -> Result<PathBuf> {
    let missing = || Error::invalid("cannot find the home folder").with_hint("use --prefix DIR");
    Ok(std::env::home_dir().ok_or_else(missing)?.join(below))
}

/// The folder that a variable names, or else the usual one in the home folder.
fn named_or_in_home(name: &str, below: &str) -> Result<PathBuf> {
    variable(name).map_or_else(|| in_home(below), Ok)
}

/// Where this system keeps a user's data for programs.
pub(super) fn data_folder() -> Result<PathBuf> {
    match std::env::consts::OS {
        "windows" => named_or_in_home("APPDATA", "AppData/Roaming"),
        "macos" => in_home("Library"),
        _ => named_or_in_home("XDG_DATA_HOME", ".local/share"),
    }
}

fn jupyter_data_of_user() -> Result<PathBuf> {
    let name = if cfg!(target_os = "macos") { "Jupyter" } else { "jupyter" };
    variable("JUPYTER_DATA_DIR").map_or_else(|| Ok(data_folder()?.join(name)), Ok)
}

fn jupyter_config_of_user() -> Result<PathBuf> {
    // These are the values that Jupyter reads as false.
    let is_on = |value: String| {
        !["no", "n", "false", "off", "0", "0.0"].contains(&value.to_lowercase().as_str())
    };
    let is_xdg =
        cfg!(target_os = "linux") && std::env::var("JUPYTER_PLATFORM_DIRS").is_ok_and(is_on);
    match variable("JUPYTER_CONFIG_DIR") {
        Some(folder) => Ok(folder),
        None if is_xdg => Ok(named_or_in_home("XDG_CONFIG_HOME", ".config")?.join("jupyter")),
        None => in_home(".jupyter"),
    }
}

/// What the first Python on the path prints for this code, with that Python's command.
pub(super) fn ask_python(code: &str) -> Option<(&'static str, String)> {
    ["python3", "python", "py"].into_iter().find_map(|python| {
        let output = Command::new(python).args(["-c", code]).output().ok()?;
        let printed = String::from_utf8_lossy(&output.stdout);
        output.status.success().then(|| (python, printed.trim().into()))
    })
}

/// The kernelspec's own folder, and the folder of Jupyter's configuration that goes with it.
struct Folders {
    kernel: PathBuf,
    config: PathBuf,
}

impl Place {
    fn folders(&self) -> Result<Folders> {
        let active = || {
            let prefix = variable("VIRTUAL_ENV")
                .or_else(|| Some(ask_python("import sys; print(sys.prefix)")?.1.into()));
            let missing = Error::invalid("there is no Python whose prefix could be used");
            prefix.ok_or(missing.with_hint("use --prefix DIR"))
        };
        let prefix = self.prefix.clone().map(Ok).or_else(|| self.sys_prefix.then(active));
        let (data, config) = match prefix.transpose()? {
            Some(prefix) => {
                // Every Jupyter reads /usr/share/jupyter, and the configuration for that is in /etc.
                let root = if prefix == Path::new("/usr") { Path::new("/") } else { &prefix };
                (prefix.join("share").join("jupyter"), root.join("etc").join("jupyter"))
            }
            None => (jupyter_data_of_user()?, jupyter_config_of_user()?),
        };
        Ok(Folders { kernel: data.join("kernels").join("staircase"), config })
    }
}

pub(super) fn failure(verb: &str, path: &Path) -> impl FnOnce(std::io::Error) -> Error {
    move |error| Error::invalid(format!("cannot {verb} {}: {error}", path.display()))
}

/// The kernelspec names this very binary, so that it needs to be on no path.
pub(super) fn install(place: &Place) -> Result<PathBuf> {
    let Folders { kernel: folder, config } = place.folders()?;
    let binary = std::env::current_exe().map_err(failure("find", Path::new("staircase")))?;
    let spec = include_str!("../../../kernelspec/kernel.json");
    let mut spec: serde_json::Value = serde_json::from_str(spec).expect("our own file is JSON");
    spec["argv"][0] = binary.to_string_lossy().into();
    std::fs::create_dir_all(&folder).map_err(failure("create", &folder))?;
    let spec = format!("{spec:#}\n");
    for (name, content) in LOGOS.into_iter().chain([("kernel.json", spec.as_bytes())]) {
        write_whole(&folder.join(name), |sink| sink(content))?;
    }
    // A configuration that is read-only must not keep anybody from the kernel.
    if let Err(error) = extension::install(&folder, &config) {
        eprintln!("warning: JupyterLab will lack Staircase's exports: {error}");
    } else if place.prefix.is_some() {
        eprintln!(
            "If Jupyter finds the kernel through JUPYTER_PATH, our exports need {} in JUPYTER_CONFIG_PATH.",
            config.display()
        );
    }
    Ok(folder)
}

pub(super) fn uninstall(place: &Place) -> Result<PathBuf> {
    let Folders { kernel, config } = place.folders()?;
    // `jupyter kernelspec remove` takes the kernelspec, and leaves the configuration to us.
    if !extension::uninstall(&config)? || kernel.exists() {
        std::fs::remove_dir_all(&kernel).map_err(failure("remove", &kernel))?;
    }
    Ok(kernel)
}
