#!/usr/bin/env node
// Package managers link a command at install time, which in a fresh clone is before dist exists.
import "../dist/cli.js";
