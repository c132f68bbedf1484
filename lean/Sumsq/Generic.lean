import Sumsq.Spec

/-!
# Polynomials that are not 0 have a common point where none is 0

The proof needs no degrees, only that a polynomial respects congruences. If f(x) and g(y) are not 0,
take n above both in size, and a point that is x modulo n and y modulo n + 1.
-/
namespace Sumsq

/-- Points that are congruent modulo n have congruent values. -/
def Congruent (f : List Int → Int) : Prop :=
  ∀ (n : Int) (x y : List Int), (∀ i, n ∣ x.getD i 0 - y.getD i 0) → n ∣ f x - f y

namespace Congruent
variable {f g : List Int → Int}

theorem const (c : Int) : Congruent fun _ => c := fun _ _ _ _ => by simp

theorem add (hf : Congruent f) (hg : Congruent g) : Congruent fun x => f x + g x := fun n x y h =>
  have ⟨⟨k, _⟩, l, _⟩ := And.intro (hf n x y h) (hg n x y h)
  ⟨k + l, by grind⟩

theorem sub (hf : Congruent f) (hg : Congruent g) : Congruent fun x => f x - g x := fun n x y h =>
  have ⟨⟨k, _⟩, l, _⟩ := And.intro (hf n x y h) (hg n x y h)
  ⟨k - l, by grind⟩

theorem mul (hf : Congruent f) (hg : Congruent g) : Congruent fun x => f x * g x := fun n x y h =>
  have ⟨⟨k, _⟩, l, _⟩ := And.intro (hf n x y h) (hg n x y h)
  ⟨k * g x + f y * l, by grind⟩

theorem pow (hf : Congruent f) : ∀ k : Nat, Congruent fun x => f x ^ k
  | 0 => by simpa using const 1
  | k + 1 => by simpa only [Int.pow_succ] using (hf.pow k).mul hf

theorem term (t : Term) : Congruent fun x => t.value x := by
  unfold Term.value
  induction t.factors with
  | nil => exact const _
  | cons factor _ ih => exact (pow (fun _ _ _ h => h factor.1) factor.2).mul ih

theorem value : ∀ p : Polynomial, Congruent fun x => value x p
  | [] => const 0
  | t :: rest => (term t).add (value rest)

private theorem ne_zero (hf : Congruent f) {n : Int} {x z} (h : f x ≠ 0) (large : (f x).natAbs < n.natAbs)
    (near : ∀ i, n ∣ x.getD i 0 - z.getD i 0) : f z ≠ 0 := fun zero =>
  h (Int.eq_zero_of_dvd_of_natAbs_lt_natAbs (by simpa [zero] using hf n x z near) large)

theorem both (hf : Congruent f) (hg : Congruent g) {x y} (hx : f x ≠ 0) (hy : g y ≠ 0) :
    ∃ z, f z ≠ 0 ∧ g z ≠ 0 := by
  obtain ⟨n, hn⟩ : ∃ n : Int, n = (f x).natAbs + (g y).natAbs + 1 := ⟨_, rfl⟩
  let mixed (i : Nat) := x.getD i 0 + n * (x.getD i 0 - y.getD i 0)
  let z := (List.range (x.length + y.length)).map mixed
  have hz (i) : z.getD i 0 = x.getD i 0 + n * (x.getD i 0 - y.getD i 0) := by
    by_cases h : i < x.length + y.length
    · simp [z, mixed, h]
    · simp [z, h, show x.length ≤ i by omega, show y.length ≤ i by omega]
  refine ⟨z, hf.ne_zero (n := n) hx (by omega) fun i => ?_, hg.ne_zero (n := n + 1) hy (by omega) fun i => ?_⟩ <;>
    exact ⟨y.getD i 0 - x.getD i 0, by rw [hz]; grind⟩

end Congruent

/-- `P` holds wherever a certain function like a polynomial is not 0, and there is such a point. -/
def Generic (P : List Int → Prop) : Prop := ∃ f, Congruent f ∧ (∃ x, f x ≠ 0) ∧ ∀ x, f x ≠ 0 → P x

namespace Generic
variable {P Q : List Int → Prop}

theorem point : Generic P → ∃ x, P x
  | ⟨_, _, ⟨x, hx⟩, h⟩ => ⟨x, h x hx⟩

theorem always (h : ∀ x, P x) : Generic P := ⟨_, .const 1, ⟨[], by decide⟩, fun x _ => h x⟩

theorem imp (h : ∀ x, P x → Q x) : Generic P → Generic Q
  | ⟨f, hf, point, holds⟩ => ⟨f, hf, point, fun x hx => h x (holds x hx)⟩

theorem ne {f g : List Int → Int} (hf : Congruent f) (hg : Congruent g) : (∃ x, f x ≠ g x) → Generic fun x => f x ≠ g x
  | ⟨x, _⟩ => ⟨_, hf.sub hg, ⟨x, by omega⟩, fun _ _ => by omega⟩

theorem and : Generic P → Generic Q → Generic fun x => P x ∧ Q x
  | ⟨_, hf, ⟨_, hx⟩, hP⟩, ⟨_, hg, ⟨_, hy⟩, hQ⟩ =>
    have ⟨z, h⟩ := hf.both hg hx hy
    ⟨_, hf.mul hg, ⟨z, Int.mul_ne_zero h.1 h.2⟩, fun x h => ⟨hP x (by grind), hQ x (by grind)⟩⟩

theorem all {α : Type} {P : α → List Int → Prop} {list : List α} (h : ∀ a ∈ list, Generic (P a)) :
    Generic fun x => ∀ a ∈ list, P a x := by
  induction list with
  | nil => exact always (by simp)
  | cons a rest ih =>
    rw [List.forall_mem_cons] at h
    simpa only [List.forall_mem_cons] using h.1.and (ih h.2)

/-- Members that differ in pairs, each pair at a point of its own, are all distinct at one point. -/
theorem distinct {A : List Polynomial} (h : A.Pairwise fun p q => ∃ x : List Int, value x p ≠ value x q) :
    Generic fun x => (values x A).Nodup := by
  induction h with
  | nil => exact always (by simp [values])
  | @cons p _ differs _ ih =>
    refine ((all fun q hq => ne (.value p) (.value q) (differs q hq)).and ih).imp fun x h => ?_
    exact List.pairwise_cons.2 ⟨List.forall_mem_map.2 h.1, h.2⟩

end Generic
end Sumsq
