// A chart over time, which fits its box and follows the theme.

import { byId } from "./dom.js";

const HEIGHT = 250;

/** A canvas takes no CSS variable, so the browser works the colour out. @param {string} name @param {number} [opacity] */
function colour(name, opacity = 1) {
  const probe = byId("toast");
  probe.style.outlineColor = `var(--${name})`;
  return getComputedStyle(probe).outlineColor.replace(/^rgb\((.*)\)$/, `rgba($1, ${opacity})`);
}

export class Chart {
  /** @type {uPlot | undefined} */
  #plot;
  /** @type {[number, number]} */
  #range = [0, 1];

  /**
   * @param {string} id @param {Line[]} lines @param {(value: number) => string} format
   * @param {{top?: number, band?: [number, number]}} shape the band is between two lines, counted from 1
   */
  constructor(id, lines, format, shape) {
    this.box = byId(id);
    this.lines = lines;
    this.format = format;
    this.shape = shape;
    new ResizeObserver(() => this.#plot?.setSize({ width: this.box.clientWidth, height: HEIGHT })).observe(this.box);
    addEventListener("theme", () => this.#plot?.redraw(false, true));
  }

  /** @param {Row[]} rows in order of time @param {[number, number]} range @param {string} summary for those who cannot see it */
  draw(rows, range, summary) {
    /** @type {uPlot.AlignedData} */
    const data = [rows.map((row) => row[0]), ...this.lines.map((_, line) => rows.map((row) => row[line + 1]))];
    this.#range = range;
    this.box.ariaLabel = summary;
    this.#plot ??= new uPlot(this.#options(), data, this.box);
    this.#plot.setData(data);
  }

  /** @returns {uPlot.Options} */
  #options() {
    const { top, band } = this.shape;
    const rule = { stroke: () => colour("line"), width: 1 };
    const axis = {
      stroke: () => colour("quiet"),
      font: `12px ${getComputedStyle(this.box).fontFamily}`,
      grid: rule,
      ticks: { show: false },
    };
    return {
      width: this.box.clientWidth,
      height: HEIGHT,
      cursor: { y: false, drag: { x: false } },
      scales: { x: { range: () => this.#range }, y: { range: (_, __, most) => [0, top ?? (1.15 * most || 1)] } },
      axes: [
        {
          ...axis,
          space: 80,
          size: 30,
          values: [
            [86_400, "{WWW} {D}"],
            [60, "{HH}:{mm}"],
            [1, "{HH}:{mm}:{ss}"],
          ],
        },
        { ...axis, size: 56, values: (_, ticks) => ticks.map(this.format) },
      ],
      bands: band ? [{ series: band, fill: () => colour("second", 0.16) }] : [],
      series: [{}, ...this.lines.map((line, index) => this.#series(line, index + 1))],
    };
  }

  /** With no pointer over the chart, the legend shows the latest figure. @param {Line} line @param {number} index @returns {uPlot.Series} */
  #series(line, index) {
    return {
      label: line.label,
      class: line.edge ? "unlisted" : "listed",
      stroke: () => colour(line.colour, line.edge ? 0.3 : 1),
      fill: () => colour(line.colour, line.filled ? 0.13 : 0),
      width: line.edge ? 1 : 2,
      dash: line.dashed ? [6, 4] : [],
      points: { show: false },
      value: (plot, value, _, place) => {
        const shown =
          place === null ? [...(plot.data[index] ?? [])].findLast((figure) => typeof figure === "number") : value;
        return typeof shown === "number" ? this.format(shown) : "–";
      },
    };
  }
}

/** Breaks the lines wherever rows are further apart than they should be. @param {Row[]} rows @param {number} most seconds @returns {Row[]} */
export function withGaps(rows, most) {
  return rows.flatMap((row, index) => {
    const before = rows[index - 1]?.[0] ?? row[0];
    return row[0] - before > most ? [[before + most / 2, ...row.slice(1).map(() => null)], row] : [row];
  });
}
