//! Compiles a package of the workspace for a browser.

pub mod toolchain;

use crate::{cache, cargo, progress};
use anyhow::Result;
use std::path::{Path, PathBuf};
use toolchain::TARGET;

/// The wasm files of one build.
pub struct Compiled {
    pub labs: Option<PathBuf>,
    pub checks: Option<PathBuf>,
}

/// Compiles the library of `package`, and returns its wasm file, or `None` if this
/// machine has no compiler for that.
pub fn compile(root: &Path, package: &str) -> Result<Option<PathBuf>> {
    let Some(mut command) = toolchain::cargo(root) else { return Ok(None) };
    let target = cache::folder(root).join("labs");
    let file = format!("{}.wasm", package.replace('-', "_"));
    let wasm = target.join(TARGET).join("wasm").join(file);
    command
        .args(["rustc", "--package", package, "--lib", "--crate-type", "cdylib"])
        .args(["--profile", "wasm", "--target", TARGET, "--target-dir"])
        .arg(&target);
    let activity = format!("compiling {package} for the browser");
    progress::phase(&activity, || cargo::output(&mut command))?;
    Ok(Some(wasm))
}
