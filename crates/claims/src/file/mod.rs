//! Reading a paper file: bytes to text, text to a tree with places, tree to the typed layout.

mod decode;
pub(crate) mod layout;
mod read;
mod shape;
mod tree;
pub(crate) mod yaml;

pub use decode::{MAX_FILE_BYTES, decode};
pub(crate) use layout::{Entries, OneOrMany, OneOrNamed, Text, optional, sections};
pub(crate) use read::{read, schema_generator, schema_with};
