/-!
# Files, whatever their names

Nothing here is proved. Lean turns each byte of a name that is not UTF-8 into U+FFFD, and then cannot
find the file. So for such names, and only for them, each function asks `sh` instead.
-/
namespace Sumsq

/-- A path, with one character for each of its bytes. -/
structure Path where
  bytes : String
deriving BEq, Hashable

namespace Path

def ofBytes (bytes : ByteArray) : Path := ⟨bytes.foldl (·.push <| .ofNat ·.toNat) ""⟩

def text? (path : Path) : Option String := String.fromUTF8? (path.bytes.toList.map (·.toUInt8)).toByteArray

/-- The path that Lean gave as this text, unless it may have lost bytes. -/
def exact? (text : String) : Option Path := if text.contains '\uFFFD' then none else ofBytes text.toUTF8

instance : ToString Path where
  toString path := path.text?.getD (path.bytes.map fun c => if c.toNat < 128 then c else '\uFFFD')

/-- The paths in a text that ends each with a zero byte. -/
def split (bytes : ByteArray) : List Path := ((ofBytes bytes).bytes.splitOn "\x00").dropLast.map mk

/-- Reads the output of a fixed script, in which `$p` is the path. The path travels as an argument, in
octal escapes. The dot keeps `$(...)` from dropping line feeds at its end. -/
def shell (script : String) (path : Path) : IO IO.FS.Stream := do
  let escaped := String.join (path.bytes.toList.map fun c => "\\0" ++ .ofList (Nat.toDigits 8 c.toNat))
  let child ← IO.Process.spawn {
    cmd := "sh", args := #["-c", "p=$(printf %b. \"$1\") && p=${p%.} && " ++ script, "sh", escaped]
    env := #[("LC_ALL", "C")], stdin := .null, stdout := .piped, stderr := .null }
  let hasEnded ← IO.mkRef false
  let read (size : USize) : IO ByteArray := do
    let bytes ← child.stdout.read size
    if bytes.isEmpty then
      unless ← hasEnded.swap true do
        if (← child.wait) != 0 then throw (.userError s!"cannot read: `{script}` failed")
    return bytes
  return { IO.FS.Stream.ofHandle child.stdout with read }

def ask (script : String) (path : Path) : IO ByteArray := do (← shell script path).readBinToEnd

def stream (path : Path) : IO IO.FS.Stream :=
  match path.text? with
  | some text => .ofHandle <$> IO.FS.Handle.mk text .read
  | none => shell "cat <\"$p\"" path

/-- What the path leads to. It fails for a link that leads nowhere. -/
def kind (path : Path) : IO IO.FS.FileType := do
  if let some text := path.text? then return (← System.FilePath.metadata text).type
  let answer ← ask "test -e \"$p\" && if test -d \"$p\"; then printf d; elif test -f \"$p\"; then printf f; fi" path
  return match (ofBytes answer).bytes with | "d" => .dir | "f" => .file | _ => .other

/-- A name that is the same for all paths to one folder, and differs between folders. -/
def real (path : Path) : IO Path := do
  if let some text := path.text? then
    if let some real := exact? (← IO.FS.realPath text).toString then return real
  return ⟨((ofBytes (← ask "realpath -- \"$p\"" path)).bytes.dropEnd 1).copy⟩

def entries (path : Path) : IO (List Path) := do
  let folder := if path.bytes.endsWith "/" then path.bytes else path.bytes ++ "/"
  if let some text := path.text? then
    if let some names := (← System.FilePath.readDir text).toList.mapM (exact? ·.fileName) then
      return names.map (⟨folder ++ ·.bytes⟩)
  split <$> ask "find \"$p\" -mindepth 1 -maxdepth 1 -print0" ⟨folder⟩

/-- The program's arguments. If Lean may have lost bytes of one, Linux still has them. -/
def arguments (words : List String) : IO (List Path) := do
  if let some paths := words.mapM exact? then return paths
  let all := split (← IO.FS.readBinFile "/proc/self/cmdline")
  return all.drop (all.length - words.length)

end Sumsq.Path
