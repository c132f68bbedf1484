// The page's end of the worker. One job runs at a time, and starting another cancels it.
import { button, make } from "./elements.js";

/** @import { Input, Jobs } from "./protocol.js" */

/** Work that takes less than this many milliseconds shows no sign of itself. */
const UNNOTICED = 150;

/** @type {Worker | null} */
let worker = null;
/** @type {((why: Error) => void) | null} */
let abandon = null;

/**
 * A worker cannot be interrupted, only ended. The next job starts another.
 * @param {string} why
 */
function stop(why) {
  worker?.terminate();
  abandon?.(new Error(why));
  worker = abandon = null;
}

/**
 * @template {keyof Jobs} Job
 * @param {Job} job
 * @param {Jobs[Job]["ask"]} details
 * @param {Input} input
 * @returns {Promise<Jobs[Job]["answer"]>}
 */
export function ask(job, details, { bytes, ...hints } = { bytes: new Uint8Array() }) {
  if (abandon) stop("Cancelled, since other work was started.");
  const own = (worker ??= new Worker(new URL("worker.js", import.meta.url), { type: "module" }));
  return new Promise((resolve, reject) => {
    abandon = reject;
    own.onerror = () => stop("The checker could not be loaded.");
    own.onmessage = ({ data: { answer, fault } }) => {
      if (fault) return stop(`The checker failed, so nothing is established: ${fault}`);
      abandon = null;
      if (answer.error) reject(new Error(answer.error));
      else resolve(answer);
    };
    own.postMessage({ request: { job, ...details, ...hints }, bytes });
  });
}

/** The families. Once they are here the library is ready, and no job starts before that. */
export const started = ask("start", {});

/** @type {WeakMap<HTMLElement, object>} */
const latestWork = new WeakMap();

/**
 * Fills a place with the result of some work, or with its error. Meanwhile it offers to cancel.
 * @param {HTMLElement} place
 * @param {() => Promise<(Node | string)[]>} work
 */
export async function fill(place, work) {
  const cancel = button("Cancel", () => stop("Cancelled."));
  const sign = make("p", { className: "controls" }, make("span", { role: "status" }, "Working…"), cancel);
  latestWork.set(place, sign);
  /** @type {(content: (Node | string)[]) => unknown} */
  const show = (content) => latestWork.get(place) === sign && place.replaceChildren(...content);
  const timer = setTimeout(show, UNNOTICED, [sign]);
  try {
    await started;
    show(await work());
  } catch (error) {
    show([make("pre", { className: "error", role: "alert" }, error instanceof Error ? error.message : String(error))]);
  } finally {
    clearTimeout(timer);
  }
}
