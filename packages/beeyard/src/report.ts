export * from '@beeyard/report';
