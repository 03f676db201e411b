//! Finds, or fetches, a Rust that compiles for a browser.
//!
//! Usually that is the present one, with a target from rustup. Failing that, a second
//! Rust comes from conda-forge into `target/`. Debian 12's own Rust serves if it is
//! there, but that takes root to install, so the command is printed and never run.

use crate::{cache, cargo};
use anyhow::{Context, Result, ensure};
use std::env::{self, consts::EXE_SUFFIX};
use std::path::{Path, PathBuf};
use std::process::Command;

pub const TARGET: &str = "wasm32-unknown-unknown";

/// The programs that install from conda-forge, the quickest first.
const CONDAS: [&str; 3] = ["micromamba", "mamba", "conda"];

const DEBIAN_PACKAGES: &str = "rustc-web cargo-web rust-web-src lld-22";
const DEBIAN_CARGO: &str = "/usr/bin/cargo";
const DEBIAN_RUSTC: &str = "/usr/bin/rustc";
const DEBIAN_LINKER: &str = "/usr/bin/wasm-ld-22";
const DEBIAN_SOURCES: &str = "/usr/lib/rustlib/src/rust/library/std";

/// A cargo that can build for [`TARGET`], set to work in `root`.
pub fn cargo(root: &Path) -> Option<Command> {
    if has_target(Path::new(&env::var_os("RUSTC").unwrap_or("rustc".into()))) {
        return Some(cargo::command(root));
    }
    conda_cargo(root).or_else(|| debian_cargo(root))
}

fn has_target(rustc: &Path) -> bool {
    let mut command = Command::new(rustc);
    command.args(["--print", "target-libdir", "--target", TARGET]);
    cargo::output(&mut command).is_ok_and(|path| Path::new(path.trim()).is_dir())
}

fn conda_prefix(root: &Path) -> PathBuf {
    cache::folder(root).join("rust")
}

fn conda_cargo(root: &Path) -> Option<Command> {
    let programs =
        conda_prefix(root).join(if cfg!(windows) { "Library/bin" } else { "bin" });
    let rustc = programs.join(format!("rustc{EXE_SUFFIX}"));
    if !has_target(&rustc) {
        return None;
    }
    let mut command = cargo::named(programs.join("cargo"), root);
    command.env("RUSTC", rustc);
    Some(command)
}

/// Debian packs no standard library for the target, so its cargo compiles one.
fn debian_cargo(root: &Path) -> Option<Command> {
    let files = [DEBIAN_CARGO, DEBIAN_RUSTC, DEBIAN_LINKER, DEBIAN_SOURCES];
    if !files.iter().all(|file| Path::new(file).exists()) {
        return None;
    }
    let mut command = cargo::named(DEBIAN_CARGO, root);
    command
        .env("RUSTC", DEBIAN_RUSTC)
        .env("RUSTC_BOOTSTRAP", "1")
        .env("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER", DEBIAN_LINKER)
        .arg("-Zbuild-std=std,panic_abort");
    Some(command)
}

/// The step of `--setup` that makes [`cargo`] succeed, if that needs no root.
pub fn fetch(root: &Path) -> Result<()> {
    for attempt in [from_rustup, from_conda_forge] {
        if cargo(root).is_some() {
            return Ok(());
        }
        if let Err(error) = attempt(root) {
            eprintln!("That did not work: {error:#}");
        }
    }
    if cargo(root).is_none() {
        explain();
    }
    Ok(())
}

fn from_rustup(_: &Path) -> Result<()> {
    eprintln!("Fetching the labs' compiler target: rustup target add {TARGET}");
    let status = Command::new("rustup").args(["target", "add", TARGET]).status();
    let status = status.context("cannot start rustup")?;
    ensure!(status.success(), "rustup gave {status}");
    Ok(())
}

fn from_conda_forge(root: &Path) -> Result<()> {
    let installed =
        |name: &&str| Command::new(name).arg("--version").output().is_ok();
    let Some(conda) = CONDAS.into_iter().find(installed) else { return Ok(()) };
    let prefix = conda_prefix(root);
    eprintln!(
        "Fetching a Rust for the labs from conda-forge with {conda}, into {} \
         (about 400 MB to download, and 2 GB unpacked)",
        prefix.display()
    );
    // A standard library fits only the very compiler that built it, so take both.
    let status = Command::new(conda)
        .args(["create", "--yes", "--override-channels", "--channel", "conda-forge"])
        .arg("--prefix")
        .arg(&prefix)
        .arg(concat!("rust>=", env!("CARGO_PKG_RUST_VERSION")))
        .arg(format!("rust-std-{TARGET}"))
        .env("CONDA_PKGS_DIRS", cache::folder(root).join("conda-packages"))
        .status()?;
    ensure!(status.success(), "{conda} gave {status}");
    Ok(())
}

fn explain() {
    eprintln!("Going on without the labs, which need Rust's {TARGET} target.");
    let release = std::fs::read_to_string("/etc/debian_version").unwrap_or_default();
    if release.starts_with("12.") {
        // These packages conflict with Debian's `rustc`, which must not be removed.
        eprintln!(
            "To have them, run this and build again:\n    \
             sudo apt-get install --no-remove {DEBIAN_PACKAGES}"
        );
    } else {
        eprintln!(
            "To have them, run this with a Rust from rustup, and build again:\n    \
             rustup target add {TARGET}"
        );
    }
}
