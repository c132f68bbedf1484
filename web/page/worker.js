// Runs the library away from the page's thread. Each message is one call.
import load, { call } from "./sumsq_engine.js";

const loading = load();

onmessage = async ({ data: { request, bytes } }) => {
  try {
    await loading;
    postMessage({ answer: JSON.parse(call(JSON.stringify(request), bytes)) });
  } catch (fault) {
    postMessage({ fault: String(fault) });
  }
};
