//! Reading a paper file: bytes to text, text to a tree with places, tree to the typed layout.

mod decode;
pub(crate) mod layout;
mod read;
mod schema;
mod shape;
mod symbol;
mod tree;
pub(crate) mod yaml;

pub use decode::{MAX_FILE_BYTES, decode};
pub(crate) use layout::{Entries, OneOrMany, OneOrNamed, Text, optional, sections};
pub(crate) use read::read;
pub(crate) use schema::{schema_generator, schema_with};
pub use symbol::{Accent, Glyph, Shape, Symbol};
