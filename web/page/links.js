// Links that reopen an input. It stands after the `#`, which a browser sends to no server.
import { button, make } from "./elements.js";

/** Browsers and forums cut longer addresses. */
const MOST_CHARACTERS = 100_000;

/** @param {Record<string, string | undefined>} fields */
export function linkTo(fields) {
  const given = Object.entries(fields).flatMap(([name, value]) => (value ? [[name, value]] : []));
  return `#${new URLSearchParams(given)}`;
}

/** The fields of the link that the page was opened with. */
export const linked = () => new URLSearchParams(location.hash.slice(1));

/**
 * A file's bytes as a field. They need not be UTF-8, and only the library decodes them.
 * @param {Uint8Array} bytes
 */
export const packed = (bytes) => btoa(Array.from(bytes.subarray(0, MOST_CHARACTERS), (byte) => String.fromCharCode(byte)).join(""));

/** @param {string} field */
export function unpacked(field) {
  try {
    return Uint8Array.from(atob(field), (character) => character.charCodeAt(0));
  } catch {
    throw new Error("This link is damaged, and the file in it cannot be read.");
  }
}

/** @param {string} href */
export function linkLine(href) {
  if (href.length > MOST_CHARACTERS) return make("p", { className: "aside" }, "This input is too long for a link.");
  const link = make("a", { href }, "Link to this input");
  const copy = button("Copy the link", async () => {
    await navigator.clipboard.writeText(link.href);
    copy.textContent = "Copied";
  });
  // A page that is not served securely has no clipboard.
  return make("p", { className: "controls aside" }, link, navigator.clipboard ? copy : "");
}
