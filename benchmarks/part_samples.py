"""Seeded parts with every feature, as the mappings that `expert.plan_part` takes."""

import math
from random import Random
from typing import Any

from expert.parts.reading import parse_part

Segment = dict[str, Any]
_MATERIALS = ("1045", "4140", "1018", "12L14", "304", "316", "6061", "C360", "GG25", "Ti-6Al-4V")
_MACHINES = ("cnc-lathe", "cnc-lathe", "cnc-lathe", "small-cnc-lathe", "manual-lathe", "heavy-cnc-lathe")
_PITCHES = {10: 1.5, 12: 1.75, 16: 2, 20: 1.5, 24: 2, 30: 2, 36: 3}


def seeded_part(seed: int, blank: bool = False) -> dict[str, Any]:
    """A part from bar or tube. A sawn `blank` has steps at both ends."""
    random = Random(f"{seed} {blank}")
    outside = _steps(random, random.choice((10, 12, 16, 20, 24, 30, 36)), random.randint(2, 4))
    largest = _largest(outside)
    outside.append({"length": random.randint(14, 25), "diameter": largest + random.choice((0, 4, 10))})
    if blank or random.random() < 0.2:
        back = _steps(random, max(size for size in _PITCHES if size <= max(largest - 10, 10)), 1)
        outside += [_turned_round(one) for one in reversed(back) if _largest([one]) < _largest(outside)]
    elif random.random() < 0.4:
        outside[-1]["end_chamfer"] = 1
    length = sum(one["length"] for one in outside)
    part: dict[str, Any] = {"material": random.choice(_MATERIALS), "machine": random.choice(_MACHINES)}
    part |= {"quantity": random.choice((1, 20, 500, 10_000)), "outside": outside}
    # An arc may bulge beyond its ends.
    largest = parse_part({"outside": outside}).shape.diameter_mm
    stock = {"diameter": 5 * math.ceil(largest / 5 + 0.2)} if blank or random.random() < 0.6 else {}
    room = min(_size(one["diameter"]) if "diameter" in one else _largest([one]) - 4 for one in outside) - 7
    if room >= 7 and random.random() < 0.75:
        part["inside"] = _hole(random, int(room), length)
        if room >= 16 and random.random() < 0.2:
            stock["bore"] = int(min(_size(one.get("diameter", 99)) for one in part["inside"])) - 4
    return part | {"stock": stock | ({"length": length + random.choice((1, 2, 4))} if blank else {})}


def _steps(random: Random, diameter: int, count: int) -> list[Segment]:
    """Rising diameters, the first of them perhaps a thread."""
    segments: list[Segment] = []
    if random.random() < 0.45:
        pitch = _PITCHES[diameter]
        segments.append({"length": random.randint(10, 18), "thread": f"M{diameter}x{pitch}", "chamfer": pitch * 0.75})
        segments += [{"length": 2 * pitch + 1, "diameter": diameter - 1.6 * pitch}] * (random.random() < 0.7)
        diameter += random.randint(2, 8)
    for _ in range(count):
        kind, length, rise = (
            random.choice(("plain", "fit", "groove", "taper", "arc", "recess")),
            random.randint(6, 18),
            random.randint(3, 9),
        )
        plain: Segment = {"length": length, "diameter": diameter}
        if kind in ("taper", "arc"):
            radius = {
                "radius": random.choice((-1, 1)) * round((length**2 + rise**2 / 4) / length * random.uniform(0.6, 2), 1)
            }
            segments += [
                {"length": 3, "diameter": diameter},
                plain | {"to_diameter": diameter + rise} | (radius if kind == "arc" else {}),
            ]
        elif kind == "groove":
            groove = {"length": random.choice((1.5, 2, 3, 4, 6, 9)), "diameter": diameter - random.choice((1, 2, 4))}
            segments += [plain | {"length": 4}, groove | ({"chamfer": 0.3} if random.random() < 0.2 else {}), plain]
        elif kind == "recess":
            down = {"length": random.choice((2, 4, 6)), "diameter": diameter, "to_diameter": diameter - 3}
            segments += [plain | {"length": 4}, down, plain | {"diameter": diameter - 3}]
        else:
            fit = {
                "diameter": f"{diameter} {random.choice(('h7', 'g6', 'h9', 'k6'))}",
                "ra_max": random.choice((0.8, 1.6)),
            }
            segments.append(plain | {"chamfer": random.choice((0, 0.5, 1))} | (fit if kind == "fit" else {}))
        diameter += rise
    return segments


def _hole(random: Random, room: int, length: float) -> list[Segment]:
    diameter, kind = (
        random.randint(max(room // 2, 6), room),
        random.choice(("drilled", "fit", "stepped", "through", "thread", "groove")),
    )
    depth = min(random.randint(10, 3 * diameter), int(length) - diameter // 2 - 4)
    mouth: Segment = {"length": depth, "diameter": diameter}
    if kind == "thread" and room >= 16:
        size = max(size for size in _PITCHES if size <= room)
        return [
            {"length": min(depth, 18), "thread": f"M{size}x1.5", "chamfer": 1},
            {"length": 4, "diameter": size + 0.5},
        ]
    if kind == "groove" and diameter >= 14:
        return [mouth | {"length": 5}, {"length": 2, "diameter": diameter + 2}, mouth | {"length": 6}]
    if kind == "stepped":
        return [
            {"length": depth // 2, "diameter": room, "chamfer": 0.5},
            {"length": depth - depth // 2, "diameter": max(room // 2, 4)},
        ]
    if kind == "through":
        return [{"length": length, "diameter": room if length < 5 * room else diameter}]
    return [mouth | ({"diameter": f"{diameter} H8", "chamfer": 0.5} if kind == "fit" else {})]


def _turned_round(segment: Segment) -> Segment:
    swapped = {"chamfer": "end_chamfer"} | (
        {"diameter": "to_diameter", "to_diameter": "diameter"} if "to_diameter" in segment else {}
    )
    return {swapped.get(key, key): value for key, value in segment.items()}


def _size(diameter: object) -> float:
    return float(str(diameter).split()[0])


def _largest(segments: list[Segment]) -> float:
    threads = (float(one["thread"][1:].split("x")[0]) for one in segments if "thread" in one)
    return max([*threads, *(_size(one[key]) for one in segments for key in ("diameter", "to_diameter") if key in one)])
