import Sumsq.Divisors
import Sumsq.Squares

/-!
# The rule `maximal`

If x + u = g² and x + v = (g + s)², then v - u = s(2g + s). So the divisors s of v - u lead to every x.
-/
namespace Sumsq

/-- Whether `S` has every integer that fits `T`, given two members of `T` and the primes of their gap. -/
def maximal (known : List Nat) (S T : List Int) : Int × Int → Bool
  | (u, v) =>
    let gap := (v - u).toNat
    let factors := factor known gap
    -- x + u and x + v are squares by construction.
    let others := T.filter fun y => y != u && y != v
    T.contains u && T.contains v && u < v && product factors == gap && (divisors factors).all fun s =>
      let t := gap / s
      t < s || (t - s) % 2 == 1 ||
        let g := (t - s) / 2
        let x : Int := (g * g : Nat) - u
        others.any (fun y => notSquare (x + y)) || S.contains x

theorem maximal_sound {known S T pair} (primes : ∀ q ∈ known, Prime q) (h : maximal known S T pair) :
    Maximal S T := by
  obtain ⟨u, v⟩ := pair
  intro x fits
  simp only [maximal, Bool.and_eq_true, List.all_eq_true, decide_eq_true_eq, beq_iff_eq, List.contains_iff_mem] at h
  obtain ⟨⟨⟨⟨hu, hv⟩, ascends⟩, factored⟩, each⟩ := h
  obtain ⟨g, hg⟩ := (fits u hu).nat
  obtain ⟨k, hk⟩ := (fits v hv).nat
  have : g < k := Nat.mul_self_lt_mul_self_iff.1 (by omega)
  obtain ⟨s, rfl⟩ := Nat.exists_eq_add_of_le (Nat.le_of_lt this)
  have : (g + s) * (g + s) = g * g + s * (2 * g + s) := by grind
  have gap : (v - u).toNat = s * (2 * g + s) := by omega
  have h := each s (mem_divisors (factor_prime primes) (by rw [factored]; exact ⟨_, gap⟩))
  rw [gap, Nat.mul_div_cancel_left _ (by omega), show (2 * g + s - s) / 2 = g by omega,
    show ((g * g : Nat) : Int) - u = x by omega] at h
  simp only [Bool.or_eq_true, decide_eq_true_eq, beq_iff_eq, List.contains_iff_mem, List.any_eq_true] at h
  rcases h with (h | h) | ⟨y, hy, h⟩ | h
  · omega
  · omega
  · simp [notSquare_sound (fits y (List.mem_filter.1 hy).1)] at h
  · exact h

end Sumsq
