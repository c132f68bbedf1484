import Sumsq.Generic
import Sumsq.Identities

/-! # That members differ, and that a ratio varies: each is shown by values at a point -/
namespace Sumsq

def scaled (k : Int) (p : Polynomial) : Polynomial := p.map fun t => { t with coefficient := k * t.coefficient }

def isZero (p : Polynomial) : Bool := polynomials.balance [p] []

/-- The polynomial with `x` in place of parameter `i`. -/
def fixed (i : Nat) (x : Int) (p : Polynomial) : Polynomial :=
  p.map fun t => ⟨t.coefficient * x ^ t.degree i, t.factors.filter (·.1 != i)⟩

/-- A point where `p` is not 0, if there is one. Of d + 1 values of a parameter of degree d, one leaves
a polynomial that is not 0. Nothing rests on this search, since its callers test the point. -/
def nonzeroAt (p : Polynomial) : List Int :=
  let most (numbers : List Nat) := numbers.foldl max 0
  let step := fun (point, rest) i =>
    let x : Nat := ((List.range (most (rest.map (·.degree i)))).find? fun x : Nat => !isZero (fixed i x rest)).getD
      (most (rest.map (·.degree i)))
    (point ++ [(x : Int)], fixed i x rest)
  ((List.range (most (p.flatMap fun t => t.factors.map (·.1 + 1)))).foldl step ([], p)).1

def differ (p q : Polynomial) : Bool :=
  let x := nonzeroAt (p ++ scaled (-1) q)
  value x p != value x q

/-- The rule `distinct`, for a family. -/
def distinctMembers (c : Claim Polynomial) : Bool := c.a.Pairwise (differ · ·) && c.b.Pairwise (differ · ·)

/-- Whether some sum is no constant multiple of one that is not 0. -/
def varies (c : Claim Polynomial) : Bool :=
  let pairs := c.a.flatMap fun a => c.b.map (a, ·)
  (pairs.find? fun (a, b) => !isZero (a ++ b)).any fun (a, b) =>
    let x := nonzeroAt (a ++ b)
    pairs.any fun (a', b') =>
      let (s, t) := (value x a + value x b, value x a' + value x b')
      let y := nonzeroAt (scaled s (a' ++ b') ++ scaled (-t) (a ++ b))
      s * (value y a' + value y b') != (value y a + value y b) * t

theorem distinctMembers_sound {c} (h : distinctMembers c) :
    ∃ x : List Int, (values x c.a).Nodup ∧ (values x c.b).Nodup := by
  simp only [distinctMembers, differ, Bool.and_eq_true, decide_eq_true_eq, bne_iff_ne] at h
  exact ((Generic.distinct (h.1.imp fun h => ⟨_, h⟩)).and (.distinct (h.2.imp fun h => ⟨_, h⟩))).point

theorem varies_sound {c} (h : varies c) : Varies c.a c.b := by
  obtain ⟨⟨a, b⟩, found, h⟩ := (Option.any_eq_true _ _).1 h
  obtain ⟨⟨a', b'⟩, listed, h⟩ := List.any_eq_true.1 h
  have found := List.mem_of_find?_eq_some found
  simp at found listed
  exact ⟨a, found.1, b, found.2, a', listed.1, b', listed.2, _, _, bne_iff_ne.1 h⟩

end Sumsq
