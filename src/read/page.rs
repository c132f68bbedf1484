//! The text without its markup, and the line that each part of it came from.

use super::label::{head, is_among, tail};
use crate::wording::short;

/// How `show` breaks a long number at the end of a line of LaTeX.
const NUMBER_BREAK: &str = "\\discretionary{\\hbox{$\\backslash$}}{}{}%";
/// LaTeX commands that only size or space what follows.
const SIZES: &str = "left right big bigl bigr displaystyle nonumber";
const SPACES: &str = "quad qquad allowbreak hline toprule midrule bottomrule , ; : !";
const COMMENT_MARKS: [&str; 4] = ["# ", "// ", "% ", "-- "];

#[derive(Default)]
pub struct Page {
    pub text: String,
    /// Where each line of the input starts in `text`.
    starts: Vec<u32>,
    lines_before: usize,
    /// The lines from which a remark with a number in it was taken out.
    pub remarks: Vec<usize>,
}

impl Page {
    pub fn new(input: &str, lines_before: usize) -> Self {
        let mut page = Self {
            lines_before,
            ..Self::default()
        };
        let ends = ['\r', '\u{b}', '\u{c}', '\u{85}', '\u{2028}', '\u{2029}'];
        let input = input.replace(['\0', '\u{feff}', '\u{200b}'], "");
        for line in input.lines().flat_map(|line| line.split(ends)) {
            page.starts.push(page.text.len() as u32);
            let is_rule = line.chars().all(|c| "-|+: ".contains(c)) && line.contains("--");
            if !is_rule {
                page.add_line(line);
            }
        }
        page
    }

    /// The number of the line that has this offset.
    pub fn line(&self, offset: usize) -> usize {
        self.lines_before + self.starts.partition_point(|&it| it as usize <= offset)
    }

    /// That line, as a message shows it.
    pub fn quote(&self, offset: usize) -> String {
        let start = self.text[..offset].rfind('\n').map_or(0, |at| at + 1);
        short(self.text[start..].lines().next().unwrap_or("").trim())
    }

    fn add_line(&mut self, line: &str) {
        let (start, unbulleted) = (self.text.len(), without_bullet(line));
        self.text += &" ".repeat(line.len() - unbulleted.len());
        let joined = unbulleted.strip_suffix(NUMBER_BREAK);
        let mut rest = joined.unwrap_or(unbulleted);
        while let Some(c) = rest.chars().next() {
            let after = &rest[c.len_utf8()..];
            let beyond = match c {
                '\\' => Some(self.add_command(after)),
                '\u{1b}' => Some(after.split_once('m').map_or("", |it| it.1)),
                '<' => self.add_tag(after),
                '(' | '[' | '#' | '/' | '%' | '-' => self.skip_remark(rest),
                _ => None,
            };
            self.text.extend(beyond.is_none().then(|| plain(c)));
            rest = beyond.unwrap_or(after);
        }
        // A row of LaTeX goes on after `&`, and has ended already after `\\`.
        let added = self.text[start..].trim_end_matches(' ');
        let is_markup = added.is_empty() && line.contains('\\');
        if joined.is_none() && !added.ends_with(['&', '\n']) && !is_markup {
            self.text.push('\n');
        }
    }

    /// Takes what follows a backslash, and returns what follows the command.
    fn add_command<'a>(&mut self, text: &'a str) -> &'a str {
        let letters = text.bytes().take_while(u8::is_ascii_alphabetic).count();
        let first = text.chars().next().map_or(0, char::len_utf8);
        let (name, after) = text.split_at(letters.max(first));
        let is_in_number = self.text.ends_with(is_digit) && after.starts_with(is_digit);
        let plain = match name {
            "," if is_in_number => "\\,",
            "{" | "}" | " " => name,
            "cup" => "∪",
            "cap" => "∩",
            "pm" => "±",
            "\\" | "par" => "\n",
            _ if is_among(name, SIZES) => "",
            _ if is_among(name, SPACES) => " ",
            _ => {
                self.text.push('\\');
                name
            }
        };
        self.text += plain;
        // Such as the `[2pt]` of `\\[2pt]`.
        let length = after.strip_prefix('[').filter(|_| name == "\\");
        let unit = length.map(|it| it.trim_start_matches(|c| is_digit(c) || c == '.'));
        let unit = unit.filter(|it| it.starts_with(char::is_alphabetic));
        let beyond = unit.and_then(|it| it.get(2..)?.strip_prefix(']'));
        beyond.unwrap_or(after)
    }

    /// The same for what follows `<`, if that is a tag of a table in HTML.
    fn add_tag<'a>(&mut self, text: &'a str) -> Option<&'a str> {
        let (tag, _) = head(text, 4).split_once('>')?;
        self.text += match tag {
            "td" | "th" | "tr" | "/tr" => "",
            "/td" | "/th" => "|",
            _ => return None,
        };
        Some(&text[tag.len() + 1..])
    }

    /// A short remark among the items of a list, in brackets or as a comment, would break the list.
    /// If the text starts with one, this returns what follows it.
    fn skip_remark<'a>(&mut self, text: &'a str) -> Option<&'a str> {
        let before = self.text.strip_suffix([' ', '\n'])?;
        let (remark, after, is_in_list) = if let Some(inside) = text.strip_prefix(['(', '[']) {
            let end = inside
                .bytes()
                .take(80)
                .position(|c| b"()[],".contains(&c))?;
            let after = inside[end..].strip_prefix([')', ']'])?;
            let is_in_list = before.ends_with(is_digit) && after.starts_with([',', '}', ']']);
            (&inside[..end], after, is_in_list)
        } else {
            let comment = COMMENT_MARKS.iter().find_map(|it| text.strip_prefix(it))?;
            let is_item = |c| is_digit(c) || ",[{".contains(c);
            let is_short = comment.len() < 200 && !comment.contains(['[', '{']);
            (
                comment,
                "",
                is_short && tail(before, 200).trim_end().ends_with(is_item),
            )
        };
        let numbers = is_in_list
            .then_some(remark)?
            .split(|c| !is_digit(c) && c != '^');
        match numbers.filter(|it| !it.is_empty()).count() {
            0 => {}
            1 | 2 => self.remarks.push(self.lines_before + self.starts.len()),
            _ => return None,
        }
        Some(after)
    }
}

fn is_digit(c: char) -> bool {
    c.is_ascii_digit()
}

/// The marks of a quoted mail and of an item in Markdown or YAML.
fn without_bullet(line: &str) -> &str {
    let text = line.trim_start_matches([' ', '>']);
    let rest = text.trim_start_matches(is_digit);
    let marks = match text.len() - rest.len() {
        0 => &["- ", "* ", "• "][..],
        1 | 2 => &[". "],
        _ => &[],
    };
    let item = marks.iter().find_map(|it| rest.strip_prefix(it));
    item.unwrap_or(text)
}

fn plain(c: char) -> char {
    match c {
        '$' | '`' | '~' | '\u{a0}' | '\u{3000}' | '\u{2002}'..='\u{2008}' => ' ',
        '\u{2010}'..='\u{2013}' | '\u{2212}' => '-',
        '、' => ',',
        '\u{ff01}'..='\u{ff5e}' => char::from((c as u32 - 0xfee0) as u8),
        _ => c,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn markup_goes_and_every_line_keeps_its_number() {
        let latex = "> - $\\left\\{1\\,000,\\, −2\\}$\r\n|--|\n3 \\\\[2pt]\n";
        let page = Page::new(&format!("{latex}4{NUMBER_BREAK}\n5 (6), # 7\n8"), 0);
        assert_eq!(page.text.replace(' ', ""), "{1\\,000,-2}\n3\n45,\n8\n");
        let line = |digit| page.line(page.text.find(digit).unwrap());
        assert_eq!(['2', '3', '5', '8'].map(line), [1, 3, 5, 6]);
        assert_eq!(page.remarks, [5, 5]);
    }
}
