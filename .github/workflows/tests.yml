name: Tests

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: tests-${{ github.ref }}
  cancel-in-progress: true

jobs:
  tests:
    strategy:
      fail-fast: false
      matrix:
        debian: ["12", "13"]
    runs-on: ubuntu-latest
    timeout-minutes: 60
    container:
      image: debian:${{ matrix.debian }}
      # ThreadSanitizer turns address randomisation off, which Docker's default profile forbids.
      options: --init --security-opt seccomp=unconfined
    steps:
      - name: Install Git and Python
        run: |
          apt-get update
          apt-get install -y --no-install-recommends ca-certificates git python3-dev python3-venv
          git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - uses: actions/checkout@v4
      - run: .ci/run
