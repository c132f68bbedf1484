//! `sumsq archive`.

use super::identify::{Description, json_line};
use super::input::for_each_certificate;
use super::output::{Sink, note, print};
use crate::archive::{self, Archive, Change, Contents, Credit, Deposit, Filed, Receipt};
use crate::error::{Error, Kind, Result, short, shown};
use crate::files;
use serde::Serialize;
use std::path::{Path, PathBuf};
use sumsq_check::{Shape, printable};
use walkdir::WalkDir;

pub const DEFAULT_ARCHIVE: &str = "certs";

/// Keep a folder of certificates: add to it, list it, verify it, report on it
#[derive(clap::Args)]
pub struct Arguments {
    #[command(subcommand)]
    action: Action,
    /// The folder of the archive
    #[arg(long, global = true, value_name = "DIR", default_value = DEFAULT_ARCHIVE)]
    archive: PathBuf,
}

#[derive(clap::Subcommand)]
enum Action {
    /// Check certificates and receipts, then store them, uniting signatures
    Add {
        /// Files of certificates, receipts (*.toml), folders, or - for standard input
        #[arg(required = true, value_name = "PATH")]
        paths: Vec<PathBuf>,
    },
    /// List the classes, by shape and height
    List(Listing),
    /// Check every file, and that it lies where it belongs
    Verify {
        /// Also check that nothing has gone since this checkout, or this copy of the archive
        #[arg(long, value_name = "DIR")]
        base: Option<PathBuf>,
    },
    /// Write the archive as one self-contained HTML page
    Report(Output),
    /// Write the table of records as Markdown
    Records {
        /// Replace what this file has between <!-- records --> and <!-- /records -->
        #[arg(long, value_name = "FILE", conflicts_with = "output")]
        into: Option<PathBuf>,
        #[command(flatten)]
        output: Output,
    },
    /// Write the catalogue that a build takes from data/catalogue.txt
    Catalogue(Output),
}

#[derive(clap::Args)]
struct Listing {
    /// Only this shape, either way round
    #[arg(long, value_name = "MxN")]
    shape: Option<Shape>,
    /// List the families instead
    #[arg(long)]
    families: bool,
    /// Print one line of JSON for each
    #[arg(long)]
    json: bool,
}

#[derive(clap::Args)]
struct Output {
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

pub fn run(arguments: Arguments) -> Result {
    let root = &arguments.archive;
    let write = |Output { output }, render: fn(&Contents) -> String| {
        let text = render(&Archive::open(root)?.contents()?);
        let mut sink = Sink::atomic(output.as_deref())?;
        sink.write(&text)?;
        sink.finish()
    };
    match arguments.action {
        Action::Add { paths } => add(&Archive::at(root), &paths),
        Action::List(listing) => listing.run(&Archive::open(root)?),
        Action::Verify { base } => verify(&Archive::open(root)?, base.as_deref()),
        Action::Report(output) => write(output, archive::report::page),
        Action::Records { into, output } => match into {
            Some(page) => place_records(&Archive::open(root)?, &page),
            None => write(output, archive::records::markdown),
        },
        Action::Catalogue(output) => write(output, archive::catalogue::text),
    }
}

fn place_records(archive: &Archive, page: &Path) -> Result {
    let old = std::fs::read_to_string(page).map_err(Error::io(page))?;
    let table = archive::records::markdown(&archive.contents()?);
    let new = archive::records::placed(&table, &old).map_err(|error| error.at(shown(page)))?;
    files::replace(page, new.as_bytes())
}

fn add(archive: &Archive, paths: &[PathBuf]) -> Result {
    let mut deposits = Vec::new();
    for path in paths {
        read(path, &mut deposits).map_err(|error| error.at("nothing added"))?;
    }
    let (mut added, mut signed, mut there) = (0, 0, 0);
    for (path, change) in archive::add(archive, &deposits)? {
        let (count, what) = match change {
            Change::Added => (&mut added, "added".into()),
            Change::AddedToClass => (&mut added, "added; its class was already there".into()),
            Change::Signed(n) => (&mut signed, format!("already there; signatures added: {n}")),
            Change::AlreadyThere => (&mut there, "already there".into()),
        };
        *count += 1;
        note(format_args!("{}: {what}", shown(&path)));
    }
    note(format_args!(
        "{added} added, {signed} gained signatures, {there} already there"
    ));
    Ok(())
}

/// A `*.toml` is a receipt. A folder may hold other TOML files too, which are passed over.
fn read(path: &Path, deposits: &mut Vec<Deposit>) -> Result {
    let (mut has_receipts, mut has_certificates) = (false, false);
    for entry in WalkDir::new(path).follow_links(true).sort_by_file_name() {
        // Reading the certificates meets the same failure, and names it.
        let Ok(entry) = entry else {
            has_certificates = true;
            break;
        };
        let file = entry.path();
        match file.extension().and_then(|ending| ending.to_str()) {
            Some("json" | "jsonl") => has_certificates = true,
            Some(ending) if ending.eq_ignore_ascii_case("toml") && file.is_file() => {
                let bytes = std::fs::read(file).map_err(Error::io(file))?;
                if file == path || Receipt::is_meant(&bytes) {
                    let receipt = Receipt::parse(&bytes).map_err(|e| e.at(shown(file)))?;
                    deposits.push(Deposit::Receipt(receipt));
                    has_receipts = true;
                }
            }
            _ => {}
        }
    }
    if has_receipts && !has_certificates {
        return Ok(());
    }
    let read = for_each_certificate(path, |_, certificate| {
        deposits.push(Deposit::of(certificate));
        Ok(())
    });
    read.map_err(|error| with_advice(error, path))
}

/// What the checker says of a pasted solution would be of no help.
fn with_advice(error: Error, path: &Path) -> Error {
    let bytes = path.is_file().then(|| std::fs::read(path).ok()).flatten();
    let is_pasted = |bytes: Vec<u8>| {
        !bytes.trim_ascii().is_empty() && !bytes.windows(6).any(|text| text == b"sumsq/")
    };
    if !bytes.is_some_and(is_pasted) {
        return error;
    }
    Error::input("not a certificate in UTF-8; `sumsq certify` makes one of a solution")
        .at(shown(path))
}

#[derive(Serialize)]
struct ListedClass<'a> {
    #[serde(flatten)]
    description: Description<'a>,
    files: Vec<String>,
}

#[derive(Serialize)]
struct ListedFamily<'a> {
    shape: String,
    parameters: &'a [String],
    #[serde(flatten)]
    credit: &'a Credit,
    file: String,
}

impl Listing {
    fn run(&self, archive: &Archive) -> Result {
        let contents = archive.contents()?;
        let path = |file: &Filed| archive.root().join(&file.path).display().to_string();
        let lines = if self.families {
            self.family_lines(&contents, path)
        } else {
            self.class_lines(&contents, path)
        };
        print(lines.concat())?;
        note(format_args!("{} listed", lines.len()));
        if !self.families && !contents.families.is_empty() {
            note("the archive also has families, which --families lists");
        }
        Ok(())
    }

    fn wants(&self, shape: Shape) -> bool {
        self.shape
            .is_none_or(|it| it.covers(shape) && shape.covers(it))
    }

    fn class_lines(&self, contents: &Contents, path: impl Fn(&Filed) -> String) -> Vec<String> {
        let mut lines = Vec::new();
        for (entry, files) in &contents.classes {
            let solution = entry.class.solution();
            if !self.wants(solution.shape()) {
                continue;
            }
            lines.push(if self.json {
                json_line(&ListedClass {
                    description: Description::new(&entry.class, &entry.credit),
                    files: files.iter().map(&path).collect(),
                })
            } else {
                let (shape, height) = (solution.shape(), short(solution.height()));
                let (id, credit) = (entry.class.id(), first_claim(&entry.credit));
                format!("{shape:>5} {height:>14}  {id}  {credit}\n")
            });
        }
        lines
    }

    fn family_lines(&self, contents: &Contents, path: impl Fn(&Filed) -> String) -> Vec<String> {
        let mut lines = Vec::new();
        for file in &contents.families {
            let (verified, credit) = (file.certificate.verified(), file.credit());
            let (shape, parameters) = (verified.shape(), &file.certificate.document().parameters);
            if !self.wants(shape) {
                continue;
            }
            lines.push(if self.json {
                json_line(&ListedFamily {
                    shape: shape.to_string(),
                    parameters,
                    credit: &credit,
                    file: path(file),
                })
            } else {
                let (digest, parameters) = (&verified.digest()[..16], parameters.join(","));
                let credit = first_claim(&credit);
                format!("{shape:>5}  {digest}  {parameters:<12}  {credit}\n")
            });
        }
        lines
    }
}

fn first_claim(credit: &Credit) -> String {
    match credit.claims().next() {
        Some((key, text)) => format!("claimed {key}: {}", printable(text, 200)),
        None => credit.headline(),
    }
}

fn verify(archive: &Archive, base: Option<&Path>) -> Result {
    let found = archive::verify(archive, base)?;
    found.warnings.iter().for_each(note);
    found.faults.iter().for_each(note);
    let root = shown(archive.root());
    if !found.faults.is_empty() {
        let message = format!("{root} is not sound; faults: {}", found.faults.len());
        let is_judged = found.faults.iter().all(|fault| fault.kind() == Kind::No);
        return Err(if is_judged {
            Error::no(message)
        } else {
            Error::input(message)
        });
    }
    note(format_args!(
        "{root} is sound; classes: {}, their certificates: {}, families: {}, receipts: {}",
        found.classes, found.solutions, found.families, found.receipts
    ));
    if base.is_some() {
        let files = found.compared;
        note(format_args!("nothing has gone; files of the base: {files}"));
    }
    Ok(())
}
