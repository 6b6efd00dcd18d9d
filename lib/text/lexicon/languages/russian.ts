import type { Vocabulary } from "../vocabulary";

/** With Ukrainian, where that differs. */
export const russian: Vocabulary = {
  language: "ru",
  words: {
    invoice: "счёт, счёт фактура, рахунок, чек",
    order: "заказ, заказа, замовлення",
    number: "номер",
    other: "договор, телефон",
    date: "дата",
    on: "от, від",
    due: "к оплате, срок оплаты, оплатить до, до сплати",
    days: "дней",
    seller: "поставщик, продавец, исполнитель, постачальник",
    buyer: "покупатель, заказчик, плательщик, клиент, покупець",
    bank: "банк, бик",
    taxId: "инн, кпп, єдрпоу",
    legalForm: "ооо, оао, зао, ип, тов",
    description: "наименование, товар",
    quantity: "количество, кол во, кількість",
    pieces: "шт",
    price: "цена, ціна",
    amount: "сумма, стоимость, сума",
    total: "итого, всего, разом, всього",
    without: "без",
    included: "в том числе, в т ч",
    tax: "ндс, пдв",
    shipping: "доставка",
    discount: "скидка, знижка",
    paid: "оплачено",
    settled: "аванс, предоплата",
  },
};
