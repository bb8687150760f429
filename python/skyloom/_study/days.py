"""The days of a weekly case's clean tables, for the edits that touch only some of them."""

import re

Row = dict[str, str]

_DAY = 1440
_WEEK = "1234567"


def split_dated(name: str) -> tuple[str, str]:
    """The name and the day of `NAME@DAY`; otherwise the whole name, and no day."""
    return (name[:-2], name[-1]) if re.fullmatch(r".+@[1-7]", name) else (name, "")


def is_clean(row: Row) -> bool:
    """Whether its days are as the library writes them, which those of an edited row need not be."""
    return re.fullmatch(r"[1.][2.][3.][4.][5.][6.][7.]", row.get("days", "")) is not None


def days_of(row: Row) -> str:
    return row["days"].replace(".", "")


def only_day(row: Row) -> str:
    """Empty for a row of several days, or one that is about the week as a whole."""
    whole = "week" in (row.get("span"), row.get("per"))
    return days_of(row) if not whole and len(days_of(row)) == 1 else ""


def day_by_day(rows: list[Row]) -> list[Row]:
    """A row for each day, but for those about the week as a whole. The case means the same."""
    split = []
    for row in rows:
        if "week" in (row.get("span"), row.get("per")):
            split.append(row)
        else:
            split += [row | {"days": "".join(d if d == day else "." for d in _WEEK)} for day in days_of(row)]
    return split


def _local_time(flight: Row, column: str) -> int:
    clock = flight[column]
    return (int(only_day(flight)) + int(clock[5:] or 0)) * _DAY + int(clock[:2]) * 60 + int(clock[3:5])


def dated_next(flight: Row, departures: dict[str, Row]) -> str:
    """The dated name of a one-day row's `next`. `departures` has each flight's row by its dated name."""
    name, day = split_dated(flight["next"])
    if day:
        return flight["next"]
    lands = _local_time(flight, "arrival")
    dated = [f"{name}@{day}" for day in _WEEK if f"{name}@{day}" in departures]
    return min(dated, key=lambda onward: (_local_time(departures[onward], "departure") - lands) % (7 * _DAY))


def dated_corrections(corrections: list[Row], itineraries: list[Row]) -> list[Row]:
    """The same terms with every name dated. The library writes a term's names all dated, or none."""
    known = {f"{row['itinerary']}@{day}" for row in itineraries for day in days_of(row)}
    terms = []
    for row in corrections:
        if split_dated(row["itinerary"])[1]:
            terms.append(row)
            continue
        for day in _WEEK:
            gaining, *dropped = (f"{name}@{day}" for name in (row["itinerary"], *row["dropped"].split()))
            if known.issuperset([gaining, *dropped]):
                terms.append(row | {"itinerary": gaining, "dropped": " ".join(dropped)})
    return terms
