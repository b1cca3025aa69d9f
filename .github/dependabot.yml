version: 2
updates:
  - package-ecosystem: github-actions
    directories: [/, /.github/actions/*]
    schedule:
      interval: weekly
    cooldown:
      default-days: 7
    groups:
      actions:
        patterns: ["*"]
    ignore:
      # It moves together with @changesets/cli: see docs/releasing.md.
      - dependency-name: changesets/action
        update-types: [version-update:semver-major]

  - package-ecosystem: npm
    directory: /
    schedule:
      interval: weekly
    cooldown:
      default-days: 7
    versioning-strategy: increase-if-necessary
    groups:
      compatible:
        update-types: [minor, patch]
    ignore:
      # The next versions of these do not support Node 20.
      - dependency-name: "@changesets/*"
        update-types: [version-update:semver-major]
      - dependency-name: "@types/node"
        update-types: [version-update:semver-major]
      - dependency-name: "*vitest*"
        update-types: [version-update:semver-major]
      - dependency-name: "@sigstore/mock"
        update-types: [version-update:semver-minor]
      - dependency-name: "@tufjs/repo-mock"
        update-types: [version-update:semver-major]
      - dependency-name: ink
        update-types: [version-update:semver-major]
      - dependency-name: verdaccio
        update-types: [version-update:semver-major, version-update:semver-minor]
      # typescript-eslint supports each new version only after a while.
      - dependency-name: typescript
        update-types: [version-update:semver-major, version-update:semver-minor]
