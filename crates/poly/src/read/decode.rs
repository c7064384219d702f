//! From the bytes of a file to its text.

use eliminant_control::{Error, Result};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// The text of a file in UTF-8, UTF-16 or Windows-1252, with every line ending made `\n`.
///
/// A byte-order mark or zero bytes mean UTF-16. Otherwise, what is not UTF-8 is taken
/// for Windows-1252.
pub fn decode(bytes: &[u8]) -> Result<String> {
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (unmarked(bytes), 0));
    let text = match encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..]) {
        Some(text) => text,
        None if encoding == UTF_8 => legacy(&bytes[mark..]).into(),
        None => return Err(Error::input(format!("it is not valid {}", encoding.name()))),
    };
    if text.contains('\0') {
        return Err(Error::input("it is not text in UTF-8, UTF-16 or Windows-1252"));
    }
    // DOS ends a file with Ctrl-Z.
    let text = text.trim_end_matches('\u{1a}');
    if text.is_ascii() && !text.contains('\r') {
        return Ok(text.to_owned());
    }
    let text = text.replace("\r\r\n", "\n").replace("\r\n", "\n");
    Ok(text.replace(['\r', '\u{85}', '\u{2028}', '\u{2029}'], "\n"))
}

/// Most of our text is ASCII, whose high byte in UTF-16 is zero.
fn unmarked(bytes: &[u8]) -> &'static Encoding {
    let zeros = |start| bytes.iter().skip(start).step_by(2).filter(|&&byte| byte == 0).count();
    match bytes.contains(&0) {
        false => UTF_8,
        true if zeros(0) > zeros(1) => UTF_16BE,
        true => UTF_16LE,
    }
}

/// Byte by byte, since a file may mix the two: there the UTF-8 `x²` must not become `xÂ²`.
fn legacy(bytes: &[u8]) -> String {
    let other = |bytes| WINDOWS_1252.decode_without_bom_handling(bytes).0;
    bytes.utf8_chunks().flat_map(|chunk| [chunk.valid().into(), other(chunk.invalid())]).collect()
}
