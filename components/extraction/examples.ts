export const exampleOrder =
  "Order A-1029 by Sarah Johnson : 2x Water Bottle ($12.50 each), 1x Carrying Pouch ($5). Total $30.";

export const examples = [
  { label: "An order", schema: "order", text: exampleOrder },
  {
    label: "A wrong total",
    schema: "order",
    text: [
      "Order B-2214",
      "Customer: Jonas Weber (jonas@example.com)",
      "",
      "2x Desk Lamp, 39,90 € each",
      "4x LED Bulb, 3,50 € each",
      "Shipping: 4,90 €",
      "",
      "Total: 89,70 €",
    ].join("\n"),
  },
  { label: "A person", schema: "person", text: "Sarah Johnson, 28, sj@example.com; likes smartphones and tablets." },
];

export type Example = (typeof examples)[number];
