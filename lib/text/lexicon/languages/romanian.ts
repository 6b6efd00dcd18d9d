import type { Vocabulary } from "../vocabulary";

export const romanian: Vocabulary = {
  language: "ro",
  words: {
    invoice: "facturii, chitanță",
    number: "număr",
    date: "data",
    issued: "emiterii, emitere",
    due: "scadență, scadenței, de plată",
    seller: "furnizor, vânzător",
    buyer: "cumpărător, beneficiar",
    taxId: "cui",
    description: "denumire",
    quantity: "cantitate, cantitatea",
    pieces: "buc",
    price: "preț",
    each: "unitar",
    amount: "valoare, valoarea",
    without: "fără",
    shipping: "livrare",
    discount: "reducere",
    settled: "avans",
  },
};
