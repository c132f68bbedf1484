/-! # Primes, and the divisors of a product of primes -/
namespace Sumsq

def Prime (p : Nat) : Prop := 2 ≤ p ∧ ∀ d, d ∣ p → d = 1 ∨ d = p

/-- The number whose primes and exponents these are. -/
def product : List (Nat × Nat) → Nat
  | [] => 1
  | (p, k) :: fs => p ^ k * product fs

/-- The divisors of that number. -/
def divisors : List (Nat × Nat) → List Nat
  | [] => [1]
  | (p, k) :: fs => (divisors fs).flatMap fun d => (List.range (k + 1)).map (p ^ · * d)

theorem dvd_pow {p} (hp : Prime p) : ∀ {k d}, d ∣ p ^ k → ∃ i, i ≤ k ∧ d = p ^ i
  | 0, d, h => ⟨0, by simp_all⟩
  | k + 1, d, h => by
    obtain ⟨x, y, hx, hy, rfl⟩ := Nat.dvd_mul.1 (show d ∣ p ^ k * p from h)
    obtain ⟨i, hi, rfl⟩ := dvd_pow hp hx
    rcases hp.2 y hy with rfl | rfl
    · exact ⟨i, by omega, by simp⟩
    · exact ⟨i + 1, by omega, rfl⟩

theorem mem_divisors : ∀ {fs d}, (∀ f ∈ fs, Prime f.1) → d ∣ product fs → d ∈ divisors fs
  | [], d, _, h => by simp_all [product, divisors]
  | (p, k) :: fs, d, hp, h => by
    obtain ⟨x, y, hx, hy, rfl⟩ := Nat.dvd_mul.1 h
    obtain ⟨i, hi, rfl⟩ := dvd_pow (hp (p, k) (by simp)) hx
    simp only [divisors, List.mem_flatMap, List.mem_map, List.mem_range]
    exact ⟨y, mem_divisors (by grind) hy, i, by omega, rfl⟩

theorem exists_factor : ∀ {fs d}, (∀ f ∈ fs, Prime f.1) → d ∣ product fs → d ≠ 1 → ∃ f ∈ fs, f.1 ∣ d
  | [], d, _, h, _ => by simp_all [product]
  | (p, k) :: fs, d, hp, h, h1 => by
    obtain ⟨x, y, hx, hy, rfl⟩ := Nat.dvd_mul.1 h
    obtain ⟨i, -, rfl⟩ := dvd_pow (hp (p, k) (by simp)) hx
    cases i with
    | zero =>
      obtain ⟨f, hf, h⟩ := exists_factor (fs := fs) (by grind) hy (by simpa using h1)
      exact ⟨f, by simp [hf], by simpa using h⟩
    | succ i => exact ⟨(p, k), by simp, p ^ i * y, by grind⟩

/-- The exponent of `p` in `n`. Nothing rests on it, since every caller multiplies the factors out. -/
partial def valuation (p n : Nat) : Nat := if 1 < p && 0 < n && n % p == 0 then valuation p (n / p) + 1 else 0

/-- The known primes that divide `n`, with their exponents. -/
def factor (known : List Nat) (n : Nat) : List (Nat × Nat) :=
  (known.filter (n % · == 0)).map fun p => (p, valuation p n)

theorem factor_prime {known n} (h : ∀ p ∈ known, Prime p) : ∀ f ∈ factor known n, Prime f.1 := by
  grind [factor]

theorem prime_two : Prime 2 := ⟨by omega, fun d h => by
  have := Nat.le_of_dvd (by omega) h
  have := Nat.pos_of_dvd_of_pos h (by omega)
  omega⟩

end Sumsq
