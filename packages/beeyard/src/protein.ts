export * from '@beeyard/protein';
