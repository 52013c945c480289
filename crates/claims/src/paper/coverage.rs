//! Which parts of the paper the claims account for.

use crate::file::Text;
use crate::file::layout::Item;
use crate::kinds::shared::Reader;
use lagcheck_models::InputError;

/// A numbered part of the paper.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CoverageItem {
    pub category: String,
    pub name: String,
    /// The ids of the claims that check it.
    pub claims: Vec<String>,
    /// Why there is nothing to compute.
    pub reason: Option<String>,
}

impl CoverageItem {
    pub fn is_accounted_for(&self) -> bool {
        !self.claims.is_empty() || self.reason.is_some()
    }
}

const MAX_ITEMS: usize = 5_000;

/// The items that `(4.1)..(4.9)` stands for; any other text is one item.
fn expand(text: &str) -> Vec<String> {
    fn split(label: &str) -> Option<(&str, usize, &str)> {
        let head = label.trim_end_matches(|letter: char| !letter.is_ascii_digit());
        let prefix = head.trim_end_matches(|letter: char| letter.is_ascii_digit());
        Some((
            prefix,
            head[prefix.len()..].parse().ok()?,
            &label[head.len()..],
        ))
    }
    match text
        .split_once("..")
        .map(|(first, last)| (split(first.trim()), split(last.trim())))
    {
        Some((Some((prefix, first, suffix)), Some((other, last, _))))
            if prefix == other && first < last && last - first < MAX_ITEMS =>
        {
            (first..=last)
                .map(|number| format!("{prefix}{number}{suffix}"))
                .collect()
        }
        _ => vec![text.to_owned()],
    }
}

impl Reader<'_> {
    pub(super) fn coverage(&mut self) -> Vec<CoverageItem> {
        let Some(coverage) = &self.file.coverage else {
            return Vec::new();
        };
        let mut items: Vec<CoverageItem> = Vec::new();
        for (category, listed) in &coverage.items.0 {
            for (name, text) in listed
                .items()
                .iter()
                .flat_map(|text| expand(&text.text).into_iter().map(move |name| (name, text)))
            {
                if items.len() == MAX_ITEMS || items.iter().any(|item| item.name == name) {
                    self.fail::<()>(
                        text,
                        format!(
                            "`{name}` is listed twice, or beyond the limit of {MAX_ITEMS} items"
                        ),
                    );
                    return items;
                }
                items.push(CoverageItem {
                    category: category.text.clone(),
                    name,
                    claims: Vec::new(),
                    reason: None,
                });
            }
        }
        let mut update = |text: &Text, change: &dyn Fn(&mut CoverageItem)| {
            for name in expand(&text.text) {
                let Some(item) = items.iter_mut().find(|item| item.name == name) else {
                    let known = items.iter().map(|item| item.name.as_str());
                    return self.errors.push(InputError::unknown(
                        text.span.clone(),
                        "coverage item",
                        &name,
                        known,
                    ));
                };
                change(item);
            }
        };
        for entry in &self.file.items {
            match entry {
                Item::Claim(claim) => {
                    for text in claim.covers.items() {
                        update(text, &|item| item.claims.push(claim.id.text.clone()));
                    }
                }
                Item::Remark(remark) => {
                    for text in remark.covers.items() {
                        update(text, &|item| item.reason = Some(remark.remark.text.clone()));
                    }
                }
                Item::Section(_) => {}
            }
        }
        for (text, reason) in &coverage.nothing_to_compute.0 {
            update(text, &|item| item.reason = Some(reason.text.clone()));
        }
        items
    }
}
