"""The meaning of the letters and numbers of an insert code, in ISO 1832 and in ANSI B212.4 (inch)."""

import math

SHAPES = {
    "A": ("parallelogram", 85.0),
    "B": ("parallelogram", 82.0),
    "C": ("rhombic", 80.0),
    "D": ("rhombic", 55.0),
    "E": ("rhombic", 75.0),
    "H": ("hexagonal", 120.0),
    "K": ("parallelogram", 55.0),
    "L": ("rectangular", 90.0),
    "M": ("rhombic", 86.0),
    "O": ("octagonal", 135.0),
    "P": ("pentagonal", 108.0),
    # A round insert counts as 180 degrees, so it sorts as the strongest point.
    "R": ("round", 180.0),
    "S": ("square", 90.0),
    "T": ("triangular", 60.0),
    "V": ("rhombic", 35.0),
    "W": ("trigon", 80.0),
}
MILLING_SHAPES = "ABL"
CLEARANCES_DEG = {"A": 3.0, "B": 5.0, "C": 7.0, "D": 15.0, "E": 20.0, "F": 25.0, "G": 30.0, "N": 0.0, "P": 11.0}
GROUND_TOLERANCES = "ACEFGH"
TOLERANCES = GROUND_TOLERANCES + "JKLMNU"
FORMS = {
    "A": "plain hole, flat faces",
    "B": "screw hole, flat faces",
    "C": "screw hole from both sides, flat faces",
    "F": "no hole, chipbreaker on both faces",
    "G": "plain hole, chipbreaker on both faces",
    "H": "screw hole, chipbreaker on one face",
    "J": "screw hole from both sides, chipbreaker on both faces",
    "M": "plain hole, chipbreaker on one face",
    "N": "no hole, flat faces",
    "Q": "screw hole from both sides, flat faces",
    "R": "no hole, chipbreaker on one face",
    "T": "screw hole, chipbreaker on one face",
    "U": "screw hole from both sides, chipbreaker on both faces",
    "W": "screw hole, flat faces",
}

# ANSI counts the inscribed circle in eighths of an inch, thickness in sixteenths and nose radius in sixty-fourths.
ANSI_IC_MM = {
    "1.2": 3.97,
    "1.5": 4.76,
    "1.8": 5.56,
    "2": 6.35,
    "2.5": 7.94,
    "3": 9.525,
    "4": 12.7,
    "5": 15.875,
    "6": 19.05,
    "7": 22.225,
    "8": 25.4,
    "10": 31.75,
}
ANSI_THICKNESSES = {
    "1": "01",
    "1.2": "T1",
    "1.5": "02",
    "1.8": "T2",
    "2": "03",
    "2.5": "T3",
    "3": "04",
    "3.5": "05",
    "4": "06",
    "5": "07",
    "6": "09",
}
ANSI_CORNERS = {"V5": "V5", "0.2": "01", "0.5": "02"} | {str(number): f"{4 * number:02}" for number in range(1, 9)}
# None marks a maker's own step, which the code alone does not give.
THICKNESSES_MM = {
    "01": 1.59,
    "T1": 1.98,
    "02": 2.38,
    "T2": 2.78,
    "03": 3.18,
    "T3": 3.97,
    "04": 4.76,
    "05": 5.56,
    "06": 6.35,
    "07": 7.94,
    "09": 9.52,
    "12": 12.7,
    "S1": None,
    "T0": None,
    "X1": None,
}
CORNERS_MM: dict[str, float | None] = {
    **{f"{tenths:02}": tenths / 10 for tenths in (0, 1, 2, 3, 4, 5, 6, 8, 10, 12, 15, 16, 20, 24, 28, 30, 32, 40)},
    **{f"{hundredths:03}": hundredths / 100 for hundredths in (3, 5, 8, 15, 18)},
    "V3": 0.03,
    "V5": 0.05,
    "A1": None,
    "A2": None,
}
METRIC_ROUNDS_MM = (5, 6, 8, 10, 12, 16, 20, 25, 32)


def edge_length_mm(shape: str, ic_mm: float) -> float:
    """Length in mm of one side, corner to corner: l = ic / 2 (cot(a/2) + cot(b/2)), for corner angles a and b.

    Holds for shapes whose sides all touch the inscribed circle. Source: plane geometry, with ISO 1832's angles.

    >>> round(edge_length_mm("C", 12.7), 1), round(edge_length_mm("W", 12.7), 1), round(edge_length_mm("T", 9.525), 1)
    (12.9, 8.7, 16.5)
    """
    if shape == "R":
        return ic_mm
    if shape == "K":
        # The sides of a parallelogram do not follow from its width; the one size in turning use is 16.
        return 16.0
    name, nose_deg = SHAPES[shape]
    far_deg = {"rhombic": 180 - nose_deg, "trigon": 240 - nose_deg}.get(name, nose_deg)
    return ic_mm / 2 * sum(1 / math.tan(math.radians(angle / 2)) for angle in (nose_deg, far_deg))


def size_number(shape: str, ic_mm: float) -> str:
    """Return the first two digits of an ISO 1832 code: the edge length in whole millimetres, rounded down.

    >>> size_number("D", 9.525), size_number("T", 12.7)
    ('11', '22')
    """
    # Triangles fall a few thousandths short of 11, 22 and 33 mm.
    return f"{int(edge_length_mm(shape, ic_mm) + 0.02):02}"


IC_BY_SIZE_MM = {
    shape: {size_number(shape, ic_mm): ic_mm for ic_mm in ANSI_IC_MM.values()}
    for shape in SHAPES
    if shape not in MILLING_SHAPES
}
IC_BY_SIZE_MM["K"] = {"16": 9.525}
# A size for small bores that several makers sell outside the inch series.
IC_BY_SIZE_MM["C"]["03"] = 3.5
# Small trigons that some makers number as the triangle of the same circle. Only the thickness tells them apart.
SMALL_IC_MM = {("W", "06", "01"): 3.97, ("W", "08", "02"): 4.76}
