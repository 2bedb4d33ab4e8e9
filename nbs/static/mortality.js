// The mortality explorer, for Makeham's law. Every number is the package's; only the curves are drawn here.
"use strict";

(() => {
  const grid = mortalityValues;
  const names = range(7, (i) => `S${i + 1}`);
  const explorer = new Explorer("mortality");
  const age = { from: 0, to: 150, ticks: [0, 50, 100, 150], label: "Age" };
  const hazard = new Chart(explorer.charts, "Hazard: a exp(bx) + c", age, { from: 1e-6, to: 10, log: true, ticks: [1e-4, 0.01, 1], label: "" });
  const alive = new Chart(explorer.charts, "Survivors l(x)", age, { from: 0, to: 1, ticks: [0, 0.5, 1], label: "Share alive" });
  const bars = new Chart(
    explorer.charts,
    "The seven shapes",
    { from: -0.6, to: 6.6, ticks: range(7), names, label: "0 is no ageing" },
    { from: 0, to: 1, ticks: [0, 0.5, 1], label: "Shape" },
  );
  const a = explorer.slider("a", "a: ageing, at age 0", grid.a, 0.001, draw);
  const b = explorer.slider("b", "b: the rate of ageing", grid.b, 0.1, draw);
  const c = explorer.slider("c", "c: accidents, at any age", grid.c, 0, draw);

  function draw() {
    [hazard, alive, bars].forEach((chart) => chart.clear());
    const [lived, ...shapes] = grid.values[(a.index * grid.b.length + b.index) * grid.c.length + c.index];
    const grown = (x) => (b.value ? Math.expm1(b.value * x) / b.value : x);
    const ages = range(301, (i) => i / 2);
    hazard.line(ages.map((x) => [x, a.value * Math.exp(b.value * x) + c.value]));
    alive.line(ages.map((x) => [x, Math.exp(-a.value * grown(x) - c.value * x)]));
    if (lived <= age.to) {
      alive.line([[lived, 0], [lived, 1]], "dotted");
      alive.label([lived, 0.9], "life expectancy");
    }
    shapes.forEach((shape, i) => bars.area([[i - 0.35, 0], [i - 0.35, shape], [i + 0.35, shape], [i + 0.35, 0]], RED, 0.9));
    const numbers = Object.fromEntries(shapes.map((shape, i) => [names[i], fixed(shape)]));
    explorer.show({ "Life expectancy": fixed(lived), ...numbers }, b.value ? "The hazard rises." : "The hazard is constant.");
  }

  draw();
})();
