import Sumsq.Checker
import Sumsq.Read

/-! # The command `sumsq-lean` -/
open Sumsq System

def usage : String := "Check certificates with the checker that is proved sound

Usage: sumsq-lean [--infinite] [--quiet] PATH...

  PATH         A file of certificates, - for standard input, or a folder of *.json and *.jsonl
  --infinite   Each certificate must be a family that holds infinitely many classes
  -q, --quiet  Print nothing for valid certificates

The exit code is 0 if all are valid, 1 if a rule fails, and 2 if something was not judged."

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

def notJudged (place why : String) : IO Nat := do
  IO.eprintln s!"{place}: not judged: {why}"
  return 2

/-- Prints the verdict on one certificate, and gives its exit code. -/
def judge (flags : Flags) (place : String) (json : Lean.Json) : IO Nat := do
  match Read.certificate json with
  | .error why => notJudged place why
  | .ok certificate =>
    match do check certificate; require "expectation" (!flags.infinite || isInfinite certificate) with
    | .error rule => IO.eprintln s!"{place}: invalid: rule `{rule}` fails"; return 1
    | .ok () =>
      unless flags.quiet do
        IO.println s!"{place}: valid: {established certificate}"
        (← IO.getStdout).flush
      return 0

def worst (steps : Array (IO Nat)) : IO Nat := steps.foldlM (fun code step => max code <$> step) 0

/-- A name with its control characters replaced, since a folder may be a stranger's. -/
def printable (text : String) : String := text.map fun c => if c < ' ' || ('\x7f' ≤ c && c ≤ '\x9f') then '?' else c

def judgeText (flags : Flags) (name : String) (read : IO String) : IO Nat := do
  let name := printable name
  match (← read.toBaseIO).mapError toString >>= Read.values with
  | .error why => notJudged name (printable why)
  | .ok #[] => notJudged name "it holds no certificate"
  | .ok values => worst (values.mapIdx fun i json => judge flags s!"{name}, certificate {i + 1}" json)

def judgePath (flags : Flags) (path : String) : IO Nat := do
  if path == "-" then return ← judgeText flags path (← IO.getStdin).readToEnd
  unless ← FilePath.isDir path do return ← judgeText flags path (IO.FS.readFile path)
  let files := (← FilePath.walkDir path).filter (·.extension matches some "json" | some "jsonl")
  if files.isEmpty then return ← notJudged path "it holds no certificate"
  worst ((files.map toString).qsort.map fun (file : String) => judgeText flags file (IO.FS.readFile file))

def main (arguments : List String) : IO UInt32 := do
  let (given, paths) := arguments.partition fun word => word.startsWith "-" && word != "-"
  if given.any (· ∈ ["-h", "--help"]) then IO.println usage; return 0
  if let some flag := given.find? (· ∉ ["--infinite", "--quiet", "-q"]) then
    IO.eprintln s!"sumsq-lean: there is no flag {flag}\n\n{usage}"; return 2
  if paths.isEmpty then IO.eprintln usage; return 2
  let flags : Flags := ⟨"--infinite" ∈ given, "--quiet" ∈ given || "-q" ∈ given⟩
  let guarded (path : String) := try judgePath flags path catch error => notJudged path (printable (toString error))
  return .ofNat (← worst (paths.toArray.map guarded))
