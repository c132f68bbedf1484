// Picking a family, setting its parameters, and seeing the solution.
import { asInput, cards } from "./cards.js";
import { byId, make } from "./elements.js";
import { ask, fill, started } from "./engine.js";
import { linkLine, linkTo } from "./links.js";

const picker = byId("family", HTMLSelectElement);
const fields = byId("parameters", HTMLElement);
const place = byId("value", HTMLElement);

/**
 * Describes the picked family, with a field for each setting.
 * @param {string[][]} [settings] Names and values, in place of the family's example.
 */
async function describe(settings) {
  const { source, curve, description, parameters } = (await started)[picker.selectedIndex];
  byId("about", HTMLElement).replaceChildren(
    make("p", { className: "aside" }, `Source: ${source ?? "this project"}.`),
    curve ? make("p", { className: "aside" }, `Its parameters lie on the curve ${curve}, whose points are numbered from 1.`) : "",
    make("details", {}, make("summary", { className: "aside" }, "How it is defined"), make("pre", {}, description)),
  );
  const shown = settings ?? (curve ? [["point", "1"]] : parameters);
  fields.replaceChildren(...shown.map(([name, value]) => make("label", {}, `${name} = `, make("input", { name, value: value ?? "", required: true }))));
  place.replaceChildren();
}

/**
 * @param {string} name
 * @param {string[]} settings
 */
async function value(name, settings) {
  const certificate = await ask("generate", { name, settings });
  return [...(await cards(asInput(certificate))), linkLine(linkTo({ family: name, at: settings.join(" ") }))];
}

/**
 * @param {string} name
 * @param {string} at Such as `p=5 q=3/2`.
 */
export function showValue(name, at) {
  const settings = at.split(" ").filter(Boolean);
  return fill(place, async () => {
    byId("families", HTMLElement).scrollIntoView();
    const index = (await started).findIndex((family) => family.name === name);
    if (index >= 0) {
      picker.selectedIndex = index;
      await describe(settings.length ? settings.map((setting) => setting.split("=")) : undefined);
    }
    return value(name, settings);
  });
}

picker.onchange = () => describe();
byId("generating", HTMLFormElement).onsubmit = (event) => {
  event.preventDefault();
  const settings = [...fields.querySelectorAll("input")].map(({ name, value }) => `${name}=${value}`);
  fill(place, () => value(picker.value, settings));
};

started.then((families) => {
  picker.append(...families.map(({ name, shape }) => make("option", { value: name }, `${shape}: ${name}`)));
  return describe();
});
