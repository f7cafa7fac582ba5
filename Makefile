# Each target sets up what it needs in .venv.
PYTHON ?= python3
SUITE ?= forky
BIN := .venv/bin
# A folder's time changes when a file is added, which the editable install must be told.
FOLDERS := $(shell find api base reading display records catalogs selection geometry export templates plugin -type d -not -name __pycache__)

SEEDED := $(addprefix tests/selection/,test_seeded_verdicts.py test_advice.py test_every_key.py)
SEEDED += $(addprefix tests/selection/,test_verdict_properties.py test_moves.py test_phases.py)
SEEDED += $(addprefix tests/selection/,test_properties.py test_shafts.py test_gearbox.py)
SEEDED += tests/selection/test_sized_trains.py
SEEDED += tests/geometry/test_mounted.py
SEEDED += tests/export/test_shop_sheets.py tests/geometry/test_gear_sets.py

.PHONY: demo test test-freecad test-erp lint sweep walls mutants bench release-check pictures

demo: .venv/ready
	$(BIN)/gearwright design examples/gearbox.toml -o out

test: .venv/ready
	$(BIN)/pytest -n auto

# FreeCAD 1.1, or with SUITE=trixie 1.0. It needs root, and debootstrap.
test-freecad: .venv/ready
	.ci/in-debian $(SUITE) $(BIN)/pytest -n auto tests/plugin/freecad

# Tryton imports a release's structure.csv.
test-erp: .venv/ready .venv-erp/ready
	GEARWRIGHT_TRYTON_PYTHON=$(CURDIR)/.venv-erp/bin/python $(BIN)/pytest -n auto tests/erp

lint: .venv/ready
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy -p gearwright
	$(BIN)/lint-imports --no-cache

sweep: .venv/ready
	GEARWRIGHT_SWEEP_WIDTH=15 $(BIN)/pytest -n auto $(SEEDED)
	$(BIN)/python tests/sweep.py

# It needs gmsh and ccx, which Debian has as gmsh and calculix-ccx.
walls: .venv/ready
	$(BIN)/python tests/walls.py

mutants: .venv/ready
	$(BIN)/python tests/mutants.py

bench: .venv/ready .venv-peer/ready
	$(BIN)/python benchmarks/run.py .venv-peer/bin/python

release-check: .venv/ready
	bash .ci/release-check $(BIN)/python
	bash .ci/release-check $(BIN)/python "git+file://$(CURDIR)"

pictures: .venv/ready
	$(BIN)/python docs/pictures/make.py
	$(BIN)/python docs/keys.py

.venv/ready: pyproject.toml $(FOLDERS)
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet -e '.[dev]' --config-settings editable_mode=strict
	bash .ci/system-libraries $(BIN)/python
	touch $@

.venv-peer/ready:
	$(PYTHON) -m venv .venv-peer
	.venv-peer/bin/pip install --quiet 'bd-warehouse==0.4.*' 'py_gearworks==0.0.24'
	touch $@

.venv-erp/ready:
	$(PYTHON) -m venv .venv-erp
	.venv-erp/bin/pip install --quiet 'trytond==7.0.*' 'trytond_production==7.0.*'
	touch $@
