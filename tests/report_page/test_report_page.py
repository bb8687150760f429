"""The report as a planner uses it."""

import csv
import io
import re

import pytest
from playwright.sync_api import expect

FIRST_SCREEN = {"gain", "changes", "aircraft", "contribution", "revenue", "cost", "today.contribution", "load_factor"}


@pytest.fixture(scope="module")
def solved(skyloom, example, tmp_path_factory):
    folder = tmp_path_factory.mktemp("solved")
    skyloom("solve", example, "--out", folder, "--work-limit", 1, "--threads", 2)
    return folder


def test_figures_are_the_summarys_and_both_bridges_reach_the_gain(open_report, solved):
    report = open_report(solved)
    assert report.check_figures() >= FIRST_SCREEN | {
        "unit_figures.rask",
        "today.unit_figures.rask",
        "review.markets.today",
    }
    bridges = report.page.locator(".bridge").all()
    assert len(bridges) == 2
    for bridge in bridges:
        *steps, total = [report.number(text)[0] for text in bridge.locator(".number").all_inner_texts()]
        assert total == pytest.approx(report.summary["gain"], abs=0.51)
        assert sum(steps) == pytest.approx(total, abs=len(steps))


def check_every_view(report):
    report.page.set_viewport_size({"width": 360, "height": 700})
    for view in report.views():
        report.go(view)
        report.check_figures()
        assert report.page.evaluate("document.documentElement.scrollWidth") == 360, view
        assert not re.search("NaN|undefined|null|Infinity", report.page.locator("main").inner_html()), view


def test_every_view_fits_a_phone_and_reaches_paper(open_report, solved):
    report = open_report(solved)
    check_every_view(report)
    report.page.evaluate("dispatchEvent(new Event('beforeprint'))")
    assert report.page.locator("h1").count() == len(report.views()) >= 8
    expect(report.page.get_by_role("img", name="Route map")).to_be_visible()


def test_search_sort_and_choose_a_flight_by_keyboard(open_report, solved, read_table):
    flights = [row for row in read_table(solved / "plan.csv") if row["fleet"]]
    fullest = max(flights, key=lambda row: float(row["spill"]))
    report = open_report(solved, "#flights")
    page = report.page
    page.get_by_role("button", name="Spill").press("Enter")
    expect(report.table("Flights").locator("tbody a").first).to_have_text(fullest["flight"])

    page.get_by_role("searchbox").fill(f"{fullest['flight']} {fullest['origin']}".lower())
    expect(page.locator("output")).to_have_text("1 found")
    link = page.get_by_role("link", name=fullest["flight"], exact=True)
    link.press("Enter")
    dialog = page.get_by_role("dialog")
    expect(dialog).to_contain_text("Who is spilled")
    shown = [report.number(text)[0] for text in dialog.locator(".tile .value").all_inner_texts()]
    assert shown.pop() == pytest.approx(float(fullest["network_value"]), abs=0.51)
    assert shown == pytest.approx([float(fullest[key]) for key in ("passengers", "spill", "seat_price")], abs=0.051)
    page.keyboard.press("Escape")
    expect(dialog).to_have_count(0)
    expect(link).to_be_focused()


def test_a_market_shows_its_itineraries_before_and_after(open_report, solved, read_table):
    market = max(read_table(solved / "markets.csv"), key=lambda row: float(row["revenue"]))
    itineraries = {row["itinerary"]: row for row in read_table(solved / "itineraries.csv")}
    report = open_report(solved, "#markets")
    report.table("Markets").get_by_role("link").first.click()
    expect(report.page.get_by_role("dialog").locator("h1")).to_have_text(market["market"])
    for name, *_, today, plan in report.rows("Itineraries"):
        expected = [float(itineraries[name][key]) for key in ("today_carried", "carried")]
        assert [report.number(today)[0], report.number(plan)[0]] == pytest.approx(expected, abs=0.051)


def test_rotations_in_the_table_join_and_use_the_aircraft_counted(open_report, solved, read_table):
    days = {}
    for row in read_table(solved / "rotations.csv"):
        days.setdefault(row["aircraft"], []).append(row)
    for rows in days.values():
        assert [row["destination"] for row in rows] == [
            row["origin"] for row in rows[1:] + days[rows[0]["tomorrow"]][:1]
        ]
    report = open_report(solved, "#rotations")
    assert len(days) == sum(report.summary["aircraft"].values())
    aircraft = report.page.locator(".aircraft").first
    drawn = aircraft.locator("a").evaluate_all("legs => legs.map(leg => leg.ariaLabel)")
    flown = [row["flight"] for row in days[aircraft.locator(".name").text_content()] if row["flight"]]
    assert [label.split(",")[0] for label in drawn][len(drawn) - len(flown) :] == flown


# F1 has 100 seats for the 120 of `out`. F3's `out_late` is in the same market.
@pytest.mark.parametrize(
    ("files", "boarded", "remark"),
    [
        # 20 are sent, and half of them board.
        ({"recapture.csv": "from,to,rate\nout,out_late,0.5\n"}, "10.0", "10.0 are lost"),
        # The rivals weigh 200, so the rate is 80 / (200 + 80), and 20 sent bring 5.7.
        ({"markets.csv": "market,share\nAAA-BBB,0.5\n"}, "≈ 5.7", "no single source"),
    ],
)
def test_where_the_spilled_go(open_report, skyloom, write_case, tmp_path, files, boarded, remark):
    skyloom("evaluate", write_case(files), "--out", tmp_path / "out")
    report = open_report(tmp_path / "out", "#flights/flight/0")
    assert report.rows("Where the spilled go") == [["AAA-BBB", "08:30 nonstop", "F3", boarded]]
    expect(report.page.get_by_role("dialog")).to_contain_text(remark)


def test_a_scored_plan_claims_no_bound_and_shows_its_faults_and_risk(open_report, skyloom, write_case, tmp_path):
    (tmp_path / "plan.csv").write_text("flight,fleet\nF1,small\nF2,large\n")
    skyloom(
        "evaluate", write_case(), "--plan", tmp_path / "plan.csv", "--samples", 20, "--out", tmp_path / "out", status=3
    )
    report = open_report(tmp_path / "out")
    figures = report.check_figures()
    assert "risk.mean" in figures
    assert not figures & {"gap", "bound"}
    expect(report.page.locator(".notice.grave")).to_contain_text(report.summary["faults"][0])
    report.go("Rotations")
    expect(report.page.locator("main")).to_contain_text("does not balance, so its lines are open")
    expect(report.page.locator(".notice.grave")).to_contain_text("is left over at")
    expect(report.page.locator("svg .aircraft")).to_have_count(1)


def test_an_infeasible_case_says_why(open_report, skyloom, write_case, tmp_path):
    fleets = "fleet,aircraft,seats,turn_minutes,cost_per_hour\nsmall,0,100,30,3000\nlarge,0,150,30,5000\n"
    skyloom("solve", write_case({"fleets.csv": fleets}), "--out", tmp_path / "out", status=3)
    report = open_report(tmp_path / "out")
    expect(report.page.locator("h1")).to_have_text("No plan can be flown")
    expect(report.page.locator(".notes li")).to_have_text(report.summary["notes"])


def test_compare_sets_the_models_side_by_side(open_report, skyloom, write_case, tmp_path):
    skyloom("compare", write_case(), "--models", "fam,asd,direct", "--out", tmp_path / "out")
    report = open_report(tmp_path / "out")
    assert report.check_figures() >= {f"models.{index}.contribution" for index in range(3)}
    links = report.table("Models").get_by_role("link").all()
    assert [(tmp_path / "out" / link.get_attribute("href")).is_file() for link in links] == [True] * 3


def table(*rows):
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    return text.getvalue()


def test_names_stay_text_whatever_they_contain(open_report, skyloom, write_case, tmp_path):
    flight, back = "</script><script>alert(1)</script>", "<!--<script>"
    here, there = '"><img/src=x/onerror=alert(1)>', "&lt;Zürich&東京\\"
    fleet, market, rule = "__proto__", "<b>${x}</b> %hash% <!--data-->", "<iframe src='x'>"
    case = write_case(
        {
            "flights.csv": table(
                ["flight", "origin", "destination", "departure", "arrival", "fleet"],
                [flight, here, there, "08:00", "12:00", fleet],
                [back, there, here, "13:00", "17:00", fleet],
            ),
            "fleets.csv": table(["fleet", "aircraft", "seats", "turn_minutes", "cost_per_hour"], [fleet, 1, 9, 30, 10]),
            "itineraries.csv": table(
                ["itinerary", "market", "flights", "fare", "demand"], ["<i>", market, flight, 9, 12]
            ),
            "rules.csv": table(["rule", "count", "max"], [rule, "departures", 5]),
            "case.toml": 'name = "</title><u>case"\ncurrency = "<s>"\n',
        }
    )
    skyloom("evaluate", case, "--out", tmp_path / "out")
    report = open_report(tmp_path / "out")
    page = report.page
    assert page.title().startswith("</title><u>case")
    assert "aircraft" in report.check_figures()
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    text = page.locator("main").text_content()
    assert [name for name in (flight, back, here, there, fleet, market, rule) if name not in text] == []
    expect(page.get_by_role("img", name="Network diagram")).to_be_visible()
    page.get_by_role("link", name=market).click()
    expect(page.get_by_role("dialog")).to_contain_text("<i>")
    assert page.locator("#app").locator("script, img, iframe, b, i, u, s").count() == 0


def test_a_large_airlines_report_is_under_ten_megabytes(open_report, skyloom, real_cases, tmp_path):
    plan = real_cases.parent / "plans/mesh3480.csv"
    skyloom("evaluate", real_cases / "mesh3480", "--plan", plan, "--out", tmp_path)
    assert (tmp_path / "report.html").stat().st_size < 10_000_000
    assert open_report(tmp_path).check_figures() >= {"contribution", "flights_flown", "aircraft"}


def test_routes_are_those_of_the_table_and_sort_by_network_value(open_report, solved, read_table):
    routes = [row for row in read_table(solved / "routes.csv") if row["network_value"]]
    routes.sort(key=lambda row: -float(row["network_value"]))
    report = open_report(solved, "#routes")
    report.page.get_by_role("button", name="Network value").click()
    expect(report.table("Route P&L").locator("tbody a").first).to_have_text(routes[0]["route"].replace("-", " – "))
    for cells, row in zip(report.rows("Route P&L"), routes, strict=False):
        keys = "onboard_revenue", "cost", "onboard_contribution", "beyond_revenue", "network_value"
        shown = [report.number(cells[at])[0] for at in (3, 4, 5, 8, 9)]
        assert shown == pytest.approx([float(row[key]) for key in keys], abs=0.51)
        assert ("≈" in cells[9]) == (row["network_value_basis"] == "estimate")
    report.table("Route P&L").get_by_role("link").first.click()
    expect(report.page.get_by_role("dialog")).to_contain_text("Beyond revenue")


def test_expected_figures_lead_and_cabins_show(open_report, skyloom, write_case, tmp_path):
    files = {
        "case.toml": "[demand]\nspread = 0.3\n",
        "cabins.csv": "fleet,cabin,seats\nsmall,J,10\nsmall,Y,90\n",
        "itineraries.csv": "itinerary,flights,fare,demand,cabin\nout,F1,200,90,\nup,F1,900,9,J\nback,F2,200,90,\n",
    }
    skyloom("solve", write_case(files), "--work-limit", 0.2, "--out", tmp_path / "out")
    report = open_report(tmp_path / "out")
    expect(report.page.locator("h1")).to_contain_text("is expected to earn")
    assert report.check_figures() >= {"expected.gain", "expected.today.spilled", "expected.unit_figures.margin", "gain"}
    assert [row[0] for row in report.rows("Cabins")] == ["Y", "J"]
    report.page.get_by_role("button", name="At mean demand").click()
    expect(report.page.locator("h1")).to_contain_text("at mean demand")
    assert report.check_figures() >= FIRST_SCREEN
    report.page.get_by_role("button", name="Expected").click()
    check_every_view(report)
    report.page.evaluate("location.hash = '#flights/flight/0'")
    assert [row[:2] for row in report.rows("The flight's cabins")] == [["Y", "90"], ["J", "10"]]


WEEK = {
    "flights.csv": """flight,origin,destination,departure,arrival,status,fleet,days,choice
F1,AAA,BBB,08:00,09:00,optional,small,123456,
F2,BBB,AAA,10:00,11:00,optional,small,123456,home
F2late,BBB,AAA,10:20,11:20,candidate,,123456,home
""",
    "itineraries.csv": "itinerary,flights,fare,demand\nout,F1,200,120\nback,F2,200,90\nlate,F2late,200,95\n",
    "markets.csv": "market,share\nBBB-AAA,0.5\n",
    "rules.csv": "rule,count,each,max,minutes,penalty\napart,close_departures,route,0,30,1\n",
}


def test_a_week_has_a_row_for_each_flight_with_its_days(open_report, skyloom, write_case, tmp_path):
    # Monday is dropped, Saturday is on the large aircraft, and the way back is retimed on Wednesday.
    plan = "F1,small\nF2,small\nF1@1,\nF2@1,\nF1@6,large\nF2@6,large\nF2@3,\nF2late@3,small\n"
    (tmp_path / "plan.csv").write_text("flight,fleet\n" + plan)
    text = skyloom("evaluate", write_case(WEEK), "--plan", tmp_path / "plan.csv", "--out", tmp_path / "out").stdout
    assert "2 dropped, 0 added, 2 re-fleeted, 1 retimed" in text
    report = open_report(tmp_path / "out")
    page = report.page
    expect(page.locator(".heading")).to_contain_text(re.compile("a week .*drops 2 flights, retimes 1 and re-fleets 2"))
    *steps, total = [
        report.number(text)[0] for text in page.locator(".bridge").first.locator(".number").all_inner_texts()
    ]
    assert [sum(steps), total] == pytest.approx([report.summary["gain"]] * 2, abs=2)

    report.go("Flights")
    assert [row[0] for row in report.rows("Flights")] == ["F1", "F2", "F2late"]
    marks = (
        report.table("Flights")
        .locator(".days")
        .first.locator("a")
        .evaluate_all("days => days.map(day => day.className)")
    )
    assert marks == ["dropped", "kept", "kept", "kept", "kept", "refleeted"]
    page.get_by_role("link", name="F2late Wed, retimed, small").click()
    expect(page.get_by_role("dialog")).to_contain_text("was F2 Wed at 10:00")
    page.keyboard.press("Escape")

    report.go("Week")
    days = {row[0]: row[1:] for row in report.rows("The days")}
    assert days["Flights"] == ["0", "2", "2", "2", "2", "2", "0", "10"]
    # Saturday: 120 fly out, and 90 * 370 / 275 back, as F2late is not on offer. Each pays 200, and a flight costs 5,000.
    assert report.number(days["Contribution"][5])[0] == 38218
    assert report.number(days["Contribution"][7])[0] == round(report.summary["contribution"])
    assert [(row[0], row[7]) for row in report.rows("Exceptions")] == [("F1", "large"), ("F2", "large")]

    report.go("Rotations")
    legs = page.locator(".aircraft a")
    expect(legs).to_have_count(8)
    page.get_by_label("Day").select_option(label="Wednesday")
    expect(legs).to_have_count(2)
    assert [label.split(",")[0] for label in legs.evaluate_all("all => all.map(leg => leg.ariaLabel)")] == [
        "F1 Wed",
        "F2late Wed",
    ]
    report.go("Rules")
    assert "Close departures under 30 minutes apart from AAA to BBB on Mon" in [row[1] for row in report.rows("Rules")]
    check_every_view(report)
