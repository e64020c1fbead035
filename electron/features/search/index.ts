export { countItems, findIds, findWithSections, noSuchItem, selectItems } from './find.ts';
export { searchHooks } from './words.ts';
