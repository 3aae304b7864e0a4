export { answerRequest as default } from '@beeyard/node';
