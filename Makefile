.PHONY: run test test-console test-sdks test-programs test-frameworks test-package coverage-page bench bench-tools check build

# Flags for cdnsim: make run ARGS="--seed empty"
run: build
	@node dist/cli.js $(ARGS)

test: build
	npm test

# Needs Chromium or Chrome, on PATH or named by CDNSIM_BROWSER.
test-console: build
	npm run test:console

# Needs Python 3, Go, a JDK and Maven. It installs the vendors' clients.
test-sdks: build
	npx tsx scripts/test-sdks.ts

# The built package under the fake timers of node:test, Sinon, vitest and Jest.
test-frameworks: build contract-tests/frameworks/node_modules/.package-lock.json
	npm test --prefix contract-tests/frameworks

contract-tests/frameworks/node_modules/.package-lock.json: contract-tests/frameworks/package-lock.json
	@npm ci --prefix contract-tests/frameworks --ignore-scripts >&2

# Other people's programs under `cdnsim run`, in a network namespace. Or one: make test-programs ARGS=tccli
test-programs: build
	npx tsx scripts/test-programs.ts $(ARGS)

# Installs the package outside the checkout, which takes minutes where SQLite has to be compiled.
test-package: build
	npx tsx scripts/test-package.ts

coverage-page: test
	npx tsx scripts/write-coverage.ts

# About half an hour, or some of it: make bench ARGS="throughput start"
bench: bench-tools build bench/peers/node_modules/.package-lock.json bench/peers/.venv/installed
	@npx tsx bench/run.ts $(ARGS)

bench-tools:
	@for tool in wrk java python3 ps curl nginx; do PATH=$$PATH:/usr/sbin command -v $$tool >/dev/null || { \
	  echo "make bench needs $$tool. On Debian: apt-get install wrk default-jre-headless python3-venv procps curl nginx-light" >&2; \
	  exit 1; }; done

bench/peers/node_modules/.package-lock.json: bench/peers/package-lock.json
	@npm ci --prefix bench/peers --ignore-scripts >&2

bench/peers/.venv/installed: bench/peers/requirements.txt
	@python3 -m venv bench/peers/.venv
	@bench/peers/.venv/bin/pip install --quiet --requirement $< >&2
	@touch $@

check: node_modules/.package-lock.json
	npm run lint
	npm run typecheck
	npm run generate -- --check

build: node_modules/.package-lock.json
	@npm run --silent build

# To standard error, so that the first line of `make run` is the address.
node_modules/.package-lock.json: package-lock.json
	@npm ci >&2
