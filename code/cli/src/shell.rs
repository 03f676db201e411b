//! What a Unix shell does to a command line, and cmd and PowerShell leave undone.

use std::env;
use std::ffi::OsString;
use std::path::PathBuf;

use clap::builder::{PathBufValueParser, TypedValueParser, ValueParser};
use clap::{Arg, Command};

/// The program's arguments, with `*` and `?` matched against files on Windows.
pub fn arguments() -> impl Iterator<Item = OsString> {
    #[cfg(windows)]
    return wild::args_os();
    #[cfg(not(windows))]
    return env::args_os();
}

/// Makes `~` mean the home folder in every path that a command takes.
pub fn with_home_in_paths(command: Command) -> Command {
    command.mut_args(with_home).mut_subcommands(with_home_in_paths)
}

fn with_home(argument: Arg) -> Arg {
    if argument.get_value_parser().type_id() != ValueParser::path_buf().type_id() {
        return argument;
    }
    argument.value_parser(PathBufValueParser::new().map(from_home))
}

/// A path that exists as it is written is left so: a folder may be called `~`.
fn from_home(path: PathBuf) -> PathBuf {
    match (path.strip_prefix("~"), env::home_dir()) {
        (Ok(rest), Some(home)) if !path.exists() => home.join(rest),
        _ => path,
    }
}
