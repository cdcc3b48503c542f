"""Limits of size, and tolerances as drawings write them."""

import csv

import pytest

from expert import InputError
from expert.files.shop import Shop
from expert.machining import fits
from expert.operations.jobs.job import parse_job
from expert.operations.jobs.resolving import resolve

BAR = {"material": "1045", "start_diameter": 50, "length": 30}


def resolved(**keys):
    return resolve(parse_job(BAR | keys), Shop())


def test_classes_agree_with_the_published_tables(shared):
    with (shared / "data/fits/iso286_limits.csv").open() as table:
        rows = list(csv.DictReader(table))
    assert len(rows) > 3000
    for row in rows:
        for size_mm in (float(row["over_mm"]) + 0.01, float(row["up_to_mm"])):
            limits_um = [1000 * value for value in fits.deviations(row["class"], size_mm)]
            assert limits_um == pytest.approx([float(row["lower_um"]), float(row["upper_um"])]), row


@pytest.mark.parametrize(
    ("keys", "limits"),
    [
        ({"final_diameter": "40 h7"}, (39.975, 40)),
        ({"final_diameter": "\u00d840g6"}, (39.975, 39.991)),
        ({"final_diameter": "40 e8"}, (39.911, 39.95)),
        ({"final_diameter": "40 mm (k6)"}, (40.002, 40.018)),
        ({"final_diameter": "40js6"}, (39.992, 40.008)),
        ({"final_diameter": "40,5 \u00b1 0,02"}, (40.48, 40.52)),
        ({"final_diameter": "40 +/-20 \u00b5m"}, (39.98, 40.02)),
        ({"final_diameter": "40 0/\u22120.013"}, (39.987, 40)),
        ({"final_diameter": "40 -0.01 -0.03"}, (39.97, 39.99)),
        ({"final_diameter": "40 -0.1"}, (39.9, 40)),
        ({"final_diameter": ".3125 +0/-.0005 in"}, (7.9248, 7.9375)),
        ({"final_diameter": '1-1/4" +.001/-.000'}, (31.75, 31.7754)),
        ({"final_diameter (in)": ".3125 +0/-.0005"}, (7.9248, 7.9375)),
        ({"final_diameter (in)": "1 h7"}, (25.379, 25.4)),
        ({"final_diameter": 40, "tolerance (in)": "+-.001"}, (39.9746, 40.0254)),
        ({"final_diameter": 1, "tolerance": "\u00b1.001", "units": "inch"}, (25.3746, 25.4254)),
        ({"final_diameter": "40 h7", "tolerance": "h7"}, (39.975, 40)),
        ({"final_diameter": 52, "tolerance": "H8", "feature": "boring"}, (52, 52.046)),
    ],
)
def test_a_job_aims_at_the_middle_of_its_tolerance(keys, limits):
    job = resolved(**keys)
    assert job.diameter_limits == pytest.approx(limits)
    assert job.final_diameter == pytest.approx(sum(limits) / 2)


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"final_diameter": "40 q7"}, "not known"),
        ({"final_diameter": "40 h77"}, "not known"),
        ({"final_diameter": "40 h7", "tolerance": "g6"}, "keep one"),
        ({"final_diameter": 40, "tolerance": 0.02}, "could mean"),
        ({"final_diameter": 40, "tolerance": "0.02/0.01"}, "such as"),
        ({"final_diameter": 40, "tolerance": "+0/-0"}, "apart"),
        ({"final_diameter": 40, "tolerance": "+-25"}, "check its unit"),
        ({"final_diameter": "600 h7", "start_diameter": 610}, "up to 500"),
        ({"final_diameter": "40 p6", "start_diameter": 40.02}, "below start_diameter"),
        ({"final_diameter": 40, "start_diameter": 0, "feature": "boring"}, "drilling starts from solid"),
        ({"final_diameter": 40, "rz_max": "Ra 1.6"}, "not Rz"),
    ],
)
def test_an_unclear_tolerance_is_refused(keys, cause):
    with pytest.raises(InputError, match=cause):
        resolved(**keys)


def test_rz_and_rms_become_a_limit_on_ra():
    assert resolved(final_diameter=40, rz_max="Rz 6.3").ra_max == pytest.approx(6.3 / 6, abs=0.001)
    assert resolved(final_diameter=40, rz_max=25, ra_max=0.8).ra_max == 0.8
    # The handbook's row: Ra 32 uin is 35.6 RMS.
    assert resolved(final_diameter=40, ra_max="35.6 uin RMS").ra_max == pytest.approx(32 * 0.0254, rel=0.01)
    assert resolved(final_diameter=40, ra_max="32 RMS").ra_max == pytest.approx(0.73, abs=0.01)
