export const orderText =
  "Order A-1029 by Sarah Johnson : 2x Water Bottle ($12.50 each), 1x Carrying Pouch ($5). Total $30.";

export const order = {
  order_id: "A-1029",
  customer: { name: "Sarah Johnson", email: null },
  items: [
    { sku: null, name: "Water Bottle", qty: 2, price: 12.5 },
    { sku: null, name: "Carrying Pouch", qty: 1, price: 5 },
  ],
  total: 30,
  currency: "USD",
};
