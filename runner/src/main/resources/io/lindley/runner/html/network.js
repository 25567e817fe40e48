// Draws each <section data-network> as SVG. Names reach the page only as text nodes.

// A network past either of these is drawn a part at a time, around the node that the reader chooses.
const WHOLE = { nodes: 30, edges: 90 };
const PART = { nodes: 14, edges: 30, steps: 3 };
// A drawing that is too wide shrinks to this scale at most, and then scrolls.
const LEAST_SCALE = 0.75;

function shape(tag, attributes, ...children) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.entries(attributes).forEach(([name, value]) => node.setAttribute(name, value));
  node.append(...children);
  return node;
}

const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

function graphOf(section) {
  const { nodes, edges, bottleneck, verdict } = JSON.parse(section.dataset.network);
  nodes.forEach((node, id) => Object.assign(node, { id, neighbours: new Set(), isBottleneck: id === bottleneck }));
  for (const [from, to] of edges) {
    nodes[from].neighbours.add(nodes[to]);
    nodes[to].neighbours.add(nodes[from]);
  }
  const isWhole = nodes.length <= WHOLE.nodes && edges.length <= WHOLE.edges;
  return { nodes, edges, verdict, isWhole, start: nodes[bottleneck ?? 0] };
}

// The nodes nearest to the centre, with sources and the centre's callers first, and then the busiest. Each step but
// the last fills at most half of the room that is left, so that a wide fan-out does not hide what lies beyond it.
function partAround(graph, centre) {
  const callers = new Set(graph.edges.filter(([, to]) => to === centre.id).map(([from]) => from));
  const urgency = (node) => (node.isSource || callers.has(node.id) ? 2 : 0) + (node.utilisation ?? 0);
  const steps = new Map([[centre.id, 0]]);
  const outside = (nodes) => [...new Set(nodes.flatMap((node) => [...node.neighbours]))].filter((node) => !steps.has(node.id));
  for (let step = 1; step <= PART.steps; step++) {
    const room = PART.nodes - steps.size;
    const found = outside([...steps.keys()].map((id) => graph.nodes[id])).sort((a, b) => urgency(b) - urgency(a));
    found.slice(0, step < PART.steps ? Math.ceil(room / 2) : room).forEach((node) => steps.set(node.id, step));
  }
  const order = [...steps.keys()];
  const among = graph.edges.filter(([from, to]) => steps.has(from) && steps.has(to));
  const nearness = ([from, to]) => Math.min(order.indexOf(from), order.indexOf(to));
  const edges = among.sort((a, b) => nearness(a) - nearness(b)).slice(0, PART.edges);
  return { nodes: order.sort((a, b) => a - b).map((id) => graph.nodes[id]), edges, edgesLeftOut: among.length - edges.length };
}

// The lines of a node's box, each with its class.
function linesOf(node, shown) {
  const unseen = [...node.neighbours].filter((other) => !shown.includes(other)).length;
  return [
    ["name", shortened(node.name, 140)],
    node.isBottleneck && ["flag", "bottleneck"],
    ["note", node.summary],
    node.utilisation != null && ["", `utilisation ${text(100 * node.utilisation, 3)}%`],
    node.stay != null && ["", `mean stay ${node.stay}`],
    unseen > 0 && ["note", `+ ${counted(unseen, "neighbour")}`],
  ].filter(Boolean);
}

function boxOf(node, { x, y, size: { width, height }, lines }) {
  const classes = ["node", node.isSource && "source", node.isBottleneck && "bottleneck"].filter(Boolean).join(" ");
  const bar = (kind, share) => shape("rect", { class: kind, x: 10, y: height - 12, width: (width - 20) * share, height: 5, rx: 2 });
  return shape(
    "g",
    { class: classes, transform: `translate(${x - width / 2} ${y - height / 2})`, tabindex: 0, role: "button" },
    shape("title", {}, node.name),
    shape("rect", { class: "box", width, height, rx: node.isSource ? 20 : 4 }),
    ...lines.map(([kind, words], i) => shape("text", { class: kind, x: width / 2, y: 19 + LINE * i }, words)),
    ...(node.utilisation == null ? [] : [bar("track", 1), bar("used", Math.min(1, node.utilisation))]),
  );
}

// The points are x and y, and the last curve is straight.
function arrow(points, kind) {
  const [[x0, y0], [x, y]] = [points.at(-4), points.at(-1)];
  const angle = (Math.atan2(y - y0, x - x0) * 180) / Math.PI;
  return shape(
    "g",
    { class: "edge " + kind },
    shape("path", { d: `M${points[0]}C${points.slice(1).join(" ")}` }),
    shape("polygon", { points: `0,0 ${-HEAD},4 ${-HEAD},-4`, transform: `translate(${x} ${y}) rotate(${angle})` }),
  );
}

function keyOf(graph) {
  const meanings = { calls: "calls: the caller waits, and keeps its server", next: "next: after the server is freed" };
  const sample = (kind) => shape("svg", { width: 34, height: 10 }, arrow([0, 10, 20, 30].map((x) => [x, 5]), kind));
  const kinds = Object.keys(meanings).filter((kind) => graph.edges.some((edge) => edge[2] === kind));
  return element("div", "key", ...kinds.map((kind) => element("span", "", sample(kind), meanings[kind])));
}

function noteOn(graph, part, centre) {
  if (graph.isWhole) return "Choose a box to see its definition.";
  const stations = (nodes) => nodes.filter((node) => !node.isSource).length;
  const arrows = part.edgesLeftOut > 0 ? `, without ${counted(part.edgesLeftOut, "arrow")} between them` : "";
  const size = `${stations(part.nodes)} of ${counted(stations(graph.nodes), "station")}`;
  return `This is the part around ${shortened(centre.name, 140)}: ${size}${arrows}. Choose a box or type a name to move.`;
}

function finder(graph, choose) {
  const input = element("input", "");
  const names = element("datalist", "", ...graph.nodes.map((node) => new Option("", node.name)));
  names.id = "names-" + document.querySelectorAll("datalist").length;
  input.setAttribute("list", names.id);
  input.placeholder = input.ariaLabel = "Find a station";
  input.onchange = () => {
    const node = graph.nodes.findLast((each) => each.name === input.value.trim());
    input.setCustomValidity(node || input.value === "" ? "" : "No station or source has this name.");
    if (node) choose(node);
    else input.reportValidity();
  };
  return [input, names];
}

function showNetwork(section) {
  const graph = graphOf(section);
  const [note, view, definition] = [element("p", "note"), element("div", "view"), element("pre", "definition")];
  let [centre, chosen, drawnWidth] = [graph.start, null, 0];

  function draw() {
    const part = graph.isWhole ? graph : partAround(graph, centre);
    drawnWidth = view.clientWidth;
    const layout = fittingLayout(part, drawnWidth);
    // dagre's own size can leave out an edge that runs outside all the boxes.
    const upright = ([a, b]) => (layout.axes.along === "x" ? [a, b] : [b, a]);
    const courses = part.edges.map((edge) => courseOf(layout, edge, part.edges).map(upright));
    const reach = [0, 1].map((axis) => courses.flat().map((point) => point[axis]));
    const [left, top] = reach.map((values) => Math.min(4, ...values) - 4);
    const width = Math.max(layout.graph().width - 4, ...reach[0]) + 4 - left;
    const height = Math.max(layout.graph().height - 4, ...reach[1]) + 4 - top;
    const scale = Math.max(LEAST_SCALE, Math.min(1, drawnWidth / width));
    const boxes = part.nodes.map((node) => {
      const box = boxOf(node, layout.node(node.id));
      box.setAttribute("aria-pressed", node === chosen);
      box.onclick = () => choose(node);
      box.onkeydown = (event) => event.key === "Enter" && choose(node);
      return box;
    });
    const arrows = part.edges.map((edge, i) => arrow(courses[i], edge[2]));
    const size = { viewBox: `${left} ${top} ${width} ${height}`, width: Math.floor(scale * width), height: scale * height };
    view.replaceChildren(shape("svg", size, ...arrows, ...boxes));
    view.scrollLeft = scale * (layout.node(centre.id).x - left) - drawnWidth / 2;
    note.textContent = noteOn(graph, part, centre) + (size.width > drawnWidth ? " Scroll sideways for the rest." : "");
    definition.textContent = chosen?.definition ?? "";
  }

  function choose(node) {
    centre = chosen = node;
    draw();
    view.querySelector("[aria-pressed=true]").focus();
  }

  section.append(element("p", "verdict", graph.verdict), note, ...(graph.isWhole ? [] : finder(graph, choose)), view, keyOf(graph), definition);
  draw();
  new ResizeObserver(() => view.clientWidth !== drawnWidth && requestAnimationFrame(draw)).observe(view);
}

document.querySelectorAll("section[data-network]").forEach(showNetwork);
