import Lean.Data.Json.Parser

/-!
# From bytes to JSON

Nothing here is proved. Lean's own JSON parser works out `1e99999999999`, and hides repeated keys and
half surrogate pairs, so only its escapes are used.
-/
namespace Sumsq

inductive Json where
  | text (text : String)
  | list (items : List Json)
  | object (members : List (String × Json))
  /-- A number, a boolean, `null` or broken Unicode. No certificate has one. -/
  | other

namespace Json
open Std.Internal.Parsec Std.Internal.Parsec.String

/-- One character of a string, or none for half a surrogate pair. -/
def character : Parser (Option Char) := do
  let c ← satisfy fun c => ' ' ≤ c && c != '"'
  if c != '\\' then return c
  let mayBeHalf ← (notFollowedBy (skipString "ud" <|> skipString "uD") *> pure false) <|> pure true
  let c ← Lean.Json.Parser.escapedChar
  return if mayBeHalf && c == '\uFFFD' then none else c

def string : Parser (Option String) := do
  return (← skipChar '"' *> many character <* skipChar '"').foldlM (fun text c => text.push <$> c) ""

def number : Parser Unit := do
  let digits := discard (many1Chars digit)
  skipChar '-' <|> pure ()
  skipChar '0' <|> digits
  (skipChar '.' *> digits) <|> pure ()
  ((skipChar 'e' <|> skipChar 'E') *> (skipChar '+' <|> skipChar '-' <|> pure ()) *> digits) <|> pure ()

def items {α : Type} (item : Parser α) (close : Char) : Parser (List α) := do
  skip; ws
  if (← peek!) == close then skip; return []
  return (← manyCore (skipChar ',' *> ws *> item) #[← item] <* skipChar close).toList

partial def value : Parser Json := (· <* ws) do
  match ← peek! with
  | '"' => (·.elim .other .text) <$> string
  | '[' => .list <$> items value ']'
  | '{' => .object <$> items (return ((← string <* ws <* skipChar ':' <* ws).getD "", ← value)) '}'
  | _ => (skipString "true" <|> skipString "false" <|> skipString "null" <|> number) *> pure .other

/-- The value in a piece from `cut`, which has bounded its depth. -/
def parse (piece : ByteArray) : Except String Json :=
  let read (text : String) := ((value <* eof).run text).mapError (s!"this is not JSON: {·}")
  match String.fromUTF8? piece with
  | some decoded => read decoded
  -- Bad UTF-8 within a string spoils only this certificate, but a syntax error ends the file.
  | none => read (piece.foldl (·.push <| .ofNat ·.toNat) "") *> pure .other

/-- The bytes of the next value, or none at the end. It cuts where `sumsq-check` does, by brackets and
quotes alone, so that both judge the same certificates of a damaged file. -/
def cut (read : USize → IO ByteArray) (isFirst : Bool) : IO ByteArray := do
  let mut (piece, depth, inString, escaped) := (ByteArray.empty, 0, false, false)
  for count in [:2 ^ 24 + 1] do
    let some byte := (← read 1)[0]? | return piece
    if count == 2 ^ 24 then break
    let c := Char.ofNat byte.toNat
    if piece.isEmpty && c.isWhitespace then continue
    piece := piece.push byte
    if c == '\n' && (inString || depth == 0) then return piece
    else if escaped then escaped := false
    else if c == '"' then inString := !inString
    else if inString then escaped := c == '\\'
    else if c == '{' || c == '[' then
      depth := depth + 1
      if depth > 64 then throw (.userError "past the limit of 64 levels of nesting")
    else if c == '}' || c == ']' then
      if depth ≤ 1 then return piece
      depth := depth - 1
    else if isFirst && count == 2 && piece == "\uFEFF".toUTF8 then piece := .empty
  throw (.userError "past the limit of 16 MiB in a certificate")

end Sumsq.Json
