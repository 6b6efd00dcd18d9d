import type { Element, Root, RootContent } from "hast";
import ReactMarkdown, { type Components } from "react-markdown";
import remarkGfm from "remark-gfm";
import { Table } from "@/components/ui/table";

const components: Components = {
  // An image's address could carry the conversation to another server the moment that it was shown.
  img: ({ alt }) => <span className="text-muted-foreground">[image{alt && `: ${alt}`}]</span>,
  a: ({ href, children }) => (
    <a href={href} title={href} target="_blank" rel="noreferrer" className="text-primary underline">
      {children}
    </a>
  ),
  input: ({ checked }) => <input type="checkbox" aria-label="Done" checked={checked} disabled />,
  table: ({ children }) => <Table>{children}</Table>,
};

/** A model's Markdown. Raw HTML in it is shown as text. */
export default function Markdown({ text, marked }: { text: string; marked: string[] }) {
  return (
    <div className="markdown">
      <ReactMarkdown remarkPlugins={[remarkGfm]} rehypePlugins={[[markNumbers, marked]]} components={components}>
        {text}
      </ReactMarkdown>
    </div>
  );
}

function markNumbers(numbers: string[]) {
  const literals = numbers.map((number) =>
    number.replace(/[^\p{L}\p{N}]/gu, (sign) => `[\\u{${sign.codePointAt(0)?.toString(16)}}]`),
  );
  const wholeNumber = new RegExp(`(?<!\\d[.,]?)(${literals.join("|")})(?![.,]?\\d)`, "u");

  function mark(node: RootContent): RootContent[] {
    if (node.type === "element") return [{ ...node, children: node.children.flatMap(mark) as Element["children"] }];
    if (node.type !== "text") return [node];
    return node.value.split(wholeNumber).map((value, index) => {
      const piece = { type: "text", value } as const;
      if (index % 2 === 0) return piece;
      return { type: "element", tagName: "mark", properties: { title: "Unverified" }, children: [piece] };
    });
  }

  return (tree: Root): Root => (numbers.length > 0 ? { ...tree, children: tree.children.flatMap(mark) } : tree);
}
