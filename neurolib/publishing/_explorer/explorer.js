// The sliders of a published page. `frame` and `path` mirror their namesakes in view.py.

function path(axes, xs, ys, grid) {
  const fraction = (axis, value) => (value - axis.low) / (axis.high - axis.low);
  const onGrid = (part) => Math.round(Math.min(Math.max(part, -50), 50) * grid);
  const columns = [];
  for (let i = 0, column; i < xs.length; i++) {
    if (!Number.isFinite(xs[i] + ys[i])) continue;
    const x = onGrid(fraction(axes[0], xs[i])), y = onGrid(1 - fraction(axes[1], ys[i]));
    if (x !== column?.x) columns.push((column = { x, first: y, least: y, most: y, last: y }));
    column.least = Math.min(column.least, y);
    column.most = Math.max(column.most, y);
    column.last = y;
  }
  if (!columns.length) return "";
  const moves = [];
  let atX = columns[0].x, atY = columns[0].first;
  for (const { x, first, least, most, last } of columns) {
    for (const y of first <= last ? [first, least, most, last] : [first, most, least, last]) {
      if (x !== atX || y !== atY) moves.push(x - atX, y - atY);
      atX = x;
      atY = y;
    }
  }
  return `M${columns[0].x} ${columns[0].first}l${moves.join(" ") || "0 0"}`;
}

function frame(plan, [t, shown, ...place]) {
  const lateRange = (column) => {
    const late = column.subarray(t.length >> 1);
    return [late.reduce((a, b) => Math.min(a, b)), late.reduce((a, b) => Math.max(a, b))];
  };
  if (plan.isBar) place = [place[0].subarray(0, 2), lateRange(place[1])];
  const [low, high] = lateRange(shown).map((value) => +value.toPrecision(4));
  const { name, unit } = plan.axes[1];
  return {
    trace: path(plan.axes, t, shown, plan.grid),
    place: place.length ? path(plan.axes.slice(2), ...place, plan.grid) : "",
    status: `Second half of the run: ${name} from ${low} to ${high} ${unit}`.trim() + ".",
  };
}

function diagramStates(plan, values) {
  const distances = plan.diagrams.map((drawnFor) =>
    plan.sliders.reduce(
      (sum, { low, high }, i) => sum + Math.abs(values[i] - (drawnFor[i] ?? values[i])) / (high - low),
      0,
    ),
  );
  const nearest = distances.indexOf(Math.min(...distances));
  return distances.map((distance, i) => (i !== nearest ? "off" : distance < 1e-9 ? "exact" : "stale"));
}

// Lets the browser handle input. A timer would do, but browsers delay those by 4 ms or more.
function pause() {
  return new Promise((resolve) => {
    const channel = new MessageChannel();
    channel.port1.onmessage = resolve;
    channel.port2.postMessage(null);
  });
}

function attach(root, model) {
  const plan = JSON.parse(root.dataset.plan);
  const all = (selector) => [...root.querySelectorAll(selector)];
  const inputs = all("input"), readouts = all(".nl-value");
  let wanted = plan.start, busy = false;

  async function compute(values) {
    const run = integrate(model, plan, values), began = performance.now();
    for (let paused = began; ; ) {
      const { done, value } = run.next();
      if (done) return frame(plan, value);
      if (performance.now() - paused < 15) continue;
      await pause();
      paused = performance.now();
      // A quick run is finished even if the slider has moved on, so that dragging shows frames.
      if (values !== wanted && paused - began > 400) return null;
    }
  }

  function draw(values, { trace, place, status }) {
    all(".nl-trace")[0].setAttribute("d", trace);
    all(".nl-place")[0]?.setAttribute("d", place);
    all(".nl-status")[0].textContent = status;
    const states = diagramStates(plan, values);
    for (const parts of [all(".nl-diagram"), all(".nl-note")]) {
      parts.forEach((part, i) => (part.dataset.state = states[i]));
    }
  }

  async function show(values) {
    wanted = values;
    values.forEach((value, i) => (readouts[i].textContent = +value.toPrecision(6)));
    if (busy) return;
    root.ariaBusy = busy = true;
    for (let shown; shown !== wanted; await pause()) {
      shown = wanted;
      const result = await compute(shown).catch((e) => ({ trace: "", place: "", status: e.message }));
      if (result) draw(shown, result);
    }
    root.ariaBusy = busy = false;
  }

  inputs.forEach((input, i) =>
    input.addEventListener("input", () => show(wanted.map((v, k) => (k === i ? +input.value : v)))),
  );
  all("button").forEach((button, k) =>
    button.addEventListener("click", () => {
      inputs.forEach((input, i) => (input.value = plan.presets[k][i]));
      show([...plan.presets[k]]);
    }),
  );
  // The samples themselves, for the console and for comparison with Python.
  root.series = (values) => {
    const run = integrate(model, plan, values);
    for (let step = run.next(); ; step = run.next()) if (step.done) return step.value;
  };
}
