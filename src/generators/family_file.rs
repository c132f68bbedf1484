//! Reads families from TOML, the built-in ones and users' alike, and points at what is wrong.

use super::family::{Family, Formula};
use super::{Generator, Parameter, Recipe};
use crate::algebra::expression::{Expression, constant};
use crate::algebra::fraction::Fraction;
use crate::certificate::require_size;
use crate::error::{Error, Result, short, shown};
use serde::Deserialize;
use serde::de::{DeserializeOwned, IgnoredAny};
use std::collections::BTreeMap;
use std::io::{self, Read};
use std::path::Path;
use std::rc::Rc;
use sumsq_check::limits::{NAME_LENGTH, PARAMETERS};
use sumsq_check::{Shape, printable};
use toml::{Spanned, Value};

const FILE_BYTES: usize = 4 << 20;
const DEFINITIONS: usize = 500;

/// The text of a file, kept to turn offsets into lines and columns.
pub struct File {
    name: String,
    text: String,
    pub is_built_in: bool,
}

type List<T> = Spanned<Vec<Spanned<T>>>;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Table {
    source: Option<Spanned<String>>,
    parameters: List<String>,
    #[serde(default, rename = "let")]
    definitions: Vec<Spanned<String>>,
    a: List<Value>,
    b: List<Value>,
    example: Option<List<Value>>,
    /// These two are notes for the reader, allowed so that a built-in table can be copied whole.
    #[serde(default, rename = "example_a")]
    _example_a: IgnoredAny,
    #[serde(default, rename = "example_b")]
    _example_b: IgnoredAny,
}

pub fn built_in() -> Vec<Generator> {
    let text = include_str!("../../data/families.toml").into();
    let name = "families.toml".into();
    let file = Rc::new(File {
        name,
        text,
        is_built_in: true,
    });
    let read = || {
        let mut tables = Vec::from_iter(file.toml::<BTreeMap<String, Table>>()?);
        tables.sort_by_key(|(_, table)| table.parameters.span().start);
        let generator = |(name, table)| file.generator(name, table);
        tables.into_iter().map(generator).collect::<Result<_>>()
    };
    read().expect("the tests read the built-in families")
}

/// A user's family, from a file or from `-`.
pub fn read(path: &Path) -> Result<Generator> {
    let input: Box<dyn Read> = match path {
        _ if path == "-" => Box::new(io::stdin()),
        _ => Box::new(std::fs::File::open(path).map_err(Error::io(path))?),
    };
    let mut bytes = Vec::new();
    let mut input = input.take(FILE_BYTES as u64 + 1);
    input.read_to_end(&mut bytes).map_err(Error::io(path))?;
    parse(path, &bytes)
}

pub fn parse(path: &Path, bytes: &[u8]) -> Result<Generator> {
    let name = shown(path);
    if bytes.len() > FILE_BYTES {
        let message = format!("past the limit of {FILE_BYTES} bytes (4 MiB) in a family file");
        return Err(Error::input(message).at(name));
    }
    let text = str::from_utf8(bytes).map_err(|why| Error::input(why.to_string()).at(&name))?;
    let text = text.trim_start_matches('\u{feff}').into();
    let file = Rc::new(File {
        name,
        text,
        is_built_in: false,
    });
    // Folders stay out of the origin, so that the same file gives the same bytes anywhere.
    let base = path.file_name().map_or(path, Path::new);
    file.generator(shown(base), file.toml()?)
}

/// A name without the marks of LaTeX: `u_1` and `u_{1}` are `u1`, and `\alpha` is `alpha`.
pub fn plain_name(written: &str) -> String {
    let is_mark = |c: char| c.is_whitespace() || "_{}\\&$".contains(c);
    written.replace(is_mark, "")
}

impl File {
    fn toml<T: DeserializeOwned>(&self) -> Result<T> {
        toml::from_str(&self.text).map_err(|error| {
            let mut message = printable(error.message(), 300);
            if message.contains("escape") || message.contains("unicode value") {
                message += "; put LaTeX between ''' and ''', where a backslash is no escape";
            } else if message.contains("integer") {
                message += "; put a long number in quotes";
            }
            match error
                .span()
                .filter(|_| !message.starts_with("missing field"))
            {
                Some(span) => self.error(span.start, message),
                None => Error::input(message).at(&self.name),
            }
        })
    }

    fn generator(self: &Rc<Self>, name: String, table: Table) -> Result<Generator> {
        let mut names = self.parameter_names(&table.parameters)?;
        let examples = self.examples(table.example, names.len())?;
        let parameter = |(name, example): (&String, _)| Parameter::new(name, example);
        let parameters = names.iter().zip(examples).map(parameter).collect();

        let (rows, columns) = (table.a.get_ref().len(), table.b.get_ref().len());
        let shape = Shape { rows, columns };
        require_size(shape).map_err(|error| error.at(&self.name))?;
        let define = |written| self.definition(written, &mut names);
        let family = Family {
            file: Rc::clone(self),
            definitions: self
                .limited(table.definitions)?
                .into_iter()
                .map(define)
                .collect::<Result<_>>()?,
            a: self.members('a', table.a, &names)?,
            b: self.members('b', table.b, &names)?,
        };
        Ok(Generator {
            name,
            shape: shape.to_string(),
            source: table.source.map(|text| self.source(&text)).transpose()?,
            parameters,
            recipe: Recipe::Formulas(family),
        })
    }

    fn source(&self, text: &Spanned<String>) -> Result<String> {
        let line = text
            .get_ref()
            .replace("\r\n", "\n")
            .trim()
            .replace('\n', " ");
        if line.contains(char::is_control) {
            return Err(self.error(
                text.span().start,
                "a source cannot hold a control character",
            ));
        }
        Ok(line)
    }

    fn parameter_names(&self, list: &List<String>) -> Result<Vec<String>> {
        if !(1..=PARAMETERS).contains(&list.get_ref().len()) {
            let message = format!("a family has from 1 to the limit of {PARAMETERS} parameters");
            return Err(self.error(list.span().start, message));
        }
        let mut names = Vec::new();
        for written in list.get_ref() {
            let name = self.new_name(written, written.get_ref(), &names)?;
            if name.contains(char::is_uppercase) {
                let message = "certificates allow only lower case in a parameter's name";
                return Err(self.error(written.span().start, message));
            }
            names.push(name);
        }
        Ok(names)
    }

    fn new_name(
        &self,
        string: &Spanned<String>,
        written: &str,
        names: &[String],
    ) -> Result<String> {
        let name = plain_name(written);
        let is_name = name.starts_with(|c: char| c.is_ascii_alphabetic())
            && name.chars().all(|c| c.is_ascii_alphanumeric())
            && !written.trim().contains(char::is_control);
        let why = match () {
            _ if !is_name => "is no name: write a letter, then letters and digits".into(),
            _ if name.len() > NAME_LENGTH => {
                format!("is past the limit of {NAME_LENGTH} characters")
            }
            _ if names.contains(&name) => "is declared twice".into(),
            _ => return Ok(name),
        };
        Err(self.error(
            string.span().start,
            format!("`{}` {why}", short(written.trim())),
        ))
    }

    fn examples(&self, list: Option<List<Value>>, count: usize) -> Result<Vec<Option<Fraction>>> {
        let Some(list) = list else {
            return Ok(vec![None; count]);
        };
        if list.get_ref().len() != count {
            let message = format!("`example` needs one value for each parameter, {count} in all");
            return Err(self.error(list.span().start, message));
        }
        let example = |value| {
            let text = self.string(value)?;
            let value = constant(text.get_ref());
            let value =
                value.map_err(|fault| self.error_within(&text, fault.offset, fault.message));
            value.map(Some)
        };
        list.into_inner().into_iter().map(example).collect()
    }

    fn string(&self, value: Spanned<Value>) -> Result<Spanned<String>> {
        let span = value.span();
        match value.into_inner() {
            Value::String(text) => Ok(Spanned::new(span, text)),
            Value::Integer(n) => Ok(Spanned::new(span, n.to_string())),
            _ => Err(self.error(span.start, "expected an integer, or a formula in quotes")),
        }
    }

    fn limited(&self, definitions: Vec<Spanned<String>>) -> Result<Vec<Spanned<String>>> {
        match definitions.get(DEFINITIONS) {
            Some(extra) => Err(self.error(
                extra.span().start,
                format!("past the limit of {DEFINITIONS} `let` lines"),
            )),
            None => Ok(definitions),
        }
    }

    fn definition(&self, written: Spanned<String>, names: &mut Vec<String>) -> Result<Formula> {
        let Some((left, _)) = written.get_ref().split_once('=') else {
            return Err(self.error(written.span().start, "a `let` line is `name = formula`"));
        };
        let name = self.new_name(&written, left, names)?;
        let formula = self.formula(name.clone(), written, names)?;
        names.push(name);
        Ok(formula)
    }

    fn members(&self, set: char, list: List<Value>, names: &[String]) -> Result<Vec<Formula>> {
        if list.get_ref().is_empty() {
            return Err(self.error(list.span().start, format!("`{set}` is empty")));
        }
        let member = |(i, value)| self.formula(format!("{set}{i}"), self.string(value)?, names);
        (1..).zip(list.into_inner()).map(member).collect()
    }

    /// A line copied from a paper may keep its `a_1 & =`, and the comma and `\\` that end it.
    fn formula(
        &self,
        label: String,
        written: Spanned<String>,
        names: &[String],
    ) -> Result<Formula> {
        let text = written.get_ref();
        let start = match text.split_once('=') {
            Some((left, _)) if plain_name(left) == label => left.len() + 1,
            Some((left, _)) => {
                let message =
                    format!("this formula is {label}, so only `{label}` may stand before `=`");
                return Err(self.error_within(&written, left.len(), message));
            }
            None => 0,
        };
        let is_ending = |c: char| c.is_whitespace() || "\\,.;&".contains(c);
        let part = start..text.trim_end_matches(is_ending).len();
        match Expression::parse(&text[part.clone()], names) {
            Ok(expression) => Ok(Formula {
                label,
                written,
                part,
                expression,
            }),
            Err(fault) => {
                Err(self.error_within(&written, start + fault.offset, format!("{label}: {fault}")))
            }
        }
    }

    /// An error at this offset in the file.
    fn error(&self, offset: usize, message: impl AsRef<str>) -> Error {
        let mut offsets = (0..=offset.min(self.text.len())).rev();
        let offset = offsets
            .find(|&at| self.text.is_char_boundary(at))
            .unwrap_or(0);
        let (before, after) = self.text.split_at(offset);
        let column = before.chars().rev().take_while(|&c| c != '\n').count() + 1;
        let place = format!("{}:{}:{column}", self.name, self.line(offset));
        Error::input(format!("{}\n{}", message.as_ref(), pointer(before, after))).at(place)
    }

    /// An error at this offset in one of the file's strings.
    pub fn error_within(&self, string: &Spanned<String>, offset: usize, message: String) -> Error {
        let (span, text) = (string.span(), string.get_ref());
        if let Some(start) = self.text[span.clone()].find(text) {
            return self.error(span.start + start + offset, message);
        }
        // The string has escapes, so its offsets are not the file's.
        let (before, after) = text.split_at(offset);
        let place = format!("{}:{}", self.name, self.line(span.start));
        Error::input(format!("{message}\n{}", pointer(before, after))).at(place)
    }

    fn line(&self, offset: usize) -> usize {
        self.text[..offset].matches('\n').count() + 1
    }
}

/// The text around a place, over a line with a caret under it.
fn pointer(before: &str, after: &str) -> String {
    const CONTEXT: usize = 40;
    let in_line = |c: &char| !matches!(c, '\n' | '\r');
    let before: Vec<_> = before
        .chars()
        .rev()
        .take_while(in_line)
        .take(CONTEXT)
        .collect();
    let before = printable(&before.into_iter().rev().collect::<String>(), CONTEXT);
    let after: String = after.chars().take_while(in_line).take(CONTEXT).collect();
    let indent = " ".repeat(before.chars().count());
    format!("  {before}{}\n  {indent}^", printable(&after, CONTEXT))
}
