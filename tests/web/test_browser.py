"""A person's way through the page, in headless Chromium against a real server."""

import re

import ezdxf
from playwright.sync_api import expect

import expert
from expert.files.shop import open_shop
from expert.trials.observations.store import load_observations

expect.set_options(timeout=60_000)


def fill(tab, values):
    for key, value in values.items():
        tab.fill(f"#{key}", value)


def expect_readout(tab, job):
    step = expert.recommend(job).plans[0].steps[0]
    expect(tab.locator(".readout article .dials b").first).to_have_text(f"{step.passes[0].rpm:.0f}")
    expect(tab.locator(".readout h3").first).to_contain_text(step.insert.code)


def test_a_job_by_keyboard_alone_then_an_error_then_its_files(tab, shaft):
    tab.goto("/")
    tab.focus("#material")
    tab.keyboard.type("414")
    expect(tab.get_by_role("option", name="4140").first).to_be_visible()
    for key in ("ArrowDown", "Enter"):
        tab.keyboard.press(key)
    for size in ("50", "40", "100"):
        tab.keyboard.press("Tab")
        tab.keyboard.type(size)
    expect_readout(tab, shaft)
    expect(tab.locator("#length")).to_be_focused()
    expect(tab).to_have_url(re.compile("material=4140.*start_diameter=50&final_diameter=40&length=100"))

    tab.fill("#final_diameter", "60")
    expect(tab.locator("#final_diameter-error")).to_contain_text("below")
    expect(tab.locator("#final_diameter")).to_have_attribute("aria-invalid", "true")
    expect(tab.locator("#final_diameter")).to_have_value("60")
    expect(tab.locator(".readout")).to_have_count(0)

    tab.fill("#final_diameter", "44")
    expect_readout(tab, shaft | {"final_diameter": 44})
    tab.get_by_role("link", name="It went wrong").click()
    tab.select_option("#symptom", "chatter")
    tab.click("#ask-remedies")
    expect(tab.locator(".remedies .try").first).to_contain_text("Try:")
    tab.select_option("#dialect", "linuxcnc")
    with tab.expect_download() as saved:
        tab.get_by_role("button", name="Download the program").click()
    assert saved.value.suggested_filename.endswith(".ngc") and "X44." in saved.value.path().read_text()
    tab.goto(tab.get_by_role("link", name="Print the sheet").get_attribute("href"))
    expect(tab.locator("h1")).to_have_css("color", "rgb(18, 78, 120)")


def test_a_thread_and_what_is_remembered(tab, shaft):
    tab.goto("/")
    fill(tab, shaft | {"inserts": "CCMT09T304"})
    tab.select_option("#machine", "manual-lathe")
    tab.check("#feature-threading")
    fill(tab, {"thread": "M20x1.5", "length": "25"})
    job = {"material": "4140", "machine": "manual-lathe", "feature": "threading", "thread": "M20x1.5", "length": 25}
    expect_readout(tab, job)
    expect(tab.locator(".readout .dials b").nth(1)).to_have_text("1.5")
    tab.check("#feature-external")
    expect(tab.locator("#final_diameter")).to_have_value("40")
    expect(tab.locator("#inserts")).to_have_value("CCMT09T304")
    tab.check("#units-inch")
    expect(tab.locator("#length")).to_have_value("100 mm")

    tab.goto("/?material=316")
    expect(tab.locator("#machine")).to_have_value("")
    tab.goto("/")
    expect(tab).to_have_url(re.compile("machine=manual-lathe&inserts=CCMT09T304&units=inch"))


def test_an_observation_moves_the_advice(tab, server):
    tab.goto("/?material=316&start_diameter=50&final_diameter=44&length=60&operation=roughing")
    before = tab.inner_text(".readout .expect")
    tab.get_by_role("link", name="It went like this").click()
    tab.keyboard.type("3")
    tab.get_by_role("button", name="Record the cut").dblclick()
    expect(tab.locator("#went-like-this .reply")).to_contain_text("life 3 min")
    assert [one.measured for one in load_observations(open_shop(server[1]))] == [{"life": 3}]
    assert tab.inner_text(".readout .expect") != before
    tab.get_by_role("button", name="Undo").click()
    expect(tab.locator(".readout .expect")).to_have_text(before)


def test_a_part_from_its_table_and_from_a_drawing(tab, tmp_path):
    tab.goto("/part")
    fill(tab, {"material": "1045", "outside-1-length": "20", "outside-1-diameter": "16"})
    expect(tab.locator("#outline")).to_contain_text("20 mm")
    tab.get_by_role("button", name="Add a segment").click()
    expect(tab.locator("#outside-2-length")).to_be_focused()
    fill(tab, {"outside-2-length": "15", "outside-2-diameter": "2x"})
    expect(tab.locator("#outside-2-error")).to_contain_text("2x")
    tab.fill("#outside-2-diameter", "24")
    expect(tab.locator("#outline")).to_contain_text("35 mm")
    tab.keyboard.press("Enter")
    expect(tab.locator(".operation").last).to_contain_text("Part")
    expect(tab.locator("#answer")).to_be_focused()
    with tab.expect_download() as saved:
        tab.get_by_role("button", name="Download the program").click()
    assert "X16." in saved.value.path().read_text()

    drawing = ezdxf.new(units=4)
    drawing.modelspace().add_lwpolyline([(0, 0), (0, 9), (-12, 9), (-12, 14), (-42, 14), (-42, 0)], close=True)
    drawing.saveas(tmp_path / "stud.dxf")
    (tmp_path / "notes.dxf").write_text("not a drawing")
    tab.set_input_files("#drawing", tmp_path / "notes.dxf")
    expect(tab.locator("#drawing-error")).to_contain_text("notes.dxf")
    tab.set_input_files("#drawing", tmp_path / "stud.dxf")
    expect(tab.locator("#outline")).to_contain_text("42 mm")
    expect(tab.locator("#name")).to_have_value("stud")
    expect(tab.locator(".operation")).to_have_count(0)
