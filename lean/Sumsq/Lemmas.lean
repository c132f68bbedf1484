import Sumsq.Spec

/-! # Lemmas 1 and 2 of Choudhry's paper -/
namespace Sumsq

theorem isSquare_of_cast {n : Int} : IsSquare (n : Rat) → IsSquare n
  | ⟨r, h⟩ => by
    have : (n : Rat) = r ^ 2 := by grind
    have := congrArg Rat.num this
    simp only [Rat.num_intCast, Rat.num_pow] at this
    exact ⟨r.num, by grind⟩

/-- Lemma 1. Rational sets whose sums are squares are scaled by k² and shifted by t. If that gives
integers, then their sums are squares of integers. -/
theorem lemma1 {A B : List Rat} {A' B' : List Int} (k t : Rat) (h : SumsAreSquares A B)
    (hA : A'.map Int.cast = A.map fun a => k ^ 2 * a - t)
    (hB : B'.map Int.cast = B.map fun b => k ^ 2 * b + t) : SumsAreSquares A' B' := by
  intro a' ha' b' hb'
  obtain ⟨a, ha, _⟩ := List.mem_map.1 (hA ▸ List.mem_map_of_mem ha')
  obtain ⟨b, hb, _⟩ := List.mem_map.1 (hB ▸ List.mem_map_of_mem hb')
  obtain ⟨r, _⟩ := h a ha b hb
  exact isSquare_of_cast ⟨k * r, by rw [Rat.intCast_add]; grind⟩

variable {R : Type} [CommRing R] {a₁ a₂ a₃ a₄ a₅ b₁ b₂ b₃ b₄ : R} {E F G H : Matrix R}

private def rows (entries : List (List R)) : Matrix R := fun i j => nth (entries.getD (i - 1) []) j

private theorem among (M : Matrix R) (h : SemiMagic M) (i j : Nat) {x : R}
    (found : x = M i j ∧ i ∈ [1, 2, 3] ∧ j ∈ [1, 2, 3]) : IsSquare x :=
  found.1 ▸ h.1 i found.2.1 j found.2.2

/-- Lemma 2 for a 3x3. -/
theorem lemma2_3x3 :
    SumsAreSquares [a₁, a₂, a₃] [b₁, b₂, b₃] ↔ ∃ E, FitsE [a₁, a₂, a₃] [b₁, b₂, b₃] E := by
  constructor
  · intro h
    refine ⟨rows [[a₃ + b₃, a₂ + b₂, a₁ + b₁], [a₁ + b₂, a₃ + b₁, a₂ + b₃], [a₂ + b₁, a₁ + b₃, a₃ + b₂]],
      ⟨?_, a₁ + a₂ + a₃ + b₁ + b₂ + b₃, ?_⟩, ?_⟩ <;> simp_all [SumsAreSquares, rows, nth] <;> grind
  · rintro ⟨E, magic, bindings⟩
    have ⟨_, _, lines⟩ := magic
    simp [nth] at lines bindings
    have e := @among R _ E magic
    simp only [SumsAreSquares, List.forall_mem_cons, List.not_mem_nil, false_implies, implies_true, and_true]
    exact ⟨⟨e 1 3 (by grind), e 2 1 (by grind), e 3 2 (by grind)⟩,
      ⟨e 3 1 (by grind), e 1 2 (by grind), e 2 3 (by grind)⟩,
      e 2 2 (by grind), e 3 3 (by grind), e 1 1 (by grind)⟩

/-- The bindings and the sums of the lines fix all of E. -/
private theorem FitsE.others {A B : List R} (h : FitsE A B E) :
    E 1 2 = nth A 2 + nth B 2 ∧ E 3 3 = nth A 3 + nth B 2 := by
  have ⟨⟨_, _, lines⟩, _⟩ := h
  simp at lines
  grind

/-- Lemma 2 for a 5x3, where E describes the 3x3 in it. -/
theorem lemma2_5x3 (hE : FitsE [a₁, a₂, a₃, a₄, a₅] [b₁, b₂, b₃] E) :
    SumsAreSquares [a₁, a₂, a₃, a₄, a₅] [b₁, b₂, b₃] ↔ ∃ F, FitsF [a₁, a₂, a₃, a₄, a₅] [b₁, b₂, b₃] E F := by
  have small := (@lemma2_3x3 R _ a₁ a₂ a₃ b₁ b₂ b₃).2 ⟨E, hE.1, hE.2⟩
  have fixed := And.intro hE.bindings hE.others
  simp [nth] at fixed
  constructor
  · intro h
    refine ⟨rows [[a₃ + b₃, a₅ + b₂, a₄ + b₁], [a₄ + b₂, a₃ + b₁, a₅ + b₃], [a₅ + b₁, a₄ + b₃, a₃ + b₂]],
      ⟨?_, a₃ + a₄ + a₅ + b₁ + b₂ + b₃, ?_⟩, ?_, ?_⟩
    · simp [SumsAreSquares] at h; simp [rows, nth, h]
    all_goals simp [LinksF, rows, nth] <;> grind
  · rintro ⟨F, magic, links, bindings⟩
    have ⟨_, _, lines⟩ := magic
    simp [nth, LinksF] at lines links bindings
    have f := @among R _ F magic
    simp [SumsAreSquares] at small ⊢
    simp only [small, true_and]
    clear small
    exact ⟨⟨f 1 3 (by grind), f 2 1 (by grind), f 3 2 (by grind)⟩,
      f 3 1 (by grind), f 1 2 (by grind), f 2 3 (by grind)⟩

/-- Lemma 2 for a 4x4, where E describes the 3x3 in it. -/
theorem lemma2_4x4 (hE : FitsE [a₁, a₂, a₃, a₄] [b₁, b₂, b₃, b₄] E) :
    SumsAreSquares [a₁, a₂, a₃, a₄] [b₁, b₂, b₃, b₄] ↔
      ∃ G H, FitsGH [a₁, a₂, a₃, a₄] [b₁, b₂, b₃, b₄] E G H := by
  have small := (@lemma2_3x3 R _ a₁ a₂ a₃ b₁ b₂ b₃).2 ⟨E, hE.1, hE.2⟩
  have fixed := And.intro hE.bindings hE.others
  simp [nth] at fixed
  constructor
  · intro h
    simp [SumsAreSquares] at h
    refine ⟨rows [[a₄ + b₄, a₂ + b₂, a₁ + b₁], [a₁ + b₂, a₄ + b₁, a₂ + b₄], [a₂ + b₁, a₁ + b₄, a₄ + b₂]],
      rows [[a₃ + b₃, a₄ + b₄, a₁ + b₁], [a₁ + b₄, a₃ + b₁, a₄ + b₃], [a₄ + b₁, a₁ + b₃, a₃ + b₄]],
      ⟨⟨by simp [rows, nth, h], a₁ + a₂ + a₄ + b₁ + b₂ + b₄, ?_⟩,
        by simp [rows, nth, h], a₁ + a₃ + a₄ + b₁ + b₃ + b₄, ?_⟩, ?_, ?_⟩
    all_goals simp [LinksGH, rows, nth] <;> grind
  · rintro ⟨G, H, ⟨magicG, magicH⟩, links, bindings⟩
    have ⟨⟨_, _, linesG⟩, _, _, linesH⟩ := And.intro magicG magicH
    simp [nth, LinksGH] at linesG linesH links bindings
    have g := @among R _ G magicG
    have h := @among R _ H magicH
    simp [SumsAreSquares] at small ⊢
    simp only [small, true_and]
    clear small
    exact ⟨g 3 2 (by grind), g 2 3 (by grind), h 3 3 (by grind),
      g 2 2 (by grind), g 3 3 (by grind), h 2 3 (by grind), g 1 1 (by grind)⟩

/-! The paper's formulas for the sets, from any matrices that are semi-magic and linked. -/

theorem sets_3x3 (hE : SemiMagic E) :
    SumsAreSquares [E 1 3, E 3 1, E 2 2] [0, E 2 1 - E 1 3, E 1 1 - E 2 2] :=
  lemma2_3x3.2 ⟨E, hE, by simp [nth]; grind⟩

theorem sets_5x3 (hE : SemiMagic E) (hF : SemiMagic F) (links : LinksF E F) :
    SumsAreSquares [E 1 3, E 3 1, E 2 2, F 1 3, F 3 1] [0, E 2 1 - E 1 3, E 1 1 - E 2 2] :=
  (lemma2_5x3 ⟨hE, by simp [nth]; grind⟩).2 ⟨F, hF, links, by simp [nth]; grind⟩

theorem sets_4x4 (hE : SemiMagic E) (hG : SemiMagic G) (hH : SemiMagic H) (links : LinksGH E G H) :
    SumsAreSquares [E 1 3, E 3 1, E 2 2, G 2 2] [0, E 2 1 - E 1 3, E 1 1 - E 2 2, G 1 1 - G 2 2] :=
  (lemma2_4x4 ⟨hE, by simp [nth]; grind⟩).2 ⟨G, H, ⟨hG, hH⟩, links, by simp [nth]; grind⟩

end Sumsq
