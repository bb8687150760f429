"""Two types of one name break C++'s one-definition rule: the linker silently gives one the other's destructor."""

import re
from collections import defaultdict
from pathlib import Path

SOURCES = Path(__file__).resolve().parent.parent / "src"
DEFINITION = re.compile(r"^(?:class|struct|enum class|enum) (\w+)(?: final)? [:{]", re.MULTILINE)
NAMESPACE = re.compile(r"^namespace ([\w:]+) \{", re.MULTILINE)


def test_no_two_headers_define_a_type_of_one_name_in_one_namespace():
    homes = defaultdict(list)
    for header in SOURCES.rglob("*.hpp"):
        text = header.read_text()
        for name in DEFINITION.findall(text):
            homes[f"{NAMESPACE.search(text)[1]}::{name}"].append(str(header.relative_to(SOURCES)))
    assert homes["skyloom::core::Case"] == ["domain/case.hpp"]
    assert {name: headers for name, headers in homes.items() if len(headers) > 1} == {}
