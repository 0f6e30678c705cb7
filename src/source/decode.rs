//! Turns the bytes of a file into text, however an editor saved it.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// Reads UTF-16 or UTF-8. Bytes that are not UTF-8 are taken as Windows-1252 one by one,
/// so a pasted comment does not spoil the rest of the file.
pub fn decode(bytes: &[u8]) -> String {
    let (encoding, mark) = encoding_of(bytes);
    let bytes = &bytes[mark..];
    if encoding != UTF_8 {
        return encoding.decode_without_bom_handling(bytes).0.into_owned();
    }
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.push_str(&WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0);
    }
    text
}

/// Whether [`decode`] has to guess at some of the bytes.
pub fn is_in_code_page(bytes: &[u8]) -> bool {
    encoding_of(bytes).0 == UTF_8 && str::from_utf8(bytes).is_err()
}

/// With the length of its byte-order mark.
fn encoding_of(bytes: &[u8]) -> (&'static Encoding, usize) {
    Encoding::for_bom(bytes).unwrap_or_else(|| (unmarked_encoding(bytes), 0))
}

/// Programs are mostly ASCII, so UTF-16 shows as zeros in every second byte.
fn unmarked_encoding(bytes: &[u8]) -> &'static Encoding {
    let zeros = |parity: usize| bytes.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    match (zeros(0), zeros(1)) {
        _ if !bytes.len().is_multiple_of(2) => UTF_8,
        (even, odd) if odd > even * 4 && odd * 4 > bytes.len() => UTF_16LE,
        (even, odd) if even > odd * 4 && even * 4 > bytes.len() => UTF_16BE,
        _ => UTF_8,
    }
}

pub fn normalise_line_ends(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn utf16_is_read_with_or_without_its_mark() {
        for text in ["\u{feff}def φ = 1", "def φ = 1"] {
            assert_eq!(decode(&text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>()), "def φ = 1");
            assert_eq!(decode(&text.encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<_>>()), "def φ = 1");
        }
    }

    #[test]
    fn a_stray_windows_byte_leaves_utf8_alone() {
        assert_eq!(decode(b"\xce\xbbx. x -- G\xf6del"), "λx. x -- Gödel");
    }
}
