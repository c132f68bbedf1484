//! From text to tokens. Comments and the markup of LaTeX and Markdown end here, so that every
//! notation looks alike to the readers. Whatever is not understood becomes a word.

use super::comments::Comments;
use super::item::{self, leading_digits};
use super::latex::{self, Command};
use super::token::{Kind, Token};
use crate::error::{Error, Result};
use crate::limit::Limit;
use std::collections::BTreeSet;

/// Several times what the largest table needs.
const TOKENS: usize = 2_000_000;

#[rustfmt::skip]
const SYMBOLS: &[(&str, Kind)] = &[
    (":=", Kind::Assign), ("<-", Kind::Assign), ("->", Kind::Assign), ("=", Kind::Assign),
    (":", Kind::Assign), (",", Kind::Comma), ("、", Kind::Comma), (";", Kind::Semicolon),
    ("\t", Kind::Bar), ("|", Kind::Bar), ("&", Kind::Bar), ("...", Kind::Word), ("..", Kind::Word),
    ("(", Kind::Open), ("[", Kind::Open), ("{", Kind::Open), ("\\{", Kind::Open),
    (")", Kind::Close), ("]", Kind::Close), ("}", Kind::Close), ("\\}", Kind::Close),
];
const DECORATION: &str = " \u{2009}\u{202f}$`*_~.'\"";
const RULES: &str = " \t-=_+|:*~─━═┌┬┐├┼┤└┴┘";

/// The tokens, and the lines whose comments hold a digit.
pub fn tokenize(text: &str, joins_quoted: bool) -> Result<(Vec<Token>, Vec<usize>)> {
    let mut tokenizer = Tokenizer {
        joins_quoted,
        ..Tokenizer::default()
    };
    tokenizer.comments.is_latex = latex::is_latex(text);
    let is_body = |line: &str| line.trim_start().starts_with("\\begin{document}");
    let preamble = text.lines().position(is_body).unwrap_or(0);
    for (number, line) in (1..).zip(text.lines()).skip(preamble) {
        (tokenizer.line, tokenizer.number, tokenizer.at) = (line, number, 0);
        tokenizer.read_line()?;
    }
    match tokenizer.comments.awaited {
        Some(end) => Err(Error::input(format!("a comment has no closing `{end}`"))),
        None => Ok((tokenizer.tokens, tokenizer.commented)),
    }
}

#[derive(Default)]
struct Tokenizer<'a> {
    line: &'a str,
    number: usize,
    at: usize,
    /// Whether `"1,198,800"` is one value.
    joins_quoted: bool,
    /// Brackets that are open.
    depth: usize,
    comments: Comments,
    commented: Vec<usize>,
    /// Where on this line quotes, and the arguments of commands such as `\mathbf`, close.
    idle_closers: BTreeSet<usize>,
    tokens: Vec<Token>,
}

impl<'a> Tokenizer<'a> {
    fn rest(&self) -> &'a str {
        &self.line[self.at..]
    }

    fn push(&mut self, kind: Kind, length: usize) {
        self.push_as(kind, self.rest()[..length].into(), length);
    }

    fn push_as(&mut self, kind: Kind, text: String, length: usize) {
        let (line, start, end) = (self.number, self.at, self.at + length);
        match kind {
            Kind::Open if !text.starts_with("\\begin") => self.depth += 1,
            Kind::Close => self.depth = self.depth.saturating_sub(1),
            Kind::Gap => self.depth = 0,
            _ => {}
        }
        self.at = end;
        self.tokens.push(Token {
            kind,
            text,
            line,
            start,
            end,
        });
    }

    fn read_line(&mut self) -> Result {
        self.idle_closers.clear();
        if self.line.trim().is_empty() {
            self.push(Kind::Gap, 0);
        } else if self.comments.awaited.is_some() || !self.line.chars().all(|c| RULES.contains(c)) {
            self.pass_margin();
            while !self.rest().is_empty() && self.tokens.len() <= TOKENS {
                self.token();
            }
            self.push(Kind::LineEnd, 0);
        }
        Ok(Limit::new(TOKENS, "numbers, words and signs").allows(self.tokens.len())?)
    }

    /// Skips quoting, prompts, bullets, list numbers and the frame of a Markdown table.
    fn pass_margin(&mut self) {
        if self.comments.awaited.is_some() {
            return;
        }
        let mut rest = self.line.trim_start_matches([' ', '>', '?']);
        let digits = leading_digits(rest);
        let markers: &[&str] = match digits {
            0 => &["- ", "* ", "• "],
            1..=2 => &[". ", ") "],
            _ => &[],
        };
        if self.depth == 0 && markers.iter().any(|m| rest[digits..].starts_with(m)) {
            rest = rest.split_once(' ').map_or(rest, |(_, rest)| rest);
        }
        // PARI/GP numbers its results, as in `%1 = [4, 169]`.
        let is_result = |number: &&str| number[leading_digits(number)..].starts_with(" = ");
        rest = rest.strip_prefix('%').filter(is_result).unwrap_or(rest);
        let framed = rest.strip_prefix('|');
        self.at = self.line.len() - framed.unwrap_or(rest).len();
    }

    fn token(&mut self) {
        let rest = self.rest();
        let first = rest.chars().next().expect("the line has not ended");
        if self.comment() || self.quoted() || self.fraction_call() {
        } else if self.idle_closers.remove(&self.at) {
            self.at += 1;
        } else if let Some(length) = item::length(rest).filter(|_| !self.follows_list()) {
            self.value(length);
        } else if let Some((symbol, kind)) = SYMBOLS.iter().find(|(s, _)| rest.starts_with(s)) {
            self.push(*kind, symbol.len());
        } else if let Some(length) = self.operator() {
            self.push(Kind::Operator, length);
        } else if first == '\\' {
            self.command();
        } else if DECORATION.contains(first) {
            self.at += first.len_utf8();
        } else {
            self.push(Kind::Word, word_length(rest).max(first.len_utf8()));
        }
    }

    /// Whether this is a sign straight after a closing bracket, as in `[1, 2] - 5`.
    fn follows_list(&self) -> bool {
        let last = self.tokens.last();
        self.rest().starts_with(['+', '-']) && last.is_some_and(|last| last.kind == Kind::Close)
    }

    fn operator(&self) -> Option<usize> {
        let rest = self.rest();
        if let Some(power) = rest.chars().next().filter(|c| item::is_superscript(*c)) {
            return Some(power.len_utf8());
        }
        let operand = item::after_operator(rest)?;
        let starts_operand = |c: char| c.is_ascii_digit() || "([{\\".contains(c);
        let last = self.tokens.last().map(|last| last.kind);
        let is_emphasis = rest.starts_with('*')
            && !(last == Some(Kind::Close) && item::length(operand.trim_start()).is_some()
                || last == Some(Kind::Value) && operand.trim_start().starts_with(['[', '{', '(']));
        let is_operator = !is_emphasis && operand.trim_start().starts_with(starts_operand);
        is_operator.then_some(rest.len() - operand.len())
    }

    fn comment(&mut self) -> bool {
        let (before, rest) = self.line.split_at(self.at);
        let length = self.comments.length(before, rest);
        let is_news = self.commented.last() != Some(&self.number);
        if is_news && rest[..length].contains(char::is_numeric) {
            self.commented.push(self.number);
        }
        self.at += length;
        length > 0
    }

    /// A quoted phrase is one word, and a quoted `"1,198,800"` one value. Other quotes say nothing.
    fn quoted(&mut self) -> bool {
        let opened = self.rest().strip_prefix('"');
        let Some((inside, _)) = opened.and_then(|opened| opened.split_once('"')) else {
            return false;
        };
        let length = inside.len() + 2;
        if self.joins_quoted && item::is_grouped(inside.trim(), ',') {
            self.push_as(Kind::Value, inside.trim().replace(',', "_"), length);
        } else if inside.contains(char::is_alphabetic)
            && item::length(inside) != Some(inside.len())
            && !inside.contains(['=', '[', '{'])
        {
            self.push_as(Kind::Word, inside.trim().into(), length);
        } else {
            self.idle_closers.insert(self.at + length - 1);
            self.at += 1;
        }
        true
    }

    /// Python's `Fraction(1, 9)` and SymPy's `Rational(1, 9)`.
    fn fraction_call(&mut self) -> bool {
        let rest = self.rest();
        let parts = || {
            let call = rest.strip_prefix("Fraction(");
            let (above, after) = split_item(call.or(rest.strip_prefix("Rational("))?)?;
            let below = after.strip_prefix(',').map(str::trim_start);
            let (below, after) = below.map_or(Some(("1", after)), split_item)?;
            Some((format!("({above})/({below})"), after.strip_prefix(')')?))
        };
        let Some((text, after)) = parts() else {
            return false;
        };
        self.push_as(Kind::Value, text, rest.len() - after.len());
        true
    }

    /// Arithmetic, unless it is a date or a title `4×4`, or runs on into a word such as `4x4`.
    fn value(&mut self, length: usize) {
        let (text, after) = self.rest().split_at(length);
        if after.starts_with(char::is_alphabetic) {
            self.push(Kind::Word, length + word_length(after));
        } else if is_date(text) || self.tokens.is_empty() && is_shape(self.line) {
            self.push(Kind::Word, length);
        } else {
            self.push(Kind::Value, length);
        }
    }

    fn command(&mut self) {
        match latex::command(self.rest()) {
            (Command::Token(kind), length) => self.push(kind, length),
            (Command::Layout, length) => self.at += length,
            (Command::Style { closing_brace }, length) => {
                self.idle_closers.insert(self.at + closing_brace);
                self.at += length;
            }
        }
    }
}

fn split_item(text: &str) -> Option<(&str, &str)> {
    Some(text.split_at(item::length(text)?))
}

fn is_shape(line: &str) -> bool {
    let sides = line.split_once('×').or(line.split_once("\\times"));
    let is_side = |side: &str| side.trim_matches([' ', '$', '*']).parse::<u8>().is_ok();
    sides.is_some_and(|(rows, columns)| is_side(rows) && is_side(columns))
}

fn is_date(text: &str) -> bool {
    ['-', '/', '.'].into_iter().any(|mark| {
        let digits = |part: &str| Some(part.len()).filter(|n| *n == leading_digits(part));
        let lengths: Option<Vec<_>> = text.splitn(4, mark).map(digits).collect();
        matches!(
            lengths.as_deref(),
            Some([4, 1..=2, 1..=2] | [1..=2, 1..=2, 4])
        )
    })
}

/// A word takes its subscript along, as in `a_{1}` or `a[1]`, and its tail, as in `arXiv:2508.07806`.
fn word_length(text: &str) -> usize {
    let mut rest = text;
    loop {
        let after = rest.trim_start_matches(|c: char| c.is_alphanumeric() || "_#".contains(c));
        let (word, tail) = text.split_at(text.len() - after.len());
        let index = after.strip_prefix(['{', '[']).and_then(|inside| {
            let closed = inside.trim_start_matches(|c: char| c.is_ascii_alphanumeric());
            closed
                .strip_prefix(['}', ']'])
                .filter(|_| word.ends_with('_') || tail.starts_with('['))
        });
        let is_address = ["http", "https", "doi", "arXiv", "arxiv"].contains(&word);
        rest = match index {
            _ if word.is_empty() => return 0,
            Some(rest) => rest,
            None if is_address => {
                return text.find([' ', '\t', ',', ')', '}']).unwrap_or(text.len());
            }
            // As in `n/a`.
            None => match after
                .strip_prefix('/')
                .filter(|s| s.starts_with(char::is_alphabetic))
            {
                Some(rest) => rest,
                None => return word.len(),
            },
        };
    }
}
