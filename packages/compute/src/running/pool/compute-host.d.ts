// The manifest maps this import to the host of the platform.
declare module '#compute-host' {
  export const host: import('./host.js').Host;
}
