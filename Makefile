.PHONY: run test test-console test-sdks test-package coverage-page check build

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

# Installs the package outside the checkout, which takes minutes where SQLite has to be compiled.
test-package: build
	npx tsx scripts/test-package.ts

coverage-page: test
	npx tsx scripts/write-coverage.ts

check: node_modules/.package-lock.json
	npm run lint
	npm run typecheck

build: node_modules/.package-lock.json
	@npm run --silent build

# To standard error, so that the first line of `make run` is the address.
node_modules/.package-lock.json: package-lock.json
	@npm ci >&2
