import Sumsq.Spec

/-! # The contents of a certificate, as `docs/format.md` names them -/
namespace Sumsq

/-- A matrix as a certificate gives it. Its values are integers or polynomials. -/
structure Given (V : Type) where
  sum : V
  (entries roots : List (List V))

/-- The values of a certificate. -/
structure Claim (V : Type) where
  (a b : List V)
  roots : List (List V)
  (E F G H : Option (Given V) := none)

/-- The member `maximal`. Each prime comes with its witness. -/
structure Evidence where
  (a b : Option (Int × Int) := none)
  primes : List (Int × Int) := []

/-- The point (u/w², v/w³). -/
structure Point where
  (u v w : Int)

/-- The three kinds of certificate. -/
inductive Certificate where
  | solution (claim : Claim Int) (evidence : Evidence)
  | family (claim : Claim Polynomial)
  | onCurve (claim : Claim Polynomial) (curve : Curve) (point : Point)

instance : OfNat Polynomial 0 := ⟨[]⟩

variable {V R : Type} [OfNat V 0] [CommRing R]

/-- A list of rows as a matrix. -/
def cell (rows : List (List V)) : Matrix V := fun i j => nth (rows.getD (i - 1) []) j

/-- The entries of a matrix, which are 0 if it is absent. -/
def entries (matrix : Option (Given V)) : Matrix V := cell ((matrix.map (·.entries)).getD [])

/-- The certificate's own matrices fit its sets, once `f` has turned each value into a number. -/
def Claim.Fits (c : Claim V) (f : V → R) : Prop :=
  let numbers (matrix : Option (Given V)) : Matrix R := fun i j => f (entries matrix i j)
  Fit (c.a.map f) (c.b.map f) (numbers c.E) (numbers c.F) (numbers c.G) (numbers c.H)

end Sumsq
