//! Registering the extension of Jupyter's server, which exports our notebooks.
//!
//! We cannot know which Python will run Jupyter, so the package stands beside the kernelspec. A
//! file in `jupyter_server_config.d` switches it on. Such a file can only name a module, and so a
//! few lines of Python in the configuration put the kernelspec's folder on the search path.

use super::failure;
use engine::control::Result;
use lang::files::write_whole;
use std::path::Path;

macro_rules! modules {
    ($($name:literal),*) => {
        [$(($name, include_str!(concat!("../../../kernelspec/staircase_jupyter/", $name)))),*]
    };
}

const PACKAGE: &str = "staircase_jupyter";
const MODULES: [(&str, &str); 6] =
    modules!("__init__.py", "command.py", "language.py", "menu.py", "notice.py", "settings.py");
const SWITCHES: &str = "jupyter_server_config.d";
const SWITCH: &str = "staircase.json";
/// The line break keeps these lines apart from a user's last line.
const SEARCH_PATH: &[u8] =
    concat!("\n", include_str!("../../../kernelspec/search_path.py")).as_bytes();
/// The server runs these files before it imports its extensions. Few users have the first.
const SCRIPTS: [&str; 2] = ["jupyter_config.py", "jupyter_server_config.py"];

fn write(path: &Path, content: &[u8]) -> Result<()> {
    let folder = path.parent().unwrap_or(path);
    std::fs::create_dir_all(folder).map_err(failure("create", folder))?;
    write_whole(path, |sink| sink(content))
}

/// The content of a script without our lines, if it has them.
fn without_our_lines(script: &Path) -> Option<Vec<u8>> {
    let mut content = std::fs::read(script).ok()?;
    let start = content.windows(SEARCH_PATH.len()).position(|lines| lines == SEARCH_PATH)?;
    content.drain(start..start + SEARCH_PATH.len());
    Some(content)
}

/// A script of the user's gets our lines at its end only if no name is free.
fn extend_search_path(config: &Path) -> Result<()> {
    let scripts = SCRIPTS.map(|name| config.join(name));
    if scripts.iter().any(|script| without_our_lines(script).is_some()) {
        return Ok(());
    }
    if let Some(free) = scripts.iter().find(|script| script.symlink_metadata().is_err()) {
        return write(free, SEARCH_PATH);
    }
    let [script, _] = &scripts;
    let content = std::fs::read(script).map_err(failure("read", script))?;
    write(script, &[&content, SEARCH_PATH].concat())
}

/// The switch comes last, so that a failure leaves Jupyter no module to miss.
pub(super) fn install(kernel: &Path, config: &Path) -> Result<()> {
    for (name, source) in MODULES {
        write(&kernel.join(PACKAGE).join(name), source.as_bytes())?;
    }
    extend_search_path(config)?;
    let switch = serde_json::json!({"ServerApp": {"jpserver_extensions": {PACKAGE: true}}});
    write(&config.join(SWITCHES).join(SWITCH), format!("{switch:#}\n").as_bytes())
}

/// Says whether the configuration held anything of ours. The package goes with the kernelspec.
pub(super) fn uninstall(config: &Path) -> Result<bool> {
    let remove = |path: &Path| std::fs::remove_file(path).map_err(failure("remove", path));
    let switch = config.join(SWITCHES).join(SWITCH);
    let mut was_there = switch.exists();
    if was_there {
        remove(&switch)?;
        // This fails, as it should, if the folder holds the switches of others.
        _ = std::fs::remove_dir(config.join(SWITCHES));
    }
    for script in SCRIPTS.map(|name| config.join(name)) {
        let Some(rest) = without_our_lines(&script) else { continue };
        was_there = true;
        if rest.is_empty() && !script.is_symlink() {
            remove(&script)?;
        } else {
            write(&script, &rest)?;
        }
    }
    Ok(was_there)
}
