//! YAML as a tree in which every scalar keeps its own text and its place.

use lagcheck_models::{InputError, Span};
use saphyr_parser::{Event, Parser, ScalarStyle};
use std::collections::{HashMap, HashSet};

const MAX_NESTING: usize = 32;
/// Values in one file, and bytes of text in them, with every alias written out.
const MAX_VALUES: usize = 500_000;
const MAX_TEXT: usize = 4 * super::decode::MAX_FILE_BYTES;

#[derive(Clone, Debug)]
pub(super) struct Node {
    pub(super) content: Content,
    pub(super) span: Span,
}

#[derive(Clone, Debug)]
pub(super) enum Content {
    Empty,
    Scalar(String),
    List(Vec<Node>),
    Map(Vec<(Node, Node)>),
}

impl Node {
    pub(super) fn text(&self) -> Option<&str> {
        match &self.content {
            Content::Scalar(text) => Some(text),
            _ => None,
        }
    }
}

pub(super) fn parse(text: &str) -> Result<Node, Vec<InputError>> {
    if let Some(fault) = control_character(text) {
        return Err(vec![fault]);
    }
    let offsets = text.char_indices().map(|(offset, _)| offset).collect();
    let mut builder = Builder {
        text,
        offsets,
        parser: Parser::new_from_str(text),
        anchors: HashMap::new(),
        used: [0; 2],
        free_form: Vec::new(),
        reached: 0,
    };
    let document = builder.document();
    let tabs = tab_indents(text, &builder.free_form, document.as_ref().err());
    if tabs.is_empty() {
        document.map_err(|error| vec![error])
    } else {
        Err(tabs)
    }
}

/// The first control character, at which the parser would stop without a word.
fn control_character(text: &str) -> Option<InputError> {
    let (at, letter) = text
        .char_indices()
        .find(|(_, letter)| letter.is_control() && !"\n\t".contains(*letter))?;
    let message = format!(
        "the control character U+{:04X} cannot be read: is this a text file?",
        u32::from(letter)
    );
    Some(InputError::new(at..at + letter.len_utf8(), message).help("save the file as UTF-8"))
}

/// Tabs that indent a line, of which the parser lets some change the nesting. Inside a scalar or a
/// bracketed collection they are only white space. What lies beyond the line of a `fault` is unread.
fn tab_indents(text: &str, spared: &[Span], fault: Option<&InputError>) -> Vec<InputError> {
    let mut start = 0;
    let tab_indent = |line: &str| {
        let (content, at) = (line.trim_start(), start);
        start += line.len();
        let tab = at
            + line[..line.len() - content.len()]
                .find('\t')
                .filter(|_| !content.is_empty() && !content.starts_with('#'))?;
        let before = &spared[..spared.partition_point(|span| span.start <= tab)];
        before
            .last()
            .is_none_or(|span| span.end <= start - content.len())
            .then_some(tab)
    };
    let tabs: Vec<usize> = text
        .split_inclusive('\n')
        .filter_map(tab_indent)
        .take(5)
        .collect();
    // The parser may blame the line before the tab.
    let is_cause = |fault: &InputError| {
        let between = tabs
            .first()
            .and_then(|tab| text.get(fault.span.start..*tab));
        between.is_none_or(|between| between.matches('\n').count() <= 1)
    };
    let error = |tab: &usize| {
        InputError::new(*tab..tab + 1, "this line is indented with a tab")
            .help("YAML indents with spaces only")
    };
    let is_relevant = fault.is_none_or(is_cause);
    tabs.iter().filter(|_| is_relevant).map(error).collect()
}

struct Builder<'a> {
    text: &'a str,
    /// The parser counts characters; spans count bytes.
    offsets: Vec<usize>,
    parser: Parser<'a, saphyr_parser::StrInput<'a>>,
    anchors: HashMap<usize, (Node, [usize; 2])>,
    /// Values and bytes so far.
    used: [usize; 2],
    /// The scalars and bracketed collections so far, in order and without those inside them.
    free_form: Vec<Span>,
    /// Where the last collection ended.
    reached: usize,
}

impl<'a> Builder<'a> {
    fn offset(&self, index: usize) -> usize {
        self.offsets.get(index).copied().unwrap_or(self.text.len())
    }

    fn next(&mut self) -> Result<(Event<'a>, Span), InputError> {
        match self.parser.next_event() {
            Some(Ok((event, span))) => Ok((
                event,
                self.offset(span.start.index())..self.offset(span.end.index()),
            )),
            Some(Err(error)) => {
                let at = error.marker().index();
                Err(InputError::new(
                    self.offset(at)..self.offset(at + 1),
                    format!("this is not valid YAML: {}", error.info()),
                )
                .help(
                    "check the indent, and quote a value that starts with a bracket or backtick or holds `: `",
                ))
            }
            None => Ok((Event::StreamEnd, self.text.len()..self.text.len())),
        }
    }

    fn document(&mut self) -> Result<Node, InputError> {
        let mut root: Option<Node> = None;
        loop {
            match self.next()? {
                (Event::StreamEnd, _) => {
                    let empty = || {
                        InputError::new(0..0, "the file holds no paper")
                            .help("`lagcheck new` writes a starter")
                    };
                    return root.ok_or_else(empty);
                }
                (Event::StreamStart | Event::DocumentStart(_) | Event::DocumentEnd, _) => {}
                (event, span) => match self.node(event, span, 0)? {
                    Node {
                        content: Content::Empty,
                        ..
                    } => {}
                    node if root.is_some() => {
                        return Err(InputError::new(
                            node.span,
                            "a second YAML document starts here; a file holds one paper",
                        ));
                    }
                    node => root = Some(node),
                },
            }
        }
    }

    fn charge(&mut self, cost: [usize; 2], span: &Span) -> Result<(), InputError> {
        self.used = [0, 1].map(|index| self.used[index] + cost[index]);
        if self.used[0] > MAX_VALUES || self.used[1] > MAX_TEXT {
            let message = format!(
                "with its aliases expanded, the file passes the limit of {MAX_VALUES} values or {} MiB",
                MAX_TEXT >> 20
            );
            return Err(InputError::new(span.clone(), message));
        }
        Ok(())
    }

    fn node(&mut self, event: Event<'a>, mut span: Span, depth: usize) -> Result<Node, InputError> {
        if depth > MAX_NESTING {
            return Err(InputError::new(
                span,
                format!("the file is nested beyond the limit of {MAX_NESTING} levels"),
            ));
        }
        let before = self.used;
        let (content, anchor) = match event {
            Event::Alias(anchor) => {
                let circular = || {
                    InputError::new(
                        span.clone(),
                        "this alias refers to a value that contains it",
                    )
                };
                self.charge(self.anchors.get(&anchor).ok_or_else(circular)?.1, &span)?;
                return Ok(self.anchors[&anchor].0.clone());
            }
            Event::Scalar(text, style, anchor, _) => {
                self.charge([0, text.len()], &span)?;
                // A block scalar's span starts after the indent of its first line.
                let is_block = matches!(style, ScalarStyle::Literal | ScalarStyle::Folded);
                let line = self.text[..span.start].trim_end_matches([' ', '\t']).len();
                self.free_form.push(if is_block {
                    line..span.end
                } else {
                    span.clone()
                });
                let is_null = style == ScalarStyle::Plain && matches!(&*text, "" | "~" | "null");
                let text = unquote(text.trim());
                if let Some(at) = self
                    .text
                    .get(span.clone())
                    .and_then(|written| written.find(text))
                {
                    span = span.start + at..span.start + at + text.len();
                }
                (
                    if is_null {
                        Content::Empty
                    } else {
                        Content::Scalar(text.to_owned())
                    },
                    anchor,
                )
            }
            Event::SequenceStart(anchor, _) => (Content::List(self.children(depth)?), anchor),
            Event::MappingStart(anchor, _) => (Content::Map(pairs(self.children(depth)?)), anchor),
            _ => (Content::Empty, 0),
        };
        self.charge([1, 0], &span)?;
        let is_bracketed = self.text[span.clone()].starts_with(['[', '{']);
        if is_bracketed && matches!(content, Content::List(_) | Content::Map(_)) {
            self.free_form.truncate(
                self.free_form
                    .partition_point(|inner| inner.start < span.start),
            );
            self.free_form.push(span.start..self.reached);
        }
        let node = Node { content, span };
        if anchor > 0 {
            self.anchors.insert(
                anchor,
                (
                    node.clone(),
                    [0, 1].map(|index| self.used[index] - before[index]),
                ),
            );
        }
        Ok(node)
    }

    fn children(&mut self, depth: usize) -> Result<Vec<Node>, InputError> {
        let mut children = Vec::new();
        loop {
            match self.next()? {
                (Event::SequenceEnd | Event::MappingEnd | Event::StreamEnd, span) => {
                    self.reached = span.end;
                    return Ok(children);
                }
                (event, span) => children.push(self.node(event, span, depth + 1)?),
            }
        }
    }
}

/// Strips the curly quotes that a word processor puts in place of straight ones.
fn unquote(text: &str) -> &str {
    let inner = |(open, close): (char, char)| {
        text.strip_prefix(open)?
            .strip_suffix(close)
            .filter(|inner| !inner.contains(open))
    };
    [('“', '”'), ('‘', '’')]
        .into_iter()
        .find_map(inner)
        .unwrap_or(text)
}

/// The maps that the value of a merge key names, if it is a map or a list of maps.
fn merged(value: &Node) -> Option<Vec<&[(Node, Node)]>> {
    let maps = match &value.content {
        Content::List(items) => items,
        _ => std::slice::from_ref(value),
    };
    maps.iter()
        .map(|map| match &map.content {
            Content::Map(entries) => Some(&entries[..]),
            _ => None,
        })
        .collect()
}

/// Keys with their values. A merge key, `<<`, adds the entries that are not given beside it; of
/// several maps, the earlier wins.
fn pairs(children: Vec<Node>) -> Vec<(Node, Node)> {
    let mut children = children.into_iter();
    let all = std::iter::from_fn(|| Some((children.next()?, children.next()?)));
    let (merges, own): (Vec<_>, Vec<_>) =
        all.partition(|(key, value)| key.text() == Some("<<") && merged(value).is_some());
    let mut taken: HashSet<_> = own.iter().map(|(key, _)| key.text()).collect();
    let mut entries = Vec::new();
    for (_, merge) in &merges {
        let offered = merged(merge).into_iter().flatten().flatten();
        entries.splice(
            ..0,
            offered.filter(|(key, _)| taken.insert(key.text())).cloned(),
        );
    }
    entries.extend(own);
    entries
}
