//! Turns answers into a program, by calling `rustc` in a temporary folder.
//!
//! Cargo is not involved, so no manifest or build script of a learner's is read, and
//! an error in one answer cannot touch another.

use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};
use std::{env, thread};

use monte_exercises::Exercise;
use monte_exercises::grading::{KIT_SOURCE, WIRE_SOURCE};
use tempfile::TempDir;

use crate::Error;

const TIME_LIMIT: Duration = Duration::from_secs(120);
const LINES_SHOWN: usize = 60;

/// Overflow panics, as it does under `cargo run` in the learner's folder.
const FLAGS: &str = "--edition=2024 -Copt-level=2 -Coverflow-checks=on -Cpanic=abort \
    -Ccodegen-units=1 -Cstrip=debuginfo -Awarnings --color=never";

const KIT_ROOT: &str = "mod kit; pub use kit::*; pub mod wire; pub mod harness;
#[global_allocator] static ALLOCATOR: harness::Rationed = harness::Rationed;";

/// Macros defined before a module hide the standard ones within it.
const PRINTING: &str = r#"
macro_rules! print { ($($t:tt)*) => { kit::harness::print(format_args!($($t)*), "") } }
macro_rules! eprint { ($($t:tt)*) => { print!($($t)*) } }
macro_rules! eprintln { ($($t:tt)*) => { println!($($t)*) } }
macro_rules! println {
    () => { print!("\n") };
    ($($t:tt)*) => { kit::harness::print(format_args!($($t)*), "\n") };
}
"#;

/// Holds the kit and the harness, compiled once for any number of answers.
#[derive(Debug)]
pub(crate) struct Compiler {
    folder: TempDir,
}

/// One or more answers to an exercise, compiled. It is deleted when dropped.
pub(crate) struct Program {
    folder: TempDir,
}

impl Program {
    pub fn path(&self) -> PathBuf {
        self.folder.path().join(format!("main{}", env::consts::EXE_SUFFIX))
    }

    pub fn folder(&self) -> &Path {
        self.folder.path()
    }
}

impl Compiler {
    pub fn new() -> Result<Self, Error> {
        let folder = temporary_folder(&env::temp_dir())?;
        for (name, text) in [
            ("lib.rs", KIT_ROOT),
            ("kit.rs", KIT_SOURCE),
            ("wire.rs", WIRE_SOURCE),
            ("harness.rs", include_str!("harness.rs")),
        ] {
            write(&folder.path().join(name), text)?;
        }
        rustc(folder.path(), "lib.rs --crate-type=rlib --crate-name=kit")?
            .map_err(Error::Compiler)?;
        Ok(Self { folder })
    }

    /// The program, or else the compiler's complaint in words for the learner.
    /// Several answers share one program so that the course can test itself quickly.
    pub fn compile(
        &self,
        exercise: &Exercise,
        answers: &[&str],
    ) -> Result<Result<Program, String>, Error> {
        Ok(self
            .build(exercise, answers)?
            .map_err(|errors| explain(exercise, &errors)))
    }

    /// The program, or else the compiler's own words.
    pub fn build(
        &self,
        exercise: &Exercise,
        answers: &[&str],
    ) -> Result<Result<Program, String>, Error> {
        let program = Program { folder: temporary_folder(self.folder.path())? };
        let file = exercise.file();
        let (mut modules, mut dispatchers) = (String::new(), String::new());
        for (index, answer) in answers.iter().enumerate() {
            let module = format!("answer_{index}");
            let folder = program.folder().join(&module);
            write(&folder.join(&file), answer)?;
            write(&folder.join("driver.rs"), exercise.driver_source())?;
            write(&folder.join("calls.rs"), exercise.dispatcher_source())?;
            modules += &format!(
                "mod {module} {{\n#[path = {file:?}] mod answer;\n\
                 mod driver; pub mod calls; }}\n"
            );
            dispatchers += &format!("{module}::calls::dispatch, ");
        }
        let main = format!("fn main() {{ kit::harness::serve(&[{dispatchers}]) }}");
        write(
            &program.folder().join("main.rs"),
            &[PRINTING, &modules, &main].concat(),
        )?;

        match rustc(program.folder(), "main.rs --extern=kit=../libkit.rlib")? {
            Ok(()) => Ok(Ok(program)),
            // Marking a class down because the machine has no linker would be unjust.
            Err(errors) if errors.starts_with("error: linker `") => {
                Err(Error::Compiler(errors))
            }
            Err(errors) => Ok(Err(errors)),
        }
    }
}

/// Gives paths as they are in the learner's folder.
pub(crate) fn with_learners_paths(text: &str) -> String {
    text.replace("answer_0/", "").replace("answer_0\\", "")
}

fn explain(exercise: &Exercise, errors: &str) -> String {
    let errors = with_learners_paths(errors);
    let is_in_the_call =
        ["--> calls.rs", "--> driver.rs"].map(|at| errors.contains(at));
    let mut text = String::from("It does not compile.\n");
    if is_in_the_call.contains(&true) {
        text += "The grader calls the starter's `pub` items, so keep their names and \
                 signatures:\n";
        text.extend(exercise.signatures().lines().map(|line| format!("  {line}\n")));
    }
    text.extend(errors.lines().take(LINES_SHOWN).map(|line| format!("\n{line}")));
    if errors.lines().count() > LINES_SHOWN {
        text += "\n…";
    }
    text
}

fn rustc(folder: &Path, arguments: &str) -> Result<Result<(), String>, Error> {
    let log_path = folder.join("errors.txt");
    let log = File::create(&log_path).map_err(Error::file("create", &log_path))?;
    let unusable = |cause| Error::Compiler(format!("cannot run rustc: {cause}"));
    let mut rustc = Command::new(env::var_os("RUSTC").unwrap_or("rustc".into()))
        .args(FLAGS.split_whitespace().chain(arguments.split_whitespace()))
        .current_dir(folder)
        .stdin(Stdio::null())
        .stdout(Stdio::null())
        .stderr(log)
        .spawn()
        .map_err(unusable)?;

    let start = Instant::now();
    while start.elapsed() < TIME_LIMIT {
        match rustc.try_wait().map_err(unusable)? {
            None => thread::sleep(Duration::from_millis(10)),
            Some(status) if status.success() => return Ok(Ok(())),
            Some(_) => {
                let mut errors = Vec::new();
                File::open(&log_path)
                    .and_then(|log| log.take(1 << 15).read_to_end(&mut errors))
                    .map_err(Error::file("read", &log_path))?;
                return Ok(Err(String::from_utf8_lossy(&errors).into_owned()));
            }
        }
    }
    let _ = rustc.kill().and_then(|()| rustc.wait());
    Ok(Err(format!("The compiler was stopped after {} s.", TIME_LIMIT.as_secs())))
}

fn temporary_folder(parent: &Path) -> Result<TempDir, Error> {
    let parent = std::path::absolute(parent).map_err(Error::file("find", parent))?;
    TempDir::with_prefix_in("monte-", &parent)
        .map_err(Error::file("write in", &parent))
}

fn write(path: &Path, text: &str) -> Result<(), Error> {
    (path.parent().map_or(Ok(()), fs::create_dir_all))
        .and_then(|()| fs::write(path, text))
        .map_err(Error::file("write", path))
}
