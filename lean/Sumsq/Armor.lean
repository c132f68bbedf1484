/-! # The form of a signature. Nothing here is proved, and no signature is verified. -/
namespace Sumsq.Armor

def bytes (text : String) : List Nat := text.toList.map Char.toNat

def digit? (c : Char) : Option Nat :=
  "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/".toList.idxOf? c

/-- Padded base64, whose spare bits are 0. -/
def base64 (text : String) : Option (List Nat) := do
  let digits := (text.dropEndWhile '=').copy
  guard (text.length % 4 == 0 && text.length ≤ digits.length + 2)
  let mut (decoded, spare, unit) := (#[], 0, 1)
  for c in digits.toList do
    (spare, unit) := (spare * 64 + (← digit? c), unit * 64)
    if unit ≥ 256 then
      unit := unit / 256
      (decoded, spare) := (decoded.push (spare / unit), spare % unit)
  guard (spare == 0)
  return decoded.toList

/-- Exactly this many fields, each led by its length. -/
def fields : Nat → List Nat → Option (List (List Nat))
  | 0, [] => some []
  | count + 1, a :: b :: c :: d :: rest => do
    let length := ((a * 256 + b) * 256 + c) * 256 + d
    guard (length ≤ rest.length)
    return rest.take length :: (← fields count (rest.drop length))
  | _, _ => none

def isEd25519 (length : Nat) (wire : List Nat) : Bool :=
  if let some [name, body] := fields 2 wire then name == bytes "ssh-ed25519" && body.length == length else false

def isWellFormed (armor : String) : Bool := Option.isSome do
  let body ← (armor.dropSuffix "\n").dropPrefix? "-----BEGIN SSH SIGNATURE-----\n"
  let lines := (← body.dropSuffix? "\n-----END SSH SIGNATURE-----").copy.splitOn "\n"
  let content ← base64 (String.join lines)
  guard (!lines.contains "" && content.take 10 == bytes "SSHSIG\x00\x00\x00\x01")
  let [key, _, [], hash, signature] ← fields 5 (content.drop 10) | none
  guard (isEd25519 32 key && isEd25519 64 signature && hash ∈ [bytes "sha256", bytes "sha512"])

end Sumsq.Armor
