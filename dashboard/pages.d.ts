// The types of the pages' scripts: first what the server's records look like as JSON, then the pages' own.

/** Credits, or credits a second. */
type Decimal = string;
type Time = string;
type Resource = "cpu" | "memory" | "disk";
type Problem = { code: string; cause: string; remedy: string };
type Reading<T> = { value?: T; age_seconds: number; stale: boolean; problem?: Problem };
type Happening = { time: Time; message: string };

type Offer = { capacity: number; price: Decimal; load?: number };
type Host = Record<Resource, Offer> & { host: string; availability: string; age_seconds: number; labels: string[] };
type Prices = {
  step_seconds: number;
  past: { start: Time; prices: Decimal[] }[];
  forecast: { time: Time; low: Decimal; expected: Decimal; high: Decimal }[];
  confidence: number;
  needs_seconds: number;
};

type Position = {
  balance: Decimal;
  interval_seconds: number;
  steady: boolean;
  bid: Decimal;
  share: number;
  usage: number;
  spending: Decimal;
  contest?: { others: Decimal; open: number };
};
type Account = Record<Resource, Position> & {
  host: string;
  account: string;
  state: string;
  reason?: string;
  notices: string[];
  files_kept_until?: Time;
};
type Mine = {
  balance: Reading<{ available: Decimal; held: Decimal; expiring?: { amount: Decimal; expires: Time }[] }>;
  outlay: { rate: Decimal; lasts_seconds?: number };
  hosts: { host: string; accounts: Reading<Account[]> }[];
};
type Past = {
  now: Time;
  step_seconds: number;
  points: { time: Time; share: number; usage: number }[];
  events: Reading<Happening[]>;
  ssh: string;
};

type Job = {
  id: string;
  name?: string;
  state: string;
  reason?: string;
  budget: Decimal;
  spent: Decimal;
  rate: Decimal;
  queue?: string;
  tasks: { total: number; running: number; done: number; failed: number };
  deadline: Time;
  expected_finish?: Time;
  paused_until?: Time;
  ended?: Time;
  hosts: { host: string; doing: string; bid: Decimal; share: number; running: number; finished: number }[];
};
type JobDetail = {
  status: Job;
  events: Happening[];
  failed: { index: number; reason?: string }[];
  first_task: number;
  tasks: string;
};
type LogPlace = { task?: number; attempt?: number; stdout_offset: number; stderr_offset: number };

type Economy = {
  supply: Decimal;
  treasury: Decimal;
  next?: Time;
  policy: { loop: string; period_seconds: number; income: Decimal; tax?: { percent: number; above: Decimal } };
};
type Usage = {
  project?: string;
  credits: Decimal;
  used: { cpu_hours: number; memory_gib_hours: number; disk_gib_hours: number };
};
type AuditReport = { started: Time; blocks: number; entries: number; fault?: string };
type Findings = { ledger: AuditReport; holds: number; unchecked: string[]; fault?: string };

/** The answer to each call. */
type Answers = {
  session: { secret: string };
  me: { name: string; role: string };
  market: Reading<Host[]>;
  prices: Prices;
  mine: Mine;
  vm: Past;
  bid: Account;
  fund: Account;
  refund: { returned: Decimal; settled: boolean };
  jobs: Reading<Job[]>;
  job: JobDetail;
  log: { stdout: string; stderr: string; next: LogPlace; complete: boolean };
  boost: object;
  cancel: Job;
  operator: {
    economy: Reading<Economy>;
    usage: Reading<Usage[]>;
    audit: Reading<{ report?: AuditReport }>;
    hosts: Reading<Host[]>;
    holds: Reading<{ host: string; holds: number }[]>;
  };
  audit: Findings;
};

/** Draws itself for the rest of the address, and returns the readings that it rests on, by the names of their sources. */
type Page = (rest: string[]) => Promise<Record<string, Reading<unknown>>>;
type Content = Node | string | false;
/** A column that has a key can be sorted by it. Its kind is its cells' class. */
type Column<R> = { title: string; kind?: string; cell: (row: R) => Content; key?: (row: R) => string | number };
type Order = { by: string; rising: boolean };
/** A time in seconds, and then a figure for each line of a chart. */
type Row = [number, ...(number | null)[]];
/** An edge bounds a band, and is not in the legend. */
type Line = { label: string; colour: string; dashed?: boolean; filled?: boolean; edge?: boolean };
type Question = {
  title: string;
  text: string;
  fields?: { label: string; value: string }[];
  verb: string;
  action: (...values: string[]) => Promise<string>;
};
