//! What can be wrong, as data. `words.rs` puts each into words.

use super::Setting;
use crate::algebra::fraction::Fraction;
use crate::limit::Limit;
use std::{io, path::PathBuf};
use sumsq_check::{Refusal, Shape};

/// The cause of an [`Error`](crate::Error), with the terms at fault.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fault {
    /// Some sums are not squares, or some cells of a table are not the sums of two sets.
    #[non_exhaustive]
    NotASolution {
        /// The members of A, and those of B. For a table, they are those that most cells agree with.
        sets: [Vec<Fraction>; 2],
        /// Each such sum, row by row. There is at least one.
        failing: Vec<FailingSum>,
        /// The numbers that may be mistyped. Only the reader of pasted text looks for them.
        suspects: Vec<Suspect>,
        /// For pasted text, the name of the [`Form`](crate::Form) in which it was read.
        read_as: Option<&'static str>,
    },
    /// A set has one member twice.
    #[non_exhaustive]
    Repeated {
        /// The set.
        set: Side,
        /// The two places in it, from 0.
        indices: [usize; 2],
        /// The member, which may be a number or a polynomial.
        member: String,
    },
    /// These values of a generator's parameters give no solution, though others may.
    Degenerate(String),
    /// The checker refuses a certificate, for another reason than a limit.
    Refused(Refusal),
    /// This sum of a family, by its row and column from 0, is no square. If small values show
    /// that, they are given as settings, with the sum there.
    NotAnIdentity([usize; 2], Option<(String, Fraction)>),
    /// Some other claim is false, such as that an archive is sound.
    False(String),
    /// A limit would be exceeded.
    Limit(Limit),

    /// This set has no member.
    EmptySet(Side),
    /// A family was given where a solution in integers is needed.
    IsFamily,
    /// The generator of this name is a method, which has no formulas to prove.
    NoFormulas(String),
    /// No built-in generator has this name. Theirs follow.
    UnknownGenerator(String, Vec<String>),
    /// No known class has this id.
    UnknownClass(String),
    /// A file has the former format, and this release reads the latter.
    UnknownFormat(String, &'static str),
    /// The generator has no parameter of this name.
    UnknownParameter(String),
    /// These parameters of the generator have no value.
    MissingParameters(Vec<String>),

    /// This scale is 0, or would make a fraction of this member.
    BadScale(Fraction, Fraction),
    /// A setting must lie between these bounds, both included.
    OutOfRange(Setting, [String; 2]),
    /// A setting must be at least this.
    TooSmall(Setting, String),
    /// A hunt has found this many classes, and its memory has no room for more.
    MemoryFull(u64),
    /// Near misses are found only for a shape of at least this.
    NoNearMisses(Shape),
    /// A setting has no meaning for this kind of thing, such as `a search`.
    NotFor(Setting, &'static str),

    /// The key is a public one.
    PublicKey,
    /// The key is no OpenSSH Ed25519 private key.
    UnknownKey,
    /// The passphrase does not open the key.
    WrongPassphrase,

    /// The output is, or lies in, this path, which holds what the text names.
    WouldOverwrite(PathBuf, &'static str),
    /// The file to be replaced is read-only.
    ReadOnly,
    /// The file exists, and would have held a key.
    KeyExists,
    /// Another run is using the file or the folder.
    InUse,
    /// The file changed after it was read, and is left as it is.
    Changed,
    /// Two different things would have one name in an archive.
    NameClash,
    /// The folder is no archive.
    NotAnArchive,
    /// The folder holds the state of no run.
    NotAStateFolder,
    /// A state folder belongs to the former run, and not to the latter. Each is a kind of run, and
    /// its settings.
    OtherRun([(&'static str, Vec<(Setting, String)>); 2]),
    /// This shard of so many is missing from a search.
    ShardMissing(u32, u32),
    /// The folder's shard of a search has this many units left.
    ShardUnfinished(String, usize),

    /// The input or the request cannot be used, for some other reason.
    Input(String),
    /// Reading or writing failed, with this message from the system.
    Io(io::ErrorKind, String),
    /// The work was cancelled.
    Cancelled,
}

/// One of the two sets.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::Display, strum::EnumString)]
#[strum(ascii_case_insensitive)]
pub enum Side {
    /// The set A, which gives the rows.
    A,
    /// The set B, which gives the columns.
    B,
}

impl Side {
    /// B for A, and A for B.
    pub fn other(self) -> Self {
        if self == Self::A { Self::B } else { Self::A }
    }
}

/// A sum that keeps two sets from being a solution.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FailingSum {
    /// Its member of A, from 0.
    pub row: usize,
    /// Its member of B, from 0.
    pub column: usize,
    /// The sum.
    pub value: Fraction,
}

/// A number that may be mistyped: a member of A, a member of B, or a cell of a table.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Suspect {
    /// Its row from 0, or `None` for a member of B.
    pub row: Option<usize>,
    /// Its column from 0, or `None` for a member of A.
    pub column: Option<usize>,
    /// The number as it was written.
    pub written: Fraction,
    /// A number that would fit in its place, if one was found.
    pub would_fit: Option<Fraction>,
}
