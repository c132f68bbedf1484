//! A certificate as written: its strict JSON form, its limits and its signed bytes.
//!
//! Fields are declared in sorted order, so serializing a document gives the signed bytes.

use crate::lemma::Name;
use crate::limits::{self, within};
use crate::refusal::{Refusal, Result, printable, require, short};
use serde::de::{Error, MapAccess, Visitor, value::MapAccessDeserializer};
use serde::{Deserialize, Deserializer, Serialize};
use std::{borrow::Cow, collections::BTreeMap, fmt, marker::PhantomData};

const FORMAT: &str = "sumsq/1";
const CURVE_FORMAT: &str = "sumsq-curve/1";

#[derive(Deserialize, Serialize)]
#[serde(deny_unknown_fields, bound(deserialize = "'de: 'a"))]
pub struct Document<'a> {
    pub a: Vec<Text<'a>>,
    pub b: Vec<Text<'a>>,
    #[serde(default, deserialize_with = "object", skip_serializing_if = "absent")]
    pub curve: Option<Curve<'a>>,
    format: Text<'a>,
    #[serde(default, deserialize_with = "map")]
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    matrices: BTreeMap<Name, Object<Matrix<'a>>>,
    #[serde(default, deserialize_with = "object", skip_serializing_if = "absent")]
    pub maximal: Option<Maximal<'a>>,
    #[serde(default, deserialize_with = "map")]
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    origin: BTreeMap<String, String>,
    #[serde(default, deserialize_with = "list", skip_serializing_if = "empty")]
    pub parameters: Vec<String>,
    pub roots: Table<'a>,
    #[serde(default, deserialize_with = "list", skip_serializing)]
    pub signatures: Vec<String>,
}

#[derive(Deserialize, Serialize)]
#[serde(deny_unknown_fields, bound(deserialize = "'de: 'a"))]
pub struct Curve<'a> {
    pub a2: Text<'a>,
    pub a4: Text<'a>,
    pub a6: Text<'a>,
    pub point: [Text<'a>; 3],
}

#[derive(Deserialize, Serialize)]
#[serde(deny_unknown_fields, bound(deserialize = "'de: 'a"))]
pub struct Matrix<'a> {
    pub entries: Table<'a>,
    pub roots: Table<'a>,
    pub sum: Text<'a>,
}

#[derive(Deserialize, Serialize)]
#[serde(deny_unknown_fields, bound(deserialize = "'de: 'a"))]
pub struct Maximal<'a> {
    #[serde(default, deserialize_with = "list", skip_serializing_if = "empty")]
    pub a: Vec<Text<'a>>,
    #[serde(default, deserialize_with = "list", skip_serializing_if = "empty")]
    pub b: Vec<Text<'a>>,
    #[serde(default, deserialize_with = "list", skip_serializing_if = "empty")]
    pub primes: Vec<Object<Prime<'a>>>,
}

#[derive(Deserialize, Serialize)]
#[serde(deny_unknown_fields, bound(deserialize = "'de: 'a"))]
pub struct Prime<'a> {
    pub p: Text<'a>,
    pub witness: Text<'a>,
}

/// A string, borrowed from the input unless it has escapes.
#[derive(Deserialize, Serialize)]
pub struct Text<'a>(#[serde(borrow)] pub Cow<'a, str>);

pub type Table<'a> = Vec<Vec<Text<'a>>>;

impl<'a> Document<'a> {
    /// Reads one JSON value. Numbers and polynomials stay text.
    pub fn read(bytes: &'a [u8]) -> Result<Self> {
        let document = serde_json::from_slice::<Object<Self>>(bytes);
        let document = document.map_err(|error| explain(bytes, error))?.0;
        known_format(&document.format.0)?;
        document.check_curve()?;
        document.check_origin()?;
        document.check_limits()?;
        Ok(document)
    }

    pub fn matrices(&self) -> impl Iterator<Item = (Name, &Matrix<'a>)> {
        self.matrices.iter().map(|(&name, Object(m))| (name, m))
    }

    pub fn all_roots(&self) -> impl Iterator<Item = &Text<'a>> {
        let of_matrices = self.matrices().flat_map(|(_, matrix)| &matrix.roots);
        self.roots.iter().chain(of_matrices).flatten()
    }

    pub fn all_values(&self) -> impl Iterator<Item = &Text<'a>> {
        let matrices = self.matrices();
        let entries = matrices.flat_map(|(_, m)| m.entries.iter().flatten().chain([&m.sum]));
        let members = self.a.iter().chain(&self.b);
        members.chain(self.all_roots()).chain(entries)
    }

    fn check_curve(&self) -> Result {
        let (format, has_curve) = (&self.format.0, self.curve.is_some());
        let fault = if has_curve { "cannot have" } else { "needs" };
        let is_fine = has_curve == (format == CURVE_FORMAT);
        require!(is_fine, "malformed: {format} {fault} `curve`");
        let is_fine = !has_curve || self.parameters == ["x", "y"];
        require!(is_fine, "malformed: on a curve the parameters are x, y");
        Ok(())
    }

    fn check_origin(&self) -> Result {
        for (key, text) in &self.origin {
            let (is_key, key) = (is_name(key, "_"), short(key));
            require!(is_key, "malformed: `{key}` cannot be a key of `origin`");
            let is_plain = !text.contains(char::is_control);
            require!(is_plain, "malformed: control character in origin.{key}");
        }
        Ok(())
    }

    fn check_limits(&self) -> Result {
        let sums = self.a.len().saturating_mul(self.b.len());
        within(sums, limits::SUMS, "sums (m * n)")?;
        within(self.all_values().count(), limits::VALUES, "values")?;
        within(self.signatures.len(), limits::SIGNATURES, "signatures")
    }

    pub fn signed_bytes(&self) -> Vec<u8> {
        serde_json::to_vec(self).expect("strings, lists and maps of them always serialize")
    }
}

fn known_format(format: &str) -> Result {
    let is_known = format == FORMAT || format == CURVE_FORMAT;
    require!(is_known, "unknown format `{}`", short(format));
    Ok(())
}

/// A later format may have other members, and its name is then the more useful complaint.
fn explain(bytes: &[u8], error: serde_json::Error) -> Refusal {
    #[derive(Deserialize)]
    struct Head {
        format: String,
    }
    let head = serde_json::from_slice::<Head>(bytes).ok();
    let unknown = head.and_then(|head| known_format(&head.format).err());
    let error = printable(&error.to_string(), 240);
    unknown.unwrap_or_else(|| Refusal::new(format!("malformed: {error} of the certificate")))
}

/// A value that must be a JSON object: serde alone would also take a struct from an array.
#[derive(Serialize)]
pub struct Object<T>(pub T);

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Object<T> {
    fn deserialize<D: Deserializer<'de>>(json: D) -> Read<Self, D::Error> {
        json.deserialize_map(ObjectVisitor(PhantomData))
    }
}

struct ObjectVisitor<T>(PhantomData<T>);

impl<'de, T: Deserialize<'de>> Visitor<'de> for ObjectVisitor<T> {
    type Value = Object<T>;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<M: MapAccess<'de>>(self, map: M) -> Read<Object<T>, M::Error> {
        T::deserialize(MapAccessDeserializer::new(map)).map(Object)
    }
}

struct MapVisitor<K, V>(BTreeMap<K, V>);

impl<'de, K: Deserialize<'de> + Ord, V: Deserialize<'de>> Visitor<'de> for MapVisitor<K, V> {
    type Value = BTreeMap<K, V>;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<M: MapAccess<'de>>(mut self, mut map: M) -> Read<Self::Value, M::Error> {
        while let Some((key, value)) = map.next_entry()? {
            if self.0.insert(key, value).is_some() {
                return Err(Error::custom("a repeated key"));
            }
        }
        let map = Some(self.0).filter(|map| !map.is_empty());
        map.ok_or_else(|| Error::custom("an optional object is present but empty"))
    }
}

/// An optional map. Serde's own would keep the last of repeated keys.
fn map<'de, D: Deserializer<'de>, K: Deserialize<'de> + Ord, V: Deserialize<'de>>(
    json: D,
) -> Read<BTreeMap<K, V>, D::Error> {
    json.deserialize_map(MapVisitor(BTreeMap::new()))
}

/// Whether the text is a lower-case letter followed by such letters, digits and any of `extra`.
pub fn is_name(text: &str, extra: &str) -> bool {
    let allowed = |c: char| c.is_ascii_lowercase() || c.is_ascii_digit() || extra.contains(c);
    text.starts_with(|c: char| c.is_ascii_lowercase()) && text.chars().all(allowed)
}

type Read<T, E> = std::result::Result<T, E>;

/// An optional object. Unlike a plain `Option`, it refuses `null`.
fn object<'de, D: Deserializer<'de>, T: Deserialize<'de>>(json: D) -> Read<Option<T>, D::Error> {
    Object::deserialize(json).map(|object| Some(object.0))
}

/// An optional list, which is empty only when it is left out.
fn list<'de, D: Deserializer<'de>, T: Deserialize<'de>>(json: D) -> Read<Vec<T>, D::Error> {
    let list = Some(Vec::deserialize(json)?).filter(|list| !list.is_empty());
    list.ok_or_else(|| Error::custom("an optional list is present but empty"))
}

fn absent<T>(member: &Option<T>) -> bool {
    member.is_none()
}

fn empty<T>(member: &[T]) -> bool {
    member.is_empty()
}
