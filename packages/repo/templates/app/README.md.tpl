# __package__

[![npm](https://img.shields.io/npm/v/__package__)](https://www.npmjs.com/package/__package__)

The `__name__` command.

```sh
npm install --global __package__
```

## Commands

```sh
__name__ greet Ada --loud
__name__ --help
```

In [the repository](https://github.com/__repo__), run `npm run build`, then `npx __name__`.

## Licence

See [LICENSE](LICENSE).
