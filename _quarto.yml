# nbs/_quarto.yml links to this file, so its paths are relative to nbs/.
project:
  type: website
  output-dir: _docs

bibliography: references.bib

format:
  html:
    theme: cosmo
    toc: true
    html-math-method: mathjax

website:
  title: paceshape
  description: The pace and shape of fertility and mortality
  page-navigation: true
  sidebar:
    style: floating
    search: true
    collapse-level: 1
    contents:
      - index.ipynb
      - tutorials/first_schedule.ipynb
      - your_own_data.ipynb
      - section: Curves
        contents:
          - curves/fertility.ipynb
          - curves/survival.ipynb
          - curves/life_table.ipynb
          - curves/lifespans.ipynb
          - curves/laws.ipynb
          - curves/matrix.ipynb
      - section: Measures
        contents:
          - metrics/fertility.ipynb
          - metrics/pace.ipynb
          - metrics/area.ipynb
          - metrics/shapes.ipynb
          - metrics/entropy.ipynb
          - metrics/traits.ipynb
      - section: Analysis
        contents:
          - analysis/summary.ipynb
          - analysis/measures.ipynb
          - analysis/uncertainty.ipynb
          - analysis/comparison.ipynb
          - analysis/mothers.ipynb
          - analysis/sensitivity.ipynb
          - analysis/decomposition.ipynb
      - section: Tutorials
        contents:
          - tutorials/species.ipynb
          - tutorials/treatment.ipynb
          - tutorials/people.ipynb
          - tutorials/which_measure.ipynb
      - section: Figures and sliders
        contents:
          - views/figure.ipynb
          - views/panels.ipynb
          - views/space.ipynb
          - views/rankings.ipynb
          - views/explore_fertility.ipynb
          - views/explore_mortality.ipynb
      - section: Reference
        contents:
          - api.ipynb
          - views/cli.ipynb
          - io/read.ipynb
          - io/populations.ipynb
          - io/output.ipynb
          - io/examples.ipynb
          - rage.ipynb
          - limits.ipynb
          - benchmarks.ipynb
          - coverage.ipynb
          - references.ipynb
          - contributing.ipynb
      - section: Inside the curves
        contents:
          - curves/checks.ipynb
          - curves/pieces.ipynb
          - curves/quadrature.ipynb
          - curves/smooth.ipynb
          - curves/stages.ipynb
          - curves/projection.ipynb
          - curves/tables.ipynb
          - curves/display.ipynb
      - section: Inside the readers
        contents:
          - io/files.ipynb
          - io/text.ipynb
          - io/workbooks.ipynb
          - io/rdata.ipynb
          - io/cells.ipynb
          - io/tables.ipynb
          - io/headers.ipynb
          - io/roles.ipynb
          - io/grouping.ipynb
          - io/body.ipynb
          - io/age_classes.ipynb
          - io/records.ipynb
          - io/life_tables.ipynb
          - io/individuals.ipynb
          - io/schedules.ipynb
          - io/layouts.ipynb
          - io/matrices.ipynb
      - section: Inside the analyses and views
        contents:
          - analysis/batches.ipynb
          - analysis/resampling.ipynb
          - views/style.ipynb
          - views/canvas.ipynb
          - views/terminal.ipynb
