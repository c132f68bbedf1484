// Pieces of a page, for the report and the site. A string always becomes text, and never markup.

/**
 * @typedef {Node | string} Child
 * @typedef {{row: number | null, column: number | null}} Position
 * @typedef {{a: string[], b: string[], roots: string[][]}} Table
 */

/** The most rows and columns of a table that are drawn. */
const DRAWN = { row: 100, column: 30 };
/** A table with a longer member than this is headed by the members' names. */
const HEADING_DIGITS = 12;

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, unknown>} properties
 * @param {...Child} children
 */
export function make(tag, properties = {}, ...children) {
  const element = document.createElement(tag);
  Object.assign(element, properties).append(...children);
  return element;
}

/**
 * The element that the page has with this id.
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} kind
 */
export function byId(id, kind) {
  const element = document.getElementById(id);
  if (!(element instanceof kind)) throw new Error(`the page lacks #${id}`);
  return element;
}

/**
 * @param {Child} label
 * @param {() => unknown} onclick
 */
export const button = (label, onclick) => make("button", { type: "button", onclick }, label);

/**
 * Unchecked text, isolated so that it cannot reorder what is around it.
 * @param {string} text
 */
export const claim = (text) => make("bdi", { className: "claim" }, text);

/** @param {[string, string][]} claims */
export function claimList(claims) {
  const entries = claims.flatMap(([key, text]) => [make("dt", {}, `claimed ${key}`), make("dd", {}, claim(text))]);
  return make("dl", {}, ...entries);
}

/** @param {string} digits */
export const shortened = (digits) => (digits.length > 40 ? `${digits.slice(0, 12)}… (${digits.length} digits)` : digits);

/**
 * @param {string} name
 * @param {string} text
 */
export function download(name, text) {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/**
 * What is wider than the page scrolls inside this, by keyboard too.
 * @param {Child} content
 */
export const scrolling = (content) => make("div", { className: "scrolls", tabIndex: 0 }, content);

/** @param {string} root */
export const squared = (root) => (root.includes("/") ? `(${root})²` : `${root}²`);

/**
 * The sets, and each sum as a square. A cell in `failing` holds its sum instead of a root.
 * A position with no row, or no column, marks a member.
 * @param {Table} table
 * @param {Position[]} failing
 */
export function rootTable({ a, b, roots }, failing = []) {
  const marked = new Set(failing.map(({ row, column }) => `${row} ${column}`));
  const [rows, columns] = [drawn(a, "row", failing), drawn(b, "column", failing)];
  const isNamed = [...rows.map((i) => a[i]), ...columns.map((j) => b[j])].some((it) => it.length > HEADING_DIGITS);
  const isPart = rows.length < a.length || columns.length < b.length;

  /** @type {(set: "a" | "b", at: number) => Node} */
  const heading = (set, at) => {
    const [scope, members, position] = set === "a" ? ["row", a, `${at} null`] : ["col", b, `null ${at}`];
    const content = isNamed ? [set, make("sub", {}, `${at + 1}`)] : [members[at]];
    return make("th", { scope, className: marked.has(position) ? "failing" : "" }, ...content);
  };
  /** @type {(i: number, j: number) => Node} */
  const cell = (i, j) =>
    marked.has(`${i} ${j}`)
      ? make("td", { className: "failing" }, `${roots[i][j]}*`)
      : make("td", {}, squared(roots[i][j]));
  const top = make("tr", {}, make("th", {}, "+"), ...columns.map((j) => heading("b", j)));
  const body = rows.map((i) => make("tr", {}, heading("a", i), ...columns.map((j) => cell(i, j))));

  /** @type {(name: string, members: string[], shown: number[]) => Node} */
  const set = (name, members, shown) =>
    make("p", { className: "sets" }, `${name} = {${shown.map((at) => members[at]).join(", ")}${shown.length < members.length ? ", …" : ""}}`);
  return make(
    "div",
    {},
    ...(isNamed ? [set("A", a, rows), set("B", b, columns)] : []),
    scrolling(make("table", { className: "roots" }, top, ...body)),
    isPart ? make("p", { className: "aside" }, `This is a part of a table of ${a.length} rows and ${b.length} columns.`) : "",
  );
}

/**
 * The rows or the columns to draw. Of too many, those that fail are kept.
 * @param {string[]} members
 * @param {"row" | "column"} side
 * @param {Position[]} failing
 */
function drawn(members, side, failing) {
  const wanted = new Set([...failing.flatMap((position) => position[side] ?? []), ...members.keys()]);
  return [...wanted].slice(0, DRAWN[side]).sort((x, y) => x - y);
}
