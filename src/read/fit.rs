//! The value that a mistyped member should have had.

use crate::algebra::expression::constant;
use crate::algebra::factor::Factorer;
use crate::algebra::fraction::Fraction;
use crate::solution::Solution;

/// The longest number whose slips of the pen are all tried.
const DIGITS: usize = 300;

/// What could be written in place of `given`. Of several, the one that is spelled most like it.
/// `sound` are the other members of its set, and `written` gives how a member would be written.
pub fn replacement(
    given: &Fraction,
    [sound, others]: [&[Fraction]; 2],
    fits: impl Fn(&Fraction) -> bool + Copy,
    written: impl Fn(&Fraction) -> Option<Fraction>,
) -> Option<Fraction> {
    let text = given.to_string();
    let read = |slip: String| constant(&slip).ok();
    let mut found: Vec<_> = slips(&text)
        .into_iter()
        .filter_map(read)
        .filter(fits)
        .collect();
    if found.is_empty() {
        let members = completions(sound, others).unwrap_or_default();
        found.extend(members.iter().filter_map(written).filter(fits));
    }
    let unlikeness = |value: &Fraction| {
        let gap = value - given;
        (
            differing(&value.to_string(), &text),
            gap.numerator().magnitude().clone(),
        )
    };
    found.into_iter().min_by_key(unlikeness)
}

/// Every text that is one slip away: a character changed, added or lost, or two exchanged.
fn slips(text: &str) -> Vec<String> {
    let mut slips = vec![format!("-{text}")];
    for at in (0..=text.len()).filter(|_| text.len() <= DIGITS) {
        let (before, after) = text.split_at(at);
        let beyond = after.get(1..).unwrap_or_default();
        slips.push(format!("{before}{beyond}"));
        for digit in 0..10 {
            slips.extend([after, beyond].map(|rest| format!("{before}{digit}{rest}")));
        }
        if after.len() >= 2 {
            slips.push(format!(
                "{before}{}{}{}",
                &after[1..2],
                &after[..1],
                &after[2..]
            ));
        }
    }
    slips
}

/// Every member that fits at the scale of the rest, if a gap of the other set can be factored.
fn completions(sound: &[Fraction], others: &[Fraction]) -> Option<Vec<Fraction>> {
    let rest = Solution::from_fractions(sound, others).ok()?;
    let factorer = &mut Factorer::default();
    let members = rest
        .try_gaps(factorer, |gap, it| gap.members(rest.b(), 0, 1, &it.control))
        .ok()?;
    let scaled_gap = Fraction::from(&rest.b()[1] - &rest.b()[0]);
    let unscale = &(&others[1] - &others[0]) * &scaled_gap.inverse()?;
    Some(
        members
            .into_iter()
            .map(|m| &Fraction::from(m.scaled) * &unscale)
            .collect(),
    )
}

/// The characters between what the two have in common at the start and at the end.
fn differing(x: &str, y: &str) -> usize {
    let is_same = |(x, y): &(u8, u8)| x == y;
    let start = x.bytes().zip(y.bytes()).take_while(is_same).count();
    let ends = x[start..].bytes().rev().zip(y[start..].bytes().rev());
    x.len().max(y.len()) - start - ends.take_while(is_same).count()
}
