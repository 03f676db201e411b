//! Compiles a package of the workspace for a browser.

pub mod toolchain;

use crate::{cache, cargo};
use anyhow::Result;
use std::path::{Path, PathBuf};
use std::time::Instant;
use toolchain::TARGET;

/// Compiles the library of `package`, and returns its wasm file, or `None` if this
/// machine has no compiler for that.
pub fn compile(root: &Path, package: &str) -> Result<Option<PathBuf>> {
    let Some(mut command) = toolchain::cargo(root) else { return Ok(None) };
    let target = cache::folder(root).join("labs");
    let file = format!("{}.wasm", package.replace('-', "_"));
    let wasm = target.join(TARGET).join("wasm").join(file);
    if !wasm.exists() {
        eprintln!("Compiling {package} for the browser");
    }
    command
        .args(["rustc", "--package", package, "--lib", "--crate-type", "cdylib"])
        .args(["--profile", "wasm", "--target", TARGET, "--target-dir"])
        .arg(&target);
    let start = Instant::now();
    cargo::output(&mut command)?;
    let seconds = start.elapsed().as_secs_f64();
    if seconds > 2.0 {
        eprintln!("{seconds:7.1} s  compiling {package}");
    }
    Ok(Some(wasm))
}
