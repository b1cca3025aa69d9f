# __package__

The `__name__` command.

```sh
__name__ greet Ada --loud
__name__ --help
```

In [the repository](https://github.com/__repo__), run `npm run build`, then `npx __name__`.
