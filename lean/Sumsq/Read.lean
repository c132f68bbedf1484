import Lean.Data.Json.Parser
import Lean.Data.Json.FromToJson.Basic
import Sumsq.Certificate

/-!
# From JSON to a certificate

Nothing here is proved. It refuses what it cannot read, and leaves the rest of the format's strictness
to `sumsq-check`: it ignores unknown keys, for example, and has no limits.
-/
namespace Sumsq.Read
open Lean (Json)

abbrev Result := Except String

def within {α : Type} (place : String) (result : Result α) : Result α := result.mapError (s!"{place}: {·}")

def member {α : Type} (json : Json) (key : String) (read : Json → Result α) : Result α := do
  let some found := (← json.getObj?)[key]? | throw s!"`{key}` is missing"
  within key (read found)

def optional {α : Type} (json : Json) (key : String) (read : Json → Result α) : Result (Option α) := do
  (← json.getObj?)[key]?.mapM fun found => within key (read found)

def list {α : Type} (read : Json → Result α) (json : Json) : Result (List α) := do
  (← json.getArr?).toList.zipIdx.mapM fun (item, i) => within s!"item {i + 1}" (read item)

/-- Quoted, so that no character of a stranger's file acts on the terminal. -/
def shown (text : String) : String :=
  (String.ofList ((text.toList.take 40).map fun c => if c.toNat < 127 then c else '?')).quote

def positive? (text : String) : Option Nat :=
  if text.all Char.isDigit && !text.startsWith "0" then text.toNat? else none

def integer (json : Json) : Result Int := do
  let text ← json.getStr?
  if text == "0" then return 0
  let isNegative := text.startsWith "-"
  let some size := positive? (if isNegative then (text.drop 1).copy else text) | throw s!"{shown text} is no integer"
  return if isNegative then -size else size

def term (names : List String) (sign : Int) (text : String) : Result Term := do
  let parts := text.splitOn "*"
  let coefficient := parts.head?.bind positive?
  let factor? (part : String) : Option (Nat × Nat) := match part.splitOn "^" with
    | [name] => return (← names.idxOf? name, 1)
    | [name, power] => return (← names.idxOf? name, ← positive? power)
    | _ => none
  let some factors := (if coefficient.isSome then parts.tail else parts).mapM factor?
    | throw s!"{shown text} is no term in the parameters"
  return ⟨sign * coefficient.getD 1, factors⟩

def polynomial (names : List String) (json : Json) : Result Polynomial := do
  let text ← json.getStr?
  if text == "0" then return []
  let pieces := (text.replace "-" "+-").splitOn "+"
  (if text.startsWith "-" then pieces.tail else pieces).mapM fun piece =>
    if piece.startsWith "-" then term names (-1) (piece.drop 1).trimAscii.copy else term names 1 piece.trimAscii.copy

def onCurve (json : Json) : Result Polynomial := do
  let terms ← polynomial ["x", "y"] json
  if terms.any (·.degree 1 > 1) then throw "y^2 divides a term"
  return terms

def claim {V : Type} (value : Json → Result V) (json : Json) : Result (Claim V) := do
  let table := list (list value)
  let given (json : Json) : Result (Given V) :=
    return ⟨← member json "sum" value, ← member json "entries" table, ← member json "roots" table⟩
  let matrix (name : String) := Option.join <$> optional json "matrices" (optional · name given)
  return {
    a := ← member json "a" (list value), b := ← member json "b" (list value), roots := ← member json "roots" table
    E := ← matrix "E", F := ← matrix "F", G := ← matrix "G", H := ← matrix "H" }

def evidence (json : Json) : Result Evidence := do
  let pair (json : Json) : Result (Int × Int) := do
    let [u, v] ← list integer json | throw "two integers are needed"
    return (u, v)
  let prime (json : Json) : Result (Int × Int) := return (← member json "p" integer, ← member json "witness" integer)
  return {
    a := ← optional json "a" pair, b := ← optional json "b" pair
    primes := (← optional json "primes" (list prime)).getD [] }

def curve (json : Json) : Result (Curve × Point) := do
  let [u, v, w] ← member json "point" (list integer) | throw "point: three integers are needed"
  return (⟨← member json "a2" integer, ← member json "a4" integer, ← member json "a6" integer⟩, ⟨u, v, w⟩)

def certificate (json : Json) : Result Certificate := do
  let format ← member json "format" Json.getStr?
  match format, ← optional json "parameters" (list Json.getStr?), ← optional json "curve" curve, ← optional json "maximal" evidence with
  | "sumsq/1", none, none, evidence => return .solution (← claim integer json) (evidence.getD {})
  | "sumsq/1", some names, none, none => return .family (← claim (polynomial names) json)
  | "sumsq-curve/1", some ["x", "y"], some (curve, point), none => return .onCurve (← claim onCurve json) curve point
  | "sumsq/1", _, _, _ | "sumsq-curve/1", _, _, _ => throw "`format`, `parameters`, `curve` and `maximal` do not go together"
  | _, _, _, _ => throw s!"the format {shown format} is unknown"

open Std.Internal.Parsec in
/-- The JSON values of a file, which may open with a byte order mark. -/
def values (text : String) : Result (Array Json) :=
  within "this is not JSON" <| String.Parser.run (String.ws *> many Json.Parser.anyCore <* eof) (text.dropPrefix "\uFEFF").copy

end Sumsq.Read
