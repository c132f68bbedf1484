// What each outcome establishes, in the words of the checker's manual.
import { claimList, make } from "./elements.js";

/** @import { Failure, Item } from "./protocol.js" */

/** @type {Record<Failure["outcome"], {title: string, meaning?: string}>} */
export const OUTCOMES = {
  false: { title: "Not a solution" },
  invalid: {
    title: "The certificate is invalid",
    meaning: "This refutes the certificate, and not always its claim: a wrong root may stand beside a sum that is a square.",
  },
  unjudged: { title: "The certificate was not judged", meaning: "This says nothing either way about its claim." },
  limit: { title: "This is too large to judge", meaning: "This says nothing either way about its claim." },
  unread: { title: "This could not be read" },
};

const ESTABLISHED = [
  "The members of each set are distinct, and every a + b is a square. For a family, this holds as identities between polynomials.",
  "Any matrices are semi-magic squares of squares, related to the sets as in Lemma 2 of Choudhry’s paper.",
  "Where the verdict says “maximal”, no further integer can join that set.",
  "Where it says “signed by”, that key signed this certificate.",
];

const NOT_ESTABLISHED = [
  "That the solution is primitive, smallest or unpublished.",
  "That a maximal set takes no fraction. A multiple of the sets may still grow.",
  "Who found it, or whose key that is. Anyone can add or strip a signature, and nothing that is “claimed” is checked.",
];

/** @param {Item} item */
export function verdictBlock({ verdict, claims }) {
  if (verdict === null) return "";
  /** @type {(title: string, points: string[]) => Node[]} */
  const list = (title, points) => [make("p", {}, title), make("ul", {}, ...points.map((point) => make("li", {}, point)))];
  const meaning = [...list("It establishes:", ESTABLISHED), ...list("It does not establish:", NOT_ESTABLISHED)];
  return make(
    "div",
    {},
    make("p", { className: "verdict" }, make("strong", {}, "The checker accepts the certificate: "), verdict),
    claimList(claims),
    make("details", { className: "aside" }, make("summary", {}, "What this does and does not establish"), ...meaning),
  );
}
