export * from '@beeyard/discrete';
