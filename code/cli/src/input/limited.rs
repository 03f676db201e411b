//! Reads all of a small file, and refuses a large one.

use std::fs::File;
use std::io::Read;
use std::path::Path;

/// The bytes of a file of at most `most`, a whole number of MiB; or else the cause.
pub fn whole_file(path: &Path, most: u64) -> Result<Vec<u8>, String> {
    whole(File::open(path).map_err(|cause| cause.to_string())?, most)
}

/// The same for any source, whatever size it claims to have.
pub fn whole(source: impl Read, most: u64) -> Result<Vec<u8>, String> {
    let mut bytes = Vec::new();
    source
        .take(most + 1)
        .read_to_end(&mut bytes)
        .map_err(|cause| cause.to_string())?;
    if bytes.len() as u64 > most {
        return Err(format!("it is larger than the limit of {} MiB", most >> 20));
    }
    Ok(bytes)
}
