//! A file read against its schema.

use super::{layout, shape, tree, yaml};
use lagcheck_models::InputError;
use serde_json::Value;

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
