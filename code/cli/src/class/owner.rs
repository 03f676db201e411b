//! The student to whom Moodle or Canvas says that a file belongs.
//!
//! The patterns are those of Moodle's `mod/assign/classes/downloader.php` and Canvas's
//! `lib/content_zipper.rb`.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum System {
    Moodle,
    Canvas,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Owner {
    pub system: System,
    /// Canvas gives `doejane` for Jane Doe, and nothing if marking is anonymous.
    pub name: String,
    /// Moodle's number for a participant in this assignment, or Canvas's for a user.
    pub id: String,
    /// How the system knows a file that is sent back to it: it starts with this.
    pub prefix: String,
}

impl Owner {
    /// The owner of a file or folder, and the name that the student gave it.
    pub fn parse(name: &str) -> Option<(Self, &str)> {
        Self::moodle(name).or_else(|| Self::canvas(name))
    }

    /// `Jane Doe_123_assignsubmission_file`, then perhaps `_` and a file's name.
    fn moodle(whole: &str) -> Option<(Self, &str)> {
        let (person, after) = whole.split_once("_assignsubmission_")?;
        let (name, id) = person.rsplit_once('_').filter(|(_, id)| is_number(id))?;
        let owner = Self {
            system: System::Moodle,
            name: name.to_owned(),
            id: id.to_owned(),
            // Moodle reads the number from after the first underscore.
            prefix: format!("{}_{id}_assignsubmission_file", name.replace('_', " ")),
        };
        Some((owner, after.split_once('_').map_or("", |(_, rest)| rest)))
    }

    /// `doejane`, perhaps `LATE`, her number, the file's number and the file's name,
    /// joined by `_`. Text typed into Canvas has no file number.
    fn canvas(whole: &str) -> Option<(Self, &str)> {
        let parts: Vec<&str> = whole.split('_').collect();
        let is_id = |at: usize| is_number(parts[at]) || parts[at - 1] == "anon";
        // Not `ex_2_1_planes.py` or `hw_1_01_darts.rs`.
        let is_file =
            |part: &str| is_number(part) && part.len() > 1 && !part.starts_with('0');
        let is_typed = |part| ["text.html", "link.html"].contains(&part);
        let at = (1..parts.len() - 1).find(|&at| {
            let next = parts[at + 1];
            is_id(at) && (is_typed(next) || is_file(next) && at + 2 < parts.len())
        })?;
        let is_name = |part: &&str| !["LATE", "late", "anon"].contains(part);
        let name: Vec<&str> = parts[..at].iter().copied().filter(is_name).collect();
        let length = if is_typed(parts[at + 1]) { at + 1 } else { at + 2 };
        let prefix = parts[..length].join("_");
        let rest = &whole[prefix.len() + 1..];
        let id = parts[at].to_owned();
        Some((
            Self { system: System::Canvas, name: name.join("_"), id, prefix },
            rest,
        ))
    }
}

fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_systems_names_are_read() {
        for (whole, name, id, rest) in [
            ("Zoë Ng_71_assignsubmission_file", "Zoë Ng", "71", ""),
            ("Zoë Ng_71_assignsubmission_file_", "Zoë Ng", "71", ""),
            (
                "Zoë Ng_71_assignsubmission_file_01_darts.rs",
                "Zoë Ng",
                "71",
                "01_darts.rs",
            ),
            (
                "doejane_1234_5678_11_attrition.py",
                "doejane",
                "1234",
                "11_attrition.py",
            ),
            ("doejane_LATE_1234_5678_work.zip", "doejane", "1234", "work.zip"),
            ("doejane_1234_text.html", "doejane", "1234", "text.html"),
            ("LATE_anon_Xk3p9_5678_01-darts.rs", "", "Xk3p9", "01-darts.rs"),
        ] {
            let (owner, own_name) = Owner::parse(whole).unwrap();
            assert_eq!((&*owner.name, &*owner.id, own_name), (name, id, rest));
        }
    }

    #[test]
    fn a_students_own_numbering_names_nobody() {
        for name in
            ["", "01_darts.rs", "ex_2_1_planes.py", "hw_1_01_darts.rs", "a_1_22"]
        {
            assert_eq!(Owner::parse(name), None, "{name}");
        }
    }
}
