/** A regular expression's source that matches any of the space-separated words, whole. `_` stands for a space. */
export function anyOf(words: string): string {
  const choices = words.trim().split(/\s+/).join("|").replaceAll("_", " ");
  return `(?<![\\p{L}\\d])(?:${choices})(?!\\p{L})`;
}

/** A case-blind expression into which lists of words can be spliced. Line breaks and their indents are only layout. */
export function pattern({ raw }: TemplateStringsArray, ...parts: string[]): RegExp {
  return new RegExp(String.raw({ raw: raw.map((piece) => piece.replace(/\n */g, "")) }, ...parts), "iu");
}

export function either(...expressions: RegExp[]): RegExp {
  return pattern`${expressions.map(({ source }) => source).join("|")}`;
}

export function everywhere(expression: RegExp): RegExp {
  return new RegExp(expression, `${expression.flags}g`);
}

export const PRONOUN = anyOf("(?:i|we|you|he|she|it|they|that|there|here|let)(?:['’](?:d|ll|m|s|re|ve))?");

/** Words that hold a sentence together and never name a thing or a person. */
const GRAMMAR_WORD = anyOf(`
  ${PRONOUN} me us them him my our your his her their its an? the this these those some any both all another other
  more which who what and or but so if as then also too plus at for from to of in on by with within before after
  until about into via per is are was were be been am has have had do does did will would could should shall can may
  must not no yes just only now again still well please kindly thanks? hi hello hey dear ok okay asap today tomorrow
  tonight next when because since`);
/** The A of "A4" is no article. */
export const GRAMMAR = String.raw`${GRAMMAR_WORD}(?![\d#])`;

/** Verbs with which people ask for goods. */
export const ASKING = anyOf(`
  (?:re-?)?order(?:s|ed|ing)? (?<!a_)buy(?:s|ing)? bought purchas(?:e|es|ed|ing) send(?:ing)? ship deliver supply
  bring reserve add get got grab take took need(?:s|ed)? want(?:s|ed)? request(?:s|ed|ing)? requires?
  (?:would|['’]?d|i['’]d|we['’]d)_(?:also_)?(?:like|love) (?:can|could|may)_(?:i|we)_(?:please_|also_)?have
  (?:i|we)(?:['’]ll|_will)_have (?:i['’]m|am|are|we['’]re)_after down_for picked(?:_up|_out)? chose selected
  (?:went|go|opted)_(?:for|with) (?:put|set)_aside (?:don['’]t|not)_forget`);

/** Units in which a quantity is given. They are no part of an item's name. */
export const UNIT = anyOf(`
  pcs? pieces? units? ea nos stk stück kgs? kilos? kilograms? g grams? lbs? pounds? oz ounces? tons? tonnes? l ml
  lit(?:re|er)s? gal gallons? m[²³]? sqm (?:cubic_|square_|sq_)?(?:met(?:re|er)s?|ft|feet|yds?|yards?)
  hrs? hours?`);

/** What people count besides goods. */
export const NOT_GOODS = anyOf(`
  seconds minutes? (?:business_|working_)?days? weeks? months? years? times people guests items? o['’]clock percent`);

/** What goods come in. Unlike a unit, it stays in the name: "3 boxes of pens" are not three pens. */
export const PACKAGE = anyOf(`
  box(?:es)? packs? cases? bags? bottles? rolls? reams? sets? pairs? cop(?:y|ies) cartons? crates? trays? jars?
  cans? tins? bunch(?:es)? loaf loaves pallets? tube?s? sacks? packets? sheets? drums? bundles? sleeves? kegs?
  bales? reels? skeins? punnets? barrels?`);

export const EMAIL = /(?<![\p{L}\d._%+-])[\p{L}\d._%+'-]{1,64}@[\p{L}\d-]{1,63}(?:\.[\p{L}\d-]{1,63}){1,6}/u;
