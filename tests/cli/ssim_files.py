"""Writes small SSIM files for tests, and reads their dated legs."""

from collections import Counter
from datetime import date, datetime, timedelta

MONDAY = date(2026, 6, 8)
FLEETS = "fleet,aircraft,seats,turn_minutes,cost_per_hour\n320,9,174,30,1\nE90,9,100,30,1\n"
CABINS = {"320": "C12Y162", "E90": "Y100"}


def record(text, **more):
    """`c173="Y100"` puts text at column 173."""
    text = text.ljust(194) + "000000"
    for column, value in more.items():
        start = int(column[1:]) - 1
        text = text[:start] + value + text[start + len(value) :]
    return text


def leg(number, route, leaves, lands, aircraft="320", days="1234567", period="01JUN2628JUN26", sequence=1, **more):
    origin, destination = route.split()
    ends = f"{origin}{leaves}{leaves}+0200  {destination}{lands}{lands}+0200"
    return record(
        f"3 XX {number:4}01{sequence:02}J{period}{days} {ends}  {aircraft}", **{"c173": CABINS[aircraft]} | more
    )


def write_ssim(path, records, mode="L", valid="01JUN2630AUG26"):
    lines = [record("1AIRLINE STANDARD SCHEDULE DATA SET"), record(f"2{mode}XX", c15=valid), *records]
    path.write_text("\n".join([*lines, record("5 XX", c194="E")]) + "\n")
    return path


def dated_legs(path):
    """Each (number, origin, date on the file's clock) with its record and its data, less what a split may change."""
    legs, keys = [], Counter()
    for line in path.read_text().splitlines():
        if line[:1] == "3":
            legs.append((line, []))
            keys[line[2:13]] += 1
        elif line[:1] == "4":
            assert line[1:13] == legs[-1][0][1:13]
            legs[-1][1].append(line[28:194].rstrip())
    assert max(keys.values()) == 1, "an itinerary variation is used twice"
    found = {}
    for line, data in legs:
        day = datetime.strptime(line[14:21], "%d%b%y").date()
        last = datetime.strptime(line[21:28].replace("00XXX00", "30AUG26"), "%d%b%y").date()
        for n in range((last - day).days + 1):
            if str((day + timedelta(n)).isoweekday()) in line[28:35] and (line[35] != "2" or n // 7 % 2 == 0):
                key = (line[2:9].replace(" ", "") + line[1].strip(), line[36:39], day + timedelta(n))
                assert key not in found
                found[key] = (line[36:72], line[72:75], line[172:192].strip(), line[13] + line[75:149], data)
    return found
