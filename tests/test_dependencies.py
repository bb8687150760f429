"""Includes and imports run one way. The compilers allow a circle, so nothing else would notice one."""

import ast
import re
from graphlib import TopologicalSorter


def refuse_cycles(graph):
    """Raises a CycleError that lists the circle."""
    TopologicalSorter(graph).prepare()


def allowed_layers(root):
    """Each folder of src/, and the folders that the build lets it use, itself among them."""
    text = "".join((root / "cmake" / name).read_text() for name in ("layers.cmake", "products.cmake"))
    declared = re.findall(r"^skyloom_layer\((\w+)([^)]*)\)", text, re.MULTILINE)
    uses = {layer: set(re.findall(r"skyloom_(\w+)", links)) for layer, links in declared} | {"cli": {"workbench"}}
    allowed = {}
    for layer in TopologicalSorter(uses).static_order():
        allowed[layer] = {layer}.union(*(allowed[lower] for lower in uses.get(layer, ())))
    for layer in ("api", "workbench", "cli"):
        allowed[layer].add("skyloom")
    return allowed


def test_a_layer_includes_only_the_layers_below_it(root):
    allowed = allowed_layers(root)
    assert allowed["report"] == {"report", "io", "domain"}
    includes = [
        (source.relative_to(root / "src"), folder)
        for source in (root / "src").glob("*/**/*.[ch]pp")
        for folder in re.findall(r'^#include "([^"/]+)/', source.read_text(), re.MULTILINE)
    ]
    assert includes
    assert [(str(source), folder) for source, folder in includes if folder not in allowed[source.parts[0]]] == []


def imported_names(source):
    """Every dotted name that a module imports, inside functions too."""
    for node in ast.walk(ast.parse(source.read_text())):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0, f"{source}: import by the full name"
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def test_python_modules_import_in_no_circle(root):
    package = root / "python/skyloom"
    modules = {}
    for source in package.rglob("*.py"):
        name = ".".join(source.relative_to(package.parent).with_suffix("").parts).removesuffix(".__init__")
        modules[name] = source
    known = {*modules, "skyloom._core"}
    graph = {
        module: {name if name in known else name.rpartition(".")[0] for name in imported_names(source)} & known
        for module, source in modules.items()
    }
    assert "skyloom._study.runner" in graph["skyloom._commands"]
    refuse_cycles(graph)


def test_the_pages_modules_import_in_no_circle_even_for_types(root):
    page = root / "web/src"
    graph = {
        source.with_suffix(""): {
            (source.parent / name).resolve() for name in re.findall(r'(?:from|import) "(\.[^"]+)"', source.read_text())
        }
        for source in page.rglob("*.ts*")
    }
    assert page / "data/passengers" in graph[page / "data/airline"]
    refuse_cycles(graph)
