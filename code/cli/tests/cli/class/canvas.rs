//! Canvas's flat download and its gradebook; and classes of plain folders.

use std::fs;

use tempfile::TempDir;

use super::{RUST, column, exercise, rows, save, wrong, zip};

const GRADEBOOK: &str = "Student;ID;SIS Login ID;Section;Essay (41);Week 1 (42);Final Score\r\n\
    \x20   Points Possible;;;;5,00;25,00;(read only)\r\n\
    Doe, Jane;1234;jd1;A;4,00;;80,00\r\n\
    Ng, Zoë;77;zn2;A;;3,00;\r\n\
    Roe, Rick;88;rr3;A;;EX;\r\n\
    Poe, Pat;99;pp4;A;;;\r\n";

const ASSIGNMENT: &str =
    "version = 1\ntitle = 'Week 1'\n[exercises]\ndarts = 4\ncoverage = 1\n";

#[test]
fn a_flat_download_fills_in_the_gradebook() {
    let folder = TempDir::new().unwrap();
    let folder = folder.path();
    save(folder, "week.toml", ASSIGNMENT);
    save(folder, "grades.csv", GRADEBOOK);
    save(folder, "flat/doejane_1234_5678_01-darts-1.rs", RUST);
    save(folder, "flat/doejane_1234_5679_notes.pdf", "%PDF");
    save(
        folder,
        "flat/ngzoë_LATE_77_5680_work.zip",
        zip(&[("01-darts.rs", wrong(RUST))]),
    );
    save(folder, "flat/roerick_88_text.html", "I was ill.");
    save(folder, "flat/mine.py", "print(1)");
    let command = "grade flat --assignment week.toml --roster grades.csv --out grades.csv \
        --gradebook marks.csv --feedback pages.zip";
    let said = exercise(folder, command, 0).stderr;

    let marks = rows(&fs::read_to_string(folder.join("marks.csv")).unwrap());
    assert_eq!(column(&marks, "identifier"), ["1234", "77", "88"]);
    assert_eq!(column(&marks, "total"), ["4", "2.8", "0"]);
    assert_eq!(column(&marks, "possible"), ["5"; 3]);
    let expected = GRADEBOOK.replace("4,00;;", "4,00;20;").replace("3,00", "14");
    assert_eq!(fs::read_to_string(folder.join("grades.csv")).unwrap(), expected);
    for remark in [
        "\"Week 1 (42)\", out of 25",
        "the mark of 14 replaces 3,00",
        "Roe, Rick (88): is excused",
        "Poe, Pat (99): is in the roster",
        "mine.py belongs to no student",
    ] {
        assert!(said.contains(remark), "{remark}: {said}");
    }
    let pages =
        zip::ZipArchive::new(fs::File::open(folder.join("pages.zip")).unwrap());
    assert!(pages.unwrap().by_name("doejane_1234_5678_feedback.html").is_ok());
}

#[test]
fn plain_folders_are_matched_by_login_or_name() {
    let folder = TempDir::new().unwrap();
    let folder = folder.path();
    save(folder, "grades.csv", GRADEBOOK);
    let class = [
        ("class/jd1/01-darts.rs", RUST.to_owned()),
        ("class/Zoe\u{308} Ng/01-darts.rs", wrong(RUST)),
        ("class/visitor/01-darts.rs", RUST.to_owned()),
    ];
    save(folder, "class.zip", zip(&class));
    let finished =
        exercise(folder, "grade class.zip --chapters darts --roster grades.csv", 0);
    let lines = finished.stdout.lines();
    let added: Vec<_> = lines.filter_map(|line| line.rsplit(';').next()).collect();
    assert_eq!(added, ["Monte Carlo exercises", "10", "10", "7", "", ""]);
    assert!(
        finished
            .stderr
            .contains("visitor: handed in work, but is not in the roster")
    );
}

#[test]
fn a_students_own_numbered_files_make_no_class() {
    let folder = TempDir::new().unwrap();
    for name in ["src/bin/01-darts.rs", "run_1_20_out.txt", "run_2_20_out.txt"] {
        save(folder.path(), &format!("ada/{name}"), RUST);
    }
    let rows =
        rows(&exercise(folder.path(), "grade ada --chapters darts", 0).stdout);
    assert_eq!(column(&rows, "submission"), ["ada"]);
    assert_eq!(column(&rows, "total"), ["10"]);
}

#[test]
fn a_bad_roster_is_refused_and_no_input_is_overwritten() {
    let folder = TempDir::new().unwrap();
    let folder = folder.path();
    save(folder, "class.zip", zip(&[("01-darts.rs", RUST)]));
    save(folder, "grades.csv", GRADEBOOK);
    save(folder, "unscaled.csv", GRADEBOOK.replace("5,00;25", ";25"));
    save(folder, "numbers.csv", "x,y\n1,2\n");
    for (options, cause) in [
        ("--roster numbers.csv", "no column Identifier"),
        ("--roster unscaled.csv --column Essay", "Points Possible"),
        ("--roster class.zip", "not text"),
        ("--roster grades.csv --column Quiz", "Week 1 (42)"),
        ("--roster grades.csv --gradebook grades.csv", "another use"),
        ("--feedback class.zip", "another use"),
    ] {
        let said = exercise(folder, &format!("grade class.zip {options}"), 2).stderr;
        assert!(said.contains(cause), "{options}: {said}");
    }
    assert_eq!(fs::read_to_string(folder.join("grades.csv")).unwrap(), GRADEBOOK);
}
