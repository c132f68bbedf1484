//! The word before a list, and which list it names.

/// Words that stand beside a name and change nothing, as in `set A` or `b_values`.
const FILLERS: &str = "set list value values vals members matrix vector vec int finset ℕ is are \
    be the begin array pmatrix bmatrix mathcal text const let";

/// The lists that a label can name. A matrix has its letter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Name {
    A,
    B,
    Numbers,
    Differences,
    Roots,
    Shifts,
    Matrix(char),
}

/// The last word of a text that could name what follows.
#[derive(Clone, Copy, Debug, Default)]
pub struct Label<'a> {
    pub word: &'a str,
    /// The number after the word, as in `a_2`.
    pub index: Option<u32>,
    pub name: Option<Name>,
}

impl<'a> Label<'a> {
    pub fn before(text: &'a str) -> Self {
        let text = tail(text, 80);
        let mut head = text;
        let (word, after) = loop {
            let end = head.trim_end_matches(|c: char| !c.is_alphabetic()).len();
            head = head[..end].trim_end_matches(char::is_alphabetic);
            let (word, after) = (&text[head.len()..end], &text[end..]);
            // Such as `A = np.array(`, but not `a(1) =`.
            let is_call = after.starts_with(['(', '.']) && !after.contains(") =");
            let is_call = is_call && head.contains(['=', '<']);
            let is_index = head.ends_with(['_', '{', '[']) && ["i", "j"].contains(&word);
            if word.is_empty()
                || !(is_call || is_index || word.len() > 1 && is_among(word, FILLERS))
            {
                break (word, after);
            }
        };
        let index = after.trim_start_matches(['_', '{', '[', '(']);
        let index = index.split(|c: char| !c.is_ascii_digit()).next();
        // `A + B` and `(m, n)` name no list, and nor does the article in `is a 3 by 3`.
        let earlier = head.trim_end_matches([' ', '\t', ',', ';', '+', '|', '&', '/']);
        let other = &earlier[earlier.trim_end_matches(char::is_alphabetic).len()..];
        let is_joint = other.len() == 1 && other != word && other != "a" || head.ends_with("a, ");
        let is_article = word == "a" && head.ends_with(' ') && after.bytes().all(|c| c == b' ');
        let name = match head.ends_with("D(") {
            true => Some(Name::Differences),
            false => Name::of(word).filter(|_| !is_joint && !is_article),
        };
        let index = index
            .filter(|it| !it.is_empty())
            .map(|it| it.parse().unwrap_or(u32::MAX - 1));
        Self { word, index, name }
    }

    /// Programs and prose use small letters for much else.
    pub fn is_capital(&self) -> bool {
        self.word.ends_with(char::is_uppercase)
    }
}

impl Name {
    fn of(word: &str) -> Option<Self> {
        let word = word.strip_prefix("set").unwrap_or(word);
        Some(match &*word.to_ascii_lowercase() {
            "a" => Self::A,
            "b" => Self::B,
            "n" | "ns" | "numbers" => Self::Numbers,
            "d" | "ds" | "differences" | "diffs" | "deltas" => Self::Differences,
            "roots" => Self::Roots,
            "shifts" => Self::Shifts,
            "e" | "f" | "g" | "h" => Self::Matrix(word.to_uppercase().pop()?),
            _ => return None,
        })
    }
}

/// Whether a word is the label of a set, such as `B` or `a2`.
pub fn is_name(word: &str) -> bool {
    let Label { name, index, .. } = Label::before(word);
    index < Some(100) && !matches!(name, None | Some(Name::Matrix(_)))
}

/// Whether a word is one of those in a text, in any letter case.
pub fn is_among(word: &str, words: &str) -> bool {
    words.split(' ').any(|it| it.eq_ignore_ascii_case(word))
}

/// About so many bytes from the start of a text.
pub fn head(text: &str, length: usize) -> &str {
    let mut ends = length..text.len();
    ends.find_map(|at| text.get(..at)).unwrap_or(text)
}

/// About so many bytes from the end of a text.
pub fn tail(text: &str, length: usize) -> &str {
    let start = text.len().saturating_sub(length);
    (start..).find_map(|at| text.get(at..)).unwrap_or(text)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_label_is_found_behind_types_calls_and_fillers() {
        for text in [
            "A: list[int] = [",
            "A <- c(",
            "setA = np.array([",
            "a_values\n",
        ] {
            assert_eq!(Label::before(text).name, Some(Name::A), "{text}");
        }
        for text in ["(m, n) = (", "A + B = {", "thm = ", "is a ", ""] {
            assert_eq!(Label::before(text).name, None, "{text}");
        }
        assert_eq!(Label::before(", b_{12} = ").index, Some(12));
    }
}
