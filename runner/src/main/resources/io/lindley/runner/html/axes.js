// Scales, ticks and ranges.

const HEIGHT = 290;
const FONT = "12px system-ui, sans-serif";

const theme = (name) => getComputedStyle(document.documentElement).getPropertyValue(name).trim();

function text(value, digits) {
  const size = Math.abs(value);
  if (size === 0 || (size >= 1e-3 && size < 1e6)) return String(Number(value.toPrecision(digits)));
  return value.toExponential(digits - 1).replace(/\.?0*e\+?/, "e");
}

// A logarithmic axis is a linear one over exponents: uPlot's own does not reach probabilities like 1e-100.
// A percentile axis counts nines: 90% is at 1, and 99% at 2.
function place(axis, value) {
  if (axis.percentile) return -Math.log10(1 - value);
  return axis.log ? Math.log10(Math.max(value, Number.MIN_VALUE)) : value;
}

const hasPlace = (axis, value) => (axis.percentile ? value < 1 : !axis.log || value > 0);

// Seconds as people type them: 45s, 30m, 8h or 8h30m.
function clockText(seconds, digits) {
  if (seconds <= 0) return text(seconds, digits);
  const parts = { h: Math.floor(seconds / 3600), m: Math.floor(seconds / 60) % 60, s: Number((seconds % 60).toPrecision(digits)) };
  return Object.entries(parts).map(([unit, count]) => (count > 0 ? count + unit : "")).join("");
}

const CLOCK_STEPS = [
  ...[1e-6, 1e-5, 1e-4, 1e-3, 0.01, 0.1].flatMap((unit) => [unit, 2 * unit, 5 * unit]),
  ...[1, 60].flatMap((unit) => [1, 2, 5, 10, 15, 30].map((count) => count * unit)),
  ...[1, 2, 3, 4, 6, 12, 24, 48, 168].map((hours) => 3600 * hours),
];

// A clock suits times from a few minutes to a few weeks.
function hasClock(plot) {
  const last = Math.max(...plot.curves.map((curve) => curve.x.at(-1) ?? 0));
  return plot.x.clock && last >= 180 && last <= 3 * CLOCK_STEPS.at(-1);
}

function placeText(axis, at, digits) {
  if (axis.clock && !axis.log) return clockText(at, digits);
  if (axis.percentile) return Number((100 - 100 * 10 ** -at).toPrecision(12)) + "%";
  return axis.log ? text(10 ** at, 6) : text(at, digits);
}

// The nines first, and then as many of the usual percentiles between them as leave room for their labels.
function percentileTicks(min, max, room) {
  const nines = Array.from({ length: 15 }, (_, i) => i + 1);
  const between = [0.5, 0.95, 0.75, 0.995, 0.25, 0.98, 0.1].map((p) => -Math.log10(1 - p));
  const ticks = [];
  for (const tick of [...nines, ...between]) {
    if (tick >= min && tick <= max && ticks.every((other) => Math.abs(other - tick) > (max - min) / room)) ticks.push(tick);
  }
  return ticks.sort((a, b) => a - b);
}

function logTicks(min, max, room) {
  const stride = Math.ceil((max - min) / room);
  const mantissas = max - min < 1 ? [1, 1.5, 2, 3, 5, 7] : 3 * (max - min) < room ? [1, 2, 5] : [1];
  const ticks = [];
  for (let decade = Math.floor(min / stride) * stride; decade <= max; decade += stride) {
    ticks.push(...mantissas.map((mantissa) => decade + Math.log10(mantissa)));
  }
  const inside = ticks.filter((tick) => tick >= min && tick <= max);
  if (inside.length > 2) return inside;
  // Within a factor of about two, round numbers at even steps serve better.
  const [low, high] = [10 ** min, 10 ** max];
  const unit = 10 ** Math.floor(Math.log10((high - low) / room));
  const step = unit * [1, 2, 5, 10].find((multiple) => multiple * unit >= (high - low) / room);
  const count = Math.floor(high / step) - Math.ceil(low / step) + 1;
  return max - min > 1 ? inside : Array.from({ length: count }, (_, i) => Math.log10((Math.ceil(low / step) + i) * step));
}

function axisOptions(axis, space, length) {
  const options = {
    label: axis.label,
    font: FONT,
    labelFont: FONT,
    labelSize: 20,
    space,
    stroke: theme("--muted"),
    grid: { stroke: theme("--rule"), width: 1 },
    ticks: { show: false },
    values: (u, ticks) => ticks.map((tick) => placeText(axis, tick, 10)),
  };
  if (axis.log) options.splits = (u, index, min, max) => logTicks(min, max, length(u) / space);
  if (axis.percentile) options.splits = (u, index, min, max) => percentileTicks(min, max, length(u) / space);
  return options;
}

const ruler = document.createElement("canvas").getContext("2d");

function widthOf(name) {
  ruler.font = FONT;
  return ruler.measureText(name).width;
}

// The name, with its middle left out if it is wider than this.
function shortened(name, width) {
  const letters = [...name];
  let short = name;
  for (let kept = Math.min(letters.length, 400) >> 1; kept > 1 && widthOf(short) > width; kept--) {
    short = letters.slice(0, kept).join("") + "…" + letters.slice(-kept).join("");
  }
  return short;
}

// Names stand level where they fit, and slant where they do not. Of very many, every few are shown.
function namesAxis(plot, width) {
  const short = plot.xNames.map((name) => shortened(name, 130));
  // Names that can no longer be told apart are left to the pointer.
  const names = new Set(short).size < new Set(plot.xNames).size ? short.map(() => "") : short;
  const widest = Math.max(...names.map(widthOf));
  const slanted = widest > 0 && (widest + 8) * names.length > width - 90;
  return {
    ...axisOptions(plot.x, 22),
    incrs: [1, 10, 100, 1e3, 1e4, 1e5],
    rotate: slanted ? 65 : 0,
    size: slanted ? 24 + 0.91 * widest : 28,
    splits: (u, index, min, max) => {
      const stride = Math.max(1, Math.ceil((22 * (max - min)) / (u.width - 80)));
      return names.map((name, i) => i + 1).filter((x) => (x - 1) % stride === 0 && x >= min && x <= max);
    },
    values: (u, ticks) => ticks.map((tick) => names[tick - 1]),
  };
}

function xAxis(plot, width) {
  if (plot.xNames.length > 0) return namesAxis(plot, width);
  const options = { ...axisOptions(plot.x, 60, (u) => u.width - 80), size: 28 };
  if (plot.x.clock && !plot.x.log) {
    options.incrs = CLOCK_STEPS;
  } else if (!plot.x.log && plot.curves.every((curve) => curve.x.every(Number.isInteger))) {
    options.incrs = Array.from({ length: 48 }, (_, i) => [1, 2, 5][i % 3] * 10 ** Math.floor(i / 3));
  }
  return options;
}

function yAxis(plot) {
  const size = (u, labels) => 12 + 7.5 * Math.max(3, ...(labels ?? []).map((label) => label.length));
  return { ...axisOptions(plot.y, 32, () => HEIGHT - 60), size };
}

function padded(low, high, share) {
  const margin = high - low > 1e-9 * Math.abs(high) ? share * (high - low) : 0.05 * Math.abs(high) || 1;
  return [low - margin, high + margin];
}

// The range holds the estimates and their intervals. An asymptote may run far from them, and is cut off.
function valueRange(plot, u) {
  const [min, max] = plot.rows ? [1, Infinity] : u.series[0].idxs.map((i) => u.data[0][i]);
  const shown = plot.curves.filter((curve) => isShown(plot, curve));
  const firm = shown.filter((curve) => curve.style !== "dotted" || curve.x.length === 1);
  const extent = (curves) => {
    let [low, high] = [Infinity, -Infinity];
    for (const curve of curves) {
      curve.placed.forEach((x, i) => {
        if (x < min || x > max) return;
        for (const value of [curve.y[i], curve.low?.[i], curve.high?.[i]]) {
          if (value == null || (plot.y.log && value <= 0)) continue;
          low = Math.min(low, place(plot.y, value));
          high = Math.max(high, place(plot.y, value));
        }
      });
    }
    return [low, high];
  };
  let [low, high] = extent(shown);
  const [firmLow, firmHigh] = extent(firm);
  if (firmLow < firmHigh) {
    low = Math.max(low, 2 * firmLow - firmHigh);
    high = Math.min(high, 2 * firmHigh - firmLow);
  }
  const inSight = plot.y.inSight.filter((y) => hasPlace(plot.y, y)).map((y) => place(plot.y, y));
  if (plot.rows && plot.xNames.length > 1) {
    // One very wide interval must not squeeze the other rows together, so it is cut off too.
    const [least, most] = extent(shown.map((curve) => ({ placed: curve.placed, y: curve.y })));
    const room = Math.max((most - Math.min(least, ...inSight)) / 4, plot.y.log ? Math.log10(2) : 0);
    [low, high] = room > 0 ? [Math.max(low, least - room), Math.min(high, most + room)] : [low, high];
  }
  // Panels share a range until the reader zooms in or hides a curve.
  const whole = plot.rows || (plot.hidden.size === 0 && min <= u.data[0][0] && max >= u.data[0].at(-1));
  const guides = plot.guides.filter((guide) => hasPlace(plot.y, guide.y)).map((guide) => place(plot.y, guide.y));
  const kept = [...guides, ...(whole ? inSight : [])];
  low = Math.min(low, ...kept);
  high = Math.max(high, ...kept);
  return low <= high ? padded(low, high, 0.06) : [0, 1];
}
