# The tasks around the build. Those that set up first call make again afterwards, since the
# compiler flags depend on what is installed.
CORES ?= $(shell nproc)
PREFIX ?= /usr/local
VENV_BIN := .venv/bin
export BONNET_BUILD = $(BUILD)
export BONNET_INFERENCE ?= .venv/inference

sources = $(shell find * \( -path build -o -path results -o -path '$(BUILD)' -o -name generated \) \
    -prune -o \( $(patsubst %,-name '*.%' -o,$(1)) -false \) -print)

.PHONY: setup setup-inference reproduce test test-cluster test-gyoto test-inference wheel lint lint-layers lint-python lint-workflow lint-c install dist

setup:
	tools/setup.sh

setup-inference:
	tools/setup.sh inference

# CONFIG names a config file of your own.
reproduce: setup
	$(VENV_BIN)/snakemake --cores $(CORES) --quiet reason $(if $(CONFIG),--configfile "$(CONFIG)")
	@echo "The paper is $$PWD/results/paper.pdf"

test:
	tools/setup.sh test
	$(MAKE) -j $(CORES) all
	$(MAKE) -j $(CORES) --output-sync lint
	$(MAKE) -j $(CORES) --output-sync check-c check-sanitize check-threads
	$(VENV_BIN)/python -m pytest -n $(CORES)

test-cluster:
	tools/setup.sh slurm
	$(MAKE) -j $(CORES) all
	tools/with_slurm.sh $(VENV_BIN)/python -m pytest -m cluster

test-gyoto:
	tools/setup.sh gyoto
	$(MAKE) -j $(CORES) all gyoto-plugin lint-gyoto
	$(VENV_BIN)/python -m pytest -m gyoto

# BONNET_STRAIN may name a folder with GWOSC's 32 s of GW150914, which adds the tests on those.
test-inference: setup-inference
	$(MAKE) -j $(CORES) all
	OPENBLAS_NUM_THREADS=1 $(BONNET_INFERENCE)/bin/python -m pytest -n $(CORES) tests/inference

# Writes one wheel to $(BUILD)/wheel, with every library that it needs inside.
wheel:
	tools/setup.sh wheel
	$(MAKE) -j $(CORES) $(PYTHON_NATIVE)
	rm -rf $(BUILD)/wheel
	$(VENV_BIN)/python -m hatchling build --target wheel --directory $(BUILD)/wheel/bare
	$(VENV_BIN)/python -m auditwheel repair --wheel-dir $(BUILD)/wheel $(BUILD)/wheel/bare/*.whl
	rm -r $(BUILD)/wheel/bare

lint: lint-layers lint-python lint-workflow lint-c

lint-layers:
	$(VENV_BIN)/python -m tools.layers

lint-python:
	$(VENV_BIN)/ruff check .
	$(VENV_BIN)/ruff format --check .
	$(VENV_BIN)/mypy

lint-workflow:
	PATH="$(CURDIR)/$(VENV_BIN):$$PATH" snakefmt --check Snakefile workflow/rules
	$(VENV_BIN)/python -m tools.lint_workflow

lint-c:
	clang-format --dry-run --Werror $(call sources,c cc h)
	printf '%s\n' $(call sources,c) | xargs -P $(CORES) -I {} \
	    clang-tidy --quiet {} -- -std=c11 $$($(MAKE) -s --no-print-directory print-tidy-flags)
	printf '%s\n' $(filter-out examples/gyoto/% tests/examples/gyoto/%,$(call sources,cc)) | xargs -r -I {} \
	    clang-tidy --quiet {} -- -std=c++17 $$($(MAKE) -s --no-print-directory print-tidy-flags)

install: $(PROGRAMS) install-library
	install -d "$(DESTDIR)$(PREFIX)/bin"
	install -m 755 $(PROGRAMS) "$(DESTDIR)$(PREFIX)/bin"

RELEASE = $(shell sed -n 's/.*BONNET_VERSION "\(.*\)"/\1/p' core/base/version.h)

dist: $(GENERATED)
	@mkdir -p $(BUILD)
	$(PYTHON) -m tools.dist $(BUILD)/bonnet-$(RELEASE).tar.gz $^
