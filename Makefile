# Shortcuts around CMake. Unlike CMake, they install the Debian packages that they miss.

JOBS ?= $(shell getconf _NPROCESSORS_ONLN)
WERROR ?= OFF
PREFIX ?= /usr/local
PYTHON ?= python3
FUZZ_SECONDS ?= 120
FUZZ_SEED ?= 0
SOAK ?= 100000 damage=1000

WINDOW = ON
VENV := build-venv
C_FILES = $(shell find examples include protocols src tests -name '*.[ch]')
# The package is checked where it is built, since a part of it is generated.
PYTHON_SOURCE := build-test/python/dispwire bindings/python/generator bindings/python/examples scripts

BENCH := build-bench/bin/bench build-bench/scenes

# One panel of each family.
DEMO_PANELS := glcm21:sim segcx:sim,model=wqvga ogus:sim,model=agn800480 \
               ilcd:sim,model=dpc3020 orbital:sim,model=glc24064
# The same families, each with the toolkit's scene that it plays.
DEMO_SCENES := glcm21:sim@mono-320x240/tabs segcx:sim@colour-320x240/list \
               ogus:sim,model=agn320240@colour-320x240/keypad \
               ilcd:sim,model=dpc3020@colour-320x240/dashboard \
               orbital:sim,model=glc24064@mono-240x64/dashboard

# CMake reads these from the environment, and only for a folder that is new.
CONFIGURE = CMAKE_GENERATOR=$$(command -v ninja >/dev/null && echo Ninja) \
            CMAKE_C_COMPILER_LAUNCHER=$$(command -v ccache) \
            cmake -S . -DDISPWIRE_WERROR=$(WERROR)

# Under the sanitizers, these compile in half the time of -O1 -g, and a report still has its lines.
TEST_OPTIONS := -DDISPWIRE_BUILD_TESTS=ON -DDISPWIRE_BUILD_SHARED=OFF -DCMAKE_BUILD_TYPE=Debug \
                -DCMAKE_C_FLAGS=-Og -DCMAKE_C_FLAGS_DEBUG=-g1
# It links a sanitized program in a sixth of the time, and there are dozens.
TEST_OPTIONS += $(if $(shell command -v ld.gold),-DCMAKE_EXE_LINKER_FLAGS=-fuse-ld=gold)

PYTHON_OPTIONS := -DDISPWIRE_BUILD_PYTHON=ON -DPython_EXECUTABLE="$(CURDIR)/$(VENV)/bin/python"

define run-tests
cmake --build $(1) -j $(JOBS)
ctest --test-dir $(1) -j $(JOBS) --output-on-failure --no-tests=error
DISPWIRE_TOOL="$(CURDIR)/$(1)/bin/dispwire" $(VENV)/bin/python -m pytest -n $(JOBS)
$(1)/bin/dispwire-python -m pytest -n $(JOBS) bindings/python/tests
endef

.PHONY: build demo picture test test-threads test-portable test-system guest coverage configure-tests
.PHONY: test-live bench chart build-benchmark configure-bench fuzz soak lint format clean
.PHONY: install deb reference test-packages test-python-packages abi-baseline build-package
.NOTPARALLEL:

build:
	@scripts/install-packages build
	@$(CONFIGURE) -B build
	cmake --build build -j $(JOBS)

install: build
	cmake --install build --prefix $(PREFIX)
	@if [ -z "$(DESTDIR)" ] && [ -w /etc/ld.so.cache ]; then ldconfig; fi

deb: build-package
	cd build-package && cpack
	@ls build-package/*.deb

reference:
	@scripts/install-packages reference
	@mkdir -p build
	doxygen docs/Doxyfile
	@echo "Open build/reference/index.html"

demo: build
	@mkdir -p build/demo
	@set -e; for panel in $(DEMO_PANELS); do \
	    picture=build/demo/$${panel%%:*}.png; \
	    build/bin/dispwire -d $$panel --png $$picture demo; \
	    echo "Saved $$panel as $$picture"; \
	done
	@set -e; for pair in $(DEMO_SCENES); do \
	    panel=$${pair%@*} scene=$${pair#*@} picture=build/demo/$${pair%%:*}-toolkit.png; \
	    build/bin/dispwire -d $$panel --png $$picture play tests/bench/scenes/toolkit/$$scene/*.png; \
	    echo "Played $$scene on $$panel, and saved its end as $$picture"; \
	done

picture: demo $(VENV)/test.txt
	$(VENV)/bin/python scripts/compose_demo.py build/demo docs/images/demo.png

# The tests start the tool a thousand times, and SDL would load some fifty libraries each time.
test: WINDOW = OFF
test: configure-tests
	$(call run-tests,build-test)

# The runs are in real time and mostly wait, so several go at once on each core.
test-live: build $(VENV)/test.txt
	$(VENV)/bin/python -m pytest -n $$((3 * $(JOBS))) -m 'long or not long' -rP tests/tool/test_live.py

# ThreadSanitizer cannot start under the widest address randomisation, which setarch turns off.
test-threads:
	@scripts/install-packages build test
	@$(CONFIGURE) -B build-threads $(TEST_OPTIONS) -DDISPWIRE_SANITIZE=thread
	cmake --build build-threads -j $(JOBS) --target threads-handles
	$$(setarch -R true 2>/dev/null && echo setarch -R) build-threads/tests/threads-handles

coverage: $(VENV)/test.txt
	@scripts/install-packages build test
	@$(CONFIGURE) -B build-coverage -DCMAKE_BUILD_TYPE=None -DCMAKE_C_FLAGS=--coverage \
	    -DDISPWIRE_BUILD_TESTS=ON -DDISPWIRE_WITH_WINDOW=OFF $(PYTHON_OPTIONS)
	@find build-coverage -name '*.gcda' -delete
	$(call run-tests,build-coverage)
	@$(VENV)/bin/python scripts/line_coverage.py build-coverage

test-portable:
	@scripts/install-packages build portable
	JOBS=$(JOBS) scripts/test-portable

test-system: test-portable
	@scripts/install-packages system
	@command -v LCDd >/dev/null || scripts/unpack-package lcdproc build-system
	@$(MAKE) --no-print-directory configure-tests
	cmake --build build-test -j $(JOBS) --target dispwire-tool
	@$(MAKE) --no-print-directory guest
	DISPWIRE_TOOL="$(CURDIR)/build-test/bin/dispwire" $(VENV)/bin/python -m pytest tests/system

# What the virtual machine runs. Emulation is slow, so it has no sanitizers and few libraries.
guest:
ifeq ($(shell uname -sm),Linux x86_64)
	@scripts/unpack-package busybox-static build-system
	@ls build-system/linux-image-*/boot >/dev/null 2>&1 || \
	    for kernel in $$(apt-cache depends linux-image-amd64 2>/dev/null | \
	                     sed -n 's/^ *Depends: \(linux-image-\)/\1/p'); do \
	        scripts/unpack-package $$kernel build-system; \
	    done
	@$(CONFIGURE) -B build-system/guest -DCMAKE_BUILD_TYPE=Release -DDISPWIRE_BUILD_TESTS=ON \
	    $(foreach part,WINDOW FREETYPE JPEG JSON,-DDISPWIRE_WITH_$(part)=OFF)
	cmake --build build-system/guest -j $(JOBS) --target system-gadget
endif

test-packages: build-package $(VENV)/test.txt
	$(VENV)/bin/python -m pytest tests/packaging

test-python-packages: $(VENV)/test.txt
	@scripts/install-packages build
	scripts/test-python-packages $(VENV)/bin/python

abi-baseline: build-package
	scripts/describe-abi build-package/lib tests/packaging/abi

# Without the window, so that the package needs no desktop.
build-package:
	@scripts/install-packages build package
	@$(CONFIGURE) -B $@ -DCMAKE_INSTALL_PREFIX=/usr -DDISPWIRE_BUILD_EXAMPLES=OFF \
	    -DDISPWIRE_WITH_WINDOW=OFF
	cmake --build $@ -j $(JOBS)

fuzz:
	@scripts/install-packages build test fuzz
	@CC=clang $(CONFIGURE) -B build-fuzz -DCMAKE_BUILD_TYPE=Debug -DCMAKE_C_FLAGS=-O1 \
	    -DDISPWIRE_BUILD_TESTS=ON -DDISPWIRE_SANITIZE=fuzzer-no-link,address,undefined
	cmake --build build-fuzz -j $(JOBS) --target dispwire-fuzz
	scripts/fuzz build-fuzz/bin/dispwire-fuzz $(FUZZ_SECONDS) $(FUZZ_SEED) $(FUZZ_TARGETS)

configure-tests: $(VENV)/test.txt
	@scripts/install-packages build test
	@$(CONFIGURE) -B build-test $(TEST_OPTIONS) -DDISPWIRE_WITH_WINDOW=$(WINDOW) \
	    -DDISPWIRE_SANITIZE=address,undefined $(PYTHON_OPTIONS)

bench: build-benchmark
	$(BENCH)
	@printf '\n## Code size\n\nBytes at -Os.\n\n'
	@scripts/code-size

soak: configure-bench
	cmake --build build-bench -j $(JOBS) --target soak
	build-bench/tests/soak $(SOAK)

chart: build-benchmark
	cmake --build build-bench -j $(JOBS) --target dispwire-tool
	$(BENCH) frames >build-bench/frames.md
	$(VENV)/bin/python scripts/draw_chart.py build-bench/frames.md docs/images/performance.png
	$(VENV)/bin/python scripts/draw_draft.py build-bench/bin/dispwire \
	    tests/bench/scenes/toolkit/colour-320x240/dashboard/05.png docs/images/draft.png

# The scenes are gathered each time, since DISPWIRE_SAMPLES may have changed.
build-benchmark: configure-bench $(VENV)/bench.txt
	cmake --build build-bench -j $(JOBS) --target bench
	$(VENV)/bin/python tests/bench/make_scenes.py build-bench/scenes

configure-bench:
	@scripts/install-packages build test
	@$(CONFIGURE) -B build-bench -DCMAKE_BUILD_TYPE=Release -DDISPWIRE_BUILD_TESTS=ON \
	    -DDISPWIRE_BUILD_SHARED=OFF

lint: configure-tests $(VENV)/lint.txt
	@scripts/install-packages lint
	@echo clang-format; clang-format --dry-run --Werror $(C_FILES)
	@echo clang-tidy; printf '%s\n' $(filter %.c,$(C_FILES)) | \
	    xargs -P $(JOBS) -n 4 clang-tidy -p build-test --quiet --extra-arg=-fno-caret-diagnostics
	$(VENV)/bin/python -m ruff check
	$(VENV)/bin/python -m ruff format --check
	cmake --build build-test --target dispwire-python-modules
	$(VENV)/bin/python -m mypy $(PYTHON_SOURCE)

format: $(VENV)/lint.txt
	@scripts/install-packages lint
	@clang-format -i $(C_FILES)
	$(VENV)/bin/python -m ruff format

clean:
	rm -rf build build-bench build-coverage build-fuzz build-size build-system build-test \
	    build-package build-portable build-threads $(VENV)

# The copy records what has been installed.
$(VENV)/%.txt: requirements/%.txt requirements/test.txt
	@scripts/install-packages python
	@echo "Installing the Python tools of $< in $(VENV)"
	@test -x $(VENV)/bin/pip || $(PYTHON) -m venv $(VENV)
	@$(VENV)/bin/python -m pip install --quiet --disable-pip-version-check -r $<
	@cp $< $@
