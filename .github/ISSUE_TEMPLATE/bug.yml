name: Bug
description: Something does not work as the docs say
labels: [bug]
body:
  - type: textarea
    id: steps
    attributes:
      label: How to see it
      description: The smallest program, and the exact command line.
    validations:
      required: true
  - type: textarea
    id: result
    attributes:
      label: What happened, and what you expected
      description: Run it with `--verbose` for a stack trace. Remove any secrets from the output.
    validations:
      required: true
  - type: input
    id: versions
    attributes:
      label: Versions
      description: Of the package, Node or Bun, the operating system and the shell.
    validations:
      required: true
