//! Extends a solution, and gathers the evidence that it cannot grow further.

use super::draft::Draft;
use super::maximal::Maximal;
use super::origin::Origin;
use crate::algebra::factor::Factorer;
use crate::algebra::fraction::Fraction;
use crate::control::Control;
use crate::error::{Error, Result, Side};
use crate::solution::{ClassId, Grown, Member, Obstacle, Solution, require_distinct};
use num_bigint::BigInt;
use std::{collections::HashSet, fmt, str::FromStr};
use sumsq_check::Shape;

/// Which fractions x/k² may be added. They become integers once both sets are multiplied by k².
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Denominator {
    /// Multiply both sets by k² beforehand, whether or not anything is then found. Written `K`.
    Exactly(u64),
    /// Try every k up to this, and multiply only as far as the members found need. Written `1..K`.
    UpTo(u32),
}

impl Default for Denominator {
    fn default() -> Self {
        Self::Exactly(1)
    }
}

impl FromStr for Denominator {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let parsed = match text.strip_prefix("1..") {
            Some(last) => Fraction::whole(last).map(Self::UpTo),
            None => Fraction::whole(text).map(Self::Exactly),
        };
        let denominator = parsed.unwrap_or(Self::Exactly(0));
        denominator.scale_and_last().map(|_| denominator)
    }
}

impl Denominator {
    /// What to scale by beforehand, and the last denominator to try after that.
    fn scale_and_last(self) -> Result<(BigInt, u32)> {
        match self {
            Self::Exactly(k @ 1..) => Ok((k.into(), 1)),
            Self::UpTo(k @ 1..) => Ok((1.into(), k)),
            _ => Err(Error::input(
                "write K (below 2^64) or 1..K (below 2^32), with K a positive integer",
            )),
        }
    }
}

/// Adds to a solution every member that fits. The default adds integers, preferring rows.
///
/// ```
/// use sumsq::{Denominator, Extender, Maximality};
///
/// let item = sumsq::read("A = 4, 484, 2116, 17956; B = 0, 1365, 3360")?.items.remove(0);
/// let mut extender = Extender::default();
/// extender.denominator = Denominator::Exactly(4);
/// let extension = extender.extend(item.solution()?)?;
/// assert!(extension.solution.a().len() > 4);
/// assert_eq!(extension.maximality, [Maximality::Certified, Maximality::Certified]);
/// # Ok::<(), sumsq::Error>(())
/// ```
#[derive(Clone, Default)]
#[non_exhaustive]
pub struct Extender {
    /// Which fractions may be added.
    pub denominator: Denominator,
    /// Whether to add the members that the group law gives too, whatever their denominators.
    pub group_law: bool,
    /// The set to prefer where a row and a column exclude each other. If none is named,
    /// `extend` prefers A and `reach` tries both.
    pub grow: Option<Side>,
    /// Keep the order and the shift, with the added members last. Otherwise the sets are sorted,
    /// with A the larger and min B = 0. Either way, no square is divided out.
    pub raw: bool,
    /// Its progress counts the steps of the factoring, or the list of divisors, that is under way.
    pub control: Control,
}

/// A solution with all that could be added to it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Extension {
    /// The old members and the added ones.
    pub solution: Solution,
    /// What is established about A, and about B.
    pub maximality: [Maximality; 2],
    /// To make integers of the added members, the sets were multiplied by the square of this.
    pub scale: BigInt,
    /// Whether A and B were swapped, because B had become the larger.
    pub is_transposed: bool,
    /// How many members would have fitted the set that was not preferred, had the other not grown.
    pub excluded: usize,
    draft: Draft,
    /// The class that was given, unless this is the same.
    parent: Option<ClassId>,
}

/// Whether a set holds every integer that fits it, at the scale at which it is written.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Maximality {
    /// It does, and the certificate has the evidence.
    Certified,
    /// Every candidate was tried, but the evidence could not be built.
    Unproved(Obstacle),
    /// The candidates could not be listed, so the set may lack a member.
    NotSearched(Obstacle),
}

/// The words that follow the name of the set.
impl fmt::Display for Maximality {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Certified => f.write_str("is certified maximal at this scale"),
            Self::Unproved(why) => write!(f, "takes no more, but has no evidence of it: {why}"),
            Self::NotSearched(why) => write!(f, "was not searched, and may not be maximal: {why}"),
        }
    }
}

/// What [`Extender::reach`] found.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Reached {
    /// The solutions of at least the shape, each class once.
    pub extensions: Vec<Extension>,
    /// Each set for which some members could not be looked for, and why.
    pub not_searched: Vec<(Side, Obstacle)>,
}

impl Extension {
    /// Its origin, given that of the solution that was extended. If the class is the same, it
    /// keeps all of that. A larger one names its parent, and keeps the sources and the parent's credit.
    pub fn origin(&self, given: &Origin) -> Origin {
        self.parent
            .map_or_else(|| given.clone(), |parent| given.grown(parent))
    }

    /// The certificate, with that [`origin`](Self::origin).
    pub fn draft(&self, given: &Origin) -> Draft {
        self.draft.clone().claiming(&self.origin(given))
    }
}

impl Extender {
    /// Fails if neither set could be searched, or the result exceeds a limit of the format.
    pub fn extend(&self, solution: &Solution) -> Result<Extension> {
        let factorer = &mut Factorer::new(self.control.clone());
        let whole = self.grow_whole(solution, self.grow.unwrap_or(Side::A), factorer)?;
        self.finish(solution, whole, factorer)
    }

    /// Looks for solutions of at least a shape. Besides extending the whole, it drops members of
    /// one set wherever that lets the other grow.
    pub fn reach(&self, solution: &Solution, shape: Shape) -> Result<Reached> {
        let factorer = &mut Factorer::new(self.control.clone());
        let (_, last) = self.denominator.scale_and_last()?;
        let sides = self.grow.map_or(vec![Side::A, Side::B], |only| vec![only]);
        let mut wholes = vec![self.grow_whole(solution, sides[0], factorer)?];
        if wholes[0].excluded > 0 && self.grow.is_none() {
            wholes.push(self.grow_whole(solution, Side::B, factorer)?);
        }
        let (mut reached, mut parts) = (Reached::default(), Vec::new());
        for (whole, &side) in wholes
            .iter()
            .flat_map(|it| sides.iter().map(move |side| (it, side)))
        {
            match whole
                .solution
                .with_rows_from(side)
                .trading_columns(shape, last, factorer)
            {
                Ok(found) => parts.extend(found.iter().map(|part| {
                    let mut grown = part.with_rows_from(side).grown(side, 1, factorer);
                    grown.scale *= &whole.scale;
                    grown
                })),
                Err(why) => reached.not_searched.push((side, why)),
            }
        }
        let mut classes = HashSet::new();
        for grown in wholes.into_iter().chain(parts) {
            if grown.solution.shape().covers(shape) && classes.insert(grown.solution.class().id()) {
                reached
                    .extensions
                    .push(self.finish(solution, grown, factorer)?);
            } else {
                let obstacles = [Side::A, Side::B].into_iter().zip(grown.obstacles);
                reached
                    .not_searched
                    .extend(obstacles.filter_map(|(side, why)| Some((side, why?))));
            }
        }
        self.control.proceed()?;
        Ok(reached)
    }

    /// The solution that has these columns and every row that fits them, if any does.
    pub fn rows_of(&self, b: &[BigInt]) -> Result<Option<Solution>> {
        let (scale, last) = self.denominator.scale_and_last()?;
        require_distinct(&[0.into()], b)?;
        let columns = Solution::verified(Vec::new(), b.to_vec(), Vec::new()).scaled(&scale);
        let rows = columns.missing_rows(last, &mut Factorer::new(self.control.clone()));
        self.control.proceed()?;
        let rows = rows.map_err(|why| Error::input(format!("the rows cannot be listed: {why}")))?;
        let columns: Vec<_> = columns.b().iter().map(Member::integer).collect();
        Ok((!rows.is_empty()).then(|| Solution::of_members(&rows, &columns).0))
    }

    fn grow_whole(&self, given: &Solution, side: Side, factorer: &mut Factorer) -> Result<Grown> {
        let (scale, last) = self.denominator.scale_and_last()?;
        let given = given.clone().scaled(&scale);
        let whole = match self.group_law {
            true => given.grown_and_closed(side, last, factorer),
            false => given.grown(side, last, factorer),
        };
        self.control.proceed()?;
        match &whole.obstacles {
            [Some(a), Some(b)] if whole.solution == given => Err(Error::input(format!(
                "nothing was established. A was not searched: {a}. B was not searched: {b}"
            ))),
            _ => Ok(whole),
        }
    }

    fn finish(&self, given: &Solution, grown: Grown, factorer: &mut Factorer) -> Result<Extension> {
        let Grown {
            mut solution,
            scale,
            excluded,
            mut obstacles,
        } = grown;
        let is_transposed = !self.raw && solution.a().len() < solution.b().len();
        if is_transposed {
            obstacles.reverse();
        }
        if !self.raw {
            solution = solution.upright().ordered();
        }
        let mut draft = Draft::new(&solution)?;
        let is_complete = obstacles.each_ref().map(Option::is_none);
        let (evidence, mut unproved) = Maximal::of(&solution, is_complete, factorer);
        self.control.proceed()?;
        draft.0.maximal = evidence;
        let maximality = [0, 1].map(|set| match (obstacles[set].take(), unproved[set].take()) {
            (Some(why), _) => Maximality::NotSearched(why),
            (_, Some(why)) => Maximality::Unproved(why),
            _ => Maximality::Certified,
        });
        let parent = Some(given.class().id()).filter(|id| *id != solution.class().id());
        Ok(Extension {
            solution,
            maximality,
            scale,
            is_transposed,
            excluded,
            draft,
            parent,
        })
    }
}
