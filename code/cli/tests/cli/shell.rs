//! Paths as cmd and PowerShell pass them on.

use std::fs;
use std::path::Path;

use crate::{finish, monte};

/// Runs `monte` in `folder`, whose subfolder "Zoë B" is the home folder.
#[track_caller]
fn succeed_in(folder: &Path, arguments: &str) {
    let home = folder.join("Zoë B");
    let mut command = monte(arguments);
    command.current_dir(folder).env("HOME", &home).env("USERPROFILE", &home);
    let finished = finish(&mut command);
    assert_eq!(finished.status, Some(0), "{arguments}: {}", finished.stderr);
}

#[test]
fn a_tilde_is_the_home_folder() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    succeed_in(folder, "exercise init ~/course");
    succeed_in(folder, "exercise list --dir ~/course");
    succeed_in(folder, "run pi --quick --out=~/results");
    assert!(folder.join("Zoë B/course/README.md").is_file());
    assert!(folder.join("Zoë B/results/pi.json").is_file());
    assert!(!folder.join("~").exists());
}

#[test]
fn a_file_that_really_is_under_a_tilde_is_still_found() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    fs::create_dir(folder.join("~")).unwrap();
    fs::write(folder.join("~/chain.txt"), "0.5 0.5\n0.1 0.9\n").unwrap();
    succeed_in(folder, "chain ~/chain.txt");
    succeed_in(folder, "run pi --quick --out ~old");
    assert!(folder.join("~old/pi.json").is_file());
}

#[cfg(windows)]
#[test]
fn a_star_matches_files() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("chain.txt"), "0.5 0.5\n0.1 0.9\n").unwrap();
    succeed_in(folder.path(), "chain ch*.txt");
}
