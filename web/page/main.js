// The front page: the box, dropped files, links that reopen an input, and the largest solution.
import { asInput, cards, catalogueLink } from "./cards.js";
import { byId, make, rootTable } from "./elements.js";
import { fill, started } from "./engine.js";
import { showValue } from "./families.js";
import { linkLine, linkTo, linked, packed, unpacked } from "./links.js";

/** @import { Table } from "./protocol.js" */

const box = byId("box", HTMLTextAreaElement);
const chooser = byId("file", HTMLInputElement);
const form = byId("form", HTMLSelectElement);
const thousands = byId("thousands", HTMLSelectElement);
const answer = byId("answer", HTMLElement);

const hints = () => ({ form: form.value || undefined, thousands: thousands.value || undefined });

/** Checks the latest input again, as a change of the hints calls for. */
let checkAgain = () => {};

function checkText() {
  checkAgain = checkText;
  const text = box.value;
  fill(answer, async () => [...(await cards({ ...asInput(text), ...hints() })), linkLine(linkTo({ text, ...hints() }))]);
}

/**
 * @param {string} name
 * @param {() => Promise<Uint8Array>} read
 */
function checkFile(name, read) {
  checkAgain = () => checkFile(name, read);
  box.value = "";
  fill(answer, async () => {
    const bytes = await read();
    const shown = await cards({ bytes, ...hints() });
    const heading = make("p", { className: "aside" }, "From the file ", make("bdi", {}, name), ":");
    return [heading, ...shown, linkLine(linkTo({ name, file: packed(bytes), ...hints() }))];
  });
}

/** @param {FileList | null | undefined} files */
function checkFiles(files) {
  const [file, another] = files ?? [];
  if (another) fill(answer, () => Promise.reject(new Error("Drop one file at a time.")));
  else if (file) checkFile(file.name, async () => new Uint8Array(await file.arrayBuffer()));
  byId("check", HTMLElement).scrollIntoView();
}

function followLink() {
  const fields = linked();
  const [text, file, family] = ["text", "file", "family"].map((name) => fields.get(name));
  if (family !== null) return showValue(family, fields.get("at") ?? "");
  if (text === null && file === null) return;
  [form.value, thousands.value, box.value] = [fields.get("form") ?? "", fields.get("thousands") ?? "", text ?? ""];
  byId("check", HTMLElement).scrollIntoView();
  if (file === null) checkText();
  else checkFile(fields.get("name") ?? "in the link", async () => unpacked(file));
}

function showLargest() {
  /** @type {Table & {id: string, shape: string, height: string}} */
  const largest = JSON.parse(byId("largest-data", HTMLScriptElement).text);
  const { id, shape, height, a, b } = largest;
  const check = make("a", { href: linkTo({ text: `A = {${a.join(", ")}}\nB = {${b.join(", ")}}` }) }, "Check it yourself");
  const words = [`This ${shape} has height ${height}, and is class `, catalogueLink(id, id), ". ", check, "."];
  byId("largest", HTMLElement).append(make("p", {}, ...words), rootTable(largest));
}

byId("asking", HTMLFormElement).onsubmit = (event) => {
  event.preventDefault();
  checkText();
};
box.oninput = (event) => event instanceof InputEvent && /^insertFrom(Paste|Drop)$/.test(event.inputType) && checkText();
box.onkeydown = ({ key, ctrlKey, metaKey }) => {
  if (key === "Enter" && (ctrlKey || metaKey)) checkText();
};
form.onchange = thousands.onchange = () => checkAgain();

byId("choose", HTMLButtonElement).onclick = () => chooser.click();
chooser.onchange = () => {
  checkFiles(chooser.files);
  // Otherwise choosing the same file again, once it is mended, would be no change.
  chooser.value = "";
};
for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
  addEventListener(type, (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.toggle("dropping", type === "dragover");
    if (type === "drop") checkFiles(event.dataTransfer.files);
  });
}

for (const example of byId("examples", HTMLElement).querySelectorAll("a")) example.href = linkTo({ text: example.dataset.text });
addEventListener("hashchange", followLink);
// A second click on one link does not change the address.
addEventListener("click", ({ target }) => target instanceof HTMLAnchorElement && target.href === location.href && followLink());

const loading = byId("loading", HTMLElement);
loading.textContent = "The checker is loading.";
started.then(
  () => loading.remove(),
  (error) => loading.replaceChildren(make("span", { className: "error" }, error.message)),
);
showLargest();
followLink();
