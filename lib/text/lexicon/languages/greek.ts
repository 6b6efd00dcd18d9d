import type { Vocabulary } from "../vocabulary";

export const greek: Vocabulary = {
  language: "el",
  words: {
    invoice: "τιμολόγιο, τιμολογίου, απόδειξη",
    creditNote: "πιστωτικό",
    order: "παραγγελία, παραγγελίας",
    number: "αριθμός, αρ",
    date: "ημερομηνία",
    issued: "έκδοσης",
    due: "λήξης, πληρωτέο",
    seller: "πωλητής, προμηθευτής, εκδότης",
    buyer: "πελάτης, πελάτη, αγοραστής",
    name: "επωνυμία",
    taxId: "αφμ, α φ μ",
    description: "περιγραφή",
    quantity: "ποσότητα",
    price: "τιμή",
    amount: "αξία, ποσό",
    total: "σύνολο",
    net: "καθαρή",
    tax: "φπα, φ π α",
    shipping: "μεταφορικά",
    discount: "έκπτωση",
  },
};
