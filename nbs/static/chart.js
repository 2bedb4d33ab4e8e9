// What the explorers share: small SVG charts, sliders and a readout.

"use strict";

const RED = "#D55E00";
const BLUE = "#0072B2";

function html(parent, tag, properties = {}) {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

function svg(parent, tag, attributes = {}, text = "") {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.textContent = text;
  return parent.appendChild(node);
}

const clamp = (value, low, high) => Math.min(high, Math.max(low, value));
const range = (count, value = (i) => i) => Array.from({ length: count }, (_, i) => value(i));
const short = (value) => String(Number(value.toPrecision(3)));
const fixed = (value, digits = 3) => (Number(value.toFixed(digits)) + 0).toFixed(digits).replace("-", "−");

// An axis is {from, to, ticks, label}, and perhaps {log, names}.
function scale(axis, start, end) {
  const place = axis.log ? Math.log : (value) => value;
  const share = (value) => (place(value) - place(axis.from)) / (place(axis.to) - place(axis.from));
  return (value) => start + (end - start) * share(value);
}

class Chart {
  static box = { left: 46, right: 246, top: 22, bottom: 182 };

  constructor(parent, title, across, up) {
    this.node = svg(parent, "svg", { viewBox: "0 0 260 220", role: "group", "aria-label": title });
    svg(this.node, "text", { x: 146, y: 12, class: "title" }, title);
    [this.axes, this.still, this.moving] = range(3, () => svg(this.node, "g"));
    this.setAxes(across, up);
  }

  setAxes(across, up) {
    const { left, right, top, bottom } = Chart.box;
    [this.x, this.y] = [scale(across, left, right), scale(up, bottom, top)];
    this.axes.replaceChildren();
    svg(this.axes, "path", { d: `M${left} ${top}V${bottom}H${right}`, class: "line axis" });
    across.ticks.forEach((tick, i) => {
      svg(this.axes, "path", { d: `M${this.x(tick)} ${bottom}v4`, class: "line axis" });
      svg(this.axes, "text", { x: this.x(tick), y: bottom + 16 }, across.names?.[i] ?? short(tick));
    });
    for (const tick of up.ticks) {
      svg(this.axes, "path", { d: `M${left} ${this.y(tick)}h-4`, class: "line axis" });
      svg(this.axes, "text", { x: left - 6, y: this.y(tick) + 4, class: "end" }, short(tick).replace("-", "−"));
    }
    svg(this.axes, "text", { x: 146, y: 215 }, across.label);
    svg(this.axes, "text", { transform: "translate(10 102) rotate(-90)" }, up.label);
  }

  clear() {
    this.moving.replaceChildren();
  }

  inside([x, y]) {
    const { left, right, top, bottom } = Chart.box;
    const [across, down] = [this.x(x), this.y(y)];
    return across > left - 0.5 && across < right + 0.5 && down > top - 0.5 && down < bottom + 0.5;
  }

  pixels(points) {
    return points.map(([x, y]) => `${this.x(x).toFixed(1)},${this.y(y).toFixed(1)}`).join(" ");
  }

  line(points, kind = "", style = "", layer = this.moving) {
    const shown = points.filter((point) => this.inside(point));
    return svg(layer, "polyline", { points: this.pixels(shown), class: `line ${kind}`, style });
  }

  area(points, fill, opacity = 0.45) {
    return svg(this.moving, "polygon", { points: this.pixels(points), fill, opacity });
  }

  dot([x, y], r, fill, layer = this.moving) {
    return svg(layer, "circle", { cx: this.x(x), cy: this.y(y), r, fill });
  }

  // A label beside a point, on the side that has more room.
  label([x, y], text, kind = "", layer = this.moving) {
    const [side, gap] = this.x(x) > 146 ? ["end", -6] : ["start", 6];
    return svg(layer, "text", { x: this.x(x) + gap, y: this.y(y) + 4, class: `halo ${side} ${kind}` }, text);
  }
}

class Explorer {
  constructor(name) {
    this.node = document.querySelector(`[data-explorer="${name}"]`);
    this.node.replaceChildren();
    this.readout = html(this.node, "p", { className: "readout", role: "status" });
    this.charts = html(this.node, "div", { className: "charts" });
    this.controls = html(this.node, "div", { className: "controls" });
  }

  // A slider that steps through a list of values.
  slider(name, label, values, start, changed) {
    const row = html(this.controls, "label");
    html(row, "span", { textContent: label });
    const shown = html(row, "span", { className: "value" });
    const input = html(row, "input", { type: "range", name, autocomplete: "off", min: 0, max: values.length - 1, step: 1 });
    const slider = {};
    const read = () => {
      slider.index = Number(input.value);
      shown.textContent = input.ariaValueText = slider.value = values[slider.index];
    };
    const follow = () => {
      read();
      changed();
    };
    slider.set = (value) => {
      input.value = values.indexOf(value);
      read();
    };
    input.addEventListener("input", follow);
    // After Back, a browser may put a handle where it was left, and tell nobody.
    addEventListener("pageshow", () => Number(input.value) !== slider.index && follow());
    slider.set(start);
    return slider;
  }

  // Named numbers in bold, and then a sentence.
  show(numbers, sentence) {
    this.readout.replaceChildren();
    for (const [name, text] of Object.entries(numbers)) {
      html(this.readout, "b", { textContent: `${name} = ${text}` }).dataset.name = name;
      this.readout.append(" ");
    }
    html(this.readout, "span", { textContent: sentence });
  }
}
