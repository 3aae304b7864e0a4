export { type ClusterOptions, clusterCrew, onCluster } from './crew.js';
export type { RedisOptions } from './options.js';
export { type ServeOptions, serve } from './serve.js';
