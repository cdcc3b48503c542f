"""Published series of turning cuts as tables for `expert observe`. The data folder's README credits each.

Where a source names no insert or grade that the catalog knows, the nearest stands in. Carbide is not advised at
45 HRC, so 4340 of that hardness is given as 44.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import pandas as pd

from benchmarks.trials_data import MEASURED

CUTS = MEASURED.parent / "cuts"
_COLUMNS = {"vc_m_min": "vc", "fn_mm_rev": "fn", "ap_mm": "ap", "life_min": "life", "ra_um": "ra"}
_COLUMNS |= {"cutting_force_n": "force", "f": "fn", "Fx": "force", "Ra": "ra", "Vc": "vc", "d": "ap"}
_M_PER_FOOT, _MM_PER_THOU = 0.3048, 0.0254


@dataclass(frozen=True)
class Series:
    """One material and one tool. The series of one `source` are held out together."""

    name: str
    source: str
    keys: dict[str, str]
    cuts: pd.DataFrame
    """vc, fn and ap, and any of life, ra and force."""
    may_fit: bool = True
    """Its licence lets the shipped priors be fitted on it."""
    doubtful: str = ""
    """A response that the data's own notes doubt. It is tested, but no prior is fitted on it."""


def _read(name: str) -> pd.DataFrame:
    path = CUTS / f"{name}.csv" if (CUTS / f"{name}.csv").exists() else MEASURED / f"{name}.csv"
    return pd.read_csv(path, encoding_errors="replace").rename(columns=_COLUMNS)


def _keys(material: str, hardness: str, inserts: str, coolant: str = "no") -> dict[str, str]:
    return {"material": material, "hardness": hardness, "inserts": inserts, "coolant": coolant}


def all_series() -> Iterator[Series]:
    """Resultant forces are left out, since the advice forecasts the cutting force."""
    for table in ("aisi4340_life", "aisi4340_force_roughness"):
        for hrc, cuts in _read(table).groupby("hardness_hrc"):
            keys = _keys("4340", f"{min(int(str(hrc)), 44)} HRC", "CNMG 12 04 08-PM 4315")
            yield Series(f"4340 at {hrc} HRC", "Chinchanikar", keys, cuts)
    yield Series(
        "hard H13", "Souza", _keys("H13", "54 HRC", "CNGA 12 04 08 7025"), _read("h13_hard_cbn_life_roughness")
    )
    coded = pd.read_csv(MEASURED / "steel_tool_life.txt", sep=r"\s+")
    lives = {"vc": (900 + 300 * coded.Speed) * _M_PER_FOOT, "fn": (13 + 6 * coded.Feed) * _MM_PER_THOU}
    cuts = pd.DataFrame(lives | {"ap": 2.5, "life": coded.Life})
    yield Series("Delozier's steel", "Delozier", _keys("1045", "200 HB", "CNMG 12 04 08-PM 4325"), cuts)
    yield Series(
        "316L",
        "Galanis",
        _keys("316L", "79 HRB", "DNMG 11 04 02-MF", "yes"),
        _read("aisi316l_roughness"),
        doubtful="ra",
    )
    yield Series("S55C", "Lin", _keys("S55C", "200 HB", "TNMG 16 04 04-PF"), _read("s55c_force_roughness"))
    for grade, cuts in _read("aisi52100_cermet_force_roughness").groupby("grade"):
        yield Series(f"52100, {grade}", "Keblouti", _keys("52100", "230 HB", f"CNMG 12 04 08-PF {grade}"), cuts)
    yield Series(
        "hard H11", "Aouici", _keys("H11", "50 HRC", "CNGA 12 04 08 7025"), _read("h11_hard_cbn_force_roughness")
    )
    cuts = _read("aisi52100_hard_cbn_force_roughness")
    yield Series("hard 52100", "Bartarya", _keys("52100", "60 HRC", "TNGA 16 04 08 7025"), cuts)
    cuts = _read("inconel718_force_roughness")
    yield Series("Inconel 718", "Deshpande", _keys("Inconel 718", "44 HRC", "TNMG 16 04 08-SM"), cuts, doubtful="force")
    for insert, cuts in _read("aisi4140_force_roughness").groupby("insert"):
        yield Series(f"4140, {str(insert)[-2:]}", "Kulkarni", _keys("4140", "35 HRC", "TNMG 16 04 08-PM"), cuts)
    cuts = _read("d2_60hrc_wear_roughness")
    yield Series("hard D2", "Davim", _keys("D2", "60 HRC", "CNGA 12 04 08 7025"), cuts[cuts.time_min == 5])
    cuts = _read("aisi12l14_roughness").groupby(["vc", "fn", "ap"], as_index=False)[["ra"]].mean()
    yield Series("12L14", "Pereira", _keys("12L14", "160 HB", "SNMG 09 03 04-PM") | {"shoulder": "no"}, cuts)
    h13 = _keys("H13", "200 HV", "TNMG 16 04 04-PF", "yes")
    cuts = _read("h13_force_roughness").groupby("Run_ID")[["vc", "fn", "ap", "force", "ra"]].mean()
    yield Series("H13", "Canal", h13, cuts, may_fit=False)
    yield Series("H13, worn edges", "Canal", h13, _read("h13_worn_force_roughness"), may_fit=False)
