"""SSIM records in, and weeks out as a new file and onto the original. Files are judged by a reader of the tests' own."""

import random
from datetime import date, timedelta

import pytest
from ssim_files import CABINS, FLEETS, MONDAY, dated_legs, leg, record, write_ssim


def refleeted(old, aircraft):
    """The file's E90 has no booking classes, so a leg that moves to it loses its own."""
    return (old[0], aircraft, CABINS[aircraft], old[3].replace("JCYM", "    "), old[4])


def test_only_what_the_airlines_aircraft_fly_is_imported(skyloom, read_table, tmp_path):
    kinds = [{"c149": "L"}, {"c149": "Z"}, {"c73": "TRN"}, {"c73": "BUS"}, {"c149": "S"}, {"c149": "X"}, {"c14": "C"}]
    source = write_ssim(tmp_path / "a.ssim", [leg(n, "AAA BBB", "0800", "0900", **it) for n, it in enumerate(kinds, 1)])
    done = skyloom("import", source, "--date", MONDAY, "--out", tmp_path / "case")
    assert [row["flight"] for row in read_table(tmp_path / "case/flights.csv")] == ["XX5", "XX6", "XX7"]
    assert "2 codeshare duplicates, 0 repeated records, 2 by train, bus or boat" in done.stdout
    assert "charters use the fleet" in done.stderr


def test_open_periods_plane_changes_and_seats_by_booking_class(skyloom, read_table, tmp_path):
    more = {"period": "01JUN2600XXX00", "c76": "C008Y120"}
    records = [leg(1, "AAA BBB", "0800", "0900", **more), leg(1, "BBB CCC", "1000", "1100", sequence=2, **more)]
    records = [line[:172] + " " * 20 + line[192:] for line in records] + [record("4 XX    10102J", c29="BC210BBBCCC")]
    source = write_ssim(tmp_path / "a.ssim", records)
    skyloom("import", source, "--date", "2026-08-30", "--out", tmp_path / "case")
    assert [row["next"] for row in read_table(tmp_path / "case/flights.csv")] == ["", ""]
    assert read_table(tmp_path / "case/fleets.csv")[0]["seats"] == "128"
    late = skyloom("import", source, "--date", "2026-08-31", "--out", tmp_path / "late", status=2)
    assert "the file runs from 2026-06-01 to 2026-08-30" in late.stderr


@pytest.fixture
def onto(skyloom, read_table, tmp_path):
    """Imports the week of `source`, and exports today's schedule with `changes` onto it. Gives the legs and the run."""

    def run(source, changes, *options, rows="", status=0):
        case = tmp_path / "case"
        skyloom("import", source, "--week", MONDAY, "--airline", "XX", "--out", case)
        flights = read_table(case / "flights.csv")
        today = {f"{row['flight']}@{day}": row["fleet"] for row in flights for day in row["days"].replace(".", "")}
        if rows:
            with open(case / "flights.csv", "a") as file:
                file.writelines(",".join(row.get(name, "") for name in flights[0]) + "\n" for row in rows)
        (case / "fleets.csv").write_text(FLEETS)
        plan = tmp_path / "plan.csv"
        plan.write_text("flight,fleet\n" + "".join(f"{k},{v}\n" for k, v in (today | changes).items()))
        out = tmp_path / "new.ssim"
        done = skyloom("export", case, "--plan", plan, "--onto", source, "--out", out, *options, status=status)
        return dated_legs(out) if status == 0 else None, done

    return run


@pytest.mark.parametrize("seed", range(8))
def test_a_plan_differs_in_just_its_changes(onto, tmp_path, seed):
    dice = random.Random(seed)
    steady = leg(9, "AAA BBB", "0100", "0200", "E90", period="01JUN2630AUG26")
    records = [steady, leg(900, "AAA BBB", "0300", "0400", c14="F")]
    for number in range(1, 7):
        days = "".join(day if day == "3" or dice.random() < 0.6 else " " for day in "1234567")
        period = "01JUN26" + dice.choice(["30AUG26", "00XXX00"])
        records.append(leg(number, "AAA BBB", f"1{number}00", f"1{number}50", "320", days, period, c76="JCYM"))
        records.append(record(f"4 XX {number:4}0101J", c29=f"AB010AAABBBYY {number}"))
        if number % 2:
            records.append(leg(number, "BBB CCC", "2300", "0030", "320", days, period, sequence=2))
    source = write_ssim(tmp_path / "old.ssim", records)
    old = dated_legs(source)

    def name(number, origin, day):
        return f"{number}{'-' + origin if number in ('XX1', 'XX3', 'XX5') else ''}@{day.isoweekday()}"

    ours = sorted({name(*key) for key in old if key[0] != "XX900"} - {f"XX9@{day}" for day in range(1, 8)})
    changes = {flight: dice.choice(["", "E90"]) for flight in dice.sample(ours, 12)}
    first = date(2026, 6, 1) + timedelta(dice.randrange(30))
    last = first + timedelta(dice.randrange(7, 50))
    new, _ = onto(source, changes, "--from", first, "--to", last)
    expected = {}
    for key, value in old.items():
        change = changes.get(name(*key)) if first <= key[2] <= last else None
        if change != "":
            expected[key] = refleeted(value, change) if change else value
    assert new == expected != old


def test_no_change_gives_the_same_bytes(onto, root, tmp_path):
    source = root / "examples/ssim/summer.ssim"
    _, done = onto(source, {}, "--from", "2026-06-01", "--to", "2026-08-30")
    assert (tmp_path / "new.ssim").read_bytes() == source.read_bytes()
    assert "positioning flights are not exported" in done.stderr


def test_a_date_with_other_flights_is_left_alone(onto, tmp_path):
    extra = leg(3, "AAA BBB", "1200", "1300", "E90", period="17JUN2617JUN26")
    records = [leg(1, "AAA BBB", "0800", "0900"), leg(2, "BBB AAA", "1000", "1100", "E90"), extra]
    source = write_ssim(tmp_path / "old.ssim", records)
    new, done = onto(source, {"XX1@3": "E90"}, "--from", "2026-06-01", "--to", "2026-06-28")
    assert sorted(key[2].day for key, value in dated_legs(source).items() if new[key] != value) == [3, 10, 24]
    assert "1 of the 28 dates are left alone" in done.stderr
    assert "2026-06-17" in done.stderr


def test_a_file_in_utc_changes_on_the_local_day(onto, tmp_path):
    # 23:00 UTC on Sunday is 01:00 on Monday.
    records = [leg(1, "AAA BBB", "2300", "2350"), leg(2, "BBB AAA", "1000", "1100", "E90")]
    source = write_ssim(tmp_path / "old.ssim", records, "U")
    new, _ = onto(source, {"XX1@1": "E90"})
    assert [key for key, value in dated_legs(source).items() if new[key] != value] == [("XX1", "AAA", date(2026, 6, 7))]


def test_flights_are_added_and_retimed(onto, tmp_path):
    records = [leg(1, "AAA BBB", "2350", "0050", c76="JCYM"), leg(5, "BBB AAA", "1000", "1100", "E90")]
    source = write_ssim(tmp_path / "old.ssim", records)
    route = {"origin": "AAA", "destination": "BBB", "status": "candidate"}
    rows = [
        route | {"flight": "early", "departure": "23:20", "arrival": "00:20", "number": "1", "days": "2"},
        route | {"flight": "new", "departure": "12:00", "arrival": "13:00", "number": "3", "days": "6"},
    ]
    new, _ = onto(source, {"XX1@2": "", "early@2": "320", "new@6": "320"}, rows=rows)
    old = dated_legs(source)
    moved, added = ("XX1", "AAA", date(2026, 6, 9)), ("XX3", "AAA", date(2026, 6, 13))
    assert new.pop(moved) == ("AAA23202320+0200  BBB00200020+0200  ", *old.pop(moved)[1:])
    assert new.pop(added)[:3] == ("AAA12001200+0200  BBB13001300+0200  ", "320", "C12Y162")
    assert new == old


def test_the_wrong_file_and_the_original_itself_are_refused(skyloom, onto, tmp_path):
    records = [leg(1, "AAA BBB", "0800", "0900"), leg(2, "BBB AAA", "1000", "1100", "E90")]
    source = write_ssim(tmp_path / "old.ssim", records)
    onto(source, {"XX1@3": "E90"})
    export = ("export", tmp_path / "case", "--plan", tmp_path / "plan.csv", "--onto")
    assert "it is an input" in skyloom(*export, source, "--out", source, status=2).stderr
    (tmp_path / "case/itineraries.csv").write_text("itinerary,flights,fare,demand\n")
    assert "must end in .ssim" in skyloom(*export, source, "--out", tmp_path / "a.lp", status=2).stderr
    other = write_ssim(tmp_path / "other.ssim", records[1:])
    assert "XX1@3, which the plan changes" in skyloom(*export, other, "--out", tmp_path / "a.ssim", status=2).stderr


@pytest.fixture
def export(skyloom, write_case, tmp_path):
    def run(flights, *options, files=None):
        header = "flight,origin,destination,departure,arrival,fleet,days,number,next\n"
        tables = {"flights.csv": header + "\n".join(flights), "fleets.csv": FLEETS, "itineraries.csv": None}
        case = write_case(tables | {"case.toml": 'airline = "XX"\ndate = "2026-10-19"\n'} | (files or {}))
        return tmp_path / "out.ssim", skyloom("export", case, "--out", tmp_path / "out.ssim", *options)

    return run


def test_a_week_has_its_days_and_the_offsets_of_each_date(export):
    # Europe's clocks go back on Sunday 25 October 2026, and Dubai's do not.
    airports = "airport,timezone\nAMS,Europe/Amsterdam\nDXB,Asia/Dubai\n"
    flights = ["F1,AMS,DXB,10:00,18:30,320,67,1,", "F1,AMS,DXB,11:00,19:30,E90,2,1,"]
    out, done = export(flights, "--to", "2026-10-31", files={"airports.csv": airports})
    assert {key[2].day: value[0] + value[1] for key, value in dated_legs(out).items()} == {
        20: "AMS11001100+0200  DXB19301930+0400  E90",
        24: "AMS10001000+0200  DXB18301830+0400  320",
        25: "AMS10001000+0100  DXB19301930+0400  320",
        27: "AMS11001100+0100  DXB20302030+0400  E90",
        31: "AMS10001000+0100  DXB19301930+0400  320",
    }
    assert "lands at another local time" in done.stderr


def test_offsets_without_a_zone_are_doubted_beyond_the_planned_week(export):
    airports = "airport,utc_offset\nAMS,+02:00\nDXB,+04:00\n"
    _, done = export(["F1,AMS,DXB,10:00,18:30,320,6,1,"], "--to", "2026-12-31", files={"airports.csv": airports})
    assert "wrong after a change of clocks" in done.stderr


def test_midnight_variations_and_onward_suffixes(export):
    flights = ["F1,AAA,BBB,22:00,00:00,320,,7,F2", "F2,BBB,AAA,01:00,02:00,320,,7A,"]
    out, _ = export(flights)
    first, second = (line for line in out.read_text().splitlines() if line[0] == "3")
    assert (first[57:65], first[192:194]) == ("24002400", "00")
    assert (first[9:11], second[9:11]) == ("01", "02")
    assert first[137:146] == "XX    7 A"


@pytest.mark.parametrize("week", ["2005-06-06", "2005-08-08"])
def test_a_real_week_is_flown_and_goes_back_unchanged(skyloom, real_cases, tmp_path, week):
    source = real_cases.parent / "data/ssim/avionworx_sample.ssim"
    skyloom("import", source, "--week", week, "--out", tmp_path / "case")
    skyloom("export", tmp_path / "case", "--onto", source, "--out", tmp_path / "new.ssim")
    assert (tmp_path / "new.ssim").read_bytes() == source.read_bytes()
    (tmp_path / "case/itineraries.csv").write_text("itinerary,flights,fare,demand\n")
    assert skyloom.json("evaluate", tmp_path / "case")["flyable"]


@pytest.mark.parametrize(("first", "code"), [("101", "XX"), ("QQ101", "QQ")])
def test_positioning_flights_do_not_name_the_airline(skyloom, write_case, tmp_path, first, code):
    flights = "flight,origin,destination,departure,arrival,fleet,kind\n" + (
        f"{first},AAA,BBB,08:00,09:00,E90,passenger\n"
        "POS1,BBB,CCC,10:00,11:00,E90,positioning\nPOS2,CCC,AAA,12:00,13:00,E90,positioning\n"
    )
    files = {
        "flights.csv": flights,
        "fleets.csv": "fleet,aircraft,seats,turn_minutes,cost_per_hour\nE90,1,100,30,3000\n",
        "itineraries.csv": f"itinerary,flights,fare,demand\nout,{first},100,50\n",
    }
    done = skyloom("export", write_case(files), "--from", "2026-06-08", "--out", tmp_path / "a.ssim")
    assert f"so {code} is used" in done.stderr
    assert f"3 {code}  101" in (tmp_path / "a.ssim").read_text()
