"""docs/reference/python.md has every public name, member, argument and default, and no other."""

import inspect
import re

import pytest

import skyloom

CLASSES = [name for name in skyloom.__all__ if inspect.isclass(getattr(skyloom, name))]
FUNCTIONS = [name for name in skyloom.__all__ if name not in CLASSES]


@pytest.fixture(scope="module")
def sections(root):
    page = (root / "docs/reference/python.md").read_text(encoding="utf-8")
    return dict(re.findall(r"^### (\w+)\n(.*?)(?=^##|\Z)", page, re.DOTALL | re.MULTILINE))


def call_of(function):
    """The signature as the page writes it: without types or `self`."""
    parameters = inspect.signature(function).parameters.values()
    bare = [parameter.replace(annotation=parameter.empty) for parameter in parameters if parameter.name != "self"]
    return function.__name__ + str(inspect.Signature(bare)).replace("'", '"')


def members_of(cls):
    inherited = {name for base in cls.__mro__ if base.__module__ == "builtins" for name in dir(base)}
    # An exception's fields exist only on an instance.
    fields = vars(cls("")) if issubclass(cls, Exception) else inspect.get_annotations(cls)
    names = {name for name in {*dir(cls), *fields} - inherited if not name.startswith("_")}
    return {call_of(getattr(cls, name)) if inspect.isfunction(getattr(cls, name, None)) else name for name in names}


def test_each_public_name_has_a_section(sections):
    assert set(sections) == set(skyloom.__all__)


@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_function_has_its_signature(sections, name):
    written = re.search(r"```python\n(.*?)```", sections[name], re.DOTALL)[1]
    assert " ".join(written.split()) == call_of(getattr(skyloom, name))


@pytest.mark.parametrize("name", CLASSES)
def test_a_class_has_its_members(sections, name):
    assert set(re.findall(r"^\| `([^`]+)` \|", sections[name], re.MULTILINE)) == members_of(getattr(skyloom, name))
