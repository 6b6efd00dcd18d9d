import { ArrowLeftRight, Calculator, CloudSun, type LucideIcon, ReceiptText } from "lucide-react";
import { useEffect } from "react";
import { exampleOrder } from "@/components/extraction/examples";
import { focusComposerUnlessTouch, mayTakeFocus } from "./focus";

const examples: { topic: string; icon: LucideIcon; texts: string[] }[] = [
  {
    topic: "Currency",
    icon: ArrowLeftRight,
    texts: ["Convert 100 USD to THB", "Convert 250 baht to euros", "Convert 5 XQZ to USD", "Convert 5 USD to JPY"],
  },
  {
    topic: "Arithmetic",
    icon: Calculator,
    texts: [
      "What's 15 plus 27?",
      "Calculate the area of a circle with radius 5",
      "What is (25 + 17), then use the result as radius to compute circle area.",
    ],
  },
  { topic: "Weather", icon: CloudSun, texts: ["What’s the weather in Chiang Mai in fahrenheit?"] },
  {
    topic: "Order",
    icon: ReceiptText,
    texts: [exampleOrder],
  },
];

export function Welcome({ disabled, onPick }: { disabled: boolean; onPick(text: string): void }) {
  useEffect(() => void (mayTakeFocus() && focusComposerUnlessTouch()), []);
  return (
    <div className="m-auto w-full max-w-2xl py-8">
      <h2 className="font-semibold text-xl tracking-tight">The model proposes. You countersign.</h2>
      <p className="mt-1.5 text-muted-foreground">Each tool call is a card, and nothing runs until you allow it.</p>
      <dl className="mt-6 divide-y border-y">
        {examples.map(({ topic, icon: Icon, texts }) => (
          <div key={topic} className="grid gap-x-4 gap-y-1.5 py-3 sm:grid-cols-[6.5rem_minmax(0,1fr)]">
            <dt className="flex h-7 items-center gap-2 text-[13px] text-muted-foreground">
              <Icon className="size-3.5" /> {topic}
            </dt>
            <dd className="flex flex-wrap gap-1.5">
              {texts.map((text) => (
                <button
                  key={text}
                  type="button"
                  disabled={disabled}
                  onClick={() => onPick(text)}
                  className="rounded-md border bg-card px-2.5 py-1 text-left text-[13px] leading-4.5 transition-colors hover:border-input hover:bg-muted"
                >
                  {text}
                </button>
              ))}
            </dd>
          </div>
        ))}
      </dl>
    </div>
  );
}
