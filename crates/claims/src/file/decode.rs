//! Text from bytes, however the file was saved.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// The size of the largest paper file.
pub const MAX_FILE_BYTES: usize = 4 << 20;

/// Decodes UTF-8, UTF-16 or Windows-1252, with or without a byte-order mark. Line ends become `\n`,
/// and the spaces of typeset text become plain ones, which YAML needs after a colon.
pub fn decode(bytes: &[u8]) -> String {
    let zeros = |parity: usize| {
        bytes
            .iter()
            .skip(parity)
            .step_by(2)
            .filter(|byte| **byte == 0)
            .count()
    };
    let unmarked = || match (zeros(0), zeros(1)) {
        (_, odd) if 4 * odd > bytes.len() => UTF_16LE,
        (even, _) if 4 * even > bytes.len() => UTF_16BE,
        _ if std::str::from_utf8(bytes).is_ok() => UTF_8,
        _ => WINDOWS_1252,
    };
    let encoding = Encoding::for_bom(bytes).map_or_else(unmarked, |(encoding, _)| encoding);
    let (text, _) = encoding.decode_with_bom_removal(bytes);
    let plain = |letter: char| match letter {
        '\u{feff}' | '\u{200b}' | '\u{1a}' => None,
        '\r' | '\n' | '\u{2028}' | '\u{2029}' | '\u{c}' => Some('\n'),
        _ if letter.is_whitespace() && letter != '\t' => Some(' '),
        _ => Some(letter),
    };
    text.replace("\r\n", "\n")
        .chars()
        .filter_map(plain)
        .collect()
}
