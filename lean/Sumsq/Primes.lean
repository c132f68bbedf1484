import Sumsq.Divisors

/-!
# The rule `prime`

Lucas's test is proved by counting. If w has order n - 1 modulo n, its powers are n - 1 different
residues. None of them is 0 or a proper divisor of n, so no residue is left to be such a divisor.
-/
namespace Sumsq

/-- w^e modulo n, by repeated squaring. -/
def powMod (w e n : Nat) : Nat :=
  if e = 0 then 1 % n else w ^ (e % 2) * powMod (w * w % n) (e / 2) n % n
decreasing_by omega

theorem powMod_eq (w e n) : powMod w e n = w ^ e % n := by
  fun_induction powMod w e n with
  | case1 => simp
  | case2 w e _ ih =>
    rw [ih, ← Nat.pow_mod, Nat.mul_mod_mod, ← Nat.pow_two, ← Nat.pow_mul, ← Nat.pow_add, Nat.mod_add_div]

theorem pigeonhole : ∀ {n} {l : List Nat}, l.Nodup → (∀ x ∈ l, x < n) → l.length ≤ n
  | 0, [], _, _ => by simp
  | 0, x :: _, _, h => by simpa using h x (by simp)
  | n + 1, l, hl, h => by
    have := pigeonhole (n := n) (hl.erase n) (by grind [List.Nodup.mem_erase_iff])
    grind

theorem pow_mul_one {w n a : Nat} (h : w ^ a % n = 1) (k b) : w ^ (a * k + b) % n = w ^ b % n := by
  rw [Nat.pow_add, Nat.pow_mul, Nat.mul_mod, Nat.pow_mod, h]; simp

theorem pow_gcd_one {w n : Nat} (a b) : w ^ a % n = 1 → w ^ b % n = 1 → w ^ a.gcd b % n = 1 := by
  induction a, b using Nat.gcd.induction with
  | H0 => simp
  | H1 a b _ ih =>
    intro ha hb
    rw [Nat.gcd_rec]
    exact ih (by rw [← pow_mul_one ha (b / a), Nat.div_add_mod, hb]) ha

theorem prime_of_order {w n : Nat} (hn : 2 ≤ n) (h1 : w ^ (n - 1) % n = 1)
    (ho : ∀ e, 0 < e → e < n - 1 → w ^ e % n ≠ 1) : Prime n := by
  refine ⟨hn, fun d hd => Classical.byContradiction fun hne => ?_⟩
  have := Nat.le_of_dvd (by omega) hd
  have := Nat.pos_of_dvd_of_pos hd (by omega)
  have unit : ∀ i, i < n - 1 → ¬ d ∣ w ^ i % n := fun i hi h => by
    have := Nat.dvd_trans ((Nat.dvd_mod_iff hd).1 h) (Nat.pow_dvd_pow w (Nat.le_of_lt hi))
    have := (Nat.dvd_mod_iff hd).2 this
    simp_all
  have inj : ∀ i j, i < j → j < n - 1 → w ^ i % n ≠ w ^ j % n := fun i j hij hj h => by
    apply ho (i + (n - 1 - j)) (by omega) (by omega)
    rw [Nat.pow_add, Nat.mul_mod, h, ← Nat.mul_mod, ← Nat.pow_add, show j + (n - 1 - j) = n - 1 by omega, h1]
  have nodup : (0 :: d :: (List.range (n - 1)).map (w ^ · % n)).Nodup := by
    simp only [List.nodup_cons, List.mem_cons, List.mem_map, List.mem_range]
    refine ⟨?_, fun ⟨i, hi, h⟩ => unit i hi (by simp [h]), ?_⟩
    · rintro (h | ⟨i, hi, h⟩)
      · omega
      · exact unit i hi (by simp [h])
    · exact List.pairwise_map.2 (List.pairwise_lt_range.imp_of_mem fun _ hj h => inj _ _ h (List.mem_range.1 hj))
  have := pigeonhole (n := n) nodup (by
    simp only [List.mem_cons, List.mem_map]
    rintro x (h | h | ⟨i, -, rfl⟩) <;> first | omega | exact Nat.mod_lt _ (by omega))
  simp at this; omega

/-- Whether the witness `w` has order p - 1 modulo `p`, given the primes of p - 1. -/
def lucas (known : List Nat) (p w : Nat) : Bool :=
  let fs := factor known (p - 1)
  known.all (· < p) && 1 < w && w < p && product fs == p - 1 && powMod w (p - 1) p == 1 &&
    fs.all fun f => powMod w ((p - 1) / f.1) p != 1

theorem lucas_sound {known p w} (hk : ∀ q ∈ known, Prime q) (h : lucas known p w = true) : Prime p := by
  simp only [lucas, powMod_eq, Bool.and_eq_true, List.all_eq_true, decide_eq_true_eq, beq_iff_eq, bne_iff_ne] at h
  obtain ⟨⟨⟨⟨⟨-, _⟩, _⟩, hprod⟩, h1⟩, hq⟩ := h
  refine prime_of_order (by omega) h1 fun e he0 he h => ?_
  have hg := pow_gcd_one _ _ h h1
  have hle := Nat.gcd_le_left (p - 1) he0
  obtain ⟨c, hc⟩ := Nat.gcd_dvd_right e (p - 1)
  generalize e.gcd (p - 1) = g at *
  obtain ⟨f, hf, t, rfl⟩ := exists_factor (d := c) (factor_prime (n := p - 1) hk)
    (by rw [hprod]; exact ⟨g, by grind⟩) (by rintro rfl; omega)
  have := (factor_prime hk f hf).1
  have : (p - 1) / f.1 = g * t + 0 := Nat.div_eq_of_eq_mul_right (by omega) (by grind)
  apply hq f hf
  rw [this, pow_mul_one hg]; exact Nat.mod_eq_of_lt (show 1 < p by omega)

/-- Adds each listed prime to the known ones, or gives `none` if one fails its test. -/
def provePrimes (known : List Nat) : List (Nat × Nat) → Option (List Nat)
  | [] => some known
  | (p, w) :: rest => if lucas known p w then provePrimes (p :: known) rest else none

theorem provePrimes_sound {known l out} (hk : ∀ q ∈ known, Prime q) (h : provePrimes known l = some out) :
    ∀ q ∈ out, Prime q := by
  fun_induction provePrimes known l <;> grind [lucas_sound]

end Sumsq
