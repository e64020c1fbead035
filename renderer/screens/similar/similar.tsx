export const SimilarScreen = () => null;
