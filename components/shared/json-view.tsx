import { CodeBlock } from "./code-block";

// Past this, an element for each key would make the page slow.
const longestShaded = 20_000;
const keyAtLineStart = /^(\s*"(?:[^"\\]|\\.)*":)/m;

/** JSON with its keys dimmed, so that the values stand out. Colour is kept for state. */
export function JsonView({ value, className }: { value: unknown; className?: string }) {
  const text = JSON.stringify(value ?? null, null, 2);
  const pieces = text.length > longestShaded ? [text] : text.split(keyAtLineStart);
  return (
    <CodeBlock className={className}>
      {pieces.map((piece, index) =>
        index % 2 === 0 ? (
          piece
        ) : (
          // biome-ignore lint/suspicious/noArrayIndexKey: the pieces have no identity but their place.
          <span key={index} className="text-muted-foreground">
            {piece}
          </span>
        ),
      )}
    </CodeBlock>
  );
}
