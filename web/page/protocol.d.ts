// What the page asks of web/engine/, and what that answers.

/** What a visitor has given, and how they want it read. */
export interface Input {
  bytes: Uint8Array;
  form?: string;
  thousands?: string;
}

export interface Jobs {
  start: { ask: object; answer: Generator[] };
  read: { ask: object; answer: Reading };
  certify: { ask: { index: number }; answer: string };
  export: { ask: { index: number; format: string }; answer: string };
  extend: { ask: { index: number; denominators: string; group_law: boolean }; answer: Extension };
  generate: { ask: { name: string; settings: string[] }; answer: string };
}

export interface Reading {
  entries: (Item | Failure | { kind: "note"; text: string })[];
  items: number;
  failures: number;
  most_shown: number;
}

export interface Table {
  a: string[];
  b: string[];
  roots: string[][];
}

export interface Item {
  kind: "item";
  index: number;
  /** The checker's, for a certificate. */
  verdict: string | null;
  claims: [string, string][];
  /** A family has none. */
  solution: Solution | null;
}

export interface Solution extends Table {
  standing: string;
  credit: [string, string][];
  identity: Identity;
}

export interface KnownClass {
  class: string;
  shape: string;
  height: string;
  sources: string[];
}

/** A line of `sumsq identify --json`. */
export interface Identity extends KnownClass {
  known: boolean;
  in_sources: boolean;
  part_of: KnownClass[];
  contains: KnownClass[];
  families: { generator: string; parameters: string; source: string | null }[];
}

export interface Position {
  row: number | null;
  column: number | null;
}

export interface Typo extends Table {
  /** What the numbers of the text were taken to be. */
  form: string | null;
  failing: Position[];
  suspects: (Position & { written: string; would_fit: string | null })[];
}

export interface Failure {
  kind: "failure";
  outcome: "false" | "invalid" | "unjudged" | "limit" | "unread";
  line: number | null;
  message: string;
  typo: Typo | null;
}

export interface Extension {
  before: string;
  after: string;
  has_grown: boolean;
  scale: string;
  maximality: [string, string];
  certificate: string;
}

export interface Generator {
  name: string;
  shape: string;
  source: string | null;
  curve: string | null;
  description: string;
  /** Each name, with its value in the example. */
  parameters: [string, string | null][];
}
