.PHONY: run test test-console check build

# Flags for cdnsim: make run ARGS="--seed empty"
run: build
	@node dist/cli.js $(ARGS)

test: build
	npm test

# Needs Chromium or Chrome, on PATH or named by CDNSIM_BROWSER.
test-console: build
	npm run test:console

check: node_modules/.package-lock.json
	npm run lint
	npm run typecheck

build: node_modules/.package-lock.json
	@npm run --silent build

# To standard error, so that the first line of `make run` is the address.
node_modules/.package-lock.json: package-lock.json
	@npm ci >&2
