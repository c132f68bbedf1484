//! Theorems for Lean 4. Its kernel does the arithmetic, so they rest on no compiled code.

use super::differences::Differences;
use crate::certificate::{Curve, Document};
use crate::solution::Solution;
use crate::wording::joined;

/// Those in one file have different numbers.
pub fn solution(document: &Document, solution: &Solution, number: usize) -> String {
    let (m, n) = (document.a.len(), document.b.len());
    let (a, b) = (document.a.join(", "), document.b.join(", "));
    let roots = joined(document.roots.iter().map(|row| row.join(", ")), ",\n   ");
    let turns = ["A", "B"]
        .into_iter()
        .zip(Differences::both_turns(solution));
    let erdos = String::from_iter(turns.map(|(set, turn)| erdos(set, &turn)));
    format!(
        "namespace Solution{number}
set_option maxRecDepth 1000000

def A : List Int := [{a}]
def B : List Int := [{b}]
def roots : List Int :=
  [{roots}]

theorem sizes : A.length = {m} ∧ B.length = {n} ∧ A.Nodup ∧ B.Nodup := by
  decide +kernel

theorem every_sum_is_a_square : ∀ a ∈ A, ∀ b ∈ B, ∃ r : Int, a + b = r * r := by
  have table : (A.flatMap fun a => B.map (a + ·)) = roots.map fun r => r * r := by
    decide +kernel
  intro a ha b hb
  have listed : a + b ∈ A.flatMap fun a => B.map (a + ·) :=
    List.mem_flatMap.mpr ⟨a, ha, List.mem_map.mpr ⟨b, hb, rfl⟩⟩
  rw [table] at listed
  have ⟨r, _, square⟩ := List.mem_map.mp listed
  exact ⟨r, square.symm⟩

{ERDOS}{erdos}
end Solution{number}
"
    )
}

const ERDOS: &str = "\
/-- Some k positive numbers have l factor differences in common. Erdős problem 885 asks for k = l. -/
def CommonDifferences (k l : Nat) : Prop :=
  ∃ N D : List Nat, N.length = k ∧ D.length = l ∧ N.Nodup ∧ D.Nodup ∧
    ∀ n ∈ N, 0 < n ∧ ∀ d ∈ D, ∃ x y : Nat, n = x * y ∧ d = ((x : Int) - y).natAbs

/-- Each pair (x, d) of `factors` stands for the product x(x + d). -/
theorem of_factors {k l} (N D : List Nat) (factors : List (Nat × Nat))
    (h : N.length = k ∧ D.length = l ∧ N.Nodup ∧ D.Nodup ∧ (∀ n ∈ N, 0 < n) ∧
      (N.flatMap fun n => D.map (n, ·)) = factors.map fun (x, d) => (x * (x + d), d)) :
    CommonDifferences k l := by
  have ⟨hk, hl, hN, hD, positive, table⟩ := h
  refine ⟨N, D, hk, hl, hN, hD, fun n hn => ⟨positive n hn, fun d hd => ?_⟩⟩
  have listed : (n, d) ∈ N.flatMap fun n => D.map (n, ·) := by simp [hn, hd]
  have ⟨(x, _), _, same⟩ := List.mem_map.mp (table ▸ listed)
  cases same
  exact ⟨x, x + d, rfl, by omega⟩
";

fn erdos(set: &str, turn: &Differences) -> String {
    let (k, l) = (turn.numbers.len(), turn.differences.len());
    if k == 0 {
        return String::new();
    }
    let [numbers, differences] = [&turn.numbers, &turn.differences].map(|it| joined(it, ", "));
    let factors = joined(turn.factors().map(|(x, d)| format!("({x}, {d})")), ", ");
    format!(
        "
theorem differences_from_{set} : CommonDifferences {k} {l} :=
  of_factors [{numbers}] [{differences}]
    [{factors}]
    (by decide +kernel)
"
    )
}

/// Our own names have a capital or an underscore, which no parameter has.
pub fn family(document: &Document, number: usize) -> String {
    let names = joined(document.parameters.iter().map(|it| identifier(it)), " ");
    let (ring, curve, assumption, on_curve) = match &document.curve {
        Some(it) => ("Rat", curve(it), " (on_curve : OnCurve x y)", " on_curve"),
        None => ("Int", String::new(), "", ""),
    };
    let unfolding = if curve.is_empty() {
        ""
    } else {
        "unfold OnCurve at on_curve; "
    };
    let mut text = format!(
        "namespace Family{number}
set_option maxRecDepth 1000000
set_option maxHeartbeats 0
set_option linter.unusedVariables false
noncomputable section
{curve}"
    );
    let given = format!("({names} : {ring})");
    for (set, members) in [('A', &document.a), ('B', &document.b)] {
        for (i, member) in (1..).zip(members) {
            text += &format!("\ndef {set}{i} {given} : {ring} := {}", formula(member));
        }
        let list = joined(
            (1..=members.len()).map(|i| format!("{set}{i} {names}")),
            ", ",
        );
        text += &format!("\ndef {set} {given} : List {ring} := [{list}]\n");
    }
    let mut cells = Vec::new();
    for (i, row) in (1..).zip(&document.roots) {
        for (j, root) in (1..).zip(row) {
            text += &format!(
                "
theorem square_{i}_{j} {given}{assumption} : ∃ R : {ring}, A{i} {names} + B{j} {names} = R * R :=
  ⟨{}, by {unfolding}unfold A{i} B{j}; grind⟩
",
                formula(root)
            );
            cells.push(format!("square_{i}_{j} {names}{on_curve}"));
        }
    }
    let cells = cells.join(", ");
    text + &format!(
        "
theorem every_sum_is_a_square {given}{assumption} :
    ∀ P ∈ A {names}, ∀ Q ∈ B {names}, ∃ R : {ring}, P + Q = R * R := by
  simp [A, B, {cells}]

end
end Family{number}
"
    )
}

fn curve(curve: &Curve) -> String {
    let Curve {
        a2,
        a4,
        a6,
        point: [u, v, w],
    } = curve;
    format!(
        "
def OnCurve (x y : Rat) : Prop := y^(2:Nat) = x^(3:Nat) + {a2} * x^(2:Nat) + {a4} * x + {a6}

/-- The curve has a point whose x is no integer. -/
theorem has_point : ∃ x y : Rat, OnCurve x y ∧ x.den ≠ 1 :=
  ⟨{u} / {w}^(2:Nat), {v} / {w}^(3:Nat), by unfold OnCurve; decide +kernel⟩
"
    )
}

/// A longer name may be a keyword, such as `at`.
fn identifier(name: &str) -> String {
    match name.trim_end_matches(|c: char| c.is_ascii_digit()).len() {
        1 => name.into(),
        _ => format!("«{name}»"),
    }
}

/// Lean crawls if it has to find the type of each exponent.
fn formula(polynomial: &str) -> String {
    let characters = Vec::from_iter(polynomial.chars());
    let words = characters.chunk_by(|x, y| x.is_alphanumeric() && y.is_alphanumeric());
    let mut text = String::new();
    for word in words.map(String::from_iter) {
        text += &match word.starts_with(char::is_alphabetic) {
            true => identifier(&word),
            false if text.ends_with('^') => format!("({word}:Nat)"),
            false => word,
        };
    }
    text
}
