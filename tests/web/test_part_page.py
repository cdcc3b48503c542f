import re

import expert
from expert.reports.parts.program import part_programs

ROWS = {"outside-1-length": "20", "outside-1-diameter": "16", "outside-2-length": "15", "outside-2-diameter": "24"}


def lengths(reply):
    return re.findall(r'name="outside-\d+-length"[^>]* value="([^"]*)"', reply.text)


def test_rows_are_added_and_removed_with_no_script(client):
    assert lengths(client.post("/part", data=ROWS | {"edit": "add outside 1"})) == ["20", "", "15"]
    assert lengths(client.post("/part", data=ROWS | {"edit": "remove outside 1"})) == ["15"]


def test_a_half_typed_row_is_an_error_only_once_a_plan_is_asked_for(client, text_of):
    typed = ROWS | {"material": "1045", "outside-3-length": "", "outside-4-length": "5"}
    drawn, planned = (client.post("/part", data=typed | asked) for asked in ({}, {"show": "plan"}))
    assert drawn.status_code == 200 and "35 mm" in text_of(drawn)
    assert planned.status_code == 422 and text_of(planned, "outside-4-error") == "Diameter is missing."


def test_a_change_of_units_changes_no_size(client, text_of):
    to_inch = {"typed_in": "metric", "units": "inch"}
    drawn = {"contour": "[[0,0],[0,20],[-35,20],[-35,0]]", "contour_units": "metric"}
    assert all("1.378 in" in text_of(client.post("/part", data=shape | to_inch)) for shape in (ROWS, drawn))


def test_each_set_up_has_the_program_that_python_gives(client, text_of):
    outside = [{"length": 20, "diameter": 16}, {"length": 15, "diameter": 24}]
    advice = expert.plan_part({"material": "1045", "stock": {"diameter": 30, "length": 38}, "outside": outside})
    typed = ROWS | {"material": "1045", "stock-diameter": "30", "stock-length": "38"}
    words = text_of(client.get("/part", params=typed | {"show": "plan"}))
    assert "Set-up 2 of 2" in words and all(tool.insert.code in words for tool in advice.tools)
    asked = (typed | {"dialect": "haas", "setup": setup} for setup in "12")
    assert [client.post("/part/program", data=one).text for one in asked] == part_programs(advice, "haas")
    assert client.post("/part/program", data=typed | {"setup": "3"}).status_code == 422
    assert "<svg" in client.post("/part/sheet", data=typed).text
    assert client.post("/part/trace", data=typed).json()["kind"] == "part trace"
