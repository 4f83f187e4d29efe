// The Operator page: the economy, usage, the hosts' health and the last audit.

import { call, look } from "./api.js";
import { act } from "./dialog.js";
import { byId, h, show } from "./dom.js";
import { clock, counted, figure, relative, span } from "./format.js";
import { aside, badge, fact, gauge, lesson, table, trouble } from "./parts.js";

const MOST_LISTED = 50;
/** Half of the usual lease. */
const LATE_SECONDS = 60;

/** What the audit that this page last ran found beyond the ledger. @type {Findings | undefined} */
let findings;

/** @param {Economy} economy */
function showEconomy({ supply, treasury, policy, next }) {
  const period = `every ${span(policy.period_seconds)}`;
  show(
    "operator-tiles",
    fact("Money supply", figure(supply), "credits in all"),
    fact(
      "Treasury",
      figure(treasury),
      policy.loop === "none" ? "no policy is set" : `${policy.loop} loop${next ? `, next ${relative(next)}` : ""}`,
    ),
    fact(
      "Income",
      figure(policy.income),
      Number(policy.income) > 0 ? `for each user, ${period}` : "see 'tycoon admin policy'",
    ),
    fact(
      "Tax",
      `${policy.tax?.percent ?? 0}%`,
      policy.tax ? `above ${figure(policy.tax.above)}, ${period}` : "hoarding is not taxed",
    ),
  );
}

/** @param {Usage[]} rows */
function usageTable(rows) {
  const total = rows.reduce((sum, row) => sum + Number(row.credits), 0);
  /** @type {Column<Usage>[]} */
  const columns = [
    { title: "Project", cell: (row) => row.project ?? "(own credits)" },
    { title: "Credits", cell: (row) => gauge(Number(row.credits) / total || 0, figure(row.credits)) },
    { title: "Core-hours", kind: "number", cell: (row) => figure(row.used.cpu_hours) },
    { title: "Memory GiB-h", kind: "number extra", cell: (row) => figure(row.used.memory_gib_hours) },
    { title: "Disk GiB-h", kind: "number extra", cell: (row) => figure(row.used.disk_gib_hours) },
  ];
  return rows.length === 0
    ? lesson(
        "Nothing has been used yet",
        "Hosts report about once a minute. Invite someone to start.",
        "tycoon admin invite vision-lab --credits 100",
      )
    : table(
        "Usage by project",
        columns,
        rows.toSorted((one, other) => Number(other.credits) - Number(one.credits)),
      );
}

/** @param {Host[]} hosts @param {{host: string, holds: number}[]} holders */
function showHealth(hosts, holders) {
  const live = new Set(hosts.map((host) => host.host));
  /** @param {Host} host */
  const stateOf = (host) => (host.age_seconds > LATE_SECONDS ? "late" : host.availability);
  const missing = holders.filter(({ host }) => !live.has(host));
  const rows = [
    ...missing.map(({ host, holds }) => ({ host, state: "not_listed", note: counted(holds, "open hold") })),
    ...hosts.map((host) => ({ host: host.host, state: stateOf(host), note: `heard ${span(host.age_seconds)} ago` })),
  ].sort((one, other) => Number(one.state === "open") - Number(other.state === "open"));
  /** @type {Column<(typeof rows)[number]>[]} */
  const columns = [
    {
      title: "Host",
      cell: (row) => (live.has(row.host) ? h("a", { href: `#/market/${row.host}` }, row.host) : row.host),
    },
    { title: "State", cell: (row) => badge(row.state) },
    { title: "Detail", kind: "number", cell: (row) => row.note },
  ];
  show(
    "health",
    h("div", { class: "short" }, rows.length > 0 && table("Host health", columns, rows.slice(0, MOST_LISTED))),
    aside(
      `${figure(rows.filter((row) => row.state === "open").length)} of ${counted(rows.length, "host")} open and on time. Any others come first.`,
    ),
    missing.length > 0 && aside("If a host is gone for good, 'tycoon admin retire' returns its holds."),
  );
}

/** @param {AuditReport | undefined} report */
function showAudit(report) {
  if (!report) {
    show(
      "audit",
      aside("The ledger has not been audited. An audit checks every signature and sum, while the market goes on."),
    );
    return;
  }
  const own = findings?.ledger.started === report.started ? findings : undefined;
  const fault = own?.fault ?? report.fault;
  show(
    "audit",
    h(
      "dl",
      { class: "figures" },
      fact("Ledger", report.fault ? "Faulty" : "Sound", relative(report.started)),
      fact("Entries", figure(report.entries), `in ${counted(report.blocks, "block")}`),
    ),
    fault
      ? trouble(`It found a fault: ${fault}.`)
      : aside(`At ${clock(report.started)} every signature and link held, and all accounts summed to zero.`),
    own && !fault ? aside(`Checked against their hosts: ${counted(own.holds, "open hold")}.`) : false,
    own?.unchecked.length ? trouble(`These hosts did not answer: ${own.unchecked.join(", ")}.`) : false,
  );
}

byId("run-audit").onclick = () =>
  act("run-audit", async () => {
    findings = await call("audit");
    return findings.fault ? "The audit found a fault." : "The audit found no fault.";
  });

/** @type {Page} */
export async function operator() {
  const { economy, usage, audit, hosts, holds } = await look("operator");
  if (economy.value) {
    showEconomy(economy.value);
  }
  show("usage", usage.value ? usageTable(usage.value) : aside("Waiting for the bank…"));
  if (hosts.value) {
    showHealth(hosts.value, holds.value ?? []);
  }
  if (audit.value) {
    showAudit(audit.value.report);
  }
  return {
    "The bank": [economy, audit, usage, holds].find((reading) => reading.stale) ?? economy,
    "The list of hosts": hosts,
  };
}
