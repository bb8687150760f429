"""Usage: world_airports.py PACKAGE SOURCE. Writes the airportsdata package's airports as a C++ source."""

import csv
import json
import sys
from pathlib import Path


def rows_of(file: Path) -> list[dict[str, str]]:
    with file.open(encoding="utf-8", newline="") as text:
        return list(csv.DictReader(text))


def cities_of(package: Path, airports: list[dict[str, str]]) -> dict[str, str]:
    """By airport, from IATA's cities with several airports. The package's own `city` has two Portlands."""
    countries = {airport["iata"]: airport["country"] for airport in airports}
    cities = {}
    for row in rows_of(package / "iata_macs.csv"):
        code = row["City Code"]
        # A market that named HOU could mean the city or the airport.
        city = row["City Name"] if code in countries else code
        cities[row["Airport Code"]] = city
        if countries.get(code) == row["Country"]:
            cities[code] = city
    return cities


def main(package: Path, source: Path) -> None:
    airports = rows_of(package / "airports.csv")
    cities = cities_of(package, airports)
    lines = [
        ",".join([*(row[key] for key in ("icao", "iata", "tz", "lat", "lon")), cities.get(row["iata"], "")]) + "\n"
        for row in airports
    ]
    source.write_text(
        '#include "io/draft/world_airports.hpp"\n\n'
        "std::string_view skyloom::core::io::world_airports() {\n"
        "  using namespace std::string_view_literals;\n"
        f"  return {json.dumps(''.join(lines), ensure_ascii=False)}sv;\n"
        "}\n",
        encoding="utf-8",
    )


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
