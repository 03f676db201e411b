//! `--setup`: the only part of the build that fetches anything. Each step says
//! what it is about to do, does nothing if it is done already, and leaves a book
//! that still builds if its tool is missing. None needs root.

use crate::{theme, wasm};
use anyhow::{Result, ensure};
use std::io::ErrorKind;
use std::path::Path;
use std::process::Command;

/// A step is given the book's root.
const STEPS: &[fn(&Path) -> Result<()>] = &[fonts, wasm::toolchain::fetch];

pub fn run(root: &Path) -> Result<()> {
    STEPS.iter().try_for_each(|step| step(root))
}

fn fonts(root: &Path) -> Result<()> {
    let missing = theme::missing_packages(root);
    if missing.is_empty() {
        return Ok(());
    }
    eprintln!("Fetching fonts into node_modules/ with npm: {}", missing.join(", "));
    let mut npm = Command::new(if cfg!(windows) { "npm.cmd" } else { "npm" });
    npm.args(["ci", "--ignore-scripts", "--no-audit", "--no-fund"])
        .current_dir(root);
    // `npm ci` empties the folder first: keep a maintainer's tools if they are there.
    if !root.join("node_modules/playwright-core").exists() {
        npm.arg("--omit=dev");
    }
    match npm.status() {
        Err(error) if error.kind() == ErrorKind::NotFound => {
            eprintln!("npm is not installed; the book will use the system's fonts.");
        }
        status => ensure!(
            status?.success(),
            "npm could not fetch the fonts; `cargo book` builds without them"
        ),
    }
    Ok(())
}
