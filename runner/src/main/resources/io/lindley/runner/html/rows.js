// A plot on its side: a row for each name, with the values along the horizontal axis.

const ROW_HEIGHT = 32;
// A plot with more rows than this has its axis above as well as below.
const MOST_ROWS_FOR_ONE_AXIS = 12;

function rowAt(plot, u) {
  return Math.min(plot.xNames.length, Math.max(1, Math.round(u.posToVal(u.cursor.top, "y"))));
}

function drawRows(plot, u) {
  const scale = devicePixelRatio;
  const across = (value) => u.valToPos(place(plot.y, value), "x", true);
  const down = (row) => u.valToPos(row, "y", true) + 7 * scale;
  clipped(u, (ctx) => {
    ctx.lineWidth = scale;
    ctx.strokeStyle = theme("--muted");
    plot.guides.forEach((guide) => ctx.strokeRect(across(guide.y), u.bbox.top, 0, u.bbox.height));
    ctx.font = FONT.replace("12", 12 * scale);
    ctx.textAlign = "left";
    ctx.textBaseline = "bottom";
    const [rule, page, ink] = ["--rule", "--page", "--ink"].map(theme);
    plot.xNames.forEach((name, i) => {
      const label = shortened(name, u.bbox.width / scale);
      ctx.strokeStyle = rule;
      ctx.strokeRect(u.bbox.left, down(i + 1), u.bbox.width, 0);
      ctx.fillStyle = page;
      ctx.fillRect(u.bbox.left, down(i + 1) - 20 * scale, (widthOf(label) + 3) * scale, 15 * scale);
      ctx.fillStyle = ink;
      ctx.fillText(label, u.bbox.left, down(i + 1) - 6 * scale);
    });
    for (const curve of plot.curves.filter((each) => isShown(plot, each))) {
      ctx.fillStyle = ctx.strokeStyle = curve.stroke;
      curve.x.forEach((row, i) => {
        if (curve.low?.[i] != null && curve.high[i] != null) {
          const left = Math.max(across(curve.low[i]), 0);
          ctx.fillRect(left, down(row) - scale, across(curve.high[i]) - left, 2 * scale);
        }
        ctx.beginPath();
        ctx.arc(across(curve.y[i]), down(row), (curve.isRing ? 5.5 : 4) * scale, 0, 2 * Math.PI);
        if (curve.isRing) ctx.stroke();
        else ctx.fill();
      });
    }
  });
}

// uPlot draws the axes and follows the pointer. Its one series is empty.
function rowChart(plot) {
  const axis = { ...axisOptions(plot.y, 70, (u) => u.width), size: 28 };
  const twoAxes = plot.xNames.length > MOST_ROWS_FOR_ONE_AXIS;
  const options = {
    height: ROW_HEIGHT * plot.xNames.length + (twoAxes ? 86 : 58),
    padding: [10, 18, 0, 12],
    cursor: { x: false, y: false, points: { show: false }, drag: { x: false } },
    scales: { x: { time: false, range: (u) => valueRange(plot, u) }, y: { dir: -1, range: [0.5, plot.xNames.length + 0.5] } },
    axes: [axis, { show: false }, ...(twoAxes ? [{ ...axis, scale: "x", side: 0, label: null, grid: { show: false } }] : [])],
    series: [{}, {}],
    hooks: { draw: [(u) => drawRows(plot, u)] },
  };
  return [options, [[0, 1], [null, null]]];
}
