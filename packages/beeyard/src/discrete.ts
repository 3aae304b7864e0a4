export {
  parseTsplib,
  parseTsplibTour,
  permutationContext,
  type TourProblem,
  tourContext,
  tourLength,
} from '@beeyard/discrete';
