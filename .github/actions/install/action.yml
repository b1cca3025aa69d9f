name: Install
description: Sets up Node and installs the dependencies from the lockfile.

inputs:
  node:
    description: The Node version.
    default: "24"
  cache:
    description: Whether to use the npm and Turbo caches. Release jobs must not.
    default: "false"

runs:
  using: composite
  steps:
    - id: node
      uses: actions/setup-node@820762786026740c76f36085b0efc47a31fe5020 # v7.0.0
      with:
        node-version: ${{ inputs.node }}
        package-manager-cache: ${{ inputs.cache == 'true' }}
    - if: inputs.cache == 'true'
      uses: actions/cache@27d5ce7f107fe9357f9df03efb73ab90386fccae # v5.0.5
      with:
        path: .turbo/cache
        # The lockfile is in the prefix so that the cache starts afresh now and then: Turbo only adds.
        key: turbo-${{ runner.os }}-${{ steps.node.outputs.node-version }}-${{ github.job }}-${{ hashFiles('package-lock.json') }}-${{ github.sha }}
        restore-keys: turbo-${{ runner.os }}-${{ steps.node.outputs.node-version }}-${{ github.job }}-${{ hashFiles('package-lock.json') }}-
    - run: npm ci
      shell: bash
