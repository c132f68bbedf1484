import Sumsq.Answers
import Sumsq.Lemmas

/-! What the main theorems rest on. `.ci/lean` allows only Lean's three standard axioms. -/
open Sumsq

#print axioms solution_sound
#print axioms family_sound
#print axioms onCurve_sound
#print axioms lemma1
#print axioms lemma2_3x3
#print axioms lemma2_5x3
#print axioms lemma2_4x4
#print axioms sets_3x3
#print axioms sets_5x3
#print axioms sets_4x4
#print axioms exists_5x4
#print axioms exists_5x5
#print axioms exists_lower_5x5
#print axioms polynomial5x4_infinite
#print axioms infinitely_many_5x4
