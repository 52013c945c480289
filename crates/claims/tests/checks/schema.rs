//! The schema and the reader accept the same files, and the reader all valid YAML.

use crate::{LOGISTIC, check_all, refusal};
use lagcheck_claims::{Paper, schema};
use serde_json::{Value, json};

/// The part of JSON Schema that decides the shape of a file.
fn conforms(value: &Value, schema: &Value) -> bool {
    let Some(rules) = schema.as_object() else {
        return *schema != false;
    };
    let kind = match value {
        Value::Null => "null",
        Value::Bool(_) => "boolean",
        Value::Number(_) => "number",
        Value::String(_) => "string",
        Value::Array(_) => "array",
        Value::Object(_) => "object",
    };
    rules.iter().all(|(keyword, rule)| {
        let listed = rule
            .as_array()
            .map_or(std::slice::from_ref(rule), Vec::as_slice);
        let met = || {
            listed
                .iter()
                .filter(|option| conforms(value, option))
                .count()
        };
        let mut entries = value.as_object().into_iter().flatten();
        match keyword.as_str() {
            "type" => listed.contains(&kind.into()),
            "enum" | "const" => listed.contains(value),
            "anyOf" => met() > 0,
            "oneOf" => met() == 1,
            "allOf" => met() == listed.len(),
            "required" => {
                !value.is_object()
                    || listed
                        .iter()
                        .all(|key| value.get(key.as_str().unwrap_or("")).is_some())
            }
            "items" => value
                .as_array()
                .into_iter()
                .flatten()
                .all(|item| conforms(item, rule)),
            "properties" => entries.all(|(key, own)| conforms(own, &rule[key])),
            "additionalProperties" => entries
                .all(|(key, own)| schema["properties"].get(key).is_some() || conforms(own, rule)),
            _ => true,
        }
    })
}

#[test]
fn the_schema_accepts_what_the_reader_does() {
    let schema = schema();
    for (key, value, is_valid) in [
        ("claims", json!(null), true),
        ("claims", json!([]), true),
        ("figures", json!(null), true),
        ("source", json!(null), true),
        ("summary", json!(null), false),
        ("claims", json!([{"id": "a"}]), false),
        ("claims", json!([{"id": "a", "holds": "1 < 2"}]), true),
        ("claims", json!([{"id": "a", "holds": null}]), false),
        (
            "claims",
            json!([{"id": "a", "holds": "1 < 2", "value": 1, "printed": 1}]),
            false,
        ),
        (
            "claims",
            json!([{"id": "a", "equilibrium": null, "printed": {"x": 1}}]),
            true,
        ),
        (
            "claims",
            json!([{"id": "a", "holds": "2 < 1", "discrepancy": {"note": "Odd"}}]),
            false,
        ),
        (
            "claims",
            json!([{"section": "One"}, {"remark": "Odd", "id": "a", "kind": "proof-gap"}]),
            true,
        ),
        ("claims", json!([{"section": "One", "id": "a"}]), false),
        ("figures", json!([{"id": "f"}]), false),
        ("figures", json!([{"id": "f", "spectrum": null}]), true),
    ] {
        let file = json!({"model": {"equations": {"x": "1 - x"}}, key: value});
        assert_eq!(
            [
                conforms(&file, &schema),
                Paper::parse(&file.to_string()).is_ok()
            ],
            [is_valid; 2],
            "{file}"
        );
    }
}

#[test]
fn a_merge_key_takes_several_maps_of_which_the_earlier_wins() {
    let outcomes = check_all(&format!(
        "{LOGISTIC}
examples: {{a: {{set: &a {{r: 2}}}}, b: {{set: &b {{r: 3, K: 5, tau: 9}}}}}}
claims: [{{id: c, set: {{<<: [*a, *b], tau: 7}}, value: r*K*tau, printed: 70}}]"
    ));
    assert!(outcomes[0].failure.is_none());
}

#[test]
fn a_tab_is_white_space_inside_a_value_and_no_indent() {
    for summary in [
        "|\n  one\n  \ttwo\n",
        "|\n  \tone\n  two\n",
        ">-\n  one\n  \ttwo\n",
        "one\n  \ttwo\n",
        "\"one\n  \ttwo\"\n",
    ] {
        let text = format!("{LOGISTIC}summary: {summary}formulas: {{a: 1,\n  \tb: 2}}");
        let found = Paper::parse(&text).expect(&text).summary.unwrap();
        assert_eq!(found.split_whitespace().collect::<Vec<_>>(), ["one", "two"]);
    }
    for rest in [
        "formulas:\n\ta: 1",
        "formulas:\n  a: 1\n\tb: 2",
        "summary: |\n  one\nformulas:\n\ta: 1",
        "claims:\n\t- id: a\n\t  holds: r > 0",
    ] {
        assert!(
            refusal(&format!("{LOGISTIC}{rest}")).contains("tab"),
            "{rest}"
        );
    }
}
