"""Scenario files on the command line. Today the shuttle of tests/conftest.py earns 54,000 for 16,000."""

import pytest

# A hundred travellers a day pay 300 to connect at HUB, with 35 minutes. The three flights take 4 h 25 at 1,000 an hour.
CONNECTION = {
    "fleets.csv": "fleet,aircraft,seats,turn_minutes,cost_per_hour\nA,3,150,30,1000\n",
    "flights.csv": "flight,origin,destination,departure,arrival,fleet\n"
    "F1,AAA,HUB,08:00,09:00,A\nF2,HUB,BBB,09:35,11:00,A\nF3,BBB,AAA,13:00,15:00,A\n",
    "itineraries.csv": "itinerary,flights,fare,demand\nconn,F1 F2,300,100\n",
}
SWAP = ("plan = { flight = ['F1', 'F2'], fleet = 'large' }", "plan = { flight = ['F3', 'F4'], fleet = 'small' }")
TRIP = "round_trip = { origin = 'AAA', destination = 'BBB', departure = '14:00', return_departure = '16:00', fleet = 'small' }"


@pytest.fixture
def scenario(tmp_path):
    def write(*edits, name=None, file="what-if.toml"):
        lines = [f"name = '{name}'"] * bool(name) + [f"[[edit]]\n{edit}" for edit in edits]
        (tmp_path / file).write_text("\n".join(lines) + "\n")
        return tmp_path / file

    return write


@pytest.fixture
def fleets(read_table):
    return lambda folder: {row["flight"]: row["fleet"] for row in read_table(folder / "plan.csv")}


def test_the_gain_is_that_of_the_plans_edits_in_the_edited_world(skyloom, write_case, scenario):
    # With fares 10 higher, today's 350 travellers pay 3,500 more. The swap carries 20 more, at 210.
    summary = skyloom.json("evaluate", write_case(), "--scenario", scenario(*SWAP, "fares = { add = 10 }"))
    assert (summary["today"]["contribution"], summary["gain"]) == pytest.approx((41500, 4200))


@pytest.mark.parametrize(("period", "days"), [("day", 1), ("week", 7)])
def test_a_shift_loses_the_connection_that_it_breaks(skyloom, write_case, scenario, period, days):
    case = write_case(CONNECTION | {"case.toml": f"period = '{period}'"})
    file = scenario("flights = { flight = 'F1', shift = 40 }")
    cost = days * 1000 * (4 + 25 / 60)
    summary = skyloom.json("evaluate", case, "--scenario", file)
    assert (summary["passengers"], summary["contribution"]) == pytest.approx((0, -cost))
    assert summary["gain"] == pytest.approx(-days * 30000)
    assert skyloom.json("diff", case, "today", file)["gain"] == pytest.approx(-days * 30000)


def test_a_shift_on_one_day_loses_only_that_days_connection(skyloom, write_case, scenario):
    case = write_case(CONNECTION | {"case.toml": "period = 'week'"})
    summary = skyloom.json("evaluate", case, "--scenario", scenario("flights = { flight = 'F1', day = 3, shift = 40 }"))
    assert (summary["passengers"], summary["gain"]) == pytest.approx((600, -30000))


@pytest.mark.parametrize(("min_gain", "changes"), [(1e9, ["F5", "F6"]), (100, ["F1", "F3", "F5", "F6"])])
def test_a_locked_change_is_repaired_with_the_fewest_others(
    skyloom, write_case, scenario, fleets, tmp_path, min_gain, changes
):
    # The small aircraft also flies F5 and F6 in the afternoon. With F5 locked to the large one, only F6 can bring that
    # back, which costs 2 * 2,000 more. To swap F1 and F3 would seat 20 more at 200, but is not needed.
    case = write_case()
    with open(case / "flights.csv", "a") as flights:
        flights.write("F5,AAA,BBB,15:00,16:00,mandatory,small\nF6,BBB,AAA,17:00,18:00,mandatory,small\n")
    file = scenario("plan = { flight = 'F5', fleet = 'large', lock = true }")
    skyloom("evaluate", case, "--scenario", file, status=3)
    summary = skyloom.json("solve", case, "--scenario", file, "--min-gain", min_gain, "--out", tmp_path / "out")
    today = dict.fromkeys(("F1", "F2", "F5", "F6"), "small") | dict.fromkeys(("F3", "F4"), "large")
    assert [flight for flight, fleet in fleets(tmp_path / "out").items() if fleet != today[flight]] == changes
    assert summary["gain"] == pytest.approx(-4000 if min_gain > 1000 else 0)


def test_a_solve_undoes_an_edit_of_the_plan_that_is_not_locked(skyloom, write_case, scenario, tmp_path):
    # Without F3 and F4, the large aircraft earns 32,000 on F1 and F2. With them, the best plan earns 42,000.
    case = write_case()
    for lock, best in (("false", 42000), ("true", 32000)):
        file = scenario(f"plan = {{ flight = ['F3', 'F4'], fleet = '', lock = {lock} }}")
        summary = skyloom.json("solve", case, "--scenario", file, "--out", tmp_path / lock)
        assert summary["contribution"] == pytest.approx(best)


def test_a_plan_is_where_the_scenario_starts(skyloom, write_case, scenario, tmp_path):
    (tmp_path / "plan.csv").write_text("flight,fleet\nF1,large\nF2,large\n")
    arguments = ("evaluate", write_case(), "--plan", tmp_path / "plan.csv", "--scenario", scenario(SWAP[1]))
    assert skyloom.json(*arguments)["contribution"] == pytest.approx(42000)
    (tmp_path / "plan.csv").write_text("flight,fleet\nF9,large\n")
    assert "F9" in skyloom(*arguments, status=2).stderr


def test_an_edit_that_overrules_the_given_plan_is_a_warning(skyloom, write_case, scenario, tmp_path):
    (tmp_path / "plan.csv").write_text("flight,fleet\nF1,small\nF2,small\nF3,large\nF4,large\n")
    done = skyloom("evaluate", write_case(), "--plan", tmp_path / "plan.csv", "--scenario", scenario(*SWAP))
    assert "plan.csv in 4 of its flights, such as F1" in done.stderr


def test_a_solved_plan_may_name_what_only_the_scenario_has(skyloom, write_case, scenario, tmp_path):
    # A third fleet flies F1 and F2 for 2,000 and carries all 210; the small one earns 10,000 on F3 and F4.
    added = "fleets = { add = { fleet = 'new', aircraft = 1, seats = 150, turn_minutes = 30, cost_per_hour = 1000 } }"
    case, file = write_case(), scenario(added, TRIP)
    solved = skyloom.json("solve", case, "--scenario", file, "--out", tmp_path / "out")
    assert solved["contribution"] >= 50000
    again = skyloom.json("evaluate", case, "--scenario", file, "--plan", tmp_path / "out")
    assert again["contribution"] == pytest.approx(solved["contribution"])


def test_diff_takes_a_scenario_on_either_side(skyloom, write_case, scenario):
    case = write_case()
    swap, dear = scenario(*SWAP, name="Swapped"), scenario("costs = 2", file="dear.toml")
    for a, b, gain in (("today", swap, 4000), (swap, "today", -4000), (dear, swap, 20000)):
        assert skyloom.json("diff", case, a, b)["gain"] == pytest.approx(gain)
    assert {"dear", "Swapped"} <= set(skyloom("diff", case, dear, swap).stdout.split())


def test_export_writes_the_moved_flights_and_never_over_the_scenario(skyloom, example, scenario, tmp_path):
    file = scenario("flights = { flight = 'ZZ101', shift = 10 }")
    skyloom("export", example, "--scenario", file, "--out", tmp_path / "a.ssim", "--from", "2026-06-10")
    (leg,) = (
        line
        for line in (tmp_path / "a.ssim").read_text().splitlines()
        if line.startswith("3") and line[5:9].strip(" 0") == "101"
    )
    assert "HAA14351435" in leg
    skyloom("export", example, "--scenario", file, "--out", tmp_path / "a.lp")
    skyloom("export", example, "--scenario", file, "--out", file, status=2)
    assert "shift" in file.read_text()


def test_propose_keeps_the_scenarios_moves(skyloom, scenario, read_table, tmp_path):
    skyloom("generate", "--flights", 20, "--out", tmp_path / "case")
    first = read_table(tmp_path / "case/flights.csv")[0]
    file = scenario(f"flights = {{ flight = '{first['flight']}', shift = 60 }}")
    skyloom("propose", tmp_path / "case", "--scenario", file, "--work-limit", 0.1, "--out", tmp_path / "out")
    hours, minutes = first["departure"].split(":")
    assert read_table(tmp_path / "out/flights.csv")[0]["departure"] == f"{int(hours) + 1:02}:{minutes}"


@pytest.mark.parametrize(
    ("edit", "cause"),
    [
        ("plan = { flight = 'F1', fleet = 'smal' }", "did you mean 'small'"),
        ("flights = { flight = 'F9', shift = 5 }", "F9"),
        ("fligths = { shift = 5 }", "did you mean 'flights'"),
        ("flights = {", "what-if.toml"),
    ],
)
def test_a_bad_scenario_names_its_file_and_the_cause(skyloom, write_case, scenario, tmp_path, edit, cause):
    done = skyloom("solve", write_case(), "--scenario", scenario(edit), "--out", tmp_path / "out", status=2)
    assert cause in done.stderr
    assert "what-if.toml" in done.stderr
    assert not (tmp_path / "out").exists()


def test_what_an_edit_cannot_do_is_a_warning(skyloom, write_case, scenario):
    rival = "{ airline = 'Q', origin = 'BBB', destination = 'HUB', departure = '08:00', arrival = '09:00' }"
    file = scenario(f"competitors = {{ add = {rival} }}")
    assert "in none of the case's markets" in skyloom("evaluate", write_case(CONNECTION), "--scenario", file).stderr
    unplanned = write_case(CONNECTION | {"flights.csv": CONNECTION["flights.csv"].replace(",A\n", ",\n")}, name="new")
    assert "flies nothing" in skyloom("evaluate", unplanned, "--scenario", scenario("costs = 2"), status=None).stderr
