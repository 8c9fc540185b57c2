// becsy's build without run-time checks ships no types of its own.
declare module '@lastolivegames/becsy/lib/perf.js' {
  export * from '@lastolivegames/becsy';
}
