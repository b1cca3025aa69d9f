# __package__

[![npm](https://img.shields.io/npm/v/__package__)](https://www.npmjs.com/package/__package__)

```sh
npm install __package__
```

## API

```ts
import { greet } from '__package__';

console.log(greet('Ada'));
```

## Licence

See [LICENSE](LICENSE).
