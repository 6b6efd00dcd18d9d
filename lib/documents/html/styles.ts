import { compile } from "css-select";
import type { Element } from "domhandler";
import type { Container, Root } from "postcss";
import parseCss from "postcss-safe-parser";
import { AppError } from "@/lib/errors";

/** An element's own declarations, by property. Text that a style sheet adds is under "::before" and "::after". */
export type Style = Record<string, string | undefined>;

type Declaration = { property: string; value: string; isImportant: boolean };

type Rule = { matches(element: Element): boolean; weight: number; declarations: Declaration[] };

/** What decides whether text is seen, and what it stands beside. */
const relevant = new Set(
  `display visibility opacity font-size color background background-color background-image overflow height max-height
   position left text-indent clip float clear width min-width flex-direction flex-wrap grid-template-columns grid-column
   margin-left margin-right padding-left padding-right white-space vertical-align content`.split(/\s+/),
);

/** The page is read as on a desktop screen of this many pixels. */
const screenWidth = 1200;
const maxMatches = 5_000_000;

/** Selectors that need a pointer, or whose cost grows with the number of an element's siblings. */
const unsupported = /~|:(?!not\(|first-child|last-child|empty|root|checked)/;

export function createStyles(sheets: string[]): (element: Element) => Style {
  const rules = new Map<string, Rule[]>();
  let order = 0;

  function addRule(selector: string, found: Declaration[]): void {
    const [, subject = selector, side] = /^(.*?)::?(before|after)$/.exec(selector) ?? [];
    const declarations = side
      ? found.filter(({ property }) => property === "content").map((one) => ({ ...one, property: `::${side}` }))
      : found;
    const plain = subject.replace(/\\./g, "_");
    if (declarations.length === 0 || subject.length > 300 || unsupported.test(plain)) return;
    try {
      const rule = {
        matches: compile<unknown, Element>(subject),
        weight: specificity(plain) * 1e6 + order++,
        declarations,
      };
      const key = keyOf(subject);
      if (!rules.get(key)?.push(rule)) rules.set(key, [rule]);
    } catch {
      // A browser also passes over a selector that it cannot read.
    }
  }

  function addRules(container: Container, depth = 0): void {
    for (const node of container.nodes ?? []) {
      if (node.type === "rule") for (const selector of node.selectors) addRule(selector, declarationsOf(node));
      if (node.type !== "atrule" || depth > 8) continue;
      if (node.name === "layer" || (node.name === "media" && isForScreen(node.params))) addRules(node, depth + 1);
    }
  }
  for (const sheet of sheets) addRules(parse(sheet));

  let tried = 0;
  const inlineStyles = new Map<string, Declaration[]>();
  return (element) => {
    const { id, class: classes = "", style = "" } = element.attribs;
    const keys = new Set(["", element.name, `#${id}`, ...classes.split(/\s+/).map((name) => `.${name}`)]);
    const candidates = [...keys].flatMap((key) => rules.get(key) ?? []);
    tried += candidates.length;
    if (tried > maxMatches) {
      throw new AppError(
        "too_large",
        `The HTML is over the limit of ${maxMatches.toLocaleString("en")} style rules to try.`,
      );
    }
    const inline = inlineStyles.get(style) ?? declarationsOf(parse(style));
    inlineStyles.set(style, inline);
    const declarations = candidates
      .filter((rule) => rule.matches(element))
      .sort((a, b) => a.weight - b.weight)
      .flatMap((rule) => rule.declarations)
      .concat(inline)
      .sort((a, b) => Number(a.isImportant) - Number(b.isImportant));
    return Object.fromEntries(declarations.map(({ property, value }) => [property, value]));
  };
}

/** PostCSS would otherwise open the source map that a comment names. */
const parse = (css: string) => parseCss(css, { map: { prev: false } }) as Root;

function declarationsOf({ nodes = [] }: Container): Declaration[] {
  return nodes.flatMap((node) => {
    const property = node.type === "decl" ? node.prop.toLowerCase() : "";
    if (node.type !== "decl" || !relevant.has(property)) return [];
    return {
      property,
      value: property === "content" ? node.value : node.value.toLowerCase().trim(),
      isImportant: Boolean(node.important),
    };
  });
}

/** A class, id or tag that the element must have, so that it is tried against few rules. Empty if there is none. */
function keyOf(selector: string): string {
  const withoutTests = selector.replace(/\[[^\]]*\]|\([^)]*\)/g, "");
  const last = withoutTests.split(/[\s>+]/).at(-1) ?? "";
  const name = /[.#](\\.|[^.#:\\])+/.exec(last)?.[0].replaceAll("\\", "");
  return name ?? /^[\w-]*/.exec(last.toLowerCase())?.[0] ?? "";
}

function specificity(selector: string): number {
  const count = (pattern: RegExp) => selector.match(pattern)?.length ?? 0;
  return count(/#/g) * 10_000 + count(/[.[:]/g) * 100 + count(/(^|[\s>+])[a-z]/gi);
}

function isForScreen(queries: string): boolean {
  return queries.split(",").some((query) => {
    if (/print|prefers-|portrait/.test(query)) return /not\s+print/.test(query);
    return [...query.matchAll(/(min|max)-(?:device-)?width:\s*([\d.]+)(r?em)?/g)].every(([, bound, size, em]) => {
      const pixels = Number(size) * (em ? 16 : 1);
      return bound === "min" ? pixels <= screenWidth : pixels >= screenWidth;
    });
  });
}

const isZero = (length: string | undefined) => length !== undefined && Number.parseFloat(length) === 0;

/** Whether an element and all in it is kept from sight. */
export function isRemoved(style: Style): boolean {
  const isFolded = style.overflow === "hidden" && (isZero(style.height) || isZero(style["max-height"]));
  const isPlaced = style.position === "absolute" || style.position === "fixed";
  const isOffPage = [isPlaced ? style.left : "", style["text-indent"]].some(
    (length) => Number.parseFloat(length ?? "") < -900,
  );
  const isClipped = isPlaced && /^rect\([01](px)?[, ]+[01]\D/.test(style.clip ?? "");
  return style.display === "none" || isZero(style.opacity) || isFolded || isOffPage || isClipped;
}

/** What an element's text inherits, and a child may set again. */
export type Inherited = {
  isInvisible: boolean;
  isTiny: boolean;
  keepsSpaces: boolean;
  colour?: string;
  ground?: string;
};

export function inherit(from: Inherited, style: Style, { name, attribs }: Element): Inherited {
  const { visibility, color, "font-size": size, "white-space": spaces } = style;
  const ground =
    style["background-image"] ?? attribs.background ?? style["background-color"] ?? style.background ?? attribs.bgcolor;
  return {
    isInvisible: visibility ? visibility !== "visible" : from.isInvisible,
    isTiny: size ? isZero(size) || size === "1px" : from.isTiny,
    keepsSpaces: spaces ? spaces.startsWith("pre") : name === "pre" || from.keepsSpaces,
    colour: toColour(color ?? attribs.color) ?? (name === "a" ? undefined : from.colour),
    // Where a box is placed by hand, what lies behind it is not known.
    ground: toColour(ground) ?? (style.position === "absolute" ? undefined : from.ground),
  };
}

export function isSeen({ isInvisible, isTiny, colour, ground }: Inherited): boolean {
  return !isInvisible && !isTiny && !(colour?.startsWith("#") && colour === ground);
}

function toColour(value: string | undefined): string | undefined {
  const colour = value?.toLowerCase();
  if (colour === "white") return "#ffffff";
  return colour?.replace(/^#(.)(.)(.)$/, "#$1$1$2$2$3$3");
}
