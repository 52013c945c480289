//! The JSON Schema of a file, which accepts what the reader does.

use super::layout;
use super::shape::{alternatives, has_type};
use schemars::SchemaGenerator;
use schemars::generate::SchemaSettings;
use serde_json::{Value, json};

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
    let items = schema["properties"]["claims"]["items"]["anyOf"].as_array_mut();
    if let Some([_, remark, claim]) = items.map(Vec::as_mut_slice) {
        for (key, keys) in kinds {
            claim["properties"][key] = keys;
        }
        require_one_kind(claim);
        claim["not"] = json!({"required": ["printed", "expected"]});
        require_kind_of_fault(remark);
        require_kind_of_fault(&mut claim["properties"]["discrepancy"]);
    }
    require_one_kind(&mut schema["properties"]["figures"]["items"]);
    settle_empty_values(&mut schema);
    schema
}

/// Of the keys that are described as kinds, exactly one must be given.
fn require_one_kind(object: &mut Value) {
    let is_kind = |schema: &Value| {
        schema["description"]
            .as_str()
            .is_some_and(|text| text.starts_with("Kind: "))
    };
    let keys = object["properties"].as_object().into_iter().flatten();
    let kinds: Vec<Value> = keys
        .filter(|(_, schema)| is_kind(schema))
        .map(|(key, _)| json!({"required": [key]}))
        .collect();
    object["allOf"] = json!([{"oneOf": kinds}]);
}

fn require_kind_of_fault(object: &mut Value) {
    object["allOf"] = json!([{"anyOf": [{"required": ["kind"]}, {"required": ["follows_from"]}]}]);
}

/// A key without a value means an empty list or map, and is a fault where that would not do.
fn settle_empty_values(schema: &mut Value) {
    let options = alternatives(schema);
    let may_be_empty = |option: &&Value| {
        let needs_entries = ["required", "minItems", "allOf"].map(|key| !option[key].is_null());
        (has_type(option, "object") || has_type(option, "array")) && !needs_entries.contains(&true)
    };
    let admits_null = options.iter().any(may_be_empty)
        && !options.iter().any(|option| has_type(option, "number"));
    set_null(schema, admits_null);
}

fn set_null(schema: &mut Value, is_admitted: bool) {
    let Some(keys) = schema.as_object_mut() else {
        return;
    };
    for (key, value) in keys {
        match (key.as_str(), value) {
            ("type", types) => {
                let listed = types.as_array().cloned().unwrap_or(vec![types.clone()]);
                let kept = listed.into_iter().filter(|name| name != "null");
                let mut kept: Vec<Value> = kept.chain(is_admitted.then(|| "null".into())).collect();
                *types = if kept.len() == 1 {
                    kept.remove(0)
                } else {
                    kept.into()
                };
            }
            ("anyOf" | "oneOf", Value::Array(options)) => {
                options.retain(|option| option["type"] != "null");
                options
                    .iter_mut()
                    .for_each(|option| set_null(option, is_admitted));
            }
            ("properties", Value::Object(properties)) => {
                properties.values_mut().for_each(settle_empty_values)
            }
            ("items" | "additionalProperties", inner) => settle_empty_values(inner),
            _ => {}
        }
    }
}
