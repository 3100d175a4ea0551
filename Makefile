PREFIX ?= /usr/local
NEED := sh .ci/need
PACK := sh assets/packaging/pack
LINT := go run github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.15.0

.PHONY: run build grid test lint fuzz bench install uninstall deb rpm archive windows macos package notices icons clean

HEADLESS := $(and $(filter Linux,$(shell uname)),$(if $(DISPLAY),,yes))
IN_TERMINAL = echo "Running $(if $(FILE),the program,a sample) here instead, with its trace:" && \
	$(if $(FILE),bin/grid run --trace "$(FILE)",bin/grid gen sample factorial | bin/grid run --trace -)

ifdef HEADLESS
run: grid
	@echo "There is no display (DISPLAY is not set), so the window cannot open."
	@$(IN_TERMINAL)
else
# The app exits with 69, and says why, when it cannot open a window.
run: build
	@bin/gridstudio $(if $(FILE),"$(FILE)") || { test $$? = 69 && $(IN_TERMINAL); }
endif

build: grid
	@$(NEED) build
	@test -x bin/gridstudio || echo "Building Grid Studio. The first build takes a few minutes."
	go build -o bin/gridstudio ./cmd/gridstudio

grid:
	@$(NEED) go
	CGO_ENABLED=0 go build -o bin/grid ./cmd/grid

test: build
	@$(NEED) window
	go test ./...
ifeq ($(shell uname),Linux)
	GRIDSTUDIO="$(CURDIR)/bin/gridstudio" go test -count=1 -tags window ./app/internal/windowtest
endif

lint:
	@$(NEED) build
	$(LINT) run ./...
	go vet -tags window ./...

fuzz:
	go test -run '^$$' -fuzz FuzzRead -fuzztime 60s -fuzzminimizetime 1s ./vm/gridfile
	go test -run '^$$' -fuzz FuzzRead -fuzztime 60s -fuzzminimizetime 1s ./vm/outline

bench:
	@$(NEED) build bench
	go run ./vm/internal/bench
	go test -p 1 -run '^$$' -bench . ./... | grep -E '^(Benchmark|FAIL|---|pkg)'

# So that "sudo make install" does not build again, as root and perhaps without Go.
install: $(if $(SUDO_USER),$(if $(wildcard bin/gridstudio),,build),build)
	$(PACK) install "$(DESTDIR)" "$(PREFIX)"

uninstall:
	$(PACK) uninstall "$(DESTDIR)" "$(PREFIX)"

deb rpm archive windows macos: build
	@$(NEED) $@
	$(PACK) $@

package: build
	$(PACK) all

notices:
	sh assets/packaging/notices > assets/NOTICES.txt

icons:
	@$(NEED) icons
	$(PACK) icons

clean:
	rm -rf bin dist
