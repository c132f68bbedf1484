// The report's list of classes: it sorts, filters, and opens a class when asked.
import { button, byId, claim, claimList, download, make, rootTable, scrolling, shortened, squared } from "./elements.js";

/**
 * @typedef {{path: string, verdict: string, json: string}} Filed
 * @typedef {{id: string, shape: string, height: string, credit: string, claims: string[], is_sourced: boolean,
 *   a: string[], b: string[], roots: string[][], part_of: string[], contains: string[], files: Filed[]}} Listed
 * @typedef {{a: string[], b: string[], roots: string[][], parameters?: string[], origin?: Record<string, string>,
 *   matrices?: Record<string, {sum: string, roots: string[][]}>}} Certificate
 * @typedef {"shapeRank" | "size" | "id" | "credit"} Key
 */

/** So many rows are drawn at a time. */
const PAGE = 200;

/** @type {{classes: Listed[], families: Filed[]}} */
const data = JSON.parse(byId("data", HTMLScriptElement).text);
const shapes = [...new Set(data.classes.map(({ shape }) => shape))];
const classes = data.classes.map((it) => ({ ...it, shapeRank: shapes.indexOf(it.shape), size: BigInt(it.height), words: "" }));
const classById = new Map(classes.map((it) => [it.id, it]));

const table = byId("classes", HTMLTableElement);
const shapeFilter = byId("shape", HTMLSelectElement);
const textFilter = byId("find", HTMLInputElement);
const sourceFilter = byId("unsourced", HTMLInputElement);
const moreButton = byId("more", HTMLButtonElement);

let matching = classes;
let drawnCount = 0;

/** @param {typeof classes[number]} it */
const wordsOf = (it) =>
  (it.words ||= [it.id, it.shape, it.credit, it.claims, it.a, it.b, it.roots].flat(2).join(" ").toLowerCase());

function filter() {
  const words = textFilter.value.toLowerCase().split(/[\s,]+/).filter(Boolean);
  matching = classes.filter(
    (it) =>
      ["", it.shape].includes(shapeFilter.value) &&
      !(sourceFilter.checked && it.is_sourced) &&
      words.every((word) => wordsOf(it).includes(word)),
  );
  byId("shown", HTMLOutputElement).value = `${matching.length} of ${classes.length}`;
  table.tBodies[0].replaceChildren();
  drawnCount = 0;
  drawMore();
}

function drawMore() {
  const rows = matching.slice(drawnCount, (drawnCount += PAGE)).map(classRow);
  table.tBodies[0].append(...rows);
  moreButton.hidden = drawnCount >= matching.length;
  return rows;
}

/** @param {HTMLButtonElement} clicked */
function sort(clicked) {
  const key = /** @type {Key} */ (clicked.dataset.key);
  const sign = clicked.closest("[aria-sort=ascending]") ? -1 : 1;
  table.querySelector("[aria-sort]")?.removeAttribute("aria-sort");
  clicked.parentElement?.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
  classes.sort((x, y) => sign * (Number(x[key] > y[key]) - Number(x[key] < y[key])));
  filter();
}

/** @param {Listed} it */
function classRow(it) {
  const opener = button(make("code", {}, it.id), () => {
    const wasOpen = opener.ariaExpanded === "true";
    opener.ariaExpanded = String(!wasOpen);
    if (wasOpen) row.nextElementSibling?.remove();
    else row.after(make("tr", { className: "opened" }, make("td", { colSpan: 4 }, opened(it))));
  });
  opener.ariaExpanded = "false";
  const height = make("td", { className: "number" }, shortened(it.height));
  const row = make("tr", { id: it.id }, make("td", {}, it.shape), height, make("td", {}, opener), make("td", {}, claim(it.credit)));
  return row;
}

/** @param {Listed} it */
function opened(it) {
  const files = it.files.map((file) => certificateBlock(file, it));
  const link = make("p", { className: "aside" }, make("a", { href: `#${it.id}` }, "Link to this class"));
  return make("div", {}, rootTable(it), link, relatives("Part of", it.part_of), relatives("Contains", it.contains), ...files);
}

/**
 * @param {string} relation
 * @param {string[]} ids
 */
function relatives(relation, ids) {
  const links = ids
    .flatMap((id) => classById.get(id) ?? [])
    .map(({ id, shape, height }) => make("a", { href: `#${id}` }, `${shape} of height ${shortened(height)}`));
  const list = links.flatMap((link, i) => [i ? ", " : `${relation}: `, link]);
  return links.length ? make("p", { className: "aside" }, ...list) : "";
}

/**
 * @param {Filed} file
 * @param {Listed} [within] Its class, unless it is a family.
 */
function certificateBlock({ path, verdict, json }, within) {
  /** @type {Certificate} */
  const certificate = JSON.parse(json);
  const name = path.split(/[/\\]/).slice(1).join("-");
  return make(
    "div",
    { className: "certificate" },
    make("p", { className: "aside verdict" }, `Checked: ${verdict}`),
    claimList(Object.entries(certificate.origin ?? {})),
    ...(within ? ownTables(certificate, within) : [formulas(certificate)]),
    make("p", {}, button("Download this certificate", () => download(name, `${json}\n`))),
  );
}

/**
 * A certificate's sets are shown where they are not the class's, since maximality holds at their scale only.
 * @param {Certificate} certificate
 * @param {Listed} within
 */
function ownTables(certificate, within) {
  const isStandard = `${certificate.a};${certificate.b}` === `${within.a};${within.b}`;
  const matrices = Object.entries(certificate.matrices ?? {}).map(([name, { sum, roots }]) => {
    const rows = roots.map((row) => make("tr", {}, ...row.map((root) => make("td", {}, squared(root)))));
    return scrolling(make("table", { className: "matrix" }, make("caption", {}, `${name}, with sum ${sum}`), ...rows));
  });
  return [isStandard ? "" : rootTable(certificate), make("div", { className: "matrices" }, ...matrices)];
}

/** @param {Certificate} family */
function formulas({ a, b }) {
  const entries = Object.entries({ a, b }).flatMap(([name, set]) =>
    set.flatMap((member, i) => [make("dt", {}, name, make("sub", {}, `${i + 1}`)), make("dd", {}, make("code", {}, member))]),
  );
  return make("details", {}, make("summary", {}, "A and B"), make("dl", {}, ...entries));
}

/** A link to a class opens it. If it is not among the rows that are drawn, it is shown alone. */
function reveal() {
  const id = location.hash.slice(1);
  if (!classById.has(id)) return;
  if (!document.getElementById(id)) {
    [shapeFilter.value, textFilter.value, sourceFilter.checked] = ["", id, false];
    filter();
  }
  const row = byId(id, HTMLTableRowElement);
  const opener = row.querySelector("button");
  if (opener?.ariaExpanded === "false") opener.click();
  opener?.focus();
  row.scrollIntoView();
}

shapeFilter.append(...shapes.map((shape) => make("option", {}, shape)));
byId("families", HTMLDetailsElement).append(...data.families.map((file) => certificateBlock(file)));
for (const heading of table.querySelectorAll("button")) heading.onclick = () => sort(heading);
byId("filters", HTMLElement).oninput = filter;
moreButton.onclick = () => drawMore()[0]?.querySelector("button")?.focus();
addEventListener("hashchange", reveal);
// A second click on one link does not change the address.
addEventListener("click", ({ target }) => target instanceof HTMLAnchorElement && target.href === location.href && reveal());
addEventListener("pageshow", () => {
  filter();
  reveal();
});
