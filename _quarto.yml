# nbs/_quarto.yml links to this file, so its paths are relative to nbs/.
project:
  type: website
  output-dir: _docs
  resources:
    - static/*.js
    - static/mathjax/**

# Formulas are left for the site's own copy of MathJax, so that no other host is asked.
filters:
  - quarto
  - static/formulas.lua

format:
  html:
    theme:
      light: [default, static/book.scss]
      dark: [default, static/book.scss, static/dark.scss]
    respect-user-color-scheme: true
    css: static/book.css
    toc: true
    toc-depth: 2
    lightbox: true
    code-overflow: wrap
    highlight-style: a11y
    html-math-method: plain
    html-table-processing: none
    grid:
      sidebar-width: 240px
      body-width: 950px
      margin-width: 170px

website:
  title: paceshape
  description: The pace and shape of fertility and mortality
  page-navigation: true
  sidebar:
    style: floating
    search: true
    collapse-level: 2
    contents:
      - index.ipynb
      - section: Start here
        contents:
          - tutorials/first_schedule.ipynb
          - your_own_data.ipynb
          - widgets/file_dialog.ipynb
          - tidy_tables.ipynb
      - section: The measures
        contents:
          - metrics/fertility.ipynb
          - metrics/pace.ipynb
          - metrics/mode.ipynb
          - metrics/area.ipynb
          - metrics/shapes.ipynb
          - metrics/entropy.ipynb
          - metrics/l_moments.ipynb
          - metrics/traits.ipynb
          - metrics/life_history.ipynb
          - tutorials/which_measure.ipynb
      - section: Worked studies
        contents:
          - tutorials/treatment.ipynb
          - tutorials/pace_or_shape.ipynb
          - tutorials/planning.ipynb
          - tutorials/people.ipynb
          - tutorials/species.ipynb
      - section: From data to curves
        contents:
          - curves/fertility.ipynb
          - curves/survival.ipynb
          - curves/forms/life_table.ipynb
          - curves/forms/kaplan_meier.ipynb
          - curves/forms/interval_censored.ipynb
          - curves/laws.ipynb
          - matrices/model.ipynb
      - section: How sure, and why
        contents:
          - analysis/summary.ipynb
          - analysis/life_table.ipynb
          - reports/report.ipynb
          - how_the_tests_work.ipynb
          - analysis/planning/simulation.ipynb
          - analysis/planning/power.ipynb
          - analysis/fitting/fit.ipynb
          - analysis/fitting/fit_groups.ipynb
          - analysis/fitting/model_averaging.ipynb
          - analysis/mothers.ipynb
          - analysis/sensitivity.ipynb
          - analysis/decomposition.ipynb
      - section: Reference
        contents:
          - glossary.ipynb
          - api.ipynb
          - cli/command.ipynb
          - io/read.ipynb
          - studies/joining.ipynb
          - studies/populations.ipynb
          - reports/save.ipynb
          - book/tutorials.ipynb
          - metrics/catalogue.ipynb
          - studies/screening.ipynb
          - analysis/species.ipynb
          - studies/examples.ipynb
          - rage/index.ipynb
          - section: The functions of Rage
            contents:
              - rage/schedules.ipynb
              - rage/shapes.ipynb
              - rage/traits.ipynb
          - section: Figures
            contents:
              - plots/overview.ipynb
              - plots/survival_and_fertility.ipynb
              - plots/comparison.ipynb
              - plots/metric.ipynb
              - plots/pace_shape.ipynb
              - plots/decomposition.ipynb
              - plots/species.ipynb
              - plots/fits.ipynb
          - section: Explorers
            contents:
              - widgets/fertility.ipynb
              - widgets/mortality.ipynb
              - widgets/entropy.ipynb
              - widgets/scaling.ipynb
          - limits.ipynb
          - coverage.ipynb
          - benchmarks.ipynb
          - references.ipynb
      - section: Inside the package
        href: inside.ipynb
        contents:
          - section: Working on it
            contents:
              - contributing.ipynb
          - section: Messages
            contents:
              - messages/errors.ipynb
              - messages/notes.ipynb
              - messages/methods.ipynb
              - messages/spelling.ipynb
              - messages/docstrings.ipynb
          - section: Curves
            contents:
              - curves/rows.ipynb
              - curves/survival_rows.ipynb
              - curves/fertility_rows.ipynb
              - curves/validation.ipynb
              - curves/labelled.ipynb
              - curves/ages.ipynb
              - curves/display.ipynb
              - curves/forms/piecewise.ipynb
              - curves/forms/life_table_columns.ipynb
              - curves/forms/function.ipynb
              - curves/forms/defective.ipynb
          - section: Matrix models
            contents:
              - matrices/stages.ipynb
              - matrices/stacks.ipynb
              - matrices/leslie.ipynb
              - matrices/breeding_census.ipynb
              - matrices/projection.ipynb
              - matrices/life_cycle.ipynb
              - matrices/sampling.ipynb
          - section: Studies
            contents:
              - studies/labels.ipynb
              - studies/units.ipynb
              - studies/study.ipynb
              - studies/methods.ipynb
              - studies/life_table.ipynb
              - studies/lives.ipynb
              - studies/mothers.ipynb
              - studies/matrix.ipynb
              - studies/from_curve.ipynb
              - studies/resampling.ipynb
              - studies/replicated.ipynb
              - studies/likelihood.ipynb
          - section: Files and tables
            contents:
              - io/steps.ipynb
              - io/sources.ipynb
              - io/refusals.ipynb
              - io/formats/files.ipynb
              - io/formats/text.ipynb
              - io/formats/workbooks.ipynb
              - io/formats/rdata.ipynb
              - io/formats/r_tables.ipynb
              - io/formats/statistical.ipynb
              - io/formats/cells.ipynb
              - io/tables/options.ipynb
              - io/tables/stating.ipynb
              - io/tables/table.ipynb
              - io/tables/cutting.ipynb
              - io/tables/reading.ipynb
              - io/tables/ages.ipynb
              - io/tables/series.ipynb
              - io/tables/layouts.ipynb
          - section: Guessing the options
            contents:
              - io/guessing/deciding.ipynb
              - io/guessing/guess.ipynb
              - io/guessing/header_and_rows.ipynb
              - io/guessing/columns.ipynb
              - io/guessing/arithmetic.ipynb
              - io/guessing/headers.ipynb
              - io/guessing/panels.ipynb
              - io/guessing/arrangement.ipynb
              - io/guessing/life_table.ipynb
              - io/guessing/scales.ipynb
              - io/guessing/scoring_sheet.ipynb
              - io/guessing/lives.ipynb
              - io/guessing/mothers.ipynb
              - io/guessing/suggestions.ipynb
          - section: Building studies
            contents:
              - io/building/kinds.ipynb
              - io/building/found.ipynb
              - io/building/life_table.ipynb
              - io/building/life_table_columns.ipynb
              - io/building/pairs.ipynb
              - io/building/scoring_sheet.ipynb
              - io/building/counts.ipynb
              - io/building/lives.ipynb
              - io/building/status.ipynb
              - io/building/replicates.ipynb
              - io/building/mothers.ipynb
              - io/building/matrix.ipynb
          - section: Checking a reading
            contents:
              - io/checking/rates.ipynb
              - io/checking/lives.ipynb
              - io/checking/unused.ipynb
              - io/checking/groups.ipynb
              - io/checking/results.ipynb
              - io/checking/stated.ipynb
              - io/checking/hidden.ipynb
              - io/checking/trying.ipynb
              - io/checking/account.ipynb
          - section: Summaries and plans
            contents:
              - analysis/keywords.ipynb
              - analysis/summary_table.ipynb
              - analysis/rare_births.ipynb
              - analysis/measures.ipynb
              - analysis/planning/pilot.ipynb
              - analysis/planning/layout.ipynb
          - section: Intervals and tests
            contents:
              - analysis/inference/experiments.ipynb
              - analysis/inference/comparison.ipynb
              - analysis/inference/confidence_intervals.ipynb
              - analysis/inference/log_rank.ipynb
              - analysis/inference/hazard_ratio.ipynb
              - analysis/inference/interaction.ipynb
              - analysis/inference/verdicts.ipynb
              - analysis/inference/stretch.ipynb
              - analysis/inference/shape_test.ipynb
              - analysis/inference/sentences.ipynb
              - analysis/inference/conclusions.ipynb
              - analysis/inference/controls.ipynb
              - analysis/inference/groups.ipynb
              - analysis/inference/matching.ipynb
              - analysis/inference/estimates.ipynb
              - analysis/inference/contrasts.ipynb
              - analysis/inference/samples.ipynb
              - analysis/inference/bootstrap_and_jackknife.ipynb
              - analysis/inference/influence_functions.ipynb
              - analysis/inference/restricted_mean.ipynb
              - analysis/inference/rescaling.ipynb
              - analysis/inference/assumptions.ipynb
              - analysis/inference/class_width.ipynb
              - analysis/inference/uneven_checks.ipynb
              - analysis/inference/blanks.ipynb
              - analysis/inference/risk_sets.ipynb
          - section: Fitting
            contents:
              - analysis/fitting/parameterizations.ipynb
              - analysis/fitting/optimization.ipynb
              - analysis/fitting/maximum_likelihood.ipynb
              - analysis/fitting/standard_errors.ipynb
              - analysis/fitting/diagnostics.ipynb
              - analysis/fitting/fitted_study.ipynb
          - section: Plots
            contents:
              - plots/paths.ipynb
              - plots/series.ipynb
              - plots/layers.ipynb
              - plots/panels.ipynb
              - plots/style.ipynb
              - plots/fonts.ipynb
          - section: Widgets
            contents:
              - widgets/canvas.ipynb
              - widgets/description.ipynb
          - section: Reports
            contents:
              - reports/findings.ipynb
              - reports/tables.ipynb
              - reports/experiment_tables.ipynb
              - reports/figures.ipynb
              - reports/methods.ipynb
              - reports/page.ipynb
          - section: The command
            contents:
              - cli/arguments.ipynb
              - cli/jobs.ipynb
              - cli/planning.ipynb
              - cli/terminal.ipynb
          - section: Rage
            contents:
              - rage/arguments.ipynb
          - section: The site
            contents:
              - book/pages.ipynb
              - book/reference.ipynb
              - book/examples.ipynb
              - book/links.ipynb
              - book/sliders.ipynb
