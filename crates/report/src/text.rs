//! Users' text, made safe.

/// On one line, without control characters or the two code points that XML forbids.
pub(crate) fn plain(text: &str) -> String {
    text.replace(char::is_control, " ")
        .replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}")
}

/// For HTML, SVG and XML.
pub(crate) fn escape(text: &str) -> String {
    plain(text)
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}

/// The items as "a, b and c".
pub(crate) fn enumerated(items: &[String]) -> String {
    match items {
        [others @ .., last] if !others.is_empty() => format!("{} and {last}", others.join(", ")),
        _ => items.concat(),
    }
}
