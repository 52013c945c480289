//! Reading a paper file: bytes to text, text to a tree with places, tree to the typed layout.

mod decode;
pub(crate) mod layout;
mod shape;
mod tree;
pub(crate) mod yaml;

pub use decode::{MAX_FILE_BYTES, decode};

use lagcheck_models::InputError;

/// The JSON Schema of a paper file, for editors.
pub fn schema() -> serde_json::Value {
    let settings = schemars::generate::SchemaSettings::draft07()
        .with(|settings| settings.inline_subschemas = true);
    settings
        .into_generator()
        .into_root_schema_for::<layout::File>()
        .to_value()
}

/// Reads as much of the file as is well formed, and adds every fault to `errors`.
pub(crate) fn read(text: &str, errors: &mut Vec<InputError>) -> Option<layout::File> {
    let tree = tree::parse(text)
        .map_err(|mut faults| errors.append(&mut faults))
        .ok()?;
    let shaped = shape::conform(&tree, errors)?;
    yaml::typed(&shaped)
        .map_err(|cause| errors.push(InputError::new(tree.span, cause)))
        .ok()
}
