"""A scenario's result and exports, where today's schedule must stay what it was before the edits."""

import pytest

LATE_WEEK = {
    "flights.csv": """flight,origin,destination,departure,arrival,fleet,number,days
F1,AAA,BBB,23:30,00:30,small,1,1.3....
F2,BBB,AAA,06:00,07:00,small,2,.2.4...
""",
    "fleets.csv": "fleet,aircraft,seats,turn_minutes,cost_per_hour,iata\nsmall,1,100,30,3000,E90\n",
    "itineraries.csv": "itinerary,flights,fare,demand\nout,F1,200,120\nback,F2,200,90\n",
    "case.toml": 'airline = "XX"\ndate = 2026-06-08\n',
}


@pytest.fixture
def scenario(tmp_path):
    def write(*edits, name="edits"):
        path = tmp_path / f"{name}.toml"
        path.write_text("".join(f"[[edit]]\n{edit}\n" for edit in edits))
        return path

    return write


def legs_of(path):
    """Each leg's number, first date, and local departure and arrival."""
    return [(leg[8], leg[14:19], leg[36:43], leg[54:61]) for leg in path.read_text().splitlines() if leg[0] == "3"]


def test_a_move_past_midnight_is_one_retiming_everywhere(skyloom, write_case, scenario, read_table, tmp_path):
    case, later = write_case(LATE_WEEK), scenario('flights = { flight = "F1", shift = 45 }')
    summary = skyloom.json("evaluate", case, "--scenario", later, "--out", tmp_path / "out")
    assert summary["retimed"] == 2
    assert summary["today"] == skyloom.json("evaluate", case)["today"]
    moved = [row for row in read_table(tmp_path / "out/plan.csv") if row["decision"] == "retimed"]
    assert [(row["retimed_from"], row["today_departure"], row["flight"], row["departure"]) for row in moved] == [
        ("F1@1", "23:30", "F1@2", "00:15"),
        ("F1@3", "23:30", "F1@4", "00:15"),
    ]

    earlier = scenario('flights = { flight = "F1", shift = -20 }', name="earlier")
    assert [flight["shift"] for flight in skyloom.json("diff", case, earlier, later)["moves"]["flights"]] == [65, 65]

    skyloom("export", case, "--out", tmp_path / "today.ssim")
    skyloom("export", case, "--scenario", later, "--onto", tmp_path / "today.ssim", "--out", tmp_path / "onto.ssim")
    assert legs_of(tmp_path / "onto.ssim") == [
        ("1", "09JUN", "AAA0015", "BBB0115"),
        legs_of(tmp_path / "today.ssim")[1],
    ]

    skyloom("export", case, "--scenario", later, "--out", tmp_path / "case.xlsx")
    assert skyloom.json("evaluate", tmp_path / "case.xlsx")["contribution"] == summary["contribution"]


def test_today_has_the_same_draws_and_figures_under_any_edits(skyloom, example, scenario, read_table):
    flown = [row for row in read_table(example / "flights.csv") if row["fleet"]]
    out, other = flown[0], next(row for row in flown if row["fleet"] != flown[0]["fleet"])
    edits = scenario(
        f'flights = {{ flight = "{out["flight"]}", shift = 50 }}',
        f'plan = {{ flight = "{other["flight"]}", fleet = "{out["fleet"]}", lock = true }}',
        f'round_trip = {{ origin = "{out["origin"]}", destination = "{out["destination"]}", departure = "11:05", '
        f'return_departure = "17:05", fleet = "{out["fleet"]}" }}',
    )
    draws = ("--samples", 6, "--spread", 0.3)
    plain = skyloom.json("evaluate", example, *draws)
    edited = skyloom.json("evaluate", example, "--scenario", edits, *draws, status=None)
    assert edited["gain"] != 0
    assert edited["today"] == plain["today"]
    assert edited["expected"]["today"] == plain["expected"]["today"]
    assert [topic["today"] for topic in edited["review"].values()] == [t["count"] for t in plain["review"].values()]
