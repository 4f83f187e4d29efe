// The Mine page: the user's credits and VMs, and the history of one.

import { look } from "./api.js";
import { showBid } from "./bid.js";
import { Chart, withGaps } from "./chart.js";
import { copy } from "./dialog.js";
import { byId, chosen, h, show } from "./dom.js";
import { clock, duration, figure, noun, percent, perHour, seconds, words } from "./format.js";
import { aside, badge, events, fact, gauge, lesson, table, trouble } from "./parts.js";

/** The longest that the server leaves between two readings of a host that answers, for all but the largest tenants. */
const GAP_SECONDS = 20;
const chart = new Chart(
  "vm-chart",
  [
    { label: "Entitled to", colour: "second", dashed: true },
    { label: "Using", colour: "accent", filled: true },
  ],
  percent,
  { top: 1.04 },
);

/** @param {Account} vm */
function title(vm) {
  return vm.account === "default" ? vm.host : `${vm.host} (${vm.account})`;
}

/** @param {Account} vm @param {"balance" | "spending"} what */
function total(vm, what) {
  return Number(vm.cpu[what]) + Number(vm.memory[what]) + Number(vm.disk[what]);
}

/** A decaying bid slows as it is spent, so it has only a half-life. @param {Position} position */
function lasts({ balance, spending, steady }) {
  const time = Number(balance) / Number(spending);
  if (Number(balance) === 0 || Number(spending) === 0) {
    return Number(balance) === 0 ? "empty" : "not spending";
  }
  return steady ? duration(time) : `half in ${duration(time * Math.LN2)}`;
}

/** @type {Column<Account & {stale: boolean}>[]} */
const COLUMNS = [
  { title: "VM", cell: (vm) => h("a", { href: `#/mine/${vm.host}/${vm.account}` }, title(vm)) },
  {
    title: "State",
    cell: (vm) => (vm.stale ? badge("no_answer") : badge(vm.state, vm.reason ? `${vm.state}: ${vm.reason}` : vm.state)),
  },
  { title: "CPU share", cell: (vm) => gauge(vm.cpu.share) },
  { title: "CPU use", kind: "extra", cell: (vm) => gauge(vm.cpu.usage) },
  { title: "Balance", kind: "number extra", cell: (vm) => figure(total(vm, "balance")) },
  { title: "Cost /h", kind: "number", cell: (vm) => perHour(total(vm, "spending")) },
  { title: "CPU credit lasts", kind: "number extra", cell: (vm) => lasts(vm.cpu) },
];

/** @param {Mine} mine */
function showTiles({ balance: { value: money }, outlay }) {
  const lapsing = money?.expiring?.[0];
  show(
    "mine-tiles",
    fact(
      "Available",
      money ? figure(money.available) : "–",
      lapsing ? `${figure(lapsing.amount)} expire at ${clock(lapsing.expires)}` : "credits in the bank",
    ),
    fact("Held", money ? figure(money.held) : "–", "for your VMs and jobs"),
    fact("Spending", perHour(outlay.rate), "credits an hour"),
    fact(
      "Lasts",
      money && outlay.lasts_seconds !== undefined ? duration(outlay.lasts_seconds) : "–",
      Number(outlay.rate) > 0 ? "all of it, at this pace" : "you are spending nothing",
    ),
  );
}

/** @param {Mine} mine */
async function firstStep({ balance, hosts }) {
  if (hosts.length > 0 || !balance.value) {
    return aside("Waiting for your accounts…");
  }
  if (Number(balance.value.available) === 0) {
    return lesson(
      "You have no credits yet",
      "Ask the operator for a grant, or a colleague to give you some.",
      `tycoon transfer ${byId("me").textContent} 50`,
    );
  }
  const host = (await look("market")).value?.find((live) => live.availability === "open")?.host ?? "HOST";
  const credits = Number(Math.min(10, Number(balance.value.available) / 4).toPrecision(1));
  return lesson(
    "Open your first VM",
    `This bids ${figure(credits)} credits each for CPU, memory and disk. You pay only for what you use, and can take the rest back.`,
    `tycoon create-account ${host} ${credits}`,
  );
}

/** @param {Account} vm */
async function showVm(vm) {
  const resource = /** @type {Resource} */ (chosen("vm-resource"));
  const span = Number(chosen("vm-span"));
  const past = await look("vm", { vm: { host: vm.host, account: vm.account }, resource, span_seconds: span });
  const now = seconds(past.now);
  /** @type {Row[]} */
  const rows = past.points.map((point) => [seconds(point.time), point.share, point.usage]);
  byId("vm").hidden = false;
  show("vm-title", `Share and use on ${title(vm)}`);
  show(
    "vm-notices",
    ...vm.notices.map(trouble),
    vm.files_kept_until
      ? trouble(`Unless it is funded, its files are erased at ${clock(vm.files_kept_until)}.`)
      : false,
  );
  chart.draw(
    withGaps(rows, GAP_SECONDS + past.step_seconds),
    [Math.min(rows[0]?.[0] ?? now, now - span / 5), now],
    `Entitled to ${percent(vm[resource].share)} of the ${noun(resource)}, and using ${percent(vm[resource].usage)}; ${words(vm.state)}.`,
  );
  show("ssh", past.ssh);
  show("vm-events", past.events.value ? events(past.events.value) : aside("Waiting for the host…"));
  showBid(vm, resource, title(vm));
}

byId("copy").onclick = () => copy(byId("ssh").textContent ?? "");

/** @type {Page} */
export async function mine([host, account]) {
  const all = await look("mine");
  const vms = all.hosts.flatMap(({ accounts }) =>
    (accounts.value ?? []).map((vm) => ({ ...vm, stale: accounts.stale })),
  );
  const vm = vms.find((one) => one.host === host && one.account === account) ?? vms[0];
  showTiles(all);
  show("mine-list", vm ? table("Your VMs", COLUMNS, vms, { chosen: vm }) : await firstStep(all));
  if (vm) {
    await showVm(vm);
  } else {
    byId("vm").hidden = true;
  }
  return {
    "The bank": all.balance,
    ...Object.fromEntries(all.hosts.map((holding) => [`The host ${holding.host}`, holding.accounts])),
  };
}
