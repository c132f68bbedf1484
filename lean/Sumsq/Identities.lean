import Sumsq.Rules

/-! # Identities between polynomials, decided by the normal form that Lean's core has proved right -/
namespace Sumsq
open Lean (RArray)
open Lean.Grind.CommRing (Expr)

def Term.toExpr (t : Term) : Expr :=
  t.factors.foldr (fun (i, k) rest => .mul (.pow (.var i) k) rest) (.intCast t.coefficient)

def toExpr (p : Polynomial) : Expr := p.foldr (fun t rest => .add t.toExpr rest) (.intCast 0)

def sumExpr (list : List Polynomial) : Expr := list.foldr (fun p rest => .add (toExpr p) rest) (.intCast 0)

def identical (left right : Expr) : Bool := left.toPoly == right.toPoly

/-- Arithmetic in the parameters of a family. -/
def polynomials : Arithmetic Polynomial where
  balance left right := identical (sumExpr left) (sumExpr right)
  isRoot root list := identical (sumExpr list) (.mul (toExpr root) (toExpr root))

/-- y² less the cubic. -/
def Curve.equation (C : Curve) : Polynomial :=
  [⟨1, [(1, 2)]⟩, ⟨-1, [(0, 3)]⟩, ⟨-C.a2, [(0, 2)]⟩, ⟨-C.a4, [(0, 1)]⟩, ⟨-C.a6, []⟩]

/-- The Q of a root P + yQ. Nothing rests on its being right. -/
def coefficientOfY (root : Polynomial) : Polynomial :=
  (root.filter (·.degree 1 == 1)).map fun t => { t with factors := t.factors.filter (·.1 != 1) }

/-- Arithmetic on a curve. To replace y² by the cubic in (P + yQ)² is to subtract Q² times the equation. -/
def Curve.functions (C : Curve) : Arithmetic Polynomial where
  balance := polynomials.balance
  isRoot root list :=
    let q := toExpr (coefficientOfY root)
    identical (.add (sumExpr list) (.mul (toExpr C.equation) (.mul q q))) (.mul (toExpr root) (toExpr root))

/-! ## Soundness -/

variable {R : Type} [CommRing R]

/-- The values of the parameters from number `start` on, in the form that the core takes. -/
private def context (start : Nat) : List R → RArray R
  | [] => .leaf 0
  | x :: rest => .branch (start + 1) (.leaf x) (context (start + 1) rest)

private theorem context_get (x : List R) (start i : Nat) : (context start x).get (start + i) = x.getD i 0 := by
  induction x generalizing start i with
  | nil => rfl
  | cons x rest ih =>
    rw [RArray.get_eq_getImpl] at ih ⊢
    cases i with
    | zero => simp [context, RArray.getImpl]
    | succ i => simpa [context, RArray.getImpl, Nat.add_assoc, Nat.add_comm 1, show ¬ i + 1 < 1 by omega] using ih (start + 1) i

private theorem denote_term (x : List R) (t : Term) : t.toExpr.denote (context 0 x) = t.value x := by
  unfold Term.toExpr Term.value
  induction t.factors with
  | nil => rfl
  | cons factor rest ih =>
    have := context_get x 0 factor.1
    rw [Nat.zero_add] at this
    simp only [List.foldr_cons, ← ih, ← this]
    rfl

private theorem denote_toExpr (x : List R) (p : Polynomial) : (toExpr p).denote (context 0 x) = value x p := by
  induction p with
  | nil => exact Lean.Grind.Ring.intCast_zero
  | cons t rest ih => exact congr (congrArg (· + ·) (denote_term x t)) ih

private theorem denote_sumExpr (x : List R) (list : List Polynomial) :
    (sumExpr list).denote (context 0 x) = total (value x) list := by
  induction list with
  | nil => exact Lean.Grind.Ring.intCast_zero
  | cons p rest ih => exact congr (congrArg (· + ·) (denote_toExpr x p)) ih

private theorem identical_sound (x : List R) {left right} (h : identical left right) :
    left.denote (context 0 x) = right.denote (context 0 x) := Expr.eq_of_toPoly_eq _ _ _ h

theorem polynomials_sound (x : List R) : polynomials.Sound (value x) where
  zero := rfl
  balance _ _ h := by simpa only [denote_sumExpr] using identical_sound x h
  isRoot _ list h := denote_sumExpr x list ▸ ⟨_, identical_sound x h⟩

theorem Curve.functions_sound {C : Curve} {x y : Rat} (on : C.Has x y) : C.functions.Sound (value [x, y]) where
  zero := rfl
  balance := (polynomials_sound _).balance
  isRoot root list h := by
    have vanishes : (toExpr C.equation).denote (context 0 [x, y]) = 0 := by
      rw [denote_toExpr]
      simp [value, Term.value, Curve.equation, Curve.Has] at on ⊢
      grind
    have : (sumExpr list).denote _ + (toExpr C.equation).denote _ * _ = _ * _ := identical_sound [x, y] h
    rw [vanishes, denote_sumExpr, Rat.zero_mul, Rat.add_zero] at this
    exact ⟨_, this⟩

end Sumsq
