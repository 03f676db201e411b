//! Code that is compiled into the learner's program as well as into this crate.
//! `kit` and `wire` may use nothing but the standard library.

#[allow(dead_code)] // Answers use more of it than checks do.
pub(crate) mod kit;
pub mod python;
#[allow(dead_code)] // Each end uses a part of it.
pub(crate) mod wire;

/// The text of `src/lib.rs` in a learner's folder: a generator, `uniform` and `below`.
pub const KIT_SOURCE: &str = include_str!("kit.rs");

/// The text of the module that packs arguments and results, which a grader compiles
/// into the learner's program beside a module named `kit`.
pub const WIRE_SOURCE: &str = include_str!("wire.rs");
