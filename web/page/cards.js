// The answer to an input: one card for each solution, family and failure in it.
import { button, claim, claimList, download, make, rootTable, scrolling, shortened } from "./elements.js";
import { ask, fill } from "./engine.js";
import { linkTo } from "./links.js";
import { OUTCOMES, verdictBlock } from "./verdicts.js";

/** @import { Failure, Identity, Input, Item, KnownClass, Solution, Typo } from "./protocol.js" */

/** A longer list of related classes starts closed. */
const SHORT_LIST = 6;

/** @param {string} text */
export const asInput = (text) => ({ bytes: new TextEncoder().encode(text) });

/** @type {(count: number, noun: string) => string} */
const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

/**
 * @param {Input} input
 * @returns {Promise<Node[]>}
 */
export async function cards(input) {
  const { entries, items, failures, most_shown } = await ask("read", {}, input);
  if (items + failures === 0) throw new Error("There is nothing to check: the input is empty.");
  const shown = entries.map((entry) => {
    if (entry.kind === "note") return make("p", { className: "aside" }, entry.text);
    return entry.kind === "item" ? itemCard(entry, input) : failureCard(entry);
  });
  if (items + failures === 1) return shown;
  const cut = Math.max(items, failures) > most_shown ? ` At most ${most_shown} of each are shown.` : "";
  const summary = `The input has ${counted(items, "solution")} and ${counted(failures, "failure")}.${cut}`;
  return [make("p", { className: "lead" }, summary), ...shown];
}

/**
 * @param {string} className
 * @param {string} title
 * @param {...(Node | string)} content
 */
const card = (className, title, ...content) =>
  make("article", { className }, make("h3", {}, make("span", { role: "status" }, title)), ...content);

/** @param {Failure} failure */
function failureCard({ outcome, line, message, typo }) {
  const { title, meaning } = OUTCOMES[outcome];
  if (!typo) return card("card failure", title, make("pre", {}, message), meaning ? make("p", { className: "aside" }, meaning) : "");
  const account = make("details", {}, make("summary", { className: "aside" }, "The same as text, to post"), scrolling(make("pre", {}, message)));
  const count = `${typo.failing.length} of the ${typo.a.length * typo.b.length} sums`;
  const opening = make("p", { className: "aside" }, `${line === null ? "This table" : `The table on line ${line}`} fails in ${count} (marked *).`);
  const reading = typo.form ? make("p", { className: "aside" }, `The text was read as ${typo.form}.`) : "";
  return card("card failure", title, opening, rootTable(typo, [...typo.failing, ...typo.suspects]), ...advice(typo), reading, account);
}

/** @param {Typo} typo */
function advice({ suspects }) {
  if (suspects.length === 0) return [make("p", {}, "No one number is to blame for all of them.")];
  return suspects.map(({ written, would_fit }) =>
    would_fit === null
      ? make("p", {}, `${written} may be a typo, but no value was found that fits in its place.`)
      : make("p", {}, `${written} may be a typo: `, make("strong", {}, `${would_fit} would fit`), "."),
  );
}

/**
 * @param {Item} item
 * @param {Input} input
 */
function itemCard(item, input) {
  const { solution } = item;
  if (!solution) return card("card", "A family of solutions", verdictBlock(item), actions(item, input));
  const { shape, height } = solution.identity;
  const title = `A solution: ${shape} of height ${shortened(height)}`;
  return card("card", title, rootTable(solution), ...standing(solution), verdictBlock(item), actions(item, input));
}

/** @type {(id: string, text: string) => Node} */
export const catalogueLink = (id, text) => make("a", { href: `catalogue.html#${id}` }, text);

/** @param {Solution} solution */
function standing({ identity, standing, credit }) {
  const id = identity.known ? catalogueLink(identity.class, identity.class) : identity.class;
  const caveat = identity.in_sources ? "" : " Our sources are not complete, so someone may have found it before.";
  return [
    make("p", {}, "Class ", make("code", {}, id), " is ", make("strong", {}, standing), `.${caveat}`),
    claimList(credit),
    ...identity.families.map(familyValue),
    relatives("It is a part of", identity.part_of),
    relatives("It contains", identity.contains),
  ];
}

/** @param {Identity["families"][number]} value */
function familyValue({ generator, parameters, source }) {
  const link = make("a", { href: linkTo({ family: generator, at: parameters }) }, `${generator} at ${parameters}`);
  return make("p", {}, "It is the value of ", link, source ? ` (${source}).` : ".");
}

/**
 * @param {string} relation
 * @param {KnownClass[]} classes
 */
function relatives(relation, classes) {
  if (classes.length === 0) return "";
  const lines = classes.map(({ class: id, shape, height, sources }) =>
    make("li", {}, catalogueLink(id, `${shape} of height ${shortened(height)}`), ...(sources.length ? [": ", claim(sources[0])] : [])),
  );
  const summary = make("summary", {}, `${relation} ${classes.length} known ${classes.length === 1 ? "class" : "classes"}`);
  return make("details", { open: classes.length <= SHORT_LIST }, summary, make("ul", {}, ...lines));
}

/**
 * @param {Item} item
 * @param {Input} input
 */
function actions({ index, solution }, input) {
  const result = make("div");
  const stem = solution ? `${solution.identity.shape}-${solution.identity.class}` : "family";
  /** @type {(label: string, ending: string, text: () => Promise<string>) => Node} */
  const saving = (label, ending, text) =>
    button(label, () =>
      fill(result, async () => {
        download(`${stem}.${ending}`, await text());
        return [];
      }),
    );
  /** @type {(format: string) => () => Promise<string>} */
  const exported = (format) => () => ask("export", { index, format }, input);
  const downloads = [
    saving("Certificate", "json", () => ask("certify", { index }, input)),
    saving("LaTeX", "tex", exported("latex")),
    saving("PARI/GP", "gp", exported("gp")),
    saving("Lean", "lean", exported("lean")),
  ];
  return make("div", {}, make("p", { className: "controls" }, "Download", ...downloads), result, solution ? extending(index, input) : "");
}

/**
 * @param {number} index
 * @param {Input} input
 */
function extending(index, input) {
  const result = make("div");
  const denominators = make("input", { className: "denominators", type: "number", min: "1", max: "1000000000", value: "1", required: true });
  const groupLaw = make("input", { type: "checkbox" });
  const form = make(
    "form",
    { className: "controls" },
    make("button", {}, "Extend it"),
    make("label", {}, "with members x/k², for k up to ", denominators),
    make("label", {}, groupLaw, " and by the group law"),
  );
  form.onsubmit = (event) => {
    event.preventDefault();
    fill(result, async () => {
      const details = { index, denominators: String(denominators.valueAsNumber), group_law: groupLaw.checked };
      const { before, after, has_grown, scale, maximality, certificate } = await ask("extend", details, input);
      const growth = has_grown ? `The ${before} grows to ${after}` : "Nothing was added";
      const scaling = scale === "1" ? "" : `, multiplied by ${shortened(scale)}²`;
      const summary = `${growth}${scaling}. A ${maximality[0]}. B ${maximality[1]}.`;
      return [make("p", { role: "status" }, summary), ...(await cards(asInput(certificate)))];
    });
  };
  return make("div", {}, form, result);
}
