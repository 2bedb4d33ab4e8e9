// The entropy explorer. Every entropy of a table is the package's; only the true curve is drawn here.
"use strict";

(() => {
  const { powers, widths, methods, values } = entropyValues;
  const explorer = new Explorer("entropy");
  const curve = new Chart(
    explorer.charts,
    "The curve, and its table",
    { from: 0, to: 6, ticks: [0, 2, 4, 6], label: "Age" },
    { from: 0.002, to: 1, log: true, ticks: [0.01, 0.1, 1], label: "Share alive" },
  );
  const entropy = new Chart(
    explorer.charts,
    "Under 1 means senescence",
    { from: 0.05, to: 2, log: true, ticks: [0.05, 0.2, 0.5, 1, 2], label: "Width of the age classes" },
    { from: 0, to: 2.1, ticks: [0, 1, 2], label: "Entropy" },
  );
  entropy.line([[0.05, 1], [2, 1]], "dotted", "", entropy.still);
  const legend = html(explorer.charts, "ul", { className: "legend" });
  for (const [name, colour] of Object.entries({ "true value": "currentColor", ...methods })) {
    html(legend, "li", { textContent: name }).style.setProperty("--key", `2px ${name in methods ? "solid" : "dashed"} ${colour}`);
  }
  const width = explorer.slider("width", "Width of the age classes", widths, 0.1, draw);
  const power = explorer.slider("k", "Trend k: over 1, the hazard rises", powers, 0.8, draw);

  function draw() {
    [curve, entropy].forEach((chart) => chart.clear());
    const [k, sweep] = [power.value, values[power.index]];
    const at = (x) => [x, Math.exp(-(x ** k))];
    curve.line(range(301, (i) => at(i / 50)), "", "stroke: #999");
    for (const row of range(121, (i) => at(i * width.value))) if (curve.inside(row)) curve.dot(row, 2, "currentColor");
    entropy.line([[0.05, 1 / k], [2, 1 / k]], "dashed");
    const numbers = { "true entropy": fixed(1 / k) };
    const wrong = [];
    Object.entries(methods).forEach(([name, colour], m) => {
      const value = sweep[width.index][m];
      entropy.line(widths.map((w, i) => [w, sweep[i][m]]), "", `stroke: ${colour}`);
      entropy.dot([width.value, value], 4, colour);
      numbers[name] = fixed(value);
      if (k <= 1 && value < 1) wrong.push(` Wrong side: “${name}” finds senescence.`);
    });
    explorer.show(numbers, `The hazard ${k > 1 ? "rises" : k < 1 ? "falls" : "is constant"}.${wrong.join("")}`);
  }

  draw();
})();
