/** Heads every declaration file, so that `Symbol.dispose` is known whatever `lib` a user has set. */
export const DECLARATION_BANNER = '/// <reference lib="esnext.disposable" />';
