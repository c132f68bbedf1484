//! The words for each fault.

use super::setting::{Naming, as_field};
use super::{Fault, Place, Setting};
use crate::wording::{joined, short};
use std::fmt;

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.words(as_field))
    }
}

impl Fault {
    pub(super) fn words(&self, naming: Naming) -> String {
        use Fault::*;
        let name = |setting| naming(setting, None);
        let run = |(kind, settings): &(_, Vec<(Setting, String)>)| {
            let settings = settings
                .iter()
                .map(|(it, value)| naming(*it, Some(&short(value))));
            format!("a {kind} with {}", joined(settings, " "))
        };
        match self {
            NotASolution { failing, .. } => {
                let (i, j, value) = (failing[0].row + 1, failing[0].column + 1, &failing[0].value);
                format!("a{i} + b{j} = {} is not a square", short(value))
            }
            Repeated {
                set,
                indices: [i, j],
                member,
            } => {
                let (set, member) = (set.to_string().to_lowercase(), short(member));
                format!(
                    "{set}{} and {set}{} coincide: both are {member}",
                    i + 1,
                    j + 1
                )
            }
            Refused(refusal) if refusal.rule().is_some() => refusal.to_string(),
            Refused(refusal) => refusal.message().into(),
            NotAnIdentity([i, j], counterexample) => {
                let sum = format!("a{} + b{}", i + 1, j + 1);
                match counterexample {
                    Some((at, x)) => format!("{sum} is not a square: at {at} it is {}", short(x)),
                    None => format!("{sum} is not the square of a polynomial"),
                }
            }
            Limit(limit) => format!("past {limit}"),

            EmptySet(set) => format!("the set {set} is empty"),
            IsFamily => "this is a family, and a solution in integers is needed".into(),
            NoFormulas(method) => format!(
                "{method} is a method, with no formulas to prove; generate a solution to certify it"
            ),
            UnknownGenerator(given, known) => {
                let (given, known) = (short(given), known.join(", "));
                format!("unknown generator `{given}`; give a FILE.toml, or one of {known}")
            }
            UnknownClass(id) => {
                let id = short(id);
                format!("the class {id} is in neither the archive nor the built-in catalogue")
            }
            UnknownFormat(found, known) => {
                format!(
                    "unknown format `{}`; this release reads `{known}`",
                    short(found)
                )
            }
            UnknownParameter(given) => format!("unknown parameter `{}`", short(given)),
            MissingParameters(names) => format!("no value for {}", names.join(", ")),

            BadScale(k, _) if *k == 0.into() => {
                "a scale is an integer or a fraction, and not 0".into()
            }
            BadScale(k, member) => {
                let scale = naming(Setting::Scale, Some(&short(k)));
                format!("{scale} makes a fraction of {}", short(member))
            }
            OutOfRange(it, [least, most]) => {
                format!("{} must be from {least} to {most}", name(*it))
            }
            TooSmall(it, least) => format!("{} must be at least {least}", name(*it)),
            MemoryFull(count) => format!(
                "{} has room to tell {count} classes apart, and that many are found; give it more",
                name(Setting::Memory)
            ),
            NoNearMisses(least) => {
                let (near, shape) = (name(Setting::NearMisses), name(Setting::Shape));
                format!("{near} needs a {shape} of at least {least}")
            }
            NotFor(setting, what) => format!("{} is not for {what}", name(*setting)),

            PublicKey => "this is a public key; give the private one, without `.pub`".into(),
            UnknownKey => {
                "not an OpenSSH Ed25519 private key; `sumsq keygen FILE` makes one".into()
            }
            WrongPassphrase => "the passphrase does not open this key".into(),

            WouldOverwrite(path, what) => {
                let path = Place::from(path.as_path());
                format!("this output could overwrite {what} ({path}); write to another place")
            }
            ReadOnly => "this file is read-only, so it is not replaced".into(),
            KeyExists => "already exists, and a key is never overwritten".into(),
            InUse => "another run is using this".into(),
            Changed => "another program changed this file meanwhile, so it is left as it is".into(),
            NameClash => "two different things would have this one name".into(),
            NotAnArchive => format!(
                "no archive here, since it has no folder solutions, families or receipts; \
                 name one with {}, or start one with `sumsq archive add`",
                name(Setting::Archive)
            ),
            NotAStateFolder => "not a state folder: it has no state.toml".into(),
            OtherRun([its, ours]) => {
                format!(
                    "this state folder belongs to {}, not to {}",
                    run(its),
                    run(ours)
                )
            }
            ShardMissing(shard, count) => {
                format!("the search is not complete: shard {shard}/{count} is missing")
            }
            ShardUnfinished(shard, units) => {
                format!("shard {shard} is unfinished, with {units} units left; run it again")
            }

            Degenerate(why) | False(why) | Input(why) | Io(_, why) => why.clone(),
            Cancelled => "cancelled".into(),
        }
    }
}
