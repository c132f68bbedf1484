import Std.Data.HashMap.Basic
import Std.Internal.UV.System
import Sumsq.Armor
import Sumsq.Checker
import Sumsq.Files
import Sumsq.Read

/-! # The command `sumsq-lean` -/
open Sumsq

def usage : String := "Check certificates with the checker that is proved sound

Usage: sumsq-lean [--infinite] [--quiet] PATH...

  PATH         A file of certificates, - for standard input, or a folder to search, at any depth,
               for names that end in .json or .jsonl in any letter case
  --infinite   Each certificate must be a family that holds infinitely many classes
  -q, --quiet  Print nothing for valid certificates

The exit code is 0 if all are valid, 1 if a rule fails, and 2 if something was not judged.
Signatures are not verified; sumsq-check does that."

structure Flags where
  (infinite quiet : Bool)

def isInfinite : Certificate → Bool
  | .solution .. => false
  | .family c | .onCurve c .. => varies c

/-- What the theorems of `Checker.lean` say of an accepted certificate. -/
def established (certificate : Certificate) : String :=
  let size {V : Type} (c : Claim V) := s!"{c.a.length}x{c.b.length}"
  let remark (holds : Bool) (text : String) := if holds then s!"; {text}" else ""
  match certificate with
  | .solution c evidence =>
    s!"{size c}, every sum a square" ++ remark evidence.a.isSome "A maximal" ++ remark evidence.b.isSome "B maximal"
  | .family c => s!"{size c} family, every sum a square" ++ remark (varies c) "infinitely many classes"
  | .onCurve c .. =>
    s!"{size c} family on a curve, every sum a square" ++ remark (varies c) "infinitely many classes, by the Nagell-Lutz theorem"

/-- Whether a pair that the rule `maximal` would factor has a gap with over 2^20 divisors. -/
def hasTooManyDivisors (c : Claim Int) (evidence : Evidence) : Bool :=
  let known := 2 :: evidence.primes.map (·.1.toNat)
  [(evidence.a, c.b), (evidence.b, c.a)].any fun (pair, other) => pair.any fun (u, v) =>
    u ∈ other && v ∈ other && u < v && (factor known (v - u).toNat).foldl (fun n (_, k) => n * (k + 1)) 1 > 2 ^ 20

inductive Fault where
  | invalid (rule : String)
  | notJudged (why : String)

/-- The certificate, if it is valid. Of several faults, it gives the one that the format puts first. -/
def judge (flags : Flags) (json : Json) : Except Fault Certificate := do
  let (certificate, signatures) ← (Read.certificate json).mapError .notJudged
  if let .solution c evidence := certificate then
    if hasTooManyDivisors c evidence then
      (check (.solution c { primes := evidence.primes })).mapError .invalid
      throw (.notJudged "past the limit of 2^20 divisors of v - u")
  (check certificate).mapError .invalid
  unless signatures.all Armor.isWellFormed do throw (.notJudged "a signature is malformed, or is not Ed25519")
  if flags.infinite && !isInfinite certificate then throw (.invalid "expectation")
  return certificate

structure Progress where
  /-- The highest exit code under this PATH, once there is a verdict. -/
  code : Option Nat := none
  /-- The folders met under this PATH; `true` while one is still being searched. -/
  folders : Std.HashMap Path Bool := {}

/-- Only a failure to write is thrown, and it ends the run. -/
abbrev Run := ReaderT Flags (StateRefT Progress IO)

/-- As for `sumsq-check`, an output that was closed from the start is no failure, and a full one is. -/
def say (output : BaseIO IO.FS.Stream) (line : String) : IO Unit := do
  try (← output).putStrLn line; (← output).flush
  catch | .invalidArgument .. => pure () | error => throw error

def report (code : Nat) (line : String) : Run Unit := do
  modify fun progress => { progress with code := max code (progress.code.getD 0) }
  -- A folder may be a stranger's, and its names must not act on the terminal.
  let line := line.map fun c => if Read.isControl c then '?' else c
  if code != 0 then say IO.getStderr line else unless (← read).quiet do say IO.getStdout line

def notJudged (place why : String) : Run Unit := report 2 s!"{place}: not judged: {why}"

/-- Goes on with what was read, or reports why nothing was. -/
def reading {α : Type} (place : String) (input : IO α) (next : α → Run Unit) : Run Unit := do
  match ← input.toBaseIO with
  | .ok found => next found
  | .error error => notJudged place ((toString error).takeWhile (· != '\n')).copy

def judgeStream (path : Path) (input : IO.FS.Stream) : Run Unit := do
  let mut number := 0
  repeat
    number := number + 1
    let place := s!"{path}, certificate {number}"
    let piece ← match ← (Json.cut input.read (number == 1)).toBaseIO with
      | .ok piece => pure piece
      | .error error => return ← notJudged place (toString error)
    if piece.isEmpty then
      if number == 1 then notJudged s!"{path}" "it holds no certificate"
      return
    match judge (← read) <$> Json.parse piece with
    | .error why => return ← notJudged place why
    | .ok (.error (.notJudged why)) => notJudged place why
    | .ok (.error (.invalid rule)) => report 1 s!"{place}: invalid: rule `{rule}` fails"
    | .ok (.ok certificate) => report 0 s!"{place}: valid: {established certificate}"

def judgeFile (path : Path) : Run Unit := reading s!"{path}" path.stream (judgeStream path)

partial def judgeFolder (path : Path) : Run Unit :=
  reading s!"{path}" (return (← path.real, ← path.entries)) fun (real, entries) => do
    if let some isOpen := (← get).folders[real]? then
      if isOpen then notJudged s!"{path}" "a link loops back"
      return
    let mark (isOpen : Bool) : Run Unit := modify fun progress => { progress with folders := progress.folders.insert real isOpen }
    mark true
    for entry in entries.mergeSort (·.bytes ≤ ·.bytes) do
      reading s!"{entry}" entry.kind fun kind => do
        if kind == .dir then judgeFolder entry
        else if [".json", ".jsonl"].any (entry.bytes.toLower.endsWith ·) then
          -- Opening a named pipe could wait for ever.
          if kind == .file then judgeFile entry else notJudged s!"{entry}" "not a regular file"
    mark false

def judgePath (path : Path) : Run Nat := do
  if path.bytes == "-" then judgeStream path (← IO.getStdin)
  else if (← path.kind.toBaseIO) matches .ok .dir then judgeFolder path
  else judgeFile path
  if (← get).code.isNone then notJudged s!"{path}" "it holds no certificate"
  return (← get).code.getD 2

def run (arguments : List Path) : IO Nat := do
  let (given, paths) := arguments.partition fun word => word.bytes.startsWith "-" && word.bytes != "-"
  let given := given.map toString
  if given.any (· ∈ ["-h", "--help"]) then say IO.getStdout usage; return 0
  if let some flag := given.find? (· ∉ ["--infinite", "--quiet", "-q"]) then
    say IO.getStderr s!"sumsq-lean: there is no flag {Read.shown flag}\n\n{usage}"; return 2
  if paths.isEmpty then say IO.getStderr usage; return 2
  let flags : Flags := ⟨"--infinite" ∈ given, "--quiet" ∈ given || "-q" ∈ given⟩
  paths.foldlM (fun code path => max code <$> (judgePath path flags).run' {}) 0

/-- Lean exits with 1 on an uncaught error or when memory runs out, but here 1 means that a rule fails. -/
def main (words : List String) : IO UInt32 := do
  try
    Std.Internal.UV.System.osSetenv "LEAN_ABORT_ON_PANIC" "1"
    return .ofNat (← run (← Path.arguments words))
  catch error =>
    discard (IO.eprintln s!"sumsq-lean: {error}").toBaseIO
    return 2
