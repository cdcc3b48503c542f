"""The formulas of drilling, on floats or arrays. `hole_mm` is the diameter before the drill: 0 in solid metal."""

import math

from expert.machining.arrays import Amount


def point_length_mm(diameter_mm: float, point_angle_deg: float) -> float:
    """Length in mm from the tip to the full diameter: D / (2 tan(angle / 2)), up to 180 degrees. Source: geometry.

    >>> round(point_length_mm(10, 118), 2), point_length_mm(10, 180)
    (3.0, 0.0)
    """
    return round(diameter_mm / 2 / math.tan(math.radians(point_angle_deg / 2)), 9)


def cutting_force_n(kc_n_mm2: Amount, fn_mm_rev: Amount | float, diameter_mm: Amount, hole_mm: Amount) -> Amount:
    """Cutting force in N, summed over both lips: F = kc fn (D - d) / 2.

    It acts at the mean diameter (D + d) / 2, so in solid metal the power is fn vc D kc / 240000 kW. kc is for a chip
    of fn sin(angle / 2) / 2. No credit is taken for rake, which covers the friction of the margins. Source: Sandvik
    Coromant's formulas for drilling, as a third party's notes give them.

    >>> cutting_force_n(3000.0, 0.2, 10.0, 0.0)
    3000.0
    """
    return kc_n_mm2 * fn_mm_rev * (diameter_mm - hole_mm) / 2


def thrust_n(force_n: Amount, half_angle_sine: Amount, chisel_factor: Amount) -> Amount:
    """Thrust in N: 0.5 F sin(angle / 2), times a factor for the chisel edge that is 1 in a pilot hole.

    Holds for a sharp drill; a worn one needs more. Source: as for `cutting_force_n`; the factor is shop practice.

    >>> thrust_n(3000.0, 1.0, 1.5)
    2250.0
    """
    return 0.5 * force_n * half_angle_sine * chisel_factor


def feed_for_load_mm_rev(load: float, load_at_unit_feed: Amount, mc: float) -> Amount:
    """The feed in mm/rev at which a force, thrust or torque reaches `load`: (load / load at 1 mm/rev)^(1 / (1 - mc)).

    Holds for mc below 1. Source: Kienzle's law, solved for the feed.

    >>> round(feed_for_load_mm_rev(1000, 8000.0, 0.25), 4)
    0.0625
    """
    fn_mm_rev: Amount = (load / load_at_unit_feed) ** (1 / (1 - mc))
    return fn_mm_rev


def peck_depths_mm(tip_depth_mm: float, peck_mm: float | None) -> list[float]:
    """How deep the tip is after each peck. The last may be shorter than the others.

    >>> peck_depths_mm(25, 10), peck_depths_mm(25, None)
    ([10, 20, 25], [25])
    """
    if not peck_mm:
        return [tip_depth_mm]
    return [*(round(peck_mm * count, 9) for count in range(1, math.ceil(tip_depth_mm / peck_mm - 1e-6))), tip_depth_mm]
