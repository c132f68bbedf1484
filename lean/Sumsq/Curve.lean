import Sumsq.Certificate

/-! # The rule `curve` -/
namespace Sumsq

def curve (C : Curve) : Point → Bool
  | ⟨u, v, w⟩ =>
    C.discriminant != 0 && 0 < w && u % w ^ 2 != 0 &&
    v ^ 2 == u ^ 3 + C.a2 * u ^ 2 * w ^ 2 + C.a4 * u * w ^ 4 + C.a6 * w ^ 6

theorem curve_sound {C point} (h : curve C point) : C.HasFractionalPoint := by
  obtain ⟨u, v, w⟩ := point
  simp only [curve, Bool.and_eq_true, bne_iff_ne, beq_iff_eq, decide_eq_true_eq] at h
  obtain ⟨⟨⟨smooth, positive⟩, fractional⟩, on⟩ := h
  have nonzero : (w : Rat) ≠ 0 := by simpa using Int.ne_of_gt positive
  have on := congrArg (Int.cast : Int → Rat) on
  simp only [Rat.intCast_add, Rat.intCast_mul, Rat.intCast_pow] at on
  obtain ⟨z, inverse⟩ : ∃ z : Rat, w * z = 1 := ⟨_, Rat.mul_inv_cancel _ nonzero⟩
  refine ⟨smooth, u * z ^ 2, v * z ^ 3, by unfold Curve.Has; grobner, fun n same => fractional ?_⟩
  have : (u : Rat) = (n * w ^ 2 : Int) := by simp only [Rat.intCast_mul, Rat.intCast_pow]; grobner
  rw [Rat.intCast_inj.1 this, Int.mul_emod_left]

end Sumsq
