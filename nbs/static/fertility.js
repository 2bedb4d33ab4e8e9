// The fertility explorer. The reader may draw any schedule, so S and P cannot be computed ahead:
// `measure` is equations 7 and 9 of the fertility chapter, and the tests hold it to the package.
"use strict";

(() => {
  const { presets, species } = fertilityValues;
  const FIRST = 2; // The number of classes before the first that can be fertile
  const heights = [...presets["Early hump"]];
  const count = heights.length;
  let untilted = [...heights];

  // In units of one class, counted from the first.
  function measure() {
    const alpha = heights.findIndex((height) => height > 0);
    const beta = heights.findLastIndex((height) => height > 0) + 1;
    const total = heights.reduce((sum, height) => sum + height);
    const wait = heights.reduce((sum, height, i) => sum + height * (i + 0.5 - alpha), 0) / total;
    return { alpha, beta, total, wait, shape: 0.5 - wait / (beta - alpha) };
  }

  const explorer = new Explorer("fertility");
  const share = (label) => ({ from: 0, to: 1, ticks: [0, 0.5, 1], label });
  const schedule = new Chart(explorer.charts, "Drag the bars", share(""), share(""));
  const running = new Chart(explorer.charts, "Running total B(x)", share("Share of reproductive life"), share("Share of young born"));
  const space = new Chart(
    explorer.charts,
    "Among 46 species",
    { from: 0.003, to: 1500, log: true, ticks: [0.01, 0.1, 1, 10, 100, 1000], label: "Pace P (years)" },
    { from: -0.5, to: 0.5, ticks: [-0.5, 0, 0.5], label: "Shape S" },
  );
  running.line([[0, 0], [1, 1]], "dotted", "", running.still);
  space.line([[0.003, 0], [1500, 0]], "dotted", "", space.still);

  // Species: the nearest is named, and so is any that the pointer is on.
  let pointedAt = null;
  for (const one of species) {
    const [name, pace, shape] = one;
    const dot = space.dot([pace, shape], 3, "#999", space.still);
    svg(dot, "title", {}, name);
    dot.classList.add("species");
    dot.onpointerenter = () => ((pointedAt = one), draw());
    dot.onpointerleave = (event) => event.pointerType === "mouse" && ((pointedAt = null), draw());
  }

  function drawSpace(pace, shape) {
    const distance = ([, p, s]) => Math.hypot(space.x(p) - space.x(pace), space.y(s) - space.y(shape));
    const nearest = species.reduce((best, one) => (distance(one) < distance(best) ? one : best));
    const [name, ...place] = pointedAt ?? nearest;
    space.dot([clamp(pace, 0.003, 1500), shape], 6, shape > 5e-4 ? RED : shape < -5e-4 ? BLUE : "currentColor");
    space.dot(place, 3, "currentColor");
    svg(space.moving, "text", { x: 52, y: 174, class: "halo start latin" }, `● ${name}`);
    return nearest[0];
  }

  function drawTotal({ alpha, beta, total }) {
    const born = (age) => heights.reduce((sum, height, i) => sum + height * clamp(age - i, 0, 1), 0) / total;
    const curve = range(121, (i) => [i / 120, born(alpha + ((beta - alpha) * i) / 120)]);
    running.area(curve.map(([x, y]) => [x, Math.max(x, y)]), RED);
    running.area(curve.map(([x, y]) => [x, Math.min(x, y)]), BLUE);
    running.line(curve);
  }

  // Each class is a slider of its own, for the keyboard and for screen readers.
  const bars = range(count, (i) => {
    const bar = svg(schedule.still, "g", { class: "bar", role: "slider", tabindex: 0, "aria-orientation": "vertical" });
    const column = { x: 46 + (200 * i) / count + 0.5, width: 200 / count - 1 };
    svg(bar, "rect", { ...column, y: 22, height: 160, class: "track" });
    svg(bar, "rect", column);
    bar.onkeydown = (event) => {
      const steps = { ArrowUp: 0.05, ArrowRight: 0.05, ArrowDown: -0.05, ArrowLeft: -0.05, Home: -1, End: 1 };
      if (!(event.key in steps)) return;
      event.preventDefault();
      event.stopPropagation();
      setHeight(i, heights[i] + steps[event.key]);
      draw();
    };
    return bar;
  });

  function setHeight(i, height) {
    heights[i] = Math.round(100 * clamp(height, 0, 1)) / 100;
    pointedAt = null;
    untilted = [...heights];
    tilt.set(0);
  }

  // Tilting favours the young or the old, and keeps the highest bar as high as it was.
  function lean() {
    const leaning = untilted.map((height, i) => height * Math.exp((tilt.value * i) / count));
    const scale = Math.max(...untilted) / (Math.max(...leaning) || 1);
    leaning.forEach((height, i) => (heights[i] = height && Math.max(0.01, Math.round(100 * scale * height) / 100)));
    draw();
  }

  function drawBars(step, top) {
    const ages = { from: FIRST * step, to: (FIRST + count) * step, label: "Age (years)" };
    ages.ticks = range(4, (i) => (FIRST + 4 * i) * step);
    schedule.setAxes(ages, { from: 0, to: top, ticks: [0, top / 2, top], label: "m(x): young a year" });
    bars.forEach((bar, i) => {
      const rate = heights[i] * top;
      const aria = { label: `Fertility from age ${short((FIRST + i) * step)}`, valuemin: 0, valuemax: top, valuenow: Number(rate.toPrecision(9)) };
      for (const [name, value] of Object.entries(aria)) bar.setAttribute(`aria-${name}`, value);
      bar.lastChild.setAttribute("y", schedule.y(rate));
      bar.lastChild.setAttribute("height", schedule.y(0) - schedule.y(rate));
    });
  }

  // One stroke sets every bar that it crosses, however fast it moves.
  let previous = null;
  function paint(event) {
    const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(schedule.node.getScreenCTM().inverse());
    const now = { i: clamp(Math.floor(((x - 46) / 200) * count), 0, count - 1), height: (182 - y) / 160 };
    const from = previous ?? now;
    for (let i = Math.min(from.i, now.i); i <= Math.max(from.i, now.i); i++) {
      const along = from.i === now.i ? 1 : (i - from.i) / (now.i - from.i);
      setHeight(i, from.height + along * (now.height - from.height));
    }
    previous = now;
    draw();
  }
  schedule.node.classList.add("drawable");
  // A finger that moves up or down scrolls the page. The browser then cancels the stroke, and it is undone.
  let before = null;
  schedule.still.onpointerdown = (event) => {
    schedule.still.setPointerCapture(event.pointerId);
    [previous, before] = [null, { bars: [...heights], untilted, tilt: tilt.value }];
    paint(event);
  };
  schedule.still.onpointermove = (event) => schedule.still.hasPointerCapture(event.pointerId) && paint(event);
  schedule.still.onpointercancel = () => {
    heights.splice(0, count, ...before.bars);
    untilted = before.untilted;
    tilt.set(before.tilt);
    draw();
  };

  const decades = (from, to) => range(to - from, (i) => [1, 1.5, 2, 3, 5, 7].map((digit) => Number(`${digit}e${from + i}`))).flat();
  const tilt = explorer.slider("tilt", "Tilt: births earlier or later", range(25, (i) => i - 12), 0, lean);
  const width = explorer.slider("width", "Stretch time: years in a class", decades(-3, 2), 1, draw);
  const level = explorer.slider("level", "Scale all rates: the top is", decades(0, 2), 5, draw);
  const buttons = html(explorer.controls, "div", { className: "presets" });
  for (const [name, preset] of Object.entries(presets)) {
    html(buttons, "button", { type: "button", textContent: name }).onclick = () => {
      preset.forEach((height, i) => setHeight(i, height));
      draw();
    };
  }

  function draw() {
    [schedule, running, space].forEach((chart) => chart.clear());
    drawBars(width.value, level.value);
    const found = measure();
    if (!found.total) return explorer.show({}, "There are no births, and so no pace or shape. Raise a bar.");
    const { alpha, total, wait, shape } = found;
    const [pace, mean] = [wait * width.value, (FIRST + alpha + wait) * width.value];
    schedule.line([[mean, 0], [mean, level.value]]);
    schedule.label([mean, 0.94 * level.value], "mean age at a birth");
    drawTotal(found);
    const nearest = drawSpace(pace, shape);
    const verdict = shape > 5e-4 ? "Senescence" : shape < -5e-4 ? "Improvement with age" : "No senescence";
    const numbers = { S: fixed(shape), P: fixed(pace, pace < 1 ? 4 : 3), young: fixed(total * width.value * level.value) };
    explorer.show(numbers, `${verdict}. The nearest species is ${nearest}.`);
  }

  draw();
})();
