"""See, edit, know and assume, by mouse and by keyboard. The shuttle's figures follow from the sums in SHUTTLE."""

import pytest
from playwright.sync_api import expect


def test_dragging_moves_refleets_and_drops(serve, open_tab, shuttle, agree):
    tables = {file.name: file.read_bytes() for file in shuttle.iterdir()}
    tab = open_tab(serve(shuttle))
    tab.expect_figure("contribution", "38,000")

    tab.drag("F2", minutes=45)
    expect(tab.edits).to_have_text(["Move F2 45 min later"])
    expect(tab.bar("F2")).to_have_attribute("title", "F2, BBB → AAA, 10:45–11:45, small, 90% full, 15,000")

    # With 150 seats F2 carries nobody more, and costs 2,000 more. Neither fleet then balances.
    tab.drag("F2", onto='.row[data-fleet="large"]')
    tab.expect_figure("change", "−2,000")
    expect(tab.side.locator(".faults")).to_contain_text("cannot be flown")
    expect(tab.page.locator(".gantt .break").first).to_be_visible()
    agree(tab, shuttle)

    # F1 carries 20 more at 200, and also costs 2,000 more.
    tab.drag("F1", onto='.dock [data-fleet="large"]')
    tab.expect_figure("change", "+2,000")
    expect(tab.side.locator(".last")).to_contain_text("Passengers +20 · spilled −20")
    expect(tab.page.locator(".gantt")).to_contain_text("Needs 2 aircraft and has 1")

    # The late round trip earns 16,000 and costs 10,000.
    tab.bar("F3").click()
    tab.bar("F4").click(modifiers=["Control"])
    tab.drag("F3", onto='.dock [data-fleet=""]')
    tab.expect_figure("change", "−6,000")
    tab.expect_figure("gain", "−6,000")
    assert agree(tab, shuttle)["flyable"]

    tab.click("Undo")
    tab.expect_figure("contribution", "38,000")
    tab.click("Redo")
    tab.expect_figure("contribution", "32,000")
    assert {file.name: file.read_bytes() for file in shuttle.iterdir() if file.is_file()} == tables


def test_a_box_selects_and_escape_cancels_a_drag(serve, open_tab, shuttle):
    tab = open_tab(serve(shuttle))
    first, last = tab.bar("F1").bounding_box(), tab.bar("F3").bounding_box()
    mouse = tab.page.mouse
    mouse.move(first["x"] - 60, first["y"] + 5)
    mouse.down()
    mouse.move(last["x"] + 10, last["y"] + 5, steps=2)
    mouse.up()
    expect(tab.side.locator(".selection")).to_contain_text("F1, F3")
    mouse.down()
    mouse.move(last["x"] + 200, last["y"] + 5, steps=2)
    expect(tab.page.locator(".ghost")).to_have_count(2)
    tab.press("Escape")
    mouse.up()
    tab.bar("F4").dblclick()
    expect(tab.side.locator(".selection")).to_contain_text("F4, F3")
    assert not (shuttle / "scenarios").exists()


def test_everything_can_be_done_from_the_keyboard(serve, open_tab, shuttle, agree):
    tab = open_tab(serve(shuttle))
    keyboard = tab.page.keyboard
    tab.press("ArrowDown", "ArrowRight", ".", ".", ">", ",", "l")
    expect(tab.edits).to_have_count(5)
    expect(tab.side.locator(".selection")).to_contain_text("10:35–11:35")
    tab.press("t")
    keyboard.type("25:00\n")
    expect(tab.side.get_by_role("alert")).to_contain_text("“25:00” is not a time")
    tab.press("Control+a")
    keyboard.type("1215\n")
    expect(tab.edits.first).to_have_text("Move F2 100 min later")
    tab.press("/")
    keyboard.type("F3\n")
    tab.press("r", "Delete")
    tab.expect_figure("change", "−6,000")
    tab.press("Control+z")
    tab.expect_figure("change", "+6,000")
    tab.press("Control+y")
    tab.expect_figure("change", "−6,000")
    tab.press("n")
    for text, key in (("aaa", "Tab"), ("bbb", "Tab"), ("1500", "Tab"), ("17:00", "Enter")):
        keyboard.type(text)
        tab.press(key)
    expect(tab.edits.first).to_have_text("Add a round trip AAA–BBB at 15:00 with small")
    tab.press("f", "ArrowDown", "Tab", "Enter")
    expect(tab.edits.first).to_have_text("Fly NEW1A, NEW1B with large")
    tab.press("e")
    keyboard.type('plan = { flight = "F9", lock = true }\n')
    expect(tab.page.locator("dialog").get_by_role("alert")).to_contain_text("unknown flight 'F9'")
    tab.press("Escape", "?")
    expect(tab.page.locator("dialog")).to_contain_text("Undo and redo")
    assert tab.edits.count() == 9
    agree(tab, shuttle)


def test_the_address_keeps_the_place_and_times_can_be_utc(serve, open_tab, write_case):
    tab = open_tab(serve(write_case({"airports.csv": "airport,utc_offset\nAAA,+02:00\nBBB,+02:00\n"})))
    page = tab.page
    tab.go("Flights")
    page.get_by_label("Times").select_option(label="UTC")
    page.get_by_label("Search flights").fill("large")
    tab.click("Leaves")
    page.get_by_label("Select F4").check()
    tab.go("Banks")
    expect(
        page.get_by_role("img", name="Banks at AAA").locator("title", has_text="departures from 06:00")
    ).to_have_text("departures from 06:00: 1")
    page.go_back()
    page.reload()
    expect(page.locator("tbody tr td:nth-child(4)")).to_have_text(["08:30", "06:30"])
    expect(tab.side.locator(".selection")).to_contain_text("08:30–09:30 UTC")


def test_a_broken_connection_is_named_with_its_revenue(serve, open_tab, write_case):
    flights = "flight,origin,destination,departure,arrival,fleet\nIN,BBB,AAA,08:00,09:00,small\n"
    flights += "ON,AAA,CCC,10:00,11:00,large\nIN2,AAA,BBB,18:00,19:00,small\nON2,CCC,AAA,12:00,13:00,large\n"
    itineraries = "itinerary,flights,fare,demand\nthrough,IN ON,300,40\n"
    tab = open_tab(serve(write_case({"flights.csv": flights, "itineraries.csv": itineraries})))
    tab.drag("IN", minutes=90)
    expect(tab.side.locator(".last summary").first).to_have_text("1 connection lost −12,000.00")


def test_assumptions_are_edits_like_any_other(serve, open_tab, write_case, agree):
    fleets = "fleet,aircraft,seats,turn_minutes,cost_per_hour,fuel_per_hour\nsmall,1,100,30,3000,100\nlarge,1,150,30,5000,0\n"
    case = write_case({"fleets.csv": fleets, "case.toml": "fuel_price = 1\n"})
    tab = open_tab(serve(case))
    page = tab.page
    tab.go("Assumptions")
    tab.fill("fuel", price=3)  # Two hours of 100 units, at 2 more.
    tab.expect_figure("change", "−400")
    tab.fill("fares", percent=10)  # Of 54,000.
    tab.expect_figure("change", "+5,400")
    tab.fill("costs", percent=-10, fleet="large")  # Of 10,000.
    tab.expect_figure("change", "+1,000")
    page.get_by_label("Seats of small").fill("110")  # Ten more at 220.
    tab.press("Enter")
    tab.expect_figure("change", "+2,200")
    tab.fill("demand", percent=-50)
    tab.expect_figure("passengers", "185")
    expect(tab.fill("demand", percent="lots").get_by_role("alert")).to_have_text("The change must be a number.")
    expect(tab.fill("fares", percent=5, airport="ZZZ").get_by_role("alert")).to_contain_text("unknown airport 'ZZZ'")
    page.get_by_text("Add a rule").click()
    tab.fill("New rule", rule="slots", airport="aaa", max=1)
    expect(tab.side.locator(".faults")).to_contain_text("slots")
    tab.expect_figure("gain", "0")
    agree(tab, case)
    tab.click("Remove slots")
    expect(tab.side.locator(".faults")).to_have_count(0)


def test_a_week_with_cabins_rules_checks_and_a_spread(serve, open_tab, full_week, agree):
    tab = open_tab(serve(full_week))
    page = tab.page
    page.get_by_label("Zoom").select_option(label="1 week")
    expect(page.locator(".hangar").first).to_be_attached()
    page.get_by_label("Find flights").fill("ZZ103")
    tab.press("Enter", ">")
    expect(tab.edits.first).to_have_text("Move ZZ103 30 min later")
    expect(tab.side.locator(".selection")).to_contain_text("J ")
    page.get_by_label("Edits hold on all").uncheck()
    tab.press(".")
    expect(tab.edits.first).to_have_text("Move ZZ103 Mon 5 min later")
    page.get_by_title("Drop on Tuesday").click()
    expect(tab.edits.first).to_have_text("Drop ZZ103 Tue")
    page.get_by_title("Add its round trip on Saturday").click()
    expect(tab.edits.first).to_contain_text("Add a round trip HAA–XAA at 20:35")
    tab.go("Assumptions")
    page.get_by_text("Add a rival's flight").click()
    tab.fill("New rival", airline="QQ", origin="HAA", destination="XAA", departure="14:00", arrival="15:40")
    expect(tab.edits).to_have_count(5)
    assert tab.figure("change") < 0
    expected = agree(tab, full_week)["expected"]
    assert tab.figure("expected") == pytest.approx(expected["contribution"], abs=0.51)
    assert tab.figure("expected_gain") == pytest.approx(expected["gain"], abs=0.51)
