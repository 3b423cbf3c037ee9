//! The command line.

mod install;
mod lab;
mod report;
mod run;

use crate::kernel;
use crate::protocol::Client;
use crate::report::Options;
use clap::{Args, Parser, Subcommand};
use engine::control::{Error, Settings, memory};
use lang::{self, Diagnostic, STACK_BYTES, parse_size};
use std::ffi::OsString;
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

#[derive(Parser)]
#[command(name = "staircase", version, about = "Gröbner bases in Jupyter")]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Register the kernel and open JupyterLab, setting it up first if there is none
    Lab {
        /// A notebook or a folder
        path: Option<PathBuf>,
        /// Passed on to JupyterLab
        #[arg(last = true)]
        options: Vec<OsString>,
    },
    /// Register the kernel with Jupyter
    Install(install::Place),
    /// Remove the kernel from Jupyter
    Uninstall(install::Place),
    /// Serve as a kernel; Jupyter starts this
    Kernel {
        /// The connection file
        #[arg(short = 'f', value_name = "FILE")]
        connection: PathBuf,
        /// `jupyter run` passes on the names of its scripts, and then sends their code itself
        #[arg(hide = true)]
        scripts: Vec<OsString>,
        #[command(flatten)]
        limits: Limits,
    },
    /// Run a script or a notebook, and write its values as plain text
    Run {
        /// A script, a notebook, or - for standard input
        #[arg(required_unless_present = "code", conflicts_with = "code")]
        file: Option<PathBuf>,
        /// Run this code
        #[arg(short = 'e', allow_hyphen_values = true)]
        code: Option<String>,
        #[command(flatten)]
        limits: Limits,
    },
    /// Write a notebook or a script as one self-contained HTML page, or a folder of notebooks as a book
    Report {
        /// A notebook, a script, or a folder of notebooks
        path: PathBuf,
        /// The page or the students' notebook to write, or the folder of a book [default: PATH with the ending .html, or PATH/book]
        #[arg(short, long, value_name = "OUT")]
        output: Option<PathBuf>,
        /// Leave out the code, for a handout
        #[arg(long)]
        hide_code: bool,
        /// Leave out the solutions, for a handout; their cells still run
        #[arg(long)]
        no_solutions: bool,
        /// Keep the solutions folded in the students' notebook, as a page does
        #[arg(long, conflicts_with = "no_solutions")]
        fold_solutions: bool,
        /// Use the stored outputs, and run nothing
        #[arg(long)]
        no_run: bool,
        /// Show the error of a failing cell in the page, and go on
        #[arg(long)]
        allow_errors: bool,
        #[command(flatten)]
        limits: Limits,
    },
    /// Write the reference of all functions, in Markdown
    Reference,
}

#[derive(Args)]
struct Limits {
    /// Threads to compute with [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    /// The time that one cell or script may take
    #[arg(long, value_name = "SECONDS", value_parser = parse_seconds)]
    time_limit: Option<Duration>,
    /// The memory that may be used, such as 4G [default: a safe share of what there is]
    #[arg(long, value_name = "SIZE", value_parser = parse_size)]
    memory_limit: Option<usize>,
    /// Prove every result, or end with an error
    #[arg(long)]
    certify: bool,
    /// Make the same random choices in every run
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(..=i64::MAX as u64))]
    seed: Option<u64>,
}

fn parse_seconds(text: &str) -> Result<Duration, &'static str> {
    text.parse()
        .ok()
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .ok_or("expected a number of seconds")
}

impl Limits {
    fn settings(&self) -> Settings {
        let default = Settings::default();
        Settings {
            threads: self.threads.map_or(default.threads, usize::from),
            memory_limit: self.memory_limit.unwrap_or(default.memory_limit),
            time_limit: self.time_limit.filter(|limit| !limit.is_zero()),
            certify: self.certify,
            seed: self.seed,
        }
    }
}

/// Why the command ends with status 1, or with status 2 for a wrong call.
struct Failure(Box<Diagnostic>, u8);

impl<E: Into<Box<Diagnostic>>> From<E> for Failure {
    fn from(error: E) -> Self {
        Self(error.into(), 1)
    }
}

fn wrong_call(error: Error) -> Failure {
    Failure(error.into(), 2)
}

fn require_file(path: &std::path::Path) -> Result<(), Failure> {
    if path.exists() && !path.is_dir() {
        Ok(())
    } else {
        Err(wrong_call(Error::invalid(format!("there is no file {}", path.display()))))
    }
}

fn execute(command: Command) -> Result<(), Failure> {
    match command {
        Command::Lab { path, options } => lab::open(path.as_deref(), &options)?,
        Command::Install(place) => {
            println!("Installed the kernel in {}", install::install(&place)?.display())
        }
        Command::Uninstall(place) => {
            println!("Removed the kernel from {}", install::uninstall(&place)?.display())
        }
        Command::Kernel { connection, scripts, limits } => {
            let client = if scripts.is_empty() { Client::FrontEnd } else { Client::Runner };
            kernel::run(&connection, client, limits.settings())?
        }
        Command::Run { file, code, limits } => {
            file.iter()
                .filter(|file| file.as_os_str() != "-")
                .try_for_each(|file| require_file(file))?;
            run::run(file.as_deref(), code, limits.settings())?;
        }
        Command::Report {
            path,
            output,
            hide_code,
            no_solutions,
            fold_solutions,
            no_run,
            allow_errors,
            limits,
        } => {
            let ending = output.as_ref().and_then(|output| output.extension());
            let as_notebook =
                ending.is_some_and(|ending| ending.eq_ignore_ascii_case("ipynb")) && !path.is_dir();
            let options = Options { hide_code, no_solutions, no_run, allow_errors, as_notebook };
            if path.is_dir() {
                report::book(&path, output, options, limits.settings())?
            } else {
                report::file(&path, output, options, fold_solutions, limits.settings())?
            }
        }
        Command::Reference => {
            _ = std::io::Write::write_all(&mut std::io::stdout(), lang::reference().as_bytes())
        }
    }
    Ok(())
}

/// Runs the command that the process was started with.
pub fn main() -> ExitCode {
    memory::limit_arenas();
    let command = Arguments::parse().command;
    let worker = std::thread::Builder::new().stack_size(STACK_BYTES).spawn(|| execute(command));
    match worker.map_or_else(
        |error| Ok(Err(Error::invalid(format!("cannot start: {error}")).into())),
        std::thread::JoinHandle::join,
    ) {
        Ok(Ok(())) => ExitCode::SUCCESS,
        Ok(Err(Failure(diagnostic, status))) => {
            eprintln!("{diagnostic}");
            ExitCode::from(status)
        }
        Err(_) => ExitCode::FAILURE,
    }
}
