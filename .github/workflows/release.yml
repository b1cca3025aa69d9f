# docs/releasing.md explains this file. npm's trusted publishers know it by name, so keep the name.
name: Release

on:
  push:
    branches: [main]
  workflow_dispatch:
    inputs:
      snapshot:
        description: The dist-tag for a snapshot of the pending changes
        type: string
        required: true
        default: canary

permissions: {}

env:
  NPM_CONFIG_PROVENANCE: "true"
  SNAPSHOT_TAG: ${{ inputs.snapshot }}

jobs:
  ci:
    name: CI
    uses: ./.github/workflows/ci.yml
    permissions:
      contents: read

  version:
    name: Open or update the version PR
    if: github.event_name == 'push'
    runs-on: ubuntu-latest
    timeout-minutes: 15
    concurrency: version-pr
    permissions:
      contents: write
      pull-requests: write
    steps:
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with:
          persist-credentials: false
          fetch-depth: 0
      - uses: ./.github/actions/install
      - uses: changesets/action@a45c4d594aa4e2c509dc14a9f2b3b67ba3780d0d # v1.9.0
        with:
          version: npm run release:version
          commit: Version packages
          title: Version packages
          github-token: ${{ github.token }}

  pack:
    name: Plan and pack
    needs: ci
    if: vars.PUBLISH_TO_NPM == 'true'
    runs-on: ubuntu-latest
    timeout-minutes: 20
    permissions:
      contents: read
    outputs:
      due: ${{ steps.plan.outputs.due }}
    steps:
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with:
          persist-credentials: false
          fetch-depth: 0
      - uses: ./.github/actions/install
      - name: Version the snapshot
        if: github.event_name == 'workflow_dispatch'
        run: npm run release:version -- --snapshot="$SNAPSHOT_TAG"
      - name: Plan, with the preflight
        id: plan
        run: npm run release:plan -- --snapshot="$SNAPSHOT_TAG"
        env:
          HAS_NPM_TOKEN: ${{ secrets.NPM_TOKEN != '' }}
          REPOSITORY_IS_PRIVATE: ${{ github.event.repository.private }}
      - name: Check the packed packages
        if: steps.plan.outputs.due == 'true'
        run: npm run check:packages
      - if: steps.plan.outputs.due == 'true'
        run: npm run release:pack
      - if: steps.plan.outputs.due == 'true'
        uses: actions/upload-artifact@bbbca2ddaa5d8feaa63e36b76fdaad77386f024f # v7.0.0
        with:
          name: release
          path: .release
          include-hidden-files: true
          if-no-files-found: error
          overwrite: true

  # The only job that can publish. It installs, restores and builds nothing.
  publish:
    name: Publish to npm
    needs: pack
    if: needs.pack.outputs.due == 'true'
    runs-on: ubuntu-latest
    timeout-minutes: 15
    concurrency: publish-${{ github.event_name }}
    environment: npm
    permissions:
      contents: read
      id-token: write
    steps:
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with:
          persist-credentials: false
      # Trusted publishing needs npm 11.5.1, which Node 24 brings.
      - uses: actions/setup-node@820762786026740c76f36085b0efc47a31fe5020 # v7.0.0
        with:
          node-version: 24
          registry-url: https://registry.npmjs.org
          package-manager-cache: false
      - uses: actions/download-artifact@3e5f45b2cfb9172054b4087a40e8e0b5a5461e7c # v8.0.1
        with:
          name: release
          path: .release
      - run: npm run release:publish
        env:
          # npm tries trusted publishing first, so only a package's first version needs this.
          NODE_AUTH_TOKEN: ${{ secrets.NPM_TOKEN }}

  announce:
    name: Create tags and GitHub releases
    needs: publish
    if: github.event_name == 'push'
    runs-on: ubuntu-latest
    timeout-minutes: 15
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with:
          persist-credentials: false
      - uses: ./.github/actions/install
      - uses: actions/download-artifact@3e5f45b2cfb9172054b4087a40e8e0b5a5461e7c # v8.0.1
        with:
          name: release
          path: .release
      - run: npm run repo -- release announce
        env:
          GITHUB_TOKEN: ${{ github.token }}

  binaries:
    name: Compile the binaries
    needs: pack
    if: vars.RELEASE_BINARIES != '' && github.event_name == 'push' && needs.pack.outputs.due == 'true'
    runs-on: ubuntu-latest
    timeout-minutes: 20
    permissions:
      contents: read
    outputs:
      due: ${{ steps.compile.outputs.due }}
    steps:
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with:
          persist-credentials: false
      - uses: ./.github/actions/install
      - uses: actions/download-artifact@3e5f45b2cfb9172054b4087a40e8e0b5a5461e7c # v8.0.1
        with:
          name: release
          path: .release
      - id: compile
        run: npm run repo -- release binaries
        env:
          RELEASE_BINARIES: ${{ vars.RELEASE_BINARIES }}
          RELEASE_TARGETS: ${{ vars.RELEASE_TARGETS }}
      - if: steps.compile.outputs.due == 'true'
        uses: actions/upload-artifact@bbbca2ddaa5d8feaa63e36b76fdaad77386f024f # v7.0.0
        with:
          name: binaries
          path: .release/binaries
          include-hidden-files: true
          if-no-files-found: error
          compression-level: 0
          overwrite: true

  # It can write, so it checks out and installs nothing.
  attach:
    name: Attach the binaries to the GitHub releases
    needs: [announce, binaries]
    if: needs.binaries.outputs.due == 'true'
    runs-on: ubuntu-latest
    timeout-minutes: 15
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@3e5f45b2cfb9172054b4087a40e8e0b5a5461e7c # v8.0.1
        with:
          name: binaries
          path: .release/binaries
      - run: |
          for folder in .release/binaries/*; do
            gh release upload "$(cat "$folder/tag")" "$folder"/assets/* --clobber
          done
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}

  verify:
    name: Verify the attestations
    needs: [publish, announce]
    # A snapshot skips `announce`, which would skip this job too.
    if: ${{ !cancelled() && needs.publish.result == 'success' }}
    runs-on: ubuntu-latest
    timeout-minutes: 20
    permissions:
      contents: read
    steps:
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with:
          persist-credentials: false
      - uses: ./.github/actions/install
      - uses: actions/download-artifact@3e5f45b2cfb9172054b4087a40e8e0b5a5461e7c # v8.0.1
        with:
          name: release
          path: .release
      - if: env.NPM_CONFIG_PROVENANCE == 'true'
        run: npm run repo -- release verify
