"""Cabins through the command line."""

import pytest

# Economy earns 90 * 200 + 90 * 200 + 80 * 100 + 80 * 100 = 52,000. Of 15 business travellers 10 fit on F1, for 5,000.
# `large` has no row, and so no seat for the 4 on F3. The flights cost 16,000.
CABINS = {
    "fleets.csv": "fleet,aircraft,seats,turn_minutes,cost_per_hour\nsmall,1,,30,3000\nlarge,1,150,30,5000\n",
    "cabins.csv": "fleet,cabin,seats\nsmall,J,10\nsmall,Y,90\n",
    "itineraries.csv": """itinerary,flights,fare,demand,cabin
out,F1,200,120,
back,F2,200,90,Y
out_late,F3,100,80,
back_late,F4,100,80,
front,F1,500,15,J
front_late,F3,500,4,J
""",
}


def test_a_traveller_sits_in_one_cabin(skyloom, write_case, read_table, tmp_path):
    summary = skyloom.json("evaluate", write_case(CABINS), "--out", tmp_path / "r")
    assert summary["contribution"] == 52000 + 5000 - 16000
    assert summary["cabins"]["J"] == {"seats": 20, "passengers": 10, "spilled": 9, "revenue": 5000, "load_factor": 0.5}
    loads = {(row["flight"], row["cabin"]): row for row in read_table(tmp_path / "r/cabin_loads.csv")}
    assert [loads["F1", cabin]["seat_price"] for cabin in "YJ"] == ["200", "500"]
    assert (loads["F3", "J"]["seats"], loads["F3", "J"]["spill"]) == ("0", "4")
    assert read_table(tmp_path / "r/plan.csv")[0]["passengers"] == "100"
    markets = [(row["market"], row["cabin"]) for row in read_table(tmp_path / "r/markets.csv")]
    assert markets == [("AAA-BBB", "Y"), ("BBB-AAA", "Y"), ("AAA-BBB", "J")]


@pytest.mark.parametrize(
    ("markets", "share"),
    [("AAA-BBB,0.5,", 0.5), ("AAA-BBB,0.5,\nAAA-BBB,,J", 0.5), ("AAA-BBB,0.5,Y\nAAA-BBB,0.25,J", 0.25)],
)
def test_each_cabin_is_a_market_with_the_markets_share(skyloom, write_case, read_table, tmp_path, markets, share):
    case = write_case(CABINS | {"markets.csv": f"market,share,cabin\n{markets}\n"})
    (tmp_path / "plan.csv").write_text("flight,fleet\nF1,small\nF2,small\n")
    skyloom("evaluate", case, "--plan", tmp_path / "plan.csv", "--out", tmp_path / "r")
    demand = {row["itinerary"]: float(row["demand"]) for row in read_table(tmp_path / "r/itineraries.csv")}
    whole = 19 / share  # Of these, the 4 of the dropped flight choose again.
    assert demand["front"] == pytest.approx(15 * whole / (whole - 4), abs=1e-4)


def test_a_forecast_takes_a_row_for_each_cabin(skyloom, write_case, read_table, tmp_path):
    markets = "market,size,fare,share,cabin\nAAA-BBB,100,100,0.5,\nAAA-BBB,10,400,,J\n"
    skyloom("forecast", write_case(CABINS | {"itineraries.csv": None, "markets.csv": markets}), "--out", tmp_path / "f")
    rows = read_table(tmp_path / "f/itineraries.csv")
    for cabin, fare, travellers in (("Y", "100", 50), ("J", "400", 5)):
        own = [row for row in rows if row["cabin"] == cabin]
        assert {(row["market"], row["fare"]) for row in own} == {("AAA-BBB", fare)}
        assert sum(float(row["demand"]) for row in own) == pytest.approx(travellers)


@pytest.mark.parametrize(
    "week",
    [{}, {"case.toml": 'period = "week"\n', "markets.csv": "market,share,span\nAAA-BBB,0.5,week\nBBB-AAA,0.4,\n"}],
)
def test_a_workbook_and_a_retiming_keep_the_cabins(skyloom, write_case, tmp_path, week):
    case = write_case(CABINS | {"markets.csv": "market,share\nAAA-BBB,0.5\nBBB-AAA,0.4\n"} | week)
    skyloom("export", case, "--out", tmp_path / "case.xlsx")
    skyloom("forecast", case, "--retime", 15, "--out", tmp_path / "retimed")
    stated = skyloom.json("evaluate", case)
    for copy in ("case.xlsx", "retimed"):
        summary = skyloom.json("evaluate", tmp_path / copy)
        assert summary["contribution"] == pytest.approx(stated["contribution"])
        assert summary["cabins"]["J"] == pytest.approx(stated["cabins"]["J"])


@pytest.mark.parametrize(
    ("file", "old", "new", "message"),
    [
        ("fleets.csv", "small,1,,", "small,1,101,", "add up to 100"),
        ("fleets.csv", "large,1,150,", "large,1,,", "cabins.csv has no row"),
        ("cabins.csv", "small,Y", "small,J", "duplicate"),
        ("cabins.csv", "small,J", "smal,J", "smal"),
        ("itineraries.csv", "15,J", "15,C", "unknown cabin"),
    ],
)
def test_faults_are_named(skyloom, write_case, file, old, new, message):
    done = skyloom("check", write_case(CABINS | {file: CABINS[file].replace(old, new)}), status=2)
    assert file in done.stdout + done.stderr
    assert message in done.stdout + done.stderr


def test_check_finds_a_plan_or_why_there_is_none(skyloom, write_case):
    assert "A flyable plan exists" in skyloom("check", write_case(CABINS)).stdout
    grounded = CABINS | {"fleets.csv": CABINS["fleets.csv"].replace(",1,", ",0,")}
    skyloom("check", write_case(grounded, "grounded"), status=3)


def test_recapture_stays_in_its_cabin(skyloom, write_case):
    case = write_case(CABINS | {"recapture.csv": "from,to,rate\nfront,out,0.5\n"})
    assert "AAA-BBB:J" in skyloom("evaluate", case, status=2).stderr


def test_a_cabin_column_without_cabins_is_ignored_aloud(skyloom, write_case):
    done = skyloom("evaluate", write_case({"itineraries.csv": CABINS["itineraries.csv"]}))
    assert "no cabins.csv" in done.stderr
    assert f"{15 * 500 + 85 * 200 + 90 * 200 + 4 * 500 + 160 * 100 - 16000:,}" in done.stdout


def test_a_cabin_without_demand_gets_a_warning(skyloom, write_case):
    assert "fly empty" in skyloom("evaluate", write_case({"cabins.csv": CABINS["cabins.csv"]})).stderr


def test_ssim_brings_its_cabins_in_and_takes_them_out(skyloom, root, read_table, tmp_path):
    text = (root / "examples/ssim/summer.ssim").read_text().replace("C12Y162        ", "J14W34Y316VV364")
    (tmp_path / "in.ssim").write_text(text)
    skyloom("import", tmp_path / "in.ssim", "--week", "2026-06-10", "--airline", "XX", "--out", tmp_path / "case")
    cabins = [" ".join(row.values()) for row in read_table(tmp_path / "case/cabins.csv")]
    assert cabins == ["320 J 14", "320 W 34", "320 Y 316", "E90 Y 100"]
    assert "[demand]\nspread = 0.25\ncorrelation = 0.15\n" in (tmp_path / "case/case.toml").read_text()

    def exported():
        done = skyloom("export", tmp_path / "case", "--out", tmp_path / "out.ssim")
        legs = [line for line in (tmp_path / "out.ssim").read_text().splitlines() if line.startswith("3")]
        return {leg[172:192].strip() for leg in legs}, done.stderr

    assert exported()[0] == {"J14W34Y316", "Y100"}
    table = tmp_path / "case/cabins.csv"
    table.write_text(table.read_text().replace(",J,", ",business,"))
    configurations, warnings = exported()
    assert configurations == {"Y364", "Y100"}
    assert "one capital letter" in warnings


@pytest.mark.parametrize("row", ["gone,Y,50", "small,Y,90"])
def test_an_imported_days_cabins_yield_to_a_case_without_any(skyloom, write_case, tmp_path, row):
    case = write_case({"cabins.csv": f"fleet,cabin,seats,draft\nsmall,J,10,yes\n{row},yes\n"})
    assert skyloom.json("solve", case, "--out", tmp_path / "out")["contribution"] == pytest.approx(42000)
    assert "are not used" in skyloom("check", case).stderr


def test_an_imported_day_keeps_its_cabins_until_its_fleets_change(skyloom, root, tmp_path):
    case, out = tmp_path / "case", tmp_path / "out.ssim"
    skyloom("import", root / "examples/ssim/summer.ssim", "--date", "2026-06-10", "--airline", "XX", "--out", case)
    skyloom("export", case, "--out", out)
    assert "C12Y162" in out.read_text()
    (case / "fleets.csv").write_text((case / "fleets.csv").read_text().replace(",174,", ",180,"))
    assert "other seats" in skyloom("export", case, "--out", tmp_path / "again.ssim").stderr
    assert "Y180" in (tmp_path / "again.ssim").read_text()


@pytest.mark.parametrize("week", [[], ["--week"]])
def test_a_generated_airline_agrees_with_the_independent_scorer(skyloom, referee, tmp_path, week):
    skyloom("generate", "--flights", 30, "--cabins", *week, "--out", tmp_path / "case")
    summary = skyloom.json("evaluate", tmp_path / "case")
    assert 0.3 < summary["cabins"]["J"]["load_factor"] < 1
    assert summary["contribution"] == pytest.approx(referee(tmp_path / "case")["contribution"], rel=1e-6)


def test_the_example_has_cabins_and_a_spread(skyloom, root):
    done = skyloom("evaluate", root / "examples/cabins200", "--samples", 2)
    assert "warning" not in done.stderr
    assert "Expected each day" in done.stdout
    assert "in cabin J" in done.stdout
