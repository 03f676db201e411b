//! `--setup`: the only part of the build that fetches anything. Each step says
//! what it is about to do, does nothing if it is done already, and leaves a book
//! that still builds if its tool is missing. None needs root.

use crate::{editor, theme, wasm};
use anyhow::{Result, ensure};
use std::io::ErrorKind;
use std::path::Path;
use std::process::Command;

/// A step is given the book's root.
const STEPS: &[fn(&Path) -> Result<()>] =
    &[packages, editor::fetch_numpy, wasm::toolchain::fetch];

pub fn run(root: &Path) -> Result<()> {
    STEPS.iter().try_for_each(|step| step(root))
}

fn packages(root: &Path) -> Result<()> {
    let missing =
        [theme::missing_packages(root), editor::missing_packages(root)].concat();
    if missing.is_empty() {
        return Ok(());
    }
    eprintln!("Fetching into node_modules/ with npm: {}", missing.join(", "));
    let mut npm = Command::new(if cfg!(windows) { "npm.cmd" } else { "npm" });
    npm.args(["ci", "--ignore-scripts", "--no-audit", "--no-fund"])
        .current_dir(root);
    // `npm ci` empties the folder first: keep a maintainer's tools if they are there.
    if !root.join("node_modules/playwright-core").exists() {
        npm.arg("--omit=dev");
    }
    match npm.status() {
        Err(error) if error.kind() == ErrorKind::NotFound => {
            eprintln!(
                "npm is not installed; the book will use the system's fonts, and its \
                 exercises will have no editor."
            );
        }
        status => ensure!(
            status?.success(),
            "npm could not fetch the fonts and the editor; `cargo book` builds without them"
        ),
    }
    Ok(())
}
