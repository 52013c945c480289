//! The schema of a file, and a file read against it.

use super::{layout, shape, tree, yaml};
use lagcheck_models::InputError;
use schemars::SchemaGenerator;
use schemars::generate::SchemaSettings;
use serde_json::Value;

pub(crate) fn schema_generator() -> SchemaGenerator {
    SchemaSettings::draft07()
        .with(|settings| settings.inline_subschemas = true)
        .into_generator()
}

/// The JSON Schema of a paper file, given the key and the schema of each kind of claim.
pub(crate) fn schema_with(kinds: impl IntoIterator<Item = (&'static str, Value)>) -> Value {
    let mut schema = schema_generator()
        .into_root_schema_for::<layout::File>()
        .to_value();
    if let Some(keys) = schema["properties"]["claims"]["items"]["properties"].as_object_mut() {
        keys.extend(
            kinds
                .into_iter()
                .map(|(key, schema)| (key.to_owned(), schema)),
        );
    }
    schema
}

/// Reads as much of the file as is well formed, and adds every fault to `errors`.
pub(crate) fn read(
    text: &str,
    schema: &Value,
    errors: &mut Vec<InputError>,
) -> Option<layout::File> {
    let tree = tree::parse(text)
        .map_err(|mut faults| errors.append(&mut faults))
        .ok()?;
    let shaped = shape::conform(&tree, schema, errors)?;
    yaml::typed(&shaped)
        .map_err(|cause| errors.push(InputError::new(tree.span, cause)))
        .ok()
}
