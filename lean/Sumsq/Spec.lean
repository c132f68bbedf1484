/-!
# What a certificate claims

This file has only definitions, and uses nothing but Lean's core library. `Checker.lean` proves that
they hold of whatever the checker accepts. `R` is any commutative ring, such as `Int` or `Rat`.
-/
namespace Sumsq

export Lean.Grind (CommRing)
attribute [instance] Lean.Grind.Ring.intCast

variable {R : Type} [CommRing R]

/-! ## Solutions -/

/-- `x` is a square in `R`. -/
def IsSquare (x : R) : Prop := ∃ r : R, x = r * r

/-- Every a + b is a square. -/
def SumsAreSquares (A B : List R) : Prop := ∀ a ∈ A, ∀ b ∈ B, IsSquare (a + b)

/-- Neither list is empty or repeats a member, and every a + b is a square. -/
structure Solution (A B : List R) : Prop where
  nonempty : A ≠ [] ∧ B ≠ []
  distinct : A.Nodup ∧ B.Nodup
  squares : SumsAreSquares A B

/-- `A` has every integer that makes a square with each member of `B`. -/
def Maximal (A B : List Int) : Prop := ∀ x : Int, (∀ b ∈ B, IsSquare (x + b)) → x ∈ A

/-- `A', B'` are `A, B` in some order, scaled by (k/l)² and shifted by t/l². -/
def Rescaled (A B A' B' : List Int) : Prop :=
  ∃ k l t : Int, k ≠ 0 ∧ l ≠ 0 ∧
    (A.map fun a => k * k * a - t).Perm (A'.map fun a => l * l * a) ∧
    (B.map fun b => k * k * b + t).Perm (B'.map fun b => l * l * b)

/-- Two pairs of sets differ only by order, scale, shift and swapping the sets. -/
def SameClass (A B A' B' : List Int) : Prop := Rescaled A B A' B' ∨ Rescaled A B B' A'

/-- No finite list has a pair of sets from the class of each solution that has the property `P`. -/
def InfinitelyManyClasses (P : List Int → List Int → Prop) : Prop :=
  ∀ known : List (List Int × List Int),
    ∃ A B, P A B ∧ Solution A B ∧ ∀ pair ∈ known, ¬ SameClass A B pair.1 pair.2

/-! ## The matrices of Lemma 2 in Choudhry's paper, arXiv:2508.07806 -/

/-- Item `i` of a list, counting from 1. It is 0 past the end. -/
def nth {V : Type} [OfNat V 0] (list : List V) (i : Nat) : V := list.getD (i - 1) 0

/-- `M i j` is the entry in row `i` and column `j`. Only 1, 2 and 3 are used. -/
abbrev Matrix (R : Type) := Nat → Nat → R

/-- The entries are squares, and all rows and columns have one sum. -/
def SemiMagic (M : Matrix R) : Prop :=
  (∀ i ∈ [1, 2, 3], ∀ j ∈ [1, 2, 3], IsSquare (M i j)) ∧
  ∃ sum, ∀ i ∈ [1, 2, 3], M i 1 + M i 2 + M i 3 = sum ∧ M 1 i + M 2 i + M 3 i = sum

/-- How F is linked to E. -/
def LinksF (E F : Matrix R) : Prop := E 1 1 = F 1 1 ∧ E 2 2 = F 2 2 ∧ E 3 3 = F 3 3

/-- How G and H are linked to E and to each other. -/
def LinksGH (E G H : Matrix R) : Prop :=
  E 1 2 = G 1 2 ∧ E 1 3 = G 1 3 ∧ E 2 1 = G 2 1 ∧ E 3 1 = G 3 1 ∧
  E 1 1 = H 1 1 ∧ E 2 2 = H 2 2 ∧ G 1 1 = H 1 2 ∧ G 2 2 = H 3 1

/-- E describes three members of each set. -/
structure FitsE (A B : List R) (E : Matrix R) : Prop where
  magic : SemiMagic E
  bindings :
    nth A 1 + nth B 1 = E 1 3 ∧ nth A 2 + nth B 1 = E 3 1 ∧ nth A 3 + nth B 1 = E 2 2 ∧
    nth B 2 - nth B 1 = E 2 1 - E 1 3 ∧ nth B 3 - nth B 1 = E 1 1 - E 2 2

/-- F adds the fourth and the fifth member of A. -/
structure FitsF (A B : List R) (E F : Matrix R) : Prop where
  magic : SemiMagic F
  links : LinksF E F
  bindings : nth A 4 + nth B 1 = F 1 3 ∧ nth A 5 + nth B 1 = F 3 1

/-- G and H add the fourth member of each set. -/
structure FitsGH (A B : List R) (E G H : Matrix R) : Prop where
  magic : SemiMagic G ∧ SemiMagic H
  links : LinksGH E G H
  bindings : nth A 4 + nth B 1 = G 2 2 ∧ nth B 4 - nth B 1 = G 1 1 - G 2 2

/-- Each matrix fits if the sets are large enough to have it. -/
def Fit (A B : List R) (E F G H : Matrix R) : Prop :=
  (3 ≤ A.length ∧ 3 ≤ B.length → FitsE A B E) ∧
  (5 ≤ A.length ∧ 3 ≤ B.length → FitsF A B E F) ∧
  (4 ≤ A.length ∧ 4 ≤ B.length → FitsGH A B E G H)

/-! ## Families -/

/-- An integer times some factors. The factor `(i, k)` is parameter `i`, from 0, to the power `k`. -/
structure Term where
  coefficient : Int
  factors : List (Nat × Nat)

/-- A sum of terms. -/
abbrev Polynomial := List Term

/-- The value of a term, where `x` lists the values of the parameters. Any that it lacks are 0. -/
def Term.value (x : List R) (t : Term) : R :=
  t.factors.foldr (fun (i, k) rest => x.getD i 0 ^ k * rest) (t.coefficient : R)

/-- The value of a polynomial. -/
def value (x : List R) (p : Polynomial) : R := p.foldr (fun t rest => t.value x + rest) 0

/-- The values of the members of a set. -/
def values (x : List R) (A : List Polynomial) : List R := A.map (value x)

/-- Every sum is a square at all values of the parameters, and the members do not always meet. -/
structure Family (A B : List Polynomial) : Prop where
  squares : ∀ (R : Type) [CommRing R] (x : List R), SumsAreSquares (values x A) (values x B)
  solution : ∃ x : List Int, Solution (values x A) (values x B)

/-- The ratio of two of the sums is not the same at all values of the parameters. -/
def Varies (A B : List Polynomial) : Prop :=
  ∃ a ∈ A, ∃ b ∈ B, ∃ a' ∈ A, ∃ b' ∈ B, ∃ x y : List Int,
    (value x a + value x b) * (value y a' + value y b') ≠
    (value y a + value y b) * (value x a' + value x b')

/-- A family gives infinitely many classes, at integer values of its parameters. -/
def InfiniteFamily (A B : List Polynomial) : Prop :=
  InfinitelyManyClasses fun A' B' => ∃ x : List Int, A' = values x A ∧ B' = values x B

/-! ## Families on a curve -/

/-- The curve y² = x³ + a2 x² + a4 x + a6. -/
structure Curve where
  (a2 a4 a6 : Int)

/-- The point (x, y) is on the curve. -/
def Curve.Has (C : Curve) (x y : Rat) : Prop := y ^ 2 = x ^ 3 + C.a2 * x ^ 2 + C.a4 * x + C.a6

/-- The discriminant of the cubic. -/
def Curve.discriminant : Curve → Int
  | ⟨a, b, c⟩ => a ^ 2 * b ^ 2 + 18 * a * b * c - 4 * b ^ 3 - 4 * a ^ 3 * c - 27 * c ^ 2

/-- The curve is not singular, and has a rational point whose x is no integer. By the Nagell–Lutz
theorem that point has infinite order. **We cite that theorem, and do not prove it.** -/
structure Curve.HasFractionalPoint (C : Curve) : Prop where
  smooth : C.discriminant ≠ 0
  point : ∃ x y : Rat, C.Has x y ∧ ∀ n : Int, x ≠ n

/-- The power of parameter `i` in a term. -/
def Term.degree (i : Nat) (t : Term) : Nat := ((t.factors.filter (·.1 == i)).map (·.2)).sum

/-- Every sum is a square at each point of the curve, whose x and y are the parameters. The members
are distinct polynomials with no y² in them, which makes them distinct functions on the curve. -/
structure CurveFamily (C : Curve) (A B : List Polynomial) : Prop where
  curve : C.HasFractionalPoint
  squares : ∀ x y : Rat, C.Has x y → SumsAreSquares (values [x, y] A) (values [x, y] B)
  nonempty : A ≠ [] ∧ B ≠ []
  distinct : ∃ x : List Int, (values x A).Nodup ∧ (values x B).Nodup
  reduced : ∀ member ∈ A ++ B, ∀ t ∈ member, t.degree 1 ≤ 1

end Sumsq
