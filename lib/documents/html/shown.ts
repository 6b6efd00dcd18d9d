import { type ChildNode, type Element, isTag, isText } from "domhandler";
import { DomUtils } from "htmlparser2";
import { type Inherited, inherit, isRemoved, isSeen, type Style } from "./styles";

/** What is shown of a page: its texts, and its elements with their styles worked out. */
export type Node = { text: string; keepsSpaces: boolean } | Box;
export type Box = { element: Element; style: Style; display: string; children: Node[] };

const tags = (names: string, display: string) => names.split(/\s+/).map((name) => [name, display] as const);

const defaultDisplay = new Map([
  ...tags("script style template title svg img noscript datalist iframe object video audio canvas", "none"),
  ...tags(
    `html body address article aside blockquote caption center dd details div dl dt fieldset figcaption figure footer form
     h1 h2 h3 h4 h5 h6 header hr legend li main nav ol p pre section summary ul`,
    "block",
  ),
  ...tags("table", "table"),
  ...tags("thead tbody tfoot", "table-row-group"),
  ...tags("tr", "table-row"),
  ...tags("td th", "table-cell"),
]);

/** What a browser would show of these nodes. `ground` is the colour of the page, if that is known. */
export function toShown(nodes: ChildNode[], styleOf: (element: Element) => Style, ground: string | undefined): Node[] {
  function show(nodes: ChildNode[], inherited: Inherited): Node[] {
    return nodes.flatMap((node): Node[] => {
      if (isText(node)) return isSeen(inherited) ? [{ text: node.data, keepsSpaces: inherited.keepsSpaces }] : [];
      if (!isTag(node) || defaultDisplay.get(node.name) === "none" || "hidden" in node.attribs) return [];
      const style = styleOf(node);
      if (isRemoved(style)) return [];
      const own = inherit(inherited, style, node);
      const value = fieldValue(node);
      const plain = (text: string | undefined) =>
        text && isSeen(own) ? [{ text, keepsSpaces: node.name === "textarea" }] : [];
      const content = value === undefined ? show(node.children, own) : plain(value && ` ${value} `);
      const children = [...plain(addedText(style["::before"])), ...content, ...plain(addedText(style["::after"]))];
      const display = style.display ?? defaultDisplay.get(node.name) ?? "inline";
      return display === "contents" ? children : [{ element: node, style, display, children }];
    });
  }
  return show(nodes, { isInvisible: false, isTiny: false, keepsSpaces: false, ground });
}

/** What a form's field shows. Undefined for any other element. */
function fieldValue(element: Element): string | undefined {
  const { name, attribs } = element;
  if (name === "textarea") return DomUtils.textContent(element);
  if (name === "select") {
    const options = DomUtils.getElementsByTagName("option", element);
    const selected = options.filter((option) => "selected" in option.attribs);
    const shown = "multiple" in attribs ? selected : [selected.at(-1) ?? options[0] ?? []].flat();
    return shown.map((option) => option.attribs.label ?? DomUtils.textContent(option)).join(", ");
  }
  if (name !== "input") return undefined;
  const type = attribs.type?.toLowerCase() ?? "text";
  if (type === "checkbox" || type === "radio") return "checked" in attribs ? "☒" : "☐";
  return ["hidden", "password", "file", "image"].includes(type) ? "" : (attribs.value ?? "");
}

/** The text of a `content` declaration, such as a currency sign. Icons are private characters, and are left out. */
function addedText(content = ""): string | undefined {
  const decode = (_: string, hex: string) => String.fromCodePoint(Number.parseInt(hex, 16));
  return /^(["'])([^"']*)\1$/
    .exec(content)?.[2]
    ?.replace(/\\([\da-f]{1,5}) ?/gi, decode)
    .replace(/\p{Co}/gu, "");
}
