"""Optimise, compare and hand on."""

import shutil
import zipfile

import pytest
from playwright.sync_api import expect

# Two pairs of round trips, each with its fleets the wrong way round. The trips of a pair overlap, but never meet away
# from AAA, so only whole trips can be swapped. That puts 150 travellers each way on the large aircraft, and so gains
# 2 * 50 fares: 20,000 in the morning, and 10,000 in the evening.
FLIGHTS = """flight,origin,destination,departure,arrival,fleet
A1,AAA,BBB,08:00,09:00,small
A2,BBB,AAA,10:00,11:00,small
A3,AAA,BBB,10:30,11:30,large
A4,BBB,AAA,12:30,13:30,large
B1,AAA,CCC,16:00,17:00,small
B2,CCC,AAA,18:00,19:00,small
B3,AAA,CCC,18:30,19:30,large
B4,CCC,AAA,20:30,21:30,large
"""
ITINERARIES = "itinerary,flights,fare,demand\n" + "".join(
    f"{route}{n},{route}{n},{fare},{150 if n < 3 else 50}\n"
    for route, fare in (("A", 200), ("B", 100))
    for n in (1, 2, 3, 4)
)


@pytest.fixture
def swaps(write_case):
    return write_case({"flights.csv": FLIGHTS, "itineraries.csv": ITINERARIES})


def test_a_plan_is_taken_by_group_whole_or_not_at_all(serve, open_tab, swaps, agree):
    tab = open_tab(serve(swaps))
    tab.go("Optimise")
    tab.fill("Optimise")
    tab.expect_figure("offer", "+30,000")
    expect(tab.page.locator(".groups summary .up")).to_have_text(["+20,000", "+10,000"])
    tab.click("See it as a report")
    expect(tab.page.frame_locator("iframe").locator("h1").first).to_contain_text("30,000")
    tab.click("Discard")
    expect(tab.page.locator(".verdict")).to_have_count(0)
    assert not (swaps / "scenarios").exists()

    tab.fill("Optimise")
    tab.page.get_by_label("Take A1").uncheck()
    tab.expect_figure("offer", "+10,000")
    tab.click("Take 1 group")
    tab.expect_figure("gain", "+10,000")
    tab.go("Optimise")
    tab.fill("Optimise")
    tab.click("Take it all")
    tab.expect_figure("gain", "+30,000")
    assert agree(tab, swaps)["flyable"]
    tab.click("Undo")
    tab.expect_figure("gain", "+10,000")


def test_it_keeps_locks_and_limits(serve, open_tab, swaps):
    tab = open_tab(serve(swaps))
    tab.go("Optimise")
    tab.fill("Optimise", maxChanges=4)
    tab.expect_figure("offer", "+20,000")
    tab.type_edit('plan = { flight = "A1", lock = true }')
    tab.fill("Optimise", maxChanges="", minGain=3000)  # The evening's swap gains 2,500 for each of its four changes.
    expect(tab.page.locator("main")).to_contain_text("It found nothing to change")
    tab.fill("Optimise", minGain="")
    tab.expect_figure("offer", "+10,000")
    expect(tab.fill("Optimise", maxChanges="1.5").get_by_role("alert")).to_contain_text("whole number")


def test_the_least_repair_keeps_the_edit(serve, open_tab, swaps, agree):
    tab = open_tab(serve(swaps))
    tab.drag("B1", onto='.dock [data-fleet="large"]')
    tab.click("Find the least repair")
    expect(tab.page.locator(".verdict")).to_contain_text("from 3 changes")
    tab.click("Take it all")
    tab.expect_figure("gain", "+10,000")
    assert agree(tab, swaps)["flyable"]


def test_the_page_is_alive_during_a_solve_which_can_be_stopped(serve, open_tab, example_copy, agree):
    tab = open_tab(serve(example_copy))
    tab.go("Optimise")
    tab.fill("Optimise", seconds=600, retime="15")
    expect(tab.page.get_by_role("progressbar")).to_be_visible()
    tab.type_edit("costs = 1.01")
    expect(tab.page.locator("main")).to_contain_text("best so far about")
    tab.click("Stop, and show the best so far")
    expect(tab.page.get_by_role("progressbar")).to_have_count(0)
    expect(
        tab.page.get_by_role("button", name="Discard").or_(tab.page.get_by_role("button", name="Close"))
    ).to_be_visible()
    agree(tab, example_copy)


@pytest.mark.parametrize(("option", "edit"), [({"retime": "15"}, "shift = "), ({"propose": 6}, "round_trip = ")])
@pytest.mark.parametrize("period", ["day", "week"])
def test_retimings_and_proposals_arrive_as_edits(skyloom, serve, open_tab, write_case, agree, option, edit, period):
    # One aircraft, which idles all afternoon, and far more travellers than seats. They would rather leave later than 05:00.
    files = {
        "flights.csv": "flight,origin,destination,departure,arrival,fleet\nF1,AAA,BBB,05:00,06:00,small\nF2,BBB,AAA,07:00,08:00,small\n",
        "fleets.csv": f"fleet,aircraft,seats,turn_minutes,cost_per_hour\nsmall,1,{1000 if 'retime' in option else 100},30,3000\n",
        "markets.csv": "market,origin,destination,size,fare\nout,AAA,BBB,900,200\nback,BBB,AAA,900,200\n",
        "itineraries.csv": None,
        "case.toml": f'period = "{period}"\n',
    }
    case = write_case(files)
    tab = open_tab(serve(case))
    tab.go("Optimise")
    tab.fill("Optimise", seconds=5, **option)
    offered = tab.figure("offer")
    tab.click("Take it all")
    expect(tab.edits).to_have_count(1)
    assert edit in (case / "scenarios/draft.toml").read_text()
    summary = agree(tab, case)
    assert summary["flyable"]
    assert summary["gain"] == pytest.approx(offered, abs=0.51)
    assert offered > 0


def test_scenarios_are_named_copied_compared_and_deleted(serve, open_tab, shuttle, agree):
    tab = open_tab(serve(shuttle))
    page = tab.page
    tab.type_edit('plan = { flight = ["F3", "F4"], fleet = "" }')
    tab.go("Scenarios")
    tab.click("Rename Draft")
    tab.fill("Rename “Draft”", name="No late trip")
    tab.click("Copy No late trip")
    taken = tab.fill("Copy “No late trip”", name="No late trip")
    expect(taken.get_by_role("alert")).to_have_text("Another scenario has that name.")
    tab.fill("Copy “No late trip”", name="And larger")
    page.locator(".gantt").wait_for()
    tab.type_edit('fleets = { fleet = "small", set = { seats = 120 } }')  # Twenty more at 200.
    agree(tab, shuttle, "and-larger")

    tab.go("Compare")
    expect(page.frame_locator("iframe").locator("h1").first).to_contain_text("6,000")
    page.get_by_label("beside").select_option(label="No late trip")
    expect(page.frame_locator("iframe").locator("h1").first).to_contain_text("4,000")

    tab.go("Scenarios")
    tab.click("Delete And larger")
    tab.fill("Delete “And larger”")
    tab.expect_figure("contribution", "32,000")
    files = sorted(file.relative_to(shuttle).as_posix() for file in shuttle.rglob("*.toml"))
    assert files == ["scenarios/kept/and-larger.toml", "scenarios/no-late-trip.toml"]


def downloaded(tab, what):
    with tab.page.expect_download() as download:
        tab.click(f"Download the {what}")
    return download.value.path()


def test_a_scenario_is_handed_on(skyloom, serve, open_tab, root, tmp_path):
    case, own = tmp_path / "case", root / "examples/ssim/summer.ssim"
    skyloom("import", own, "--week", "2026-06-08", "--airline", "XX", "--out", case)
    shutil.copy(root / "examples/ssim/markets.csv", case)
    # Without a spread, no time goes on draws of demand.
    (case / "case.toml").write_text((case / "case.toml").read_text().partition("[demand]")[0])
    tab = open_tab(serve(case))
    tab.type_edit('flights = { flight = "XX101", shift = -10 }')
    tab.go("Hand on")
    scenario = case / "scenarios/draft.toml"
    assert downloaded(tab, "scenario").read_text() == scenario.read_text()
    assert "XX101" in downloaded(tab, "report").read_text()
    workbook = zipfile.ZipFile(downloaded(tab, "workbook"))
    assert any(b"XX101" in workbook.read(part) for part in workbook.namelist())
    tab.page.get_by_label("Choose your own file").set_input_files(own)
    expect(tab.page.locator("main")).to_contain_text("The changes are made to summer.ssim")
    skyloom("export", case, "--scenario", scenario, "--onto", own, "--out", tmp_path / "wanted.ssim")
    ssim = downloaded(tab, "SSIM").read_bytes()
    assert ssim == (tmp_path / "wanted.ssim").read_bytes()
    assert b"AMS06500650" in ssim
