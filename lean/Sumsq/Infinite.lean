import Sumsq.Generic

/-!
# A family in which a ratio of two sums varies has infinitely many classes

Scale, shift and order keep the ratios of a solution's sums. Finitely many solutions have finitely
many ratios, and at some point the family's ratio is none of them.
-/
namespace Sumsq

private def sums (A B : List Int) : List Int := A.flatMap fun a => B.map (a + ·)

private theorem mem_sums {A B : List Int} {s : Int} : s ∈ sums A B ↔ ∃ a ∈ A, ∃ b ∈ B, a + b = s := by
  simp [sums]

private theorem Rescaled.sum {A B A' B'} : Rescaled A B A' B' →
    ∃ k l : Int, k ≠ 0 ∧ ∀ s ∈ sums A B, ∃ s' ∈ sums A' B', k * s = l * s'
  | ⟨k, l, t, hk, _, hA, hB⟩ => ⟨k * k, l * l, Int.mul_ne_zero hk hk, fun s hs => by
    obtain ⟨a, ha, b, hb, rfl⟩ := mem_sums.1 hs
    obtain ⟨a', ha', _⟩ := List.mem_map.1 (hA.mem_iff.1 (List.mem_map_of_mem ha))
    obtain ⟨b', hb', _⟩ := List.mem_map.1 (hB.mem_iff.1 (List.mem_map_of_mem hb))
    exact ⟨a' + b', mem_sums.2 ⟨a', ha', b', hb', rfl⟩, by grind⟩⟩

/-- `s` and `t` are not in the ratio of any two sums of `A` and `B`. -/
private def Avoids (s t : Int) (A B : List Int) : Prop :=
  ∀ u ∈ sums A B, ∀ v ∈ sums A B, v ≠ 0 → s * v ≠ t * u

private theorem Avoids.not_rescaled {s t A B A' B'} (h : Avoids s t A' B') (hs : s ∈ sums A B)
    (ht : t ∈ sums A B) (nonzero : t ≠ 0) : ¬ Rescaled A B A' B' := fun rescaled => by
  obtain ⟨k, l, hk, image⟩ := rescaled.sum
  obtain ⟨⟨u, hu, _⟩, v, hv, _⟩ := And.intro (image s hs) (image t ht)
  have := Int.mul_ne_zero hk nonzero
  exact h u hu v hv (by grind) (Int.eq_of_mul_eq_mul_left hk (by grind))

private theorem generic_avoids {s t : List Int → Int} (hs : Congruent s) (ht : Congruent t) {x y}
    (varies : s x * t y ≠ s y * t x) (A B : List Int) : Generic fun z => Avoids (s z) (t z) A B :=
  .all fun u _ => .all fun v _ => by
    by_cases hv : v = 0
    · exact .always (by simp [hv])
    refine (Generic.ne (hs.mul (.const v)) (ht.mul (.const u)) ?_).imp fun _ h _ => h
    refine Classical.byContradiction fun never => varies (Int.eq_of_mul_eq_mul_left hv ?_)
    have never := fun z => Classical.not_not.1 (not_exists.1 never z)
    have := And.intro (never x) (never y)
    grind

theorem Family.infinite {A B : List Polynomial} (family : Family A B) (varies : Varies A B) : InfiniteFamily A B := by
  intro known
  obtain ⟨a, ha, b, hb, a', ha', b', hb', x, y, varies⟩ := varies
  obtain ⟨start, solution⟩ := family.solution
  have hs := (Congruent.value a).add (.value b)
  have ht := (Congruent.value a').add (.value b')
  have distinct {S : List Polynomial} (h : (values start S).Nodup) :=
    Generic.distinct ((List.pairwise_map.1 h).imp fun h => ⟨start, h⟩)
  have nonzero := Generic.ne ht (.const 0) (Classical.byContradiction fun h => by
    simp only [not_exists, Classical.not_not] at h; simp [h] at varies)
  have avoids := Generic.all (list := known) fun pair _ =>
    (generic_avoids hs ht varies pair.1 pair.2).and (generic_avoids hs ht varies pair.2 pair.1)
  obtain ⟨z, distinct, nonzero, avoids⟩ :=
    (((distinct solution.distinct.1).and (distinct solution.distinct.2)).and (nonzero.and avoids)).point
  have sum {a b} (ha : a ∈ A) (hb : b ∈ B) : value z a + value z b ∈ sums (values z A) (values z B) :=
    mem_sums.2 ⟨_, List.mem_map_of_mem ha, _, List.mem_map_of_mem hb, rfl⟩
  refine ⟨_, _, ⟨z, rfl, rfl⟩, ⟨by simpa [values] using solution.nonempty, distinct, family.squares _ z⟩, ?_⟩
  rintro pair listed (same | same)
  · exact (avoids pair listed).1.not_rescaled (sum ha hb) (sum ha' hb') nonzero same
  · exact (avoids pair listed).2.not_rescaled (sum ha hb) (sum ha' hb') nonzero same

end Sumsq
