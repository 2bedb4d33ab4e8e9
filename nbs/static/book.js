// Fits formulas and tables to a narrow screen. MathJax reads its settings from here.
"use strict";

const SMALLEST_FORMULA = 0.65; // Of its own size. A wider one scrolls, and says so

function fitFormulas() {
  for (const formula of document.querySelectorAll("main :is(p, li) > .math.inline")) {
    formula.classList.remove("display");
    formula.style.fontSize = "";
    formula.classList.toggle("display", formula.offsetWidth > formula.parentElement.clientWidth);
  }
  for (const formula of document.querySelectorAll(".math.display")) {
    formula.style.fontSize = "";
    const fitting = formula.clientWidth / formula.scrollWidth;
    if (fitting < 1) formula.style.fontSize = `${Math.max(SMALLEST_FORMULA, 0.97 * fitting)}em`;
    formula.classList.toggle("scrolls", formula.scrollWidth > formula.clientWidth + 1);
  }
}

// A table of prose that does not fit becomes a list, with each cell under its heading.
function fitTables() {
  for (const table of document.querySelectorAll("main table.table")) {
    if (table.closest(".cell")) continue;
    const headings = [...table.querySelectorAll("th")].map((heading) => heading.textContent);
    for (const cell of table.querySelectorAll("td")) cell.dataset.heading = headings[cell.cellIndex] ?? "";
    table.classList.remove("stacked");
    table.classList.toggle("stacked", table.offsetWidth > table.parentElement.clientWidth + 1);
  }
}

function fitPage() {
  fitFormulas();
  fitTables();
}

window.MathJax = {
  options: { enableMenu: false }, // The menu would fetch its speech rules from another host
  startup: { pageReady: () => MathJax.startup.defaultPageReady().then(fitPage) },
};
addEventListener("resize", fitPage);
fitPage();
