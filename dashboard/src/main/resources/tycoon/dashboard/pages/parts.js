// What several pages are made of.

import { h } from "./dom.js";
import { clock, percent, printable, words } from "./format.js";

/** @type {Record<string, string>} */
const TONES = {
  running: "good",
  open: "good",
  done: "good",
  sound: "good",
  frozen: "warn",
  paused: "warn",
  draining: "warn",
  owner_busy: "warn",
  late: "warn",
  failed: "bad",
  not_listed: "bad",
  no_answer: "bad",
};

/** @param {string} state @param {string} [text] */
export function badge(state, text = state) {
  return h("span", { class: `badge ${TONES[state] ?? ""}` }, words(text));
}

/** One entry of a description list. @param {string} name @param {string} value @param {string} note */
export function fact(name, value, note) {
  return h("div", {}, h("dt", {}, name), h("dd", {}, value), h("dd", {}, note));
}

/** @param {number} part @param {string} [text] */
export function gauge(part, text = percent(part)) {
  return h("span", { class: "gauge" }, h("span", {}, h("span", { "--part": `${100 * Math.min(1, part)}%` })), text);
}

/** @param {string} text */
export function trouble(text) {
  return h("p", { class: "trouble" }, printable(text));
}

/** @param {string} text */
export function aside(text) {
  return h("p", { class: "quiet" }, text);
}

/** Stands in for an empty list, and teaches the step that fills it. @param {string} title @param {string} text @param {string} command */
export function lesson(title, text, command) {
  return h(
    "div",
    { class: "lesson" },
    h("h2", {}, title),
    h("p", {}, text),
    h(
      "div",
      { class: "command" },
      h("code", {}, command),
      h("button", { type: "button", "data-copy": command }, "Copy"),
    ),
  );
}

/** @param {{time: Time, message: string}[]} list newest first */
export function events(list) {
  return list.length === 0
    ? aside("None yet.")
    : h(
        "ol",
        { class: "events", tabindex: "0", "aria-label": "Events" },
        ...list.map((event) =>
          h("li", {}, h("time", { datetime: event.time }, clock(event.time)), printable(event.message)),
        ),
      );
}

/**
 * @template R
 * @param {string} label @param {Column<R>[]} columns @param {R[]} rows
 * @param {{chosen?: R | undefined, order?: Order}} [marks]
 */
export function table(label, columns, rows, { chosen, order } = {}) {
  const headings = columns.map((column) =>
    h(
      "th",
      {
        scope: "col",
        class: column.kind ?? false,
        "aria-sort": order?.by === column.title && (order.rising ? "ascending" : "descending"),
      },
      column.key ? h("button", { type: "button", "data-sort": column.title }, column.title) : column.title,
    ),
  );
  const lines = rows.map((row) =>
    h(
      "tr",
      { class: row === chosen && rows.length > 1 && "chosen" },
      ...columns.map((column) => h("td", { class: column.kind ?? false }, column.cell(row))),
    ),
  );
  return h(
    "div",
    { class: "scroll" },
    h("table", { "aria-label": label }, h("thead", {}, h("tr", {}, ...headings)), h("tbody", {}, ...lines)),
  );
}
