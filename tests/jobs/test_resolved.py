import shutil
from dataclasses import replace

import pytest

from expert.errors import InputError
from expert.files.shop import Shop, open_shop
from expert.jobs.keys import COMMON_KEYS
from expert.jobs.machines import load_machines, save_machine
from expert.jobs.resolved import MACHINE_FACTS
from expert.operations.jobs.job import Job
from expert.operations.jobs.keys import JOB_KEYS
from expert.operations.jobs.resolving import resolve

SHAFT = {"material": "4140", "start_diameter": 50, "final_diameter": 40, "length": 100}


def resolved(shop=None, **changes):
    return resolve(Job(**SHAFT | changes), shop or Shop())


def shop_with(tmp_path, name, text):
    (tmp_path / "knowledge").mkdir(exist_ok=True)
    (tmp_path / "knowledge" / name).write_text(f"format: 1\n{text}")
    return open_shop(tmp_path)


def test_defaults():
    job = resolved()
    assert (job.power, job.max_rpm, job.max_torque, job.efficiency) == (15, 4000, 300, 0.8)
    assert (job.stock, job.stickout, job.slenderness, job.shoulder, job.overhang_ratio) == (5, 100, 2.5, True, None)
    assert {*COMMON_KEYS, "ramp_angle"} <= set(job.to_dict()) <= {*JOB_KEYS, *MACHINE_FACTS, "diameter_limits"}
    assert [resolved(operation=each).ra_max for each in JOB_KEYS["operation"].choices] == [None, 6.3, 3.2, 3.2]
    assert (job.edge_cost, resolved(hardness="52 HRC").edge_cost, resolved(edge_cost=0).edge_cost) == (4, 28, 0)
    assert replace(job, stickout=200).slenderness == 5


def test_facing():
    job = resolved(feature="facing", final_diameter=0, length=2)
    assert (job.stock, job.stickout, job.slenderness, job.shoulder) == (2, None, None, False)
    assert resolved(feature="facing", final_diameter=0, length=2, stickout=200).slenderness == 4


@pytest.mark.parametrize(
    ("changes", "start"), [({}, 41), ({"feature": "boring"}, 39), ({"ap": 0.2}, 40.4), ({"hardness": "55 HRC"}, 40.3)]
)
def test_finishing_may_omit_the_start_and_is_told_so(changes, start):
    job = resolved(operation="finishing", start_diameter=None, **changes)
    assert job.start_diameter == start
    assert any(f"start at {start} mm" in said for said in job.assumptions)


@pytest.mark.parametrize(
    ("bore", "machine", "bar"), [(20, None, 16), (19, None, 12), (39, "bench-lathe", 16), (3, None, 2.4)]
)
def test_the_bar_is_the_thickest_that_bore_and_machine_take(bore, machine, bar):
    job = resolved(feature="boring", start_diameter=bore, machine=machine)
    assert (job.bar_diameter, job.bar_overhang, job.overhang_ratio) == (bar, 105, 105 / bar)


def test_every_profile_reaches_its_power_inside_its_speed_range():
    for machine in load_machines(Shop()).values():
        full_power_rpm = 9549 * machine.power * machine.efficiency / machine.max_torque
        assert machine.min_rpm < full_power_rpm < machine.max_rpm / 3, machine.name
        assert machine.constant_rpm == machine.manual


def test_speeds_and_top_speed_are_made_to_agree():
    stepped = resolved(spindle_speeds=[90, 600, 5000])
    assert (stepped.min_rpm, stepped.max_rpm, stepped.constant_rpm) == (90, 5000, True)
    assert resolved(spindle_speeds=[90, 600, 5000], max_rpm=1000).spindle_speeds == (90, 600)
    assert resolved(machine="Manual Lathe", max_rpm=900).spindle_speeds[-2:] == (800, 900)
    assert resolved(machine="manual-lathe", spindle_speeds=[]).spindle_speeds == ()
    assert resolved(machine="mini-lathe", max_rpm=60).min_rpm == 60
    with pytest.raises(InputError, match="max_rpm: expected at least"):
        resolved(spindle_speeds=[90], max_rpm=50)


def test_a_shop_changes_profiles_and_defaults(tmp_path):
    shop_with(tmp_path, "defaults.yaml", "machine: Old Green\nedge_cost: {H: 40}\nra_max: {finishing: N7}\n")
    text = "machines:\n  cnc-lathe: {power: 10 hp}\n  Old Green: {like: manual-lathe, spindle_speeds: [54, 1200]}\n"
    shop = shop_with(tmp_path, "machines.yaml", text)
    job = resolved(shop, operation="finishing")
    assert (job.machine, job.max_rpm, job.power, job.manual, job.ra_max) == ("old-green", 1200, 4, True, 1.6)
    assert (job.edge_cost, resolved(shop, hardness="55 HRC").edge_cost) == (4, 40)
    assert resolved(shop, machine="cnc-lathe").power == pytest.approx(7.457, abs=1e-3)


@pytest.mark.parametrize(
    ("name", "text", "said"),
    [
        ("machines.yaml", "machines:\n  mine: {power: 3}", ":3: mine: lacks max_torque"),
        ("machines.yaml", "machines:\n  mine: {like: lathe}", ":3: like: expected one of"),
        ("machines.yaml", "machines:\n  cnc-lathe:\n    powr: 3", ":4: powr: .* Did you mean power"),
        ("machines.yaml", "machines: [a]", "a profile under each name"),
        ("defaults.yaml", "edge_cost: {X: 3}", ":2: X: expected one of"),
        ("defaults.yaml", "machine_rate: lots", ":2: machine_rate: expected a number"),
    ],
)
def test_faults_in_a_shops_files(tmp_path, name, text, said):
    with pytest.raises(InputError, match=said):
        resolved(shop_with(tmp_path, name, text))


def test_a_saved_machine_comes_back(tmp_path):
    keys = {"machine": "bench-lathe", "units": "inch", "power": 1.5, "spindle_speeds": [70, 1400]}
    path = save_machine("My Lathe", dict(Job(**SHAFT | keys)), open_shop(tmp_path))
    job = resolved(open_shop(tmp_path), machine="my-lathe")
    assert path == tmp_path / "knowledge/machines/my-lathe.yaml"
    assert (job.power, job.spindle_speeds, job.rigidity) == (pytest.approx(1.1185, abs=1e-4), (70, 1400), "low")
    with pytest.raises(InputError, match="short name"):
        save_machine("../other", keys, open_shop(tmp_path))


def test_the_stored_format_still_opens(root, tmp_path):
    (tmp_path / "knowledge/machines").mkdir(parents=True)
    shutil.copy(root / "tests/formats/machines-1.yaml", tmp_path / "knowledge/machines")
    job = resolved(open_shop(tmp_path), machine="old-green")
    assert (job.power, job.max_rpm, job.manual) == (2.2, 1200, True)
