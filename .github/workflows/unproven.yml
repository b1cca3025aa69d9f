# Runs the tests that nobody has seen pass on a system. Neither a merge nor a release waits for it.
# docs/platforms.md says how to promote a test.
name: Unproven tests

on:
  pull_request:
  workflow_dispatch:

permissions: {}

concurrency:
  group: unproven-${{ github.ref }}
  cancel-in-progress: true

jobs:
  unproven:
    name: Unproven tests on ${{ matrix.os }}
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    permissions:
      contents: read
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    steps:
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with:
          persist-credentials: false
      - uses: ./.github/actions/install
        with:
          cache: "true"
      - id: test
        continue-on-error: true
        run: npm test -- --continue
        env:
          RUN_UNPROVEN_TESTS: "true"
      - if: steps.test.outcome == 'failure'
        run: echo "::warning::A test failed on this system. The step above names it."
