//! Picks, from the blocks of a page, those that make up each solution in a given form.

use super::text::{Block, Cell};
use super::{form::Form, margins};
use crate::error::{Error, Result};
use std::collections::{BTreeMap, HashSet};

/// The numbers of one solution.
pub struct Given {
    pub line: usize,
    /// Indices of the blocks that they come from.
    pub blocks: Vec<usize>,
    pub content: Content,
}

pub enum Content {
    /// A and B, or N and d, or a column and a row.
    Lists([Vec<Cell>; 2]),
    Table(Vec<Vec<Cell>>),
    Matrices(BTreeMap<char, Vec<Cell>>),
}

/// The form that the labels choose, if they do.
pub fn labelled_form(blocks: &[Block]) -> Option<Form> {
    let has = |name| blocks.iter().any(|block| block.label.name == Some(name));
    // A lone `a = 3, b = 4` in a remark does not outvote lists.
    let has_list = |name| {
        blocks
            .iter()
            .any(|b| b.label.name == Some(name) && b.cells().count() > 1)
    };
    let has_pair = |x, y| has(x) && has(y) && (has_list(x) || has_list(y));
    let is_bare = || blocks.iter().all(|block| block.cells().count() <= 1);
    if has_pair('a', 'b') || has('a') && has('b') && is_bare() {
        Some(Form::Sets)
    } else if has_pair('n', 'd') || has('n') && has('d') && is_bare() {
        Some(Form::Differences)
    } else {
        "efgh".chars().any(has_list).then_some(Form::Matrices)
    }
}

pub fn select(blocks: &[Block], form: Form) -> Result<Vec<Given>> {
    let by_label = |names: [char; 2]| {
        let has = |name| blocks.iter().any(|block| block.label.name == Some(name));
        if names.into_iter().all(has) && labelled_form(blocks).is_some() {
            labelled_pairs(blocks, names)
        } else {
            pairs_in_order(blocks)
        }
    };
    match form {
        Form::Sets => by_label(['a', 'b']),
        Form::Differences => by_label(['n', 'd']),
        Form::Border => pairs_in_order(blocks),
        Form::Roots => tables(blocks, &["root"]),
        Form::Squares => tables(blocks, &["sum", "squares"]),
        Form::Matrices => matrices(blocks),
    }
}

/// The blocks with one of these names. Single numbers count only where a name has no list.
fn named<'a>(blocks: &'a [Block], names: &[char]) -> Vec<(usize, char, &'a Block)> {
    let has_list = |name| {
        blocks
            .iter()
            .any(|b| b.label.name == Some(name) && !b.is_loose)
    };
    let listed: Vec<_> = names
        .iter()
        .copied()
        .filter(|&name| has_list(name))
        .collect();
    let pick = |(at, block): (usize, &'a Block)| {
        let name = block.label.name.filter(|name| names.contains(name))?;
        (!is_aside(block) || !listed.contains(&name)).then_some((at, name, block))
    };
    blocks.iter().enumerate().filter_map(pick).collect()
}

fn is_aside(block: &Block) -> bool {
    block.is_loose && block.rows.len() == 1
}

fn flat(block: &Block) -> Vec<Cell> {
    block.cells().cloned().collect()
}

fn fault(block: &Block, message: &str) -> Error {
    Error::input(message).on_line(block.line)
}

fn labelled_pairs(blocks: &[Block], names: [char; 2]) -> Result<Vec<Given>> {
    let pair = |pair: &[(usize, char, &Block)]| match *pair {
        [(i, x, first), (j, y, second)] if x != y => {
            let mut lists = [flat(first), flat(second)];
            if x != names[0] {
                lists.reverse();
            }
            Ok(Given {
                line: first.line,
                blocks: vec![i, j],
                content: Content::Lists(lists),
            })
        }
        _ => {
            let (_, name, block) = pair[0];
            let other = if name == names[0] { names[1] } else { names[0] };
            let [name, other] =
                [name, other].map(|c| if c == 'd' { c } else { c.to_ascii_uppercase() });
            Err(fault(
                block,
                &format!("this {name} has no {other} to go with it"),
            ))
        }
    };
    named(blocks, &names).chunks(2).map(pair).collect()
}

fn unlabelled(blocks: &[Block]) -> impl Iterator<Item = (usize, &Block)> {
    let is_list = |(_, block): &(usize, &Block)| !is_aside(block) && !block.rows.is_empty();
    blocks.iter().enumerate().filter(is_list)
}

/// Takes lists two by two. A table of two rows or of two columns is two lists.
fn pairs_in_order(blocks: &[Block]) -> Result<Vec<Given>> {
    let mut lists = Vec::new();
    for (at, block) in unlabelled(blocks) {
        let found = if block.is_table() {
            two_lists(block)?
        } else {
            vec![flat(block)]
        };
        lists.extend(found.into_iter().map(|list| (at, list)));
    }
    let need = "a solution needs two lists, such as A = {4, 169, 484} and B = {0, 192, 672}";
    if lists.is_empty() {
        return Err(Error::input(format!("found no list of numbers; {need}")));
    }
    if lists.len() % 2 == 1 {
        let lines: Vec<_> = lists
            .iter()
            .take(9)
            .map(|(at, _)| blocks[*at].line.to_string())
            .collect();
        let (count, lines) = (lists.len(), lines.join(", "));
        return Err(Error::input(match count {
            1 => format!("found only one list, on line {lines}; {need}"),
            _ => {
                format!("found {count} lists (lines {lines}); label the two that are meant A and B")
            }
        }));
    }
    let pair = |[(i, first), (j, second)]: &[(usize, Vec<Cell>); 2]| Given {
        line: blocks[*i].line,
        blocks: vec![*i, *j],
        content: Content::Lists([first.clone(), second.clone()]),
    };
    Ok(lists.as_chunks().0.iter().map(pair).collect())
}

fn two_lists(block: &Block) -> Result<Vec<Vec<Cell>>> {
    if block.rows.len() == 2 {
        return Ok(block.rows.clone());
    }
    let mut rows = block.rows.clone();
    margins::unnumber(&mut rows);
    let mut columns = BTreeMap::<_, Vec<_>>::new();
    for cell in rows.into_iter().flatten() {
        columns.entry(cell.column).or_default().push(cell);
    }
    if columns.len() == 2 {
        return Ok(columns.into_values().collect());
    }
    let size = format!("{} rows and {} columns", block.rows.len(), block.width());
    Err(fault(
        block,
        &format!(
            "this is a table of {size}, not two lists; say what it holds with \
         `--from roots` or `--from squares`, or label the lists A and B"
        ),
    ))
}

/// Each table. Lists that follow one another are its rows, if there is no table, or if they are
/// as wide as a table or on the line next to one.
fn tables(blocks: &[Block], titles: &[&str]) -> Result<Vec<Given>> {
    let is_titled = |block: &Block| {
        let label = block.label.text.to_lowercase();
        titles.iter().any(|title| label.contains(title))
    };
    let is_free = |block: &Block| block.label.name.is_none() || block.label.is_numbered();
    let mut found: Vec<_> = unlabelled(blocks).collect();
    for is_preferred in [&is_titled as &dyn Fn(&Block) -> bool, &is_free] {
        if found
            .iter()
            .any(|(_, block)| block.is_table() && is_preferred(block))
        {
            found.retain(|(_, block)| is_preferred(block));
        }
    }
    let tables = found.iter().filter(|(_, block)| block.is_table());
    let widths: HashSet<_> = tables.map(|(_, block)| block.width()).collect();
    let cells = found
        .iter()
        .filter(|(_, block)| block.is_table())
        .flat_map(|(_, block)| block.cells());
    let beside: HashSet<_> = cells
        .flat_map(|cell| [cell.line - 1, cell.line + 1])
        .collect();
    found.retain(|(_, block)| {
        let is_beside = block.label.name.is_none() && beside.contains(&block.line);
        widths.is_empty() || widths.contains(&block.width()) || is_beside
    });
    let belong_together = |(_, x): &(usize, &Block), (_, y): &(usize, &Block)| {
        !x.is_table() || !y.is_table() || x.width() == y.width() && continues(x, y)
    };
    let table = |parts: &[(usize, &Block)]| {
        let mut rows: Vec<_> = parts
            .iter()
            .flat_map(|(_, block)| block.rows.clone())
            .collect();
        margins::unnumber(&mut rows);
        let (line, blocks) = (parts[0].1.line, parts.iter().map(|(at, _)| *at).collect());
        Given {
            line,
            blocks,
            content: Content::Table(rows),
        }
    };
    if found.is_empty() {
        return Err(Error::input("found no table of numbers"));
    }
    Ok(found.chunk_by(belong_together).map(table).collect())
}

/// Whether the second table has the columns of the first, so that only an empty line or a remark
/// has parted them: two of their rows step alike from the first sum to the last.
fn continues(first: &Block, second: &Block) -> bool {
    let steps = |block: &Block| {
        let step = |row: &Vec<Cell>| {
            let (x, y) = (
                row.first()?.value.as_ref().ok()?,
                row.last()?.value.as_ref().ok()?,
            );
            Some([y - x, &y.pow(2) - &x.pow(2)])
        };
        block
            .rows
            .iter()
            .take(2)
            .filter_map(step)
            .collect::<Vec<_>>()
    };
    let (ours, theirs) = (steps(first), steps(second));
    let is_shared = ours
        .iter()
        .any(|x| theirs.iter().any(|y| x[0] == y[0] || x[1] == y[1]));
    let starts = |block: &Block| {
        block
            .rows
            .iter()
            .map(|row| row[0].value.clone())
            .collect::<Vec<_>>()
    };
    let repeats = || starts(first).contains(&second.rows[0][0].value);
    is_shared && second.label.text.is_empty() && !repeats()
}

/// A name that comes again starts the next solution. Tables without names are E, then F or G and H.
fn matrices(blocks: &[Block]) -> Result<Vec<Given>> {
    let mut found = named(blocks, &['e', 'f', 'g', 'h']);
    found.retain(|(.., block)| !is_aside(block));
    if found.is_empty() {
        let tables: Vec<_> = unlabelled(blocks).collect();
        let names = ["e", "ef", "egh", "efgh"]
            .into_iter()
            .find(|names| names.len() == tables.len());
        let names = names.ok_or_else(|| Error::input("found no matrix with the label E"))?;
        found = tables
            .into_iter()
            .zip(names.chars())
            .map(|((at, b), name)| (at, name, b))
            .collect();
    }
    let mut groups: Vec<(Vec<usize>, BTreeMap<_, _>)> = Vec::new();
    for (at, name, block) in found {
        let name = name.to_ascii_uppercase();
        let lengths: Vec<_> = block.rows.iter().map(Vec::len).collect();
        if !matches!(lengths[..], [3, 3, 3] | [9] | [1, 1, 1, 1, 1, 1, 1, 1, 1]) {
            return Err(fault(block, &format!("the matrix {name} is not 3x3")));
        }
        match groups
            .last_mut()
            .filter(|(_, group)| !group.contains_key(&name))
        {
            Some((used, group)) => {
                used.push(at);
                group.insert(name, flat(block));
            }
            None => groups.push((vec![at], [(name, flat(block))].into())),
        }
    }
    let given = |(used, group): (Vec<usize>, _)| Given {
        line: blocks[used[0]].line,
        blocks: used,
        content: Content::Matrices(group),
    };
    Ok(groups.into_iter().map(given).collect())
}
