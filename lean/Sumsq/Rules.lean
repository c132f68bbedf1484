import Sumsq.Certificate

/-! # The rules `shape`, and `square` to `binding`, written once for integers and polynomials -/
namespace Sumsq

/-- The two questions that the rules ask about values. -/
structure Arithmetic (V : Type) where
  /-- Whether two lists have the same sum. -/
  balance : List V → List V → Bool
  /-- Whether the square of a root is the sum of a list. -/
  isRoot : V → List V → Bool

variable {V R : Type} [OfNat V 0] [CommRing R] (ask : Arithmetic V) (c : Claim V)

/-- The sum of some values, once `f` has turned each into a number. -/
def total (f : V → R) (list : List V) : R := list.foldr (fun v rest => f v + rest) 0

/-- Each answer yes is true of the numbers that `f` gives. -/
structure Arithmetic.Sound (f : V → R) : Prop where
  zero : f 0 = 0
  balance : ∀ left right, ask.balance left right → total f left = total f right
  isRoot : ∀ root list, ask.isRoot root list → IsSquare (total f list)

def hasSize (m n : Nat) (rows : List (List V)) : Bool := rows.length == m && rows.all (·.length == n)

def Claim.matrices : List (Given V) := [c.E, c.F, c.G, c.H].filterMap id

def shape : Bool :=
  let atLeast (m n : Nat) : Bool := m ≤ c.a.length && n ≤ c.b.length
  atLeast 1 1 && hasSize c.a.length c.b.length c.roots &&
  c.E.isSome == atLeast 3 3 && c.F.isSome == atLeast 5 3 &&
  c.G.isSome == atLeast 4 4 && c.H.isSome == atLeast 4 4 &&
  c.matrices.all fun matrix => hasSize 3 3 matrix.entries && hasSize 3 3 matrix.roots

def square : Bool :=
  (c.a.zip c.roots).all fun (a, row) => (c.b.zip row).all fun (b, root) => ask.isRoot root [a, b]

def entry : Bool :=
  c.matrices.all fun matrix => [1, 2, 3].all fun i => [1, 2, 3].all fun j =>
    ask.isRoot (cell matrix.roots i j) [cell matrix.entries i j]

def semiMagic : Bool :=
  c.matrices.all fun matrix => [1, 2, 3].all fun i =>
    let M := cell matrix.entries
    ask.balance [M i 1, M i 2, M i 3] [matrix.sum] && ask.balance [M 1 i, M 2 i, M 3 i] [matrix.sum]

def link : Bool :=
  let (E, F, G, H) := (entries c.E, entries c.F, entries c.G, entries c.H)
  let same (x y : V) := ask.balance [x] [y]
  (c.F.isNone || same (E 1 1) (F 1 1) && same (E 2 2) (F 2 2) && same (E 3 3) (F 3 3)) &&
  (c.G.isNone || same (E 1 2) (G 1 2) && same (E 1 3) (G 1 3) && same (E 2 1) (G 2 1) && same (E 3 1) (G 3 1)) &&
  (c.H.isNone || same (E 1 1) (H 1 1) && same (E 2 2) (H 2 2) && same (G 1 1) (H 1 2) && same (G 2 2) (H 3 1))

def binding : Bool :=
  let (E, F, G) := (entries c.E, entries c.F, entries c.G)
  let sum (i : Nat) (x : V) := ask.balance [nth c.a i, nth c.b 1] [x]
  let gap (j : Nat) (x y : V) := ask.balance [nth c.b j, y] [nth c.b 1, x]
  (c.E.isNone || sum 1 (E 1 3) && sum 2 (E 3 1) && sum 3 (E 2 2) && gap 2 (E 2 1) (E 1 3) && gap 3 (E 1 1) (E 2 2)) &&
  (c.F.isNone || sum 4 (F 1 3) && sum 5 (F 3 1)) &&
  (c.G.isNone || sum 4 (G 2 2) && gap 4 (G 1 1) (G 2 2))

/-! ## What the rules establish -/

variable {ask c} {f : V → R}

omit [OfNat V 0] in
theorem shape_nonempty (h : shape c) : c.a ≠ [] ∧ c.b ≠ [] := by
  simp [shape] at h
  grind

omit [OfNat V 0] in
theorem shape_roots (h : shape c) : hasSize c.a.length c.b.length c.roots := by
  simp_all [shape]

private theorem partner {α β : Type} {xs : List α} {ys : List β} {x : α} (hx : x ∈ xs)
    (h : ys.length = xs.length) : ∃ y, (x, y) ∈ xs.zip ys := by
  obtain ⟨i, hi, rfl⟩ := List.getElem_of_mem hx
  exact ⟨ys[i], List.mem_iff_getElem.2 ⟨i, by simp; omega, by simp⟩⟩

theorem square_sound (sound : ask.Sound f) (size : hasSize c.a.length c.b.length c.roots)
    (h : square ask c) : SumsAreSquares (c.a.map f) (c.b.map f) := by
  simp only [square, hasSize, Bool.and_eq_true, List.all_eq_true, beq_iff_eq] at h size
  simp only [SumsAreSquares, List.forall_mem_map]
  intro a ha b hb
  obtain ⟨row, hrow⟩ := partner ha size.1
  obtain ⟨root, hroot⟩ := partner hb (size.2 row (List.of_mem_zip hrow).2)
  simpa [total, Lean.Grind.Semiring.add_zero] using sound.isRoot _ _ (h _ hrow _ hroot)

private theorem magic_sound (sound : ask.Sound f) (hentry : entry ask c) (hsums : semiMagic ask c)
    (matrix : Option (Given V)) (present : matrix.isSome) (own : matrix ∈ [c.E, c.F, c.G, c.H]) :
    SemiMagic fun i j => f (entries matrix i j) := by
  obtain ⟨given, rfl⟩ := Option.isSome_iff_exists.1 present
  have listed : given ∈ c.matrices := List.mem_filterMap.2 ⟨_, own, rfl⟩
  simp only [entry, semiMagic, List.all_eq_true, Bool.and_eq_true] at hentry hsums
  refine ⟨fun i hi j hj => ?_, f given.sum, fun i hi => ?_⟩
  · simpa [total, entries, Lean.Grind.Semiring.add_zero] using sound.isRoot _ _ (hentry _ listed i hi j hj)
  · have row := sound.balance _ _ (hsums _ listed i hi).1
    have column := sound.balance _ _ (hsums _ listed i hi).2
    simp [total, entries] at row column ⊢
    grind

theorem matrices_sound (sound : ask.Sound f) (hshape : shape c) (hentry : entry ask c)
    (hsums : semiMagic ask c) (hlink : link ask c) (hbinding : binding ask c) : c.Fits f := by
  have magic := magic_sound sound hentry hsums
  have member (list : List V) (i) : nth (list.map f) i = f (nth list i) := by
    simp only [nth, List.getD_eq_getElem?_getD, List.getElem?_map]
    cases list[i - 1]? <;> simp [sound.zero]
  have same {x y} (h : ask.balance [x] [y]) : f x = f y := by
    have := sound.balance _ _ h; simp [total] at this; grind
  have sum {a b x} (h : ask.balance [a, b] [x]) : f a + f b = f x := by
    have := sound.balance _ _ h; simp [total] at this; grind
  have gap {a b x y} (h : ask.balance [a, y] [b, x]) : f a - f b = f x - f y := by
    have := sound.balance _ _ h; simp [total] at this; grind
  simp only [shape, Bool.and_eq_true, beq_iff_eq] at hshape
  obtain ⟨⟨⟨⟨⟨-, hE⟩, hF⟩, hG⟩, hH⟩, -⟩ := hshape
  simp only [link, binding, ← Option.not_isSome, Bool.and_eq_true, Bool.or_eq_true, and_assoc] at hlink hbinding
  refine ⟨fun large => ?_, fun large => ?_, fun large => ?_⟩ <;> simp only [List.length_map] at large
  · have hE : c.E.isSome := by simp [hE, large]
    have ⟨h1, h2, h3, h4, h5⟩ := hbinding.1.resolve_left (by simp [hE])
    refine ⟨magic _ hE (by simp), ?_⟩
    simp only [member]
    exact ⟨sum h1, sum h2, sum h3, gap h4, gap h5⟩
  · have hF : c.F.isSome := by simp [hF, large]
    have ⟨l1, l2, l3⟩ := hlink.1.resolve_left (by simp [hF])
    have ⟨h1, h2⟩ := hbinding.2.1.resolve_left (by simp [hF])
    refine ⟨magic _ hF (by simp), ⟨same l1, same l2, same l3⟩, ?_⟩
    simp only [member]
    exact ⟨sum h1, sum h2⟩
  · have hG : c.G.isSome := by simp [hG, large]
    have hH : c.H.isSome := by simp [hH, large]
    have ⟨l1, l2, l3, l4⟩ := hlink.2.1.resolve_left (by simp [hG])
    have ⟨l5, l6, l7, l8⟩ := hlink.2.2.resolve_left (by simp [hH])
    have ⟨h1, h2⟩ := hbinding.2.2.resolve_left (by simp [hG])
    refine ⟨⟨magic _ hG (by simp), magic _ hH (by simp)⟩,
      ⟨same l1, same l2, same l3, same l4, same l5, same l6, same l7, same l8⟩, ?_⟩
    simp only [member]
    exact ⟨sum h1, gap h2⟩

end Sumsq
