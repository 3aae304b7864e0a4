export { type ClusterOptions, onCluster } from '@beeyard/cluster';
