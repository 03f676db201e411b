//! A zip beyond the limits costs its owner's mark alone, and nothing is unpacked to disk.

use tempfile::TempDir;

use super::{RUST, column, exercise, rows, save, zip};

#[test]
fn each_limit_is_named_and_the_others_are_marked() {
    let mut nested = zip(&[("01-darts.rs", RUST)]);
    for _ in 0..4 {
        nested = zip(&[("again.zip", nested)]);
    }
    let mebibyte = vec![b' '; 1 << 20];
    let inner =
        zip(&Vec::from_iter((0..16).map(|n| (format!("{n}.py"), &mebibyte))));
    let swollen =
        zip(&Vec::from_iter((0..17).map(|n| (format!("{n}.zip"), &inner))));
    let large = zip(&[("01-darts.rs", [&mebibyte[..], b" "].concat())]);
    let escaping = zip(&[("../../01-darts.rs", RUST), ("/escaped.rs", RUST)]);

    let folder = TempDir::new().unwrap();
    let folder = folder.path();
    let zips = [("a", nested), ("b", swollen), ("c", large), ("d", escaping)];
    for (student, bytes) in zips {
        save(folder, &format!("{student}/work.zip"), bytes);
    }
    let rows = rows(&exercise(folder, "grade a b c d --chapters darts", 2).stdout);
    assert_eq!(column(&rows, "total"), ["", "", "0", "10"]);
    for (note, limit) in
        column(&rows, "notes").iter().zip(["4 deep", "256 MiB", "1 MiB"])
    {
        assert!(note.contains(limit), "{note}");
    }
    assert_eq!(folder.read_dir().unwrap().count(), 4);
    assert_eq!(folder.join("d").read_dir().unwrap().count(), 1);
}
