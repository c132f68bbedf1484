import Sumsq.Checker
import Sumsq.Examples

/-!
# The three open problems of Choudhry's paper

Here Lean's kernel runs the checker's rules itself, so these theorems rest on no compiled code.
-/
namespace Sumsq
open Examples

private theorem solves (c : Claim Int)
    (h : c.a ≠ [] ∧ c.b ≠ [] ∧ c.a.Nodup ∧ c.b.Nodup ∧ hasSize c.a.length c.b.length c.roots ∧ square integers c) :
    Solution c.a c.b :=
  have ⟨hasA, hasB, distinctA, distinctB, size, squares⟩ := h
  ⟨⟨hasA, hasB⟩, ⟨distinctA, distinctB⟩, by simpa using square_sound integers_sound size squares⟩

/-- There is a 5x4. -/
theorem exists_5x4 : ∃ A B : List Int, A.length = 5 ∧ B.length = 4 ∧ Solution A B :=
  ⟨_, _, rfl, rfl, solves fiveByFour (by decide +kernel)⟩

/-- There is a 5x5. -/
theorem exists_5x5 : ∃ A B : List Int, A.length = 5 ∧ B.length = 5 ∧ Solution A B :=
  ⟨_, _, rfl, rfl, solves fiveByFive (by decide +kernel)⟩

/-- There is a 5x5 with no sum above the square of 1706276880. -/
theorem exists_lower_5x5 : ∃ A B : List Int, A.length = 5 ∧ B.length = 5 ∧ Solution A B ∧
    ∀ a ∈ A, ∀ b ∈ B, a + b ≤ 1706276880 ^ 2 :=
  ⟨lowerFiveByFive.a, lowerFiveByFive.b, rfl, rfl, solves lowerFiveByFive (by decide +kernel), by decide +kernel⟩

/-- The family `polynomial-5x4` gives infinitely many classes. -/
theorem polynomial5x4_infinite : InfiniteFamily polynomial5x4.a polynomial5x4.b := by
  have size : hasSize polynomial5x4.a.length polynomial5x4.b.length polynomial5x4.roots := by decide +kernel
  have identities : square polynomials polynomial5x4 := by decide +kernel
  have squares (R : Type) [CommRing R] (x : List R) := square_sound (polynomials_sound x) size identities
  obtain ⟨x, distinct⟩ := distinctMembers_sound (c := polynomial5x4) (by decide +kernel)
  exact Family.infinite ⟨squares, x, ⟨List.cons_ne_nil _ _, List.cons_ne_nil _ _⟩, distinct, squares _ x⟩
    (varies_sound (by decide +kernel))

/-- There are infinitely many 5x4s, even up to order, scale and shift. -/
theorem infinitely_many_5x4 : InfinitelyManyClasses fun A B => A.length = 5 ∧ B.length = 4 := fun known => by
  obtain ⟨_, _, ⟨x, rfl, rfl⟩, rest⟩ := polynomial5x4_infinite known
  exact ⟨_, _, ⟨rfl, rfl⟩, rest⟩

end Sumsq
