"""Render a drawing as SVG. Colours and fonts come from the sheet's CSS, by class."""

from markupsafe import Markup

from expert.results.drawings import Drawing, Shape


def render_svg(drawing: Drawing, css: str) -> Markup:
    """The drawing as an `svg` element of class `css`."""
    view = f"0 0 {drawing.width:g} {drawing.height:g}"
    return _tag("svg", css, *map(_element, drawing.shapes), viewBox=view, role="img", aria_label=drawing.description)


def _element(shape: Shape) -> Markup:
    css, points = shape.style, shape.points
    match shape.kind:
        case "group":
            return _tag("g", css, *map(_element, shape.parts))
        case "line" | "polygon":
            listed = " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
            return _tag("polyline" if shape.kind == "line" else "polygon", css, points=listed)
        case "box":
            (left, right), (top, bottom) = (sorted(pair) for pair in zip(*points, strict=True))
            return _tag("rect", css, x=left, y=top, width=right - left, height=bottom - top)
        case "circle":
            return _tag("circle", css, cx=points[0][0], cy=points[0][1], r=shape.radius)
        case "label" | "upright label":
            x, y = points[0]
            turned = {} if shape.kind == "label" else {"transform": f"rotate(-90 {x:.1f} {y:.1f})"}
            return _tag("text", css, shape.text, x=x, y=y, dy=".35em", **turned)


def _tag(name: str, css: str, *inside: str, **attributes: float | str) -> Markup:
    """An element. Any text that is not itself an element is escaped.

    >>> str(_tag("text", "note", "a<b", x=1.234))
    '<text class="note" x="1.2">a&lt;b</text>'
    """
    values = {"class": css} if css else {}
    values |= {key: value if isinstance(value, str) else f"{value:.1f}" for key, value in attributes.items()}
    pairs = Markup().join(Markup(' {}="{}"').format(key.replace("_", "-"), value) for key, value in values.items())
    return Markup("<{0}{1}>{2}</{0}>").format(name, pairs, Markup().join(inside))
