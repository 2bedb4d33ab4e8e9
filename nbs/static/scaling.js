// The scaling explorer. Every curve and every test is the package's.
"use strict";

(() => {
  const { sliders, meanLife, control, curves, tests } = scalingValues;
  const explorer = new Explorer("scaling");
  const alive = { from: 0, to: 1, ticks: [0, 0.5, 1], label: "Share alive" };
  const days = { from: 0, to: 70, ticks: [0, 20, 40, 60], label: "Age (days)" };
  const lives = { from: 0, to: 2.2, ticks: [0, 1, 2], label: "Age, in life expectancies" };
  const common = new Chart(explorer.charts, "On one clock", days, alive);
  const own = new Chart(explorer.charts, "Each on its own time", lives, alive);
  const inDays = (points, stretch) => points.map(([time, share]) => [time * meanLife * stretch, share]);
  common.line(inDays(control, 1), "", "stroke: #999; stroke-width: 4", common.still);
  own.line(control, "", "stroke: #999; stroke-width: 4", own.still);
  const legend = html(explorer.charts, "ul", { className: "legend" });
  for (const [name, key] of Object.entries({ control: "4px solid #999", treated: `2px solid ${RED}` })) {
    html(legend, "li", { textContent: name }).style.setProperty("--key", key);
  }
  const stretch = explorer.slider("stretch", "Stretch", sliders.stretch, 1.3, draw);
  const steepness = explorer.slider("steepness", "Bend: steepness", sliders.steepness, 4, draw);
  const early = explorer.slider("early", "Bend: share that dies early", sliders.early, 0, draw);
  const animals = explorer.slider("animals", "Animals in each group", sliders.animals, 100, draw);

  function draw() {
    [common, own].forEach((chart) => chart.clear());
    const bend = steepness.index * sliders.early.length + early.index;
    common.line(inDays(curves[bend], stretch.value), "", `stroke: ${RED}`);
    own.line(curves[bend], "", `stroke: ${RED}`);
    const place = (stretch.index * curves.length + bend) * sliders.animals.length + animals.index;
    const [factor, pace, shape, allowed, verdict] = tests[place];
    const numbers = {
      stretch: fixed(factor),
      "p for pace": fixed(pace),
      "p for shape": fixed(shape),
      "largest difference in shape allowed": fixed(allowed),
    };
    explorer.show(numbers, verdict);
  }

  draw();
})();
