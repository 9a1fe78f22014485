#!/usr/bin/env bash
# Generates the types and runs the tests against the demo shop: run.sh ws://127.0.0.1:8787
set -euo pipefail
export AISLEWIRE_URL="${1:?give the address of a server that has the demo shop}"
cd "$(dirname "$0")"
export AISLEWIRE_DIST="$PWD/../../dist"

# The last slash asks for a type for each definition.
npx --yes --loglevel=error quicktype@26.0.0 --quiet --src-lang schema --lang go --package aislewire --omit-empty \
  --out types.go "$AISLEWIRE_DIST/schema.draft-07.json#/definitions/"
go test -v -count=1 .
