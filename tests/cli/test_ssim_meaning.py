"""What an SSIM file means beyond its times: seasons, through flights, equipment, restrictions and aircraft in place."""

import re

import pytest
from ssim_files import FLEETS, MONDAY, dated_legs, leg, record, write_ssim

ZONES = "airport,timezone\nAAA,Europe/Amsterdam\nBBB,Europe/Paris\nCCC,Europe/Rome\n"
SHUTTLE = [leg(7, "AAA BBB", "1000", "1100", "E90"), leg(8, "BBB AAA", "1200", "1300", "E90")]


class Exchange:
    """A file, the case of one of its weeks, and exports of that case."""

    def __init__(self, skyloom, read_table, folder):
        self.skyloom, self.read_table, self.folder = skyloom, read_table, folder
        self.case, self.source, self.out = folder / "case", folder / "old.ssim", folder / "new.ssim"

    def load(self, records, week=MONDAY, *, mode="L", zones=False, valid="01JUN2630AUG26"):
        write_ssim(self.source, records, mode, valid)
        (self.folder / "zones.csv").write_text(ZONES)
        airports = ("--airports", self.folder / "zones.csv") if zones else ()
        return self.skyloom(
            "import", self.source, "--week", week, "--airline", "XX", "--out", self.case, *airports
        ).stderr

    def table(self, name):
        return self.read_table(self.case / f"{name}.csv")

    def export(self, changes=None, *options, added=(), onto=True):
        """`changes` are fleets by flight, and `added` are rows of number, route, times and days. Gives the legs."""
        flights = self.table("flights")
        with open(self.case / "flights.csv", "a") as file:
            for row in added:
                cells = dict(
                    zip(("number", "origin", "destination", "departure", "arrival", "days"), row.split(), strict=True)
                )
                cells |= {"flight": "new" + cells["number"], "status": "candidate"}
                file.write(",".join(cells.get(name, "") for name in flights[0]) + "\n")
        (self.case / "fleets.csv").write_text(FLEETS)
        plan = {f"{row['flight']}@{day}": row["fleet"] for row in flights for day in row["days"].replace(".", "")}
        changes = changes or {}
        plan = {name: fleet for name, fleet in plan.items() if name.partition("@")[0] not in changes} | changes
        (self.folder / "plan.csv").write_text("flight,fleet\n" + "".join(f"{k},{v}\n" for k, v in plan.items()))
        options += ("--onto", self.source) if onto else ()
        self.said = self.skyloom(
            "export", self.case, "--plan", self.folder / "plan.csv", "--out", self.out, *options
        ).stderr
        self.lines = self.out.read_text().splitlines()
        return self.records("3")

    def records(self, kind, number=None):
        return [line for line in self.lines if line[0] == kind and number in (None, line[5:9].strip())]


@pytest.fixture
def exchange(skyloom, read_table, tmp_path):
    return Exchange(skyloom, read_table, tmp_path)


def over_autumn(number, route, leaves, lands, days="1234567"):
    """The clocks go back on Sunday 25 October."""
    summer = leg(number, route, leaves, lands, days=days, period="12OCT2624OCT26")
    winter = leg(number, route, leaves, lands, days=days, period="25OCT2608NOV26", c10="02")
    return [summer, winter.replace("+0200", "+0100")]


AUTUMN = [*over_autumn(1, "AAA BBB", "0800", "0900"), *over_autumn(2, "BBB AAA", "2230", "2330")]


def test_a_charter_is_never_sold_and_stays_a_charter(exchange, skyloom, read_table, tmp_path):
    exchange.load([leg(1, "AAA BBB", "0600", "0700", c14="C"), leg(2, "BBB AAA", "0800", "0900", c14="C"), *SHUTTLE])
    assert {line[8]: line[13] for line in exchange.export(onto=False)} == {"1": "C", "2": "C", "7": "J", "8": "J"}
    (exchange.case / "markets.csv").write_text("market,origin,destination,size,fare\nAAA-BBB,AAA,BBB,300,200\n")
    skyloom("forecast", exchange.case, "--out", tmp_path / "sold")
    assert {row["flights"].partition("@")[0] for row in read_table(tmp_path / "sold/itineraries.csv")} == {"XX7"}


@pytest.mark.parametrize("zones", [True, False])
def test_the_week_of_a_change_of_clocks_goes_out_as_it_came(exchange, zones):
    exchange.load(
        [*AUTUMN, *over_autumn(3, "AAA BBB", "2310", "2355", "      7")],
        "2026-10-19",
        zones=zones,
        valid="12OCT2608NOV26",
    )
    exchange.export(None, "--to", "2026-11-08", onto=False)
    old = {key: value[0] for key, value in dated_legs(exchange.source).items() if str(key[2]) >= "2026-10-19"}
    assert {key: value[0] for key, value in dated_legs(exchange.out).items()} == old
    assert "minutes apart" not in exchange.said
    assert ("wrong after a change of clocks" in exchange.said) != zones


def test_a_new_file_has_its_time_of_creation(exchange):
    exchange.load(SHUTTLE)
    exchange.export(onto=False)
    assert re.fullmatch(r"([01]\d|2[0-3])[0-5]\d", exchange.records("2")[0][190:194])


@pytest.mark.parametrize("element", ["106", "108"])
def test_seats_are_read_from_the_overflow(exchange, element):
    column = "c76" if element == "106" else "c173"
    bare = leg(1, "AAA BBB", "0800", "0900")[:172]
    exchange.load(
        [record(bare, **{column: "XX"}), record("4 XX    10101J", c29=f"AB{element}AAABBBC012W024Y138VV320A1234X")]
    )
    assert {row["cabin"]: row["seats"] for row in exchange.table("cabins")} == {"C": "12", "W": "24", "Y": "138"}


def test_restrictions_that_bar_local_traffic(exchange):
    def rival(number, code):
        return leg(number, "AAA BBB", f"10{number:02}", "1200", c3="YY", c150=code)

    def data(number, text):
        return record(f"4 YY {number:4}0101J", c29=text)

    barred = [rival(n, code) for n, code in enumerate("ADEGHIKMNOQTVWXY", 1)] + [
        rival(20, "Z"),
        data(20, "AB170AAABBBK"),
    ]
    free = [rival(30, "B"), rival(31, "Z"), data(31, "AB171AAABBBA"), rival(32, " Z"), data(32, "AC170AAACCCA")]
    said = exchange.load([leg(1, "AAA BBB", "0800", "0900", c150="K"), *barred, *free])
    assert [row["departure"] for row in exchange.table("competitors")] == ["10:30", "10:31", "10:32"]
    assert re.search("no local traffic.*XX1 AAA-BBB", said)


@pytest.mark.parametrize("zones", [True, False])
def test_a_flight_added_at_a_weekly_station_gets_the_offset_of_its_date(exchange, zones):
    weekly = over_autumn(3, "AAA CCC", "1200", "1400", "     6 ")
    exchange.load([*AUTUMN, *weekly], "2026-10-12", zones=zones, valid="12OCT2608NOV26")
    exchange.export({"new5": "320"}, "--to", "2026-10-31", added=["5 CCC AAA 15:00 17:00 1.....7"])
    times = {key[2].day: value[0][:16] for key, value in dated_legs(exchange.out).items() if key[0] == "XX5"}
    assert times == dict.fromkeys([12, 18, 19], "CCC15001500+0200") | dict.fromkeys([25, 26], "CCC15001500+0100")


def test_a_flight_retimed_over_the_change_gets_the_new_offset(exchange):
    night = leg(3, "AAA BBB", "0030", "0130", days="      7", period="12OCT2625OCT26")
    exchange.load([*AUTUMN, night], "2026-10-12", zones=True, valid="12OCT2608NOV26")
    exchange.export({"XX3": "", "new3": "320"}, "--to", "2026-10-25", added=["3 AAA BBB 04:00 05:00 7"])
    assert [line[14:21] + line[36:70] for line in exchange.records("3", "3")] == [
        "18OCT26AAA04000400+0200  BBB05000500+0200",
        "25OCT26AAA04000400+0100  BBB05000500+0100",
    ]


def test_added_flights_go_under_their_own_season(exchange):
    winter = leg(1, "AAA BBB", "0700", "0800", period="25OCT2608NOV26").replace("+0200", "+0100")
    seasons = [AUTUMN[0], record("5 XX", c194="C"), record("2UXX", c15="25OCT2608NOV26"), winter]
    exchange.load(seasons, "2026-10-12", zones=True, valid="12OCT2624OCT26")
    exchange.export({"new5": "320"}, "--to", "2026-11-08", added=["5 BBB AAA 14:00 15:00 1234567"])
    assert [
        line[:2] if line[0] == "2" else line[14:28] + line[39:43]
        for line in exchange.lines
        if line[0] == "2" or line[8] == "5"
    ] == [
        "2L",
        "12OCT2624OCT261400",
        "2U",
        "25OCT2608NOV261300",
    ]
    assert "validity" not in exchange.said


def test_a_number_twice_in_a_day_is_named(exchange):
    # By UTC, Sunday's flight now leaves on the Monday after the week, as that day's own does.
    exchange.load([leg(1, "AAA BBB", "2350", "0050").replace("+0200", "-0400")], mode="U")
    exchange.export({"XX1": "", "new1": "320"}, added=["1 AAA BBB 20:10 21:10 1234567"])
    assert re.search("a number twice in a day.*XX1 on 2026-06-15", exchange.said)


def test_a_through_flight_that_loses_its_middle_is_named(exchange):
    routes = ["AAA BBB", "BBB CCC", "CCC AAA"]
    exchange.load([leg(1, route, f"1{2 * n}00", f"1{2 * n}50", sequence=n + 1) for n, route in enumerate(routes)])
    exchange.export({"XX1-BBB@2": ""})
    assert re.search("a number twice in a day.*XX1 on 2026-06-09", exchange.said)


def overnight(first, second):
    return [
        leg(1, "AAA BBB", "2200", "2300", period=first),
        leg(1, "BBB CCC", "0030", "0130", period=second, sequence=2),
    ]


@pytest.mark.parametrize(
    ("periods", "ends"),
    [
        (("01JUN2600XXX00", "02JUN2600XXX00"), ["01JUN26", "02JUN26", "00XXX00", "00XXX00"]),
        (("00XXX0000XXX00", "00XXX0000XXX00"), ["00XXX00"] * 4),
        (("00XXX0028JUN26", "00XXX0029JUN26"), ["00XXX00", "00XXX00", "28JUN26", "29JUN26"]),
    ],
)
def test_an_overnight_flight_changes_as_a_whole_and_keeps_its_open_ends(exchange, periods, ends):
    exchange.load(overnight(*periods) + SHUTTLE)
    exchange.export({"XX1-AAA": "E90", "XX1-BBB": "E90"})
    assert [(line[9:13], line[14:28], line[72:75]) for line in exchange.records("3", "1")] == [
        ("0101", ends[0] + "07JUN26", "320"),
        ("0102", ends[1] + "08JUN26", "320"),
        ("0201", "08JUN2614JUN26", "E90"),
        ("0202", "09JUN2615JUN26", "E90"),
        ("0301", "15JUN26" + ends[2], "320"),
        ("0302", "16JUN26" + ends[3], "320"),
    ]


def test_two_aircraft_of_one_type_are_declared(exchange):
    exchange.load([leg(1, "AAA BBB", "0800", "0900"), leg(1, "BBB CCC", "0910", "1010", "E90", sequence=2)])
    exchange.export({"XX1-BBB": "320"})
    assert [line[5:14] + line[28:40] for line in exchange.records("4")] == ["   10202JBC210BBBCCC "]


def test_a_refleeted_leg_carries_nothing_of_its_old_aircraft(exchange):
    def data(number, text):
        return record(f"4 XX {number:4}0101J", c29=text)

    own = [
        leg(1, "AAA BBB", "0800", "0900", c76="XX", c101="B B S", c173="XX     "),
        data(1, "AB010AAABBBYY 1"),
        data(1, "AB106AAABBBCDIYBMHKLQTVXSNOGEURZ"),
        data(1, "AB108AAABBBC012W024Y138VV320A1234X"),
    ]
    leased = [
        leg(2, "BBB AAA", "1000", "1100", "E90", c76="YM", c129="X  WL WL", c149="X"),
        data(2, "AB113BBBAAALESSOR"),
    ]
    exchange.load(own + leased)
    first, second = exchange.export({"XX1": "E90", "XX2": "320"}, "--from", "2026-06-01", "--to", "2026-06-28")
    assert (first[72:194], second[72:100], second[100:194].split()) == (leased[0][72:194], own[0][72:100], ["XX"])
    assert [line[8] + line[28:194].rstrip() for line in exchange.records("4")] == [
        "1AB010AAABBBYY 1",
        "1AB113AAABBBLESSOR",
        "2AB106BBBAAACDIYBMHKLQTVXSNOGEURZ",
        "2AB108BBBAAAC012W024Y138VV320A1234X",
    ]
    assert re.search("meals.*check XX1 AAA-BBB$", exchange.said, re.MULTILINE)


def test_variations_are_numbered_by_their_dates(exchange):
    later = leg(1, "AAA BBB", "0830", "0930", period="15JUN2628JUN26", c10="02")
    exchange.load(
        [
            leg(1, "AAA BBB", "0800", "0900", period="01JUN2614JUN26"),
            later,
            record("4 XX    10201J", c29="AB010AAABBBYY 1"),
            *SHUTTLE,
        ]
    )
    exchange.export({"XX1": "E90"})
    assert [line[9:11] + line[14:21] for line in exchange.records("3", "1")] == ["0101JUN26", "0208JUN26", "0315JUN26"]
    assert exchange.records("4")[0][9:11] == "03"


def test_aircraft_that_are_not_in_place_at_the_ends_are_named(exchange):
    # The 320 sleeps at BBB and the E90 at AAA, until the plan exchanges them.
    exchange.load([leg(1, "BBB AAA", "0800", "0900"), leg(2, "AAA BBB", "2000", "2100"), *SHUTTLE])
    exchange.export({"XX1": "E90", "XX2": "E90", "XX7": "320", "XX8": "320"})
    assert re.findall(r"on (\S+), these aircraft are not in place: (.*)", exchange.said) == [
        ("2026-06-08", "1 of 320 at AAA, 1 of E90 at BBB"),
        ("2026-06-15", "1 of 320 at BBB, 1 of E90 at AAA"),
    ]
    # On Wednesday the 320 has time for the E90's round trip, and both sleep where they did.
    exchange.export({"XX7@3": "320", "XX8@3": "320"})
    assert "not in place" not in exchange.said


@pytest.mark.parametrize("onto", [True, False])
def test_positioning_flights_are_written_when_asked_for(exchange, skyloom, tmp_path, onto):
    exchange.load([leg(1, "AAA BBB", "0800", "0900", days="  3    ")])
    assert [line[13] for line in exchange.export(onto=onto)] == ["J"]
    lines = exchange.export(None, "--positioning", onto=onto)
    assert [(line[5:9], line[13], line[36:39], line[54:57]) for line in lines[1:]] == [("9001", "P", "BBB", "AAA")]
    assert "not exported" not in exchange.said
    (exchange.case / "itineraries.csv").write_text("itinerary,flights,fare,demand\n")
    refused = skyloom("export", exchange.case, "--positioning", "--out", tmp_path / "a.xlsx", status=2)
    assert "must end in .ssim" in refused.stderr
