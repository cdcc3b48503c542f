import csv
import io
import json
import shutil
from contextlib import nullcontext, suppress

import numpy as np
import pytest
import yaml
from hypothesis import example, given, settings
from hypothesis import strategies as st

import expert
from expert.files.shop import open_shop
from expert.materials.lookup import find_material
from expert.trials.calibration.loading import FOLDER, load_calibrations

INSERT = "CNMG 12 04 08-PM"
JOB = {"material": "4140", "operation": "medium", "start_diameter": 60, "final_diameter": 56, "length": 60}
JOB |= {"inserts": f"{INSERT} 4325"}
CUT = {"ap_mm": np.array([2.0]), "fn_mm_rev": np.array([0.2]), "vc_m_min": np.array([200.0])}


def heavy(vc, fn, ap):
    return 4000 * fn**0.75 * ap


@pytest.fixture
def shop_with(tmp_path):
    """Write a calibration into a shop, and return the shop's folder."""

    def written(response, model, **keys):
        model.save(tmp_path / FOLDER / "model.json")
        record = {"format": 1, "material": "42CrMo4", "insert": "cnmg432-pm", response: "model.json", **keys}
        (tmp_path / FOLDER / "ours.yaml").write_text(yaml.safe_dump(record))
        return tmp_path

    return written


def entries(folder):
    return load_calibrations(open_shop(folder)).entries


def advised(shop, **keys):
    advice = expert.recommend(JOB | keys, top=1, shop=shop)
    plan = advice.plans[0]
    return plan.steps[0], " ".join(reason.text for reason in plan.reasons if reason.rule == "calibration"), advice


@pytest.fixture(scope="module")
def textbook_passes():
    return advised(None)[0].passes


def test_a_calibration_of_format_1_still_loads(root, tmp_path):
    (tmp_path / FOLDER).mkdir(parents=True)
    for name in ("calibration-1.yaml", "trials-model-1-polynomial.json"):
        shutil.copy(root / "tests/formats" / name, tmp_path / FOLDER)
    (entry,) = entries(tmp_path)
    assert (entry.code, entry.response) == (INSERT, "force_n")
    assert entry.predict(CUT) == pytest.approx(2000 * 0.2**0.75 * 2)
    assert entry.covers({**CUT, "vc_m_min": np.array([149, 150, 250, 251])}).tolist() == [False, True, True, False]


def test_it_holds_only_for_its_alloy_near_its_hardness(shop_with, law):
    shop = open_shop(shop_with("force", law("force", heavy), hardness=280))
    materials = [("4140", 290), ("4140", 200), ("1045", 280)]
    found = [len(load_calibrations(shop).for_material(find_material(*material, shop))) for material in materials]
    assert found == [1, 0, 0]


def test_inch_trials_are_converted(shop_with, law):
    model = law("force", lambda vc, fn, ap: 1e5 * fn * ap, vc=(300, 900), fn=(0.004, 0.02), ap=(0.02, 0.2))
    (entry,) = entries(shop_with("force", model, units="inch"))
    assert entry.predict(CUT) == pytest.approx(1e5 * 0.2 * 2 / 25.4**2 * 4.44822, rel=1e-5)
    assert entry.ranges["vc_m_min"] == pytest.approx((91.44, 274.32))


def test_a_harsher_cut_than_tested_is_promised_no_longer_life(shop_with, law):
    model = law("life", lambda vc, fn, ap: (320 / vc) ** 4, vc=(80, 120, 160))
    (entry,) = entries(shop_with("tool_life", model, grade="4325"))
    cuts = {**CUT, "vc_m_min": np.array([60.0, 200, 300])}
    assert entry.no_better_than_tested(cuts, np.array([999, 30, 5])) == pytest.approx([999, 16, 5])


def test_the_safe_end_is_a_shorter_life_and_a_higher_force(shop_with, law):
    (force,) = entries(shop_with("force", law("force", heavy, noise=0.1)))
    (life,) = entries(
        shop_with("tool_life", law("life", lambda vc, fn, ap: (400 / vc) ** 4, noise=0.1), grade="GC4325")
    )
    assert force.safe_end(CUT) > force.predict(CUT)
    assert life.safe_end(CUT) < life.predict(CUT)


@pytest.mark.parametrize(
    ("response", "keys", "message"),
    [
        ("force", {"insert": "CNMG"}, "insert"),
        ("force", {"materal": "4140"}, "Did you mean material"),
        ("force", {"force": "../model.json"}, "same folder"),
        ("force", {"factors": {"vc": "rpm"}}, "not a factor"),
        ("force", {"factors": {"vc": "fn"}}, "two of ap, fn and vc"),
        ("force", {"tested": {"ap": [5, 6]}}, "no range"),
        ("tool_life", {}, "only for the grade"),
    ],
)
def test_a_bad_calibration_names_its_file(shop_with, law, response, keys, message):
    with pytest.raises(expert.InputError, match=rf"ours.yaml:\d+: .*{message}"):
        entries(shop_with(response, law("force", heavy), **keys))


WORDS = st.sampled_from(["vc", "ap", "fn", "4140", "0", "-1", "2 in", "", ".", None])


@settings(max_examples=30)
@example(key="material", value="4140")
@given(
    st.sampled_from(["material", "hardness", "insert", "grade", "force", "factors", "tested", "fixed", "units"]),
    st.recursive(WORDS, lambda inner: st.lists(inner, max_size=3) | st.dictionaries(WORDS, inner, max_size=2)),
)
def test_any_calibration_is_read_or_refused(root, tmp_path_factory, key, value):
    folder = tmp_path_factory.mktemp("shop")
    (folder / FOLDER).mkdir(parents=True)
    shutil.copy(root / "tests/formats/trials-model-1-polynomial.json", folder / FOLDER)
    record = yaml.safe_load((root / "tests/formats/calibration-1.yaml").read_text())
    (folder / FOLDER / "ours.yaml").write_text(yaml.safe_dump({**record, key: value}))
    with nullcontext() if (key, value) == ("material", "4140") else suppress(expert.InputError):
        assert entries(folder)[0].predict(CUT) > 0


def test_the_command_picks_the_right_chipbreaker(cli, root, tmp_path):
    model = tmp_path / "force.json"
    fit = ["trials", "fit", root / "examples/trials/aisi4140.csv", "--inputs=breaker,fn,ap", "--output=force"]
    cli(*fit, "--method=power", "--out", model)
    calibrate = ["trials", "calibrate", model, "--material=4140", "--insert=TNMG 332-FN", "--shop", tmp_path]
    assert "no factor for vc" in cli(*calibrate).err
    assert not (tmp_path / FOLDER).exists()
    assert cli(*calibrate, "--tested=vc=104:305").status == 0
    assert entries(tmp_path)[0].fixed == {"breaker": "FN"}
    assert "--overwrite" in cli(*calibrate, "--tested=vc=104:305").err


def test_advice_uses_a_measured_force_and_says_so(shop_with, law):
    step, message, advice = advised(shop_with("force", law("force", heavy)))
    for cut in step.passes:
        assert cut.force_n == pytest.approx(heavy(cut.vc_m_min, cut.fn_mm_rev, cut.ap_mm), rel=2e-3)
    assert "test cuts" in message
    assert "ours" in json.dumps({key: value for key, value in advice.trace().items() if key != "advice"})


def test_a_measured_force_keeps_the_cut_within_the_lathe(shop_with, law):
    step, _, _ = advised(shop_with("force", law("force", heavy, vc=(30, 200, 400))), power=4, efficiency=0.8)
    assert all(heavy(0, cut.fn_mm_rev, cut.ap_mm) * cut.vc_m_min / 60_000 < 3.2 * 1.01 for cut in step.passes)


def test_advice_falls_back_outside_the_tested_range(shop_with, law, textbook_passes):
    step, message, _ = advised(shop_with("force", law("force", heavy, ap=(0.05, 0.1, 0.2))))
    assert step.passes == textbook_passes
    assert "outside" in message


def test_advice_never_uses_an_unfit_model(shop_with, law, textbook_passes):
    step, message, _ = advised(shop_with("force", law("force", lambda vc, fn, ap: 50 * vc**0, noise=0.3)))
    assert step.passes == textbook_passes
    assert "unfit" in message


def test_a_rough_finish_in_the_trials_lowers_the_feed(shop_with, law):
    step, message, _ = advised(
        shop_with("ra", law("ra", lambda vc, fn, ap: 100 * fn**2, vc=(20, 200, 600))), ra_max=3.2
    )
    assert step.ra_um == pytest.approx(100 * step.passes[-1].fn_mm_rev ** 2, rel=0.01)
    assert step.ra_um <= 3.2
    assert "test cuts" in message


def test_a_short_life_in_the_trials_lowers_the_speed(shop_with, law):
    model = law("life", lambda vc, fn, ap: (250 / vc) ** 4, vc=(60, 200, 500))
    step, message, _ = advised(shop_with("tool_life", model, grade="4325"), tool_life=16)
    assert 105 < step.passes[0].vc_m_min <= 125
    assert step.tool_life_min == pytest.approx((250 / step.passes[0].vc_m_min) ** 4, rel=0.02)
    assert "test cuts" in message


def test_the_search_does_not_leave_the_tested_range_to_avoid_a_short_life(shop_with, law):
    model = law("life", lambda vc, fn, ap: (250 / vc) ** 4, vc=(80, 120, 160))
    step, _, _ = advised(shop_with("tool_life", model, grade="4325"), tool_life=16)
    assert step.passes[0].vc_m_min <= 125


@pytest.mark.parametrize("lathe", [{}, {"power": 3}, {"max_rpm": 600}, {"units": "inch", "start_diameter": "60 mm"}])
def test_a_sheet_around_a_plan_stays_within_the_insert_and_the_lathe(cli, tmp_path, lathe):
    job = JOB | {"final_diameter": "56 mm", "length": "60 mm"} | lathe
    (tmp_path / "job.yaml").write_text(yaml.safe_dump(job))
    outcome = cli("trials", "design", "--job", tmp_path / "job.yaml")
    sizes = (0.3048, 25.4, 25.4) if "units" in lathe else 1
    vc, fn, ap = (np.array([row[2:5] for row in csv.reader(io.StringIO(outcome.out))][1:], dtype=float) * sizes).T
    advice = expert.recommend(job, top=1)
    insert, cut = advice.plans[0].steps[0].insert, advice.plans[0].steps[0].passes[0]
    assert insert.fn_min_mm_rev <= fn.min() <= fn.max() <= cut.fn_mm_rev * 1.001
    assert insert.ap_min_mm <= ap.min() < ap.max() <= cut.ap_mm * 1.001
    assert vc.min() < cut.vc_m_min <= vc.max() * 1.01
    assert cut.power_kw * vc.max() / cut.vc_m_min <= advice.job.power * advice.job.efficiency * 1.001
    assert cut.rpm * vc.max() / cut.vc_m_min <= advice.job.max_rpm * 1.001
