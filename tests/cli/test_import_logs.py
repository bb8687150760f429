"""`skyloom import` of logs with seats and sales, and with the world's airports."""

import pytest

LEG = "flight,origin,destination,departure,arrival,fleet"
OUT = "1,LIS,OPO,{0} 08:00,{0} 09:00,319"
BACK = "2,OPO,LIS,{0} 10:00,{0} 11:00,319"
MONDAY = "2026-06-08"


@pytest.fixture
def imported(skyloom, read_table, tmp_path):
    """Imports the week of 8 June 2026. Gives the run, whose `rows(table, columns)` are text."""

    def run(rows, *options, airports="world", status=0):
        (tmp_path / "log.csv").write_text("\n".join(rows) + "\n")
        case = tmp_path / f"case{len(list(tmp_path.iterdir()))}"
        arguments = ("log.csv", "--week", MONDAY, "--airports", airports, "--out", case, *options)
        done = skyloom("import", *arguments, status=status, cwd=tmp_path)
        done.case = case
        done.rows = lambda table, columns: [
            " ".join(filter(None, (row[column] for column in columns.split())))
            for row in read_table(case / f"{table}.csv")
        ]
        return done

    return run


def test_the_world_gives_zones_positions_and_true_cities(imported):
    legs = ["1,EGLL,JFK,10:00,13:00,789", "2,KJFK,LGW,20:00,08:00,789", "3,PDX,PWM,08:00,16:30,320"]
    done = imported([LEG, *legs, "4,HOU,IAH,08:00,08:30,320"])
    assert done.rows("airports", "airport timezone city") == [
        "EGLL Europe/London LON",
        "HOU America/Chicago Houston",
        "IAH America/Chicago Houston",
        "JFK America/New_York NYC",
        "LGW Europe/London LON",
        "PDX America/Los_Angeles",
        "PWM America/New_York",
    ]
    assert float(done.rows("airports", "latitude")[0]) == pytest.approx(51.47, abs=0.01)
    assert "789 480" in done.rows("fleets", "fleet max_block_minutes")


def test_an_airport_that_the_world_lacks_is_added_as_the_refusal_says(imported, tmp_path):
    rows = [LEG, "1,LIS,QQQQ,08:00,11:00,320"]
    assert "--airports world+FILE" in imported(rows, status=2).stderr
    (tmp_path / "more.csv").write_text("airport,timezone\nQQQQ,Europe/Berlin\n")
    assert imported(rows, airports="world+more.csv").rows("fleets", "max_block_minutes") == ["120"]


def test_two_cities_of_one_name_stay_apart(imported, tmp_path):
    (tmp_path / "list.csv").write_text(
        "iata,city,lat,lon,tz\nPDX,Portland,45.6,-122.6,-7\nPWM,Portland,43.6,-70.3,-4\n"
    )
    done = imported([LEG, "3,PDX,PWM,08:00,16:30,320"], airports="list.csv")
    assert "lie far apart: Portland" in done.stderr
    assert "Portland" not in (done.case / "airports.csv").read_text()


@pytest.mark.parametrize(
    "header",
    [
        "seats_business,seats_economy,sold_business,sold_economy",
        "C Seats,Y Seats,Pax C,Pax Y",
        "Business Class Capacity,Economy Class Capacity,Business Passengers,Economy Passengers",
    ],
)
def test_every_date_of_a_log_becomes_traffic_by_cabin(imported, header):
    rows = [f"{OUT.format(MONDAY)},15,110,3,100", f"{BACK.format(MONDAY)},15,110,4,112"]
    others = [f"{OUT.format('2026-01-05')},14,143,5,90", "7,LIS,FAO,2026-07-01 08:00,2026-07-01 09:00,319,15,110,,70"]
    done = imported([f"{LEG},{header}", *rows, *others])
    assert done.rows("cabins", "fleet cabin seats") == ["319 J 15", "319 Y 110"]
    assert done.rows("traffic", "flight destination date cabin passengers seats") == [
        "1 OPO 2026-06-08 J 3 15",
        "1 OPO 2026-06-08 Y 100 110",
        "2 LIS 2026-06-08 J 4 15",
        "2 LIS 2026-06-08 Y 112 110",
        "1 OPO 2026-01-05 J 5 14",
        "1 OPO 2026-01-05 Y 90 143",
        "7 FAO 2026-07-01 Y 70 110",
    ]
    assert "4 departures, from 2026-01-05 to 2026-07-01" in done.stdout
    assert "looks like" not in done.stderr


def test_a_row_for_each_cabin(imported):
    rows = [f"{OUT.format(MONDAY)},{cabin}" for cabin in ("Economy,110,100,9000", "Business,15,3,900")]
    done = imported([f"{LEG},cabin,seats,pax,revenue", *rows])
    assert done.rows("fleets", "seats") == ["125"]
    assert done.rows("traffic", "cabin passengers seats revenue") == ["J 3 15 900", "Y 100 110 9000"]


def test_traffic_is_dated_by_the_local_clock_of_its_own_season(imported):
    # Lisbon is an hour ahead of UTC in June, and on UTC in January.
    rows = [f"1,LIS,OPO,{day} 23:30,00:30,319,125,80" for day in (MONDAY, "2026-01-05")]
    assert imported([f"{LEG},seats,pax", *rows], "--utc").rows("traffic", "date") == ["2026-06-09", "2026-01-05"]


def test_sales_that_are_faulty_repeated_or_contradicted_are_named(imported):
    rows = [f"{OUT.format(MONDAY)},{sales}" for sales in ("90,10,70", "60,10,50")]
    done = imported([f"{LEG},pax,pax_j,pax_y", *rows, f"{BACK.format('2026-07-01')},many,,"])
    assert "the total is 90, but the cabins add up to 80" in done.stderr
    assert "repeats the departure of row 2 with other sales" in done.stderr
    assert "row 4, column passengers" in done.stderr
    # With no seats, the draft has no cabins, and the type gets the most that it carried.
    assert done.rows("traffic", "cabin passengers") == done.rows("fleets", "seats") == ["80"]


def test_charters_are_flown_and_do_not_compete(imported):
    rows = [f"XX{OUT.format(MONDAY)},Charter", f"XX{BACK.format(MONDAY)},J", f"YY{OUT.format(MONDAY)},C"]
    done = imported([f"{LEG},service", *rows], "--airline", "XX")
    assert done.rows("flights", "flight kind") == ["XX1 charter", "XX2 passenger"]
    assert "Skipped: 1 charters of other carriers." in done.stdout


def test_a_patterns_sales_are_means(imported):
    done = imported([f"{LEG},days,seats,pax", "1,LIS,OPO,08:00,09:00,319,13,125,80.5"])
    assert done.rows("traffic", "flight date passengers") == ["1@1 80.5", "1@3 80.5"]


def test_costs_and_rules_are_drafted_and_named_as_guesses(imported, skyloom):
    done = imported([f"{LEG},seats", f"{OUT.format(MONDAY)},100", f"{BACK.format(MONDAY)},100"])
    # 100 + 27 * 100 an hour, and each flight takes one: a tenth of that, a tenth, and a half.
    assert done.rows("fleets", "cost_per_hour") == ["2800"]
    assert done.rows("rules", "count max penalty") == [
        "exceptions 0 280",
        "time_exceptions 0 280",
        "day_exceptions 0 1400",
    ]
    assert "rules.csv keeps a plan regular" in done.stdout
    (done.case / "itineraries.csv").write_text("itinerary,flights,fare,demand\n")
    assert "costs are drafted from their seats" in skyloom("evaluate", done.case).stdout
    fleets = done.case / "fleets.csv"
    fleets.write_text(fleets.read_text().replace(",2800,", ",3000,"))
    assert "costs are drafted from their seats" not in skyloom("evaluate", done.case).stdout
