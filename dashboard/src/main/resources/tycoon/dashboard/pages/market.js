// The Market page: every host, a page at a time, and the prices of one.

import { look } from "./api.js";
import { byId, enable, h, input, isEnabled, show } from "./dom.js";
import { counted, figure, percent, perHour, size, span, words } from "./format.js";
import { aside, badge, fact, gauge, lesson, table } from "./parts.js";
import { showPrices } from "./prices.js";

const PAGE = 50;
const byName = new Intl.Collator("en", { numeric: true }).compare;

/** @param {string} title @param {Resource} resource @param {string} kind @returns {Column<Host>} */
function price(title, resource, kind) {
  return { title, kind, key: (host) => Number(host[resource].price), cell: (host) => perHour(host[resource].price) };
}

/** @param {string} title @param {Resource} resource @param {string} kind @returns {Column<Host>} */
function load(title, resource, kind) {
  return {
    title,
    kind,
    key: (host) => host[resource].load ?? 0,
    cell: (host) => (host[resource].load === undefined ? "–" : gauge(host[resource].load)),
  };
}

/** @type {Column<Host>[]} */
const COLUMNS = [
  { title: "Host", key: (host) => host.host, cell: (host) => h("a", { href: `#/market/${host.host}` }, host.host) },
  { title: "State", key: (host) => host.availability, cell: (host) => badge(host.availability) },
  { title: "Cores", kind: "number extra", key: (host) => host.cpu.capacity, cell: (host) => figure(host.cpu.capacity) },
  {
    title: "Memory",
    kind: "number extra",
    key: (host) => host.memory.capacity,
    cell: (host) => size(host.memory.capacity),
  },
  load("CPU load", "cpu", ""),
  load("Memory load", "memory", "extra"),
  price("CPU /h", "cpu", "number"),
  price("Memory /h", "memory", "number extra"),
  price("Disk /h", "disk", "number extra"),
  { title: "Labels", kind: "text extra", key: (host) => host.labels.join(), cell: (host) => host.labels.join(", ") },
  {
    title: "Heard",
    kind: "number extra",
    key: (host) => host.age_seconds,
    cell: (host) => `${span(host.age_seconds)} ago`,
  },
];

/** @type {Order} */
let order = { by: "Host", rising: true };
let page = 0;
/** @type {Host[]} */
let hosts = [];
/** @type {Host | undefined} */
let chosen;

function matching() {
  const terms = input("search").value.toLowerCase().split(/\s+/);
  const key = COLUMNS.find((column) => column.title === order.by)?.key ?? ((host) => host.host);
  /** @param {Host} one @param {Host} other */
  const compare = (one, other) => {
    const [first, second] = [key(one), key(other)];
    return typeof first === "number" ? first - Number(second) : byName(first, String(second));
  };
  return hosts
    .filter((host) =>
      terms.every((term) => `${host.host} ${words(host.availability)} ${host.labels.join(" ")}`.includes(term)),
    )
    .sort((one, other) => (order.rising ? 1 : -1) * compare(one, other) || byName(one.host, other.host));
}

function showList() {
  const found = matching();
  page = Math.max(0, Math.min(page, Math.ceil(found.length / PAGE) - 1));
  const rows = found.slice(page * PAGE, (page + 1) * PAGE);
  show(
    "market-list",
    hosts.length === 0
      ? lesson(
          "No host is alive",
          "An operator invites a machine, and starts its auctioneer with the invite.",
          "tycoon admin invite node01 --role host",
        )
      : table("Hosts", COLUMNS, rows, { chosen, order }),
    hosts.length > 0 && found.length === 0 && aside("No host matches."),
  );
  byId("pager").hidden = found.length <= PAGE;
  show("pager-place", `${figure(page * PAGE + 1)}–${figure(page * PAGE + rows.length)} of ${figure(found.length)}`);
  enable("pager-back", page > 0);
  enable("pager-on", (page + 1) * PAGE < found.length);
}

function showTiles() {
  /** @param {(host: Host) => number} part */
  const sum = (part) => hosts.reduce((total, host) => total + part(host), 0);
  const cores = sum((host) => host.cpu.capacity) || Number.NaN;
  show(
    "market-tiles",
    fact("Hosts", figure(hosts.length), `${figure(sum((host) => Number(host.availability === "open")))} open`),
    fact("Cores", figure(cores || 0), `with ${size(sum((host) => host.memory.capacity))} of memory`),
    fact(
      "CPU load",
      percent(sum((host) => (host.cpu.load ?? 0) * host.cpu.capacity) / cores || 0),
      `${counted(
        sum((host) => Number((host.cpu.load ?? 0) < 0.1)),
        "host",
      )} idle`,
    ),
    fact("Price of a core", perHour(sum((host) => Number(host.cpu.price)) / cores || 0), "credits an hour, on average"),
  );
}

byId("search").oninput = () => {
  page = 0;
  showList();
};
byId("market-list").onclick = (event) => {
  const by = event.target instanceof HTMLElement && event.target.dataset.sort;
  if (by) {
    order = { by, rising: order.by !== by || !order.rising };
    page = 0;
    showList();
  }
};
for (const [button, step] of Object.entries({ "pager-back": -1, "pager-on": 1 })) {
  byId(button).onclick = () => {
    page += isEnabled(button) ? step : 0;
    showList();
  };
}

/** @type {Page} */
export async function market([name]) {
  const reading = await look("market");
  if (reading.value) {
    hosts = reading.value;
    chosen = hosts.find((host) => host.host === (name ?? chosen?.host)) ?? hosts[0];
    showTiles();
    showList();
  } else {
    show("market-list", aside("Waiting for the list of hosts…"));
  }
  showPrices(chosen?.host);
  return { "The list of hosts": reading };
}
