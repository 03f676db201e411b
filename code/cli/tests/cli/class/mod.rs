//! Classes as Moodle, Canvas and Gradescope deliver them.

mod assignment;
mod autograder;
mod canvas;
mod limits;
mod moodle;

use std::collections::HashMap;
use std::fs;
use std::io::{Cursor, Write};
use std::path::Path;

use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::{Finished, finish, monte};

/// An answer to `darts`. Its three checks are worth 5, 2 and 3 points.
const RUST: &str = "
pub fn count_hits(n: u64, rng: &mut impl kit::Rng) -> u64 {
    (0..n).filter(|_| kit::uniform(rng).hypot(kit::uniform(rng)) < 1.0).count() as u64
}
pub fn estimate(hits: u64, n: u64) -> (f64, f64) {
    let pi = 4.0 * hits as f64 / n as f64;
    (pi, (pi * (4.0 - pi) / n as f64).sqrt())
}
";

const PYTHON: &str = "
import math
def count_hits(n, rng):
    return sum(math.hypot(rng.random(), rng.random()) < 1 for _ in range(n))
def estimate(hits, n):
    pi = 4 * hits / n
    return pi, math.sqrt(pi * (4 - pi) / n)
";

/// Its error bar lacks the factor 4, so it earns 7 points.
fn wrong(right: &str) -> String {
    right
        .replace("pi * (4.0 - pi)", "pi * (4.0 - pi) / 16.0")
        .replace("(4 - pi)", "(4 - pi) / 16")
}

fn zip<N: AsRef<str>, B: AsRef<[u8]>>(files: &[(N, B)]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        zip.start_file(name.as_ref(), SimpleFileOptions::default()).unwrap();
        zip.write_all(bytes.as_ref()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

fn save(folder: &Path, name: &str, bytes: impl AsRef<[u8]>) {
    let path = folder.join(name);
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    fs::write(path, bytes).unwrap();
}

/// Runs `monte exercise` in a folder, and requires this status.
#[track_caller]
fn exercise(folder: &Path, arguments: &str, status: i32) -> Finished {
    let finished =
        finish(monte(&format!("exercise {arguments}")).current_dir(folder));
    assert_eq!(finished.status, Some(status), "{arguments}: {finished:#?}");
    finished
}

type Row = HashMap<String, String>;

fn rows(csv: &str) -> Vec<Row> {
    let mut reader = csv::Reader::from_reader(csv.as_bytes());
    reader.deserialize().map(Result::unwrap).collect()
}

fn column<'a>(rows: &'a [Row], heading: &str) -> Vec<&'a str> {
    rows.iter().map(|row| row[heading].as_str()).collect()
}
