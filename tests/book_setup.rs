//! `--setup` on a machine where every download fails. The programs that it may call
//! are shell scripts that record the call.
#![cfg(unix)]

#[path = "support/small_book.rs"]
mod small_book;

use small_book::SmallBook;
use std::fs::{self, Permissions};
use std::os::unix::fs::PermissionsExt;
use std::path::Path;

const RECORDER: &str = "#!/bin/sh\necho \"${0##*/} $*\" >>\"$CALLS\"\nexit 1\n";

#[test]
fn it_never_asks_for_root_and_the_book_still_builds() {
    let book = SmallBook::new("");
    book.write("calls", "");
    for program in ["rustup", "micromamba", "sudo", "apt-get", "env"] {
        let path = format!("programs/{program}");
        book.write(&path, RECORDER);
        fs::set_permissions(book.path(path), Permissions::from_mode(0o755)).unwrap();
    }
    let mut command = book.command();
    command.arg("--setup").env_remove("RUSTC");
    command.env("PATH", book.path("programs")).env("CALLS", book.path("calls"));
    let output = command.output().unwrap();
    let messages = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{messages}");
    assert!(book.page("01-first").contains("First"));

    let calls = fs::read_to_string(book.path("calls")).unwrap();
    assert!(!calls.contains("sudo") && !calls.contains("apt-get"), "{calls}");
    // Debian's Rust is found without the PATH, and then nothing needs fetching.
    if !Path::new("/usr/lib/rustlib/src/rust/library/std").exists() {
        assert!(calls.starts_with("rustup target add wasm32"), "{calls}");
        assert!(calls.contains("/target/book/rust rust>="), "{calls}");
        assert!(messages.contains("Going on without the labs"), "{messages}");
    }
}
