"use strict";
const element = (id) => document.getElementById(id);
const body = element("classes").tBodies[0];
const buttons = element("classes").tHead.querySelectorAll("button");
const shapes = [...element("shape").options].map((option) => option.value);

// Cell by cell, so that no match spans two numbers. Links name other classes, and are left out.
function textOf(row) {
  const texts = [];
  const walker = document.createTreeWalker(row, NodeFilter.SHOW_TEXT);
  while (walker.nextNode()) {
    if (!walker.currentNode.parentNode.closest("a")) texts.push(walker.currentNode.data);
  }
  return texts.join(" ").toLowerCase();
}

const classes = [...body.rows].map((row) => ({
  row,
  id: row.id,
  shapeRank: shapes.indexOf(row.dataset.shape),
  height: BigInt(row.dataset.height),
  credit: row.querySelector("summary").textContent.toLowerCase(),
  text: textOf(row),
}));

function filter() {
  const shape = element("shape").value;
  const words = element("find").value.toLowerCase().split(/\s+/);
  for (const { row, text } of classes) {
    row.hidden =
      (shape !== "" && row.dataset.shape !== shape) ||
      (element("unsourced").checked && !("unsourced" in row.dataset)) ||
      !words.every((word) => text.includes(word));
  }
  const shown = classes.filter(({ row }) => !row.hidden).length;
  element("shown").textContent = `${shown} of ${classes.length}`;
}

function sort(button) {
  const { key } = button.dataset;
  const sign = button.parentNode.ariaSort === "ascending" ? -1 : 1;
  for (const other of buttons) other.parentNode.ariaSort = null;
  button.parentNode.ariaSort = sign > 0 ? "ascending" : "descending";
  classes.sort((x, y) => sign * ((x[key] > y[key]) - (x[key] < y[key])));
  for (const { row } of classes) body.append(row);
}

// A link to a class opens it, even if a filter had hidden it.
function reveal() {
  const row = classes.find(({ id }) => `#${id}` === location.hash)?.row;
  if (!row) return;
  row.hidden = false;
  row.querySelector("details").open = true;
  row.scrollIntoView();
}

for (const button of buttons) button.addEventListener("click", () => sort(button));
element("filters").addEventListener("input", filter);
addEventListener("hashchange", reveal);
addEventListener("pageshow", () => {
  filter();
  reveal();
});
