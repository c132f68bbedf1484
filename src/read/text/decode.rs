//! From bytes to text, whichever program saved them.

use crate::error::{Error, Result};
use crate::limit::Limit;
use sumsq_check::limits;

/// The text of a file in UTF-8, UTF-16, UTF-32 or Windows-1252, with one spelling for each line
/// end, space and quotation mark.
pub fn decode(bytes: &[u8]) -> Result<String> {
    Limit::new(limits::BYTES, "bytes (16 MiB) of pasted text").allows(bytes.len())?;
    let text = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [1..=255, 0, 0, 0, ..] => utf32(bytes, u32::from_le_bytes),
        [0, 0, ..] => utf32(bytes, u32::from_be_bytes),
        [0xff, 0xfe, ..] | [_, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, ..] => utf16(bytes, u16::from_be_bytes),
        _ => Some(str::from_utf8(bytes).map_or_else(|_| windows_1252(bytes), String::from)),
    };
    let is_text = |text: &String| !text.contains('\0') && !text.starts_with("%PDF");
    let advice = "this is not text; save a workbook as CSV, or copy the numbers to a text file";
    let text = text.filter(is_text).ok_or_else(|| Error::input(advice))?;
    let text = without_colours(&text).replace("\r\n", "\n");
    Ok(text.chars().filter_map(plain).collect())
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Option<String> {
    let (units, []) = bytes.as_chunks() else {
        return None;
    };
    let characters = char::decode_utf16(units.iter().copied().map(unit));
    characters.map(|c| c.ok()).collect()
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Option<String> {
    let (units, []) = bytes.as_chunks() else {
        return None;
    };
    units.iter().map(|&u| char::from_u32(unit(u))).collect()
}

/// Exact for signs, quotation marks and Latin-1. Other letters can only be part of a remark.
fn windows_1252(bytes: &[u8]) -> String {
    let character = |&byte: &u8| match byte {
        0x91 | 0x92 => '\'',
        0x93 | 0x94 => '"',
        0x96 => '-',
        0x80..=0x9f => char::REPLACEMENT_CHARACTER,
        _ => byte.into(),
    };
    bytes.iter().map(character).collect()
}

/// Text from a terminal may still hold its escape sequences.
fn without_colours(text: &str) -> String {
    let mut parts = text.split("\u{1b}[");
    let head = parts.next().unwrap_or_default().to_owned();
    parts.fold(head, |text, part| {
        let end = part.trim_start_matches(|c: char| c.is_ascii_digit() || c == ';');
        text + end.strip_prefix(['m', 'K']).unwrap_or(part)
    })
}

fn plain(c: char) -> Option<char> {
    const FULL_WIDTH: u32 = '！' as u32 - '!' as u32;
    match c {
        '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{ad}' | '\u{1a}' => None,
        '\r' | '\u{b}' | '\u{c}' | '\u{85}' | '\u{2028}' | '\u{2029}' => Some('\n'),
        // Thin spaces group digits.
        '\n' | '\t' | '\u{2009}' | '\u{202f}' => Some(c),
        _ if c.is_whitespace() => Some(' '),
        '\u{2010}'..='\u{2013}' | '\u{2212}' => Some('-'),
        '‘' | '’' => Some('\''),
        '“' | '”' | '„' => Some('"'),
        '│' | '┃' | '║' => Some('|'),
        '！'..='～' => char::from_u32(c as u32 - FULL_WIDTH),
        _ => Some(c),
    }
}
