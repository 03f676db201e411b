//! A book of a few lines in a temporary folder, for testing the build.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use tempfile::TempDir;

const SUMMARY: &str = "- [First](01-first.md)\n- [Draft]()\n- [Last](11-last.md)\n";

/// A chapter's title and a run, so that what follows starts on line 4.
pub const START: &str = "# First\n\n{{#run darts = pi --points 1e4}}\n";

const CONFIGURATION: &str = "\
build.use-default-preprocessors = false
output.html.theme = 'target/book/theme'
output.html.playground.runnable = false
";

const CODE: &str = "\
fn main() {
    // ANCHOR: body
    let x = 1;
    // ANCHOR: inner
    if x < 2 {
        println!(\"$x {{#value}}\");
    }
    // ANCHOR_END: inner
    // ANCHOR_END: body
    // ANCHOR: unended
}
";

pub struct SmallBook(TempDir);

impl SmallBook {
    /// A book whose first chapter is [`START`] and then `text`.
    pub fn new(text: &str) -> Self {
        let book = Self(TempDir::new().unwrap());
        book.write("book.toml", CONFIGURATION);
        book.write("code.rs", CODE);
        book.write("src/SUMMARY.md", SUMMARY);
        book.write("src/01-first.md", &format!("{START}{text}\n"));
        book.write("src/11-last.md", "# Last\n\n## A `long` walk\n");
        book
    }

    pub fn path(&self, path: impl AsRef<Path>) -> PathBuf {
        self.0.path().join(path)
    }

    pub fn write(&self, path: &str, text: &str) {
        fs::create_dir_all(self.path(path).parent().unwrap()).unwrap();
        fs::write(self.path(path), text).unwrap();
    }

    /// The HTML of a built page's own content.
    #[allow(dead_code, reason = "not every test file reads the pages")]
    pub fn page(&self, stem: &str) -> String {
        let page =
            fs::read_to_string(self.path(format!("book/{stem}.html"))).unwrap();
        let content = page.split_once("<main>").unwrap().1;
        content.split_once("</main>").unwrap().0.to_owned()
    }

    /// `cargo book`, ready to run in this book.
    pub fn command(&self) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_monte-book"));
        command.current_dir(self.path("")).args(["--no-api", "--no-labs"]);
        command
    }

    /// Runs `cargo book`, and returns its messages as `Ok` or `Err`.
    #[allow(dead_code, reason = "some test files set up the command themselves")]
    pub fn build(&self, arguments: &[&str]) -> Result<String, String> {
        let output = self.command().args(arguments).output().unwrap();
        let messages = String::from_utf8(output.stderr).unwrap();
        if output.status.success() { Ok(messages) } else { Err(messages) }
    }
}
