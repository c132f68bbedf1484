//! Takes the markup out of a line of LaTeX. An unknown command stays and becomes a word, so that
//! `\ldots` or `\sqrt` among the members is refused.

/// How far the end of an argument is looked for.
const ARGUMENT: usize = 2000;

#[rustfmt::skip]
const LAYOUT: &[&str] = &[
    "left", "right", "big", "bigl", "bigr", "Big", "Bigl", "Bigr", "bigg", "biggl", "biggr", "Bigg",
    "Biggl", "Biggr", "quad", "qquad", "displaystyle", "nonumber", "notag", "allowbreak", "hline",
    "toprule", "midrule", "bottomrule", "centering", "noindent", "small", "footnotesize", "item",
    "bf", "rm", "it", "par", "raggedright", "begingroup", "endgroup",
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
#[rustfmt::skip]
const SIGNS: &[(&str, &str)] = &[
    ("lbrace", "\\{"), ("rbrace", "\\}"), ("langle", "⟨"), ("rangle", "⟩"), ("cr", "\\\\"),
    ("coloneqq", "="), ("colon", ":"), ("in", "∈"), ("supseteq", "⊇"), ("supset", "⊇"), ("cap", "∩"),
];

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

pub fn plain(line: String, is_latex: bool) -> String {
    let (mut text, mut rest) = (String::new(), &line[..]);
    // How much of the line is left at each brace that closes the argument of a style.
    let mut closers = Vec::new();
    while let Some(at) = rest.find(['\\', '}']) {
        text += &rest[..at];
        let (sign, command) = rest[at..].split_at(1);
        let after = command.trim_start_matches(|c: char| c.is_ascii_alphabetic());
        let (name, argument) = (
            &command[..command.len() - after.len()],
            after_group(after, '{', '}'),
        );
        let is_grouping =
            || text.ends_with(char::is_numeric) && after[1..].starts_with(char::is_numeric);
        let (kept, next) = match (name, argument) {
            _ if sign == "}" => (
                if closers.pop_if(|it| *it == command.len()).is_some() {
                    ""
                } else {
                    "}"
                },
                command,
            ),
            ("", _) if after.starts_with('\\') => {
                let has_unit = |it: &&str| {
                    is_latex && after[..after.len() - it.len()].contains(char::is_alphabetic)
                };
                (
                    "\\\\",
                    after_group(&after[1..], '[', ']')
                        .filter(has_unit)
                        .unwrap_or(&after[1..]),
                )
            }
            ("", _) if after.starts_with(',') && is_grouping() => ("\u{2009}", &after[1..]),
            ("", _) if after.starts_with([',', ';', ':', '!', ' ', '[', ']', '(', ')']) => {
                (" ", &after[1..])
            }
            ("begin", Some(next)) => {
                let name = &after[..after.len() - next.len()];
                let has_arguments = ["array", "tab", "alignat", "figure"]
                    .iter()
                    .any(|it| name.contains(it));
                (
                    "$",
                    if has_arguments {
                        after_arguments(next)
                    } else {
                        next
                    },
                )
            }
            ("end", Some(next)) => ("\\end ", next),
            // Two sizes, and then what is scaled.
            ("resizebox", Some(next)) => ("$", after_group(next, '{', '}').unwrap_or(next)),
            (_, Some(next)) if STYLES.contains(&name) => {
                closers.push(next.len());
                ("", &after[1..])
            }
            _ if LAYOUT.contains(&name) => (if name.ends_with("quad") { " " } else { "" }, after),
            _ if ASIDES.contains(&name) => ("$", after_arguments(after.trim_start_matches('*'))),
            _ => SIGNS
                .iter()
                .find(|it| it.0 == name)
                .map_or(("\\", command), |it| (it.1, after)),
        };
        text += kept;
        rest = next;
    }
    // A line of nothing but markup is no empty line.
    match text + rest {
        text if text.trim().is_empty() && !line.trim().is_empty() => "$".into(),
        text => text,
    }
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
