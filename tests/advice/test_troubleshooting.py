"""Remedies: their order, their direction, and that their numbers keep every limit."""

import json

import pytest

from benchmarks.remedies import diagnoses, faults
from expert.errors import InputError
from expert.files.shop import Shop
from expert.machining.codes import parse_code
from expert.operations.jobs.job import parse_job
from expert.rules.troubleshooting_rules import find_symptom, load_symptoms
from expert.troubleshooting.diagnosis import troubleshoot

SHAFT = {"material": "1045", "operation": "medium", "start_diameter": 50, "final_diameter": 46, "length": 60}
RUNNING = {"inserts": "CNMG120408-PM 4325", "ap": 2, "fn": 0.25, "vc": 200}


def diagnose(symptom, step=None, **keys):
    diagnosis = troubleshoot(symptom, parse_job(SHAFT | keys), Shop(), step)
    return diagnosis, {cure.rule: cure for cure in diagnosis.remedies}


@pytest.mark.parametrize("symptom", load_symptoms(Shop()))
def test_every_symptom_has_remedies_without_a_job(symptom):
    remedies = troubleshoot(symptom, None, Shop()).remedies
    assert len(remedies) >= 3
    assert not any("unknown" in cure.do + cure.because for cure in remedies)


def test_a_sixth_less_speed_about_doubles_the_life():
    diagnosis, cures = diagnose("Flank wear", **RUNNING | {"vc": 280})
    slower, now = diagnosis.remedies[0].after, diagnosis.now
    assert diagnosis.assumed == ()
    assert (slower.fn_mm_rev, slower.ap_mm) == (0.25, 2)
    assert slower.tool_life_min / now.tool_life_min == pytest.approx((280 / slower.vc_m_min) ** 4, rel=0.03)
    assert 230 <= slower.vc_m_min <= 235
    assert "GRADE-003" in cures["FLANK-003"].blocked
    _, cures = diagnose("Flank wear", **RUNNING, stability="excellent")
    assert (cures["FLANK-003"].after.insert, cures["FLANK-003"].after.grade) == ("CNMG 12 04 08-PM", "4315")


def test_chipping_gets_a_tougher_grade_in_the_same_holder():
    after = diagnose("chipping", **RUNNING)[0].remedies[0].after
    assert after.insert == "CNMG 12 04 08-PM"
    assert after.grade in ("4335", "4235")
    assert after.vc_m_min <= 200


def test_tearing_is_cured_by_speed_and_never_by_a_slower_feed():
    held = {"inserts": "CCMT09T304", "ap": 1, "fn": 0.1, "vc": 29, "final_diameter": 48}
    diagnosis, _ = diagnose("tearing", material="EN3B", machine="manual-lathe", **held)
    assert diagnosis.remedies[0].after.vc_m_min > 80
    assert diagnosis.remedies[0].after.ra_um < diagnosis.now.ra_um / 1.5
    assert all(cure.after.fn_mm_rev >= 0.1 for cure in diagnosis.remedies if cure.after)


def test_a_slender_shaft_that_chatters_is_sent_to_the_steady_rest_first():
    diagnosis, _ = diagnose("chatter", start_diameter=14, final_diameter=12, length=300, support="tailstock")
    assert "steady or follower rest" in diagnosis.remedies[0].do


def test_a_remedy_past_the_spindles_top_speed_goes_last_and_says_why():
    diagnosis, _ = diagnose("bue", max_rpm=300, inserts="CNMG120408-PM 4325")
    first_blocked = next(cure for cure in diagnosis.remedies if cure.blocked)
    assert diagnosis.remedies[0] is not first_blocked and first_blocked.rule == "BUE-002"
    assert "300 rpm" in first_blocked.blocked


def test_a_remedy_keeps_to_the_motor_and_the_rules():
    diagnosis, cures = diagnose("long chips", machine="bench-lathe")
    tried = [cure.after for cure in cures.values() if cure.after]
    assert tried
    assert all(after.power_kw <= 0.75 * 0.7 and after.fn_mm_rev <= 0.18 and after.ap_mm <= 1 for after in tried)
    assert diagnosis.assumed == ("insert", "ap", "fn", "vc")


def test_more_speed_on_a_loaded_motor_takes_one_more_pass():
    diagnosis, cures = diagnose("built-up edge", **RUNNING, power=6)
    assert diagnosis.now.passes == 1
    assert cures["BUE-001"].after.passes == 2
    # 30% more, rounded down to a multiple of 5 m/min.
    assert 255 <= cures["BUE-001"].after.vc_m_min <= 260


def test_a_poor_finish_is_about_the_last_step_and_a_cost_in_finish_is_flagged():
    job = {"operation": "complete", "ra_max": 1.6}
    assert diagnose("poor finish", **job)[0].step == "finishing"
    diagnosis, cures = diagnose("long chips", "finishing", inserts="CNMG120408-PM 4325", **job)
    assert not diagnosis.now.over_ra_max
    assert cures["SWARF-001"].after.over_ra_max


def test_the_numbers_of_every_remedy_do_what_its_words_say():
    found = [diagnosis for _, diagnosis in diagnoses([SHAFT | {"machine": "manual-lathe", "shoulder": False}])]
    assert sum(bool(cure.after) for diagnosis in found for cure in diagnosis.remedies) > 25
    assert [fault for diagnosis in found for fault in faults(diagnosis)] == []


@pytest.mark.parametrize("symptom", ["birds nest", "chatter"])
def test_a_wiper_is_not_swapped_for_a_thinner_chip_or_for_another_wiper(symptom):
    job = {"operation": "finishing", "final_diameter": 49.2, "inserts": "CNMG120408-WF 4325", "fn": 0.25}
    diagnosis, cures = diagnose(symptom, **job)
    assert list(faults(diagnosis)) == []
    assert cures["CHATTER-013" if symptom == "chatter" else "SWARF-001"].after


def test_a_thin_sleeve_that_rings_is_slowed_to_a_crawl():
    job = {"material": "cast iron", "feature": "boring", "operation": "finishing", "machine": "bench-lathe"}
    job |= {"start_diameter": "0.98 in", "final_diameter": "1 in", "length": "2 in", "wall": 2}
    diagnosis, _ = diagnose("it rings", **job)
    assert 200 <= min(cure.after.rpm for cure in diagnosis.remedies if cure.after) <= 300
    diagnosis, cures = diagnose("chatter", **job, rpm=280)
    assert (diagnosis.now.rpm, cures["CHATTER-006"].after.rpm) == (280, 220) and "vc" not in diagnosis.assumed


def test_a_breaking_insert_gets_a_leading_edge_and_a_stronger_shape_before_lighter_passes():
    job = {"material": "Inconel", "operation": "roughing", "start_diameter": 400, "final_diameter": 380}
    _, cures = diagnose("inserts broke", **job, shoulder=False, inserts="CNMG 432", machine="heavy-cnc-lathe")
    order = [cure.do for cure in cures.values()]
    entry, shape, lighter = (next(i for i, do in enumerate(order) if word in do) for word in ("45", "shape", "lighter"))
    assert max(entry, shape) < lighter


def test_chatter_at_a_crawl_is_offered_more_speed():
    job = {"material": "carbon steel", "start_diameter": 25, "final_diameter": 24, "machine": "mini-lathe"}
    diagnosis, _ = diagnose("chatter", **job, length=30, vc=25)
    assert next(cure.after for cure in diagnosis.remedies if cure.after).vc_m_min >= 35
    assert not any("cannot go below" in (cure.blocked or "") and "speed" in cure.blocked for cure in diagnosis.remedies)


@pytest.mark.parametrize(
    ("words", "symptom"),
    [
        ("undersize", "wrong-size"),
        ("the bore comes out too big", "wrong-size"),
        ("it's cutting a taper", "taper"),
        ("wavy finish", "waviness"),
        ("leaves a burr", "burr"),
        ("the tool digs in", "grabbing"),
        ("my chips won't break", "long-chips"),
        ("long stringy chips", "long-chips"),
        ("the insert keeps breaking", "breakage"),
        ("the edge is chipping", "chipping"),
        ("chatter marks in the finish", "chatter"),
        ("terrible finish", "poor-finish"),
        ("aluminium sticks to the tip", "built-up-edge"),
        ("inserts wear out too fast", "flank-wear"),
        ("comes out bigger at the tailstock end", "taper"),
        ("thicker in the middle", "taper"),
        ("chips wrapping around the part", "long-chips"),
        ("cracked insert", "breakage"),
        ("gummy torn finish", "poor-finish"),
        ("the nut won't go on", "wrong-size"),
        ("drill wanders", "wrong-size"),
        ("chips packing in the bore", "long-chips"),
        ("pip left in the centre", "burr"),
        ("edge is burning", "flank-wear"),
        ("motor bogs down", "overload"),
        ("work slips in the chuck", "overload"),
    ],
)
def test_a_symptom_is_read_as_people_word_it(words, symptom):
    assert find_symptom(words, Shop()).name == symptom


def test_a_stronger_shape_against_breakage_never_has_a_smaller_nose():
    job = {"material": "Hastelloy X", "operation": "roughing", "start_diameter": 300, "final_diameter": 280}
    _, cures = diagnose("breakage", **job, shoulder=False, inserts="CNMG120408")
    assert all(parse_code(cures[rule].after.insert).re_mm >= 0.8 for rule in ("BROKEN-007", "BROKEN-008"))


def test_two_symptoms_at_once_are_not_guessed_between():
    with pytest.raises(InputError, match="chatter or taper"):
        find_symptom("chatter and taper", Shop())


def test_a_job_without_a_plan_still_gets_remedies():
    diagnosis, _ = diagnose("chatter", feature="boring", final_diameter=54, length=900)
    assert diagnosis.problems
    assert diagnosis.remedies[0].rule == "CHATTER-004"


def test_the_command_fits_80_columns_in_the_jobs_units(cli, tmp_path):
    job = tmp_path / "job.yaml"
    job.write_text(json.dumps(SHAFT | RUNNING | {"units": "metric"}))
    outcome = cli("troubleshoot", "crater", "wear", job, "--units", "inch")
    assert outcome.status == 0
    assert "SFM" in outcome.out
    assert "m/min" not in outcome.out
    assert max(map(len, outcome.out.splitlines())) <= 80
    assert json.loads(cli("troubleshoot", "crater", job, "--json").out)["remedies"][0]["after"]["vc_m_min"] < 200


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (["chater"], "Did you mean chatter"),
        (["chatter", "no-such.yaml"], "no-such.yaml"),
        (["notch", "--step", "x"], "step"),
    ],
)
def test_bad_input_exits_2(cli, arguments, said):
    outcome = cli("troubleshoot", *arguments)
    assert outcome.status == 2
    assert said in outcome.err
