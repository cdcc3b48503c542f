"""Cutting formulas on floats or arrays. Each argument's name ends in its unit; `rpm` is rev/min."""

import math

import numpy as np

from expert.machining.arrays import Amount, Floats


def spindle_rpm(vc_m_min: Amount, diameter_mm: Amount | float) -> Amount:
    """Spindle speed in rev/min: n = 1000 vc / (pi d), for d above 0. Source: the definition of cutting speed.

    >>> round(spindle_rpm(110, 50))
    700
    """
    return vc_m_min * (1000 / math.pi) / diameter_mm


def cutting_speed_m_min(rpm: Amount, diameter_mm: Amount | float) -> Amount:
    """Cutting speed in m/min: vc = pi d n / 1000, for any d and n. Source: its definition (ISO 3002-1).

    >>> round(cutting_speed_m_min(700, 50))
    110
    """
    return rpm * (math.pi / 1000) * diameter_mm


def diameter_at_speed_mm(vc_m_min: float, rpm: float) -> float:
    """Diameter in mm at which n gives vc: d = 1000 vc / (pi n), for n above 0. Source: the definition of vc.

    >>> round(diameter_at_speed_mm(110, 700))
    50
    """
    return 1000 * vc_m_min / (math.pi * rpm)


def specific_force_n_mm2(chip_thickness_mm: Amount, kc1: float, mc: float) -> Amount:
    """Specific cutting force in N/mm2: kc = kc1 h^-mc, with kc1 in N/mm2 and h = fn sin(entering angle).

    Holds for chips about 0.1 to 1 mm thick; thinner ones are less certain. There is no correction for rake, which
    leaves a margin for a worn edge. Source: Kienzle (1952).

    >>> specific_force_n_mm2(0.0625, 1500, 0.25)
    3000.0
    """
    force_n_mm2: Amount = kc1 * chip_thickness_mm**-mc
    return force_n_mm2


def torque_nm(force_n: Amount, chip_diameter_mm: Amount | float) -> Amount:
    """Torque in N m: M = F d / 2000, for any force F at the chip's mean diameter d. Source: force times radius.

    >>> torque_nm(2000, 50)
    50.0
    """
    return force_n * chip_diameter_mm / 2000


def power_kw(torque: Amount, rpm: Amount | float) -> Amount:
    """Power at the cut in kW: P = pi M n / 30000, for any torque M in N m. Source: torque times angular speed.

    >>> round(power_kw(95.5, 1000), 1)
    10.0
    """
    return torque * rpm * (math.pi / 30_000)


def taylor_life_min(vc_m_min: Amount, base_vc_m_min: Amount, base_life_min: float, exponent: Amount | float) -> Amount:
    """Tool life in minutes: T = T0 (vc0 / vc)^(1/n), through a known speed vc0 and life T0.

    Holds for lives of about 5 to 100 minutes. Source: Taylor, On the Art of Cutting Metals (1907).

    >>> taylor_life_min(100, 200, 15, 0.25)
    240.0
    """
    life_min: Amount = base_life_min * (base_vc_m_min / vc_m_min) ** (1 / exponent)
    return life_min


def taylor_speed_m_min(
    life_min: Amount, base_vc_m_min: Amount, base_life_min: float, exponent: Amount | float
) -> Amount:
    """Speed in m/min for a tool life T: vc = vc0 (T0 / T)^n. Range and source as for `taylor_life_min`.

    >>> taylor_speed_m_min(240, 200, 15, 0.25)
    100.0
    """
    vc_m_min: Amount = base_vc_m_min * (base_life_min / life_min) ** exponent
    return vc_m_min


def ideal_ra_um(fn_mm_rev: Amount, re_mm: Amount | float) -> Amount:
    """Roughness in um left by the feed marks of a round nose: Ra = 1000 fn^2 / (32 re).

    Holds while only the nose forms the surface. A lower bound: built-up edge adds to it. Source: Boothroyd and Knight,
    Fundamentals of Machining and Machine Tools.

    >>> round(ideal_ra_um(0.25, 1.2), 1)
    1.6
    """
    return fn_mm_rev**2 * (1000 / 32) / re_mm


def feed_for_ra_mm_rev(ra_um: Amount, re_mm: Amount | float) -> Amount:
    """Feed in mm/rev whose marks leave this Ra: fn = sqrt(32 Ra re / 1000). Range and source as for `ideal_ra_um`.

    >>> round(feed_for_ra_mm_rev(1.63, 1.2), 2)
    0.25
    """
    fn_mm_rev: Amount = (ra_um * re_mm * (32 / 1000)) ** 0.5
    return fn_mm_rev


def floor_ra_um(vc_m_min: Amount, clean_um: float, bue_ra_um: float, bue_speed_m_min: Amount | float) -> Amount:
    """Roughness in um that no feed removes: Ra = sqrt(clean^2 + (bue_ra / (1 + (vc / bue_speed)^4))^2).

    Defined for any speed. The share from built-up edge is halved at `bue_speed_m_min`. Source: this project's own
    empirical model, not a published law; its constants are in knowledge/cutting.yaml.

    >>> floor_ra_um(80, 0.3, 0.8, 80)
    0.5
    """
    built_up_um = bue_ra_um / (1 + (vc_m_min / bue_speed_m_min) ** 4)
    ra_um: Amount = (clean_um**2 + built_up_um**2) ** 0.5
    return ra_um


def turning_time_min(length_mm: float, fn_mm_rev: Amount, rpm: Amount) -> Amount:
    """Time in minutes for one pass at a constant spindle speed: t = L / (fn n). Source: length over feed rate.

    >>> turning_time_min(100, 0.2, 1000)
    0.5
    """
    return length_mm / (fn_mm_rev * rpm)


def facing_time_min(outer_mm: float, inner_mm: float, fn_mm_rev: Floats, rpm: Floats, top_rpm: Floats) -> Floats:
    """Time in minutes for one pass across a face: t = (D^2 - c^2) / (4 D fn n) + (c - d) / (2 fn n_top).

    The cutting speed is constant from n at the outer diameter D until n_top is reached at c = D n / n_top, with c kept
    between d and D. Acceleration is ignored. Source: the integral of dr / (fn n) over the radius.

    >>> facing_time_min(100, 0, np.array([0.2]), np.array([500.0]), np.array([500.0]))
    array([0.5])
    """
    capped_mm = np.clip(outer_mm * rpm / top_rpm, inner_mm, outer_mm)
    speeding_up_min = (outer_mm**2 - capped_mm**2) / (4 * outer_mm * fn_mm_rev * rpm)
    return speeding_up_min + (capped_mm - inner_mm) / (2 * fn_mm_rev * top_rpm)


def cantilever_mm_per_n(length_mm: float, diameter_mm: Amount, modulus_gpa: float) -> Amount:
    """Deflection in mm/N of a round bar under a side force at its free end: L^3 / (3 E I), I = pi d^4 / 64.

    Holds for small elastic deflections of a slender, rigidly clamped bar. Source: Euler-Bernoulli beam theory.

    >>> round(1000 * cantilever_mm_per_n(100, 20, 210), 2)
    0.2
    """
    return length_mm**3 / (3000 * modulus_gpa * math.pi / 64 * diameter_mm**4)


def bending_force_n(stress_mpa: float, lever_mm: Amount, diameter_mm: Amount) -> Amount:
    """Side force in N that causes this stress at the root of a round bar: F = stress pi d^3 / (32 L).

    Holds below the yield stress, with no notch. Source: Euler-Bernoulli beam theory.

    >>> round(bending_force_n(200, 100, 20))
    1571
    """
    return stress_mpa * math.pi / 32 * diameter_mm**3 / lever_mm
