//! The text of an answer file, however an editor saved it.

use std::io::ErrorKind;
use std::path::Path;

use monte_exercises::{Exercise, Language};

use crate::input;

/// What stands where an answer should.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Answer {
    Missing,
    /// It cannot be read, for this reason.
    Unusable(String),
    /// Decoded, with `\n` at the end of each line.
    Text(String),
}

impl Answer {
    pub const MOST_BYTES: u64 = 1 << 20;

    pub fn read(path: &Path) -> Self {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let bytes = match path.metadata() {
            Err(cause) if cause.kind() == ErrorKind::NotFound => {
                return Self::Missing;
            }
            Err(cause) => Err(cause.to_string()),
            // Reading a pipe or a device might never end.
            Ok(about) if !about.is_file() => Err("it is not a file".to_owned()),
            Ok(_) => input::whole_file(path, Self::MOST_BYTES),
        };
        Self::decode(&name, bytes)
    }

    /// From the bytes of the file with this name, or the reason why there are none.
    pub fn decode(name: &str, bytes: Result<Vec<u8>, String>) -> Self {
        let unusable =
            |cause: &str| Self::Unusable(format!("{name} cannot be read: {cause}"));
        let text = match bytes {
            Ok(bytes) => input::characters(bytes),
            Err(cause) => return unusable(&cause),
        };
        if text.contains('\0') {
            return unusable("it is not plain text; save it as UTF-8");
        }
        let text = text.trim_start_matches('\u{feff}');
        Self::Text(text.replace("\r\n", "\n").replace('\r', "\n"))
    }

    /// Whether the learner has yet to write any code, in either language. Comments are
    /// left out, since an earlier edition's starter may word the statement otherwise.
    pub fn is_untouched(&self, exercise: &Exercise) -> bool {
        match self {
            Self::Missing => true,
            Self::Unusable(_) => false,
            Self::Text(text) => Language::ALL.into_iter().any(|language| {
                let starter = exercise.starter_in(language);
                code(text, language).eq(code(&starter, language))
            }),
        }
    }

    /// Tells one text from another. It is stored, so it must never change: FNV-1a.
    pub fn fingerprint(&self) -> String {
        let Self::Text(text) = self else { return String::new() };
        let mix =
            |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
        format!("{:016x}", text.bytes().fold(0xcbf2_9ce4_8422_2325, mix))
    }
}

/// The lines that are neither blank nor comments.
fn code(text: &str, language: Language) -> impl Iterator<Item = &str> {
    let sign = match language {
        Language::Rust => "//",
        Language::Python => "#",
    };
    let is_code =
        move |line: &&str| !line.is_empty() && !line.trim_start().starts_with(sign);
    text.lines().map(str::trim_end).filter(is_code)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(bytes: &[u8]) -> Answer {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, bytes).unwrap();
        Answer::read(file.path())
    }

    #[test]
    fn every_way_of_saving_gives_the_same_text() {
        for bytes in [
            &b"\xef\xbb\xbf// \xc2\xb1\r\nx\r\n"[..],
            b"// \xb1\rx\r",
            b"\xff\xfe/\0/\0 \0\xb1\0\n\0x\0\n\0",
        ] {
            assert_eq!(read(bytes), Answer::Text("// ±\nx\n".to_owned()));
        }
    }

    #[test]
    fn what_is_no_answer_is_refused() {
        let reason = |bytes: &[u8]| format!("{:?}", read(bytes));
        assert!(reason(b"PK\x03\x04\0\0\0\0").contains("not plain text"));
        assert!(reason(&vec![b' '; (1 << 20) + 1]).contains("1 MiB"));
    }

    /// The test vector of Fowler, Noll and Vo.
    #[test]
    fn the_fingerprint_is_fnv_1a() {
        assert_eq!(read(b"foobar").fingerprint(), "85944171f73967e8");
    }
}
