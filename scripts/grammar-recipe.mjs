import { grammar } from 'ohm-js';

/** The module that an import of an `.ohm` file gives: the grammar as a recipe, without its source text. */
export function recipeModule(source) {
  const recipe = JSON.parse(grammar(source).toRecipe(), (key, value) =>
    key === 'source' || key === 'sourceInterval' ? undefined : value,
  );
  return `export default JSON.parse(${JSON.stringify(JSON.stringify(recipe))});`;
}
