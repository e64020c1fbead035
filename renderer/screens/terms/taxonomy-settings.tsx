export function TaxonomySettings() {
  return null;
}
