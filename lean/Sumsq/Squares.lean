import Sumsq.Spec

/-! # A quick proof that an integer is no square: by its residues, or else by the squares around it -/
namespace Sumsq

/-- For each residue modulo `m`, whether a square has it. -/
def squaresModulo (m : Nat) : Array Bool := .ofFn fun r : Fin m => (List.range m).any fun k => k * k % m == r

/-- Small primes divide most gaps between members, and so would reject little. -/
def sieve : List (Array Bool) := [101, 103, 107, 109, 113, 127, 131, 137, 139, 149, 151, 157].map squaresModulo

def failsSieve (n : Nat) : Bool := sieve.any fun table => !table.getD (n % table.size) true

/-- Newton's method for the root of `n`, from above. Nothing rests on it, since its caller squares the answer. -/
partial def newton (n x : Nat) : Nat :=
  let next := (x + n / x) / 2
  if next < x then newton n next else x

def isBetweenSquares (n : Nat) : Bool :=
  let r := newton n (1 <<< (n.log2 / 2 + 1))
  r * r < n && n < (r + 1) * (r + 1)

def notSquare (n : Int) : Bool := n < 0 || failsSieve n.toNat || isBetweenSquares n.toNat

theorem IsSquare.nat {n : Int} : IsSquare n → ∃ k : Nat, n = (k * k : Nat)
  | ⟨k, h⟩ => ⟨k.natAbs, by rw [Int.natAbs_mul_self, h]⟩

theorem squaresModulo_square (m k : Nat) : (squaresModulo m).getD (k * k % (squaresModulo m).size) true := by
  by_cases h : m = 0
  · simp [squaresModulo, h]
  have below (n) := Nat.mod_lt n (Nat.pos_of_ne_zero h)
  simp [squaresModulo, below]
  exact ⟨k % m, below k, (Nat.mul_mod ..).symm⟩

theorem notSquare_sound {n : Int} (h : IsSquare n) : notSquare n = false := by
  obtain ⟨k, rfl⟩ := h.nat
  have sieved : failsSieve (k * k) = false := by
    simp only [failsSieve, sieve, List.any_eq_false, List.forall_mem_map, squaresModulo_square]
    simp
  simp only [notSquare, isBetweenSquares, sieved, Int.toNat_natCast, Nat.mul_self_lt_mul_self_iff]
  grind

end Sumsq
