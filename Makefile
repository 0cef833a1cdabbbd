# Each target installs what it needs into .venv.
PYTHON ?= python3
BIN := .venv/bin
JOBS ?= $(shell getconf _NPROCESSORS_ONLN)
# The folders are listed too, because only they show that a file has been deleted or renamed.
SOURCES := pyproject.toml $(wildcard *.py) \
	$(shell find graphkit buildtools -name __pycache__ -prune -o \( -type d -o -name '*.py' -o -name '*.pxd' \) -print)

# The pytest command finds the installed package; with the checkout on the path it finds the plain sources.
COMPILED := $(BIN)/pytest -q --expect compiled --ignore tests/install
INTERPRETED := PYTHONPATH=$(CURDIR) $(BIN)/pytest -q --expect interpreted --ignore tests/install
# Each process keeps to neighbouring tests, which share what they cache, until it has none left.
# The tests that starve a call make an allocation fail. That could hit xdist's own thread, so they run without it.
IN_PARALLEL := -n $(JOBS) --dist worksteal -k 'not starve'
STARVED = $(shell grep -rl starve tests --include='test_*.py')
SUB_MAKE := --no-print-directory --assume-old=.venv/installed
SIDE_BY_SIDE := -j$(JOBS) $(if $(filter output-sync,$(.FEATURES)),--output-sync=target)

.PHONY: demo test check lint test-compiled test-interpreted test-starved test-install test-networkx test-oldest-networkx \
	bench docs reference fuzz sanitize mutate coverage clean

demo: .venv/installed
	$(BIN)/python examples/demo.py

# First the parts that take one core each, side by side. Then the two that take all the cores, in turn.
test: .venv/tools
	$(MAKE) $(SUB_MAKE) $(SIDE_BY_SIDE) test-install test-networkx test-oldest-networkx test-starved lint
	$(MAKE) $(SUB_MAKE) -j1 test-compiled test-interpreted

check: lint
	HYPOTHESIS_PROFILE=brief $(COMPILED) $(IN_PARALLEL) -m 'not large' --sample 3

lint: .venv/tools
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

test-compiled: .venv/tools
	$(COMPILED) $(IN_PARALLEL)

# Bundles and types are the same in every install, so only the compiled run has the slow tests of those.
# The compiled run has tried the same sources on more examples and cases.
test-interpreted: .venv/tools
	HYPOTHESIS_PROFILE=$(or $(HYPOTHESIS_PROFILE),brief) $(INTERPRETED) $(IN_PARALLEL) --sample 4 \
		--ignore tests/test_types.py \
		$(patsubst %,--ignore tests/contest/test_%.py,templates edited_bundles ordinary_programs rewrites_keep_meaning)

test-starved: .venv/tools
	$(COMPILED) -k starve $(STARVED)
	$(INTERPRETED) -k starve $(STARVED)

test-install: .venv/tools
	$(BIN)/pytest -q tests/install

test-networkx: .venv/tools
	$(BIN)/python tests/interop/networkx_backend/run_upstream.py $(ARGS)

test-oldest-networkx: export PYTHONPATH := $(CURDIR)/.venv/oldest-networkx
test-oldest-networkx: .venv/tools .venv/oldest-networkx
	$(BIN)/python tests/interop/networkx_backend/run_upstream.py $(ARGS)
	HYPOTHESIS_PROFILE=brief $(COMPILED) tests/interop/networkx_backend/test_same_answers.py

bench: .venv/tools
	$(BIN)/pip install -q -r benchmarks/requirements.txt
	$(BIN)/python benchmarks $(ARGS)

docs: .venv/installed
	$(BIN)/pip install -q 'mkdocs<2'
	$(BIN)/mkdocs build --strict

reference: .venv/installed
	$(BIN)/python docs/scripts/reference.py

fuzz: .venv/tools
	$(BIN)/pip install -q atheris
	PYTHONPATH=$(CURDIR) $(BIN)/python fuzz/run.py $(ARGS)

# Python itself is not instrumented, so the runtime is preloaded, and libstdc++ for the peers' exceptions.
SANITIZERS := -fsanitize=address,undefined -fno-sanitize-recover=undefined
sanitize: build/sanitize/built
	ASAN_OPTIONS=detect_leaks=0:allocator_may_return_null=1 UBSAN_OPTIONS=print_stacktrace=1 \
		LD_PRELOAD="$$($(CC) -print-file-name=libasan.so) $$($(CC) -print-file-name=libstdc++.so)" \
		PYTHONMALLOC=malloc PYTHONPATH=$(CURDIR)/build/sanitize/lib \
		$(COMPILED) --capture sys -m 'not large' $(ARGS)

build/sanitize/built: $(SOURCES) .venv/builder | .venv/tools
	rm -rf build/sanitize/lib
	GRAPHKIT_BUILD=sanitize CFLAGS='-O1 -g1 -fno-omit-frame-pointer $(SANITIZERS)' \
		$(BIN)/python setup.py -q build -b build/sanitize --build-lib build/sanitize/lib
	touch $@

mutate: .venv/tools
	$(BIN)/pip install -q 'mutmut>=3.10,<4'
	$(BIN)/python tests/mutation/run.py $(ARGS)

# Interpreted, so what only compiled code runs is left out. The tracer crashes if its allocations are made to fail.
coverage: .venv/tools
	$(BIN)/pip install -q coverage
	PYTHONPATH=$(CURDIR) $(BIN)/coverage run --rcfile .ci/coverage.ini -m pytest -q \
		--ignore tests/install -k 'not starve' $(ARGS)
	$(BIN)/coverage report --rcfile .ci/coverage.ini

clean:
	rm -rf .venv build dist site *.egg-info

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/builder: pyproject.toml | $(BIN)/python
	@echo 'graphkit: fetching the build tools'
	$(BIN)/pip install -q 'setuptools>=77' 'Cython>=3.1'
	touch $@

# Only the modules that changed are compiled. One that has been deleted would live on in build/lib.*, so that goes.
.venv/installed: $(SOURCES) .venv/builder
	rm -rf build/lib.*
	$(BIN)/python -m buildtools.install --no-build-isolation .
	touch $@

.venv/oldest-networkx: | $(BIN)/python
	$(BIN)/pip install -q --no-deps --no-compile --target $@ networkx==3.3

# Asked for by name, the installed package gets its extras without being compiled again.
.venv/tools: pyproject.toml | .venv/installed
	$(BIN)/pip install -q --no-compile 'graphkit-hashlist[dev]'
	touch $@
