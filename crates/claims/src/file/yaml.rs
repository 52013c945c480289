//! The one module that uses `serde_yaml`, which is archived upstream.

use serde::Serialize;
use serde::de::DeserializeOwned;

/// The typed layout of a tree that has passed the schema.
pub(super) fn typed<T: DeserializeOwned>(tree: &impl Serialize) -> Result<T, String> {
    serde_yaml::to_value(tree)
        .and_then(serde_yaml::from_value)
        .map_err(|error| error.to_string())
}

/// A value as YAML text.
pub(crate) fn to_text(value: &impl Serialize) -> String {
    serde_yaml::to_string(value).unwrap_or_default()
}
