// The colours and strokes of curves, and what is drawn beside them: intervals, marks and guides.

const DASHES = { dashed: [7, 5], dotted: [1, 5] };

const isShown = (plot, curve) => !plot.hidden.has(curve.family) && !plot.hidden.has(curve.name);

// Past the palette, the colours are spread around the wheel, and neighbours differ in lightness too.
function colourOf(plot, curve) {
  if (curve.style in DASHES && plot.colours === 1) return theme("--ink");
  const palette = theme("--curves").split(",");
  if (plot.colours <= palette.length) return palette[curve.colour].trim();
  const lightness = Number(theme("--lightness")) + 18 * (curve.colour % 2);
  return `hsl(${Math.round(570 - (340 * curve.colour) / plot.colours) % 360}, 75%, ${lightness}%)`;
}

// How many later estimates lie on this one, as those of disciplines with the same law do.
function coveredBy(plot, curve) {
  const [lows, highs] = [(each, i) => each.low[i] ?? each.y[i], (each, i) => each.high[i] ?? each.y[i]];
  const agrees = (other) => curve.x.every((x, i) => x === other.x[i] && lows(other, i) <= highs(curve, i) && lows(curve, i) <= highs(other, i));
  return curve.low ? plot.curves.slice(plot.curves.indexOf(curve) + 1).filter((other) => other.low && agrees(other)).length : 0;
}

function seriesOptions(plot, curve) {
  const isReference = curve.style in DASHES;
  const rim = 5 * Math.min(coveredBy(plot, curve), 3);
  const options = {
    show: isShown(plot, curve),
    stroke: curve.stroke,
    width: curve.style === "dotted" ? 2.5 : curve.x.length > 200 || isReference ? 1.25 : 2,
    dash: DASHES[curve.style]?.map((length) => length * devicePixelRatio),
    cap: curve.style === "dotted" ? "round" : "butt",
    spanGaps: true,
    points: {
      show: curve.style === "points" || curve.marked || curve.x.length === 1 || (curve.low != null && curve.x.length <= 40),
      size: isReference ? 11 : curve.x.length > 200 ? 3 : 6 + rim,
      width: 1,
      fill: isReference ? "transparent" : curve.stroke,
    },
  };
  // Names have no values between them, so there an exact value is a ring and not a line.
  if (isReference && plot.xNames.length > 0) options.points.show = true;
  if (curve.style === "points" || (isReference && plot.xNames.length > 0)) options.paths = () => null;
  if (curve.style === "steps") options.paths = uPlot.paths.stepped({ align: 1 });
  return options;
}

function clipped(u, draw) {
  const { ctx, bbox } = u;
  ctx.save();
  ctx.beginPath();
  ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
  ctx.clip();
  ctx.setLineDash([]);
  draw(ctx);
  ctx.restore();
}

function drawIntervals(plot, u) {
  const xAt = (x) => u.valToPos(x, "x", true);
  const yAt = (y) => u.valToPos(place(plot.y, y), "y", true);
  plot.curves.forEach((curve, index) => {
    if (!curve.low || !u.series[index + 1].show) return;
    const known = curve.placed.map((x, i) => [xAt(x), curve.low[i], curve.high[i]]).filter(([, a, b]) => a != null && b != null);
    clipped(u, (ctx) => {
      ctx.fillStyle = ctx.strokeStyle = curve.stroke;
      ctx.beginPath();
      if (curve.style === "points" || known.length === 1) {
        known.forEach(([x, low, high]) => ctx.rect(x, yAt(high), 0, yAt(low) - yAt(high)));
        ctx.lineWidth = 2 * devicePixelRatio;
        ctx.globalAlpha = 0.6;
        ctx.stroke();
      } else {
        known.forEach(([x, low]) => ctx.lineTo(x, yAt(low)));
        known.reverse().forEach(([x, , high]) => ctx.lineTo(x, yAt(high)));
        ctx.globalAlpha = 0.22;
        ctx.fill();
      }
    });
  });
}

function drawMarks(plot, u) {
  clipped(u, (ctx) => {
    ctx.lineWidth = devicePixelRatio;
    ctx.strokeStyle = theme("--muted");
    ctx.font = FONT.replace("12", 12 * devicePixelRatio);
    for (const guide of plot.guides) {
      const y = u.valToPos(place(plot.y, guide.y), "y", true);
      const onTop = y < u.bbox.top + u.bbox.height / 2;
      ctx.fillStyle = theme("--muted");
      ctx.strokeRect(u.bbox.left, y, u.bbox.width, 0);
      ctx.textAlign = "left";
      ctx.textBaseline = onTop ? "top" : "bottom";
      ctx.fillText(guide.label, u.bbox.left + 5 * devicePixelRatio, y + (onTop ? 3 : -3) * devicePixelRatio);
    }
    ctx.fillStyle = ctx.strokeStyle = theme("--warning");
    ctx.textBaseline = "top";
    plot.marks.forEach((mark, i) => {
      const x = u.valToPos(place(plot.x, mark.x), "x", true);
      const onRight = x > u.bbox.left + u.bbox.width / 2;
      ctx.strokeRect(x, u.bbox.top, 0, u.bbox.height);
      ctx.textAlign = onRight ? "right" : "left";
      ctx.fillText(mark.label, x + (onRight ? -5 : 5) * devicePixelRatio, u.bbox.top + (i % 4) * 15 * devicePixelRatio);
    });
  });
}
