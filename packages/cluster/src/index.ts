export { type ClusterOptions, clusterCrew, onCluster } from './crew.js';
export { serve } from './serve.js';
