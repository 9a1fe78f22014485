#!/usr/bin/env bash
# Generates the models and runs the tests against the demo shop: run.sh ws://127.0.0.1:8787
set -euo pipefail
export AISLEWIRE_URL="${1:?give the address of a server that has the demo shop}"
cd "$(dirname "$0")"
export AISLEWIRE_DIST="$PWD/../../dist" PYTHONPATH="$PWD/.cache"

[ -x .cache/venv/bin/pip ] || python3 -m venv .cache/venv
.cache/venv/bin/pip install --quiet --disable-pip-version-check -r requirements.txt
.cache/venv/bin/datamodel-codegen --input "$AISLEWIRE_DIST/schema.json" --input-file-type jsonschema \
  --output .cache/models.py --output-model-type pydantic_v2.BaseModel --formatters builtin \
  --use-annotated --strict-types str int float bool --enum-field-as-literal all \
  --use-schema-description --use-field-description
.cache/venv/bin/python -m unittest -v test_client
