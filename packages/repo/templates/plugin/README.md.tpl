# __package__

A Cleat plugin that reports how each command ended.
See [its manual](https://github.com/__repo__/blob/main/docs/plugin-__name__.md).
