//! Runs the `sumsq` binary in a scratch folder.

use serde_json::Value;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use sumsq::{BigInt, Solution};
use sumsq_check::{Policy, check_all};

/// An empty folder, outside the checkout, in which commands run.
pub struct Scratch(tempfile::TempDir);

/// A finished command.
#[derive(Debug)]
pub struct Run {
    pub code: Option<i32>,
    pub out: String,
    pub err: String,
}

/// A path in the checkout.
pub fn checkout(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

impl Scratch {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_sumsq"));
        command.args(arguments).current_dir(self.0.path());
        command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        command
    }

    /// Runs `sumsq` with these arguments, split at spaces.
    pub fn run(&self, arguments: &str) -> Run {
        self.pipe(arguments, "")
    }

    /// The same, with this on standard input.
    pub fn pipe(&self, arguments: &str, input: impl AsRef<[u8]>) -> Run {
        self.run_exactly(
            &arguments.split_whitespace().collect::<Vec<_>>(),
            input.as_ref(),
        )
    }

    pub fn run_exactly(&self, arguments: &[&str], input: &[u8]) -> Run {
        let mut child = self.command(arguments).spawn().unwrap();
        let mut stdin = child.stdin.take().unwrap();
        let output = std::thread::scope(|scope| {
            // A command may fail before it has read everything.
            scope.spawn(move || stdin.write_all(input).is_ok());
            child.wait_with_output().unwrap()
        });
        output.into()
    }
}

impl From<std::process::Output> for Run {
    fn from(output: std::process::Output) -> Self {
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self {
            code: output.status.code(),
            out: text(output.stdout),
            err: text(output.stderr),
        }
    }
}

impl Run {
    /// Asserts exit 0.
    #[track_caller]
    pub fn ok(self) -> Self {
        assert_eq!(self.code, Some(0), "{self:#?}");
        self
    }

    /// Asserts this exit code, and each of these texts on standard error.
    #[track_caller]
    pub fn says(self, code: i32, texts: &[&str]) -> Self {
        assert_eq!(self.code, Some(code), "{self:#?}");
        for text in texts {
            assert!(self.err.contains(text), "no `{text}` in {self:#?}");
        }
        self
    }
}

/// The certificates in a text, each of which must pass the checker.
pub fn certificates(text: &str) -> Vec<Value> {
    if !text.is_empty() {
        for verdict in check_all(text.as_bytes(), &Policy::default()) {
            verdict.outcome.unwrap();
        }
    }
    serde_json::Deserializer::from_str(text)
        .into_iter()
        .map(Result::unwrap)
        .collect()
}

/// The sets of each certificate in a text.
pub fn solutions(text: &str) -> Vec<Solution> {
    let member = |member: &Value| member.as_str().unwrap().parse::<BigInt>().unwrap();
    let set = |set: &Value| set.as_array().unwrap().iter().map(member).collect();
    let solution = |c: &Value| Solution::new(set(&c["a"]), set(&c["b"])).unwrap();
    certificates(text).iter().map(solution).collect()
}

/// The class id of each certificate in a text.
pub fn class_ids(text: &str) -> Vec<String> {
    solutions(text)
        .iter()
        .map(|solution| solution.class().id().to_string())
        .collect()
}
