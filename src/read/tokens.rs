//! From a line to tokens. Comments and the markup of LaTeX and Markdown end here, so that every
//! notation looks alike afterwards.

use super::comments::Comments;
use super::latex;
use super::thousands::{Grouper, is_grouped};
use super::token::{Kind, Token};
use crate::algebra::expression::arithmetic_length;
use winnow::Parser;
use winnow::ascii::{alphanumeric1, digit1, space0};
use winnow::combinator::{alt, delimited, opt, peek, preceded, repeat};
use winnow::error::EmptyError;
use winnow::token::{one_of, take_till, take_while};

#[rustfmt::skip]
const SYMBOLS: &[(Kind, &[&str])] = &[
    (Kind::Assign, &[":=", "<-", "->", "=>", "=", ":", "→", "∈", "⊇", "⊃"]),
    (Kind::Comma, &[",", "、"]), (Kind::Semicolon, &[";"]), (Kind::Bar, &["\t", "|", "&"]),
    (Kind::Open, &["(", "[", "{", "\\{", "⟨"]), (Kind::Close, &[")", "]", "}", "\\}", "⟩"]),
    (Kind::RowEnd, &["\\\\"]), (Kind::Gap, &["\\end"]), (Kind::Word, &["...", ".."]),
];
const DECORATION: &str = " \u{2009}\u{202f}$`*_~.!'\"";
const RULES: &str = " \t-=_+|:*~─━═┌┬┐├┼┤└┴┘";
/// Calls that only give a number its type. The first two may take a denominator.
const CASTS: [&str; 7] = [
    "Fraction", "Rational", "Integer", "BigInt", "mpz", "QQ", "ZZ",
];

/// Gives the tokens of one line after another.
#[derive(Clone)]
pub struct Tokenizer {
    pub comments: Comments,
    pub grouper: Grouper,
    /// Whether the last line had a comment with a digit in it.
    pub has_comment: bool,
}

impl Tokenizer {
    /// Within brackets, a line has no bullet or list number.
    pub fn line(&mut self, text: &str, line: usize, is_bracketed: bool) -> Vec<Token> {
        let text = latex::plain(plain(text), self.comments.is_latex);
        let is_free = self.comments.awaited.is_none();
        let (mut at, mut tokens) = (
            if is_free {
                margin(&text, is_bracketed)
            } else {
                0
            },
            Vec::new(),
        );
        self.has_comment = false;
        if is_free && !text.trim().is_empty() && text.chars().all(|c| RULES.contains(c)) {
            return tokens;
        }
        while at < text.len() {
            let (before, rest) = text.split_at(at);
            let mut length = self.comments.length(before, rest);
            self.has_comment |= rest[..length].contains(char::is_numeric);
            if length == 0 {
                let (kind, meaning);
                (kind, meaning, length) = self.token(rest, tokens.last());
                let (text, span) = (
                    meaning.unwrap_or_else(|| rest[..length].into()),
                    at..at + length,
                );
                tokens.extend(kind.map(|kind| Token {
                    kind,
                    text,
                    line,
                    span,
                }));
            }
            at += length;
        }
        let mut tokens = self.grouper.join(tokens);
        // In a LaTeX table, a row goes on after a line that ends with `&`.
        if tokens
            .last()
            .is_none_or(|last| last.text != "&" || !self.comments.is_latex)
        {
            let kind = if text.trim().is_empty() {
                Kind::Gap
            } else {
                Kind::RowEnd
            };
            tokens.push(Token {
                kind,
                text: String::new(),
                line,
                span: at..at,
            });
        }
        tokens
    }

    /// Its kind unless it is only decoration, its text if that is not as written, and its length.
    fn token(&self, rest: &str, last: Option<&Token>) -> (Option<Kind>, Option<String>, usize) {
        let first = rest.chars().next().expect("the line has not ended");
        let found = |kind, text: &str, after: &str| {
            (Some(kind), Some(text.into()), rest.len() - after.len())
        };
        if let Some((inside, after)) = rest.strip_prefix('"').and_then(|it| it.split_once('"')) {
            let is_opening = last.is_none_or(|last| !last.is_number());
            if is_opening && self.grouper.joins_quoted() && is_grouped(inside.trim(), ',') {
                return found(Kind::Number, &inside.trim().replace(',', "_"), after);
            }
            let is_phrase =
                inside.contains(char::is_alphabetic) && !inside.contains(['=', '[', '{']);
            if is_opening && is_phrase && arithmetic_length(inside) < inside.len() {
                return found(Kind::Word, inside.trim(), after);
            }
        }
        if let Some((after, (name, above, below))) = call(rest) {
            match below {
                None if name == "D" => return found(Kind::Factored, above, after),
                _ if !CASTS.contains(&name) => {}
                below => {
                    return found(
                        Kind::Number,
                        &format!("({above})/({})", below.unwrap_or("1")),
                        after,
                    );
                }
            }
        }
        let operand = rest.trim_start_matches(['+', '-', '*', '/', '^', '×', '·']);
        let follows = |kind| last.is_some_and(|last| last.kind == kind);
        let is_on_list = operand.trim_start().starts_with(['[', '{'])
            && (first != '*' || follows(Kind::Number) || follows(Kind::Close))
            || follows(Kind::Close) && arithmetic_length(operand.trim_start()) > 0;
        if operand.len() < rest.len() && is_on_list {
            return (Some(Kind::Operator), None, rest.len() - operand.len());
        }
        let length = if first == ' ' {
            0
        } else {
            arithmetic_length(rest)
        };
        if length > 0 {
            // JavaScript and R mark their long integers with a letter.
            return match &rest[length..length + word_length(&rest[length..])] {
                "" | "n" | "L"
                    if !is_no_number(&rest[..length], last.is_none(), &rest[length..]) =>
                {
                    found(
                        Kind::Number,
                        &rest[..length],
                        rest[length..].trim_start_matches(['n', 'L']),
                    )
                }
                tail => (Some(Kind::Word), None, length + tail.len()),
            };
        }
        let symbol = |(kind, symbols): &(Kind, &[&str])| {
            symbols
                .iter()
                .find(|it| rest.starts_with(**it))
                .map(|it| (Some(*kind), None, it.len()))
        };
        SYMBOLS
            .iter()
            .find_map(symbol)
            .unwrap_or_else(|| match first {
                _ if DECORATION.contains(first) => (None, Some(String::new()), first.len_utf8()),
                '\\' => (Some(Kind::Word), None, 1 + word_length(&rest[1..])),
                _ => (
                    Some(Kind::Word),
                    None,
                    word_length(rest).max(first.len_utf8()),
                ),
            })
    }
}

/// One spelling for each space, dash and quotation mark, without what a screen does not show.
fn plain(line: &str) -> String {
    let mut pieces = line.split("\u{1b}[");
    let uncoloured = pieces.next().into_iter().chain(pieces.map(|piece| {
        let end = piece.trim_start_matches(|c: char| c.is_ascii_digit() || c == ';');
        end.strip_prefix(['m', 'K']).unwrap_or(piece)
    }));
    let plain = |c| match c {
        '\0' | '\u{1a}' | '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}' => None,
        // Thin spaces group digits.
        '\t' | '\u{2009}' | '\u{202f}' => Some(c),
        _ if c.is_whitespace() => Some(' '),
        '\u{2010}'..='\u{2013}' | '\u{2212}' => Some('-'),
        '‘' | '’' => Some('\''),
        '“' | '”' | '„' => Some('"'),
        '│' | '┃' | '║' => Some('|'),
        '！'..='～' => char::from_u32(c as u32 - ('！' as u32 - '!' as u32)),
        _ => Some(c),
    };
    uncoloured.flat_map(str::chars).filter_map(plain).collect()
}

/// The length of any quoting, prompt, bullet, list number and frame of a Markdown table.
fn margin(line: &str, is_bracketed: bool) -> usize {
    let number = (take_while(1..=2, '0'..='9'), alt((". ", ") "))).take();
    let bullet = alt(("- ", "* ", "• ", number)).verify(|_: &str| !is_bracketed);
    // PARI/GP numbers its results, as in `%1 = [4, 169]`.
    let result = ('%', peek((digit1, " = ")));
    let quoting = take_while::<_, _, EmptyError>(0.., [' ', '>', '?']);
    let margin = (quoting, opt(bullet), opt(result), opt('|'))
        .take()
        .parse_peek(line);
    margin.map_or(0, |(_, margin)| margin.len())
}

/// A name and one or two short arguments in brackets, with the text after them.
#[allow(clippy::type_complexity)]
fn call(text: &str) -> Option<(&str, (&str, &str, Option<&str>))> {
    let argument = || {
        take_till::<_, _, EmptyError>(1..=60_000, ['(', ')', ','])
            .map(|it: &str| it.trim_matches([' ', '"', '\'']))
    };
    let name = take_while(1..=8, |c: char| c.is_ascii_alphabetic());
    let mut call = (
        name,
        preceded('(', argument()),
        opt(preceded((',', space0), argument())),
        ')',
    );
    let (after, (name, above, below, _)) = call.parse_peek(text).ok()?;
    Some((after, (name, above, below)))
}

/// A word takes its subscript along, as in `a_{1}` or `a[1]`, and an address takes its tail.
fn word_length(text: &str) -> usize {
    let letters = || take_while::<_, _, EmptyError>(1.., |c: char| c.is_alphanumeric() || c == '#');
    let address = (
        alt(("http", "doi:", "arXiv:", "arxiv:")),
        take_till(0.., [' ', '\t', ',', ')', '}']),
    );
    let index = delimited(alt(("_{", "[")), alphanumeric1, one_of(['}', ']']));
    let slash = ('/', peek(one_of(char::is_alphanumeric))).take();
    let word = (
        letters(),
        repeat::<_, _, (), _, _>(
            0..,
            alt((letters(), index, "_", slash, ('.', digit1).take())),
        ),
    );
    let word = alt((address.take(), word.take())).parse_peek(text);
    word.map_or(0, |(_, word)| word.len())
}

/// Whether this arithmetic is a date, or a title such as `4×4` on a line of its own.
fn is_no_number(text: &str, is_first: bool, after: &str) -> bool {
    let lengths = |mark| {
        let length = |part: &str| {
            if part.bytes().all(|c| c.is_ascii_digit()) {
                part.len()
            } else {
                0
            }
        };
        Vec::from_iter(text.splitn(4, mark).map(|part| length(part.trim())))
    };
    let is_date = |mark| matches!(lengths(mark)[..], [4, 1..=2, 1..=2] | [1..=2, 1..=2, 4]);
    let is_alone = is_first && after.trim_matches([' ', '$', '*']).is_empty();
    text.contains(['-', '/']) && ["-", "/"].into_iter().any(is_date)
        || is_alone
            && ["×", "\\times"]
                .into_iter()
                .any(|mark| matches!(lengths(mark)[..], [1..=2, 1..=2]))
}
