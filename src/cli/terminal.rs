//! Printing, prompting and showing progress.

use crate::{
    Entry, Error, Fault, Guard, Item, Note, Output, Progress, Result, Setting, SigningKey,
};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::path::Path;
use sumsq_check::printable;

/// Writes a line to standard error. Unlike `eprintln!`, it does not panic on a closed pipe.
pub fn note(line: impl Display) {
    let _ = writeln!(io::stderr(), "{line}");
}

/// The item of an entry, if it is one. A note goes to `noting`, and a failure is returned.
pub fn item_of(entry: Entry, noting: impl FnOnce(Note)) -> Result<Option<Item>> {
    match entry {
        Entry::Item(item) => return Ok(Some(item)),
        Entry::Failure(error) => return Err(error),
        Entry::Note(remark) => noting(remark),
        // This file is also compiled outside the crate, where there may be more.
        #[allow(unreachable_patterns)]
        _ => {}
    }
    Ok(None)
}

pub fn print(text: &str) -> Result {
    Output::open(None, &mut Guard::default())?.save(text)
}

/// Says so if writing over this certificate's file costs it a signature.
pub fn warn_of_signatures(item: &Item, guard: &Guard) {
    let count = item
        .certificate()
        .map_or(0, |it| it.verified().signatures().count());
    if count > 0 && guard.is_rewriting() {
        note(format_args!(
            "{}: rewritten without its signatures ({count}); `sumsq sign` adds one",
            item.place
        ));
    }
}

pub fn short(value: impl Display) -> String {
    printable(&value.to_string(), 80)
}

pub fn shown(path: &Path) -> String {
    printable(&path.to_string_lossy(), 1000)
}

/// An error's message, with each setting written as its flag.
pub fn words(error: &Error) -> String {
    error.message(|setting, value| {
        let flag = match setting {
            Setting::Form => "--from".into(),
            Setting::NearMisses => "--near".into(),
            Setting::Seeds => "seeds".into(),
            _ => format!("--{setting}"),
        };
        value.map_or(flag.clone(), |value| format!("{flag} {value}"))
    })
}

pub fn error_line(error: &Error) -> String {
    let mut fields = serde_json::json!(error);
    fields["error"] = words(error).into();
    json_line(&fields)
}

pub fn json_line(value: &impl serde::Serialize) -> String {
    serde_json::to_string(value).expect("strings always serialize") + "\n"
}

/// A display on standard error, drawn only if that is a terminal, and the listener that moves it.
pub fn progress(template: &str) -> (ProgressBar, impl Fn(Progress) + Send + Sync + use<>) {
    let style = ProgressStyle::with_template(template).expect("the template is fixed");
    let bar = ProgressBar::no_length()
        .with_style(style)
        .with_finish(ProgressFinish::AndClear);
    (bar.clone(), move |Progress { done, total, .. }| {
        bar.set_position(done);
        if let Some(total) = total.filter(|it| bar.length() != Some(*it)) {
            bar.set_length(total);
            bar.reset_eta();
        }
    })
}

/// Reads a private key, asking on the terminal for its passphrase if it has one.
pub fn read_key(path: &Path) -> Result<SigningKey> {
    SigningKey::open(path, || {
        let has_terminal = io::stdin().is_terminal() || io::stderr().is_terminal();
        let ask = || rpassword::prompt_password(format!("Passphrase for {}: ", shown(path))).ok();
        let why = "the key has a passphrase, and there is no terminal to ask on";
        has_terminal
            .then(ask)
            .flatten()
            .ok_or_else(|| Fault::Input(why.into()).into())
    })
}
