// Where a network's boxes and edges go. dagre places them, and knows nodes only by number.

// In pixels: a line of text, the gap between ranks, an arrow's head, and the room for a loop.
const [LINE, GAP, HEAD, LOOP] = [16, 52, 9, 22];

// Ranks follow each other along one axis, and a rank's boxes stand side by side across it. A box with a loop gets room for it.
function layOut(part, rankdir) {
  const [along, across, length, breadth] = rankdir === "LR" ? ["x", "y", "width", "height"] : ["y", "x", "height", "width"];
  const options = { rankdir, nodesep: 14, edgesep: 14, ranksep: GAP, marginx: 4, marginy: 4 };
  const layout = new dagre.graphlib.Graph().setGraph(options);
  for (const node of part.nodes) {
    const lines = linesOf(node, part.nodes);
    const width = 24 + Math.max(56, ...lines.map(([kind, words]) => widthOf(words) * (kind === "name" ? 1.15 : 1)));
    const size = { width, height: LINE * lines.length + (node.utilisation == null ? 14 : 22) };
    const room = part.edges.some(([from, to]) => from === node.id && to === node.id) ? 2 * LOOP : 0;
    layout.setNode(node.id, { lines, size, ...size, [breadth]: size[breadth] + room });
  }
  part.edges.filter(([from, to]) => from !== to).forEach(([from, to]) => layout.setEdge(from, to, {}));
  dagre.layout(layout);
  return Object.assign(layout, { axes: { along, across, length, breadth } });
}

// Left to right where that fits, and otherwise whichever way is narrower.
function fittingLayout(part, width) {
  const across = layOut(part, "LR");
  if (across.graph().width * 0.9 <= width) return across;
  const down = layOut(part, "TB");
  return down.graph().width < across.graph().width ? down : across;
}

// The course of an edge, as pairs of coordinates along and across: its start, then three for each cubic curve.
// dagre gives a point in each gap between ranks, and one in each rank that is passed. Joined directly they can cross a box,
// so an edge runs straight through the ranks and bends only in the gaps.
function courseOf(layout, [from, to, kind], edges) {
  const { along, across, length, breadth } = layout.axes;
  const [start, end] = [layout.node(from), layout.node(to)];
  const straight = (point) => [point, point, point];
  if (from === to) {
    const out = kind === "next" ? 1 : -1;
    const [middle, side] = [start[along], start[across] + (out * start.size[breadth]) / 2];
    const [near, far] = [side + out * HEAD, side + out * 1.2 * LOOP];
    return [[middle - 12, side], [middle - 14, far], [middle + 12, far], [middle + 12, near], ...straight([middle + 12, side])];
  }
  // Where a pair has both kinds of edge, that of next runs beside that of calls.
  const aside = kind === "next" && edges.some((edge) => edge[0] === from && edge[1] === to && edge[2] !== kind) ? 9 : 0;
  const points = layout.edge(from, to).points;
  const onward = Math.sign(end[along] - start[along]);
  const port = (box, toward) => box[across] + (box.size[breadth] / 2 - 14) * Math.tanh((toward[across] - box[across]) / 50);
  const lanes = [port(start, points[1]), ...points.slice(1, -1).map((point) => point[across]), port(end, points.at(-2))];
  const course = [[start[along] + (onward * start.size[length]) / 2, lanes[0]]];
  for (let i = 1; i < points.length; i += 2) {
    const [enter, leave] = [-GAP / 2, GAP / 2 - HEAD].map((offset) => points[i][along] + onward * offset);
    const middle = (enter + leave) / 2;
    course.push(...straight([enter, lanes[i - 1]]), [middle, lanes[i - 1]], [middle, lanes[i + 1]], [leave, lanes[i + 1]]);
  }
  course.push(...straight([end[along] - (onward * end.size[length]) / 2, lanes.at(-1)]));
  return course.map(([a, b]) => [a, b + aside]);
}
