// What the reader can do with a plot: point at it, hide curves, switch axes, and save it.
// Names reach the page only as text nodes or on the canvas.

function element(tag, className, ...children) {
  const node = document.createElement(tag);
  node.className = className;
  node.append(...children);
  return node;
}

function swatch(curve) {
  const node = element("span", "swatch " + (curve.isRing ? "ring" : curve.style));
  node.style.color = curve.stroke;
  return node;
}

// A curve's value at x: at a point of its own, or between points where it is a path.
function valueAt(curve, x) {
  const i = curve.placed.findLastIndex((own) => own <= x);
  if (i < 0 || (curve.placed[i] !== x && curve.style !== "steps")) return null;
  const interval = curve.low?.[i] == null || curve.high[i] == null ? "" : ` [${text(curve.low[i], 6)}, ${text(curve.high[i], 6)}]`;
  return text(curve.y[i], 6) + interval;
}

function showTip(plot, tip, u) {
  const x = plot.rows ? rowAt(plot, u) : u.data[0][u.cursor.idx];
  tip.hidden = x == null || u.cursor.left < 0;
  if (tip.hidden) return;
  const where = plot.xNames[x - 1] ?? `${plot.x.label} = ${placeText(plot.x, x, 6)}`;
  const lines = plot.curves.flatMap((curve) => {
    const value = isShown(plot, curve) ? valueAt(curve, x) : null;
    const name = curve.family && curve.family !== curve.name ? `${curve.family}, ${curve.name}` : curve.name;
    return value == null ? [] : [element("div", "", swatch(curve), `${name}: ${value}`)];
  });
  tip.replaceChildren(element("strong", "", where), ...lines);
  // The tip goes to the far side from the pointer, above or below where the first curve ends there.
  const onRight = u.cursor.left > u.over.clientWidth / 2;
  const end = place(plot.y, plot.curves[0].y.at(onRight ? 0 : -1));
  const below = end > (u.scales.y.min + u.scales.y.max) / 2;
  const top = plot.rows ? u.over.offsetTop + u.cursor.top + 16 : below ? Math.max(0, u.over.clientHeight - tip.offsetHeight) : 6;
  tip.style.left = onRight ? "8px" : "auto";
  tip.style.right = onRight ? "auto" : "8px";
  tip.style.top = u.root.offsetTop + top + "px";
}

// One entry for each family, in its colour, and one for each kind of curve that families have.
function legendEntries(plot) {
  const firstOfEach = (key) => plot.curves.filter((curve, i) => plot.curves.findIndex((other) => other[key] === curve[key]) === i);
  const families = firstOfEach("family").filter((curve) => curve.family !== "");
  const kinds = firstOfEach("name").filter((curve) => curve.name !== curve.family);
  if (families.length > 0 && plot.curves.every((curve) => curve.name === plot.curves[0].name)) kinds.length = 0;
  return [
    ...families.map((curve) => [curve.family, curve]),
    ...kinds.map((curve) => [curve.name, curve.family ? { ...curve, stroke: theme("--muted") } : curve]),
  ];
}

function toggle(pressed, onclick, ...children) {
  const button = element("button", "", ...children);
  button.setAttribute("aria-pressed", pressed);
  button.onclick = () => onclick(button);
  return button;
}

function legend(plot, u) {
  const switchOver = (name) => (button) => {
    if (!plot.hidden.delete(name)) plot.hidden.add(name);
    button.setAttribute("aria-pressed", !plot.hidden.has(name));
    if (plot.rows) u.redraw();
    else plot.curves.forEach((curve, i) => u.setSeries(i + 1, { show: isShown(plot, curve) }));
  };
  const buttons = legendEntries(plot).map(([name, sample]) => toggle(!plot.hidden.has(name), switchOver(name), swatch(sample), name));
  return element("div", "legend", ...buttons);
}

// The plot as it stands, under its title and over its legend.
function picture(title, plot, u) {
  const [margin, line] = [12, 20];
  const flow = (items, gap, widthOfItem) => {
    let [x, row] = [0, 0];
    return items.map((item) => {
      const width = widthOfItem(item);
      if (x > 0 && x + width > u.width) [x, row] = [0, row + 1];
      x += width + gap;
      return { item, x: margin + x - width - gap, row };
    });
  };
  const words = flow(title.split(" "), 4, (word) => 1.25 * widthOf(word));
  const entries = flow(legendEntries(plot).filter(([name]) => !plot.hidden.has(name)), 14, ([name]) => 26 + widthOf(name));
  const plotTop = margin + line * (words.at(-1).row + 1);
  const canvas = document.createElement("canvas");
  canvas.width = (u.width + 2 * margin) * devicePixelRatio;
  canvas.height = (plotTop + u.height + line * ((entries.at(-1)?.row ?? -1) + 1) + margin) * devicePixelRatio;
  const ctx = canvas.getContext("2d");
  ctx.fillStyle = theme("--page");
  ctx.fillRect(0, 0, canvas.width, canvas.height);
  ctx.scale(devicePixelRatio, devicePixelRatio);
  ctx.drawImage(u.ctx.canvas, margin, plotTop, u.width, u.height);
  ctx.textBaseline = "middle";
  ctx.fillStyle = theme("--ink");
  ctx.font = FONT.replace("12", "15");
  words.forEach(({ item, x, row }) => ctx.fillText(item, x, margin + line * (row + 0.5)));
  ctx.font = FONT;
  for (const { item: [name, curve], x, row } of entries) {
    const y = plotTop + u.height + line * (row + 0.5);
    ctx.fillStyle = theme("--ink");
    ctx.fillText(name, x + 26, y);
    ctx.fillStyle = ctx.strokeStyle = curve.stroke;
    ctx.lineWidth = 2;
    ctx.setLineDash(curve.isRing ? [] : (DASHES[curve.style] ?? []));
    ctx.beginPath();
    if (curve.isRing || curve.style === "points") ctx.arc(x + 10, y, 4, 0, 2 * Math.PI);
    else [x, x + 20].forEach((end) => ctx.lineTo(end, y));
    if (curve.style === "points") ctx.fill();
    ctx.stroke();
  }
  return canvas;
}

function download(title, plot, u) {
  const link = document.createElement("a");
  link.download = (title.toLowerCase().match(/[\p{L}\p{N}]+(\.\d+)?/gu) ?? ["plot"]).join("-").slice(0, 100) + ".png";
  link.href = picture(title, plot, u).toDataURL("image/png");
  link.click();
}

// A switch for each axis that has something to show when it is logarithmic, and the download.
function tools(title, plot, u, switchAxis) {
  const switchable = ["x", "y"].filter((key) => plot.source.some((curve) => curve[key].some((value) => value > 0)));
  const switches = switchable
    .filter((key) => key === "y" || (plot.xNames.length === 0 && !plot.x.percentile))
    .map((key) => {
      const button = toggle(plot[key].log, () => switchAxis(key), plot.rows ? "log" : "log " + key);
      button.className = "log-" + key;
      return button;
    });
  const save = element("button", "download", "download PNG");
  save.disabled = u == null;
  save.onclick = () => download(title, plot, u);
  return element("div", "tools", ...switches, save);
}
