//! Checks the tree against the schema. Deserialising stops at the first fault; this finds them all,
//! and passes on what is sound so that later faults are found as well.

use super::tree::{Content, Node};
use lagcheck_models::{InputError, Name};
use serde_json::{Value, json};
use std::collections::HashSet;

/// The tree in the form that the layout deserialises: a free scalar becomes its text and place, and
/// a map with free keys a list of pairs.
pub(super) fn conform(tree: &Node, schema: &Value, errors: &mut Vec<InputError>) -> Option<Value> {
    Shaper { errors }.value(tree, schema, tree)
}

struct Shaper<'a> {
    errors: &'a mut Vec<InputError>,
}

pub(super) fn has_type(schema: &Value, name: &str) -> bool {
    schema["type"] == name
        || schema["type"]
            .as_array()
            .is_some_and(|types| types.iter().any(|found| found == name))
}

pub(super) fn alternatives(schema: &Value) -> Vec<&Value> {
    match schema["anyOf"].as_array().or(schema["oneOf"].as_array()) {
        Some(options) => options
            .iter()
            .flat_map(alternatives)
            .filter(|option| option["type"] != "null")
            .collect(),
        None => vec![schema],
    }
}

fn text_with_place(node: &Node, text: &str) -> Value {
    json!({"text": text, "span": {"start": node.span.start, "end": node.span.end}})
}

fn is_digits(text: Option<&str>) -> bool {
    text.is_some_and(|text| text.starts_with(|letter: char| letter.is_ascii_digit()))
}

impl Shaper<'_> {
    fn fail<T>(&mut self, error: InputError) -> Option<T> {
        if self.errors.len() < 100 {
            self.errors.push(error);
        }
        None
    }

    /// `key` is the node to blame for a value that is missing or of the wrong kind.
    fn value(&mut self, node: &Node, schema: &Value, key: &Node) -> Option<Value> {
        let options = alternatives(schema);
        // Of several kinds of map, the last is meant unless an earlier one's first key is there.
        let is_marked = |option: &&Value| match (&node.content, option["required"][0].as_str()) {
            (Content::Map(entries), Some(mark)) => {
                entries.iter().any(|(key, _)| key.text() == Some(mark))
            }
            _ => false,
        };
        let of_type = |name: &str| {
            let mut fitting = options
                .iter()
                .copied()
                .filter(|option| has_type(option, name));
            fitting.clone().find(is_marked).or(fitting.next_back())
        };
        let is_free = options.iter().any(|option| has_type(option, "number"));
        let owner = key
            .text()
            .map_or("this".to_owned(), |text| format!("`{text}`"));
        match &node.content {
            Content::Empty if !is_free && let Some(schema) = of_type("object") => {
                self.map(&[], schema, key)
            }
            Content::Empty if !is_free && let Some(schema) = of_type("array") => {
                self.list(&[], schema, key)
            }
            Content::Empty => self.fail(InputError::new(
                key.span.clone(),
                format!("{owner} has no value"),
            )),
            Content::Map(entries) if let Some(schema) = of_type("object") => {
                self.map(entries, schema, key)
            }
            Content::List(items) if let Some(schema) = of_type("array") => {
                self.list(items, schema, key)
            }
            Content::Scalar(text) if is_free => Some(text_with_place(node, text)),
            Content::Scalar(text) if of_type("object").or(of_type("array")).is_none() => {
                self.word(node, text, &options)
            }
            _ => {
                let expected = match (of_type("object"), of_type("array")) {
                    (Some(_), _) => "`key: value` entries",
                    (_, Some(_)) => "a list, as in `[a, b]`",
                    _ => "one value; quote it if it starts with a bracket or holds `: `",
                };
                self.fail(InputError::new(
                    key.span.clone(),
                    format!("{owner} takes {expected}"),
                ))
            }
        }
    }

    fn word(&mut self, node: &Node, text: &str, options: &[&Value]) -> Option<Value> {
        let error = |expected: &str| {
            InputError::new(
                node.span.clone(),
                format!("expected {expected}, found `{text}`"),
            )
        };
        if has_type(options[0], "integer") {
            let [least, most] = ["minimum", "maximum"].map(|bound| options[0][bound].as_u64());
            let (least, most) = (least.unwrap_or(0), most.unwrap_or(u32::MAX.into()));
            let number = text
                .parse::<u64>()
                .ok()
                .filter(|number| (least..=most).contains(number));
            return number
                .map(Value::from)
                .or_else(|| self.fail(error(&format!("a whole number from {least} to {most}"))));
        } else if has_type(options[0], "boolean") {
            let truth = [
                ("true", true),
                ("yes", true),
                ("false", false),
                ("no", false),
            ]
            .iter()
            .find(|(word, _)| text.eq_ignore_ascii_case(word));
            return truth
                .map(|(_, truth)| (*truth).into())
                .or_else(|| self.fail(error("`true` or `false`")));
        }
        let listed = options.iter().flat_map(|option| {
            option["enum"]
                .as_array()
                .into_iter()
                .flatten()
                .chain([&option["const"]])
        });
        let words: Vec<&str> = listed.filter_map(Value::as_str).collect();
        if words.contains(&text) {
            Some(text.into())
        } else {
            self.fail(InputError::unknown(node.span.clone(), "value", text, words))
        }
    }

    fn list(&mut self, items: &[Node], schema: &Value, key: &Node) -> Option<Value> {
        let shaped: Vec<Value> = items
            .iter()
            .filter_map(|item| self.value(item, &schema["items"], item))
            .collect();
        match schema["maxItems"].as_u64().map(|length| length as usize) {
            Some(length) if items.len() != length => self.fail(
                InputError::new(
                    key.span.clone(),
                    format!("expected a list of {length} values, found {}", items.len()),
                )
                .help("a decimal comma would split a number in two: write a point"),
            ),
            Some(length) if shaped.len() != length => None,
            _ => Some(shaped.into()),
        }
    }

    fn map(&mut self, entries: &[(Node, Node)], schema: &Value, owner: &Node) -> Option<Value> {
        let none = serde_json::Map::new();
        let properties = (schema["additionalProperties"] == false)
            .then(|| schema["properties"].as_object().unwrap_or(&none));
        let (mut fields, mut pairs, mut seen) =
            (serde_json::Map::new(), Vec::new(), HashSet::new());
        let faults = self.errors.len();
        let mut is_whole = true;
        for (index, (key, value)) in entries.iter().enumerate() {
            let error = |message: String| InputError::new(key.span.clone(), message);
            let before = index.checked_sub(1).map(|index| &entries[index].1);
            let shaped = match (key.text(), properties) {
                (None, _) => self.fail(error("a key must be a name".to_owned())),
                (Some(decimals), _)
                    if is_digits(Some(decimals))
                        && matches!(value.content, Content::Empty)
                        && let Some(whole) = before.and_then(Node::text) =>
                {
                    let span = before
                        .map_or(key.span.start, |node| node.span.start.min(key.span.start))
                        ..key.span.end;
                    self.fail(
                        InputError::new(span, "a decimal comma is ambiguous")
                            .help(format!("write `{whole}.{decimals}`")),
                    )
                }
                (Some(name), _) if !seen.insert(Name::new(name)) => {
                    self.fail(error(format!("duplicate key `{name}`")).help("keep one of the two"))
                }
                (Some(name), Some(known)) => match known.get(name) {
                    Some(schema) => self.value(value, schema, key),
                    None => self.fail(InputError::unknown(
                        key.span.clone(),
                        "key",
                        name,
                        known.keys().map(String::as_str),
                    )),
                },
                // A name whose value is faulty stays declared, so that its uses raise no errors.
                (Some(_), None) => {
                    let schema = &schema["additionalProperties"];
                    self.value(value, schema, key).or_else(|| {
                        alternatives(schema)
                            .iter()
                            .any(|option| has_type(option, "number"))
                            .then(|| text_with_place(key, "1"))
                    })
                }
            };
            match (shaped, key.text()) {
                (Some(shaped), Some(name)) if properties.is_some() => {
                    drop(fields.insert(name.to_owned(), shaped))
                }
                (Some(shaped), Some(name)) => {
                    pairs.push(json!([text_with_place(key, name), shaped]))
                }
                _ => is_whole = false,
            }
        }
        let mut required = schema["required"]
            .as_array()
            .into_iter()
            .flatten()
            .filter_map(Value::as_str);
        if let Some(missing) = required.find(|name| !fields.contains_key(*name)) {
            let place = entries
                .first()
                .filter(|_| owner.text().is_none())
                .map_or(owner, |(key, _)| key);
            // A misspelling that was reported above is the likely cause.
            return if self.errors.len() > faults {
                None
            } else {
                self.fail(InputError::new(
                    place.span.clone(),
                    format!("the key `{missing}` is missing here"),
                ))
            };
        }
        // A claim or figure that lost a key would only raise errors that follow from the first.
        let is_dispensable = properties.is_some_and(|known| known.contains_key("id"));
        (is_whole || !is_dispensable).then(|| {
            if properties.is_some() {
                fields.into()
            } else {
                pairs.into()
            }
        })
    }
}
