//! Where results go, and the flags that every command writing certificates shares.

use crate::certificate::{Document, Layout, SigningKey};
use crate::error::{Error, Result, shown};
use crate::files::Replacement;
use clap::Args;
use std::fmt::Display;
use std::fs::File;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

/// Writes a line to standard error. Unlike `eprintln!`, it does not panic on a closed pipe.
pub fn note(line: impl Display) {
    let _ = writeln!(io::stderr(), "{line}");
}

/// Writes text to standard output as it is.
pub fn print(text: impl Display) -> Result {
    write!(io::stdout(), "{text}").map_err(Error::io(Path::new(STANDARD_OUTPUT)))
}

const STANDARD_OUTPUT: &str = "standard output";

/// Standard output, or the file of `-o`.
pub struct Sink {
    path: PathBuf,
    target: Target,
}

enum Target {
    Direct(Box<dyn Write + Send>),
    Atomic(Replacement),
}

impl Sink {
    /// A file is replaced by `finish`, and stays as it was if the run fails first.
    pub fn atomic(path: Option<&Path>) -> Result<Self> {
        // Renaming onto a device or a pipe would destroy it.
        let is_special = |path: &Path| path.metadata().is_ok_and(|kind| !kind.is_file());
        match path {
            Some(path) if path != "-" && !is_special(path) => Ok(Self {
                path: path.into(),
                target: Target::Atomic(Replacement::new(path)?),
            }),
            _ => Self::direct(path),
        }
    }

    /// A file is emptied now, and each `write` reaches it at once.
    pub fn direct(path: Option<&Path>) -> Result<Self> {
        let (path, writer): (_, Box<dyn Write + Send>) = match path.filter(|path| *path != "-") {
            Some(path) => (path, Box::new(File::create(path).map_err(Error::io(path))?)),
            None => (Path::new(STANDARD_OUTPUT), Box::new(io::stdout())),
        };
        Ok(Self {
            path: path.into(),
            target: Target::Direct(writer),
        })
    }

    pub fn write(&mut self, text: &str) -> Result {
        let written = match &mut self.target {
            Target::Direct(writer) => writer.write_all(text.as_bytes()),
            Target::Atomic(writer) => writer.write_all(text.as_bytes()),
        };
        written.map_err(Error::io(&self.path))
    }

    pub fn finish(self) -> Result {
        match self.target {
            Target::Direct(mut writer) => writer.flush().map_err(Error::io(&self.path)),
            Target::Atomic(replacement) => replacement.commit(),
        }
    }
}

/// Certificates on their way to a sink, each checked as it is laid out.
pub struct Stream {
    sink: Sink,
    is_lines: bool,
    /// The first certificate, until it is known whether it is the only one.
    held: Option<Document>,
}

impl Stream {
    /// Unless `is_lines`, a certificate that turns out to be the only one is indented.
    pub fn new(sink: Sink, is_lines: bool) -> Self {
        Self {
            sink,
            is_lines,
            held: None,
        }
    }

    pub fn write(&mut self, document: Document) -> Result {
        if let Some(first) = self.held.take() {
            self.is_lines = true;
            self.write(first)?;
        }
        if self.is_lines {
            return self.sink.write(&document.checked_text(Layout::Line)?);
        }
        self.held = Some(document);
        Ok(())
    }

    pub fn finish(mut self) -> Result {
        if let Some(only) = self.held {
            self.sink.write(&only.checked_text(Layout::Indented)?)?;
        }
        self.sink.finish()
    }
}

/// The flags of every command that writes certificates.
#[derive(Args)]
#[command(next_help_heading = "Certificates")]
pub struct OutputFlags {
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Sign with this OpenSSH Ed25519 private key
    #[arg(long, value_name = "KEY")]
    key: Option<PathBuf>,
    /// Name an author in the origin
    #[arg(long, value_name = "TEXT", value_parser = claim)]
    author: Option<String>,
    /// Name a source in the origin; may be repeated, earliest first
    #[arg(long, value_name = "TEXT", value_parser = claim)]
    source: Vec<String>,
    /// Give a date in the origin
    #[arg(long, value_name = "TEXT", value_parser = claim)]
    date: Option<String>,
}

impl OutputFlags {
    /// Fails if `-o` names one of these files.
    pub fn spare<'a>(&self, paths: impl IntoIterator<Item = &'a PathBuf>, what: &str) -> Result {
        let real = |path: &PathBuf| path.canonicalize().ok().filter(|path| path.is_file());
        let output = self.output.as_ref().and_then(real);
        match paths
            .into_iter()
            .find(|path| output.is_some() && real(path) == output)
        {
            Some(path) => Err(Error::input(format!("-o would overwrite {what}")).at(shown(path))),
            None => Ok(()),
        }
    }
}

fn claim(text: &str) -> Result<String> {
    if text.contains(char::is_control) {
        return Err(Error::input(
            "an origin cannot hold a control character, such as a tab or a line end",
        ));
    }
    Ok(text.into())
}

/// How a command's certificates are laid out and delivered.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    /// Indented if there turns out to be one, JSON Lines if more.
    OneOrMany,
    /// JSON Lines.
    Lines,
    /// JSON Lines, each reaching the file as soon as it is written.
    AsFound,
}

/// Adds the user's claims and signature to each certificate, checks it, and writes it.
pub struct Writer {
    flags: OutputFlags,
    key: Option<SigningKey>,
    stream: Stream,
}

impl Writer {
    pub fn open(flags: OutputFlags, mode: Mode) -> Result<Self> {
        let key = flags.key.as_deref().map(read_key).transpose()?;
        flags.spare(&flags.key, "the key")?;
        let open = if mode == Mode::AsFound {
            Sink::direct
        } else {
            Sink::atomic
        };
        let stream = Stream::new(open(flags.output.as_deref())?, mode != Mode::OneOrMany);
        Ok(Self { flags, key, stream })
    }

    pub fn write(&mut self, mut document: Document) -> Result {
        for (key, text) in [("author", &self.flags.author), ("date", &self.flags.date)] {
            if let Some(text) = text {
                document.origin.set(key, text);
            }
        }
        document
            .origin
            .add_sources(self.flags.source.iter().map(String::as_str));
        if let Some(key) = &self.key {
            key.sign(&mut document)?;
        }
        self.stream.write(document)
    }

    pub fn finish(self) -> Result {
        self.stream.finish()
    }
}

/// Reads a private key, asking on the terminal for its passphrase if it has one.
pub fn read_key(path: &Path) -> Result<SigningKey> {
    let no_terminal =
        || Error::input("the key has a passphrase, and there is no terminal to ask on");
    SigningKey::read(path, || {
        if !io::stdin().is_terminal() && !io::stderr().is_terminal() {
            return Err(no_terminal());
        }
        let prompt = format!("Passphrase for {}: ", shown(path));
        rpassword::prompt_password(prompt).map_err(|_| no_terminal())
    })
}
