//! The results as JUnit XML. Every time is 0, which keeps the bytes fixed.

use crate::explanation::explanation;
use crate::run::{Checked, Run};
use crate::text::escape;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Dialect {
    /// With the file and line of each case, which most readers link to.
    Located,
    /// Without them, as the schema of Jenkins' xUnit plugin demands.
    Strict,
}

struct Case {
    name: String,
    line: Option<usize>,
    /// `failure` or `error`, with the sentences that explain it.
    fault: Option<(&'static str, Vec<String>)>,
}

struct Suite<'a> {
    file: &'a str,
    cases: Vec<Case>,
}

/// Readers take what precedes the last dot for a package, so only folders are parted by dots.
fn class_name(file: &str) -> String {
    let path = std::path::Path::new(file).with_extension("");
    let parts = path.components().filter_map(|part| match part {
        std::path::Component::Normal(name) => Some(name.to_string_lossy().replace('.', "_")),
        _ => None,
    });
    Some(parts.collect::<Vec<_>>().join("."))
        .filter(|name| !name.is_empty())
        .unwrap_or("lagcheck".to_owned())
}

fn counts<'a>(cases: impl Iterator<Item = &'a Case> + Clone) -> String {
    let with = |tag: &str| {
        cases
            .clone()
            .filter(|case| case.fault.as_ref().is_some_and(|fault| fault.0 == tag))
            .count()
    };
    format!(
        r#"tests="{}" failures="{}" errors="{}" time="0""#,
        cases.clone().count(),
        with("failure"),
        with("error")
    )
}

fn checked_suite(checked: &Checked) -> Suite<'_> {
    let cases = checked.outcomes.iter().map(|outcome| {
        let tag = if outcome.input_error.is_some() {
            "error"
        } else {
            "failure"
        };
        let sentences = || {
            [
                explanation(outcome),
                vec![format!("Replay: {}", outcome.replay_command(&checked.file))],
            ]
            .concat()
        };
        Case {
            name: outcome.claim.id.clone(),
            line: Some(outcome.claim.line),
            fault: outcome.failure.as_ref().map(|_| (tag, sentences())),
        }
    });
    Suite {
        file: &checked.file,
        cases: cases.collect(),
    }
}

impl Suite<'_> {
    fn xml(&self, dialect: Dialect) -> String {
        let (file, class) = (escape(self.file), escape(&class_name(self.file)));
        let mut xml = format!(
            "<testsuite name=\"{file}\" {} skipped=\"0\">\n",
            counts(self.cases.iter())
        );
        for case in &self.cases {
            let place = match case.line.filter(|_| dialect == Dialect::Located) {
                Some(line) => format!(r#" file="{file}" line="{line}""#),
                None => String::new(),
            };
            let fault = case
                .fault
                .as_ref()
                .map_or(String::new(), |(tag, sentences)| {
                    let lines: Vec<String> =
                        sentences.iter().map(|sentence| escape(sentence)).collect();
                    let message = lines[..lines.len().min(2)].join(" ");
                    format!(r#"<{tag} message="{message}">{}</{tag}>"#, lines.join("\n"))
                });
            xml += &format!(
                r#"<testcase classname="{class}" name="{}" time="0"{place}>{fault}</testcase>"#,
                escape(&case.name)
            );
            xml.push('\n');
        }
        xml + "</testsuite>\n"
    }
}

pub(crate) fn junit(run: &Run, dialect: Dialect) -> String {
    let error = |file, name: &str, line, sentences| Suite {
        file,
        cases: vec![Case {
            name: name.to_owned(),
            line,
            fault: Some(("error", sentences)),
        }],
    };
    let unread = run.unread.iter().map(|unread| {
        let line = unread.faults.iter().find_map(|(line, _)| *line);
        error(
            &unread.file,
            "the file can be read",
            line.or(Some(1)),
            unread.messages(),
        )
    });
    let problems = (!run.problems.is_empty()).then(|| {
        error(
            "lagcheck",
            "the run is complete",
            None,
            run.problems.clone(),
        )
    });
    let suites: Vec<Suite> = unread
        .chain(problems)
        .chain(run.papers.iter().map(checked_suite))
        .collect();
    format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"lagcheck\" {}>\n{}</testsuites>\n",
        counts(suites.iter().flat_map(|suite| &suite.cases)),
        suites
            .iter()
            .map(|suite| suite.xml(dialect))
            .collect::<String>()
    )
}
