//! The command line.

mod install;
mod lab;
mod report;
mod run;

use crate::kernel;
use crate::protocol::Client;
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
        #[command(flatten)]
        request: report::Request,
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
    let limit = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    limit.ok_or("expected a number of seconds")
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
    let missing = || wrong_call(Error::invalid(format!("there is no file {}", path.display())));
    if path.exists() && !path.is_dir() { Ok(()) } else { Err(missing()) }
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
            file.as_deref().filter(|file| file.as_os_str() != "-").map_or(Ok(()), require_file)?;
            run::run(file.as_deref(), code, limits.settings())?;
        }
        Command::Report { request, limits } => report::write(&request, limits.settings())?,
        Command::Reference => {
            _ = std::io::Write::write_all(&mut std::io::stdout(), lang::reference().as_bytes())
        }
    }
    Ok(())
}

/// Runs the command that the process was started with.
pub fn main() -> ExitCode {
    memory::configure();
    let command = Arguments::parse().command;
    let worker = std::thread::Builder::new().stack_size(STACK_BYTES).spawn(|| execute(command));
    let cannot_start = |error| Ok(Err(Error::invalid(format!("cannot start: {error}")).into()));
    match worker.map_or_else(cannot_start, std::thread::JoinHandle::join) {
        Ok(Ok(())) => ExitCode::SUCCESS,
        Ok(Err(Failure(diagnostic, status))) => {
            eprintln!("{diagnostic}");
            ExitCode::from(status)
        }
        Err(_) => ExitCode::FAILURE,
    }
}
