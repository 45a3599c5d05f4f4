# shellcheck shell=bash

# Runs a command, and ends the script with the description if it fails.
expect() {
  "${@:2}" || {
    echo "FAILED: $1" >&2
    exit 1
  }
  echo "ok: $1"
}
