import Sumsq.Curve
import Sumsq.Infinite
import Sumsq.Maximal
import Sumsq.Primes
import Sumsq.Witness

/-! # The checker, and for each kind of certificate the theorem that what it accepts is true -/
namespace Sumsq

/-- The name of the rule that fails, if one does. -/
abbrev Verdict := Except String Unit

def require (rule : String) (holds : Bool) : Verdict := if holds then .ok () else .error rule

/-- Arithmetic in the integers, where the format allows no negative root. -/
def integers : Arithmetic Int where
  balance left right := total id left == total id right
  isRoot root list := 0 ≤ root && total id list == root * root

def checkTables {V : Type} [OfNat V 0] (ask : Arithmetic V) (c : Claim V) : Verdict := do
  require "square" (square ask c)
  require "entry" (entry ask c)
  require "semi-magic" (semiMagic ask c)
  require "link" (link ask c)
  require "binding" (binding ask c)

def isReduced (c : Claim Polynomial) : Bool := (c.a ++ c.b).all fun member => member.all (·.degree 1 ≤ 1)

/-- Tries the rules in the order of the format's table. -/
def check : Certificate → Verdict
  | .solution c evidence => do
    require "shape" (shape c)
    require "distinct" (c.a.Nodup && c.b.Nodup)
    checkTables integers c
    let known := provePrimes [2] (evidence.primes.map fun (p, w) => (p.toNat, w.toNat))
    require "prime" known.isSome
    require "maximal" (evidence.a.all (maximal (known.getD []) c.a c.b))
    require "maximal" (evidence.b.all (maximal (known.getD []) c.b c.a))
  | .family c => do
    require "shape" (shape c)
    require "distinct" (distinctMembers c)
    checkTables polynomials c
  | .onCurve c C point => do
    require "shape" (shape c)
    require "curve" (curve C point)
    require "distinct" (isReduced c && distinctMembers c)
    checkTables C.functions c

/-! ## Soundness -/

private theorem require_ok {rule holds} : require rule holds = .ok () ↔ holds := by
  cases holds <;> simp [require]

private theorem then_ok {step : Verdict} {rest : Unit → Verdict} :
    step >>= rest = .ok () ↔ step = .ok () ∧ rest () = .ok () := by
  cases step <;> simp [bind, Except.bind]

private theorem checkTables_sound {V R : Type} [OfNat V 0] [CommRing R] {ask : Arithmetic V} {c} {f : V → R}
    (sound : ask.Sound f) (hshape : shape c) (h : checkTables ask c = .ok ()) :
    SumsAreSquares (c.a.map f) (c.b.map f) ∧ c.Fits f := by
  simp only [checkTables, then_ok, require_ok] at h
  obtain ⟨square, entry, sums, link, binding⟩ := h
  exact ⟨square_sound sound (shape_roots hshape) square, matrices_sound sound hshape entry sums link binding⟩

theorem integers_sound : integers.Sound id where
  zero := rfl
  balance _ _ h := by simpa [integers] using h
  isRoot root _ h := ⟨root, by simp_all [integers]⟩

/-- **A solution.** Its matrices fit, and each set that it claims to be maximal is so. -/
theorem solution_sound {c evidence} (h : check (.solution c evidence) = .ok ()) :
    Solution c.a c.b ∧ c.Fits id ∧
    (evidence.a.isSome → Maximal c.a c.b) ∧ (evidence.b.isSome → Maximal c.b c.a) := by
  simp only [check, then_ok, require_ok] at h
  obtain ⟨shape, distinct, tables, proved, maximalA, maximalB⟩ := h
  obtain ⟨squares, fits⟩ := checkTables_sound integers_sound shape tables
  obtain ⟨known, proved⟩ := Option.isSome_iff_exists.1 proved
  have primes := provePrimes_sound (by simp [prime_two]) proved
  rw [proved] at maximalA maximalB
  have claimed {S T} {pair : Option _} (h : pair.all (maximal known S T)) (given : pair.isSome) : Maximal S T := by
    obtain ⟨_, rfl⟩ := Option.isSome_iff_exists.1 given
    exact maximal_sound primes h
  exact ⟨⟨shape_nonempty shape, by simpa using distinct, by simpa using squares⟩, fits, claimed maximalA, claimed maximalB⟩

/-- **A family.** Its matrices fit at all values of the parameters. If `varies` is true, which is when the
program calls it infinite, it has infinitely many classes. -/
theorem family_sound {c} (h : check (.family c) = .ok ()) :
    Family c.a c.b ∧ (∀ (R : Type) [CommRing R] (x : List R), c.Fits (value x)) ∧
    (varies c → InfiniteFamily c.a c.b) := by
  simp only [check, then_ok, require_ok] at h
  obtain ⟨shape, distinct, tables⟩ := h
  have holds {R : Type} [CommRing R] (x : List R) := checkTables_sound (polynomials_sound x) shape tables
  obtain ⟨x, distinct⟩ := distinctMembers_sound distinct
  have family : Family c.a c.b :=
    ⟨fun _ _ x => (holds x).1, x, by simpa [values] using shape_nonempty shape, distinct, (holds x).1⟩
  exact ⟨family, fun _ _ x => (holds x).2, fun h => family.infinite (varies_sound h)⟩

/-- **A family on a curve.** Its matrices fit at each point of the curve. That it has infinitely many
classes if a ratio varies rests on the Nagell–Lutz theorem, and is not proved here. -/
theorem onCurve_sound {c C point} (h : check (.onCurve c C point) = .ok ()) :
    CurveFamily C c.a c.b ∧ (∀ x y : Rat, C.Has x y → c.Fits (value [x, y])) ∧
    (varies c → Varies c.a c.b) := by
  simp only [check, then_ok, require_ok, Bool.and_eq_true] at h
  obtain ⟨shape, curve, ⟨reduced, distinct⟩, tables⟩ := h
  have holds {x y} (on : C.Has x y) := checkTables_sound (Curve.functions_sound on) shape tables
  simp only [isReduced, List.all_eq_true, decide_eq_true_eq] at reduced
  exact ⟨⟨curve_sound curve, fun _ _ on => (holds on).1, shape_nonempty shape, distinctMembers_sound distinct, reduced⟩,
    fun _ _ on => (holds on).2, varies_sound⟩

end Sumsq
