export const useReviewingSimilar = () => false;
export const openSimilar = () => {};
