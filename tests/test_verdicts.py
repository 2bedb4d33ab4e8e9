"""There is one verdict, whoever is asked, and it rests on the seven steps of "How the tests work"."""

import contextlib
import html
import io
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from coverage_page import PAGE
from hypothesis import Phase, given, settings, strategies as st
from numpy.testing import assert_allclose
from scipy import optimize, stats

import paceshape as ps
from paceshape.cli.command import main

pytestmark = pytest.mark.filterwarnings("ignore::paceshape.ReadingWarning")

WORM = ps.laws.weibull(4, 20)
LAYING = ps.Fertility.from_function(lambda x: 20 * x**2 * np.exp(-x), 0, 14)


def printed(*arguments):
    with contextlib.redirect_stdout(io.StringIO()) as text, contextlib.redirect_stderr(io.StringIO()):
        assert main(list(map(str, arguments))) == 0
    return text.getvalue()


def saved_and_read(table, folder):
    ps.save(table, folder / "tests.csv")
    return pd.read_csv(folder / "tests.csv")


@st.composite
def studies(draw):
    "A simulated table, and the columns that it has."
    has_mothers, clusters = draw(st.booleans()), draw(st.sampled_from([None, 1, 3]))
    control, other = (
        (LAYING, LAYING) if has_mothers else (WORM, ps.laws.weibull(draw(st.sampled_from([2, 4])), 20))
    )
    gains = draw(st.lists(st.sampled_from([1, 1.15, 2]), min_size=1, max_size=2))
    groups = {"c": control} | {f"t{k}": other.stretched(gain) for k, gain in enumerate(gains)}
    frame = ps.simulate(
        groups,
        draw(st.sampled_from([6, 15, 40])),
        clusters=clusters,
        blocks=draw(st.sampled_from([None, 2])),
        checked_every=draw(st.sampled_from([1] if has_mothers else [None, 2])),
        ended=draw(st.sampled_from([None, 18, 24])),
        lost=draw(st.sampled_from([0, 0.1])),
        seed=draw(st.integers(0, 1000)),
    )
    return frame, frame.attrs["paceshape_reading"]["columns"]


@pytest.mark.slow
@settings(max_examples=15, phases=[Phase.generate])
@given(studies(), st.sampled_from([0.8, 0.95, 0.99]))
def test_everyone_gives_the_same_sentences(study, level):
    frame, columns = study
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        frame.to_csv(path := folder / "study.csv", index=False)
        groups = ps.read(path, by="group", columns=columns)
        tables = ps.compare_groups(groups, "c", level=level), ps.temporal_scaling(groups, "c", level=level)
        sentences = ps.conclusions(tables[0])
        assert len(sentences) >= 2 * (len(groups) - 1)
        for table in tables:
            assert ps.conclusions(table) == ps.conclusions(saved_and_read(table, folder)) == sentences
        flags = [f"--column={role}={header}" for role, header in columns.items()]
        call = [path, "--by", "group", "--compare", "c", "--level", level, *flags]
        for more in ([], ["--scaling", "--log-rank"]):
            assert (
                ps.conclusions(pd.read_csv(io.StringIO(printed(*call, *more, "--format", "csv"))))
                == sentences
            )
        terminal = " ".join(printed(*call, "--format", "table").split())
        report = html.unescape(ps.report(groups, "c", level=level).html)
    assert all(text in terminal and text in report for text in sentences)


@pytest.mark.parametrize("seed", range(8))
def test_power_counts_the_verdicts(seed):
    groups, design = {"c": WORM, "t": ps.laws.weibull(2.8, 23)}, {"individuals": 50, "ended": 25}
    row = ps.temporal_scaling(ps.simulate(groups, **design, seed=[seed, 0]), "c", by="group").iloc[0]
    asked = ["life_expectancy", "stretch", "temporal_scaling"]
    found = ps.power(groups, **design, metrics=asked, runs=1, seed=seed)["power"]
    assert found.tolist() == (row[["p_stretch", "p_stretch", "p_value"]] <= 0.05).tolist()


def test_a_verdict_survives_a_filter():
    table = ps.compare_groups(
        ps.simulate({"c": WORM, "t": WORM.stretched(1.3)}, 80, ended=26), "c", by="group"
    )
    pace, shape = ps.conclusions(table)
    assert ps.conclusions(table.xs("life_expectancy", level="metric")) == [pace]
    assert ps.conclusions(table.query("metric == 'restricted_S7'")) == [shape]
    assert ps.conclusions(table.iloc[::-1]) == [pace, shape]


@pytest.fixture
def case(data):
    "The sentences of a small input, which both functions give, and its two tables."

    def case(name, **options):
        path = data.parent / "inputs/verdicts" / name
        tables = [test(path, "c", by="group", **options) for test in (ps.compare_groups, ps.temporal_scaling)]
        assert ps.conclusions(tables[0]) == ps.conclusions(tables[1])
        return ps.conclusions(tables[0]), tables[0].loc["t"], tables[1].iloc[0], pd.read_csv(path)

    return case


def test_a_study_that_ended_has_one_test_of_pace(case):
    (pace, _), rows, row, _ = case("ended.csv")
    assert row["p_stretch"] == rows.loc["restricted_life_expectancy", "p_value"]
    assert pace.startswith("Life is") and "p = 0.047" in pace and row["stretch_low"] > 1


def test_curves_that_cross_keep_their_verdict_in_a_file(case, tmp_path):
    (_, shape), rows, row, _ = case("cross.csv")
    assert ps.conclusions(saved_and_read(rows, tmp_path))[1] == shape and f"p = {row['p_value']:.2g}" in shape


def test_a_brief_brood_comes_within_a_shorter_time(case):
    (pace, _), _, row, _ = case("brood.csv", values="offspring")
    assert "shorter time" in pace
    assert_allclose(
        row[["stretch", "stretch_low", "stretch_high"]].tolist(), [0.807, 0.696, 0.931], atol=0.001
    )


def test_skipped_weekends_are_no_change_of_shape(case):
    (_, shape), _, row, lives = case("weekdays.csv")
    means = lives.groupby("group")["lifespan"].mean()
    assert (
        row["stretch"] == pytest.approx(means["t"] / means["c"])
        and row["stretch_low"] < 0.6 < row["stretch_high"]
    )
    assert row["p_value"] > 0.05 and "no clear evidence" in shape and "checks were uneven" in row["notes"]


def test_vials_that_hold_both_sexes_count_once(case):
    "The t test of the twelve vials' own means is the independent route. It has p = 0.047, and not 0.007."
    _, _, row, lives = case("sexes.csv", columns={"cluster": "cluster", "block": "sex"})
    vials = np.log(lives.groupby(["group", "cluster"])["lifespan"].mean())
    assert row["p_stretch"] == pytest.approx(stats.ttest_ind(vials["c"], vials["t"]).pvalue, abs=0.002)


def test_one_lost_mouse_leaves_a_test_of_shape(case):
    assert 0 < case("mice15.csv")[2]["p_value"] < 1


def test_a_later_start_speaks_of_the_time_left(case):
    assert case("egg.csv", start=10)[0][0].startswith("The time left from age 10 is 49% longer")
    assert case("egg.csv")[0][0].startswith("Life is 38% longer")


@pytest.mark.parametrize("controls", [10, 39, 40, 200])
def test_the_weaker_of_two_tests_counts_at_every_size(controls):
    "The lives are so nearly equal that their logarithms make no difference."
    rng = np.random.default_rng(0)
    control, treated = 1e4 + 6 * rng.normal(size=controls), 1e4 + 3 + rng.normal(size=20)
    found = ps.compare(*map(ps.Survival.from_lifespans, (control, treated))).loc["life_expectancy", "p_value"]
    expected = max(stats.ttest_ind(control, treated, equal_var=pooled).pvalue for pooled in (False, True))
    assert found == pytest.approx(expected, rel=0.01)


@pytest.mark.parametrize("seed", range(6))
def test_the_stretch_equalises_the_restricted_means(seed):
    frame = ps.simulate({"c": WORM, "t": WORM.stretched(1.15)}, 60, ended=21, seed=seed)
    control, treated = (own["lifespan"].to_numpy() for _, own in frame.groupby("group"))

    def gap(k):
        end = min(21, 21 / k)
        return np.minimum(treated / k, end).mean() - np.minimum(control, end).mean()

    for level in (0.6, 0.95):
        row = ps.temporal_scaling(frame, "c", by="group", level=level).iloc[0]
        assert row["stretch"] == pytest.approx(optimize.brentq(gap, 0.5, 2), rel=1e-5)
        assert (row["stretch_low"] <= 1 <= row["stretch_high"]) == (row["p_stretch"] > 1 - level)


def test_a_group_with_no_deaths_has_only_a_least_stretch():
    frame = ps.simulate({"c": WORM, "t": WORM.stretched(10)}, 50, ended=19)
    table = ps.temporal_scaling(frame, "c", by="group")
    assert (
        np.isnan(table["stretch"].item())
        and 1 < table["stretch_low"].item() < table["stretch_high"].item() == np.inf
    )
    assert ps.conclusions(table)[0].startswith("Life is longer") and " or more; " in ps.conclusions(table)[0]


def test_what_an_assumption_could_undo_is_blank_and_never_p_of_1():
    rng = np.random.default_rng(0)
    groups = [PAGE["broods"](rng, "complete", PAGE["fading"], life) for life in (10, 20)]
    table = ps.compare(*groups)
    assert table.loc[["total_fertility", "fertility_pace"], "p_value"].isna().all()
    assert "watching one group for longer" in " ".join(table.attrs["notes"])


def sexes_in_vials(labels):
    rng, vial = np.random.default_rng(3), np.repeat(np.arange(8), 20)
    lives = 20 * rng.weibull(8, len(vial)) * rng.lognormal(0, 0.2, 8)[vial]
    return pd.DataFrame(
        {"group": vial // 4, "vial": labels(vial), "sex": np.arange(160) % 2, "lifespan": lives}
    )


def test_a_cluster_is_left_out_of_all_its_blocks_at_once():
    study = sexes_in_vials(lambda vial: vial)

    def measure(some):
        return np.log(some.groupby("sex")["lifespan"].mean()).mean()

    groups = [own for _, own in study.groupby("group")]
    variances = [3 * np.var([measure(own[own["vial"] != k]) for k in set(own["vial"])]) for own in groups]
    freedom = 3 * sum(variances) ** 2 / np.square(variances).sum()
    expected = 2 * stats.t.sf(abs(measure(groups[1]) - measure(groups[0])) / sum(variances) ** 0.5, freedom)
    found = ps.temporal_scaling(study, 0, by="group", columns={"cluster": "vial", "block": "sex"})
    assert found["p_stretch"].item() == pytest.approx(expected)


@pytest.mark.parametrize("test", [ps.temporal_scaling, ps.log_rank])
def test_labels_that_start_again_are_new_clusters_unless_stated(test):
    def p_value(labels, cluster):
        table = test(sexes_in_vials(labels), 0, by="group", columns={"cluster": cluster, "block": "sex"})
        return table.filter(regex="^p_").iloc[0, 0]

    spanning, separate = p_value(lambda vial: vial, "vial"), p_value(lambda vial: vial, ["sex", "vial"])
    assert spanning > separate == pytest.approx(p_value(lambda vial: vial % 4, "vial"))
    assert spanning == pytest.approx(p_value(lambda vial: vial % 4, ["group", "vial"]))


def test_a_fit_does_not_count_a_vial_once_for_each_sex():
    def width(cluster):
        columns = {"cluster": cluster, "block": "sex"}
        table = ps.compare_groups(
            sexes_in_vials(lambda vial: vial), 0, by="group", columns=columns, fit="weibull"
        )
        return table.loc[("1", "life_expectancy"), ["difference_low", "difference_high"]].diff().iloc[1]

    assert width("vial") > 2**0.5 * width(["sex", "vial"])


def test_a_litter_in_two_groups_is_nearly_a_paired_test():
    rng, litter, half = np.random.default_rng(0), np.repeat(np.arange(12), 16), np.arange(192) % 2
    lives = 20 * rng.weibull(8, 192) * rng.lognormal(0, 0.1, 12)[litter] * 1.1**half
    study = pd.DataFrame({"group": half + 2 * (litter // 6), "litter": litter, "lifespan": lives})
    means = np.log(study.groupby(["group", "litter"])["lifespan"].mean())
    found = ps.temporal_scaling(study, 0, by="group", columns={"cluster": "litter"})["p_stretch"].iloc[0]
    assert found == pytest.approx(stats.ttest_rel(means[0], means[1]).pvalue, rel=0.3)


def test_inferred_checks_test_as_last_alive_does():
    rng = np.random.default_rng(0)
    checks = np.array([day for day in range(60) if day % 7 < 5])
    place = np.searchsorted(checks, np.repeat([20, 14], 2000) * rng.weibull(4, 4000))
    study = pd.DataFrame({"group": np.repeat([0, 1], 2000), "lifespan": checks[place]})
    inferred, known = (
        ps.temporal_scaling(table, 0, by="group").iloc[0]
        for table in (study, study.assign(last_alive=checks[place - 1]))
    )
    ends = ["stretch_low", "stretch_high"]
    assert_allclose(inferred[ends].tolist(), known[ends].tolist(), rtol=0.002)
    assert "uneven" in inferred["notes"] and "uneven" not in known["notes"]
    assert "uneven" not in ps.temporal_scaling(study, 0, by="group", checked_every=0)["notes"].item()


@pytest.mark.parametrize(
    "asked",
    [
        {"individuals": 100, "runs": 10**9},
        {"individuals": 5_000_000},
        {"individuals": range(10, 10**9)},
        {"individuals": 30, "clusters": list(range(2, 500)), "blocks": list(range(2, 40))},
    ],
)
def test_days_of_work_are_refused(asked):
    with pytest.raises(ps.InputError, match="fewer runs, designs or individuals"):
        ps.power({"c": WORM, "t": WORM}, **asked)


@pytest.mark.parametrize("margin", ["small", np.nan, [0.1, 0.2], True, "2"])
def test_a_margin_must_be_a_number_below_one(margin):
    with pytest.raises(ps.InputError, match="margin"):
        ps.temporal_scaling(ps.examples.flies(), "control", margin, by="genotype")
    with pytest.raises(ps.InputError, match="margin"):
        ps.power({"c": WORM, "t": WORM}, 30, margin=margin)
