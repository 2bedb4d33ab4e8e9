"""The two rules for inputs, across all the public functions, and the life table as the way out."""

import inspect
import json
from functools import partial

import numpy as np
import pandas as pd
import pytest
from lifelines import KaplanMeierFitter
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from numpy.testing import assert_allclose

import paceshape as ps

TABLE = pd.DataFrame(
    {
        "site": ["dune"] * 5 + ["marsh"] * 5,
        "age": [0, 1, 2, 3, 4] * 2,
        "lx": [1, 0.8, 0.5, 0.2, 0.05, 1, 0.9, 0.7, 0.4, 0.1],
        "fertility": [1, 3, 2, 1, 0.5, 2, 2, 3, 1, 0.2],
    }
)
FUNCTIONS = {name: thing for name in ps.__all__ if inspect.isfunction(thing := getattr(ps, name))}
OF_FERTILITY = "fertility_pace fertility_shape birth_delay standardized_fertility peak_split".split()
OF_SURVIVAL = """life_expectancy restricted_life_expectancy median_lifespan longevity standardized_survival
mortality_shape shape_measures life_disparity coefficient_of_variation gini keyfitz_entropy ageing_rate
lifespan_equality threshold_age sensitivity l_moments standard_deviation modal_age""".split()
FIGURES = "plot plot_fertility plot_survival plot_hazard plot_cumulative_hazard".split()
OF_PATHS = """summarize by_species life_history compare compare_groups log_rank interaction fit_groups
life_table fit each_mother mother_spread plot plot_fertility plot_survival plot_hazard report
explore_file temporal_scaling""".split()
OF_NEITHER = """logit_shape log_pace trait_pace trait_shape read read_r save conclusions plot_species plot_fit
plot_comparison plot_metric plot_pace_shape plot_rankings plot_correlations explore_fertility
explore_mortality explore_entropy explore_scaling simulate power plot_decomposition tutorials""".split()
MORE = {
    "birth_delay": [1.5],
    "restricted_life_expectancy": [2.5],
    "ageing_rate": [2.5],
    "sensitivity": ["life_expectancy"],
}


def test_every_public_function_is_accounted_for():
    assert {*OF_FERTILITY, *OF_SURVIVAL, *FIGURES, *OF_PATHS, *OF_NEITHER, "decompose"} == set(FUNCTIONS)


@pytest.mark.filterwarnings("ignore::paceshape.ApproximationWarning")
@pytest.mark.parametrize("name", OF_FERTILITY + OF_SURVIVAL)
def test_a_population_stands_for_its_curve_and_several_are_labelled(name):
    groups = ps.read(TABLE, by="site")
    of = lambda source: FUNCTIONS[name](source, *MORE.get(name, []))  # noqa: E731
    assert (whole := of(groups)).index.names[0] == "site"
    for site, one in groups.items():
        expected = np.asarray(of(one.fertility() if name in OF_FERTILITY else one.survival()), dtype=float)
        assert_allclose(np.asarray(of(one), dtype=float), expected)
        assert_allclose(np.ravel(whole.loc[site]).astype(float), expected.ravel())


def test_a_difference_is_decomposed_for_each_population():
    groups = ps.read(TABLE, by="site")
    parts = ps.decompose(groups["dune"], groups, "life_expectancy")
    gap = ps.life_expectancy(groups["marsh"]) - ps.life_expectancy(groups["dune"])
    assert_allclose([parts.loc[site].to_numpy().sum() for site in ("dune", "marsh")], [0, gap], atol=1e-9)


@pytest.mark.parametrize("name", FIGURES)
def test_a_figure_takes_one_population_or_several(name):
    groups = ps.read(TABLE, by="site")
    assert isinstance(FUNCTIONS[name](groups[0]), Axes | Figure)
    texts = " ".join(
        text.get_text() for text in FUNCTIONS[name](groups).figure.findobj(lambda x: hasattr(x, "get_text"))
    )
    assert "dune" in texts and "marsh" in texts


def test_a_refused_population_is_blank_with_its_reason():
    groups = ps.read({"both": TABLE[:5].drop(columns="site"), "lx": TABLE[5:][["age", "lx"]]})
    with pytest.warns(ps.ReadingWarning, match="no fertility"):
        assert ps.fertility_pace(groups).isna().tolist() == [False, True]


@pytest.mark.parametrize("name", OF_PATHS)
def test_whatever_takes_a_path_takes_the_keywords_of_read(name, write):
    assert set(list(inspect.signature(ps.read).parameters)[1:]) <= set(
        inspect.signature(FUNCTIONS[name]).parameters
    )
    path = write("strain,lifespan\na,2\na,4\nb,5\nb,7")
    more = {"compare": [path], "compare_groups": ["a"], "temporal_scaling": ["a"]}.get(name, [])
    call = partial(FUNCTIONS[name], path, *more)
    if name == "explore_file":
        assert "no column 'sex'" in call(where="sex=f").account.value.replace("&#x27;", "'")
    else:
        with pytest.raises(ps.InputError, match="no column 'sex'.*'strain', 'lifespan'"):
            call(where="sex=f")
    with pytest.raises(TypeError, match="'chekced_every'.*checked_every"):
        call(chekced_every=2)


def test_deaths_between_checks_reach_a_summary(write):
    found = ps.summarize(write("lifespan\n2\n4\n4\n6"), checked_every=2)["life_expectancy"].item()
    assert found == pytest.approx(
        ps.life_expectancy(ps.Survival.from_lifespans([2, 4, 4, 6], checked_every=2))
    )
    assert 2 < found < 4


def test_a_model_is_counted_as_read_is_told():
    matrices = [[0, 0], [0.5, 0.5]], [[1, 2], [0, 0]]
    told, built = ps.read(ps.MatrixModel(*matrices), census="post"), ps.MatrixModel(*matrices, census="post")
    pd.testing.assert_frame_equal(ps.life_history(told), ps.life_history(built))


def test_a_wrong_name_lists_the_right_ones():
    with pytest.raises(KeyError, match="'dune', 'marsh'"):
        ps.read(TABLE, by="site")["bog"]


def test_a_life_table_by_hand():
    "One dies at 1, one escapes at 3, and two die at 4 and 6."
    table = ps.life_table({"lifespan": [1, 3, 4, 6], "event": [1, 0, 1, 1]}, width=2)
    assert table["age"].tolist() == [0, 2, 4] and table["at_risk"].tolist() == [4, 3, 1]
    assert table["deaths"].tolist() == [1, 1, 1]
    assert_allclose(table["survivors"], [1, 3 / 4, 3 / 8])
    assert_allclose(table["qx"], [1 / 4, 1 / 2, 1])
    assert_allclose(table["hazard"], [(1 / 4) / (7 / 4), (3 / 8) / (3 / 2), 1 / 2])
    assert_allclose(table["life_expectancy"], [4, 3, 2])


def test_the_band_is_near_greenwoods():
    rng = np.random.default_rng(0)
    lives, ends = 20 * rng.weibull(3, 400), rng.exponential(80, 400)
    table = ps.life_table({"lifespan": np.minimum(lives, ends), "event": lives < ends}, 4, ci=True)[2:7]
    theirs = KaplanMeierFitter().fit(np.minimum(lives, ends), lives < ends, timeline=table["age"])
    assert_allclose(table[["survivors_low", "survivors_high"]], theirs.confidence_interval_, atol=2e-3)


@pytest.mark.parametrize("ci", [False, True])
@pytest.mark.parametrize("width", [None, 2, 5, 10])
@pytest.mark.parametrize("ending", ["csv", "xlsx"])
def test_read_takes_a_life_table_back(tmp_path, ci, width, ending):
    flies = ps.read(ps.examples.flies(), by="genotype")
    ps.save(ps.life_table(flies, width, ci), tmp_path / f"a.{ending}")
    pd.testing.assert_series_equal(
        ps.life_expectancy(ps.read(tmp_path / f"a.{ending}")), ps.life_expectancy(flies), rtol=2e-3
    )


def test_low_and_high_are_groups_unless_they_bound_a_column():
    doses = {"age": [0, 1, 2, 3], "lx_low": [1, 0.5, 0.2, 0], "lx_high": [1, 0.8, 0.4, 0]}
    assert len(ps.read(doses)) == 2
    assert "lx_low" in ps.read(doses | {"lx": [1, 0.9, 0.6, 0]})[0].notes[0]
    bounded = ps.read(doses | {"lx": [1, 0.6, 0.3, 0]})
    assert bounded.options["columns"] == {"age": "age", "survivors": "lx"}


def test_the_command_writes_a_life_table(command, run, write):
    path = write("lifespan,event\n1,1\n3,0\n4,1\n6,1")
    done = command(f"{path} --life-table --width 2 --ci")
    assert done.column("survivors") == pytest.approx([1, 0.75, 0.375]) and "survivors_low" in done.rows[0]
    assert (
        run(path, "--life-table", "--width", 2).stdout.splitlines()[3].split()
        == "4 1 1 0.375 1 0.5 2".split()
    )
    assert "cannot go with --compare" in run(path, "--life-table", "--compare", "a").stderr


def test_a_saved_comparison_keeps_its_groups(tmp_path):
    ps.save(ps.compare_groups(ps.examples.flies(), "control", by="genotype"), tmp_path / "a.json")
    rows = json.loads((tmp_path / "a.json").read_text())
    assert ("miR-137", "life_expectancy") in [(row["group"], row["metric"]) for row in rows]


def test_a_genotype_is_marked_in_csv_and_read_back_whole(tmp_path):
    table = pd.DataFrame({"genotype": ["+/+", "-/-"], "lifespan": [2, 3], "x": pd.array([-1, None], "Int64")})
    with pytest.warns(ps.ReadingWarning, match="apostrophe"):
        ps.save(table, tmp_path / "a.csv")
    assert (tmp_path / "a.csv").read_text().splitlines()[1:] == ["'+/+,2,-1", "'-/-,3,"]
    assert list(ps.read(tmp_path / "a.csv", by="genotype").index) == ["+/+", "-/-"]


def test_a_failed_save_leaves_both_old_files(command, write, tmp_path):
    path, plot = write("lifespan\n2\n4\n7"), write("old", "a.png")
    (tmp_path / "a.csv").symlink_to(tmp_path / "gone" / "a.csv")
    assert command(f"{path} --plot a.png -o a.csv").status == 2
    assert plot.read_text() == "old" and not list(tmp_path.glob(".*.tmp"))


def test_the_wait_for_a_birth_is_never_negative():
    for seed in range(50):
        f = ps.Fertility(np.random.default_rng(seed).random(5), 0.3 * np.arange(5))
        assert (ps.birth_delay(f, np.nextafter(f.beta, 0) - 1e-16 * np.arange(9)) >= 0).all()
