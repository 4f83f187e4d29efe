// The colours can be told apart with any colour blindness, and the dashes without colour.
const STROKES = [
  { stroke: "#e69f00", dash: [8, 4] },
  { stroke: "#009e73", dash: [3, 3] },
  { stroke: "#0072b2", width: 2.5 },
  { stroke: "#cc79a7" },
];
const HEIGHT = 300;

/** @type {{title: string, across: string, up: string, x: number[], lines: {label: string, y: number[]}[]}[]} */
const charts = JSON.parse(document.getElementById("figures")?.textContent ?? "[]");

for (const chart of charts) {
  const box = document.createElement("div");
  document.getElementById("charts")?.append(box);
  const plot = new uPlot(
    {
      title: chart.title,
      width: box.clientWidth,
      height: HEIGHT,
      scales: { x: { time: false } },
      axes: [{ label: chart.across }, { label: chart.up, size: 70 }],
      series: [
        { label: chart.across },
        ...chart.lines.map((line, index) => ({ label: line.label, width: 1.5, ...STROKES[index] })),
      ],
    },
    [chart.x, ...chart.lines.map((line) => line.y)],
    box,
  );
  new ResizeObserver(() => plot.setSize({ width: box.clientWidth, height: HEIGHT })).observe(box);
}
