export { main } from '@beeyard/cli';
