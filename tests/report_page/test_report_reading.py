"""The report keeps its place, finds what it names, and says only what happened."""

import re

import pytest
from playwright.sync_api import expect

# The way back has a later copy, and on Saturday the round trip is on the large aircraft.
WEEK = {
    "flights.csv": """flight,origin,destination,departure,arrival,status,fleet,days,choice
F1,AAA,BBB,08:00,09:00,optional,small,123456,
F2,BBB,AAA,10:00,11:00,optional,small,123456,home
F2late,BBB,AAA,10:20,11:20,candidate,,123456,home
F3,AAA,CCC,12:00,13:00,optional,small,23,
F4,CCC,AAA,14:00,15:00,optional,small,23,
""",
    "itineraries.csv": "itinerary,flights,fare,demand\nout,F1,200,120\nback,F2,200,90\nlate,F2late,200,95\nfar,F3,900,90\n",
    "markets.csv": "market,share\nBBB-AAA,0.5\n",
    "case.toml": "[demand]\nspread = 0.3\n",
    "maintenance.csv": "airport,every_days,from,to\nAAA,7,23:00,05:00\n",
}
PLAN = "flight,fleet\nF1,small\nF2,small\nF3,small\nF4,small\nF1@6,large\nF2@6,large\nF2@3,\nF2late@3,small\n"


@pytest.fixture
def week(skyloom, write_case, tmp_path):
    (tmp_path / "plan.csv").write_text(PLAN)
    skyloom("evaluate", write_case(WEEK), "--plan", tmp_path / "plan.csv", "--out", tmp_path / "out")
    return tmp_path / "out"


def names(report, label):
    return [row[0] for row in report.rows(label)]


def test_the_address_holds_every_choice(open_report, week):
    report = open_report(week, "#flights")
    page = report.page
    page.get_by_role("button", name="At mean demand").click()
    page.get_by_label("Day", exact=False).first.select_option(label="Tuesday")
    page.get_by_role("button", name="Flight", exact=True).click()
    page.get_by_role("searchbox").press_sequentially("AAA-")
    expect(page.locator("output")).to_have_text("2 found")
    assert names(report, "Flights") == ["F1", "F3"]  # By contribution, F3 would lead.
    shown = report.rows("Flights")
    report.go("Rotations")
    page.get_by_role("combobox").first.select_option(index=1)
    page.reload()
    expect(page.get_by_role("combobox").first).to_have_value("1")
    page.go_back()
    assert report.rows("Flights") == shown

    page.get_by_role("link", name="F1", exact=True).click()
    page.reload()
    dialog = page.get_by_role("dialog")
    expect(dialog.locator("[aria-pressed=true]")).to_have_text("At mean demand")
    # 120 ask for its 100 seats.
    expect(dialog.locator(".tile .value").nth(1)).to_have_text("20.0")
    page.keyboard.press("Escape")
    expect(dialog).to_have_count(0)
    assert report.rows("Flights") == shown


def test_an_address_of_another_report_does_no_harm(open_report, week):
    report = open_report(week, "#flights/aircraft/99?figures=%&flights.day=9&flights.sort=x&flights.from=-3-of-5")
    assert len(report.rows("Flights")) == 5


def test_a_search_finds_what_the_tables_and_the_page_write(open_report, week):
    report = open_report(week)
    searches = {
        ("Flights", "Flights"): {
            "large": ["F1", "F2"],
            "AAA-CCC": ["F3"],
            "CCC → AAA": ["F4"],
            "F1@1": ["F1"],
            "F3 Tue": ["F3"],
            "F2@3": ["F2late"],
        },
        ("Routes", "Route P&L"): {"CCC-AAA": ["AAA – CCC"], "AAA – BBB": ["BBB – AAA"]},
        ("Markets", "Markets"): {"AAA-BBB@1": ["AAA-BBB"], "AAA → CCC Tue": ["AAA-CCC"]},
    }
    for (view, label), found in searches.items():
        report.go(view)
        for query, rows in found.items():
            report.page.get_by_role("searchbox").fill(query)
            expect(report.page.locator("output")).to_have_text(f"{len(rows)} found")
            assert sorted(names(report, label)) == rows, query


@pytest.mark.parametrize(("fare", "headline"), [(200, "the same as"), (300, "10,000 a day more than")])
def test_one_plan_in_two_cases_shows_both(open_report, skyloom, write_case, tmp_path, fare, headline):
    # The 100 on F1 pay 100 more each.
    title = {"case.toml": 'name = "Summer Plan 2026"\n'}
    demand = "itinerary,flights,fare,demand\nout,F1,{},120\n"
    first = write_case(title | {"itineraries.csv": demand.format(200)})
    second = write_case(title | {"itineraries.csv": demand.format(fare)}, "second")
    skyloom("diff", first, "today", "today", "--case-b", second, "--names", "Base,Dear", "--out", tmp_path / "out")
    report = open_report(tmp_path / "out")
    expect(report.page.locator("h1")).to_have_text(f"Dear earns {headline} Base")
    expect(report.page.locator(".case-name")).to_have_text("Summer Plan 2026")
    assert report.check_figures() >= {"gain", "contribution", "today.contribution"}


def test_a_retiming_is_one_change_in_steps_and_markets(open_report, skyloom, write_case, tmp_path):
    files = {
        "flights.csv": "\n".join(WEEK["flights.csv"].replace(",days", "").replace(",123456", "").splitlines()[:4]),
        "itineraries.csv": "itinerary,flights,fare,demand\nout,F1,200,90\nback,F2,200,50\nlate,F2late,200,60\n",
        "markets.csv": WEEK["markets.csv"],
    }
    skyloom("solve", write_case(files), "--steps", 2, "--work-limit", 0.2, "--out", tmp_path / "out")
    report = open_report(tmp_path / "out", "#steps")
    assert [row[:4] for row in report.rows("Changes of the step")] == [
        ["F2late", "BBB → AAA", "10:20–11:20, was 10:00", "Retimed"]
    ]
    assert [row[1] for row in report.rows("Steps")] == ["1", "1"]
    report.go("Markets")
    report.page.get_by_role("link", name="BBB-AAA").click()
    # The rivals weigh 110, as both versions do. Alone, one takes 220 * 50 / 160 and the other 220 * 60 / 170.
    assert [[row[0], row[2], *row[-2:]] for row in report.rows("Itineraries")] == [["late", "Retimed", "68.8", "77.6"]]


def test_a_scored_plan_claims_no_search(open_report, skyloom, write_case, tmp_path):
    flights = """flight,origin,destination,departure,arrival,status,fleet,proposal
F1,AAA,BBB,08:00,09:00,mandatory,small,
F2,BBB,AAA,10:00,11:00,mandatory,small,
F3,AAA,BBB,12:00,13:00,candidate,,P1
F4,BBB,AAA,14:00,15:00,candidate,,P1
"""
    case = write_case({"flights.csv": flights, "maintenance.csv": WEEK["maintenance.csv"]})
    skyloom("evaluate", case, "--out", tmp_path / "out")
    report = open_report(tmp_path / "out", "#method")
    expect(report.page.locator("main")).to_contain_text("routed through the case's maintenance checks")
    report.go("Proposals")
    assert report.rows("Proposals")[0][-1] == "It would pay, but the plan that was given does not fly it."


def test_a_flight_names_its_aircraft_whose_week_is_labelled_and_listed(open_report, week, read_table):
    report = open_report(week, "#rotations")
    page = report.page
    assert "AAA" in page.locator(".stay").all_text_contents()
    assert re.fullmatch(
        r"Maintenance check at AAA, \w{3} 23:00–05:00", page.locator(".check title").first.text_content()
    )
    rotations = read_table(week / "rotations.csv")
    number = next(row["aircraft"] for row in rotations if row["flight"] == "F3@2")
    page.locator('.aircraft a[aria-label^="F3 Tue"]').click()
    page.get_by_role("dialog").get_by_role("link", name=f"aircraft {number}").click()
    rows = report.rows("The aircraft's flights")
    assert ["Tue 12:00–13:00", "F3 Tue", "AAA → CCC"] in [row[:3] for row in rows]
    flown = [row for row in rotations if row["aircraft"] == number and row["flight"]]
    assert len([row for row in rows if row[1] != "Maintenance check"]) == len(flown) < len(rows)
    assert "CCC" in page.get_by_role("dialog").locator(".leg text").all_text_contents()
    page.keyboard.press("Escape")
    page.get_by_role("link", name=f"Aircraft {number}", exact=True).click()
    assert report.rows("The aircraft's flights") == rows


def test_a_phone_keeps_row_labels_routes_and_times(open_report, week):
    report = open_report(week, "#week")
    page = report.page
    page.set_viewport_size({"width": 360, "height": 700})
    expect(page.locator(".scroll-hint").first).to_be_visible()
    page.locator(".scroller").first.evaluate("box => box.scrollTo(999, 0)")
    assert report.table("The days").locator("tbody th").first.bounding_box()["x"] > 0
    report.go("Flights")
    page.get_by_role("searchbox").fill("F3")
    expect(page.locator("output")).to_have_text("1 found")
    expect(page.locator(".on-phone")).to_be_visible()
    script = "it => ['::before', '::after'].map(part => getComputedStyle(it, part).content)"
    assert page.locator(".on-phone").evaluate(script) == ['"AAA → CCC"', '"12:00–13:00"']


def test_like_warnings_take_one_line(open_report, skyloom, example, tmp_path):
    (tmp_path / "plan.csv").write_text("flight,fleet\n")
    skyloom("evaluate", example, "--plan", tmp_path / "plan.csv", "--out", tmp_path / "out", status=3)
    report = open_report(tmp_path / "out")
    count = sum(fault.startswith("mandatory flight") for fault in report.summary["faults"])
    shown = report.page.locator(".notice.grave").inner_text()
    assert shown.count("mandatory flight") == 1
    assert f"and {count - 1} more like it" in shown


def test_routes_keep_their_order_and_paper_is_filled(open_report, skyloom, example, tmp_path):
    skyloom("evaluate", example, "--out", tmp_path)
    report = open_report(tmp_path, "#routes")
    page = report.page
    order = names(report, "Route P&L")
    page.get_by_label("Figures").select_option(label="Unit figures")
    expect(page.get_by_role("button", name="Contribution on board")).to_have_count(0)
    assert names(report, "Route P&L") == order

    # Within its margins, A4 is 703 by 1,032 pixels.
    pages = len(re.findall(rb"/Type /Page\b", page.pdf(format="A4")))
    page.set_viewport_size({"width": 703, "height": 1032})
    page.emulate_media(media="print")
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    assert pages <= 1 + 1.2 * page.evaluate("document.body.scrollHeight") / 1032
