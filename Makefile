# Each goal first installs what it lacks, and says so, and then uses a preset of CMakePresets.json.
# To bring your own dependencies, use cmake directly.
#   make                build/bin/skyloom, optimised
#   make demo           import a synthetic airline's log, calibrate it, solve it, and print the report's path
#   make test           the C++ tests, then the tests of the command, the report and the Python package
#   make test-installs  the three ways to pip install, each in a new environment; too slow for CI
#   make lint           formatting, static analysis and type checks
#   make sanitize       the C++ tests under AddressSanitizer and UBSan, and the threaded ones under ThreadSanitizer
#   make coverage       the lines that the C++ tests run, as a page
#   make bench          the benchmark; bench-quick is its form for daily use
#   make bench-latency  how long a scenario's edits take
# OPTIONS goes to cmake, PYTEST to pytest, and BENCH to the benchmark.

JOBS ?= $(shell nproc)
PYTHON := $(CURDIR)/.venv/bin/python
# CMake lists the preset's variables on standard output. Its notices and errors go to standard error.
CONFIGURE = cmake >/dev/null --preset
BUILD = cmake --build -j $(JOBS) --preset
CTEST = ctest -j $(JOBS) --preset

export PATH := $(CURDIR)/.venv/bin:$(PATH)

.PHONY: all demo configure-tests test test-installs lint format sanitized-tests sanitize coverage
.PHONY: bench bench-quick bench-latency clean
.NOTPARALLEL:

all:
	@tools/setup build
	@$(CONFIGURE) release $(OPTIONS)
	@$(BUILD) release

demo: all
	rm -rf build/demo
	build/bin/skyloom generate --flights 60 --week --cabins --spread 0.25 --correlation 0.15 --log 28 --out build/demo/airline
	build/bin/skyloom import build/demo/airline/log.csv --week 2026-06-08 --airports build/demo/airline/airports.csv --out build/demo/draft
	build/bin/skyloom calibrate build/demo/draft --out build/demo/fitted
	build/bin/skyloom solve build/demo/fitted --out build/demo/result --time-limit 10
	@echo "To edit this schedule in a browser: build/bin/skyloom open build/demo/fitted"

configure-tests:
	@tools/setup build test
	@$(CONFIGURE) test -DPython_EXECUTABLE=$(PYTHON) $(OPTIONS)

test: configure-tests
	@$(BUILD) test
	$(CTEST) test
	$(PYTHON) -m pytest -rs $(PYTEST)

test-installs: all
	@tools/setup test
	$(PYTHON) -m pytest -rs tests/python/check_installs.py $(PYTEST)

lint: configure-tests
	@tools/setup lint
	@$(PYTHON) tools/lint.py --jobs $(JOBS)

format:
	@tools/setup lint
	@$(PYTHON) tools/lint.py --format

sanitized-tests:
	@tools/setup build test
	@$(CONFIGURE) sanitize $(OPTIONS)
	@$(BUILD) sanitize
	@$(CONFIGURE) sanitize-threads $(OPTIONS)
	@$(BUILD) sanitize-threads

sanitize: sanitized-tests
	$(CTEST) sanitize
	$(CTEST) sanitize-threads

coverage:
	@tools/setup build test coverage
	@$(CONFIGURE) coverage $(OPTIONS)
	@find build-coverage -name '*.gcda' -delete
	@$(BUILD) coverage
	$(CTEST) coverage
	@$(BUILD) coverage --target coverage_report

bench bench-quick: all
	@tools/setup bench
	$(PYTHON) bench/run.py $(if $(filter bench-quick,$@),--quick) $(BENCH)

bench-latency: configure-tests
	@$(BUILD) test --target skyloom_python
	PYTHONPATH=build/python $(PYTHON) bench/latency.py $(BENCH)

clean:
	rm -rf build build-sanitize build-sanitize-threads build-coverage
