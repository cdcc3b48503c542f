"""Formulas of turning alone, on floats or arrays: the push on the work, thin walls, grip and the effect of depth."""

import numpy as np

from expert.machining.arrays import Amount, Floats


def radial_share(ap_mm: Floats, re_mm: Floats, deep_share: float, most_share: float) -> Floats:
    """Radial force over cutting force: s = s_deep sqrt(re / ap) for a cut shallower than the nose radius.

    Only the nose cuts there, and it pushes sideways. Source: this project's own model, set beside the forces of
    Chinchanikar (0.48 in deep cuts), Aouici (1.15) and Bartarya (1.57, both in hard turning).

    >>> radial_share(np.array([2, 0.2]), np.array([0.8, 0.8]), 0.4, 1.5)
    array([0.4, 0.8])
    """
    return np.minimum(deep_share * np.sqrt(np.maximum(re_mm / ap_mm, 1)), most_share)


def tube_share_of_stiffness(outer_mm: Amount, bore_mm: float) -> Amount:
    """A tube's stiffness and strength in bending over those of a solid bar: 1 - (d / D)^4. Source: beam theory.

    >>> tube_share_of_stiffness(40, 20)
    0.9375
    """
    return 1 - (bore_mm / outer_mm) ** 4


def wall_mm_per_n(wall_mm: Amount, radius_mm: float, length_mm: float, modulus_gpa: float) -> Amount:
    """Dent in mm/N of a thin tube under a radial force at its free end: 2 (L / R)^0.5 (R / t)^1.22 / (E t).

    For R / t from about 5 to 100. Source: a model-labelled estimate in the form of the handbook fits for a point load
    on a cylinder, times four for a free edge. It has not been checked against measurements.

    >>> round(1000 * wall_mm_per_n(2, 30, 30, 210), 2)
    0.13
    """
    dent: Amount = 2 * (length_mm / radius_mm) ** 0.5 * (radius_mm / wall_mm) ** 1.22 / (1000 * modulus_gpa * wall_mm)
    return dent


def slipping_force_n(jaw_n: float, friction: float) -> float:
    """Cutting force in N, at the gripped diameter, that turns the work in three jaws: 3 mu J. Source: Coulomb friction.

    >>> slipping_force_n(5000, 0.25)
    3750.0
    """
    return 3 * friction * jaw_n


def tilting_force_n(jaw_n: float, friction: float, grip_mm: float, diameter_mm: float, lever_mm: float) -> float:
    """Side force in N that levers the work out of three jaws: F = 0.75 J (g + mu D) / L.

    The jaws resist with their force at the ends of the grip g, and with friction along the axis. Source: statics.

    >>> tilting_force_n(5000, 0.25, 10, 40, 50)
    1500.0
    """
    return 0.75 * jaw_n * (grip_mm + friction * diameter_mm) / lever_mm


def life_share_at_depth(ap_mm: Floats, base_ap_mm: float, exponent: float, most_share: float) -> Floats:
    """Tool life at a depth over that at the catalog's depth: (ap0 / ap)^x. Source: the extended Taylor equation.

    >>> life_share_at_depth(np.array([8, 2, 0.1]), 2, 0.5, 2)
    array([0.5, 1. , 2. ])
    """
    return np.asarray(np.minimum((base_ap_mm / ap_mm) ** exponent, most_share))
