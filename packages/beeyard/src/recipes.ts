export { recipe as default } from '@beeyard/cli';
