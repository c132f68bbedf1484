//! Solutions in the notations of public posts, logs and programs, as they are and with a typo.

use crate::common::{Scratch, checkout, class_ids};
use crate::samples::{egense, remote};
use quickcheck::{Gen, QuickCheck};
use sumsq::{BigInt, Solution};

#[test]
fn each_posted_file_gives_its_expected_result_with_no_flag() {
    check_files("tests/posted");
    check_files("tests/whole-files");
}

fn check_files(folder: &str) {
    let table = std::fs::read_to_string(checkout(folder).join("expected.tsv")).unwrap();
    assert!(table.lines().count() > 16);
    for row in table.lines().skip(1) {
        let [file, code, result] = row.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{row}")
        };
        let text = std::fs::read(checkout(folder).join(file)).unwrap();
        let run = Scratch::new().pipe("certify -", text);
        match code.parse().unwrap() {
            0 => assert_eq!(class_ids(&run.ok().out).join(","), result, "{file}"),
            code => assert_eq!(run.says(code, &[result]).out, ""),
        }
    }
}

type Lists = Vec<Vec<String>>;

/// The labels and the lists of each form. A table has no labels.
fn written(solution: &Solution, form: u8) -> (Option<[&'static str; 2]>, Lists) {
    let texts = |list: &[BigInt]| Vec::from_iter(list.iter().map(BigInt::to_string));
    let (a, b, roots) = (solution.a(), solution.b(), solution.roots());
    let column = |k: u8| texts(&Vec::from_iter(roots.iter().map(|row| &row[0] * k)));
    let sums = |x: &BigInt| texts(&Vec::from_iter(b.iter().map(|y| x + y)));
    match form % 9 {
        0 => (Some(["A", "B"]), vec![texts(a), texts(b)]),
        1 => (Some(["U", "V"]), vec![texts(a), texts(b)]),
        2 => (Some(["roots", "shifts"]), vec![column(1), texts(&b[1..])]),
        3 => (Some(["N", "x"]), vec![texts(&b[1..]), column(1)]),
        4 => (Some(["N", "d"]), vec![texts(&b[1..]), column(2)]),
        5 => (Some(["left", "top"]), vec![column(1), texts(&roots[0])]),
        6 => (Some(["p", "q"]), vec![column(2), texts(&b[1..])]),
        7 => (None, roots.iter().map(|row| texts(row)).collect()),
        _ => (None, a.iter().map(sums).collect()),
    }
}

fn notation(labels: Option<[&str; 2]>, lists: &Lists, choice: u8) -> String {
    let each = |line: &dyn Fn(&str, &Vec<String>) -> String, between: &str| {
        let label = |at: usize| labels.map_or("", |it| it[at]);
        Vec::from_iter(lists.iter().enumerate().map(|(at, it)| line(label(at), it))).join(between)
    };
    let columns = |mark: &str| {
        let cell = |list: &Vec<String>, at| list.get(at).cloned().unwrap_or(String::new());
        let height = lists[0].len().max(lists[1].len());
        let rows =
            (0..height).map(|at| format!("\n{}{mark}{}", cell(&lists[0], at), cell(&lists[1], at)));
        labels.unwrap().join(mark) + &rows.collect::<String>()
    };
    match (labels, choice % 10) {
        (Some(_), 0) => each(&|name, it| format!("{name} = {{{}}}", it.join(", ")), "\n"),
        (Some(_), 1) => each(&|name, it| format!("{name} = {}", it.join(", ")), "\n"),
        (Some(_), 2) => each(&|name, it| format!("{name}: {}", it.join(" ")), " "),
        (Some(_), 3) => format!(
            "{{{}}}",
            each(&|name, it| format!("{name:?}: {it:?}"), ", ")
        ),
        (Some(_), 4) => each(
            &|name, it| format!("${name} = \\{{{}\\}}$", it.join(",\\ ")),
            " and ",
        ),
        (Some(_), 5) => columns(","),
        (Some(_), 6) => columns("\t"),
        (Some(_), 7) => each(&|name, it| format!("{name},{}", it.join(",")), "\n"),
        (Some(_), 8) => each(
            &|name, it| format!("{name}:\n  - {}", it.join("\n  - ")),
            "\n",
        ),
        (Some(_), _) => format!(
            "hit [0, 1, 2] {} in 3 s",
            each(&|_, it| format!("({})", it.join(", ")), " ")
        ),
        (None, 0 | 5) => each(&|_, it| it.join(" "), "\n"),
        (None, 1 | 6) => each(&|_, it| it.join(","), "\n"),
        (None, 2 | 7) => format!(
            "[{}]",
            each(&|_, it| format!("[{}]", it.join(", ")), ",\n ")
        ),
        (None, 3 | 8) => each(&|_, it| format!("[{}]", it.join(" ")), "\n\n"),
        (None, _) => format!(
            "\\begin{{pmatrix}}\n{}\n\\end{{pmatrix}}",
            each(&|_, it| it.join(" & "), " \\\\\n")
        ),
    }
}

fn spoil(item: &mut String, how: u8, at: u8) {
    let at = usize::from(at) % item.len();
    match how % 8 {
        0 => item.replace_range(at..=at, if &item[at..=at] == "7" { "3" } else { "7" }),
        1 => item.replace_range(at..=at, "O"),
        2 => item.replace_range(at..=at, "l"),
        3 => item.insert(at, 'e'),
        4 => item.push('w'),
        word => *item = ["SOO", "unknown", "..."][usize::from(word) - 5].into(),
    }
}

#[test]
fn a_spoiled_item_never_gives_a_smaller_solution() {
    fn property(shape: (u8, u8, u8), form: u8, choice: u8, place: (u8, u8), how: (u8, u8)) {
        let whole = if shape.0.is_multiple_of(3) {
            remote()
        } else {
            egense()
        };
        let some = |set: &[BigInt], key: u8| set[usize::from(key) % (set.len() - 2)..].to_vec();
        let part = Solution::new(some(whole.a(), shape.1), some(whole.b(), shape.2)).unwrap();
        let solution = part.standard_form();
        let (labels, mut lists) = written(&solution, form);
        let classes = |lists: &Lists| {
            let text = notation(labels, lists, choice);
            let items = sumsq::read(&text).map(|it| it.items);
            (
                items.map(|it| Vec::from_iter(it.iter().map(|it| it.solution().unwrap().class()))),
                text,
            )
        };
        let (clean, text) = classes(&lists);
        assert_eq!(clean, Ok(vec![solution.class()]), "\n{text}\n");

        let row = usize::from(place.0) % lists.len();
        let column = usize::from(place.1) % lists[row].len();
        spoil(&mut lists[row][column], how.0, how.1);
        let (spoiled, text) = classes(&lists);
        for class in spoiled.into_iter().flatten() {
            assert!(
                class.solution().shape().covers(solution.shape()),
                "smaller:\n{text}\n"
            );
        }
    }
    let seeded = QuickCheck::new().rng(Gen::from_size_and_seed(255, 885));
    seeded.tests(3000).quickcheck(property as fn(_, _, _, _, _));
}

/// Lines of prose, logs and programs that claim nothing.
const NOISE: [&str; 14] = [
    "I checked every n < 5000 with |D(n)| >= 3, on 2026-12-25 (see [1], p. 267).",
    "def D(n: int) -> set[int]: return {y // 2 for y in range(1, n",
    "for (i = 0; i < 10; i++) { total += w[i] * 4; /* 3x3 */",
    "Throughout, b1 = 0 and g=1.",
    "theorem t (h : 0 < k) : 2 * k ∈ Evens := by simp [h, 2, 3]",
    "% version 1.2.3, took 0.25 s, 1,000,000 tries",
    "E = [1, 2, 3] is no matrix, and neither is )]}",
    "rows=(0, 1, 2, 3) cols=[0, 1, 3, 12];",
    "```",
    "Erdős's problem 885 asks for k = 5.",
    "",
    "https://arxiv.org/abs/2508.07806?x=1&y=2",
    "\\section{A $4 \\times 4$} \\label{eq:12}",
    "The primes 2, 3, 5 and 7 were tried.",
];

#[test]
fn a_solution_amid_prose_and_code_is_read_back_and_a_changed_digit_is_refuted() {
    fn property(form: u8, choice: u8, noise: (Vec<u8>, Vec<u8>), place: (u8, u8, u8)) {
        let solution = if place.0.is_multiple_of(2) {
            remote()
        } else {
            egense()
        };
        let (labels, mut lists) = written(&solution, form);
        let lines = |picks: &[u8]| {
            let picks = picks
                .iter()
                .take(4)
                .map(|&it| NOISE[usize::from(it) % NOISE.len()]);
            Vec::from_iter(picks).join("\n")
        };
        let (before, after) = (lines(&noise.0), lines(&noise.1));
        let text =
            |lists: &Lists| format!("{before}\n{}\n{after}", notation(labels, lists, choice));
        let items = sumsq::read(text(&lists)).map(|it| it.items);
        let classes =
            items.map(|it| Vec::from_iter(it.iter().map(|it| it.solution().unwrap().class())));
        assert_eq!(classes, Ok(vec![solution.class()]), "\n{}\n", text(&lists));

        let row = usize::from(place.0) / 2 % lists.len();
        let column = usize::from(place.1) % lists[row].len();
        spoil(&mut lists[row][column], 0, place.2);
        let kind = sumsq::read(text(&lists)).err().map(|it| it.kind());
        assert_eq!(
            kind,
            Some(sumsq::ErrorKind::Refuted),
            "\n{}\n",
            text(&lists)
        );
    }
    let seeded = QuickCheck::new().rng(Gen::from_size_and_seed(255, 885));
    seeded.tests(800).quickcheck(property as fn(_, _, _, _));
}
