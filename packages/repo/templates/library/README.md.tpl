# __package__

```ts
import { greet } from '__package__';

console.log(greet('Ada'));
```
