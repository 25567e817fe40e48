// Draws each <figure data-plot> with uPlot.

// Later plots wait until they are scrolled to, so that a page of hundreds opens at once.
const DRAWN_AT_ONCE = 24;

// uPlot wants x strictly ascending, so the far side of a jump moves right by a few units in the last place.
function ascending(xs) {
  let last = -Infinity;
  return xs.map((x) => (last = x > last ? x : last + (Math.abs(last) * 4e-16 || Number.MIN_VALUE)));
}

// The curve with only the points that have a place on the axes as they are now.
function onAxes(plot, source) {
  const kept = [...source.x.keys()].filter((i) => hasPlace(plot.x, source.x[i]) && hasPlace(plot.y, source.y[i]));
  const curve = { ...source, stroke: colourOf(plot, source) };
  for (const key of ["x", "y", "low", "high"]) curve[key] = source[key] && kept.map((i) => source[key][i]);
  curve.placed = ascending(curve.x.map((x) => place(plot.x, x)));
  curve.isRing = curve.style in DASHES && (kept.length === 1 || plot.xNames.length > 0);
  return curve;
}

function curveChart(plot, width) {
  const named = plot.xNames.length > 0;
  const bottom = xAxis(plot, width);
  const options = {
    height: HEIGHT - 28 + bottom.size,
    padding: [10, 18, 0, 0],
    cursor: { y: false },
    scales: {
      x: { time: false, range: (u, min, max) => (named ? [min - 0.4, max + 0.4] : padded(min, max, 0.02)) },
      y: { range: (u) => valueRange(plot, u) },
    },
    axes: [bottom, yAxis(plot)],
    series: [{}, ...plot.curves.map((curve) => seriesOptions(plot, curve))],
    hooks: { drawAxes: [(u) => drawIntervals(plot, u)], draw: [(u) => drawMarks(plot, u)] },
  };
  return [options, uPlot.join(plot.curves.map((curve) => [curve.placed, curve.y.map((y) => place(plot.y, y))]))];
}

// For each figure that has been drawn, its plot with the reader's choices, and its chart.
const drawn = new Map();

function plotOf(figure) {
  if (!drawn.has(figure)) {
    const plot = JSON.parse(figure.dataset.plot);
    plot.x.clock = hasClock(plot);
    drawn.set(figure, { plot: { ...plot, source: plot.curves, hidden: new Set() } });
  }
  return drawn.get(figure).plot;
}

// Panels are switched together, so that they can still be compared.
function switchAxis(figure, key) {
  const log = !plotOf(figure)[key].log;
  for (const each of figure.parentNode.matches(".panels") ? figure.parentNode.children : [figure]) {
    plotOf(each)[key].log = log;
    draw(each);
  }
  figure.querySelector(".log-" + key).focus();
}

function draw(figure) {
  const plot = plotOf(figure);
  const caption = figure.firstChild;
  const width = caption.clientWidth;
  drawn.get(figure).chart?.destroy();
  figure.replaceChildren(caption);
  plot.curves = plot.source.map((curve) => onAxes(plot, curve)).filter((curve) => curve.x.length > 0);
  const isEmpty = plot.curves.length === 0;
  const [options, columns] = isEmpty ? [] : plot.rows ? rowChart(plot) : curveChart(plot, width);
  const tip = element("div", "tip");
  tip.hidden = true;
  const hooks = { ...options?.hooks, setCursor: [(u) => showTip(plot, tip, u)] };
  const chart = isEmpty ? null : new uPlot({ ...options, width, legend: { show: false }, hooks }, columns, figure);
  figure.append(
    isEmpty ? element("p", "legend", "No point has a place on these axes.") : legend(plot, chart),
    tools(caption.textContent, plot, chart, (key) => switchAxis(figure, key)),
    tip,
  );
  drawn.set(figure, { plot, chart, width });
}

const scrolledTo = new IntersectionObserver((entries) =>
  entries.filter((entry) => entry.isIntersecting && !drawn.has(entry.target)).forEach((entry) => draw(entry.target)),
);
document.querySelectorAll("figure[data-plot]").forEach((figure, i) => (i < DRAWN_AT_ONCE ? draw(figure) : scrolledTo.observe(figure)));

// The first plots may have been measured before a scroll bar narrowed the page.
const fit = () => [...drawn].filter(([figure, { width }]) => figure.firstChild.clientWidth !== width).forEach(([figure]) => draw(figure));
addEventListener("resize", fit);
addEventListener("load", fit);
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => [...drawn.keys()].forEach(draw));
