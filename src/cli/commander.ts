/** Commander is CommonJS, which Node loads faster by `require` than through its wrapper for `import`. */
import { createRequire } from 'node:module';

export const { Command, CommanderError, InvalidArgumentError, Option } = createRequire(import.meta.url)(
  'commander',
) as typeof import('commander');
