"""Markets between cities, and what a station costs."""

import pytest

# The town has the airports T1 and T2. A rival flies from the second, and the airline from the first.
TOWN = {
    "airports.csv": "airport,city,cost_per_day,cost_per_departure\nHUB,,,\nT1,Town,,\nT2,Town,,\n",
    "flights.csv": "flight,origin,destination,departure,arrival,fleet\nO,HUB,T1,08:00,09:00,jet\nB,T1,HUB,10:00,11:00,jet\n",
    "fleets.csv": "fleet,aircraft,seats,turn_minutes,cost_per_hour\njet,2,500,30,1000\n",
    "markets.csv": "market,origin,destination,size,fare\nout,HUB,Town,651,100\nback,Town,HUB,651,100\n",
    "competitors.csv": "airline,origin,destination,departure,arrival\nR,HUB,T2,12:00,13:00\nR,T2,HUB,14:00,15:00\n",
    "itineraries.csv": None,
}
SECOND_AIRPORT = "O2,HUB,T2,16:00,17:00,\nB2,T2,HUB,18:00,19:00,\n"


def test_a_rival_at_another_airport_of_the_city_takes_its_share(skyloom, write_case, read_table, tmp_path):
    skyloom("forecast", write_case(TOWN), "--out", tmp_path / "made")
    # One nonstop against one, and the outside option: 651 / 2.1.
    assert [float(row["demand"]) for row in read_table(tmp_path / "made/itineraries.csv")] == pytest.approx([310, 310])
    assert read_table(tmp_path / "made/markets.csv")[0]["destination"] == "Town"


def test_a_round_trip_to_a_second_airport_takes_from_the_first(skyloom, write_case, read_table, tmp_path):
    files = TOWN | {"airports.csv": TOWN["airports.csv"].replace("T2,Town,,", "T2,Town,5000,70")}
    files["flights.csv"] = TOWN["flights.csv"].replace("fleet\n", "fleet,status\n") + SECOND_AIRPORT.replace(
        ",\n", ",,candidate\n"
    )
    (tmp_path / "both.toml").write_text('[[edit]]\nplan = { airport = "T2", fleet = "jet" }\n')
    summary = skyloom.json(
        "evaluate", write_case(files), "--scenario", tmp_path / "both.toml", "--out", tmp_path / "out"
    )
    # Each flight now carries 651 / 3.1 = 210, so the market gains 110 each way. The trip costs 2,000, 70 and 5,000.
    assert [float(row["passengers"]) for row in read_table(tmp_path / "out/plan.csv")] == pytest.approx([210] * 4)
    assert summary["gain"] == pytest.approx(2 * 110 * 100 - 7070)
    assert (summary["station_cost"], summary["today"]["station_cost"]) == (5000, 0)


@pytest.mark.parametrize("options", [[], ["--model", "asd", "--algorithm", "paper"]], ids=["direct", "paper"])
@pytest.mark.parametrize(("daily", "flown"), [(33_000, 2), (35_000, 0)])
def test_a_station_is_served_only_where_it_pays_for_the_whole_week(
    skyloom, write_case, tmp_path, options, daily, flown
):
    # The Saturday trip earns 2 * 120 * 1,000 - 2,000 = 238,000, which is 34,000 for each day of the week.
    files = {
        "case.toml": 'period = "week"\n',
        "airports.csv": f"airport,cost_per_day\nAAA,\nBBB,{daily}\n",
        "flights.csv": "flight,origin,destination,departure,arrival,status,days\n"
        "O,AAA,BBB,08:00,09:00,optional,6\nB,BBB,AAA,10:00,11:00,optional,6\n",
        "fleets.csv": TOWN["fleets.csv"],
        "itineraries.csv": "itinerary,flights,fare,demand\no,O,1000,120\nb,B,1000,120\n",
    }
    summary = skyloom.json("solve", write_case(files), "--out", tmp_path / "out", *options)
    assert summary["flights_flown"] == flown
    assert summary["contribution"] == pytest.approx(max(0, 238_000 - 7 * daily))


@pytest.mark.parametrize(("daily", "proposed"), [(0, True), (100_000, False)])
def test_no_station_is_proposed_that_cannot_pay_for_itself(skyloom, write_case, tmp_path, daily, proposed):
    files = TOWN | {
        "airports.csv": f"airport,latitude,longitude,cost_per_day\nHUB,50,0,\nT1,50,8,\nT2,55,3,{daily}\n",
        "markets.csv": "market,size,fare\nHUB-T1,50,100\nT1-HUB,50,100\nHUB-T2,300,100\nT2-HUB,300,100\n",
    }
    skyloom("propose", write_case(files), "--flights", 2, "--work-limit", 1, "--threads", 1, "--out", tmp_path / "out")
    assert ("T2" in (tmp_path / "out/flights.csv").read_text()) == proposed


def test_a_market_within_one_city_is_refused(skyloom, write_case):
    case = write_case(TOWN | {"markets.csv": "market,origin,destination,size,fare\nm,T2,Town,10,100\n"})
    assert "markets.csv, row 2, column destination" in skyloom("check", case, status=2).stderr


def test_a_city_named_like_one_of_its_airports_is_not_taken_in_silence(skyloom, write_case):
    files = {name: text and text.replace("Town", "T1") for name, text in TOWN.items()}
    done = skyloom("check", write_case(files))
    assert "is taken for the airport" in done.stdout + done.stderr
