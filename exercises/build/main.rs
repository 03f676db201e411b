//! Finds every folder `NN-name` and writes the code that joins it to the crate.

mod glue;
mod python;
mod signature;

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs};

fn main() {
    println!("cargo::rerun-if-changed=.");
    let root =
        PathBuf::from(env::var_os("CARGO_MANIFEST_DIR").expect("set by cargo"));
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("set by cargo"));

    let (mut modules, mut sources, mut solutions) =
        <(String, String, String)>::default();
    for folder in exercise_folders(&root) {
        let path = root.join(&folder);
        let module = folder[3..].replace('-', "_");
        let solution = read(&path.join("solution.rs"));
        let driver = read_if_any(&path.join("driver.rs"));
        let python_driver = read_if_any(&path.join("driver.py"));
        let interface = signature::Interface::of(&solution, &driver);

        modules +=
            &glue::checks_module(&module, &path.join("checks.rs"), &interface);
        solutions += &glue::solution_module(&module, &path, !driver.is_empty());
        writeln!(
            sources,
            "Source {{ folder: {folder:?}, text: {text:?}, solution: {solution:?}, \
             driver: {driver:?}, variants: {variants:?}, signatures: {signatures:?}, \
             dispatcher: {dispatcher:?}, python_solution: {python_solution:?}, \
             python_variants: {python_variants:?}, python_description: {description:?}, \
             checks: {module}::checks::CHECKS }},",
            text = read(&path.join("exercise.md")),
            variants = read(&path.join("variants.txt")),
            signatures = interface.signatures(),
            dispatcher = glue::dispatcher(&interface),
            python_solution = read_if_any(&path.join("solution.py")),
            python_variants = read_if_any(&path.join("variants-python.txt")),
            description = python::description(&folder, &python_driver, &interface),
        )
        .expect("a String accepts any text");
    }

    let catalogue = format!(
        "{modules}\npub(crate) static SOURCES: &[Source] = &[\n{sources}];\n"
    );
    fs::write(out.join("catalogue.rs"), catalogue).expect("OUT_DIR is writable");
    fs::write(out.join("solutions.rs"), solutions).expect("OUT_DIR is writable");
}

fn exercise_folders(root: &Path) -> Vec<String> {
    let mut folders: Vec<String> = fs::read_dir(root)
        .expect("the crate's folder is readable")
        .filter_map(|entry| entry.ok()?.file_name().into_string().ok())
        .filter(|name| name.starts_with(|first: char| first.is_ascii_digit()))
        // Git leaves an empty folder behind when an exercise is renamed.
        .filter(|name| {
            root.join(name).read_dir().is_ok_and(|files| files.count() > 0)
        })
        .collect();
    for folder in &folders {
        let well_named = match folder.as_bytes() {
            [_, b'0'..=b'9', b'-', b'a'..=b'z', rest @ ..] => rest
                .iter()
                .all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'-')),
            _ => false,
        };
        assert!(well_named, "exercises/{folder} should be named like 01-darts");
    }
    folders.sort();
    folders
}

fn read_if_any(path: &Path) -> String {
    if path.exists() { read(path) } else { String::new() }
}

/// Reads a file, undoing the line endings of a checkout made on Windows.
fn read(path: &Path) -> String {
    match fs::read_to_string(path) {
        Ok(text) => text.replace("\r\n", "\n"),
        Err(error) => {
            panic!("{}: {error}; see docs/writing-an-exercise.md", path.display())
        }
    }
}
