//! What LaTeX's commands mean for a list of numbers. An unknown one is a word, so that `\ldots`
//! or `\sqrt` among the members is refused.

use super::token::Kind;

/// How far an argument is looked for.
const ARGUMENT: usize = 2000;

#[rustfmt::skip]
const LAYOUT: &[&str] = &[
    "left", "right", "big", "bigl", "bigr", "Big", "Bigl", "Bigr", "bigg", "biggl", "biggr", "Bigg",
    "Biggl", "Biggr", "quad", "qquad", "displaystyle", "nonumber", "notag", "allowbreak", "hline",
    "toprule", "midrule", "bottomrule", "centering", "noindent", "small", "footnotesize", "item",
    "bf", "rm", "it", "par",
];
/// Their arguments hold no members.
#[rustfmt::skip]
const ASIDES: &[&str] = &[
    "label", "ref", "eqref", "cite", "tag", "documentclass", "usepackage", "hspace", "vspace",
    "cline", "cmidrule", "phantom", "hphantom", "caption", "section", "subsection", "title",
    "author", "date", "footnote", "setcounter", "newcommand", "renewcommand", "color",
];
/// Their argument is read as if it stood alone.
#[rustfmt::skip]
const STYLES: &[&str] = &[
    "text", "textbf", "textit", "textrm", "texttt", "emph", "mbox", "mathrm", "mathbf", "mathit",
    "mathcal", "mathsf", "boldsymbol", "boxed", "underline", "num", "numprint",
];

pub enum Command {
    Token(Kind),
    Layout,
    Style { closing_brace: usize },
}

/// Whether `\\` ends a row in this text, rather than starting a comment of PARI/GP.
pub fn is_latex(text: &str) -> bool {
    text.lines().any(|line| {
        let code = line.split("\\\\").next().unwrap_or_default();
        // GP has `&&`, and commands of one letter such as `\p`.
        let starts_command = |after: &str| {
            after.starts_with('{') || after.bytes().take_while(u8::is_ascii_alphabetic).count() > 1
        };
        code.replace("&&", "").contains('&') || code.split('\\').skip(1).any(starts_command)
    })
}

/// The command that starts this text, and its length with the arguments that are skipped.
pub fn command(text: &str) -> (Command, usize) {
    let after = text[1..].trim_start_matches(|c: char| c.is_ascii_alphabetic());
    let name = &text[1..text.len() - after.len()];
    let argument = after_group(after, '{', '}');
    let (command, rest) = match (name, argument) {
        ("", _) => match after.strip_prefix('\\') {
            Some(rest) => (Command::Token(Kind::RowEnd), after_length(rest)),
            None => match after.strip_prefix([',', ';', ':', '!', ' ', '[', ']', '(', ')']) {
                Some(rest) => (Command::Layout, rest),
                None => (Command::Token(Kind::Word), after),
            },
        },
        ("begin", Some(rest)) => {
            let environment = &after[..after.len() - rest.len()];
            let kinds = ["array", "tab", "alignat", "figure"];
            let has_arguments = kinds.iter().any(|kind| environment.contains(kind));
            let rest = if has_arguments {
                after_arguments(rest)
            } else {
                rest
            };
            (Command::Token(Kind::Open), rest)
        }
        ("end", Some(rest)) => (Command::Token(Kind::Close), rest),
        ("lbrace" | "langle", _) => (Command::Token(Kind::Open), after),
        ("rbrace" | "rangle", _) => (Command::Token(Kind::Close), after),
        ("cr", _) => (Command::Token(Kind::RowEnd), after),
        ("coloneqq" | "colon", _) => (Command::Token(Kind::Assign), after),
        (_, Some(rest)) if STYLES.contains(&name) => {
            let closing_brace = text.len() - rest.len() - 1;
            (Command::Style { closing_brace }, &after[1..])
        }
        _ if LAYOUT.contains(&name) => (Command::Layout, after),
        _ if ASIDES.contains(&name) => (
            Command::Layout,
            after_arguments(after.trim_start_matches('*')),
        ),
        _ => (Command::Token(Kind::Word), after),
    };
    (command, text.len() - rest.len())
}

/// Skips the `[2pt]` of `\\[2pt]`.
fn after_length(text: &str) -> &str {
    let has_unit = |rest: &&str| text[..text.len() - rest.len()].contains(char::is_alphabetic);
    after_group(text, '[', ']').filter(has_unit).unwrap_or(text)
}

fn after_arguments(mut text: &str) -> &str {
    while let Some(rest) = after_group(text, '{', '}').or_else(|| after_group(text, '[', ']')) {
        text = rest;
    }
    text
}

fn after_group(text: &str, open: char, close: char) -> Option<&str> {
    let inside = text.strip_prefix(open)?;
    let mut depth = 1;
    let (end, _) = inside.char_indices().take(ARGUMENT).find(|&(_, c)| {
        depth += i32::from(c == open) - i32::from(c == close);
        depth == 0
    })?;
    Some(&inside[end + 1..])
}
