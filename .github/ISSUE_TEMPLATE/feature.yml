name: Feature
description: Something is hard or impossible to do
labels: [enhancement]
body:
  - type: textarea
    id: goal
    attributes:
      label: What you are trying to do
      description: Include what you do about it today.
    validations:
      required: true
  - type: textarea
    id: proposal
    attributes:
      label: The code or command line you would like to write
