//! The settings that a message may name. The command, Python and the site each have their own
//! name for one, so the library leaves that to them.

/// A setting of the library. `Display` gives the name of its field or argument.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::Display)]
#[strum(serialize_all = "snake_case")]
#[non_exhaustive]
#[expect(missing_docs, reason = "each is documented at its field")]
pub enum Setting {
    Archive,
    Form,
    Height,
    Keep,
    Memory,
    NearMisses,
    Scale,
    Seeds,
    Shape,
    Shard,
    Transpose,
}

/// How a program's users write a setting, with a value if one is given.
pub type Naming = fn(Setting, Option<&str>) -> String;

/// As the library's own fields have it.
pub fn as_field(setting: Setting, value: Option<&str>) -> String {
    match value {
        Some(value) => format!("`{setting} = {value}`"),
        None => format!("`{setting}`"),
    }
}
